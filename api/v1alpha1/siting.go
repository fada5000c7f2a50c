package v1alpha1

import (
	"cmp"
	"fmt"
)

// Siting searches for the stations to build within a budget. It needs an objective, which may also minimize cost.
type Siting struct {
	// Candidates are the places where a station can be built.
	Candidates Candidates `json:"candidates"`

	// Options are what can be built. A candidate takes at most one.
	// +kubebuilder:validation:MinItems=1
	// +kubebuilder:validation:MaxItems=16
	Options []BuildOption `json:"options"`

	// Budget is the most that all of it may cost.
	Budget Amount `json:"budget"`

	// MaxTrials bounds the simulations, those that judge the winner afresh included. Default: 200.
	// +optional
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=100000
	MaxTrials int32 `json:"maxTrials,omitempty"`
}

// Candidates are places, given as those of stations are. Building at an existing station adds to its chargers.
// +kubebuilder:validation:AtMostOneOf=count;at;from;fromMap
// +kubebuilder:validation:AtLeastOneOf=count;at;from;fromMap;existing
type Candidates struct {
	// Count spreads that many evenly over the roads.
	// +optional
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=4096
	Count int32 `json:"count,omitempty"`

	// At lists them.
	// +optional
	// +kubebuilder:validation:MinItems=1
	// +kubebuilder:validation:MaxItems=1000
	At []Place `json:"at,omitempty"`

	// From is a list of places, in any form that a station list can have.
	// +optional
	From *Source `json:"from,omitempty"`

	// Where keeps the rows that have these values under these headings, as in {owner: council}. Default: all rows.
	// +optional
	Where *RowFilter `json:"where,omitempty"`

	// Columns names the columns of a CSV file whose headings are not recognised.
	// +optional
	Columns *StationColumns `json:"columns,omitempty"`

	// FromMap takes the car parks of the OpenStreetMap map.
	// +optional
	FromMap bool `json:"fromMap,omitempty"`

	// Existing adds the template's own stations, to be enlarged.
	// +optional
	Existing bool `json:"existing,omitempty"`
}

// BuildOption is one kind of station.
type BuildOption struct {
	// Name of the option in the results.
	// +kubebuilder:validation:MinLength=1
	// +kubebuilder:validation:MaxLength=50
	Name string `json:"name"`

	// Cost of building one.
	Cost Amount `json:"cost"`

	// Chargers that it has.
	// +kubebuilder:validation:MinItems=1
	// +kubebuilder:validation:MaxItems=16
	Chargers []Chargers `json:"chargers"`

	// Like names an entry in the template's stations, which may have count: 0. A new station takes its site, tariff,
	// price, upkeep, hours and all else but its places and chargers.
	// +optional
	// +kubebuilder:validation:MaxLength=63
	Like string `json:"like,omitempty"`
}

// SitingStatus is how far a search has come.
type SitingStatus struct {
	// Rounds counts those that have ended.
	Rounds int32 `json:"rounds"`
	// Layouts counts those that have been simulated.
	Layouts int32 `json:"layouts"`
	// Sites is the number of places at which the best layout so far builds.
	Sites int32 `json:"sites"`
	// Cost is what that layout costs.
	// +optional
	Cost string `json:"cost,omitempty"`
	// Score is its objective on the search's own seeds, which flatters it. Status.best has the figure on fresh ones.
	// +optional
	Score string `json:"score,omitempty"`
}

// Describe returns words to follow the name of a Sweep in a line of progress. s may be nil.
func (s *SitingStatus) Describe() string {
	if s == nil || s.Rounds == 0 {
		return ""
	}
	return fmt.Sprintf(", round %d: %s with %d sites", s.Rounds, cmp.Or(s.Score, "no value"), s.Sites)
}

// Enlargement adds chargers to one station.
type Enlargement struct {
	// Station is its name, as in stations.csv.
	// +kubebuilder:validation:MinLength=1
	// +kubebuilder:validation:MaxLength=1024
	Station string `json:"station"`

	// Chargers share its queue, its hours and its site's limit, but not its sharedPower.
	// +kubebuilder:validation:MinItems=1
	// +kubebuilder:validation:MaxItems=16
	Chargers []Chargers `json:"chargers"`

	// Cost of adding them, which is spread over the station's years.
	// +optional
	Cost Amount `json:"cost,omitempty"`
}

package v1alpha1

import "fmt"

// Feeder is the network that supplies the chargers. An AC power flow is solved for each step of the series.
type Feeder struct {
	// From is a MATPOWER case file, or pandapower's JSON.
	From Source `json:"from"`

	// Connections say which bus supplies which chargers. Of several that apply, the last counts. Default: the nearest
	// bus, where the file places its buses.
	// +optional
	// +kubebuilder:validation:MaxItems=4096
	Connections []Connection `json:"connections,omitempty"`

	// Coordinates says what the file's places of buses are: LonLat, or Metres east and north on the map. Default: LonLat.
	// +optional
	// +kubebuilder:validation:Enum=LonLat;Metres
	Coordinates string `json:"coordinates,omitempty"`

	// Within is how far the nearest bus may be. Chargers beyond are taken to be on another feeder. Default: 2km.
	// +optional
	Within Length `json:"within,omitempty"`

	// Load scales the file's own loads. Default: 100%.
	// +optional
	Load Scale `json:"load,omitempty"`

	// Profile is how those loads vary. They have their full size at its highest value. Default: they are constant.
	// +optional
	Profile *Shape `json:"profile,omitempty"`

	// Generation scales the active power of the file's own generators, other than its sources. Default: 100%.
	// +optional
	Generation Scale `json:"generation,omitempty"`

	// GenerationProfile is how those generators vary. They have their full power at its highest value.
	// Default: they are constant.
	// +optional
	GenerationProfile *Shape `json:"generationProfile,omitempty"`

	// MinVoltage is the lowest that a bus may have, such as 95%. Default: the file's, or else 90%.
	// +optional
	MinVoltage Scale `json:"minVoltage,omitempty"`

	// MaxVoltage is the highest. Default: the file's, or else 110%.
	// +optional
	MaxVoltage Scale `json:"maxVoltage,omitempty"`

	// MaxLoading is the share of its rating that a line or a transformer may carry. Default: 100%.
	// +optional
	MaxLoading Scale `json:"maxLoading,omitempty"`

	// LimitToHeadroom shares out what the feeder can spare as the limits of sites and of private chargers.
	// +optional
	LimitToHeadroom bool `json:"limitToHeadroom,omitempty"`
}

// Premises is a kind of place with chargers.
// +kubebuilder:validation:Enum=Stations;Homes;Workplaces
type Premises string

// The premises.
const (
	AtStations   Premises = "Stations"
	AtHomes      Premises = "Homes"
	AtWorkplaces Premises = "Workplaces"
)

// Connection joins chargers to a feeder. Without station, district and only, it applies to all.
type Connection struct {
	// Station is the name of an entry in stations, or of one station.
	// +optional
	// +kubebuilder:validation:MaxLength=253
	Station string `json:"station,omitempty"`

	// District is the name of the district in which they stand.
	// +optional
	// +kubebuilder:validation:MaxLength=253
	District string `json:"district,omitempty"`

	// Only is the kind of place at which they stand.
	// +optional
	Only Premises `json:"only,omitempty"`

	// Bus is a bus's number in the file, or its name there, in quotes.
	// +optional
	// +kubebuilder:validation:MaxLength=253
	Bus string `json:"bus,omitempty"`

	// Buses takes its place with several, among which the stations, or the junctions of homes and workplaces, are dealt out.
	// +optional
	// +kubebuilder:validation:MinItems=1
	// +kubebuilder:validation:MaxItems=4096
	Buses []string `json:"buses,omitempty"`

	// LoadBuses takes its place to deal them out among all buses that have a load, in proportion to it. The homes of a
	// scenario without a map are dealt out in this way by default.
	// +optional
	LoadBuses bool `json:"loadBuses,omitempty"`

	// Elsewhere takes its place for chargers on another feeder.
	// +optional
	Elsewhere bool `json:"elsewhere,omitempty"`
}

func (c *Connection) validate(check *checker, path string) {
	ways := 0
	for _, set := range []bool{c.Bus != "", c.Buses != nil, c.LoadBuses, c.Elsewhere} {
		if set {
			ways++
		}
	}
	check.require(ways == 1, path, "needs exactly one of bus, buses, elsewhere, loadBuses")
	check.require(c.Station == "" || c.Only == "" || c.Only == AtStations, path+".only", fmt.Sprintf("%s does not go with station: leave one out", c.Only))
}

func (f *Feeder) validate(c *checker, path string) {
	c.require(f.MinVoltage == "" || f.MaxVoltage == "" || f.MinVoltage.Value() < f.MaxVoltage.Value(), path+".minVoltage", "must be below maxVoltage")
	atLeast(c, path+".minVoltage", f.MinVoltage, "50%")
	atLeast(c, path+".maxVoltage", f.MaxVoltage, "50%")
	atLeast(c, path+".maxLoading", f.MaxLoading, "1%")
}

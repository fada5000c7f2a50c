package v1alpha1

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"chargesim.dev/chargesim/api/units"
)

// Weekday is a day of the week.
// +kubebuilder:validation:Enum=Monday;Tuesday;Wednesday;Thursday;Friday;Saturday;Sunday
type Weekday string

// Value returns 0 for Monday, up to 6 for Sunday.
func (d Weekday) Value() int {
	return max(slices.Index([]Weekday{"Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday"}, d), 0)
}

// Routine is a week of work, errands and outings. Its defaults come from travel surveys in the United States.
// +kubebuilder:validation:AtMostOneOf=commutes;workplaces
type Routine struct {
	// Homes says where people live. Default: along the map's residential streets.
	// +optional
	Homes *Places `json:"homes,omitempty"`

	// Workplaces says where people work, and where errands and outings lead. Default: along the map's streets, and
	// most along the main ones.
	// +optional
	Workplaces *Places `json:"workplaces,omitempty"`

	// Commutes gives each commuter's home and workplace by a table of flows between zones.
	// +optional
	Commutes *Commutes `json:"commutes,omitempty"`

	// Commuters is the share of drivers who have a workplace. Default: 60%.
	// +optional
	Commuters Share `json:"commuters,omitempty"`

	// LeaveForWork is a weight for each of the 24 hours from midnight. Default: most from 06:00 to 09:00.
	// +optional
	// +kubebuilder:validation:MinItems=24
	// +kubebuilder:validation:MaxItems=24
	// +kubebuilder:validation:items:Minimum=0
	// +kubebuilder:validation:XValidation:rule="self.exists(w, w > 0)",message="needs a weight above zero"
	LeaveForWork []int32 `json:"leaveForWork,omitempty"`

	// WorkFor is the time at work on a weekday, most often midway. At weekends it is two thirds of that.
	// Default: 5h to 12h.
	// +optional
	WorkFor *DurationRange `json:"workFor,omitempty"`

	// Outings is the rate of round trips from home for errands and leisure on a day without work, at most 4/d. Work
	// crowds out some of them. Default: 1.3/d.
	// +optional
	Outings Rate `json:"outings,omitempty"`

	// WorkDecay is the straight distance over which a workplace's pull falls to 37%. Default: 7.5km.
	// +optional
	// +kubebuilder:validation:XValidation:rule="self.matches('[1-9]')",message="must be more than zero"
	WorkDecay Length `json:"workDecay,omitempty"`

	// OutingDecay is the same for errands and outings. Default: 4.5km.
	// +optional
	// +kubebuilder:validation:XValidation:rule="self.matches('[1-9]')",message="must be more than zero"
	OutingDecay Length `json:"outingDecay,omitempty"`

	PrivateCharging `json:",inline"`
}

// PrivateCharging is charging at home and at work.
type PrivateCharging struct {
	// HomeCharging lets some drivers charge at home.
	// +optional
	HomeCharging *HomeCharging `json:"homeCharging,omitempty"`

	// WorkCharging lets some drivers charge at work.
	// +optional
	WorkCharging *HomeCharging `json:"workCharging,omitempty"`
}

// Places are weighted points or zones.
type Places struct {
	// From is a CSV file of points, GeoJSON points or polygons, or SUMO zones.
	From Source `json:"from"`

	// Where keeps the rows that have these values under these headings, as in {Gemeinde: Potsdam}. Default: all rows.
	// +optional
	Where *RowFilter `json:"where,omitempty"`

	// Columns names the columns and the coordinate system of a CSV file's positions, where they are not recognised.
	// +optional
	Columns *PointColumns `json:"columns,omitempty"`

	// Column is the heading or property of the weights. Default: all weigh the same.
	// +optional
	// +kubebuilder:validation:MaxLength=128
	Column string `json:"column,omitempty"`
}

// Commutes is an origin-destination table with its zones.
type Commutes struct {
	// From is the table: a CSV file with a row for each pair of zones, or SUMO's tazRelations.
	From Source `json:"from"`

	// Where keeps the rows that have these values under these headings, as in {mode: car}. Default: all rows.
	// +optional
	Where *RowFilter `json:"where,omitempty"`

	// Origin is the heading of the home zones. Default: it is recognised, or is the first column.
	// +optional
	// +kubebuilder:validation:MaxLength=128
	Origin string `json:"origin,omitempty"`

	// Destination is the heading of the work zones. Default: it is recognised, or is the second column.
	// +optional
	// +kubebuilder:validation:MaxLength=128
	Destination string `json:"destination,omitempty"`

	// Column is the heading of the flows. It is needed when the table has several columns of numbers.
	// +optional
	// +kubebuilder:validation:MaxLength=128
	Column string `json:"column,omitempty"`

	// Zones are GeoJSON polygons or points, a CSV file of points, or SUMO zones.
	Zones Source `json:"zones"`

	// ZoneColumns names the columns and the coordinate system of the zones' positions, where they are not recognised.
	// +optional
	ZoneColumns *PointColumns `json:"zoneColumns,omitempty"`

	// ZoneKey is the property or heading that names a zone. Default: the one whose values the table uses.
	// +optional
	// +kubebuilder:validation:MaxLength=128
	ZoneKey string `json:"zoneKey,omitempty"`
}

// Scale is a percentage that may be above 100%.
// +kubebuilder:validation:MaxLength=24
// +kubebuilder:validation:XValidation:rule="self.matches('^[0-9]{1,7}([.][0-9]+)? ?%$')",message="must be a percentage, such as 10% or 250%"
type Scale string

// Value returns the parsed quantity.
func (q Scale) Value() units.Share {
	percent, _ := strconv.ParseFloat(strings.TrimRight(string(q), " %"), 64)
	return units.Share(math.Round(percent * float64(units.Percent)))
}

// Plans are the trips of another model.
type Plans struct {
	// From is a MATSim plans file, or a SUMO file of trips, routes or flows.
	From Source `json:"from"`

	// Modes are the MATSim modes, or SUMO vehicle classes or types, that are driven. Default: cars.
	// +optional
	// +kubebuilder:validation:MinItems=1
	// +kubebuilder:validation:MaxItems=16
	// +kubebuilder:validation:items:MaxLength=63
	Modes []string `json:"modes,omitempty"`

	// Share of the file's people who take part. Above 100% they are cloned, and a clone sets off up to ten minutes
	// earlier or later. Default: 100%.
	// +optional
	Share Scale `json:"share,omitempty"`

	// Repeat runs the file's day, or days, over and over. Default: false.
	// +optional
	Repeat bool `json:"repeat,omitempty"`

	// Period is the time after which the plans repeat, in whole days, such as 7d. It goes with repeat.
	// Default: the days that most plans cover.
	// +optional
	Period Duration `json:"period,omitempty"`

	// Within is how far a place may be from the nearest road. A trip with an end further off is left out.
	// Default: 5km, or on a map with a longer link, that link's length from a node.
	// +optional
	Within Length `json:"within,omitempty"`

	PrivateCharging `json:",inline"`
}

// ChargeParked is charging at a public charger near a place where the driver stops anyway. The car holds the charger
// for the whole stay, and a driver who finds none free parks without charging.
type ChargeParked struct {
	// Below is the state of charge under which the driver looks for a charger. Default: 50%.
	// +optional
	Below Share `json:"below,omitempty"`

	// Walk is the furthest that the charger may be from the stop, in a straight line. Default: 400m.
	// +optional
	Walk Length `json:"walk,omitempty"`

	// MinStay is the shortest stay for which the driver plugs in. Default: 30m.
	// +optional
	MinStay Duration `json:"minStay,omitempty"`

	// MaxStayAtDC is the longest stay for which the driver takes a DC charger. Default: 2h.
	// +optional
	MaxStayAtDC Duration `json:"maxStayAtDC,omitempty"`

	// LostIfUnmet is the time that lostHours counts for each stay on which the driver looks for a charger in vain.
	// Default: 5m.
	// +optional
	LostIfUnmet Duration `json:"lostIfUnmet,omitempty"`
}

// Models is a catalogue of cars. Each vehicle is one of them: by their registrations if the file has those, and
// otherwise evenly.
type Models struct {
	// From is the catalogue, such as open-ev-data. Hybrids and two-wheelers are left out.
	From Source `json:"from"`

	// Where keeps the rows that have these values under these headings, as in {Segment: C}. Default: all rows.
	// +optional
	Where *RowFilter `json:"where,omitempty"`

	// Match keeps the cars whose make and model contain one of these texts, in any case. Default: all.
	// +optional
	// +kubebuilder:validation:MinItems=1
	// +kubebuilder:validation:MaxItems=64
	// +kubebuilder:validation:items:MaxLength=63
	Match []string `json:"match,omitempty"`
}

func (r *Routine) fillDefaults() {
	fill(&r.Commuters, "60%")
	fill(&r.WorkFor, &DurationRange{Min: "5h", Max: "12h"})
	fill(&r.Outings, "1.3/d")
	fill(&r.WorkDecay, "7.5km")
	fill(&r.OutingDecay, "4.5km")
	if r.LeaveForWork == nil { // In thousandths. docs/demand.md has the sources.
		r.LeaveForWork = []int32{3, 2, 2, 5, 30, 84, 119, 289, 223, 62, 46, 35, 26, 19, 15, 11, 8, 6, 5, 3, 3, 2, 1, 1}
	}
	r.PrivateCharging.fillDefaults()
}

func (p *PrivateCharging) fillDefaults() {
	if p.HomeCharging != nil {
		fill(&p.HomeCharging.Power, "7.4kW")
	}
	if p.WorkCharging != nil {
		fill(&p.WorkCharging.Power, "11kW")
	}
}

func (p *ChargeParked) fillDefaults() {
	fill(&p.Below, "50%")
	fill(&p.Walk, "400m")
	fill(&p.MinStay, "30m")
	fill(&p.MaxStayAtDC, "2h")
	fill(&p.LostIfUnmet, "5m")
}

func (r *Routine) validate(c *checker, path string) {
	c.require(slices.Max(r.LeaveForWork) > 0, path+".leaveForWork", "needs a weight above zero")
	c.require(r.WorkFor.Max.Value() <= 20*units.Hour, path+".workFor.max", "must be at most 20h")
	c.require(r.Outings.Value() <= Rate("4/d").Value(), path+".outings", "must be at most 4/d")
	atLeast(c, path+".workDecay", r.WorkDecay, "100m")
	atLeast(c, path+".outingDecay", r.OutingDecay, "100m")
}

func (p *Plans) validate(c *checker, path string) {
	if period := p.Period.Value(); p.Period != "" {
		c.require(p.Repeat, path+".period", "goes with repeat: set repeat to true, or leave period out")
		c.require(period > 0 && period%units.Day == 0, path+".period", "must be whole days, such as 1d or 7d")
	}
	atLeast(c, path+".within", p.Within, "1m")
}

func (h *HomeCharging) validate(c *checker, path string) {
	atLeast(c, path+".power", h.Power, "100W")
	atLeast(c, path+".efficiency", h.Efficiency, "50%")
}

func (p *ChargeParked) validate(c *checker, path string) {
	c.require(p.Walk.Value() <= 5*units.Kilometre, path+".walk", "must be at most 5km")
	atLeast(c, path+".minStay", p.MinStay, "1m")
}

package v1alpha1

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"chargesim.dev/chargesim/api/limits"
	"chargesim.dev/chargesim/api/units"
)

// Weekday is a day of the week.
// +kubebuilder:validation:Enum=Monday;Tuesday;Wednesday;Thursday;Friday;Saturday;Sunday
type Weekday string

// Value returns 0 for Monday, up to 6 for Sunday.
func (d Weekday) Value() int {
	return max(slices.Index([]Weekday{"Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday"}, d), 0)
}

// TravelSurvey names the country whose travel survey gives a routine's hours and stays.
// +kubebuilder:validation:Enum=UnitedStates;Germany
type TravelSurvey string

// The surveys.
const (
	UnitedStates TravelSurvey = "UnitedStates"
	Germany      TravelSurvey = "Germany"
)

// PlugInRule says on which stays drivers plug in.
// +kubebuilder:validation:Enum=Always;ByNeed
type PlugInRule string

// The rules.
const (
	Always PlugInRule = "Always"
	ByNeed PlugInRule = "ByNeed"
)

// Routine is a week of work, errands and outings. Its defaults come from travel surveys.
// +kubebuilder:validation:AtMostOneOf=commutes;workplaces
type Routine struct {
	// DistancePerYear is how far a car drives in a year on average, such as 13000km. A trip that does not fit on the map
	// leaves it and comes back. Default: nobody leaves the map, so its size decides how far people drive.
	// +optional
	// +kubebuilder:validation:XValidation:rule="self.matches('[1-9]')",message="must be more than zero"
	DistancePerYear Mileage `json:"distancePerYear,omitempty"`

	// Visitors is the number of trips that come in from outside, as a share of those that go out, up to 1000%. It needs
	// distancePerYear. Default: 0%.
	// +optional
	Visitors Scale `json:"visitors,omitempty"`

	// PostsOutside is the share of the places beyond the map that have a free public charger within a walk. It needs
	// distancePerYear and chargeParked. Default: as many as on the map.
	// +optional
	PostsOutside Share `json:"postsOutside,omitempty"`

	// PlugIn is Always to plug in on every stay, or ByNeed to plug in every few days as real drivers do. Default: Always.
	// +optional
	PlugIn PlugInRule `json:"plugIn,omitempty"`

	// Survey gives the hours of trips and the lengths of stays. Default: Germany with distancePerYear, whose trip lengths
	// come from that survey, and otherwise UnitedStates.
	// +optional
	Survey TravelSurvey `json:"survey,omitempty"`

	// Homes says where people live. Default: along the map's residential streets.
	// +optional
	Homes *Places `json:"homes,omitempty"`

	// Workplaces says where people work. Default: along the map's streets, and
	// most along the main ones.
	// +optional
	Workplaces *Places `json:"workplaces,omitempty"`

	// Destinations says where errands and outings lead, such as shops. Default: workplaces if that is set, or else with
	// distancePerYear the shops and other places that the map has, or else along the streets.
	// +optional
	Destinations *Places `json:"destinations,omitempty"`

	// Commutes gives each commuter's home and workplace by a table of flows between zones.
	// +optional
	Commutes *Commutes `json:"commutes,omitempty"`

	// Commuters is the share of drivers who have a workplace. Default: 60%.
	// +optional
	Commuters Share `json:"commuters,omitempty"`

	// LeaveForWork is a weight for each of the 24 hours from midnight. Default: the survey's.
	// +optional
	// +kubebuilder:validation:MinItems=24
	// +kubebuilder:validation:MaxItems=24
	// +kubebuilder:validation:items:Minimum=0
	// +kubebuilder:validation:XValidation:rule="self.exists(w, w > 0)",message="needs a weight above zero"
	LeaveForWork []int32 `json:"leaveForWork,omitempty"`

	// WorkFor is the time at work on a weekday, most often midway. At weekends it is two thirds of that.
	// Default: 5h to 12h, or with the German survey 3h to 11h.
	// +optional
	WorkFor *DurationRange `json:"workFor,omitempty"`

	// Outings is the rate of round trips from home for errands and leisure on a day without work, at most 4/d. Work
	// crowds out some of them. Default: 1.3/d.
	// +optional
	Outings Rate `json:"outings,omitempty"`

	// WorkDecay is the straight distance over which a workplace's pull falls to 37%. With distancePerYear, the survey
	// gives the distances instead. Default: 7.5km.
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
	// Below is the state of charge under which the driver looks for a charger. With plugIn ByNeed, that rule says when they
	// look, and below says when they count as in need. Default: 50%.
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

	// IdleFeeTolerated is the idle fee that the average driver would rather pay than go and move the car. Default: "2" with
	// plugIn ByNeed; otherwise drivers never move their cars.
	// +optional
	IdleFeeTolerated Amount `json:"idleFeeTolerated,omitempty"`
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
	fill(&r.PlugIn, Always)
	if r.DistancePerYear != "" {
		fill(&r.Survey, Germany)
	}
	if fill(&r.Survey, UnitedStates); r.Survey == Germany {
		fill(&r.WorkFor, &DurationRange{Min: "3h", Max: "11h"})
		if r.LeaveForWork == nil {
			r.LeaveForWork = []int32{1, 1, 1, 4, 15, 91, 221, 323, 144, 44, 20, 17, 27, 35, 18, 10, 8, 6, 4, 3, 4, 4, 1, 0}
		}
	}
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
	atLeast(c, path+".distancePerYear", r.DistancePerYear, "100km")
	c.require(r.Visitors.Value() <= limits.Visitors, path+".visitors", "must be at most 1000%")
	const nobodyLeaves = "needs distancePerYear, without which nobody crosses the map's edge: set it, such as 13000km"
	c.require(r.Visitors.Value() == 0 || r.DistancePerYear != "", path+".visitors", nobodyLeaves)
	c.require(r.PostsOutside == "" || r.DistancePerYear != "", path+".postsOutside", nobodyLeaves)
	c.require(r.HomeCharging == nil || r.HomeCharging.ShareColumn == "" || r.Homes != nil, path+".homeCharging.shareColumn", "needs homes: the file that has this column")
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
	c.require(h.Share == "" || h.ShareColumn == "", path, "needs exactly one of share, shareColumn")
	c.require(h.ShareColumn == "" || strings.HasSuffix(path, ".routine.homeCharging"), path+".shareColumn", "goes only with a routine's homeCharging: set share instead")
	atLeast(c, path+".power", h.Power, "100W")
	atLeast(c, path+".efficiency", h.Efficiency, "50%")
}

func (p *ChargeParked) validate(c *checker, path string) {
	c.require(p.Walk.Value() <= 5*units.Kilometre, path+".walk", "must be at most 5km")
	atLeast(c, path+".minStay", p.MinStay, "1m")
	notTooDear(c, path+".idleFeeTolerated", p.IdleFeeTolerated)
}

// leavesMap says that a fleet's trips can go beyond the map, where there are always chargers.
func (f *Fleet) leavesMap() bool { return f.Routine != nil && f.Routine.DistancePerYear != "" }

// needsNoStations says that all demand is fleets that can charge beyond the map.
func (m *Model) needsNoStations() bool {
	return len(m.Fleets) > 0 && len(m.Arrivals)+len(m.Sessions) == 0 && !slices.ContainsFunc(m.Fleets, func(f Fleet) bool { return !f.leavesMap() })
}

// validateWithoutMap refuses whatever needs places, in a study of homes alone.
func (m *Model) validateWithoutMap(c *checker) {
	const needsMap = "needs a map: add one, or leave this out for a study of homes alone"
	c.require(m.Stations == nil, "stations", needsMap)
	for i := range m.Fleets {
		f, path := &m.Fleets[i], fmt.Sprintf("fleets[%d].", i)
		c.require(f.ChargeParked == nil, path+"chargeParked", needsMap)
		c.require(f.Routine.Homes == nil, path+"routine.homes", needsMap)
		c.require(f.Routine.Workplaces == nil, path+"routine.workplaces", needsMap)
		c.require(f.Routine.Destinations == nil, path+"routine.destinations", needsMap)
		c.require(f.Routine.Commutes == nil, path+"routine.commutes", needsMap)
		c.require(f.Routine.Visitors.Value() == 0, path+"routine.visitors", needsMap)
	}
}

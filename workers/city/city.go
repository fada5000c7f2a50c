// Package city holds what a run needs from outside its manifest, read and resolved: roads, districts,
// stations, profiles and timetables. A City is immutable, so shards and trials share its parts.
package city

import (
	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/internal/calendar"
	"chargesim.dev/chargesim/workers/internal/demand"
	"chargesim.dev/chargesim/workers/internal/hardware"
	"chargesim.dev/chargesim/workers/internal/money"
	"chargesim.dev/chargesim/workers/roads"
)

// City is the resolved setting of one model.
type City struct {
	Graph     *roads.Graph
	Districts roads.Districts

	// Fastest and Shortest hold a router for each hour of the day; hours with the same road speeds share a router.
	// Shortest serves vehicles and buses with a speed of their own, and Fastest all other drives. A router that the
	// model does not need is nil.
	Fastest, Shortest [24]roads.Router

	// Stations are in the order of their groups in the manifest.
	Stations []Station
	// Sites has the profiles of each entry in the manifest's stations.
	Sites []Site
	// DistrictLimits has one profile for each district, unset where there is no limit.
	DistrictLimits []Profile[units.Power]
	// ArrivalRates has one profile for each entry in the manifest's arrivals.
	ArrivalRates []Profile[units.Rate]
	// LeaveHome has one profile of weights for each fleet, unset without daily trips. Unlike the other profiles it
	// counts time from midnight, and its period is one day.
	LeaveHome []Profile[int64]

	// Demand has the resolved files of each fleet. It may be nil where no fleet has any.
	Demand []demand.Fleet

	// Logs has the session log of each entry in the manifest's sessions.
	Logs     []demand.Log
	Calendar calendar.Calendar
	// Observed has the log of each entry in the manifest's observed.
	Observed []demand.Observed
	// Rates is nil for a manifest without tariffs, prices or carbon.
	Rates *money.Rates

	// Feeder is nil for a manifest without a feeder. FeederLoad scales the loads that the feeder has without vehicles,
	// and FeederGeneration the active power of its generators.
	Feeder           *demand.Feeder
	FeederLoad       Profile[units.Share]
	FeederGeneration Profile[units.Share]

	// Survey collects a sample of the run's charging needs for a search for sites. It is nil in other runs.
	Survey *demand.Survey

	// BusLines are the stops of the listed bus lines.
	BusLines [][]roads.Node
	// Timetable is the bus trips of one day, timed from its midnight. They may run past 24:00.
	Timetable []Track

	Inputs []Input
	// Spans says which part of each dated file the run uses.
	Spans    []Span
	Warnings []string
}

// DistrictNodes returns the nodes of each district.
func (c *City) DistrictNodes() [][]roads.Node {
	nodes := make([][]roads.Node, len(c.Districts.Names))
	for node, district := range c.Districts.OfNode {
		nodes[district] = append(nodes[district], roads.Node(node))
	}
	return nodes
}

// Station is one place to charge.
type Station struct {
	// Name is unique in the city.
	Name string
	// Group is the position of its entry in the manifest's stations.
	Group int
	Node  roads.Node
	// Chargers has the power of each charger. It is never empty.
	Chargers []units.Power
	Hardware hardware.Station
	// Labels has the names, ids and addresses of the entries of a list that make up the station.
	Labels []Label
}

// Label is a text by which a log of sessions may refer to a listed station.
type Label struct {
	// Heading is that of the list's column, or "" for an entry's name.
	Heading, Text string
}

// Site holds the profiles of a group's power supply. Profiles that the manifest leaves out are unset.
type Site struct {
	GridLimit, BaseLoad, Solar, PlannedDischarge, PlannedCharge Profile[units.Power]
}

// Input identifies an input file.
type Input struct {
	// Field is the path below the spec, such as map.from.
	Field  string `json:"field"`
	SHA256 string `json:"sha256"`
}

// Span is a part of a dated input file that a run uses.
type Span struct {
	// Field is the file's path in the manifest, such as spec.tariff.energy.
	Field string `json:"field"`
	// From and Until are times in the file on the city's clock, as 2006-01-02 15:04.
	From  string `json:"from"`
	Until string `json:"until"`
	// Basis says in words why the run uses this part, such as "the run's own dates".
	Basis string `json:"basis"`
}

// Waypoint is where something is at an instant.
type Waypoint struct {
	Time  units.Time
	Point roads.Point
}

// Track is a movement in straight lines at constant speed between waypoints. Their times never fall.
type Track []Waypoint

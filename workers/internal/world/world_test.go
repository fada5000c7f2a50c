package world_test

import (
	"slices"
	"strings"
	"testing"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/engine"
	"chargesim.dev/chargesim/workers/internal/hardware"
	"chargesim.dev/chargesim/workers/internal/scenariotest"
	"chargesim.dev/chargesim/workers/internal/world"
	"chargesim.dev/chargesim/workers/roads"
)

const town = `
duration: 10h
warmUp: 1h
map: {grid: {width: 9km, height: 1km, block: 1km, speed: 40km/h}}
districts:
  areas:
  - {name: west, polygon: [{east: -1km, north: -1km}, {east: 4.5km, north: -1km}, {east: 4.5km, north: 2km}, {east: -1km, north: 2km}]}
  - {name: east, polygon: [{east: 10km, north: -1km}, {east: 4.5km, north: -1km}, {east: 4.5km, north: 2km}, {east: 10km, north: 2km}]}
  # limits
fleets:
- {name: taxis, count: 3, battery: 50kWh, range: 250km, plugs: Type2+CCS, maxACPower: 11kW}
- {name: providers, count: 5, provider: {}}
- {name: vans, count: 2, battery: 50kWh, range: 250km, plugs: Type2+CHAdeMO, speed: {min: 30km/h, max: 70km/h}}
arrivals: [{name: visitors, rate: 1/h, classes: [{name: small, battery: 20kWh}, {name: large, battery: 80kWh}]}]
sessions: [{name: log, from: {file: log.csv}, station: post}]
stations:
- {name: hub, at: [{east: 8km, north: 0m}], chargers: [{count: 2, power: 150kW, plugs: CCS}], site: {transformer: 129kW}}
- {name: post, at: [{east: 1km, north: 0m}], chargers: [{count: 1, power: 11kW, plugs: Type2}], queueLimit: 2}
- {name: lot, kind: Lot, at: [{east: 7km, north: 0m}], chargers: [{count: 1, power: 50kW}]}
- {name: fast-ac, at: [{east: 6km, north: 0m}], chargers: [{count: 1, power: 43kW, plugs: Type2}]}`

const oneSession = "start,end,kWh\n2024-01-01 02:00,2024-01-01 04:00,10\n"

func newTown(t *testing.T) scenariotest.Scenario {
	return scenariotest.New(t, town).File("log.csv", oneSession)
}

// The owners are two districts, the city, two streams, three taxis and two vans. The providers belong to the city.
func TestOwnersAreNumberedByKind(t *testing.T) {
	w := newTown(t).World()
	if w.CityOwner != 2 || w.FirstVehicle != 5 || w.Owners != 10 || w.Vehicles() != 10 {
		t.Fatalf("the index is %+v, with %d vehicles", w.OwnerIndex, w.Vehicles())
	}
	if w.DriversOf(3) != world.Drivers(w.Arrivals[0]) || w.DriversOf(4) != world.Drivers(w.Logs[0]) {
		t.Error("the streams are not the arrivals and then the log")
	}
	for i, want := range [][2]int64{{0, 0}, {0, 1}, {0, 2}, {2, 0}, {2, 1}} {
		owner := engine.Owner(5 + i)
		if f, driver := w.DriverOf(owner); [2]int64{int64(f.Demand), driver} != want || w.VehicleOf(f.Demand, driver) != owner {
			t.Errorf("owner %d is driver %d of fleet %d, want fleet and driver %v", owner, driver, f.Demand, want)
		}
	}
	for id, want := range [][2]int32{{1, 0}, {0, 0}, {1, 1}, {1, 2}} {
		district, position := w.DistrictOf(int32(id)), w.PositionOf(int32(id))
		if [2]int32{int32(district), position} != want || w.ByDistrict[district][position] != int32(id) || w.ControllerAt(w.Stations[id].Node) != district {
			t.Errorf("station %d is at position %d of district %d, want district and position %v", id, position, district, want)
		}
	}
	if got := newTown(t).Plus("selection: {controller: City}").World().ControllerAt(0); got != 2 {
		t.Errorf("the city's controller is owner %d", got)
	}
}

func TestEveryClassKnowsItsNumberAndItsDemand(t *testing.T) {
	var demands []int32
	for number, class := range newTown(t).World().Rules.Classes {
		if demands = append(demands, class.Demand); int(class.Number) != number {
			t.Errorf("class %d has the number %d", number, class.Number)
		}
	}
	if want := []int32{0, 1, 2, 3, 3, 4}; !slices.Equal(demands, want) {
		t.Errorf("the classes belong to %v, want %v", demands, want)
	}
}

func TestAClassIsServedByTheStationsThatFitIt(t *testing.T) {
	const taxis, vans, visitors = 0, 2, 3
	w := newTown(t).World()
	for name, c := range map[string]struct {
		index *world.StationIndex
		want  []int32
	}{
		"plug-ins":       {w.PlugIns, []int32{0, 1, 3}},
		"everywhere":     {w.Everywhere, []int32{0, 1, 2, 3}},
		"taxis":          {w.Serving(taxis, hardware.AnyCharger), []int32{0, 1, 3}},
		"taxis, fast":    {w.Serving(taxis, hardware.FastCharger), []int32{0}},
		"vans":           {w.Serving(vans, hardware.AnyCharger), []int32{1, 3}},
		"vans, fast":     {w.Serving(vans, hardware.FastCharger), []int32{3}},
		"visitors, fast": {w.Serving(visitors, hardware.FastCharger), []int32{0, 3}},
	} {
		if !slices.Equal(c.index.IDs, c.want) {
			t.Errorf("%s: stations %v, want %v", name, c.index.IDs, c.want)
		}
	}
}

// From km 5, the plug-in stations 3, 0 and 1 are 1, 3 and 4 km away.
func TestAnIndexReturnsStationsNumbersNearestFirst(t *testing.T) {
	w, from := newTown(t).World(), roads.Point{X: 5 * units.Kilometre}
	if got := w.PlugIns.Nearest(from, 2, []int32{9}); !slices.Equal(got, []int32{3, 0}) {
		t.Errorf("the nearest two are %v", got)
	}
	if got := w.PlugIns.Within(from, 3500*units.Metre, []int32{9}); !slices.Equal(got, []int32{3, 0}) {
		t.Errorf("%v are within 3.5 km", got)
	}
	none := newTown(t).With("Type2+CHAdeMO", "GBT").World().Serving(2, hardware.AnyCharger)
	if got := append(none.Nearest(from, 2, []int32{9}), none.Within(from, 9*units.Kilometre, []int32{9})...); len(got) > 0 {
		t.Errorf("an empty index finds %v", got)
	}
}

// In the east, the hub's transformer of 129 kW and the other station's charger of 43 kW are as 3 to 1.
func TestADistrictsLimitIsSharedBySize(t *testing.T) {
	w := newTown(t).With("# limits", "limits: [{power: {constant: 80kW}, pooled: true}, {district: west, power: {constant: 5kW}}]").World()
	for id, want := range map[int]struct {
		limit  units.Power
		share  units.Share
		pooled bool
	}{0: {80, 75, true}, 1: {5, 100, false}, 3: {80, 25, true}} {
		if s := w.Stations[id].Supply; s.DistrictLimit.Max() != want.limit*units.Kilowatt || s.DistrictShare != want.share*units.Percent || s.Pooled != want.pooled {
			t.Errorf("station %d has %d ppm of %d W, pooled: %t; want %+v", id, s.DistrictShare, s.DistrictLimit.Max(), s.Pooled, want)
		}
	}
	if !slices.Equal(w.Pooled, []bool{false, true}) || w.Stations[2].Supply != nil {
		t.Errorf("the pooled districts are %v, and the lot's supply is %+v", w.Pooled, w.Stations[2].Supply)
	}
	if w = newTown(t).World(); w.Pooled != nil || w.Stations[1].Supply != nil {
		t.Errorf("without limits the pooled districts are %v, and the post's supply is %+v", w.Pooled, w.Stations[1].Supply)
	}
}

func TestTheWorldReadsItsSettings(t *testing.T) {
	w := newTown(t).Plus("selection: {candidates: 5, retries: 1, maxDistance: 3km, askAgainAfter: 2m}").World()
	want := world.Choice{CountEnRoute: true, Candidates: 5, Retries: 1, AskAgainAfter: 2 * units.Minute, LostIfUnserved: units.Hour, Limit: roads.Cost{Time: units.Never, Length: 3 * units.Kilometre}}
	if w.Choice != want || w.Stations[0].QueueLimit != -1 || w.Stations[1].QueueLimit != 2 {
		t.Errorf("the choice is %+v, and the queue limits %d and %d", w.Choice, w.Stations[0].QueueLimit, w.Stations[1].QueueLimit)
	}
	if w.TopSpeed != 70*units.KilometrePerHour || w.LongestRoad != units.Kilometre {
		t.Errorf("the top speed is %d m/h, and the longest road %d cm", w.TopSpeed, w.LongestRoad)
	}
	if got := newTown(t).With("max: 70km/h", "max: 35km/h").World().TopSpeed; got != 40*units.KilometrePerHour {
		t.Errorf("with slow vans the top speed is %d m/h, want the roads'", got)
	}
	if w.KeepsHours || !newTown(t).With("queueLimit: 2", "openingHours: 08:00-18:00").World().KeepsHours {
		t.Error("KeepsHours does not follow the opening hours")
	}
	if w.Everyday() || !newTown(t).With("count: 3,", "count: 3, daily: {},").World().Everyday() {
		t.Error("Everyday does not follow the fleets")
	}
	for at, want := range map[units.Time]bool{units.Hour - 1: false, units.Hour: true, 10*units.Hour - 1: true, 10 * units.Hour: false} {
		if w.Measured(at) != want {
			t.Errorf("%d ms is measured: %t", at, !want)
		}
	}
}

func TestOpeningBulletinsShowAnOutageAtTheStart(t *testing.T) {
	bulletins := newTown(t).With("queueLimit: 2", "outages: {schedule: [{start: 0s, duration: 1h}]}").World().OpeningBulletins()
	for id, b := range bulletins {
		if int(b.Station) != id || (b.FirstFree > 0) != (id == 1) {
			t.Errorf("station %d opens with %+v", id, b)
		}
	}
}

// 60,000 steps of 20 stations are 1.2 million rows, so three steps must become one to stay within 500,000.
func TestTheTablesOfLoadsGetLongerStepsToStayWithinTheirRows(t *testing.T) {
	s := scenariotest.New(t, `
duration: 1000h
map: {grid: {width: 9km, height: 1km, block: 1km}}
arrivals: [{name: visitors, rate: 1/h, energy: {mean: 5kWh}}]
stations: [{name: public, count: 20, chargers: [{count: 1, power: 50kW}]}]
output: {interval: 1m, loads: true}`)
	if w := s.World(); w.SeriesStep != units.Minute || w.DistrictStep != units.Minute || w.Rules.LoadStep != 3*units.Minute {
		t.Errorf("the steps are %d, %d and %d ms", w.SeriesStep, w.DistrictStep, w.Rules.LoadStep)
	}
	if w := s.With("loads: true", "loads: false").World(); w.DistrictStep != 0 || w.Rules.LoadStep != 0 {
		t.Errorf("without the tables the steps are %d and %d ms", w.DistrictStep, w.Rules.LoadStep)
	}
}

// The largest energy is 2^61 mJ, which is 640,512 MWh.
func TestARunThatCouldOverflowIsRefused(t *testing.T) {
	s := scenariotest.New(t, `
duration: 640h
map: {grid: {width: 9km, height: 1km, block: 1km}}
arrivals: [{name: visitors, rate: 1/h, energy: {mean: 5kWh}}]
stations: [{name: huge, count: 2, chargers: [{count: 10, power: 100MW}]}]`)
	logged := s.With("arrivals: [{name: visitors, rate: 1/h, energy: {mean: 5kWh}}]", "sessions: [{name: log, from: {file: log.csv}, station: huge}]").File("log.csv", oneSession)
	for name, c := range map[string]struct {
		scenario scenariotest.Scenario
		field    string
	}{
		"1,000 MW for 640 h":            {s, ""},
		"for 641 h":                     {s.With("640h", "641h"), "spec.duration"},
		"with a base load":              {s.With("count: 2,", "count: 2, site: {baseLoad: {constant: 1MW}},"), "spec.duration"},
		"2,000 MW in steps of 320 h":    {s.Plus("output: {interval: 320h}"), ""},
		"in steps of 321 h":             {s.Plus("output: {interval: 321h}"), "spec.output.interval"},
		"a log that leaves them unused": {logged.With("640h", "6400h"), ""},
	} {
		if _, err := world.New(c.scenario.Prepare()); (err == nil) != (c.field == "") || err != nil && !strings.HasPrefix(err.Error(), c.field+":") {
			t.Errorf("%s: the error is %v, want one for the field %q", name, err, c.field)
		}
	}
}

func TestNextMultiple(t *testing.T) {
	for at, want := range map[units.Time]units.Time{0: 0, 1: 60, 60: 60, 61: 120} {
		if got := world.NextMultiple(at, 60); got != want {
			t.Errorf("the first multiple of 60 from %d is %d", at, got)
		}
	}
}

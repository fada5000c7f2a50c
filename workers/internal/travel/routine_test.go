package travel_test

import (
	"math"
	"testing"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/fleet"
	"chargesim.dev/chargesim/workers/internal/demand"
	"chargesim.dev/chargesim/workers/internal/scenariotest"
	"chargesim.dev/chargesim/workers/internal/world"
	"chargesim.dev/chargesim/workers/metrics"
	"chargesim.dev/chargesim/workers/roads"
)

const (
	drivers = 2000
	// atSeven makes every commuter leave between 07:00 and 08:00, and drive nowhere but to work and back.
	atSeven = "outings: 0/d, leaveForWork: [0, 0, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0]"
)

func town(t *testing.T, run, routine string) scenariotest.Scenario {
	return scenariotest.New(t, run).Plus("map: {grid: {width: 4km, height: 4km, block: 1km}}",
		"fleets: [{name: cars, count: 2000, battery: 50kWh, range: 250km, routine: {"+routine+"}}]",
		"stations: [{name: public, count: 1, chargers: [{count: 1, power: 50kW}]}]")
}

// trip is a drive, and the stay before it.
type trip struct {
	from, to      roads.Node
	at, then      demand.Place
	since, leaves units.Time
}

// tripsOf follows a driver's diary through the run. The trips take no time.
func tripsOf(w *world.World, navigator *fleet.Navigator, driver int64) (trips []trip) {
	f := w.Fleets[0]
	for v := f.Place(driver); ; {
		leg := f.Plan(&v, driver, navigator)
		if leg.Depart >= w.End {
			return trips
		}
		trips = append(trips, trip{leg.From, leg.To, leg.Intent.At, v.Bound, v.Since, leg.Depart})
		v.Node, v.Since, v.Underway = leg.To, leg.Depart, false
	}
}

func eachDriver(w *world.World, visit func(trips []trip)) {
	navigator := w.NewNavigator()
	for driver := range int64(drivers) {
		visit(tripsOf(w, navigator, driver))
	}
}

// expectShare allows four standard errors of a binomial share.
func expectShare(t *testing.T, what string, count, of int, want float64) {
	t.Helper()
	if got := float64(count) / float64(of); !(math.Abs(got-want) <= 4*math.Sqrt(want*(1-want)/float64(of))) {
		t.Errorf("%s: %d of %d, want a share of %v", what, count, of, want)
	}
}

func TestCommutersWorkFewerAndShorterDaysAtTheWeekend(t *testing.T) {
	var shifts [4]int
	var all, stops int
	eachDriver(town(t, "duration: 4d\nstartDay: Friday", atSeven+", commuters: 50%, workFor: {min: 3h, max: 3h}").World(), func(trips []trip) {
		for _, tr := range trips {
			day := tr.leaves / units.Day
			if tr.then == demand.Work {
				if shifts[day]++; tr.at != demand.Home || tr.leaves%units.Day/units.Hour != 7 {
					t.Fatalf("%+v is no trip from home in the hour from 07:00", tr)
				}
			}
			if tr.at != demand.Work {
				continue
			}
			// The diary allows 10 minutes for the drive to work.
			if want := []units.Time{3, 2, 2, 3}[day]*units.Hour + 10*units.Minute; tr.leaves-tr.since != want {
				t.Fatalf("the shift before %+v should last %d ms", tr, want)
			}
			if all++; tr.then == demand.Elsewhere {
				stops++
			}
		}
	})
	for day, share := range []float64{0.72, 0.3, 0.3, 0.72} {
		expectShare(t, "drivers at work on "+[]string{"Friday", "Saturday", "Sunday", "Monday"}[day], shifts[day], drivers, 0.5*share)
	}
	expectShare(t, "stops on the way home", stops, all, 0.3)
}

// A trip out at mid-shift has a chance of 15%, if the errand is under a quarter of the shift. An errand is under four
// times its median of 30 minutes with odds of 16 to 1.
func TestSomeLeaveWorkInTheMiddleOfALongShift(t *testing.T) {
	var shifts, returns int
	eachDriver(town(t, "duration: 4d", atSeven+", commuters: 100%, workFor: {min: 8h, max: 8h}").World(), func(trips []trip) {
		var began units.Time
		for i, tr := range trips {
			switch {
			case tr.then == demand.Work && tr.at == demand.Home:
				shifts, began = shifts+1, tr.leaves
			case tr.then == demand.Work:
				returns++
				if off := trips[i+1].leaves - began - 8*units.Hour - 10*units.Minute; off < -1 || off > 0 {
					t.Fatalf("a trip out changes the end of the shift by %d ms: %+v", off, trips)
				}
			}
		}
	})
	expectShare(t, "trips out at mid-shift", returns, shifts, 0.15*16/17)
}

func TestOutingsComeAtTheirRate(t *testing.T) {
	var outings, secondStops int
	eachDriver(town(t, "duration: 5d", "commuters: 0%, outings: 1.5/d").World(), func(trips []trip) {
		for _, tr := range trips {
			if tr.at == demand.Home {
				outings++
			} else if tr.then == demand.Elsewhere {
				secondStops++
			}
		}
	})
	if want := 1.5 * 5 * drivers; math.Abs(float64(outings)-want) > 4*math.Sqrt(want) {
		t.Errorf("there are %d outings, want %v", outings, want)
	}
	expectShare(t, "outings with two stops", secondStops, outings, 0.4)
}

func TestADriverKeepsOneHomeAndOneWorkplace(t *testing.T) {
	eachDriver(town(t, "duration: 4d\nstartTime: '15:00'", "outings: 3/d").World(), func(trips []trip) {
		anchors := map[demand.Place]roads.Node{}
		for i, tr := range trips {
			if node, known := anchors[tr.at]; known && node != tr.from && tr.at != demand.Elsewhere {
				t.Fatalf("trip %d leaves from another node than before: %+v", i, trips)
			}
			anchors[tr.at] = tr.from
			if tr.leaves < 0 || i > 0 && (tr.at != trips[i-1].then || tr.since > 0 && tr.leaves < tr.since+5*units.Minute) {
				t.Fatalf("trip %d does not follow a stay of 5 minutes where the last trip ended: %+v", i, trips)
			}
		}
	})
}

// Sunday's night shifts begin at 22:00, and last two thirds of 9 h.
func TestARunStartsWithTheNightShiftAtWork(t *testing.T) {
	var atWork int
	nights := "outings: 0/d, commuters: 100%, workFor: {min: 9h, max: 9h}, leaveForWork: [0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 0]"
	eachDriver(town(t, "duration: 12h\nstartDay: Monday\nstartTime: '04:00'", nights).World(), func(trips []trip) {
		if len(trips) == 0 {
			return
		}
		if atWork++; trips[0].at != demand.Work || trips[0].leaves < 9*units.Minute || trips[0].leaves > 70*units.Minute {
			t.Fatalf("the first trip is %+v, want one from work between 04:10 and 05:10", trips[0])
		}
	})
	expectShare(t, "drivers at work", atWork, drivers, 0.3)
}

func TestFlowsPairHomesWithWorkplaces(t *testing.T) {
	spec, c := town(t, "duration: 1d", atSeven+", commuters: 100%").Prepare()
	zone := func(node roads.Node) demand.Places {
		return demand.Places{Nodes: []roads.Node{node}, Weights: []int64{1}}
	}
	c.Demand[0].Commutes = &demand.Commutes{
		Zones: []demand.Places{zone(5), zone(6), zone(7)}, Flows: []demand.Flow{{From: 0, To: 1, Weight: 3}, {From: 2, To: 0, Weight: 1}},
	}
	w, err := world.New(spec, c)
	if err != nil {
		t.Fatal(err)
	}
	pairs := map[[2]roads.Node]int{}
	eachDriver(w, func(trips []trip) {
		for _, tr := range trips {
			if tr.then == demand.Work && tr.at == demand.Home {
				pairs[[2]roads.Node{tr.from, tr.to}]++
			}
		}
	})
	if len(pairs) != 2 {
		t.Errorf("the commutes are %v", pairs)
	}
	expectShare(t, "commutes from node 5 to 6", pairs[[2]roads.Node{5, 6}], drivers, 0.72*0.75)
	expectShare(t, "commutes from node 7 to 5", pairs[[2]roads.Node{7, 5}], drivers, 0.72*0.25)
}

// The car stands at home from 20:00, and lacks an hour's charge.
func TestATimerDelaysChargingUnlessItFiredInTheLastEightHours(t *testing.T) {
	s := scenariotest.OnRoad(t, "4h", "home 0 47:00, work 10").Station("public", 5).Charged("80%").Plus("startTime: '20:00'")
	for fields, want := range map[string][]string{
		"startAt: '22:00'": {"0", "0", "10", "0"},
		"startAt: '12:01'": {"10", "0", "0", "0"},
		"startAt: '12:00'": {"0", "0", "0", "0"},
		"below: 81%":       {"10", "0", "0", "0"},
		"below: 80%":       {"0", "0", "0", "0"},
	} {
		s.Private("homeCharging: {share: 100%, power: 10kW, "+fields+"}").Run().ExpectRows(metrics.SeriesTable, "homeKW", want...)
	}
}

package travel_test

import (
	"math"
	"slices"
	"testing"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/internal/demand"
	"chargesim.dev/chargesim/workers/internal/scenariotest"
	"chargesim.dev/chargesim/workers/internal/world"
	"chargesim.dev/chargesim/workers/metrics"
)

// tally is what a driver does in a run.
type tally struct {
	// stops counts the stays away from home, on the map and beyond it.
	onMap, beyond int
	length        units.Length
}

// follow takes a driver through the run with trips that take no time.
func follow(w *world.World, driver int64) (y tally) {
	f, navigator := w.Fleets[0], w.NewNavigator()
	for v := f.Place(driver); ; {
		leg := f.Plan(&v, driver, navigator)
		if leg.Depart >= w.End {
			return y
		}
		y.length += leg.Length + leg.Intent.Beyond.Drives
		if intent := &leg.Intent; intent.At != demand.Home && !intent.Beyond.Outside {
			y.onMap++
		} else if intent.At != demand.Home && !intent.Beyond.Passing {
			y.beyond++
		}
		v.Node, v.Since, v.Underway = leg.To, leg.Depart, false
	}
}

func TestAsManyTripsComeInAsGoOutAndVisitorsDriveAsFar(t *testing.T) {
	w := town(t, "duration: 14d", "distancePerYear: 13000km, visitors: 100%").World()
	var residents, visitors tally
	var lengths []units.Length
	for driver := range int64(drivers) {
		own, other := follow(w, driver), follow(w, drivers+driver)
		residents.beyond, residents.length, lengths = residents.beyond+own.beyond, residents.length+own.length, append(lengths, own.length)
		visitors.onMap, visitors.length = visitors.onMap+other.onMap, visitors.length+other.length
	}
	if math.Abs(float64(visitors.onMap)/float64(residents.beyond)-1) > 0.05 || math.Abs(float64(visitors.length)/float64(residents.length)-1) > 0.1 {
		t.Errorf("the residents make %+v, and the visitors %+v", residents, visitors)
	}
	if slices.Sort(lengths); w.Fleets[0].Count != 2*drivers || lengths[drivers*9/10] < 3*lengths[drivers/10] {
		t.Errorf("of %d drivers, a tenth go under %d cm and a tenth over %d", w.Fleets[0].Count, lengths[drivers/10], lengths[drivers*9/10])
	}
}

// The survey's trips home are not among the figures that the routine takes from it.
func TestDriversComeHomeAtTheGermanSurveysHours(t *testing.T) {
	tripsHome := []float64{1, 0, 0, 0, 0, 1, 4, 9, 18, 28, 47, 66, 75, 65, 72, 91, 119, 117, 96, 65, 44, 37, 30, 14}
	rows := scenariotest.New(t, `duration: 14d
fleets: [{name: cars, count: 200, battery: 50kWh, range: 250km, routine: {distancePerYear: 13000km, homeCharging: {share: 100%}}}]`).Run().Rows(metrics.ArrivalHoursTable)[:24]
	var stops, overlap float64
	for _, row := range rows {
		stops += row.Number("stops")
	}
	for hour, row := range rows {
		overlap += min(row.Number("stops")/stops, tripsHome[hour]/1000)
	}
	if overlap < 0.85 {
		t.Errorf("the overlap is %.3f", overlap)
	}
}

// Each car has 100 km to go, which takes 20 kWh.
func TestThroughTrafficStopsOnlyIfItMust(t *testing.T) {
	s := scenariotest.New(t, "duration: 2d").Plus(scenariotest.Road, "output: {stops: true}",
		"stations: [{name: hub, at: [{east: 40km, north: 0m}], chargers: [{count: 20, power: 150kW}]}]",
		`fleets: [{name: cars, count: 10, battery: 50kWh, range: 250km, initialCharge: {min: 61%, max: 61%},
  through: {between: [{east: 0km, north: 0m}, {east: 100km, north: 0m}], byHour: [0, 0, 0, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0]}}]`)
	s.Run().Expect(scenariotest.Figures{"trips": 20, "requests": 0})
	// From the west they reach the hub with 21.5 kWh, and from the east with 17.5.
	s = s.With("{min: 61%, max: 61%}", "{min: 59%, max: 59%}")
	s.RunWithRestores().Expect(scenariotest.Figures{"trips": 20, "completed": 20, "driversInNeed": 20, "energyDeliveredKWh": 10*28.5 + 10*32.5})
	s.With("byHour", "oneWay: true, byHour").Run().Expect(scenariotest.Figures{"energyDeliveredKWh": 20 * 28.5})
	s.Plus("startTime: '12:00'").Run().Expect(scenariotest.Figures{"trips": 20})
}

package outside_test

import (
	"math"
	"testing"

	"chargesim.dev/chargesim/workers/internal/scenariotest"
	"chargesim.dev/chargesim/workers/metrics"
)

type figures = scenariotest.Figures

const village = `map: {grid: {width: 1km, height: 1km, block: 250m}}
stations: [{name: posts, at: [{east: 500m, north: 500m}], chargers: [{count: 60, power: 11kW, current: AC}]}]`

func cars(t *testing.T, routine, more string) scenariotest.Scenario {
	return scenariotest.New(t, "duration: 35d\nwarmUp: 7d").
		Plus("fleets: [{name: cars, count: 60, battery: 50kWh, range: 250km, routine: {distancePerYear: 13000km, plugIn: ByNeed" + routine + "}" + more + "}]")
}

func within(t *testing.T, what string, got, want, share float64) {
	t.Helper()
	if math.Abs(got-want) > share*want {
		t.Errorf("%s is %v, want %v", what, got, want)
	}
}

// In 28 days, 60 cars that take 2,600 kWh a year use 11,959 kWh.
const used = 60 * 2600 * 28 / 365.25

func TestWhatCarsUseIsChargedAtHomeOrOutside(t *testing.T) {
	r := cars(t, ", homeCharging: {share: 100%}", "").Run().Expect(figures{"requests": 0, "workEnergyKWh": 0})
	within(t, "the energy a year", r.Metric("kWhPerVehicleYear"), 2600, 0.02)
	within(t, "the energy charged", r.Metric("homeEnergyKWh")+r.Metric("outsideEnergyKWh"), used, 0.04)
	// With no map, a charger at work is outside too.
	work := cars(t, ", homeCharging: {share: 100%}, workCharging: {share: 100%}", "").Run().Expect(figures{"workEnergyKWh": 0})
	if r.Metric("outsideFastEnergyKWh") != r.Metric("outsideEnergyKWh") || work.Metric("outsideEnergyKWh") < 2*work.Metric("outsideFastEnergyKWh") {
		t.Errorf("the metrics are %v, and with chargers at work %v", r.Metrics, work.Metrics)
	}
}

func TestDriversWithNoChargerLiveOnFastOnesOutsideAndLoseTheTime(t *testing.T) {
	for _, more := range []string{"", ", lookAhead: false"} {
		r := cars(t, "", more).Run().Expect(figures{"requests": 0})
		within(t, "the fast energy", r.Metric("outsideFastEnergyKWh"), used, 0.05)
		if lost := r.Metric("lostHours"); lost < used/100 || lost > used/100+used/20*5/60 {
			t.Errorf("they lose %v hours, at 100 kW and five minutes for each stop of 20 kWh or more", lost)
		}
	}
}

func TestPostsOutsideAreAsCommonAsOnTheMapUnlessTheManifestSays(t *testing.T) {
	slow := func(routine, walk string) float64 {
		r := cars(t, routine, ", chargeParked: {walk: "+walk+"}").Plus(village).Run()
		return r.Metric("outsideEnergyKWh") - r.Metric("outsideFastEnergyKWh")
	}
	everywhere, stated, few := slow("", "1km"), slow(", postsOutside: 100%", "1km"), slow("", "1m")
	if none := slow(", postsOutside: 0%", "1km"); none > 0.01 || everywhere != stated || everywhere < used/5 || few > everywhere/2 {
		t.Errorf("posts outside give %v kWh if the map has one everywhere, %v if few, and %v and %v if the manifest says all and none", everywhere, few, stated, none)
	}
}

func TestVisitorsChargeOnTheMapAsTheirHomesAllowAndAreNoResidents(t *testing.T) {
	run := func(visitors, homes string) scenariotest.Result {
		return cars(t, ", visitors: "+visitors+", homeCharging: {share: "+homes+"}", ", chargeParked: {walk: 1km}").Plus(village).Run()
	}
	alone, visited, sheltered := run("0%", "0%"), run("200%", "0%"), run("200%", "100%")
	visited.ExpectRows(metrics.DistrictsTable, "residents withoutCharger withinWalkShare", "60 60 1").ExpectWithin(150, figures{"kmPerVehicleYear": alone.Metric("kmPerVehicleYear")})
	if more := visited.Metric("energyDeliveredKWh") - alone.Metric("energyDeliveredKWh"); more < used/2 || sheltered.Metric("energyDeliveredKWh") > more/4 {
		t.Errorf("visitors add %v kWh at the posts, which give %v in all if everybody can charge at home", more, sheltered.Metric("energyDeliveredKWh"))
	}
}

func TestACarBeyondTheMapSurvivesACheckpoint(t *testing.T) {
	cars(t, ", visitors: 100%, homeCharging: {share: 30%}", ", chargeParked: {walk: 1km}").Plus(village).With("duration: 35d\nwarmUp: 7d", "duration: 2d").
		With("count: 60, battery", "count: 8, battery").RunWithRestores()
}

func TestADeadPostOnTheMapStandsInForNoneOutside(t *testing.T) {
	for _, dead := range []string{"site: {transformer: 0kW}", "outages: {schedule: [{start: 0s, duration: 40d}]}"} {
		r := cars(t, "", ", chargeParked: {walk: 1km}").Plus(village).With("name: posts,", "name: posts, "+dead+",").Run()
		r.Expect(figures{"energyDeliveredKWh": 0, "outsideEnergyKWh": r.Metric("outsideFastEnergyKWh")})
	}
}

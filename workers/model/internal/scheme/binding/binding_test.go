package binding_test

import (
	"testing"

	"chargesim.dev/chargesim/workers/internal/scenariotest"
	"chargesim.dev/chargesim/workers/metrics"
)

type figures = scenariotest.Figures

// The first driver asks at 600 s, and is 120 s from the station, where charging takes 2,724 s.
func bound(t *testing.T, settings string, others ...string) scenariotest.Scenario {
	return scenariotest.OnRoad(t, "2h", append([]string{"home 0 00:10, work 20"}, others...)...).Station("near", 2).
		Plus("selection: {policy: ThreeLevel, askAgainAfter: 2h, " + settings + "}")
}

func answers(after, reaction string) string {
	return "drivers: {responseTime: {min: " + after + ", max: " + after + "}, " + reaction + "}"
}

func TestABoundChargerWaitsForItsDriver(t *testing.T) {
	bound(t, answers("30s", "reject: 0%"), "home 2 00:11, work 20").RunWithRestores().
		ExpectStops("arrivalSeconds plugInSeconds", "750 750", "660 3474").Expect(figures{"unboundShare": 0.5, "lapsedBookings": 0})
}

// A second driver queues at the station from 610 s, and gets the charger when it is released.
func TestADriverWhoDoesNotComeReleasesTheCharger(t *testing.T) {
	for name, c := range map[string]struct {
		settings, released string
		lapsed             float64
	}{
		"rejects":            {answers("30s", "reject: 100%"), "630", 0},
		"answers too late":   {answers("61s", "reject: 0%"), "660", 0},
		"never comes":        {answers("60s", "noShow: 100%"), "2400.001", 1},
		"a shorter deadline": {answers("30s", "noShow: 100%") + ", threeLevel: {arrivalDeadline: 5m}", "900.001", 1},
	} {
		t.Run(name, func(t *testing.T) {
			bound(t, c.settings, "home 2 00:10:10, work 20").Run().ExpectRows(metrics.FailuresTable, "driver endSeconds", "0 "+c.released).
				ExpectStops("driver plugInSeconds", "1 "+c.released).Expect(figures{"lapsedBookings": c.lapsed})
		})
	}
}

func TestADriverCancelsOnTheWay(t *testing.T) {
	result := bound(t, answers("30s", "cancel: 100%"), "home 2 00:10:10, work 20").Run()
	failure := result.Rows(metrics.FailuresTable)[0]
	if at := failure.Number("endSeconds"); at <= 630 || at > 750 {
		t.Errorf("the driver cancels at %v s, outside the drive from 630 to 750 s", at)
	}
	result.ExpectStops("plugInSeconds", failure["endSeconds"])
}

func TestADriverWhoAsksAgainIsOfferedAnotherStation(t *testing.T) {
	bound(t, answers("30s", "askAgain: 100%")+", retries: 1").Station("far", 5).Run().
		ExpectRows(metrics.FailuresTable, "station endSeconds", "far 660").Expect(figures{"redirects": 1})
}

func TestALateDriverLosesTheChargerAndQueues(t *testing.T) {
	other := "home 2 00:11, work 20"
	bound(t, "threeLevel: {arrivalDeadline: 120s}", other).Run().ExpectStops("plugInSeconds", "720", "3444").Expect(figures{"lapsedBookings": 0})
	// The second driver lacks 45 kWh, which take 2,700 s.
	bound(t, "threeLevel: {arrivalDeadline: 119s}", other).Run().ExpectStops("plugInSeconds", "3419.001", "719.001").Expect(figures{"lapsedBookings": 1})
}

// The eastern controller's request reaches the station at 605 s, after the western controller's of 602 s. The refusal
// is back at 610 s, and the driver then sets off to queue.
func TestTheStationRefusesAChargerThatAnotherDistrictHasTaken(t *testing.T) {
	scenariotest.OnRoad(t, "2h", "home 155 00:10, work 170", "home 144 00:10:02, work 170").Station("west", 145).
		Plus("districts: {count: 2}", "selection: {policy: ThreeLevel}").RunWithRestores().
		ExpectStops("driver arrivalSeconds", "0 1210", "1 662").Expect(figures{"unboundShare": 1.0 / 3})
}

// With no retries, every reaction but coming leaves the driver unserved, and only a driver who never comes lets the
// binding lapse. The standard errors are under 16 of 1,000 drivers.
func TestReactionsComeInTheirShares(t *testing.T) {
	scenariotest.New(t, `
duration: 24h
map: {grid: {width: 1km, height: 1km, block: 500m}}
arrivals: [{name: drivers, rate: 60/h, count: 1000, energy: {mean: 1kWh}}]
stations: [{name: public, count: 1, chargers: [{count: 20, power: 60kW}]}]
selection: {policy: ThreeLevel, retries: 0, threeLevel: {arrivalDeadline: 5m}, drivers: {reject: 10%, askAgain: 10%, cancel: 10%, noShow: 30%}}`).
		Run().ExpectWithin(50, figures{"completed": 400, "lapsedBookings": 300})
}

package relay_test

import (
	"fmt"
	"testing"

	"chargesim.dev/chargesim/workers/internal/scenariotest"
)

type figures = scenariotest.Figures

// roadside returns one fixed relay somewhere in the kilometre east of a place.
func roadside(km int, reach string) string {
	return fmt.Sprintf("relays: {range: %s, roadsideUnitsPerRoute: 1, buses: {perRoute: 0, lines: [{name: line, stops: [{east: %dkm, north: 0m}, {east: %dkm, north: 0m}]}]}}",
		reach, km, km+1)
}

// The first driver asks at 660 s, and holds the near station's charger from 780 s to 3,504 s.
func informed(t *testing.T, information, secondAsks string) scenariotest.Scenario {
	return scenariotest.OnRoad(t, "1h", "home 0 00:11, work 20", "home 0 "+secondAsks+", work 20").Station("near", 2).Station("far", 5).
		Plus("selection: {policy: EarliestAvailable}", "information: {publishEvery: 10m, "+information+"}")
}

func TestABroadcastShowsTheLastPublication(t *testing.T) {
	// At 1,140 s the driver believes in no wait where it is 2,364 s. The other three beliefs are right.
	informed(t, "mode: Broadcast", "00:19").Run().ExpectStops("station", "near", "near").
		Expect(figures{"meanInformationAgeSeconds": (60 + 540) / 2, "meanDataErrorSeconds": 2364 / 4, "informationAccesses": 6 * 2, "blindShare": 0})
	informed(t, "mode: Broadcast", "00:21").RunWithRestores().ExpectStops("station", "near", "far").
		Expect(figures{"meanInformationAgeSeconds": 60, "meanDataErrorSeconds": 0})
	informed(t, "mode: Broadcast", "00:21").Plus("warmUp: 15m").Run().Expect(figures{"informationAccesses": 4 * 2})
}

func TestARelayCarriesThePublicationOrTheLiveState(t *testing.T) {
	informed(t, "mode: RelayCached, "+roadside(0, "2km"), "00:19").Run().ExpectStops("station", "near", "near").Expect(figures{"meanInformationAgeSeconds": 300})
	// The board is complete up to a control interval before the window in which the driver asks.
	informed(t, "mode: RelayLive, "+roadside(0, "2km"), "00:19").Run().ExpectStops("station", "near", "far").Expect(figures{"meanInformationAgeSeconds": 5.001})
}

func TestADriverWhoHasMetNoRelayTakesTheNearestStation(t *testing.T) {
	informed(t, "mode: RelayLive, "+roadside(100, "2km"), "00:21").Run().ExpectStops("station", "near", "near").
		Expect(figures{"blindShare": 1, "informationAccesses": 0}).ExpectWarning("most decisions were blind", true)
}

// The driver leaves at 00:10, is in range until between 00:12 and 00:13, stops at km 1 on the way, and asks at km 50 at 01:00.
func TestADriverKnowsWhatTheyLastHeardUntilTheyForgetIt(t *testing.T) {
	s := scenariotest.OnRoad(t, "2h", "home 0 00:10, shop 1 00:11, work 80").Charged("40%").Station("near", 50).
		Plus("selection: {policy: EarliestAvailable}", "information: {mode: RelayLive, forgetAfter: 49m, publishEvery: 10m, "+roadside(0, "2km")+"}")
	s.Run().Expect(figures{"blindShare": 0, "informationAccesses": 1}).ExpectWithin(30, figures{"meanInformationAgeSeconds": 47.5 * 60}).ExpectWarning("blind", false)
	s.With("RelayLive", "RelayCached").Run().Expect(figures{"meanInformationAgeSeconds": 50 * 60})
	s.With("49m", "46m").Run().Expect(figures{"blindShare": 1})
}

func TestADriverWhoAppearsInRangeHearsTheRelay(t *testing.T) {
	scenariotest.New(t, `
duration: 5h
map: {grid: {width: 1km, height: 1km, block: 500m}}
arrivals: [{name: drivers, rate: 60/h, count: 20, energy: {mean: 1kWh}}, {name: pinned, rate: 60/h, count: 5, station: public, energy: {mean: 1kWh}}]
stations: [{name: public, count: 1, chargers: [{count: 5, power: 60kW}]}]
selection: {policy: EarliestAvailable}`).Plus("information: {mode: RelayLive, " + roadside(0, "2km") + "}").Run().Expect(figures{"informationAccesses": 20, "blindShare": 0})
}

// The first driver sets off at 00:06 for km 10, and passes a relay between 00:10:30 and 00:11:30. The second goes on to
// km 12 only if the first driver's reservation has been published.
func TestAReservationReachesTheStationByItsChannel(t *testing.T) {
	onTheWay := ", " + roadside(5, "500m")
	for name, c := range map[string]struct {
		information, secondAsks, goes string
		connections                   float64
	}{
		"by cellular, live":             {"mode: Live", "00:06:01", "far", 2},
		"by cellular, published":        {"mode: Broadcast, publishEvery: 4m", "00:09", "far", 2},
		"by cellular, not yet":          {"mode: Broadcast, publishEvery: 4m", "00:07", "near", 2},
		"before the relay is met":       {"reservations: Relay" + onTheWay, "00:10", "near", 2},
		"after the relay is met":        {"reservations: Relay" + onTheWay, "00:12", "far", 2},
		"no relay on the way":           {"reservations: Relay, " + roadside(100, "500m"), "00:12", "near", 0},
		"both in one upload at 00:15":   {"reservations: RelayAggregated, publishEvery: 15m" + onTheWay, "00:07", "near", 1},
		"an upload at 00:13, and 00:26": {"reservations: RelayAggregated, publishEvery: 13m" + onTheWay, "00:15", "far", 2},
		"an upload after both arrivals": {"reservations: RelayAggregated, publishEvery: 30m" + onTheWay, "00:07", "near", 0},
	} {
		t.Run(name, func(t *testing.T) {
			scenariotest.OnRoad(t, "40m", "home 0 00:06, work 20", "home 0 "+c.secondAsks+", work 20").Station("near", 10).Station("far", 12).
				Plus("selection: {policy: ExpectedWait}", "information: {"+c.information+"}").RunWithRestores().
				ExpectStops("station", "near", c.goes).Expect(figures{"stationConnections": c.connections})
		})
	}
}

package accounting_test

import (
	"testing"

	"chargesim.dev/chargesim/workers/internal/scenariotest"
	"chargesim.dev/chargesim/workers/metrics"
)

const post = "chargers: [{count: 1, power: 10kW, current: AC}]"

// commuter has a car with 20 of 50 kWh, whose driver looks for a charger at home, at work, at the shop and at home again.
func commuter(t *testing.T) scenariotest.Scenario {
	return scenariotest.OnRoad(t, "20h", "home 0 08:00, work 5 12:05, shop 10 14:00, home 0").Charged("40%").Cars("chargeParked: {}")
}

func TestLookingInVainCostsTimeAtEveryStayAndCountsOneDriver(t *testing.T) {
	s := commuter(t).Station("far", 200)
	s.RunWithRestores().Expect(figures{"unmetStops": 4, "lostHours": 4 * 5 / 60.0, "driversInNeed": 1, "driversServedShare": 0, "demandMetShare": 0}).
		ExpectWarning("went without one where they parked: 1 of 1", true)
	s.With("chargeParked: {}", "chargeParked: {lostIfUnmet: 30m}").Run().Expect(figures{"lostHours": 2})
}

// The driver lacks 30 kWh at home, and still lacks them at work. At the shop they take 32.
func TestANeedThatIsMetAtALaterStayCountsOnceAndFailsNobody(t *testing.T) {
	commuter(t).Station("shop", 10).RunWithRestores().
		Expect(figures{"unmetStops": 2, "parkedStops": 1, "driversServedShare": 1, "demandMetShare": 32.0 / (32 + 30)}).ExpectWarning("went without", false)
}

func TestAChargeAtHomeEndsANeed(t *testing.T) {
	scenariotest.OnRoad(t, "20h", "shop 10 01:00, home 0").Charged("40%").Cars("chargeParked: {}").Private("homeCharging: {share: 100%}").
		Station("far", 200).RunWithRestores().Expect(figures{"unmetStops": 1, "driversInNeed": 1, "driversServedShare": 1})
}

// The driver sets off with 11 kWh, asks at km 5 for 40, and takes 40.6 at km 8.
func TestADetourFailsOnlyADriverWhoLookedForAChargerWhileParked(t *testing.T) {
	s := scenariotest.OnRoad(t, "6h", "home 0 01:00, work 20").Charged("22%").Station("hub", 8)
	s.Run().Expect(figures{"driversServedShare": 1, "demandMetShare": 1})
	s = s.Cars("chargeParked: {}")
	s.RunWithRestores().Expect(figures{"driversServedShare": 0, "demandMetShare": 40.6 / (40.6 + 40)})
	// A full battery lasts 200 km, so on this trip the driver would stop anyway.
	s.Plans("home 0 01:00, work 210").Station("next", 208).Run().Expect(figures{"driversServedShare": 1, "stranded": 0})
}

func TestEachUnmetStopHasItsReason(t *testing.T) {
	for reason, fields := range map[string]string{
		"unmetStopsClosed": "openingHours: '20:00-23:00'",
		"unmetStopsDead":   "outages: {schedule: [{start: 0s, duration: 20h}]}",
	} {
		commuter(t).Station("work", 5, post, fields).RunWithRestores().Expect(figures{"unmetStops": 4, reason: 1, "unmetStopsNoneFree": 0})
	}
	taken := commuter(t).Plans("work 5 19:00, home 0", "home 0 08:00, work 5").Station("work", 5, post, "site: {transformer: 1MW}")
	taken.Station("shut", 5, post, "openingHours: '20:00-23:00'").Run().Expect(figures{"unmetStopsNoneFree": 1, "unmetStopsClosed": 0})
	if row := taken.Run().Rows(metrics.AvailabilityTable)[8]; row["arrivals"] != "1" || row["availability"] != "0" {
		t.Errorf("the hour in which the second driver finds the charger taken has %v", row)
	}
}

func TestAPostWithNoPowerMeetsNoNeed(t *testing.T) {
	s := commuter(t).Station("work", 5, post, "site: {gridLimit: {constant: 0kW}}")
	for _, duration := range []string{"20h", "10h"} { // The shorter run ends during the stop.
		r := s.With("duration: 20h", "duration: "+duration).RunWithRestores().
			Expect(figures{"parkedStops": 0, "unmetStopsDead": 1, "unmetShare": 1, "demandMetShare": 0, "driversServedShare": 0})
		if row := r.Rows(metrics.AvailabilityTable)[8]; row["arrivals"] != "1" || row["availability"] != "0" {
			t.Errorf("in %s, the hour of the stop has %v", duration, row)
		}
	}
}

// The site's power is enough for one car at a time, so the second car has had nothing when the run ends.
func TestACarThatIsChargingWhenTheRunEndsIsNoShortfall(t *testing.T) {
	scenariotest.OnRoad(t, "1h", "home 0 12:00, work 5", "home 0 12:00, work 5").Charged("40%").Cars("chargeParked: {}").
		Station("kerb", 0, "chargers: [{count: 2, power: 10kW, current: AC}]", "site: {transformer: 10kW}").Run().
		Expect(figures{"inProgress": 2, "demandMetShare": 1, "driversServedShare": 1, "unmetStops": 0})
}

// The driver takes 45 kWh, which is 54 minutes at 50 kW and 90 at 30 kW, however powerful the charger is.
func TestChargingSlowlyForLackOfPowerIsWaiting(t *testing.T) {
	for limit, served := range map[string]float64{"50kW": 1, "30kW": 0} {
		for _, power := range []string{"60kW", "300kW"} {
			scenariotest.OnRoad(t, "3h", "home 0 00:10, work 20").Station("hub", 0, "chargers: [{count: 1, power: "+power+"}]", "site: {transformer: "+limit+"}").
				RunWithRestores().Expect(figures{"meanQueueSeconds": 0, "driversServedShare": served})
		}
	}
}

// The first driver charges for 45 minutes. The second is turned away every 15 minutes until then.
func TestADriverWhoAsksAgainAndAgainLacksTheEnergyOnce(t *testing.T) {
	r := scenariotest.OnRoad(t, "3h", "home 0 00:10, work 20", "home 0 00:11, work 20").Station("hub", 0, "queueLimit: 0").RunWithRestores()
	r.Expect(figures{"unserved": 3, "driversInNeed": 2, "driversServedShare": 0.5, "demandMetShare": 90.0 / (90 + 45)})
}

func TestAVisitorWhoGetsNothingLosesAStatedTimeAndTheTimeToCharge(t *testing.T) {
	s := scenariotest.New(t, `duration: 1d
map: {grid: {width: 1km, height: 1km, block: 500m}}
arrivals: [{name: visitors, rate: 60/h, count: 2, station: hub, energy: {mean: 30kWh}}]
stations: [{name: hub, count: 1, chargers: [{count: 1, power: 60kW}], queueLimit: 0}]`)
	s.Run().Expect(figures{"unserved": 1, "lostHours": 0.5 + 1 + 0.5, "driversServedShare": 0.5, "demandMetShare": 0.5})
	s.Plus("selection: {lostIfUnserved: 3h}").Run().Expect(figures{"lostHours": 0.5 + 3 + 0.5})
}

// The post's other charger is out all day, so the second driver would wait for the parked car until noon.
func TestADriverDoesNotQueueForAChargerThatIsOutOfService(t *testing.T) {
	scenariotest.OnRoad(t, "3h", "home 2 12:00, work 5", "home 0 00:10, work 20").Cars("chargeParked: {}").Station("hub", 9).
		Station("kerb", 2, "chargers: [{count: 2, power: 10kW, current: AC}]", "outages: {schedule: [{start: 0s, duration: 1d, chargers: 1}]}").Run().
		Expect(figures{"redirects": 1, "completed": 1, "meanEnRouteQueueSeconds": 0})
}

func TestADriverStrandedInTheWarmUpIsNotServed(t *testing.T) {
	scenariotest.OnRoad(t, "5h", "home 0 00:10, work 100").Station("far", 200).Plus("warmUp: 2h").Run().
		Expect(figures{"requests": 0, "driversInNeed": 1, "driversServedShare": 0})
}

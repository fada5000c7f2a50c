package parking_test

import (
	"testing"

	"chargesim.dev/chargesim/workers/internal/scenariotest"
	"chargesim.dev/chargesim/workers/metrics"
)

type figures = scenariotest.Figures

// The driver starts with 26 kWh, and stays at km 10 from 4,200 s to 10,800 s with 24 kWh, which is 48%.
const errand = "home 0 01:00, work 10 03:00, home 0"

// The post is 1 km from the stop, which takes 750 s on foot.
func parks(t *testing.T, habits string, plans ...string) scenariotest.Scenario {
	return scenariotest.OnRoad(t, "200m", plans...).Charged("52%").Cars("chargeParked: {"+habits+"}").
		Station("post", 11, "chargers: [{count: 1, power: 20kW, current: AC}]")
}

func TestAParkedCarHoldsTheChargerForItsStay(t *testing.T) {
	parks(t, "walk: 1200m", errand).RunWithRestores().ExpectStops("outcome plugInSeconds departureSeconds energyKWh", "completed 4200 10800 26").
		Expect(figures{"parkedStops": 1, "unmetStops": 0, "meanWalkSeconds": 1500, "lostHours": 1500.0 / 3600, "trips": 2})
}

func TestWhoLooksForACharger(t *testing.T) {
	dc := func(s scenariotest.Scenario) scenariotest.Scenario { return s.With("current: AC", "current: DC") }
	for name, c := range map[string]struct {
		scenario      scenariotest.Scenario
		parked, unmet float64
	}{
		"just below the threshold":    {parks(t, "walk: 1200m, below: 49%", errand), 1, 0},
		"at the threshold":            {parks(t, "walk: 1200m, below: 48%", errand), 0, 0},
		"above it, before a long way": {parks(t, "walk: 1200m, below: 30%", "home 0 01:00, work 10 03:00, home 200"), 1, 0},
		"within 1% of the target":     {parks(t, "walk: 1200m", errand).Cars("chargeTo: 48.9%"), 0, 0},
		"1% below the target":         {parks(t, "walk: 1200m", errand).Cars("chargeTo: 49%"), 1, 0},
		"the shortest stay":           {parks(t, "walk: 1200m, minStay: 110m", errand), 1, 0},
		"too short a stay":            {parks(t, "walk: 1200m, minStay: 111m", errand), 0, 0},
		"a charger of their own":      {parks(t, "walk: 1200m", errand).Private("workCharging: {share: 100%, below: 10%}"), 0, 0},
		"too far to walk":             {parks(t, "walk: 900m", errand), 0, 1},
		"the longest stay at DC":      {dc(parks(t, "walk: 1200m, maxStayAtDC: 110m", errand)), 1, 0},
		"too long a stay at DC":       {dc(parks(t, "walk: 1200m, maxStayAtDC: 109m", errand)), 0, 1},
		"in the warm-up":              {parks(t, "walk: 900m", errand).Plus("warmUp: 71m"), 0, 0},
	} {
		t.Run(name, func(t *testing.T) { c.scenario.Run().Expect(figures{"parkedStops": c.parked, "unmetStops": c.unmet}) })
	}
}

// Three drivers stop at km 10, a minute apart, and a fourth at km 15 with 23 kWh.
func TestDriversTryTheNearestStationsInTurnAndThenParkWithout(t *testing.T) {
	parks(t, "walk: 1200m", errand, "home 0 01:01, work 10 03:00, home 0", "home 0 01:02, work 10 03:00, home 0", "home 0 01:00, work 15 03:00, home 0").
		Station("door", 10).RunWithRestores().
		ExpectStops("driver station", "0 door", "1 post").
		ExpectRows(metrics.UnmetTable, "x stops noneNear noneFree meanLackingKWh", "10000 1 0 1 26", "15000 1 1 0 27").
		Expect(figures{"requests": 2, "unserved": 0, "trips": 8, "unmetStops": 2, "unmetStopsNoneFree": 1, "unmetShare": 0.5, "meanWalkSeconds": 750})
}

func TestAChargerIsFreeAtTheInstantThatItsCarLeaves(t *testing.T) {
	parks(t, "walk: 1200m, minStay: 15m", errand, "home 0 02:50, work 10 03:16, home 0").Run().ExpectStops("plugInSeconds", "4200", "10800")
}

package station_test

import (
	"strings"
	"testing"

	"chargesim.dev/chargesim/workers/internal/scenariotest"
)

// parks has a driver who parks beside a post of 10 kW from five minutes after a time until noon of the next day.
// The car then lacks 31 kWh.
func parks(t *testing.T, from, post string) scenariotest.Scenario {
	return scenariotest.OnRoad(t, "40h", "shop 5 "+from+", home 0 36:00, work 30").Charged("40%").Cars("chargeParked: {lostIfUnmet: 0s}").
		Station("kerb", 0, "chargers: [{count: 1, power: 10kW, current: AC}]", post)
}

func TestATimeLimitCountsOnlyItsOwnHours(t *testing.T) {
	const byDay = `timeLimit: {stay: 3h, during: "Mo-Su 09:00-20:00"}`
	for _, c := range []struct{ leavesShop, limit, unplugs, energy string }{
		{"09:55", "timeLimit: {stay: 2h}", "43200", "20"},
		{"09:55", byDay, "46800", "30"},
		{"05:55", byDay, "43200", "31"},
		{"17:55", byDay, "122400", "31"},
		{"16:55", byDay, "118800", "31"},
		{"19:55", byDay, "129600", "31"},
	} {
		// The car goes on at its own time, and so finishes both trips.
		parks(t, c.leavesShop, c.limit).RunWithRestores().ExpectStops("departureSeconds energyKWh", c.unplugs+" "+c.energy).Expect(scenariotest.Figures{"trips": 2})
	}
	parks(t, "09:55", byDay).With("duration: 40h", "duration: 36h").Run().Expect(scenariotest.Figures{"trips": 1, "lostHours": 5.0 / 60})
}

func TestATimeLimitCutsShortADriverWhoStoppedToCharge(t *testing.T) {
	scenariotest.OnRoad(t, "3h", "home 0 00:10, work 20").Station("hub", 0, "timeLimit: {stay: 30m}").RunWithRestores().
		ExpectStops("outcome energyKWh", "cutShort 30").Expect(scenariotest.Figures{"driversServedShare": 0})
}

// The car is full 186 minutes after it plugs in. No driver tolerates more than twice the mean.
func TestAnIdleFeeMovesOnADriverWhoHeedsIt(t *testing.T) {
	const fee = `price: {idlePerHour: "6", idleGrace: 14m}`
	for _, c := range []struct{ leavesShop, habit, unplugs string }{
		{"09:55", "", "129600"},
		{"09:55", `idleFeeTolerated: "2"`, "48000"},
		{"09:55", `idleFeeTolerated: "1000000"`, "129600"},
		{"19:55", `idleFeeTolerated: "2"`, "111600"},
	} {
		parks(t, c.leavesShop, fee).With("lostIfUnmet: 0s", strings.TrimSuffix("lostIfUnmet: 0s, "+c.habit, ", ")).RunWithRestores().ExpectStops("departureSeconds", c.unplugs)
	}
}

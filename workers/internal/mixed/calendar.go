package mixed

import (
	"time"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/api/v1alpha1"
)

// clockChanges are the eves of days on which the clocks go forward or back.
var clockChanges = []struct{ zone, eve string }{
	{"Europe/Berlin", "2024-03-30"},
	{"Europe/Berlin", "2024-10-26"},
	{"America/Denver", "2024-03-09"},
	{"Australia/Sydney", "2024-04-06"},
}

// calendar sets the run's length, its date and its weather.
func (g *generator) calendar() {
	spec := g.Spec
	// Mobile storage simulates queues for each hour's plan, which makes a long run slow.
	if g.chance(35) && (spec.MobileStorage == nil || g.chance(10)) {
		set(spec, "{duration: %dh, controlInterval: %s, %s}", g.between(24, 50), g.one("20s", "1m"), g.some(40, "warmUp: %dh", g.between(1, 12)))
	}
	g.firstDay = g.one("2024-01-31", "2024-06-03")
	if g.chance(35) {
		change := clockChanges[g.IntN(len(clockChanges))]
		g.firstDay, spec.TimeZone = change.eve, change.zone
	}
	if spec.TimeZone != "" || g.chance(20) {
		spec.StartDate, spec.StartDay = v1alpha1.Date(g.firstDay), ""
	}
	if spec.Temperature != "" && g.chance(50) {
		set(spec, "rangeByTemperature: [{temperature: -10C, range: %d%%}, {temperature: 20C, range: 100%%}]", g.between(40, 90))
	}
	set(&spec.Output, "{%s%s}", g.some(30, "interval: %s", g.one("10m", "1h")), g.some(20, "loads: %t", g.chance(50)))
}

// midnight returns the start of the run's first day, on a clock that never changes.
func (g *generator) midnight() time.Time {
	day, err := time.Parse(time.DateOnly, g.firstDay)
	if err != nil {
		panic(err)
	}
	return day
}

// minuteOfRun returns a random time within the run, in minutes from the midnight before it.
func (g *generator) minuteOfRun() int {
	start := 0
	if g.Spec.StartTime != "" {
		start = int(g.Spec.StartTime.Value() / units.Minute)
	}
	return start + g.IntN(int(g.Spec.Duration.Value()/units.Minute))
}

package mixed

import (
	"fmt"
	"strings"
	"time"
)

// series adds a file of values from low to high over time. It returns the YAML fields that read the file, each followed
// by a comma. The times are times of day, or timestamps that cover the longest run.
func (g *generator) series(low, high int, dated bool) string {
	step, span, layout, fields := time.Duration(g.between(1, 4))*15*time.Minute, 24*time.Hour, "15:04", ""
	if dated {
		step, span, layout = time.Hour, 5*24*time.Hour, "2006-01-02 15:04"
		fields = g.some(30, "firstDay: '%s'", g.firstDay) + g.some(20, "timeColumn: time") + g.some(20, "timesAre: Starts")
		if g.chance(25) {
			layout, fields = "02/01/2006 15:04", fields+"dateOrder: DayFirst, "
		}
		if g.Spec.TimeZone != "" {
			fields += g.some(30, "timeZone: '+01:00'")
		}
	}
	meters := []string{"A"}
	if g.chance(20) {
		meters, fields = []string{"A", "B"}, fields+"where: {meter: A}, "
	}
	var text strings.Builder
	text.WriteString("time,meter,value,other\n")
	for _, meter := range meters {
		// A dated file starts a day early, so that it covers the run's start in any time zone.
		first := g.midnight()
		if dated {
			first = first.AddDate(0, 0, -1)
		}
		for offset := time.Duration(0); offset < span; offset += step {
			fmt.Fprintf(&text, "%s,%s,%d,%d\n", first.Add(offset).Format(layout), meter, g.between(low, high), g.between(low, high))
		}
	}
	return "from: " + g.file("series.csv", text.String()) + ", column: value, " + fields
}

// power returns a power profile as YAML, with values from low to high kW.
func (g *generator) power(low, high int) string {
	switch g.IntN(5) {
	case 0:
		return fmt.Sprintf("{constant: %dW}", g.between(1000*low, 1000*high))
	case 1:
		return "{" + g.series(low, high, g.chance(50)) + g.one("unit: kW", fmt.Sprintf("peak: %dkW", high)) + "}"
	default:
		return "{byHour: " + g.byHour(low, high, "%dkW") + "}"
	}
}

// shape returns a spread over time as YAML.
func (g *generator) shape() string {
	if g.chance(50) {
		return "{" + g.series(1, 9, g.chance(50)) + "}"
	}
	return "{byHour: " + g.byHour(1, 9, "%d") + "}"
}

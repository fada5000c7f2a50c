package catalogue

import (
	"regexp"
	"strings"

	"chargesim.dev/chargesim/workers/input/table"
)

// measure is a quantity that a table may have a column for, such as the battery's capacity.
type measure struct {
	// headings match the start of a heading's key, the most trusted first. The rest must be a unit.
	headings []*regexp.Regexp
	// units maps the key of each unit to a conversion into the measure's usual unit.
	units   map[string]func(float64) float64
	example string
	// assumption is the note on a number with no unit.
	assumption string
}

const kmPerMile = 1.609344

var (
	battery = measure{
		starts(`(usable|useable|net)(battery(capacity|size)?|capacity)|battery(capacity|size)?(usable|useable|net)`, `battery(pack)?(capacity|size)?|capacity`),
		map[string]func(float64) float64{"kwh": times(1), "wh": times(0.001)},
		"58 kWh", "batteries without a unit are taken as kWh",
	}
	reach = measure{
		starts(`real(world)?range|rangereal`, `(electric|epa|wltp)?range(epa|wltp)?`),
		map[string]func(float64) float64{"km": times(1), "m": times(0.001), "mi": times(kmPerMile), "miles": times(kmPerMile)},
		"350 km or 220 mi", "ranges without a unit are taken as km",
	}
	consumption = measure{
		starts(`(average|energy)?(consumption|efficiency)`),
		map[string]func(float64) float64{
			"kwh100km": times(1), "whkm": times(0.1), "kwhkm": times(100), "kmkwh": over(100),
			"kwh100mi": times(1 / kmPerMile), "whmi": times(0.1 / kmPerMile), "mikwh": over(100 / kmPerMile), "mileskwh": over(100 / kmPerMile),
		},
		"17 kWh/100km or 170 Wh/km", "consumptions without a unit are taken as kWh/100 km, if they can be",
	}
	acPower = power(`(max(imum)?)?(ac(max)?(charg(er|e|ing))?(power|limit|rate)?|powerac|onboardcharger)`)
	dcPower = power(`(max(imum)?)?(dc(max)?(fast)?(charg(e|ing))?(power|limit|rate)?|powerdc|fastcharg(e|ing)(power)?)`, `maxpower`)
	count   = measure{headings: starts(`count|(numberof)?registrations|(numberof)?vehicles|number|quantity|stock`), example: "1200"}
)

func power(headings ...string) measure {
	return measure{starts(headings...), map[string]func(float64) float64{"kw": times(1), "w": times(0.001)}, "11 kW", "powers without a unit are taken as kW"}
}

func starts(patterns ...string) (compiled []*regexp.Regexp) {
	for _, pattern := range patterns {
		start := regexp.MustCompile(`^(` + pattern + `)`)
		start.Longest()
		compiled = append(compiled, start)
	}
	return compiled
}

func times(factor float64) func(float64) float64 {
	return func(value float64) float64 { return float64(value * factor) }
}

func over(dividend float64) func(float64) float64 {
	return func(value float64) float64 { return dividend / value }
}

// unitKey makes "Wh per km" and "Wh/km" alike.
func unitKey(text string) string { return strings.ReplaceAll(table.Key(text), "per", "") }

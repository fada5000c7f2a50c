package catalogue

import (
	"regexp"
	"strings"

	"chargesim.dev/chargesim/workers/input/internal/measure"
	"chargesim.dev/chargesim/workers/input/table"
)

// rating is a quantity that a table may have a column for, such as the battery's capacity.
type rating struct {
	// headings match the start of a heading's key, the most trusted first. The rest must be a unit.
	headings []*regexp.Regexp
	// unit takes the key of a unit, and returns nil if that is no unit of this rating.
	unit    func(key string) conversion
	example string
	// assumption is the note on a number with no unit.
	assumption string
}

// conversion takes a number in some unit to its rating's usual unit.
type conversion func(float64) float64

const (
	capacity = `((battery|batt)(pack)?(capacity|cap|size|energy)?|capacity)`
	cycle    = `(epa|wltp|nedc|cltc|arai)`
	charging = `(charg(er|e|ing))`
)

var (
	battery = rating{
		starts(`(usable|useable|net)`+capacity+`|`+capacity+`(usable|useable|net)(capacity)?`, capacity,
			`(gross|nominal|total|rated|ev|vehicle)`+capacity+`|`+capacity+`(gross|nominal|total)(capacity)?|pack(capacity|size)|`+
				`(batterie|akku)(kapazitat|kapazitaet)?|capacite(de)?(la)?batterie|(capacidad(de)?(la)?)?bateria`),
		thousandsOf(measure.Energy), "58 kWh", "batteries without a unit are taken as kWh",
	}
	reach = rating{
		starts(`real(world)?range|rangereal(world)?`, `(electric|epa|wltp)?range(epa|wltp)?`,
			cycle+`?((all)?electric|driving|estimated|rated|combined|ev|max(imum)?)?range`+cycle+`?(combined)?|reichweite(wltp)?|autonomi[ea](wltp)?`),
		kilometres, "350 km or 220 mi", "ranges without a unit are taken as km",
	}
	consumption = rating{
		starts(`(average|energy)?(consumption|efficiency)`,
			cycle+`?(average|avg|mean|combined|real)?(energy|electric(ity)?|power)?(consumption|efficiency)`+cycle+`?(combined|real)?|(strom)?verbrauch|consommation|consumo`),
		kWhPerDistance, "17 kWh/100km or 170 Wh/km", "consumptions without a unit are taken as kWh/100 km, if they can be",
	}
	acPower = power(`(max(imum)?)?(ac(max)?`+charging+`?(power|limit|rate|speed)?|`+charging+`?powerac|onboardcharger(power)?)`, `acladeleistung|ladeleistungac`)
	dcPower = power(`(max(imum)?)?(dc(max)?(fast)?`+charging+`?(power|limit|rate|speed)?|`+charging+`?powerdc|(fast|rapid)`+charging+`power(dc)?|fast`+charging+`)`,
		`dcladeleistung|ladeleistungdc`, `maxpower`)
	// dcSpeed is the range that fast charging adds in an hour, which some lists give in place of a power.
	dcSpeed = rating{starts(`fast` + charging + `(speed)?`), kilometresPerHour, "670 km/h", "speeds of fast charging without a unit are taken as km/h, not kW"}
	count   = rating{
		starts(`count|(numberof)?registrations|(numberof)?vehicles|number|quantity|stock`), func(string) conversion { return nil }, "1200", "",
	}
)

func power(headings ...string) rating {
	return rating{starts(headings...), thousandsOf(measure.Power), "11 kW", "powers without a unit are taken as kW"}
}

func starts(patterns ...string) (compiled []*regexp.Regexp) {
	for _, pattern := range patterns {
		start := regexp.MustCompile(`^(` + pattern + `)`)
		start.Longest()
		compiled = append(compiled, start)
	}
	return compiled
}

// afterUnit matches the words that may follow a heading's unit, as in "Battery kWh (usable)".
var afterUnit = regexp.MustCompile(`^(.+)(usable|useable|net|gross|nominal|total|real|[ad]c|` + cycle + `)$`)

// heads returns the conversion that a heading's key implies, which is nil if it names no unit, and whether it has the
// stem and then nothing but a unit.
func (r *rating) heads(stem *regexp.Regexp, key string) (convert conversion, matches bool) {
	start := stem.FindString(key)
	if start == "" {
		return nil, false
	}
	unit := strings.TrimPrefix(key[len(start):], "in")
	if unit == "" {
		return nil, true
	}
	convert = r.unit(unit)
	return convert, convert != nil
}

// keysOf returns the key of a heading, and that key again with any last word that qualifies it moved to the front.
func keysOf(heading string) []string {
	if strings.Contains(heading, "%") {
		return nil
	}
	key := table.Key(heading)
	if m := afterUnit.FindStringSubmatch(key); m != nil {
		return []string{key, m[2] + m[1]}
	}
	return []string{key}
}

func times(factor float64) conversion {
	return func(value float64) float64 { return float64(value * factor) }
}

// thousandsOf converts to kW or kWh.
func thousandsOf(kind measure.Kind) func(string) conversion {
	return func(key string) conversion {
		if r, isUnit := measure.Alone(key); isUnit && r.Kind == kind {
			return times(r.Scale / 1000)
		}
		return nil
	}
}

func kilometres(key string) conversion {
	if size, isLength := measure.Kilometres(key); isLength {
		return times(size)
	}
	return nil
}

func kilometresPerHour(key string) conversion {
	if r, isUnit := measure.Alone(key); isUnit && r.Kind == measure.Speed {
		return kilometres(map[string]string{"km/h": "km", "mph": "mi"}[r.Symbol])
	}
	return nil
}

func kWhPerDistance(key string) conversion {
	if unit, isConsumption := measure.ConsumptionOf(key); isConsumption {
		return unit.KWhPer100Km
	}
	return nil
}

package mixed

import (
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"reflect"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"chargesim.dev/chargesim/api/v1alpha1"
)

// setting is a field that is changed as a whole: a single value, a list of values, or a range.
type setting struct {
	// pattern is the path with empty brackets.
	path, pattern string
	value         reflect.Value
	// contexts are the classes that the setting is in, such as "policy Nearest" or "in a Lot".
	contexts []string
	// siblings has a bit for each field that is set in the enclosing struct.
	siblings uint64
}

// settingsOf returns every setting of a spec, set or not, whose enclosing part is there. It finds them by reflection, so
// a new field is covered as soon as the generator sets it.
func settingsOf(spec *v1alpha1.Model) (all []setting) {
	var visit func(at setting)
	visit = func(at setting) {
		if isSetting(at.value.Type()) {
			all = append(all, at)
			return
		}
		switch value := reflect.Indirect(at.value); value.Kind() {
		case reflect.Slice:
			for i := range value.Len() {
				visit(setting{fmt.Sprintf("%s[%d]", at.path, i), at.pattern + "[]", value.Index(i), at.contexts, 0})
			}
		case reflect.Struct:
			contexts := slices.Concat(at.contexts, contextsOf(value.Addr().Interface()))
			var siblings uint64
			for i := range value.NumField() {
				if kind := value.Field(i).Kind(); !value.Field(i).IsZero() && kind != reflect.Struct {
					siblings |= 1 << i
				}
			}
			for i := range value.NumField() {
				name, _, _ := strings.Cut(value.Type().Field(i).Tag.Get("json"), ",")
				visit(setting{strings.Trim(at.path+"."+name, "."), strings.Trim(at.pattern+"."+name, "."), value.Field(i), contexts, siblings})
			}
		default:
		}
	}
	visit(setting{value: reflect.ValueOf(spec)})
	return all
}

func isSetting(t reflect.Type) bool {
	if t.Kind() == reflect.Pointer || t.Kind() == reflect.Slice {
		t = t.Elem()
	}
	if t.Kind() != reflect.Struct {
		return true
	}
	_, isRange := t.FieldByName("Min")
	return isRange
}

// everywhere is the context of every setting.
const everywhere = "any scenario"

// contextsOf returns the classes that a part of a spec, given as a pointer, puts its settings in.
func contextsOf(part any) (contexts []string) {
	add := func(holds bool, name string) {
		if holds {
			contexts = append(contexts, name)
		}
	}
	switch part := part.(type) {
	case *v1alpha1.Model:
		m := part.WithDefaults()
		lots := slices.ContainsFunc(m.Stations, func(g v1alpha1.StationGroup) bool { return g.Kind == v1alpha1.Lot })
		contexts = []string{everywhere, "policy " + string(m.Selection.Policy), "mode " + string(m.Information.Mode)}
		add(m.Selection.Policy == v1alpha1.TimeSlots, "assignment "+string(m.Selection.TimeSlots.Assignment))
		add(m.Information.Reservations != v1alpha1.Cellular, "reservations by relay")
		add(len(m.Fleets) == 0, "no fleets")
		add(len(m.Arrivals)+len(m.Sessions) == 0, "only fleets")
		add(len(m.Fleets)+len(m.Arrivals) == 0, "only sessions")
		add(lots, "lots")
		add(m.Districts.Count == 1, "one district")
		add(!*m.EnergyControl, "no energy control")
		add(m.MobileStorage != nil, "mobile storage")
		add(m.Feeder != nil && m.Feeder.LimitToHeadroom, "headroom")
	case *v1alpha1.Fleet:
		add(part.Daily != nil, "in a daily fleet")
		add(part.Routine != nil, "in a fleet with a routine")
		add(part.Plans != nil, "in a fleet with plans")
		add(part.Provider != nil, "in a fleet of providers")
		add(part.Daily == nil && part.Routine == nil && part.Plans == nil && part.Provider == nil, "in a roaming fleet")
		add(part.ChargeParked != nil, "in a fleet that charges parked")
		add(part.Models != nil, "in a fleet with models")
	case *v1alpha1.Arrivals:
		add(part.Station != "", "in arrivals at a station")
		add(part.Station == "", "in arrivals who choose")
		add(part.Energy != nil, "in arrivals without vehicles")
	case *v1alpha1.StationGroup:
		add(part.Kind == v1alpha1.Lot, "in a Lot")
		add(part.Kind != v1alpha1.Lot && part.Site == nil, "in stations without a site")
		add(part.From != nil, "in stations from a list")
		add(part.FromLog != nil, "in stations from a log")
		add(part.From == nil && part.FromLog == nil, "in stations without a file")
	case *v1alpha1.Site:
		add(part.Schedule != "", "in a site with schedule "+string(part.Schedule))
		add(part.Transformer == "" && part.GridLimit == nil, "in a site without a limit")
	case *v1alpha1.MobileStorage:
		add(part.Plan != "", "in storage plan "+string(part.Plan))
	}
	return contexts
}

// seenValues has, by pattern, some of the values that settings have had in the scenarios so far, as JSON. A setting that
// a scenario leaves out is given one of them, which tries it in contexts where the generator would not think of it.
type seenValues map[string][]string

func (seen seenValues) learn(spec *v1alpha1.Model) {
	const most = 12
	for _, s := range settingsOf(spec) {
		if s.value.IsZero() || len(seen[s.pattern]) == most {
			continue
		}
		if text := s.String(); !slices.Contains(seen[s.pattern], text) {
			seen[s.pattern] = append(seen[s.pattern], text)
		}
	}
}

func (s setting) String() string {
	text, _ := json.Marshal(s.value.Interface()) // A spec has nothing that cannot be encoded.
	return string(text)
}

var (
	amount   = regexp.MustCompile(`[0-9]+(\.[0-9]+)?`)
	quantity = regexp.MustCompile(`^(\[|\{"min":)?("-?[0-9.]+[A-Za-z/% ]*"|[0-9]+)([],}]|$)`)
)

// farFrom returns a value, as JSON, that differs much from the present one, or "" if it knows of none. The value may
// be null, and may well be invalid.
func (seen seenValues) farFrom(s setting, random *rand.Rand) string {
	now := s.String()
	switch {
	case now == "true":
		return "false"
	case now == "false":
		return "true"
	case !s.value.IsZero() && quantity.MatchString(now):
		return rescaled(now, s.value.Kind() == reflect.Slice, random)
	}
	others := slices.DeleteFunc(slices.Clone(seen[s.pattern]), func(text string) bool { return text == now })
	if len(others) == 0 && s.value.IsZero() {
		return ""
	}
	if len(others) == 0 {
		return "null"
	}
	return others[random.IntN(len(others))]
}

// rescaled multiplies the numbers in a value. Each entry of a list has a factor of its own, since the entries may be
// weights.
func rescaled(value string, isList bool, random *rand.Rand) string {
	factors := []float64{0.02, 0.2, 0.6, 1.6, 5}
	factor := factors[random.IntN(len(factors))]
	return amount.ReplaceAllStringFunc(value, func(digits string) string {
		if isList {
			factor = factors[random.IntN(len(factors))]
		}
		number, _ := strconv.ParseFloat(digits, 64)
		if number *= factor; number == 0 {
			number = 5
		}
		if !strings.Contains(value, `"`) {
			return strconv.Itoa(int(number))
		}
		return strings.TrimRight(strings.TrimRight(strconv.FormatFloat(number, 'f', 4, 64), "0"), ".")
	})
}

// specWith returns a copy of a spec in which a setting has a value, given as JSON, or is left out for null.
func specWith(spec *v1alpha1.Model, s setting, value string) (*v1alpha1.Model, error) {
	kept := reflect.ValueOf(s.value.Interface())
	defer s.value.Set(kept)
	s.value.SetZero()
	err := json.Unmarshal([]byte(value), s.value.Addr().Interface())
	return spec.DeepCopy(), err
}

package unused

import (
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"

	"sigs.k8s.io/yaml"

	"chargesim.dev/chargesim/api/v1alpha1"
)

const town = `
duration: 12h
map: {grid: {width: 2km, height: 2km, block: 200m}}
fleets: [{name: cars, count: 9, battery: 30kWh, range: 160km}]
stations: [{name: hubs, count: 2, chargers: [{count: 2, power: 50kW}]}]
`

// townWith returns the town with some YAML read over it. An entry of a list keeps the fields that the YAML does not name.
func townWith(t *testing.T, changes string) *v1alpha1.Model {
	t.Helper()
	spec := &v1alpha1.Model{}
	for _, text := range []string{town, changes} {
		if err := yaml.UnmarshalStrict([]byte(text), spec); err != nil {
			t.Fatal(err)
		}
	}
	if err := spec.Validate("spec"); err != nil {
		t.Fatalf("%v with %s", err, changes)
	}
	return spec
}

func pathsOf(warnings []string) string {
	var paths []string
	for _, warning := range warnings {
		path, _, _ := strings.Cut(warning, ":")
		paths = append(paths, strings.TrimPrefix(path, "spec."))
	}
	return strings.Join(paths, " ")
}

func TestAFieldDrawsAWarningOnlyWhereItDoesNothing(t *testing.T) {
	const pinned = "fleets: null, arrivals: [{name: a, rate: 9/h, station: hubs, energy: {mean: 9kWh}}]"
	for changes, want := range map[string]string{
		"{}": "",
		"selection: {threeLevel: {travelWeight: 10%}}":                                                  "selection.threeLevel",
		"selection: {policy: ThreeLevel, threeLevel: {travelWeight: 10%}}":                              "",
		"selection: {policy: TimeSlots, drivers: {noShow: 5%, reject: 5%}, timeSlots: {nodeBudget: 9}}": "selection.timeSlots.nodeBudget selection.drivers.reject",
		"selection: {lostIfUnserved: 2h, askAgainAfter: 1m}":                                            "selection.lostIfUnserved",
		"{selection: {lostIfUnserved: 2h, askAgainAfter: 1m}, " + pinned + "}":                          "selection.askAgainAfter",
		"{temperature: 0C, selection: {policy: ShortestQueue}, " + pinned + "}":                         "temperature selection.policy",
		"information: {publishEvery: 1m, relays: {buses: {routes: 1}}}":                                 "information.publishEvery information.relays",
		"information: {mode: Broadcast}":                                                                "information.mode",
		"{information: {mode: Broadcast}, selection: {policy: EarliestAvailable}}":                      "",
		"v2v: {matching: Batch}":                                                              "v2v",
		"startDay: Saturday":                                                                  "startDay",
		"{startDay: Saturday, fleets: [{routine: {}}]}":                                       "",
		"{startDay: Saturday, stations: [{openingHours: Mo-Fr 08:00-18:00}]}":                 "",
		"fleets: [{maxACPower: 7kW, plugs: CCS}]":                                             "fleets[0].maxACPower fleets[0].plugs",
		"{fleets: [{maxACPower: 7kW}], stations: [{chargers: [{plugs: Type2}]}]}":             "",
		"fleets: [{chargeParked: {}}]":                                                        "fleets[0].chargeParked",
		"fleets: [{chargeParked: {}, pause: {min: 0m, max: 30m}}]":                            "",
		"stations: [{site: {schedule: Even}}]":                                                "stations[0].site.schedule",
		"stations: [{site: {schedule: Even, transformer: 60kW}}]":                             "",
		"stations: [{site: {schedule: LeastLaxity, transformer: 60kW}}]":                      "stations[0].site.schedule",
		"stations: [{site: {battery: {capacity: 9kWh, power: 9kW}}}]":                         "stations[0].site.battery",
		"stations: [{site: {solar: {constant: 9kW, column: east}}}]":                          "stations[0].site.solar.column",
		"stations: [{sharedPower: 100kW}]":                                                    "stations[0].sharedPower",
		"stations: [{sharedPower: 99kW}]":                                                     "",
		"stations: [{price: {idlePerHour: '5'}}]":                                             "stations[0].price.idlePerHour",
		"{stations: [{price: {idlePerHour: '5'}}], fleets: [{overstay: {min: 1m, max: 9m}}]}": "",
		// These are the defaults, in other words.
		"{information: {publishEvery: 5m}, v2v: {matching: Greedy}, startDay: Monday, selection: {lostIfUnserved: 60m}}": "",
	} {
		spec := townWith(t, changes)
		warnings := Warnings(spec)
		if got := pathsOf(warnings); got != want {
			t.Errorf("%s draws warnings of %q, want %q", changes, got, want)
		}
		// A result's spec.yaml has the defaults filled in, and can be run again.
		if again := Warnings(spec.WithDefaults()); !slices.Equal(again, warnings) {
			t.Errorf("%s draws %q with its defaults, and %q without", changes, again, warnings)
		}
		if slices.ContainsFunc(warnings, func(warning string) bool { return !IsWarning(warning) }) {
			t.Errorf("one of %q is not recognised", warnings)
		}
	}
}

func TestManyEntriesShareAWarning(t *testing.T) {
	spec := townWith(t, "stations: [{price: {idlePerHour: '5'}}]")
	for i := range 9 {
		spec.Stations = append(spec.Stations, spec.Stations[0])
		spec.Stations[i+1].Name = fmt.Sprint("more", i)
	}
	if got := Warnings(spec); len(got) != 3 || !strings.HasSuffix(got[2], "7 more like it)") {
		t.Errorf("ten groups draw %q", got)
	}
}

// A rule for a field that has been renamed would never hold.
func TestEveryRuleNamesFieldsOfTheAPI(t *testing.T) {
	known := map[string]bool{}
	var visit func(typ reflect.Type, pattern string)
	visit = func(typ reflect.Type, pattern string) {
		known[pattern] = true
		switch typ.Kind() {
		case reflect.Pointer:
			visit(typ.Elem(), pattern)
		case reflect.Slice:
			visit(typ.Elem(), pattern+"[]")
		case reflect.Struct:
			for i := range typ.NumField() {
				name, _, _ := strings.Cut(typ.Field(i).Tag.Get("json"), ",")
				known[typ.Name()+"."+name] = true
				visit(typ.Field(i).Type, strings.Trim(pattern+"."+name, "."))
			}
		default:
		}
	}
	visit(reflect.TypeFor[v1alpha1.Model](), "")
	for path := range rulesFor {
		if !known[path] {
			t.Errorf("the API has no field %s", path)
		}
	}
}

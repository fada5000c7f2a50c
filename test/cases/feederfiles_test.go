package cases_test

import (
	"bytes"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/input/inputtest"
	"chargesim.dev/chargesim/workers/input/inspect"
	"chargesim.dev/chargesim/workers/metrics"
	"chargesim.dev/chargesim/workers/model/modeltest"
	"chargesim.dev/chargesim/workers/prepare"
)

// In pv-at-night, a transformer of 400 kVA has 300 kW of load and 200 kW of solar panels. A lorry takes 250 kW from
// 20:00 to 23:00. By a two-bus solution, the loading is 1.3994 at 550 kW, 0.8840 at 350 kW, and 1 at 395.2 kW.
const pvAtNight = "calendar/pv-at-night/"

func withGeneration(scale v1alpha1.Scale) func(*v1alpha1.Model) {
	return func(spec *v1alpha1.Model) { spec.Feeder.Generation = scale }
}

// generatingFrom has full power between two hours of the day, and none outside them.
func generatingFrom(from, until int) func(*v1alpha1.Model) {
	hours := slices.Concat(make([]int32, from), slices.Repeat([]int32{7}, until-from), make([]int32, 24-until))
	return func(spec *v1alpha1.Model) { spec.Feeder.GenerationProfile = &v1alpha1.Shape{ByHour: hours} }
}

func feederHeadroom(t *testing.T, result *metrics.Result) string {
	return modeltest.Rows(t, result, metrics.HeadroomTable)[0]["headroomKWWithoutVehicles"]
}

// runPVWith runs pv-at-night with changes to the text of its feeder, and with sun.csv beside it.
func runPVWith(t *testing.T, feeder *strings.Replacer, sun []byte, changes ...func(*v1alpha1.Model)) *metrics.Result {
	folder, spec := t.TempDir(), load(t, pvAtNight+"s")
	inputtest.Must(t, os.CopyFS(folder, os.DirFS(filepath.Join("testdata", pvAtNight))))
	text, err := os.ReadFile(filepath.Join(folder, "pv.json"))
	inputtest.Must(t, err)
	inputtest.Must(t, os.WriteFile(filepath.Join(folder, "pv.json"), []byte(feeder.Replace(string(text))), 0o600))
	inputtest.Must(t, os.WriteFile(filepath.Join(folder, "sun.csv"), sun, 0o600))
	for _, change := range changes {
		change(spec)
	}
	return modeltest.Lockstep(t, withFiles(t, spec, folder), 1, 1)
}

func TestSolarPowerAtNightDrawsAnAlert(t *testing.T) {
	result := runFile(t, pvAtNight+"s")
	near(t, result, figures{"maxTransformerLoading": 0.884, "hoursOutsideLimits": 0})
	if room := feederHeadroom(t, result); room != "295.2" {
		t.Errorf("the headroom is %s", room)
	}
	for kW, result := range map[string]*metrics.Result{
		" 200 kW": result,
		" 100 kW": runFile(t, pvAtNight+"s", withGeneration("50%")),
		" 50 kW":  runFile(t, pvAtNight+"s", withGeneration("25%"), generatingFrom(8, 24)),
	} {
		if !slices.ContainsFunc(result.Alerts, func(a metrics.Alert) bool {
			return a.Kind == metrics.SolarAtNight && strings.Contains(a.Message, kW) &&
				strings.Contains(a.Message, "feeder.generationProfile ") && strings.Contains(a.Message, "feeder.generation ")
		}) {
			t.Errorf("the alerts for%s are %v", kW, result.Alerts)
		}
	}
	c, err := prepare.New(filesIn(filepath.Join("testdata", pvAtNight)), nil).City(t.Context(), load(t, pvAtNight+"s"))
	if inputtest.Must(t, err); !strings.Contains(strings.Join(c.Warnings, "\n"), "(first: sgen 0 (Roofs)) that would give 200 kW at night") {
		t.Errorf("before the run, the warnings are %q", c.Warnings)
	}
}

func TestPanelsThatAreDarkAtNightHideNoOverload(t *testing.T) {
	for name, change := range map[string]func(*v1alpha1.Model){"no generation": withGeneration("0%"), "daylight": generatingFrom(8, 16)} {
		result := runFile(t, pvAtNight+"s", change)
		near(t, result, figures{"maxTransformerLoading": 1.3994, "hoursOutsideLimits": 3})
		if room := feederHeadroom(t, result); room != "95.2" || alerts(result, metrics.SolarAtNight) || warns(result, "generat") {
			t.Errorf("with %s, the headroom is %s, and the warnings are %q", name, room, result.Warnings)
		}
		near(t, runFile(t, pvAtNight+"headroom", change), figures{"peakGridKW": 95.2, "energyDeliveredKWh": 3 * 95.2, "hoursOutsideLimits": 0})
	}
}

func TestGenerationFollowsTheClock(t *testing.T) {
	fromNoon := func(spec *v1alpha1.Model) { spec.StartTime = "12:00" }
	near(t, runFile(t, pvAtNight+"s", generatingFrom(8, 22), fromNoon), figures{"hoursOutsideLimits": 1})
	near(t, runFile(t, pvAtNight+"headroom", generatingFrom(8, 22), fromNoon), figures{"energyDeliveredKWh": 2*250 + 95.2, "hoursOutsideLimits": 0})
}

// The inverter logs nothing at night. On the run's date it gives half of its peak from 08:00 to 22:00, and the 450 kW
// that remain load the transformer by 1.1406.
func TestADatedGenerationProfileIsLinedUpWithTheRun(t *testing.T) {
	sun := bytes.NewBufferString("time,kW\n")
	for day, kW := range []int{80, 40, 80} {
		for hour := 8; hour < 22; hour++ {
			fmt.Fprintf(sun, "%s,%d\n", time.Date(2024, 1, 9+day, hour, 0, 0, 0, time.UTC).Format("2006-01-02 15:04"), kW)
		}
	}
	evening := func(spec *v1alpha1.Model) {
		spec.StartTime, spec.Duration = "19:00", "3h"
		spec.Feeder.GenerationProfile = &v1alpha1.Shape{ProfileFile: v1alpha1.ProfileFile{From: &v1alpha1.Source{File: "sun.csv"}}}
	}
	result := runPVWith(t, strings.NewReplacer(), sun.Bytes(), evening)
	if near(t, result, figures{"maxTransformerLoading": 1.1406, "hoursOutsideLimits": 2}); alerts(result, metrics.SolarAtNight) {
		t.Errorf("the alerts are %v", result.Alerts)
	}
}

func TestGeneratorsOfAnotherKindGetANoteAndNoAlert(t *testing.T) {
	const note = "taken to give 200 kW day and night"
	unknown := strings.NewReplacer("PV", "wye")
	if result := runPVWith(t, unknown, nil); !warns(result, note) || alerts(result, metrics.SolarAtNight) {
		t.Errorf("the warnings are %q", result.Warnings)
	}
	for _, change := range []func(*v1alpha1.Model){withGeneration("0%"), generatingFrom(0, 12)} {
		if result := runPVWith(t, unknown, nil, change); warns(result, "generat") {
			t.Errorf("the warnings are %q", result.Warnings)
		}
	}
	mixed := strings.NewReplacer(`[0], \"data\": [[1, 0.2,`, `[0, 1], \"data\": [[1, 0.03, 0, 1, true, \"CHP\", null], [1, 0.2,`)
	if result := runPVWith(t, mixed, nil, generatingFrom(8, 16)); !warns(result, "also applies to 30 kW") {
		t.Errorf("the warnings are %q", result.Warnings)
	}
}

func TestGenerationWithoutAGeneratorHasNoEffect(t *testing.T) {
	result := runFile(t, pvAtNight+"control", withGeneration("50%"), generatingFrom(8, 16))
	near(t, result, figures{"maxTransformerLoading": 1.3994})
	if !warns(result, "spec.feeder.generation: has no effect") || !warns(result, "spec.feeder.generationProfile: has no effect") {
		t.Errorf("the warnings are %q", result.Warnings)
	}
	if result := runFile(t, pvAtNight+"control"); warns(result, "generat") {
		t.Errorf("without the fields, the warnings are %q", result.Warnings)
	}
}

func TestInspectPointsOutSolarGenerators(t *testing.T) {
	s, err := describe(t, pvAtNight+"pv.json", inspect.Options{})
	if inputtest.Must(t, err); len(s.Notes) != 1 || !strings.Contains(s.Notes[0], "solar generators give 200 kW") || s.GenerationKW != 200 {
		t.Errorf("the generation is %v kW, with the notes %q", s.GenerationKW, s.Notes)
	}
}

// The figures are pandapower's. The feeder has a collapsed solution too, at 0.67033.
func TestAFeederThatNeedsItsGeneratorToHoldTheVoltage(t *testing.T) {
	s, err := describe(t, "readers/feeder-no-load-start/feeder.m", inspect.Options{})
	if inputtest.Must(t, err); !s.Solved || math.Abs(s.MinVoltagePerUnit-0.98315) > 1e-5 || s.LossesKW != 63.722 {
		t.Errorf("got %+v", s.Flow)
	}
}

func TestATapWithoutANeutralOrATypeGetsTheSameNote(t *testing.T) {
	var notes []string
	for _, name := range []string{"noneutral", "notype"} {
		s, err := describe(t, "readers/tap-neutral-missing/"+name+".json", inspect.Options{})
		if inputtest.Must(t, err); s.MinVoltagePerUnit != 0.976247 || !warns(runFile(t, "readers/tap-neutral-missing/"+name), "taps off neutral") {
			t.Errorf("%s leaves %v, or its run does not warn", name, s.MinVoltagePerUnit)
		}
		notes = append(notes, s.Notes...)
	}
	if len(notes) != 2 || notes[0] != notes[1] || !strings.Contains(notes[0], "tap_neutral") {
		t.Errorf("the notes are %q", notes)
	}
}

func TestADailyDemandChargeIsRefusedUnderEitherKey(t *testing.T) {
	const folder, refusal = "readers/urdb-plural-units/", `flatdemandstructure is in "kW daily", which is not modelled`
	for _, name := range []string{"singular.json", "plural.json"} {
		_, err := describe(t, folder+name, inspect.Options{})
		inputtest.Refused(t, err, refusal)
	}
	_, err := prepare.New(filesIn(filepath.Join("testdata", folder)), nil).City(t.Context(), load(t, folder+"plural"))
	inputtest.Refused(t, err, refusal)
}

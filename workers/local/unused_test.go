package local

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"chargesim.dev/chargesim/workers/internal/unused"
	"chargesim.dev/chargesim/workers/sweep"
)

// village has a setting that only ThreeLevel uses.
const village = `{duration: 1h, map: {grid: {width: 1km, height: 1km, block: 500m}},
  arrivals: [{name: passing, rate: 4/h, energy: {mean: 5kWh}}, {name: local, station: hubs, rate: 1/h, energy: {mean: 5kWh}}],
  stations: [{name: hubs, count: 2, chargers: [{count: 2, power: 50kW}]}], selection: {threeLevel: {travelWeight: 50%}}}`

func TestValidateRunAndTheStatusNameTheSameUnusedFields(t *testing.T) {
	const (
		policies = "{name: policy, path: selection.policy, values: [Nearest, ThreeLevel]}"
		speeds   = ".speed', values: [{min: 9km/h, max: 9km/h}, {min: 50km/h, max: 50km/h}]}"
	)
	sweepOf := func(rest string) string { return "kind: Sweep\nspec: {template: " + village + ", " + rest + "}" }
	for _, c := range []struct{ name, manifest, want string }{
		{"a Scenario", "kind: Scenario\nspec: " + village, "spec.selection.threeLevel"},
		{"a field that works at one point", sweepOf("axes: [" + policies + "]"), ""},
		{"a field that works at no point", sweepOf("axes: [{name: policy, path: selection.policy, values: [Nearest, ShortestQueue]}]"), "spec.template.selection.threeLevel"},
		{
			"an axis that starts at the default",
			sweepOf("axes: [" + policies + ", {name: again, path: selection.askAgainAfter, values: [15m, 1h]}]"), "spec.template.selection.askAgainAfter",
		},
		{"an axis over one entry", sweepOf("axes: [" + policies + ", {name: speed, path: 'arrivals[local]" + speeds + "]"), "spec.template.arrivals[local].speed"},
		{"an axis over every entry", sweepOf("axes: [" + policies + ", {name: speed, path: 'arrivals[*]" + speeds + "]"), ""},
		{
			"a search", sweepOf("objective: {minimize: lostHours}, siting: {budget: '1', maxTrials: 12, candidates: {count: 2}, " +
				"options: [{name: post, cost: '1', chargers: [{count: 1, power: 11kW}]}]}"), "spec.template.selection.threeLevel",
		},
	} {
		path := filepath.Join(t.TempDir(), "manifest.yaml")
		if err := os.WriteFile(path, []byte("apiVersion: chargesim.dev/v1alpha1\nmetadata: {name: village}\n"+c.manifest), 0o600); err != nil {
			t.Fatal(err)
		}
		jobs, err := Open(path, Options{Threads: 1})
		if err != nil {
			t.Fatalf("%s: %v", c.name, err)
		}
		validated, err := jobs[0].Validate(t.Context())
		if err != nil {
			t.Fatalf("%s: %v", c.name, err)
		}
		outcome, err := jobs[0].Run(t.Context())
		if err != nil {
			t.Fatalf("%s: %v", c.name, err)
		}
		var status []string
		if outcome.Sweep != nil {
			status = outcome.Sweep.Status.Warnings
		} else {
			status = outcome.Scenario.Status.Warnings
		}
		for where, warnings := range map[string][]string{"validate": validated, "run": outcome.Warnings(), "the status": status} {
			var fields []string
			for _, warning := range warnings {
				if field, _, _ := strings.Cut(warning, ":"); unused.IsWarning(warning) {
					fields = append(fields, field)
				}
			}
			if got := strings.Join(fields, " "); got != c.want {
				t.Errorf("%s: %s warns of %q, want %q", c.name, where, got, c.want)
			}
		}
	}
}

func TestTheSamplesSetNoUnusedField(t *testing.T) {
	samples := filepath.Join("..", "..", "config", "samples")
	top, _ := filepath.Glob(filepath.Join(samples, "*.yaml"))
	below, _ := filepath.Glob(filepath.Join(samples, "*", "*.yaml"))
	if len(top) == 0 {
		t.Fatal("there are no samples")
	}
	for _, path := range slices.Concat(top, below) {
		m, err := ReadManifest(path)
		if err != nil {
			t.Fatal(err)
		}
		for _, document := range m.Documents {
			var warnings []string
			if document.Scenario != nil {
				warnings = unused.Warnings(&document.Scenario.Spec.Model)
			} else if plan, err := sweep.New(&document.Sweep.Spec); err != nil {
				t.Fatal(err)
			} else {
				warnings = plan.Warnings()
			}
			if len(warnings) > 0 {
				t.Errorf("%s draws %q", path, warnings)
			}
		}
	}
}

package cases_test

import (
	"slices"
	"testing"

	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/input/inputtest"
	"chargesim.dev/chargesim/workers/model"
	"chargesim.dev/chargesim/workers/model/modeltest"
)

// Correcting the times must not change what happens in the first release's examples.
func TestTheReleasedExamplesKeepTheirCounts(t *testing.T) {
	names := []string{"trips", "requests", "completed", "energyDeliveredKWh", "peakGridKW"}
	for name, want := range map[string][]string{
		"downtown":  {"17212", "812", "736", "14060.569", "1674"},
		"nanjing":   {"182930", "11898", "11620", "208515.733", "23729.467"},
		"queue":     {"0", "167925", "167923", "2521504.131", "450"},
		"bus-relay": {"19332", "1078", "1020", "13135.81", "1674"},
	} {
		t.Run(name, func(t *testing.T) {
			result := modeltest.Lockstep(t, example(t, name), 1, 1)
			for i, metric := range names {
				if result.Metrics[metric] != want[i] {
					t.Errorf("%s: %s is %s, and was %s", name, metric, result.Metrics[metric], want[i])
				}
			}
		})
	}
}

// example makes a Scenario of config/examples ready to run.
func example(t testing.TB, name string, changes ...func(*v1alpha1.Model)) *model.Model {
	spec := read(t, inputtest.Example(t, name))
	for _, change := range changes {
		change(spec)
	}
	return withFiles(t, spec, "")
}

// Each run checks both of its ledgers.
func TestTheTownAndThePlansGiveOneDigestOnAnyShards(t *testing.T) {
	for _, name := range []string{"town", "plans"} {
		t.Run(name, func(t *testing.T) {
			m := example(t, name)
			whole := modeltest.Lockstep(t, m, 1, 1)
			if split := modeltest.Lockstep(t, m, 3, 2); split.Digest != whole.Digest || whole.Metrics["stranded"] != "0" {
				t.Errorf("%s gives %v on one shard, and %v on three", name, whole.Metrics, split.Metrics)
			}
			if name == "plans" && whole.Metrics["trips"] != "7863" {
				t.Errorf("7863 legs, of which 36 end just over 500 m from a road, are %s trips, with the warnings %q", whole.Metrics["trips"], whole.Warnings)
			}
		})
	}
}

func TestAltonaAndTheVillageGiveOneDigestOnAnyShards(t *testing.T) {
	for _, name := range []string{"altona", "village"} {
		t.Run(name, func(t *testing.T) {
			m := example(t, name)
			whole := modeltest.Lockstep(t, m, 1, 1)
			if split := modeltest.Lockstep(t, m, 3, 2); split.Digest != whole.Digest || whole.Metrics["completed"] == "0" {
				t.Errorf("%s gives %v on one shard, and %v on three", name, whole.Metrics, split.Metrics)
			}
			if name == "altona" && (whole.Metrics["stationRankCorrelation"] == "" || slices.Contains(whole.Undefined, "stationRankCorrelation")) {
				t.Errorf("the log's sites have not joined the posts: %q", whole.Warnings)
			}
		})
	}
}

package modeltest

import (
	"reflect"
	"testing"

	"chargesim.dev/chargesim/workers/metrics"
	"chargesim.dev/chargesim/workers/model"
	"chargesim.dev/chargesim/workers/selection"
)

func TestRandomSpecsAreValidAndTakeEveryPolicyInTurn(t *testing.T) {
	if len(Policies) != len(selection.Policies) {
		t.Fatalf("%d of %d policies are listed", len(Policies), len(selection.Policies))
	}
	seen := map[string]bool{}
	for seed := range uint64(60) {
		text := Random(seed)
		if policy := Spec(t, text).Selection.Policy; policy != Policies[int(seed)%len(Policies)] || text != Random(seed) || seen[text] {
			t.Fatalf("seed %d has the wrong policy, does not repeat, or is the same as an earlier seed:\n%s", seed, text)
		}
		seen[text] = true
	}
}

func TestLockstepShowsEveryShardUntilTheEndAndAgreesWithRun(t *testing.T) {
	spec, done := Spec(t, Random(1)), 0
	got := Lockstep(t, New(t, spec), 3, 2, func(shards []*model.Shard) {
		for _, shard := range shards {
			if shard.Done() {
				done++
			}
		}
	})
	if want := Run(t, spec); got.Digest != want.Digest || len(got.Shards) != 3 || done != 3 {
		t.Errorf("the digests are %s and %s, and %d of %d shards were seen done", got.Digest, want.Digest, done, len(got.Shards))
	}
}

func TestRowsAndMetricsAreReadByName(t *testing.T) {
	result := &metrics.Result{Metrics: map[string]string{"trips": "2.5"}, Tables: []metrics.Table{
		{Name: "other"}, {Name: "wanted", Columns: []metrics.Column{{Name: "a"}, {Name: "b"}}, Rows: [][]string{{"1.5", ""}}},
	}}
	rows := Rows(t, result, "wanted")
	if !reflect.DeepEqual(rows, []Row{{"a": "1.5", "b": ""}}) || rows[0].Number("a") != 1.5 || rows[0].Number("b") != -1 || Metric(t, result, "trips") != 2.5 {
		t.Errorf("the rows are %v", rows)
	}
}

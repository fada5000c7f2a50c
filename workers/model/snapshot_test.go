package model_test

import (
	"bytes"
	"errors"
	"strings"
	"testing"

	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/engine"
	"chargesim.dev/chargesim/workers/model"
	"chargesim.dev/chargesim/workers/model/modeltest"
)

func snapshotOf(t *testing.T, shard *model.Shard) []byte {
	t.Helper()
	var saved bytes.Buffer
	if err := shard.Snapshot(&saved); err != nil {
		t.Fatal(err)
	}
	return saved.Bytes()
}

func TestRestoringEveryShardHalfWayLeavesTheDigestAlone(t *testing.T) {
	eachSeed(t, 0, 1, 20, func(t *testing.T, spec *v1alpha1.Model) {
		m, restored := modeltest.New(t, spec), false
		got := modeltest.Lockstep(t, m, 2, 2, func(shards []*model.Shard) {
			if restored || shards[0].Edge() < m.Duration()/2 {
				return
			}
			restored = true
			for i, shard := range shards {
				var err error
				if shards[i], err = m.Restore(bytes.NewReader(snapshotOf(t, shard)), i, 2, 2); err != nil {
					t.Fatal(err)
				}
			}
		})
		if want := modeltest.Lockstep(t, m, 1, 1); got.Digest != want.Digest || !restored {
			t.Errorf("after a restore the metrics are %v, want %v", got.Metrics, want.Metrics)
		}
	})
}

func TestASnapshotOfAnotherModelOrAPartOfOneIsRefused(t *testing.T) {
	m := modeltest.New(t, modeltest.Spec(t, shuttle))
	shard := m.NewShard(0, 1, 1)
	shard.RunLane(0)
	if _, err := shard.Advance(shard.Close(0)); err != nil {
		t.Fatal(err)
	}
	saved := snapshotOf(t, shard)
	for old, other := range map[string]string{"count: 3": "count: 4", "[{node: west}]": "[{node: west}, {node: east}]", "duration: 5m": "duration: 5m\nselection: {policy: ShortestQueue}"} {
		if _, err := modeltest.New(t, modeltest.Spec(t, strings.Replace(shuttle, old, other, 1))).Restore(bytes.NewReader(saved), 0, 1, 1); !errors.Is(err, engine.ErrMalformed) {
			t.Errorf("with %q the error is %v", other, err)
		}
	}
	for _, size := range []int{0, len(saved) / 2, len(saved) - 1} {
		if _, err := m.Restore(bytes.NewReader(saved[:size]), 0, 1, 1); err == nil {
			t.Errorf("%d of %d bytes are restored", size, len(saved))
		}
	}
}

package release_test

import (
	"context"
	"errors"
	"log/slog"
	"strings"
	"sync"
	"testing"

	"chargesim.dev/chargesim/api/manifest"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/model"
	"chargesim.dev/chargesim/workers/pod"
	"chargesim.dev/chargesim/workers/prepare"
	"chargesim.dev/chargesim/workers/simulate"
	"chargesim.dev/chargesim/workers/source"
	"chargesim.dev/chargesim/workers/transport"
)

// The run of town.yaml that the release left with two checkpoints and its parts.
var halfScenario = transport.RunID{UID: "half-scenario", Revision: "r1"}

const (
	releasedFence = 7
	shards        = 2
)

// modelOf returns today's model of a released Scenario, whose files are in a folder.
func (r release) modelOf(t *testing.T, name, inputs string) *model.Model {
	parsed, err := manifest.Parse(name, read(t, r, name))
	check(t, err)
	spec := &parsed.Documents[0].Scenario.Spec.Model
	c, err := prepare.New(source.Local{Dir: inputs}.Open, nil).City(t.Context(), spec)
	check(t, err)
	m, err := model.New(spec, c)
	check(t, err)
	return m
}

// town returns today's model of the unfinished run, and the digest that it must give.
func (r release) town(t *testing.T) (*model.Model, string) {
	m := r.modelOf(t, "inputs/town.yaml", r.unpacked(t, "inputs"))
	if r.sameEngine(t) {
		return m, r.provenance(t, "town").Digest
	}
	result, err := simulate.Whole(t.Context(), m, 1, nil)
	check(t, err)
	return m, result.Digest
}

// refused takes the error of reading the release's state, and says whether it was refused. The release's own engine
// must accept the state, and any other engine must refuse it as another's.
func (r release) refused(t *testing.T, err error) bool {
	t.Helper()
	if r.sameEngine(t) {
		check(t, err)
	} else if !errors.Is(err, simulate.ErrOtherEngine) || errors.Is(err, simulate.ErrDamaged) {
		t.Fatalf("want %q, got: %v", simulate.ErrOtherEngine, err)
	}
	return err != nil
}

func TestReleasedPartsMergeOrAreOfAnotherEngine(t *testing.T) {
	forEach(t, releases(t), func(t *testing.T, r release) {
		_, store := r.restoredNATS(t)
		data := store.Run(halfScenario)
		m, digest := r.town(t)
		result, err := simulate.Merge(m, [][]byte{stored(t, data.Part(releasedFence, 0)), stored(t, data.Part(releasedFence, 1))})
		if !r.refused(t, err) && result.Digest != digest {
			t.Errorf("the parts give %s, and a whole run %s", result.Digest, digest)
		}
	})
}

// Gob drops a field that was renamed without an error, so only the digest shows that all of the state was read.
func TestStatesOfManyModelsGiveTheirDigestsOrAreOfAnotherEngine(t *testing.T) {
	forEach(t, releasesSince(t, "0.2.0"), func(t *testing.T, r release) {
		inputs := r.unpacked(t, "inputs")
		for _, folder := range r.names(t, "states/*/*") {
			name := strings.TrimPrefix(folder, "states/")
			t.Run(name, func(t *testing.T) {
				m, digest := r.modelOf(t, name, inputs), string(read(t, r, folder+"/digest"))
				merge := func(from string, part []byte) {
					if result, err := simulate.Merge(m, [][]byte{part}); !r.refused(t, err) && result.Digest != digest {
						t.Errorf("the %s gives %s, want %s", from, result.Digest, digest)
					}
				}
				merge("part", read(t, r, folder+"/part"))
				var resumed []byte
				err := simulate.Shard(t.Context(), m, simulate.Options{
					Count: 1, Threads: 1, Resume: read(t, r, folder+"/checkpoint"),
					Finish: func(_ context.Context, part []byte) error { resumed = part; return nil },
				})
				if !r.refused(t, err) {
					merge("checkpoint", resumed)
				}
			})
		}
	})
}

// The test takes the operator's place, and starts each attempt from the latest checkpoint.
func TestAnUnfinishedScenarioResumesOrStartsOver(t *testing.T) {
	forEach(t, releases(t), func(t *testing.T, r release) {
		broker, store := r.restoredNATS(t)
		access, err := broker.Access(namespace)
		check(t, err)
		data := store.Run(halfScenario)
		if agreed, err := data.Agree(t.Context(), "an input", "another checksum"); err != nil || agreed != "its checksum" {
			t.Errorf("the workers now agree on %q: %v", agreed, err)
		}
		for left := 2; ; left-- {
			checkpoints, err := data.Checkpoints(t.Context(), shards)
			if err != nil || len(checkpoints) != left {
				t.Fatalf("the checkpoints are %v, want %d: %v", checkpoints, left, err)
			}
			order, unusable := pod.ShardOrder{Count: shards, Fence: uint64(100 + left)}, false
			if left > 0 {
				order.Resume = &checkpoints[0]
				unusable = r.refused(t, simulate.VerifyCheckpoint(stored(t, data.CheckpointFile(checkpoints[0], 0))))
			}
			err = attempt(t, access, order)
			if !unusable {
				check(t, err)
				break
			}
			// This reason costs no retry. The second shard may find the checkpoint already discarded.
			if exit, ok := errors.AsType[*pod.ExitError](err); !ok || exit.Reason != v1alpha1.ReasonCheckpointDamaged ||
				!strings.Contains(err.Error(), simulate.ErrOtherEngine.Error()) {
				t.Fatalf("the attempt ended with: %v", err)
			}
		}
		summary, err := pod.ReadSummary(t.Context(), data)
		if _, digest := r.town(t); err != nil || summary.Scenario.Digest != digest {
			t.Errorf("the run gives %q, want %s: %v", summary.Scenario.Digest, digest, err)
		}
	})
}

func attempt(t *testing.T, access transport.Access, order pod.ShardOrder) error {
	var pods sync.WaitGroup
	exits := make([]error, order.Count)
	for index := range exits {
		worker := pod.Worker{
			Order: pod.Order{Name: "town", Run: halfScenario, Shards: &order}, Access: access, Index: index,
			Patience: patience, Log: slog.New(slog.DiscardHandler),
		}
		pods.Go(func() { exits[index] = worker.Run(t.Context()) })
	}
	pods.Wait()
	return errors.Join(exits...)
}

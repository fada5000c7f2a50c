package main

import (
	"context"
	"encoding/json"
	"errors"
	"sync"
	"time"

	"golang.org/x/sync/errgroup"
	"k8s.io/apimachinery/pkg/apis/meta/v1/unstructured"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/model"
	"chargesim.dev/chargesim/workers/pod"
	"chargesim.dev/chargesim/workers/prepare"
	"chargesim.dev/chargesim/workers/simulate"
	"chargesim.dev/chargesim/workers/source"
	"chargesim.dev/chargesim/workers/sweep"
	"chargesim.dev/chargesim/workers/transport"
	"chargesim.dev/chargesim/workers/trial"
)

// everyWindow is a time between checkpoints that any window outlasts.
const everyWindow = time.Nanosecond

// preparer reads uploads from the inputs.
func (r recording) preparer() *prepare.Preparer {
	return prepare.New(func(ctx context.Context, from v1alpha1.Source) ([]byte, error) {
		return source.Local{Dir: r.path("inputs")}.Open(ctx, v1alpha1.Source{File: from.Upload})
	}, nil)
}

// halfScenario stores a run whose two shards left two checkpoints and their parts, but no result.
func (r recording) halfScenario(store *transport.Store, object *unstructured.Unstructured) {
	const fence, shards = 7, 2
	var scenario v1alpha1.Scenario
	check(json.Unmarshal(jsonOf(object), &scenario))
	spec, data := &scenario.Spec.Model, store.Run(transport.RunID{UID: "half-scenario", Revision: "r1"})
	check(data.Spec().Write(r.ctx, pod.Encode(pod.Spec{Model: spec})))
	must(data.Agree(r.ctx, "an input", "its checksum"))
	m := must(model.New(spec, must(r.preparer().City(r.ctx, spec))))

	server := must(transport.StartEmbedded(shards))
	defer server.Close()
	var unfinished sync.WaitGroup
	unfinished.Add(shards)
	var group errgroup.Group
	for index, link := range server.Links {
		due := []units.Time{m.Duration() / 3, m.Duration() * 2 / 3}
		options := simulate.Options{
			Index: index, Count: shards, Link: link, MaxFrame: link.MaxFrame(), Fence: fence, PeerTimeout: patience,
			CheckpointEvery: everyWindow,
			Checkpoint: func(ctx context.Context, edge units.Time, state []byte) error {
				if len(due) == 0 || edge < due[0] {
					return nil
				}
				due = due[1:]
				return data.CheckpointFile(transport.Checkpoint{Fence: fence, Edge: edge, Shards: shards}, index).Write(ctx, state)
			},
			Finish: func(ctx context.Context, part []byte) error {
				unfinished.Done()
				unfinished.Wait()
				return data.Part(fence, index).Write(ctx, part)
			},
		}
		group.Go(func() error { return simulate.Shard(r.ctx, m, options) })
	}
	check(group.Wait())
}

// halfSweep stores a run whose trial 0 succeeded and trial 1 failed, while 2 and 3 are queued.
func (r recording) halfSweep(store *transport.Store, object *unstructured.Unstructured) {
	var s v1alpha1.Sweep
	check(json.Unmarshal(jsonOf(object), &s))
	data := store.Run(transport.RunID{UID: "half-sweep", Revision: "r1"})
	check(data.Spec().Write(r.ctx, pod.Encode(pod.Spec{Sweep: &s.Spec})))
	runner := trial.Runner{Design: must(sweep.NewDesign(&s.Spec)), Preparer: r.preparer()}
	record, _, err := runner.Run(r.ctx, 0)
	check(err)
	check(data.Record(r.ctx, pod.Encode(pod.Outcome{Index: 0, Record: record, Reused: true})))
	check(data.Record(r.ctx, pod.Encode(pod.Outcome{Index: 1, Record: sweep.Failed(errors.New("its worker died"))})))
	check(data.Enqueue(r.ctx, []int{2, 3}))
}

// halfSearch stores a search for sites that has no result yet. Each trial has its outcome, and is still queued with its brief.
func (r recording) halfSearch(store *transport.Store, object *unstructured.Unstructured) {
	var s v1alpha1.Sweep
	check(json.Unmarshal(jsonOf(object), &s))
	data := store.Run(transport.RunID{UID: "half-search", Revision: "r1"})
	check(data.Spec().Write(r.ctx, pod.Encode(pod.Spec{Sweep: &s.Spec})))
	runner := trial.Runner{Design: must(sweep.NewDesign(&s.Spec)), Preparer: r.preparer()}
	for ledger := must(sweep.New(&s.Spec)).NewLedger(); !ledger.Done(); {
		due := ledger.Next(1)
		check(data.EnqueueBriefed(r.ctx, due, ledger.Brief))
		record, _, err := runner.RunBriefed(r.ctx, due[0], ledger.Brief(due[0]))
		check(err)
		check(data.Record(r.ctx, pod.Encode(pod.Outcome{Index: due[0], Record: record})))
		check(ledger.Add(due[0], record, false))
	}
}

package controllers

import (
	"context"
	"fmt"
	"math/rand/v2"

	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/internal/bounded"
	"chargesim.dev/chargesim/workers/pod"
	"chargesim.dev/chargesim/workers/transport"
)

// scenarioWork runs a Scenario as a series of attempts. Each is one Indexed Job, whose shards start from
// the same checkpoint and end together.
type scenarioWork struct {
	*operator
	run      *run
	scenario *v1alpha1.Scenario
}

func (o *operator) readScenario(data []byte) (*run, work, error) {
	s, err := decode[v1alpha1.Scenario](data)
	r := &run{
		Object: s, kind: v1alpha1.ScenarioKind, status: &s.Status.RunStatus,
		lifecycle: s.Spec.Lifecycle, execution: s.Spec.Execution.WithDefaults(), specHash: hashOf(s.Spec.Model),
	}
	return r, &scenarioWork{o, r, s}, err
}

func (w *scenarioWork) restart(status v1alpha1.RunStatus) {
	w.scenario.Status = v1alpha1.ScenarioStatus{RunStatus: status}
}

func (w *scenarioWork) check() ([]v1alpha1.FieldSource, error) {
	return below("spec", w.scenario.Spec.Sources()), w.scenario.Spec.Validate("spec")
}

func (w *scenarioWork) complete(summary pod.Summary) {
	status, stored := &w.scenario.Status, summary.Scenario
	status.Metrics = stored.Metrics
	status.Districts = bounded.First(stored.Districts, v1alpha1.MaxStatusDistricts)
	status.Shards = bounded.First(stored.Shards, v1alpha1.MaxStatusShards)
	w.run.complete(stored.RunStatus, v1alpha1.PhaseComplete, because(v1alpha1.ReasonSucceeded, "the run is complete"))
}

func (w *scenarioWork) paused() (event, bool) {
	return because(v1alpha1.ReasonSuspended, "the run keeps its checkpoint until spec.suspend is false"), w.run.lifecycle.Suspend
}

func (w *scenarioWork) release(ctx context.Context) error { return w.releaseJobs(ctx, w.run) }

func (w *scenarioWork) drive(ctx context.Context, store *transport.Store) error {
	r, data := w.run, store.Run(w.run.id())
	if err := storeSpec(ctx, data, pod.Spec{Model: &w.scenario.Spec.Model}); err != nil {
		return err
	}
	a, err := w.observe(ctx, r)
	switch {
	case err != nil:
		return err
	case a == nil:
		return w.start(ctx, data)
	case a.over(r):
		return w.conclude(ctx, data, a)
	}
	if resume := a.order.Shards.Resume; resume != nil {
		w.scenario.Status.ResumedFrom = pod.Span(resume.Edge).String()
	}
	count := a.order.Shards.Count
	if a.started() < count && r.status.Phase != v1alpha1.PhaseRunning {
		return w.await(ctx, r, a, count)
	}
	if done, known := data.Progress(ctx, a.order.Shards.Fence, 0); known {
		r.status.Progress = percent(min(done, 0.99))
	}
	r.set(v1alpha1.PhaseRunning, because(v1alpha1.ReasonRunning, "attempt %d runs in %s", r.status.Attempt, pods(count)))
	return nil
}

// start begins an attempt from the latest complete checkpoint.
func (w *scenarioWork) start(ctx context.Context, data transport.Run) error {
	r := w.run
	if r.status.Phase != v1alpha1.PhasePending || r.ready().reason == "" {
		r.set(v1alpha1.PhasePending, because(v1alpha1.ReasonStarting, "waiting for the pods of attempt %d to stop", r.status.Attempt))
	}
	// Pods that were asked to stop are still writing the checkpoint to start from.
	if clear, err := w.podsStopped(ctx, r); err != nil || !clear {
		return err
	}
	order := &pod.ShardOrder{
		Count: int(r.execution.Shards), Fence: rand.Uint64(), CheckpointEvery: pod.Span(r.execution.CheckpointEvery.Value()),
	}
	checkpoints, err := data.Checkpoints(ctx, order.Count)
	if err != nil {
		return err
	}
	w.scenario.Status.ResumedFrom = ""
	if len(checkpoints) > 0 {
		order.Resume = &checkpoints[0]
	}
	model := &w.scenario.Spec.Model
	return w.launch(ctx, r, jobPlan{
		shards: order, pods: r.execution.Shards, sources: model.Sources(),
		resources: withRequests(r.execution.Resources, needsOf(model, r.execution.Shards)),
	})
}

// conclude decides whether an attempt that ended without a result is followed by another.
func (w *scenarioWork) conclude(ctx context.Context, data transport.Run, a *attempt) error {
	r := w.run
	if summary, err := pod.ReadSummary(ctx, data); err == nil { // The result may have been stored since the last check.
		w.complete(summary)
		return nil
	}
	checkpoints, err := data.Checkpoints(ctx, a.order.Shards.Count)
	if err != nil {
		return err
	}
	resume := a.order.Shards.Resume
	advanced := len(checkpoints) > 0 && (resume == nil || checkpoints[0].Edge > resume.Edge)

	why, err := w.judge(ctx, a)
	if err != nil {
		return err
	}
	if usesRetry(why.reason, advanced) {
		r.status.Failures = a.earlierFailures + 1
	}
	switch {
	case isFinal(why.reason):
		r.fail(why)
	case r.status.Failures > *r.execution.Retries:
		r.fail(because(why.reason, "%s (execution.retries is %d, and all are used)", why.message, *r.execution.Retries))
	default:
		why = because(why.reason, "attempt %d ended, and another follows: %s", r.status.Attempt, why.message)
		r.set(v1alpha1.PhasePending, why)
		r.discards = append(r.discards, a.job)
	}
	return nil
}

// storeSpec stores the spec for the workers unless it is there. It is called on every reconcile, because NATS can lose
// data.
func storeSpec(ctx context.Context, data transport.Run, spec pod.Spec) error {
	if stored, err := data.Spec().Exists(ctx); err != nil || stored {
		return err
	}
	return data.Spec().Write(ctx, pod.Encode(spec))
}

func pods(count int) string {
	if count == 1 {
		return "1 pod"
	}
	return fmt.Sprintf("%d pods", count)
}

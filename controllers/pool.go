package controllers

import (
	"cmp"
	"context"
	"strings"
	"time"

	corev1 "k8s.io/api/core/v1"
	apierrors "k8s.io/apimachinery/pkg/api/errors"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"chargesim.dev/chargesim/api/limits"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/pod"
	"chargesim.dev/chargesim/workers/transport"
)

const (
	// sizedPoints is how many points of a Sweep, evenly spread, decide the default requests of its pods.
	sizedPoints = 64
	// Kubernetes doubles its back-off before replacing a pod each time a Job loses a pod, from ten seconds to minutes.
	// After slowAfter losses, a pool that is down to half its pods gets a fresh Job.
	slowAfter = 3
	// locationModelBytes is the extra memory for solving the location model, in a search for sites.
	locationModelBytes = 256 << 20
)

// drivePool keeps the work queue filled, and one Job of pods pulling from it.
func (w *sweepWork) drivePool(ctx context.Context, store *transport.Store) error {
	r, data := w.run, store.Run(w.run.id())
	if err := storeSpec(ctx, data, pod.Spec{Sweep: &w.sweep.Spec}); err != nil {
		return err
	}
	if err := w.fillQueue(ctx, data); err != nil || w.ledger.Done() {
		return err
	}
	if err := w.releaseChildren(ctx); err != nil {
		return err
	}
	a, err := w.observe(ctx, r)
	switch {
	case err != nil:
		return err
	case a == nil:
		return w.startPool(ctx)
	case a.jobEnded():
		r.discards = append(r.discards, a.job)
		return nil
	}
	if err := w.scale(ctx, a); err != nil {
		return err
	}
	started := a.started()
	w.sweep.Status.Workers = int32(started)
	switch cause, crashed := w.reviewCrashes(a); {
	case r.finished():
	case a.degraded(w.workers()):
		r.discards = append(r.discards, a.job)
	case started > 0:
		r.set(v1alpha1.PhaseRunning, because(v1alpha1.ReasonRunning, "trials are running"))
		if started < int(w.workers()) {
			why, err := w.obstacle(ctx, a, int(w.workers()))
			if why.reason != "" {
				r.hold(because(why.reason, "only %d of %d workers run: %s", started, w.workers(), why.message))
			}
			return err
		}
	case crashed:
		r.set(v1alpha1.PhaseRunning, cause)
	default:
		return w.await(ctx, r, a, int(w.workers()))
	}
	return nil
}

// degraded says whether a pool has lost half its workers, and Kubernetes would replace them late or never.
func (a *attempt) degraded(workers int32) bool {
	if stuck := a.sidecarOnlyPods(); stuck > 0 && stuck >= a.started() {
		return true
	}
	return a.job.Status.Failed >= slowAfter && a.job.Status.Active <= workers/2 && !a.queued()
}

// fillQueue reads the outcomes and queues the trials that are due. It asks NATS what is queued instead of remembering,
// so it also recovers from a restart of the operator and from whatever NATS lost.
func (w *sweepWork) fillQueue(ctx context.Context, data transport.Run) error {
	backlog, err := data.Backlog(ctx)
	if err != nil {
		return err
	}
	// A trial leaves the queue only after its outcome is stored. Reading the queue before the outcomes therefore finds
	// every trial in at least one of the two.
	var queued map[int]bool
	low := backlog <= limits.QueuedTrials/2
	if low {
		if queued, err = data.Queued(ctx); err != nil {
			return err
		}
	}
	if all, err := w.readOutcomes(ctx, data); err != nil || !all || !low {
		return err
	}
	var due []int
	for index := range w.ledger.Pending() {
		if len(queued)+len(due) >= limits.QueuedTrials {
			break
		}
		if !queued[index] {
			due = append(due, index)
		}
	}
	return data.EnqueueBriefed(ctx, due, w.ledger.Brief)
}

func (w *sweepWork) startPool(ctx context.Context) error {
	var largest needs
	points := w.plan.Points()
	samples := min(points, sizedPoints)
	for i := range samples {
		template, err := w.plan.Point(i * (points - 1) / max(samples-1, 1))
		if err != nil {
			return err
		}
		template.Output.Stops, template.Output.Loads = false, new(false)
		largest = largest.max(needsOf(&template.Model, 1))
	}
	if w.plan.Siting() != nil {
		largest.bytes += locationModelBytes
	}
	execution := w.run.execution
	order := &pod.TrialOrder{Parallel: coresOf(execution.Resources), Retries: int(*execution.Retries)}
	// Even a small trial keeps a whole core busy, since it has no other shard to wait for.
	largest.milliCPU, largest.bytes = 1000, largest.bytes*int64(order.Parallel)
	w.sweep.Status.Workers = 0
	return w.launch(ctx, w.run, jobPlan{
		trials: order, pods: w.workers(), sources: w.plan.Sources(), resources: withRequests(execution.Resources, largest),
	})
}

// scale gives the Job as many pods as the spec asks for.
func (w *sweepWork) scale(ctx context.Context, a *attempt) error {
	if *a.job.Spec.Parallelism == w.workers() {
		return nil
	}
	scaled := a.job.DeepCopy()
	scaled.Spec.Parallelism = new(w.workers())
	err := w.client.Patch(ctx, scaled, client.MergeFrom(a.job))
	if apierrors.IsInvalid(err) || apierrors.IsForbidden(err) {
		// A queue may forbid changes to a Job that it has admitted.
		w.run.discards = append(w.run.discards, a.job)
		return nil
	}
	return wrapAPIError("scale a Job", client.IgnoreNotFound(err))
}

// crash is why and when a pod failed, other than by being interrupted.
type crash struct {
	why event
	at  time.Time
}

// reviewCrashes records an event for each pod that has crashed, and returns the cause of the latest crash since a trial
// last ended. It fails the Sweep if there were more such crashes than the trials' own retries can explain.
func (w *sweepWork) reviewCrashes(a *attempt) (cause event, crashed bool) {
	r := w.run
	for i := range a.pods {
		p := &a.pods[i]
		why, failed := failureOf(p)
		if !failed || why.reason == v1alpha1.ReasonInterrupted {
			continue
		}
		if isFinal(why.reason) {
			r.fail(why)
			return why, true
		}
		if _, known := w.crashes[p.UID]; !known {
			w.crashes[p.UID], r.events = crash{why, endOf(p)}, append(r.events, why)
		}
	}
	r.status.Failures = max(r.status.Failures, int32(len(w.crashes)))
	latest, recent := crash{}, int32(0)
	for _, c := range w.crashes {
		if !c.at.After(w.advancedAt) {
			continue
		}
		if recent++; cmp.Or(c.at.Compare(latest.at), strings.Compare(c.why.message, latest.why.message)) > 0 {
			latest = c
		}
	}
	// Each trial that a pod runs can crash the pod once on each try.
	if recent > (*r.execution.Retries+1)*w.workers()*int32(coresOf(r.execution.Resources)) {
		r.fail(because(latest.why.reason, "%d workers failed and no trial ended meanwhile: %s", recent, latest.why.message))
	}
	return latest.why, recent > 0
}

func endOf(p *corev1.Pod) time.Time {
	if end := terminationOf(p); end != nil {
		return end.FinishedAt.Time
	}
	return p.CreationTimestamp.Time
}

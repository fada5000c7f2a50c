package controllers

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strconv"
	"strings"

	apierrors "k8s.io/apimachinery/pkg/api/errors"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"chargesim.dev/chargesim/api/invalid"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/internal/badinput"
	"chargesim.dev/chargesim/workers/city"
	"chargesim.dev/chargesim/workers/pod"
	"chargesim.dev/chargesim/workers/sweep"
	"chargesim.dev/chargesim/workers/transport"
)

// lookupsPerPass bounds the trials that one reconcile takes from the cache.
const lookupsPerPass = 2000

// driveChildren runs each trial as a Scenario, as many at a time as the Sweep has workers.
func (w *sweepWork) driveChildren(ctx context.Context, store *transport.Store) error {
	r, data := w.run, store.Run(w.run.id())
	if err := w.releaseJobs(ctx, r); err != nil {
		return err
	}
	children, err := w.listChildren(ctx)
	if err != nil {
		return err
	}
	busy, running := map[int]bool{}, int32(0)
	state := because(v1alpha1.ReasonStarting, "trials are starting as Scenarios")
	for _, child := range children {
		index := int(numberIn(child.Labels[trialLabel]))
		if child.Status.CompletionTime != nil {
			if err := w.collectChild(ctx, store, child, index); err != nil || r.finished() {
				return err
			}
			continue
		}
		if err := w.suspendChild(ctx, child, false); err != nil {
			return err
		}
		if busy[index] = true; child.Status.Phase == v1alpha1.PhaseRunning {
			running++
		} else if why := readyIn(&child.Status.RunStatus); why.isWarning() {
			state = because(why.reason, "Scenario %s: %s", child.Name, why.message)
		}
	}
	if w.sweep.Status.Workers = running; running > 0 || r.status.Phase == v1alpha1.PhaseRunning && !state.isWarning() {
		r.set(v1alpha1.PhaseRunning, because(v1alpha1.ReasonRunning, "trials are running as Scenarios"))
	} else {
		r.hold(state)
	}
	if all, err := w.readOutcomes(ctx, data); err != nil || !all {
		return err
	}
	most := w.workers()
	if w.room.tight {
		most = min(most, running+1)
	}
	return w.startChildren(ctx, store, busy, int(most))
}

// listChildren returns the child Scenarios of the Sweep's current revision and execution, and discards the rest.
func (w *sweepWork) listChildren(ctx context.Context) (current []*v1alpha1.Scenario, err error) {
	var list v1alpha1.ScenarioList
	if err := w.live.List(ctx, &list, ownedBy(w.run)...); err != nil {
		return nil, wrapAPIError("list Scenarios", err)
	}
	for i := range list.Items {
		child, status := &list.Items[i], w.run.status
		if !w.run.finished() && child.Annotations[revisionAnnotation] == status.Revision && child.Annotations[executionAnnotation] == status.ExecutionHash {
			current = append(current, child)
		} else {
			w.run.discards = append(w.run.discards, child)
		}
	}
	return current, nil
}

// releaseChildren suspends the children of a paused Sweep, which keeps their checkpoints.
func (w *sweepWork) releaseChildren(ctx context.Context) error {
	// Most Sweeps have no children, which the cache shows without a request to the API server.
	known := metadataList(v1alpha1.ScenarioKind)
	if err := w.client.List(ctx, known, ownedBy(w.run)...); err != nil || len(known.Items) == 0 {
		return wrapAPIError("list Scenarios", err)
	}
	children, err := w.listChildren(ctx)
	for _, child := range children {
		err = errors.Join(err, w.suspendChild(ctx, child, true))
	}
	return err
}

func (w *sweepWork) suspendChild(ctx context.Context, child *v1alpha1.Scenario, suspend bool) error {
	if child.Spec.Suspend == suspend {
		return nil
	}
	changed := child.DeepCopy()
	changed.Spec.Suspend = suspend
	return wrapAPIError("suspend a Scenario", client.IgnoreNotFound(w.client.Patch(ctx, changed, client.MergeFrom(child))))
}

// collectChild records the outcome of a finished child, and then discards it.
func (w *sweepWork) collectChild(ctx context.Context, store *transport.Store, child *v1alpha1.Scenario, index int) error {
	why := readyIn(&child.Status.RunStatus)
	if lackedRoom(why) {
		w.waitForRoom(child, why)
		return nil
	}
	if why.reason == v1alpha1.ReasonInvalidInput {
		if err := w.blameInput(index, why); err != nil || w.run.finished() {
			return err
		}
	}
	record := failedChild(why)
	if child.Status.Phase == v1alpha1.PhaseComplete {
		summary, err := pod.ReadSummary(ctx, store.Run(transport.RunID{UID: string(child.UID), Revision: child.Status.Revision}))
		if errors.Is(err, transport.ErrNotStored) || errors.Is(err, transport.ErrCorrupt) {
			w.run.discards = append(w.run.discards, child) // Its trial runs again.
			return nil
		}
		if err != nil {
			return err
		}
		record = summary.Record
		if err := (pod.TrialCache{Store: store}).Put(ctx, record); err != nil {
			return err
		}
		for _, s := range child.Spec.Sources() {
			for _, input := range record.Inputs {
				if input.Field == s.Field {
					w.checksums[s.Source.String()] = input.SHA256
				}
			}
		}
	}
	if err := store.Run(w.run.id()).Record(ctx, pod.Encode(pod.Outcome{Index: index, Record: record})); err != nil {
		return err
	}
	w.run.discards = append(w.run.discards, child)
	return nil
}

func failedChild(why event) sweep.Record {
	return sweep.Failed(fmt.Errorf("%s: %s", why.reason, why.message))
}

// blameInput records that a trial failed on an input file, and fails the Sweep once every point is known to read a bad
// file.
func (w *sweepWork) blameInput(index int, why event) error {
	template, err := w.plan.Trial(index)
	if err != nil {
		return err
	}
	field, cause, _ := strings.Cut(why.message, ": ")
	problem := invalid.Field(field, "%s", cause)
	w.bad.Add(&template.Model, problem)
	for ; w.badPoints < w.plan.Points(); w.badPoints++ {
		if template, err = w.plan.Point(w.badPoints); err != nil || w.bad.Find(&template.Model) == nil {
			return err
		}
	}
	w.run.fail(because(why.reason, "%v", badinput.InTemplate(problem)))
	return nil
}

// startChildren records the due trials whose outcome is already known, from the cache or from a bad input. It creates
// Scenarios for the other due trials, until `most` children are busy.
func (w *sweepWork) startChildren(ctx context.Context, store *transport.Store, busy map[int]bool, most int) error {
	lookups := 0
	for index := range w.ledger.Pending() {
		if len(busy) >= most || lookups == lookupsPerPass {
			break
		}
		if busy[index] {
			continue
		}
		template, err := w.plan.Trial(index)
		if err != nil {
			return err
		}
		problem := w.bad.Find(&template.Model)
		record, reused, err := w.lookUp(ctx, store, &template.Model)
		switch {
		case err != nil:
			return err
		case reused:
		case problem != nil:
			record = failedChild(event{v1alpha1.ReasonInvalidInput, problem.Error()})
		default:
			child := buildChild(w.run, index, template)
			switch err := w.client.Create(ctx, child); {
			case err == nil, apierrors.IsAlreadyExists(err):
				if busy[index], w.room.lone = true, ""; len(busy) == 1 && err == nil {
					w.room.lone = child.Name
				}
				continue
			case apierrors.IsForbidden(err):
				w.run.hold(refusal(err.Error()))
				return nil
			case apierrors.IsInvalid(err):
				record = sweep.Failed(err)
			default:
				return wrapAPIError("create a Scenario", err)
			}
		}
		lookups++
		w.run.wakeIn(0)
		if err := store.Run(w.run.id()).Record(ctx, pod.Encode(pod.Outcome{Index: index, Record: record, Reused: reused})); err != nil {
			return err
		}
	}
	return nil
}

// lookUp finds a trial in the cache, if the checksums of its inputs are known. It also writes the checksums that
// earlier children found into the model, so that all children must read the same bytes.
func (w *sweepWork) lookUp(ctx context.Context, store *transport.Store, model *v1alpha1.Model) (sweep.Record, bool, error) {
	var inputs []city.Input
	for _, s := range model.Sources() {
		if s.Source.SHA256 = cmp.Or(s.Source.SHA256, w.checksums[s.Source.String()]); s.Source.SHA256 != "" {
			inputs = append(inputs, city.Input{Field: s.Field, SHA256: s.Source.SHA256})
		}
	}
	if key, unknown := sweep.Key(model, inputs); unknown == nil {
		return pod.TrialCache{Store: store}.Get(ctx, key)
	}
	return sweep.Record{}, false, nil
}

func buildChild(r *run, index int, template *v1alpha1.Template) *v1alpha1.Scenario {
	child := &v1alpha1.Scenario{ObjectMeta: childMeta(r, "trial-"+strconv.Itoa(index)), Spec: v1alpha1.ScenarioSpec{Template: *template}}
	child.Labels[trialLabel] = strconv.Itoa(index)
	child.Annotations[revisionAnnotation], child.Annotations[executionAnnotation] = r.status.Revision, r.status.ExecutionHash
	child.Spec.Execution.RunDeadline = "" // The deadline applies to the whole Sweep, not to each trial.
	copyQueueLabels(r, &child.ObjectMeta)
	return child
}

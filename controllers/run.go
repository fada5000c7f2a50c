package controllers

import (
	"cmp"
	"crypto/rand"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"fmt"
	"strings"
	"time"

	"k8s.io/apimachinery/pkg/api/meta"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/internal/bounded"
	"chargesim.dev/chargesim/workers/metrics"
	"chargesim.dev/chargesim/workers/pod"
	"chargesim.dev/chargesim/workers/transport"
)

// run is a Scenario or a Sweep during one reconcile. Its methods change the status and nothing else.
type run struct {
	client.Object
	kind      string
	status    *v1alpha1.RunStatus
	lifecycle v1alpha1.Lifecycle
	// execution is the spec's execution, with the defaults applied.
	execution v1alpha1.Execution
	// specHash is a hash of the parts of the spec that the result depends on.
	specHash string
	now      time.Time

	// events are recorded, and discards are deleted, only after the status that explains them is written.
	events   []event
	discards []client.Object
	// wake is the delay until the next reconcile, unless something changes first. Zero means no requeue.
	wake time.Duration
}

// event is a reason and its message, as a condition or a Kubernetes event shows them.
type event struct{ reason, message string }

func (e event) isWarning() bool { return v1alpha1.IsTrouble(e.reason) }

func because(reason, format string, args ...any) event {
	return event{reason, pod.Clip(fmt.Sprintf(format, args...))}
}

// hashOf returns a short hash of a value's JSON.
func hashOf[T any](value T) string {
	data, _ := json.Marshal(value) // It was read from JSON, or is made of text and numbers.
	sum := sha256.Sum256(data)
	return hex.EncodeToString(sum[:8])
}

func (r *run) id() transport.RunID {
	return transport.RunID{UID: string(r.GetUID()), Revision: r.status.Revision}
}

func (r *run) finished() bool {
	return r.status.Phase == v1alpha1.PhaseComplete || r.status.Phase == v1alpha1.PhaseFailed
}

func (r *run) wakeIn(wait time.Duration) {
	if wait = max(wait, time.Millisecond); r.wake == 0 || wait < r.wake {
		r.wake = wait
	}
}

func (r *run) ready() event { return readyIn(r.status) }

func readyIn(status *v1alpha1.RunStatus) event {
	ready := status.Ready()
	return event{ready.Reason, ready.Message}
}

// needsRevision says whether the work done so far is of no use for the current spec.
func (r *run) needsRevision() bool {
	s := r.status
	edited := s.ObservedGeneration != r.GetGeneration()
	switch {
	case s.Revision == "", edited && !strings.HasPrefix(s.Revision, r.specHash):
		return true
	case r.finished() && !r.retried():
		return false
	default:
		// A retry starts a new revision, and so reads its inputs again, if the inputs may have caused the failure.
		reason := r.ready().reason
		return s.EngineVersion != metrics.EngineVersion || reason == v1alpha1.ReasonInvalidInput || reason == v1alpha1.ReasonTrialsFailed
	}
}

// retried says whether the user has changed the execution of a run that failed.
func (r *run) retried() bool {
	return r.status.Phase == v1alpha1.PhaseFailed && r.status.ObservedGeneration != r.GetGeneration() &&
		r.status.ExecutionHash != hashOf(r.execution)
}

// firstStatus returns the status of a new revision.
func (r *run) firstStatus() v1alpha1.RunStatus {
	if old := r.status.EngineVersion; old != "" && old != metrics.EngineVersion {
		r.events = append(r.events, because(v1alpha1.ReasonEngineMismatch,
			"engine %s began this run, so engine %s starts it again from the beginning", old, metrics.EngineVersion))
	}
	return v1alpha1.RunStatus{
		Phase: v1alpha1.PhasePending, Progress: percent(0), EngineVersion: metrics.EngineVersion, Attempt: r.status.Attempt,
		Revision: fmt.Sprintf("%s-g%d-e%s", r.specHash, r.GetGeneration(), metrics.EngineVersion),
	}
}

// acknowledge records that the status is about the current spec.
func (r *run) acknowledge(gateway client.ObjectKey) {
	s := r.status
	if r.retried() {
		s.Failures, s.StartTime, s.CompletionTime = 0, nil, nil
		r.set(v1alpha1.PhasePending, because(v1alpha1.ReasonStarting, "the run is tried again, since its execution changed"))
	}
	s.ObservedGeneration, s.ExecutionHash = r.GetGeneration(), hashOf(r.execution)
	for i := range s.Conditions {
		s.Conditions[i].ObservedGeneration = s.ObservedGeneration
	}
	s.Gateway.Namespace, s.Gateway.Service = gateway.Namespace, gateway.Name
	if s.Gateway.Token == "" {
		s.Gateway.Token = rand.Text()
	}
}

// set moves the run to a phase. Ready always holds the reason. The other conditions exist only while true.
func (r *run) set(phase v1alpha1.Phase, why event) {
	r.status.Phase = phase
	r.setCondition(v1alpha1.ConditionReady, truth(phase == v1alpha1.PhaseComplete), why)
	for _, c := range []struct {
		name  string
		holds bool
	}{
		{v1alpha1.ConditionReconciling, phase == v1alpha1.PhasePending || phase == v1alpha1.PhaseRunning},
		{v1alpha1.ConditionComplete, phase == v1alpha1.PhaseComplete},
		{v1alpha1.ConditionStalled, phase == v1alpha1.PhaseFailed},
		{v1alpha1.ConditionFailed, phase == v1alpha1.PhaseFailed},
	} {
		if c.holds {
			r.setCondition(c.name, metav1.ConditionTrue, why)
		} else {
			meta.RemoveStatusCondition(&r.status.Conditions, c.name)
		}
	}
	if r.finished() {
		r.status.CompletionTime = &metav1.Time{Time: r.now}
	}
}

// hold records why an unfinished run does not advance. A running run stays Running, and any other becomes Pending.
func (r *run) hold(why event) {
	if r.status.Phase == v1alpha1.PhaseRunning {
		r.set(v1alpha1.PhaseRunning, why)
	} else {
		r.set(v1alpha1.PhasePending, why)
	}
}

func (r *run) fail(why event) { r.set(v1alpha1.PhaseFailed, why) }

// complete ends a run whose results are stored, with the status that was stored beside them.
func (r *run) complete(stored v1alpha1.RunStatus, phase v1alpha1.Phase, why event) {
	r.status.Progress, r.status.Digest = percent(1), stored.Digest
	r.status.EngineVersion = cmp.Or(stored.EngineVersion, r.status.EngineVersion) // Restored results may be older.
	r.status.Warnings = bounded.First(stored.Warnings, v1alpha1.MaxStatusWarnings)
	r.set(phase, why)
	r.setCondition(v1alpha1.ConditionResultsAvailable, metav1.ConditionTrue, r.stored())
}

func (r *run) stored() event {
	return because(v1alpha1.ReasonStored, "chargesim results %s/%s --out DIR downloads them", strings.ToLower(r.kind), r.GetName())
}

func (r *run) setCondition(name string, status metav1.ConditionStatus, why event) {
	meta.SetStatusCondition(&r.status.Conditions, metav1.Condition{
		Type: name, Status: status, Reason: why.reason, Message: why.message,
		ObservedGeneration: r.GetGeneration(), LastTransitionTime: metav1.Time{Time: r.now},
	})
}

func truth(holds bool) metav1.ConditionStatus {
	if holds {
		return metav1.ConditionTrue
	}
	return metav1.ConditionFalse
}

func percent(done float64) string { return fmt.Sprintf("%d%%", int(100*done)) }

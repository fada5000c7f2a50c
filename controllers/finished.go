package controllers

import (
	"context"
	"time"

	"k8s.io/apimachinery/pkg/api/meta"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"chargesim.dev/chargesim/api/v1alpha1"
)

// pollsPerCheck is how many polls apart the results of a finished run are checked.
const pollsPerCheck = 30

// maintainFinished is called on each reconcile of a finished run. It frees the pods, checks that the results are still
// stored, and deletes the run once its time to live is over.
func (o *operator) maintainFinished(ctx context.Context, r *run, w work) error {
	age := r.now.Sub(r.status.CompletionTime.Time)
	// Workers exit by themselves once the results are stored. Waiting for that, instead of deleting the pods, keeps
	// their logs.
	if linger := pollsPerCheck * o.Poll; r.status.Digest == "" || age >= linger {
		if err := w.release(ctx); err != nil {
			return err
		}
	}
	if r.status.Digest != "" {
		o.checkResults(ctx, r)
		r.wakeIn(pollsPerCheck * o.Poll)
	}
	if ttl := r.lifecycle.TTLSecondsAfterFinished; ttl != nil && !r.awaitsExport() {
		if left := time.Duration(*ttl)*time.Second - age; left > 0 {
			r.wakeIn(left)
		} else {
			r.discards = append(r.discards, r.Object)
		}
	}
	return nil
}

// checkResults sets the ResultsAvailable condition from what the store holds.
func (o *operator) checkResults(ctx context.Context, r *run) {
	stored, usage, err := o.findResults(ctx, r)
	switch {
	case err != nil:
		if !meta.IsStatusConditionFalse(r.status.Conditions, v1alpha1.ConditionResultsAvailable) {
			r.setCondition(v1alpha1.ConditionResultsAvailable, metav1.ConditionUnknown, o.storeTrouble(ctx, r, err))
		}
		r.wakeIn(pollsPerCheck * o.Poll / 4)
	case stored:
		r.setCondition(v1alpha1.ConditionResultsAvailable, metav1.ConditionTrue, because(v1alpha1.ReasonStored, "%s; %v", r.stored().message, usage))
	default:
		r.setCondition(v1alpha1.ConditionResultsAvailable, metav1.ConditionFalse, because(v1alpha1.ReasonResultsLost,
			"NATS has lost the results. The status still holds their summary, and the same spec gives them again"))
	}
}

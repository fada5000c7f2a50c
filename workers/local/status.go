package local

import (
	"time"

	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"chargesim.dev/chargesim/api/v1alpha1"
)

// finish fills in what a controller adds to the status of a run that has ended. failure is nil unless some of a Sweep's
// trials failed.
func finish(status *v1alpha1.RunStatus, began time.Time, failure error) {
	now := metav1.Now()
	status.Progress, status.StartTime, status.CompletionTime = "100%", new(metav1.NewTime(began)), &now
	reason, message := v1alpha1.ReasonSucceeded, "the run is complete"
	ready, others := metav1.ConditionTrue, []string{v1alpha1.ConditionComplete}
	status.Phase = v1alpha1.PhaseComplete
	if failure != nil {
		reason, message = v1alpha1.ReasonTrialsFailed, failure.Error()
		ready, others = metav1.ConditionFalse, []string{v1alpha1.ConditionStalled, v1alpha1.ConditionFailed}
		status.Phase = v1alpha1.PhaseFailed
	}
	add := func(kind string, state metav1.ConditionStatus) {
		status.Conditions = append(status.Conditions,
			metav1.Condition{Type: kind, Status: state, Reason: reason, Message: message, LastTransitionTime: now})
	}
	add(v1alpha1.ConditionReady, ready)
	for _, kind := range others {
		add(kind, metav1.ConditionTrue)
	}
}

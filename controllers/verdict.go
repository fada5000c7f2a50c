package controllers

import (
	"cmp"
	"slices"

	batchv1 "k8s.io/api/batch/v1"
	corev1 "k8s.io/api/core/v1"

	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/pod"
)

// blame orders the reasons why pods end. Those that come first cause those that come later.
var blame = []string{
	v1alpha1.ReasonEngineMismatch, v1alpha1.ReasonInvalidInput, v1alpha1.ReasonOutOfMemory, v1alpha1.ReasonCheckpointDamaged,
	v1alpha1.ReasonWorkerFailed, v1alpha1.ReasonStoreFailed, v1alpha1.ReasonNATSUnreachable, v1alpha1.ReasonInterrupted,
	v1alpha1.ReasonPeerLost,
}

// isFinal says whether another attempt would end the same way.
func isFinal(reason string) bool {
	return reason == v1alpha1.ReasonInvalidInput || reason == v1alpha1.ReasonEngineMismatch
}

// usesRetry says whether an attempt counts as a failure. A node that vanishes without notice looks like
// a broken network, so lost contact is forgiven as long as the run advances.
func usesRetry(reason string, advanced bool) bool {
	switch reason {
	case v1alpha1.ReasonInterrupted, v1alpha1.ReasonCheckpointDamaged:
		return false
	case v1alpha1.ReasonPeerLost, v1alpha1.ReasonNATSUnreachable:
		return !advanced
	default:
		return !isFinal(reason)
	}
}

// verdict says why an attempt ended without a result.
func (a *attempt) verdict() event {
	var causes []event
	for i := range a.pods {
		if why, failed := failureOf(&a.pods[i]); failed {
			causes = append(causes, why)
		}
	}
	switch {
	case len(causes) > 0:
		return slices.MinFunc(causes, func(x, y event) int { return slices.Index(blame, x.reason) - slices.Index(blame, y.reason) })
	case a.queued():
		return because(v1alpha1.ReasonInterrupted, "its queue suspended Job %s", a.job.Name)
	case slices.ContainsFunc(a.job.Status.Conditions, func(c batchv1.JobCondition) bool { return c.Type == batchv1.JobComplete }):
		return because(v1alpha1.ReasonStoreFailed, "the pods finished, but NATS does not have their result")
	default:
		return because(v1alpha1.ReasonInterrupted, "a pod was deleted")
	}
}

// failureOf says why a pod failed, unless it is still running, succeeded or was simply deleted.
func failureOf(p *corev1.Pod) (why event, failed bool) {
	for _, c := range p.Status.Conditions {
		if c.Type == corev1.DisruptionTarget && c.Status == corev1.ConditionTrue {
			return because(v1alpha1.ReasonInterrupted, "pod %s: %s", p.Name, cmp.Or(c.Message, c.Reason)), true
		}
	}
	if p.Status.Phase != corev1.PodFailed || p.DeletionTimestamp != nil {
		return event{}, false
	}
	end := terminationOf(p)
	switch {
	case end == nil:
		return because(v1alpha1.ReasonWorkerFailed, "pod %s: %s: %s", p.Name, p.Status.Reason, p.Status.Message), true
	case end.Reason == "OOMKilled":
		limit := "all that its node had"
		if memory, set := p.Spec.Containers[0].Resources.Limits[corev1.ResourceMemory]; set {
			limit = "its limit of " + memory.String()
		}
		return because(v1alpha1.ReasonOutOfMemory, "pod %s was killed for using more memory than %s: raise the memory in execution.resources, or add shards",
			p.Name, limit), true
	}
	failure := pod.ParseExit(end.Message)
	switch failure.Reason {
	case v1alpha1.ReasonInvalidInput:
		return event{failure.Reason, failure.Message}, true
	case v1alpha1.ReasonWorkerFailed:
		return because(failure.Reason, "pod %s exited with code %d: %s", p.Name, end.ExitCode, cmp.Or(failure.Message, end.Reason)), true
	default:
		return because(failure.Reason, "pod %s: %s", p.Name, failure.Message), true
	}
}

func terminationOf(p *corev1.Pod) *corev1.ContainerStateTerminated {
	for _, status := range p.Status.ContainerStatuses {
		if status.Name == workerContainer {
			return status.State.Terminated
		}
	}
	return nil
}

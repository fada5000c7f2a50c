package controllers

import (
	"cmp"
	"context"
	"slices"
	"strings"

	corev1 "k8s.io/api/core/v1"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/pod"
)

// causeOrder ranks the reasons why pods end, root causes first. An earlier reason in one pod can cause a later reason
// in the others.
var causeOrder = []string{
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
		return slices.MinFunc(causes, func(x, y event) int { return slices.Index(causeOrder, x.reason) - slices.Index(causeOrder, y.reason) })
	case a.queued():
		return because(v1alpha1.ReasonInterrupted, "its queue suspended Job %s", a.job.Name)
	case a.succeeded():
		return because(v1alpha1.ReasonStoreFailed, "the pods finished, but NATS does not have their result")
	default:
		return because(v1alpha1.ReasonInterrupted, "a pod was deleted")
	}
}

const (
	// overRequest is the text with which the kubelet's eviction manager says that a pod used more memory than it
	// requests. No field of a pod's status says so.
	overRequest  = "has larger consumption of memory"
	memoryAdvice = "raise the memory in execution.resources, or add shards"
)

func evictedForMemory(podName, eviction string) event {
	return because(v1alpha1.ReasonOutOfMemory, "pod %s was evicted for using more memory than it requests: %s: %s",
		podName, memoryAdvice, strings.TrimSpace(eviction))
}

// judge returns an attempt's verdict, checked against the kubelet's eviction events. All shards stop when one is
// evicted, and the other pods may report their end before the evicted pod reports its cause.
func (o *operator) judge(ctx context.Context, a *attempt) (event, error) {
	why := a.verdict()
	if why.reason != v1alpha1.ReasonInterrupted && why.reason != v1alpha1.ReasonPeerLost {
		return why, nil
	}
	var evictions corev1.EventList
	err := o.live.List(ctx, &evictions, client.InNamespace(a.job.Namespace), client.MatchingFields{"involvedObject.kind": "Pod", "reason": "Evicted"})
	for _, e := range evictions.Items {
		if strings.HasPrefix(e.InvolvedObject.Name, a.job.Name+"-") && strings.Contains(e.Message, overRequest) {
			return evictedForMemory(e.InvolvedObject.Name, e.Message), nil
		}
	}
	return why, wrapAPIError("list events", err)
}

// failureOf says why a pod failed, unless it is still running, succeeded or was simply deleted.
func failureOf(p *corev1.Pod) (why event, failed bool) {
	for _, c := range p.Status.Conditions {
		switch {
		case c.Type != corev1.DisruptionTarget || c.Status != corev1.ConditionTrue:
		case c.Reason == corev1.PodReasonTerminationByKubelet && strings.Contains(c.Message, overRequest):
			return evictedForMemory(p.Name, c.Message), true
		default:
			return because(v1alpha1.ReasonInterrupted, "pod %s: %s", p.Name, cmp.Or(c.Message, c.Reason)), true
		}
	}
	if phaseOf(p) != corev1.PodFailed || p.DeletionTimestamp != nil {
		return event{}, false
	}
	end := terminationOf(p)
	switch {
	case end == nil:
		return because(v1alpha1.ReasonWorkerFailed, "pod %s: %s: %s", p.Name, p.Status.Reason, p.Status.Message), true
	case end.Reason == "OOMKilled":
		limit := "all that its node had"
		if memory, set := workerIn(&p.Spec).Resources.Limits[corev1.ResourceMemory]; set {
			limit = "its limit of " + memory.String()
		}
		return because(v1alpha1.ReasonOutOfMemory, "pod %s was killed for using more memory than %s: %s", p.Name, limit, memoryAdvice), true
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

// onlySidecarRuns says whether a pod keeps running after its worker has exited, because an ordinary sidecar container
// was injected. Kubernetes neither stops nor replaces such a pod.
func onlySidecarRuns(p *corev1.Pod) bool {
	return !ended(p) && terminationOf(p) != nil &&
		slices.ContainsFunc(p.Status.ContainerStatuses, func(s corev1.ContainerStatus) bool { return s.State.Terminated == nil })
}

// phaseOf is the phase that a pod would have with no sidecar.
func phaseOf(p *corev1.Pod) corev1.PodPhase {
	switch {
	case !onlySidecarRuns(p):
		return p.Status.Phase
	case terminationOf(p).ExitCode == 0:
		return corev1.PodSucceeded
	default:
		return corev1.PodFailed
	}
}

// workerIn returns the worker's container. An injected container may come before it in the list.
func workerIn(spec *corev1.PodSpec) *corev1.Container {
	return &spec.Containers[max(0, slices.IndexFunc(spec.Containers, func(c corev1.Container) bool { return c.Name == workerContainer }))]
}

func terminationOf(p *corev1.Pod) *corev1.ContainerStateTerminated {
	for _, status := range p.Status.ContainerStatuses {
		if status.Name == workerContainer {
			return status.State.Terminated
		}
	}
	return nil
}

package controllers

import (
	"context"
	"slices"
	"strings"

	corev1 "k8s.io/api/core/v1"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/pod"
)

// await records in the status why the pods of an attempt do not run yet, and fails the run at its start deadline.
func (o *operator) await(ctx context.Context, r *run, a *attempt, wanted int) error {
	if a.queued() {
		r.hold(because(v1alpha1.ReasonQueued, "Job %s waits in its queue", a.job.Name))
		return nil
	}
	why, err := o.obstacle(ctx, a, wanted)
	if err != nil {
		return err
	}
	if why.reason == "" {
		why = starting(r, wanted)
	}
	r.hold(why)
	// A Job's start time is cleared when its queue holds it back, and set again when it is admitted.
	since := a.job.CreationTimestamp
	if a.job.Status.StartTime != nil {
		since = *a.job.Status.StartTime
	} else if len(a.job.Status.Conditions) > 0 {
		return nil
	}
	if limit := r.execution.StartDeadline; r.status.Phase == v1alpha1.PhasePending && r.now.Sub(since.Time) > pod.Span(limit.Value()) {
		r.fail(because(v1alpha1.ReasonStartDeadlineExceeded, "the pods did not start within the startDeadline of %s: %s: %s",
			limit, why.reason, why.message))
	}
	return nil
}

// obstacle returns what keeps a pod from starting, or an empty event if the pods only need time.
func (o *operator) obstacle(ctx context.Context, a *attempt, wanted int) (event, error) {
	var waiting *corev1.Pod
	present := 0
	for i := range a.pods {
		p := &a.pods[i]
		if p.Status.Phase != corev1.PodFailed {
			present++
		}
		if p.Status.Phase != corev1.PodPending {
			continue
		}
		if why := obstacleOf(p); why.reason != "" {
			return why, nil
		}
		if waiting == nil {
			waiting = p
		}
	}
	if present < wanted {
		if message, err := o.latestEvent(ctx, a.job, "FailedCreate"); err != nil || message != "" {
			return refusal(message), err
		}
	}
	if waiting == nil {
		return event{}, nil
	}
	message, err := o.latestEvent(ctx, waiting, "FailedMount")
	switch _, configMap, named := strings.Cut(message, `configmap "`); {
	case message == "":
		return event{}, err
	case named && strings.HasSuffix(configMap, "not found"):
		return because(v1alpha1.ReasonConfigMapNotFound, `configmap "%s: create it in namespace %s`, configMap, waiting.Namespace), nil
	default:
		return because(v1alpha1.ReasonMountFailed, "pod %s: %s", waiting.Name, message), nil
	}
}

var imageTrouble = []string{"ErrImagePull", "ImagePullBackOff", "ErrImageNeverPull", "InvalidImageName", "ImageInspectError", "RegistryUnavailable"}

// obstacleOf reads the status of a pending pod.
func obstacleOf(p *corev1.Pod) event {
	for _, c := range p.Status.Conditions {
		if c.Type == corev1.PodScheduled && c.Status == corev1.ConditionFalse && c.Reason == corev1.PodReasonUnschedulable {
			return because(v1alpha1.ReasonUnschedulable, "pod %s: %s", p.Name, c.Message)
		}
	}
	for _, status := range p.Status.ContainerStatuses {
		switch waiting := status.State.Waiting; {
		case waiting == nil:
		case slices.Contains(imageTrouble, waiting.Reason):
			return because(v1alpha1.ReasonImagePullFailed, "pod %s cannot pull image %s: %s", p.Name, status.Image, waiting.Message)
		case strings.HasPrefix(waiting.Reason, "CreateContainer"):
			return because(v1alpha1.ReasonPodsRefused, "pod %s: %s", p.Name, waiting.Message)
		}
	}
	return event{}
}

// refusal explains why the API server did not take an object.
func refusal(message string) event {
	// The pod's name is cut off: the Job controller picks a new name for each try, which would change the status each time.
	if _, cause, found := strings.Cut(message, " is forbidden: "); found {
		message = cause
	}
	if strings.Contains(message, "exceeded quota") || strings.Contains(message, "failed quota") {
		return because(v1alpha1.ReasonQuotaExceeded, "%s", message)
	}
	return because(v1alpha1.ReasonPodsRefused, "%s", message)
}

// latestEvent returns the message of an object's latest event with that reason, or "".
func (o *operator) latestEvent(ctx context.Context, object client.Object, reason string) (string, error) {
	var events corev1.EventList
	err := o.live.List(ctx, &events, client.InNamespace(object.GetNamespace()),
		client.MatchingFields{"involvedObject.uid": string(object.GetUID()), "reason": reason})
	if err != nil || len(events.Items) == 0 {
		return "", wrapAPIError("list events", err)
	}
	return slices.MaxFunc(events.Items, func(a, b corev1.Event) int { return a.LastTimestamp.Compare(b.LastTimestamp.Time) }).Message, nil
}

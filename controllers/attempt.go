package controllers

import (
	"context"
	"encoding/json"
	"slices"
	"strconv"
	"strings"

	batchv1 "k8s.io/api/batch/v1"
	corev1 "k8s.io/api/core/v1"
	apierrors "k8s.io/apimachinery/pkg/api/errors"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/pod"
)

// attempt is the current Job of a run, with its pods.
type attempt struct {
	job   *batchv1.Job
	order pod.Order
	pods  []corev1.Pod
	// earlierFailures is the run's count of failures when the Job was created. A failure sets the count to
	// earlierFailures + 1, so this attempt counts once, however many reconciles see it end.
	earlierFailures int32
}

func ownedBy(r *run) []client.ListOption {
	return []client.ListOption{client.InNamespace(r.GetNamespace()), client.MatchingLabels{uidLabel: string(r.GetUID())}}
}

func numberIn(text string) int32 {
	number, _ := strconv.ParseInt(text, 10, 32) // Text that is not a number counts as 0.
	return int32(number)
}

// observe returns the current attempt, or nil, and discards all other Jobs of the run.
func (o *operator) observe(ctx context.Context, r *run) (*attempt, error) {
	a, err := o.observeWith(ctx, o.client, r)
	// The cache may lack a new Job, or the pod whose end a Job reports, and may still hold a deleted Job. So the API
	// server is asked before an attempt is started or judged.
	if err == nil && (a == nil || a.jobEnded() || a.order.Shards != nil && a.over(r)) {
		return o.observeWith(ctx, o.live, r)
	}
	return a, err
}

func (o *operator) observeWith(ctx context.Context, reader client.Reader, r *run) (current *attempt, err error) {
	var jobs batchv1.JobList
	if err := reader.List(ctx, &jobs, ownedBy(r)...); err != nil {
		return nil, wrapAPIError("list Jobs", err)
	}
	for _, job := range jobs.Items {
		r.status.Attempt = max(r.status.Attempt, numberIn(job.Labels[attemptLabel]))
	}
	for i := range jobs.Items {
		if a := o.attemptOf(r, &jobs.Items[i]); a != nil && current == nil {
			current = a
		} else {
			r.discards = append(r.discards, &jobs.Items[i])
		}
	}
	if current == nil {
		return nil, nil
	}
	return current, o.listPods(ctx, reader, r, current)
}

// attemptOf returns the attempt that a Job runs, or nil if the Job is outdated or being deleted.
func (o *operator) attemptOf(r *run, job *batchv1.Job) *attempt {
	a := &attempt{job: job, earlierFailures: numberIn(job.Annotations[failuresAnnotation])}
	for _, variable := range workerIn(&job.Spec.Template.Spec).Env {
		if variable.Name == pod.OrderVariable {
			_ = json.Unmarshal([]byte(variable.Value), &a.order) // An order that does not decode matches no run.
		}
	}
	current := job.DeletionTimestamp == nil && numberIn(job.Labels[attemptLabel]) == r.status.Attempt &&
		a.order.Run == r.id() && (a.order.Shards != nil) == (r.kind == v1alpha1.ScenarioKind) &&
		job.Annotations[executionAnnotation] == r.status.ExecutionHash &&
		// An upgrade of the operator leaves running pods alone, and replaces pods that could not start.
		(r.status.Phase == v1alpha1.PhaseRunning || job.Annotations[setUpAnnotation] == o.setUpHash(r))
	if !current {
		return nil
	}
	return a
}

func (o *operator) listPods(ctx context.Context, reader client.Reader, r *run, a *attempt) error {
	var list corev1.PodList
	err := reader.List(ctx, &list, client.InNamespace(r.GetNamespace()),
		client.MatchingLabels{uidLabel: string(r.GetUID()), attemptLabel: a.job.Labels[attemptLabel]})
	a.pods = list.Items
	slices.SortFunc(a.pods, func(x, y corev1.Pod) int { return strings.Compare(x.Name, y.Name) })
	return wrapAPIError("list pods", err)
}

// podsStopped says whether the pods of earlier attempts have stopped. A pod on a lost node counts as stopped once its
// grace period is over, since the fence (a fencing token) keeps it from disturbing a later attempt.
func (o *operator) podsStopped(ctx context.Context, r *run) (bool, error) {
	return o.selectedPodsStopped(ctx, r, ownedBy(r))
}

func (o *operator) selectedPodsStopped(ctx context.Context, r *run, pods []client.ListOption) (bool, error) {
	var list corev1.PodList
	if err := o.client.List(ctx, &list, pods...); err != nil {
		return false, wrapAPIError("list pods", err)
	}
	busy := slices.ContainsFunc(list.Items, func(p corev1.Pod) bool {
		return !ended(&p) && (p.DeletionTimestamp == nil || p.DeletionTimestamp.After(r.now))
	})
	return !busy, nil
}

// launch creates the Job of the next attempt, and the Secret that it mounts.
func (o *operator) launch(ctx context.Context, r *run, plan jobPlan) error {
	access, err := o.Broker.Access(r.GetNamespace())
	if err != nil {
		return err
	}
	secret := buildSecret(r, access)
	plan.attempt, plan.secret, plan.setUp = r.status.Attempt+1, secret.Name, o.setUpHash(r)
	if err = client.IgnoreAlreadyExists(o.client.Create(ctx, secret)); err == nil {
		err = o.client.Create(ctx, buildJob(r, o.Workers, plan))
	}
	switch {
	case err == nil:
		r.status.Attempt = plan.attempt
		r.hold(starting(r, int(plan.pods)))
	case apierrors.IsInvalid(err):
		r.fail(because(v1alpha1.ReasonInvalidSpec, "execution does not make a valid pod: %v", err))
	case apierrors.IsForbidden(err), apierrors.IsBadRequest(err):
		r.hold(refusal(err.Error()))
	default:
		return wrapAPIError("create a Job", err)
	}
	return nil
}

func starting(r *run, count int) event {
	return because(v1alpha1.ReasonStarting, "attempt %d is starting %s", r.status.Attempt, pods(count))
}

// setUpHash hashes the operator's own settings that go into a run's pods, so that a Job built with other settings can
// be recognised.
func (o *operator) setUpHash(r *run) string {
	access, _ := o.Broker.Access(r.GetNamespace()) // launch reports a failure.
	return hashOf(o.Workers) + access.Fingerprint()
}

// releaseJobs discards the Jobs of a run that is paused or finished. A finished run keeps a Job that has ended, or that
// Kubernetes is already stopping, so that the pods' logs can still be read.
func (o *operator) releaseJobs(ctx context.Context, r *run) error {
	var jobs batchv1.JobList
	if err := o.client.List(ctx, &jobs, ownedBy(r)...); err != nil {
		return wrapAPIError("list Jobs", err)
	}
	for i := range jobs.Items {
		a := &attempt{job: &jobs.Items[i]}
		if err := o.listPods(ctx, o.client, r, a); err != nil {
			return err
		}
		gang := a.job.Spec.Completions != nil
		if stopping := a.jobEnded() || gang && a.over(r) && a.sidecarOnlyPods() == 0; !r.finished() || !stopping {
			r.discards = append(r.discards, a.job)
		}
	}
	return nil
}

func ended(p *corev1.Pod) bool {
	return p.Status.Phase == corev1.PodSucceeded || p.Status.Phase == corev1.PodFailed
}

// started counts the pods that run or have done their work.
func (a *attempt) started() (count int) {
	for _, p := range a.pods {
		if phase := phaseOf(&p); phase == corev1.PodSucceeded || phase == corev1.PodRunning && p.DeletionTimestamp == nil {
			count++
		}
	}
	return count
}

// sidecarOnlyPods counts the pods whose worker has exited while a sidecar keeps them running.
func (a *attempt) sidecarOnlyPods() (count int) {
	for _, p := range a.pods {
		if onlySidecarRuns(&p) && p.DeletionTimestamp == nil {
			count++
		}
	}
	return count
}

// succeeded says whether all shards have done their work.
func (a *attempt) succeeded() bool {
	all := a.job.Spec.Completions != nil && len(a.pods) == int(*a.job.Spec.Completions) &&
		!slices.ContainsFunc(a.pods, func(p corev1.Pod) bool { return phaseOf(&p) != corev1.PodSucceeded })
	return all || slices.ContainsFunc(a.job.Status.Conditions, func(c batchv1.JobCondition) bool { return c.Type == batchv1.JobComplete })
}

// queued says whether a queue such as Kueue holds the Job back.
func (a *attempt) queued() bool { return a.job.Spec.Suspend != nil && *a.job.Spec.Suspend }

func (a *attempt) jobEnded() bool {
	return slices.ContainsFunc(a.job.Status.Conditions, func(c batchv1.JobCondition) bool {
		return c.Status == corev1.ConditionTrue &&
			(c.Type == batchv1.JobFailed || c.Type == batchv1.JobFailureTarget || c.Type == batchv1.JobComplete)
	})
}

// over says whether an attempt at a Scenario or an export has ended: it has finished, lost a pod, or been suspended by
// its queue while running.
func (a *attempt) over(r *run) bool {
	return a.jobEnded() || a.succeeded() || a.queued() && r.status.Phase == v1alpha1.PhaseRunning ||
		slices.ContainsFunc(a.pods, func(p corev1.Pod) bool { return phaseOf(&p) == corev1.PodFailed })
}

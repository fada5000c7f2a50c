package controllers

import (
	"context"
	"slices"
	"time"

	batchv1 "k8s.io/api/batch/v1"
	corev1 "k8s.io/api/core/v1"
	apierrors "k8s.io/apimachinery/pkg/api/errors"
	"k8s.io/apimachinery/pkg/api/meta"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"chargesim.dev/chargesim/api/invalid"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/internal/export"
	"chargesim.dev/chargesim/workers/source"
)

// A failed export waits firstExportPause polls, and twice as long after each further failure.
const firstExportPause, exportPauseDoublings = 5, 6

// Exports says where runs may export to. Its zero value allows nowhere.
type Exports struct {
	// Allowed lists the endpoints of buckets.
	Allowed source.Origins
	Volumes bool
}

func (e Exports) check(to *v1alpha1.Export) error {
	if err := to.Validate(); err != nil {
		return err
	}
	if to.S3 != nil {
		if err := export.CheckEndpoint(to.S3.Endpoint, e.Allowed); err != nil {
			return &invalid.Error{Field: "spec.export.s3.endpoint", Err: err}
		}
	} else if !e.Volumes {
		return invalid.Field("spec.export.volume", "this cluster does not allow exports to volumes: ask its administrator to set the chart's exports.volumes")
	}
	return nil
}

// awaitsExport says whether the run has results that are yet to be exported.
func (r *run) awaitsExport() bool {
	return r.lifecycle.Export != nil && r.finished() && r.hasResults() &&
		!meta.IsStatusConditionTrue(r.status.Conditions, v1alpha1.ConditionExported)
}

func (r *run) hasResults() bool {
	return r.status.Digest != "" && !meta.IsStatusConditionFalse(r.status.Conditions, v1alpha1.ConditionResultsAvailable)
}

func (r *run) exportFailed(format string, args ...any) {
	r.setCondition(v1alpha1.ConditionExported, metav1.ConditionFalse, because(v1alpha1.ReasonExportFailed, format, args...))
}

// export maintains the Exported condition, and keeps one export Job for as long as an export is due. A destination that
// is not allowed shows in the condition at once, and does not stop the run.
func (o *operator) export(ctx context.Context, r *run) error {
	to, hash := r.lifecycle.Export, ""
	if to != nil {
		hash = hashOf([]string{hashOf(to), r.status.Revision, r.status.Digest})
	}
	if r.status.ExportHash != hash {
		r.status.ExportHash = hash
		meta.RemoveStatusCondition(&r.status.Conditions, v1alpha1.ConditionExported)
	}
	if to != nil && !meta.IsStatusConditionTrue(r.status.Conditions, v1alpha1.ConditionExported) {
		switch err := o.Exports.check(to); {
		case err != nil:
			r.exportFailed("%v", err)
		case r.awaitsExport():
			return o.driveExport(ctx, r)
		case r.finished():
			r.exportFailed("the run has no results to export")
		default:
			meta.RemoveStatusCondition(&r.status.Conditions, v1alpha1.ConditionExported)
		}
	}
	_, err := o.observeExport(ctx, o.client, r, "")
	return err
}

// driveExport advances a due export by one step. The Job holds all of the export's state.
func (o *operator) driveExport(ctx context.Context, r *run) error {
	where := export.Describe(*r.lifecycle.Export, r.GetName())
	r.wakeIn(firstExportPause * o.Poll)
	setUp := hashOf([]string{r.status.ExportHash, r.status.ExecutionHash, o.setUpHash(r), hashOf(o.Exports)})
	a, err := o.observeExport(ctx, o.live, r, setUp)
	if err != nil {
		return err
	}
	if a == nil || a.earlierFailures == 0 { // The last failure stays in the condition during a retry.
		r.setCondition(v1alpha1.ConditionExported, metav1.ConditionFalse, because(v1alpha1.ReasonExporting, "writing the results to %s", where))
	}
	switch {
	case a == nil && len(r.discards) > 0: // Delete an outdated Job first, since it may yet start a pod.
	case a == nil:
		return o.launchExport(ctx, r, setUp, nil)
	case a.succeeded():
		r.setCondition(v1alpha1.ConditionExported, metav1.ConditionTrue, because(v1alpha1.ReasonExported, "the results are in %s", where))
		r.discards = append(r.discards, a.job) // The Job's pod would block the deletion of the volume claim.
	case a.over(r):
		pause := firstExportPause * o.Poll << min(a.earlierFailures, exportPauseDoublings)
		r.exportFailed("cannot export to %s, and will try again after %s: %s", where, pause, a.verdict().message)
		if r.now.Sub(endOfExport(a)) >= pause {
			return o.launchExport(ctx, r, setUp, a)
		}
	case a.started() == 0 && !a.queued():
		why, err := o.obstacle(ctx, a, 1)
		if why.reason != "" {
			r.exportFailed("cannot export to %s until its pod can start: %s: %s", where, why.reason, why.message)
		}
		return err
	}
	return nil
}

// observeExport returns the latest export attempt whose set-up hash is setUp, or nil, and discards the run's other
// export Jobs.
func (o *operator) observeExport(ctx context.Context, reader client.Reader, r *run, setUp string) (current *attempt, err error) {
	var jobs batchv1.JobList
	if err := reader.List(ctx, &jobs, exportsOf(r)...); err != nil {
		return nil, wrapAPIError("list Jobs", err)
	}
	failures := func(job batchv1.Job) int32 { return numberIn(job.Annotations[failuresAnnotation]) }
	slices.SortFunc(jobs.Items, func(x, y batchv1.Job) int { return int(failures(y) - failures(x)) })
	for _, job := range jobs.Items {
		if current == nil && job.Annotations[setUpAnnotation] == setUp && job.DeletionTimestamp == nil {
			current = &attempt{job: &job, earlierFailures: failures(job)}
		} else {
			r.discards = append(r.discards, &job)
		}
	}
	if current == nil {
		return nil, nil
	}
	var pods corev1.PodList
	err = reader.List(ctx, &pods, client.InNamespace(r.GetNamespace()),
		client.MatchingLabels{uidLabel: exportUID(r), attemptLabel: current.job.Labels[attemptLabel]})
	current.pods = pods.Items
	return current, wrapAPIError("list pods", err)
}

func exportsOf(r *run) []client.ListOption {
	return []client.ListOption{client.InNamespace(r.GetNamespace()), client.MatchingLabels{uidLabel: exportUID(r)}}
}

func endOfExport(a *attempt) time.Time {
	if len(a.pods) == 0 {
		return a.job.CreationTimestamp.Time
	}
	return endOf(&a.pods[0])
}

// launchExport creates the Job of the next try, once no earlier pod can be writing to the folder.
func (o *operator) launchExport(ctx context.Context, r *run, setUp string, failed *attempt) error {
	failures, sidecarOnly := int32(0), false
	if failed != nil {
		failures, sidecarOnly = failed.earlierFailures+1, failed.sidecarOnlyPods() > 0
	}
	if clear, err := o.selectedPodsStopped(ctx, r, exportsOf(r)); err != nil || !clear && !sidecarOnly {
		return err
	}
	access, err := o.Broker.Access(r.GetNamespace())
	if err != nil {
		r.exportFailed("%s", o.storeTrouble(ctx, r, err).message)
		return nil
	}
	secret, workers := buildSecret(r, access), o.Workers
	workers.Allowed = o.Exports.Allowed
	if err = client.IgnoreAlreadyExists(o.client.Create(ctx, secret)); err == nil {
		err = o.client.Create(ctx, buildExportJob(r, workers, jobPlan{secret: secret.Name, setUp: setUp}, failures))
	}
	if apierrors.IsInvalid(err) || apierrors.IsForbidden(err) || apierrors.IsBadRequest(err) {
		r.exportFailed("Kubernetes refuses the export's Job: %s", refusal(err.Error()).message)
		return nil
	}
	return wrapAPIError("create a Job", err)
}

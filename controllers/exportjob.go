package controllers

import (
	"path"
	"strconv"
	"strings"

	batchv1 "k8s.io/api/batch/v1"
	corev1 "k8s.io/api/core/v1"
	"k8s.io/apimachinery/pkg/api/resource"

	"chargesim.dev/chargesim/internal/export"
	"chargesim.dev/chargesim/workers/pod"
	"chargesim.dev/chargesim/workers/source"
)

// exportBytes is the default memory request of an export's pod.
const exportBytes = 256 << 20

// exportUID is the value of uidLabel on an export's Jobs and pods. The label puts them in the operator's cache, and the
// suffix keeps them out of the selectors for a run's workers.
func exportUID(r *run) string { return string(r.GetUID()) + "-export" }

// buildExportJob returns a Job that runs one pod once. The pod has the settings of the run's workers, and mounts the
// destination.
func buildExportJob(r *run, workers Workers, plan jobPlan, failures int32) *batchv1.Job {
	plan.export = &pod.ExportOrder{To: *r.lifecycle.Export, Owner: path.Join(r.GetNamespace(), strings.ToLower(r.kind), r.GetName())}
	plan.pods, plan.resources = 1, exportResources(r.execution.Resources)
	job := buildJob(r, workers, plan)
	// The pods of an earlier export to the same place may still exist, so a try is named by a hash of the time, not by
	// its number.
	try := hashOf(r.now)[:6]
	job.Name, job.Spec.Completions, job.Spec.BackoffLimit = childName(r, "export-"+try), &plan.pods, new(int32(0))
	job.Annotations[failuresAnnotation] = strconv.Itoa(int(failures))
	for _, labels := range []map[string]string{job.Labels, job.Spec.Template.Labels} {
		labels["app.kubernetes.io/component"], labels[uidLabel], labels[attemptLabel] = "export", exportUID(r), try
	}
	mountDestination(r, &job.Spec.Template.Spec)
	return job
}

// exportResources gives an export the memory settings of the run's workers, and at most one core.
func exportResources(given corev1.ResourceRequirements) corev1.ResourceRequirements {
	resources, core := withRequests(given, needs{leastMilliCPU, exportBytes}), resource.MustParse("1")
	for _, list := range []corev1.ResourceList{resources.Requests, resources.Limits} {
		if list.Cpu().Cmp(core) > 0 {
			list[corev1.ResourceCPU] = core
		}
	}
	return resources
}

func mountDestination(r *run, spec *corev1.PodSpec) {
	var destination corev1.VolumeSource
	if to := r.lifecycle.Export; to.Volume != nil {
		destination.PersistentVolumeClaim = &corev1.PersistentVolumeClaimVolumeSource{ClaimName: to.Volume.ClaimName}
		// Only root can write to a new volume, until it is given to the pod's group.
		spec.SecurityContext.FSGroup = spec.SecurityContext.RunAsGroup
		spec.SecurityContext.FSGroupChangePolicy = new(corev1.FSGroupChangeOnRootMismatch)
	} else {
		// The Secret is optional so that the pod starts even without it, and can report what is missing.
		destination.Secret = &corev1.SecretVolumeSource{
			SecretName: to.S3.SecretName, Optional: new(true),
			Items: []corev1.KeyToPath{{Key: export.KeyID, Path: export.KeyID}, {Key: export.SecretKey, Path: export.SecretKey}},
		}
	}
	spec.Volumes = append(spec.Volumes,
		corev1.Volume{Name: "destination", VolumeSource: destination},
		corev1.Volume{Name: "scratch", VolumeSource: corev1.VolumeSource{EmptyDir: &corev1.EmptyDirVolumeSource{}}})
	container := &spec.Containers[0]
	container.VolumeMounts = append(container.VolumeMounts,
		corev1.VolumeMount{Name: "destination", MountPath: path.Join(source.MountRoot, export.DestinationMount)},
		corev1.VolumeMount{Name: "scratch", MountPath: path.Join(source.MountRoot, export.ScratchMount)})
}

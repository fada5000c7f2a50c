package controllers

import (
	"bytes"
	"encoding/json"
	"fmt"
	"maps"
	"math"
	"path"
	"slices"
	"strconv"
	"strings"

	batchv1 "k8s.io/api/batch/v1"
	corev1 "k8s.io/api/core/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/util/validation"

	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/metrics"
	"chargesim.dev/chargesim/workers/pod"
	"chargesim.dev/chargesim/workers/source"
	"chargesim.dev/chargesim/workers/transport"
)

// The labels and annotations of the objects that a run owns.
const (
	keyPrefix    = "chargesim.dev/"
	uidLabel     = keyPrefix + "uid"
	attemptLabel = keyPrefix + "attempt"
	trialLabel   = keyPrefix + "trial"
	// ownerAnnotation has the run's kind and whole name, which may be too long for a label.
	ownerAnnotation     = keyPrefix + "owner"
	revisionAnnotation  = keyPrefix + "revision"
	executionAnnotation = keyPrefix + "execution"
	setUpAnnotation     = keyPrefix + "set-up"
	failuresAnnotation  = keyPrefix + "failures"
	queuePrefix         = "kueue.x-k8s.io/"
)

const (
	workerContainer = "worker"
	workerUser      = 65532
	// graceSeconds lets a shard that must stop write a large checkpoint.
	graceSeconds = 60
)

// Workers is what all worker pods have in common.
type Workers struct {
	Image       string
	PullPolicy  corev1.PullPolicy
	PullSecrets []string
	// Allowed lists where `url` inputs may come from.
	Allowed source.Origins
	// Pod holds the installation's pod settings, to which a run's execution.pod adds.
	Pod v1alpha1.PodSettings
	// AssignedUser leaves the user and the group to the cluster, as OpenShift demands.
	AssignedUser bool
}

// jobPlan is what differs from one Job of a run to the next. One of shards, trials and export is set.
type jobPlan struct {
	shards    *pod.ShardOrder
	trials    *pod.TrialOrder
	export    *pod.ExportOrder
	pods      int32
	sources   []v1alpha1.FieldSource
	resources corev1.ResourceRequirements

	attempt       int32
	secret, setUp string
}

// childName names an object that a run owns, and leaves room for a pod's index in a host name. A hash of the UID tells
// apart runs whose names start alike.
func childName(r *run, suffix string) string {
	const longest = validation.DNS1123LabelMaxLength - len("-255-xxxxx")
	suffix = "-" + hashOf(r.GetUID())[:6] + "-" + suffix
	return shorten(strings.ReplaceAll(r.GetName(), ".", "-"), longest-len(suffix)) + suffix
}

func shorten(name string, length int) string {
	return strings.TrimRight(name[:min(len(name), length)], "-.")
}

// childMeta returns the metadata of an object that Kubernetes deletes with the run.
func childMeta(r *run, suffix string) metav1.ObjectMeta {
	return metav1.ObjectMeta{
		Namespace: r.GetNamespace(), Name: childName(r, suffix),
		Labels: map[string]string{
			"app.kubernetes.io/name": "chargesim", uidLabel: string(r.GetUID()),
			keyPrefix + strings.ToLower(r.kind): shorten(r.GetName(), validation.LabelValueMaxLength),
		},
		Annotations:     map[string]string{ownerAnnotation: r.kind + "/" + r.GetName()},
		OwnerReferences: []metav1.OwnerReference{*metav1.NewControllerRef(r, v1alpha1.GroupVersion.WithKind(r.kind))},
	}
}

func copyQueueLabels(from *run, to *metav1.ObjectMeta) {
	for key, value := range from.GetLabels() {
		if strings.HasPrefix(key, queuePrefix) {
			to.Labels[key] = value
		}
	}
}

// buildSecret names the Secret by its content, so the operator never has to read or update a Secret.
func buildSecret(r *run, access transport.Access) *corev1.Secret {
	data, _ := json.Marshal(access) // It is all text.
	return &corev1.Secret{
		ObjectMeta: childMeta(r, "nats-"+access.Fingerprint()), Immutable: new(true), Data: map[string][]byte{pod.AccessFile: data},
	}
}

func buildJob(r *run, workers Workers, plan jobPlan) *batchv1.Job {
	number := strconv.Itoa(int(plan.attempt))
	job := &batchv1.Job{ObjectMeta: childMeta(r, number)}
	job.Labels["app.kubernetes.io/component"], job.Labels[attemptLabel] = "worker", number
	job.Spec = batchv1.JobSpec{
		Parallelism: &plan.pods,
		Template: corev1.PodTemplateSpec{
			ObjectMeta: metav1.ObjectMeta{Labels: maps.Clone(job.Labels), Annotations: maps.Clone(job.Annotations)},
			Spec:       buildPod(r, workers, plan),
		},
	}
	applyPodSettings(&job.Spec.Template, r, workers)
	copyQueueLabels(r, &job.ObjectMeta)
	job.Annotations[executionAnnotation], job.Annotations[setUpAnnotation] = r.status.ExecutionHash, plan.setUp
	job.Annotations[failuresAnnotation] = strconv.Itoa(int(r.status.Failures))
	if plan.shards != nil {
		// One lost pod ends the Job, since all shards must go back to the same checkpoint.
		job.Spec.CompletionMode, job.Spec.Completions, job.Spec.BackoffLimit = new(batchv1.IndexedCompletion), &plan.pods, new(int32(0))
	} else {
		// Retries are counted for each trial, not for the pool.
		job.Spec.BackoffLimit = new(int32(math.MaxInt32))
	}
	return job
}

// buildPod meets the restricted Pod Security level.
func buildPod(r *run, workers Workers, plan jobPlan) corev1.PodSpec {
	order, _ := json.Marshal(pod.Order{ // It is text and whole numbers.
		FormatVersion: pod.FormatVersion, EngineVersion: metrics.EngineVersion, Name: r.GetName(), Run: r.id(),
		Allowed: workers.Allowed, Shards: plan.shards, Trials: plan.trials, Export: plan.export,
	})
	order = bytes.ReplaceAll(order, []byte("$"), []byte(`\u0024`)) // Kubernetes would expand $(NAME) in the value.
	container := corev1.Container{
		Name: workerContainer, Image: workers.Image, ImagePullPolicy: workers.PullPolicy, Args: []string{"worker"},
		Env:                      []corev1.EnvVar{{Name: pod.OrderVariable, Value: string(order)}},
		Resources:                plan.resources,
		VolumeMounts:             []corev1.VolumeMount{{Name: "nats", MountPath: pod.AccessFolder, ReadOnly: true}},
		TerminationMessagePolicy: corev1.TerminationMessageFallbackToLogsOnError,
		SecurityContext: &corev1.SecurityContext{
			AllowPrivilegeEscalation: new(false), ReadOnlyRootFilesystem: new(true),
			Capabilities: &corev1.Capabilities{Drop: []corev1.Capability{"ALL"}},
		},
	}
	if limit := plan.resources.Limits.Memory().Value(); limit > 0 {
		// With GOMEMLIMIT, Go collects garbage before the pod reaches its memory limit and is killed.
		container.Env = append(container.Env, corev1.EnvVar{Name: "GOMEMLIMIT", Value: strconv.FormatInt(limit/10*9, 10)})
	}
	if plan.resources.Limits.Cpu().IsZero() {
		// Go sets GOMAXPROCS from a CPU limit, even after a resize. Without a limit, Go would use every core of the node.
		container.Env = append(container.Env, corev1.EnvVar{Name: "GOMAXPROCS", Value: strconv.Itoa(coresOf(plan.resources))})
	}
	spec := corev1.PodSpec{
		RestartPolicy: corev1.RestartPolicyNever, TerminationGracePeriodSeconds: new(int64(graceSeconds)),
		AutomountServiceAccountToken: new(false), EnableServiceLinks: new(false),
		NodeSelector: r.execution.NodeSelector, Tolerations: r.execution.Tolerations,
		SecurityContext: &corev1.PodSecurityContext{
			RunAsNonRoot: new(true), SeccompProfile: &corev1.SeccompProfile{Type: corev1.SeccompProfileTypeRuntimeDefault},
		},
		Volumes: []corev1.Volume{{Name: "nats", VolumeSource: corev1.VolumeSource{Secret: &corev1.SecretVolumeSource{SecretName: plan.secret}}}},
	}
	if !workers.AssignedUser {
		spec.SecurityContext.RunAsUser, spec.SecurityContext.RunAsGroup = new(int64(workerUser)), new(int64(workerUser))
	}
	mounts := mountsOf(plan.sources)
	for i, folder := range slices.Sorted(maps.Keys(mounts)) {
		name := fmt.Sprintf("input-%d", i)
		spec.Volumes = append(spec.Volumes, corev1.Volume{Name: name, VolumeSource: mounts[folder]})
		container.VolumeMounts = append(container.VolumeMounts,
			corev1.VolumeMount{Name: name, MountPath: path.Join(source.MountRoot, folder), ReadOnly: true})
	}
	for _, name := range workers.PullSecrets {
		spec.ImagePullSecrets = append(spec.ImagePullSecrets, corev1.LocalObjectReference{Name: name})
	}
	spec.Containers = []corev1.Container{container}
	return spec
}

// mountsOf returns the volumes that hold input files, by their folder below source.MountRoot.
func mountsOf(sources []v1alpha1.FieldSource) map[string]corev1.VolumeSource {
	mounts := map[string]corev1.VolumeSource{}
	for _, s := range sources {
		switch from, folder := s.Source, source.Mount(*s.Source); {
		case from.ConfigMap != nil:
			mounts[folder] = corev1.VolumeSource{
				ConfigMap: &corev1.ConfigMapVolumeSource{LocalObjectReference: corev1.LocalObjectReference{Name: from.ConfigMap.Name}},
			}
		case from.Volume != nil:
			mounts[folder] = corev1.VolumeSource{
				PersistentVolumeClaim: &corev1.PersistentVolumeClaimVolumeSource{ClaimName: from.Volume.ClaimName, ReadOnly: true},
			}
		}
	}
	return mounts
}

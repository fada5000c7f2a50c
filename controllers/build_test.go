package controllers

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/prometheus/client_golang/prometheus"
	batchv1 "k8s.io/api/batch/v1"
	corev1 "k8s.io/api/core/v1"
	"k8s.io/apimachinery/pkg/api/resource"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/util/validation"
	"pgregory.net/rapid"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"chargesim.dev/chargesim/api/limits"
	"chargesim.dev/chargesim/api/v1alpha1"
)

func TestDefaultRequestsFollowTheSize(t *testing.T) {
	for _, c := range []struct {
		vehicles, shards int32
		given            corev1.ResourceList
		cpu, memory      string
	}{
		{400, 1, nil, "250m", "416Mi"},
		{1_000_000, 1, nil, "1", "896Mi"},
		{1_000_000, 20, nil, "500m", "416Mi"},
		{1_000_000, 1, corev1.ResourceList{corev1.ResourceCPU: resource.MustParse("8")}, "8", "896Mi"},
	} {
		model := &v1alpha1.Model{Map: v1alpha1.Map{From: &v1alpha1.Source{}}, Fleets: []v1alpha1.Fleet{{Count: c.vehicles}}}
		got := withRequests(corev1.ResourceRequirements{Requests: c.given}, needsOf(model, c.shards)).Requests
		if got.Cpu().String() != c.cpu || got.Memory().String() != c.memory {
			t.Errorf("%d vehicles on %d shards ask for %v and %v, want %s and %s", c.vehicles, c.shards, got.Cpu(), got.Memory(), c.cpu, c.memory)
		}
	}
}

func TestALogGetsMemoryOnEveryShard(t *testing.T) {
	model := (&v1alpha1.Model{Sessions: []v1alpha1.Sessions{{Name: "log"}}}).WithDefaults()
	if got := needsOf(model, 8).bytes >> 20; got != 640 {
		t.Errorf("got %d MiB", got)
	}
}

func TestEveryLegalNameMakesLegalChildren(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		name := rapid.StringMatching(`[a-z0-9]([-a-z0-9]{0,70}[a-z0-9])?(\.[a-z0-9]([-a-z0-9]{0,40}[a-z0-9])?){0,4}`).Draw(t, "name")
		r := &run{Object: &v1alpha1.Sweep{ObjectMeta: metav1.ObjectMeta{Name: name, UID: "uid"}}, kind: v1alpha1.SweepKind}
		child := childMeta(r, fmt.Sprint("trial-", rapid.IntRange(0, limits.Trials).Draw(t, "trial")))
		problems := validation.IsDNS1123Label(child.Name + "-255-abcde")
		for _, value := range child.Labels {
			problems = append(problems, validation.IsValidLabelValue(value)...)
		}
		if r.SetUID("other"); len(problems) > 0 || strings.HasPrefix(child.Name, childName(r, "")) {
			t.Errorf("the child is %+v: %v", child, problems)
		}
	})
}

func TestVerdictNamesTheCauseNotItsEffects(t *testing.T) {
	exited := func(reason, message string) corev1.Pod {
		return corev1.Pod{
			Spec: corev1.PodSpec{Containers: make([]corev1.Container, 1)},
			Status: corev1.PodStatus{Phase: corev1.PodFailed, ContainerStatuses: []corev1.ContainerStatus{{
				Name: workerContainer, State: corev1.ContainerState{Terminated: &corev1.ContainerStateTerminated{Reason: reason, Message: message}},
			}}},
		}
	}
	lost, stopped, crashed := exited("Error", "PeerLost: silent"), exited("Error", "Interrupted: asked"), exited("Error", "panic: oh")
	deleted := *crashed.DeepCopy()
	deleted.DeletionTimestamp = &metav1.Time{}
	for _, c := range []struct {
		pods            []corev1.Pod
		reason          string
		advanced, costs bool
	}{
		{[]corev1.Pod{lost, stopped, exited("OOMKilled", "")}, v1alpha1.ReasonOutOfMemory, true, true},
		{[]corev1.Pod{stopped, crashed}, v1alpha1.ReasonWorkerFailed, true, true},
		{[]corev1.Pod{lost, stopped}, v1alpha1.ReasonInterrupted, false, false},
		{[]corev1.Pod{deleted}, v1alpha1.ReasonInterrupted, false, false},
		{[]corev1.Pod{lost}, v1alpha1.ReasonPeerLost, true, false},
		{[]corev1.Pod{lost}, v1alpha1.ReasonPeerLost, false, true},
	} {
		why := (&attempt{job: &batchv1.Job{}, pods: c.pods}).verdict()
		if why.reason != c.reason || usesRetry(why.reason, c.advanced) != c.costs {
			t.Errorf("got %+v, want %s that costs a retry: %v", why, c.reason, c.costs)
		}
	}
}

func jobOf(execution v1alpha1.Execution, workers Workers) *batchv1.Job {
	r := &run{Object: &v1alpha1.Scenario{ObjectMeta: metav1.ObjectMeta{Name: "town", UID: "uid"}}, kind: v1alpha1.ScenarioKind,
		status: &v1alpha1.RunStatus{}, execution: execution}
	return buildJob(r, workers, jobPlan{resources: withRequests(execution.Resources, needs{milliCPU: leastMilliCPU})})
}

func TestThreadsFollowTheRequestUnlessThereIsALimit(t *testing.T) {
	cores := func(count string) corev1.ResourceList {
		return corev1.ResourceList{corev1.ResourceCPU: resource.MustParse(count)}
	}
	for wanted, given := range map[string]corev1.ResourceRequirements{
		"1": {}, "3": {Requests: cores("3500m")}, "": {Requests: cores("1"), Limits: cores("4")},
	} {
		got := ""
		for _, variable := range jobOf(v1alpha1.Execution{Resources: given}, Workers{}).Spec.Template.Spec.Containers[0].Env {
			if variable.Name == "GOMAXPROCS" {
				got = variable.Value
			}
		}
		if got != wanted {
			t.Errorf("GOMAXPROCS is %q for %v, want %q", got, given, wanted)
		}
	}
}

func TestUserIsFixedUnlessTheClusterAssignsOne(t *testing.T) {
	for _, assigned := range []bool{false, true} {
		security := jobOf(v1alpha1.Execution{}, Workers{AssignedUser: assigned}).Spec.Template.Spec.SecurityContext
		if (security.RunAsUser == nil) != assigned || (security.RunAsGroup == nil) != assigned || !*security.RunAsNonRoot {
			t.Errorf("with AssignedUser %v the pod has %+v", assigned, security)
		}
	}
}

func TestRunsPodSettingsAddToTheInstallations(t *testing.T) {
	usual := v1alpha1.PodSettings{
		Labels: map[string]string{"team": "all", "site": "north", uidLabel: "other"}, Annotations: map[string]string{"mesh": "off"},
		PriorityClassName: "low", ServiceAccountName: "runner", SpreadOver: []string{"zone", "host"},
	}
	own := &v1alpha1.PodSettings{
		Labels: map[string]string{"team": "grid"}, Annotations: map[string]string{ownerAnnotation: "Sweep/other"},
		PriorityClassName: "high", SpreadOver: []string{"host", "rack"},
	}
	template := jobOf(v1alpha1.Execution{Pod: own}, Workers{Pod: usual}).Spec.Template
	got := []string{
		template.Labels["team"], template.Labels["site"], template.Labels[uidLabel], template.Annotations["mesh"],
		template.Annotations[ownerAnnotation], template.Spec.PriorityClassName, template.Spec.ServiceAccountName,
	}
	for _, c := range template.Spec.TopologySpreadConstraints {
		got = append(got, c.TopologyKey+" of "+c.LabelSelector.MatchLabels[uidLabel])
	}
	wanted := []string{"grid", "north", "uid", "off", "Scenario/town", "high", "runner", "host of uid", "rack of uid", "zone of uid"}
	if !slices.Equal(got, wanted) {
		t.Errorf("got %q, want %q", got, wanted)
	}
}

// Another hash would start failed runs again. These are in the status of runs that release 0.1.0 finished.
func TestExecutionKeepsItsReleasedHash(t *testing.T) {
	for released, execution := range map[string]v1alpha1.Execution{"1d4ccd0e12a07105": {}, "f93882ce91882b6b": {Shards: 2}} {
		if got := hashOf(execution.WithDefaults()); got != released {
			t.Errorf("%+v has the hash %s, want %s", execution, got, released)
		}
	}
}

func TestOnlyASidecarMakesAHusk(t *testing.T) {
	worker := corev1.ContainerStatus{Name: workerContainer, State: corev1.ContainerState{
		Terminated: &corev1.ContainerStateTerminated{ExitCode: 137, Reason: "OOMKilled"},
	}}
	p := &corev1.Pod{
		Spec: corev1.PodSpec{Containers: []corev1.Container{{Name: "proxy"}, {
			Name: workerContainer, Resources: corev1.ResourceRequirements{Limits: corev1.ResourceList{corev1.ResourceMemory: resource.MustParse("1Gi")}},
		}}},
		Status: corev1.PodStatus{Phase: corev1.PodRunning, ContainerStatuses: []corev1.ContainerStatus{worker}},
	}
	// The kubelet shows this for a moment, and only then the phase and the cause of an eviction.
	if why, failed := failureOf(p); failed {
		t.Errorf("a pod that is about to end is judged as %+v", why)
	}
	p.Status.ContainerStatuses = []corev1.ContainerStatus{{Name: "proxy"}, worker}
	if why, _ := failureOf(p); !strings.Contains(why.message, "its limit of 1Gi") {
		t.Errorf("got %+v", why)
	}
	worker.State.Terminated.ExitCode = 0
	a := &attempt{job: &batchv1.Job{Spec: batchv1.JobSpec{Completions: new(int32(1))}}, pods: []corev1.Pod{*p}}
	if !a.over(&run{}) || a.verdict().reason != v1alpha1.ReasonStoreFailed {
		t.Errorf("an attempt whose shards all ended without a result goes on, or ends as %+v", a.verdict())
	}
}

func TestRebuiltLedgerIsNotMeteredAgain(t *testing.T) {
	meters, registry := newTrialMetrics(), prometheus.NewRegistry()
	registry.MustRegister(meters.finished)
	counted := v1alpha1.TrialCounts{Total: 100, Succeeded: 40, Reused: 10}
	for _, now := range []v1alpha1.TrialCounts{{Total: 100, Succeeded: 20, Reused: 10}, {Total: 100, Succeeded: 45, Reused: 12, Failed: 1}} {
		counted = meters.measure(client.ObjectKey{}, counted, now)
	}
	families, err := registry.Gather()
	var got []float64
	for _, m := range families[0].GetMetric() {
		got = append(got, m.GetCounter().GetValue())
	}
	if err != nil || !slices.Equal(got, []float64{1, 2, 3}) {
		t.Errorf("failed, reused and simulated are %v: %v", got, err)
	}
}

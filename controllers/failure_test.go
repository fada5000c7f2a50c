package controllers_test

import (
	"encoding/base64"
	"fmt"
	"time"

	corev1 "k8s.io/api/core/v1"
	"k8s.io/apimachinery/pkg/api/meta"
	"k8s.io/apimachinery/pkg/api/resource"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	kstatus "sigs.k8s.io/cli-utils/pkg/kstatus/status"

	"chargesim.dev/chargesim/api/v1alpha1"
)

var failureStories = []func(*story){
	imageCannotBePulled, partOfAGangIsUnschedulable, quotaRefusesPods, outOfMemoryUsesRetries, preemptionUsesNoRetry,
	configMapComesLate, badInputFailsAtOnce, badSpecsFailWithoutPods, runDeadlinePasses, queueHoldsTheJob,
}

// heldUp checks that a cause shows in a condition and in an event.
func (s *story) heldUp(reason, cause string) *v1alpha1.Scenario {
	s.Helper()
	held := s.awaitScenario(reason, kstatus.InProgressStatus)
	s.says(held.Status.RunStatus, cause)
	s.awaitEvent(reason, cause)
	return held
}

func (s *story) failed(reason, cause string) *v1alpha1.Scenario {
	s.Helper()
	failed := s.awaitScenario(reason, kstatus.FailedStatus)
	s.says(failed.Status.RunStatus, cause)
	s.awaitEvent(reason, cause)
	if !meta.IsStatusConditionTrue(failed.Status.Conditions, v1alpha1.ConditionFailed) {
		s.Errorf("the conditions are %+v", failed.Status.Conditions)
	}
	return failed
}

func imageCannotBePulled(s *story) {
	s.node.admit = func(p *corev1.Pod) bool {
		p.Status.ContainerStatuses = []corev1.ContainerStatus{{Name: "worker", Image: "chargesim:test", State: corev1.ContainerState{
			Waiting: &corev1.ContainerStateWaiting{Reason: "ImagePullBackOff", Message: "manifest unknown"},
		}}}
		return false
	}
	s.apply(scenario(brief))
	s.heldUp(v1alpha1.ReasonImagePullFailed, "cannot pull image chargesim:test: manifest unknown")
}

func partOfAGangIsUnschedulable(s *story) {
	admitted := 0
	s.node.admit = func(p *corev1.Pod) bool {
		if admitted++; admitted%2 == 1 {
			return true
		}
		p.Status.Conditions = []corev1.PodCondition{{
			Type: corev1.PodScheduled, Status: corev1.ConditionFalse, Reason: corev1.PodReasonUnschedulable, Message: "1 Insufficient cpu",
		}}
		return false
	}
	s.apply(scenario(brief + ", execution: {shards: 2}"))
	s.patch(s.heldUp(v1alpha1.ReasonUnschedulable, "Insufficient cpu"), `{"spec": {"execution": {"startDeadline": "3s"}}}`)
	s.failed(v1alpha1.ReasonStartDeadlineExceeded, "Insufficient cpu")
	s.awaitJobs(0)
}

func quotaRefusesPods(s *story) {
	none := corev1.ResourceList{corev1.ResourcePods: resource.MustParse("0")}
	quota := &corev1.ResourceQuota{ObjectMeta: metav1.ObjectMeta{Namespace: s.namespace, Name: "small"}, Spec: corev1.ResourceQuotaSpec{Hard: none}}
	must(s, s.Client.Create(s.Context(), quota))
	quota.Status = corev1.ResourceQuotaStatus{Hard: none, Used: none}
	must(s, s.Client.Status().Update(s.Context(), quota))
	s.apply(scenario(brief))
	s.heldUp(v1alpha1.ReasonQuotaExceeded, "exceeded quota: small")
	must(s, s.Client.Delete(s.Context(), quota))
	s.awaitScenario(v1alpha1.ReasonSucceeded, kstatus.CurrentStatus)
}

func killedBelow(enough string) func(*corev1.Pod) bool {
	return func(p *corev1.Pod) bool {
		if p.Spec.Containers[0].Resources.Limits.Memory().Cmp(resource.MustParse(enough)) < 0 {
			terminate(p, 137, "OOMKilled", "")
			return false
		}
		return true
	}
}

func outOfMemoryUsesRetries(s *story) {
	s.node.admit = killedBelow("1Gi")
	s.apply(scenario(brief + ", execution: {retries: 2, resources: {limits: {memory: 16Mi}}}"))
	failed := s.failed(v1alpha1.ReasonOutOfMemory, "limit of 16Mi")
	if failed.Status.Attempt != 3 || failed.Status.Failures != 3 {
		s.Errorf("it failed after %d attempts and %d failures, want 3 and 3", failed.Status.Attempt, failed.Status.Failures)
	}
	s.patch(failed, `{"spec": {"ttlSecondsAfterFinished": 3600}}`)
	if status := s.awaitScenario(v1alpha1.ReasonOutOfMemory, kstatus.FailedStatus).Status; status.Attempt != 3 {
		s.Errorf("a time to live started attempt %d", status.Attempt)
	}
	s.patch(failed, `{"spec": {"execution": {"resources": {"limits": {"memory": "1Gi"}}}}}`)
	s.awaitScenario(v1alpha1.ReasonSucceeded, kstatus.CurrentStatus)
}

func preemptionUsesNoRetry(s *story) {
	preempted := 0
	s.node.admit = func(p *corev1.Pod) bool {
		if preempted++; preempted > 2 {
			return true
		}
		terminate(p, 137, "Error", "")
		p.Status.Conditions = []corev1.PodCondition{{Type: corev1.DisruptionTarget, Status: corev1.ConditionTrue, Reason: "PreemptionByScheduler"}}
		return false
	}
	s.apply(scenario(brief + ", execution: {retries: 0}"))
	if status := s.awaitScenario(v1alpha1.ReasonSucceeded, kstatus.CurrentStatus).Status; status.Attempt != 3 || status.Failures != 0 {
		s.Errorf("it took %d attempts and %d failures, want 3 and 0", status.Attempt, status.Failures)
	}
	s.awaitEvent(v1alpha1.ReasonInterrupted, "PreemptionByScheduler")
}

const (
	ringRoad = `<osm version="0.6">
<node id="1" lat="48.00" lon="11.00"/><node id="2" lat="48.00" lon="11.02"/>
<node id="3" lat="48.02" lon="11.02"/><node id="4" lat="48.02" lon="11.00"/>
<way id="1"><nd ref="1"/><nd ref="2"/><tag k="highway" v="primary"/></way>
<way id="2"><nd ref="2"/><nd ref="3"/><tag k="highway" v="secondary"/></way>
<way id="3"><nd ref="3"/><nd ref="4"/><tag k="highway" v="primary"/></way>
<way id="4"><nd ref="4"/><nd ref="1"/><tag k="highway" v="secondary"/></way>
</osm>`
	onConfigMap = `duration: 3h, map: {from: {configMap: {name: roads, key: ring.osm}}}, ` + demand
)

func configMap(roads string) string {
	return fmt.Sprintf("apiVersion: v1\nkind: ConfigMap\nmetadata: {name: roads}\nbinaryData: {ring.osm: %s}\n---\n",
		base64.StdEncoding.EncodeToString([]byte(roads)))
}

func configMapComesLate(s *story) {
	s.apply(scenario(onConfigMap))
	s.heldUp(v1alpha1.ReasonConfigMapNotFound, `configmap "roads" not found`)
	s.apply(configMap(ringRoad))
	s.sameAsLocal(configMap(ringRoad)+scenario(onConfigMap), s.awaitScenario(v1alpha1.ReasonSucceeded, kstatus.CurrentStatus).Status.Digest)
}

func badInputFailsAtOnce(s *story) {
	s.apply(configMap(ringRoad[:200]) + scenario(onConfigMap+", execution: {shards: 2}"))
	if status := s.failed(v1alpha1.ReasonInvalidInput, "spec.map.from: configMap roads/ring.osm").Status; status.Attempt != 1 {
		s.Errorf("it took %d attempts", status.Attempt)
	}
}

func badSpecsFailWithoutPods(s *story) {
	const checksum = ", sha256: aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa"
	for cause, spec := range map[string]string{
		"use chargesim submit":                  `duration: 1h, map: {from: {file: ring.osm}}, ` + demand,
		"downloads from https://other.example":  `duration: 1h, map: {from: {url: "https://other.example/ring.osm"` + checksum + `}}, ` + demand,
		"spec.warmUp":                           brief + ", warmUp: 4h",
		"execution does not make a valid pod: ": brief + ", execution: {resources: {requests: {cpu: 2}, limits: {cpu: 1}}}",
	} {
		s.apply(scenario(spec))
		must(s, s.Client.Delete(s.Context(), s.failed(v1alpha1.ReasonInvalidSpec, cause)))
		s.awaitJobs(0)
	}
}

func runDeadlinePasses(s *story) {
	s.pauseAt("simulating")
	s.apply(scenario(brief + ", execution: {runDeadline: 2s}"))
	s.failed(v1alpha1.ReasonRunDeadlineExceeded, "runDeadline of 2s")
	s.awaitJobs(0)
}

func queueHoldsTheJob(s *story) {
	s.node.jobs = nodeJobs{} // This keeps the node off.
	s.apply(scenario(brief + ", execution: {startDeadline: 3s}"))
	job := &s.awaitJobs(1)[0]
	s.patch(job, `{"spec": {"suspend": true}}`)
	s.heldUp(v1alpha1.ReasonQueued, job.Name)
	time.Sleep(time.Until(job.CreationTimestamp.Add(3*time.Second + 3*poll)))
	s.heldUp(v1alpha1.ReasonQueued, job.Name)
}

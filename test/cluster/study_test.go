//go:build cluster

package cluster

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	corev1 "k8s.io/api/core/v1"
	"k8s.io/apimachinery/pkg/api/meta"
	"k8s.io/apimachinery/pkg/api/resource"
	"sigs.k8s.io/controller-runtime/pkg/client"
	"sigs.k8s.io/yaml"

	"chargesim.dev/chargesim/api/v1alpha1"
)

// smallRequests lets many tests share two cores.
func smallRequests() corev1.ResourceRequirements {
	return corev1.ResourceRequirements{Requests: corev1.ResourceList{
		corev1.ResourceCPU: resource.MustParse("10m"), corev1.ResourceMemory: resource.MustParse("32Mi"),
	}}
}

func loadScenario(t *testing.T, path string) *v1alpha1.Scenario {
	t.Helper()
	var scenario v1alpha1.Scenario
	check(t, yaml.UnmarshalStrict(readFile(t, path), &scenario))
	scenario.Spec.Execution.Resources = smallRequests()
	return &scenario
}

func loadSweep(t *testing.T, path string) *v1alpha1.Sweep {
	t.Helper()
	var sweep v1alpha1.Sweep
	check(t, yaml.UnmarshalStrict(readFile(t, path), &sweep))
	sweep.Spec.Template.Execution.Resources = smallRequests()
	return &sweep
}

func toYAML(t *testing.T, object client.Object) []byte {
	t.Helper()
	text, err := yaml.Marshal(object)
	check(t, err)
	return text
}

// reference is what `chargesim run` makes of a manifest.
type reference struct{ digest, folder string }

func runLocally(t *testing.T, path string) reference {
	t.Helper()
	return runLocallyInto(t, path, t.TempDir())
}

func runLocallyInto(t *testing.T, path, folder string) reference {
	t.Helper()
	var object struct{ Status v1alpha1.RunStatus }
	check(t, json.Unmarshal([]byte(run(t, binary, "run", path, "--out", folder, "-o", "json")), &object))
	if object.Status.Digest == "" {
		t.Fatalf("the local run of %s has no digest", path)
	}
	return reference{object.Status.Digest, folder}
}

// study is a Scenario or a Sweep on the cluster.
type study struct {
	namespace
	// object holds what refresh last read.
	object client.Object
}

// apply creates a copy of a Scenario or Sweep with kubectl.
func (n namespace) apply(object client.Object) study {
	n.Helper()
	n.applyText(toYAML(n.T, object))
	return study{n, object.DeepCopyObject().(client.Object)}
}

func (s study) kind() string {
	if _, ok := s.object.(*v1alpha1.Sweep); ok {
		return "sweep"
	}
	return "scenario"
}

// String is the name as kubectl takes it.
func (s study) String() string { return s.kind() + "/" + s.object.GetName() }

func (s study) workerLabels() client.MatchingLabels {
	return client.MatchingLabels{"chargesim.dev/" + s.kind(): s.object.GetName()}
}

func (s study) refresh() v1alpha1.RunStatus {
	s.Helper()
	check(s.T, admin.Get(s.Context(), s.key(s.object.GetName()), s.object))
	if sweep, ok := s.object.(*v1alpha1.Sweep); ok {
		return sweep.Status.RunStatus
	}
	return s.object.(*v1alpha1.Scenario).Status.RunStatus
}

func (s study) scenarioStatus() v1alpha1.ScenarioStatus {
	s.refresh()
	return s.object.(*v1alpha1.Scenario).Status
}

func (s study) sweepStatus() v1alpha1.SweepStatus {
	s.refresh()
	return s.object.(*v1alpha1.Sweep).Status
}

func (s study) patchSpec(spec string) {
	s.Helper()
	s.kubectl("patch", s.String(), "--type=merge", "--patch", `{"spec": `+spec+`}`)
}

// await polls until the status satisfies done, and gives up if the run ends first.
func (s study) await(what string, done func(v1alpha1.RunStatus) bool) (status v1alpha1.RunStatus) {
	s.Helper()
	eventually(s.T, s.String()+" "+what, func() error {
		if status = s.refresh(); done(status) {
			return nil
		}
		err := fmt.Errorf("it is %s at %q: %+v", status.Phase, status.Progress, meta.FindStatusCondition(status.Conditions, v1alpha1.ConditionReady))
		if status.Phase == v1alpha1.PhaseComplete || status.Phase == v1alpha1.PhaseFailed {
			return errors.Join(err, errPermanent)
		}
		return err
	})
	return status
}

func (s study) awaitPhase(phase v1alpha1.Phase) v1alpha1.RunStatus {
	s.Helper()
	return s.await("to be "+string(phase), func(status v1alpha1.RunStatus) bool { return status.Phase == phase })
}

// awaitReason waits for a condition and an event that give a reason and its cause.
func (s study) awaitReason(conditionType, reason, cause string) {
	s.Helper()
	s.await(fmt.Sprintf("to say %s: %s", reason, cause), func(status v1alpha1.RunStatus) bool {
		condition := meta.FindStatusCondition(status.Conditions, conditionType)
		return condition != nil && condition.Reason == reason && strings.Contains(condition.Message, cause)
	})
	eventually(s.T, "an event that says "+reason, func() error {
		var events corev1.EventList
		check(s.T, admin.List(s.Context(), &events, client.InNamespace(s.name),
			client.MatchingFields{"involvedObject.uid": string(s.object.GetUID()), "reason": reason}))
		if !slices.ContainsFunc(events.Items, func(event corev1.Event) bool { return strings.Contains(event.Message, cause) }) {
			return fmt.Errorf("none of %d names %q", len(events.Items), cause)
		}
		return nil
	})
}

func (s study) awaitFailure(reason, cause string) {
	s.Helper()
	s.awaitPhase(v1alpha1.PhaseFailed)
	s.awaitReason(v1alpha1.ConditionFailed, reason, cause)
}

// awaitFreedNodes waits until no worker pod holds or awaits a place on a node.
func (s study) awaitFreedNodes() {
	s.Helper()
	eventually(s.T, "the pods of "+s.String()+" to end", func() error {
		for _, pod := range s.pods(s.workerLabels()) {
			if pod.Status.Phase != corev1.PodSucceeded && pod.Status.Phase != corev1.PodFailed {
				return fmt.Errorf("%s is %s", pod.Name, pod.Status.Phase)
			}
		}
		return nil
	})
}

func (s study) download(flags ...string) (folder string, err error) {
	return s.downloadWith(binary, flags...)
}

func (s study) downloadWith(program string, flags ...string) (folder string, err error) {
	folder = s.TempDir()
	_, err = try(nil, program, append([]string{"results", s.String(), "-n", s.name, "--out", folder}, flags...)...)
	return folder, err
}

// awaitDownload is for just after a fault, when Services may not lead to the new pods yet.
func (s study) awaitDownload(program string) (folder string) {
	s.Helper()
	eventually(s.T, "the results of "+s.String(), func() (err error) {
		folder, err = s.downloadWith(program)
		return err
	})
	return folder
}

// matches waits for the end, and compares the digest and the downloaded tables with those of a local run.
func (s study) matches(local reference, resultFlags ...string) {
	s.Helper()
	s.awaitDigest(local)
	folder, err := s.download(resultFlags...)
	check(s.T, err)
	s.hasTables(local, folder)
}

// stillMatches is matches for just after a fault.
func (s study) stillMatches(local reference) {
	s.Helper()
	s.awaitDigest(local)
	s.hasTables(local, s.awaitDownload(binary))
}

func (s study) awaitDigest(local reference) {
	s.Helper()
	if digest := s.awaitPhase(v1alpha1.PhaseComplete).Digest; digest != local.digest {
		s.Errorf("the digest of %s is %s, but %s locally", s, digest, local.digest)
	}
}

func (s study) hasTables(local reference, folder string) {
	s.Helper()
	tables, err := filepath.Glob(filepath.Join(local.folder, "*.csv"))
	check(s.T, err)
	if !slices.Contains(tables, filepath.Join(local.folder, "summary.csv")) {
		s.Fatalf("the local run wrote no summary.csv, only %v", tables)
	}
	for _, table := range tables {
		if name := filepath.Base(table); !bytes.Equal(readFile(s.T, folder, name), readFile(s.T, table)) {
			s.Errorf("%s of %s differs from the local one", name, s)
		}
	}
	_, err = os.Stat(filepath.Join(folder, "report.html"))
	check(s.T, err)
}

//go:build cluster

package cluster

import (
	"bytes"
	"compress/gzip"
	"testing"

	corev1 "k8s.io/api/core/v1"
	"k8s.io/apimachinery/pkg/api/resource"

	"chargesim.dev/chargesim/api/v1alpha1"
)

const (
	roadsFile = "testdata/roads.wkt"
	// filesOrigin is the server of serveFiles, to the pods of its namespace.
	filesOrigin = "http://files:8080"
)

// villageOn returns a short Scenario on the map in a file.
func villageOn(t *testing.T, name string, roads v1alpha1.Source) *v1alpha1.Scenario {
	t.Helper()
	scenario := loadScenario(t, villageFile)
	scenario.Name, scenario.Spec.Map = name, v1alpha1.Map{From: &roads}
	return scenario
}

func testRefusedManifests(t *testing.T) {
	n := newNamespace(t)
	for _, mistake := range []struct{ right, wrong, why string }{
		{"duration:", "durration:", `unknown field "spec.durration"`},
		{"50kW", `"50"`, "spec.stations[0].chargers[0].power"},
		{"50kW", "50", "spec.stations[0].chargers[0].power"},
	} {
		manifest := bytes.Replace(readFile(t, villageFile), []byte(mistake.right), []byte(mistake.wrong), 1)
		_, err := n.tryKubectl(manifest, "apply", "-f", "-")
		check(t, wantRefusal(err, mistake.why))
		t.Log(err)
	}
}

func testInputs(t *testing.T) {
	roads := readFile(t, roadsFile)
	var zipped bytes.Buffer
	writer := gzip.NewWriter(&zipped)
	_, err := writer.Write(roads)
	check(t, err)
	check(t, writer.Close())

	n := newNamespace(t)
	node := n.serveFiles(map[string][]byte{"roads.wkt": roads, "cut.wkt.gz": zipped.Bytes()[:zipped.Len()/2]})
	onVolume := func(path string) v1alpha1.Source {
		return v1alpha1.Source{Volume: &v1alpha1.VolumeFile{ClaimName: "files", Path: path}}
	}
	atURL := func(url string) v1alpha1.Source {
		return v1alpha1.Source{URL: url, SHA256: checksum(roads)}
	}
	start := func(t *testing.T, name string, source v1alpha1.Source) study {
		scenario := villageOn(t, name, source)
		scenario.Spec.Execution.NodeSelector = node
		return n.within(t).apply(scenario)
	}

	tests := subtests{
		"allowed-url": func(t *testing.T) {
			folder := t.TempDir()
			writeFile(t, folder, "roads.wkt", roads)
			local := runLocally(t, writeFile(t, folder, "village.yaml", toYAML(t, villageOn(t, "allowed-url", v1alpha1.Source{File: "roads.wkt"}))))
			start(t, "allowed-url", atURL(filesOrigin+"/roads.wkt")).matches(local)
		},
	}
	for name, bad := range map[string]struct {
		source        v1alpha1.Source
		reason, cause string
	}{
		"local-file":    {v1alpha1.Source{File: "roads.wkt"}, v1alpha1.ReasonInvalidSpec, "chargesim submit"},
		"missing-map":   {onVolume("absent.wkt"), v1alpha1.ReasonInvalidInput, "absent.wkt"},
		"truncated-map": {onVolume("cut.wkt.gz"), v1alpha1.ReasonInvalidInput, "cut.wkt.gz"},
		// The same server, by a name that the chart was not given.
		"other-origin": {atURL("http://files." + n.name + ":8080/roads.wkt"), v1alpha1.ReasonInvalidSpec, "does not allow downloads"},
	} {
		tests[name] = func(t *testing.T) { start(t, name, bad.source).awaitFailure(bad.reason, bad.cause) }
	}
	tests.together(t)
}

func testMissingConfigMap(t *testing.T) {
	source := v1alpha1.Source{ConfigMap: &v1alpha1.ConfigMapFile{Name: "late-roads", Key: "roads.wkt"}}
	village := newNamespace(t).apply(villageOn(t, "village", source))
	village.awaitReason(v1alpha1.ConditionReady, v1alpha1.ReasonConfigMapNotFound, "late-roads")
	village.kubectl("create", "configmap", "late-roads", "--from-file", roadsFile)
	village.awaitPhase(v1alpha1.PhaseComplete)
}

func testUnschedulable(t *testing.T) {
	scenario := loadScenario(t, villageFile)
	scenario.Spec.Execution.Resources.Requests[corev1.ResourceCPU] = resource.MustParse("100000")
	village := newNamespace(t).apply(scenario)
	village.awaitReason(v1alpha1.ConditionReady, v1alpha1.ReasonUnschedulable, "Insufficient cpu")
	village.patchSpec(`{"execution": {"resources": {"requests": {"cpu": "10m"}}}}`)
	village.awaitPhase(v1alpha1.PhaseComplete)
}

func (n namespace) limitPods(count string) {
	n.Helper()
	n.kubectl("create", "quota", "few-pods", "--hard=pods="+count)
	n.kubectl("wait", "--for=jsonpath={.status.used.pods}=0", "quota/few-pods", timeoutFlag)
}

func testQuota(t *testing.T) {
	n := newNamespace(t)
	n.limitPods("0")
	n.apply(loadScenario(t, villageFile)).awaitReason(v1alpha1.ConditionReady, v1alpha1.ReasonQuotaExceeded, "few-pods")
}

// Only one of two shards fits, and the start deadline takes that one off its node.
func testStartDeadline(t *testing.T) {
	n := newNamespace(t)
	n.limitPods("1")
	scenario := loadScenario(t, villageFile)
	scenario.Spec.Execution.Shards, scenario.Spec.Execution.StartDeadline = 2, "1m"
	village := n.apply(scenario)
	village.await("to get one pod", func(v1alpha1.RunStatus) bool { return len(n.pods(village.workerLabels())) == 1 })
	village.awaitFailure(v1alpha1.ReasonStartDeadlineExceeded, "few-pods")
	village.awaitFreedNodes()
}

func testOutOfMemory(t *testing.T) {
	scenario := loadScenario(t, townFile)
	scenario.Spec.Fleets[0].Count = 15_000_000
	execution := &scenario.Spec.Execution
	execution.Shards, execution.Retries = 1, new(int32(1))
	execution.Resources.Limits = corev1.ResourceList{corev1.ResourceMemory: resource.MustParse("64Mi")}
	town := newNamespace(t).apply(scenario)
	town.awaitFailure(v1alpha1.ReasonOutOfMemory, "memory")
	if attempt := town.refresh().Attempt; attempt != 2 {
		t.Errorf("it failed in attempt %d, want 2 with one retry", attempt)
	}
}

// testImagePullFailure spoils the install, so it must come last.
func testImagePullFailure(system namespace) {
	// The registry is a web server that holds no image.
	n := newNamespace(system.T)
	n.serveFiles(nil)
	absent := n.kubectl("get", "service/files", "-o", "jsonpath={.spec.clusterIP}") + ":8080/chargesim:absent"
	old := system.runningPod(component("operator"))
	system.kubectl("set", "env", "deployment/chargesim-operator", "WORKER_IMAGE="+absent)
	system.kubectl("wait", "--for=delete", "pod/"+old.Name, timeoutFlag)
	n.apply(loadScenario(system.T, villageFile)).awaitReason(v1alpha1.ConditionReady, v1alpha1.ReasonImagePullFailed, absent)
}

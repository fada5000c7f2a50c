//go:build cluster

package cluster

import (
	"encoding/json"
	"slices"
	"strings"
	"testing"

	corev1 "k8s.io/api/core/v1"
	networkingv1 "k8s.io/api/networking/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/labels"

	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/input/inputtest"
)

func testNanjing(t *testing.T) {
	path, roads := inputtest.Example(t, "nanjing"), inputtest.File(t, "osm/nanjing.osm.xml.gz")
	n := newNamespace(t)
	scenario := loadScenario(t, path)
	scenario.Spec.Execution.NodeSelector = n.serveFiles(map[string][]byte{"nanjing.osm.xml.gz": roads})
	scenario.Spec.Map.From = &v1alpha1.Source{Volume: &v1alpha1.VolumeFile{ClaimName: "files", Path: "nanjing.osm.xml.gz"}}
	nanjing := n.apply(scenario)

	nanjing.matches(runLocally(t, path))
	n.kubectl("wait", "--for=condition=Complete", "scenario/nanjing", timeoutFlag)
	nanjing.awaitFreedNodes()
	pods := n.pods(nanjing.workerLabels())
	if len(pods) != 4 {
		t.Errorf("there are %d worker pods, want 4", len(pods))
	}
	for _, pod := range pods {
		if mounts := pod.Spec.AutomountServiceAccountToken; pod.Status.Phase != corev1.PodSucceeded || mounts == nil || *mounts {
			t.Errorf("%s is %s; want it to succeed, and without a Kubernetes token", pod.Name, pod.Status.Phase)
		}
	}
	if shards := nanjing.scenarioStatus().Shards; len(shards) != 4 || slices.ContainsFunc(shards, func(s v1alpha1.ShardSummary) bool { return s.Vehicles != 1250 }) {
		t.Errorf("the shards are %+v, want 4 with a quarter of the vehicles each", shards)
	}
}

// The examples' files are uploaded, and each runs on two shards.
func testARealDay(t *testing.T) {
	n := newNamespace(t)
	for _, name := range []string{"town", "plans", "altona"} {
		path := inputtest.Example(t, name)
		scenario := loadScenario(t, path)
		if name != "plans" {
			// At the default of 5s the shards meet 360,000 times in three weeks, which is minutes of CPU time.
			scenario.Spec.ControlInterval = "5m"
		}
		write := func() string { return writeFile(t, t.TempDir(), name+".yaml", toYAML(t, scenario)) }
		whole := write()
		scenario.Spec.Execution.Shards = 2
		run(t, binary, "submit", write(), "-n", n.name)
		study{n, scenario}.matches(runLocally(t, whole))
	}
}

func testChargersSweep(t *testing.T) {
	path := inputtest.Example(t, "chargers-sweep")
	local := runLocally(t, path)

	t.Run("AsWritten", func(t *testing.T) {
		chargers := study{newNamespace(t), loadSweep(t, path)}
		chargers.kubectl("apply", "-f", path)
		chargers.matches(local)
		if pods := chargers.pods(chargers.workerLabels()); len(pods) != 2 {
			t.Errorf("there are %d worker pods, want 2", len(pods))
		}
	})
	t.Run("WorkerDeleted", func(t *testing.T) {
		chargers := newNamespace(t).startSweep(path, leastCPU) // It is about a second of work.
		chargers.awaitTrial()
		chargers.kubectl("delete", "pod", chargers.runningPod(chargers.workerLabels()).Name, "--now", timeoutFlag)
		chargers.unfinished()
		chargers.sprint()
		chargers.matches(local)
		// The same trials have just run in another namespace.
		if got, want := chargers.sweepStatus().Trials, (v1alpha1.TrialCounts{Total: 120, Succeeded: 120}); got != want {
			t.Errorf("the trials are %+v, want %+v", got, want)
		}
	})
}

func testManyTrials(t *testing.T) {
	const path = "testdata/many.yaml"
	many := newNamespace(t).apply(loadSweep(t, path))
	many.matches(runLocally(t, path))

	status := many.sweepStatus()
	if status.Trials.Succeeded != 10_000 {
		t.Errorf("the trials are %+v, want 10,000 that succeeded", status.Trials)
	}
	text, err := json.Marshal(status)
	check(t, err)
	if len(text) >= 100<<10 {
		t.Errorf("the status has %d bytes, want under 100 KiB", len(text))
	}
	// Events outlast their objects, so they would also show any that came and went.
	objects := strings.Fields(many.kubectl("get", "all,scenarios,sweeps,configmaps,secrets,events", "-o", "name"))
	if len(objects) > 100 {
		t.Errorf("the namespace holds %d objects, such as %v", len(objects), objects[:100])
	}
	t.Logf("%d bytes of status, %d objects", len(text), len(objects))
}

func testShardedSweep(t *testing.T) {
	sweep := loadSweep(t, seedsFile)
	sweep.Spec.Replications, sweep.Spec.Template.ControlInterval, sweep.Spec.Template.Execution.Shards = 2, "5m", 2
	newNamespace(t).apply(sweep).matches(runLocally(t, writeFile(t, t.TempDir(), "sweep.yaml", toYAML(t, sweep))))
}

// The network of a test cluster may ignore policies, so this compares their selectors with real pods.
func testNetworkPolicySelectors(system namespace) {
	village := newNamespace(system.T).apply(loadScenario(system.T, villageFile))
	village.awaitPhase(v1alpha1.PhaseComplete)
	var policy networkingv1.NetworkPolicy
	check(system.T, admin.Get(system.Context(), system.key("chargesim-nats"), &policy))
	selects := func(selector *metav1.LabelSelector, podLabels map[string]string) bool {
		parsed, err := metav1.LabelSelectorAsSelector(selector)
		check(system.T, err)
		return parsed.Matches(labels.Set(podLabels))
	}
	admits := func(podLabels map[string]string, foreign bool) bool {
		return slices.ContainsFunc(policy.Spec.Ingress[0].From, func(peer networkingv1.NetworkPolicyPeer) bool {
			return selects(peer.PodSelector, podLabels) && (!foreign || selects(peer.NamespaceSelector, nil))
		})
	}
	operator := system.runningPod(component("operator")).Labels
	for claim, holds := range map[string]bool{
		"cover NATS":                     selects(&policy.Spec.PodSelector, system.runningPod(component("nats")).Labels),
		"admit the operator":             admits(operator, false),
		"admit workers":                  admits(village.pods(village.workerLabels())[0].Labels, true),
		"refuse an operator's lookalike": !admits(operator, true),
		"refuse other pods":              !admits(nil, false),
	} {
		if !holds {
			system.Errorf("the policy does not %s", claim)
		}
	}
}

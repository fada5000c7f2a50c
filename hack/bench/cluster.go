package main

import (
	"encoding/json"
	"fmt"
	"strings"

	"chargesim.dev/chargesim/api/v1alpha1"
)

// onCluster times a small Scenario on real pods, from `submit` until it is complete. It needs root, and takes the test
// cluster down afterwards.
func (b *bench) onCluster() {
	run := func(args ...string) usage { return measure("hack/cluster", append([]string{"run"}, args...)...) }
	measure("make", "cluster-down", "cluster-up")
	defer measure("make", "cluster-down")
	run("helm", "install", "chargesim", "charts/chargesim", "--wait", "--set-string", "image.tag=dev")
	s := readScenario(b.example("nanjing"))
	s.Spec.Duration = "48h"
	heading("nanjing.yaml for 48 h, shards", "from submit to complete", "beside one shard", "advice in the status")
	var one float64
	for i, shards := range []int32{1, 1, 2, 4} { // The first run only prepares the map, and is not printed.
		s.Name, s.Spec.Execution.Shards = fmt.Sprint("nanjing-", i), shards
		u := run(b.binary, "submit", b.write(s), "--wait")
		if shards == 1 {
			one = u.seconds
		}
		var done v1alpha1.Scenario
		check(json.Unmarshal(run("kubectl", "get", "scenario", s.Name, "-o", "json").output, &done))
		var advice string
		for _, warning := range done.Status.Warnings {
			if strings.HasPrefix(warning, "spec.execution.shards") {
				advice = warning
			}
		}
		if i > 0 {
			fmt.Printf("| %d | %.1f s | %.2f× | %s |\n", shards, u.seconds, u.seconds/one, advice)
		}
	}
}

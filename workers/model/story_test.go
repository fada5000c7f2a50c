package model_test

import (
	"flag"
	"os"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"chargesim.dev/chargesim/workers/model/modeltest"
)

var update = flag.Bool("update", false, "rewrite the stories in testdata")

// Three cars shuttle on a road of 200 m, which takes 20 s and 0.2 kWh. A charger gives 0.01 kWh a second.
const shuttle = `
duration: 5m
map:
  network:
    nodes: [{name: west, east: 0m, north: 0m}, {name: east, east: 200m, north: 0m}]
    links: [{from: west, to: east, speed: 36km/h}]
fleets: [{name: cars, count: 3, battery: 1kWh, range: 1km, chargeBelow: 40%}]
stations: [{name: plug, at: [{node: west}], chargers: [{count: 1, power: 36kW}]}]
`

func TestStory(t *testing.T) {
	var story strings.Builder
	shard := modeltest.New(t, modeltest.Spec(t, shuttle)).NewShard(0, 1, 1)
	shard.Narrate(&story)
	for !shard.Done() {
		shard.RunLane(0)
		if _, err := shard.Advance(shard.Close(0)); err != nil {
			t.Fatal(err)
		}
	}
	const file = "testdata/shuttle.txt"
	if *update {
		if err := os.WriteFile(file, []byte(story.String()), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	want, err := os.ReadFile(file)
	if err != nil {
		t.Fatal(err)
	}
	if diff := cmp.Diff(string(want), story.String()); diff != "" {
		t.Errorf("the story has changed; if it is still right, run with -update:\n%s", diff)
	}
}

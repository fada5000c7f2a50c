package model_test

import (
	"encoding/json"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"testing"

	"chargesim.dev/chargesim/workers/model/modeltest"
)

func TestTheModelBuildsWithoutAnyOneScheme(t *testing.T) {
	table, err := os.ReadFile("schemes.go")
	if err != nil {
		t.Fatal(err)
	}
	folders, err := filepath.Glob("internal/scheme/*")
	if err != nil || len(folders) < 5 {
		t.Fatalf("the schemes are %v: %v", folders, err)
	}
	for _, folder := range folders {
		name, dir := filepath.Base(folder), t.TempDir()
		shorter := regexp.MustCompile(`(?m)^\t(`+name+`\.Join,|".*/scheme/`+name+`")\n`).ReplaceAll(table, nil)
		overlay := map[string]string{"schemes.go": filepath.Join(dir, "schemes.go")}
		files, _ := filepath.Glob(filepath.Join(folder, "*.go"))
		for _, file := range files {
			overlay[file] = "" // The go command takes it as deleted.
		}
		config, err := json.Marshal(map[string]map[string]string{"Replace": overlay})
		if err = errors.Join(err, os.WriteFile(overlay["schemes.go"], shorter, 0o600), os.WriteFile(filepath.Join(dir, "overlay"), config, 0o600)); err != nil {
			t.Fatal(err)
		}
		if output, err := exec.CommandContext(t.Context(), "go", "build", "-overlay", filepath.Join(dir, "overlay"), ".").CombinedOutput(); err != nil {
			t.Errorf("without %s: %v\n%s", name, err, output)
		}
	}
}

func TestAPartHasTheStoragePlans(t *testing.T) {
	shard := modeltest.New(t, modeltest.Spec(t, `
duration: 3h
map: {grid: {width: 1km, height: 1km, block: 500m}}
arrivals: [{name: drivers, station: weak, rate: 30/h, energy: {mean: 15kWh}}]
stations:
- {name: weak, count: 1, queueLimit: 0, chargers: [{count: 20, power: 90kW}], site: {transformer: 200kW}}
- {name: strong, count: 1, chargers: [{count: 1, power: 90kW}], site: {transformer: 2MW}}
mobileStorage: {suppliers: [{station: strong}], receivers: [{station: weak}]}`)).NewShard(0, 1, 1)
	for !shard.Done() {
		shard.RunLane(0)
		if _, err := shard.Advance(shard.Close(0)); err != nil {
			t.Fatal(err)
		}
	}
	if plans := shard.Finish().Notes.Storage; len(plans.Deliveries) != 3 || len(plans.Predictions) != 3 {
		t.Errorf("three hours have the plans %+v", plans)
	}
}

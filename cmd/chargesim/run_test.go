package main

import (
	"bytes"
	"compress/gzip"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"k8s.io/apimachinery/pkg/api/meta"
	"sigs.k8s.io/yaml"

	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/input/inputtest"
)

const (
	smallMap      = "{grid: {width: 2km, height: 2km, block: 500m}}"
	smallScenario = `apiVersion: chargesim.dev/v1alpha1
kind: Scenario
metadata: {name: small}
spec:
  duration: 3h
  map: ` + smallMap + `
  districts: {count: 2}
  fleets: [{name: cars, count: 30, battery: 10kWh, range: 40km, chargeBelow: 40%}]
  stations: [{name: public, count: 3, chargers: [{count: 2, power: 50kW}]}]
`
	smallSweep = `apiVersion: chargesim.dev/v1alpha1
kind: Sweep
metadata: {name: small}
spec:
  replications: 2
  axes:
    - name: chargers
      path: stations[public].chargers[0].count
      values: [1, 2]
  template:
    duration: 3h
    map: ` + smallMap + `
    arrivals: [{name: walk-in, rate: 9/h, energy: {mean: 15kWh}}]
    stations: [{name: public, count: 1, chargers: [{count: 2, power: 50kW}]}]
`
)

func decodeOutput[T any](t *testing.T, e ended) (object T) {
	t.Helper()
	if err := yaml.UnmarshalStrict([]byte(e.output(t)), &object); err != nil {
		t.Fatal(err)
	}
	return object
}

func TestRunGivesOneDigestHoweverItRuns(t *testing.T) {
	path := writeFile(t, t.TempDir(), "small.yaml", smallScenario)
	want := decodeOutput[v1alpha1.Scenario](t, chargesim(t, "run", path, "-o", "json", "--threads", "1")).Status
	if want.Phase != v1alpha1.PhaseComplete || !meta.IsStatusConditionTrue(want.Conditions, v1alpha1.ConditionComplete) || want.Metrics["completed"] == "0" {
		t.Fatalf("got %+v", want)
	}
	if got := decodeOutput[v1alpha1.Scenario](t, chargesim(t, "run", path, "-o", "yaml", "--shards", "3")).Status; got.Digest != want.Digest || len(got.Shards) != 3 {
		t.Errorf("three shards gave %+v", got)
	}
	piped := chargesimCommand(t, "run", "-")
	piped.Stdin = strings.NewReader("\ufeff" + strings.ReplaceAll(smallScenario, "\n", "\r\n"))
	if e := runToEnd(t, piped); !strings.Contains(e.output(t), "digest "+want.Digest) || !strings.Contains(e.stdout, "meanQueueSeconds") || e.stderr != "" {
		t.Errorf("got %+v", e)
	}
}

func TestRunSeveralDocuments(t *testing.T) {
	dir := t.TempDir()
	list := decodeOutput[struct {
		APIVersion, Kind string
		Items            []map[string]any
	}](t, chargesim(t, "run", writeFile(t, dir, "both.yaml", smallScenario+"---\n"+smallSweep), "-o", "json", "--out", dir))
	if list.Kind != "List" || len(list.Items) != 2 || list.Items[1]["kind"] != "Sweep" {
		t.Errorf("got %+v", list)
	}
	for _, name := range []string{"scenario/small/stations.geojson", "sweep/small/trials.csv", "sweep/small/report.html"} {
		if _, err := os.Stat(filepath.Join(dir, name)); err != nil {
			t.Error(err)
		}
	}
}

func TestBadInputExitsWith2AndOneMessage(t *testing.T) {
	dir := t.TempDir()
	var packed bytes.Buffer
	packer := gzip.NewWriter(&packed)
	fmt.Fprint(packer, `<osm>`+strings.Repeat(`<node id="1" lat="1" lon="1"/>`, 99)+`</osm>`)
	packer.Close()
	writeFile(t, dir, "cut.osm.gz", packed.String()[:packed.Len()/2])
	writeFile(t, dir, "cut.osm", `<osm><node id="1" lat="1" lon="1"/><way id="1"><nd re`)
	from := func(file string) string { return "{from: {file: " + file + "}}" }
	for _, c := range []struct{ manifest, old, new, want string }{
		{smallScenario, "battery:", "batery:", `bad.yaml:8: spec.fleets[0].batery`},
		{smallScenario, "50kW", "50", `bad.yaml:9: spec.stations[0].chargers[0].power`},
		{smallScenario, smallMap, from("absent.osm"), "bad.yaml:6: spec.map.from: cannot open"},
		{smallScenario, smallMap, from("cut.osm.gz"), "truncated"},
		{smallScenario, smallMap, from("cut.osm"), "truncated"},
		{smallSweep, "[1, 2]", "[1, 0]", "bad.yaml:9: spec.axes[0].values[1]"},
		{smallSweep, smallMap, from("absent.osm"), "bad.yaml:12: spec.template.map.from: cannot open"},
		{smallSweep + "---\n" + smallScenario, "  map: " + smallMap + "\n  districts", "  map: " + from("absent.osm") + "\n  districts", "bad.yaml:21: "},
		{smallScenario + "---\n" + smallScenario, "", "", "bad.yaml:13: metadata.name: scenario/small is in this file twice"},
	} {
		path, out := writeFile(t, dir, "bad.yaml", strings.Replace(c.manifest, c.old, c.new, 1)), filepath.Join(dir, "out")
		for _, args := range [][]string{{"run", path, "--out", out}, {"validate", path}} {
			e := chargesim(t, args...)
			if _, err := os.Stat(out); e.code != 2 || !strings.Contains(e.stderr, c.want) || strings.Count(e.stderr, "\n") != 1 || err == nil {
				t.Errorf("%s with %s: got %+v, want %s and no folder", args[0], c.new, e, c.want)
			}
		}
	}
}

func TestBadArgumentsExitWith2(t *testing.T) {
	path := writeFile(t, t.TempDir(), "small.yaml", smallScenario)
	for want, args := range map[string][]string{
		"accepts 1 arg":        {},
		"cannot read":          {path + ".absent"},
		"is a directory":       {filepath.Dir(path)},
		"must be json or yaml": {path, "-o", "xml"},
		"--shards must be":     {path, "--shards", "0"},
		"--threads must be":    {path, "--threads", "-1"},
		"with --out":           {path, "--parquet"},
		"not a folder":         {path, "--out", path},
	} {
		if e := chargesim(t, slices.Concat([]string{"run"}, args)...); e.code != 2 || !strings.Contains(e.stderr, want) || e.stdout != "" {
			t.Errorf("got %+v, want %s", e, want)
		}
	}
}

func TestKilledSweepResumes(t *testing.T) {
	dir := t.TempDir()
	path := writeFile(t, dir, "long.yaml", strings.NewReplacer("replications: 2", "replications: 100", "3h", "200h").Replace(smallSweep))
	first := chargesimCommand(t, "run", path, "--out", dir, "--threads", "1")
	if err := first.Start(); err != nil {
		t.Fatal(err)
	}
	for deadline := time.Now().Add(time.Minute); time.Now().Before(deadline); time.Sleep(time.Millisecond) {
		if journal, _ := os.ReadFile(filepath.Join(dir, ".chargesim", "trials.log")); bytes.Count(journal, []byte("\n")) > 3 {
			break
		}
	}
	_, _ = first.Process.Kill(), first.Wait()
	got := decodeOutput[v1alpha1.Sweep](t, chargesim(t, "run", path, "--out", dir, "-o", "json")).Status
	want := decodeOutput[v1alpha1.Sweep](t, chargesim(t, "run", path, "-o", "json")).Status
	if got.Trials.Reused < 3 || got.Digest != want.Digest {
		t.Errorf("got %+v and %s, want %s", got.Trials, got.Digest, want.Digest)
	}
}

func TestFullDiskFailsTrialsAndKeepsEarlierResults(t *testing.T) {
	dir := t.TempDir()
	chargesim(t, "run", writeFile(t, dir, "sweep.yaml", smallSweep), "--out", dir).output(t)
	before, _ := os.ReadFile(filepath.Join(dir, "summary.csv"))

	path := writeFile(t, dir, "sweep.yaml", strings.Replace(smallSweep, "replications: 2", "replications: 40", 1))
	limited := exec.Command("sh", "-c", `ulimit -f 32 && exec "$@"`, "sh", os.Args[0], "run", path, "--out", dir, "-o", "json")
	limited.Env = chargesimCommand(t).Env
	e := runToEnd(t, limited)
	status := decodeOutput[v1alpha1.Sweep](t, ended{stdout: e.stdout}).Status
	if e.code != 1 || status.Phase != v1alpha1.PhaseFailed || status.Trials.Failed == 0 || status.Trials.Succeeded <= 4 ||
		!strings.Contains(e.stderr, "trials failed") || !strings.Contains(e.stderr, "writing the results") {
		t.Errorf("got exit code %d, %+v and %s", e.code, status.Trials, e.stderr)
	}
	if after, err := os.ReadFile(filepath.Join(dir, "summary.csv")); err != nil || !bytes.Equal(before, after) {
		t.Errorf("the earlier summary changed (%v)", err)
	}
}

func TestExamplesRunAsWritten(t *testing.T) {
	for name, want := range map[string]string{
		"downtown": "meanQueueSeconds", "nanjing": "meanQueueSeconds", "queue": "meanQueueSeconds", "bus-relay": "meanDataErrorSeconds",
		"chargers-sweep": "trials 120 succeeded",
	} {
		t.Run(name, func(t *testing.T) {
			if got := chargesim(t, "run", inputtest.Example(t, name), "--out", t.TempDir()).output(t); !strings.Contains(got, want) {
				t.Errorf("%s printed\n%s", name, got)
			}
		})
	}
}

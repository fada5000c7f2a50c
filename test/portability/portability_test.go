//go:build portability

// Package portability_test checks that builds for different CPUs give the same digests.
package portability_test

import (
	"bytes"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"chargesim.dev/chargesim/test/internal/corpus"
	"chargesim.dev/chargesim/workers/input/inputtest"
)

var all = flag.Bool("all", false, "also run every trial of every sample Sweep, which takes minutes under emulation")

func TestEveryCPUGivesTheSameDigests(t *testing.T) {
	files := manifests(t)
	var first []string
	for _, cpu := range []struct{ arch, level, emulator string }{
		{"amd64", "v1", "qemu-x86_64"}, {"amd64", "v3", "qemu-x86_64"}, {"arm64", "", "qemu-aarch64"},
	} {
		binary := filepath.Join(t.TempDir(), "digests")
		build := exec.CommandContext(t.Context(), "go", "build", "-o", binary, "./digests")
		build.Env = append(os.Environ(), "CGO_ENABLED=0", "GOARCH="+cpu.arch, "GOAMD64="+cpu.level)
		output(t, build)
		command := append([]string{binary, fmt.Sprint("-all=", *all)}, files...)
		if cpu.arch != runtime.GOARCH {
			command = append([]string{cpu.emulator}, command...)
		}
		digests := strings.Split(output(t, exec.CommandContext(t.Context(), command[0], command[1:]...)), "\n")
		if first == nil {
			first = digests
		}
		if diff := cmp.Diff(first, digests); diff != "" || len(digests) < len(files) {
			t.Errorf("%s %s gives %d digests for %d manifests, and differs from the first build:\n%s", cpu.arch, cpu.level, len(digests), len(files), diff)
		}
	}
}

func output(t *testing.T, command *exec.Cmd) string {
	var stderr bytes.Buffer
	command.Stderr = &stderr
	stdout, err := command.Output()
	if err != nil {
		t.Fatalf("%s: %v\n%s", command.Args[0], err, &stderr)
	}
	return strings.TrimSpace(string(stdout))
}

// manifests lists the samples, random scenarios, and scenarios on real maps, logs and feeders.
func manifests(t *testing.T) []string {
	files, err := filepath.Glob("../../config/samples/*.yaml")
	if err != nil || len(files) == 0 {
		t.Fatalf("no samples: %v", err)
	}
	files = append(files, "../../config/samples/feeder/uptake.yaml", "../../config/samples/siting/taxis.yaml")
	dir := t.TempDir()
	add := func(m corpus.Manifest) {
		files = append(files, filepath.Join(dir, filepath.Base(m.Name)))
		if err := os.WriteFile(files[len(files)-1], m.Text, 0o600); err != nil {
			t.Fatal(err)
		}
	}
	for _, m := range corpus.Random(180) {
		add(m)
	}
	// A real file that is missing skips only the subtest that adds its scenario.
	for _, name := range []string{"helsinki.osm.pbf", "krems.osm.gz", "nanjing.osm.xml.gz"} {
		t.Run(name, func(t *testing.T) {
			add(corpus.Scenario(name+".yaml", fmt.Sprintf(`duration: 3h
map: {from: {file: %q}}
districts: {count: 5}
fleets: [{name: cars, count: 200, battery: 10kWh, range: 50km, chargeBelow: 50%%, pause: {min: 1m, max: 9m}}]
stations: [{name: public, count: 12, chargers: [{count: 2, power: 50kW}]}]
selection: {policy: Forecast}
information: {mode: RelayCached, relays: {buses: {routes: 6}}}`, inputtest.Path(t, "osm/"+name))))
		})
	}
	t.Run("grid", func(t *testing.T) {
		log, tariff := inputtest.Path(t, "sessions/acn_jpl_2019-05_08.csv.gz"), inputtest.Path(t, "tariffs/urdb_sce_gs2_tou_b.json")
		add(corpus.Scenario("grid.yaml", fmt.Sprintf(`duration: 3d
sessions: [{name: log, from: {file: %q}, station: site, mode: Resample, scale: 250%%}]
stations: [{name: site, count: 3, chargers: [{count: 60, power: 22kW}], site: {schedule: Cheapest}}]
tariff: {from: {file: %q}}
feeder:
  from: {file: %q}
  load: 105%%
  profile: {byHour: [4, 4, 4, 4, 4, 5, 6, 7, 8, 8, 8, 8, 8, 8, 8, 8, 9, 9, 9, 9, 8, 7, 6, 5]}
  connections: [{buses: ["190", "33", "65"]}]
  limitToHeadroom: true`, log, tariff, inputtest.Path(t, "feeders/mv_oberrhein.json"))))
	})
	return files
}

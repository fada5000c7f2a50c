package main

import (
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"

	"chargesim.dev/chargesim/api/manifest"
	"chargesim.dev/chargesim/api/v1alpha1"
)

// bench holds a build of chargesim, and a folder for what the benchmarks write.
type bench struct{ dir, binary string }

func newBench() *bench {
	dir := must(os.MkdirTemp("", "chargesim-bench"))
	b := &bench{dir, filepath.Join(dir, "chargesim")}
	check(os.Setenv("CGO_ENABLED", "0"))
	check(os.Setenv("CHARGESIM_CACHE", "off"))
	measure("go", "build", "-o", b.binary, "./cmd/chargesim")
	return b
}

// usage is the wall-clock time, the peak memory and the output of a process.
type usage struct {
	seconds, mebibytes float64
	output             []byte
}

func (u usage) String() string { return fmt.Sprintf("%.3g s, %.0f MiB", u.seconds, u.mebibytes) }

// withPeakMemory returns a command that runs under GNU time, which writes the peak memory in KiB as the last word of standard
// error. Asking the kernel directly would not do, since a child of this process inherits this process's peak.
func withPeakMemory(name string, args ...string) *exec.Cmd {
	command := exec.Command("time", append([]string{"--format", "%M", name}, args...)...)
	command.Stderr = &bytes.Buffer{}
	return command
}

// peakMebibytes returns the peak memory of a command from withPeakMemory. err is the error with which the command ended.
func peakMebibytes(command *exec.Cmd, err error) float64 {
	words := strings.Fields(fmt.Sprint(command.Stderr))
	if err != nil || len(words) == 0 {
		log.Fatalf("%s: %v\n%s", command, err, command.Stderr)
	}
	return must(strconv.ParseFloat(words[len(words)-1], 64)) / 1024
}

func measure(name string, args ...string) usage {
	command, began := withPeakMemory(name, args...), time.Now()
	output, err := command.Output()
	return usage{time.Since(began).Seconds(), peakMebibytes(command, err), output}
}

// median returns the run with the median time. It runs a command five times, or fewer if they take five seconds in all.
func median(name string, args ...string) usage {
	var runs []usage
	for total := 0.0; len(runs) < 5 && total < 5; total += runs[len(runs)-1].seconds {
		runs = append(runs, measure(name, args...))
	}
	slices.SortFunc(runs, func(a, b usage) int { return cmp.Compare(a.seconds, b.seconds) })
	return runs[len(runs)/2]
}

func readScenario(path string) *v1alpha1.Scenario {
	return must(manifest.Parse(path, must(os.ReadFile(path)))).Documents[0].Scenario
}

func scenario(name string) *v1alpha1.Scenario {
	return readScenario(filepath.Join("hack", "bench", "scenarios", name+".yaml"))
}

// onDelaware returns a scenario whose map comes with the OpenStreetMap module.
func onDelaware(name string) *v1alpha1.Scenario {
	module := measure("go", "list", "-m", "-f", "{{.Dir}}", "github.com/paulmach/osm").output
	s := scenario(name)
	s.Spec.Map.From.File = filepath.Join(strings.TrimSpace(string(module)), "testdata", s.Spec.Map.From.File)
	return s
}

func (b *bench) write(s *v1alpha1.Scenario) (path string) {
	path = filepath.Join(b.dir, s.Name+".json")
	check(os.WriteFile(path, must(json.Marshal(s)), 0o600))
	return path
}

// run measures `chargesim run`.
func (b *bench) run(s *v1alpha1.Scenario, flags ...string) (usage, v1alpha1.ScenarioStatus) {
	u := median(b.binary, append([]string{"run", b.write(s), "-o", "json"}, flags...)...)
	var finished v1alpha1.Scenario
	check(json.Unmarshal(u.output, &finished))
	return u, finished.Status
}

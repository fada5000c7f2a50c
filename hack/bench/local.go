package main

import (
	"fmt"
	"log"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"time"

	"chargesim.dev/chargesim/api/v1alpha1"
)

func (b *bench) wholeState() {
	heading("Delaware, 1,000,000 vehicles, 24 h", "trips", "charging stops", "whole process")
	released := &bench{b.dir, filepath.Join(strings.TrimSpace(string(measure("hack/release", "build").output)), "bin", "chargesim")}
	row := func(label string, by *bench, name, threads string) (seconds float64) {
		u, status := by.run(onDelaware(name), "--threads", threads)
		fmt.Printf("| %s | %s | %s | %v |\n", label, status.Metrics["trips"], status.Metrics["completed"], u)
		return u.seconds
	}
	var before, now float64
	for range 3 { // The two builds take turns, since a shared machine's speed drifts.
		before += row("roaming, the last release", released, "state", "2")
		now += row("roaming", b, "state", "2")
	}
	row("roaming, on one thread", b, "state", "1")
	row("residents who charge parked", b, "residents", "2")
	fmt.Printf("\nRoaming is %.2f× as fast as in the last release.\n", before/now)
}

var v2vTimes = regexp.MustCompile(`(\d+) ns/op`)

func (b *bench) v2v() {
	output := measure("go", "test", "-run", "^$", "-bench", "V2V", "-benchtime", "10s", "./test/papers").output
	times := v2vTimes.FindAllSubmatch(output, -1)
	if len(times) != 2 {
		log.Fatalf("BenchmarkV2V gave no two times:\n%s", output)
	}
	base, large := must(strconv.ParseFloat(string(times[0][1]), 64))/1e9, must(strconv.ParseFloat(string(times[1][1]), 64))/1e9
	heading("the V2V paper's setting", "100 times the vehicles, lots and area", "ratio")
	fmt.Printf("| %.3f s | %.1f s | %.0f× |\n", base, large, large/base)
}

func (b *bench) scaling() {
	heading("policy", "base", "10× vehicles", "10× stations", "10× duration")
	for _, policy := range []v1alpha1.Policy{
		v1alpha1.Nearest, v1alpha1.ShortestTravel, v1alpha1.ShortestQueue, v1alpha1.EarliestAvailable, v1alpha1.Forecast,
		v1alpha1.ExpectedWait, v1alpha1.ShortestTrip, v1alpha1.ThreeLevel, v1alpha1.TimeSlots,
	} {
		base := scenario("scaling")
		base.Spec.Selection.Policy = policy
		before, _ := b.run(base)
		fmt.Printf("| %s | %v |", policy, before)
		for _, enlarge := range []func(*v1alpha1.ScenarioSpec){
			func(s *v1alpha1.ScenarioSpec) { s.Fleets[0].Count *= 10 },
			func(s *v1alpha1.ScenarioSpec) { *s.Stations[0].Count *= 10 },
			func(s *v1alpha1.ScenarioSpec) {
				s.Duration = v1alpha1.Duration(fmt.Sprint(10*s.Duration.Value(), "ms"))
			},
		} {
			larger := base.DeepCopy()
			enlarge(&larger.Spec)
			after, _ := b.run(larger)
			fmt.Printf(" %.1f×, %.1f× |", after.seconds/before.seconds, after.mebibytes/before.mebibytes)
		}
		fmt.Println()
	}
	heading("duration, EarliestAvailable", "whole process")
	s := scenario("scaling")
	s.Spec.Selection.Policy = v1alpha1.EarliestAvailable
	for _, s.Spec.Duration = range []v1alpha1.Duration{"5d", "50d"} {
		u, _ := b.run(s)
		fmt.Printf("| %s | %v |\n", s.Spec.Duration, u)
	}
}

func (b *bench) sweepSpeedUp() {
	file := filepath.Join("config", "samples", "bus-relay-tables.yaml")
	one, two := median("taskset", "-c", "0", b.binary, "run", file), median("taskset", "-c", "0,1", b.binary, "run", file)
	heading("Sweep", "1 core", "2 cores", "speed-up")
	fmt.Printf("| bus-relay-tables.yaml | %v | %v | %.2f× |\n", one, two, one.seconds/two.seconds)
}

func (b *bench) startUp() {
	heading("start-up", "whole process")
	const starts = 50 // These run without GNU time, whose own start-up would count.
	began := time.Now()
	for range starts {
		check(exec.Command(b.binary, "version").Run())
	}
	fmt.Printf("| `chargesim version` | %d ms |\n", time.Since(began).Milliseconds()/starts)
	s := onDelaware("state")
	s.Spec.Fleets[0].Count = 1
	for _, label := range []string{"Delaware with one vehicle, preparing the map", "the same with the map in the cache"} {
		fmt.Printf("| %s | %v |\n", label, measure("env", "CHARGESIM_CACHE="+filepath.Join(b.dir, "cache"), b.binary, "run", b.write(s)))
	}
}

func expectDigest(got, want string) {
	if got != want {
		log.Fatalf("the digest is %s, but was %s on one shard", got, want)
	}
}

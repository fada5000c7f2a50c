package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"log"
	"math/rand/v2"
	"os"
	"path/filepath"
	"time"

	"chargesim.dev/chargesim/api/v1alpha1"
)

// example copies a manifest of config/examples to the bench's folder, with the real files named by their full paths.
func (b *bench) example(name string) string {
	data := os.Getenv("CHARGESIM_TEST_DATA")
	if data == "" {
		log.Fatal("set CHARGESIM_TEST_DATA to the folder of the tests' data: see docs/development.md")
	}
	text := must(os.ReadFile(filepath.Join("config", "examples", name+".yaml")))
	path := filepath.Join(b.dir, "example-"+name+".yaml")
	check(os.WriteFile(path, bytes.ReplaceAll(text, []byte("../data"), []byte(must(filepath.Abs(data)))), 0o600))
	return path
}

func (b *bench) town() {
	heading("town.yaml", "trips", "whole process")
	s := readScenario(b.example("town"))
	base, status := b.run(s)
	fmt.Printf("| as written | %s | %v |\n", status.Metrics["trips"], base)
	s.Spec.Fleets[0].Count *= 10
	larger, status := b.run(s)
	fmt.Printf("| 10× vehicles | %s | %v: %.1f× |\n", status.Metrics["trips"], larger, larger.seconds/base.seconds)
}

// logs replays 20 sessions a day for 50 days at each site. They come in the morning and want more than the site can give.
func (b *bench) logs() {
	const sites, each = 1000, 1000
	random, first := rand.New(rand.NewPCG(1, 1)), time.Date(2024, time.January, 1, 0, 0, 0, 0, time.UTC)
	rows := bytes.NewBufferString("site,start,end,kWh\n")
	for i := range sites * each {
		start := first.AddDate(0, 0, i/(20*sites)).Add(time.Duration((9 + 2*random.NormFloat64()) * float64(time.Hour)))
		end := start.Add(time.Duration((2 + 7*random.Float64()) * float64(time.Hour)))
		fmt.Fprintf(rows, "s%d,%s,%s,%.2f\n", i%sites, start.Format(time.DateTime), end.Format(time.DateTime), 3+19*random.Float64())
	}
	s := scenario("logs")
	check(os.WriteFile(filepath.Join(b.dir, s.Spec.Sessions[0].From.File), rows.Bytes(), 0o600))
	u, status := b.run(s)
	heading("LeastLaxity at 1,000 sites", "demand met", "whole process")
	fmt.Printf("| %s sessions | %s | %v |\n", status.Metrics["requests"], status.Metrics["demandMetShare"], u)
}

func (b *bench) siting() {
	u := measure(b.binary, "run", b.example("siting"), "-o", "json")
	var finished v1alpha1.Sweep
	check(json.Unmarshal(u.output, &finished))
	heading("siting.yaml", "lostHours")
	for _, point := range finished.Status.Points {
		fmt.Printf("| %s | %s ± %s |\n", point.Values["layout"], point.Metrics["lostHours"], point.Metrics["lostHoursCI95"])
	}
	fmt.Printf("\n%d trials in %d rounds: %v\n", finished.Status.Trials.Total, finished.Status.Siting.Rounds, u)
}

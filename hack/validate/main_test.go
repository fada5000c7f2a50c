package main

import (
	"math"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"chargesim.dev/chargesim/workers/input/inputtest"
)

func TestThePageIsCurrentAndItsFiguresHold(t *testing.T) {
	f := measure("../..", filepath.Dir(inputtest.Path(t, "sessions")))
	t.Run("at home", func(t *testing.T) { checkHomes(t, f.Homes) })
	t.Run("in public and at work", func(t *testing.T) { checkPublic(t, f.Public) })
	for i, most := range []float64{0.143, 0.095} {
		if f.HoldOuts[i].Resampled > most {
			t.Errorf("%+v: the error is over %v", f.HoldOuts[i], most)
		}
	}
	for _, row := range f.Garage {
		for i, ours := range row.Ours {
			if ours < row.ACNSim[i] || ours > min(row.ACNSim[i]+2, row.Bound+0.005) {
				t.Errorf("schedule %d is out of its band: %+v", i, row)
			}
		}
	}
	var want strings.Builder
	f.write(&want)
	got, err := os.ReadFile("../../docs/validation.md")
	inputtest.Must(t, err)
	// The figures on the map's edge are not measured here.
	edge := regexp.MustCompile(`(?s)## The map's edge.*?\n## `)
	if difference := cmp.Diff(edge.ReplaceAllString(string(got), ""), edge.ReplaceAllString(want.String(), "")); difference != "" {
		t.Errorf("run go run ./hack/validate > docs/validation.md, and check its sentences against the figures:\n%s", difference)
	}
}

func checkHomes(t *testing.T, h homes) {
	within(t, "the yearly energy, as a share of the logged", h.ByNeed.YearlyKWh/h.Log.YearlyKWh, 0.9, 1.1)
	for name, use := range map[string]*homeUse{"the log": h.Log, "ByNeed": h.ByNeed} {
		within(t, "kWh a session in "+name, use.AllDays.Energy(), 11, 16)
		within(t, "sessions a week in "+name, use.SessionsPerWeek, 2.3, 3.8)
	}
	within(t, "the highest hour's kW a car", h.ByNeed.PeakKW, 0.7, 1.2)
	overlaps(t, h.Log.AllDays, h.ByNeed.AllDays, 0.8)
	overlaps(t, h.Log.Weekdays, h.ByNeed.Weekdays, 0.8)
	overlaps(t, h.Apartments, h.ByNeed.Weekdays, 0.8)
	if h.Always.AllDays.Energy() >= 11 || h.Always.SessionsPerWeek <= 3.8 {
		t.Errorf("drivers who always plug in meet a target too, with %.1f sessions a week of %.1f kWh", h.Always.SessionsPerWeek, h.Always.AllDays.Energy())
	}
}

// checkPublic leaves out the targets that the page says are missed: AC stays, DC arrivals, and 70% at SAP.
func checkPublic(t *testing.T, p public) {
	within(t, "Dundee's AC stay", p.DundeeAC.Stay(), 5, 8)
	for _, dc := range []*habits{p.DundeeDC, p.Town.DC, p.Altona.DC} {
		within(t, "the stay in "+dc.Name, dc.Stay(), 0.3, 0.7)
	}
	within(t, "the town's share of energy at DC", p.Town.FastShare, 0.05, 0.3)
	within(t, "Altona's share of energy at DC", p.Altona.FastShare, 0.05, 0.3)
	if overlap, flat := p.Altona.Metric("arrivalOverlap"), p.Altona.Metric("flatArrivalOverlap"); overlap < 0.8 || flat >= 0.8 {
		t.Errorf("Altona overlaps its log by %.3f and a flat line by %.3f, but only Altona must reach 0.8", overlap, flat)
	}
	overlaps(t, p.Hamburg, p.Town.AC, 0.8)
	overlaps(t, p.Hamburg, p.Altona.AC, 0.8)
	overlaps(t, p.Paris, p.Town.AC, 0.8)
	// These lower bounds are no targets. They keep the figures from getting worse.
	overlaps(t, together("Dundee", p.DundeeAC, p.DundeeDC), together("town", p.Town.AC, p.Town.DC), 0.75)
	overlaps(t, p.DundeeAC, p.Town.AC, 0.7)
	overlaps(t, p.DundeeAC, p.Altona.AC, 0.7)
	overlaps(t, p.JPL, p.Town.Work, 0.7)
	overlaps(t, p.SAP, p.AmericanWork, 0.58)
	overlaps(t, p.JPL, p.AmericanWork, 0.58)
}

func within(t *testing.T, what string, got, least, most float64) {
	t.Helper()
	if math.IsNaN(got) || got < least || got > most {
		t.Errorf("%s is %.3f, want %v to %v", what, got, least, most)
	}
}

// overlaps checks that a run reaches an overlap with a log, and that a flat line does not.
func overlaps(t *testing.T, log, run *habits, least float64) {
	t.Helper()
	within(t, "the overlap of "+run.Name+" with "+log.Name, log.Overlap(run), least, 1)
	if flat := log.Flat(); flat >= least {
		t.Errorf("a flat line overlaps %s by %.3f, so %v is no test", log.Name, flat, least)
	}
}

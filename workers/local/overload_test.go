package local

import (
	"bytes"
	"slices"
	"strings"
	"testing"
)

// At one station, 4 of the 300 drivers charge, and the others queue until the run ends.
const starved = sweepHead + `  replications: 3
  axes:
    - {name: stations, path: "stations[p].count", values: [1, 2, 8, 30, 80]}
  objective:
    minimize: stations
    constraints: [{metric: p95QueueSeconds, atMost: 10m}]
  template:
    duration: 10h
    map: {grid: {width: 5km, height: 5km, block: 250m}}
    fleets: [{name: cars, count: 300, battery: 80kWh, range: 400km, initialCharge: {min: 20%, max: 40%}}]
    stations: [{name: p, count: 2, chargers: [{count: 4, power: 7kW}]}]
`

func TestStarvedDesignDoesNotWin(t *testing.T) {
	out := t.TempDir()
	outcome := runOne(t, write(t, starved), Options{Out: out})
	s, status := outcome.Summary, outcome.Sweep.Status
	for point := range 3 {
		// All 300 ask early, and at most 64 of them get a charger, so the 95th percentile is most of the 10 h.
		if wait, _ := s.Estimate(point, "p95QueueSeconds").Numbers(); !(wait > 8*3600 && wait < 10*3600) || s.Points[point].Feasible {
			t.Errorf("%s waits %v s, and feasible is %v", s.Describe(point), wait, s.Points[point].Feasible)
		}
	}
	// With many stations, those at the edge stand idle while the ones in the middle have queues.
	if status.Best != nil || len(status.Warnings) != 4 || !strings.Contains(status.Warnings[2], "beside idle chargers") ||
		!strings.Contains(status.Warnings[3], "replications agree on p95QueueSeconds") ||
		status.Warnings[0] != "no point meets the objective's constraints" ||
		!strings.Contains(status.Warnings[1], "the queues are still growing") || !strings.Contains(status.Warnings[1], "(stations=1; stations=2; stations=8") {
		t.Errorf("the best point is %v, with warnings %q", status.Best, status.Warnings)
	}

	// With a bound that the run's end keeps it within, it wins. The alert comes from the kept trials.
	lax, fresh := write(t, strings.Replace(starved, "atMost: 10m", "atMost: 12h", 1)), t.TempDir()
	status = runOne(t, lax, Options{Out: out}).Sweep.Status
	if status.Trials.Reused != 15 || !strings.HasPrefix(status.Warnings[0], "at the best point (stations=1), the queues are still growing in 3 of 3 replications") {
		t.Errorf("got %+v and %q", status.Trials, status.Warnings)
	}
	runOne(t, lax, Options{Out: fresh, Threads: 1})
	for _, name := range []string{"report.html", "run.json"} {
		if !bytes.Equal(read(t, out, name), read(t, fresh, name)) {
			t.Errorf("%s differs from that of a fresh run", name)
		}
	}
}

func TestTrialsWithManyFailuresGiveOneWarning(t *testing.T) {
	flooded := strings.NewReplacer("21/h", "4000/h", "count: 1,", "count: 1, queueLimit: 1,").Replace(queue)
	outcome := runOne(t, write(t, sweepHead+"  replications: 3\n  template:\n    duration: 3h"+flooded), Options{})
	want := []string{"over 1% of the drivers are unserved, stranded or never get a charger in one or more replications at the only point"}
	if unserved, _ := outcome.Summary.Estimate(0, "unserved").Numbers(); unserved < 11_000 || !slices.Equal(outcome.Warnings(), want) {
		t.Errorf("%v are unserved, with warnings %q", unserved, outcome.Warnings())
	}
}

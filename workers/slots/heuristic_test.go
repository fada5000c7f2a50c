package slots

import (
	"fmt"
	"testing"

	"chargesim.dev/chargesim/api/units"
)

// randomFit returns the plan from which Heuristic starts.
func randomFit(p *Problem, seed uint64) (Plan, error) {
	m, err := newModel(p)
	if err != nil {
		return Plan{}, err
	}
	return m.plan(randomSchedule(m, newRandom(seed)).slots(nil)), nil
}

func TestHeuristicKeepsTheRulesAndNeverLosesToRandomFit(t *testing.T) {
	for seed := range uint64(150) {
		p := awkward(seed, int(seed), 6+Tick(seed))
		if seed%3 == 0 {
			p = ring(seed, 2*int(seed), 20, 1, units.Share(seed%5)*25*units.Percent)
		}
		random, heuristic := solved(t, p)(randomFit(p, seed)), solved(t, p)(Heuristic(p, seed))
		if heuristic.Objective > random.Objective {
			t.Fatalf("seed %d: the heuristic has %d, and its random start %d", seed, heuristic.Objective, random.Objective)
		}
		m, _ := newModel(p)
		if tracked := runHeuristic(m, seed).bestObjective; tracked != heuristic.Objective {
			t.Fatalf("seed %d: the search counted %d, but its plan costs %d", seed, tracked, heuristic.Objective)
		}
	}
}

func TestHeuristicIsWithinFivePercentOfProvedOptima(t *testing.T) {
	for _, weight := range []units.Share{0, 25, 50, 75} {
		var excess, proved float64
		for seed := range uint64(10) {
			p := town(seed, 10+int(seed/2), 2+int(seed%2)*2, weight*units.Percent)
			if exact := solved(t, p)(Exact(p, seed, 100_000)); exact.Proved() {
				proved++
				excess += float64(solved(t, p)(Heuristic(p, seed)).Objective)/float64(exact.Objective) - 1
			}
		}
		if proved < 8 || excess/proved > 0.05 {
			t.Errorf("weight %d%%: %.1f%% above %v proved optima", weight, 100*excess/proved, proved)
		}
	}
}

func TestWeightTradesLatencyForBalance(t *testing.T) {
	var latency [3]Tick
	var imbalance [3]units.Energy
	for seed := range uint64(10) {
		for k := range latency {
			p := town(seed, 50, 4, units.Share(k)*units.Whole/2)
			plan := solved(t, p)(Heuristic(p, seed))
			latency[k], imbalance[k] = latency[k]+plan.Latency, imbalance[k]+plan.Imbalance
		}
	}
	if latency[0] >= latency[1] || latency[1] >= latency[2] || imbalance[0] <= imbalance[1] || imbalance[1] <= imbalance[2] {
		t.Errorf("at weights of 0%%, 50%% and 100%%, latency is %v and imbalance %v", latency, imbalance)
	}
}

func BenchmarkHeuristic(b *testing.B) {
	for _, size := range [][3]int{{130, 5, 2}, {130, 5, 4}, {10_000, 5, 2}, {10_000, 5, 4}, {10_000, 400, 4}, {100_000, 400, 4}} {
		b.Run(fmt.Sprintf("vehicles=%d/stations=%d/chargers=%d", size[0], size[1], size[2]), func(b *testing.B) {
			p := ring(1, size[0], size[1], size[2], 50*units.Percent)
			b.ReportAllocs()
			for b.Loop() {
				if _, err := Heuristic(p, 1); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

package location

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"chargesim.dev/chargesim/workers/engine"
)

const (
	sites, budget = 6, 7
	seeds         = 20
	ampleWork     = 1 << 40
)

// randomProblem has no queues, one existing facility, and two options of different prices at each other site.
func randomProblem(seed uint64) *Problem {
	random, p := rand.New(rand.NewPCG(seed, 0)), &Problem{Hours: 1}
	for range 12 {
		p.Weights = append(p.Weights, float64(1+random.IntN(5)))
	}
	for f := range 2*sites + 1 {
		offers := make([]Offer, len(p.Weights))
		for customer := range offers {
			if random.IntN(4) > 0 {
				offers[customer] = drive(10 * random.Float32())
			}
		}
		p.Facilities = append(p.Facilities, facility(f/2, 1+random.Int64N(4), offers...))
	}
	p.Facilities[2*sites].Exists = true
	return p
}

// costOf sends each customer to the nearest open facility.
func costOf(p *Problem, built []int) (total float64) {
	for customer, drivers := range p.Weights {
		least := unserved
		for f, facility := range p.Facilities {
			if offer := facility.Offers[customer]; offer.Valid && (facility.Exists || slices.Contains(built, f)) {
				least = min(least, float64(offer.Cost))
			}
		}
		total += drivers * least
	}
	return total
}

func feasible(p *Problem, built []int) bool {
	var spent int64
	taken := map[int]bool{}
	for _, f := range built {
		facility := p.Facilities[f]
		if facility.Exists || taken[facility.Site] {
			return false
		}
		taken[facility.Site], spent = true, spent+facility.Price
	}
	return spent <= budget
}

// optimum tries every way of adding facilities, from some index on, to those that are built.
func optimum(p *Problem, built []int, from int, allowed func(int) bool) float64 {
	least := costOf(p, built)
	for f := from; f < len(p.Facilities); f++ {
		if more := append(slices.Clip(built), f); allowed(f) && feasible(p, more) {
			least = min(least, optimum(p, more, f+1, allowed))
		}
	}
	return least
}

// eachProblem also checks that the test leaves the solver with a feasible layout, and the right cost for it.
func eachProblem(t *testing.T, test func(seed uint64, s *Solver, random *engine.Stream)) {
	t.Helper()
	for seed := range uint64(seeds) {
		s, random := NewSolver(randomProblem(seed), Assumptions{Peak: 1}, budget), engine.Seed(1).Stream()
		test(seed, s, &random)
		if built := s.Built(); !feasible(s.Problem, built) || !near(s.Cost(), costOf(s.Problem, built), 1e-7) {
			t.Errorf("seed %d: %v is infeasible, or costs %v and not %v", seed, built, costOf(s.Problem, built), s.Cost())
		}
	}
}

func TestOptimiseMatchesBruteForce(t *testing.T) {
	for name, allows := range map[string]func(int) bool{
		"every facility": func(int) bool { return true },
		"one option":     func(f int) bool { return f%2 == 1 },
	} {
		eachProblem(t, func(seed uint64, s *Solver, random *engine.Stream) {
			s.Allows = allows
			s.Optimise(ampleWork, random)
			if want := optimum(s.Problem, nil, 0, allows); !near(s.Cost(), want, 1e-7) {
				t.Errorf("%s, seed %d: %v costs %v, and the optimum is %v", name, seed, s.Built(), s.Cost(), want)
			}
		})
	}
}

// Without queues a facility never gains from others being open, so the lazy evaluation must change nothing.
func TestFillMatchesThePlainGreedyHeuristic(t *testing.T) {
	eachProblem(t, func(seed uint64, s *Solver, _ *engine.Stream) {
		var want []int
		for {
			best, most := none, 0.0
			for f, facility := range s.Facilities {
				more := append(slices.Clip(want), f)
				if gain := (costOf(s.Problem, want) - costOf(s.Problem, more)) / float64(facility.Price); feasible(s.Problem, more) && gain > most {
					best, most = f, gain
				}
			}
			if best == none {
				break
			}
			want = append(want, best)
		}
		if got := s.Fill(false); !slices.Equal(got, want) {
			t.Errorf("seed %d: the order is %v, want %v", seed, got, want)
		}
	})
}

func TestFillOpensAUselessFacilityOnlyIfAsked(t *testing.T) {
	p := &Problem{Weights: []float64{1}, Hours: 1, Facilities: []Facility{facility(0, 1, drive(2)), facility(1, 1, drive(1))}}
	for all, want := range map[bool][]int{false: {1}, true: {1, 0}} {
		if got := NewSolver(p, Assumptions{Peak: 1}, 2).Fill(all); !slices.Equal(got, want) {
			t.Errorf("Fill(%v) opens %v, want %v", all, got, want)
		}
	}
}

func TestImproveKeepsToItsSwapsAndItsWork(t *testing.T) {
	// Facilities 0 and 1 each serve one customer from afar, and 2 and 3 from near by.
	p := &Problem{Weights: []float64{1, 1}, Hours: 1, Facilities: []Facility{
		facility(0, 1, drive(5), Offer{}), facility(1, 1, Offer{}, drive(5)), facility(2, 1, drive(1), Offer{}), facility(3, 1, Offer{}, drive(1)),
	}}
	for _, c := range []struct {
		swaps int
		work  int64
		want  float64
	}{{0, ampleWork, 5 + 5}, {1, ampleWork, 1 + 5}, {2, ampleWork, 1 + 1}, {2, 0, 5 + 5}} {
		s, random := NewSolver(p, Assumptions{Peak: 1}, 2), engine.Seed(1).Stream()
		s.Set([]int{0, 1})
		if s.Improve(c.swaps, c.work, &random); s.Cost() != c.want {
			t.Errorf("%d swaps within a work of %d leave a cost of %v, want %v", c.swaps, c.work, s.Cost(), c.want)
		}
	}
}

func TestShakeLeadsToOtherFeasibleLayouts(t *testing.T) {
	eachProblem(t, func(seed uint64, s *Solver, random *engine.Stream) {
		s.Fill(true)
		first, changed := s.Built(), false
		for range 20 {
			if s.Shake(1, random); !feasible(s.Problem, s.Built()) {
				t.Errorf("seed %d: %v is infeasible", seed, s.Built())
			}
			changed = changed || !slices.Equal(s.Built(), first)
		}
		if !changed {
			t.Errorf("seed %d: the layout stays %v", seed, first)
		}
	})
}

func TestNeighboursAreOneChangeAwayAndSortedByCost(t *testing.T) {
	eachProblem(t, func(seed uint64, s *Solver, random *engine.Stream) {
		s.Fill(true)
		start, before, opened, closures := s.Built(), math.Inf(-1), map[int]bool{}, 0
		for built := range s.Neighbours(ampleWork, random) {
			added, cost := slices.DeleteFunc(slices.Clone(built), func(f int) bool { return slices.Contains(start, f) }), costOf(s.Problem, built)
			// Any further facility that is added must be a cheaper option, which makes room for the first.
			dearer := slices.DeleteFunc(slices.Clone(added), func(f int) bool {
				return slices.Contains(start, f^1) && s.Facilities[f].Price < s.Facilities[f^1].Price
			})
			if len(dearer) > 1 || !feasible(s.Problem, built) || cost < before-1e-6 {
				t.Errorf("seed %d: from %v comes %v, which costs %v after %v", seed, start, built, cost, before)
			}
			if before = cost; len(added) == 0 {
				closures++
			}
			for _, f := range added {
				opened[f] = true
			}
		}
		if closures != len(start) || len(opened) != 2*sites-len(start) || !slices.Equal(s.Built(), start) {
			t.Errorf("seed %d: from %v there are %d closures, %v are opened, and %v is left", seed, start, closures, opened, s.Built())
		}
	})
}

// The site's options cost 3 and 1, and save 8 and 7 hours. Closing it loses 8 ÷ 3 for each unit of price, and the cheaper
// option 1 ÷ 2. The other site saves 2 for a price of 2.
func TestMoneyIsSavedByACheaperOptionWhereThatLosesLeast(t *testing.T) {
	existing := facility(2, 0, drive(9), drive(9))
	existing.Exists = true
	p := &Problem{Weights: []float64{1, 1}, Hours: 1, Facilities: []Facility{
		facility(0, 3, drive(1), Offer{}), facility(0, 1, drive(2), Offer{}), facility(1, 2, Offer{}, drive(7)), existing,
	}}
	s, random := NewSolver(p, Assumptions{Peak: 1}, 3), engine.Seed(1).Stream()
	s.Set([]int{0, 2})
	if got := slices.Collect(s.Cheaper()); !slices.EqualFunc(got, [][]int{{1, 2}, {0}, {2}}, slices.Equal) {
		t.Errorf("the cheaper layouts are %v", got)
	}
	if s.Trim(); !slices.Equal(s.Built(), []int{1, 2}) {
		t.Errorf("trimming keeps %v", s.Built())
	}
	s.Set([]int{0})
	if s.Improve(1, ampleWork, &random); !slices.Equal(s.Built(), []int{1, 2}) {
		t.Errorf("one swap leads to %v", s.Built())
	}
}

func TestTrimClosesWhatSavesLeastForItsPrice(t *testing.T) {
	existing := facility(3, 0, drive(9), drive(9), drive(9))
	existing.Exists = true
	// For each unit of price, the facilities save 1 × 8 ÷ 4 = 2, 3 × 1 ÷ 1 = 3 and 1 × 2 ÷ 2 = 1.
	p := &Problem{Weights: []float64{1, 3, 1}, Hours: 1, Facilities: []Facility{
		facility(0, 4, drive(1), Offer{}, Offer{}), facility(1, 1, Offer{}, drive(8), Offer{}), facility(2, 2, Offer{}, Offer{}, drive(7)), existing,
	}}
	for budget, want := range map[int64][]int{7: {0, 1, 2}, 6: {0, 1}, 4: {1}, 0: nil} {
		s := NewSolver(p, Assumptions{Peak: 1}, budget)
		s.Set([]int{0, 1, 2})
		if s.Trim(); !slices.Equal(s.Built(), want) {
			t.Errorf("a budget of %d keeps %v, want %v", budget, s.Built(), want)
		}
	}
}

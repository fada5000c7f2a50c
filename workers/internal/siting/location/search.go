package location

import (
	"cmp"
	"iter"
	"math"
	"slices"

	"chargesim.dev/chargesim/workers/engine"
)

// minGain is the least fall in the cost that counts as an improvement. It is well above the rounding error.
const minGain = 1e-5

func improves(rise float64) bool { return rise < -minGain }

// mayOpen says whether a facility could be opened, if others were closed to make room for it.
func (s *Solver) mayOpen(f int) bool {
	facility := &s.Facilities[f]
	open, taken := s.taken[facility.Site]
	return !facility.Exists && facility.Price <= s.Budget && (!taken || open != f) && (s.Allows == nil || s.Allows(f))
}

// fits says whether a facility can be opened without closing any other.
func (s *Solver) fits(f int) bool {
	_, taken := s.taken[s.Facilities[f].Site]
	return !taken && s.mayOpen(f) && s.Facilities[f].Price <= s.Budget-s.spent
}

// Fill is the greedy heuristic. It keeps opening the facility that gains most for its price, and returns the facilities in
// that order. If all is true, it also opens facilities that gain nothing, for as long as the budget lasts.
func (s *Solver) Fill(all bool) (order []int) {
	type entry struct {
		facility, asOf int
		gainPerPrice   float64
	}
	gainPerPrice := func(f int) float64 { return -s.try(func() { s.open(f) }, nil) / float64(s.Facilities[f].Price) }
	byGain := func(a, b entry) int {
		return cmp.Or(cmp.Compare(a.gainPerPrice, b.gainPerPrice), cmp.Compare(b.facility, a.facility))
	}
	var ranking []entry
	for f := range s.Facilities {
		if s.fits(f) {
			ranking = append(ranking, entry{f, 0, gainPerPrice(f)})
		}
	}
	slices.SortFunc(ranking, byGain)
	// A facility seldom gains more once others are open, so only the top of the ranking is evaluated again (lazy greedy).
	for len(ranking) > 0 {
		top := ranking[len(ranking)-1]
		switch ranking = ranking[:len(ranking)-1]; {
		case !s.fits(top.facility):
		case top.asOf < len(order):
			top = entry{top.facility, len(order), gainPerPrice(top.facility)}
			at, _ := slices.BinarySearchFunc(ranking, top, byGain)
			ranking = slices.Insert(ranking, at, top)
		case all || improves(-top.gainPerPrice*float64(s.Facilities[top.facility].Price)):
			s.open(top.facility)
			order = append(order, top.facility)
		}
	}
	s.journal = s.journal[:0]
	return order
}

// swapIn opens a facility and closes any other at its site. While the layout is over budget, it then makes the cut whose
// loss is least for the money that is lacking. It spares the first skip of those, so that a caller can try other swaps.
func (s *Solver) swapIn(f int, cuts cutTable, skip int) {
	if open, taken := s.taken[s.Facilities[f].Site]; taken {
		s.close(open)
	}
	s.open(f)
	var skipped []cut
	for s.spent > s.Budget {
		best, least := cut{from: none}, math.Inf(1)
		for _, other := range s.opened {
			for _, c := range cuts[other] {
				if loss := s.estimate(c) / float64(min(c.saves, s.spent-s.Budget)); loss < least && other != f && !slices.Contains(skipped, c) {
					best, least = c, loss
				}
			}
		}
		switch {
		case best.from == none:
			skipped, skip = nil, 0
		case skip > 0:
			skipped, skip = append(skipped, best), skip-1
		default:
			s.applyFrom(cuts, best)
		}
	}
}

// swapsTried is how many choices of what to cut are tried for each facility.
const swapsTried = 3

// roundRobin yields each facility once, starting from a random one. It stops early when the solver's work reaches until.
func (s *Solver) roundRobin(until int64, random *engine.Stream) iter.Seq[int] {
	return func(yield func(int) bool) {
		first := engine.Below(random, len(s.Facilities))
		for i := range s.Facilities {
			if s.work >= until || !yield((first+i)%len(s.Facilities)) {
				return
			}
		}
	}
}

// Improve is a local search. It makes swaps that lower the cost, until none is left, it has made the given number, or it has
// done the given work.
func (s *Solver) Improve(swaps int, work int64, random *engine.Stream) {
	until := s.work + work
	for improved := true; improved && swaps > 0 && s.work < until; {
		before := s.cost
		for _, f := range s.Built() {
			if swaps > 0 && improves(s.try(func() { s.close(f) }, improves)) {
				swaps--
			}
		}
		cuts := s.cuts()
		for f := range s.roundRobin(until, random) {
			if swaps <= 0 {
				break
			}
			for skip := 0; skip < swapsTried && s.mayOpen(f); skip++ {
				fitted := s.fits(f)
				if improves(s.try(func() { s.swapIn(f, cuts, skip) }, improves)) {
					cuts[f], swaps = s.cutsOf(f), swaps-1
				} else if fitted {
					break
				}
			}
		}
		improved = improves(s.cost - before)
	}
}

// Shake makes random swaps, whatever they cost, to leave a local optimum.
func (s *Solver) Shake(swaps int, random *engine.Stream) {
	for range swaps {
		if f := engine.Below(random, len(s.Facilities)); s.mayOpen(f) {
			cuts := cutTable{}
			for _, open := range s.Built() {
				cuts[open] = s.possibleCuts(open)
				for i := range cuts[open] {
					cuts[open][i].loss = float64(engine.Below(random, 1000)) / max(s.loads[open].drivers, minGain)
				}
			}
			s.swapIn(f, cuts, 0)
		}
	}
	s.journal = s.journal[:0]
}

// ThoroughWork is an amount of work that takes a second or two.
const ThoroughWork = 300_000_000

// Optimise is an iterated local search. It fills the budget and improves the layout. It then shakes and improves the best
// layout again, until the work is done or many tries in a row have failed.
func (s *Solver) Optimise(work int64, random *engine.Stream) {
	const patience = 40
	until := s.work + work
	s.Fill(false)
	s.Improve(math.MaxInt, work, random)
	best, least := s.Built(), s.cost
	for failures := 0; failures < patience && s.work < until; failures++ {
		s.Shake(2+engine.Below(random, 1+len(best)/4), random)
		if s.Improve(math.MaxInt, until-s.work, random); improves(s.cost - least) {
			best, least, failures = s.Built(), s.cost, 0
		}
		s.Set(best)
	}
}

// Neighbours returns the layouts that one cut or one swap leads to, lowest cost first. A layout may come more than once.
func (s *Solver) Neighbours(work int64, random *engine.Stream) iter.Seq[[]int] {
	type neighbour struct {
		change func()
		rise   float64
	}
	var all []neighbour
	consider := func(change func()) { all = append(all, neighbour{change, s.try(change, nil)}) }
	cuts := s.cuts()
	for _, c := range s.ranked(cuts) {
		consider(func() { s.apply(c) })
	}
	for f := range s.roundRobin(s.work+work, random) {
		for skip := 0; skip < swapsTried && s.mayOpen(f); skip++ {
			consider(func() { s.swapIn(f, cuts, skip) })
		}
	}
	slices.SortStableFunc(all, func(a, b neighbour) int { return cmp.Compare(a.rise, b.rise) })
	return func(yield func([]int) bool) {
		for _, n := range all {
			var built []int
			if s.try(func() { n.change(); built = s.Built() }, nil); !yield(built) {
				return
			}
		}
	}
}

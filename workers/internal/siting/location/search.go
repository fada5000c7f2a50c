package location

import (
	"cmp"
	"iter"
	"math"
	"slices"

	"chargesim.dev/chargesim/workers/engine"
)

// gains is the least fall in the cost that counts, which is well above its rounding.
const gains = 1e-5

func lower(rise float64) bool { return rise < -gains }

func (s *Solver) mayOpen(f int) bool {
	facility := &s.Facilities[f]
	open, taken := s.taken[facility.Site]
	return !facility.Exists && facility.Price <= s.Budget && (!taken || open != f) && (s.Allows == nil || s.Allows(f))
}

func (s *Solver) fits(f int) bool {
	_, taken := s.taken[s.Facilities[f].Site]
	return !taken && s.mayOpen(f) && s.Facilities[f].Price <= s.Budget-s.spent
}

// Fill opens one facility after another, each time that which gains most for its price, and returns them in order. It
// takes those that gain nothing only if it is to take all.
func (s *Solver) Fill(all bool) (order []int) {
	type bid struct {
		facility, asOf int
		worth          float64
	}
	worth := func(f int) float64 { return -s.try(func() { s.open(f) }, nil) / float64(s.Facilities[f].Price) }
	byWorth := func(a, b bid) int { return cmp.Or(cmp.Compare(a.worth, b.worth), cmp.Compare(b.facility, a.facility)) }
	var bids []bid
	for f := range s.Facilities {
		if s.fits(f) {
			bids = append(bids, bid{f, 0, worth(f)})
		}
	}
	slices.SortFunc(bids, byWorth)
	// A facility is seldom worth more once others are open, so only the leader is looked at again.
	for len(bids) > 0 {
		top := bids[len(bids)-1]
		switch bids = bids[:len(bids)-1]; {
		case !s.fits(top.facility):
		case top.asOf < len(order):
			top = bid{top.facility, len(order), worth(top.facility)}
			at, _ := slices.BinarySearchFunc(bids, top, byWorth)
			bids = slices.Insert(bids, at, top)
		case all || lower(-top.worth*float64(s.Facilities[top.facility].Price)):
			s.open(top.facility)
			order = append(order, top.facility)
		}
	}
	s.journal = s.journal[:0]
	return order
}

// loss returns what closing a built facility would cost, for each of its drivers.
func (s *Solver) loss(f int) float64 {
	return s.try(func() { s.close(f) }, nil) / max(s.crowds[f].drivers, gains)
}

func (s *Solver) losses() map[int]float64 {
	losses := map[int]float64{}
	for _, f := range s.Built() {
		losses[f] = s.loss(f)
	}
	return losses
}

// swapIn opens a facility, and closes what stands at its site and as many more as the budget needs: those that seem to
// be missed least, after passing over some.
func (s *Solver) swapIn(f int, losses map[int]float64, passOver int) {
	if open, taken := s.taken[s.Facilities[f].Site]; taken {
		s.close(open)
	}
	s.open(f)
	for passed := []int{f}; s.spent > s.Budget; {
		worst, least := nowhere, math.Inf(1)
		for _, other := range s.opened {
			facility := &s.Facilities[other]
			if facility.Exists || slices.Contains(passed, other) {
				continue
			}
			if loss := losses[other] * s.crowds[other].drivers / float64(min(facility.Price, s.spent-s.Budget)); loss < least {
				worst, least = other, loss
			}
		}
		switch {
		case worst == nowhere:
			passed, passOver = passed[:1], 0
		case passOver > 0:
			passed, passOver = append(passed, worst), passOver-1
		default:
			s.close(worst)
		}
	}
}

// swapsTried is how many choices of what to close are tried for each facility.
const swapsTried = 3

// inTurn goes once round the facilities from a random one, until the solver has done some amount of work.
func (s *Solver) inTurn(until int64, random *engine.Stream) iter.Seq[int] {
	return func(yield func(int) bool) {
		first := engine.Below(random, len(s.Facilities))
		for i := range s.Facilities {
			if s.work >= until || !yield((first+i)%len(s.Facilities)) {
				return
			}
		}
	}
}

// Improve makes up to some number of swaps that lower the cost, within some work.
func (s *Solver) Improve(swaps int, work int64, random *engine.Stream) {
	until := s.work + work
	for improved := true; improved && swaps > 0 && s.work < until; {
		before := s.cost
		for _, f := range s.Built() {
			if swaps > 0 && lower(s.try(func() { s.close(f) }, lower)) {
				swaps--
			}
		}
		losses := s.losses()
		for f := range s.inTurn(until, random) {
			if swaps <= 0 {
				break
			}
			for passOver := 0; passOver < swapsTried && s.mayOpen(f); passOver++ {
				fitted := s.fits(f)
				if lower(s.try(func() { s.swapIn(f, losses, passOver) }, lower)) {
					losses[f], swaps = s.loss(f), swaps-1
				} else if fitted {
					break
				}
			}
		}
		improved = lower(s.cost - before)
	}
}

// Shake swaps in some facilities at random.
func (s *Solver) Shake(swaps int, random *engine.Stream) {
	for range swaps {
		if f := engine.Below(random, len(s.Facilities)); s.mayOpen(f) {
			victims := map[int]float64{}
			for _, open := range s.Built() {
				victims[open] = float64(engine.Below(random, 1000)) / max(s.crowds[open].drivers, gains)
			}
			s.swapIn(f, victims, 0)
		}
	}
	s.journal = s.journal[:0]
}

// ThoroughWork takes a second or two.
const ThoroughWork = 300_000_000

// Optimise fills the budget, and then improves, shakes and improves again until the work is done or nothing comes of it.
func (s *Solver) Optimise(work int64, random *engine.Stream) {
	const patience = 40
	until := s.work + work
	s.Fill(false)
	s.Improve(math.MaxInt, work, random)
	best, least := s.Built(), s.cost
	for vain := 0; vain < patience && s.work < until; vain++ {
		s.Shake(2+engine.Below(random, 1+len(best)/4), random)
		if s.Improve(math.MaxInt, until-s.work, random); lower(s.cost - least) {
			best, least, vain = s.Built(), s.cost, 0
		}
		s.Set(best)
	}
}

// Neighbours returns the layouts that one change leads to, best first.
func (s *Solver) Neighbours(work int64, random *engine.Stream) iter.Seq[[]int] {
	type neighbour struct {
		change func()
		rise   float64
	}
	var all []neighbour
	consider := func(change func()) { all = append(all, neighbour{change, s.try(change, nil)}) }
	for _, f := range s.Built() {
		consider(func() { s.close(f) })
	}
	losses := s.losses()
	for f := range s.inTurn(s.work+work, random) {
		for passOver := 0; passOver < swapsTried && s.mayOpen(f); passOver++ {
			consider(func() { s.swapIn(f, losses, passOver) })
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

// Trim closes what is missed least for its price, until the rest is within the budget.
func (s *Solver) Trim() {
	losses := s.losses()
	for s.spent > s.Budget {
		s.close(slices.MinFunc(s.Built(), func(a, b int) int {
			return cmp.Compare(losses[a]*s.crowds[a].drivers/float64(s.Facilities[a].Price), losses[b]*s.crowds[b].drivers/float64(s.Facilities[b].Price))
		}))
	}
	s.journal = s.journal[:0]
}

package schedule

import (
	"cmp"
	"iter"
	"slices"
	"sort"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/internal/money"
)

// stretch is an interval in which the price and the power limit are constant, and no driver leaves.
type stretch struct {
	from, until units.Time
	price       money.Amount
	power       units.Power
}

// mostStretches bounds the length of a plan. The plan does not count on any later time, so it errs towards charging
// early.
const mostStretches = 1024

// leastBurst is the shortest charge at full power after which the plan is made again. Less energy than that is spread
// over its stretch, unless it completes the charge. Rounding leaves such slivers, and each new plan may have them again.
const leastBurst = units.Minute

// cheapest plans the charging of every vehicle that has a deadline, and lowers each vehicle's Asks to its power in the
// plan's first stretch. The plan delivers as much energy as the limit allows, at the least cost. It knows nothing of
// drivers who have yet to arrive.
func cheapest(now units.Time, sessions []Session, site Site) units.Time {
	byLaxity(sessions)
	timed := sessions[:sort.Search(len(sessions), func(i int) bool { return sessions[i].Deadline == units.Never })]
	if len(timed) == 0 {
		return units.Never
	}
	p := newPlan(timed, stretchesFor(now, timed, site))
	for _, s := range byPrice(p.stretches) {
		p.fill(s)
	}

	// Each vehicle first gets the least power that delivers its planned energy within the first stretch. The vehicles
	// then take any spare power, so that they finish before other drivers arrive.
	first := &p.stretches[0]
	spare, until := first.power, first.until
	for i := range timed {
		timed[i].Gets = min(units.Power(units.CeilDiv(p.energy(i, 0), units.Energy(first.until-now))), spare)
		spare -= timed[i].Gets
	}
	hopeful := site.MayGiveMore()
	for i := len(timed); i < len(sessions); i++ { // Drivers without a deadline do not wait for a lower price.
		gets := min(sessions[i].Asks, spare)
		if spare -= gets; !hopeful {
			sessions[i].Asks = gets
		}
	}
	for i := range timed {
		s := &timed[i]
		planned := p.energy(i, 0)
		brief, finishes := planned < over(s.Asks, leastBurst), planned == over(s.Asks, s.Needs)
		if s.Gets > 0 && (!brief || finishes) {
			more := min(s.Asks-s.Gets, spare)
			s.Gets, spare = s.Gets+more, spare-more
		}
		if s.Gets > 0 && !brief {
			until = min(until, now+units.Time(units.CeilDiv(planned, units.Energy(s.Gets))))
		}
		if !hopeful || p.lacking[i] == 0 { // A vehicle that the plan leaves short keeps asking, in case the site has more.
			s.Asks = s.Gets
		}
	}
	return until
}

// stretchesFor cuts the time until the last deadline at every change of price or limit, and at every deadline.
func stretchesFor(now units.Time, sessions []Session, site Site) (stretches []stretch) {
	for t := now; len(stretches) < mostStretches; {
		power, price, until := site.Ahead(t)
		leaves := units.Never
		for i := range sessions {
			if deadline := sessions[i].Deadline; deadline > t {
				leaves = min(leaves, deadline)
			}
		}
		if leaves == units.Never {
			break
		}
		stretches = append(stretches, stretch{t, min(until, leaves), price, power})
		t = min(until, leaves)
	}
	return stretches
}

// byPrice returns the positions of the stretches, cheapest first. Of stretches with the same price, the earliest comes
// first.
func byPrice(stretches []stretch) []int {
	order := make([]int, len(stretches))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(stretches[a].price, stretches[b].price) })
	return order
}

// InCheapest places a private charger's draws, in order, in the cheapest parts of a stay. The draws last for needs in
// all, which must be less than the stay.
func InCheapest(draws iter.Seq2[units.Power, units.Time], needs, from, until units.Time, prices *money.Steps[money.Amount]) iter.Seq[Flow] {
	var stretches []stretch
	for t := from; t < until; t = stretches[len(stretches)-1].until {
		price, changes := prices.At(t)
		stretches = append(stretches, stretch{from: t, until: min(changes, until), price: price})
	}
	for _, i := range byPrice(stretches) {
		s := &stretches[i]
		s.until = min(s.until, s.from+needs)
		needs -= s.until - s.from
	}
	return func(yield func(Flow) bool) {
		left := slices.Clone(stretches)
		for power, span := range draws {
			for span > 0 {
				s := &left[0]
				lasts := min(span, s.until-s.from)
				if lasts > 0 && !yield(Flow{s.from, s.from + lasts, power}) {
					return
				}
				if s.from, span = s.from+lasts, span-lasts; s.from == s.until {
					left = left[1:]
				}
			}
		}
	}
}

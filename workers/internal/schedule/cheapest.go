package schedule

import (
	"cmp"
	"iter"
	"slices"
	"sort"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/internal/money"
)

// stretch is a time with one price and limit, in which nobody leaves.
type stretch struct {
	from, until units.Time
	price       money.Amount
	power       units.Power
}

// mostStretches bounds a plan. What lies beyond is not counted on, which errs towards charging early.
const mostStretches = 1024

// cheapest plans the stay of every vehicle with a deadline, and holds each to the plan's first stretch. The plan delivers
// as much as the limit allows, and at the least cost. It knows nothing of those who have yet to come.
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

	// Each gets the least that delivers its part in time, and then what is spare, so that it is done before others come.
	first := &p.stretches[0]
	spare, until := first.power, first.until
	for i := range timed {
		timed[i].Gets = min(units.Power(units.CeilDiv(p.energy(i, 0), units.Energy(first.until-now))), spare)
		spare -= timed[i].Gets
	}
	hopeful := site.MayGiveMore()
	for i := len(timed); i < len(sessions); i++ { // Those without a deadline do not wait.
		gets := min(sessions[i].Asks, spare)
		if spare -= gets; !hopeful {
			sessions[i].Asks = gets
		}
	}
	for i := range timed {
		s := &timed[i]
		if s.Gets > 0 {
			more := min(s.Asks-s.Gets, spare)
			s.Gets, spare = s.Gets+more, spare-more
			until = min(until, now+units.Time(units.CeilDiv(p.energy(i, 0), units.Energy(s.Gets))))
		}
		if !hopeful || p.lacking[i] == 0 { // One whom the plan leaves short takes whatever else there is.
			s.Asks = s.Gets
		}
	}
	return until
}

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

// byPrice returns the positions of the stretches, cheapest first, and of equals the earliest.
func byPrice(stretches []stretch) []int {
	order := make([]int, len(stretches))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(stretches[a].price, stretches[b].price) })
	return order
}

// InCheapest lays a private charger's draws, which need some time in all, into the cheapest times of a longer stay.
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

package schedule

import (
	"cmp"
	"iter"
	"slices"

	"chargesim.dev/chargesim/api/units"
)

// even gives every vehicle the same power. Power that a vehicle cannot take is shared among the others.
func even(_ units.Time, sessions []Session, power units.Power) units.Time {
	ShareEvenly(sessions, power)
	return units.Never
}

// ShareEvenly sets the sessions' Gets to even shares of a power, and reorders them. Only their Asks and Order matter.
func ShareEvenly(sessions []Session, power units.Power) {
	slices.SortFunc(sessions, func(a, b Session) int { return cmp.Or(cmp.Compare(a.Asks, b.Asks), cmp.Compare(a.Order, b.Order)) })
	for i := range sessions {
		sessions[i].Gets = min(sessions[i].Asks, power/units.Power(len(sessions)-i))
		power -= sessions[i].Gets
	}
}

// Spread slows a private charger's draws so that they fill a stay, and keeps the energy of each draw. The draws last
// for needs in all, which must be less than the stay.
func Spread(draws iter.Seq2[units.Power, units.Time], needs, from, until units.Time) iter.Seq[Flow] {
	return func(yield func(Flow) bool) {
		var done units.Time
		start := from
		for power, span := range draws {
			done += span
			end := from + units.Time(units.MulDiv(int64(until-from), int64(done), int64(needs)))
			energy, lasts := power.Over(span), units.Energy(end-start)
			// The power is rounded down to whole watts, so the draw begins with one watt more until the energy is
			// exact.
			low, middle := units.Power(energy/lasts), start+units.Time(energy%lasts)
			if !yield(Flow{start, middle, low + 1}) || !yield(Flow{middle, end, low}) {
				return
			}
			start = end
		}
	}
}

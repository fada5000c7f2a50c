package schedule

import (
	"cmp"
	"slices"

	"chargesim.dev/chargesim/api/units"
)

// firstCome serves the vehicles in the order of plugging in, so the last to plug in is the first to be slowed.
func firstCome(_ units.Time, sessions []Session, power units.Power) units.Time {
	slices.SortFunc(sessions, func(a, b Session) int { return cmp.Compare(a.Order, b.Order) })
	inOrder(sessions, power)
	return units.Never
}

package schedule

import (
	"cmp"
	"slices"

	"chargesim.dev/chargesim/api/units"
)

// firstCome slows the last vehicle plugged in first.
func firstCome(_ units.Time, sessions []Session, power units.Power) units.Time {
	slices.SortFunc(sessions, func(a, b Session) int { return cmp.Compare(a.Order, b.Order) })
	inOrder(sessions, power)
	return units.Never
}

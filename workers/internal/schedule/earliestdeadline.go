package schedule

import (
	"cmp"
	"slices"

	"chargesim.dev/chargesim/api/units"
)

// earliestDeadline serves the drivers in the order of their deadlines. A driver with no deadline comes last.
func earliestDeadline(_ units.Time, sessions []Session, power units.Power) units.Time {
	slices.SortFunc(sessions, func(a, b Session) int {
		return cmp.Or(cmp.Compare(a.Deadline, b.Deadline), cmp.Compare(a.Order, b.Order))
	})
	inOrder(sessions, power)
	return units.Never
}

package selection

import "chargesim.dev/chargesim/api/units"

// earliestAvailable is the head of the list of Cao and Wang's Algorithm 1. It is also the least waiting
// time of Liu et al.
func earliestAvailable(q *Query, c *Candidate, toBeat units.Time) units.Time {
	return q.FirstFree(c, units.Never, toBeat)
}

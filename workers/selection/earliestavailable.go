package selection

import "chargesim.dev/chargesim/api/units"

// earliestAvailable scores a station by when it first has a free charger: the first entry of the list in Cao and Wang's
// Algorithm 1. It is also the least waiting time of Liu et al.
func earliestAvailable(q *Query, c *Candidate, toBeat units.Time) units.Time {
	return q.FirstFree(c, units.Never, toBeat)
}

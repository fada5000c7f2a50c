package selection

import "chargesim.dev/chargesim/api/units"

// expectedWait is the wait on arrival, worked out from the raw reservations: the baseline of Cao and
// Wang's Section IV-I.
func expectedWait(q *Query, c *Candidate, toBeat units.Time) units.Time {
	if toBeat == 0 {
		return toBeat
	}
	return max(0, q.FirstFree(c, c.Ready, c.Ready+min(toBeat, units.Never))-c.Ready)
}

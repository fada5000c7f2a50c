package selection

import "chargesim.dev/chargesim/api/units"

// expectedWait is the wait on arrival, worked out from the raw reservations: the baseline of Cao and
// Wang's Section IV-I.
func expectedWait(q *Query, c *Candidate, toBeat units.Time) units.Time {
	if max(0, c.firstFreeUnannounced()-c.Ready) >= toBeat {
		return toBeat
	}
	return max(0, q.FirstFree(c, c.Ready)-c.Ready)
}

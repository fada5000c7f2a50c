package selection

import (
	"math"

	"chargesim.dev/chargesim/api/units"
)

// placeInLine is the length that the queue would have with the driver in it, or 0 with a charger free.
// It is the score of the three-level paper's optimal queue size method.
func placeInLine(_ *Query, c *Candidate, toBeat int64) int64 {
	if toBeat == 0 {
		return toBeat
	}
	usable := 0
	for _, free := range c.Bulletin.Free {
		if free != units.Never {
			usable++
		}
	}
	if usable == 0 {
		return math.MaxInt64
	}
	return int64(max(0, int(c.Bulletin.Present)+len(c.Sent)+1-usable))
}

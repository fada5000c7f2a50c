package selection

import (
	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/fleet"
)

// tripEnd is when the driver would reach their destination by way of the station: Liu et al.,
// Algorithms 3 to 5. Unlike in Algorithm 4, only pairs that are ready sooner stand ahead.
func tripEnd(q *Query, c *Candidate, toBeat units.Time) units.Time {
	start := max(c.Ready, q.FirstFree(c, c.Ready, toBeat))
	if start == units.Never || min(start, q.Deadline(c)) >= toBeat {
		return units.Never
	}
	leaves := min(start+q.Stay(c), q.Deadline(c))
	if q.Visit.Destination == fleet.None || leaves >= toBeat {
		return leaves
	}
	onward := fleet.Drive{From: c.Station.Node, Depart: leaves, Speed: q.Visit.Speed}
	return leaves + q.Navigator.Cost(onward, q.Visit.Destination).Time
}

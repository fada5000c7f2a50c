package selection

import (
	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/fleet"
)

// fallsShort is a penalty on the score of a lot whose provider cannot meet the need. It ranks the lot behind every
// station that can.
const fallsShort = units.Never / 2

// tripEnd is when the driver would reach their destination by way of a full charge at the station: Liu et al.,
// Algorithms 3 to 5. Unlike in Algorithm 4, only pairs that are ready sooner are ahead in the queue. The stop here is
// not cut short, whereas Algorithm 5 ends the stop at the parking deadline, which lets a station win by giving less.
func tripEnd(q *Query, c *Candidate, toBeat units.Time) units.Time {
	start := max(c.Ready, q.FirstFree(c, c.Ready, toBeat))
	if start >= min(toBeat, units.Never) {
		return units.Never
	}
	arriving := q.Arriving(c)
	short := !q.Rules.MeetsNeed(&arriving)
	arriving.Partner = fleet.Partner{Provider: fleet.None}
	leaves := start + q.Rules.Stay(&arriving, q.power(c, &arriving))
	end := leaves
	if short {
		end += fallsShort
	}
	if q.Visit.Destination == fleet.None || end >= toBeat {
		return end
	}
	onward := fleet.Drive{From: c.Station.Node, Depart: leaves, Speed: q.Visit.Speed}
	return end + q.Navigator.Cost(onward, q.Visit.Destination).Time
}

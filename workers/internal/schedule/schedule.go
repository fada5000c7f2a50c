// Package schedule says which vehicles get a site's power, and when. A schedule keeps no state: it is asked again at
// each event, and names the next time at which its answer changes by itself.
package schedule

import (
	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/internal/money"
)

// Session is a vehicle that asks for power.
type Session struct {
	// Charger identifies the session to the caller. Order rises with the time of plugging in.
	Charger int
	Order   int64
	// Asks is the most power that the vehicle can take now. Needs is how long it would take to finish if it were never
	// slowed.
	Asks  units.Power
	Needs units.Time
	// Deadline is Never for a driver who stays until charged.
	Deadline units.Time
	Gets     units.Power
}

// Site is what a schedule knows of the future.
type Site interface {
	// Ahead returns the power that vehicles can count on at a time, the price of a kWh, and until when both hold.
	Ahead(t units.Time) (power units.Power, price money.Amount, until units.Time)
	// MayGiveMore says that the site may have more power now than Ahead promises, from storage or from a pooled limit.
	MayGiveMore() bool
}

// Schedule is a way of sharing power. Its functions may reorder the sessions. They return the later time at which their
// answer changes by itself, or Never.
type Schedule struct {
	// Share sets what each session gets of a power that is less than they ask together. It must hand out every watt, or a
	// battery could never give its last millijoule.
	Share func(now units.Time, sessions []Session, power units.Power) (until units.Time)
	// Hold lowers what the sessions ask, so that they charge later. It is nil for a schedule that never holds back.
	Hold func(now units.Time, sessions []Session, site Site) (until units.Time)
	// Timed says that the schedule reads Session.Needs, which the caller may otherwise leave unset.
	Timed bool
}

// Schedules has every schedule by its name in the API.
var Schedules = map[v1alpha1.Schedule]*Schedule{
	v1alpha1.FirstCome:        {Share: firstCome},
	v1alpha1.Even:             {Share: even},
	v1alpha1.EarliestDeadline: {Share: earliestDeadline},
	v1alpha1.LeastLaxity:      {Share: leastLaxity, Timed: true},
	v1alpha1.Cheapest:         {Share: leastLaxity, Hold: cheapest, Timed: true},
}

// inOrder serves each session in full until the power is gone.
func inOrder(sessions []Session, power units.Power) {
	for i := range sessions {
		sessions[i].Gets = min(sessions[i].Asks, power)
		power -= sessions[i].Gets
	}
}

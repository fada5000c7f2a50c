package station

import (
	"cmp"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/engine"
	"chargesim.dev/chargesim/workers/fleet"
	"chargesim.dev/chargesim/workers/internal/meter"
)

// timeIsUp returns when a car that plugs in now has used up the station's time limit, or 0 if it does not within the run.
func (s *Station) timeIsUp() units.Time {
	limit := s.config.Hardware.Limit
	if limit == nil {
		return 0
	}
	for t, left := s.Clock, limit.Stay; t < s.env.Tally.Peak.End; {
		counts, until := s.env.within(limit.During, t)
		if counts && left < until-t { // A car whose time ends just as the limit does may stay on.
			return t + left
		} else if counts {
			left -= until - t
		}
		t = until
	}
	return 0
}

// heedIdleFee is called when a car is full. A parked driver goes to move it if staying would cost more than they tolerate.
// They go when the fee begins, unless that is at night.
func (s *Station) heedIdleFee(v *fleet.Visit) {
	const bedtime, morning = 22, 7
	terms, class := s.config.Terms, s.env.Classes[v.Class]
	if terms == nil || terms.IdlePerHour == 0 || !v.Parked || int(class.Demand) >= len(s.env.IdleFeeTolerated) {
		return
	}
	mean := s.env.IdleFeeTolerated[class.Demand]
	if mean == fleet.None {
		return
	}
	moves := s.Clock + terms.IdleGrace
	for hour := s.env.HourOfDay(moves); hour >= bedtime || hour < morning; hour = s.env.HourOfDay(moves) {
		moves = s.env.NextHour(moves)
	}
	// Drivers differ evenly, from tolerating nothing to twice the mean.
	draws := class.Key.At(v.Driver).Named("idle fee").Stream()
	if saved := min(s.env.deadline(v), moves+units.Day*366) - moves; saved > 0 && meter.Part(terms.IdlePerHour, saved, units.Hour) > engine.Below(&draws, 2*mean+1) {
		v.MustUnplug = min(moves, cmp.Or(v.MustUnplug, moves))
	}
}

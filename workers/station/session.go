package station

import (
	"iter"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/fleet"
	"chargesim.dev/chargesim/workers/internal/timesheet"
	"chargesim.dev/chargesim/workers/metrics"
)

func (s *Station) plugIn(charger int, v *fleet.Visit) {
	s.Plugs, s.Reach = s.Plugs+1, max(s.Reach, charger+1)
	c := &s.Chargers[charger]
	c.Visit, c.Plug, c.Phase, c.Until = *v, s.Plugs, Connecting, s.Clock+s.env.Classes[v.Class].PlugTime
	if v.PluggedIn == fleet.None {
		c.Visit.PluggedIn, c.Visit.MustUnplug = s.Clock, s.timeIsUp()
		c.Visit.Sheet.Begin(timesheet.PluggedIn, s.Clock)
		c.Visit.Sheet.Reach(timesheet.Served)
		if s.Clock >= s.env.WarmUp {
			s.Record.Meter.Sessions++
		}
	}
	if s.progress(charger); s.fastPath != nil {
		s.setPower(charger)
	}
}

// progress moves a charger's session past every phase that has ended by s.Clock, and sets the power that the vehicle wants.
func (s *Station) progress(charger int) {
	c := &s.Chargers[charger]
	if c.Phase == Idle || c.Phase == Overstaying && c.Visit.Leaves > s.Clock && s.env.deadline(&c.Visit) > s.Clock {
		return
	}
	v, class := &c.Visit, s.env.Classes[c.Visit.Class]
	if c.Phase == Connecting && c.Until <= s.Clock {
		c.Phase = Charging
	}
	c.Wants, c.Gets = 0, 0
	power, _ := class.Takes(s.offers(v, charger), v.Energy)
	// Less than a millisecond of charging counts as done.
	reached := func(energy units.Energy) bool { return energy-v.Energy < power.Over(units.Millisecond) }
	if c.Phase == Charging && reached(s.env.ceiling(v)) {
		s.noteSlowing(charger)
		draws := v.Key(class).Named("overstay").Stream()
		c.Phase, c.Until = Overstaying, s.Clock+class.Overstay.Draw(&draws)
		c.Until, c.Done = max(c.Until, v.Leaves), s.Clock
		s.heedIdleFee(v)
	}
	if c.Phase == Overstaying && c.Until <= s.Clock || s.env.deadline(v) <= s.Clock || s.Closed && v.Leaves == 0 {
		c.Phase = Idle
		if reached(v.Target) {
			s.depart(v, metrics.Completed)
		} else {
			s.depart(v, metrics.CutShort)
		}
	}
	if c.Phase == Charging {
		c.Wants = power
	}
}

// nextSessionChange returns when a session next changes its phase, and when it comes to the next step of its curve if
// that is sooner.
func (s *Station) nextSessionChange(charger int) (change, step units.Time) {
	c := &s.Chargers[charger]
	v := &c.Visit
	switch deadline := s.env.deadline(v); {
	case c.Phase != Charging:
		return min(deadline, c.Until), units.Never
	case c.Gets == 0:
		return deadline, units.Never
	default:
		_, until := s.env.Classes[v.Class].Takes(s.offers(v, charger), v.Energy)
		ceiling := s.env.ceiling(v)
		next := s.Clock + fleet.NextChange(c.Gets, v.Energy, until, ceiling)
		if until < ceiling {
			return deadline, next
		}
		return min(deadline, next), units.Never
	}
}

func (s *Station) depart(v *fleet.Visit, outcome metrics.Outcome) {
	s.endStop(v, outcome)
	s.env.Left = append(s.env.Left, Departure{*v, outcome})
}

func (s *Station) endStop(v *fleet.Visit, outcome metrics.Outcome) {
	v.Sheet.Begin(timesheet.Waiting, s.Clock)
	v.Sheet.Dead = outcome == metrics.CutShort && s.gotNextToNothing(v)
	s.Record.countStop(s.env, v, outcome, s.Clock)
}

// advance integrates all flows up to a time.
func (s *Station) advance(now units.Time) {
	for s.Clock < now {
		until := now
		if s.Clock < s.env.WarmUp {
			until = min(until, s.env.WarmUp)
		}
		if s.config.Supply != nil {
			if s.Site.Flow.Until <= s.Clock { // Only an idle site is not woken when its flow changes.
				s.allocate()
			}
			step := s.env.Tally.Series[metrics.BatteryLevel].Step
			until = min(until, s.Site.Flow.Until, s.env.NextHour(s.Clock), s.Clock+step-s.Clock%step)
		}
		s.integrate(until)
		s.Clock = until
	}
}

func (s *Station) integrate(until units.Time) {
	span, tally := until-s.Clock, s.env.Tally
	measured, terms := s.Clock >= s.env.WarmUp, s.config.Terms
	if terms != nil && measured {
		for i := range s.inUse() {
			if c := &s.Chargers[i]; c.Phase == Overstaying {
				s.Record.Meter.Idle += max(until-max(s.Clock, c.Done+terms.IdleGrace), 0)
			}
		}
	}
	sums, given := s.charge(span)
	delivered, grid, busy := sums.delivered, sums.grid, sums.busy
	s.Record.Whole.add(delivered.Over(span), given)
	if measured {
		s.Record.Measured.add(delivered.Over(span), given)
		s.Record.BusyTime += units.Time(busy) * span
		s.Record.DownTime += units.Time(sums.down) * span
	}
	interrupted := s.interrupted()
	queued, plugged := int64(len(s.Queue)+len(s.Awaiting)-interrupted), busy+int64(interrupted)
	s.Record.Queued.Add(queued * int64(span))
	s.Record.Plugged.Add(plugged * int64(span))
	tally.Series[metrics.Queued].Add(s.Clock, until, queued)
	tally.Series[metrics.Charging].Add(s.Clock, until, plugged)
	tally.Series[metrics.DeliveredPower].Add(s.Clock, until, int64(delivered))
	if s.env.Logged != nil {
		s.traceLogged(until)
	}

	if s.config.Lot {
		grid = 0
	} else if s.config.Supply != nil {
		s.Site.Left += (grid - delivered).Over(span) // The chargers' losses.
		grid = s.Site.Flow.Grid
		s.integrateSite(until, measured)
	}
	s.Record.Load.add(s.env, s.Clock, until, grid, plugged, queued)
	tally.Series[metrics.GridPower].Add(s.Clock, until, int64(grid))
	if measured {
		tally.Peak.Add(s.Clock, until, int64(grid))
		s.Record.Grid += grid.Over(span)
		if terms != nil {
			s.Record.Meter.Run(terms, s.Clock, until, grid, delivered)
		}
	}
}

// traceLogged adds the drivers of session logs to their own series.
func (s *Station) traceLogged(until units.Time) {
	trace := s.env.Logged
	var plugged, power int64
	for i := range s.inUse() {
		if c := &s.Chargers[i]; c.Phase != Idle && trace.Follows(c.Visit.Class) {
			plugged, power = plugged+1, power+int64(c.Gets)
		}
	}
	trace.Plugged.Add(s.Clock, until, plugged)
	trace.Load.Add(s.Clock, until, power)
}

// chargerSums are totals over a station's chargers.
type chargerSums struct {
	delivered, grid units.Power
	busy, down      int64
}

// charge gives each vehicle its energy for a span. It also returns the energy that providers gave in that span.
func (s *Station) charge(span units.Time) (sums chargerSums, given units.Energy) {
	if s.fastPath != nil {
		return s.fastPath.chargerSums, 0
	}
	for i := range s.inUse() {
		c := &s.Chargers[i]
		if c.Health.Down {
			sums.down++
		}
		if c.Phase == Idle {
			continue
		}
		sums.busy, sums.delivered, sums.grid = sums.busy+1, sums.delivered+c.Gets, sums.grid+c.Draws
		v := &c.Visit
		v.Energy += c.Gets.Over(span)
		v.Received += c.Gets.Over(span)
		if p := &v.Partner; v.Paired() {
			total := units.Energy(units.MulDiv(int64(v.Received), int64(units.Whole), int64(units.Whole-p.Loss)))
			given, p.Given = given+total-p.Given, total
		}
	}
	return sums, given
}

// Visits returns every driver at the station.
func (s *Station) Visits() iter.Seq[*fleet.Visit] {
	return func(yield func(*fleet.Visit) bool) {
		for i := range s.Chargers {
			if s.meter(i); s.Chargers[i].Phase != Idle && !yield(&s.Chargers[i].Visit) {
				return
			}
		}
		s.waiting()(yield)
	}
}

package station

import (
	"slices"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/fleet"
	"chargesim.dev/chargesim/workers/internal/schedule"
)

// curtailmentSteps bounds how many changes of power a forecast follows.
const curtailmentSteps = 64

// Occupy updates the chargers' free times for one more driver, who is ready at a time, needs a duration and leaves at a
// deadline. The driver takes the first charger to be free, and Occupy returns that charger's previous free time. This
// step is common to Cao and Wang's Algorithms 1, 3 and 4 and Liu et al.'s Algorithms 3 and 4. Unlike in Liu et al., a
// deadline that passes in the queue never frees a charger earlier.
func Occupy(free []units.Time, ready, duration, deadline units.Time) units.Time {
	first := earliest(free)
	was := free[first]
	if start := max(was, ready); start < deadline {
		free[first] = min(start+duration, deadline)
	}
	return was
}

// earliest returns the position of the first charger to be free.
func earliest(free []units.Time) int {
	first, least := 0, free[0]
	for i, t := range free {
		if t < least {
			first, least = i, t
		}
	}
	return first
}

// freeTimes returns when each charger will be free of its present driver.
func (s *Station) freeTimes() []units.Time {
	free := make([]units.Time, len(s.Chargers))
	if s.fastPath != nil {
		for i := range free {
			free[i] = max(s.fastPath.times[i].free, s.Clock)
		}
		return free
	}
	vacancies := s.vacancies()
	delays := s.curtailmentDelays()
	for i := range s.Chargers {
		c := &s.Chargers[i]
		switch {
		case c.Health.Down:
			free[i] = units.Never
		case c.Binding.Held:
			free[i] = c.Binding.Expected.Until
		case c.Phase != Idle:
			free[i] = min(s.sessionEnd(i)+delays[i], s.env.deadline(&c.Visit))
		case s.Closed:
			_, free[i] = s.env.Hours(s.config, s.Clock)
		case vacancies == 0: // The site has no power for this charger.
			free[i] = units.Never
		default:
			free[i] = s.Clock
			vacancies--
		}
	}
	return free
}

// sessionEnd returns when a driver is expected to unplug if the site gives their charger what it asks.
func (s *Station) sessionEnd(charger int) units.Time {
	c := &s.Chargers[charger]
	class := s.env.Classes[c.Visit.Class]
	if c.Visit.Leaves > 0 {
		return c.Visit.Leaves
	}
	if supply := s.config.Supply; supply != nil && supply.schedule().Hold != nil && s.env.ownDeadline(&c.Visit) != units.Never {
		return s.env.deadline(&c.Visit)
	}
	switch rest := s.env.Stay(&c.Visit, s.sharedPower(charger)) - class.PlugTime; c.Phase {
	case Connecting:
		return c.Until + rest
	case Charging:
		return s.Clock + rest
	default:
		return c.Until
	}
}

// Stay returns how long a driver is expected to hold a charger that gives its full power.
func (r *Rules) Stay(v *fleet.Visit, power units.Power) units.Time {
	class := r.Classes[v.Class]
	return class.ChargeTime(power, v.Energy, r.ceiling(v)) + (class.Overstay.Min+class.Overstay.Max)/2
}

// curtailmentDelays returns how much later the session on each charger will finish for lack of power, by running the
// site forward with no new arrivals.
func (s *Station) curtailmentDelays() map[int]units.Time {
	supply := s.config.Supply
	if supply == nil || !supply.Controlled {
		return nil
	}
	sessions, stores := s.sessions(0, len(s.Chargers), true), s.Site.Stores
	delays := make(map[int]units.Time, len(sessions))
	t := s.Clock
	for range curtailmentSteps {
		var wanted units.Power
		sessions = slices.DeleteFunc(sessions, func(session schedule.Session) bool { return session.Needs <= 0 || session.Deadline <= t })
		for i := range sessions {
			sessions[i].Gets, wanted = sessions[i].Asks, wanted+sessions[i].Asks
		}
		if wanted == 0 {
			break
		}
		flow := supply.dispatch(t, &stores, wanted)
		until := min(flow.Until, t+units.Day)
		if flow.Served < wanted {
			until = min(until, supply.schedule().Share(t, sessions, flow.Served))
		}
		for _, session := range sessions {
			if until = min(until, session.Deadline); session.Gets > 0 {
				until = min(until, t+units.Time(units.CeilDiv(session.Asks.Over(session.Needs), units.Energy(session.Gets))))
			}
		}
		for i := range sessions {
			session := &sessions[i]
			done := session.Gets.Over(until - t).At(session.Asks)
			session.Needs -= done
			delays[session.Charger] += until - t - done
		}
		stores.apply(&flow, until-t)
		t = until
	}
	return delays
}

package station

import (
	"slices"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/fleet"
	"chargesim.dev/chargesim/workers/internal/hardware"
	"chargesim.dev/chargesim/workers/internal/timesheet"
	"chargesim.dev/chargesim/workers/metrics"
)

// Arrive takes in a driver, or turns them away.
func (s *Station) Arrive(now units.Time, v *fleet.Visit) {
	s.catchUp(now)
	v.Arrived = now
	v.Sheet.Begin(timesheet.Queueing, now)
	plugs := s.Plugs
	admitted := s.admit(v)
	s.Record.countArrival(s.env, v, admitted, s.Plugs > plugs)
	if !admitted {
		v.Sheet.Begin(timesheet.Waiting, now)
		s.env.Left = append(s.env.Left, Departure{*v, metrics.Unserved})
	}
	s.plan()
}

func (s *Station) admit(v *fleet.Visit) bool {
	s.Bookings.arrived(v)
	if v.SlotEnd > 0 {
		s.admitToSlot(v)
		return true
	}
	if s.claimBinding(v) {
		return true
	}
	if v.Wish == hardware.FastCharger && !s.config.Serves(s.env.Classes[v.Class], v.Wish) {
		v.Wish = hardware.AnyCharger
	}
	waiting, vacant := len(s.Awaiting), s.vacancies()
	if vacant == 0 || s.bestVacant(v) == fleet.None { // If a charger suits this driver and is free, the queue is for chargers of another kind and does not count.
		waiting, vacant = waiting+len(s.Queue), 0
	}
	if s.hasNoUsableCharger(v) || s.Closed && v.Pinned || vacant == 0 && s.movesOn(v) || s.config.QueueLimit != fleet.None && waiting >= vacant+s.config.QueueLimit {
		return false
	}
	if v.Paired() && v.Partner.Arrives > s.Clock {
		at, _ := slices.BinarySearchFunc(s.Awaiting, v.Partner.Arrives, func(other fleet.Visit, arrives units.Time) int {
			if other.Partner.Arrives <= arrives {
				return -1
			}
			return 1
		})
		s.join(&s.Awaiting, at, v)
		return true
	}
	s.join(&s.Queue, len(s.Queue), v)
	s.Outlook.Joined++
	s.serveQueue()
	return true
}

// vacancies returns how many more drivers could plug in now.
func (s *Station) vacancies() int {
	if s.Closed {
		return 0
	}
	if s.fastPath != nil {
		return len(s.Chargers) - int(s.fastPath.busy)
	}
	vacant, taken := len(s.Chargers)-s.Reach, 0
	for i := range s.inUse() {
		switch c := &s.Chargers[i]; {
		case c.Phase != Idle || c.Binding.Held:
			taken++
		case !c.Health.Down:
			vacant++
		}
	}
	if supply := s.config.Supply; supply != nil && supply.StorageUnit > 0 {
		// The battery powers one more vehicle for each unit that it holds.
		inBattery := units.Power(supply.Battery.Usable(s.Site.Level, s.Site.Recovering) / supply.StorageUnit)
		power := supply.Firm(s.Clock) + min(supply.Battery.Output, inBattery*s.config.MeanPower())
		return max(0, min(vacant, s.config.Servers(power)+int(s.Site.Stock/supply.StorageUnit)-taken))
	}
	return vacant
}

func (s *Station) serveQueue() {
	if s.env.SlotUnit > 0 {
		s.serveSlots()
		return
	}
	for at := 0; at < len(s.Queue) && s.vacancies() > 0; {
		charger := s.bestVacant(&s.Queue[at])
		for ; charger == fleet.None; charger = s.bestVacant(&s.Queue[at]) { // Drivers whom no free charger suits are skipped.
			if at++; at == len(s.Queue) {
				return
			}
		}
		s.dropDeadline(&s.Queue[at])
		s.leaveProjection(at)
		s.plugIn(charger, &s.Queue[at])
		copy(s.Queue[1:], s.Queue[:at])
		if len(s.Queue) == 1 {
			s.Queue = s.Queue[:0] // The queue keeps its capacity for the next driver.
		} else {
			s.Queue = s.Queue[1:]
		}
	}
}

// bestVacant returns the free charger that suits a driver and is fastest for them, or None. Among equally fast chargers
// it takes the lowest rating, which leaves the powerful chargers for vehicles that can use them.
func (s *Station) bestVacant(v *fleet.Visit) int {
	best, fastest, class := fleet.None, units.Power(0), s.env.Classes[v.Class]
	for i := range s.Chargers {
		if i > s.Reach && s.config.alike(i, i-1) || best != fleet.None && s.config.alike(i, best) || !s.vacant(i) || !s.suits(v, i) {
			continue
		}
		if power := class.Peak(s.offers(v, i)); best == fleet.None || power > fastest || power == fastest && s.config.Powers[i] < s.config.Powers[best] {
			best, fastest = i, power
		}
	}
	return best
}

// vacant says that a charger works, and has no driver on it or bound to it.
func (s *Station) vacant(charger int) bool {
	if s.fastPath != nil {
		return !s.fastPath.times[charger].busy
	}
	c := &s.Chargers[charger]
	return c.Phase == Idle && !c.Binding.Held && !c.Health.Down
}

package station

import (
	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/internal/preload"
)

// steady sums up the chargers of a station at which nothing but its own course changes a session. An event then touches
// only the chargers that are due, where it would otherwise read kilobytes from each.
type steady struct {
	paces []pace
	chargerSums
}

// pace is what holds for one charger until its session is next due.
type pace struct {
	// change and step are those of nextSessionChange, and free is when the driver is expected to unplug.
	change, step, free units.Time
	busy               bool
}

var idlePace = pace{change: units.Never, step: units.Never}

// Streamline makes an attached station quicker where it can, with the same results. Its caller must then bind no
// charger unless Rules.PublishLoads is set, and must read the drivers on the chargers through Visits.
func (s *Station) Streamline() {
	c := s.config
	if c.Lot || c.Supply != nil || c.Outages != nil || c.Hardware.Devices != nil || c.Hardware.Hours != nil || s.env.SlotUnit > 0 || s.env.PublishLoads {
		return
	}
	s.steady = &steady{paces: make([]pace, len(s.Chargers))}
	for i := range s.Chargers {
		s.meter(i)
		s.notePace(i)
	}
}

// Preload brings into the CPU's cache what the next events of some streamlined stations are likely to read.
func Preload(stations []*Station) {
	for _, s := range stations {
		if s.steady != nil {
			preload.Value(s.steady)
			preload.Value(s.config)
			preload.Slice(s.Queue[:min(len(s.Queue), 1)])
		}
	}
	for _, s := range stations {
		if s.steady != nil {
			preload.Slice(s.steady.paces[:s.Reach])
			preload.Slice(s.config.Powers[:s.Reach])
		}
	}
	for _, s := range stations {
		for i := 0; s.steady != nil && i < s.Reach; i++ {
			if s.steady.paces[i].change == s.Due {
				preload.Value(&s.Chargers[i])
				break
			}
		}
	}
}

// progressDue takes the sessions that are due through the phases that are over.
func (s *Station) progressDue() {
	for i := range s.steady.paces[:s.Reach] {
		if p := &s.steady.paces[i]; min(p.change, p.step) <= s.Clock {
			s.meter(i)
			c, sums := &s.Chargers[i], &s.steady.chargerSums
			sums.busy, sums.delivered, sums.grid = sums.busy-1, sums.delivered-c.Gets, sums.grid-c.Draws
			s.progress(i)
			s.setPace(i)
		}
	}
}

// meter gives a vehicle the energy that it has taken since it was last looked at.
func (s *Station) meter(charger int) {
	if s.steady == nil {
		return
	}
	c := &s.Chargers[charger]
	taken := c.Gets.Over(s.Clock - c.Metered)
	c.Visit.Energy, c.Visit.Received, c.Metered = c.Visit.Energy+taken, c.Visit.Received+taken, s.Clock
}

// setPace gives its power to a charger that has just progressed, and is not in the sums.
func (s *Station) setPace(charger int) {
	c := &s.Chargers[charger]
	c.Asks = s.config.charger(charger).Draws(c.Wants)
	c.Draws, c.Gets, c.Metered = c.Asks, c.Wants, s.Clock
	s.notePace(charger)
}

func (s *Station) notePace(charger int) {
	c, p, sums := &s.Chargers[charger], &s.steady.paces[charger], &s.steady.chargerSums
	if c.Phase == Idle {
		*p = idlePace
		return
	}
	*p = pace{free: min(s.sessionEnd(charger), s.env.deadline(&c.Visit)), busy: true}
	p.change, p.step = s.nextSessionChange(charger)
	sums.busy, sums.delivered, sums.grid = sums.busy+1, sums.delivered+c.Gets, sums.grid+c.Draws
}

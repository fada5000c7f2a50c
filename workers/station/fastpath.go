package station

import (
	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/internal/preload"
)

// fastPath caches totals and event times for a station whose sessions cannot affect each other or be interrupted. An
// event then touches only the chargers that are due, instead of reading kilobytes from every charger.
type fastPath struct {
	times []chargerTimes
	chargerSums
}

// chargerTimes caches one charger's upcoming times. They hold until its session is next due.
type chargerTimes struct {
	// change and step are the results of nextSessionChange, and free is when the driver is expected to unplug.
	change, step, free units.Time
	busy               bool
}

var idleTimes = chargerTimes{change: units.Never, step: units.Never}

// Streamline turns on a fast path with the same results, if the station is simple enough. Call it after Attach. The
// caller must then bind no charger unless Rules.PublishLoads is set, and must read the drivers on the chargers through Visits.
func (s *Station) Streamline() {
	c := s.config
	if c.Lot || c.Supply != nil || c.Outages != nil || c.Hardware.Devices != nil || c.Hardware.Hours != nil || s.env.SlotUnit > 0 || s.env.PublishLoads {
		return
	}
	s.fastPath = &fastPath{times: make([]chargerTimes, len(s.Chargers))}
	for i := range s.Chargers {
		s.meter(i)
		s.cacheTimes(i)
	}
}

// Preload prefetches into the CPU's cache what the stations' next events are likely to read. It skips stations that are
// not on the fast path.
func Preload(stations []*Station) {
	for _, s := range stations {
		if s.fastPath != nil {
			preload.Value(s.fastPath)
			preload.Value(s.config)
			preload.Slice(s.Queue[:min(len(s.Queue), 1)])
		}
	}
	for _, s := range stations {
		if s.fastPath != nil {
			preload.Slice(s.fastPath.times[:s.Reach])
			preload.Slice(s.config.Powers[:s.Reach])
		}
	}
	for _, s := range stations {
		for i := 0; s.fastPath != nil && i < s.Reach; i++ {
			if s.fastPath.times[i].change == s.Due {
				preload.Value(&s.Chargers[i])
				break
			}
		}
	}
}

// progressDue calls progress for only the sessions that are due, and keeps the cached totals up to date.
func (s *Station) progressDue() {
	for i := range s.fastPath.times[:s.Reach] {
		if p := &s.fastPath.times[i]; min(p.change, p.step) <= s.Clock {
			s.meter(i)
			c, sums := &s.Chargers[i], &s.fastPath.chargerSums
			sums.busy, sums.delivered, sums.grid = sums.busy-1, sums.delivered-c.Gets, sums.grid-c.Draws
			s.progress(i)
			s.setPower(i)
		}
	}
}

// meter credits a vehicle with the energy that it has taken since Charger.Metered. It does nothing off the fast path.
func (s *Station) meter(charger int) {
	if s.fastPath == nil {
		return
	}
	c := &s.Chargers[charger]
	taken := c.Gets.Over(s.Clock - c.Metered)
	c.Visit.Energy, c.Visit.Received, c.Metered = c.Visit.Energy+taken, c.Visit.Received+taken, s.Clock
}

// setPower sets a charger's power after progress, and caches its times. It adds the charger to the cached totals, which
// must not include it yet.
func (s *Station) setPower(charger int) {
	c := &s.Chargers[charger]
	c.Asks = s.config.charger(charger).Draws(c.Wants)
	c.Draws, c.Gets, c.Metered = c.Asks, c.Wants, s.Clock
	s.cacheTimes(charger)
}

func (s *Station) cacheTimes(charger int) {
	c, p, sums := &s.Chargers[charger], &s.fastPath.times[charger], &s.fastPath.chargerSums
	if c.Phase == Idle {
		*p = idleTimes
		return
	}
	*p = chargerTimes{free: min(s.sessionEnd(charger), s.env.deadline(&c.Visit)), busy: true}
	p.change, p.step = s.nextSessionChange(charger)
	sums.busy, sums.delivered, sums.grid = sums.busy+1, sums.delivered+c.Gets, sums.grid+c.Draws
}

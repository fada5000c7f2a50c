package station

import (
	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/fleet"
	"chargesim.dev/chargesim/workers/internal/service"
)

// fastEnough is the most power that a driver is taken to expect, so that a more powerful charger never makes the same
// charge count as slower.
const fastEnough = 50 * units.Kilowatt

// noteSlowing notes how much longer a charge has taken than it would have with the charger's full power. Otherwise a
// site with many chargers and little power would seem to keep nobody waiting.
func (s *Station) noteSlowing(charger int) {
	c, v := s.config, &s.Chargers[charger].Visit
	if c.Supply == nil && c.Outages == nil && c.Hardware.Devices == nil || s.env.ownDeadline(v) != units.Never {
		return
	}
	alone := s.env.Classes[v.Class].ChargeTime(min(s.offers(v, charger), fastEnough), v.Energy-v.Received, v.Energy)
	v.Sheet.Slowed += max(s.Clock-v.PluggedIn-alone, 0)
}

// gotNextToNothing says that a driver has plugged in, to no use so far.
func (s *Station) gotNextToNothing(v *fleet.Visit) bool {
	charging := s.Clock - v.PluggedIn - s.env.Classes[v.Class].PlugTime
	return v.PluggedIn != fleet.None && service.NextToNothing(v.Received, v.Target-v.Energy+v.Received, charging)
}

// judgeUnfinished marks the stops that are dead when the run ends. A driver with a deadline may only be waiting for
// their turn or for a lower price, so their stop is dead only if nobody there can get power.
func (s *Station) judgeUnfinished() {
	for i := range s.inUse() {
		c := &s.Chargers[i]
		if s.meter(i); c.Phase != Charging {
			continue
		}
		s.noteSlowing(i)
		powerless := c.Health.Down || s.Site.Flow.Wanted > 0 && s.Site.Flow.Served == 0
		c.Visit.Sheet.Dead = s.gotNextToNothing(&c.Visit) && (powerless || c.Visit.Sheet.Slowed > service.LongWait)
	}
}

package selection

import (
	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/slots"
)

// Option returns the driver's {duration, offset} demand at a candidate, for each of its chargers, if they
// set off at a time.
func (q *Query) Option(c *Candidate, depart units.Time) slots.Option {
	unit, arriving := q.Rules.SlotUnit, q.Arriving(c)
	option := slots.Option{
		Station:   c.Station.ID,
		Earliest:  slots.Tick(units.CeilDiv(depart+c.Drive.Time, unit)),
		Durations: make([]slots.Tick, len(c.Station.Powers)),
	}
	var duration slots.Tick
	for i, power := range c.Station.Powers {
		if i == 0 || power != c.Station.Powers[i-1] {
			duration = slots.Tick(max(1, units.CeilDiv(q.Class().ChargeTime(power, arriving.Energy, arriving.Target), unit)))
		}
		if c.Bulletin == nil || c.Bulletin.Free[i] != units.Never {
			option.Durations[i] = duration
		}
	}
	return option
}

// Offer returns what a candidate offers the driver: its calendars, beside their demand there.
func (q *Query) Offer(c *Candidate, depart units.Time, neighbours []slots.Neighbour) slots.Offer {
	option := q.Option(c, depart)
	return slots.Offer{
		Station: c.Station.ID, Load: c.Bulletin.Load, Neighbours: neighbours,
		Chargers: c.Bulletin.Calendars, Earliest: option.Earliest, Durations: option.Durations,
	}
}

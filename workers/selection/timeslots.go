package selection

import (
	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/slots"
	"chargesim.dev/chargesim/workers/station"
)

// Option returns the driver's {duration, offset} demand at a candidate, for each of its chargers, if they
// set off at a time.
func (q *Query) Option(c *Candidate, depart units.Time) slots.Option {
	unit, arriving, arrival := q.Rules.SlotUnit, q.Arriving(c), depart+c.Drive.Time
	option := slots.Option{
		Station:   c.Station.ID,
		Earliest:  slots.Tick(units.CeilDiv(arrival, unit)),
		Durations: make([]slots.Tick, len(c.Station.Powers)),
	}
	leaves := min(arrival+q.Class().ParkFor, units.Never)
	open, until := q.Rules.Hours(c.Station, arrival)
	if !open {
		option.Earliest = slots.Tick(units.CeilDiv(until, unit))
		_, until = q.Rules.Hours(c.Station, until)
	}
	if leaves = min(leaves, until); leaves != units.Never {
		option.Latest = max(slots.Tick(leaves/unit), 1)
	}
	var duration slots.Tick
	var before units.Power
	left := q.assuredPower(c, arrival, min(q.Visit.Requested+q.slotThreshold, leaves))
	for i := range c.Station.Powers {
		power := c.Station.Assures(q.Rules, q.Class(), i, &left)
		if power == 0 || c.Bulletin != nil && c.Bulletin.Free[i] == units.Never {
			continue
		}
		if power != before {
			duration, before = slots.Tick(max(1, units.CeilDiv(q.Class().ChargeTime(power, arriving.Energy, arriving.Target), unit))), power
		}
		option.Durations[i] = duration
	}
	return option
}

// assuredPower returns the least that a candidate's site has for vehicles between two times. The battery's energy is
// spread over that interval, or over the whole run for a plan made in advance.
func (q *Query) assuredPower(c *Candidate, from, until units.Time) units.Power {
	supply := c.Station.Supply
	if supply == nil || !supply.Controlled || supply.HighestLimit() == station.Unlimited {
		return station.Unlimited
	}
	least := station.Unlimited
	for t := from; t == from || t < until; t = supply.At(t).Until {
		least = min(least, supply.Firm(t))
	}
	span := until - from
	if c.Bulletin == nil {
		span = q.duration
	}
	return least + min(supply.Battery.Output, units.Power(c.stored())/units.Power(max(span, 1)))
}

// Offer returns what a candidate offers the driver: its chargers' calendars, with the driver's time window and charging
// times there.
func (q *Query) Offer(c *Candidate, depart units.Time, neighbours []slots.Neighbour) slots.Offer {
	option := q.Option(c, depart)
	return slots.Offer{
		Station: c.Station.ID, Load: c.Bulletin.Load, Neighbours: neighbours,
		Chargers: c.Bulletin.Calendars, Earliest: option.Earliest, Latest: option.Latest, Durations: option.Durations,
	}
}

package slots

import (
	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/engine"
	"chargesim.dev/chargesim/workers/fleet"
	"chargesim.dev/chargesim/workers/metrics"
	"chargesim.dev/chargesim/workers/model/internal/owner"
	"chargesim.dev/chargesim/workers/roads"
	"chargesim.dev/chargesim/workers/slots"
	"chargesim.dev/chargesim/workers/station"
)

// booking is the body of a message that asks a station for the slot named in the visit. The driver sets off at depart.
// resends is how many more times the driver can repeat a request that gets no answer.
type booking struct {
	drive   roads.Cost
	depart  units.Time
	resends int32
}

func (b *booking) Code(c *engine.Coder) {
	engine.Int(c, &b.drive.Time)
	engine.Int(c, &b.drive.Length)
	engine.Int(c, &b.depart)
	engine.Int(c, &b.resends)
}

func (s *scheme) requestSlot(p *owner.Port, v *fleet.Visit, slot slots.Slot, at units.Time, b *booking) {
	v.Station, v.Charger = slot.Station, slot.Charger
	v.SlotStart, v.SlotEnd = units.Time(slot.Start)*s.unit, units.Time(slot.End)*s.unit
	s.book.Send(p, slot.Station, at, v, b)
}

// bookSlot runs at the station, whose calendar decides: of two requests for one gap, the first is accepted.
func (s *scheme) bookSlot(p *owner.Port, st *owner.Station, v *fleet.Visit, b *booking) {
	defer st.FollowUp(p)
	// The station books the energy that the driver will lack on arrival.
	booked := *v
	booked.Energy -= p.ClassOf(v).Uses(b.drive.Length)
	air := s.radioFor(p, v, "station")
	confirmed := air.delivers()
	if !st.BookSlot(p.Now(), &booked) {
		s.tellPlanner(p, &booked) // A planned slot fails only if its charger is out of service.
		p.Ask(v, p.Now()+p.Interval)
		return
	}
	air.transmit() // The station announces its new calendar.
	for resends := b.resends; !confirmed && resends > 0; resends-- {
		asked := air.delivers()
		confirmed = asked && air.delivers()
	}
	if confirmed && engine.Below(&air.draws, units.Whole) >= s.noShow {
		p.DriveTo(v, b.drive, b.depart+b.drive.Time)
		return
	}
	s.lapse.Send(p, st.ID, v.SlotStart, &booked, nil)
	if confirmed {
		p.ConcludeAt(v, metrics.Unserved, v.SlotStart)
	} else {
		p.Ask(v, b.depart)
	}
}

// freeSlot gives up the slot of a driver who has not come by its start.
func (s *scheme) freeSlot(p *owner.Port, st *owner.Station, v *fleet.Visit, _ *owner.Empty) {
	p.Count(v, metrics.LapsedBookings)
	st.FreeSlot(p.Now(), v)
	st.FollowUp(p)
	s.tellPlanner(p, v)
}

// tellPlanner takes a slot out of the planner's calendars, if there is a planner.
func (s *scheme) tellPlanner(p *owner.Port, v *fleet.Visit) {
	if s.planned {
		s.cancel.Send(p, p.Now(), v, nil)
	}
}

// askAfterOutage lets the drivers whose slots an outage has taken ask again, and they may choose the same station. The
// threshold still counts from the first request, which bounds how often they can ask.
func (s *scheme) askAfterOutage(p *owner.Port, _ int32, happened *station.Env) {
	for i := range happened.Revoked {
		v := &happened.Revoked[i]
		s.tellPlanner(p, v)
		p.Count(v, metrics.Redirects)
		p.Ask(v, p.Now())
	}
}

package model

import (
	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/fleet"
	"chargesim.dev/chargesim/workers/roads"
	"chargesim.dev/chargesim/workers/selection"
	"chargesim.dev/chargesim/workers/station"
)

type choiceSettings struct {
	cityWide, countEnRoute bool
	candidates             int
	limit                  roads.Cost
	retries                int8
	askAgainAfter          units.Time
}

func newChoiceSettings(spec *v1alpha1.Model) choiceSettings {
	s := &spec.Selection
	return choiceSettings{
		cityWide: s.Controller == v1alpha1.PerCity, countEnRoute: *s.CountEnRoute, candidates: int(s.Candidates),
		limit:   roads.Cost{Time: orNever(s.MaxTravel.Value()), Length: orNever(s.MaxDistance.Value())},
		retries: int8(*s.Retries), askAgainAfter: s.AskAgainAfter.Value(),
	}
}

// chooseSite decides a request, and sends the driver on their way.
func (l *lane) chooseSite(m *message) {
	v := &m.Visit
	if l.slots.planned {
		l.joinBatch(v)
		return
	}
	candidates := l.inReach(v, l.now())
	if len(candidates) == 0 {
		return
	}
	if l.policy.Promise == selection.TimeSlot {
		l.advertise(v, candidates)
		return
	}
	choice := &candidates[0] // A driver who has heard nothing goes to the nearest.
	if !l.policy.Informed || l.inform(v, candidates) {
		choice = &candidates[l.policy.Choose(&l.query, candidates)]
	}

	switch l.policy.Promise {
	case selection.BoundCharger:
		if l.offerBinding(v, choice) {
			return
		}
	case selection.Reservation:
		l.sendReservation(v, choice)
	default:
		if l.policy.Informed && l.choice.countEnRoute {
			l.remember(choice, l.reservationFor(v, choice), choice.Arrival)
		}
	}
	l.setOff(v, choice)
}

func (l *lane) setOff(v *fleet.Visit, c *selection.Candidate) {
	if c.Station.Lot {
		l.countDetour(v, c)
		v.Partner = l.query.Arriving(c).Partner
	} else {
		l.releasePartner(v)
	}
	v.Station = c.Station.ID
	l.driveTo(v, c.Drive.Length)
	l.send(l.districtOf(v.Station), c.Arrival, message{Kind: arrive, Visit: *v})
}

// reservationFor describes the driver's stop at a candidate, as the controller expects it.
func (l *lane) reservationFor(v *fleet.Visit, c *selection.Candidate) station.Reservation {
	return station.Reservation{
		Holder: v.Holder(), Arrival: c.Ready, Duration: l.query.Stay(c), Deadline: l.query.Deadline(c), Expires: units.Never,
	}
}

package model

import (
	"cmp"
	"slices"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/fleet"
	"chargesim.dev/chargesim/workers/metrics"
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

// inReach starts the lane's query, and returns the stations that a driver who sets off at a time can and
// will drive to, nearest first. If there are none, it ends the request.
func (l *lane) inReach(v *fleet.Visit, depart units.Time) []selection.Candidate {
	l.query.Now, l.query.Visit = l.now(), v
	l.candidates = l.candidates[:0]
	l.addCandidates(v, &l.plugIns, depart)
	if v.Paired() {
		v.Partner.Drive.Depart = max(v.Partner.Drive.Depart, depart)
		l.addCandidates(v, &l.lots, depart)
	}
	candidates := l.candidates
	if len(candidates) == 0 {
		l.concludeAt(v, metrics.Unserved, depart)
		return nil
	}
	slices.SortFunc(candidates, func(a, b selection.Candidate) int {
		return cmp.Or(cmp.Compare(a.Drive.Length, b.Drive.Length), cmp.Compare(a.Station.ID, b.Station.ID))
	})
	class, nearest := l.classOf(v), candidates[0]
	if needed := class.Uses(nearest.Drive.Length); needed > v.Energy { // The driver sets off all the same.
		l.concludeAt(v, metrics.Stranded, depart+units.Time(units.MulDiv(int64(nearest.Drive.Time), int64(v.Energy), int64(needed))))
		return nil
	}
	kept := 0
	for i := range candidates {
		drive := candidates[i].Drive
		if class.Uses(drive.Length) <= v.Energy && drive.Length <= l.choice.limit.Length && drive.Time <= l.choice.limit.Time {
			candidates[kept] = candidates[i]
			kept++
		}
	}
	return candidates[:max(kept, 1)]
}

// addCandidates adds the nearest stations of a kind that the driver has not tried, and that their
// provider, if they need one, can reach.
func (l *lane) addCandidates(v *fleet.Visit, index *stationIndex, depart units.Time) {
	tried := v.Tried[:v.Retries]
	l.nearby = index.nearest(l.navigator.Point(v.Node), l.choice.candidates+len(tried), l.nearby)
	ids := slices.DeleteFunc(l.nearby, func(id int32) bool { return slices.Contains(tried, id) })
	ids = ids[:min(len(ids), l.choice.candidates)]
	l.nodes = l.nodes[:0]
	for _, id := range ids {
		l.nodes = append(l.nodes, l.stations[id].Node)
	}
	l.costs = slices.Grow(l.costs[:0], 2*len(ids))[:2*len(ids)]
	own, partners := l.costs[:len(ids)], l.costs[len(ids):]
	l.navigator.Costs(v.Drive(depart), l.nodes, own)
	if index == &l.lots {
		l.navigator.Costs(v.Partner.Drive, l.nodes, partners)
	}
	for i, id := range ids {
		// The news of a choice takes a control interval to reach a station, however near it is.
		arrival := max(depart+own[i].Time, l.events.Soonest(l.districtOf(id)))
		c := selection.Candidate{Station: &l.stations[id], Drive: own[i], Arrival: arrival, Ready: arrival}
		if p := &v.Partner; c.Station.Lot {
			if l.rules.Classes[p.Class].Uses(p.Driven+partners[i].Length) > p.Energy {
				continue
			}
			c.PartnerDrive, c.Ready = partners[i], max(arrival, p.Drive.Depart+partners[i].Time)
		}
		l.candidates = append(l.candidates, c)
	}
}

// reservationFor describes the driver's stop at a candidate, as the controller expects it.
func (l *lane) reservationFor(v *fleet.Visit, c *selection.Candidate) station.Reservation {
	return station.Reservation{
		Holder: v.Holder(), Arrival: c.Ready, Duration: l.query.Stay(c), Deadline: l.query.Deadline(c), Expires: units.Never,
	}
}

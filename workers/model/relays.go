package model

import (
	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/city"
	"chargesim.dev/chargesim/workers/engine"
	"chargesim.dev/chargesim/workers/fleet"
	"chargesim.dev/chargesim/workers/metrics"
	"chargesim.dev/chargesim/workers/relay"
	"chargesim.dev/chargesim/workers/selection"
)

// listen notes the relays that a vehicle meets on a leg. A driver keeps listening while in range.
func (l *lane) listen(v *fleet.Vehicle, leg *fleet.Leg) {
	l.track = leg.AppendTrack(l.track[:0], v, l.navigator)
	l.encounters = l.relays.Encounters(l.track, l.end, l.encounters)
	for _, encounter := range l.encounters {
		v.Heard = max(v.Heard, encounter.Until)
		// One that is under way as the leg begins was counted on the leg before.
		if (encounter.From > v.Since || v.Since == 0) && l.measured(encounter.From) {
			l.tally.Count(metrics.InformationAccesses)
		}
	}
}

// listenOnce lets a driver who has just appeared hear a relay that is in range.
func (l *lane) listenOnce(v *fleet.Visit) {
	at := l.navigator.Point(v.Node)
	l.track = append(l.track[:0], city.Waypoint{Time: v.Requested, Point: at}, city.Waypoint{Time: v.Requested + 1, Point: at})
	if l.encounters = l.relays.Encounters(l.track, v.Requested, l.encounters); len(l.encounters) > 0 {
		v.Heard = v.Requested
		l.count(v, metrics.InformationAccesses)
	}
}

// sendReservation announces a driver to the station that they chose: Cao and Wang, Sections IV-C and F.
func (l *lane) sendReservation(v *fleet.Visit, c *selection.Candidate) {
	s, district := &l.information, l.districtOf(c.Station.ID)
	stop := l.reservationFor(v, c)
	draws := v.Key(l.classOf(v)).Named("arrival error").At(int64(v.Retries)).Stream()
	most := units.Part(c.Ready-l.now(), s.arrivalError)
	stop.Arrival += engine.Range[units.Time]{Min: -most, Max: most}.Draw(&draws)

	at, through := l.events.Soonest(district), int32(fleet.None)
	if s.channel != v1alpha1.Cellular {
		encounter, met := l.firstRelay(v, c)
		if !met {
			return
		}
		at = encounter.From + l.interval
		if s.channel == v1alpha1.RelayAggregated {
			at, through = nextMultiple(at, s.publishEvery), encounter.Relay
			if at > stop.Arrival { // The relay can tell that it is too late to matter.
				return
			}
		}
	} else {
		l.remember(c, stop, at)
	}
	// One that comes after the driver has expired at once, so that it does not stand for them twice.
	if stop.Expires = stop.Arrival + s.grace; at >= c.Arrival {
		stop.Expires = fleet.None
	}
	l.send(district, at, message{Kind: reserve, Subject: c.Station.ID, Other: through, Reservation: stop})
}

// firstRelay returns the driver's first encounter on the way to a station.
func (l *lane) firstRelay(v *fleet.Visit, c *selection.Candidate) (first relay.Encounter, met bool) {
	l.track = l.navigator.AppendTrack(l.track[:0], l.navigator.Route(v.Drive(l.now()), c.Station.Node))
	l.encounters = l.relays.Encounters(l.track, l.end, l.encounters)
	for _, encounter := range l.encounters {
		if !met || encounter.From < first.From {
			first, met = encounter, true
		}
	}
	return first, met
}

func (l *lane) noteReservation(m *message) {
	s := &l.Stations[m.Subject]
	if (m.Other == fleet.None || s.Connect(l.now(), m.Other)) && l.measured(l.now()) {
		l.tally.Count(metrics.StationConnections)
	}
	if m.Reservation.Expires >= l.now() {
		s.Reserve(l.now(), m.Reservation)
		l.followUp(m.Subject)
	}
}

package relay

import (
	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/engine"
	"chargesim.dev/chargesim/workers/fleet"
	"chargesim.dev/chargesim/workers/internal/world"
	"chargesim.dev/chargesim/workers/metrics"
	"chargesim.dev/chargesim/workers/model/internal/owner"
	"chargesim.dev/chargesim/workers/relay"
	"chargesim.dev/chargesim/workers/selection"
	"chargesim.dev/chargesim/workers/station"
)

// announcement brings a reservation to a station.
type announcement struct {
	reservation station.Reservation
	// through is the relay that uploads the reservation in a batch with others, or None.
	through int32
}

func (a *announcement) Code(c *engine.Coder) {
	a.reservation.Code(c)
	engine.Int(c, &a.through)
}

func (s *scheme) decide(d owner.Decision) {
	choice := d.Choose()
	s.announce(d, choice)
	d.SetOff(choice)
}

// announce sends a reservation to the station that a driver chose: Cao and Wang, Sections IV-C and F.
func (s *scheme) announce(d owner.Decision, c *selection.Candidate) {
	v, stop := d.Visit, d.Stop(c)
	draws := v.Key(d.ClassOf(v)).Named("arrival error").At(int64(v.Retries)).Stream()
	most := units.Part(c.Ready-d.Now(), s.arrivalError)
	stop.Arrival += engine.Range[units.Time]{Min: -most, Max: most}.Draw(&draws)

	at, through := d.Soonest(c.Station.ID), int32(fleet.None)
	if s.channel != v1alpha1.Cellular {
		encounter, met := s.firstRelay(d.Port, v, c)
		if !met {
			return
		}
		at = encounter.From + d.Interval
		if s.channel == v1alpha1.RelayAggregated {
			at, through = world.NextMultiple(at, s.publishEvery), encounter.Relay
			if at > stop.Arrival { // The relay can tell that it is too late to matter.
				return
			}
		}
	} else {
		d.Remember(c, stop, at)
	}
	// A reservation that reaches the station after its driver expires at once, so that the driver is not counted twice.
	if stop.Expires = stop.Arrival + s.grace; at >= c.Arrival {
		stop.Expires = fleet.None
	}
	s.reserve.Send(d.Port, c.Station.ID, at, nil, &announcement{stop, through})
}

// firstRelay returns the driver's first encounter with a relay on the way to a station.
func (s *scheme) firstRelay(p *owner.Port, v *fleet.Visit, c *selection.Candidate) (first relay.Encounter, met bool) {
	b := s.buffers.Of(p)
	b.track = p.Navigator.AppendTrack(b.track[:0], p.Navigator.Route(v.Drive(p.Now()), c.Station.Node))
	b.encounters = s.index.Encounters(b.track, p.End, b.encounters)
	for _, encounter := range b.encounters {
		if !met || encounter.From < first.From {
			first, met = encounter, true
		}
	}
	return first, met
}

func noteReservation(p *owner.Port, st *owner.Station, _ *fleet.Visit, a *announcement) {
	now := p.Now()
	if (a.through == fleet.None || st.Connect(now, a.through)) && p.Measured(now) {
		p.Tally.Count(metrics.StationConnections)
	}
	if a.reservation.Expires >= now {
		st.Reserve(now, a.reservation)
		st.FollowUp(p)
	}
}

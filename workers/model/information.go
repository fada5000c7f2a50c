package model

import (
	"slices"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/fleet"
	"chargesim.dev/chargesim/workers/metrics"
	"chargesim.dev/chargesim/workers/selection"
	"chargesim.dev/chargesim/workers/station"
)

type informationSettings struct {
	mode                      v1alpha1.InformationMode
	publishEvery, forgetAfter units.Time
	channel                   v1alpha1.ReservationChannel
	arrivalError              units.Share
	grace                     units.Time
}

func newInformationSettings(spec *v1alpha1.Model) informationSettings {
	s := &spec.Information
	return informationSettings{
		mode: s.Mode, publishEvery: s.PublishEvery.Value(), forgetAfter: s.ForgetAfter.Value(),
		channel: s.Reservations, arrivalError: s.ArrivalError.Value(), grace: s.ReservationGrace.Value(),
	}
}

// boardMemory returns how far back anyone reads the board.
func (m *Model) boardMemory() units.Time {
	switch s := &m.information; {
	case s.mode.Relayed():
		return s.forgetAfter + s.publishEvery + m.interval
	case s.mode == v1alpha1.Broadcast:
		return s.publishEvery
	default:
		return 0
	}
}

// controller is what a controller remembers: for each station, its decisions that it cannot see there
// yet, in the order of arrival.
type controller struct {
	Decisions map[int32]*decisions
}

// decisions are those that sent drivers to one station.
type decisions struct {
	Stops []station.Reservation
	// Shows has for each stop the time from which the station's bulletins count it. FirstShows is the least.
	Shows      []units.Time
	FirstShows units.Time
}

// forget drops the stops that a bulletin counts if it is complete up to a time.
func (d *decisions) forget(complete units.Time) {
	if d.FirstShows > complete {
		return
	}
	kept := 0
	d.FirstShows = units.Never
	for i, shows := range d.Shows {
		if shows > complete {
			d.Stops[kept], d.Shows[kept], d.FirstShows = d.Stops[i], shows, min(d.FirstShows, shows)
			kept++
		}
	}
	d.Stops, d.Shows = d.Stops[:kept], d.Shows[:kept]
}

// remember notes a decision of a controller with live information.
func (l *lane) remember(c *selection.Candidate, stop station.Reservation, shows units.Time) {
	if l.information.mode != v1alpha1.Live {
		return
	}
	own := &l.Controllers[l.events.Owner()]
	if own.Decisions == nil {
		own.Decisions = map[int32]*decisions{}
	}
	d := own.Decisions[c.Station.ID]
	if d == nil {
		d = &decisions{}
		own.Decisions[c.Station.ID] = d
	}
	at := station.Place(d.Stops, stop)
	d.Stops, d.Shows, d.FirstShows = slices.Insert(d.Stops, at, stop), slices.Insert(d.Shows, at, shows), min(d.FirstShows, shows)
}

// live returns the newest bulletin that the present owner can have, and the time up to which it is
// complete. A district sees its own stations as they are.
func (l *lane) live(id int32) (*station.Bulletin, units.Time) {
	if l.districtOf(id) == l.events.Owner() {
		return &l.Stations[id].Latest, l.now()
	}
	return l.Board.Latest(id), l.shard.engine.Visible()
}

// inform tells the candidates what the chooser knows of them. It returns false if that is nothing.
func (l *lane) inform(v *fleet.Visit, candidates []selection.Candidate) bool {
	l.count(v, metrics.Decisions)
	if l.information.mode == v1alpha1.Live {
		l.informLive(candidates)
		return true
	}
	asOf, heard := l.lastPublished(v)
	if !heard {
		l.count(v, metrics.BlindDecisions)
		return false
	}
	add(l, v, metrics.InformationAge, l.now()-asOf)
	for i := range candidates {
		c := &candidates[i]
		c.Bulletin, c.AsOf = l.Board.At(c.Station.ID, asOf), asOf
		current, _ := l.live(c.Station.ID)
		believed, actual := max(c.Bulletin.FirstFree, l.now()), max(current.FirstFree, l.now())
		if max(believed, actual) != units.Never {
			add(l, v, metrics.DataError, max(believed-actual, actual-believed))
		}
	}
	return true
}

func (l *lane) informLive(candidates []selection.Candidate) {
	sent := l.Controllers[l.events.Owner()].Decisions
	for i := range candidates {
		c := &candidates[i]
		var complete units.Time
		c.Bulletin, complete = l.live(c.Station.ID)
		c.AsOf = l.now()
		if d := sent[c.Station.ID]; d != nil {
			d.forget(complete)
			c.Sent = d.Stops
		}
	}
}

// lastPublished returns the time whose state of the stations a driver knows.
func (l *lane) lastPublished(v *fleet.Visit) (asOf units.Time, heard bool) {
	s := &l.information
	asOf = l.shard.engine.Visible()
	if s.mode.Relayed() && (v.Heard == fleet.None || l.now()-v.Heard > s.forgetAfter) {
		return 0, false
	}
	switch s.mode {
	case v1alpha1.RelayLive:
		return max(min(asOf, v.Heard), 0), true
	case v1alpha1.RelayCached:
		asOf = min(asOf, v.Heard-l.interval) // A publication takes a control interval to reach the relay.
	default:
	}
	return max(asOf, 0) / s.publishEvery * s.publishEvery, true
}

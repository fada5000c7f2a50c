package model

import (
	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/engine"
	"chargesim.dev/chargesim/workers/metrics"
	"chargesim.dev/chargesim/workers/station"
)

// hostedStation is a station with what its district keeps about it.
type hostedStation struct {
	station.Station
	// Latest is its newest bulletin, which its own district reads before the board has it.
	Latest station.Bulletin
	// Alarm is the earliest wakeStation on its way, or Never.
	Alarm units.Time
}

func (l *lane) openStations(district engine.Owner) {
	for _, id := range l.byDistrict[district] {
		s := &l.Stations[id]
		s.Station, s.Alarm = station.New(&l.stations[id]), units.Never
		s.Attach(&l.stations[id], &l.env)
		s.Settle(0)
		if l.opening != nil {
			s.Latest = *l.opening[id]
		}
		l.setAlarm(id)
	}
}

func (l *lane) arrive(m *message) {
	id := m.Visit.Station
	l.Stations[id].Arrive(l.now(), &m.Visit)
	l.followUp(id)
}

func (l *lane) wakeStation(m *message) {
	s := &l.Stations[m.Subject]
	if s.Alarm != l.now() { // An earlier alarm has replaced this one.
		return
	}
	if s.Alarm = units.Never; s.Due > l.now() {
		l.setAlarm(m.Subject)
		return
	}
	s.Settle(l.now())
	l.followUp(m.Subject)
}

// followUp acts on what a call to a station brought about.
func (l *lane) followUp(id int32) {
	for i := 0; l.slots.planned && i < len(l.env.Revoked); i++ {
		l.send(l.cityOwner, l.now(), message{Kind: freeSlot, Visit: l.env.Revoked[i]})
	}
	for i := range l.env.Left {
		if left := &l.env.Left[i]; left.Outcome == metrics.Unserved {
			l.tryElsewhere(&left.Visit, l.now())
		} else {
			l.conclude(&left.Visit, left.Outcome)
		}
	}
	for _, load := range l.env.Loaded {
		l.dispatchStorage(id, load)
	}
	l.env.Left, l.env.Loaded, l.env.Revoked = l.env.Left[:0], l.env.Loaded[:0], l.env.Revoked[:0]
	if l.opening != nil {
		bulletin := l.Stations[id].Bulletin()
		l.Stations[id].Latest = *bulletin
		l.events.Post(bulletin)
	}
	l.setAlarm(id)
}

func (l *lane) setAlarm(id int32) {
	if s := &l.Stations[id]; s.Due < min(s.Alarm, l.end) {
		s.Alarm = s.Due
		l.remind(s.Due, message{Kind: wakeStation, Subject: id})
	}
}

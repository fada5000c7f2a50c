package model

import (
	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/engine"
	"chargesim.dev/chargesim/workers/fleet"
	"chargesim.dev/chargesim/workers/metrics"
	"chargesim.dev/chargesim/workers/selection"
	"chargesim.dev/chargesim/workers/station"
)

// This file is the reservation service of the three-level paper, Sections 2.3 and 3.1.

type bindingSettings struct {
	responseDeadline, arrivalDeadline units.Time
	responseTime                      engine.Range[units.Time]
	reactions                         engine.Weights
	noShow                            units.Share
}

// What a driver does with an offer, in the order of bindingSettings.reactions.
const (
	rejects = iota
	asksAgain
	cancels
	neverComes
	comes
)

func newBindingSettings(spec *v1alpha1.Model) bindingSettings {
	s, drivers := &spec.Selection.ThreeLevel, &spec.Selection.Drivers
	b := bindingSettings{
		responseDeadline: s.ResponseDeadline.Value(), arrivalDeadline: s.ArrivalDeadline.Value(),
		responseTime: fleet.Spans(drivers.ResponseTime), noShow: drivers.NoShow.Value(),
	}
	rest := units.Whole
	for _, share := range []v1alpha1.Share{drivers.Reject, drivers.AskAgain, drivers.Cancel, drivers.NoShow} {
		b.reactions, rest = b.reactions.With(int64(share.Value())), rest-share.Value()
	}
	b.reactions = b.reactions.With(int64(rest))
	return b
}

// mostRefusals is how often a driver loses a charger to someone else before they just queue.
const mostRefusals = 8

// offerBinding asks the chosen station to bind a charger. It returns false if the driver is to queue.
func (l *lane) offerBinding(v *fleet.Visit, c *selection.Candidate) bool {
	stop := l.reservationFor(v, c)
	if !c.HasIdleCharger() || v.Offers >= mostRefusals {
		l.count(v, metrics.UnboundDecisions)
		l.remember(c, stop, c.Arrival)
		return false
	}
	district := l.districtOf(c.Station.ID)
	l.remember(c, stop, l.events.Soonest(district))
	v.Station = c.Station.ID
	l.send(district, l.now(), message{Kind: bindCharger, Visit: *v, Drive: c.Drive})
	return true
}

// bindCharger has the last word on a binding. What the driver will do with the offer is drawn here, and
// decides when the charger is released if they do not come.
func (l *lane) bindCharger(m *message) {
	v, s, now := &m.Visit, &l.binding, l.now()
	id := v.Station
	defer l.followUp(id)
	draws := v.Key(l.classOf(v)).Named("offer").At(int64(v.Offers)).Stream()
	v.Offers++
	reaction, response := s.reactions.Pick(&draws), s.responseTime.Draw(&draws)
	answer := now + response
	arrival := answer + m.Drive.Time

	binding := station.Binding{Until: now + s.arrivalDeadline + 1, Lapses: true} // Rule 2.
	endsAt := binding.Until
	switch {
	case response > s.responseDeadline: // Rule 1.
		reaction, endsAt = rejects, now+s.responseDeadline
	case reaction == rejects || reaction == asksAgain:
		endsAt = answer
	case reaction == cancels:
		endsAt = answer + engine.Below(&draws, m.Drive.Time+1)
	}
	if endsAt < binding.Until {
		binding = station.Binding{Until: endsAt}
	}
	if !l.Stations[id].Bind(now, v, now+m.Drive.Time, binding) {
		l.ask(v, now)
		return
	}
	switch reaction {
	case comes:
		l.driveTo(v, m.Drive.Length)
		l.remind(arrival, message{Kind: arrive, Visit: *v})
	case asksAgain:
		l.tryElsewhere(v, endsAt)
	default:
		l.concludeAt(v, metrics.Unserved, endsAt)
	}
}

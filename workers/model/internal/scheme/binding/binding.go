// Package binding is the reservation service of the three-level paper, Sections 2.3 and 3.1: a station keeps an idle
// charger for the driver who was sent to it.
package binding

import (
	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/engine"
	"chargesim.dev/chargesim/workers/fleet"
	"chargesim.dev/chargesim/workers/metrics"
	"chargesim.dev/chargesim/workers/model/internal/accounting"
	"chargesim.dev/chargesim/workers/model/internal/owner"
	"chargesim.dev/chargesim/workers/roads"
	"chargesim.dev/chargesim/workers/selection"
	"chargesim.dev/chargesim/workers/station"
)

type scheme struct {
	responseDeadline, arrivalDeadline units.Time
	responseTime                      engine.Range[units.Time]
	reactions                         engine.Weights

	bind owner.StationMessage[*application]
}

// What a driver does with an offer, in the order of scheme.reactions.
const (
	rejects = iota
	asksAgain
	cancels
	neverComes
	comes
)

// application asks a station to bind a charger.
type application struct{ drive roads.Cost }

func (a *application) Code(c *engine.Coder) {
	engine.Int(c, &a.drive.Time)
	engine.Int(c, &a.drive.Length)
}

// Join implements owner.Scheme.
func Join(w *owner.Wiring) (*owner.Hooks, error) {
	if w.Policy.Promise != selection.BoundCharger {
		return nil, nil
	}
	spec, drivers := &w.Spec.Selection.ThreeLevel, &w.Spec.Selection.Drivers
	s := &scheme{
		responseDeadline: spec.ResponseDeadline.Value(), arrivalDeadline: spec.ArrivalDeadline.Value(),
		responseTime: fleet.Spans(drivers.ResponseTime),
	}
	rest := units.Whole
	for _, share := range []v1alpha1.Share{drivers.Reject, drivers.AskAgain, drivers.Cancel, drivers.NoShow} {
		s.reactions, rest = s.reactions.With(int64(share.Value())), rest-share.Value()
	}
	s.reactions = s.reactions.With(int64(rest))
	s.bind = owner.ToStation(w, "bind charger", owner.Request, s.bindCharger)
	w.Rules.PublishLoads = true
	return &owner.Hooks{Decide: s.decide, Report: report}, nil
}

// mostRefusals is how many bindings a driver asks for in one request. After that, the driver joins a queue without a
// binding.
const mostRefusals = 8

// decide asks the chosen station to bind a charger, or sends the driver to queue there.
func (s *scheme) decide(d owner.Decision) {
	v, c := d.Visit, d.Choose()
	if !c.HasIdleCharger() || v.Offers >= mostRefusals {
		d.Count(v, metrics.UnboundDecisions)
		d.Remember(c, d.Stop(c), c.Arrival)
		d.SetOff(c)
		return
	}
	d.Remember(c, d.Stop(c), d.Soonest(c.Station.ID))
	v.Station = c.Station.ID
	s.bind.Send(d.Port, v.Station, d.Now(), v, &application{c.Drive})
}

// bindCharger runs at the station, which refuses the binding if another driver has taken its last idle charger. The
// driver's reaction to the offer is drawn here, and decides when the charger is released if the driver does not come.
func (s *scheme) bindCharger(p *owner.Port, st *owner.Station, v *fleet.Visit, a *application) {
	defer st.FollowUp(p)
	now := p.Now()
	draws := v.Key(p.ClassOf(v)).Named("offer").At(int64(v.Offers)).Stream()
	v.Offers++
	reaction, response := s.reactions.Pick(&draws), s.responseTime.Draw(&draws)
	answer := now + response

	held := station.Binding{Until: now + s.arrivalDeadline + 1, Lapses: true} // Rule 2.
	endsAt := held.Until
	switch {
	case response > s.responseDeadline: // Rule 1.
		reaction, endsAt = rejects, now+s.responseDeadline
	case reaction == rejects || reaction == asksAgain:
		endsAt = answer
	case reaction == cancels:
		endsAt = answer + engine.Below(&draws, a.drive.Time+1)
	}
	if endsAt < held.Until {
		held = station.Binding{Until: endsAt}
	}
	if !st.Bind(now, v, now+a.drive.Time, held) {
		p.Ask(v, now)
		return
	}
	switch reaction {
	case comes:
		p.DriveTo(v, a.drive, answer+a.drive.Time)
	case asksAgain:
		p.TryElsewhere(v, endsAt)
	default:
		p.ConcludeAt(v, metrics.Unserved, endsAt)
	}
}

func report(b *accounting.Builder) {
	b.SetShare("unboundShare", float64(b.Counts[metrics.UnboundDecisions]), float64(b.Counts[metrics.Decisions]))
	b.SetCount("lapsedBookings", b.Counts[metrics.LapsedBookings])
}

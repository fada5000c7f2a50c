// Package relay is the scheme of Cao and Wang: stations publish their state by the clock, buses and roadside units
// carry it to drivers, and drivers announce themselves by reservations.
package relay

import (
	"chargesim.dev/chargesim/api/invalid"
	"chargesim.dev/chargesim/api/limits"
	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/city"
	"chargesim.dev/chargesim/workers/metrics"
	"chargesim.dev/chargesim/workers/model/internal/accounting"
	"chargesim.dev/chargesim/workers/model/internal/owner"
	"chargesim.dev/chargesim/workers/relay"
	"chargesim.dev/chargesim/workers/selection"
)

type scheme struct {
	mode                      v1alpha1.InformationMode
	publishEvery, forgetAfter units.Time
	channel                   v1alpha1.ReservationChannel
	arrivalError              units.Share
	grace                     units.Time

	// index finds encounters with relays. It is nil if neither information nor reservations travel by relay.
	index   *relay.Index
	buffers owner.Scratch[buffers]
	reserve owner.StationMessage[*announcement]
}

type buffers struct {
	track      city.Track
	encounters []relay.Encounter
}

// Join implements owner.Scheme.
func Join(w *owner.Wiring) (*owner.Hooks, error) {
	spec, reserves := &w.Spec.Information, w.Policy.Promise == selection.Reservation
	if spec.Mode == v1alpha1.Live && spec.Relays == nil && !reserves {
		return nil, nil
	}
	s := &scheme{
		mode: spec.Mode, publishEvery: spec.PublishEvery.Value(), forgetAfter: spec.ForgetAfter.Value(),
		channel: spec.Reservations, arrivalError: spec.ArrivalError.Value(), grace: spec.ReservationGrace.Value(),
		buffers: owner.NewScratch[buffers](w), reserve: owner.ToStation(w, "reserve", owner.NoVisit, noteReservation),
	}
	if s.mode.Relayed() || s.channel != v1alpha1.Cellular {
		tracks, ok := relay.Tracks(w.Spec, w.City, w.NewNavigator(), limits.BusWaypoints)
		if !ok {
			return nil, invalid.Field("spec.information.relays.buses",
				"the buses' movements in a day are over the limit of %d waypoints: use fewer buses", limits.BusWaypoints)
		}
		s.index = relay.NewIndex(tracks, spec.Relays.Range.Value(), w.City.Graph, w.End)
	}
	hooks := &owner.Hooks{Report: s.report}
	if s.mode != v1alpha1.Live {
		hooks.Inform = s.inform
		w.KeepBulletins(s.publishEvery)
	}
	if s.mode.Relayed() {
		hooks.Drives, hooks.Appears = s.listen, s.listenOnce
		w.KeepBulletins(s.forgetAfter + s.publishEvery + w.Interval)
	}
	if reserves {
		hooks.Decide = s.decide
	}
	return hooks, nil
}

func (s *scheme) report(b *accounting.Builder) {
	accesses := b.Counts[metrics.InformationAccesses]
	if s.mode == v1alpha1.Broadcast {
		publications := units.CeilDiv(b.End, s.publishEvery) - units.CeilDiv(b.Rules.WarmUp, s.publishEvery)
		accesses = int64(publications) * b.Vehicles()
	}
	b.SetCount("informationAccesses", accesses)
	b.SetMeanTime("meanDataErrorSeconds", metrics.DataError)
	b.SetMeanTime("meanInformationAgeSeconds", metrics.InformationAge)
	b.SetShare("blindShare", float64(b.Counts[metrics.BlindDecisions]), float64(b.Counts[metrics.Decisions]))
	if blind, all := b.Counts[metrics.BlindDecisions], b.Counts[metrics.Decisions]; 2*blind > all {
		b.Warn("spec.information: most decisions were blind (see blindShare), so those drivers took the nearest station whatever the policy: " +
			"add relays, or raise their range or forgetAfter")
	}
	b.SetCount("stationConnections", b.Counts[metrics.StationConnections])
}

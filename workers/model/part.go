package model

import (
	"fmt"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/fleet"
	"chargesim.dev/chargesim/workers/metrics"
	"chargesim.dev/chargesim/workers/station"
)

// Part is one shard's share of a result.
type Part struct {
	Tally    *metrics.Tally
	Stations []stationPart
	Notes    notes
	Work     v1alpha1.ShardSummary
}

type stationPart struct {
	ID     int32
	Record station.Record
	// Booked is the energy of its slots, and Imbalance what its site cannot account for.
	Booked, Imbalance units.Energy
}

// Finish closes the books of a shard that is Done. It finds what is still open by looking wherever a
// request or a vehicle's energy can be, so that a loss shows as a difference.
func (s *Shard) Finish() *Part {
	m, l := s.model, s.lanes[0]
	hold := func(v *fleet.Visit) {
		l.count(v, metrics.InProgress)
		metrics.Add(l.tally, metrics.LedgerLeft, v.Energy)
		metrics.Add(l.tally, metrics.LedgerEntered, v.Partner.Given) // Its provider has yet to be debited.
	}
	part := &Part{Notes: s.state.Notes}
	for id := range s.ownStations() {
		hosted := &s.state.Stations[id]
		hosted.Close(m.end)
		for v := range hosted.Visits() {
			hold(v)
		}
		part.Stations = append(part.Stations, stationPart{id, hosted.Record, hosted.Bookings.Load, hosted.Imbalance()})
	}
	for event := range s.engine.Pending() {
		switch body := &event.Body; {
		case body.Kind.holdsRequest():
			hold(&body.Visit)
		case body.Kind == driveOn:
			metrics.Add(l.tally, metrics.LedgerLeft, body.Visit.Energy)
		case body.Kind == releaseProvider:
			metrics.Add(l.tally, metrics.LedgerEntered, body.Visit.Partner.Given)
		case body.Kind == unloadStorage:
			metrics.Add(l.tally, metrics.LedgerLeft, body.Energy)
		}
	}
	for i := range s.state.Broker.Seekers {
		hold(&s.state.Broker.Seekers[i].Visit)
	}
	for i := range s.state.Planner.Batch {
		hold(&s.state.Planner.Batch[i])
	}
	park := func(v *fleet.Vehicle) {
		if part.Work.Vehicles++; !v.Away {
			metrics.Add(l.tally, metrics.LedgerLeft, v.Energy)
		}
	}
	for i := range s.state.Vehicles {
		park(&s.state.Vehicles[i])
	}
	for i := range s.state.Broker.Pool.Providers {
		park(&s.state.Broker.Pool.Providers[i].Vehicle)
	}

	part.Tally = s.tally()
	work := s.engine.Work()
	part.Work.Trips, part.Work.Events, part.Work.Messages, part.Work.Windows = part.Tally.Counts[metrics.Trips], work.Events, work.Messages, work.Windows
	for district := range m.cityOwner {
		if s.engine.Holds(district) {
			part.Work.Districts++
		}
	}
	return part
}

// books are the parts of all shards together.
type books struct {
	*Model
	*metrics.Tally
	parts []stationPart
	notes notes
}

// check enforces that nothing vanishes: every request has one outcome, and energy balances to the
// millijoule in the vehicles and at each site.
func (b *books) check() error {
	if b.notes.Failure != "" {
		return fmt.Errorf("the run failed: %s", b.notes.Failure)
	}
	var outcomes int64
	for outcome := metrics.Completed; outcome <= metrics.InProgress; outcome++ {
		outcomes += b.Counts[outcome]
	}
	if requests := b.Counts[metrics.Requests]; outcomes != requests {
		return fmt.Errorf("the run does not balance: %d requests have %d outcomes", requests, outcomes)
	}
	entered, left := b.Totals[metrics.LedgerEntered], b.Totals[metrics.LedgerLeft]
	for id, part := range b.parts {
		entered.Add(int64(part.Record.Whole.Delivered))
		left.Add(int64(part.Record.Whole.Given))
		if part.Imbalance != 0 {
			return fmt.Errorf("the run does not balance: station %q is off by %d mJ", b.city.Stations[id].Name, part.Imbalance)
		}
	}
	if entered != left {
		return fmt.Errorf("the run does not balance: %v mJ entered the vehicles, and %v mJ are accounted for", entered.Big(), left.Big())
	}
	return nil
}

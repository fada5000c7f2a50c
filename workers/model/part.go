package model

import (
	"cmp"
	"slices"

	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/internal/unused"
	"chargesim.dev/chargesim/workers/metrics"
	"chargesim.dev/chargesim/workers/model/internal/accounting"
)

// Part is one shard's share of a result.
type Part struct {
	Tally    *metrics.Tally
	Ledger   *accounting.Ledger
	Stations []stationPart
	Notes    notes
	Work     v1alpha1.ShardSummary
}

type stationPart accounting.Station

// Finish returns the part of a shard that is Done. It searches every owner and pending message for open requests and
// for vehicles' energy, so that Result notices anything that was lost.
func (s *Shard) Finish() *Part {
	port, final := s.ports[0], accounting.ShardState{}
	for local := range s.engine.Owners() {
		s.ownerAt(local).Close(port, &final)
	}
	for event := range s.engine.Pending() {
		port.Undelivered(&event.Body)
	}
	if err := s.halted(); err != nil { // An idle site catches up only now.
		final.Notes.Merge(accounting.Notes{Failure: err.Error()})
	}
	part, work := &Part{Tally: s.tally(), Ledger: s.ledger(), Notes: newNotes(final.Notes), Work: final.Work}, s.engine.Work()
	part.Work.Trips, part.Work.Events, part.Work.Messages, part.Work.Windows = part.Tally.Counts[metrics.Trips], work.Events, work.Messages, work.Windows
	for _, closed := range final.Stations {
		part.Stations = append(part.Stations, stationPart(closed))
	}
	return part
}

// Result joins the parts of all shards, in shard order. It fails if the run does not balance.
func (m *Model) Result(parts []*Part) (*metrics.Result, error) {
	b := accounting.NewBuilder(m.wiring.World)
	for _, part := range parts {
		final := accounting.ShardState{Notes: part.Notes.forAccounting(), Work: part.Work}
		for _, closed := range part.Stations {
			final.Stations = append(final.Stations, accounting.Station(closed))
		}
		b.AddShard(part.Tally, cmp.Or(part.Ledger, &accounting.Ledger{}), final)
	}
	result, err := b.Build(m.wiring.Report)
	if err != nil {
		return nil, err
	}
	// These follow the alerts, so that the status has room for them however much the input files have to say.
	result.Warnings = slices.Insert(result.Warnings, len(result.Alerts), unused.Warnings(m.wiring.Spec)...)
	return result, nil
}

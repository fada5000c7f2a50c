// Package accounting ends a run: it joins what the shards counted, checks that nothing vanished, and writes the metrics
// and tables.
package accounting

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/internal/world"
	"chargesim.dev/chargesim/workers/metrics"
	"chargesim.dev/chargesim/workers/station"
)

// ShardState is what one shard's owners hold at the end of a run, beyond its tally.
type ShardState struct {
	Stations []Station
	Notes    Notes
	Work     v1alpha1.ShardSummary
}

// Station is a station at the end of a run.
type Station struct {
	ID     int32
	Record station.Record
	// Booked is the energy of the time slots booked there. Imbalance is the energy that its site cannot account for,
	// which must be 0.
	Booked, Imbalance units.Energy
	// Switches is the work that its site has done by itself, which need not show in the count of events.
	Switches int64
}

// Notes are what planners add to the result.
type Notes struct {
	Files    map[string][]byte
	Warnings []string
	// Failure says why the run has no result.
	Failure string
	// Reports has what a planner hands to its scheme's report, under the scheme's name.
	Reports map[string][]byte
}

// Merge adds other notes. Of two failures, it keeps the first.
func (n *Notes) Merge(other Notes) {
	n.Files, n.Reports = union(n.Files, other.Files), union(n.Reports, other.Reports)
	n.Warnings, n.Failure = append(n.Warnings, other.Warnings...), cmp.Or(n.Failure, other.Failure)
}

func union(all, more map[string][]byte) map[string][]byte {
	if all == nil {
		return maps.Clone(more)
	}
	maps.Copy(all, more)
	return all
}

// Builder adds up the final states of all shards, and makes the result from them.
type Builder struct {
	*world.World
	*metrics.Tally
	Ledger Ledger
	// Closed has the final state of every station, by the station's number.
	Closed []Station
	Notes  Notes
	Result *metrics.Result
}

// NewBuilder returns a builder to which no shard has been added.
func NewBuilder(w *world.World) *Builder {
	return &Builder{World: w, Tally: w.NewTally(), Closed: make([]Station, len(w.Stations)), Result: &metrics.Result{
		FormatVersion: metrics.FormatVersion, EngineVersion: metrics.EngineVersion, Inputs: w.City.Inputs, Metrics: map[string]string{},
	}}
}

// AddShard adds the next shard.
func (b *Builder) AddShard(tally *metrics.Tally, ledger *Ledger, final ShardState) {
	b.Merge(tally)
	b.Ledger.Merge(ledger)
	for _, s := range final.Stations {
		b.Closed[s.ID] = s
	}
	b.Notes.Merge(final.Notes)
	b.Result.Shards = append(b.Result.Shards, final.Work)
}

// Build returns the result, to which the schemes add their part. It fails if the run does not balance.
func (b *Builder) Build(schemes func(*Builder)) (*metrics.Result, error) {
	if err := b.check(); err != nil {
		return nil, err
	}
	r := b.Result
	b.coreFigures()
	b.serviceFigures()
	b.timeFigures()
	b.loadFigures()
	b.outageFigures()
	r.Districts = b.districtSummaries()
	r.Tables = []metrics.Table{b.stationsTable(), districtsTable(r.Districts), b.seriesTable(), b.QueueTimes.Table()}
	if b.residentFigures(); b.hasSites() {
		b.siteFigures()
		r.Tables = append(r.Tables, b.availabilityTable())
	}
	if schemes(b); b.Notes.Failure != "" {
		return nil, b.failure()
	}
	if b.Everyday() {
		r.Tables = append(r.Tables, b.arrivalHoursTable())
	}
	b.listFailures()
	b.listStops()
	b.listLoads()
	b.handOverNeeds()
	b.warnOfMisfits()
	b.raiseAlerts()
	for _, alert := range r.Alerts {
		r.Warnings = append(r.Warnings, alert.Message)
	}
	slices.Sort(r.Undefined)
	r.Files, r.Warnings = b.Notes.Files, slices.Concat(r.Warnings, b.Notes.Warnings, b.City.Warnings)
	r.Seal(b.StopChecksum)
	return r, nil
}

// check enforces that nothing vanishes: every request has one outcome, energy balances to the
// millijoule in the vehicles and at each site, and time to the millisecond.
func (b *Builder) check() error {
	if b.Notes.Failure != "" {
		return b.failure()
	}
	var outcomes int64
	for outcome := metrics.Completed; outcome <= metrics.InProgress; outcome++ {
		outcomes += b.Counts[outcome]
	}
	if requests := b.Counts[metrics.Requests]; outcomes != requests {
		return fmt.Errorf("the run does not balance: %d requests have %d outcomes", requests, outcomes)
	}
	entered, left := b.Totals[metrics.LedgerEntered], b.Totals[metrics.LedgerLeft]
	for id := range b.Closed {
		s := &b.Closed[id]
		entered.Add(int64(s.Record.Whole.Delivered))
		left.Add(int64(s.Record.Whole.Given))
		if s.Imbalance != 0 {
			return fmt.Errorf("the run does not balance: station %q is off by %d mJ", b.City.Stations[id].Name, s.Imbalance)
		}
	}
	if entered != left {
		return fmt.Errorf("the run does not balance: %v mJ entered the vehicles, and %v mJ are accounted for", entered.Big(), left.Big())
	}
	return b.checkTime()
}

func (b *Builder) failure() error { return fmt.Errorf("the run failed: %s", b.Notes.Failure) }

// Warn adds a warning to the result.
func (b *Builder) Warn(format string, figures ...any) {
	b.Notes.Warnings = append(b.Notes.Warnings, fmt.Sprintf(format, figures...))
}

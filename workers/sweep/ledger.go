package sweep

import (
	"encoding/json"
	"fmt"
	"iter"
	"math"
	"slices"
	"strconv"

	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/city"
	"chargesim.dev/chargesim/workers/metrics"
)

// Ledger collects the records of a plan's trials and says which trials are due.
//
// A point's replications come in rounds. The size of a round follows from the results of all earlier
// rounds and from nothing else, so the order in which records arrive cannot change what runs.
type Ledger struct {
	plan   *Plan
	points []pointState
	// waiting has the points with trials that Next has not returned. A point may be in it once a round.
	waiting []int
	counts  v1alpha1.TrialCounts
	// columns gives the position of each metric in an outcome's values.
	columns map[string]int
	// search replaces the fields above in a search for sites.
	search *search
}

type pointState struct {
	// outcomes is indexed by replication, and nil where there is no record yet. It may be longer than due.
	outcomes []*outcome
	// The first `due` replications are wanted, and Next has offered the first `issued`. finished counts the wanted
	// replications that have an outcome.
	due, issued, finished int
}

// outcome is a compact form of a Record.
type outcome struct {
	digest, failure string
	// values is NaN, or too short, where the trial lacks a metric.
	values []float64
	// undefined has the columns of the metrics that are a mean over no values in this trial.
	undefined []int
	// alerts has each kind once.
	alerts   []metrics.AlertKind
	inputs   []city.Input
	warnings []string
	reused   bool
}

// NewLedger returns a ledger with no records. It is not safe for concurrent use.
func (p *Plan) NewLedger() *Ledger {
	if p.search != nil {
		return &Ledger{plan: p, search: p.newSearch()}
	}
	l := &Ledger{plan: p, points: make([]pointState, p.Points()), columns: map[string]int{}}
	for point := range l.points {
		l.extend(point, p.firstReplications)
	}
	return l
}

// Add enters the record of a trial. reused says that the record came from an earlier run. A second record of a trial is
// ignored. The record of a trial that is not due yet is kept, and counts once the trial becomes due.
func (l *Ledger) Add(index int, record Record, reused bool) error {
	if index < 0 || index >= l.plan.MaxTrials() {
		return fmt.Errorf("the sweep has no trial %d", index)
	}
	if err := record.check(); err != nil {
		return err
	}
	if l.search != nil {
		l.search.add(index, record, reused)
		return nil
	}
	point, replication := l.plan.Split(index)
	state := &l.points[point]
	if state.outcome(replication) != nil {
		return nil
	}
	for len(state.outcomes) <= replication {
		state.outcomes = append(state.outcomes, nil)
	}
	state.outcomes[replication] = l.compact(record, reused)
	if replication >= state.due {
		return nil
	}
	l.count(state, replication)
	for state.finished == state.due {
		more := l.nextRound(state)
		if more == 0 {
			break
		}
		l.extend(point, more)
	}
	return nil
}

func (l *Ledger) compact(record Record, reused bool) *outcome {
	o := &outcome{digest: record.Digest, failure: record.Failure, inputs: record.Inputs, warnings: record.Warnings, reused: reused}
	for name := range record.Metrics {
		if _, known := l.columns[name]; !known {
			l.columns[name] = len(l.columns)
		}
	}
	o.values = slices.Repeat([]float64{math.NaN()}, len(l.columns))
	for name, text := range record.Metrics {
		if slices.Contains(record.Undefined, name) {
			o.undefined = append(o.undefined, l.columns[name])
		} else if value, err := strconv.ParseFloat(text, 64); err == nil {
			o.values[l.columns[name]] = value
		}
	}
	for _, alert := range record.Alerts {
		if !slices.Contains(o.alerts, alert.Kind) {
			o.alerts = append(o.alerts, alert.Kind)
		}
	}
	return o
}

func (l *Ledger) extend(point, more int) {
	state := &l.points[point]
	for range more {
		l.counts.Total++
		if state.outcome(state.due) != nil {
			l.count(state, state.due)
		}
		state.due++
	}
	l.waiting = append(l.waiting, point)
}

func (l *Ledger) count(state *pointState, replication int) {
	state.finished++
	o := state.outcomes[replication]
	if o.failure != "" {
		l.counts.Failed++
		return
	}
	l.counts.Succeeded++
	if o.reused {
		l.counts.Reused++
	}
}

// nextRound returns how many replications to add to a point whose rounds so far have all finished: as many as the
// interval's width suggests, but at most enough to double the point's replications.
func (l *Ledger) nextRound(state *pointState) int {
	excess := l.excessWidth(state)
	if !(excess > 1) {
		return 0
	}
	n := float64(state.due)
	wanted := min(math.Ceil(n*excess*excess), 2*n)
	return min(max(int(wanted), state.due+1), l.plan.mostReplications) - state.due
}

// excessWidth returns the half-width of the precision rule's metric, divided by the largest half-width that the rule
// allows. It returns NaN if there is no rule, or no prospect of an interval.
func (l *Ledger) excessWidth(state *pointState) float64 {
	if l.plan.precision == nil {
		return math.NaN()
	}
	column, known := l.columns[l.plan.precision.metric]
	values := state.values(column)
	if known && len(values) == 1 && state.undefined(column) > 0 {
		return math.Inf(1) // The metric is rare here, and more replications can give it an interval.
	}
	if !known || len(values) < 2 {
		return math.NaN()
	}
	mean, halfWidth := meanAndHalfWidth(values)
	if halfWidth == 0 {
		return 0
	}
	return halfWidth / (math.Abs(mean) * l.plan.precision.within)
}

// Next returns up to limit trials that are due, have no record and were not returned before. It may
// return none while the precision rule waits for records.
func (l *Ledger) Next(limit int) []int {
	if l.search != nil {
		return l.search.next(limit)
	}
	var trials []int
	for len(l.waiting) > 0 && len(trials) < limit {
		point := l.waiting[0]
		state := &l.points[point]
		if state.issued == state.due {
			l.waiting = l.waiting[1:]
			continue
		}
		if state.outcome(state.issued) == nil {
			trials = append(trials, point*l.plan.mostReplications+state.issued)
		}
		state.issued++
	}
	return trials
}

// Pending yields every trial that is due and has no record, whether or not Next has returned it.
func (l *Ledger) Pending() iter.Seq[int] {
	if l.search != nil {
		return l.search.pending(l.search.batch)
	}
	return func(yield func(int) bool) {
		for point := range l.points {
			state := &l.points[point]
			for replication := 0; replication < state.due && state.finished < state.due; replication++ {
				if state.outcome(replication) == nil && !yield(point*l.plan.mostReplications+replication) {
					return
				}
			}
		}
	}
}

// Counts counts the trials that are due so far.
func (l *Ledger) Counts() v1alpha1.TrialCounts {
	if l.search != nil {
		return l.search.counts
	}
	return l.counts
}

// Brief returns the encoded instructions that a worker needs beside a due trial's index. It is nil except in a search
// for sites.
func (l *Ledger) Brief(index int) []byte {
	if l.search == nil {
		return nil
	}
	brief, _ := json.Marshal(&l.search.briefs[index]) // Text and whole numbers always encode.
	return brief
}

// Progress returns the share of the work that is done, and for a search for sites, how far it has come.
func (l *Ledger) Progress() (float64, *v1alpha1.SitingStatus) {
	counts := l.Counts()
	ended := float64(counts.Succeeded + counts.Failed)
	switch {
	case l.search == nil:
		return ended / float64(counts.Total), nil
	case l.search.finalists == nil:
		return ended / float64(l.search.maxTrials), l.search.status()
	}
	return ended / float64(counts.Total), l.search.status()
}

// Done says whether every trial has a record and no more will be due.
func (l *Ledger) Done() bool {
	counts := l.Counts()
	return counts.Succeeded+counts.Failed == counts.Total
}

func (s *pointState) outcome(replication int) *outcome {
	if replication >= len(s.outcomes) {
		return nil
	}
	return s.outcomes[replication]
}

// value returns a metric of a due replication, or NaN.
func (s *pointState) value(replication, column int) float64 {
	if o := s.outcome(replication); o != nil && replication < s.due && column < len(o.values) {
		return o.values[column]
	}
	return math.NaN()
}

// undefined counts the due replications in which a metric is a mean over no values.
func (s *pointState) undefined(column int) (count int) {
	for replication := range s.due {
		if o := s.outcome(replication); o != nil && slices.Contains(o.undefined, column) {
			count++
		}
	}
	return count
}

// values returns a metric of each due replication that has it, in their order.
func (s *pointState) values(column int) []float64 {
	values := make([]float64, s.due)
	for replication := range values {
		values[replication] = s.value(replication, column)
	}
	return slices.DeleteFunc(values, math.IsNaN)
}

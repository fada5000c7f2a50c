package accounting

import (
	"cmp"
	"fmt"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/fleet"
	"chargesim.dev/chargesim/workers/internal/demand"
	"chargesim.dev/chargesim/workers/internal/replay"
	"chargesim.dev/chargesim/workers/internal/timesheet"
	"chargesim.dev/chargesim/workers/internal/world"
	"chargesim.dev/chargesim/workers/metrics"
)

// Ledger holds the time and energy of the requests that one lane has closed. Ledgers add up to the same in any order.
type Ledger struct {
	// Spent is the time in each activity, from the drivers' timesheets. Span is the total time for which requests were
	// open, which must equal the sum of Spent. Both include the warm-up.
	Spent [timesheet.Activities]metrics.Sum
	Span  metrics.Sum
	// Lost is the time that drivers lost after the warm-up, even on requests made during it.
	Lost               metrics.Sum
	Decisions, Session Mean
	// EnRouteQueue is the queue time of the drivers who stopped in order to charge.
	EnRouteQueue Mean
	// Got is the energy that drivers received. Lacking is what they wanted and did not get, once for each need.
	Got, Lacking metrics.Sum
	Demands      []Demand
	// Districts has the residents of each district.
	Districts []Residents
	// Logged is empty in a run without session logs.
	Logged replay.Trace

	Backlog Backlog
	// NeverPlugged counts the drivers who left at their deadline without getting a charger. StrandedEarly counts the
	// drivers who ran empty on a request made during the warm-up.
	NeverPlugged, StrandedEarly int64
	Failures                    []Failure

	Private PrivateLoad
	// Needs are kept only for a survey.
	Needs []demand.Need
	// Counters holds the totals for which metrics.Tally has no fixed counter.
	Counters map[Counter]Mean
}

// Counter is the key of a total in a Ledger. Of tells totals of the same name apart, by a node or an hour for example.
type Counter struct {
	Name string
	Of   int64
}

// Note adds a term to a counter.
func (l *Ledger) Note(c Counter, value int64) {
	var term Mean
	term.Add(value)
	l.mergeCounter(c, term)
}

func (l *Ledger) mergeCounter(c Counter, more Mean) {
	if l.Counters == nil {
		l.Counters = map[Counter]Mean{}
	}
	more.Merge(l.Counters[c])
	l.Counters[c] = more
}

// Mean is a sum and the number of its terms.
type Mean struct {
	Total metrics.Sum
	Count int64
}

// Add adds a term.
func (m *Mean) Add(value int64) { m.Merge(Mean{metrics.Sum{High: value >> 63, Low: uint64(value)}, 1}) }

// Value returns the mean, or 0 if there are no terms.
func (m Mean) Value() float64 { return metrics.Ratio(m.Total.Float(), float64(m.Count)) }

// Merge adds the terms of another Mean.
func (m *Mean) Merge(other Mean) {
	m.Total.Merge(other.Total)
	m.Count += other.Count
}

// Open records the start of a request. It counts the request as open until the end of the run, and Close takes off the
// rest.
func (l *Ledger) Open(w *world.World, v *fleet.Visit) { l.Span.Add(int64(w.End - v.Requested)) }

// Close records the end of a request, and adds its timesheet to the totals from which all time metrics come. The driver
// is free to drive on at the time resumes.
func (l *Ledger) Close(w *world.World, tally *metrics.Tally, v *fleet.Visit, outcome metrics.Outcome, at, resumes units.Time) {
	sheet := v.Sheet
	stillWaits := outcome == metrics.InProgress && (sheet.Activity == timesheet.Queueing || sheet.Activity == timesheet.Waiting)
	sheet.Begin(timesheet.Waiting, at)
	spent := &sheet.Spent
	for activity, span := range spent {
		l.Spent[activity].Add(int64(span))
	}
	l.Span.Add(int64(at - w.End))
	if !v.Parked {
		l.Lose(w, v.Requested, resumes)
	} else if v.Arrived != fleet.None {
		l.Lose(w, v.Arrived, v.Arrived+spent[timesheet.Queueing])
	}
	l.Backlog.add(w, at-spent[timesheet.PluggedIn], spent[timesheet.Waiting]+spent[timesheet.Queueing], stillWaits)
	if l.closeNeed(w, v, &sheet, outcome, at); !w.Rules.Measured(v) {
		if outcome == metrics.Stranded {
			l.StrandedEarly++
		}
		return
	}
	if !v.Pinned && spent[timesheet.Queueing] >= units.Hour {
		l.Note(Counter{Name: waitedHours, Of: int64(v.Class)}, int64(spent[timesheet.Queueing]))
	}
	if sheet.Stage >= timesheet.Admitted && !v.Parked {
		l.EnRouteQueue.Add(int64(spent[timesheet.Queueing]))
	}
	if sheet.Stage >= timesheet.Admitted { // Counting a driver who is turned away at once as waiting 0 s would flatter a full station.
		metrics.Add(tally, metrics.QueueTime, spent[timesheet.Queueing])
		tally.QueueTimes.Add(spent[timesheet.Queueing])
		l.Decisions.Add(int64(spent[timesheet.Waiting]))
		metrics.Add(tally, metrics.TravelTime, spent[timesheet.Waiting]+spent[timesheet.Driving])
		metrics.Add(tally, metrics.ChargeTime, spent[timesheet.PluggedIn])
	}
	if sheet.Stage == timesheet.Served {
		l.Session.Add(int64(spent[timesheet.PluggedIn]))
		if w.Everyday() && v.Parked {
			l.NoteStop(w, parked, v.Arrived, min(v.Leaves, cmp.Or(v.MustUnplug, v.Leaves))-v.Arrived, v.Received)
		} else if w.Everyday() && v.Arrived != fleet.None {
			l.NoteStop(w, enRoute, v.Arrived, at-v.Arrived, v.Received)
		}
	} else if outcome == metrics.CutShort {
		l.NeverPlugged++
	}
	if outcome == metrics.Unserved || outcome == metrics.Stranded {
		l.addFailures(newFailure(w, v, outcome, at))
	}
}

// Lose counts a stretch of a driver's time as lost, as far as it is measured.
func (l *Ledger) Lose(w *world.World, from, until units.Time) {
	l.Lost.Add(int64(max(min(until, w.End)-max(from, w.Rules.WarmUp), 0)))
}

// Merge adds another ledger of the same run.
func (l *Ledger) Merge(other *Ledger) {
	for activity := range l.Spent {
		l.Spent[activity].Merge(other.Spent[activity])
	}
	l.Span.Merge(other.Span)
	l.Lost.Merge(other.Lost)
	l.Decisions.Merge(other.Decisions)
	l.Session.Merge(other.Session)
	l.EnRouteQueue.Merge(other.EnRouteQueue)
	l.Got.Merge(other.Got)
	l.Lacking.Merge(other.Lacking)
	for i := range other.Demands {
		l.Demand(int32(i)).merge(&other.Demands[i])
	}
	l.mergeDistricts(other.Districts)
	addSeries(&l.Logged.Plugged, &other.Logged.Plugged)
	addSeries(&l.Logged.Load, &other.Logged.Load)
	l.Backlog.merge(&other.Backlog)
	l.NeverPlugged += other.NeverPlugged
	l.StrandedEarly += other.StrandedEarly
	l.addFailures(other.Failures...)
	l.Private.merge(&other.Private)
	l.Needs = append(l.Needs, other.Needs...)
	for c, more := range other.Counters {
		l.mergeCounter(c, more)
	}
}

// checkTime enforces that every millisecond of a request has one activity, and that the stations saw as many drivers
// queue and charge for as long as the drivers' sheets say.
func (b *Builder) checkTime() error {
	var spent, queued, plugged metrics.Sum
	for _, total := range b.Ledger.Spent {
		spent.Merge(total)
	}
	for id := range b.Closed {
		queued.Merge(b.Closed[id].Record.Queued)
		plugged.Merge(b.Closed[id].Record.Plugged)
	}
	for _, account := range []struct {
		what         string
		seen, sheets metrics.Sum
	}{
		{"were open", b.Ledger.Span, spent},
		{"queued", queued, b.Ledger.Spent[timesheet.Queueing]},
		{"were plugged in", plugged, b.Ledger.Spent[timesheet.PluggedIn]},
	} {
		if account.seen != account.sheets {
			return fmt.Errorf("the run does not balance: requests %s for %v ms, and %v ms are accounted for", account.what, account.seen.Big(), account.sheets.Big())
		}
	}
	return nil
}

func (b *Builder) timeFigures() {
	b.SetMeanTime("meanQueueSeconds", metrics.QueueTime)
	b.SetSeconds("p95QueueSeconds", float64(b.QueueTimes.Quantile(95*units.Percent)))
	b.needs("p95QueueSeconds", float64(b.Counts[metrics.QueueTime]))

	drivers := float64(b.Counts[metrics.TravelTime])
	travel, queue, charge := b.Totals[metrics.TravelTime].Float(), b.Totals[metrics.QueueTime].Float(), b.Totals[metrics.ChargeTime].Float()
	for name, total := range map[string]float64{
		"meanDecisionSeconds": b.Ledger.Decisions.Total.Float(), "meanTravelSeconds": travel, "meanChargeSeconds": charge,
		"meanStaySeconds": queue + charge, "meanTotalSeconds": travel + queue + charge,
	} {
		b.SetMean(name, total, drivers, float64(units.Second))
	}
	b.SetMean("meanSessionSeconds", b.Ledger.Session.Total.Float(), float64(b.Ledger.Session.Count), float64(units.Second))
	b.SetNumber("lostHours", b.Ledger.Lost.Float()/float64(units.Hour))
}

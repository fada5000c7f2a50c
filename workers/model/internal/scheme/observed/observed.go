// Package observed compares the sessions of a run with logs of real sessions. It only counts, and so changes nothing
// that is simulated.
package observed

import (
	"fmt"
	"slices"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/fleet"
	"chargesim.dev/chargesim/workers/internal/calendar"
	"chargesim.dev/chargesim/workers/internal/demand"
	"chargesim.dev/chargesim/workers/model/internal/accounting"
	"chargesim.dev/chargesim/workers/model/internal/owner"
	"chargesim.dev/chargesim/workers/station"
)

// scheme has an entry for each of the manifest's observed logs.
type scheme []*entry

// entry is a log, with the part of the run that it is compared with.
type entry struct {
	*demand.Observed
	calendar calendar.Calendar
	maxStay  units.Time
	// positions has the position in Stations of each station that is compared.
	positions map[int32]int
	// The run's sessions count if they begin in the span from from to until. Those that begin before settled have ended,
	// or outlasted maxStay, when the run ends.
	from, settled, until units.Time
	// sameDates says that the log is cut to that span too, because the run replays the same dates.
	sameDates bool
	// These name the ledger's counters: of sessions by station and slot, and of stays by slot.
	sessions, settledStays, lateStays, openStays string
}

// Join implements owner.Scheme.
func Join(w *owner.Wiring) (*owner.Hooks, error) {
	if len(w.City.Observed) == 0 {
		return nil, nil
	}
	var s scheme
	for i := range w.City.Observed {
		s = append(s, newEntry(w, i))
	}
	return &owner.Hooks{Watch: s.watch, Remains: s.remains, Report: s.report}, nil
}

func newEntry(w *owner.Wiring, i int) *entry {
	counter := func(what string) string { return fmt.Sprintf("observed %d %s", i, what) }
	e := &entry{
		Observed: &w.City.Observed[i], calendar: w.Rules.Calendar, maxStay: w.Spec.Observed[i].MaxStay.Value(),
		positions: map[int32]int{}, from: w.Rules.WarmUp, until: w.End,
		sessions: counter("sessions"), settledStays: counter("settled"), lateStays: counter("late"), openStays: counter("open"),
	}
	for position, ids := range e.Stations {
		for _, id := range ids {
			e.positions[id] = position
		}
	}
	// A replay has no demand outside its dates, so the days after its end must not count as quiet ones.
	if slices.ContainsFunc(w.Spec.Sessions, func(s v1alpha1.Sessions) bool { return s.Mode == v1alpha1.Replay }) {
		from, until := max(e.from, e.timeOf(e.FirstDay, 0)), min(e.until, e.timeOf(e.LastDay+1, 0))
		if e.sameDates = from < until; e.sameDates {
			e.from, e.until = from, until
		}
	}
	e.settled = max(e.from, min(e.until, w.End-e.maxStay))
	return e
}

// timeOf returns the time of the run at which the clocks show a time of day, on a day counted from the run's first.
func (e *entry) timeOf(day int32, clock units.Time) units.Time {
	return e.calendar.Time(units.Time(day)*units.Day + clock)
}

func (s scheme) watch(p *owner.Port, _ int32, happened *station.Env) {
	// A driver's timesheet has begun a new activity on unplugging.
	for i := range happened.Left {
		v := &happened.Left[i].Visit
		s.count(p, v, v.Sheet.Since, false)
	}
	for i := range happened.Revoked {
		v := &happened.Revoked[i]
		s.count(p, v, v.Sheet.Since, false)
	}
}

// remains counts a session that is open at the end of the run, unless it is known to outlast maxStay.
func (s scheme) remains(p *owner.Port, v *fleet.Visit) {
	atLeast := p.End
	if v.Pinned && p.Stations[v.Station].Hardware.Limit == nil {
		atLeast = max(atLeast, v.Leaves)
	}
	s.count(p, v, atLeast, true)
}

func (s scheme) count(p *owner.Port, v *fleet.Visit, unplugged units.Time, open bool) {
	if v.PluggedIn == fleet.None {
		return
	}
	stay := unplugged - v.PluggedIn
	for _, e := range s {
		position, compared := e.positions[v.Station]
		if !compared || v.PluggedIn < e.from || v.PluggedIn >= e.until || stay > e.maxStay {
			continue
		}
		slot, stays := e.slotAt(v.PluggedIn), e.lateStays
		if open {
			stays = e.openStays
		} else if v.PluggedIn < e.settled {
			stays = e.settledStays
		}
		p.Ledger.Note(e.sessionsAt(position, slot), 1)
		p.Ledger.Note(accounting.Counter{Name: stays, Of: int64(slot)}, int64(stay))
	}
}

func (e *entry) sessionsAt(position, slot int) accounting.Counter {
	return accounting.Counter{Name: e.sessions, Of: int64(position*slots + slot)}
}

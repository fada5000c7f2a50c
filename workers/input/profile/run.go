package profile

import (
	"fmt"
	"math"
	"slices"

	"chargesim.dev/chargesim/api/limits"
	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/internal/calendar"
	"chargesim.dev/chargesim/workers/internal/timeline"
	"chargesim.dev/chargesim/workers/internal/wallclock"
)

// Run returns the steps of a run without a date that starts at a time of day, timed from that start. It starts on firstDay,
// or without it on the first day that has its start. Where the file ends or breaks off, its whole days repeat.
func (s *Series) Run(firstDay string, start, duration units.Time) (steps Steps, notes []string, err error) {
	run := wallclock.Run{Calendar: calendar.Calendar{StartTime: start}, Duration: duration}
	layout, notes, err := s.layOut(run, firstDay)
	if err != nil {
		return steps, nil, err
	}
	rows, _ := layout.Lay(run.Calendar, layout.Period, math.MaxInt)
	return Steps{Starts: rows.Times, Values: rows.Values, Period: layout.Period}, notes, nil
}

// LineUp is Run for a run that may have a date. It returns which parts of the file stand for which of the run.
func (s *Series) LineUp(run wallclock.Run, firstDay string) (*timeline.Layout, []string, error) {
	layout, notes, err := s.layOut(run, firstDay)
	if err != nil || !s.Dated {
		return layout, notes, err
	}
	// A run without a date has no choice to make in a file that it uses whole.
	if first := layout.Pieces[0]; run.Date != "" || first.From+first.Length+units.Day <= s.Times[len(s.Times)-1]+s.Step {
		notes = append(timeline.Notes(run, layout.Pieces), notes...)
	}
	return layout, notes, nil
}

func (s *Series) layOut(run wallclock.Run, firstDay string) (layout *timeline.Layout, notes []string, err error) {
	rows := timeline.Rows{Times: s.Times, Values: s.Values}
	if !s.Dated {
		if firstDay != "" {
			notes = []string{"firstDay is ignored, since the file has times of day"}
		}
		return timeline.Daily(rows, run.StartTime), notes, nil
	}
	request := timeline.Request{Run: run, Length: run.ClockLength(run.Duration)}
	if firstDay != "" {
		day, err := wallclock.ParseDay(firstDay)
		if err != nil {
			return nil, nil, fmt.Errorf("%q is not a date such as 2024-06-30", firstDay)
		}
		request.FirstDay = &day
	}
	coverage := timeline.Coverage{Spans: s.spans(), Weekly: s.weekly}
	layout = &timeline.Layout{Rows: rows, Again: s.again, Spans: coverage.Spans, Pieces: coverage.LineUp(request)}
	if len(layout.Pieces) == 0 {
		return nil, nil, s.lacksStart(firstDay, run.StartTime, min(request.Length, units.Day))
	}
	first, last := layout.Pieces[0], &layout.Pieces[len(layout.Pieces)-1]
	if i := slices.IndexFunc(layout.Pieces, func(p timeline.Piece) bool { return p.Basis == timeline.Repeat }); i > 0 {
		ends := layout.Pieces[i-1].From + coverage.Lasts(layout.Pieces[i-1].From)
		notes = append(notes, fmt.Sprintf("the file ends or breaks off at %s, before the run does, so its %d h from %s repeat",
			wallclock.Format(ends), coverage.Lasts(first.From)/units.Day*units.Day/units.Hour, wallclock.Format(first.From)))
		if i == 1 && first.Length%units.Day == 0 && !slices.ContainsFunc(layout.Pieces[1:], func(p timeline.Piece) bool { return p.Basis != timeline.Repeat }) {
			layout.Pieces, last = layout.Pieces[:1], &layout.Pieces[0]
		}
	}
	// Whole days keep the mean of the steps the same as in a file of times of day.
	layout.Period = last.Clock + last.Length - first.Clock
	if rest := units.CeilDiv(layout.Period, units.Day)*units.Day - layout.Period; coverage.Lasts(last.From) >= last.Length+rest {
		last.Length, layout.Period = last.Length+rest, layout.Period+rest
	}
	if hold := s.longestHold(layout.Pieces); hold > 3*s.Step {
		notes = append(notes, fmt.Sprintf("rows are missing, so a value holds for up to %.1f h", hold.Seconds()/units.Hour.Seconds()))
	}
	return layout, notes, nil
}

func (s *Series) lacksStart(firstDay string, start, needed units.Time) error {
	first, last := s.Span()
	hours := needed.Seconds() / units.Hour.Seconds()
	if firstDay != "" {
		return fmt.Errorf("the file lacks some of the %g h from %s %s: choose a day that it has between %s and %s",
			hours, firstDay, formatTime(start, clockLayout), first, last)
	}
	return fmt.Errorf("no day of the file, which runs from %s to %s, has the %g h from %s: add rows, or change startTime and duration",
		first, last, hours, formatTime(start, clockLayout))
}

// spans returns the parts of the file without a break. Beside a break, a value holds for the usual step, and also
// reaches back by as much.
func (s *Series) spans() (spans []timeline.Span) {
	// The margin allows for months, which differ in length.
	longest := max(limits.ProfileGap, s.Step+s.Step/4)
	for i, at := range s.Times {
		if i == 0 {
			spans = append(spans, timeline.Span{From: at - s.Step, First: at})
		} else if at-s.Times[i-1] > longest {
			spans = append(spans, timeline.Span{From: max(at-s.Step, spans[len(spans)-1].Until), First: at})
		}
		spans[len(spans)-1].Until = at + s.Step
	}
	return spans
}

// longestHold returns the longest time for which a value holds within some pieces.
func (s *Series) longestHold(pieces []timeline.Piece) (hold units.Time) {
	for _, p := range pieces {
		for i := max(s.rowAt(p.From), 0) + 1; i < len(s.Times) && s.Times[i-1] < p.From+p.Length && p.Basis != timeline.Repeat; i++ {
			from, until := s.Times[i-1], min(s.Times[i], p.From+p.Length)
			// No rows are missing in the hour that the clocks skip, in a night without sun, or in a break before the piece.
			if until-from > hold && (!s.solar || s.Values[i-1] > 0) && s.Times[i]-from <= max(limits.ProfileGap, s.Step+s.Step/4) {
				hold = max(hold, min(until-from, s.zone.Instant(until)-s.zone.Instant(from)))
			}
		}
	}
	return hold
}

package pricefile

import (
	"fmt"
	"slices"

	"chargesim.dev/chargesim/api/limits"
	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/input/internal/timed"
	"chargesim.dev/chargesim/workers/internal/timeline"
	"chargesim.dev/chargesim/workers/internal/wallclock"
)

// LineUp returns which parts of the file stand for which of a run, as far as the run's horizon. firstDay is the file's
// date on which the run starts, or "".
func (s *Series) LineUp(run wallclock.Run, firstDay string) (*timeline.Layout, []string, error) {
	if !s.Dated {
		return s.daily(run, firstDay)
	}
	request := timeline.Request{Run: run, Length: run.ClockLength(run.Horizon())}
	if firstDay != "" {
		day, err := wallclock.ParseDay(firstDay)
		if err != nil {
			return nil, nil, fmt.Errorf("%q is not a date such as 2024-06-30", firstDay)
		}
		request.FirstDay = &day
	}
	layout := s.layOut(request, func(p timed.Point) units.Time { return p.At })
	if len(layout.Pieces) > 0 && !s.city.Known() {
		// The run's clocks never change, so the file is put on the clock that it shows at the run's start.
		offset := s.offsetAt(layout.Pieces[0].From)
		layout = s.layOut(request, func(p timed.Point) units.Time { return p.Instant + offset })
	}
	extent := fmt.Sprintf("from %s to %s", wallclock.Format(layout.Spans[0].First), wallclock.Format(layout.Spans[len(layout.Spans)-1].Until))
	if len(layout.Pieces) == 0 && firstDay != "" {
		return nil, nil, s.lacks(*request.FirstDay+run.StartTime, extent)
	}
	end := run.StartTime + run.ClockLength(run.Duration)
	used := timeline.Within(layout.Pieces, end)
	if last := len(used) - 1; last < 0 || used[last].Clock+used[last].Length < end {
		return nil, nil, fmt.Errorf("the file has less than a day, %s, so it cannot repeat: add rows, or change startTime and duration", extent)
	}
	return layout, append(timeline.Notes(run, used), s.notes(layout, used)...), nil
}

// lacks returns the error for a start that the manifest gives and the file does not have.
func (s *Series) lacks(start units.Time, extent string) error {
	if i := slices.IndexFunc(s.points, func(p timed.Point) bool { return p.At > start }); i > 0 {
		return fmt.Errorf("the run starts at %s, but the file, which runs %s, has nothing between lines %d and %d: set firstDay to one of its days",
			wallclock.Format(start), extent, s.points[i-1].Line, s.points[i].Line)
	}
	return fmt.Errorf("the run starts at %s, but the file runs %s: set firstDay to one of its days, or use another file", wallclock.Format(start), extent)
}

// offsetAt returns how far the file's clock is ahead of UTC when it first shows a reading.
func (s *Series) offsetAt(reading units.Time) units.Time {
	i := slices.IndexFunc(s.points, func(p timed.Point) bool { return p.At > reading })
	if i < 0 {
		i = len(s.points)
	}
	p := s.points[max(i-1, 0)]
	return p.At - p.Instant
}

// layOut puts each point at a time, and lines the result up with a run.
func (s *Series) layOut(request timeline.Request, timeOf func(timed.Point) units.Time) *timeline.Layout {
	l := &timeline.Layout{}
	for i, p := range s.points {
		at := timeOf(p)
		if n := len(l.Times); n > 0 && at <= l.Times[n-1] {
			l.Again.Append(at, p.Value)
			continue
		}
		if i == 0 {
			l.Spans = []timeline.Span{{From: at - s.lead(), First: at}}
		} else if breaks := max(limits.ProfileGap, s.Step); s.isGap(i-1) && s.span(i-1) > breaks {
			l.Spans[len(l.Spans)-1].Until = l.Times[len(l.Times)-1] + breaks
			l.Spans = append(l.Spans, timeline.Span{From: at, First: at})
		}
		l.Append(at, p.Value)
	}
	// A price with no end holds for longer than any run.
	const forever = 1000 * 365 * units.Day
	l.Spans[len(l.Spans)-1].Until = l.Times[len(l.Times)-1] + min(s.lasts, forever)
	l.Pieces = (&timeline.Coverage{Spans: l.Spans, Tariff: true, Weekly: !s.noYear}).LineUp(request)
	return l
}

// lead returns how long before its first row the file may be used. A year in UTC or CET starts after midnight further
// east, and is still that year.
func (s *Series) lead() units.Time { return max(s.points[0].At-s.firstWritten, 0) }

func (s *Series) notes(layout *timeline.Layout, used []timeline.Piece) (notes []string) {
	if lead := layout.Times[0] - used[0].From; lead > 0 {
		notes = append(notes, fmt.Sprintf("the file starts %s after the run on the city's clock, so its first value holds until then", hours(lead)))
	}
	if i := slices.IndexFunc(used, func(p timeline.Piece) bool { return p.Basis == timeline.Repeat }); i > 0 {
		notes = append(notes, fmt.Sprintf("the file ends at %s, %s into the run, and then repeats from its first day",
			wallclock.Format(layout.Spans[len(layout.Spans)-1].Until), hours(used[i].Clock-used[0].Clock)))
	}
	if s.city.Known() {
		return notes
	}
	if s.stated && !slices.ContainsFunc(s.points, func(p timed.Point) bool { return p.At != p.Instant }) {
		notes = append(notes, "the file is in UTC, and its times are taken as the city's: if the city's clock differs, set timeZone")
	}
	offset := s.offsetAt(used[0].From)
	if slices.ContainsFunc(s.points, func(p timed.Point) bool {
		return p.At-p.Instant != offset && slices.ContainsFunc(used, func(piece timeline.Piece) bool {
			return p.Instant+offset >= piece.From && p.Instant+offset < piece.From+piece.Length
		})
	}) {
		notes = append(notes, "the file's clocks change during the run, and the city's do not: set timeZone")
	}
	return notes
}

// daily repeats times of day on the city's clock.
func (s *Series) daily(run wallclock.Run, firstDay string) (layout *timeline.Layout, notes []string, err error) {
	var rows timeline.Rows
	for _, p := range s.points {
		rows.Append(p.At, p.Value)
	}
	if first, _ := s.Span(); rows.Times[0] > 0 {
		notes = append(notes, fmt.Sprintf("the first time is %s, so the last value holds from midnight until then", first))
	}
	if firstDay != "" {
		notes = append(notes, "firstDay is ignored, since the file has times of day")
	}
	return timeline.Daily(rows, run.StartTime), notes, nil
}

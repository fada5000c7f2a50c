package timeline

import (
	"fmt"
	"slices"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/city"
	"chargesim.dev/chargesim/workers/internal/wallclock"
)

// Within returns the pieces that start before a clock time, cut at that time.
func Within(pieces []Piece, clock units.Time) []Piece {
	pieces = slices.DeleteFunc(slices.Clone(pieces), func(p Piece) bool { return p.Clock >= clock })
	for i := range pieces {
		pieces[i].Length = min(pieces[i].Length, clock-pieces[i].Clock)
	}
	return pieces
}

// Notes says which days stand in for those of the run, unless they are its own or the manifest chose them.
func Notes(run wallclock.Run, pieces []Piece) (notes []string) {
	day := func(reading units.Time) string { return wallclock.Civil(reading).Format("Monday 2006-01-02") }
	if first := pieces[0]; first.Basis == FirstDay && run.Date == "" {
		notes = append(notes, fmt.Sprintf("the run has no date, so it starts on the file's first day, %s: set startDate or firstDay for another", day(first.From)))
	} else if first.Basis == FirstDay {
		notes = append(notes, fmt.Sprintf("the file lacks %s, and that season of any other year, so the run starts on the file's first day, %s: set firstDay for another",
			day(run.Midnight), day(first.From)))
	}
	if i := slices.IndexFunc(pieces, func(p Piece) bool { return p.Basis == SameSeason }); i >= 0 {
		notes = append(notes, fmt.Sprintf("the file lacks %s, so the run takes the same season of another year, from %s: set firstDay for another",
			day(run.Midnight+pieces[i].Clock), day(pieces[i].From)))
	}
	return notes
}

// Spans lists the pieces for a report, each part of the file once.
func Spans(pieces []Piece) (spans []city.Span) {
	const most = 12
	for _, p := range pieces {
		span := city.Span{From: wallclock.Format(p.From), Until: wallclock.Format(p.From + p.Length), Basis: p.Basis.String()}
		if len(spans) < most && !slices.Contains(spans, span) {
			spans = append(spans, span)
		}
	}
	return spans
}

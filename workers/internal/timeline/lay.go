package timeline

import (
	"cmp"
	"slices"
	"sort"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/internal/calendar"
)

// Rows are values that each hold from their time until the next. The times rise.
type Rows struct {
	Times  []units.Time
	Values []float64
}

// Append adds a later row.
func (r *Rows) Append(at units.Time, value float64) {
	r.Times, r.Values = append(r.Times, at), append(r.Values, value)
}

// At returns the last row at or before a time, or -1.
func (r *Rows) At(t units.Time) int {
	next, _ := slices.BinarySearch(r.Times, t+1)
	return next - 1
}

// Layout is a file's rows, and the parts of them that stand for a run.
type Layout struct {
	Rows
	// Again has the second values of the times that the clocks show twice.
	Again Rows
	// Spans are the parts of the file without a break. Before the first row of a span, that row's value holds.
	Spans []Span
	// Pieces follow one another from the run's start.
	Pieces []Piece
	// Period is 0, or the length of all pieces if they repeat.
	Period units.Time
}

// Daily returns the layout of times of day, for a run that starts at one. The last value holds past midnight.
func Daily(rows Rows, startTime units.Time) *Layout {
	if rows.Times[0] > 0 {
		rows = Rows{slices.Concat([]units.Time{0}, rows.Times), slices.Concat(rows.Values[len(rows.Values)-1:], rows.Values)}
	}
	l := &Layout{Rows: rows, Period: units.Day, Pieces: []Piece{{Clock: startTime, From: startTime, Length: units.Day - startTime}}}
	if startTime > 0 {
		l.Pieces = append(l.Pieces, Piece{Clock: units.Day, Length: startTime})
	}
	return l
}

// locate returns the file's time for a clock time of the run, and for how long the file goes on from there.
func (l *Layout) locate(clock units.Time) (from, length units.Time) {
	start := l.Pieces[0].Clock
	if l.Period > 0 {
		clock = start + ((clock-start)%l.Period+l.Period)%l.Period
	}
	// A run that starts just before the clocks go back sees times from before its start.
	p := l.Pieces[max(sort.Search(len(l.Pieces), func(i int) bool { return l.Pieces[i].Clock > clock })-1, 0)]
	return p.From + clock - p.Clock, p.Clock + p.Length - clock
}

// firstRow returns the row whose value holds at a time.
func (l *Layout) firstRow(at units.Time) int {
	i, _ := slices.BinarySearchFunc(l.Spans, at+1, func(s Span, t units.Time) int { return cmp.Compare(s.From, t) })
	if i > 0 {
		at = max(at, l.Spans[i-1].First)
	}
	return max(l.At(at), 0)
}

// Lay returns the values in the time of a run, from its start until end or until the pieces run out. It gives up if
// there are more than most.
func (l *Layout) Lay(days calendar.Calendar, end units.Time, most int) (laid Rows, ok bool) {
	for s := range days.Stretches(end) {
		for t := s.From; t < s.Until; {
			from, length := l.locate(s.Clock + t - s.From)
			if length = min(length, s.Until-t); length <= 0 {
				return laid, true
			}
			rows, i := &l.Rows, l.firstRow(from)
			if again := l.Again.At(from); s.Repeated && again >= 0 && l.Again.Times[again] >= l.Times[i] {
				rows, i = &l.Again, again
			}
			laid.Append(t, rows.Values[i])
			for i++; i < len(rows.Times) && rows.Times[i] < from+length; i++ {
				laid.Append(t+rows.Times[i]-from, rows.Values[i])
			}
			if t += length; len(laid.Times) > most {
				return laid, false
			}
		}
	}
	return laid, true
}

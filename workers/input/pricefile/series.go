package pricefile

import (
	"cmp"
	"fmt"
	"slices"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/input/findings"
	"chargesim.dev/chargesim/workers/input/internal/timed"
	"chargesim.dev/chargesim/workers/internal/wallclock"
)

// Series is the values of one column, in the order of time. It has at least one.
type Series struct {
	// Dated is unset for times of day, which repeat.
	Dated bool
	// Step is the usual time between rows.
	Step units.Time
	findings.Findings

	heading string
	unit    timed.StatedUnit
	city    wallclock.Zone
	// stated is set if the file says which clock it follows, and noYear if its dates are made up.
	stated, noYear bool
	// points are in the order of their At if the city's clock is known, and otherwise of their Instant.
	points []timed.Point
	// firstWritten is the first time as the file writes it.
	firstWritten units.Time
	// lasts is for how long the last value holds. It is Never for a price with no end.
	lasts units.Time
}

// fill decides about the points that repeat a time or have no value.
func (s *Series) fill(points []timed.Point, file *timed.File) error {
	if !s.city.Known() {
		slices.SortStableFunc(points, func(a, b timed.Point) int { return cmp.Compare(a.Instant, b.Instant) })
	}
	for _, p := range points {
		switch n := len(s.points); {
		case !p.HasValue():
			s.DropAt("without a value", timed.Line(p.Line))
		case !s.Dated && p.At == units.Day:
			s.DropAt("at 24:00, which is the next day's 00:00", timed.Line(p.Line))
		case n == 0 || p.Instant != s.points[n-1].Instant || s.city.Known() && p.At != s.points[n-1].At:
			s.points = append(s.points, p)
		case p.Value == s.points[n-1].Value:
			s.DropAt("a repeat of an earlier row", timed.Line(p.Line))
		default:
			return file.Conflict(s.points[n-1].Line, p.Line,
				"keep the rows of one area or auction with where, name a column that numbers the hours in timeColumn, or if the clocks go back then, set timeZone")
		}
	}
	if len(s.points) == 0 {
		return fmt.Errorf("the column %.40q has no usable value: choose another column, or download the file again", s.heading)
	}
	last := len(s.points) - 1
	switch stated := s.points[last].Lasts; {
	case !s.Dated:
	// Markets get the ends of hours wrong when the clocks change, so only longer steps are taken at their word.
	case stated == units.Never && s.statesEnds() || stated != units.Never && stated > 2*units.Hour:
		s.lasts = stated
	case last > 0 && s.span(last-1) <= units.Hour && s.span(last-1) > 0 && !s.isGap(last-1):
		s.lasts = s.span(last - 1) // The step may have changed on the way.
	default:
		s.lasts = s.Step
	}
	if s.Dated {
		s.noteGaps()
	}
	return nil
}

// statesEnds tells a last row with no end from a column of ends that is empty throughout.
func (s *Series) statesEnds() bool {
	return len(s.points) == 1 || s.points[len(s.points)-2].Lasts != units.Never
}

// span returns the time on the clock, or else the time that passes, from a point to the next. It is 0 where there is no
// such pair.
func (s *Series) span(i int) units.Time {
	if i < 0 || i+1 >= len(s.points) {
		return 0
	}
	from, to := s.points[i], s.points[i+1]
	if elapsed := to.Instant - from.Instant; !s.city.Known() || elapsed > 0 && elapsed < to.At-from.At {
		return elapsed
	}
	return to.At - from.At
}

// isGap allows for days and months of different lengths, for a market that went from hours to quarters, and for a row
// that says how long it lasts.
func (s *Series) isGap(i int) bool {
	span := s.span(i)
	if lasts := s.points[i].Lasts; lasts != units.Never && lasts > 2*units.Hour && lasts+units.Hour >= span {
		return false
	}
	return span > s.Step+s.Step/4 && (span != units.Hour || span != s.span(i-1) && span != s.span(i+1))
}

func (s *Series) noteGaps() {
	var count, first int
	var longest units.Time
	for i, p := range s.points {
		if !s.isGap(i) {
			continue
		}
		if count, longest = count+1, max(longest, s.span(i)); count == 1 {
			first = p.Line
		}
	}
	if count > 0 {
		s.Note("gaps, over which the last value holds for up to %s: %d (first: after line %d)", hours(longest), count, first)
	}
}

// Values returns the numbers as the file writes them.
func (s *Series) Values() []float64 {
	values := make([]float64, len(s.points))
	for i, p := range s.points {
		values[i] = p.Value
	}
	return values
}

// Span returns the first and the last time, for a reader.
func (s *Series) Span() (first, last string) {
	format := func(p timed.Point) string {
		if s.Dated {
			return wallclock.Format(p.At)
		}
		return wallclock.Civil(p.At).Format("15:04")
	}
	return format(s.points[0]), format(s.points[len(s.points)-1])
}

// Bytes estimates the size in memory.
func (s *Series) Bytes() int { return 40 * len(s.points) }

func hours(span units.Time) string { return fmt.Sprintf("%.6g h", span.Seconds()/units.Hour.Seconds()) }

package pricefile

import (
	"fmt"
	"math"
	"slices"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/input/findings"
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
	unit    unit
	// stated is set if the file says which clock it follows.
	stated bool
	points []point
	// end is the instant until which the last value holds.
	end units.Time
}

// fill decides about the points that repeat a time or have no value.
func (s *Series) fill(points []point) error {
	for _, p := range points {
		switch n := len(s.points); {
		case math.IsNaN(p.value):
			s.DropAt("without a value", line(p.line))
		case !s.Dated && p.instant == units.Day:
			s.DropAt("at 24:00, which is the next day's 00:00", line(p.line))
		case n == 0 || p.instant != s.points[n-1].instant:
			s.points = append(s.points, p)
		case p.value == s.points[n-1].value:
			s.DropAt("a repeat of an earlier row", line(p.line))
		default:
			return fmt.Errorf("lines %d and %d have the same time and different values: keep the rows of one area or auction, "+
				"or if the clocks go back then, name the zone in the heading of the times, such as (Europe/Berlin)", s.points[n-1].line, p.line)
		}
	}
	if len(s.points) == 0 {
		return fmt.Errorf("the column %.40q has no usable value: choose another column, or download the file again", s.heading)
	}
	last := len(s.points) - 1
	if s.end = s.points[last].instant + s.Step; last > 0 && s.span(last-1) <= units.Hour && !s.isGap(last-1) {
		s.end = s.points[last].instant + s.span(last-1) // The step may have changed on the way.
	}
	if s.Dated {
		s.noteGaps()
	}
	return nil
}

// span returns the time from a point to the next, or 0 where there is no such pair.
func (s *Series) span(i int) units.Time {
	if i < 0 || i+1 >= len(s.points) {
		return 0
	}
	return s.points[i+1].instant - s.points[i].instant
}

// isGap allows for days and months of different lengths, and for a market that went from hours to quarters.
func (s *Series) isGap(i int) bool {
	span := s.span(i)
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
			first = p.line
		}
	}
	if count > 0 {
		s.Note("gaps, over which the last value holds for up to %s: %d (first: after line %d)", hours(longest), count, first)
	}
}

// at returns the last point at or before an instant, or else the first.
func (s *Series) at(instant units.Time) int {
	next, _ := slices.BinarySearchFunc(s.points, instant, func(p point, instant units.Time) int {
		if p.instant <= instant {
			return -1
		}
		return 1
	})
	return max(next-1, 0)
}

// Values returns the numbers as the file writes them.
func (s *Series) Values() []float64 {
	values := make([]float64, len(s.points))
	for i, p := range s.points {
		values[i] = p.value
	}
	return values
}

// Bytes estimates the size in memory.
func (s *Series) Bytes() int { return 32 * len(s.points) }

// Span returns the first and the last time on the file's own clock, for a reader.
func (s *Series) Span() (first, last string) {
	layout := "15:04"
	if s.Dated {
		layout = stampLayout
	}
	format := func(p point) string { return wallclock.Civil(p.instant + p.offset).Format(layout) }
	return format(s.points[0]), format(s.points[len(s.points)-1])
}

const stampLayout = "2006-01-02 15:04"

func hours(span units.Time) string { return fmt.Sprintf("%.6g h", span.Seconds()/units.Hour.Seconds()) }

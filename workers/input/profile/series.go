package profile

import (
	"fmt"
	"slices"
	"time"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/input/findings"
	"chargesim.dev/chargesim/workers/input/internal/timed"
	"chargesim.dev/chargesim/workers/internal/timeline"
	"chargesim.dev/chargesim/workers/internal/wallclock"
)

// Series is the values of one column, in the order of time. None is negative.
type Series struct {
	// Dated is set for timestamps, which count from the start of 1970 on the city's clock, or else the file's. Otherwise
	// times count from midnight.
	Dated  bool
	Times  []units.Time
	Values []float64
	// Step is the usual time between rows.
	Step units.Time
	// Unit is that of power, energy or speed which the file states, or SomeEnergy, or "".
	Unit string
	// UnitNotes are about words beside the unit that may change its size. They matter only where that size does.
	UnitNotes []string
	findings.Findings

	// again has the second values of the times that the clocks show twice, and zone is that of those clocks.
	again timeline.Rows
	zone  wallclock.Zone
	// weekly says that the values may depend on the day of the week.
	weekly bool
	// lengths are the times over which the values were measured.
	lengths []units.Time
	// solar is set if a zero may stand for a night without rows.
	solar bool
}

// fill decides about the points that repeat a time or have no value.
func (s *Series) fill(points []timed.Point, file *timed.File, solar bool) error {
	lengths := newStepLengths(points, s.Step, s.Dated, solar)
	var blanks []units.Time
	negative, last := 0, timed.Point{}
	for _, p := range points {
		switch {
		case !p.HasValue() && solar:
			blanks = append(blanks, p.At)
			s.DropAt("without a value", timed.Line(p.Line))
		case !p.HasValue():
			s.DropAt("without a value, so that the one before holds", timed.Line(p.Line))
		case !s.Dated && p.At == units.Day:
			s.DropAt("at 24:00, which is the next day's 00:00", timed.Line(p.Line))
		case len(s.Times) == 0 || p.At != last.At:
			if p.Value < 0 {
				negative++
			}
			s.Times, s.Values, last = append(s.Times, p.At), append(s.Values, max(p.Value, 0)), p
			s.lengths = append(s.lengths, lengths.from(p.At))
		case p.Instant != last.Instant && s.zone.Known() && !slices.Contains(s.again.Times[max(len(s.again.Times)-1, 0):], p.At):
			s.again.Append(p.At, max(p.Value, 0))
			last = p
		case p.Value == last.Value || s.Dated && (p.Instant != last.Instant || clocksMayGoBack(p.At)):
			s.DropAt("a repeat of an earlier time", timed.Line(p.Line))
		default:
			return file.Conflict(last.Line, p.Line, "keep one row for each time, or if each is a session, "+logAdvice)
		}
	}
	if negative > 0 {
		s.Note("negative values are taken as zero: %d", negative)
	}
	if len(s.Times) == 0 {
		return fmt.Errorf("line %d is the only row, and is at the end of the day: start the file at 00:00", points[0].Line)
	}
	if solar {
		s.darken(blanks, s.Dated && lengths.even)
	}
	if !s.Dated && s.Times[0] > 0 {
		s.Note("the first time is %s, so the last value holds from midnight until then", formatTime(s.Times[0], clockLayout))
	}
	return nil
}

// clocksMayGoBack holds early on the Sundays on which summer time ends in Europe, North America or Australia.
func clocksMayGoBack(at units.Time) bool {
	t := time.UnixMilli(int64(at)).UTC()
	return t.Weekday() == time.Sunday && t.Hour() >= 1 && t.Hour() <= 3 &&
		slices.Contains([]time.Month{time.April, time.October, time.November}, t.Month())
}

func formatTime(at units.Time, layout string) string {
	return time.UnixMilli(int64(at)).UTC().Format(layout)
}

const (
	clockLayout = "15:04"
	stampLayout = "2006-01-02 15:04"
)

// Span returns the first and the last time, for a reader.
func (s *Series) Span() (first, last string) {
	layout := clockLayout
	if s.Dated {
		layout = stampLayout
	}
	return formatTime(s.Times[0], layout), formatTime(s.Times[len(s.Times)-1], layout)
}

// rowAt returns the last row at or before a time, or -1.
func (s *Series) rowAt(at units.Time) int { return (&timeline.Rows{Times: s.Times}).At(at) }

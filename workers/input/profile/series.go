package profile

import (
	"fmt"
	"math"
	"slices"
	"time"

	"chargesim.dev/chargesim/api/limits"
	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/input/findings"
	"chargesim.dev/chargesim/workers/input/internal/timed"
	"chargesim.dev/chargesim/workers/internal/wallclock"
)

// Series is the values of one column, in the order of time. None is negative.
type Series struct {
	// Dated is set for timestamps, which count from the start of 1970 on the file's own clock. Otherwise
	// times count from midnight.
	Dated  bool
	Times  []units.Time
	Values []float64
	// Step is the usual time between rows.
	Step units.Time
	// Unit is that of power, energy or speed which the file states, or SomeEnergy, or "".
	Unit string
	findings.Findings

	// lengths are the times over which the values were measured.
	lengths []units.Time
	// solar is set if a zero may stand for a night without rows.
	solar bool
}

// fill takes readings that are in order, and decides about those that repeat a time or have no value.
func (s *Series) fill(readings []timed.Reading, clock *timed.Clock, solar bool) error {
	s.Step = usualStep(readings)
	starts := slices.ContainsFunc(readings, func(r timed.Reading) bool { return r.Clock == 0 })
	ends := slices.ContainsFunc(readings, func(r timed.Reading) bool { return r.Clock == units.Day })
	var shift units.Time
	if ends && !starts && (readings[0].Clock == s.Step || clock.HoursFromOne && readings[0].Clock >= s.Step) {
		shift = s.Step
		s.Note("times run to 24:00 and not from 00:00, so each is taken as the end of its step")
	} else if s.Dated && timed.IsEnd(clock.Headings[0]) {
		shift = s.Step
		s.Note("each time is taken as the end of its step, as the heading %.40q says", clock.Headings[0])
	}
	lengths := newStepLengths(readings, s.Step, s.Dated, solar)
	var blanks []units.Time
	negative, last := 0, timed.Reading{}
	for _, r := range readings {
		where := func() string { return fmt.Sprintf("line %d", r.Line) }
		r.At -= shift
		switch {
		case math.IsNaN(r.Value) && solar:
			blanks = append(blanks, r.At)
			s.DropAt("without a value", where())
		case math.IsNaN(r.Value):
			s.DropAt("without a value, so that the one before holds", where())
		case !s.Dated && r.At == units.Day:
			s.DropAt("at 24:00, which is the next day's 00:00", where())
		case len(s.Times) == 0 || r.At != last.At:
			if r.Value < 0 {
				negative++
			}
			s.Times, s.Values, last = append(s.Times, r.At), append(s.Values, max(r.Value, 0)), r
			s.lengths = append(s.lengths, lengths.from(r.At+shift))
		case r.Value == last.Value || s.Dated && (r.Zone != last.Zone || clocksMayGoBack(r.At)):
			s.DropAt("a repeat of an earlier time", where())
		default:
			return fmt.Errorf("lines %d and %d have the same time and different values: keep one row for each time, or if each is a session, %s",
				last.Line, r.Line, logAdvice)
		}
	}
	if negative > 0 {
		s.Note("negative values are taken as zero: %d", negative)
	}
	if len(s.Times) == 0 {
		return fmt.Errorf("line %d is the only row, and is at the end of the day: start the file at 00:00", readings[0].Line)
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

// usualStep returns the median gap, or a day for a lone row.
func usualStep(readings []timed.Reading) units.Time {
	var gaps []units.Time
	for i := 1; i < len(readings); i++ {
		if gap := readings[i].At - readings[i-1].At; gap > 0 {
			gaps = append(gaps, gap)
		}
	}
	if len(gaps) == 0 {
		return units.Day
	}
	slices.Sort(gaps)
	return gaps[(len(gaps)-1)/2]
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

// Run returns the steps of a run that starts at a time of day, timed from that start. It starts on firstDay,
// or without it on the first day that has its start. Where the file ends or breaks off, its whole days repeat.
func (s *Series) Run(firstDay string, start, duration units.Time) (steps Steps, notes []string, err error) {
	if !s.Dated {
		if firstDay != "" {
			notes = []string{"firstDay is ignored, since the file has times of day"}
		}
		steps = Steps{Starts: s.Times, Values: s.Values, Period: units.Day}
		if s.Times[0] > 0 {
			steps.Starts, steps.Values = slices.Concat([]units.Time{0}, s.Times), slices.Concat(s.Values[len(s.Values)-1:], s.Values)
		}
		return steps.Shifted(start), notes, nil
	}
	midnight, err := s.firstMidnight(firstDay, start, min(duration, units.Day))
	if err != nil {
		return steps, nil, err
	}
	origin := midnight + start
	// Whole days keep the mean of the steps the same as in a file of times of day.
	period := min(units.CeilDiv(duration, units.Day), s.coverage(origin)/units.Day) * units.Day
	if s.coverage(origin) >= duration {
		period = max(period, duration)
	} else {
		notes = append(notes, fmt.Sprintf("the file ends or breaks off at %s, before the run does, so its %d h from %s repeat",
			formatTime(origin+s.coverage(origin), stampLayout), period/units.Hour, formatTime(origin, stampLayout)))
	}
	steps, hold := s.cut(origin, period)
	if hold > 3*s.Step {
		notes = append(notes, fmt.Sprintf("rows are missing, so a value holds for up to %.1f h", hold.Seconds()/units.Hour.Seconds()))
	}
	return steps, notes, nil
}

// firstMidnight returns the start of a day on which the file has values for some time from a time of day.
func (s *Series) firstMidnight(firstDay string, start, needed units.Time) (units.Time, error) {
	first, last := s.Span()
	if firstDay != "" {
		day, err := time.Parse(time.DateOnly, firstDay)
		if err != nil {
			return 0, fmt.Errorf("%q is not a date such as 2024-06-30", firstDay)
		}
		if midnight := units.Time(day.UnixMilli()); s.coverage(midnight+start) >= needed {
			return midnight, nil
		}
		return 0, fmt.Errorf("the file lacks some of the %g h from %s %s: choose a day that it has between %s and %s",
			needed.Seconds()/units.Hour.Seconds(), firstDay, formatTime(start, clockLayout), first, last)
	}
	for i, at := range s.Times {
		midnight := at - wallclock.TimeOfDay(at)
		if (i == 0 || s.Times[i-1] < midnight) && s.coverage(midnight+start) >= needed {
			return midnight, nil
		}
	}
	return 0, fmt.Errorf("no day of the file, which runs from %s to %s, has the %g h from %s: add rows, or change startTime and duration",
		first, last, needed.Seconds()/units.Hour.Seconds(), formatTime(start, clockLayout))
}

// rowAt returns the last row at or before a time, or -1.
func (s *Series) rowAt(at units.Time) int {
	next, _ := slices.BinarySearch(s.Times, at+1)
	return next - 1
}

// coverage returns for how long from a time the file has values without a break. Beside a break, a value
// holds for the usual step, and also reaches back by as much.
func (s *Series) coverage(from units.Time) units.Time {
	i := s.firstRow(from)
	if i < 0 {
		return 0
	}
	for s.continues(i) {
		i++
	}
	return max(s.Times[i]+s.Step-from, 0)
}

// continues reports whether a row's value holds until the next row. The margin allows for months, which differ
// in length.
func (s *Series) continues(row int) bool {
	return row+1 < len(s.Times) && s.Times[row+1]-s.Times[row] <= max(limits.ProfileGap, s.Step+s.Step/4)
}

// firstRow returns the row whose value holds at a time, or -1 within a break.
func (s *Series) firstRow(at units.Time) int {
	i := s.rowAt(at)
	switch {
	case i >= 0 && (at < s.Times[i]+s.Step || s.continues(i)):
		return i
	case i+1 < len(s.Times) && s.Times[i+1]-at <= s.Step:
		return i + 1
	}
	return -1
}

// cut returns the steps of a period that the file covers, and the longest gap between their rows.
func (s *Series) cut(origin, period units.Time) (steps Steps, hold units.Time) {
	first := s.firstRow(origin)
	steps = Steps{Starts: []units.Time{0}, Values: []float64{s.Values[first]}, Period: period}
	for i := first + 1; i < len(s.Times) && s.Times[i-1] < origin+period; i++ {
		if s.Times[i] < origin+period {
			steps.Starts, steps.Values = append(steps.Starts, s.Times[i]-origin), append(steps.Values, s.Values[i])
		}
		if !s.solar || s.Values[i-1] > 0 {
			hold = max(hold, min(s.Times[i], origin+period)-s.Times[i-1])
		}
	}
	return steps, hold
}

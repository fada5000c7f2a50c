// Package calendar turns the time that has passed in a run into the days and times on the city's clocks.
//
// A clock time counts from the midnight before the run, as the clocks show it: 30 h is 06:00 on the second day, whether
// or not the clocks were changed in between.
package calendar

import (
	"iter"
	"sort"

	"chargesim.dev/chargesim/api/units"
)

// Calendar places a run on the city's clocks. The zero Calendar starts on a Monday at midnight, and its clocks never change.
type Calendar struct {
	// Date is the day on which the run starts, as 2006-01-02, or "" for a run without a date.
	Date string
	// Weekday is the day of the week of the start, from 0 for Monday, with or without a date.
	Weekday int
	// StartTime is the time of day at the start.
	StartTime units.Time

	// Changes is set by WithShifts, and is nil if the clocks never change. It is a pointer so that calendars can be compared.
	Changes *[]Shift
}

// Shift says that from a time of the run until the next shift, the clocks have been put forward by some time in all.
type Shift struct{ From, By units.Time }

// WithShifts returns the calendar with changes of the clock. The shifts are in order, and the first holds for all
// earlier times too.
func (c Calendar) WithShifts(shifts []Shift) Calendar {
	if c.Changes = nil; len(shifts) > 1 || len(shifts) == 1 && shifts[0].By != 0 {
		c.Changes = &shifts
	}
	return c
}

// Shifts returns what WithShifts was given, or nil if the clocks never change.
func (c Calendar) Shifts() []Shift {
	if c.Changes == nil {
		return nil
	}
	return *c.Changes
}

// StartingAt returns the calendar with another time of day at the start.
func (c Calendar) StartingAt(startTime units.Time) Calendar {
	c.StartTime = startTime
	return c
}

// shiftAt returns how far the clocks have been put forward at a time, and when they are next changed.
func (c Calendar) shiftAt(t units.Time) (by, until units.Time) {
	if c.Changes == nil {
		return 0, units.Never
	}
	shifts := *c.Changes
	next := max(sort.Search(len(shifts), func(i int) bool { return shifts[i].From > t }), 1)
	if next == len(shifts) {
		return shifts[next-1].By, units.Never
	}
	return shifts[next-1].By, shifts[next].From
}

// NextChange returns the first time after t at which the clocks are changed, or Never.
func (c Calendar) NextChange(t units.Time) units.Time {
	_, until := c.shiftAt(t)
	return until
}

// ChangesBefore says whether the clocks differ from the time that has passed, at any time from the start until end.
func (c Calendar) ChangesBefore(end units.Time) bool {
	by, until := c.shiftAt(0)
	return by != 0 || until < end
}

// Clock returns the clock time at a time of the run.
func (c Calendar) Clock(t units.Time) units.Time {
	by, _ := c.shiftAt(t)
	return c.StartTime + t + by
}

// Time returns when the clocks first show a clock time. For a time that they skip, it returns when they would have shown
// it, so 02:30 becomes 03:30.
func (c Calendar) Time(clock units.Time) units.Time {
	t := clock - c.StartTime
	if c.Changes == nil {
		return t
	}
	before, _ := c.shiftAt(t - units.Day)
	if after, _ := c.shiftAt(t + units.Day); c.Clock(t-before) != clock && c.Clock(t-after) == clock {
		return t - after
	}
	return t - before
}

// Reaches returns the first time after t at which the clocks show a later clock time or are changed.
func (c Calendar) Reaches(t, clock units.Time) units.Time {
	by, until := c.shiftAt(t)
	return min(clock-c.StartTime-by, until)
}

// TimeOfDay returns how far the clocks are past midnight.
func (c Calendar) TimeOfDay(t units.Time) units.Time { return modulo(c.Clock(t), units.Day) }

// HourOfDay returns the hour on the clock, from 0 to 23.
func (c Calendar) HourOfDay(t units.Time) int { return int(c.TimeOfDay(t) / units.Hour) }

// NextHour returns the first time after t at which the clocks show a full hour or are changed.
func (c Calendar) NextHour(t units.Time) units.Time {
	clock := c.Clock(t)
	return c.Reaches(t, clock+units.Hour-modulo(clock, units.Hour))
}

// Week is the length of a week on the clock.
const Week = 7 * units.Day

// WeekdayAt returns the day of the week, from 0 for Monday.
func (c Calendar) WeekdayAt(t units.Time) int {
	return int(modulo(units.Time(c.Weekday)*units.Day+c.Clock(t), Week) / units.Day)
}

// Stretch is a part of a run in which the clocks are not changed.
type Stretch struct {
	// Clock is the clock time at From.
	From, Until, Clock units.Time
	// Repeated says that the clocks have been put back, and show these times for the second time.
	Repeated bool
}

// Stretches divides the run up to a time at each change of the clocks, and at the end of each hour that they repeat.
func (c Calendar) Stretches(end units.Time) iter.Seq[Stretch] {
	return func(yield func(Stretch) bool) {
		for t := units.Time(0); t < end; {
			s := Stretch{From: t, Until: min(c.NextChange(t), end), Clock: c.Clock(t)}
			if back := c.Clock(t-1) + 1 - s.Clock; back > 0 {
				s.Until, s.Repeated = min(s.Until, t+back), true
			}
			if t = s.Until; !yield(s) {
				return
			}
		}
	}
}

func modulo(t, period units.Time) units.Time { return (t%period + period) % period }

// ClockLength returns how far past the start the clocks get, at most, before a time of the run.
func (c Calendar) ClockLength(end units.Time) (length units.Time) {
	for s := range c.Stretches(end) {
		length = max(length, s.Clock+s.Until-s.From-c.StartTime)
	}
	return length
}

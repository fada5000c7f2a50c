package wallclock

import (
	"time"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/internal/calendar"
	"chargesim.dev/chargesim/workers/internal/money"
)

// Run is the span of a run on a city's clocks.
type Run struct {
	calendar.Calendar
	Zone Zone
	// Midnight is the reading at the start of the run's first day. A run without a date borrows one, for its months and its
	// changes of the clock, and the Weekday need not be that date's.
	Midnight units.Time
	Duration units.Time
}

// NewRun adds to a calendar the changes of a zone's clocks, for a run whose first day starts at a reading.
func NewRun(c calendar.Calendar, zone Zone, midnight, duration units.Time) Run {
	r := Run{Zone: zone, Midnight: midnight, Duration: duration}
	// Drivers' days begin before the run, and are planned beyond its horizon.
	const margin = 2 * units.Day
	start := midnight + c.StartTime
	origin := zone.Instant(start)
	shiftAt := func(t units.Time) calendar.Shift {
		return calendar.Shift{From: t, By: zone.Reading(origin+t) - start - t}
	}
	shifts := []calendar.Shift{shiftAt(-margin)}
	for t := -margin; zone.Known() && t < r.Horizon()+margin; t += units.Day {
		if change, changes := zone.changeWithin(origin+t, units.Day); changes {
			shifts = append(shifts, shiftAt(change-origin))
		}
	}
	r.Calendar = c.WithShifts(shifts)
	return r
}

// FirstOf2001 returns the midnight of the first such weekday in January 2001, which began on a Monday.
func FirstOf2001(weekday int) units.Time {
	return units.Time(time.Date(2001, time.January, 1+weekday, 0, 0, 0, 0, time.UTC).UnixMilli())
}

// Horizon is how far prices must reach: a car that arrives at the end plans its charging beyond it.
func (r Run) Horizon() units.Time { return r.Duration + 7*units.Day }

// Hour is an hour on the clock.
type Hour struct {
	Month time.Month
	// Weekday is from 0 for Monday, and OfDay from 0 to 23.
	Weekday, OfDay int
}

// Hourly returns the steps of a value that depends on the hour, as far as the horizon.
func Hourly[V ~int64](r Run, value func(Hour) V) (steps money.Steps[V]) {
	for t := units.Time(0); t < r.Horizon(); t = r.NextHour(t) {
		Extend(&steps, t, value(Hour{Civil(r.Midnight + r.Clock(t)).Month(), r.WeekdayAt(t), r.HourOfDay(t)}))
	}
	return steps
}

// Extend adds a later step, unless it has the value of the last: each step costs the model an event.
func Extend[V ~int64](steps *money.Steps[V], start units.Time, value V) {
	if n := len(steps.Values); n == 0 || steps.Values[n-1] != value {
		steps.Starts, steps.Values = append(steps.Starts, start), append(steps.Values, value)
	}
}

// Months returns the months from the run's first to its last, each with the charges for its name and number of days.
func (r Run) Months(charges func(month time.Month, days int) money.Month) (months []money.Month) {
	start, origin := Civil(r.Midnight), r.Zone.Instant(r.Midnight+r.StartTime)
	// A month may begin long before the run and end long after it, where the calendar has no changes of the clock.
	since := func(day time.Time) units.Time { return r.Zone.Instant(units.Time(day.UnixMilli())) - origin }
	for first := time.Date(start.Year(), start.Month(), 1, 0, 0, 0, 0, time.UTC); months == nil || since(first) < r.Duration; {
		next := first.AddDate(0, 1, 0)
		month := charges(first.Month(), next.AddDate(0, 0, -1).Day())
		month.From, month.Until = since(first), since(next)
		months, first = append(months, month), next
	}
	return months
}

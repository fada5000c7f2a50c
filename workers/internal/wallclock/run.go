package wallclock

import (
	"iter"
	"time"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/internal/money"
)

// Run is the span of a run on a city's clocks.
type Run struct {
	Zone Zone
	// Start is the reading at time 0.
	Start    units.Time
	Duration units.Time
	// Weekday is that of the start, from 0 for Monday. It need not be that of a date which the run has borrowed.
	Weekday int
}

// FirstOf2001 returns the midnight of the first such weekday in January 2001, which began on a Monday.
func FirstOf2001(weekday int) units.Time {
	return units.Time(time.Date(2001, time.January, 1+weekday, 0, 0, 0, 0, time.UTC).UnixMilli())
}

// Horizon is how far prices must reach: a car that arrives at the end plans its charging beyond it.
func (r Run) Horizon() units.Time { return r.Duration + 7*units.Day }

// Reading returns what the clocks show at a time in the run.
func (r Run) Reading(elapsed units.Time) units.Time {
	return r.Zone.Reading(r.Zone.Instant(r.Start) + elapsed)
}

// Stretch is a part of a run in which the clocks go on from a reading, and neither strike nor are changed.
type Stretch struct{ From, Until, Reading units.Time }

// Hours returns the stretches as far as the horizon.
func (r Run) Hours() iter.Seq[Stretch] {
	return func(yield func(Stretch) bool) {
		origin := r.Zone.Instant(r.Start)
		for at := origin; at < origin+r.Horizon(); {
			next := r.Zone.nextHour(at)
			if !yield(Stretch{at - origin, next - origin, r.Zone.Reading(at)}) {
				return
			}
			at = next
		}
	}
}

// Hour is an hour on the clock.
type Hour struct {
	Month time.Month
	// Weekday is from 0 for Monday, and OfDay from 0 to 23.
	Weekday, OfDay int
}

// Hourly returns the steps of a value that depends on the hour, as far as the horizon.
func Hourly[V ~int64](r Run, value func(Hour) V) (steps money.Steps[V]) {
	for hour := range r.Hours() {
		days := int((Midnight(hour.Reading) - Midnight(r.Start)) / units.Day)
		Extend(&steps, hour.From, value(Hour{Civil(hour.Reading).Month(), (r.Weekday + days + 7) % 7, int(TimeOfDay(hour.Reading) / units.Hour)}))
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
	origin, start := r.Zone.Instant(r.Start), Civil(r.Start)
	since := func(day time.Time) units.Time { return r.Zone.Instant(units.Time(day.UnixMilli())) - origin }
	for first := time.Date(start.Year(), start.Month(), 1, 0, 0, 0, 0, time.UTC); months == nil || since(first) < r.Duration; {
		next := first.AddDate(0, 1, 0)
		month := charges(first.Month(), next.AddDate(0, 0, -1).Day())
		month.From, month.Until = since(first), since(next)
		months, first = append(months, month), next
	}
	return months
}

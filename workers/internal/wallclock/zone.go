// Package wallclock relates the time that has passed in a run to the hours, days and months on a city's clocks.
//
// An instant counts from the start of 1970 in UTC. A reading is what a clock shows, counted in the same way.
package wallclock

import (
	"time"

	"chargesim.dev/chargesim/api/units"
)

// Zone is the rule by which clocks are set. In the zero Zone, readings are instants.
type Zone struct{ Location *time.Location }

// Reading returns what the clocks show at an instant.
func (z Zone) Reading(instant units.Time) units.Time { return instant + z.offset(instant) }

func (z Zone) offset(instant units.Time) units.Time {
	if z.Location == nil {
		return 0
	}
	_, seconds := time.UnixMilli(int64(instant)).In(z.Location).Zone()
	return units.Time(seconds) * units.Second
}

// Instants returns when the clocks first and last show a reading. For one that they skip, both are when they would
// have shown it.
func (z Zone) Instants(reading units.Time) (first, last units.Time, shown bool) {
	first, last = reading-z.offset(reading-units.Day), reading-z.offset(reading+units.Day)
	switch early, late := z.Reading(first) == reading, z.Reading(last) == reading; {
	case early && late:
		return first, last, true
	case late:
		return last, last, true
	default:
		return first, first, early
	}
}

// Instant is the first of Instants.
func (z Zone) Instant(reading units.Time) units.Time {
	first, _, _ := z.Instants(reading)
	return first
}

// nextHour returns the next instant at which the clocks strike or are changed.
func (z Zone) nextHour(instant units.Time) units.Time {
	offset := z.offset(instant)
	next := instant + units.Hour - TimeOfDay(instant+offset)%units.Hour
	if z.offset(next-1) == offset {
		return next
	}
	// A few zones change within the hour. Time.ZoneBounds would say when, but is wrong at the end of a leap year.
	for instant+1 < next {
		if middle := instant + (next-instant)/2; z.offset(middle) == offset {
			instant = middle
		} else {
			next = middle
		}
	}
	return next
}

// TimeOfDay returns how far a reading is past midnight.
func TimeOfDay(reading units.Time) units.Time { return (reading%units.Day + units.Day) % units.Day }

// Midnight returns the start of a reading's day.
func Midnight(reading units.Time) units.Time { return reading - TimeOfDay(reading) }

// Civil returns a reading as a time whose date and clock can be asked for.
func Civil(reading units.Time) time.Time { return time.UnixMilli(int64(reading)).UTC() }

// ParseDay returns the midnight of a date such as 2024-06-30.
func ParseDay(date string) (units.Time, error) {
	day, err := time.Parse(time.DateOnly, date)
	return units.Time(day.UnixMilli()), err
}

// Package wallclock relates the time that has passed in a run to the hours, days and months on a city's clocks.
//
// An instant counts from the start of 1970 in UTC. A reading is what a clock shows, counted in the same way.
package wallclock

import (
	"time"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/internal/zone"
)

// Zone is the rule by which clocks are set. In the zero Zone, readings are instants.
type Zone struct {
	location *time.Location
	// days is nil unless the zone is Cached.
	days map[units.Time][2]units.Time
}

// Cached returns the zone with a cache of its offsets, for the millions of rows in a file. It is then for one thread.
func (z Zone) Cached() Zone { return Zone{z.location, map[units.Time][2]units.Time{}} }

// String returns the zone's IANA name, or "".
func (z Zone) String() string {
	if z.location == nil {
		return ""
	}
	return z.location.String()
}

// Load returns the zone with an IANA name, or the zero Zone for "".
func Load(name string) (z Zone, err error) {
	if name != "" {
		z.location, err = zone.Load(name)
	}
	return z, err
}

// Fixed returns the zone of a clock that is always as far ahead of UTC.
func Fixed(offset units.Time) Zone {
	return Zone{location: time.FixedZone("", int(offset/units.Second))}
}

// Known says whether the zone is other than the zero Zone.
func (z Zone) Known() bool { return z.location != nil }

// StandardOffset returns how far the clocks were ahead of UTC in 2025, without summer time.
func (z Zone) StandardOffset() units.Time {
	const january, july = 1736899200 * units.Second, 1752537600 * units.Second
	return min(z.Offset(january), z.Offset(july))
}

// Reading returns what the clocks show at an instant.
func (z Zone) Reading(instant units.Time) units.Time { return instant + z.Offset(instant) }

// Offset returns how far the clocks are ahead of UTC at an instant.
func (z Zone) Offset(instant units.Time) units.Time {
	if z.location == nil {
		return 0
	}
	if z.days != nil {
		day := Midnight(instant)
		ends, known := z.days[day]
		if !known {
			ends = [2]units.Time{z.lookUp(day), z.lookUp(day + units.Day)}
			z.days[day] = ends
		}
		if ends[0] == ends[1] {
			return ends[0]
		}
	}
	return z.lookUp(instant)
}

func (z Zone) lookUp(instant units.Time) units.Time {
	_, seconds := time.UnixMilli(int64(instant)).In(z.location).Zone()
	return units.Time(seconds) * units.Second
}

// Instants returns when the clocks show a reading, by their offset before a change that is near, and by their offset after
// it. In an hour that the clocks repeat, before is the earlier. In an hour that they skip, it is the later. At any other
// time the two are equal.
func (z Zone) Instants(reading units.Time) (before, after units.Time) {
	before, after = reading-z.Offset(reading-units.Day), reading-z.Offset(reading+units.Day)
	if before == after {
		return before, after
	}
	switch fitsBefore, fitsAfter := z.Reading(before) == reading, z.Reading(after) == reading; {
	case fitsBefore && !fitsAfter:
		return before, before
	case fitsAfter && !fitsBefore:
		return after, after
	}
	return before, after
}

// Instant returns when the clocks first show a reading, or if they skip it, when they would have shown it.
func (z Zone) Instant(reading units.Time) units.Time {
	before, _ := z.Instants(reading)
	return before
}

// changeWithin returns the instant at which the clocks are changed in a span after an instant, if they are.
func (z Zone) changeWithin(instant, span units.Time) (change units.Time, changes bool) {
	offset, next := z.Offset(instant), instant+span
	if z.Offset(next) == offset {
		return 0, false
	}
	// Time.ZoneBounds would say when, but is wrong at the end of a leap year.
	for instant+1 < next {
		if middle := instant + (next-instant)/2; z.Offset(middle) == offset {
			instant = middle
		} else {
			next = middle
		}
	}
	return next, true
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

// Format writes a reading as 2024-06-30 07:30.
func Format(reading units.Time) string { return Civil(reading).Format("2006-01-02 15:04") }

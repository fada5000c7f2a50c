package sessionfile

import (
	"time"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/input/internal/stamp"
	"chargesim.dev/chargesim/workers/internal/wallclock"
)

// Day is a date, counted from 1 January 1970.
type Day int32

// DayOf returns the day of a valid date.
func DayOf(date v1alpha1.Date) Day {
	midnight, _ := wallclock.ParseDay(string(date))
	return dayAt(midnight)
}

func dayAt(reading units.Time) Day { return Day(wallclock.Midnight(reading) / units.Day) }

// Midnight returns what a clock that counts from 1970 shows when the day begins.
func (d Day) Midnight() units.Time { return units.Time(d) * units.Day }

// Weekday counts from 0 for Monday.
func (d Day) Weekday() int { return (int(d.time().Weekday()) + 6) % 7 }

func (d Day) String() string { return d.time().Format(time.DateOnly) }

func (d Day) time() time.Time { return wallclock.Civil(d.Midnight()) }

func dayOfDate(d stamp.Date) Day { return dayAt(d.Midnight()) }

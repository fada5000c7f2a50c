package sessionfile

import (
	"time"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/api/v1alpha1"
)

// Day is a date, counted from 1 January 1970.
type Day int32

// DayOf returns the day of a valid date.
func DayOf(date v1alpha1.Date) Day {
	t, _ := time.Parse(time.DateOnly, string(date))
	return dayAt(units.Time(t.UnixMilli()))
}

func dayAt(wall units.Time) Day {
	if wall < 0 {
		wall -= units.Day - 1
	}
	return Day(wall / units.Day)
}

// Midnight returns what a clock that counts from 1970 shows when the day begins.
func (d Day) Midnight() units.Time { return units.Time(d) * units.Day }

// Weekday counts from 0 for Monday.
func (d Day) Weekday() int { return (int(d.time().Weekday()) + 6) % 7 }

func (d Day) String() string { return d.time().Format(time.DateOnly) }

func (d Day) time() time.Time { return time.UnixMilli(int64(d.Midnight())).UTC() }

// date is a day as it is written, which need not exist.
type date struct {
	year       int16
	month, day uint8
}

const monthsPerYear = 12

func (d date) swapped() date { return date{d.year, d.day, d.month} }

// reversible reports whether the date gives another with its day and month swapped.
func (d date) reversible() bool { return d.day <= monthsPerYear && d.day != d.month }

func (d date) exists() bool {
	const shortestMonth = 28
	return d.month >= 1 && d.month <= monthsPerYear && d.day >= 1 && (d.day <= shortestMonth || d.number().time().Day() == int(d.day))
}

func (d date) number() Day {
	return dayAt(units.Time(time.Date(int(d.year), time.Month(d.month), int(d.day), 0, 0, 0, 0, time.UTC).UnixMilli()))
}

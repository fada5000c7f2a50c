// Package stamp reads the dates and times in the cells of every table.
package stamp

import (
	"fmt"
	"math"
	"strings"
	"time"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/internal/wallclock"
)

// Stamp is a date, a time of day or both, as a cell gives them. It is small, since a log holds millions.
type Stamp struct {
	Date
	// Clock is the time of day in milliseconds, and Offset the minutes by which it is ahead of UTC.
	Clock  int32
	Offset int16
	// Dated and Timed say which parts the cell has, and HasOffset that it states an offset from UTC.
	Dated, Timed, HasOffset bool
	// Numeric says that the cell could be a plain number too, as 7.30 and a Unix time could.
	Numeric bool
	// Mark is the separator of a date that ends in its year, which is stored as if its day came first. Otherwise it is 0.
	Mark byte
	// abbreviation is a zone such as cest, padded with zeros.
	abbreviation [4]byte
}

// TimeOfDay returns Clock as a time. It may be 24:00.
func (s Stamp) TimeOfDay() units.Time { return units.Time(s.Clock) }

// Reading returns what the clock showed, counted from the start of 1970, or from midnight if there is no date.
func (s Stamp) Reading() units.Time {
	if !s.Dated {
		return s.TimeOfDay()
	}
	return s.Midnight() + s.TimeOfDay()
}

// Ahead returns Offset as a time.
func (s Stamp) Ahead() units.Time { return units.Time(s.Offset) * units.Minute }

// Abbreviation returns the zone that the cell names without an offset, such as cest, or "".
func (s Stamp) Abbreviation() string { return strings.TrimRight(string(s.abbreviation[:]), "\x00") }

// On returns the time of day and the zone of s, on the date of another stamp.
func (s Stamp) On(day Stamp) Stamp {
	s.Date, s.Dated, s.Mark = day.Date, day.Dated, day.Mark
	return s
}

// At returns the stamp of a reading that counts from the start of 1970.
func At(reading units.Time) Stamp {
	year, month, day := wallclock.Civil(reading).Date()
	return Stamp{Date: Date{int16(year), uint8(month), uint8(day)}, Clock: int32(wallclock.TimeOfDay(reading)), Dated: true, Timed: true}
}

// FromNumber reads Unix seconds or milliseconds from 1973 on, which are in UTC, or a spreadsheet's days since 1899-12-30.
func FromNumber(value float64) (s Stamp, ok bool) {
	const serialOf1970 = 25569
	switch {
	case value >= 2e4 && value < 1e5:
		s = At(units.Time(math.Round(float64((value-serialOf1970)*units.Day.Seconds()))) * units.Second)
		s.Timed = value != math.Trunc(value)
	case value >= 1e8 && value < 1e10:
		s = At(units.Time(math.Round(value * float64(units.Second))))
		s.HasOffset = true
	case value >= 1e11 && value < 1e13:
		s = At(units.Time(math.Round(value)))
		s.HasOffset = true
	default:
		return s, false
	}
	s.Numeric = true
	return s, true
}

// Date is a day as it is written, which need not exist.
type Date struct {
	Year       int16
	Month, Day uint8
}

// Months is the number of months in a year.
const Months = 12

// Swapped returns the date with its day and month exchanged.
func (d Date) Swapped() Date { return Date{d.Year, d.Day, d.Month} }

// Reversible says whether swapping the day and the month gives another date.
func (d Date) Reversible() bool { return d.Day <= Months && d.Day != d.Month }

// Exists says whether the calendar has the date.
func (d Date) Exists() bool {
	const shortestMonth = 28
	return d.Month >= 1 && d.Month <= Months && d.Day >= 1 && (d.Day <= shortestMonth || wallclock.Civil(d.Midnight()).Day() == int(d.Day))
}

// Midnight returns the start of the day, counted from the start of 1970.
func (d Date) Midnight() units.Time {
	return units.Time(time.Date(int(d.Year), time.Month(d.Month), int(d.Day), 0, 0, 0, 0, time.UTC).UnixMilli())
}

// FormatOffset writes an offset from UTC as +01:00, or as UTC.
func FormatOffset(offset units.Time) string {
	switch {
	case offset == 0:
		return "UTC"
	case offset < 0:
		return "-" + FormatOffset(-offset)[1:]
	}
	return fmt.Sprintf("+%02d:%02d", offset/units.Hour, offset%units.Hour/units.Minute)
}

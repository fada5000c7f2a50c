package timed

import (
	"fmt"
	"math"
	"slices"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/input/internal/stamp"
	"chargesim.dev/chargesim/workers/input/table"
)

// hourCount describes a column of hours that rise from row to row.
type hourCount struct {
	first, second, last float64
	pastOneDay          int
}

const hoursPerDay, hoursPerLeapYear = 24, 8784

// A file without a year is taken to be of one of these, of which the first began on a Monday.
const typicalYear, typicalLeapYear = 2001, 2004

func hoursIn(row table.Row, column int) (float64, bool) {
	const longest = 100 * hoursPerLeapYear
	hours, unit, ok := table.Decimal(row.Cell(column))
	return hours, ok && unit == "" && hours >= 0 && hours <= longest
}

func (f *File) countHours(column int) (count hourCount, rising bool) {
	rows := 0
	for row, err := range f.Table.Rows() {
		if err != nil {
			break // The reader of the rows will meet it too.
		}
		hours, ok := hoursIn(row, column)
		switch {
		case !ok:
			continue
		case rows == 0:
			count.first = hours
		case hours <= count.last:
			return count, false
		case rows == 1:
			count.second = hours
		}
		if count.last, rows = hours, rows+1; hours > hoursPerDay {
			count.pastOneDay++
		}
	}
	return count, true
}

// letHoursRunOn dates the rows of a file that counts hours past the end of a day, as those of 8,760 rows do.
func (f *File) letHoursRunOn(given v1alpha1.FileTimes) {
	if f.Clock.numbered != units.Hour || slices.ContainsFunc(f.Clock.Columns[1:], func(other int) bool { return other >= 0 }) {
		return
	}
	column := f.Clock.Columns[0]
	// A lone 25 is a mistake, or the hour that the clocks repeat.
	count, rising := f.countHours(column)
	if !rising || count.pastOneDay < 2 {
		return
	}
	year, shift := typicalYear, 0.0
	if count.last >= hoursPerLeapYear-1 && count.last <= hoursPerLeapYear {
		year = typicalLeapYear
	}
	f.Clock.note = fmt.Sprintf("the hours run on past a day, so they are counted from the start of %d-01-01", year)
	f.Clock.shifted = given.TimesAre == "" && count.second == 2*count.first
	if f.Clock.shifted {
		shift = count.first
		f.Clock.note += ", and as they lack a 0, each is the end of its step: if not, set timesAre"
	}
	f.Clock.NoYear, f.Clock.numbered = true, 0
	origin := stamp.Date{Year: int16(year), Month: 1, Day: 1}.Midnight()
	f.Clock.Read = func(row table.Row) (stamp.Stamp, bool) {
		hours, ok := hoursIn(row, column)
		if !ok {
			return stamp.Stamp{}, false
		}
		return stamp.At(origin + units.Time(math.Round((hours-shift)*units.Hour.Seconds()))*units.Second), true
	}
}

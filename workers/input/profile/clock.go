package profile

import (
	"math"
	"slices"
	"strings"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/input/table"
)

// clock reads the time of each row.
type clock struct {
	// columns are those that hold no values. The first is shown when a row's time cannot be read.
	columns []int
	read    func(table.Row) (stamp, bool)
	note    string
	// hoursFromOne is set where hours are numbers, which some files count from 1 to 24.
	hoursFromOne bool
}

var hourKeys = []string{"hour", "hourofday", "hours", "hr", "h", "stunde", "heure", "hora", "hourending", "he"}

// findClock returns nil unless the first rows of a table have a time and something else.
func findClock(t *table.Table) *clock {
	if len(t.Sample) == 0 || isStamp(t.Headings[0]) {
		return nil
	}
	for _, find := range []func(*table.Table) *clock{inParts, inText, inNumbers} {
		if c := find(t); c != nil && c.fits(t) {
			return c
		}
	}
	return nil
}

// fits tells data from a line such as "Exported,2024-06-30" above it, which has no number and no like below.
func (c *clock) fits(t *table.Table) bool {
	reads := func(row int) bool {
		_, ok := c.read(t.Sample[row])
		return ok
	}
	return reads(0) && (len(valueColumns(t, c, t.Sample[:1])) > 0 || !t.Headless && len(t.Sample) > 1 && reads(1))
}

// mayBeData holds for headings that are a row with a mistake in its time: they have a bare number too.
func (c *clock) mayBeData(t *table.Table) bool {
	return strings.ContainsAny(t.Headings[c.columns[0]], "0123456789") && slices.ContainsFunc(t.Headings, func(heading string) bool {
		_, unit, ok := table.Decimal(heading)
		return ok && unit == ""
	})
}

func isStamp(cell string) bool {
	_, ok := parseStamp(cell)
	return ok
}

func wholeCell(row table.Row, column int) (int, bool) {
	value, unit, ok := table.Decimal(row.Cell(column))
	if !ok || unit != "" || value < 0 || value > 9999 || value != math.Trunc(value) {
		return 0, false
	}
	return int(value), true
}

// inParts reads columns for the hour and the minute, with a date or its parts, or without.
func inParts(t *table.Table) *clock {
	hour, minute := t.Measure(hourKeys...), t.Column("minute", "min")
	year, month, day := t.Column("year"), t.Column("month"), t.Column("day")
	if _, counted := wholeCell(t.Sample[0], hour); !counted {
		return nil
	}
	c, dated := &clock{columns: []int{hour, minute, year, month, day}, hoursFromOne: true}, -1
	for i, cell := range t.Sample[0].Cells {
		// An hour beside a whole timestamp only repeats it.
		if s, ok := parseStamp(cell); ok && (s.date.month == 0 || strings.Contains(cell, ":")) {
			return nil
		} else if ok && dated < 0 {
			dated, c.columns = i, append(c.columns, i)
		}
	}
	if month >= 0 && day >= 0 && year < 0 && dated < 0 {
		c.note = "the file gives no year, so its dates are taken to be in 2001"
	}
	c.read = func(row table.Row) (s stamp, ok bool) {
		ok = true
		part := func(column, absent int) int {
			if column < 0 {
				return absent
			}
			value, readable := wholeCell(row, column)
			ok = ok && readable
			return value
		}
		if dated >= 0 {
			s, ok = parseStamp(row.Cell(dated))
		} else if month >= 0 && day >= 0 {
			s.date = date{year: part(year, 2001), month: part(month, 0), day: part(day, 0)}
		}
		clock, valid := clockOf(part(hour, 0), part(minute, 0), 0)
		s.clock = clock
		return s, ok && valid
	}
	return c
}

// inText reads the first column of times. If those are dates alone, a column of times of day joins them.
func inText(t *table.Table) *clock {
	c, dates, times := &clock{}, -1, -1
	for i := range t.Headings {
		s, ok := parseStamp(t.Sample[0].Cell(i))
		if !ok {
			continue
		}
		if c.columns = append(c.columns, i); s.date.month != 0 && dates < 0 {
			dates = i
		} else if s.date.month == 0 && times < 0 {
			times = i
		}
	}
	switch {
	case c.columns == nil:
		return nil
	case dates < 0 || times < 0 || strings.Contains(t.Sample[0].Cells[dates], ":"):
		only := dates
		if dates < 0 {
			only = times
		}
		c.read = func(row table.Row) (stamp, bool) { return parseStamp(row.Cell(only)) }
	default:
		c.read = func(row table.Row) (stamp, bool) {
			day, dayOK := parseStamp(row.Cell(dates))
			s, ok := parseStamp(row.Cell(times))
			s.date = day.date
			return s, ok && dayOK
		}
	}
	return c
}

// inNumbers reads Unix time, a spreadsheet's serial dates, or hours, by the size of the first number under a
// heading that speaks of time.
func inNumbers(t *table.Table) *clock {
	column := slices.IndexFunc(t.Headings, func(heading string) bool {
		key := table.Key(heading)
		return key == "ts" || key == "t" || strings.HasSuffix(key, "edon") || strings.HasSuffix(key, "edat") ||
			slices.ContainsFunc([]string{"time", "date", "epoch", "unix", "zeit", "datum", "hour"}, func(word string) bool { return strings.Contains(key, word) })
	})
	first, unit, ok := table.Decimal(t.Sample[0].Cell(column))
	if !ok || unit != "" {
		return nil
	}
	const excelEpoch = -25569 * units.Day
	c := &clock{columns: []int{column}, note: "times are taken as Unix time"}
	scale, origin, low, high := units.Second, units.Time(0), 1e8, 1e10
	switch key := table.Key(t.Headings[column]); {
	case first >= 1e11 && first < 1e13:
		scale, low, high = units.Millisecond, 1e11, 1e13
	case first >= 2e4 && first < 8e4 && !strings.Contains(key, "sec"):
		scale, origin, low, high = units.Day, excelEpoch, 2e4, 8e4
		c.note = "times are taken as a spreadsheet's days since 1899-12-30"
	case first <= 24 && (strings.Contains(key, "hour") || key == "timeh"):
		scale, low, high, c.note, c.hoursFromOne = units.Hour, 0, 24, "", true
	case first < low || first >= high:
		return nil
	}
	c.read = func(row table.Row) (stamp, bool) {
		value, unit, ok := table.Decimal(row.Cell(column))
		if !ok || unit != "" || value < low || value > high {
			return stamp{}, false
		}
		at := origin + units.Time(math.Round(float64(value*float64(scale))/float64(units.Second)))*units.Second
		if scale == units.Hour {
			return stamp{clock: at}, true
		}
		s := stampAt(at)
		if origin == 0 {
			s.zone = "utc"
		}
		return s, true
	}
	return c
}

// valueColumns returns the columns in which some of the rows have a number.
func valueColumns(t *table.Table, c *clock, rows []table.Row) (columns []int) {
	for i := range t.Headings {
		if !slices.Contains(c.columns, i) && slices.ContainsFunc(rows, func(row table.Row) bool {
			_, _, ok := table.Decimal(row.Cell(i))
			return ok
		}) {
			columns = append(columns, i)
		}
	}
	// A column with no heading beside one that has is the row numbers of a data frame.
	if len(columns) > 1 && t.Headings[columns[0]] == "" {
		return columns[1:]
	}
	return columns
}

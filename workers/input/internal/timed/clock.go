package timed

import (
	"math"
	"slices"
	"strings"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/input/table"
)

// Clock reads the time of each row.
type Clock struct {
	// Columns are those that hold no values. The first is shown when a row's time cannot be read.
	Columns []int
	// Headings are those of the columns that are read.
	Headings []string
	Read     func(table.Row) (Stamp, bool)
	Note     string
	// HoursFromOne is set where hours are numbers, which some files count from 1 to 24.
	HoursFromOne bool
}

var hourKeys = []string{"hour", "hourofday", "hours", "hr", "h", "stunde", "heure", "hora", "hourending", "he"}

// findClock returns nil unless the first rows of a table have a time and something else.
func (d Dialect) findClock(t *table.Table) *Clock {
	if len(t.Sample) == 0 || d.isStamp(t.Headings[0]) {
		return nil
	}
	for _, find := range []func(*table.Table) *Clock{d.inParts, d.inBands, d.inText, inNumbers} {
		if c := find(t); c != nil && c.fits(t) {
			return c
		}
	}
	return nil
}

// fits tells data from a line such as "Exported,2024-06-30" above it, which has no number and no like below.
func (c *Clock) fits(t *table.Table) bool {
	reads := func(row int) bool {
		_, ok := c.Read(t.Sample[row])
		return ok
	}
	return reads(0) && (len(valueColumns(t, c, t.Sample[:1])) > 0 || !t.Headless && len(t.Sample) > 1 && reads(1))
}

// mayBeData holds for headings that are a row with a mistake in its time: they have a bare number too.
func (c *Clock) mayBeData(t *table.Table) bool {
	return strings.ContainsAny(t.Headings[c.Columns[0]], "0123456789") && slices.ContainsFunc(t.Headings, func(heading string) bool {
		_, unit, ok := table.Decimal(heading)
		return ok && unit == ""
	})
}

func (d Dialect) isStamp(cell string) bool {
	_, ok := d.Parse(cell)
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
func (d Dialect) inParts(t *table.Table) *Clock {
	hour, minute := t.Measure(hourKeys...), t.Column("minute", "min")
	year, month, day := t.Column("year"), t.Column("month"), t.Column("day")
	if _, counted := wholeCell(t.Sample[0], hour); !counted {
		return nil
	}
	c, dated := &Clock{Columns: []int{hour, minute, year, month, day}, Headings: []string{t.Headings[hour]}, HoursFromOne: true}, -1
	for i, cell := range t.Sample[0].Cells[:min(len(t.Sample[0].Cells), len(t.Headings))] {
		// An hour beside a whole timestamp only repeats it.
		if s, ok := d.Parse(cell); ok && (s.Date.Month == 0 || strings.Contains(cell, ":")) {
			return nil
		} else if ok && dated < 0 {
			dated, c.Columns, c.Headings = i, append(c.Columns, i), append(c.Headings, t.Headings[i])
		}
	}
	if month >= 0 && day >= 0 && year < 0 && dated < 0 {
		c.Note = "the file gives no year, so its dates are taken to be in 2001"
	}
	c.Read = func(row table.Row) (s Stamp, ok bool) {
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
			s, ok = d.Parse(row.Cell(dated))
		} else if month >= 0 && day >= 0 {
			s.Date = Date{Year: part(year, 2001), Month: part(month, 0), Day: part(day, 0)}
		}
		clock, valid := clockOf(part(hour, 0), part(minute, 0), 0)
		s.Clock = clock
		return s, ok && valid
	}
	return c
}

// inText reads the first column of times. If those are dates alone, a column of times of day joins them.
func (d Dialect) inText(t *table.Table) *Clock {
	c, dates, times := &Clock{}, -1, -1
	better := func(column, than int) bool {
		return than < 0 || IsEnd(t.Headings[than]) && !IsEnd(t.Headings[column])
	}
	for i := range t.Headings {
		s, ok := d.Parse(t.Sample[0].Cell(i))
		if !ok {
			continue
		}
		if c.Columns = append(c.Columns, i); s.Date.Month != 0 && better(i, dates) {
			dates = i
		} else if s.Date.Month == 0 && better(i, times) {
			times = i
		}
	}
	switch {
	case c.Columns == nil:
		return nil
	case dates < 0 || times < 0 || strings.Contains(t.Sample[0].Cells[dates], ":"):
		only := dates
		if dates < 0 {
			only = times
		}
		c.Headings = []string{t.Headings[only]}
		c.Read = func(row table.Row) (Stamp, bool) { return d.Parse(row.Cell(only)) }
	default:
		c.Headings = []string{t.Headings[times], t.Headings[dates]}
		c.Read = func(row table.Row) (Stamp, bool) {
			day, dayOK := d.Parse(row.Cell(dates))
			s, ok := d.Parse(row.Cell(times))
			s.Date = day.Date
			return s, ok && dayOK
		}
	}
	return c
}

// inNumbers reads Unix time, a spreadsheet's serial dates, or hours, by the size of the first number under a
// heading that speaks of time.
func inNumbers(t *table.Table) *Clock {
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
	c := &Clock{Columns: []int{column}, Headings: []string{t.Headings[column]}, Note: "times are taken as Unix time"}
	scale, origin, low, high := units.Second, units.Time(0), 1e8, 1e10
	switch key := table.Key(t.Headings[column]); {
	case first >= 1e11 && first < 1e13:
		scale, low, high = units.Millisecond, 1e11, 1e13
	case first >= 2e4 && first < 8e4 && !strings.Contains(key, "sec"):
		scale, origin, low, high = units.Day, excelEpoch, 2e4, 8e4
		c.Note = "times are taken as a spreadsheet's days since 1899-12-30"
	case first <= 24 && (strings.Contains(key, "hour") || key == "timeh"):
		scale, low, high, c.Note, c.HoursFromOne = units.Hour, 0, 24, "", true
	case first < low || first >= high:
		return nil
	}
	c.Read = func(row table.Row) (Stamp, bool) {
		value, unit, ok := table.Decimal(row.Cell(column))
		if !ok || unit != "" || value < low || value > high {
			return Stamp{}, false
		}
		at := origin + units.Time(math.Round(float64(value*float64(scale))/float64(units.Second)))*units.Second
		if scale == units.Hour {
			return Stamp{Clock: at}, true
		}
		s := stampAt(at)
		if origin == 0 {
			s.Zone = "utc"
		}
		return s, true
	}
	return c
}

// valueColumns returns the columns in which some of the rows have a number.
func valueColumns(t *table.Table, c *Clock, rows []table.Row) (columns []int) {
	for i := range t.Headings {
		if !slices.Contains(c.Columns, i) && slices.ContainsFunc(rows, func(row table.Row) bool {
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

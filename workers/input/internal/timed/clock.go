package timed

import (
	"math"
	"slices"
	"strings"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/input/internal/stamp"
	"chargesim.dev/chargesim/workers/input/table"
)

// Clock reads the time of each row.
type Clock struct {
	// Columns are those that hold no values. The first is shown when a row's time cannot be read.
	Columns []int
	// Headings are those of the columns that are read.
	Headings []string
	Read     func(table.Row) (stamp.Stamp, bool)
	// NoYear is set if the dates are made up, since the file has a typical year.
	NoYear bool

	note string
	// numbered is the length of the hours or periods that the file gives as numbers, or 0.
	numbered units.Time
	// fromOne is set if the numbers are known to count from 1, so that each stands for the end of its period.
	fromOne bool
	// shifted is set if Read has already moved the ends of steps to their starts.
	shifted bool
	// finish, if set, completes the clock from all of the table's rows, once the table is accepted.
	finish func() error
}

// finder looks for the times in a table whose headings are being tried.
type finder struct {
	*table.Table
	given v1alpha1.FileTimes
	// named is the column that the manifest names, or -1.
	named int
}

// findClock returns nil unless the first rows of a table have a time and something else.
func findClock(t *table.Table, given v1alpha1.FileTimes) *Clock {
	f := finder{t, given, -1}
	if given.TimeColumn != "" {
		f.named = t.Named(given.TimeColumn)
	}
	if _, isTime := ParseText(t.Headings[0]); len(t.Sample) == 0 || isTime || given.TimeColumn != "" && f.named < 0 {
		return nil
	}
	for _, find := range []func() *Clock{f.inPeriods, f.inParts, f.inBands, f.inText, f.inNumbers} {
		if c := find(); c != nil && (f.named < 0 || slices.Contains(c.Headings, t.Headings[f.named])) && c.fits(t) {
			return c
		}
	}
	return nil
}

// ParseText reads a cell that is written as a time or a range of times, and is not a plain number.
func ParseText(cell string) (stamp.Stamp, bool) {
	s, ok := stamp.ParseStart(cell)
	return s, ok && !s.Numeric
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

// inText reads the first column of times. If those are dates alone, a column of times of day joins them.
func (f finder) inText() *Clock {
	c, dates, times := &Clock{}, -1, -1
	better := func(column, than int) bool {
		return than < 0 || column == f.named || than != f.named && stamp.IsEnd(f.Headings[than]) && !stamp.IsEnd(f.Headings[column])
	}
	for i := range f.Headings {
		s, ok := ParseText(f.Sample[0].Cell(i))
		if !ok {
			continue
		}
		if c.Columns = append(c.Columns, i); s.Dated && better(i, dates) {
			dates = i
		} else if !s.Dated && better(i, times) {
			times = i
		}
	}
	switch {
	case c.Columns == nil:
		return nil
	case dates < 0 || times < 0 || !f.holdsDays(dates):
		only := dates
		if dates < 0 || times >= 0 && times == f.named {
			only = times
		}
		c.Headings = []string{f.Headings[only]}
		c.Read = func(row table.Row) (stamp.Stamp, bool) { return ParseText(row.Cell(only)) }
	default:
		c.Headings = []string{f.Headings[times], f.Headings[dates]}
		c.Read = func(row table.Row) (stamp.Stamp, bool) {
			day, dayOK := ParseText(row.Cell(dates))
			s, ok := ParseText(row.Cell(times))
			return s.On(day), ok && dayOK
		}
	}
	return c
}

// holdsDays says whether a column has dates without times. A spreadsheet may write midnight after each of them.
func (f finder) holdsDays(column int) bool {
	first, ok := ParseText(f.Sample[0].Cell(column))
	return ok && first.Dated && (!first.Timed || first.Clock == 0 && f.repeats(column) && !slices.ContainsFunc(f.Sample, func(row table.Row) bool {
		s, _ := ParseText(row.Cell(column))
		return s.Clock != 0
	}))
}

// repeats says whether two of the first rows in succession have the same cell in a column.
func (f finder) repeats(column int) bool {
	for i := 1; i < len(f.Sample); i++ {
		if f.Sample[i].Cell(column) == f.Sample[i-1].Cell(column) {
			return true
		}
	}
	return false
}

// dayColumn returns the first column of dates without times, or -1. It fails if the row has a time of day in words,
// since a number or a band of hours beside that only repeats it.
func (f finder) dayColumn(besides int) (days int, all []int, ok bool) {
	days = -1
	for i := range f.Headings {
		if _, isTime := ParseText(f.Sample[0].Cell(i)); !isTime || i == besides {
			continue
		}
		if isDays := f.holdsDays(i); !isDays && besides != f.named {
			return -1, nil, false
		} else if all = append(all, i); isDays && days < 0 {
			days = i
		}
	}
	return days, all, true
}

// inNumbers reads Unix time, a spreadsheet's serial dates, or hours, by the size of the first number under a
// heading that speaks of time.
func (f finder) inNumbers() *Clock {
	column := f.named
	if column < 0 {
		column = slices.IndexFunc(f.Headings, func(heading string) bool {
			key := table.Key(heading)
			return key == "ts" || key == "t" || strings.HasSuffix(key, "edon") || strings.HasSuffix(key, "edat") ||
				slices.ContainsFunc([]string{"time", "date", "epoch", "unix", "zeit", "datum", "hour"}, func(word string) bool { return strings.Contains(key, word) })
		})
	}
	number := func(row table.Row) (float64, bool) {
		value, unit, ok := table.Decimal(row.Cell(column))
		return value, ok && unit == ""
	}
	value, ok := number(f.Sample[0])
	if !ok {
		return nil
	}
	c, key := &Clock{Columns: []int{column}, Headings: []string{f.Headings[column]}}, table.Key(f.Headings[column])
	if value <= hoursPerDay && (strings.Contains(key, "hour") || key == "timeh" || column == f.named) {
		c.numbered = units.Hour
		c.Read = func(row table.Row) (stamp.Stamp, bool) {
			hours, ok := number(row)
			return timeOfDay(units.Time(math.Round(hours*units.Hour.Seconds())) * units.Second), ok && hours >= 0 && hours <= hoursPerDay
		}
		return c
	}
	first, ok := stamp.FromNumber(value)
	if c.note = "times are taken as Unix time"; !first.HasOffset {
		c.note, ok = "times are taken as a spreadsheet's days since 1899-12-30", ok && !strings.Contains(key, "sec")
	}
	if !ok {
		return nil
	}
	c.Read = func(row table.Row) (stamp.Stamp, bool) {
		value, isNumber := number(row)
		s, ok := stamp.FromNumber(value)
		return s, isNumber && ok && s.HasOffset == first.HasOffset
	}
	return c
}

func timeOfDay(clock units.Time) stamp.Stamp { return stamp.Stamp{Clock: int32(clock), Timed: true} }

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

// Package timed reads a table that has a time in each row, for the readers of profiles and of prices. It finds the
// times, settles their zone and which end of its step each is, and finds the unit of a column.
package timed

import (
	"fmt"
	"slices"
	"strings"

	"chargesim.dev/chargesim/api/limits"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/input/findings"
	"chargesim.dev/chargesim/workers/input/internal/stamp"
	"chargesim.dev/chargesim/workers/input/table"
)

// Dialect is what differs between kinds of file.
type Dialect struct {
	Missing func(cell string) bool
	// Clean may be nil. It rewrites the decoded text, and keeps its lines.
	Clean func(text []byte) []byte
	// NoTimes is wrapped by the error for a file without times.
	NoTimes error
}

// File is a table with a time in each row. It is for one thread.
type File struct {
	Table *table.Table
	Clock *Clock
	// Values are the columns of numbers.
	Values []int
	// Title is the text above the headings, and Above the row just above them, if it has several cells.
	Title string
	Above table.Row
	// Found says how a workbook was read.
	Found findings.Findings

	given v1alpha1.FileTimes
}

// Open finds the times and the columns of numbers in a file, which may be compressed with gzip or bzip2.
func (d Dialect) Open(data []byte, given v1alpha1.FileTimes) (*File, error) {
	f := &File{given: given}
	data, _, err := table.Text(data, limits.InputBytes, &f.Found)
	if err != nil {
		return nil, err
	}
	if d.Clean != nil {
		data = d.Clean(data)
	}
	if f.Table, err = table.Open(data, func(t *table.Table) bool {
		if f.Clock = findClock(t, given); f.Clock == nil {
			f.Above = table.Row{Line: t.Line, Cells: t.Headings}
		}
		return f.Clock != nil
	}); err != nil && given.TimeColumn != "" {
		return nil, fmt.Errorf("timeColumn: no column of times is headed %q: %w", given.TimeColumn, err)
	} else if err != nil {
		return nil, fmt.Errorf("%w: no rows have a time, such as 07:30 or 2024-06-30 07:30, and a number: %w", d.NoTimes, err)
	}
	if f.Title = stamp.Title(data, f.Table.Line); f.Above.Line != f.Table.Line-1 {
		f.Above = table.Row{}
	}
	if !f.Table.Headless && f.Clock.mayBeData(f.Table) {
		return nil, notATime(f.Table.Line, f.Table.Headings[f.Clock.Columns[0]])
	}
	if f.Clock.finish != nil {
		if err := f.Clock.finish(); err != nil {
			return nil, err
		}
	}
	f.letHoursRunOn(given)
	f.Values = valueColumns(f.Table, f.Clock, f.Table.Sample)
	// A column that starts empty, as solar output does at night, may have numbers further down.
	for i, heading := range f.Table.Headings {
		if heading != "" && !slices.Contains(f.Clock.Columns, i) && f.startsEmptyAndHasNumber(i, d.Missing) {
			f.Values = append(f.Values, i)
		}
	}
	if slices.Sort(f.Values); len(f.Values) == 0 {
		return nil, fmt.Errorf("no column beside the times has numbers: the headings are %s", table.Some(f.Table.Headings))
	}
	return f, nil
}

func (f *File) startsEmptyAndHasNumber(column int, missing func(string) bool) bool {
	if column >= limits.ProfileColumns || slices.ContainsFunc(f.Table.Sample, func(row table.Row) bool { return !missing(row.Cell(column)) }) {
		return false
	}
	for row, err := range f.Table.Rows() {
		if err == nil && !missing(row.Cell(column)) {
			_, _, isNumber := table.Decimal(row.Cell(column))
			return isNumber
		}
	}
	return false
}

// Columns returns the headings of the columns of numbers.
func (f *File) Columns() []string {
	headings := make([]string, len(f.Values))
	for i, column := range f.Values {
		headings[i] = f.Table.Headings[column]
	}
	return headings
}

// notATime blames a cell.
func notATime(line int, cell string) error {
	return fmt.Errorf("line %d: %.40q is not a time like those of the other rows: correct or remove the row", line, cell)
}

var summaryWords = []string{"total", "totals", "grandtotal", "sum", "summe", "gesamt", "mean", "average", "min", "max"}

// isFooter recognises a total or a remark among the rows.
func isFooter(row table.Row) bool {
	cells := slices.DeleteFunc(slices.Clone(row.Cells), func(cell string) bool { return cell == "" })
	return slices.Contains(summaryWords, table.Key(cells[0])) || strings.HasPrefix(cells[0], "#") ||
		len(cells) == 1 && !strings.ContainsAny(cells[0][:1], "0123456789-")
}

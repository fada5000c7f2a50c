// Package profile reads a quantity that varies with time from a CSV file, by time of day or by timestamp.
package profile

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"chargesim.dev/chargesim/api/limits"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/input/internal/timed"
	"chargesim.dev/chargesim/workers/input/table"
)

// ErrNotProfile says that a file has no column of times, so it may be another kind of input.
var ErrNotProfile = errors.New("not a profile")

// Options add what a file may leave open.
type Options struct {
	// Column is the heading of the values. It may be empty if there is only one column of numbers.
	Column    string
	DateOrder v1alpha1.DateOrder
	// UTCOffset, such as +01:00, is the clock to which timestamps with an offset of their own are converted.
	UTCOffset string
	// Solar makes long gaps zero, since inverters log nothing at night.
	Solar bool
}

// File is a table with a time in each row. It is for one thread.
type File struct {
	rows *timed.File
	// day is set if each row holds a whole day.
	day []slot
}

var dialect = timed.Dialect{Parse: timed.ParseStart, Missing: table.Missing, NoTimes: ErrNotProfile}

// Open finds the times and the columns of numbers in a file, which may be compressed with gzip or bzip2.
func Open(data []byte) (*File, error) {
	rows, err := dialect.Open(data)
	if err != nil {
		return nil, err
	}
	rows.LetHoursRunOn()
	return &File{rows, daySlots(rows)}, nil
}

// Columns returns the headings of the columns of numbers. Those of a day in each row count as one.
func (f *File) Columns() []string {
	if f.day != nil {
		return append([]string{f.dayName()}, f.besideDay()...)
	}
	return f.rows.Columns()
}

// Read is Open and then File.Series.
func Read(data []byte, options Options) (*Series, error) {
	f, err := Open(data)
	if err != nil {
		return nil, err
	}
	return f.Series(options)
}

// slots returns the columns of the series that has a name.
func (f *File) slots(name string) ([]slot, error) {
	switch {
	case f.day != nil && (name == "" || name == f.dayName()):
		return f.day, nil
	case name != "":
		column := f.rows.Table.Named(name)
		if column < 0 || slices.Contains(f.rows.Clock.Columns, column) {
			return nil, fmt.Errorf("no column of numbers is headed %q: set column to one of %s", name, table.Some(f.Columns()))
		}
		return []slot{{column: column}}, nil
	case len(f.rows.Values) > 1:
		return nil, fmt.Errorf("the file has several columns of numbers: set column to one of %s", table.Some(f.Columns()))
	}
	return []slot{{column: f.rows.Values[0]}}, nil
}

// Series reads one column.
func (f *File) Series(options Options) (*Series, error) {
	slots, err := f.slots(options.Column)
	if err != nil {
		return nil, err
	}
	s := &Series{Findings: f.rows.Found.Clone(), Unit: f.headedUnit(slots[0].column)}
	if others := f.besideDay(); len(slots) > 1 && len(others) > 0 {
		s.Note("each row is read as a day, without the columns %s", table.Some(others))
	}
	if f.rows.Clock.Note != "" {
		s.Note("%s", f.rows.Clock.Note)
	}
	readings, err := f.readings(slots, s)
	if err != nil {
		return nil, err
	}
	if s.Dated = readings[0].Date.Month != 0; s.Dated {
		if err := timed.ResolveDates(readings, options.DateOrder); err != nil {
			return nil, err
		}
	}
	if err := s.convertZones(readings, options.UTCOffset); err != nil {
		return nil, err
	}
	slices.SortStableFunc(readings, func(a, b timed.Reading) int { return cmp.Compare(a.At, b.At) })
	if err := f.checkNotEvents(readings, s); err != nil {
		return nil, err
	}
	f.noteUnevenRanges(readings, s)
	f.noteUnmetEnds(s)
	return s, s.fill(readings, f.rows.Clock, options.Solar)
}

// readings leaves the value of a row that has none as NaN.
func (f *File) readings(slots []slot, s *Series) (readings []timed.Reading, err error) {
	column := slots[0].column
	heading, zone := f.rows.Table.Headings[column], ""
	numbers := numberReader{table: f.rows.Table, unitColumn: f.unitColumn(column)}
	if key := table.Key(f.rows.Table.Headings[f.rows.Clock.Columns[0]]); strings.HasSuffix(key, "utc") || strings.HasPrefix(key, "utc") {
		zone = "utc"
	}
	for row, err := range f.rows.Table.Rows() {
		if err != nil {
			return nil, err
		}
		at, ok := f.rows.Clock.Read(row)
		if !ok && timed.IsFooter(row) {
			s.DropAt("a total or a remark", fmt.Sprintf("line %d", row.Line))
			continue
		}
		if !ok || len(readings) > 0 && (at.Date.Month == 0) != (readings[0].Date.Month == 0) {
			return nil, timed.NotATime(row.Line, row.Cell(f.rows.Clock.Columns[0]))
		}
		at.Zone = cmp.Or(at.Zone, zone)
		if len(readings)+len(slots) > limits.ProfileRows {
			return nil, fmt.Errorf("the file has more than %d rows, with one for each time: cut it to the days you need", limits.ProfileRows)
		}
		for _, slot := range slots {
			value, err := numbers.read(row, slot.column)
			if err != nil {
				return nil, fmt.Errorf("line %d: %w", row.Line, err)
			}
			stamp := at
			stamp.Clock += slot.clock
			readings = append(readings, timed.Reading{Stamp: stamp, At: stamp.Clock, Value: value, Line: row.Line})
		}
	}
	if !slices.ContainsFunc(readings, func(r timed.Reading) bool { return !math.IsNaN(r.Value) }) {
		return nil, fmt.Errorf("the column %.40q has no numbers: set column to one of %s", heading, table.Some(f.Columns()))
	}
	if written := unitOf(numbers.unit); written != "" {
		if s.Unit != "" && s.Unit != SomeEnergy && s.Unit != written {
			s.Note("the column is headed %s, but its rows say %s, which is taken", s.Unit, written)
		}
		s.Unit = written
	}
	return readings, nil
}

// noteUnevenRanges warns where a count in a long band would pass for a high rate. The readings are in order.
func (f *File) noteUnevenRanges(readings []timed.Reading, s *Series) {
	if s.Dated || strings.HasSuffix(s.Unit, "Wh") || !strings.ContainsAny(f.rows.Table.Sample[0].Cell(f.rows.Clock.Columns[0]), "-–") {
		return
	}
	if spacing := newStepLengths(readings, usualStep(readings), false, false); spacing.usualGaps() < len(spacing.times)-1 {
		s.Note("the ranges are uneven, and each value holds until the next range starts: if it is a range's total, divide it by the hours")
	}
}

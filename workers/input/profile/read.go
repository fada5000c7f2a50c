// Package profile reads a quantity that varies with time from a CSV file, by time of day or by timestamp.
package profile

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/input/internal/stamp"
	"chargesim.dev/chargesim/workers/input/internal/timed"
	"chargesim.dev/chargesim/workers/input/table"
	"chargesim.dev/chargesim/workers/internal/wallclock"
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
	// TimeZone is the IANA name of the city's clock. It takes the place of UTCOffset.
	TimeZone string
	// Times says how to read the file's own times.
	Times v1alpha1.FileTimes
	// Solar makes long gaps zero, since inverters log nothing at night.
	Solar bool
}

// File is a table with a time in each row. It is for one thread.
type File struct {
	rows *timed.File
	// day is set if each row holds a whole day.
	day []timed.Slot
	// data is kept, since other Times than those that it was opened with may find another table in it.
	data  []byte
	times v1alpha1.FileTimes
}

var dialect = timed.Dialect{Missing: table.Missing, NoTimes: ErrNotProfile}

// Open finds the times and the columns of numbers in a file, which may be compressed with gzip or bzip2.
func Open(data []byte) (*File, error) { return open(data, v1alpha1.FileTimes{}) }

func open(data []byte, times v1alpha1.FileTimes) (*File, error) {
	rows, err := dialect.Open(data, times)
	if err != nil {
		return nil, err
	}
	return &File{rows, daySlots(rows), data, times}, nil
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
	f, err := open(data, options.Times)
	if err != nil {
		return nil, err
	}
	return f.Series(options)
}

// slots returns the columns of the series that has a name.
func (f *File) slots(name string) ([]timed.Slot, error) {
	switch {
	case f.day != nil && (name == "" || name == f.dayName()):
		return f.day, nil
	case name != "":
		column := f.rows.Table.Named(name)
		if column < 0 || slices.Contains(f.rows.Clock.Columns, column) {
			return nil, fmt.Errorf("no column of numbers is headed %q: set column to one of %s", name, table.Some(f.Columns()))
		}
		return []timed.Slot{{Column: column}}, nil
	case len(f.rows.Values) > 1:
		return nil, fmt.Errorf("the file has several columns of numbers: set column to one of %s", table.Some(f.Columns()))
	}
	return []timed.Slot{{Column: f.rows.Values[0]}}, nil
}

// Series reads one column.
func (f *File) Series(options Options) (*Series, error) {
	if options.Times != f.times {
		return Read(f.data, options)
	}
	slots, err := f.slots(options.Column)
	if err != nil {
		return nil, err
	}
	city, err := options.city()
	if err != nil {
		return nil, err
	}
	column := slots[0].Column
	numbers := numberReader{table: f.rows.Table, unitColumn: f.rows.UnitColumn(column, len(f.Columns()) == 1, kinds...)}
	read, err := f.rows.Read(timed.Query{Slots: slots, Value: numbers.read, DateOrder: options.DateOrder, City: city})
	if err != nil {
		return nil, err
	}
	if !slices.ContainsFunc(read.Points, timed.Point.HasValue) {
		return nil, fmt.Errorf("the column %.40q has no numbers: set column to one of %s", f.rows.Table.Headings[column], table.Some(f.Columns()))
	}
	s := &Series{Dated: read.Dated, Step: read.Step, Findings: read.Findings, zone: city, weekly: !options.Solar && !f.rows.Clock.NoYear}
	s.Unit, s.UnitNotes = f.headedUnit(column)
	if written := unitOf(numbers.unit); written != "" {
		if s.Unit != "" && s.Unit != SomeEnergy && s.Unit != written {
			s.Note("the column is headed %s, but its rows say %s, which is taken", s.Unit, written)
		}
		s.Unit = written
	}
	if others := f.besideDay(); len(slots) > 1 && len(others) > 0 {
		s.Note("each row is read as a day, without the columns %s", table.Some(others))
	}
	if err := s.noteZone(read, options); err != nil {
		return nil, err
	}
	if err := f.checkNotEvents(read.Points, s); err != nil {
		return nil, err
	}
	f.noteUnevenRanges(read.Points, s)
	f.noteUnmetEnds(s)
	return s, s.fill(read.Points, f.rows, options.Solar)
}

// city returns the clock to which times are converted, or the zero Zone.
func (o *Options) city() (wallclock.Zone, error) {
	if o.TimeZone == "" && o.UTCOffset != "" {
		return stamp.ParseZone(o.UTCOffset)
	}
	return wallclock.Load(o.TimeZone)
}

// noteZone says where the times were not converted as the file and the options together would suggest.
func (s *Series) noteZone(read *timed.Series, options Options) error {
	converted := read.Dated && (options.TimeZone != "" || options.UTCOffset != "")
	switch {
	case options.UTCOffset != "" && (!read.Dated || read.Zone == ""):
		return fmt.Errorf("line %d has no date with an offset from UTC, so it cannot be converted: remove utcOffset, or add UTC to the heading", read.Points[0].Line)
	case options.UTCOffset != "" && options.TimeZone != "":
		s.Note("utcOffset is ignored, since the run's timeZone gives the city's clock")
	case read.Zone != "" && !read.Dated:
		s.Note("times of day are read as they are written, in the zone %s: if the city's clock differs, write them in that", read.Zone)
	case read.Zone != "" && !converted:
		s.Note("times are read as they are written, in the zone %s: if the city's clock differs, set timeZone or utcOffset", read.Zone)
	}
	return nil
}

// noteUnevenRanges warns where a count in a long band would pass for a high rate.
func (f *File) noteUnevenRanges(points []timed.Point, s *Series) {
	if s.Dated || strings.HasSuffix(s.Unit, "Wh") || !strings.ContainsAny(f.rows.Table.Sample[0].Cell(f.rows.Clock.Columns[0]), "-–") {
		return
	}
	if spacing := newStepLengths(points, s.Step, false, false); spacing.usualGaps() < len(spacing.times)-1 {
		s.Note("the ranges are uneven, and each value holds until the next range starts: if it is a range's total, divide it by the hours")
	}
}

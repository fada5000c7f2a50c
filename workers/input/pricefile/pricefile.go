// Package pricefile reads prices or carbon intensity from a CSV file of times, as markets and operators publish them.
// Unlike a profile, its values may be negative, and the hour that the clocks repeat has a value of its own.
package pricefile

import (
	"bytes"
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"

	"chargesim.dev/chargesim/api/limits"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/input/internal/timed"
	"chargesim.dev/chargesim/workers/input/table"
	"chargesim.dev/chargesim/workers/internal/wallclock"
)

// Options add what a file may leave open.
type Options struct {
	// Column is a heading, or a part that only one has. It may be empty if there is only one column of numbers.
	Column    string
	DateOrder v1alpha1.DateOrder
	// City is the clock of times that state none.
	City wallclock.Zone
}

// File is a table with a time in each row. It is for one thread.
type File struct{ *timed.File }

var dialect = timed.Dialect{Parse: parseStart, Missing: missing, Clean: withoutSigns, NoTimes: errors.New("not a table of times and values")}

var currencySign = regexp.MustCompile(`(?m)[€$£¥][ \x{a0}]?(-?\d)|(\d)[ \x{a0}]?[€$£¥]([,;|"\t\r]|$)`)

// withoutSigns removes the currency that a spreadsheet puts beside each number, as in €0.12 or 0,12 €.
func withoutSigns(text []byte) []byte {
	// The pattern is too slow to run over a large file for nothing.
	if !slices.ContainsFunc([]string{"€", "$", "£", "¥"}, func(sign string) bool { return bytes.Contains(text, []byte(sign)) }) {
		return text
	}
	return currencySign.ReplaceAll(text, []byte("$1$2$3"))
}

// Open finds the times and the columns of numbers in a file, which may be compressed.
func Open(data []byte) (File, error) {
	f, err := dialect.Open(data)
	return File{f}, err
}

// Read is Open and then File.Series.
func Read(data []byte, options Options) (*Series, error) {
	f, err := Open(data)
	if err != nil {
		return nil, err
	}
	return f.Series(options)
}

var priceHeading = regexp.MustCompile(`price|preis|prix|precio|prezzo|prijs|value(inc|exc)vat|carbonintensity`)

// IsPrices tells such a file from a profile of power or demand, by its first column of numbers.
func (f File) IsPrices() bool {
	heading := f.Columns()[0]
	return unitOf(heading) != unit{} || priceHeading.MatchString(table.Key(heading))
}

// Series reads one column.
func (f File) Series(options Options) (*Series, error) {
	column, err := f.column(options.Column)
	if err != nil {
		return nil, err
	}
	s := &Series{Findings: f.Found.Clone(), heading: f.Table.Headings[column]}
	if s.unit = unitOf(s.heading); f.Clock.Note != "" {
		s.Note("%s", f.Clock.Note)
	}
	rows, err := f.rows(column, s)
	if err != nil {
		return nil, err
	}
	if s.Dated = rows[0].Date.Month != 0; s.Dated {
		if err := f.resolveDates(rows, options.DateOrder); err != nil {
			return nil, err
		}
	}
	f.toStarts(rows, s)
	points, err := f.place(rows, options.City, s)
	if err != nil {
		return nil, err
	}
	return s, s.fill(points)
}

// column takes the closest kind of match that some heading has.
func (f File) column(name string) (int, error) {
	key, problem := table.Key(name), "the file has several columns of numbers"
	for _, matches := range []func(column int) bool{
		func(column int) bool { return name == "" || f.Table.Headings[column] == name },
		func(column int) bool { return key != "" && slices.Contains(f.Table.Measures(key), column) },
		func(column int) bool { return key != "" && strings.Contains(table.Key(f.Table.Headings[column]), key) },
	} {
		found := slices.DeleteFunc(slices.Clone(f.Values), func(column int) bool { return !matches(column) })
		if len(found) == 1 {
			return found[0], nil
		}
		if len(found) > 1 {
			if name != "" {
				problem = fmt.Sprintf("several headings have %q", name)
			}
			return 0, f.choose(problem, found)
		}
	}
	return 0, f.choose(fmt.Sprintf("no column of numbers is headed %q", name), f.Values)
}

func (f File) choose(problem string, columns []int) error {
	var names []string
	for _, column := range columns[:min(len(columns), limits.ProfileColumns)] {
		names = append(names, fmt.Sprintf("%.80q", f.Table.Headings[column]))
	}
	if more := len(columns) - len(names); more > 0 {
		names = append(names, fmt.Sprintf("%d more", more))
	}
	return fmt.Errorf("%s: set column to one of %s, or to a part that only it has", problem, strings.Join(names, ", "))
}

// missing adds ENTSO-E's "not expected".
func missing(cell string) bool { return table.Missing(cell) || strings.EqualFold(cell, "n/e") }

// rows leaves the value of a row that has none as NaN.
func (f File) rows(column int, s *Series) (rows []timed.Reading, err error) {
	for row, err := range f.Table.Rows() {
		if err != nil {
			return nil, err
		}
		stamp, ok := f.Clock.Read(row)
		if !ok && timed.IsFooter(row) {
			s.DropAt("a total or a remark", line(row.Line))
			continue
		}
		if !ok || len(rows) > 0 && (stamp.Date.Month == 0) != (rows[0].Date.Month == 0) {
			return nil, timed.NotATime(row.Line, row.Cell(f.Clock.Columns[0]))
		}
		if len(rows) >= limits.ProfileRows {
			return nil, fmt.Errorf("the file has more than %d rows: cut it to the days you need", limits.ProfileRows)
		}
		value, err := f.value(row.Cell(column), column, s)
		if err != nil {
			return nil, fmt.Errorf("line %d: %w", row.Line, err)
		}
		rows = append(rows, timed.Reading{Stamp: stamp, At: stamp.Clock, Value: value, Line: row.Line})
	}
	if len(rows) == 0 {
		return nil, errors.New("the file has no rows below its headings: download it again")
	}
	return rows, nil
}

var currencyCode = regexp.MustCompile(`^[A-Z]{3}$`)

// largestValue keeps the sum of a column finite.
const largestValue = 1e18

func (f File) value(cell string, column int, s *Series) (float64, error) {
	if missing(cell) {
		return math.NaN(), nil
	}
	value, suffix, err := f.Table.Number(cell, column)
	if err != nil && !errors.Is(err, table.ErrNotANumber) {
		return 0, err
	}
	if suffix != "" && !currencyCode.MatchString(suffix) {
		switch written := unitOf(suffix); {
		case written == unit{}:
			err = table.ErrNotANumber
		case s.unit != unit{} && s.unit != written:
			return 0, fmt.Errorf("%.40q is in another unit than the heading or the rows above it: use one unit for the whole column", cell)
		default:
			s.unit = written
		}
	}
	if err != nil || math.Abs(value) > largestValue {
		return 0, fmt.Errorf("%.40q in the column %.40q is not a usable number: correct it, or leave it empty", cell, s.heading)
	}
	return value, nil
}

func line(number int) string { return fmt.Sprintf("line %d", number) }

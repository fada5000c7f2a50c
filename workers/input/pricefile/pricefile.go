// Package pricefile reads prices or carbon intensity from a CSV file of times, as markets and operators publish them.
// Unlike a profile, its values may be negative, and the hour that the clocks repeat has a value of its own.
package pricefile

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"

	"chargesim.dev/chargesim/api/limits"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/input/internal/measure"
	"chargesim.dev/chargesim/workers/input/internal/timed"
	"chargesim.dev/chargesim/workers/input/table"
	"chargesim.dev/chargesim/workers/internal/wallclock"
)

// Options add what a file may leave open.
type Options struct {
	// Column is a heading, or a part that only one has. It may be empty if there is only one column of numbers.
	Column    string
	DateOrder v1alpha1.DateOrder
	// TimeZone is the IANA name of the city's clock, or "".
	TimeZone string
}

// File is a table with a time in each row. It is for one thread.
type File struct{ rows *timed.File }

var dialect = timed.Dialect{Missing: missing, Clean: withoutSigns, NoTimes: errors.New("not a table of times and values")}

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
func Open(data []byte, times v1alpha1.FileTimes) (File, error) {
	f, err := dialect.Open(data, times)
	return File{f}, err
}

// Columns returns the headings of the columns of numbers.
func (f File) Columns() []string { return f.rows.Columns() }

var priceHeading = regexp.MustCompile(`price|preis|prix|precio|prezzo|prijs|pris|value(inc|exc)vat|carbonintensity|^(rrp|moer|pun)$|lmp`)

var kinds = []measure.Kind{measure.Price, measure.Carbon}

// IsPrices tells a column of prices or carbon intensity from one of power or demand, by its heading and its unit.
func (f File) IsPrices(name string) bool {
	column, err := f.column(name)
	return err == nil && (f.rows.HeadedUnit(column, kinds...).Kind != measure.None || f.unitColumn(column) >= 0 ||
		priceHeading.MatchString(table.Key(f.rows.Table.Headings[column])))
}

func (f File) unitColumn(column int) int {
	return f.rows.UnitColumn(column, len(f.rows.Values) == 1, kinds...)
}

// Series reads one column.
func (f File) Series(options Options) (*Series, error) {
	column, err := f.column(options.Column)
	if err != nil {
		return nil, err
	}
	city, err := wallclock.Load(options.TimeZone)
	if err != nil {
		return nil, err
	}
	s := &Series{heading: f.rows.Table.Headings[column], unit: f.rows.HeadedUnit(column, kinds...), city: city, noYear: f.rows.Clock.NoYear}
	values := valueReader{table: f.rows.Table, series: s, unitColumn: f.unitColumn(column)}
	read, err := f.rows.Read(timed.Query{Slots: []timed.Slot{{Column: column}}, Value: values.read, DateOrder: options.DateOrder, City: city, Elapsed: true})
	if err != nil {
		return nil, err
	}
	s.Dated, s.Step, s.Findings, s.stated = read.Dated, read.Step, read.Findings, read.Zone != ""
	s.firstWritten = read.FirstWritten
	return s, s.fill(read.Points, f.rows)
}

// column takes the closest kind of match that some heading has.
func (f File) column(name string) (int, error) {
	key, problem := table.Key(name), "the file has several columns of numbers"
	for _, matches := range []func(column int) bool{
		func(column int) bool { return name == "" || f.rows.Table.Headings[column] == name },
		func(column int) bool { return key != "" && slices.Contains(f.rows.Table.Measures(key), column) },
		func(column int) bool {
			return key != "" && strings.Contains(table.Key(f.rows.Table.Headings[column]), key)
		},
	} {
		found := slices.DeleteFunc(slices.Clone(f.rows.Values), func(column int) bool { return !matches(column) })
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
	return 0, f.choose(fmt.Sprintf("no column of numbers is headed %q", name), f.rows.Values)
}

func (f File) choose(problem string, columns []int) error {
	var names []string
	for _, column := range columns[:min(len(columns), limits.ProfileColumns)] {
		names = append(names, fmt.Sprintf("%.80q", f.rows.Table.Headings[column]))
	}
	if more := len(columns) - len(names); more > 0 {
		names = append(names, fmt.Sprintf("%d more", more))
	}
	return fmt.Errorf("%s: set column to one of %s, or to a part that only it has", problem, strings.Join(names, ", "))
}

// missing adds ENTSO-E's "not expected".
func missing(cell string) bool { return table.Missing(cell) || strings.EqualFold(cell, "n/e") }

var currencyCode = regexp.MustCompile(`^[A-Z]{3}$`)

// largestValue keeps the sum of a column finite.
const largestValue = 1e18

// valueReader reads the cells of a series, which must all be in one unit.
type valueReader struct {
	table      *table.Table
	series     *Series
	unitColumn int
	// last is the unit as the last cell with one wrote it.
	last string
}

// read returns NaN for a cell without a value.
func (v *valueReader) read(row table.Row, column int) (float64, error) {
	cell := row.Cell(column)
	if missing(cell) {
		return math.NaN(), nil
	}
	value, suffix, err := v.table.Number(cell, column)
	if err != nil && !errors.Is(err, table.ErrNotANumber) {
		return 0, err
	}
	if currencyCode.MatchString(suffix) {
		suffix = ""
	}
	if text := cmp.Or(suffix, row.Cell(v.unitColumn)); text != "" && text != v.last {
		stated, written := &v.series.unit, measure.Read(text)
		switch isRate := slices.Contains(kinds, written.Kind); {
		case !isRate && suffix != "":
			err = table.ErrNotANumber
		case !isRate:
		case stated.Kind != measure.None && stated.Unit != written.Unit && (v.last != "" || suffix != "" && !stated.InTitle):
			return 0, fmt.Errorf("%.40q is in another unit than the heading or the rows above it: use one unit for the whole column", cell)
		default:
			written.Plain = written.Plain && suffix != ""
			*stated, v.last = timed.StatedUnit{Reading: written, Where: fmt.Sprintf("the unit %.40q", text)}, text
		}
	}
	if err != nil || math.Abs(value) > largestValue {
		return 0, fmt.Errorf("%.40q in the column %.40q is not a usable number: correct it, or leave it empty", cell, v.series.heading)
	}
	return value, nil
}

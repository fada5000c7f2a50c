package zonefile

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"chargesim.dev/chargesim/api/limits"
	"chargesim.dev/chargesim/workers/input/findings"
	"chargesim.dev/chargesim/workers/input/table"
)

// Headings returns the names of the columns or properties.
func (f *File) Headings() []string { return f.table.Headings }

// Weights returns each zone's number in a column, or 1 for all if none is named. One that is dropped weighs zero.
func (f *File) Weights(heading string, found *findings.Findings) ([]float64, error) {
	column, err := -1, error(nil)
	if heading == "" {
		found.Note("no column is set, so all places weigh the same; the file has %s", table.Some(f.table.Headings))
	} else if column, err = Column(f.table, "column", heading); err != nil {
		return nil, err
	}
	weights := make([]float64, 0, len(f.Zones))
	var sum float64
	for zone, row := range f.rows {
		z, weight := &f.Zones[zone], 1.0
		switch {
		case z.labelledTotal && z.Points == nil:
			found.DropAt("a total", f.Where(zone))
			weight = 0
		case column < 0:
		case table.Missing(row.Cell(column)):
			found.DropAt("having no weight", f.Where(zone))
			weight = 0
		default:
			if weight, err = Weight(f.table, row, column); err != nil {
				return nil, fmt.Errorf("%s: %w", f.Where(zone), err)
			}
		}
		// A spreadsheet may add up the coordinates too, and a real place may be named Total.
		if z.labelledTotal && weight > 0 && zone > 1 && math.Abs(weight-sum) <= float64(sum/1000) {
			found.DropAt("a total", f.Where(zone))
			weight = 0
		}
		weights, sum = append(weights, weight), sum+weight
	}
	if slices.Max(weights) == 0 {
		return nil, fmt.Errorf("no place has a weight above zero: set column to another of %s", table.Some(f.table.Headings))
	}
	return weights, nil
}

// Column returns the one column with the heading that a field of the manifest gives.
func Column(t *table.Table, field, heading string) (int, error) {
	column := t.Named(heading)
	if column < 0 {
		return 0, fmt.Errorf("the file has no %q: set %s to one of %s", heading, field, table.Some(t.Headings))
	}
	if slices.Contains(t.Headings[column+1:], t.Headings[column]) {
		return 0, fmt.Errorf("two columns are headed %.40q: rename one", t.Headings[column])
	}
	if alike := t.Measures(table.Key(heading)); t.Headings[column] != heading && len(alike) > 1 {
		return 0, fmt.Errorf("%q may be %.40q or %.40q: set %s to one of them", heading, t.Headings[alike[0]], t.Headings[alike[1]], field)
	}
	return column, nil
}

// Weight reads a cell that must be a number or a percentage, and not negative.
func Weight(t *table.Table, row table.Row, column int) (float64, error) {
	cell := row.Cell(column)
	weight, unit, err := t.Number(cell, column)
	if err != nil && !errors.Is(err, table.ErrNotANumber) {
		return 0, err
	}
	if err != nil || unit != "" && unit != "%" || weight < 0 || weight > limits.Weight {
		return 0, fmt.Errorf("%.40q in %.40q is no weight: write a plain number from 0 to %g, or leave it empty",
			cell, t.Headings[column], float64(limits.Weight))
	}
	if unit == "%" {
		weight /= 100
	}
	return weight, nil
}

// IsTotal recognises the label of a row or column that sums up the others.
func IsTotal(cell string) bool {
	return slices.Contains([]string{"total", "totals", "grandtotal", "sum", "summe", "gesamt", "insgesamt"}, table.Key(cell))
}

// Package zonetable reads the columns and cells that tables of zones and origin-destination tables have in common.
package zonetable

import (
	"errors"
	"fmt"
	"slices"

	"chargesim.dev/chargesim/api/limits"
	"chargesim.dev/chargesim/workers/input/table"
)

// Column returns the column with a heading that the user gave. It fails if no column or several columns match, and the
// error names field, the manifest's field that holds the heading.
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

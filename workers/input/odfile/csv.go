package odfile

import (
	"errors"
	"fmt"
	"slices"

	"chargesim.dev/chargesim/api/limits"
	"chargesim.dev/chargesim/workers/input/internal/zonetable"
	"chargesim.dev/chargesim/workers/input/table"
)

func (f *File) readCSV(data []byte, options Options) error {
	data, _, err := table.Text(data, limits.InputBytes, &f.Findings)
	if err != nil {
		return err
	}
	// Headings that are recognised win over a title or a row that merely has the right shape.
	t, err := table.Open(data, func(t *table.Table) bool {
		return !t.Headless && origins.in(t, options.Origin) && destinations.in(t, options.Destination)
	})
	if err == nil {
		return f.readLong(t, options)
	}
	if t, err = table.Open(data, hasShape); err != nil {
		return fmt.Errorf("the table needs columns of origins, destinations and flows, or the same zones along both sides of a matrix: %w", err)
	}
	if t.Headless || !isMatrix(t.Headings, t.Sample) {
		return f.readLong(t, options)
	}
	if options != (Options{}) {
		return errors.New("the table is a matrix with a row for each origin: remove origin, destination and column")
	}
	return f.readMatrix(t)
}

func isNumber(cell string) bool {
	_, unit, ok := table.Decimal(cell)
	return ok && (unit == "" || unit == "%")
}

// hasShape accepts a matrix, or at least three columns with numbers in them.
func hasShape(t *table.Table) bool {
	if len(t.Sample) == 0 {
		return false
	}
	first := t.Sample[0]
	if t.Headless {
		return len(first.Cells) == 3 && first.Cells[0] != "" && isNumber(first.Cells[2]) && !isMatrix(first.Cells, t.Sample[1:])
	}
	return isMatrix(t.Headings, t.Sample) ||
		len(t.Headings) >= 3 && t.Headings[1] != "" && t.Headings[2] != "" && slices.ContainsFunc(first.Cells, isNumber)
}

// isMatrix reports whether a table is a square matrix: most rows start with one of the headings, no heading starts two
// rows, and each row's second cell is a number or missing.
func isMatrix(headings []string, rows []table.Row) bool {
	if len(headings) < 3 || isNumber(headings[0]) {
		return false
	}
	named := map[string]bool{}
	for _, row := range rows {
		if named[row.Cell(0)] || !isNumber(row.Cell(1)) && !table.Missing(row.Cell(1)) {
			return false
		}
		if slices.Contains(headings[1:], row.Cell(0)) {
			named[row.Cell(0)] = true
		}
	}
	return 2*len(named) > len(rows)
}

func (f *File) readMatrix(t *table.Table) error {
	f.Note("the table is a matrix, and its rows are taken as the origins")
	totals := make([]bool, len(t.Headings))
	for i, heading := range t.Headings {
		if totals[i] = i > 0 && zonetable.IsTotal(heading); totals[i] {
			f.dropAt("a total", t.Line)
		}
	}
	for row, err := range t.Rows() {
		if err != nil {
			return err
		}
		if zonetable.IsTotal(row.Cell(0)) {
			f.dropAt("a total", row.Line)
			continue
		}
		for column := 1; column < min(len(row.Cells), len(t.Headings)); column++ {
			// A matrix leaves its zeros blank.
			if totals[column] || row.Cell(column) == "" {
				continue
			}
			if err := f.addCell(t, row, row.Cell(0), t.Headings[column], column); err != nil {
				return err
			}
		}
	}
	return nil
}

func (f *File) readLong(t *table.Table, options Options) error {
	from, to, err := f.zoneColumns(t, options)
	if err != nil {
		return err
	}
	column, err := f.flowColumn(t, options.Column, from, to)
	if err != nil {
		return err
	}
	for row, err := range t.Rows() {
		switch {
		case err != nil:
		case zonetable.IsTotal(row.Cell(from)) || zonetable.IsTotal(row.Cell(to)):
			f.dropAt("a total", row.Line)
		case column < 0:
			err = f.add(row.Cell(from), row.Cell(to), 1, row.Line)
		default:
			err = f.addCell(t, row, row.Cell(from), row.Cell(to), column)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (f *File) addCell(t *table.Table, row table.Row, from, to string, column int) error {
	if table.Missing(row.Cell(column)) {
		f.dropAt("having no flow", row.Line)
		return nil
	}
	weight, err := zonetable.Weight(t, row, column)
	if err != nil {
		return fmt.Errorf("line %d: %w", row.Line, err)
	}
	return f.add(from, to, weight, row.Line)
}

package zonefile

import (
	"fmt"
	"math"
	"slices"

	"chargesim.dev/chargesim/workers/input/findings"
	"chargesim.dev/chargesim/workers/input/internal/zonetable"
	"chargesim.dev/chargesim/workers/input/table"
)

// censusCodes stand for no value in the German census of 2011. That of 2022 has a dash.
var censusCodes = []string{"-1", "-9"}

// missing reports whether a cell has no value.
func (f *File) missing(cell string) bool {
	return table.Missing(cell) || f.census && slices.Contains(censusCodes, cell)
}

// Headings returns the names of the columns or properties.
func (f *File) Headings() []string { return f.table.Headings }

// Weights returns each zone's number in the column with the given heading, or 1 for each zone if heading is empty. A
// total, or a zone with an empty cell, gets zero and is recorded in found as dropped.
func (f *File) Weights(heading string, found *findings.Findings) ([]float64, error) {
	column, err := -1, error(nil)
	if heading == "" {
		found.Note("no column is set, so all places weigh the same; the file has %s", table.Some(f.table.Headings))
	} else if column, err = zonetable.Column(f.table, "column", heading); err != nil {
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
		case f.missing(row.Cell(column)):
			found.DropAt("having no weight", fmt.Sprintf("%s, in %.40q", f.Where(zone), f.table.Headings[column]))
			if weight = 0; f.census && row.Cell(column) != "" {
				found.Note("a census grid has -1, -9 or a dash for a cell that is empty or kept secret, so such a cell has no weight")
			}
		default:
			if weight, err = zonetable.Weight(f.table, row, column); err != nil {
				return nil, fmt.Errorf("%s: %w", f.Where(zone), err)
			}
		}
		// A row labelled as a total may have a position, if a spreadsheet summed the coordinates too, or it may be a
		// real place named Total. It is dropped only if its weight is the sum of the rows above.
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

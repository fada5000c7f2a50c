package zonefile

import (
	"fmt"
	"slices"

	"golang.org/x/text/unicode/norm"

	"chargesim.dev/chargesim/workers/input/internal/zonetable"
	"chargesim.dev/chargesim/workers/input/table"
)

// Named returns, for each name, the indexes of the zones that have it in the column with the given heading. If heading
// is empty, it uses the column that holds the most of the names. There must be at least one name, and all must be in
// Unicode's composed form (NFC).
func (f *File) Named(names []string, heading string) (zones [][]int, err error) {
	indexes := make(map[string]int, len(names))
	for i, name := range names {
		indexes[name] = i
	}
	candidates := f.bestColumns(indexes)
	if heading != "" {
		column, err := zonetable.Column(f.table, "zoneKey", heading)
		if err != nil {
			return nil, err
		}
		candidates = []int{column}
	}
	for _, column := range candidates {
		other := f.zonesBy(column, indexes)
		if zones != nil && !slices.EqualFunc(zones, other, slices.Equal) {
			return nil, fmt.Errorf("several properties have the table's zones: set zoneKey to one of %s", f.headings(candidates))
		}
		zones = other
	}
	if !slices.ContainsFunc(zones, func(found []int) bool { return found != nil }) {
		return nil, fmt.Errorf("none of the table's zones, such as %.40q, is named here: check that the two files belong together, and that zoneKey, if set, is the right one of %s",
			names[0], table.Some(f.table.Headings))
	}
	return zones, nil
}

func (f *File) headings(columns []int) string {
	headings := make([]string, len(columns))
	for i, column := range columns {
		headings[i] = f.table.Headings[column]
	}
	return table.Some(headings)
}

// bestColumns returns the columns that hold the most distinct names, or nil if no column holds any.
func (f *File) bestColumns(indexes map[string]int) (best []int) {
	seen, counts, most := map[[2]int]bool{}, make([]int, len(f.table.Headings)), 1
	for _, row := range f.rows {
		for column := range counts {
			if name, used := indexes[norm.NFC.String(row.Cell(column))]; used && !seen[[2]int{column, name}] {
				seen[[2]int{column, name}] = true
				counts[column]++
				most = max(most, counts[column])
			}
		}
	}
	for column, count := range counts {
		if count == most {
			best = append(best, column)
		}
	}
	return best
}

func (f *File) zonesBy(column int, indexes map[string]int) [][]int {
	zones := make([][]int, len(indexes))
	for zone, row := range f.rows {
		if name, used := indexes[norm.NFC.String(row.Cell(column))]; used {
			zones[name] = append(zones[name], zone)
		}
	}
	return zones
}

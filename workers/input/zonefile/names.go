package zonefile

import (
	"fmt"
	"slices"

	"golang.org/x/text/unicode/norm"

	"chargesim.dev/chargesim/workers/input/table"
)

// Named returns the zones that have each of some names under a heading. Without one it takes the column that has the
// most of the names. They must be in Unicode's composed form.
func (f *File) Named(names []string, heading string) (zones [][]int, err error) {
	indexes := make(map[string]int, len(names))
	for i, name := range names {
		indexes[name] = i
	}
	candidates := f.bestColumns(indexes)
	if heading != "" {
		column, err := Column(f.table, "zoneKey", heading)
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

// bestColumns returns those that have the most different names, if that is any.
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

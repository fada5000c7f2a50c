package odfile

import (
	"errors"
	"fmt"
	"regexp"
	"slices"

	"chargesim.dev/chargesim/workers/input/internal/zonetable"
	"chargesim.dev/chargesim/workers/input/table"
)

// side is one end of the flows: its field in the manifest, and the keys of its usual headings.
type side struct {
	field string
	keys  *regexp.Regexp
}

const zoneWord = `(taz|zone|area|tract)?(id|code|name|no)?$`

var (
	origins      = side{"origin", regexp.MustCompile(`^(o|orig|origin|from|source|home|residence|geocode1|hgeocode)` + zoneWord)}
	destinations = side{"destination", regexp.MustCompile(`^(d|dest|destination|to|target|work|workplace|geocode2|wgeocode)` + zoneWord)}
)

func (s side) recognised(t *table.Table) (columns []int) {
	for i, heading := range t.Headings {
		if s.keys.MatchString(table.Key(heading)) {
			columns = append(columns, i)
		}
	}
	return columns
}

func (s side) in(t *table.Table, heading string) bool {
	return heading != "" && t.Named(heading) >= 0 || s.recognised(t) != nil
}

// column returns the column with the given heading, or if that is empty the column with a usual heading, or else -1.
func (s side) column(t *table.Table, heading string) (int, error) {
	if heading != "" {
		return zonetable.Column(t, s.field, heading)
	}
	return onlyOne(t, s.field, s.recognised(t))
}

func onlyOne(t *table.Table, field string, columns []int) (int, error) {
	switch len(columns) {
	case 0:
		return -1, nil
	case 1:
		return columns[0], nil
	}
	headings := make([]string, len(columns))
	for i, column := range columns {
		headings[i] = t.Headings[column]
	}
	return 0, fmt.Errorf("several columns would do: set %s to one of %s", field, table.Some(headings))
}

func (f *File) zoneColumns(t *table.Table, options Options) (from, to int, err error) {
	if from, err = origins.column(t, options.Origin); err != nil {
		return 0, 0, err
	}
	if to, err = destinations.column(t, options.Destination); err != nil {
		return 0, 0, err
	}
	switch known := max(from, to); {
	case from >= 0 && from == to:
		return 0, 0, errors.New("origin and destination are the same column: set both")
	case min(from, to) >= 0:
		return from, to, nil
	case known > 1 || t.Headings[0] == "":
		return 0, 0, fmt.Errorf("the columns of the zones are not recognised: set origin and destination to two of %s", table.Some(t.Headings))
	case from == 1 || to == 0:
		from, to = 1, 0
	default:
		from, to = 0, 1
	}
	f.Note("%.40q is taken as the origin and %.40q as the destination", t.Headings[from], t.Headings[to])
	return from, to, nil
}

// flowColumn returns the column of the flows, or -1 for a table with no numbers, in which each row is one person.
func (f *File) flowColumn(t *table.Table, heading string, from, to int) (int, error) {
	if heading != "" {
		column, err := zonetable.Column(t, "column", heading)
		if err == nil && (column == from || column == to) {
			err = fmt.Errorf("%.40q holds zones: set column to the heading of the flows", heading)
		}
		return column, err
	}
	var columns []int
	for i := range t.Headings {
		number := func(row table.Row) bool { return isNumber(row.Cell(i)) }
		word := func(row table.Row) bool { return !table.Missing(row.Cell(i)) }
		if i != from && i != to && t.Headings[i] != "" && (slices.ContainsFunc(t.Sample, number) || !slices.ContainsFunc(t.Sample, word)) {
			columns = append(columns, i)
		}
	}
	column, err := onlyOne(t, "column", columns)
	if err != nil {
		return 0, err
	}
	if column < 0 {
		f.Note("there is no column of numbers, so each row counts as one commuter")
	} else if column != t.Column("flow", "flows", "count", "trips", "commuters", "weight", "total", "all") {
		f.Note("the flows are taken from %.40q, the only column of numbers", t.Headings[column])
	}
	return column, nil
}

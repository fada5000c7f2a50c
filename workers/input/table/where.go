package table

import (
	"bytes"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"chargesim.dev/chargesim/api/limits"
	"chargesim.dev/chargesim/workers/input/findings"
	"chargesim.dev/chargesim/workers/input/internal/words"
)

// Where returns a CSV file or a workbook as CSV, with only the rows that have the wanted value under each heading.
// Other rows become empty lines, so that a reader's messages have the line numbers of the user's file.
func Where(data []byte, wanted map[string]string, found *findings.Findings) ([]byte, error) {
	data, _, err := Text(data, limits.InputBytes, found)
	if err != nil {
		return nil, err
	}
	if start := bytes.TrimSpace(data); len(start) > 0 && (start[0] == '{' || start[0] == '<' || bytes.HasPrefix(bytes.Join(bytes.Fields(start[:min(len(start), 64)]), nil), []byte("[{"))) {
		return nil, errors.New("where needs a table in CSV or xlsx: save the file as one, or leave where out")
	}
	headings := slices.Sorted(maps.Keys(wanted))
	t, err := Open(data, func(t *Table) bool {
		return !t.Headless && !slices.ContainsFunc(headings, func(heading string) bool { return t.Named(heading) < 0 })
	})
	if err != nil {
		return nil, fmt.Errorf("where: no row has the headings %s: %w", Some(headings), err)
	}
	filters := make([]filter, len(headings))
	for i, heading := range headings {
		filters[i] = filter{heading: heading, column: t.Named(heading), value: strings.TrimSpace(wanted[heading])}
	}
	// Open drops a final end-of-file mark.
	above := bytes.TrimSuffix(data, []byte("\x1a"))
	return t.keep(slices.Clone(above[:len(above)-len(t.text)]), filters)
}

// filter is one condition on a table's rows.
type filter struct {
	heading, value string
	column         int
	// met says that some row has the value, and others holds a few of the values that rows have instead.
	met    bool
	others []string
}

func (f *filter) holds(row Row) bool {
	const mostShown = 12
	cell := row.Cell(f.column)
	if strings.EqualFold(cell, f.value) {
		f.met = true
		return true
	}
	if len(f.others) < mostShown && !slices.Contains(f.others, cell) {
		f.others = append(f.others, cell)
	}
	return false
}

// keep appends the rows that pass all filters to the text above them.
func (t *Table) keep(out []byte, filters []filter) ([]byte, error) {
	s, kept := splitter{rest: t.text, separator: t.separator, line: 1 + bytes.Count(out, []byte("\n"))}, 0
	for row := (Row{}); s.rest != ""; {
		before := s.rest
		var err error
		if row, err = s.next(row.Cells); err != nil {
			return nil, err
		}
		passes := !row.blank() && !isSkipped(row, t.Headings)
		for i := 0; i < len(filters) && passes; i++ {
			passes = filters[i].holds(row)
		}
		if passes {
			out, kept = append(out, before[:len(before)-len(s.rest)]...), kept+1
			continue
		}
		if bytes.HasSuffix(out, []byte("\r")) { // A line feed would join it as one line end.
			out = append(out, '\n')
		}
		out = append(out, strings.Repeat("\n", s.line-row.Line)...)
	}
	if kept > 0 {
		return out, nil
	}
	// A filter sees only the rows that passed those before it, so one of them was never met.
	f := filters[slices.IndexFunc(filters, func(f filter) bool { return !f.met })]
	if words.IsPersonal(Key(t.Headings[f.column])) {
		return nil, fmt.Errorf("where: no row that is left has that value under %.40q: correct it", f.heading)
	}
	return nil, fmt.Errorf("where: no row that is left has %.40q under %.40q: choose one of %s", f.value, f.heading, Some(f.others))
}

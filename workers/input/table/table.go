// Package table reads CSV files as people save them: with any common separator and encoding, title rows
// above the headings, a row of units below them, blank rows, and decimal commas.
package table

import (
	"errors"
	"fmt"
	"iter"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"chargesim.dev/chargesim/api/limits"
	"chargesim.dev/chargesim/workers/input/internal/measure"
)

// Table is a row of headings and the rows below it. It is not safe for concurrent use.
type Table struct {
	// Headings are as the file writes them, followed by any unit from the row below.
	Headings []string
	// Line is the line of the headings.
	Line int
	// Headless is set if the file has no row of headings. Headings then holds "column 1", "column 2" and so on.
	Headless bool
	// Sample holds the first few rows.
	Sample []Row
	// Units is the row of units below the headings, if there is one.
	Units Row

	// stems are the keys of the headings without their units.
	keys, stems []string
	separator   byte
	rows        iter.Seq2[Row, error]
	marks       decimalMarks
	// text is the unparsed text of the rows, if the file is CSV.
	text string
}

// Row is the trimmed cells of one record.
type Row struct {
	// Line is where the row starts, or its number among the records of a file that is no CSV.
	Line  int
	Cells []string
}

// Cell returns a cell, or "" for a column that the row or the table lacks.
func (r Row) Cell(column int) string {
	if column < 0 || column >= len(r.Cells) {
		return ""
	}
	return r.Cells[column]
}

// filled counts the cells with a letter or a digit, so a ruled line such as "---" has none.
func (r Row) filled() (count int) {
	for _, cell := range r.Cells {
		if strings.ContainsFunc(cell, isLetterOrDigit) {
			count++
		}
	}
	return count
}

func isLetterOrDigit(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) }

func (r Row) blank() bool {
	return !slices.ContainsFunc(r.Cells, func(cell string) bool { return strings.ContainsFunc(cell, isLetterOrDigit) })
}

// NoHeadingsError says that no row has the headings that a reader needs.
type NoHeadingsError struct {
	// Likeliest is the row that looks most like headings. It is empty if the file is no table.
	Likeliest Row
	// broken is the parse error that stopped the search, if any.
	broken error
}

func (e *NoHeadingsError) Error() string {
	switch {
	case e.broken != nil:
		return e.broken.Error()
	case len(e.Likeliest.Cells) == 0:
		return "the file has no row with several cells"
	}
	return fmt.Sprintf("line %d has the cells %s", e.Likeliest.Line, Some(e.Likeliest.Cells))
}

// Some quotes the first few of many names.
func Some(names []string) string {
	const few = 12
	if len(names) > few {
		return fmt.Sprintf("%.40q and %d more", names[:few], len(names)-few)
	}
	return fmt.Sprintf("%.40q", names)
}

// sampleRows is the most that Table.Sample holds.
const sampleRows = 20

// separatorLine is Excel's way to name the separator.
var separatorLine = regexp.MustCompile(`(?i)^"?sep=([[:punct:]\t])"?[ ,;\t]*\r?\n`)

// Open parses UTF-8 text as CSV. It tries each likely separator and row of headings, and returns the first table for
// which accept is true. If there is none, the error is a NoHeadingsError.
func Open(data []byte, accept func(*Table) bool) (*Table, error) {
	if err := checkLines(data); err != nil {
		return nil, &NoHeadingsError{broken: err}
	}
	// Commas come last because they also occur in numbers and addresses.
	start, separators := splitter{rest: strings.TrimSuffix(string(data), "\x1a"), line: 1}, "\t;|,"
	if match := separatorLine.FindStringSubmatch(start.rest); match != nil {
		start, separators = splitter{rest: start.rest[len(match[0]):], line: 2}, match[1]
	}
	none := &NoHeadingsError{}
	for _, start.separator = range []byte(separators) {
		head, ends, err := start.head()
		if t := candidates(start, head, ends, accept); t != nil {
			return t, nil
		}
		for _, row := range head {
			if row.filled() > max(none.Likeliest.filled(), 1) {
				none.Likeliest, none.broken = row, err
			}
		}
	}
	return nil, none
}

// head returns the first rows that are not blank, and for each a splitter positioned just after it.
func (s splitter) head() (rows []Row, ends []splitter, err error) {
	var cells []string
	for s.rest != "" && len(rows) < limits.TitleRows+sampleRows {
		row, err := s.next(cells)
		if err != nil {
			return rows, ends, err
		}
		if cells = row.Cells; !row.blank() {
			rows, ends, cells = append(rows, row), append(ends, s), nil
		}
	}
	return rows, ends, nil
}

func candidates(start splitter, head []Row, ends []splitter, accept func(*Table) bool) *Table {
	if len(head) > 0 && len(head[0].Cells) > 1 {
		headings := make([]string, len(head[0].Cells))
		for i := range headings {
			headings[i] = fmt.Sprintf("column %d", i+1)
		}
		t := start.table(headings, head)
		if t.Headless = true; accept(t) {
			return t
		}
	}
	for i, row := range head[:min(len(head), limits.TitleRows+1)] {
		if len(row.Cells) < 2 {
			continue
		}
		headings, last := row.Cells, i
		if i+1 < len(head) && holdsUnits(head[i+1]) && row.filled() >= head[i+1].filled() {
			headings, last = slices.Clone(headings), i+1
			for k := range headings {
				if unit := strings.Trim(head[last].Cell(k), "[]()"); unit != "" && UnitOf(headings[k]) == "" && UnitOf("("+unit+")") != "" {
					headings[k] += " (" + unit + ")"
				}
			}
		}
		t := ends[last].table(headings, head[last+1:])
		if last > i {
			t.Units = head[last]
		}
		if t.Line = row.Line; accept(t) {
			return t
		}
	}
	return nil
}

var unitCell = regexp.MustCompile(`(?i)^([\[(].*[\])]|kg|%|°|deg(rees)?|hh:mm(:ss)?)$`)

// holdsUnits recognises a row that has a unit and no number.
func holdsUnits(row Row) bool {
	units := 0
	for _, cell := range row.Cells {
		if _, isUnit := measure.Alone(cell); isUnit && !strings.Contains(cell, " ") && !strings.Contains(cell, "_") || unitCell.MatchString(cell) {
			units++
		} else if strings.ContainsAny(cell, "0123456789") {
			return false
		}
	}
	return units > 0
}

func (s splitter) table(headings []string, below []Row) *Table {
	t := Of(headings, s.records(headings))
	t.separator, t.text = s.separator, s.rest
	for _, row := range below {
		if len(t.Sample) < sampleRows && !isSkipped(row, headings) {
			t.Sample = append(t.Sample, row)
		}
	}
	return t
}

// Of makes a table of records from another kind of file. The rows must be the same each time they are read.
func Of(headings []string, rows iter.Seq2[Row, error]) *Table {
	t := &Table{Headings: headings, separator: ',', rows: rows, marks: decimalMarks{}}
	for _, heading := range headings {
		t.keys = append(t.keys, Key(heading))
	}
	return t
}

// Rows iterates over the rows from the first, and ends after an error. A row's cells are valid only until the next row
// is read.
func (t *Table) Rows() iter.Seq2[Row, error] { return t.rows }

// LongerThan reports whether a CSV file has more than some number of rows. Counting them first is far cheaper than
// storing them until there are too many.
func (t *Table) LongerThan(rows int) bool {
	if strings.Count(t.text, "\n")+strings.Count(t.text, "\r") < rows {
		return false
	}
	for _, err := range t.rows {
		if err != nil { // The caller gets the same error when it reads the rows.
			break
		}
		if rows--; rows < 0 {
			return true
		}
	}
	return false
}

// isSkipped reports whether a row is a comment, or a repeat of the headings where files were joined.
func isSkipped(row Row, headings []string) bool {
	return strings.HasPrefix(row.Cells[0], "#") && (len(row.Cells) < len(headings) || row.filled() == 1) ||
		slices.Equal(row.Cells, headings)
}

var errTruncated = errors.New("ends in the middle of a row: the file is truncated, so download or copy it again")

func (s splitter) records(headings []string) iter.Seq2[Row, error] {
	return func(yield func(Row, error) bool) {
		s := s
		var row Row
		endsInLineBreak, full, short := strings.HasSuffix(s.rest, "\n") || strings.HasSuffix(s.rest, "\r"), 0, 0
		for s.rest != "" {
			var err error
			row, err = s.next(row.Cells)
			switch {
			case err != nil:
			case row.blank() || isSkipped(row, headings):
				continue
			case len(row.Cells) > len(headings) && !(Row{Cells: row.Cells[len(headings):]}).blank():
				err = fmt.Errorf("line %d has %d cells for %d headings: put quotes around cells that hold a %q, such as a name or a number",
					row.Line, len(row.Cells), len(headings), s.separator)
			case len(row.Cells) >= len(headings):
				full++
			case s.rest == "" && !endsInLineBreak && full > 0 && short == 0 && len(row.Cells) > 1:
				err = fmt.Errorf("line %d %w", row.Line, errTruncated)
			default:
				short++
			}
			if !yield(row, err) || err != nil {
				return
			}
		}
	}
}

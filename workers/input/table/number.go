package table

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// ErrNotANumber says that a cell holds something else.
var ErrNotANumber = errors.New("not a number")

// Missing reports whether a cell is empty, or holds a usual word for no value.
func Missing(cell string) bool {
	switch strings.ToLower(cell) {
	case "", "-", "--", "–", "—", "?", "na", "n/a", "n.a.", "#n/a", "#nv", "nan", "null", "none", "unknown", "k.a.":
		return true
	}
	return false
}

// Decimal reads a number in which a lone comma or point is the decimal mark, as in a latitude. It also
// returns the text after the number, such as a unit.
func Decimal(cell string) (value float64, unit string, ok bool) {
	n, ok := scan(cell)
	if !ok {
		return 0, "", false
	}
	value, ok = n.value(n.mark)
	return value, n.unit, ok
}

// Number is like Decimal, but allows that the mark in a number such as 1,234 may separate thousands. The column's other
// numbers decide, and then the rest of the table. If they do not, the error says so; any other error is ErrNotANumber.
func (t *Table) Number(text string, column int) (value float64, unit string, err error) {
	n, ok := scan(text)
	if ok && n.ambiguous {
		if n.mark = t.decimalMark(column, n.mark); n.mark == 0 {
			return 0, "", fmt.Errorf("%.40q in the column %.40q may have decimals or thousands: write it without a thousands mark, or with a fourth decimal",
				text, t.Headings[column])
		}
	}
	if ok {
		value, ok = n.value(n.mark)
	}
	if !ok {
		return 0, "", ErrNotANumber
	}
	return value, n.unit, nil
}

// numeral is a number as it is written.
type numeral struct {
	sign, digits, exponent, unit string
	// mark is the decimal mark that the digits use or imply, or 0. ambiguous is set if the mark may instead separate
	// thousands.
	mark      byte
	ambiguous bool
}

func scan(cell string) (n numeral, ok bool) {
	if strings.ContainsFunc(cell, func(r rune) bool { return r >= utf8.RuneSelf }) {
		cell = strings.NewReplacer("−", "-", "–", "-", "’", "'").Replace(norm.NFKC.String(cell))
	}
	// A spreadsheet marks a number kept as text with an apostrophe.
	cell = strings.TrimPrefix(cell, "'")
	if len(cell) > 2 && cell[0] == '(' && cell[len(cell)-1] == ')' {
		cell = "-" + cell[1:len(cell)-1]
	}
	if cell != "" && (cell[0] == '-' || cell[0] == '+') {
		n.sign, cell = cell[:1], cell[1:]
	}
	n.digits = strings.TrimRight(cell[:len(cell)-len(strings.TrimLeft(cell, "0123456789.,' "))], " '")
	rest := cell[len(n.digits):]
	if len(rest) > 1 && (rest[0] == 'e' || rest[0] == 'E') {
		if after := strings.TrimLeft(rest[1:], "+-0123456789"); len(after) < len(rest)-1 {
			n.exponent, rest = rest[:len(rest)-len(after)], after
		}
	}
	if n.unit = strings.TrimSpace(rest); n.unit == "-" && n.sign == "" {
		n.sign, n.unit = "-", ""
	}
	if first, _ := utf8.DecodeRuneInString(n.unit); n.unit != "" && !unicode.IsLetter(first) && first != '%' && first != '°' {
		return n, false
	}
	n.findMark()
	return n, strings.ContainsAny(n.digits, "0123456789")
}

func otherMark(mark byte) byte { return '.' + ',' - mark }

func (n *numeral) findMark() {
	last := strings.LastIndexAny(n.digits, ".,")
	if last < 0 {
		return
	}
	if n.mark = n.digits[last]; strings.IndexByte(n.digits, n.mark) < last {
		n.mark = otherMark(n.mark)
		return
	}
	n.ambiguous = len(n.digits)-last == 4 && last >= 1 && last <= 3 && n.digits[0] != '0' && n.exponent == ""
}

func (n *numeral) value(mark byte) (float64, bool) {
	whole, fraction := n.digits, ""
	if i := strings.IndexByte(whole, mark); i >= 0 {
		whole, fraction = whole[:i], whole[i+1:]
	}
	if strings.ContainsAny(whole, ".,' ") {
		groups := strings.Split(strings.NewReplacer(".", " ", ",", " ", "'", " ").Replace(whole), " ")
		if len(groups[0]) < 1 || len(groups[0]) > 3 || slices.ContainsFunc(groups[1:], func(g string) bool { return len(g) != 3 }) {
			return 0, false
		}
		whole = strings.Join(groups, "")
	}
	value, err := strconv.ParseFloat(n.sign+whole+"."+fraction+n.exponent, 64)
	return value, err == nil && !math.IsInf(value, 0)
}

// markCounts counts the numbers whose decimal mark is unambiguous.
type markCounts struct{ points, commas int }

// only returns the one mark that is in use, or 0.
func (c markCounts) only() byte {
	switch {
	case c.points > 0 && c.commas == 0:
		return '.'
	case c.commas > 0 && c.points == 0:
		return ','
	}
	return 0
}

// decimalMarks caches the result of countMarks by column, and for the whole table under allColumns.
type decimalMarks map[int]markCounts

const allColumns = -1

// decimalMark decides the decimal mark of a column in which an ambiguous number has the mark seen. It returns 0 if the
// table does not settle it.
func (t *Table) decimalMark(column int, seen byte) byte {
	if own := t.countMarks(column); own != (markCounts{}) {
		return own.only()
	}
	all := t.countMarks(allColumns)
	if t.separator == ',' && seen == '.' && all.commas <= all.points {
		return '.'
	}
	return all.only()
}

func (t *Table) countMarks(column int) markCounts {
	counts, known := t.marks[column]
	if known {
		return counts
	}
	first, end := column, column+1
	if column == allColumns {
		first, end = 0, len(t.Headings)
	}
	for row, err := range t.rows {
		if err != nil {
			break // The caller gets the same error when it reads the rows.
		}
		for i := first; i < end; i++ {
			n, ok := scan(row.Cell(i))
			if !ok || n.ambiguous || n.mark == 0 || n.unit != "" && UnitOf(n.unit) == "" {
				continue
			}
			if _, ok := n.value(n.mark); ok && n.mark == '.' {
				counts.points++
			} else if ok {
				counts.commas++
			}
		}
	}
	t.marks[column] = counts
	return counts
}

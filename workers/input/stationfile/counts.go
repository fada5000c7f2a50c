package stationfile

import (
	"regexp"
	"strings"

	"chargesim.dev/chargesim/workers/input/table"
)

var (
	// pointWord matches the key of a word that adds nothing to a number of chargers.
	pointWord = regexp.MustCompile(`^(x|st|stk|stuck|pcs|(charge|charging)?points?|chargers?|ports?|stalls?|bays?|evses?|ladepunkte?|pdc)?$`)
	// times matches "2 x 22 kW".
	times    = regexp.MustCompile(`^(\d{1,3}) ?[xX×*] ?(\d.*)$`)
	termsEnd = regexp.MustCompile(`(?i)[+;&]|, | (and|und|et) `)
)

// countIn reads a number of chargers such as "2", "2 chargers", "2 x 22 kW" or "2 AC + 1 DC". plain is true if the cell
// is one number, with at most a word that means chargers.
func countIn(cell string) (count int, plain, ok bool) {
	const mostPerPost = 4
	if value, words, ok := table.Decimal(cell); ok && pointWord.MatchString(table.Key(words)) && words != "%" && countable(value) {
		return int(value), true, true
	}
	for _, term := range termsEnd.Split(cell, -1) {
		term = strings.TrimSpace(term)
		if match := times.FindStringSubmatch(term); match != nil {
			// 2 x 2 may be two chargers of 2 kW, or two posts with two points each.
			if power, words, _ := table.Decimal(match[2]); words == "" && power <= mostPerPost {
				return 0, false, false
			}
			term = match[1]
		}
		value, words, ok := table.Decimal(term)
		if !ok || words == "%" || table.UnitOf(words) != "" || strings.ContainsAny(words, "0123456789") || !countable(value) {
			return 0, false, false
		}
		count += int(value)
	}
	return count, false, countable(float64(count))
}

const wordsRemark = "numbers of chargers with words in them are added up, and the words ignored"

// count returns the number of chargers in a cell, if the cell gives any. A number that cannot be read drops the row.
func (s *sheet) count(column int) (count int, given bool) {
	if table.Missing(s.cell(column)) {
		return 0, false
	}
	count, plain, ok := countIn(s.cell(column))
	if s.dropIf(!ok, noCount, column) {
		return 0, true
	}
	if !plain {
		s.list.remark(wordsRemark, s.originWith(s.cell(column)))
	}
	return count, true
}

// countOrOne is like count, but returns 1 with a remark if the cell is empty.
func (s *sheet) countOrOne(column int) int {
	count, given := s.count(column)
	if !given {
		s.list.remark(oneRemark, s.origin)
		return 1
	}
	return count
}

// looseCount reads a tag that may also say "yes" or "no".
func (s *sheet) looseCount(column int) (count int, given bool) {
	cell := s.cell(column)
	if word := table.Key(cell); word == "no" || word == "yes" || table.Missing(cell) {
		return 0, word == "no"
	}
	count, plain, ok := countIn(cell)
	if !ok {
		s.list.remark("numbers of places or sockets that cannot be read count as missing", s.originWith(cell))
		return 0, false
	} else if !plain {
		s.list.remark(wordsRemark, s.originWith(cell))
	}
	return count, true
}

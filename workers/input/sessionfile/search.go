package sessionfile

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/input/internal/stamp"
	"chargesim.dev/chargesim/workers/input/table"
)

// search tries rows as headings, and remembers what is wrong with the likeliest.
type search struct {
	named v1alpha1.SessionColumns
	found *layout
	// rows is a guess at their number.
	rows int
	// problem, score and verdict are those of the best candidate so far.
	problem error
	score   int
	verdict Verdict
}

func (s *search) accept(t *table.Table) bool {
	if t.Headless || countDates(t.Headings) > 0 {
		return false
	}
	columns := &layout{Table: t}
	err := columns.find(s.named)
	if err == nil && columns.hasEnergy() {
		s.found, s.verdict = columns, columns.verdict()
		return true
	}
	// A title may give the start and the end of the export, so a table with no energy does not end the search.
	dates := datesBelow(t)
	if err == nil {
		dates = max(dates, 1)
	}
	score := min(dates, 1) + 2*columns.essentials()
	if score < s.score || score == s.score && (err != nil || s.found != nil && filled(t.Headings) < filled(s.found.Headings)) {
		return false
	}
	if s.found = nil; err == nil {
		s.found, s.score, s.verdict = columns, score, columns.verdict()
		return false
	}
	if _, lacking := errors.AsType[missingError](err); lacking && dates > 0 {
		err = fmt.Errorf("%w; the headings are %s", err, table.Some(t.Headings))
	}
	s.problem, s.score, s.verdict = cmp.Or(columns.broken, err), score, Other
	if dates > 1 && slices.ContainsFunc(t.Headings, isPersonal) && (!columns.end.found() || !columns.isMeter()) {
		s.verdict = Likely
	}
	return false
}

// verdict judges a table that has a start, and an end or a duration.
func (l *layout) verdict() Verdict {
	switch {
	case l.isMeter():
		return Other
	case l.energy.found() || l.holdsStays():
		return Sure
	case datesBelow(l.Table) > 1 && slices.ContainsFunc(l.Headings, isPersonal):
		return Likely
	}
	return Other
}

var errNoTable = errors.New("not a log of sessions, which needs headings such as start, end and kWh above rows with dates and times such as 2024-06-30 07:30")

func (s *search) result() (*layout, error) {
	if s.found != nil {
		return s.found, nil
	}
	return nil, cmp.Or(s.problem, errNoTable)
}

// datesBelow returns the most dates in one of the first rows. It returns 0 if the headings may be a title or data,
// and so must not be quoted.
func datesBelow(t *table.Table) (most int) {
	const least = 3
	headings := filled(t.Headings)
	for _, row := range t.Sample {
		// A column of row numbers may lack a heading.
		if headings < max(least, filled(row.Cells)-1) {
			return 0
		}
		most = max(most, countDates(row.Cells))
	}
	if slices.ContainsFunc(t.Headings, func(cell string) bool { _, unit, isNumber := table.Decimal(cell); return isNumber && unit == "" }) {
		return 0
	}
	return most
}

func filled(cells []string) (count int) {
	for _, cell := range cells {
		count += min(len(cell), 1)
	}
	return count
}

// countDates counts the cells that are written as dates, which a plain number is not.
func countDates(cells []string) (count int) {
	for _, cell := range cells {
		if _, _, isNumber := table.Decimal(cell); !isNumber {
			if s, ok := stamp.Parse(cell); ok && s.Dated {
				count++
			}
		}
	}
	return count
}

package timed

import (
	"regexp"
	"slices"
	"strings"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/input/table"
)

var (
	// A slash or a bare dash parts a range only beside a year or AM and PM, since dates have them too.
	rangeMark = regexp.MustCompile(`(?i)( (?:-|to|bis) | ?[–—~] ?)|(/)\d{4}-|[ap]m(-)`)
	brackets  = strings.NewReplacer("(", "", ")", "")
	hourBand  = regexp.MustCompile(`(?i)^(\d\d?) ?h? ?(?:-|–|to|bis) ?(\d\d?) ?(?:h|uhr)?$`)
)

// ParseStart is ParseStamp that also reads a range, such as "13.06.2024 00:00 - 13.06.2024 01:00", as its start.
func ParseStart(cell string) (Stamp, bool) {
	if s, ok := ParseStamp(cell); ok {
		return s, true
	}
	groups := rangeMark.FindStringSubmatchIndex(cell)
	if groups == nil {
		return Stamp{}, false
	}
	// The groups that did not match are at -1.
	from, to := max(groups[2], groups[4], groups[6]), max(groups[3], groups[5], groups[7])
	start, startOK := ParseStamp(brackets.Replace(cell[:from]))
	_, endOK := ParseStamp(brackets.Replace(cell[to:]))
	return start, startOK && endOK
}

// parseBand reads whole hours such as 7-8.
func parseBand(cell string) (from, to units.Time, ok bool) {
	m := hourBand.FindStringSubmatch(cell)
	if m == nil {
		return 0, 0, false
	}
	from, to = units.Time(whole(m[1]))*units.Hour, units.Time(whole(m[2]))*units.Hour
	return from, to, from < units.Day && to <= units.Day
}

// inBands reads a column of hour bands, with a date or without. Only bands that follow each other are
// told from other pairs of numbers.
func (d Dialect) inBands(t *table.Table) *Clock {
	if len(t.Sample) < 2 {
		return nil
	}
	bands, dates := -1, -1
	for i := range t.Headings {
		_, end, isBand := parseBand(t.Sample[0].Cell(i))
		next, _, follows := parseBand(t.Sample[1].Cell(i))
		if isBand && follows && end%units.Day == next && bands < 0 {
			bands = i
		} else if s, ok := d.Parse(t.Sample[0].Cell(i)); ok && s.Date.Month == 0 {
			return nil
		} else if ok && dates < 0 {
			dates = i
		}
	}
	// Bands beside whole timestamps only repeat them.
	if bands < 0 || slices.ContainsFunc(t.Sample, func(row table.Row) bool {
		s, _ := d.Parse(row.Cell(dates))
		return s.Clock != 0
	}) {
		return nil
	}
	c := &Clock{Columns: []int{bands, dates}, Headings: []string{t.Headings[bands]}}
	c.Read = func(row table.Row) (s Stamp, ok bool) {
		if dates >= 0 {
			if s, ok = d.Parse(row.Cell(dates)); !ok {
				return s, false
			}
		}
		s.Clock, _, ok = parseBand(row.Cell(bands))
		return s, ok
	}
	return c
}

var endHeading = regexp.MustCompile(`^(?:valid|period|interval|delivery|datum|date|time|hour)?(?:to|end|ende|ending|until|bis)(?:date|time|datetime)?(?:utc|gmt|local|cet|cetcest)?$`)

// IsEnd recognises the heading of times that end their steps, which are read only if there are no others.
func IsEnd(heading string) bool { return endHeading.MatchString(table.Key(heading)) }

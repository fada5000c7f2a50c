package timed

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"chargesim.dev/chargesim/workers/input/internal/measure"
	"chargesim.dev/chargesim/workers/input/table"
)

// StatedUnit is the unit that a file states for a column.
type StatedUnit struct {
	measure.Reading
	// Where names the text that states it, as in `the heading "Load (kW)"`.
	Where string
	// InTitle says that it stands in the title, which may not be about this column.
	InTitle bool
}

var unitLabel = regexp.MustCompile(`(?i)(?:^|[^\pL])(?:units?|uom|einheit|unité|unidad|eenheid|values in|werte in)[ \t:=,;|"(\[]+([\pL/]+)`)

// HeadedUnit returns the unit of one of some kinds that a column's heading states, or else the rows around the heading
// or the title. Without a unit, the result still has what was left over in the heading.
func (f *File) HeadedUnit(column int, kinds ...measure.Kind) StatedUnit {
	heading := StatedUnit{Reading: measure.Read(f.Table.Headings[column]), Where: fmt.Sprintf("the heading %.60q", f.Table.Headings[column])}
	if slices.Contains(kinds, heading.Kind) {
		return heading
	}
	heading.Unit = measure.Unit{}
	beside := func(r measure.Reading, where string, inTitle bool) StatedUnit {
		r.Leftover, r.Plain = slices.Concat(heading.Leftover, r.Leftover), false
		return StatedUnit{r, where, inTitle}
	}
	if r := measure.Read(f.Table.Units.Cell(column)); slices.Contains(kinds, r.Kind) {
		return beside(r, "the row of units", false)
	}
	if r, ok := measure.Alone(f.Above.Cell(column)); ok && slices.Contains(kinds, r.Kind) {
		return beside(r, "the row above the headings", false)
	}
	var found []measure.Reading
	for line := range strings.Lines(f.Title) {
		// A title may give a plant's size in kW, so a power or an energy needs a label. A price needs none.
		r := measure.Read(line)
		if m := unitLabel.FindStringSubmatch(line); r.Kind != measure.Price && r.Kind != measure.Carbon {
			if r = (measure.Reading{}); m != nil {
				r, _ = measure.Alone(m[1])
			}
		}
		if slices.Contains(kinds, r.Kind) && !slices.ContainsFunc(found, func(other measure.Reading) bool { return other.Unit == r.Unit }) {
			found = append(found, r)
		}
	}
	// A title that names several units does not say which column has which.
	if len(found) == 1 {
		return beside(found[0], "the title", true)
	}
	return heading
}

// UnitColumn returns the column whose cells give the unit of another's numbers, or -1. alone says that the table has
// no other series.
func (f *File) UnitColumn(values int, alone bool, kinds ...measure.Kind) int {
	t := f.Table
	var found []int
	for i := range t.Headings {
		if slices.ContainsFunc(t.Sample, func(row table.Row) bool {
			r, ok := measure.Alone(row.Cell(i))
			return ok && slices.Contains(kinds, r.Kind)
		}) {
			found = append(found, i)
		}
	}
	if slices.Contains(found, values+1) {
		return values + 1
	}
	// A lone column of units is that of all numbers, unless their own heading says otherwise.
	if len(found) == 1 && !slices.Contains(kinds, measure.Read(t.Headings[values]).Kind) &&
		(alone || found[0] == t.Column("unit", "units", "uom", "unitofmeasure", "einheit", "unite")) {
		return found[0]
	}
	return -1
}

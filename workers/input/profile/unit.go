package profile

import (
	"regexp"
	"slices"

	"chargesim.dev/chargesim/workers/input/internal/measure"
	"chargesim.dev/chargesim/workers/input/table"
)

// SomeEnergy is the Unit of a column whose heading speaks of energy and names no unit.
const SomeEnergy = "energy"

var (
	kinds      = []measure.Kind{measure.Power, measure.Energy, measure.Speed}
	energyWord = regexp.MustCompile(`energ(?:y|ie|ia|i)`)
	powerWord  = regexp.MustCompile(`power|leistung|puissance|poten[cz]i?a|vermogen`)
)

// unitOf returns the unit of power, energy or speed that a cell names, or "".
func unitOf(cell string) string {
	if r := measure.Read(cell); slices.Contains(kinds, r.Kind) {
		return r.Symbol
	}
	return ""
}

// headedUnit returns the unit that a column's heading states, or else the rows around the heading. The notes are on
// words there that may change it.
func (f *File) headedUnit(column int) (unit string, notes []string) {
	stated := f.rows.HeadedUnit(column, kinds...)
	notes = stated.Notes(stated.Where, "scale the profile with peak in place of unit")
	if key := table.Key(f.rows.Table.Headings[column]); stated.Symbol == "" && energyWord.MatchString(key) && !powerWord.MatchString(key) {
		return SomeEnergy, notes
	}
	return stated.Symbol, notes
}

package table

import (
	"regexp"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"chargesim.dev/chargesim/workers/input/internal/measure"
)

// Key reduces a heading or a word to its letters and digits, in lower case and without accents.
func Key(text string) string {
	// Composing again restores the syllables of Hangul.
	return norm.NFC.String(strings.Map(func(r rune) rune {
		if isLetterOrDigit(r) {
			return r
		}
		return -1
	}, strings.ReplaceAll(strings.ToLower(norm.NFKD.String(text)), "ß", "ss")))
}

// Column tries each key in order, and returns the first column whose heading has that Key, or -1.
func (t *Table) Column(keys ...string) int {
	for _, key := range keys {
		if i := slices.Index(t.keys, key); i >= 0 {
			return i
		}
	}
	return -1
}

// Named returns the column with a heading that a user gave, with or without its unit, or -1.
func (t *Table) Named(heading string) int {
	if i := slices.Index(t.Headings, heading); i >= 0 {
		return i
	}
	if key := Key(heading); key != "" {
		return t.Measure(key)
	}
	return -1
}

// Measure is Column for headings that may end in a unit or a remark in brackets, such as "Power [kW]".
func (t *Table) Measure(keys ...string) int {
	for _, key := range keys {
		if columns := t.Measures(key); columns != nil {
			return columns[0]
		}
	}
	return -1
}

// Measures returns the columns whose heading has the given Key, followed by the columns that have it once a trailing
// unit or remark is removed.
func (t *Table) Measures(key string) (columns []int) {
	if t.stems == nil {
		for _, heading := range t.Headings {
			t.stems = append(t.stems, stemOf(heading))
		}
	}
	for _, keys := range [][]string{t.keys, t.stems} {
		for i := range keys {
			if keys[i] == key && !slices.Contains(columns, i) {
				columns = append(columns, i)
			}
		}
	}
	return columns
}

var remarkEnding = regexp.MustCompile(`[(\[][^(\[]*[)\]]$`)

// stemOf returns the key of a heading without the remark in brackets, and the unit of power or speed, in which it ends.
func stemOf(heading string) string {
	return Key(measure.WithoutUnit(remarkEnding.ReplaceAllString(norm.NFKC.String(heading), "")))
}

// UnitOf returns the unit of power or speed in which a heading ends, as a manifest spells it, or "".
func UnitOf(heading string) string {
	if r := measure.Read(heading); r.Last && (r.Kind == measure.Power || r.Kind == measure.Speed) && r.Symbol != "GW" {
		return r.Symbol
	}
	return ""
}

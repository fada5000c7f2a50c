// Package measure reads the units in the headings, titles and cells of every table. It says what it understood, what it
// assumed, and which words it left over.
package measure

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"chargesim.dev/chargesim/workers/input/internal/words"
)

// Kind is what a unit measures.
type Kind uint8

// The kinds of unit. A Price and Carbon are for an amount of energy.
const (
	None Kind = iota
	Power
	Energy
	Speed
	Price
	Carbon
)

// Unit is a unit that a text names. The zero Unit is none.
type Unit struct {
	Kind Kind
	// Symbol is a power, an energy or a speed as a manifest spells it, such as kWh.
	Symbol string
	// Scale is what a written 1 stands for: watts, watt-hours, or millionths of the currency or of a gram for a kWh.
	Scale float64
}

// Reading is what a text says about the unit of some numbers.
type Reading struct {
	Unit
	// Last says that the unit ends the text, as in "Power (kW)".
	Last bool
	// NoCurrency is set for a price that names no money, and so may be in cents.
	NoCurrency bool
	// Plain says that the unit can be read in only one way.
	Plain bool
	// Assumed says how a word with several meanings was taken.
	Assumed string
	// Leftover has the words in or beside the unit that were not understood, and could change its size.
	Leftover []string
}

// Notes returns a sentence for what was assumed and for what was left over. what names the text, and remedy the field
// that overrides the reading.
func (r Reading) Notes(what, remedy string) (notes []string) {
	if r.Assumed != "" {
		notes = append(notes, fmt.Sprintf("in %s, %s: if that is wrong, %s", what, r.Assumed, remedy))
	}
	if len(r.Leftover) > 0 {
		notes = append(notes, fmt.Sprintf("in %s, %.60q is not understood, and is ignored: if it changes the unit, %s", what, strings.Join(r.Leftover, " "), remedy))
	}
	return notes
}

var (
	watts    = regexp.MustCompile(`^(k|m|g|kilo|mega|giga|)(?:w|watts?)(h|hours?|stunden?)?$`)
	prefixes = map[string]Unit{
		"": {Scale: 1}, "k": {Symbol: "k", Scale: 1e3}, "m": {Symbol: "M", Scale: 1e6}, "g": {Symbol: "G", Scale: 1e9},
		"kilo": {Symbol: "k", Scale: 1e3}, "mega": {Symbol: "M", Scale: 1e6}, "giga": {Symbol: "G", Scale: 1e9},
	}
	speeds = map[string]string{"kmh": "km/h", "kph": "km/h", "km / h": "km/h", "mph": "mph", "m / s": "m/s"}
	hours  = words.SetOf("h hour hours")

	// No word has these letters by chance, so they are found even where a heading runs its words together.
	glued = regexp.MustCompile(`^(\pL*?)(kwh|kilowatts?(?:hours?)?|mwh$|wh$|(?:kw|kva|kmh|kph|mph)$)(\pL*)$`)
	// These words end in an m that is no prefix.
	endsInM = regexp.MustCompile(`(?:su|mu|cu|stro|syste|fro)$`)
)

// split returns the words of a text, with each unit as a word of its own.
func split(text string) (list []words.Word) {
	for _, w := range words.Split(text) {
		m := glued.FindStringSubmatch(w.Text)
		if m == nil || watts.MatchString(w.Text) {
			list = append(list, w)
			continue
		}
		if m[2] == "mwh" && endsInM.MatchString(m[1]) {
			m[1], m[2] = m[1]+"m", "wh"
		}
		before := []string{m[1]}
		if stem, found := strings.CutSuffix(m[1], "per"); found {
			before = []string{stem, "per"}
		}
		for _, part := range append(before, m[2], m[3]) {
			if part != "" {
				list = append(list, words.Word{Text: part, Bracket: w.Bracket})
			}
		}
	}
	return list
}

// match is a unit that takes the words from one position until another.
type match struct {
	Unit
	from, until int
}

// unitAt returns the power, energy or speed that starts at a word.
func unitAt(list []words.Word, from int) (m match, found bool) {
	text := func(i int) string {
		if i < len(list) {
			return list[i].Text
		}
		return ""
	}
	if symbol := speeds[text(from)]; symbol != "" {
		return match{Unit{Kind: Speed, Symbol: symbol}, from, from + 1}, true
	} else if symbol = speeds[text(from)+" "+text(from+1)+" "+text(from+2)]; symbol != "" {
		return match{Unit{Kind: Speed, Symbol: symbol}, from, from + 3}, true
	}
	word, until := strings.Replace(text(from), "kva", "kw", 1), from+1
	if _, isPrefix := prefixes[word]; isPrefix && (word == "k" || len(word) > 1) && watts.MatchString(word+text(until)) {
		word, until = word+text(until), until+1
	}
	parts := watts.FindStringSubmatch(word)
	if parts == nil {
		return m, false
	}
	isEnergy := parts[2] != ""
	if !isEnergy && hours[text(until)] && list[until].Bracket == list[from].Bracket {
		isEnergy, until = true, until+1
	}
	if isEnergy && text(until) == "/" && text(until+1) == "h" {
		isEnergy, until = false, until+2
	}
	m = match{prefixes[parts[1]], from, until}
	if m.Kind, m.Symbol = Power, m.Symbol+"W"; isEnergy {
		m.Kind, m.Symbol = Energy, m.Symbol+"h"
	}
	// A lone W is a unit only at the end, or in brackets.
	return m, word != "w" || isEnergy || until == len(list) || list[from].Bracket != 0 && (from == 0 || list[from-1].Bracket == 0)
}

// Read returns the unit that a heading, a title or a cell names.
func Read(text string) Reading {
	list := split(text)
	var best match
	rank := 0
	for i := 0; i < len(list); i++ {
		m, found := unitAt(list, i)
		if !found {
			continue
		}
		if m.Kind == Energy {
			if r, isRate := perEnergy(list, m); isRate {
				return r
			}
		}
		afterNumber, divisor := i > 0 && list[i-1].IsNumber() && list[i-1].Bracket == list[i].Bracket, i > 0 && per[list[i-1].Text]
		// A power or a speed at the end is best, and then any energy. After a number, a unit is rather a plant's size.
		switch last := m.until == len(list); {
		case last && m.Kind != Energy && (!divisor || m.Symbol == "kW"):
			best, rank = m, 3
		case divisor || afterNumber && !strings.Contains(text, "_"):
		case m.Kind == Energy && rank < 2:
			best, rank = m, 2
		case m.Kind == Power && rank < 1:
			best, rank = m, 1
		}
		i = m.until - 1
	}
	r := Reading{Unit: best.Unit, Last: rank > 0 && best.until == len(list)}
	r.Leftover = leftover(list, best.from, best.until, rank > 0)
	r.Plain = r.Leftover == nil
	return r
}

var (
	// factors change the size of a unit wherever they stand.
	factors = words.SetOf(`thousand thousands tausend tsd mille milliers million millions mio hundred hundreds 000 1000 tenths
		cumulative cumulated kumuliert normalized normalised normiert pu`)
	// harmless words may share a unit's brackets.
	harmless = words.SetOf(`in en of the and unit units ac dc el e avg average mean net gross netto brutto total incl inc including inkl ttc
		with mit vat mwst btw iva tax taxes lca direct hh step interval 15 30 min`)
)

// leftover returns the words that may change the size of the unit that takes some of them.
func leftover(list []words.Word, from, until int, hasUnit bool) (left []string) {
	divided := false
	for i, w := range list {
		if hasUnit && i >= from && i < until {
			continue
		}
		inBrackets := hasUnit && w.Bracket != 0 && w.Bracket == list[from].Bracket
		divides := hasUnit && i == until && w.Text == "/" && i+1 < len(list) && !harmless[list[i+1].Text]
		if factors[w.Text] && (w.Text != "1000" || inBrackets || hasUnit && i+1 == from || i > 0 && list[i-1].Text == "x") || divides || divided || inBrackets && !harmless[w.Text] && w.Text != "/" {
			left = append(left, w.Text)
		}
		divided = divides
	}
	return slices.Clip(left)
}

// Alone returns the unit of a cell that holds nothing else.
func Alone(cell string) (Reading, bool) {
	const longest = 32
	if cell == "" || len(cell) > longest || cell[0] >= '0' && cell[0] <= '9' {
		return Reading{}, false
	}
	r := Read(cell)
	if r.Kind == Price || r.Kind == Carbon {
		return r, true
	}
	list := split(cell)
	if len(list) == 0 {
		return r, false
	}
	m, found := unitAt(list, 0)
	return r, found && m.until == len(list)
}

// WithoutUnit returns the words of a text, less the power or the speed in which it ends and an "in" before that.
func WithoutUnit(text string) string {
	list := split(text)
	for i := range list {
		if m, found := unitAt(list, i); found && m.Kind != Energy && m.until == len(list) {
			if list = list[:i]; i > 1 && list[i-1].Text == "in" {
				list = list[:i-1]
			}
			break
		}
	}
	var rest strings.Builder
	for _, w := range list {
		rest.WriteString(w.Text + " ")
	}
	return rest.String()
}

// Package plugs recognises the names that station lists and catalogues of cars give to plugs.
package plugs

import (
	"regexp"
	"slices"
	"strings"

	"chargesim.dev/chargesim/workers/input/table"
	"chargesim.dev/chargesim/workers/internal/hardware"
)

// Kind is what the name of a plug says about it. It is zero for a name that is not recognised.
type Kind struct {
	Plugs hardware.Plugs
	// Current is zero if the plug can carry AC or DC, and the name does not say which.
	Current hardware.Current
	// Within is the AC plug that a car's CCS inlet also takes.
	Within hardware.Plugs
	// Socket marks an outlet to which drivers bring their own cable.
	Socket bool
	// Domestic marks a household or industrial socket.
	Domestic bool
}

// kinds are tried in order, since "Type 2 Combo" is not Type 2.
var kinds = []struct {
	key *regexp.Regexp
	Kind
}{
	{regexp.MustCompile(`chademo|jevs`), Kind{Plugs: hardware.CHAdeMO, Current: hardware.DC}},
	{regexp.MustCompile(`(ccs|combo)(type?)?1|(1|j1772)(combo|ccs)`), Kind{Plugs: hardware.CCS, Current: hardware.DC, Within: hardware.Type1}},
	{regexp.MustCompile(`(ccs|combo)(type?)?2|2(combo|ccs)`), Kind{Plugs: hardware.CCS, Current: hardware.DC, Within: hardware.Type2}},
	{regexp.MustCompile(`ccs|combo`), Kind{Plugs: hardware.CCS, Current: hardware.DC}},
	{regexp.MustCompile(`supercharger|teslasuc`), Kind{Plugs: hardware.NACS, Current: hardware.DC}},
	// Tesla's wall chargers have its own plug in America, and Type 2 elsewhere.
	{regexp.MustCompile(`destination`), Kind{Plugs: hardware.NACS | hardware.Type2, Current: hardware.AC}},
	{regexp.MustCompile(`(type?|tipo)2.*tesla|tesla.*(type?|tipo)2`), Kind{Plugs: hardware.NACS}},
	{regexp.MustCompile(`nacs|j3400|tesla`), Kind{Plugs: hardware.NACS}},
	{regexp.MustCompile(`gbt|^gb(ac|dc)`), Kind{Plugs: hardware.GBT}},
	{regexp.MustCompile(`(type?|tipo|62196t|^t)2|mennekes`), Kind{Plugs: hardware.Type2, Current: hardware.AC}},
	{regexp.MustCompile(`(type?|tipo|62196t)1|^t1$|j1772|yazaki`), Kind{Plugs: hardware.Type1, Current: hardware.AC}},
	{regexp.MustCompile(`(type?|tipo|62196t|^t)3|scame`), Kind{Plugs: hardware.Type3, Current: hardware.AC, Socket: true}},
	{
		regexp.MustCompile(`schuko|domestic|household|wall(outlet|socket)|cee|60309|commando|nema|bs1363|3pin|as3112|sev1011|cei23|europlug|^(type)?ef?$|^type[fgj]$`),
		Kind{Current: hardware.AC, Domestic: true},
	},
	{regexp.MustCompile(`^(ac|dc)$`), Kind{}},
}

var (
	direct      = regexp.MustCompile(`(?i)(^|[^a-z])dc($|[^a-z])`)
	alternating = regexp.MustCompile(`(?i)(^|[^a-z])ac($|[^a-z])`)
	socket      = regexp.MustCompile(`socket|steckdose|untethered`)
)

// Named recognises one plug, or a bare AC or DC.
func Named(name string) Kind {
	key := table.Key(name)
	for _, k := range kinds {
		if k.key.MatchString(key) {
			if k.Current == 0 {
				k.Current = CurrentOf(name)
			}
			k.Socket = k.Socket || k.Plugs == hardware.Type2 && socket.MatchString(key)
			return k.Kind
		}
	}
	return Kind{}
}

// CurrentOf returns the current that a text has as a word, or zero if it has both or neither.
func CurrentOf(text string) hardware.Current {
	switch ac, dc := alternating.MatchString(text), direct.MatchString(text); {
	case ac == dc:
		return 0
	case ac:
		return hardware.AC
	}
	return hardware.DC
}

var (
	// slashed matches the names that contain a slash, which must not split them.
	slashed   = regexp.MustCompile(`(?i)\bGB ?/ ?T|\bE/F\b|\bN/A\b|CEE ?7/[0-9]+`)
	separator = regexp.MustCompile(`(?i)[;,|+/&\n]| (and|or|und|et) `)
)

// Split returns the names in a list such as "Type 2, CCS".
func Split(list string) (names []string) {
	list = slashed.ReplaceAllStringFunc(list, func(name string) string { return strings.ReplaceAll(name, "/", "") })
	for _, name := range separator.Split(list, -1) {
		words := strings.Fields(name)
		switch {
		case table.Missing(strings.TrimSpace(name)):
		case slices.ContainsFunc(words, isPartOfName):
			names = append(names, strings.TrimSpace(name))
		default:
			names = append(names, words...)
		}
	}
	return names
}

// isPartOfName reports whether a word is only part of a plug's name, as in "Type 2". In a list such as "CHADEMO J1772
// NEMA520", every word is a whole name.
func isPartOfName(word string) bool {
	kind := Named(word)
	return kind.Plugs == 0 && !kind.Domestic || strings.EqualFold(word, "combo")
}

package stationfile

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"chargesim.dev/chargesim/workers/input/internal/plugs"
	"chargesim.dev/chargesim/workers/input/table"
	"chargesim.dev/chargesim/workers/internal/hardware"
)

var (
	plugKeys = []string{
		"plugtype", "plugtypes", "connectortype", "connectortypes", "sockettype", "steckertyp", "steckertypen",
		"plugs", "plug", "connectors", "connector", "sockets", "socket",
	}
	currentKeys = []string{"currenttype", "current", "acdc", "powertype", "chargemethod", "chargertype", "type"}
	hoursKeys   = []string{"openinghours", "openingtimes", "openhours", "hours", "accesshours", "offnungszeiten", "horaires"}
	// totalWord marks a power as that of all of a row's chargers.
	totalWord = regexp.MustCompile(`(?i)total|totaal|gesamt|shared|combined|aggregate|install|anschluss|总|合計|` +
		`(^|[^a-z])(sum|summe|site|device)($|[^a-z]|power|output)|per.?(station|location)|station.?(power|capacity)`)
	powerWord = regexp.MustCompile(`(power|output|leistung|puissance|potencia|potenza|vermogen|功率)(total[e]?|totaal|gesamt|sum|(per)?site|perstation)?$`)
)

func isTotalPower(heading string) bool {
	return totalWord.MatchString(heading) && (wattsPer(heading) > 0 || powerWord.MatchString(table.Key(heading))) &&
		!eachWord.MatchString(heading)
}

var eachWord = regexp.MustCompile(`(?i)(per|pro|je|par|/).?(charge|point|port|plug|connector|stall|ladepunkt|pdc)|each`)

// equipment is the columns of a plain list that say more of its chargers than their number and power.
type equipment struct{ plugs, current, efficiency, shared, hours int }

func (s *sheet) equipment() equipment {
	return equipment{
		// A column headed "plugs" may hold counts instead, and a column headed "current" amperes.
		plugs:      s.columnWith(plugKeys, func(cell string) bool { return strings.ContainsFunc(cell, unicode.IsLetter) && !table.Missing(cell) }),
		current:    s.columnWith(currentKeys, func(cell string) bool { return plugs.CurrentOf(cell) != 0 }),
		efficiency: s.Measure("efficiency", "wirkungsgrad"),
		shared:     slices.IndexFunc(s.Headings, isTotalPower),
		hours:      s.Column(hoursKeys...),
	}
}

// columnWith tries each key in order, and returns the first matching column in which a cell meets the condition, or -1.
func (s *sheet) columnWith(keys []string, condition func(cell string) bool) int {
	for _, key := range keys {
		if column := s.Column(key); column >= 0 && s.has(column, condition) {
			return column
		}
	}
	return -1
}

// equip gives each of a row's chargers all of the row's plugs. If listed is set, the row has a power for each charger,
// and a list of plugs or currents of that same length gives one item to each charger.
func (s *sheet) equip(chargers []Charger, columns equipment, listed bool) {
	names, currents := s.plugNames(columns.plugs), s.plugNames(columns.current)
	efficiency := s.list.efficiency(s.cell(columns.efficiency), s.origin)
	var outlet hardware.Charger
	for i := range chargers {
		own := func(all []string) []string {
			if listed && len(all) == len(chargers) {
				return all[i : i+1]
			}
			return all
		}
		if i == 0 || listed {
			stated := strings.Join(own(currents), " ")
			if outlet = s.list.outlet(own(names), plugs.CurrentOf(stated), s.origin); stated != "" && outlet.Current == 0 {
				s.list.remark("chargers that are not marked as just AC or just DC may be either", s.originWith(stated))
			}
			outlet.Efficiency = efficiency
		}
		chargers[i].Hardware, chargers[i].Fast = outlet, outlet.Current == hardware.DC
	}
}

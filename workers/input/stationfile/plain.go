package stationfile

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"chargesim.dev/chargesim/api/limits"
	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/input/internal/measure"
	"chargesim.dev/chargesim/workers/input/table"
)

// Keys of the headings of a list in no known layout, the most trusted first.
var (
	nameKeys = []string{
		"name", "stationname", "sitename", "locationname", "chargername", "station", "title", "locationtitle", "site", "label",
		"nom", "nombre", "nome", "naam", "standort", "bezeichnung", "名称", "站点名称", "充电站名称", "施設名", "이름", "명칭", "충전소명",
		"stationid", "id", "address",
	}
	countKeys = []string{
		"chargers", "chargercount", "numchargers", "numberofchargers", "noofchargers", "nchargers", "chargepoints", "chargingpoints",
		"numberofchargepoints", "numberofchargingpoints", "numberofpoints", "numpoints", "points", "evses", "evsecount", "ports", "numports",
		"numberofports", "portcount", "stalls", "stallcount", "plugs", "plugcount", "numplugs", "numberofplugs", "sockets", "outlets",
		"connectors", "numconnectors", "numberofconnectors", "connectorcount", "count", "quantity", "capacity", "ladepunkte", "anzahl",
		"numberchargingpoints", "充电桩数量", "数量", "台数", "대수", "충전기수", "충전기대수",
	}
	powerKeys = []string{
		"power", "chargerpower", "chargingpower", "plugpower", "powerpercharger", "maxpower", "maximumpower", "ratedpower", "poweroutput",
		"outputpower", "powerrating", "ratedoutput", "output", "kw", "maxkw", "chargerkw", "kwpercharger", "capacitykw", "leistung", "ladeleistung",
		"nennleistung", "puissance", "potencia", "potenza", "vermogen", "功率", "出力", "충전용량",
	}
	statusKeys  = []string{"status", "stationstatus", "chargerstatus", "operationalstatus", "statustype", "statut", "etat", "estado"}
	workingKeys = []string{"operational", "isoperational", "inservice", "active"}
	fuelKeys    = []string{"fueltypecode", "fueltype", "fuel"}
)

var (
	working = []string{
		"", "e", "inservice", "operational", "operating", "inoperation", "active", "open", "available", "online", "live", "ok", "existing",
		"working", "inuse", "occupied", "charging", "yes", "true", "1", "unknown", "inbetrieb", "enservice", "partlyoperationalmixed",
	}
	// notWorking lists the prefixes of the statuses that mean out of service.
	notWorking = []string{
		"outof", "notoperational", "nonoperational", "notinservice", "notworking", "notavailable", "inoperative", "inactive", "offline", "closed",
		"broken", "fault", "unavailable", "temporarily", "planned", "proposed", "construction", "underconstruction", "comingsoon", "removed",
		"decommissioned", "retired", "maintenance", "undermaintenance", "ausserbetrieb", "inwartung", "geplant", "horsservice", "fueradeservicio",
	}
	no  = []string{"no", "n", "false", "0", "nein", "non", "faux", "falsch"}
	yes = []string{"yes", "y", "true", "1", "ja", "oui", "vrai", "wahr", "designated"}
)

func isOut(status string) bool {
	return slices.Contains(no, status) || status == "p" || status == "t" ||
		slices.ContainsFunc(notWorking, func(start string) bool { return strings.HasPrefix(status, start) })
}

// dropByStatus reports whether the row is left out.
func (s *sheet) dropByStatus(column int) bool {
	status := s.word(column)
	if s.dropIf(isOut(status), outOfService, column) {
		return true
	}
	if !slices.Contains(working, status) && !table.Missing(s.cell(column)) {
		s.list.remark("entries whose status is not understood are kept", s.originWith(s.cell(column)))
	}
	return false
}

// dropByFuel reports whether the row is left out.
func (s *sheet) dropByFuel(column int) bool {
	fuel := s.word(column)
	return s.dropIf(fuel != "" && fuel != "ev" && !strings.Contains(fuel, "elec"), otherFuel, column)
}

// openPlain reads a list in no known layout. A row is a number of identical chargers, or of chargers with a listed
// power each.
func openPlain(s *sheet) rowReader {
	given := s.options.Columns
	name, count, power := s.Column(nameKeys...), s.numeric(countKeys, false), s.numeric(powerKeys, true)
	if given.Count != "" {
		count = s.Named(given.Count)
	}
	if given.Power != "" {
		power = s.Named(given.Power)
	} else if power < 0 {
		power = s.onlyPowerColumn()
	}
	more := s.equipment()
	if power < 0 {
		power = more.shared
	}
	if given.Count == "" && count == power {
		count = -1
	}
	unit := given.PowerUnit
	if power >= 0 {
		unit, s.list.unitRemedy = cmp.Or(unit, table.UnitOf(s.Headings[power])), ": if that is wrong, set columns.powerUnit"
	}
	if power >= 0 && given.PowerUnit == "" && unit != "" {
		s.list.Notes = append(s.list.Notes, measure.Read(s.Headings[power]).Notes(fmt.Sprintf("the heading %.40q", s.Headings[power]), "set columns.powerUnit")...)
	}
	if count < 0 {
		s.list.Note("no column is recognised as the number of chargers, so each entry has one (name it in columns.count)")
	}
	if given.Count == "" && count >= 0 && count == s.Column("capacity") {
		s.list.Note("the column %.40q is taken as the number of chargers: if it is their power, name it in columns.power", s.Headings[count])
	}
	if given.Power != "" && more.shared == power {
		more.shared = -1
	}
	status, works, fuel := s.Column(statusKeys...), s.Column(workingKeys...), s.Column(fuelKeys...)
	seen := map[string]int{}
	return func() (string, string, []Charger) {
		if s.dropByFuel(fuel) || s.dropByStatus(status) || s.dropByStatus(works) || s.readHours(s.cell(more.hours)) {
			return "", "", nil
		}
		chargers := make([]Charger, 1)
		if count >= 0 {
			chargers = make([]Charger, s.countOrOne(count))
		}
		powers := s.powers(power, unit)
		if count < 0 && len(powers) > 1 && times.MatchString(s.cell(power)) {
			chargers = make([]Charger, len(powers))
		}
		if len(chargers) > 1 {
			place := s.cell(name) + " " + s.written
			if s.written != "" && seen[place] == len(chargers) {
				s.list.remark("rows that repeat the name, place and number of chargers of another are added to it, though they may be the same chargers", s.origin)
			}
			seen[place] = len(chargers)
		}
		if len(powers) > 1 && len(chargers) > 1 && len(powers) != len(chargers) && slices.Min(powers) != slices.Max(powers) {
			s.list.remark("entries that list more or fewer powers than chargers give each the highest", s.originWith(s.cell(power)))
		}
		switch {
		case more.shared >= 0 && more.shared != power:
			s.shared = s.power(more.shared, cmp.Or(table.UnitOf(s.Headings[more.shared]), unit))
		case more.shared < 0 && !totalWord.MatchString(s.cell(power)):
		case len(powers) == 1 && len(chargers) > 1:
			s.list.remark("entries that give only a total power divide it among their chargers", s.origin)
			s.shared, powers[0] = powers[0], powers[0]/units.Power(len(chargers))
			if powers[0] < limits.LeastListedPower {
				powers = nil
			}
		}
		s.equip(chargers, more, len(powers) == len(chargers))
		for i := range chargers {
			if len(powers) == len(chargers) {
				chargers[i].Power = powers[i]
			} else if len(powers) > 0 {
				chargers[i].Power = slices.Max(powers)
			}
		}
		return s.cell(name), "", chargers
	}
}

// numeric tries each key in order, and returns the first matching column that holds a number, or -1. A column headed
// "connectors" or "power" may hold words instead. A unit of power is allowed only if ofPower is set.
func (s *sheet) numeric(keys []string, ofPower bool) int {
	for _, key := range keys {
		for _, column := range s.Measures(key) {
			if (ofPower || table.UnitOf(s.Headings[column]) == "") && !isTotalPower(s.Headings[column]) && s.has(column, func(cell string) bool {
				if times.MatchString(cell) {
					return true
				}
				first, _, _ := strings.Cut(strings.NewReplacer("|", ";", "/", ";", ", ", ";").Replace(cell), ";")
				_, unit, ok := table.Decimal(first)
				return ok && (ofPower || table.UnitOf(unit) == "")
			}) {
				return column
			}
		}
	}
	return -1
}

// onlyPowerColumn returns the one column whose heading ends in a unit of power and is no total, or -1.
func (s *sheet) onlyPowerColumn() int {
	found := -1
	for i, heading := range s.Headings {
		if wattsPer(heading) > 0 && !isTotalPower(heading) {
			if found >= 0 {
				return -1
			}
			found = i
		}
	}
	if found >= 0 {
		s.list.Note("the column %.40q is taken as the power of each charger", s.Headings[found])
	}
	return found
}

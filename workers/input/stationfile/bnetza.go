package stationfile

import (
	"slices"
	"strings"

	"chargesim.dev/chargesim/api/limits"
	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/input/table"
	"chargesim.dev/chargesim/workers/internal/hardware"
)

// openBNetzA reads the Ladesäulenregister. A row is a device, with the power of each of its first charge
// points. A point with several plugs lists a power for each, and serves one vehicle.
func openBNetzA(s *sheet) rowReader {
	count, points := s.Column("anzahlladepunkte"), s.numbered("nennleistungstecker%d", "p%d")
	device := s.Measure("nennleistungladeeinrichtung", "anschlussleistung")
	if count < 0 || len(points) == 0 && device < 0 {
		return nil
	}
	status, kind := s.Column("status"), s.Column("artderladeeinrichtung", "artderladeeinrichung")
	street, number, operator := s.Column("strasse"), s.Column("hausnummer"), s.Column("betreiber")
	types := s.numbered("steckertypen%d")
	access, days, times := s.Column("offnungszeiten"), s.Column("offnungszeitenwochentage"), s.Column("offnungszeitentageszeiten")
	return func() (string, string, []Charger) {
		if s.dropByStatus(status) || s.readHours(registerHours(s.cell(access), s.cell(days), s.cell(times))) {
			return "", "", nil
		}
		var powers []units.Power
		var plugColumns []int
		for i, point := range points {
			if power := s.power(point, "kW"); power > 0 {
				powers, plugColumns = append(powers, power), append(plugColumns, types[min(i, len(types)):min(i+1, len(types))]...)
			}
		}
		if powers == nil {
			plugColumns = slices.DeleteFunc(slices.Clone(types), func(column int) bool { return s.cell(column) == "" })
		}
		stated, given := s.count(count)
		if !given {
			stated = max(len(powers), 1)
		}
		chargers := slices.Repeat([]Charger{{Fast: strings.HasPrefix(s.word(kind), "schnell")}}, stated)
		s.shared = s.power(device, "kW")
		if len(powers) == 0 && stated > 0 && s.shared >= units.Power(stated)*limits.LeastListedPower {
			s.list.remark("devices that give no power for their charge points share their own among them", s.origin)
			powers = []units.Power{s.shared / units.Power(stated)}
		}
		var outlet hardware.Charger
		for i := range chargers {
			if i < len(plugColumns) {
				outlet = s.list.outlet(s.plugNames(plugColumns[i]), 0, s.origin)
			}
			chargers[i].Hardware = outlet
		}
		for i := range min(len(powers), 1) * stated {
			// The register has columns for only four or six points, so further points take the last power.
			chargers[i].Power = powers[min(i, len(powers)-1)]
		}
		name := strings.TrimSpace(s.cell(street) + " " + s.cell(number))
		if name == "" {
			name = s.cell(operator)
		}
		return name, byPlace, chargers
	}
}

var germanDays = []string{"Montag", "Dienstag", "Mittwoch", "Donnerstag", "Freitag", "Samstag", "Sonntag"}

// registerHours pairs the register's list of days with its list of times, and returns them in OpenStreetMap's syntax.
// If the lists do not pair up, it returns their raw text.
func registerHours(access, days, times string) string {
	if key := table.Key(access); key == "247" || key == "keineangabe" && times == "" {
		return ""
	}
	rules, spans := strings.Split(days, ";"), strings.Split(times, ";")
	for i, name := range rules {
		day := slices.Index(germanDays, strings.TrimSpace(name))
		if day < 0 || len(spans) != len(rules) || strings.TrimSpace(spans[i]) == "" {
			return strings.TrimSpace(access + " " + days + " " + times)
		}
		rules[i] = weekdays[day] + " " + strings.TrimSpace(spans[i])
	}
	return strings.Join(rules, ", ")
}

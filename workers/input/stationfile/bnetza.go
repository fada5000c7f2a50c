package stationfile

import (
	"slices"
	"strings"

	"chargesim.dev/chargesim/api/limits"
	"chargesim.dev/chargesim/api/units"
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
	return func() (string, string, []Charger) {
		if s.dropByStatus(status) {
			return "", "", nil
		}
		var powers []units.Power
		for _, point := range points {
			if power := s.power(point, "kW"); power > 0 {
				powers = append(powers, power)
			}
		}
		stated, given := s.count(count)
		if !given {
			stated = max(len(powers), 1)
		}
		chargers := slices.Repeat([]Charger{{Fast: strings.HasPrefix(s.word(kind), "schnell")}}, stated)
		if len(powers) == 0 && stated > 0 {
			if shared := s.power(device, "kW"); shared >= units.Power(stated)*limits.LeastListedPower {
				s.list.remark("devices that give no power for their charge points share their own among them", s.origin)
				powers = []units.Power{shared / units.Power(stated)}
			}
		}
		for i := range min(len(powers), 1) * stated {
			// The register has columns for only four or six points, so further ones are like the last.
			chargers[i].Power = powers[min(i, len(powers)-1)]
		}
		name := strings.TrimSpace(s.cell(street) + " " + s.cell(number))
		if name == "" {
			name = s.cell(operator)
		}
		return name, byPlace, chargers
	}
}

package stationfile

import (
	"slices"
	"strings"

	"chargesim.dev/chargesim/workers/input/table"
)

// openIRVE reads the French schema for charging infrastructure, in version 2 or 1. A row is one charge
// point; nbre_pdc repeats the station's total on each.
func openIRVE(s *sheet) rowReader {
	power := s.Measure("puissancenominale", "puissmax")
	point, station := s.Column("idpdcitinerance", "idpdc"), s.Column("idstationitinerance", "idstation")
	count := s.Column("nbrepdc")
	if power < 0 || point < 0 && count < 0 {
		return nil
	}
	name, twoWheels := s.Column("nomstation", "nstation"), s.Column("stationdeuxroues")
	seen := map[string]bool{}
	return func() (string, string, []Charger) {
		// The national file joins the uploads of many owners, some of whom list the same points. Those who
		// have no id for a point write "Non concerné", or the station's id.
		id := s.word(point)
		identified := strings.ContainsAny(id, "0123456789") && id != s.word(station)
		if s.dropIf(slices.Contains(yes, s.word(twoWheels)), notForCars, twoWheels) || s.dropIf(identified && seen[id], repeated, point) {
			return "", "", nil
		}
		seen[id] = true
		unit := "kW"
		if value, _, _ := table.Decimal(s.cell(power)); value > mostKilowatts {
			unit = "" // The schema says kW, but many owners give watts.
		}
		points := 1
		if point < 0 {
			points = s.countOrOne(count)
		}
		return s.cell(name), byPlace, slices.Repeat([]Charger{{Power: s.power(power, unit)}}, points)
	}
}

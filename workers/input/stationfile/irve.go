package stationfile

import (
	"slices"
	"strings"

	"chargesim.dev/chargesim/workers/input/crs"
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
	plugsOf, hours := irvePlugs(s), s.Column("horaires", "accessibilite")
	seen, rowsAt, rowsOf := map[string]bool{}, map[crs.Position]int{}, map[string]int{}
	for row, err := range s.Rows() {
		if at, _, placed := s.locate(row); err == nil && placed {
			rowsAt[at]++
			rowsOf[row.Cell(station)]++
		}
	}
	return func() (string, string, []Charger) {
		// The national file joins the uploads of many owners, some of whom list the same points. Owners who have no id
		// for a point write "Non concerné", or the station's id.
		id := s.word(point)
		identified := strings.ContainsAny(id, "0123456789") && id != s.word(station)
		if s.dropIf(slices.Contains(yes, s.word(twoWheels)), notForCars, twoWheels) || s.dropIf(identified && seen[id], repeated, point) ||
			s.readHours(s.cell(hours)) {
			return "", "", nil
		}
		seen[id] = true
		unit := "kW"
		if value, _, err := s.Number(s.cell(power), power); err != nil || value > mostKilowatts {
			unit = "" // The schema says kW, but many owners give watts.
		}
		at, _, _ := s.locate(s.row)
		points, rows := 1, rowsAt[at]
		if strings.ContainsAny(s.cell(station), "0123456789") {
			rows = max(rows, rowsOf[s.cell(station)])
		}
		switch stated, _, _ := countIn(s.cell(count)); {
		case point < 0 && rows > 1 && stated == rows:
			s.list.remark("rows of a station that has as many as its nbre_pdc are one charger each", s.origin)
		case point < 0:
			points = s.countOrOne(count)
		case rows == 1 && stated > 1:
			points = stated
			s.list.remark("a station's only row stands for all the chargers in its nbre_pdc", s.origin)
		case rows < stated:
			s.list.remark("rows of a station that has fewer than its nbre_pdc are one charger each", s.origin)
		}
		return s.cell(name), byPlace, slices.Repeat([]Charger{{Power: s.power(power, unit), Hardware: s.list.outlet(plugsOf(), 0, s.origin)}}, points)
	}
}

// irvePlugs returns a reader of a row's plugs: a column for each in version 2, and free text in version 1.
func irvePlugs(s *sheet) func() []string {
	text, tethered := s.Column("typeprise"), s.Column("cablet2attache")
	names := []string{"E/F", "Type 2", "CCS", "CHAdeMO", "autre"}
	columns := []int{s.Column("prisetypeef"), s.Column("prisetype2"), s.Column("prisetypecomboccs"), s.Column("prisetypechademo"), s.Column("prisetypeautre")}
	return func() (found []string) {
		// Version 1 also writes "EF - T2".
		for _, name := range s.plugNames(text) {
			found = append(found, strings.Split(name, " - ")...)
		}
		for i, name := range names {
			if !slices.Contains(yes, s.word(columns[i])) {
				continue
			}
			if name == "Type 2" && !slices.Contains(yes, s.word(tethered)) {
				name += " socket"
			}
			found = append(found, name)
		}
		return found
	}
}

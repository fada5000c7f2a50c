package stationfile

import (
	"slices"

	"chargesim.dev/chargesim/api/units"
)

// openAFDC reads the station list of the US Alternative Fuels Data Center, which counts ports by level
// and has no powers. Its list of charging units repeats the station's row for each unit, with powers.
func openAFDC(s *sheet) rowReader {
	level1, level2, fast := s.Column("evlevel1evsenum"), s.Column("evlevel2evsenum"), s.Column("evdcfastcount", "evdcfastnum")
	if level2 < 0 && fast < 0 {
		return nil
	}
	var outputs []int
	for _, connector := range []string{"j1772", "ccs", "chademo", "j3400", "j3271"} {
		outputs = append(outputs, s.Measure("ev"+connector+"poweroutput"))
	}
	id, name, access := s.Column("id"), s.Column("stationname"), s.Column("accesscode")
	fuel, status := s.Column("fueltypecode"), s.Column("statuscode")
	// ports holds the slow and the fast chargers of each station that no unit has yet stood for.
	ports := map[string]*[2][]Charger{}
	return func() (string, string, []Charger) {
		if s.dropByFuel(fuel) || s.dropByStatus(status) {
			return "", "", nil
		}
		var chargers []Charger
		open := ports[s.cell(id)]
		if open == nil || s.cell(id) == "" {
			ones, _ := s.count(level1)
			twos, _ := s.count(level2)
			fasts, _ := s.count(fast)
			chargers = slices.Concat(make([]Charger, ones+twos), slices.Repeat([]Charger{{Fast: true}}, fasts))
			open = &[2][]Charger{chargers[:ones+twos], chargers[ones+twos:]}
			ports[s.cell(id)] = open
			if s.word(access) == "private" {
				s.list.remark(privateRemark, s.origin)
			}
		} else {
			s.dropIf(slices.Max(outputs) < 0, repeated, id)
		}
		var highest units.Power
		for _, output := range outputs {
			highest = max(highest, s.power(output, "kW"))
		}
		fillNext(open, highest)
		return s.cell(name), s.cell(id), chargers
	}
}

// fillNext gives a unit's power to the next port of its level, and to the later ones until their own units come.
func fillNext(open *[2][]Charger, power units.Power) {
	const mostLevel2 = 22 * units.Kilowatt
	level := &open[0]
	if power > mostLevel2 {
		level = &open[1]
	}
	if power == 0 || len(*level) == 0 {
		return
	}
	for i := range *level {
		(*level)[i].Power = power
	}
	*level = (*level)[1:]
}

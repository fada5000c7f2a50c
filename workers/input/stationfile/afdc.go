package stationfile

import (
	"encoding/json"
	"fmt"
	"math/bits"
	"slices"
	"strings"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/input/geojson"
	"chargesim.dev/chargesim/workers/input/internal/plugs"
	"chargesim.dev/chargesim/workers/input/table"
	"chargesim.dev/chargesim/workers/internal/hardware"
)

// openAFDC reads the station list of the US Alternative Fuels Data Center, which counts ports by level
// and has no powers. Its list of charging units repeats the station's row for each unit, with powers.
func openAFDC(s *sheet) rowReader {
	level1, level2, fast := s.Column("evlevel1evsenum"), s.Column("evlevel2evsenum"), s.Column("evdcfastcount", "evdcfastnum")
	if level2 < 0 && fast < 0 {
		return nil
	}
	var outputs []int
	connectors := []string{"j1772", "ccs", "chademo", "j3400", "j3271"}
	for _, connector := range connectors {
		outputs = append(outputs, s.Measure("ev"+connector+"poweroutput"))
	}
	id, name, access := s.Column("id"), s.Column("stationname"), s.Column("accesscode")
	fuel, status := s.Column("fueltypecode"), s.Column("statuscode")
	types, hours := s.Column("evconnectortypes"), s.Column("accessdaystime")
	unitPowers := [3]int{s.Column("portpowers1"), s.Column("portpowers2"), s.Column("portpowersdcfast")}
	ports := map[string]*afdcPorts{}
	return func() (string, string, []Charger) {
		if s.dropByFuel(fuel) || s.dropByStatus(status) || s.readHours(afdcHours(s.cell(hours))) {
			return "", "", nil
		}
		var chargers []Charger
		open := ports[s.cell(id)]
		if open == nil || s.cell(id) == "" {
			ones, _ := s.count(level1)
			twos, _ := s.count(level2)
			fasts, _ := s.count(fast)
			chargers = slices.Concat(
				slices.Repeat([]Charger{{Hardware: hardware.Charger{Current: hardware.AC}}}, ones+twos),
				slices.Repeat([]Charger{{Fast: true, Hardware: hardware.Charger{Current: hardware.DC}}}, fasts))
			for level, like := range [3][]Charger{chargers[:ones], chargers[ones : ones+twos], chargers[ones+twos:]} {
				powers := s.powers(unitPowers[level], "kW")
				for i := range min(len(powers), len(like)) {
					like[i].Power = powers[i]
				}
			}
			open = &afdcPorts{chargers, [2][]Charger{chargers[:ones+twos], chargers[ones+twos:]}}
			ports[s.cell(id)] = open
			if s.word(access) == "private" {
				s.list.remark(privateRemark, s.origin)
			}
		} else {
			s.dropIf(slices.Max(outputs) < 0, repeated, id)
		}
		var highest units.Power
		names := s.plugNames(types)
		for i, output := range outputs {
			if power := s.power(output, "kW"); power > 0 {
				highest, names = max(highest, power), append(names, connectors[i])
			}
		}
		fillNext(&open.waiting, highest)
		s.addPlugs(open.all, names)
		return s.cell(name), s.cell(id), chargers
	}
}

// afdcPorts holds a station's chargers. waiting holds the slow and the fast chargers that no row of a charging unit has
// been matched to yet.
type afdcPorts struct {
	all     []Charger
	waiting [2][]Charger
}

// addPlugs gives each port all of the station's plugs that carry its current, as the list does not say which has which.
func (s *sheet) addPlugs(ports []Charger, names []string) {
	for _, name := range names {
		kind := s.list.kinds.of(name, plugs.Named)
		if kind.Plugs == 0 {
			s.list.outlet([]string{name}, 0, s.origin) // Called only to record the remark on an unknown or domestic plug.
		}
		for i := range ports {
			if port := &ports[i].Hardware; kind.Current == 0 || kind.Current == port.Current {
				port.Plugs |= kind.Plugs
			}
		}
	}
	several := func(c Charger) bool { return bits.OnesCount(uint(c.Hardware.Plugs)) > 1 }
	if first := slices.IndexFunc(ports, several); first >= 0 && slices.ContainsFunc(ports[first+1:], several) {
		s.list.Note("each port has all of its station's plugs of its current, as the list does not say which has which")
	}
}

// fillNext gives a charging unit's power to the next waiting port of its level. The later ports of that level get it
// too, until a later unit overwrites it.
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

// afdcUnits turns the charging units of the AFDC's JSON into a list of powers for each level.
func (l *List) afdcUnits(raw json.RawMessage) (properties []geojson.Property) {
	var listed []struct {
		Ports      ocmNumber `json:"port_count"`
		Level      string    `json:"charging_level"`
		Connectors map[string]struct {
			Power ocmNumber `json:"power_kw"`
		}
	}
	if json.Unmarshal(raw, &listed) != nil {
		l.Note("ev_charging_units that cannot be read give no power")
		return nil
	}
	for _, level := range []string{"1", "2", "dcfast"} {
		var powers []string
		for _, unit := range listed {
			var highest ocmNumber
			for _, connector := range unit.Connectors {
				highest = max(highest, connector.Power)
			}
			if highest > 0 && strings.TrimPrefix(table.Key(unit.Level), "level") == level {
				powers = append(powers, fmt.Sprintf("%g x %.4f", max(unit.Ports, 1), highest))
			}
		}
		if powers != nil {
			properties = append(properties, geojson.Property{Name: "port powers " + level, Value: strings.Join(powers, ";")})
		}
	}
	return properties
}

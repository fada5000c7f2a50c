package stationfile

import (
	"fmt"
	"slices"
	"strings"

	"chargesim.dev/chargesim/workers/input/internal/plugs"
)

// openNCR reads the UK's National Chargepoint Registry. A row is a device with up to eight connectors.
// The registry does not say which can be used at once, so each is a charger.
func openNCR(s *sheet) rowReader {
	type connector struct{ id, power, method, status, plug, tethered int }
	var connectors []connector
	for i, power := range s.numbered("connector%dratedoutputkw") {
		column := func(part string) int { return s.Column(fmt.Sprintf("connector%d%s", i+1, part)) }
		connectors = append(connectors, connector{column("id"), power, column("chargemethod"), column("status"), column("type"), column("tetheredcable")})
	}
	if connectors == nil {
		return nil
	}
	name, status := s.Column("name"), s.Column("chargedevicestatus")
	hoursOf := ncrHours(s)
	return func() (_, _ string, chargers []Charger) {
		if s.dropByStatus(status) || s.readHours(hoursOf()) {
			return "", "", nil
		}
		for _, c := range connectors {
			switch {
			case s.firstOf(c.id, c.power) == "":
			case isOut(s.word(c.status)):
				s.list.DropAt(connectorOut, s.origin)
			default:
				names := s.plugNames(c.plug)
				if len(names) == 1 && slices.Contains(no, s.word(c.tethered)) && strings.HasPrefix(names[0], "Type 2") {
					names = []string{names[0] + " socket"}
				}
				outlet := s.list.outlet(names, plugs.CurrentOf(s.cell(c.method)), s.origin)
				chargers = append(chargers, Charger{s.power(c.power, "kW"), s.word(c.method) == "dc", outlet})
			}
		}
		if first := slices.IndexFunc(chargers, isFast); first >= 0 && slices.ContainsFunc(chargers[first+1:], isFast) {
			s.list.remark("devices with several DC cables have a charger for each, though they may share one supply", s.origin)
		}
		return s.cell(name), byPlace, chargers
	}
}

func isFast(c Charger) bool { return c.Fast }

// ncrHours returns a reader of a row's hours in OpenStreetMap's syntax.
func ncrHours(s *sheet) func() string {
	allDay := s.Column("access24hours")
	var columns [][2]int
	for _, day := range []string{"monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"} {
		columns = append(columns, [2]int{s.Column("access" + day + "from"), s.Column("access" + day + "to")})
	}
	return func() string {
		if s.options.IgnoreHours || slices.Contains(yes, s.word(allDay)) {
			return ""
		}
		var rules []string
		for day, c := range columns {
			if s.firstOf(c[0], c[1]) != "" {
				rules = append(rules, weekdays[day]+" "+withoutSeconds(s.cell(c[0]))+"-"+withoutSeconds(s.cell(c[1])))
			}
		}
		if rules == nil && slices.Contains(no, s.word(allDay)) {
			return "not 24 hours"
		}
		if len(rules) > 0 && len(rules) < len(weekdays) {
			s.list.remark("devices with hours for only some days are closed on the others", s.origin)
		}
		return strings.Join(rules, ", ")
	}
}

func withoutSeconds(clock string) string {
	if strings.Count(clock, ":") == 2 {
		return strings.TrimSuffix(clock, ":00")
	}
	return clock
}

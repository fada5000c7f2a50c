package stationfile

import "fmt"

// openNCR reads the UK's National Chargepoint Registry. A row is a device with up to eight connectors.
// The registry does not say which can be used at once, so each is a charger.
func openNCR(s *sheet) rowReader {
	type connector struct{ id, power, method, status int }
	var connectors []connector
	for i, power := range s.numbered("connector%dratedoutputkw") {
		column := func(part string) int { return s.Column(fmt.Sprintf("connector%d%s", i+1, part)) }
		connectors = append(connectors, connector{column("id"), power, column("chargemethod"), column("status")})
	}
	if connectors == nil {
		return nil
	}
	name, status := s.Column("name"), s.Column("chargedevicestatus")
	return func() (_, _ string, chargers []Charger) {
		if s.dropByStatus(status) {
			return "", "", nil
		}
		for _, c := range connectors {
			switch {
			case s.firstOf(c.id, c.power) == "":
			case isOut(s.word(c.status)):
				s.list.DropAt(connectorOut, s.origin)
			default:
				chargers = append(chargers, Charger{Power: s.power(c.power, "kW"), Fast: s.word(c.method) == "dc"})
			}
		}
		return s.cell(name), byPlace, chargers
	}
}

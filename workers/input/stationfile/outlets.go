package stationfile

import (
	"cmp"
	"math"
	"slices"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/input/internal/plugs"
	"chargesim.dev/chargesim/workers/input/table"
	"chargesim.dev/chargesim/workers/internal/hardware"
)

const (
	unknownPlugRemark = "plugs that are not recognised are left out, and a charger with no other fits every car"
	domesticRemark    = "household and industrial sockets are AC chargers that fit every car, by its own cable"
	mixedRemark       = "chargers with both AC and DC plugs give their full rating to any car that takes DC"
)

// eitherCurrent is the union of the currents of a charger that has both AC and DC plugs.
const eitherCurrent = hardware.AC | hardware.DC

// memo caches the parsed form of texts, since a national list repeats the same few on every row.
type memo[T any] map[string]T

func (m *memo[T]) of(text string, read func(string) T) T {
	const most = 4096
	value, known := (*m)[text]
	if !known {
		if value = read(text); *m == nil || len(*m) >= most {
			*m = memo[T]{}
		}
		(*m)[text] = value
	}
	return value
}

// outlet describes a charger by the names of its plugs, and by the current that the file states, if any.
func (l *List) outlet(names []string, stated hardware.Current, origin string) (c hardware.Charger) {
	domestic := false
	for _, name := range names {
		switch kind := l.kinds.of(name, plugs.Named); {
		case kind == plugs.Kind{}:
			l.remark(unknownPlugRemark, quoted(origin, name))
		case kind.Domestic:
			domestic = true
		default:
			c.Plugs, c.Current = c.Plugs|kind.Plugs, c.Current|kind.Current
			if kind.Socket { // The driver's own cable ends in the car's plug.
				c.Plugs |= hardware.Type1 | hardware.Type2
			}
		}
	}
	switch {
	case domestic && c.Plugs == 0:
		c.Current = hardware.AC
		l.remark(domesticRemark, origin)
	case c.Current == eitherCurrent && stated == 0:
		c.Current = 0
		l.remark(mixedRemark, origin)
	case c.Current == eitherCurrent, c.Current == 0:
		c.Current = stated
	case stated != 0 && stated != c.Current:
		l.remark("chargers whose current is not that of their plug take the plug's", origin)
	}
	return c
}

// plugNames returns the names of the plugs in a cell.
func (s *sheet) plugNames(column int) []string {
	return slices.Clip(s.list.names.of(s.cell(column), plugs.Split))
}

// chargersFor returns a charger for each of some places, from at least one connector. With too many connectors it keeps
// the most powerful, and adds the others' plugs to them. With too few it repeats them.
func (l *List) chargersFor(connectors []Charger, places int, origin string) []Charger {
	slices.SortStableFunc(connectors, func(a, b Charger) int { return cmp.Compare(b.Power, a.Power) })
	chargers := make([]Charger, places)
	for i := range chargers {
		chargers[i] = connectors[i%len(connectors)]
	}
	joined := false
	idle := map[hardware.Charger]bool{} // The kinds of spare connector that would add no plug.
	for _, spare := range connectors[min(places, len(connectors)):] {
		if h := spare.Hardware; !idle[h] {
			idle[h] = !join(chargers, h)
			joined = joined || !idle[h]
		}
	}
	if joined {
		l.remark("connectors beyond the number of places become further plugs of the stronger ones, at their rating", origin)
	}
	return chargers
}

// join adds a spare connector's plugs to one charger, so that the cars that need them can still charge, and reports
// whether it changed a charger. It picks a charger of another current only if no charger would otherwise fit those
// cars.
func join(chargers []Charger, spare hardware.Charger) bool {
	lacks := func(c Charger) bool { return c.Hardware.Plugs != 0 && spare.Plugs&^c.Hardware.Plugs != 0 }
	i := slices.IndexFunc(chargers, func(c Charger) bool { return lacks(c) && c.Hardware.Current == spare.Current })
	if i < 0 && slices.ContainsFunc(chargers, func(c Charger) bool { return !lacks(c) }) {
		return false
	}
	host := &chargers[max(i, 0)].Hardware
	if host.Plugs |= spare.Plugs; host.Current != spare.Current {
		host.Current = 0
	}
	return true
}

// devices returns one power limit shared by all of an entry's chargers, or nil if there is no limit or they cannot
// exceed it.
func devices(chargers []Charger, limit units.Power) []hardware.Device {
	var sum units.Power
	for _, c := range chargers {
		sum += cmp.Or(c.Power, limit+1) // A missing power may get any default later.
	}
	if limit == 0 || sum <= limit {
		return nil
	}
	return []hardware.Device{{To: len(chargers), Power: limit}}
}

// efficiency reads 0.9, 90 or 90%, and returns zero for no losses.
func (l *List) efficiency(text, origin string) units.Share {
	if table.Missing(text) {
		return 0
	}
	value, unit, ok := table.Decimal(text)
	if unit == "%" || value > 1 {
		value /= 100
	}
	if !ok || unit != "" && unit != "%" || !(value >= 0.5 && value <= 1) {
		l.remark("efficiencies that cannot be read, or are not from 50% to 100%, count as 100%", quoted(origin, text))
		return 0
	}
	return units.Share(math.Round(value*float64(units.Whole))) % units.Whole
}

package sessionfile

import (
	"cmp"
	"fmt"
	"slices"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/input/findings"
	"chargesim.dev/chargesim/workers/input/internal/measure"
	"chargesim.dev/chargesim/workers/input/internal/stamp"
	"chargesim.dev/chargesim/workers/input/table"
)

// absent is the position of a column that a table lacks.
const absent = -1

// layout is a table with the meaning of its columns.
type layout struct {
	*table.Table
	start, end moment
	// duration is read only if there is no end.
	duration, energy               int
	site, charger, connector, zone int
	// energyUnit and durationUnit are 0 where the heading has none.
	energyUnit   units.Energy
	durationUnit units.Time
	named        v1alpha1.SessionColumns
	// broken is an error in the rows that was met while looking at them.
	broken error
}

// moment is the columns of an instant. The first may hold the time too. An end may have only a time.
type moment struct {
	date, clock int
	inUTC       bool
}

func (m moment) found() bool { return m.date != absent || m.clock != absent }

// missingError says that a column was not found, so that it helps to list the headings.
type missingError string

func (e missingError) Error() string { return string(e) }

func (l *layout) find(named v1alpha1.SessionColumns) (err error) {
	l.named = named
	l.start = l.findMoment(startRole, named.Start, named.StartTime)
	l.end, l.duration, l.energy = moment{date: absent, clock: absent}, absent, absent
	if l.start.date == absent && l.start.found() {
		l.start.date = l.firstFilled(dateRole.columns(l.Table))
	}
	if l.start.date != absent {
		if l.end = l.findMoment(endRole, named.End, named.EndTime); !l.end.found() {
			l.duration = l.firstFilled(durationRole.columns(l.Table))
		}
		l.energy = l.choose(energyRole, named.Energy)
	}
	if err := l.checkNamed(); err != nil {
		return err
	}
	switch {
	case l.start.date == absent:
		return missingError("no column gives the date and time of plugging in: name it in columns.start")
	case !l.end.found() && l.duration == absent:
		return missingError("no column gives the time of unplugging or a duration: name the first in columns.end")
	case l.energy == absent:
		return missingError("no column gives the energy: name it in columns.energy")
	}
	l.findPlaces()
	l.zone = l.choose(zoneRole, "")
	if l.duration != absent {
		l.durationUnit = measure.Duration(l.Headings[l.duration])
	}
	l.energyUnit, err = energyUnitOf(l.Headings[l.energy], named.EnergyUnit)
	return err
}

// essentials counts those of start, end and energy that were found.
func (l *layout) essentials() (count int) {
	for _, found := range []bool{l.start.found(), l.end.found() || l.duration != absent, l.energy != absent} {
		if found {
			count++
		}
	}
	return count
}

func (l *layout) checkNamed() error {
	n := l.named
	for _, given := range [][2]string{
		{"start", n.Start}, {"startTime", n.StartTime}, {"end", n.End}, {"endTime", n.EndTime},
		{"energy", n.Energy}, {"charger", n.Charger}, {"site", n.Site},
	} {
		switch column := l.Named(given[1]); {
		case given[1] == "":
		case column == absent:
			return missingError(fmt.Sprintf("columns.%s: no column is headed %q", given[0], given[1]))
		case isPersonal(l.Headings[column]):
			return fmt.Errorf("columns.%s: %q may identify drivers, who must not appear in results: choose another column, or if it does not, change its heading",
				given[0], given[1])
		}
	}
	return nil
}

// candidates returns the column that the user named, or else those that fit a role.
func (l *layout) candidates(r role, named string) []int {
	if named == "" {
		return r.columns(l.Table)
	}
	if column := l.Named(named); column != absent {
		return []int{column}
	}
	return nil
}

func (l *layout) choose(r role, named string) int {
	if named != "" {
		return l.Named(named)
	}
	return l.firstFilled(r.columns(l.Table))
}

func (l *layout) firstFilled(columns []int) int {
	for _, column := range columns {
		if len(l.values(column, 1)) > 0 {
			return column
		}
	}
	return absent
}

// values returns the first cells of a column that are not empty. They may lie far down, as open sessions often come first.
func (l *layout) values(column, most int) (cells []string) {
	for row, err := range l.Rows() {
		if err != nil {
			l.broken = err
		} else if cell := row.Cell(column); !table.Missing(cell) {
			if cells = append(cells, cell); len(cells) == most {
				break
			}
		}
	}
	return cells
}

// findMoment goes by content, since a heading such as "Start time" may stand over a date, a time or both.
func (l *layout) findMoment(r role, namedDate, namedClock string) moment {
	const enough = 20
	m := moment{date: absent, clock: absent}
	whole := false
	for _, column := range slices.Concat(l.candidates(r, namedDate), l.candidates(r, namedClock)) {
		var dates, clocks, pastMidnight int
		for _, cell := range l.values(column, enough) {
			if s, ok := stamp.Parse(cell); ok && !s.Dated {
				clocks++
			} else if ok {
				dates, pastMidnight = dates+1, pastMidnight+min(int(s.Clock), 1)
			}
		}
		if dates > clocks && m.date == absent && (namedDate == "" || column == l.Named(namedDate)) {
			m.date, whole = column, pastMidnight > 0
		} else if (clocks > dates || pastMidnight > 0 && !isWish(l.Headings[column]) && column != m.date) && m.clock == absent {
			m.clock = column
		}
	}
	if namedClock != "" {
		m.clock = l.Named(namedClock)
	} else if whole || namedDate != "" && m.date == absent && m.clock != l.Named(namedDate) {
		m.clock = absent
	}
	m.inUTC = inUTC.MatchString(table.Key(l.heading(m.date) + l.heading(m.clock)))
	return m
}

// findPlaces takes a column of stations for the chargers, or if these have a column of their own, for the sites.
func (l *layout) findPlaces() {
	l.site, l.charger, l.connector = l.choose(siteRole, l.named.Site), l.choose(chargerRole, l.named.Charger), l.choose(connectorRole, "")
	if station := l.choose(stationRole, ""); l.charger == absent {
		l.charger = station
	} else if l.site == absent && station != l.charger {
		l.site = station
	}
}

func (l *layout) heading(column int) string { return table.Row{Cells: l.Headings}.Cell(column) }

// describe returns the headings in use, and notes the choices among them.
func (l *layout) describe(found *findings.Findings) Headings {
	both := func(m moment) string {
		if m.date != absent && m.clock != absent {
			return l.heading(m.date) + " + " + l.heading(m.clock)
		}
		return cmp.Or(l.heading(m.date), l.heading(m.clock))
	}
	h := Headings{both(l.start), both(l.end), l.heading(l.duration), l.heading(l.energy), l.heading(l.site), l.heading(l.charger), l.heading(l.connector)}
	explain := func(field string, r role, named string, used ...int) {
		chosen := l.heading(slices.Max(used))
		others := slices.DeleteFunc(r.columns(l.Table), func(column int) bool {
			return slices.Contains(used, column) || field != "energy" && !isWish(l.Headings[column])
		})
		if named == "" && isWish(chosen) {
			found.Note("the %s is read from %.40q, which is what was asked for and not what happened, since the log has nothing better", field, chosen)
		} else if named == "" && chosen != "" && len(others) > 0 {
			found.Note("the %s is read from %.40q and not from %.40q: set columns.%[1]s to change that", field, chosen, l.Headings[others[0]])
		}
	}
	explain("end", endRole, l.named.End, l.end.date, l.end.clock)
	explain("energy", energyRole, l.named.Energy, l.energy)
	if l.duration != absent {
		found.Note("the log has no ends, so each vehicle is taken to leave after its %.40q", h.Duration)
	} else if l.end.date == absent {
		found.Note("the ends have no date, so each is taken to be within 24 hours of its start")
	}
	return h
}

// isMeter recognises readings for one interval after another, which have a start, an end and an energy too.
func (l *layout) isMeter() bool {
	const enough = 50
	near := func(a, b int32) bool {
		apart := units.Time(max(a-b, b-a)) % units.Day
		return min(apart, units.Day-apart) <= units.Minute
	}
	var last entry
	rows, steps := 0, 0
	for row, err := range l.Rows() {
		if err != nil || rows == enough {
			break
		}
		var e entry
		e.start, _ = l.start.read(row)
		if e.end, _ = l.end.read(row); l.duration != absent {
			stay, _ := l.readDuration(row)
			e.end.Clock = int32((units.Time(e.start.Clock) + stay) % units.Day)
		}
		follows := near(e.start.Clock, last.end.Clock) || near(e.end.Clock, last.start.Clock)
		if rows > 0 && follows && near(e.end.Clock-e.start.Clock, last.end.Clock-last.start.Clock) {
			steps++
		}
		last, rows = e, rows+1
	}
	return steps > 0 && 2*steps >= rows
}

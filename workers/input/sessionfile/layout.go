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
	// title is the text above the headings.
	title      string
	start, end moment
	// duration is read only if there is no end. durationUnit is 0 where its heading has none.
	duration     int
	durationUnit units.Time
	// A log has a column of energy, or two of a meter's readings, or none of these.
	energy, meterStart, meterStop energyColumn
	site, charger, connector      int
	// startIsGuess and siteIsGuess are set if the column's heading does not call it that.
	startIsGuess, siteIsGuess bool
	named                     v1alpha1.SessionColumns
	// broken is an error in the rows that was met while looking at them.
	broken error
}

// moment is the columns of an instant and of its zone. The date may hold the time too. An end may have only a time.
type moment struct{ date, clock, zone int }

var noMoment = moment{absent, absent, absent}

func (m moment) found() bool { return m.date != absent || m.clock != absent }

// last returns the column that holds the time of day, and any zone after it.
func (m moment) last() int {
	if m.clock != absent {
		return m.clock
	}
	return m.date
}

// missingError says that a column was not found, so that it helps to list the headings.
type missingError string

func (e missingError) Error() string { return string(e) }

func (l *layout) find(named v1alpha1.SessionColumns) error {
	none := energyColumn{column: absent}
	l.named, l.end, l.duration, l.energy, l.meterStart, l.meterStop = named, noMoment, absent, none, none, none
	if l.start = l.findMoment(startRole, named.Start, named.StartTime); !l.start.found() && named.Start == "" {
		l.start, l.startIsGuess = l.findMoment(createdRole, "", ""), true
	}
	if l.start.date == absent && l.start.found() {
		l.start.date = l.firstFilled(dateRole.columns(l.Table))
	}
	if l.start.date != absent {
		if l.end = l.findMoment(endRole, named.End, named.EndTime); !l.end.found() {
			l.duration = l.firstFilled(durationRole.columns(l.Table))
		}
		l.findEnergy()
	}
	if err := l.checkNamed(); err != nil {
		return err
	}
	switch {
	case l.start.date == absent:
		return missingError("no column gives the date and time of plugging in: name it in columns.start")
	case !l.end.found() && l.duration == absent:
		return missingError("no column gives the time of unplugging or a duration: name the first in columns.end")
	}
	l.findPlaces()
	l.start.zone, l.end.zone = l.choose(zoneRole, ""), l.choose(endZoneRole, "")
	if l.duration != absent {
		l.durationUnit = measure.Duration(l.Headings[l.duration])
	}
	err := l.checkEnergy()
	if l.isOCPI() && l.heading(l.energy.column) == "total_energy" {
		l.energy.unit = cmp.Or(l.energy.unit, units.KilowattHour)
	}
	return err
}

// essentials counts those of start, end and energy that were found.
func (l *layout) essentials() (count int) {
	for _, found := range []bool{l.start.found(), l.end.found() || l.duration != absent, l.hasEnergy()} {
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
		{"energy", n.Energy}, {"meterStart", n.MeterStart}, {"meterStop", n.MeterStop}, {"charger", n.Charger}, {"site", n.Site},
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

// timeColumns returns the column that the user named, or else those that fit a role.
func (l *layout) timeColumns(r role, named string) []int {
	if named == "" {
		// A reading of 45000 under "Start (kWh)" would pass for a spreadsheet's date.
		isEnergy := func(column int) bool { return energyUnit(l.Headings[column]) != 0 }
		if columns := slices.DeleteFunc(r.columns(l.Table), isEnergy); len(columns) > 0 {
			return columns
		}
		return slices.DeleteFunc(r.zonedColumns(l.Table), isEnergy)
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

// holdsNumbers says whether at least half of the first cells of a column are numbers or energies.
func (l *layout) holdsNumbers(column int) bool {
	const enough = 20
	cells := l.values(column, enough)
	numbers := slices.DeleteFunc(slices.Clone(cells), func(cell string) bool {
		_, unit, ok := table.Decimal(cell)
		return !ok || unit != "" && energyUnit(unit) == 0
	})
	return len(numbers) > 0 && 2*len(numbers) >= len(cells)
}

// unreadNumbers returns the headings of the columns of numbers that have no role, and say nothing of drivers.
func (l *layout) unreadNumbers() (headings []string) {
	read := []int{l.start.date, l.start.clock, l.end.date, l.end.clock, l.duration, l.site, l.charger, l.connector}
	for column, heading := range l.Headings {
		isNumber := func(row table.Row) bool { _, _, ok := table.Decimal(row.Cell(column)); return ok }
		if heading != "" && !slices.Contains(read, column) && !isPersonal(heading) && slices.ContainsFunc(l.Sample, isNumber) {
			headings = append(headings, heading)
		}
	}
	return headings
}

// findMoment goes by content, since a heading such as "Start time" may stand over a date, a time or both.
func (l *layout) findMoment(r role, namedDate, namedClock string) moment {
	const enough = 20
	m, whole, columns := noMoment, false, l.timeColumns(r, namedDate)
	if namedDate+namedClock != "" {
		columns = append(columns, l.timeColumns(r, namedClock)...)
	}
	for _, column := range columns {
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
	return m
}

// findPlaces takes a column of stations for the chargers, unless these have their own. Without a column of sites, the
// sites are the stations that have several chargers or a name, or else the addresses. A station's id alone is no site,
// since the logs of one garage give such ids to its chargers.
func (l *layout) findPlaces() {
	l.site, l.charger, l.connector = l.choose(siteRole, l.named.Site), l.choose(chargerRole, l.named.Charger), l.choose(connectorRole, "")
	stations := stationRole.columns(l.Table)
	station := l.firstFilled(stations)
	if l.charger == absent {
		l.charger = station
	}
	if l.site != absent {
		return
	}
	if l.siteIsGuess = true; station != absent && station != l.charger {
		l.site = station
		return
	}
	names := slices.DeleteFunc(stations, func(column int) bool {
		return namesAnID(table.Key(l.Headings[column])) || l.holdsNumbers(column) || l.named.Charger != "" && column == l.charger
	})
	l.site = l.firstFilled(append(names, addressRole.columns(l.Table)...))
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
	h := Headings{
		Start: both(l.start), End: both(l.end), Duration: l.heading(l.duration),
		Energy: l.heading(l.energy.column), MeterStart: l.heading(l.meterStart.column), MeterStop: l.heading(l.meterStop.column),
		Site: l.heading(l.site), Charger: l.heading(l.charger), Connector: l.heading(l.connector),
	}
	explain := func(field string, r role, named string, used ...int) {
		chosen := l.heading(slices.Max(used))
		others := slices.DeleteFunc(r.columns(l.Table), func(column int) bool {
			return slices.Contains(used, column) || field != "energy" && !isWish(l.Headings[column])
		})
		if named == "" && isWish(chosen) {
			found.Note("the %s is read from %.40q, which is what was asked for and not what happened, since the log has nothing better: set columns.%[1]s to change that", field, chosen)
		} else if named == "" && chosen != "" && len(others) > 0 {
			found.Note("the %s is read from %.40q and not from %.40q: set columns.%[1]s to change that", field, chosen, l.Headings[others[0]])
		}
	}
	if l.startIsGuess {
		found.Note("the start is read from %.40q, since no heading speaks of one: set columns.start to change that", h.Start)
	}
	explain("end", endRole, l.named.End, l.end.date, l.end.clock)
	explain("energy", energyRole, l.named.Energy, l.energy.column)
	l.describeEnergy(found)
	if address := l.choose(addressRole, ""); l.siteIsGuess && address != absent && address != l.site {
		found.Note("the sites are read from %.40q and not from %.40q: set columns.site to change that", h.Site, l.Headings[address])
	} else if l.siteIsGuess && l.site != absent {
		found.Note("the sites are read from %.40q: set columns.site to change that", h.Site)
	}
	if l.duration != absent {
		found.Note("the log has no ends, so each vehicle is taken to leave after its %.40q: if it has, name them in columns.end", h.Duration)
	} else if l.end.date == absent {
		found.Note("the ends have no date, so each is taken to be within 24 hours of its start: if they have, name it in columns.end")
	}
	return h
}

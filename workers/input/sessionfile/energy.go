package sessionfile

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"chargesim.dev/chargesim/api/limits"
	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/input/findings"
	"chargesim.dev/chargesim/workers/input/internal/measure"
	"chargesim.dev/chargesim/workers/input/table"
)

// Few batteries hold this many kWh, and few sessions take fewer Wh.
const largeNumber = 500

// energyColumn is a column of energies, or of a meter's readings.
type energyColumn struct {
	column int
	// unit is 0 if nothing gives one.
	unit units.Energy
}

func (c energyColumn) found() bool { return c.column != absent }

// hasEnergy is false for a log that gives only occupancy.
func (l *layout) hasEnergy() bool { return l.energy.found() || l.meterStop.found() }

// findEnergy prefers the energy delivered to a meter's readings, and those to the energy that was asked for.
func (l *layout) findEnergy() {
	start, stop := l.findReadings(meterStartRole, l.named.MeterStart), l.findReadings(meterStopRole, l.named.MeterStop)
	if l.named.MeterStart+l.named.MeterStop == "" {
		l.energy.column = l.choose(energyRole, l.named.Energy)
	}
	if min(start, stop) != absent && l.named.Energy == "" && (!l.energy.found() || isWish(l.heading(l.energy.column))) {
		l.energy.column, l.meterStart.column, l.meterStop.column = absent, start, stop
	}
}

func (l *layout) findReadings(r role, named string) int {
	if named != "" {
		return l.Named(named)
	}
	for _, column := range r.columns(l.Table) {
		if isReading(l.Headings[column]) && column != l.start.date && column != l.end.date && l.holdsNumbers(column) {
			return column
		}
	}
	return absent
}

func (l *layout) checkEnergy() error {
	switch n := l.named; {
	case n.Energy != "" && n.MeterStart+n.MeterStop != "":
		return errors.New("columns.energy does not go with columns.meterStart and columns.meterStop: keep the energy or the readings")
	case n.MeterStart+n.MeterStop != "" && (!l.meterStop.found() || l.meterStart.column == l.meterStop.column):
		return missingError("the energy needs two columns of the meter's readings: name them in columns.meterStart and columns.meterStop")
	case n.EnergyUnit != "" && !l.hasEnergy():
		return missingError("columns.energyUnit is set, but no column gives the energy: name it in columns.energy")
	}
	for _, c := range []*energyColumn{&l.energy, &l.meterStart, &l.meterStop} {
		var err error
		if c.unit, err = energyUnitOf(l.heading(c.column), l.named.EnergyUnit); err != nil {
			return err
		}
	}
	// One meter has one unit, though only one of the headings may give it.
	l.meterStart.unit, l.meterStop.unit = cmp.Or(l.meterStart.unit, l.meterStop.unit), cmp.Or(l.meterStop.unit, l.meterStart.unit)
	return nil
}

// energyUnit returns the unit of energy that a heading or a cell names, or 0.
func energyUnit(text string) units.Energy {
	if r := measure.Read(text); r.Kind == measure.Energy {
		return units.Energy(r.Scale) * units.WattHour
	}
	return 0
}

// energyUnitOf lets the stated unit override the heading's, unless the heading leaves no doubt.
func energyUnitOf(heading, stated string) (units.Energy, error) {
	written, given := energyUnit(heading), energyUnit(stated)
	if written != 0 && given != 0 && written != given && measure.Read(heading).Plain {
		return 0, fmt.Errorf("columns.energyUnit is %s, but the heading %.40q says otherwise: correct one of them", stated, heading)
	}
	return cmp.Or(given, written), nil
}

// describeEnergy notes where the energy comes from, and what its headings leave in doubt.
func (l *layout) describeEnergy(found *findings.Findings) {
	if !l.hasEnergy() {
		var unread string
		if headings := l.unreadNumbers(); headings != nil {
			unread = "; the other columns of numbers are " + table.Some(headings)
		}
		found.Note("the log has no energy, so its sessions only occupy chargers, and their loads are zero: "+
			"if it has, name it in columns.energy, or the meter's readings in columns.meterStart and columns.meterStop%s", unread)
	} else if l.meterStop.found() && (l.named.MeterStart == "" || l.named.MeterStop == "") {
		found.Note("the energy is %.40q less %.40q: set columns.energy, or columns.meterStart and columns.meterStop, to change that",
			l.heading(l.meterStop.column), l.heading(l.meterStart.column))
	}
	for _, c := range []energyColumn{l.energy, l.meterStart, l.meterStop} {
		if !c.found() || l.named.EnergyUnit != "" {
			continue
		}
		reading := measure.Read(l.Headings[c.column])
		reading.Leftover = slices.DeleteFunc(reading.Leftover, func(word string) bool { return isEnergyWord(word) || c != l.energy && word == "cumulative" })
		for _, note := range reading.Notes(fmt.Sprintf("the heading %.60q", l.Headings[c.column]), "set columns.energyUnit") {
			found.Note("%s", note)
		}
	}
}

// sizeReadings gives a unit to a meter's readings that have none, by how far the first rows advance them.
func (r *reader) sizeReadings() {
	const enough = 1000
	l, advanced, large := r.layout, 0, 0
	if !l.meterStop.found() || l.meterStop.unit != 0 {
		return
	}
	for row, err := range l.Rows() {
		if err != nil || advanced == enough { // Reading the rows reports the error.
			break
		}
		start, _, startErr := l.Number(row.Cell(l.meterStart.column), l.meterStart.column)
		stop, written, stopErr := l.Number(row.Cell(l.meterStop.column), l.meterStop.column)
		if startErr == nil && stopErr == nil && written == "" && stop > start {
			if advanced++; stop-start > largeNumber {
				large++
			}
		}
	}
	if advanced == 0 {
		return
	}
	// Many sessions may fail after a few Wh, but only a fault advances a meter by that many kWh.
	symbol := "kWh"
	if 4*large > advanced {
		symbol = "Wh"
	}
	l.meterStart.unit, l.meterStop.unit = energyUnit(symbol), energyUnit(symbol)
	r.Note("the meter's readings have no unit, and by their size are taken as %s: set columns.energyUnit", symbol)
}

// readEnergy returns a whole number of the units in which energy is counted. It takes a number for kWh if nothing gives
// its unit, and then reports that it is bare.
func (l *layout) readEnergy(row table.Row, c energyColumn) (energy float64, bare bool, err error) {
	// No meter shows more, and the bound keeps differences finite.
	const largest = 1e18
	value, written, err := l.Number(row.Cell(c.column), c.column)
	if written != "" {
		c.unit = energyUnit(written)
	}
	if errors.Is(err, table.ErrNotANumber) || written != "" && c.unit == 0 {
		return 0, false, fault{"no readable energy", c.column}
	}
	return math.Round(min(max(value, -largest), largest) * float64(cmp.Or(c.unit, units.KilowattHour))), c.unit == 0, err
}

var tooMuchEnergy = fmt.Sprintf("more than %d MWh", limits.SessionEnergy/units.MegawattHour)

// energy returns that of a row's session, and counts the rows that have none.
func (r *reader) energy(row table.Row) (units.Energy, error) {
	l := r.layout
	last, metered := l.energy, l.meterStop.found()
	if metered {
		last = l.meterStop
	} else if !last.found() {
		return 0, nil
	}
	if isMissing(row.Cell(last.column)) || metered && isMissing(row.Cell(l.meterStart.column)) {
		r.unmetered.add(int32(row.Line))
		return 0, nil
	}
	energy, bare, err := l.readEnergy(row, last)
	if metered && err == nil {
		var before float64
		before, _, err = l.readEnergy(row, l.meterStart)
		energy -= before
	} else if bare && energy > 0 {
		if r.bare++; energy > float64(largeNumber*units.KilowattHour) {
			r.large++
		}
	}
	switch {
	case err != nil:
		return 0, err
	case energy > float64(limits.SessionEnergy):
		return 0, fault{tooMuchEnergy, last.column}
	case energy < 0:
		r.negative.add(int32(row.Line))
	}
	return units.Energy(max(energy, 0)), nil
}

package sessionfile

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"

	"chargesim.dev/chargesim/api/limits"
	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/input/internal/measure"
	"chargesim.dev/chargesim/workers/input/table"
)

// errUnreadable says that a cell spoils its row, and not the file.
var errUnreadable = errors.New("unreadable")

// energyUnit returns the unit of energy that a heading or a cell names, or 0.
func energyUnit(text string) units.Energy {
	if r := measure.Read(text); r.Kind == measure.Energy {
		return units.Energy(r.Scale) * units.WattHour
	}
	return 0
}

func energyUnitOf(heading, stated string) (units.Energy, error) {
	written, given := energyUnit(heading), energyUnit(stated)
	if written != 0 && given != 0 && written != given {
		return 0, fmt.Errorf("columns.energyUnit is %s, but the heading %.40q says otherwise: correct one of them", stated, heading)
	}
	return cmp.Or(written, given), nil
}

// readEnergy takes a number for kWh if nothing gives its unit, and then reports that it is bare.
func (l *layout) readEnergy(cell string) (energy units.Energy, bare bool, err error) {
	value, written, err := l.Number(cell, l.energy)
	unit := l.energyUnit
	if errors.Is(err, table.ErrNotANumber) {
		return 0, false, errUnreadable
	} else if err != nil {
		return 0, false, err
	} else if written != "" {
		if unit = energyUnit(written); unit == 0 {
			return 0, false, errUnreadable
		}
	}
	value = math.Round(value * float64(cmp.Or(unit, units.KilowattHour)))
	return units.Energy(min(max(value, -1), float64(limits.SessionEnergy+1))), unit == 0, nil
}

// readDuration reads a number with a unit, or hours and minutes with or without seconds.
func (l *layout) readDuration(row table.Row) (units.Time, error) {
	cell := row.Cell(l.duration)
	if strings.Contains(cell, ":") {
		return l.readElapsed(cell)
	}
	value, written, err := l.Number(cell, l.duration)
	unit := l.durationUnit
	if written != "" {
		unit = measure.Duration(written)
	}
	switch value = math.Round(value * float64(unit)); {
	case errors.Is(err, table.ErrNotANumber), written != "" && (unit == 0 || strings.ContainsAny(written, "0123456789")), math.Abs(value) > float64(limits.Duration):
		return 0, errUnreadable
	case err == nil && unit == 0:
		return 0, fmt.Errorf("the durations have no unit: add (s), (min) or (h) to the heading %.40q", l.Headings[l.duration])
	}
	return units.Time(value), err
}

func (l *layout) readElapsed(cell string) (stay units.Time, err error) {
	parts, sizes := strings.Split(cell, ":"), []units.Time{units.Hour, units.Minute, units.Second}
	if len(parts) == 2 && strings.Contains(l.Headings[l.duration], "mm:ss") && l.durationUnit == units.Minute {
		sizes = sizes[1:]
	}
	for i, part := range parts {
		value, err := strconv.ParseUint(part, 10, 32)
		if err != nil || i >= len(sizes) || len(part) > 5 || i > 0 && value >= 60 {
			return 0, errUnreadable
		}
		stay += units.Time(value) * sizes[i]
	}
	return stay, nil
}

package sessionfile

import (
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

const noDuration = "no readable duration"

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
		return 0, fault{noDuration, l.duration}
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
			return 0, fault{noDuration, l.duration}
		}
		stay += units.Time(value) * sizes[i]
	}
	return stay, nil
}

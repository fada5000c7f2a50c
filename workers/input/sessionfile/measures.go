package sessionfile

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"regexp"
	"strings"

	"chargesim.dev/chargesim/api/limits"
	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/input/table"
)

// errUnreadable says that a cell spoils its row, and not the file.
var errUnreadable = errors.New("unreadable")

var (
	energyUnits = map[string]units.Energy{"wh": units.WattHour, "kwh": units.KilowattHour, "mwh": units.MegawattHour}
	// energyPatterns find a unit in a heading. The m of "sumWh" is no prefix, and "when" has no unit.
	energyPatterns = []struct {
		text *regexp.Regexp
		unit units.Energy
	}{
		{regexp.MustCompile(`(?i)k\PL?w\PL?h|kilo\PL?watt\PL?h`), units.KilowattHour},
		{regexp.MustCompile(`(?i:(^|\PL)m\PL?wh|mega\PL?watt\PL?h)|MWh`), units.MegawattHour},
		{regexp.MustCompile(`(?i:wh(\PL|$)|watt\PL?h)|Wh\p{Lu}`), units.WattHour},
	}

	durationUnits = []struct {
		ending *regexp.Regexp
		unit   units.Time
	}{
		{regexp.MustCompile(`(?i)(\PL|^)s\PL*$|(secs?|seconds|sekunden)\PL*$`), units.Second},
		{regexp.MustCompile(`(?i)(mins?|minutes|minuten)\PL*$|(^|[^:])mm:ss`), units.Minute},
		{regexp.MustCompile(`(?i)(\PL|^)h\PL*$|(hrs?|hours|stunden)\PL*$`), units.Hour},
	}
)

func energyUnitOf(heading, stated string) (units.Energy, error) {
	var written units.Energy
	for _, known := range energyPatterns {
		if written == 0 && known.text.MatchString(heading) {
			written = known.unit
		}
	}
	given := energyUnits[strings.ToLower(stated)]
	if written != 0 && given != 0 && written != given {
		return 0, fmt.Errorf("columns.energyUnit is %s, but the heading %.40q says otherwise: correct one of them", stated, heading)
	}
	return cmp.Or(written, given), nil
}

func durationUnitOf(text string) units.Time {
	for _, known := range durationUnits {
		if known.ending.MatchString(text) {
			return known.unit
		}
	}
	return 0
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
		if unit = energyUnits[strings.ToLower(written)]; unit == 0 {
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
		return l.readElapsed(cursor(cell))
	}
	value, written, err := l.Number(cell, l.duration)
	unit := l.durationUnit
	if written != "" {
		unit = durationUnitOf(written)
	}
	switch value = math.Round(value * float64(unit)); {
	case errors.Is(err, table.ErrNotANumber), written != "" && (unit == 0 || strings.ContainsAny(written, "0123456789")), math.Abs(value) > float64(limits.Duration):
		return 0, errUnreadable
	case err == nil && unit == 0:
		return 0, fmt.Errorf("the durations have no unit: add (s), (min) or (h) to the heading %.40q", l.Headings[l.duration])
	}
	return units.Time(value), err
}

func (l *layout) readElapsed(c cursor) (stay units.Time, err error) {
	parts := []units.Time{units.Hour, units.Minute, units.Second}
	if strings.Count(string(c), ":") == 1 && strings.Contains(l.Headings[l.duration], "mm:ss") && l.durationUnit == units.Minute {
		parts = parts[1:]
	}
	for i, unit := range parts {
		value, width := c.number()
		if width < 1 || width > 5 || i > 0 && value >= 60 {
			break
		}
		if stay += units.Time(value) * unit; c == "" {
			return stay, nil
		}
		if c.take(":") == 0 {
			break
		}
	}
	return 0, errUnreadable
}

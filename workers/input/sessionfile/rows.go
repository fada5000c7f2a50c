package sessionfile

import (
	"errors"
	"fmt"
	"hash/fnv"
	"slices"
	"strings"

	"chargesim.dev/chargesim/api/limits"
	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/input/internal/stamp"
	"chargesim.dev/chargesim/workers/input/table"
	"chargesim.dev/chargesim/workers/internal/wallclock"
)

// Years outside these are the placeholders of a clock that was never set, or of a session that has not ended.
const firstYear, lastYear = 1990, 2199

// entry is a row whose dates are not yet settled.
type entry struct {
	start, end stamp.Stamp
	// stay is that of a log with durations.
	stay   units.Time
	energy units.Energy
	// digest stands for all cells of a row that names no charger.
	digest       uint64
	line         int32
	site, outlet int32
	// zone is a position in the reader's zones, or absent.
	zone int32
}

// reader turns a table into a log.
type reader struct {
	*Log
	layout  *layout
	entries []entry
	zones   []wallclock.Zone
	// The maps are keyed by cells as they are written.
	placeOf map[Outlet]int32
	zoneOf  map[string]int32

	open, unreadable, unmetered, negative tally
	// bare counts the energies above zero that have no unit, and large those among them that would suit Wh.
	bare, large int
}

func (r *reader) readRows() error {
	r.placeOf, r.zoneOf = map[Outlet]int32{}, map[string]int32{}
	for row, err := range r.layout.Rows() {
		if err != nil {
			return err
		}
		if err := r.readRow(row); errors.Is(err, errUnreadable) {
			r.unreadable.add(int32(row.Line))
		} else if err != nil {
			return fmt.Errorf("%s: %w", r.where(int32(row.Line)), err)
		}
	}
	r.namePlaces()
	if heading := r.Headings.Energy; 2*r.large > r.bare {
		return fmt.Errorf("the column %.40q has no unit, and its numbers are too large for kWh: set columns.energyUnit, such as Wh", heading)
	} else if r.bare > 0 {
		r.Note("the column %.40q has no unit, and is taken as kWh: set columns.energyUnit", heading)
	}
	if len(r.entries) > 0 && !slices.ContainsFunc(r.entries, func(e entry) bool { return e.start.Timed }) {
		return fmt.Errorf("the column %.40q has dates but no times: name the column of those in columns.startTime", r.Headings.Start)
	}
	if len(r.entries) > 0 && r.layout.end.found() && !slices.ContainsFunc(r.entries, func(e entry) bool { return e.end.Timed }) {
		return fmt.Errorf("the column %.40q has dates but no times: name the column of those in columns.endTime", r.Headings.End)
	}
	r.remark("sessions whose energy is left empty are kept with none", r.unmetered)
	r.remark("sessions with a negative energy are kept with none", r.negative)
	return nil
}

func (r *reader) readRow(row table.Row) (err error) {
	l, e := r.layout, entry{line: int32(row.Line)}
	var ok bool
	if e.start, ok = l.start.read(row); !ok || !e.start.Dated || e.start.Year < firstYear || e.start.Year > lastYear {
		return errUnreadable
	}
	last := row.Cell(max(l.duration, l.end.date))
	if l.end.date == absent && l.duration == absent {
		last = row.Cell(l.end.clock)
	}
	if isMissing(last) || strings.HasPrefix(last, "0000-00-00") {
		r.open.add(e.line)
		return nil
	}
	if l.duration != absent {
		if e.stay, err = l.readDuration(row); err != nil {
			return err
		}
	} else if e.end, ok = l.end.read(row); !ok || !e.end.Dated && l.end.date != absent {
		return errUnreadable
	} else if e.end.Dated && (e.end.Year > lastYear || e.end.Year <= 1) {
		r.open.add(e.line)
		return nil
	}
	if e.energy, err = r.energy(row); err != nil {
		return err
	}
	if e.zone, err = r.zoneNamed(row.Cell(l.zone)); err != nil {
		return err
	}
	if len(r.entries) == limits.Sessions {
		return fmt.Errorf("the log has more than %d sessions: cut it to the days you need", limits.Sessions)
	}
	e.outlet = r.place(Outlet{row.Cell(l.site), row.Cell(l.charger), row.Cell(l.connector)})
	if isMissing(row.Cell(l.charger)) {
		hash := fnv.New64a()
		_, _ = hash.Write([]byte(strings.Join(row.Cells, "\x00"))) // A hash never fails.
		e.digest = hash.Sum64()
	}
	r.entries = append(r.entries, e)
	return nil
}

// isMissing is table.Missing, without the cost of lowering the case of a long cell.
func isMissing(cell string) bool { return len(cell) <= len("unknown") && table.Missing(cell) }

func (m moment) read(row table.Row) (s stamp.Stamp, ok bool) {
	if m.date != absent {
		if s, ok = stamp.Parse(row.Cell(m.date)); !ok {
			return s, false
		}
	}
	if m.clock != absent {
		var clock stamp.Stamp
		clock, ok = stamp.Parse(row.Cell(m.clock))
		s = clock.On(s)
	}
	s.HasOffset = s.HasOffset || m.inUTC
	return s, ok
}

func (r *reader) energy(row table.Row) (units.Energy, error) {
	// Few batteries hold this many kWh, and few sessions take fewer Wh.
	const large = 500 * units.KilowattHour
	cell := row.Cell(r.layout.energy)
	if isMissing(cell) {
		r.unmetered.add(int32(row.Line))
		return 0, nil
	}
	energy, bare, err := r.layout.readEnergy(cell)
	if bare && energy > 0 {
		if r.bare++; energy > large {
			r.large++
		}
	}
	switch {
	case energy > limits.SessionEnergy:
		return 0, errUnreadable
	case energy < 0:
		r.negative.add(int32(row.Line))
	}
	return max(energy, 0), err
}

// zoneNamed passes over abbreviations and offsets, which do not say when the clocks change.
func (r *reader) zoneNamed(name string) (int32, error) {
	if !strings.Contains(name, "/") && name != "UTC" || isMissing(name) {
		return absent, nil
	}
	index, known := r.zoneOf[name]
	if !known {
		zone, err := wallclock.Load(name)
		if err != nil {
			return 0, fmt.Errorf("the column %.40q has an unknown time zone: write an IANA name, such as Europe/Berlin", r.layout.heading(r.layout.zone))
		}
		index, r.zones = int32(len(r.zones)), append(r.zones, zone)
		r.zoneOf[name] = index
	}
	return index, nil
}

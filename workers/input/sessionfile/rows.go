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
	// startZone and endZone are positions in the reader's ofRows.
	startZone, endZone int16
}

// fault says that a cell spoils its row, and not the file.
type fault struct {
	cause  string
	column int
}

func (f fault) Error() string { return f.cause }

// The causes of faults in times.
const (
	noTime    = "no readable date or time"
	noSuchDay = "a date that does not exist"
)

var oddYear = fmt.Sprintf("a year before %d or after %d", firstYear, lastYear)

// spoilt counts the rows with one fault.
type spoilt struct {
	fault
	tally
}

// reader turns a table into a log.
type reader struct {
	*Log
	zones
	layout  *layout
	entries []entry
	// placeOf is keyed by cells as they are written.
	placeOf map[Outlet]int32

	faults                                []spoilt
	open, unmetered, negative, shortYears tally
	// bare counts the energies above zero that have no unit, and large those among them that would suit Wh.
	bare, large int
}

func (r *reader) spoil(f fault, line int32) {
	i := slices.IndexFunc(r.faults, func(s spoilt) bool { return s.fault == f })
	if i < 0 {
		i, r.faults = len(r.faults), append(r.faults, spoilt{fault: f})
	}
	r.faults[i].add(line)
}

func (r *reader) readRows() error {
	r.placeOf = map[Outlet]int32{}
	r.sizeReadings()
	for row, err := range r.layout.Rows() {
		if err != nil {
			return err
		}
		err = r.readRow(row)
		if f, isFault := errors.AsType[fault](err); isFault {
			r.spoil(f, int32(row.Line))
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
	r.remark("years such as 0014 are taken as 2014", r.shortYears)
	r.remark("sessions whose energy is left empty are kept with none", r.unmetered)
	r.remark("sessions with a negative energy are kept with none", r.negative)
	return nil
}

func (r *reader) readRow(row table.Row) (err error) {
	l, e := r.layout, entry{line: int32(row.Line)}
	var unread int
	if e.start, unread = l.start.read(row); unread != absent {
		return fault{noTime, unread}
	}
	shortYear := addCentury(&e.start)
	if !e.start.Dated {
		return fault{noTime, l.start.date}
	} else if e.start.Year < firstYear || e.start.Year > lastYear {
		return fault{oddYear, l.start.date}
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
	} else if e.end, unread = l.end.read(row); unread != absent {
		return fault{noTime, unread}
	} else if !e.end.Dated && l.end.date != absent {
		return fault{noTime, l.end.date}
	} else if e.end.Dated && (e.end.Year > lastYear || e.end.Year <= 1) {
		r.open.add(e.line)
		return nil
	}
	if e.energy, err = r.energy(row); err != nil {
		return err
	}
	if addCentury(&e.end) || shortYear {
		r.shortYears.add(e.line)
	}
	if e.startZone, err = r.zoneOf(&l.start, row, &e.start); err != nil {
		return err
	}
	if e.endZone, err = r.zoneOf(&l.end, row, &e.end); err != nil {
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

// read returns the time in a row. unread is the column whose cell is no date or time, or absent.
func (m moment) read(row table.Row) (s stamp.Stamp, unread int) {
	var ok bool
	if m.date != absent {
		if s, ok = stamp.Parse(row.Cell(m.date)); !ok {
			return s, m.date
		}
	}
	if m.clock != absent {
		clock, ok := stamp.Parse(row.Cell(m.clock))
		if s = clock.On(s); !ok {
			return s, m.clock
		}
	}
	return s, absent
}

// addCentury mends a year of two digits that was padded with zeros, and reports whether it did. The years 0 and 1 are
// placeholders.
func addCentury(s *stamp.Stamp) bool {
	short := s.Year > 1 && s.Year < 69 // With two digits, a later year is in the 1900s.
	if short {
		s.Year += 2000
	}
	return short
}

package sessionfile

import (
	"cmp"
	"fmt"
	"slices"

	"chargesim.dev/chargesim/api/limits"
	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/input/internal/stamp"
	"chargesim.dev/chargesim/workers/internal/wallclock"
)

// timekeeper gives entries their instants, and counts what it had to assume.
type timekeeper struct {
	zones
	// floating counts the rows with a time that nothing ties to UTC, and fixed those with one that is tied.
	floating, fixed   tally
	repeated, skipped tally
	// converted counts the rows whose abbreviation is not the city's offset, and overruling those whose own offset is
	// not that of the manifest's zone.
	converted, overruling tally
	// reversed counts the rows that end before they start, and withinHour those of them that a change of the clocks could explain.
	reversed, withinHour tally
	// inUTC counts the rows whose local time is taken to be UTC.
	inUTC int
}

func newTimekeeper(z zones) *timekeeper {
	z.city, z.given, z.starts, z.ends, z.ofRows = z.city.Cached(), z.given.Cached(), z.starts.Cached(), z.ends.Cached(), slices.Clone(z.ofRows)
	for i := range z.ofRows {
		z.ofRows[i].Zone = z.ofRows[i].Cached()
	}
	return &timekeeper{zones: z}
}

// writtenIn returns the zone of a time, given that of its whole column and the one that its row names. Beside a column
// in UTC, the row's zone is only that of the local clock.
func (k *timekeeper) writtenIn(column wallclock.Zone, own *rowZone) wallclock.Zone {
	if own.inTime {
		return own.Zone
	}
	return firstKnown(column, firstKnown(own.Zone, k.city))
}

func (k *timekeeper) read(s stamp.Stamp, wall units.Time, zone wallclock.Zone, line int32) reading {
	switch {
	case s.HasOffset:
		k.fixed.add(line)
		wall -= s.Ahead()
	case zone.Known():
		k.fixed.add(line)
		return read(zone, wall)
	default:
		k.floating.add(line)
	}
	return reading{wall, wall}
}

func firstKnown(zone, otherwise wallclock.Zone) wallclock.Zone {
	if zone.Known() {
		return zone
	}
	return otherwise
}

// session returns a negative stay for an entry that ends before it starts.
func (k *timekeeper) session(e *entry) Session {
	own, ownEnd, wall := &k.ofRows[e.startZone], &k.ofRows[e.endZone], e.start.Reading()
	start := k.read(e.start, wall, k.writtenIn(k.starts, own), e.line)
	// A start's abbreviation does not say whether the clocks changed before the end, and the city's zone does.
	onCityClock := own.abbreviated && k.city.Known() && own.Offset(start.at) == k.city.Offset(start.at)
	if !ownEnd.Known() && !onCityClock {
		ownEnd = own
	}
	if own.abbreviated && k.city.Known() && !onCityClock && !e.start.HasOffset && (own.inTime || !k.starts.Known()) {
		k.converted.add(e.line)
	} else if e.start.HasOffset && k.given.Known() && e.start.Ahead() != k.given.Offset(start.at) {
		k.overruling.add(e.line)
	}
	written, end := k.writtenIn(k.ends, ownEnd), reading{start.at + e.stay, start.at + e.stay}
	if e.end.Dated {
		end = k.read(e.end, e.end.Reading(), written, e.line)
	} else if e.end.Timed {
		last := e.end
		if last = last.On(e.start); !last.HasOffset {
			last.Offset, last.HasOffset = e.start.Offset, e.start.HasOffset
		}
		endWall := last.Reading()
		if last.Clock < e.start.Clock {
			endWall += units.Day
		}
		end = k.read(last, endWall, written, e.line)
	}
	if start.repeated() || end.repeated() {
		k.repeated.add(e.line)
	} else if start.skipped() || end.skipped() {
		k.skipped.add(e.line)
	}
	if end.at < start.at {
		start.at, end.at = min(start.at, start.other), max(end.at, end.other)
	}
	if local := firstKnown(k.city, firstKnown(own.Zone, k.given)); local.Known() {
		wall = local.Reading(start.at)
	} else if wall == start.at && (e.start.HasOffset || k.starts.Known()) {
		k.inUTC++
	}
	day := dayAt(wall)
	return Session{At: start.at, Stay: end.at - start.at, Energy: e.energy, Clock: wall - day.Midnight(), Day: day, Site: e.site, Outlet: e.outlet, line: e.line}
}

// timeEntries makes a session of each entry that does not end before it starts.
func (r *reader) timeEntries() *timekeeper {
	k := newTimekeeper(r.zones)
	r.Sessions = slices.Grow(r.Sessions[:0], len(r.entries))
	for i := range r.entries {
		s := k.session(&r.entries[i])
		if s.Stay >= 0 {
			r.Sessions = append(r.Sessions, s)
		} else if k.reversed.add(s.line); s.Stay > -units.Hour && k.fixed.count == 0 {
			k.withinHour.add(s.line)
		}
	}
	return k
}

func (k *timekeeper) mixed() bool { return k.floating.count > 0 && k.fixed.count > 0 }

func (r *reader) makeSessions() error {
	k := r.timeEntries()
	if k.mixed() && len(r.ofRows) > 1 {
		r.Note("the zones that some rows name are ignored, since %s names none: set timeZone", r.where(k.floating.first))
		r.forgetInformal()
		k = r.timeEntries()
	} else if k.converted.count > 0 && r.onlySummerTime() {
		r.Note("rows in winter name the zone of summer, %s, so all times are taken as the city's: %s", r.ofRows[1].name, zoneRemedy)
		r.forgetInformal()
		k = r.timeEntries()
	}
	if k.mixed() {
		return fmt.Errorf("%s has a time with an offset from UTC or a zone, and %s one without: set timeZone", r.where(k.fixed.first), r.where(k.floating.first))
	}
	r.setLocalClock(k)
	r.drop("open", r.open)
	r.drop("reversed", k.reversed)
	r.drop("repeated", r.dropRepeats())
	for _, s := range r.faults {
		r.drop(fmt.Sprintf("having %s in %.40q", s.cause, r.layout.heading(s.column)), s.tally)
	}
	r.remark("zones that are not understood are ignored, and timeZone beside from would give one", r.unknown)
	r.remark("times whose abbreviated zone is not the city's on that day are converted, which timeZone beside from would override", k.converted)
	r.remark("times that state an offset from UTC keep it, though timeZone beside from gives another", k.overruling)
	r.remark("sessions that end less than an hour before they start may span a change of the clocks, which timeZone would allow for", k.withinHour)
	r.remark("a time in the hour that the clocks repeat is taken as the earlier one, unless the session would end before it starts", k.repeated)
	r.remark("a time in the hour that the clocks skip is read as if they had not yet changed, unless the session would end before it starts", k.skipped)
	return r.sumUp()
}

// setLocalClock records the zone of the sessions' local times, and notes it where it is not the city's.
func (r *reader) setLocalClock(k *timekeeper) {
	const remedy = "if the city's clock differs, set timeZone"
	r.zone, r.hasOffsets = firstKnown(r.city, r.given), k.fixed.count > 0
	// A zone in the time's own cell leaves the local time as it is written.
	named := slices.DeleteFunc(slices.Clone(r.ofRows), func(z rowZone) bool { return !z.Known() || z.inTime })
	switch {
	case r.city.Known():
	case len(named) > 0 && !slices.ContainsFunc(named, func(z rowZone) bool { return z.name != named[0].name }):
		r.zone = named[0].Zone
		r.Note("local times are those of %s, as the log says: %s", named[0].name, remedy)
	case len(named) > 0:
		r.Note("local times are those of the zone that each row names: %s", remedy)
	case k.inUTC > 0 && k.inUTC == len(r.entries), r.given.String() == "UTC":
		r.Note("times are in UTC, and are taken as the local time: %s", remedy)
	}
}

// dropRepeats sorts the sessions, and keeps the first of those that are alike. Where no charger is named, two vehicles
// may well have the same times and energy, so there the whole rows must be alike.
func (r *reader) dropRepeats() (repeats tally) {
	digest := func(s *Session) uint64 {
		i, _ := slices.BinarySearchFunc(r.entries, s.line, func(e entry, line int32) int { return cmp.Compare(e.line, line) })
		return r.entries[i].digest
	}
	compare := func(a, b *Session) int {
		if order := cmp.Or(cmp.Compare(a.Stay, b.Stay), cmp.Compare(a.Site, b.Site), cmp.Compare(a.Energy, b.Energy), cmp.Compare(a.Outlet, b.Outlet)); order != 0 {
			return order
		}
		return cmp.Compare(digest(a), digest(b))
	}
	slices.SortFunc(r.Sessions, func(a, b Session) int {
		if a.At != b.At {
			return cmp.Compare(a.At, b.At)
		}
		return cmp.Or(compare(&a, &b), cmp.Compare(a.line, b.line))
	})
	kept := r.Sessions[:min(len(r.Sessions), 1)]
	for _, s := range r.Sessions[len(kept):] {
		if last := &kept[len(kept)-1]; s.At == last.At && compare(&s, last) == 0 {
			repeats.add(s.line)
		} else {
			kept = append(kept, s)
		}
	}
	r.Sessions = kept
	return repeats
}

func (l *Log) sumUp() error {
	var energy units.Energy
	for i, s := range l.Sessions {
		if i == 0 {
			l.FirstDay, l.LastDay = s.Day, s.Day
		}
		l.FirstDay, l.LastDay = min(l.FirstDay, s.Day), max(l.LastDay, s.Day)
		if energy += s.Energy; energy > limits.LogEnergy {
			return fmt.Errorf("the log has more than %d MWh: check the unit, or cut it to the days you need", limits.LogEnergy/units.MegawattHour)
		}
	}
	return nil
}

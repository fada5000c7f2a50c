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
	city  wallclock.Zone
	zones []wallclock.Zone
	// floating counts the rows with a time that nothing ties to UTC, and fixed those with one that is tied.
	floating, fixed   tally
	repeated, skipped tally
	// inUTC counts the rows whose local time is taken to be UTC.
	inUTC int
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
	var own wallclock.Zone
	if e.zone != absent {
		own = k.zones[e.zone]
	}
	written, wall := firstKnown(own, k.city), e.start.Reading()
	start := k.read(e.start, wall, written, e.line)
	end := reading{start.at + e.stay, start.at + e.stay}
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
	if local := firstKnown(k.city, own); local.Known() {
		wall = local.Reading(start.at)
	} else if e.start.HasOffset && e.start.Offset == 0 {
		k.inUTC++
	}
	day := dayAt(wall)
	return Session{At: start.at, Stay: end.at - start.at, Energy: e.energy, Clock: wall - day.Midnight(), Day: day, Site: e.site, Outlet: e.outlet, line: e.line}
}

func (r *reader) makeSessions(city wallclock.Zone) error {
	k := timekeeper{city: city.Cached()}
	for _, zone := range r.zones {
		k.zones = append(k.zones, zone.Cached())
	}
	var reversed, withinHour tally
	r.Sessions = make([]Session, 0, len(r.entries))
	for i := range r.entries {
		s := k.session(&r.entries[i])
		if s.Stay >= 0 {
			r.Sessions = append(r.Sessions, s)
		} else if reversed.add(s.line); s.Stay > -units.Hour && k.fixed.count == 0 {
			withinHour.add(s.line)
		}
	}
	if k.floating.count > 0 && k.fixed.count > 0 {
		return fmt.Errorf("%s has a time with an offset from UTC or a zone, and %s one without: set timeZone", r.where(k.fixed.first), r.where(k.floating.first))
	}
	if r.zone, r.hasOffsets = city, k.fixed.count > 0; !city.Known() && len(r.zones) == 1 {
		r.zone = r.zones[0]
		r.Note("local times are those of %s, as the log says", r.zone)
	} else if k.inUTC > 0 && k.inUTC == len(r.entries) {
		r.Note("times are in UTC, and are taken as the local time: if the city's clock differs, set timeZone")
	}
	r.drop("open", r.open)
	r.drop("reversed", reversed)
	r.drop("repeated", r.dropRepeats())
	r.drop("unreadable", r.unreadable)
	r.remark("sessions that end less than an hour before they start may span a change of the clocks, which timeZone would allow for", withinHour)
	r.remark("a time in the hour that the clocks repeat is taken as the earlier one, unless the session would end before it starts", k.repeated)
	r.remark("a time in the hour that the clocks skip is read as if they had not yet changed, unless the session would end before it starts", k.skipped)
	return r.sumUp()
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

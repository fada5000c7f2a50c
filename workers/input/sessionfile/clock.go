package sessionfile

import (
	"time"

	"chargesim.dev/chargesim/api/units"
)

// clock converts between instants and what the clocks of one zone show. It is for one thread.
type clock struct {
	location *time.Location
	// offsets has those at the start and the end of each day that was asked about, as looking one up is slow.
	offsets map[Day][2]units.Time
}

func newClock(location *time.Location) *clock {
	if location == nil {
		return nil
	}
	return &clock{location, map[Day][2]units.Time{}}
}

func (c *clock) offset(at units.Time) units.Time {
	exact := func(at units.Time) units.Time {
		_, seconds := time.UnixMilli(int64(at)).In(c.location).Zone()
		return units.Time(seconds) * units.Second
	}
	day := dayAt(at)
	ends, known := c.offsets[day]
	if !known {
		ends = [2]units.Time{exact(day.Midnight()), exact((day + 1).Midnight())}
		c.offsets[day] = ends
	}
	if ends[0] == ends[1] {
		return ends[0]
	}
	return exact(at)
}

// reading is the instant of a written time. In an hour that the clocks repeat or skip, it is by the offset from before
// the change, and other is by that from after it. Otherwise they are equal.
type reading struct{ at, other units.Time }

func (r reading) repeated() bool { return r.other > r.at }
func (r reading) skipped() bool  { return r.other < r.at }

func (c *clock) read(wall units.Time) reading {
	before, after := c.offset(wall-units.Day), c.offset(wall+units.Day)
	r := reading{wall - before, wall - after}
	if before == after {
		return r
	}
	if fitsBefore, fitsAfter := c.offset(r.at) == before, c.offset(r.other) == after; fitsBefore && !fitsAfter {
		r.other = r.at
	} else if fitsAfter && !fitsBefore {
		r.at = r.other
	}
	return r
}

// Origins returns for each log the instant, counted as its sessions' At is, at which local clocks show a time.
func Origins(logs []*Log, day Day, timeOfDay units.Time) []units.Time {
	wall := day.Midnight() + timeOfDay
	// A log without a zone has only the offsets of its sessions to go by.
	offsets, distances := make([]units.Time, len(logs)), make([]units.Time, len(logs))
	for i, l := range logs {
		if l.location != nil {
			offsets[i] = wall - newClock(l.location).read(wall).at
			continue
		}
		distances[i] = units.Never
		for _, s := range l.Sessions {
			shown := s.Day.Midnight() + s.Clock
			if distance := max(shown-wall, wall-shown); distance < distances[i] {
				offsets[i], distances[i] = shown-s.At, distance
			}
		}
	}
	origins := make([]units.Time, len(logs))
	for i, l := range logs {
		best := i
		for k, other := range logs {
			// The log of a later month may begin after a change of the clocks.
			if l.hasOffsets && other.hasOffsets && distances[k] < distances[best] && max(offsets[k]-offsets[i], offsets[i]-offsets[k]) <= units.Hour {
				best = k
			}
		}
		origins[i] = wall - offsets[best]
	}
	return origins
}

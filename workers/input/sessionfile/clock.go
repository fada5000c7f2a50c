package sessionfile

import (
	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/internal/wallclock"
)

// reading is the instant of a written time. In an hour that the clocks repeat or skip, it is by the offset from before
// the change, and other is by that from after it. Otherwise they are equal.
type reading struct{ at, other units.Time }

func (r reading) repeated() bool { return r.other > r.at }
func (r reading) skipped() bool  { return r.other < r.at }

func read(zone wallclock.Zone, wall units.Time) (r reading) {
	r.at, r.other = zone.Instants(wall)
	return r
}

// Origins returns for each log the instant, counted as its sessions' At is, at which local clocks show a time.
func Origins(logs []*Log, day Day, timeOfDay units.Time) []units.Time {
	wall := day.Midnight() + timeOfDay
	// A log without a zone has only the offsets of its sessions to go by.
	offsets, distances := make([]units.Time, len(logs)), make([]units.Time, len(logs))
	for i, l := range logs {
		if l.zone.Known() {
			offsets[i] = wall - l.zone.Instant(wall)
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

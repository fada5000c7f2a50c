package planfile

import (
	"math"
	"slices"
	"strings"

	"chargesim.dev/chargesim/api/limits"
	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/input/internal/xmlstream"
)

// unset stands for a time that the file does not give.
const unset units.Time = -1

// The units of a time's parts, by their number. SUMO has no hh:mm, and MATSim no days.
var (
	matsimClock = [][]units.Time{1: {units.Second}, 2: {units.Hour, units.Minute}, 3: {units.Hour, units.Minute, units.Second}}
	sumoClock   = [][]units.Time{1: {units.Second}, 3: {units.Hour, units.Minute, units.Second}, 4: {units.Day, units.Hour, units.Minute, units.Second}}
)

// noTimes are MATSim's words for no time, and SUMO's for a departure that its own run decides.
var noTimes = []string{"", "undefined", "Infinity", "-Infinity", "triggered", "containerTriggered", "split", "now", "begin"}

// time reads an attribute in seconds or as a clock time.
func (r *reader) time(key string) units.Time {
	text, clock := r.x.Text(key), sumoClock
	if slices.Contains(noTimes, text) {
		return unset
	}
	if r.Format == formatMATSim {
		clock = matsimClock
	}
	size, negative := strings.CutPrefix(text, "-")
	time, ok := parseTime(size, clock)
	switch {
	case !ok || negative && r.Format == formatSUMO:
		r.x.Fail("<%s> needs seconds or hh:mm:ss, from 0 to %d h, in %s, and has %.40q", r.x.Element, limits.Duration/units.Hour, key, text)
		return unset
	case negative:
		// MATSim's random shifts of end times give these.
		r.assume("times below zero are taken as zero", r.x.Line)
		return 0
	}
	return time
}

func parseTime(text string, clock [][]units.Time) (units.Time, bool) {
	parts := strings.SplitN(text, ":", len(clock))
	if len(parts) >= len(clock) || clock[len(parts)] == nil {
		return 0, false
	}
	var total float64
	for i, part := range parts {
		value, ok := xmlstream.Number(part)
		span := float64(value * float64(clock[len(parts)][i]))
		if !ok || value < 0 || i > 0 && span > float64(clock[len(parts)][i-1]) {
			return 0, false
		}
		total += span
	}
	if total > float64(limits.Duration) {
		return 0, false
	}
	return units.Time(math.Round(total)), true
}

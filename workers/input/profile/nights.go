package profile

import (
	"slices"

	"chargesim.dev/chargesim/api/limits"
	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/internal/wallclock"
)

const (
	// longestDropout is the longest gap in a solar file over which the value before holds.
	longestDropout = 2 * units.Hour
	// A file that starts after latestDawn or ends before earliestDusk was cut in daylight.
	latestDawn   = 10 * units.Hour
	earliestDusk = 14 * units.Hour
)

// darkness adds the zeros that an inverter does not log.
type darkness struct {
	lit *Series
	// blanks are the rising times of the rows without a value.
	blanks []units.Time
	// evenLog is set where a missing row is a missing reading, and not a value that stayed the same.
	evenLog bool

	times, lengths []units.Time
	values         []float64
	// spans counts the times of darkness.
	spans int
}

// darken makes solar output zero in the long gaps between rows, and before and after them.
func (s *Series) darken(blanks []units.Time, evenLog bool) {
	if s.Step >= units.Day {
		return
	}
	d := darkness{lit: s, blanks: blanks, evenLog: evenLog}
	d.beforeFirst()
	for i, at := range s.Times {
		d.add(at, s.Values[i], s.lengths[i])
		if i+1 < len(s.Times) {
			d.between(at+s.lengths[i], s.Times[i+1])
		} else {
			d.afterLast(at + s.lengths[i])
		}
	}
	s.Times, s.Values, s.lengths, s.solar = d.times, d.values, d.lengths, true
	if d.spans > 0 {
		s.Note("nights and gaps of over %d h without a value, in which solar output is taken as zero: %d", longestDropout/units.Hour, d.spans)
	}
}

func (d *darkness) add(at units.Time, value float64, length units.Time) {
	d.times, d.values, d.lengths = append(d.times, at), append(d.values, value), append(d.lengths, length)
}

// zeroFrom keeps the times rising.
func (d *darkness) zeroFrom(at units.Time) {
	if len(d.times) == 0 || at > d.times[len(d.times)-1] {
		d.add(at, 0, d.lit.Step)
	}
}

func midnightBefore(at units.Time) units.Time { return at - wallclock.TimeOfDay(at) }

func (d *darkness) hasBlank(from, to units.Time) bool {
	i, _ := slices.BinarySearch(d.blanks, from)
	return i < len(d.blanks) && d.blanks[i] < to
}

// dawn returns from when it is dark before a row that follows a break.
func dawn(first units.Time) units.Time {
	if wallclock.TimeOfDay(first) > latestDawn {
		return first
	}
	return midnightBefore(first)
}

// dusk returns until when it is dark after a step that precedes a break.
func dusk(end units.Time) units.Time {
	if wallclock.TimeOfDay(end) < earliestDusk {
		return end
	}
	return midnightBefore(end) + units.Day
}

func (d *darkness) beforeFirst() {
	s := d.lit
	first, from := s.Times[0], dawn(s.Times[0])
	if len(d.blanks) > 0 && d.blanks[0] >= first-limits.ProfileGap {
		from = min(from, d.blanks[0])
	}
	if !s.Dated {
		from = 0
	}
	if first-from > longestDropout || first > from && !s.Dated && d.nightAroundMidnight() {
		d.zeroFrom(from)
		d.spans++
	}
}

// nightAroundMidnight holds if times of day leave a long gap from the last step to the first.
func (d *darkness) nightAroundMidnight() bool {
	s, last := d.lit, len(d.lit.Times)-1
	return s.Times[0]+units.Day-s.Times[last]-s.lengths[last] > longestDropout
}

func (d *darkness) between(end, next units.Time) {
	overMidnight := midnightBefore(next) >= end
	if next-end <= longestDropout || !overMidnight && !d.evenLog && !d.hasBlank(end, next) {
		return
	}
	d.zeroFrom(end)
	d.spans++
	// Whole days without a value stay a break, but the days beside it are complete.
	if next-end > limits.ProfileGap {
		d.zeroFrom(dusk(end) - d.lit.Step)
		if from := dawn(next); from < next {
			d.zeroFrom(from)
		}
	}
}

func (d *darkness) afterLast(end units.Time) {
	s, until := d.lit, dusk(end)
	if !s.Dated {
		if end < units.Day && d.nightAroundMidnight() {
			d.zeroFrom(end)
			d.spans++
		}
		return
	}
	if d.hasBlank(end, end+limits.ProfileGap) {
		until = max(until, min(d.blanks[len(d.blanks)-1]+s.Step, midnightBefore(end)+units.Day))
	}
	if until-end > longestDropout {
		d.zeroFrom(end)
		d.zeroFrom(until - s.Step)
		d.spans++
	}
}

package profile

import (
	"slices"

	"chargesim.dev/chargesim/api/limits"
	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/input/internal/timed"
)

// PerHour returns the power that a series of each step's energy stands for: kW for kWh.
func (s *Series) PerHour() *Series {
	power := *s
	power.Findings, power.Values = s.Clone(), make([]float64, len(s.Values))
	for i, energy := range s.Values {
		power.Values[i] = energy * (float64(units.Hour) / float64(s.lengths[i]))
	}
	power.again.Values = make([]float64, len(s.again.Values))
	for i, at := range s.again.Times {
		power.again.Values[i] = s.again.Values[i] * (float64(units.Hour) / float64(s.lengths[max(s.rowAt(at), 0)]))
	}
	const tooManyForChance = 8
	if n := len(s.Values); n >= tooManyForChance && slices.IsSorted(s.Values) && s.Values[0] < s.Values[n-1] {
		power.Note("the energy never falls, as on a meter, but is taken as that of each step: if it is a running total, give the differences")
	}
	return &power
}

// stepLengths says for how long each row of a file was measured.
type stepLengths struct {
	// times are those of all rows, with a value or without, and rise.
	times []units.Time
	usual units.Time
	dated bool
	// solar is set if a gap over midnight is a night, and no step.
	solar bool
	// even is set if most rows are the usual step apart, so that a longer gap is rows that are missing.
	even bool
}

func newStepLengths(points []timed.Point, usual units.Time, dated, solar bool) stepLengths {
	l := stepLengths{times: make([]units.Time, len(points)), usual: usual, dated: dated, solar: solar}
	for i, r := range points {
		l.times[i] = r.At
	}
	l.times = slices.Compact(l.times)
	l.even = 3*l.usualGaps() >= 2*(len(l.times)-1)
	return l
}

// usualGaps allows for a logger's jitter, and for months.
func (l stepLengths) usualGaps() (count int) {
	for i := range l.times {
		if gap := l.gap(i); gap > 0 && max(gap-l.usual, l.usual-gap) <= l.usual/8 {
			count++
		}
	}
	return count
}

// gap returns the time from a row to the next, or 0 where there is no such pair.
func (l stepLengths) gap(i int) units.Time {
	if i < 0 || i+1 >= len(l.times) {
		return 0
	}
	return l.times[i+1] - l.times[i]
}

// from returns the length of the step that starts at a row's time.
func (l stepLengths) from(at units.Time) units.Time {
	i, _ := slices.BinarySearch(l.times, at)
	switch gap := l.gap(i); {
	case gap > 0 && (gap <= l.usual+l.usual/4 || l.recurs(i)):
		return gap
	case gap > 0 && gap <= limits.ProfileGap && !l.even && (!l.solar || midnightBefore(at+gap) <= at):
		return gap
	case l.recurs(i - 1):
		return l.gap(i - 1)
	case gap == 0 && !l.even && !l.dated && !l.solar && l.times[0]+units.Day > at:
		return l.times[0] + units.Day - at
	}
	return l.usual
}

// recurs tells a meter that went from hours to quarters from one that lost a row: it has three equal gaps.
func (l stepLengths) recurs(i int) bool {
	gap := l.gap(i)
	same := func(offset int) bool { return l.gap(i+offset) == gap }
	return gap > 0 && gap <= units.Hour && (same(-2) && same(-1) || same(-1) && same(1) || same(1) && same(2))
}

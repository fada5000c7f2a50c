package city

import (
	"slices"

	"chargesim.dev/chargesim/api/units"
)

// Profile is a quantity that changes in steps and repeats. Time 0 is the start of the run. The zero
// Profile is unset, and reads as 0 for ever.
type Profile[V ~int64] struct {
	// Starts rise from 0 and stay below Period. Values[i] holds from Starts[i].
	Starts []units.Time
	Values []V
	Period units.Time
}

// Constant returns a profile that never changes.
func Constant[V ~int64](value V) Profile[V] {
	return Profile[V]{Starts: []units.Time{0}, Values: []V{value}, Period: units.Day}
}

// IsSet says whether the profile has any value.
func (p Profile[V]) IsSet() bool { return len(p.Values) > 0 }

// At returns the value at t, and a later time until which it holds.
func (p Profile[V]) At(t units.Time) (value V, until units.Time) {
	switch len(p.Values) {
	case 0:
		return 0, units.Never
	case 1:
		return p.Values[0], units.Never
	}
	offset := t % p.Period
	next, _ := slices.BinarySearch(p.Starts, offset+1)
	end := p.Period
	if next < len(p.Starts) {
		end = p.Starts[next]
	}
	return p.Values[next-1], t - offset + end
}

// Max returns the highest value.
func (p Profile[V]) Max() V {
	if !p.IsSet() {
		return 0
	}
	return slices.Max(p.Values)
}

// Mean returns the time-weighted mean over the interval [from, to).
func (p Profile[V]) Mean(from, to units.Time) V {
	var mean int64
	for t := from; t < to; {
		value, until := p.At(t)
		until = min(until, to)
		mean += units.MulDiv(int64(value), int64(until-t), int64(to-from))
		t = until
	}
	return V(mean)
}

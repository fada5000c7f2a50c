package profile

import (
	"slices"

	"chargesim.dev/chargesim/api/units"
)

// Steps is a number that changes in steps and repeats.
type Steps struct {
	// Starts rise from 0 and stay below Period. Values[i] holds from Starts[i].
	Starts []units.Time
	Values []float64
	Period units.Time
}

// index returns the step that holds at a time within the period.
func (s Steps) index(t units.Time) int {
	next, _ := slices.BinarySearch(s.Starts, t+1)
	return next - 1
}

func (s Steps) end(i int) units.Time {
	if i+1 < len(s.Starts) {
		return s.Starts[i+1]
	}
	return s.Period
}

// Shifted returns the same steps, timed from an instant within the period.
func (s Steps) Shifted(origin units.Time) Steps {
	out := Steps{Period: s.Period}
	out.extend(s, origin, s.Period, 0)
	out.extend(s, 0, origin, s.Period-origin)
	return out
}

// extend appends the steps of source between two times, moved to start at another.
func (s *Steps) extend(source Steps, from, to, at units.Time) {
	for i := source.index(from); from < to && i < len(source.Starts) && source.Starts[i] < to; i++ {
		s.Starts, s.Values = append(s.Starts, max(source.Starts[i], from)-from+at), append(s.Values, source.Values[i])
	}
}

// Mean returns the mean value from one time within the period until a later one.
func (s Steps) Mean(from, to units.Time) float64 {
	var sum float64
	for i := s.index(from); i < len(s.Starts) && s.Starts[i] < to; i++ {
		sum += float64(s.Values[i] * float64(min(s.end(i), to)-max(s.Starts[i], from)))
	}
	return sum / float64(to-from)
}

package metrics

import "chargesim.dev/chargesim/api/units"

// SeriesName names one time series.
type SeriesName int

// The series. Queued and Charging count vehicles, BatteryLevel is in watt-hours, and the rest are in watts.
const (
	Queued SeriesName = iota
	Charging
	DeliveredPower
	GridPower
	GridLimit
	SolarPower
	CurtailedPower
	BatteryLevel
	seriesCount
)

// Series integrates a level over the steps of a run.
type Series struct {
	Step, End units.Time
	// Changes is a difference array of the level from step to step, so that Add costs the same however many steps it
	// covers. Partial corrects each step's integral for spans that begin or end within the step.
	Partial, Changes []int64
}

// Steps returns the number of steps. The last may be short.
func (s *Series) Steps() int { return int(units.CeilDiv(s.End, s.Step)) }

// Add adds level to the series over the interval [from, to).
func (s *Series) Add(from, to units.Time, level int64) {
	if level == 0 {
		return
	}
	if s.Partial == nil {
		s.Partial, s.Changes = make([]int64, s.Steps()+1), make([]int64, s.Steps()+1)
	}
	first, last := from/s.Step, to/s.Step
	s.Changes[first] += level
	s.Changes[last] -= level
	s.Partial[first] -= level * int64(from-first*s.Step)
	s.Partial[last] += level * int64(to-last*s.Step)
}

// Means returns the mean level in each step.
func (s *Series) Means() []float64 {
	means := make([]float64, s.Steps())
	if s.Partial == nil {
		return means
	}
	var level int64
	for i := range means {
		level += s.Changes[i]
		width := min(s.Step, s.End-units.Time(i)*s.Step)
		means[i] = float64(level*int64(s.Step)+s.Partial[i]) / float64(width)
	}
	return means
}

func (s *Series) merge(other *Series) {
	s.Partial, s.Changes = addInto(s.Partial, other.Partial), addInto(s.Changes, other.Changes)
}

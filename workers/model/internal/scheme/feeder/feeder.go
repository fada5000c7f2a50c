// Package feeder solves a feeder's power flow for each step of a finished run. It can also, before the run, limit the
// chargers to the feeder's headroom.
package feeder

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"chargesim.dev/chargesim/api/invalid"
	"chargesim.dev/chargesim/api/limits"
	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/internal/demand"
	"chargesim.dev/chargesim/workers/internal/powerflow"
	"chargesim.dev/chargesim/workers/internal/world"
	"chargesim.dev/chargesim/workers/metrics"
	"chargesim.dev/chargesim/workers/model/internal/owner"
)

// scheme is a feeder in one world.
type scheme struct {
	*world.World
	*demand.Feeder
	limits *powerflow.Limits
	// sites is what the stations would draw without vehicles.
	sites loads
}

// loads has, for each bus, the mean power in watts in each step. A bus without load has nil.
type loads [][]float64

func (l loads) add(bus int32, means []float64) {
	if l[bus] == nil {
		l[bus] = make([]float64, len(means))
	}
	for step, mean := range means {
		l[bus][step] += mean
	}
}

// at returns the megawatts of each bus in one step.
func (l loads) at(step int) []float64 {
	powers := make([]float64, len(l))
	for bus, means := range l {
		if means != nil {
			powers[bus] = means[step] / megawatt
		}
	}
	return powers
}

const megawatt = float64(units.Megawatt)

// Join implements owner.Scheme.
func Join(w *owner.Wiring) (*owner.Hooks, error) {
	if w.City.Feeder == nil {
		return nil, nil
	}
	s := &scheme{World: w.World, Feeder: w.City.Feeder, limits: limitsOf(w.Spec.Feeder, w.City.Feeder.Network)}
	if places := len(s.World.Stations) + len(s.Buses); s.steps()*places > limits.FeederCells {
		return nil, invalid.Field("spec.output.interval", "gives %d steps for %d stations and buses, whose product is over the limit of %d: make it longer",
			s.steps(), places, limits.FeederCells)
	}
	w.Rules.FeederStep = w.SeriesStep
	s.addSites()
	if w.Spec.Feeder.LimitToHeadroom {
		s.shareOutHeadroom()
	}
	return &owner.Hooks{Report: s.report}, nil
}

// limitsOf returns the limits of voltage and loading. A bus whose voltage is fixed gets no voltage limits, because no
// load can change its voltage.
func limitsOf(spec *v1alpha1.Feeder, n *powerflow.Network) *powerflow.Limits {
	l := &powerflow.Limits{Loadings: slices.Repeat([]float64{spec.MaxLoading.Value().Fraction()}, len(n.Branches))}
	for _, bus := range n.Buses {
		lowest, highest := cmp.Or(spec.MinVoltage.Value().Fraction(), bus.Lowest, 0.9), cmp.Or(spec.MaxVoltage.Value().Fraction(), bus.Highest, 1.1)
		if bus.Role != powerflow.Plain {
			lowest, highest = 0, math.Inf(1)
		}
		l.Lowest, l.Highest = append(l.Lowest, lowest), append(l.Highest, highest)
	}
	return l
}

func (s *scheme) steps() int { return int(units.CeilDiv(s.End, s.SeriesStep)) }

func (s *scheme) start(step int) units.Time { return min(units.Time(step)*s.SeriesStep, s.End) }

// measured returns how much of a step lies after the warm-up.
func (s *scheme) measured(step int) units.Time {
	return max(s.start(step+1)-max(s.start(step), s.Rules.WarmUp), 0)
}

// scales returns the factors on the file's own loads and generators in a step.
func (s *scheme) scales(step int) powerflow.Scales {
	from, until := s.start(step), s.start(step+1)
	return powerflow.Scales{Load: s.City.FeederLoad.Mean(from, until).Fraction(), Generation: s.City.FeederGeneration.Mean(from, until).Fraction()}
}

// addSites sets sites to each site's base load less its solar power. It leaves out a site's battery, which serves
// vehicles.
func (s *scheme) addSites() {
	s.sites = make(loads, len(s.Buses))
	for id, bus := range s.Feeder.Stations {
		supply := s.World.Stations[id].Supply
		if bus == demand.OffFeeder || supply == nil || !supply.BaseLoad.IsSet() {
			continue
		}
		series := metrics.Series{Step: s.SeriesStep, End: s.End}
		for t := units.Time(0); t < s.End; {
			c := supply.At(t)
			series.Add(t, min(c.Until, s.End), int64(max(c.BaseLoad-c.Solar, 0)))
			t = c.Until
		}
		s.sites.add(bus, series.Means())
	}
}

func (s *scheme) describe(strain powerflow.Strain) string {
	switch strain.Cause {
	case powerflow.LowVoltage:
		return "low voltage at bus " + s.Buses[strain.Element].Name
	case powerflow.HighVoltage:
		return "high voltage at bus " + s.Buses[strain.Element].Name
	case powerflow.Overload:
		return "overload of " + s.Branches[strain.Element].Name
	}
	return "voltage collapse"
}

// when names a step by the run's day and the clock.
func (s *scheme) when(step int) string {
	t := s.Rules.Calendar.Clock(s.start(step))
	return fmt.Sprintf("day %d at %02d:%02d", 1+t/units.Day, t%units.Day/units.Hour, t%units.Hour/units.Minute)
}

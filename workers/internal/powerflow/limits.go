package powerflow

import (
	"math"
	"slices"
)

// Limits bound each bus's voltage, and each branch's loading.
type Limits struct{ Lowest, Highest, Loadings []float64 }

// Cause is a way of being outside limits.
type Cause int8

// The causes. Collapse is the lack of a solution, which has no element.
const (
	Collapse Cause = iota
	LowVoltage
	HighVoltage
	Overload
)

// Strain is how near one limit is. It is broken when Excess is above zero.
type Strain struct {
	Cause Cause
	// Element is a bus, or for an Overload, a branch.
	Element int
	Excess  float64
}

// Collapsed is the strain of a load that has no solution.
var Collapsed = Strain{Cause: Collapse, Excess: math.Inf(1)}

// Worst returns the limit that is broken by most, or else the nearest.
func (l *Limits) Worst(s *State) Strain {
	const band = 0.1 // A voltage's usual room, which puts it on a par with a loading.
	worst := Strain{Excess: math.Inf(-1)}
	consider := func(cause Cause, element int, excess float64) {
		if excess > worst.Excess {
			worst = Strain{cause, element, excess}
		}
	}
	for bus, voltage := range s.Voltages {
		if voltage > 0 {
			consider(LowVoltage, bus, (l.Lowest[bus]-voltage)/band)
			consider(HighVoltage, bus, (voltage-l.Highest[bus])/band)
		}
	}
	for branch, loading := range s.Loadings {
		if loading > 0 {
			consider(Overload, branch, loading-l.Loadings[branch])
		}
	}
	return worst
}

// Beyond returns the limits for load that is added to a state: it may break none that holds, and worsen none that is broken.
func (l *Limits) Beyond(s *State) *Limits {
	const noise = 1e-6 // Well above what is left when iterating stops.
	beyond := &Limits{slices.Clone(l.Lowest), slices.Clone(l.Highest), slices.Clone(l.Loadings)}
	for bus, voltage := range s.Voltages {
		beyond.Lowest[bus], beyond.Highest[bus] = min(l.Lowest[bus]+noise, voltage-noise), max(l.Highest[bus]-noise, voltage+noise)
	}
	for branch, loading := range s.Loadings {
		beyond.Loadings[branch] = max(l.Loadings[branch]-noise, loading+noise)
	}
	return beyond
}

package powerflow

import (
	"math"
	"slices"
)

// Probe adds load to one case of a feeder, to see how much it takes.
type Probe struct {
	solver *Solver
	scales Scales
	// loads are the case's, and trial has more.
	loads, trial []float64
	limits       *Limits
	state        State
}

// NewProbe is NewProbeAt with the generation as the file has it. Importers can reach it through a city's feeder.
func (s *Solver) NewProbe(limits *Limits, scale float64, further []float64) *Probe {
	return s.NewProbeAt(limits, Scales{Load: scale, Generation: 1}, further)
}

// NewProbeAt returns a probe of the case that SolveAt would be given, or nil if that has no solution.
func (s *Solver) NewProbeAt(limits *Limits, scales Scales, further []float64) *Probe {
	if !s.SolveAt(scales, further) {
		return nil
	}
	p := &Probe{solver: s, scales: scales, loads: further, trial: slices.Clone(further)}
	s.Read(&p.state)
	p.limits = limits.Beyond(&p.state)
	return p
}

func (p *Probe) strain() Strain {
	if !p.solver.SolveAt(p.scales, p.trial) {
		return Collapsed
	}
	p.solver.Read(&p.state)
	return p.limits.Worst(&p.state)
}

// greatest returns the highest level up to most at which nothing is broken, given that nothing is at least, and the
// strain just above it. That has no Excess if most holds.
func greatest(least, most, resolution float64, strainAt func(level float64) Strain) (float64, Strain) {
	above := strainAt(most)
	if above.Excess <= 0 {
		return most, Strain{}
	}
	if first := strainAt(least + resolution); first.Excess > 0 {
		return least, first
	}
	for most-least > max(resolution, 1e-4*least) {
		// Halving the ratio first finds the order of magnitude in few steps.
		level := math.Sqrt(max(least, resolution/2) * most)
		if strain := strainAt(level); strain.Excess > 0 {
			most, above = level, strain
		} else {
			least = level
		}
	}
	return least, above
}

// Headroom returns the further active power that one bus can take, up to most, and what then stops it.
func (p *Probe) Headroom(bus int, most float64) (float64, Strain) {
	const resolution = 1e-5
	defer func() { p.trial[bus] = p.loads[bus] }()
	return greatest(0, most, resolution, func(more float64) Strain {
		p.trial[bus] = p.loads[bus] + more
		return p.strain()
	})
}

// Claim is the rated power of the chargers at a bus. Open ones can use more than that, as a site can, and Capped ones not.
type Claim struct{ Open, Capped float64 }

// ShareOut returns, for each bus, the share of its claim that it may draw while all others draw theirs. The shares rise
// together. Where a limit stops them, those of the buses that bear most on it stay, and the others go on.
func (p *Probe) ShareOut(claims []Claim) []float64 {
	const mostRounds, mostShare, resolution, backOff, bears = 8, 100, 1e-5, 0.98, 0.2
	shares := make([]float64, len(claims))
	grant := func(buses []int, share float64) {
		for _, bus := range buses {
			shares[bus] = share
			p.trial[bus] = p.loads[bus] + float64(claims[bus].Open*share) + float64(claims[bus].Capped*min(share, 1))
		}
	}
	var rising []int
	for bus, claim := range claims {
		if claim != (Claim{}) {
			rising = append(rising, bus)
		}
	}
	var level float64
	for round := 1; len(rising) > 0; round++ {
		var stop Strain
		level, stop = greatest(level, mostShare, resolution, func(share float64) Strain {
			grant(rising, share)
			return p.strain()
		})
		if grant(rising, level); stop.Cause == Collapse || round == mostRounds {
			break
		}
		effects, strongest := p.solver.effectsOn(stop), 0.0
		for _, bus := range rising {
			strongest = max(strongest, effects[bus])
		}
		others := slices.DeleteFunc(slices.Clone(rising), func(bus int) bool { return effects[bus] >= bears*strongest })
		if len(others) > 0 { // They bear on it a little too, and need room to do so.
			level *= backOff
			grant(rising, level)
		}
		rising = others
	}
	return shares
}

// effectsOn returns about how much a load at each bus bears on a limit. By reciprocity, that is how much the bus's
// voltage answers to a current at the limit's place.
func (c *Circuit) effectsOn(limit Strain) []float64 {
	answers := make([]Phasor, len(c.noLoad))
	if limit.Cause == Overload {
		p := c.ports[slices.IndexFunc(c.ports, func(p twoPort) bool { return int(p.branch) == limit.Element })]
		answers[p.from], answers[p.to] = c.noLoad[p.from], c.noLoad[p.to].Scaled(-1)
	} else {
		node := c.nodeOf[limit.Element]
		answers[node] = c.noLoad[node]
	}
	clear(answers[c.unknowns:])
	c.admittances.solve(answers)
	effects := make([]float64, len(c.Buses))
	for bus, node := range c.nodeOf {
		switch {
		case node == unsupplied:
		case limit.Cause == Overload:
			effects[bus] = answers[node].Size()
		default:
			effects[bus] = math.Abs(answers[node].dot(c.noLoad[node]))
		}
	}
	return effects
}

package powerflow

import "slices"

// Solver finds a circuit's voltages under one load after another.
type Solver struct {
	*Circuit
	// These are by node.
	voltages, demands, scratch []Phasor
	jacobian                   matrix
	// reached is the last solution on the way from a start to the demands.
	reached waypoint
}

// NewSolver returns a solver, which is for one goroutine.
func (c *Circuit) NewSolver() *Solver {
	nodes := len(c.noLoad)
	return &Solver{
		Circuit: c, voltages: slices.Clone(c.noLoad), demands: make([]Phasor, nodes), scratch: make([]Phasor, nodes), jacobian: newMatrix(c.admittances.pattern),
		reached: waypoint{make([]Phasor, nodes), make([]bool, c.unknowns)},
	}
}

// Scales are the factors on the buses' own loads, and on the active power of their generators.
type Scales struct{ Load, Generation float64 }

// AsSaved leaves a network as its file has it.
var AsSaved = Scales{Load: 1, Generation: 1}

// settled is the square of the change in a voltage under which iterating stops.
const settled = 1e-7 * 1e-7

// Solve is SolveAt with the generation as the file has it. Importers can reach it through a city's feeder.
func (s *Solver) Solve(scale float64, further []float64) bool {
	return s.SolveAt(Scales{Load: scale, Generation: 1}, further)
}

// SolveAt finds the voltages with the buses' own loads and generation scaled, and further active loads by bus, which may
// be nil. It says whether there is a solution that has not collapsed. Without one, nothing else may be asked until the next.
func (s *Solver) SolveAt(scales Scales, further []float64) bool {
	clear(s.demands)
	for i, node := range s.nodeOf {
		if node == unsupplied {
			continue
		}
		bus := &s.Buses[i]
		demand := bus.Load.Scaled(scales.Load).Minus(bus.Generation)
		demand.Re += float64(bus.Scalable * (1 - scales.Generation))
		if further != nil {
			demand.Re += further[i]
		}
		s.demands[node] = s.demands[node].Plus(demand)
	}
	if !s.regulates && s.substitute() || slices.ContainsFunc(s.starts, s.continueFrom) {
		return true
	}
	copy(s.voltages, s.noLoad)
	return false
}

// substitute turns the loads into currents at the last voltages, and those into the next. It reuses one factorisation,
// which makes it several times faster than Newton's method, but it slows down near collapse. Its result needs no check:
// at a collapsed solution each round enlarges the error, so it cannot settle there.
func (s *Solver) substitute() bool {
	const mostRounds = 20
	voltages, demands, drops, noLoad := s.voltages[:s.unknowns], s.demands[:s.unknowns], s.scratch[:s.unknowns], s.noLoad[:s.unknowns]
	for range mostRounds {
		for k, v := range voltages {
			drops[k] = demands[k].conjugate().Times(v).Scaled(1 / v.squared())
		}
		s.admittances.solve(drops)
		done := true
		for k, v := range voltages {
			voltages[k] = noLoad[k].Minus(drops[k])
			done = done && voltages[k].Minus(v).squared() < settled
		}
		if done {
			return true
		}
	}
	return false
}

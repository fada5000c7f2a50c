package powerflow

import "slices"

// Solver finds a circuit's voltages under one load after another.
type Solver struct {
	*Circuit
	// These are by node.
	voltages, demands, scratch []Phasor
	jacobian                   matrix
}

// NewSolver returns a solver, which is for one goroutine.
func (c *Circuit) NewSolver() *Solver {
	nodes := len(c.noLoad)
	return &Solver{c, slices.Clone(c.noLoad), make([]Phasor, nodes), make([]Phasor, nodes), newMatrix(c.admittances.pattern)}
}

// settled is the square of the change in a voltage under which iterating stops.
const settled = 1e-7 * 1e-7

// Solve finds the voltages with the buses' own loads times a scale, and further active loads by bus, which may be nil.
// It says whether there is a solution. Without one, nothing else may be asked until the next.
func (s *Solver) Solve(scale float64, further []float64) bool {
	clear(s.demands)
	for i, node := range s.nodeOf {
		if node == unsupplied {
			continue
		}
		demand := s.Buses[i].Load.Scaled(scale).Minus(s.Buses[i].Generation)
		if further != nil {
			demand.Re += further[i]
		}
		s.demands[node] = s.demands[node].Plus(demand)
	}
	if !s.regulates && s.substitute() || s.newton() {
		return true
	}
	copy(s.voltages, s.noLoad)
	return false
}

// substitute turns the loads into currents at the last voltages, and those into the next. It reuses one factorisation,
// which makes it several times faster than Newton's method, but it slows down near collapse.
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

// newton starts from no load, so that it finds the upper of a load's two solutions.
func (s *Solver) newton() bool {
	const mostRounds = 30
	copy(s.voltages, s.noLoad)
	for k, held := range s.held {
		if held > 0 {
			s.voltages[k] = s.voltages[k].Scaled(held / s.voltages[k].Size())
		}
	}
	for range mostRounds {
		misses := s.linearise()
		s.jacobian.factorise()
		s.jacobian.solve(misses)
		done := true
		for k, step := range misses {
			s.voltages[k], done = s.voltages[k].Minus(step), done && step.squared() < settled
		}
		if done {
			return true
		}
	}
	return false
}

// linearise fills the Jacobian, and returns by how much each node misses its active power, and its reactive power or, if it
// regulates, the square of its voltage.
func (s *Solver) linearise() []Phasor {
	currents := s.scratch[:s.unknowns]
	clear(currents)
	s.jacobian.clear()
	add := func(row, column int32, b block) {
		if s.held[row] > 0 {
			b[1] = Phasor{}
		}
		s.jacobian.add(row, column, b)
	}
	for _, t := range s.terms {
		if currents[t.row] = currents[t.row].Plus(t.admittance.Times(s.voltages[t.column])); t.column < s.unknowns {
			by := s.voltages[t.row].Times(t.admittance.conjugate()) // It multiplies the conjugate of the column's change.
			add(t.row, t.column, block{by, {by.Im, -by.Re}})
		}
	}
	misses := currents
	for k, current := range currents {
		node, v := int32(k), s.voltages[k]
		add(node, node, times(current.conjugate()))
		if misses[k] = v.Times(current.conjugate()).Plus(s.demands[k]); s.held[k] > 0 {
			s.jacobian.add(node, node, block{1: v.Scaled(2)})
			misses[k].Im = v.squared() - float64(s.held[k]*s.held[k])
		}
	}
	return misses
}

package powerflow

// newton solves for the powers that lie a share of the way from those of a start to the demands. It begins at the
// present voltages, and gives up once a correction grows, since it would then end at any solution or none.
func (s *Solver) newton(from *start, share float64) bool {
	// These are squares, as settled is. A correction under rounding may grow by chance.
	const mostRounds, mostCorrection, rounding = 30, 10 * 10, 1e-5 * 1e-5
	bound := float64(mostCorrection)
	for range mostRounds {
		misses := s.linearise()
		for k := range misses {
			wanted := from.powers[k].Scaled(1 - share).Minus(s.demands[k].Scaled(share))
			if s.held[k] > 0 {
				wanted.Im = float64(s.held[k] * s.held[k])
			}
			misses[k] = misses[k].Minus(wanted)
		}
		s.jacobian.factorise()
		s.jacobian.solve(misses)
		var largest float64
		for k, step := range misses {
			// Correcting the magnitude and the angle apart keeps a large turn from stretching the voltage.
			correction := step.Times(s.voltages[k].Inverse())
			if !(correction.squared() < bound && correction.Re < 1) {
				return false
			}
			s.voltages[k], largest = s.voltages[k].Times(polar(1-correction.Re, -correction.Im)), max(largest, correction.squared())
		}
		if largest < settled {
			return true
		}
		bound = max(largest, rounding)
	}
	return false
}

// linearise fills the Jacobian, and returns the power that each node feeds into the network. For a node that regulates,
// the square of its voltage takes the place of its reactive power.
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
	powers := currents
	for k, current := range currents {
		node, v := int32(k), s.voltages[k]
		add(node, node, times(current.conjugate()))
		if powers[k] = v.Times(current.conjugate()); s.held[k] > 0 {
			s.jacobian.add(node, node, block{1: v.Scaled(2)})
			powers[k].Im = v.squared()
		}
	}
	return powers
}

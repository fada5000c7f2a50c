package powerflow

// A load has several solutions. A network runs at the one that it reaches from no load without passing a point of
// collapse, where the determinant of the Jacobian changes its sign. This file keeps to that solution.

// waypoint is a solution that has not collapsed.
type waypoint struct {
	voltages []Phasor
	// signs says which pivots of its Jacobian have a positive determinant.
	signs []bool
}

// continueFrom moves the powers from those of a start to the demands. It tries the whole way at once, which nearly always
// works, and else takes shorter strides, each from the solution before. It fails where they shrink to nothing, at collapse.
func (s *Solver) continueFrom(from *start) bool {
	// The least strides are shares of the rest of the way. Telling a trade of signs from collapse takes the shorter ones.
	const mostStrides, leastUnsolved, leastSolved = 400, 1.0 / 64, 1.0 / 1024
	copy(s.reached.voltages, from.voltages)
	copy(s.reached.signs, from.signs)
	done, stride := 0.0, 1.0
	for range mostStrides {
		copy(s.voltages, s.reached.voltages)
		share := min(done+stride, 1)
		switch solved := s.newton(from, share); {
		case !solved || !s.keepsToBranch():
			if stride = float64((share - done) / 4); stride < (1-done)*leastSolved || !solved && stride < (1-done)*leastUnsolved {
				return false
			}
		case share == 1:
			return true
		default:
			copy(s.reached.voltages, s.voltages)
			s.jacobian.readSigns(s.reached.signs)
			done, stride = share, stride+stride
		}
	}
	return false
}

// keepsToBranch says whether no point of collapse lies between the last waypoint and Newton's solution.
//
// The Jacobian's determinant is the product of its pivots', so an odd number of changed signs means collapse. An even
// number may be two parts of the network that have both collapsed, or two pivots that have merely traded signs. Only
// a trade leaves the voltages close to the waypoint's.
func (s *Solver) keepsToBranch() bool {
	const near = 0.02
	changed, moved := 0, 0.0
	for k, positive := range s.reached.signs {
		if s.jacobian.positive(k) != positive {
			changed++
		}
		moved = max(moved, s.voltages[k].Minus(s.reached.voltages[k]).squared())
	}
	return changed == 0 || changed%2 == 0 && moved < near*near
}

package powerflow

import "math"

// State is what a solution means for a network's buses and branches.
type State struct {
	// Voltages are by bus, and 0 where no source reaches. Loadings are by branch, and 0 without a rating.
	Voltages, Loadings []float64
	// Losses are those of lines and transformers.
	Losses float64
}

// Read fills a state with the last solution.
func (s *Solver) Read(state *State) {
	if state.Voltages == nil {
		state.Voltages, state.Loadings = make([]float64, len(s.Buses)), make([]float64, len(s.Branches))
	}
	for bus, node := range s.nodeOf {
		if node != unsupplied {
			state.Voltages[bus] = s.voltages[node].Size()
		}
	}
	state.Losses = 0
	for i := range s.ports {
		p := &s.ports[i]
		from, to, b := s.voltages[p.from], s.voltages[p.to], &s.Branches[p.branch]
		in, out := p.ff.Times(from).Plus(p.ft.Times(to)), p.tf.Times(from).Plus(p.tt.Times(to))
		if state.Losses += from.dot(in) + to.dot(out); b.RatedFrom == 0 {
			continue
		}
		if b.RatedByPower {
			in, out = in.Times(from), out.Times(to)
		}
		state.Loadings[p.branch] = math.Sqrt(max(in.squared()/float64(b.RatedFrom*b.RatedFrom), out.squared()/float64(b.RatedTo*b.RatedTo)))
	}
}

// Weakest returns the supplied bus with the lowest voltage.
func (s *State) Weakest() (weakest int) {
	for bus, voltage := range s.Voltages {
		if voltage > 0 && (voltage < s.Voltages[weakest] || s.Voltages[weakest] == 0) {
			weakest = bus
		}
	}
	return weakest
}

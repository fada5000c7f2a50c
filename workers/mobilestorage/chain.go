package mobilestorage

import (
	"math"

	"chargesim.dev/chargesim/api/units"
)

const (
	// leafStates is the size of a box that is cheaper to eliminate whole than to split.
	leafStates = 16
	// leak is a rate, per stop's duration, at which every state is left for good. It is too small to
	// show in a result, and keeps the times finite when the last states left are very unlikely.
	leak = 1e-30
	// negligible is a probability that is dropped, so that products never become subnormal and slow.
	negligible = 1e-60
)

// chain is the Markov chain of the paper's Figure 2. In state (a, b) there are a vehicles charging
// and b units stored, with a ≤ chargers + b and a ≤ plugs. Rates are in units of μ.
//
// It is solved directly by state reduction (Grassmann, Taksar and Heyman), which never subtracts and
// so keeps its precision. States go in nested dissection order: a k × k grid takes k³ steps, not k⁴.
type chain struct {
	chargers, plugs  int
	arrivals, supply float64
	all              box
	position         []int32 // Each state's row in the front being built, or -1.
}

type state struct{ a, b int }

// box holds the states from low to high, both included.
type box struct{ low, high state }

// front is a frontal matrix: the dense transition rates among some states. A row holds a state's rate to each of those
// states, then the total time and the blocked time that pass, in that state and in eliminated states, for each unit of
// time spent in that state.
type front struct {
	states []state
	cells  []float64
	stride int
}

func (f front) row(i int) []float64 { return f.cells[i*f.stride:][:len(f.states)+2] }

func newChain(s Station, stored int, supply units.Rate) *chain {
	// The number of vehicles charging lies between the number at a station without storage and the number with
	// unlimited power. Counts beyond these margins have a probability below 1e-14, and are left out.
	margin := func(mean float64) float64 { return float64(8*math.Sqrt(mean)) + 16 }
	chargers := max(s.Chargers, 0)
	busy := min(s.load(), float64(chargers))
	fewest := max(busy-margin(busy), 0)
	most := min(s.load()+margin(s.load()), float64(min(chargers+stored, s.plugs())))
	c := &chain{
		chargers: chargers,
		plugs:    s.plugs(),
		arrivals: s.load(),
		supply:   float64(supply) / float64(s.Service),
		all:      box{state{int(fewest), 0}, state{int(most), stored}},
	}
	c.position = make([]int32, c.index(c.all.high)+1)
	for i := range c.position {
		c.position[i] = -1
	}
	return c
}

func (c *chain) index(s state) int { return (s.a-c.all.low.a)*(c.all.high.b+1) + s.b }

func (c *chain) has(s state) bool { return c.all.holds(s) && s.a <= c.chargers+s.b }

func (x box) holds(s state) bool {
	return x.low.a <= s.a && s.a <= x.high.a && x.low.b <= s.b && s.b <= x.high.b
}

// blocking returns the probability that every source of power is in use (Equations 13 and 14).
func (c *chain) blocking() float64 {
	if c.all.high.a < c.chargers {
		return 0
	}
	last := c.reduce(c.all).row(0)
	return last[2] / last[1]
}

// reduce eliminates the states of x, and returns what that adds to the chain on the states around
// it. With no state around it, one state of x is left.
func (c *chain) reduce(x box) front {
	// Shrinking x to the states that exist keeps the line that splits it from being empty.
	x.high.a = min(x.high.a, c.chargers+x.high.b)
	x.low.b = max(x.low.b, x.low.a-c.chargers)
	width, height := x.high.a-x.low.a+1, x.high.b-x.low.b+1
	if width <= 0 || height <= 0 {
		return front{}
	}
	line, before, after := x, x, x
	var halves []front
	if width*height > leafStates {
		if width > height {
			a := x.low.a + width/2
			before.high.a, line.low.a, line.high.a, after.low.a = a-1, a, a, a+1
		} else {
			b := x.low.b + height/2
			before.high.b, line.low.b, line.high.b, after.low.b = b-1, b, b, b+1
		}
		halves = []front{c.reduce(before), c.reduce(after)}
	}

	states := c.appendStates(nil, line)
	inner := len(states)
	left, right, below, above := x.low.a-1, x.high.a+1, x.low.b-1, x.high.b+1
	states = c.appendStates(states, box{state{left, below}, state{right, below}})
	states = c.appendStates(states, box{state{left, above}, state{right, above}})
	states = c.appendStates(states, box{state{left, x.low.b}, state{left, x.high.b}})
	states = c.appendStates(states, box{state{right, x.low.b}, state{right, x.high.b}})
	return c.assemble(states, inner, halves).eliminate(min(inner, len(states)-1))
}

func (c *chain) appendStates(states []state, x box) []state {
	for a := x.low.a; a <= x.high.a; a++ {
		for b := x.low.b; b <= x.high.b; b++ {
			if c.has(state{a, b}) {
				states = append(states, state{a, b})
			}
		}
	}
	return states
}

// assemble sums the halves and the transitions into and out of the first inner states (Equation 10).
func (c *chain) assemble(states []state, inner int, halves []front) front {
	n := len(states)
	f := front{states, make([]float64, n*(n+2)), n + 2}
	for i, s := range states {
		c.position[c.index(s)] = int32(i)
	}
	for i, s := range states {
		row := f.row(i)
		link := func(to state, rate float64) {
			if !c.has(to) {
				return
			}
			if j := int(c.position[c.index(to)]); j >= 0 && min(i, j) < inner {
				row[j] += rate
			}
		}
		link(state{s.a + 1, s.b}, c.arrivals)
		link(state{s.a, s.b + 1}, c.supply)
		link(state{s.a - 1, max(s.b-1, 0)}, float64(s.a))
		if i < inner {
			row[n] = 1
			if s.a == min(c.chargers+s.b, c.plugs) {
				row[n+1] = 1
			}
		}
	}
	for _, half := range halves {
		columns := make([]int, 0, len(half.states)+2)
		for _, s := range half.states {
			columns = append(columns, int(c.position[c.index(s)]))
		}
		columns = append(columns, n, n+1)
		for i := range half.states {
			row := f.row(columns[i])
			for j, value := range half.row(i) {
				row[columns[j]] += value
			}
		}
	}
	for _, s := range states {
		c.position[c.index(s)] = -1
	}
	return f
}

// eliminate removes the first count states. The flow into each removed state is passed on to that state's successors.
func (f front) eliminate(count int) front {
	n := len(f.states)
	for k := range count {
		onward := f.row(k)[k+1:]
		leaving := float64(leak * onward[n-k-1])
		for _, rate := range onward[:n-k-1] {
			leaving += rate
		}
		for j := range onward {
			if onward[j] /= leaving; onward[j] < negligible {
				onward[j] = 0
			}
		}
		for i := k + 1; i < n; i++ {
			if row := f.row(i); row[k] >= negligible {
				addScaled(row[k+1:], onward, row[k])
			}
		}
	}
	return front{f.states[count:], f.cells[count*f.stride+count:], f.stride}
}

func addScaled(sum, values []float64, factor float64) {
	sum = sum[:len(values)]
	for j, value := range values {
		sum[j] += float64(factor * value)
	}
}

package powerflow

import "slices"

// start is a state from which Newton's method sets out.
type start struct {
	waypoint
	// powers are those for which its voltages are the exact solution, as linearise returns them.
	powers []Phasor
}

// solveNoLoad sets admittances and noLoad, given the sources' voltages in noLoad.
func (c *Circuit) solveNoLoad(shape *pattern) {
	if !c.regulates {
		c.admittances = c.solveLinear(shape, c.terms, nil)
		return
	}
	// A grid whose generators absorb its lines' charging may resonate without them. So the shunts are left out to find
	// the angles that sources and phase shifts give, and put back once the generators hold their voltages at those angles.
	var series []term
	for _, p := range c.ports {
		b := c.Branches[p.branch]
		b.AtFrom, b.AtTo = Phasor{}, Phasor{}
		series = append(series, newPort(&b, p.branch, p.from, p.to).terms()...)
	}
	c.admittances = c.solveLinear(shape, series, nil)
	c.hold(c.noLoad)
	c.solveLinear(shape, c.terms, c.held)
}

// solveLinear sets noLoad so that no current leaves any node, and returns the factorised admittances. The sources keep
// their voltages, as do the nodes with a value in held, which may be nil.
func (c *Circuit) solveLinear(shape *pattern, terms []term, held []float64) matrix {
	m := newMatrix(shape)
	free := func(node int32) bool { return node < c.unknowns && (held == nil || held[node] == 0) }
	for node := range c.unknowns {
		if free(node) {
			c.noLoad[node] = Phasor{}
		} else {
			m.add(node, node, times(Phasor{Re: 1}))
		}
	}
	for _, t := range terms {
		switch {
		case !free(t.row):
		case free(t.column):
			m.add(t.row, t.column, times(t.admittance))
		default:
			c.noLoad[t.row] = c.noLoad[t.row].Minus(t.admittance.Times(c.noLoad[t.column]))
		}
	}
	m.factorise()
	m.solve(c.noLoad)
	return m
}

// hold brings the nodes that regulate to their set points, and keeps their angles.
func (c *Circuit) hold(voltages []Phasor) {
	for k, held := range c.held {
		if held > 0 {
			voltages[k] = voltages[k].Scaled(held / voltages[k].Size())
		}
	}
}

// findStarts lists no load, and then the file's own voltages unless they have collapsed. Those help where a source is too
// weak to take up the generation that is meant for the grid's losses, on the way from no load.
func (c *Circuit) findStarts() {
	s := c.NewSolver()
	c.starts = []*start{s.startAt(c.noLoad)}
	if !c.regulates || c.Saved == nil {
		return
	}
	voltages := slices.Clone(c.noLoad)
	for bus, node := range c.nodeOf {
		if c.BehindSource(bus) {
			voltages[node] = polar(c.Saved[bus].Size, c.Saved[bus].Angle)
		}
	}
	c.hold(voltages)
	if saved := s.startAt(voltages); slices.Equal(saved.signs, c.starts[0].signs) {
		c.starts = append(c.starts, saved)
	}
}

func (s *Solver) startAt(voltages []Phasor) *start {
	copy(s.voltages, voltages)
	at := &start{waypoint{voltages, make([]bool, s.unknowns)}, slices.Clone(s.linearise())}
	s.jacobian.factorise()
	s.jacobian.readSigns(at.signs)
	return at
}

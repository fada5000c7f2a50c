package fleet

import "chargesim.dev/chargesim/workers/roads"

// Runner is a vehicle that is running ahead, with its next leg.
type Runner struct {
	Fleet   *Fleet
	Vehicle *Vehicle
	Driver  int64
	Leg     Leg
}

// convoy is a navigator's working space for RunTogether. It has runners by their positions.
type convoy struct {
	driving, low []int
	from, to     []roads.Node
	passes       []roads.Pass
}

// RunTogether plans each runner's legs as Plan would, and passes on its position after each, until drive says that it
// has stopped. They go in step, so that the map is asked for several routes at once.
func (n *Navigator) RunTogether(runners []Runner, drive func(position int) (goesOn bool)) {
	c := &n.convoy
	c.driving = c.driving[:0]
	for i := range runners {
		c.driving = append(c.driving, i)
	}
	for len(c.driving) > 0 {
		c.low = c.low[:0]
		for len(c.driving) > 0 {
			n.beginLegs(runners)
			round := c.driving
			c.driving = c.driving[:0]
			for _, i := range round {
				if r := &runners[i]; r.Fleet.measure(r.Vehicle, &r.Leg, n) {
					c.low = append(c.low, i)
				} else if drive(i) {
					c.driving = append(c.driving, i)
				}
			}
		}
		n.cutLegs(runners)
		for _, i := range c.low {
			if drive(i) {
				c.driving = append(c.driving, i)
			}
		}
	}
}

func (n *Navigator) beginLegs(runners []Runner) {
	c, first := &n.convoy, &runners[n.convoy.driving[0]].Leg
	c.from, c.to = c.from[:0], c.to[:0]
	for _, i := range c.driving {
		r := &runners[i]
		if r.Fleet.begin(r.Vehicle, r.Driver, &r.Leg); n.Roads(r.Leg.Drive) == n.Roads(first.Drive) {
			c.from, c.to = append(c.from, r.Leg.From), append(c.to, r.Leg.To)
		}
	}
	_, search := n.search(first.Drive)
	if batch, ok := search.(roads.BatchSearch); ok {
		batch.Expect(c.from, c.to)
	}
}

// cutLegs cuts the legs of those who run low. Those in a row that share a router are asked for together.
func (n *Navigator) cutLegs(runners []Runner) {
	c := &n.convoy
	for rest := c.low; len(rest) > 0; rest = rest[len(c.passes):] {
		first := runners[rest[0]].Leg.Drive
		c.passes = c.passes[:0]
		for _, i := range rest {
			r := &runners[i]
			if n.Roads(r.Leg.Drive) != n.Roads(first) {
				break
			}
			c.passes = append(c.passes, roads.Pass{From: r.Leg.From, To: r.Leg.To, Length: r.Fleet.untilLow(r.Vehicle.Energy + r.Leg.HomeEnergy)})
		}
		_, search := n.search(first)
		batch, batched := search.(roads.BatchSearch)
		if batched {
			batch.PassAll(c.passes)
		}
		for k, pass := range c.passes {
			if !batched {
				pass.Before, pass.After = search.Passing(pass.From, pass.To, pass.Length)
			}
			r := &runners[rest[k]]
			r.Fleet.cut(r.Vehicle, &r.Leg, n.timedJunction(r.Leg.Drive, pass.Before), n.timedJunction(r.Leg.Drive, pass.After))
		}
	}
}

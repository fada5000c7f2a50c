package fleet

import "chargesim.dev/chargesim/workers/roads"

// Runner is a vehicle whose legs are being simulated ahead of the clock, with its next leg.
type Runner struct {
	Fleet   *Fleet
	Vehicle *Vehicle
	Driver  int64
	Leg     Leg
}

// legBatch is a navigator's scratch space for RunTogether. driving and low hold indexes of runners.
type legBatch struct {
	driving, low []int
	from, to     []roads.Node
	passes       []roads.Pass
}

// RunTogether plans legs for a batch of vehicles, as Plan would. After each leg it calls drive with the runner's index,
// and it plans that runner's next leg unless drive returns false. The runners advance in lockstep, so that their route
// queries can be batched.
func (n *Navigator) RunTogether(runners []Runner, drive func(position int) (goesOn bool)) {
	c := &n.legBatch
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
	c, first := &n.legBatch, &runners[n.legBatch.driving[0]].Leg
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

// cutLegs ends the leg of each runner in low where its charge runs low. Consecutive runners that share a router are
// queried in one batch.
func (n *Navigator) cutLegs(runners []Runner) {
	c := &n.legBatch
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

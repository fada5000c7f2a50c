package owner

import (
	"chargesim.dev/chargesim/workers/fleet"
	"chargesim.dev/chargesim/workers/model/internal/accounting"
)

// Planner is a scheme's owner of what spans districts. Its exported fields are its state.
type Planner interface {
	Owner
	// Resume gives a restored planner what is no part of its state.
	Resume(p *Port)
}

// City is the address of the planners, and of the controller where there is one for all districts. They share a
// thread and reach each other without delay, but only by message.
type City struct {
	Planners   []Planner
	Controller Controller
}

// NewCity returns the city before it starts.
func (w *Wiring) NewCity() *City {
	c := &City{}
	for _, newPlanner := range w.planners {
		c.Planners = append(c.Planners, newPlanner())
	}
	return c
}

// Start implements Owner.
func (c *City) Start(p *Port) {
	for _, planner := range c.Planners {
		planner.Start(p)
	}
}

// Close implements Owner.
func (c *City) Close(p *Port, final *accounting.ShardState) {
	for _, planner := range c.Planners {
		planner.Close(p, final)
	}
}

func (c *City) decide(p *Port, v *fleet.Visit) { c.Controller.decide(p, v, nil) }

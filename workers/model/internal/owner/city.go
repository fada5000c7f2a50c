package owner

import (
	"chargesim.dev/chargesim/workers/fleet"
	"chargesim.dev/chargesim/workers/model/internal/accounting"
)

// Planner holds the state of a scheme that spans districts. Its exported fields are saved in a checkpoint.
type Planner interface {
	Owner
	// Resume is called after a checkpoint is restored, to set up whatever the checkpoint does not hold.
	Resume(p *Port)
}

// City owns the planners, and the controller if a single controller serves all districts. They share a thread, and
// their messages to each other arrive without delay.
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

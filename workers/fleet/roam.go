package fleet

import (
	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/engine"
	"chargesim.dev/chargesim/workers/internal/travel"
	"chargesim.dev/chargesim/workers/roads"
)

// roam is the diary of a vehicle that goes from one random junction to the next.
type roam struct {
	pause engine.Range[units.Time]
	nodes roads.Node
}

func (*roam) Start(_ int64, anywhere roads.Node) (roads.Node, int32) { return anywhere, 0 }

func (r *roam) Next(at travel.Progress) travel.Stay {
	to := (at.Node + 1 + engine.Below(&at.Draws, r.nodes-1)) % r.nodes
	pause := r.pause.Draw(&at.Draws)
	if at.Trip == 1 { // The run starts within a pause, so that a fleet does not all set off at once.
		pause = engine.Below(&at.Draws, pause+1)
	}
	return travel.Stay{Until: at.Since + pause, Trip: at.Trip, To: to}
}

package owner

import (
	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/engine"
	"chargesim.dev/chargesim/workers/fleet"
	"chargesim.dev/chargesim/workers/internal/timesheet"
	"chargesim.dev/chargesim/workers/metrics"
	"chargesim.dev/chargesim/workers/roads"
)

// A request begins in Open and ends in Conclude. In between it is in exactly one message, list or charger, which the
// end of the run checks.

// Enter counts a new request, and starts its time in the ledger.
func (p *Port) Enter(v *fleet.Visit) {
	p.Count(v, metrics.Requests)
	p.Ledger.Open(p.World, v)
}

// Open begins a request.
func (p *Port) Open(v *fleet.Visit) {
	p.Enter(v)
	if v.Pinned {
		p.Arrive(v, v.Requested)
		return
	}
	p.Ask(v, v.Requested)
}

// Ask sends a request to whoever decides it.
func (p *Port) Ask(v *fleet.Visit, at units.Time) {
	v.ClearChoice()
	if !p.routed(v, at) {
		p.AskController(v, at)
	}
}

// AskController sends a request to the controller of its place.
func (p *Port) AskController(v *fleet.Visit, at units.Time) {
	p.send(p.ControllerAt(v.Node), at, decide, fleet.None, v, nil)
}

// DriveTo subtracts a drive's energy from a visit, and sends the visit to its station for the time of arrival. Any time
// before the driver has to set off counts as waiting.
func (p *Port) DriveTo(v *fleet.Visit, drive roads.Cost, arrival units.Time) {
	used := p.ClassOf(v).Uses(drive.Length)
	if p.Left(used); p.Measured(arrival) {
		p.Ledger.Drive(p.ClassOf(v), &v.Service, drive.Length)
	}
	v.Node, v.Energy = p.Stations[v.Station].Node, v.Energy-used
	v.Sheet.Begin(timesheet.Driving, min(arrival-drive.Time, p.End))
	p.Arrive(v, arrival)
}

// Arrive hands a request to its station.
func (p *Port) Arrive(v *fleet.Visit, at units.Time) {
	p.send(p.DistrictOf(v.Station), at, arrive, v.Station, v, nil)
}

// TryElsewhere lets a driver who gives up on a station ask for another, if they have tries left.
func (p *Port) TryElsewhere(v *fleet.Visit, at units.Time) {
	if v.Pinned || v.Retries >= p.Choice.Retries {
		p.ConcludeAt(v, metrics.Unserved, at)
		return
	}
	p.turns(v, nil)
	v.Tried[v.Retries] = v.Station
	v.Retries++
	p.Count(v, metrics.Redirects)
	p.Ask(v, at)
}

// ending is the body of a conclude message.
type ending struct{ outcome metrics.Outcome }

func (e *ending) Code(c *engine.Coder) { engine.Int(c, &e.outcome) }

// ConcludeAt schedules the end of a request for the time at which its outcome happens.
func (p *Port) ConcludeAt(v *fleet.Visit, outcome metrics.Outcome, at units.Time) {
	p.turns(v, nil)
	p.send(p.lane.Owner(), at, conclude, fleet.None, v, &ending{outcome})
}

// Conclude counts the outcome, and sends a fleet's vehicle on its way.
func (p *Port) Conclude(v *fleet.Visit, outcome metrics.Outcome) {
	p.Count(v, outcome)
	p.turns(v, nil)
	class, at := p.ClassOf(v), p.Now()
	if outcome == metrics.Stranded {
		at = p.End
	} else if outcome == metrics.Unserved && class.Role != fleet.Passerby {
		at += p.Choice.AskAgainAfter
	}
	p.Ledger.Close(p.World, p.Tally, v, outcome, p.Now(), at)
	if class.Role == fleet.Passerby || outcome == metrics.Stranded {
		p.Left(v.Energy)
		return
	}
	p.DriveOn(v, max(at, v.Leaves)) // A car that was moved off its charger stays parked.
}

// DriveOn gives a fleet's vehicle back to its owner at a time.
func (p *Port) DriveOn(v *fleet.Visit, at units.Time) {
	if !p.returned(v, at) {
		p.send(p.VehicleOf(p.ClassOf(v).Demand, v.Driver), at, driveOn, fleet.None, v, nil)
	}
}

// StillOpen accounts for a request that has no outcome at the end of the run.
func (p *Port) StillOpen(v *fleet.Visit) {
	p.Count(v, metrics.InProgress)
	p.Ledger.Close(p.World, p.Tally, v, metrics.InProgress, p.End, p.End)
	p.Left(v.Energy)
	p.Entered(v.Borrowed())
	p.LoseProvider(v, p.End)
}

// LoseProvider counts the time from when a visit's provider left its route for a lot, if it did, until it is free again.
func (p *Port) LoseProvider(v *fleet.Visit, until units.Time) {
	if v.Paired() && v.Partner.Arrives != fleet.None {
		p.Ledger.Lose(p.World, v.Partner.Drive.Depart, until)
	}
}

// Package timesheet accounts for every millisecond of one request to charge.
package timesheet

import (
	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/engine"
)

// Activity is what a driver is doing.
type Activity uint8

// The activities. A driver who waits for a provider at a lot is Queueing. A driver whose charger has failed stays
// PluggedIn until another charger is free.
const (
	// Waiting is the wait for a decision, or for a V2V provider to be assigned.
	Waiting Activity = iota
	Driving
	Queueing
	PluggedIn
	Activities
)

// Stage is the furthest that a driver has come.
type Stage uint8

// The stages.
const (
	Asked Stage = iota
	// Admitted means that the driver has joined a station's queue, or taken a charger.
	Admitted
	Served
)

// Sheet records how the time of one request was spent.
type Sheet struct {
	// Spent is complete up to Since, when the present Activity began.
	Spent    [Activities]units.Time
	Since    units.Time
	Activity Activity
	Stage    Stage
	// Dead says that the driver plugged in and got next to nothing.
	Dead bool
	// Slowed is the part of the time plugged in that a power limit or an outage added. It is kept only for a driver who
	// has no deadline, and so waits for the charge to end.
	Slowed units.Time
	// Got is the energy that the driver received at earlier stations during this request.
	Got units.Energy
}

// Begin ends the present activity at a time, and begins another. If the time is before Since, nothing is subtracted, so
// the check at the end of the run finds the mistake.
func (s *Sheet) Begin(activity Activity, at units.Time) {
	s.Spent[s.Activity] += max(at-s.Since, 0)
	s.Activity, s.Since = activity, at
}

// Waited returns the time up to Since that the driver spent neither driving nor charging at full power.
func (s *Sheet) Waited() units.Time { return s.Spent[Waiting] + s.Spent[Queueing] + s.Slowed }

// Reach notes that the driver has come to a stage.
func (s *Sheet) Reach(stage Stage) { s.Stage = max(s.Stage, stage) }

// Code writes or reads the sheet of a request made at a time.
func (s *Sheet) Code(c *engine.Coder, requested units.Time) {
	for i := range s.Spent {
		engine.Int(c, &s.Spent[i])
	}
	engine.Offset(c, &s.Since, requested)
	engine.Int(c, &s.Activity)
	engine.Int(c, &s.Stage)
	engine.Bool(c, &s.Dead)
	engine.Int(c, &s.Slowed)
	engine.Int(c, &s.Got)
}

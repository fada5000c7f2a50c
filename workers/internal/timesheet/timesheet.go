// Package timesheet accounts for every millisecond of one request to charge.
package timesheet

import (
	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/engine"
)

// Activity is what a driver is doing.
type Activity uint8

// The activities. A driver who waits for a provider at a lot is Queueing, and one whose charger has failed stays
// PluggedIn until another is free.
const (
	// Waiting is for a decision, or to be given a partner.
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
	// Admitted is to a station's queue or charger.
	Admitted
	Served
)

// Sheet is the time of one request.
type Sheet struct {
	// Spent is complete up to Since, when the present Activity began.
	Spent    [Activities]units.Time
	Since    units.Time
	Activity Activity
	Stage    Stage
	// Got is the energy from the stops before the present one.
	Got units.Energy
}

// Begin ends the present activity and begins another. A time before the last is counted in neither, so that the
// accounts then fail to balance.
func (s *Sheet) Begin(activity Activity, at units.Time) {
	s.Spent[s.Activity] += max(at-s.Since, 0)
	s.Activity, s.Since = activity, at
}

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
	engine.Int(c, &s.Got)
}

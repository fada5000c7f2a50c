package demand

import "chargesim.dev/chargesim/api/units"

// Log is the sessions of one entry in a manifest's sessions, less those that it leaves out.
type Log struct {
	// Sessions are in order of their start, and then of their end, station and energy. There is at least one.
	Sessions []Session
	// FirstDay and LastDay are the first and last days that the log covers, counted as a Session's Day is. The manifest's
	// own firstDay and lastDay, where they lie within the log, are Whole. A day on which the file begins or ends may not be.
	FirstDay, LastDay     int32
	FirstWhole, LastWhole bool
}

// Session is one stay at a charger.
type Session struct {
	// Start is the time that has really passed since the start of the run, so a change of the clocks moves nothing. It is
	// negative for a session before the run.
	Start units.Time
	// Neither Stay nor Energy is negative.
	Stay   units.Time
	Energy units.Energy
	// Day counts the local calendar's days from the run's first, and Clock is the local time of day, at the session's start.
	Clock units.Time
	Day   int32
	// Station is a position among the city's stations.
	Station int32
}

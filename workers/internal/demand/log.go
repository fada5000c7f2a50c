package demand

import "chargesim.dev/chargesim/api/units"

// Log holds the sessions of one entry in a manifest's sessions, after that entry's filters.
type Log struct {
	// Sessions are in order of their start, and then of their end, station and energy. There is at least one.
	Sessions []Session
	// FirstDay and LastDay are the first and last days that the log covers, counted like Session.Day. FirstWhole and
	// LastWhole say that the day is known to be complete, because the manifest's firstDay or lastDay cut the log there.
	// A day on which the file itself begins or ends may be incomplete.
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
	// Clock is the local time of day at the session's start. Day is the local date then, counted from 0 for the run's
	// first day.
	Clock units.Time
	Day   int32
	// Station is a position among the city's stations.
	Station int32
}

// Package limits names every bound on what a manifest or an input may ask for.
// docs/limits.md lists them for users.
package limits

import "chargesim.dev/chargesim/api/units"

// Bounds on a scenario.
const (
	Vehicles           = 20_000_000
	Stations           = 100_000
	ChargersPerStation = 2000
	Buses              = 50_000
	BusWaypoints       = 20_000_000
	Districts          = 1024
	Duration           = 100_000 * units.Hour
	// ExpectedArrivals bounds the sum over all arrivals of rate × duration.
	ExpectedArrivals = 1_000_000_000
	// PlannedArrivals is the same bound when all slots of a run are planned at once.
	PlannedArrivals = 100_000
	// ResampledSessions bounds the sessions that are drawn from one log, which are held in memory.
	ResampledSessions = 20_000_000
	// StopRows bounds the table of charging stops, which is held in memory.
	StopRows = 5_000_000
	// SeriesPoints bounds duration ÷ output.interval.
	SeriesPoints = 100_000

	Power  = 1000 * units.Megawatt
	Energy = 10_000 * units.MegawattHour
	Length = 10_000 * units.Kilometre
	Speed  = 1000 * units.KilometrePerHour
	Rate   = 100_000_000 * units.PerHour

	LeastControlInterval = 100 * units.Millisecond
	ControlInterval      = units.Hour
)

// Bounds on a sweep.
const (
	Points = 100_000
	Trials = 1_000_000
	// Candidates bounds the places of a search for sites.
	Candidates = 4096
	// Enlargements bounds the stations that get more chargers.
	Enlargements = 128
)

// ManifestBytes bounds a manifest file.
const ManifestBytes = 8 << 20

// Limits of a routine.
const (
	DistancePerYear = 100_000 * units.Kilometre
	Visitors        = 10 * units.Whole
)

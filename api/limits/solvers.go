package limits

// Bounds on the planners.
const (
	// SlotThreshold bounds the latency threshold of time slots, in calendar units.
	SlotThreshold = 100_000
	// SlotChoices bounds the combinations of request, kind of charger and start in a plan that is
	// searched exactly or written as an LP file. A larger plan gets the heuristic and a weaker bound.
	SlotChoices = 4_000_000
	// StoredUnits bounds the units of mobile storage that one station asks for in an hour.
	StoredUnits = 2000
)

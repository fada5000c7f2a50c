package demand

import (
	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/internal/hardware"
	"chargesim.dev/chargesim/workers/roads"
)

// Need is a driver's wish to charge, recorded for the search for sites.
type Need struct {
	Class  int32
	Driver int64
	Time   units.Time
	Node   roads.Node
	// Stay is how long the driver parks at Node anyway. It is 0 for a driver who makes a detour to charge.
	Stay         units.Time
	Held, Target units.Energy
	Speed        units.Speed
	Wish         hardware.Wish
}

// Survey collects the needs of a sample of the drivers: every nth driver, where n is Every.
type Survey struct {
	Every int64
	// Take is called once, when the run has ended, with the needs sorted by class, driver and time.
	Take func([]Need)
}

package demand

import (
	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/internal/hardware"
	"chargesim.dev/chargesim/workers/roads"
)

// Need is a driver's wish to charge, as a search for sites learns of it.
type Need struct {
	Class  int32
	Driver int64
	Time   units.Time
	Node   roads.Node
	// Stay is how long they park there anyway, or 0 for one who goes out of their way.
	Stay         units.Time
	Held, Target units.Energy
	Speed        units.Speed
	Wish         hardware.Wish
}

// Survey takes the needs of one in Every drivers.
type Survey struct {
	Every int64
	// Take is given them when the run has ended, by class, driver and time.
	Take func([]Need)
}

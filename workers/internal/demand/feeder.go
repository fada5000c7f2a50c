package demand

import "chargesim.dev/chargesim/workers/internal/powerflow"

// OffFeeder is the bus of chargers that another feeder supplies.
const OffFeeder = -1

// Feeder is a distribution network, with the buses to which the chargers are connected.
type Feeder struct {
	*powerflow.Circuit
	// Stations has each station's bus.
	Stations []int32
	// Private has the bus of each node, for the kinds of place at which some fleet has chargers.
	Private [Work + 1][]int32
	// SolarAtNight is the most that the file's solar generators give around midnight, in megawatts.
	SolarAtNight float64
}

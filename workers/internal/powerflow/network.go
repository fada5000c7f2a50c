// Package powerflow solves the balanced AC power flow of a feeder, and finds how much more load it can take. Its
// arithmetic gives the same bits on every CPU.
package powerflow

// Network is a feeder as its file gives it. Impedances, admittances and powers are per unit of 1 MVA and of each bus's
// nominal voltage, so a power of 1 is a megawatt.
type Network struct {
	Buses []Bus
	// Branches are those in service.
	Branches []Branch
	// Saved has each bus's voltage in a solution that the file holds, or is nil. It serves only as a start.
	Saved []Polar
}

// Polar is a voltage by its magnitude, and its angle in radians.
type Polar struct{ Size, Angle float64 }

// Role says what is fixed at a bus.
type Role int8

// The roles. A source fixes the voltage and its angle. A generator that regulates fixes the voltage, with any reactive
// power.
const (
	Plain Role = iota
	Source
	Regulated
)

// Bus is a node of a network.
type Bus struct {
	// Name is the file's number for it, and Label its name there, if any.
	Name, Label string
	Role        Role
	// Voltage is for a Source or a Regulated bus, and Angle, in radians, for a Source.
	Voltage, Angle float64
	// Load is scaled for each solution. Generation is all that generators and storage feed in, as the file has it.
	Load, Generation Phasor
	// Scalable is the part of Generation that is scaled too: the active power of the generators.
	Scalable float64
	// Shunt is an admittance to earth.
	Shunt Phasor
	// Lowest and Highest are the limits of its voltage, or 0 where the file has none.
	Lowest, Highest float64
	// X and Y are a longitude and a latitude, metres, or a drawing's units.
	X, Y   float64
	Placed bool
}

// Branch is a line, a transformer or a closed switch: an ideal transformer at From, then a π circuit.
type Branch struct {
	// Name is unique, such as "line 7".
	Name        string
	From, To    int
	Transformer bool
	// Impedance is zero for a switch, which makes its two buses one.
	Impedance Phasor
	// AtFrom and AtTo are the admittances to earth at the ends of the π.
	AtFrom, AtTo Phasor
	// Ratio is the voltage at From over that at the π, or 0 for 1. Shift is the angle in radians by which the latter lags.
	Ratio, Shift float64
	// OpenFrom and OpenTo say that a switch is open at that end, so that the branch is fed from the other alone.
	OpenFrom, OpenTo bool
	// RatedFrom and RatedTo are the currents at which each end is fully loaded, or with RatedByPower, the apparent powers.
	// They are 0 without a rating.
	RatedFrom, RatedTo float64
	RatedByPower       bool
}

// Package fleet models drivers and their vehicles: trips, energy, and the requests to charge that
// follow from them.
package fleet

import (
	"cmp"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/engine"
	"chargesim.dev/chargesim/workers/internal/hardware"
)

// Class is a model of car with its driver's habits.
type Class struct {
	// Demand numbers the fleet or stream of arrivals that the class belongs to, in the manifest's order with fleets first.
	Demand int32
	// Number is the class's position in a model's table of classes.
	Number int32
	// Key is the root of the random streams of the demand's drivers.
	Key engine.Key
	// Role says what becomes of a driver after charging.
	Role Role

	// Battery is the capacity. It is 0 where none is modelled, as for arrivals that only state the energy they need.
	Battery units.Energy
	// PerCentimetre is the energy that driving one centimetre uses. It is a whole number, so that a trip uses the same
	// energy however it is cut into parts.
	PerCentimetre units.Energy
	// Target is the energy at which charging ends.
	Target units.Energy

	// Speed is zero for drivers who follow the roads' speeds.
	Speed engine.Range[units.Speed]
	// ParkFor is Never for drivers without a deadline.
	ParkFor  units.Time
	PlugTime units.Time
	Overstay engine.Range[units.Time]

	Inlet hardware.Inlet

	maxPower units.Power
	// curve is nil for a vehicle that does not taper.
	curve []curveStep
}

// Role is the part that a driver plays.
type Role uint8

// The roles.
const (
	// Passerby charges once and leaves the model.
	Passerby Role = iota
	// Regular drives on, and charges again.
	Regular
	// Provider gives energy to others.
	Provider
)

// Purposes of a driver's random streams.
const (
	forVehicle int64 = iota
	forTrip
	forRequest
	forArrival
)

func newClass(spec *v1alpha1.Model, vehicle v1alpha1.Vehicle, habits v1alpha1.Habits) Class {
	c := Class{
		Battery:  vehicle.Battery.Value(),
		Speed:    Speeds(habits.Speed),
		ParkFor:  cmp.Or(habits.ParkFor.Value(), units.Never),
		PlugTime: habits.PlugTime.Value(),
		Overstay: Spans(habits.Overstay),
		Inlet:    hardware.Inlet{Plugs: hardware.PlugsOf(vehicle.Plugs), OnBoard: vehicle.MaxACPower.Value()},
		maxPower: vehicle.MaxPower.Value(),
	}
	c.Target = units.Part(c.Battery, habits.ChargeTo.Value())
	if reach := units.Energy(units.Part(vehicle.Range.Value(), rangeShare(spec))); reach > 0 {
		c.PerCentimetre = max(1, (c.Battery+reach/2)/reach)
	}
	c.curve = curveSteps(c.Battery, vehicle.Curve)
	return c
}

// Speeds returns a manifest's range of speeds, which is zero if unset.
func Speeds(r *v1alpha1.SpeedRange) engine.Range[units.Speed] {
	if r == nil {
		return engine.Range[units.Speed]{}
	}
	return engine.Range[units.Speed]{Min: r.Min.Value(), Max: r.Max.Value()}
}

// Spans returns a manifest's range of times, which is zero if unset.
func Spans(r *v1alpha1.DurationRange) engine.Range[units.Time] {
	if r == nil {
		return engine.Range[units.Time]{}
	}
	return engine.Range[units.Time]{Min: r.Min.Value(), Max: r.Max.Value()}
}

// Uses returns the energy that a drive takes.
func (c *Class) Uses(length units.Length) units.Energy {
	const beyondAnyBattery = 1 << 60
	return units.Energy(min(units.MulDiv(int64(length), int64(c.PerCentimetre), 1), beyondAnyBattery))
}

func (c *Class) stream(driver, purpose, number int64) engine.Stream {
	return c.Key.At(driver).At(purpose).At(number).Stream()
}

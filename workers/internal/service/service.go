// Package service follows each driver's need for a public charge, so that the results count people and needs instead of
// retries.
//
// A need begins when a driver first looks for a charger. It lasts, however often the driver looks again, until a charge
// lifts the battery above the level at which they look.
package service

import (
	"math"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/engine"
)

// LongWait is the longest wait after which a driver still counts as served.
const LongWait = 15 * units.Minute

// Enough says whether a driver who stopped in order to charge got at least nine tenths of what they wanted.
func Enough(got, lacking units.Energy) bool { return lacking <= got/9 }

// NextToNothing says whether a stop gave under a tenth of what a household socket would have given in the time, or of
// what the driver wanted if that is less.
func NextToNothing(got, wanted units.Energy, pluggedIn units.Time) bool {
	const socket = 3700 * units.Watt
	return got < min(wanted, socket.Over(pluggedIn))/10
}

// Marks say what has happened to a driver.
type Marks uint8

// The marks. All but Looking are set only in the measured time.
const (
	// Needed marks a driver who has needed a public charge.
	Needed Marks = 1 << iota
	// Failed marks a driver who was turned away, waited long or left without enough.
	Failed
	// Detoured marks a driver who had to go out of their way for lack of a charger where they parked.
	Detoured
	// Looking marks a driver who has tried to charge while parked, and is still low.
	Looking
	// Missed marks a driver whose last try to charge while parked failed. They count as not served until they charge.
	Missed
)

// Record is one driver's state. It is kept for each of millions of vehicles, so its energies are in watt-hours.
type Record struct {
	// Counted is the shortfall of the present need that the results already include.
	Counted int32
	// Withheld is how much more the battery would hold if no feeder limited the driver's own chargers.
	Withheld int32
	// Home is one more than the number of the district in which the driver lives, or 0 for a driver who is no resident.
	Home  uint16
	Marks Marks
}

// Has says whether any of some marks is set.
func (r *Record) Has(marks Marks) bool { return r.Marks&marks != 0 }

// Mark sets some marks and clears others, and returns by how much that changes a tally of the driver.
func (r *Record) Mark(set, unset Marks) (change Tally) {
	change.count(r, -1)
	r.Marks = r.Marks&^unset | set
	change.count(r, 1)
	return change
}

// Lack notes the present need's shortfall, and returns the part of it that has not been counted before.
func (r *Record) Lack(shortfall units.Energy) units.Energy {
	more := max(shortfall-units.Energy(r.Counted)*units.WattHour, 0)
	r.Counted = max(r.Counted, WattHours(shortfall))
	return more
}

// Code writes or reads the record.
func (r *Record) Code(c *engine.Coder) {
	engine.Int(c, &r.Counted)
	engine.Int(c, &r.Withheld)
	home := int32(r.Home)
	engine.Int(c, &home)
	r.Home = uint16(home)
	engine.Int(c, &r.Marks)
}

// WattHours rounds an energy that is not negative to the unit of a Record.
func WattHours(energy units.Energy) int32 {
	return int32(min((energy+units.WattHour/2)/units.WattHour, math.MaxInt32))
}

// Tally counts drivers by their marks. One lane may set a mark and another clear it, so only the sum of all lanes'
// tallies means anything.
type Tally struct {
	Needed, NotServed int64
	// WentWithout counts the drivers who are not served for lack of a charger where they parked.
	WentWithout int64
}

func (t *Tally) count(r *Record, sign int64) {
	if r.Has(Needed) {
		t.Needed += sign
	}
	if r.Has(Failed | Detoured | Missed) {
		t.NotServed += sign
	}
	if r.Has(Detoured | Missed) {
		t.WentWithout += sign
	}
}

// Merge adds another tally.
func (t *Tally) Merge(other Tally) {
	t.Needed += other.Needed
	t.NotServed += other.NotServed
	t.WentWithout += other.WentWithout
}

// Package travel says where a vehicle stays next, and until when. Every kind of fleet is a Diary.
package travel

import (
	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/engine"
	"chargesim.dev/chargesim/workers/internal/calendar"
	"chargesim.dev/chargesim/workers/internal/demand"
	"chargesim.dev/chargesim/workers/internal/hardware"
	"chargesim.dev/chargesim/workers/roads"
)

// Diary gives a driver's stays and trips. It is a pure function of the driver and the trip's number, so a vehicle has
// to remember only that number.
type Diary interface {
	// Start returns where a driver is when the run starts, and the number of the trip that took them there.
	Start(driver int64, anywhere roads.Node) (node roads.Node, trip int32)
	// Next returns the stay before a trip.
	Next(at Progress) Stay
}

// Residence is a Diary whose drivers have homes.
type Residence interface {
	// Home returns where a driver lives. For a visitor, who lives beyond the map, it returns a place like their home.
	Home(driver int64) (node roads.Node, resident bool)
}

// Household is where a driver lives, and whether they can charge there.
type Household struct {
	Home                 roads.Node
	Resident, HasCharger bool
}

// Progress is a driver who has come to the end of a trip.
type Progress struct {
	Driver int64
	// Trip is one more than the number of the trip that has ended, which was bound for Node.
	Trip  int32
	Node  roads.Node
	Since units.Time
	// Draws is the random stream of the next trip.
	Draws engine.Stream
}

// Stay is a time at one place, and the trip that ends it.
type Stay struct {
	At    demand.Place
	Until units.Time
	// Trip is the trip's number; a diary may skip numbers. To is the trip's destination, and Then the kind of place
	// there.
	Trip int32
	To   roads.Node
	Then demand.Place
	// Jumps says that the trip starts at From, which is not the node of the stay.
	Jumps bool
	From  roads.Node
	// Leaves says that To is only where the trip leaves the map.
	Leaves bool
	Beyond Beyond
	Habit  Habit
}

// Beyond describes a stay that is off the map. The car stays, drives some way, and is then either back on the map at the
// Stay's From, or at another place beyond it.
type Beyond struct {
	// Outside is false for a stay on the map.
	Outside bool
	// Passing marks a car that has just left the map, and only drives on.
	Passing bool
	Drives  units.Length
	Returns bool
	// Like is a place on the map of the same kind, whose public chargers stand in for the unknown ones there. Luck is a
	// random share for use where the manifest says how common those are. Both stay the same for a home or a workplace.
	Like roads.Node
	Luck units.Share
}

// Habit is what a driver of a routine has in mind during a stay.
type Habit struct {
	// Ahead is the length of the trips for which the driver makes sure to have the charge. Later is the length of the
	// day's trips after the next.
	Ahead, Later units.Length
	// Eager is a random share of the battery's room above that charge. The driver plugs in anyway unless the battery is
	// fuller. It is 0 on a stay at which the driver plugs in only in need.
	Eager units.Share
	// Commutes says that the driver has a workplace. Errand says that the next trip is for an errand, on which a driver
	// with no charger of their own may stop at a fast one.
	Commutes, Errand bool
}

// Intent is what a leg is for.
type Intent struct {
	// Fresh says that the leg begins with a stay, and does not resume a trip after a charging stop. Node is where the
	// stay is, and At the kind of place there.
	Fresh bool
	Node  roads.Node
	At    demand.Place
	// Private is the driver's own charger at the stay, if any. Sheltered says that the driver has a private charger
	// where the trip ends.
	Private   Charger
	Sheltered bool
	// ChargesFrom is when the private charger may start.
	ChargesFrom units.Time
	// PlugsBelow is the energy under which the driver wants to plug in during the stay. Only plugIn ByNeed sets it for a
	// public charger.
	PlugsBelow units.Energy
	// Leaves says that the leg's trip goes on beyond the map.
	Leaves bool
	Beyond Beyond
	Habit  Habit

	// Planned marks a leg that ends at a stop that the driver has planned, to charge to Target. Diverted says that the
	// leg leaves the trip's route. Doomed says that no stop can save the trip, so the leg ends where the battery runs
	// empty.
	Planned, Diverted, Doomed bool
	Wish                      hardware.Wish
	Target                    units.Energy
}

// Charger is a private charger. The zero Charger is none.
type Charger struct {
	hardware.Charger
	Rating units.Power
	// Share is the share of the drivers who have such a charger. They plug in when their state of charge is under
	// Below.
	Share, Below units.Share
	Schedule     v1alpha1.Schedule
	// timer is the time of day at which charging starts, on the clocks of calendar. calendar is nil without a timer.
	timer    units.Time
	calendar *calendar.Calendar
}

// ChargerOf reads a manifest's private charging, which may be nil.
func ChargerOf(spec *v1alpha1.HomeCharging, days *calendar.Calendar) Charger {
	if spec == nil {
		return Charger{}
	}
	c := Charger{
		Charger: hardware.Charger{Current: hardware.AC, Efficiency: spec.Efficiency.Value()},
		Rating:  spec.Power.Value(), Share: spec.Share.Value(), Below: units.Whole, Schedule: spec.Schedule,
	}
	if spec.StartAt != "" {
		c.timer, c.calendar = spec.StartAt.Value(), days
	}
	if spec.Below != "" {
		c.Below = spec.Below.Value()
	}
	return c
}

// Starts returns when the charger starts for a car that is plugged in at a time.
func (c *Charger) Starts(plugged units.Time) units.Time {
	const staysOn = 8 * units.Hour
	if c.calendar == nil {
		return plugged
	}
	clock := c.calendar.Clock(plugged)
	if since := (clock - c.timer + units.Day) % units.Day; since >= staysOn {
		// In the hour that the clocks repeat, the timer has already fired.
		return max(c.calendar.Time(clock+units.Day-since), plugged)
	}
	return plugged
}

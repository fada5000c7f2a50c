// Package station models one place to charge: its chargers, queue, bookings and power supply.
//
// A station has no tick. Between two of its events every flow of power is constant, so it integrates
// them when the next event comes, and names the one time at which it must be woken.
package station

import (
	"slices"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/engine"
	"chargesim.dev/chargesim/workers/fleet"
	"chargesim.dev/chargesim/workers/internal/calendar"
	"chargesim.dev/chargesim/workers/internal/hardware"
	"chargesim.dev/chargesim/workers/internal/meter"
	"chargesim.dev/chargesim/workers/internal/money"
	"chargesim.dev/chargesim/workers/internal/replay"
	"chargesim.dev/chargesim/workers/internal/schedule"
	"chargesim.dev/chargesim/workers/metrics"
	"chargesim.dev/chargesim/workers/roads"
)

// Config is what never changes about a station.
type Config struct {
	ID   int32
	Node roads.Node
	// Lot marks a station for vehicle-to-vehicle charging, whose chargers are converters between two vehicles.
	Lot    bool
	Powers []units.Power
	// QueueLimit is None for no limit.
	QueueLimit int
	// Supply is nil for a grid without limit, and Outages for chargers that never fail.
	Supply   *Supply
	Outages  *Outages
	Key      engine.Key
	Hardware hardware.Station
	// Terms is nil for a station without a meter.
	Terms *meter.Terms
}

// Fastest returns the power of the station's best charger.
func (c *Config) Fastest() units.Power { return slices.Max(c.Powers) }

// TotalPower returns the power of all its chargers together.
func (c *Config) TotalPower() units.Power {
	var total units.Power
	for _, power := range c.Powers {
		total += power
	}
	return total
}

// MeanPower returns the mean power of its chargers.
func (c *Config) MeanPower() units.Power { return c.TotalPower() / units.Power(len(c.Powers)) }

// Rules are what all stations of a run share.
type Rules struct {
	Classes           []*fleet.Class
	WarmUp, StartTime units.Time
	// IdleFeeTolerated has, for each fleet, the idle fee that its average driver would rather pay than move the car. It is
	// None where drivers never move.
	IdleFeeTolerated []money.Amount
	// Retries is how many other stations a driver tries.
	Retries int8
	// SinceMonday is the time of the week at which the run starts.
	SinceMonday units.Time
	// Calendar has the run's changes of the clock. StartTime and SinceMonday say where the run starts on it.
	Calendar calendar.Calendar
	// LoadStep, DistrictStep and FeederStep are the steps of a Record's Load, or 0 where none is kept.
	LoadStep, DistrictStep, FeederStep units.Time
	// SlotUnit is the step of the calendars, or 0 where no slots are booked.
	SlotUnit units.Time
	// PublishLoads adds the site's load to bulletins.
	PublishLoads bool
	// ListStops keeps a row for each stop.
	ListStops bool
}

// Env is the context that the stations of one lane share: the rules, the tally and lists of output. The caller must
// read and clear the lists after each call to a station.
type Env struct {
	*Rules
	Tally *metrics.Tally
	// Left holds the drivers who have left, and Loaded the cargo of the storage vehicles that have finished loading.
	Left   []Departure
	Loaded []Load
	// Revoked are the drivers whose slots an outage has taken. They have left too, and are not in Left.
	Revoked []fleet.Visit
	// Logged is nil in a run without session logs.
	Logged *replay.Trace
	// Halted is a station whose site has switched far more often than its inputs explain, or nil. The run must then fail.
	Halted *Config

	sessions []schedule.Session
}

// Clear empties the lists.
func (e *Env) Clear() { e.Left, e.Loaded, e.Revoked = e.Left[:0], e.Loaded[:0], e.Revoked[:0] }

// Departure is a driver who leaves a station.
type Departure struct {
	Visit fleet.Visit
	// Outcome is Completed, CutShort, or Unserved for a driver who may still try another station.
	Outcome metrics.Outcome
}

// Measured says whether a request counts in the metrics.
func (r *Rules) Measured(v *fleet.Visit) bool { return v.Requested >= r.WarmUp }

// HourOfDay returns the hour on the clock at a time of the run.
func (r *Rules) HourOfDay(t units.Time) int { return r.Calendar.StartingAt(r.StartTime).HourOfDay(t) }

// NextHour returns the first full hour on the clock after a time of the run.
func (r *Rules) NextHour(t units.Time) units.Time {
	return r.Calendar.StartingAt(r.StartTime).NextHour(t)
}

// deadline returns when a driver leaves the station, full or not.
func (r *Rules) deadline(v *fleet.Visit) units.Time {
	if v.MustUnplug > 0 {
		return min(v.MustUnplug, r.ownDeadline(v))
	}
	return r.ownDeadline(v)
}

// ownDeadline is the deadline that a driver has whatever the station's rules. It is Never for a driver who waits for the
// charge to end.
func (r *Rules) ownDeadline(v *fleet.Visit) units.Time {
	if v.Leaves > 0 {
		return v.Leaves
	}
	deadline := min(v.Arrived+r.Classes[v.Class].ParkFor, units.Never)
	if v.SlotEnd > 0 {
		return min(deadline, v.SlotEnd)
	}
	return deadline
}

// ceiling returns the energy at which charging stops: the target, or where a provider runs out.
func (r *Rules) ceiling(v *fleet.Visit) units.Energy {
	if !v.Paired() || r.Classes[v.Partner.Class].Battery == 0 {
		return v.Target
	}
	p := &v.Partner
	surplus := max(0, p.Energy-r.Classes[p.Class].Uses(p.Driven)-p.Reserve)
	return min(v.Target, v.Energy-v.Received+units.Part(surplus, units.Whole-p.Loss))
}

// MeetsNeed says whether a driver can reach their target, which at a lot depends on the provider's surplus.
func (r *Rules) MeetsNeed(v *fleet.Visit) bool { return r.ceiling(v) >= v.Target }

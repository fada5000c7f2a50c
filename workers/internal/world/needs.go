package world

import (
	"slices"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/engine"
	"chargesim.dev/chargesim/workers/fleet"
	"chargesim.dev/chargesim/workers/internal/hardware"
	"chargesim.dev/chargesim/workers/internal/money"
	"chargesim.dev/chargesim/workers/roads"
)

// FleetNeeds holds the settings that say when a fleet's drivers look for a public charger.
type FleetNeeds struct {
	// Reserve is the state of charge that drivers like to keep. Below is the one under which they are in need, parked or not.
	Reserve, Below units.Share
	// Everyday says that the fleet has daily trips, a routine, plans or parked charging.
	Everyday bool
	ByNeed   bool

	// Parked says that drivers charge while parked. The fields after it are those of chargeParked.
	Parked                         bool
	ParkedBelow                    units.Share
	Walk                           units.Length
	MinStay, MostAtDC, LostIfUnmet units.Time
}

func newFleetNeeds(f *v1alpha1.Fleet) FleetNeeds {
	n := FleetNeeds{
		Reserve: f.ChargeBelow.Value(), Below: f.ChargeBelow.Value(), Everyday: f.Daily != nil || f.Routine != nil || f.Plans != nil || f.ChargeParked != nil,
		ByNeed: f.Routine != nil && f.Routine.PlugIn == v1alpha1.ByNeed, Parked: f.ChargeParked != nil,
		ParkedBelow: 50 * units.Percent, Walk: 400 * units.Metre, // These stand in for a fleet that does not charge while parked.
	}
	if p := f.ChargeParked; p != nil {
		n.ParkedBelow, n.Below, n.Walk = p.Below.Value(), max(n.Below, p.Below.Value()), p.Walk.Value()
		n.MinStay, n.MostAtDC, n.LostIfUnmet = p.MinStay.Value(), p.MaxStayAtDC.Value(), p.LostIfUnmet.Value()
	}
	return n
}

func idleFeeTolerated(f *v1alpha1.Fleet) money.Amount {
	if f.ChargeParked == nil || f.ChargeParked.IdleFeeTolerated == "" {
		return fleet.None
	}
	return money.Amount(f.ChargeParked.IdleFeeTolerated.Value())
}

// LooksForPost says whether a driver looks for a public charger during the stay that begins a leg, and for which kind.
// They do if their charge is low, or if they would otherwise have to stop on the trip.
func (w *World) LooksForPost(f *fleet.Fleet, v *fleet.Vehicle, leg *fleet.Leg) (hardware.Wish, bool) {
	n, lasts, below := &w.Needs[f.Demand], leg.Depart-v.Since, leg.Intent.PlugsBelow
	if !n.ByNeed {
		below = units.Part(f.Battery, n.ParkedBelow)
	}
	if !n.Parked || lasts < n.MinStay || leg.Intent.Private.Rating > 0 || v.Energy > f.Target-units.Part(f.Battery, units.Percent) || v.Energy >= below && !leg.Low {
		return hardware.AnyCharger, false
	}
	if lasts > n.MostAtDC {
		return hardware.NoDC, true
	}
	return hardware.AnyCharger, true
}

// InNeed says whether a parked driver who looks for a charger needs one. A driver who plugs in by habit with a fairly
// full battery loses nothing by finding none.
func (w *World) InNeed(class *fleet.Class, held units.Energy) bool {
	n := &w.Needs[class.Demand]
	return !n.ByNeed || held < units.Part(class.Battery, n.Below)
}

// WithinWalk returns the stations that a driver who parks at a node would try, nearest first. It keeps them in buffer.
func (w *World) WithinWalk(class *fleet.Class, wish hardware.Wish, stop roads.Node, buffer *[]int32) []int32 {
	*buffer = w.Serving(class.Number, hardware.AnyCharger).Within(w.City.Graph.Points[stop], w.Needs[class.Demand].Walk, *buffer)
	near := slices.DeleteFunc(*buffer, func(id int32) bool { return !w.Stations[id].Serves(class, wish) })
	return near[:min(len(near), w.Choice.Candidates)]
}

// StopsByHabit says whether a driver who sets off with some energy stops at a fast charger on the way, without having to.
// Those who have no charger of their own and no post near home do so on an errand. Each has a level of their own for it,
// between the reserve and the level of need.
func (w *World) StopsByHabit(f *fleet.Fleet, driver int64, held units.Energy, leg *fleet.Leg, buffer *[]int32) bool {
	n := &w.Needs[f.Demand]
	if !n.ByNeed || !leg.Intent.Habit.Errand || held >= units.Part(f.Battery, n.ParkedBelow) {
		return false
	}
	draws := f.Key.At(driver).Named("fast by habit").Stream()
	if level := n.Reserve + engine.Below(&draws, max(n.ParkedBelow-n.Reserve, 1)); held >= units.Part(f.Battery, level) {
		return false
	}
	works := func(id int32) bool { return w.Works(id, leg.Depart) }
	return !n.Parked || !slices.ContainsFunc(w.WithinWalk(&f.Class, hardware.NoDC, f.Household(driver).Home, buffer), works)
}

// Works says whether a station can be expected to give any power at a time.
func (w *World) Works(id int32, t units.Time) bool {
	c := &w.Stations[id]
	return c.Working(t) > 0 && (c.Supply == nil || !c.Supply.Controlled || c.Supply.HighestLimit() > 0 || c.Supply.Solar.IsSet())
}

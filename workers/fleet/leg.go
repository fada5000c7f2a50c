package fleet

import (
	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/city"
	"chargesim.dev/chargesim/workers/engine"
	"chargesim.dev/chargesim/workers/internal/demand"
	"chargesim.dev/chargesim/workers/internal/travel"
	"chargesim.dev/chargesim/workers/roads"
)

// Leg is a wait at the vehicle's node, then a drive that ends at its destination or where it runs low.
type Leg struct {
	Drive
	To     roads.Node
	Arrive units.Time
	Length units.Length
	// Low says that the driver asks to charge at the end.
	Low bool
	// HomeEnergy is what the vehicle took from its own charger, at home or at work, while it waited. The charger offers
	// HomePower.
	HomeEnergy units.Energy
	HomePower  units.Power
	Intent     travel.Intent

	// limited has the flows behind HomeEnergy where a feeder limits the charger, so that they are worked out once.
	limited *limitedStay
}

// Plan returns the vehicle's next leg, beginning a trip if none is under way. If the driver looks ahead, the leg runs
// to the trip's end whatever the battery holds, and the caller must shorten it.
func (f *Fleet) Plan(v *Vehicle, driver int64, navigator *Navigator) (leg Leg) {
	if f.begin(v, driver, &leg); f.measure(v, &leg, navigator) {
		before, after := navigator.Passing(leg.Drive, leg.To, f.untilLow(v.Energy+leg.HomeEnergy))
		f.cut(v, &leg, before, after)
	}
	return leg
}

// begin sets a leg's start, speed and destination, and begins a trip if none is under way.
func (f *Fleet) begin(v *Vehicle, driver int64, leg *Leg) {
	begins := !v.Underway
	if begins {
		v.Trips++
		v.Underway = true
	}
	draws := f.stream(driver, forTrip, int64(v.Trips))
	*leg = Leg{Drive: Drive{From: v.Node, Depart: v.Since, Speed: f.Speed.Draw(&draws)}}
	if begins {
		f.beginTrip(v, driver, draws, leg)
	}
	leg.To, leg.Intent.Sheltered, leg.Intent.Leaves = v.Destination, f.hasCharger(driver, v.Bound), v.Leaves
}

// measure sets a leg's arrival and length as if it ran to the end of its trip. It says whether the vehicle runs low on
// the way, so that the leg must be cut.
func (f *Fleet) measure(v *Vehicle, leg *Leg, navigator *Navigator) bool {
	cost := navigator.Cost(leg.Drive, leg.To)
	leg.Arrive, leg.Length = leg.Depart+cost.Time, cost.Length
	left := v.Energy + leg.HomeEnergy - f.Uses(cost.Length)
	// A driver who will soon be at their own charger, or at one beyond the map, needs only to get there.
	mayRunLow := leg.Intent.Sheltered || leg.Intent.Leaves && f.chargesBeyond
	return left <= f.threshold && (!mayRunLow || left < 0) && !f.looksAhead
}

// untilLow returns how far a vehicle with the energy held drives until it is at or below the driver's threshold.
func (f *Fleet) untilLow(held units.Energy) units.Length {
	return units.Length(units.CeilDiv(max(held-f.threshold, 0), max(f.PerCentimetre, 1)))
}

// cut ends a leg at stop, the first junction at which the charge is at or below the threshold. If the battery does not
// last that far, the leg ends at the junction before.
func (f *Fleet) cut(v *Vehicle, leg *Leg, before, stop roads.Junction) {
	if f.Uses(stop.Cost.Length) > v.Energy+leg.HomeEnergy {
		stop = before
	}
	leg.To, leg.Arrive, leg.Length, leg.Low = stop.Node, leg.Depart+stop.Cost.Time, stop.Cost.Length, true
}

// Lasts returns a length that a vehicle with the energy held can drive before its driver asks to charge.
func (f *Fleet) Lasts(held units.Energy) units.Length { return max(f.untilLow(held)-1, 0) }

// beginTrip fills in the stay with which a leg begins.
func (f *Fleet) beginTrip(v *Vehicle, driver int64, draws engine.Stream, leg *Leg) {
	stay := f.diary.Next(travel.Progress{Driver: driver, Trip: v.Trips, Node: v.Destination, Since: v.Since, Draws: draws})
	leg.Depart, leg.Intent = stay.Until, travel.Intent{Fresh: true, Node: v.Node, At: stay.At, Beyond: stay.Beyond, Habit: stay.Habit}
	if v.Trips, v.Destination, v.Bound, v.Leaves = stay.Trip, stay.To, stay.Then, stay.Leaves; stay.Jumps {
		v.Node, leg.From = stay.From, stay.From
	}
	private := f.hasCharger(driver, stay.At)
	if f.byNeed {
		f.applyHabit(driver, &leg.Intent, private)
	} else if private {
		leg.Intent.PlugsBelow = f.Target
	}
	if !private {
		return
	}
	own := f.private[stay.At]
	leg.Intent.Private, leg.Intent.PlugsBelow = own, min(leg.Intent.PlugsBelow, units.Part(f.Battery, own.Below))
	if v.Energy < leg.Intent.PlugsBelow {
		leg.HomePower = f.Peak(own.Offers(own.Rating, f.Inlet))
		if leg.Intent.ChargesFrom = v.Since; v.Energy > f.threshold {
			leg.Intent.ChargesFrom = own.Starts(v.Since)
		}
		leg.HomeEnergy = f.chargedPrivately(leg, v.Energy)
	}
}

// applyHabit sets the charge under which a driver plugs in by need. A driver who has a charger of their own uses a public
// one only if the day's trips call for it.
func (f *Fleet) applyHabit(driver int64, intent *travel.Intent, private bool) {
	habit, reserve := &intent.Habit, f.threshold
	if !private && (f.hasCharger(driver, demand.Home) || habit.Commutes && f.hasCharger(driver, demand.Work)) {
		habit.Eager, habit.Errand, reserve = 0, false, 0
	}
	intent.PlugsBelow = habit.PlugsBelow(f.Uses(habit.Ahead), reserve, f.Target)
	if private {
		habit.Errand = false
	}
}

// Route returns the junctions of a leg, valid until the navigator's next route.
func (leg *Leg) Route(v *Vehicle, navigator *Navigator) []Step {
	if leg.Intent.Diverted {
		return navigator.Route(leg.Drive, leg.To)
	}
	route := navigator.Route(leg.Drive, v.Destination)
	for route[len(route)-1].Length > leg.Length {
		route = route[:len(route)-1]
	}
	return route
}

// AppendTrack adds the vehicle's movement during the leg, its wait included, to a track.
func (leg *Leg) AppendTrack(track city.Track, v *Vehicle, navigator *Navigator) city.Track {
	if leg.Depart > v.Since {
		track = append(track, city.Waypoint{Time: v.Since, Point: navigator.Point(v.Node)})
	}
	_, search := navigator.search(leg.Drive)
	grid, isGrid := search.(roads.CornerSearch)
	if !isGrid || navigator.capped || leg.Intent.Diverted {
		return navigator.AppendTrack(track, leg.Route(v, navigator))
	}
	track = append(track, city.Waypoint{Time: leg.Depart, Point: navigator.Point(leg.From)})
	navigator.junctions = grid.Corners(leg.From, v.Destination, leg.Length, navigator.junctions)
	for _, corner := range navigator.junctions {
		track = append(track, city.Waypoint{Time: leg.Depart + navigator.Timed(leg.Drive, corner.Cost).Time, Point: navigator.Point(corner.Node)})
	}
	return track
}

// Complete moves the vehicle to the end of its leg.
func (f *Fleet) Complete(v *Vehicle, leg *Leg) {
	v.Node, v.Since, v.Underway = leg.To, leg.Arrive, leg.Low
	v.Energy += leg.HomeEnergy - f.Uses(leg.Length)
}

// Ask returns the request of a vehicle that has completed a Low leg.
func (f *Fleet) Ask(v *Vehicle, driver int64, leg *Leg) Visit {
	visit := NewVisit(f.Number, driver, v.Since, v.Node)
	visit.Number, visit.Heard, visit.Destination, visit.Speed = v.Requests, v.Heard, v.Destination, leg.Speed
	visit.Energy, visit.Target = v.Energy, max(f.Target, leg.Intent.Target, v.Energy)
	visit.Planned, visit.Wish, visit.Service = leg.Intent.Planned, leg.Intent.Wish, v.Service
	v.Requests++
	v.Away = true
	return visit
}

// Return ends a visit: the vehicle takes over the visit's node and energy, and may drive on from the time at.
func (v *Vehicle) Return(visit *Visit, at units.Time) {
	v.Node, v.Energy, v.Since, v.Away, v.Service = visit.Node, visit.Energy, at, false, visit.Service
}

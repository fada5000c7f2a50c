package travel

import (
	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/internal/demand"
	"chargesim.dev/chargesim/workers/portable"
)

// This file has the rule for plugging in of Gonzalez Venegas, Petit and Perez (eTransportation, 2021). Let m be 1.5 times
// the energy for the next day. Below m a driver plugs in. At a charge s above it, the chance is 1 − ((s − m) ÷ (full − m))^α.

const (
	// medianAlpha is the authors' value, calibrated on the British trial Electric Nation.
	medianAlpha = 1.31
	// alphaSpread is the standard deviation of the logarithm of α among drivers. It is assumed.
	alphaSpread = 0.6
)

// The keys of a household's own random streams. Its days have the keys from 0 up.
const (
	ofAlpha int64 = -1 - iota
	ofStays
	ofMileage
	ofWorkplace
	ofPlaces
	ofLikePlaces
)

// eagerness draws a Habit's Eager for the stay before a trip. It is under x with the chance x^α, which gives the rule.
func eagerness(h household, trip int32) units.Share {
	own, now := h.key.At(ofAlpha).Stream(), h.key.At(ofStays).At(int64(trip)).Stream()
	alpha := float64(medianAlpha * portable.Exp(float64(alphaSpread*own.Normal())))
	return units.Share(float64(units.Whole) * portable.Exp(max(-now.Exponential()/alpha, -100)))
}

// habit returns what a driver has in mind before a trip, given the length of each of the day's trips.
func (r *Routine) habit(plan *day, h household, trip int32, length func(position int32) units.Length) Habit {
	_, position := dayOf(trip)
	habit, at := Habit{Commutes: h.commutes, Errand: plan.trips[position].to == forErrand}, plan.before(position)
	for i := range plan.count {
		if i > position {
			habit.Later += length(i)
		}
		if i >= position || at == demand.Work { // A driver who charges at work provides for a whole day.
			habit.Ahead += length(i)
		}
	}
	// The rule is for one decision a day, so a call at home between two tours does not count.
	if r.byNeed && (at != demand.Home || position == 0) {
		habit.Eager = eagerness(h, trip)
	}
	return habit
}

// PlugsBelow returns the energy under which a driver plugs in. needed is the energy for the trips Ahead, reserve what the
// driver likes to keep, and full the energy at which charging ends.
func (h *Habit) PlugsBelow(needed, reserve, full units.Energy) units.Energy {
	least := min(needed+needed/2, full)
	return min(max(least+units.Part(full-least, h.Eager), needed+reserve), full)
}

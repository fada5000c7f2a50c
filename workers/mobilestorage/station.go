// Package mobilestorage plans the energy that storage vehicles carry from stations with power to
// spare to stations short of it.
//
// It follows Chen, Ma, Wang and Shen, "Two-Tier Energy Compensation Framework Based on Mobile
// Vehicular Electric Storage". A Station says what it needs or can spare in an hour, and Optimal
// says who sends what to whom.
package mobilestorage

import (
	"math"

	"chargesim.dev/chargesim/api/limits"
	"chargesim.dev/chargesim/api/units"
)

// Station is a charging station during one hour. A driver who cannot charge at once leaves.
type Station struct {
	// Chargers is how many vehicles the feeder powers at once. Equation 1 counts the stops that an
	// hour's energy covers; the paper's results need feeder power ÷ charger power instead.
	Chargers int
	// Arrivals is the rate of drivers, λ.
	Arrivals units.Rate
	// Service is the rate at which one busy charger finishes stops, μ.
	Service units.Rate
	// Plugs is how many vehicles can be connected at once, whatever is stored. Zero means no limit,
	// which the paper assumes.
	Plugs int
}

// Availability returns the share of drivers who can charge at once (Equations 10 to 15) when the
// station holds up to stored units, M, which arrive at the rate supply, g.
func (s Station) Availability(stored int, supply units.Rate) float64 {
	switch {
	case s.Arrivals <= 0:
		return 1
	case s.Service <= 0:
		return 0
	case stored <= 0 || supply <= 0 || s.plugs() == s.Chargers:
		blocked := 1.0
		for chargers := 1; chargers <= s.Chargers; chargers++ {
			blocked = s.erlangB(chargers, blocked)
		}
		return 1 - blocked
	}
	return 1 - newChain(s, min(stored, limits.StoredUnits), supply).blocking()
}

func (s Station) plugs() int {
	if s.Plugs <= 0 {
		return math.MaxInt32
	}
	return max(s.Plugs, s.Chargers)
}

// reachable returns the highest availability that is worth asking energy for. The plugs set a ceiling,
// which only endless energy would reach.
func (s Station) reachable() float64 {
	const nearEnough = 0.001
	if s.Plugs <= 0 {
		return 1
	}
	s.Chargers = s.plugs()
	return float64(s.Availability(0, 0) * (1 - nearEnough))
}

// LeastUnits returns the fewest units an hour that lift the availability to target, and the availability they give.
// Equations 5 and 8 make that number both M and g. The units are capped at most and at limits.StoredUnits: if the cap
// is too low, it returns the cap and met is false. If the plugs are too few, it returns the units that make full use of
// them, and met is false.
func (s Station) LeastUnits(target units.Share, most int) (stored int, availability float64, met bool) {
	with := func(stored int) float64 { return s.Availability(stored, units.Rate(stored)*units.PerHour) }
	most = min(most, limits.StoredUnits)
	goal := min(target.Fraction(), s.reachable())
	if availability = with(0); availability >= goal || most <= 0 {
		return 0, availability, availability >= target.Fraction()
	}

	// Every departure uses up a unit, so the answer is near the number of drivers to be served. A Markov chain is
	// costly to solve, so the next guesses use the secant method before they fall back on bisection.
	const secants = 8
	tooFew, enough := 0, most+1
	last, atLast := 0, availability
	guess := float64(s.Arrivals.Hourly()*goal) + 1
	for tries := 0; enough-tooFew > 1; tries++ {
		stored = int(min(max(guess, float64(tooFew+1)), float64(enough-1)))
		got := with(stored)
		if got >= goal {
			enough, availability = stored, got
		} else if tooFew = stored; stored == most {
			return most, got, false
		}
		guess = float64((tooFew + enough) / 2)
		if slope := (got - atLast) / float64(stored-last); tries < secants && slope > 0 {
			guess = math.Ceil(float64(stored) + (goal-got)/slope)
		}
		last, atLast = stored, got
	}
	return enough, availability, availability >= target.Fraction()
}

// NeededChargers returns the fewest of the station's chargers that meet target without storage, or
// all of them if none do.
func (s Station) NeededChargers(target units.Share) int {
	if s.Arrivals <= 0 {
		return 0
	}
	if s.Service <= 0 {
		return s.Chargers
	}
	needed := 0
	for blocked := 1.0; needed < s.Chargers && 1-blocked < target.Fraction(); {
		needed++
		blocked = s.erlangB(needed, blocked)
	}
	return needed
}

// SpareEnergy returns what the feeder can give to storage vehicles in an hour while the station meets target. Equation
// 17 takes off only the mean demand, which would break Constraint 19.a; SpareEnergy takes off the full power of the
// chargers that the target needs.
func (s Station) SpareEnergy(target units.Share, feeder, charger units.Power) units.Energy {
	return max(feeder-units.Power(s.NeededChargers(target))*charger, 0).Over(units.Hour)
}

// load is the offered load: the mean number of vehicles that would be charging if none were turned away.
func (s Station) load() float64 { return float64(s.Arrivals) / float64(s.Service) }

// erlangB is one step of the Erlang B recursion. It returns the share of drivers blocked with so many chargers, given
// the share blocked with one charger fewer.
func (s Station) erlangB(chargers int, withOneFewer float64) float64 {
	overflow := float64(s.load() * withOneFewer)
	return overflow / (float64(chargers) + overflow)
}

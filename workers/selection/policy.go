// Package selection holds the policies that choose a station. A policy is a function of one request and
// of what the chooser knows of the stations in reach; it keeps no state.
package selection

import (
	"math"

	"chargesim.dev/chargesim/api/v1alpha1"
)

// Policy is a way of choosing a station.
type Policy struct {
	// Choose returns the position of its choice among one or more candidates, which come nearest first.
	// It is nil for a policy that books slots, which does so with Offer.
	Choose func(q *Query, candidates []Candidate) int
	// Informed says that the policy reads the stations' bulletins.
	Informed bool
	Promise  Promise
}

// Promise is the kind of booking that a choice makes at the station.
type Promise uint8

// The promises.
const (
	Nothing Promise = iota
	Reservation
	BoundCharger
	TimeSlot
)

// Policies has every policy by its name in the API.
var Policies = map[v1alpha1.Policy]Policy{
	v1alpha1.Nearest:           {Choose: nearest},
	v1alpha1.ShortestTravel:    {Choose: least(travelTime)},
	v1alpha1.ShortestQueue:     {Choose: least(placeInLine), Informed: true},
	v1alpha1.EarliestAvailable: {Choose: least(earliestAvailable), Informed: true},
	v1alpha1.Forecast:          {Choose: least(forecast), Informed: true, Promise: Reservation},
	v1alpha1.ExpectedWait:      {Choose: least(expectedWait), Informed: true, Promise: Reservation},
	v1alpha1.ShortestTrip:      {Choose: least(tripEnd), Informed: true, Promise: Reservation},
	v1alpha1.ThreeLevel:        {Choose: threeLevel, Informed: true, Promise: BoundCharger},
	v1alpha1.LowestCost:        {Choose: least(fullCost), Informed: true},
	v1alpha1.TimeSlots:         {Informed: true, Promise: TimeSlot},
}

// least returns a policy that picks the candidate with the lowest score. Ties go to the nearer station. toBeat is the
// lowest score so far: a score function that cannot beat it may return early with any value of at least toBeat.
func least[Score ~int64](score func(q *Query, c *Candidate, toBeat Score) Score) func(*Query, []Candidate) int {
	return func(q *Query, candidates []Candidate) int {
		best, lowest := 0, score(q, &candidates[0], math.MaxInt64)
		for i := 1; i < len(candidates); i++ {
			if value := score(q, &candidates[i], lowest); value < lowest {
				best, lowest = i, value
			}
		}
		return best
	}
}

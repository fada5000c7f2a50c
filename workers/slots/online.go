package slots

import (
	"cmp"
	"iter"
	"math/bits"
	"slices"

	"chargesim.dev/chargesim/api/units"
)

// Demand is what one vehicle asks for.
type Demand struct {
	// At is the time of the request.
	At     Tick
	Energy units.Energy
	// Threshold bounds the latency, from At to the end of charging (Equations 3 and 8).
	Threshold Tick
	// BalanceWeight weighs the imbalance, α1 in Equation 20. Latency has the rest.
	BalanceWeight units.Share
}

// Neighbour is a station in radio range of another, with the energy booked there.
type Neighbour struct {
	Station int32
	Load    units.Energy
}

// Offer is one station's answer to a vehicle.
type Offer struct {
	Station int32
	// Load is the energy booked at the station.
	Load       units.Energy
	Neighbours []Neighbour
	Chargers   []Calendar
	// Earliest is when the vehicle can be there.
	Earliest Tick
	// Latest is when it must leave, or zero if only the threshold bounds that.
	Latest Tick
	// Durations holds the vehicle's charging time on each charger, or zero where it cannot charge.
	Durations []Tick
}

// Choice is a slot on a charger of the offer with that index.
type Choice struct {
	Offer, Charger int
	Start, End     Tick
}

// PickRandom takes any gap that fits within the threshold, each as likely as the next, and starts as
// early in it as it can (Section 3.3). It returns false if none fits.
func PickRandom(d Demand, offers []Offer, random uint64) (Choice, bool) {
	var count uint64
	for range fits(d, offers) {
		count++
	}
	skip, _ := bits.Mul64(random, count)
	for choice := range fits(d, offers) {
		if skip == 0 {
			return choice, true
		}
		skip--
	}
	return Choice{}, false
}

// PickBest takes the slot within the threshold that has the least weighted objective (Equation 20).
// Imbalance counts in units of the vehicle's energy, and latency in units of the threshold. Ties go to
// the gap with the least left over (Equation 21), then the earliest end, then the first offered.
// It returns false if no gap fits.
func PickBest(d Demand, offers []Offer) (Choice, bool) {
	// Both terms are in parts of scale, which is fine enough to tell one tick from the next.
	const scale = 1 << 30
	energy := max(d.Energy, 1)
	before, worst := offeredImbalance(offers, -1, 0)

	var best Choice
	var bestScore, balanceScore int64
	var bestLeft Tick
	found, scored := false, -1
	for choice, left := range fits(d, offers) {
		if choice.Offer != scored {
			scored = choice.Offer
			var after units.Energy
			if station := offers[scored].Station; station == worst[0] || station == worst[1] {
				after, _ = offeredImbalance(offers, station, energy)
			} else {
				after = raisedImbalance(offers, &offers[scored], energy, before)
			}
			// One booking moves the imbalance by at most its energy, so this is never negative.
			balanceScore = units.MulDiv(int64(after-before+energy), scale, int64(energy))
		}
		latencyScore := units.MulDiv(int64(choice.End-d.At), scale, int64(d.Threshold))
		score := int64(d.BalanceWeight)*balanceScore + int64(units.Whole-d.BalanceWeight)*latencyScore
		if !found || cmp.Or(cmp.Compare(score, bestScore), cmp.Compare(left, bestLeft), cmp.Compare(choice.End, best.End)) < 0 {
			best, bestScore, bestLeft, found = choice, score, left, true
		}
	}
	return best, found
}

// fits yields the earliest slot in each gap that serves d within the threshold, with the ticks of
// the gap that are left over.
func fits(d Demand, offers []Offer) iter.Seq2[Choice, Tick] {
	return func(yield func(Choice, Tick) bool) {
		for i := range offers {
			offer := &offers[i]
			for charger, duration := range offer.Durations[:min(len(offer.Durations), len(offer.Chargers))] {
				for gap := range offer.Chargers[charger].gaps(d.At) {
					start := max(gap.Offset, offer.Earliest)
					if duration <= 0 || start+duration > min(d.At+d.Threshold, cmp.Or(offer.Latest, Endless)) {
						break
					}
					left := Endless
					if gap.Duration < Endless {
						left = gap.Duration - duration
					}
					if start+duration <= gap.Offset+gap.Duration && !yield(Choice{i, charger, start, start + duration}, left) {
						return
					}
				}
			}
		}
	}
}

// offeredImbalance returns Equation 1 over the stations that made offers and their neighbours, with
// energy added at one station, and the two stations that differ most.
func offeredImbalance(offers []Offer, station int32, energy units.Energy) (units.Energy, [2]int32) {
	imbalance, worst := units.Energy(0), [2]int32{-1, -1}
	for i := range offers {
		offer := &offers[i]
		for _, neighbour := range offer.Neighbours {
			difference := offer.Load - neighbour.Load
			if offer.Station == station {
				difference += energy
			}
			if neighbour.Station == station {
				difference -= energy
			}
			if abs(difference) > imbalance {
				imbalance, worst = abs(difference), [2]int32{offer.Station, neighbour.Station}
			}
		}
	}
	return imbalance, worst
}

// raisedImbalance is offeredImbalance for a station that is not one of the two that differ most, so that energy there
// can only raise the imbalance. It therefore need not look at every pair.
func raisedImbalance(offers []Offer, at *Offer, energy, imbalance units.Energy) units.Energy {
	for _, neighbour := range at.Neighbours {
		if neighbour.Station != at.Station {
			imbalance = max(imbalance, at.Load+energy-neighbour.Load)
		}
	}
	isAt := func(n Neighbour) bool { return n.Station == at.Station }
	for i := range offers {
		other := &offers[i]
		if difference := at.Load + energy - other.Load; difference > imbalance && other != at && slices.ContainsFunc(other.Neighbours, isAt) {
			imbalance = difference
		}
	}
	return imbalance
}

func abs[Q ~int64](x Q) Q { return max(x, -x) }

package fleet

import (
	"iter"
	"slices"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/city"
	"chargesim.dev/chargesim/workers/internal/demand"
	"chargesim.dev/chargesim/workers/internal/schedule"
	"chargesim.dev/chargesim/workers/internal/travel"
	"chargesim.dev/chargesim/workers/roads"
)

// LimitPrivateChargers caps each private charger at the share of its rating that allowed returns for its place. A nil
// profile leaves the charger unlimited.
func (f *Fleet) LimitPrivateChargers(allowed func(place demand.Place, node roads.Node) *city.Profile[units.Share]) {
	f.allowed = allowed
	for _, model := range f.Models {
		model.allowed = allowed
	}
}

// EachPrivateCharger calls visit for every private charger at which a driver may stay before the time end.
func (f *Fleet) EachPrivateCharger(end units.Time, visit func(place demand.Place, node roads.Node, rating units.Power)) {
	type spot struct {
		place demand.Place
		node  roads.Node
	}
	var seen []spot
	for driver := range f.Count {
		if !f.hasCharger(driver, demand.Home) && !f.hasCharger(driver, demand.Work) {
			continue
		}
		seen = seen[:0]
		// Trips take no time here, so no stay of the run is missed.
		for v := f.Place(driver); v.Since < end; {
			v.Trips++
			draws := f.stream(driver, forTrip, int64(v.Trips))
			f.Speed.Draw(&draws)
			stay := f.diary.Next(travel.Progress{Driver: driver, Trip: v.Trips, Node: v.Node, Since: v.Since, Draws: draws})
			if here := (spot{stay.At, v.Node}); !stay.Beyond.Outside && f.hasCharger(driver, stay.At) && !slices.Contains(seen, here) {
				seen = append(seen, here)
				visit(stay.At, v.Node, f.private[stay.At].Rating)
			}
			v.Trips, v.Node, v.Since = stay.Trip, stay.To, max(stay.Until, v.Since+1)
		}
	}
}

// LimitedFlows returns what a limited private charger gives during the stay with which a leg begins, or nil if the
// charger is not limited.
func (f *Fleet) LimitedFlows(leg *Leg, held units.Energy) iter.Seq[schedule.Flow] {
	if leg.limited != nil && leg.limited.held == held {
		return slices.Values(leg.limited.flows)
	}
	if f.allowed == nil || leg.Intent.Beyond.Outside {
		return nil
	}
	shares, own, from, until := f.allowed(leg.Intent.At, leg.Intent.Node), leg.Intent.Private, leg.Intent.ChargesFrom, leg.Depart
	if shares == nil {
		return nil
	}
	return func(yield func(schedule.Flow) bool) {
		for t, energy := from, held; t < until; {
			share, changes := shares.At(t)
			if power := own.Offers(units.Part(own.Rating, min(share, units.Whole)), f.Inlet); power > 0 {
				for flow := range schedule.AtOnce(f.Draws(f.Peak(power), energy, f.Target), t, min(changes, until)) {
					if energy += flow.Power.Over(flow.Until - flow.From); !yield(flow) {
						return
					}
				}
			}
			t = changes
		}
	}
}

// chargedPrivately returns the energy that the private charger gives during the stay with which a leg begins.
func (f *Fleet) chargedPrivately(leg *Leg, held units.Energy) (energy units.Energy) {
	flows := f.LimitedFlows(leg, held)
	if flows == nil {
		return f.Charged(leg.HomePower, held, f.Target, leg.Depart-leg.Intent.ChargesFrom)
	}
	leg.limited = &limitedStay{held, slices.Collect(flows)}
	for _, flow := range leg.limited.flows {
		energy += flow.Power.Over(flow.Until - flow.From)
	}
	return energy
}

// limitedStay is what a limited private charger gives to a vehicle that arrives holding some energy.
type limitedStay struct {
	held  units.Energy
	flows []schedule.Flow
}

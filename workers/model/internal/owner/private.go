package owner

import (
	"iter"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/fleet"
	"chargesim.dev/chargesim/workers/internal/schedule"
	"chargesim.dev/chargesim/workers/internal/service"
	"chargesim.dev/chargesim/workers/model/internal/accounting"
)

// chargePrivately accounts for what a vehicle takes from its own charger during the stay that begins a leg. Such a
// charger has no queue, and every schedule delivers the same energy, so this needs no event.
func (p *Port) chargePrivately(f *fleet.Fleet, v *fleet.Vehicle, leg *fleet.Leg) {
	intent := &leg.Intent
	for flow := range p.privateFlows(f, v, leg) {
		if flow.From >= p.End {
			break
		}
		p.Ledger.Private.Add(p.World, intent.At, intent.Node, flow.From, min(flow.Until, p.End), flow.Power, intent.Private.Draws(flow.Power))
	}
	if v.Service.Counted > 0 || v.Service.Has(service.Looking) {
		p.Ledger.Recharge(p.World, &f.Class, &v.Service, v.Energy+leg.HomeEnergy)
	}
	if v.Since > 0 && p.Measured(v.Since) { // A stay that is under way at time 0 did not begin then.
		p.Ledger.NoteStop(p.World, accounting.PrivatePlace(intent.At), v.Since, leg.Depart-v.Since, leg.HomeEnergy)
	}
}

// countWithheld compares the stay that begins a leg with that of a twin whose chargers no feeder limits. The twin
// arrives with all that was withheld before, so energy that is withheld night after night counts once.
func (p *Port) countWithheld(f *fleet.Fleet, v *fleet.Vehicle, leg *fleet.Leg) {
	before := v.Service.Withheld
	if leg.Depart >= p.End || before == 0 && f.LimitedFlows(leg, v.Energy) == nil {
		return
	}
	twin := v.Energy + units.Energy(before)*units.WattHour
	if twin < leg.Intent.PlugsBelow {
		twin += f.Charged(leg.HomePower, twin, f.Target, leg.Depart-leg.Intent.ChargesFrom)
	}
	if v.Service.Withheld = service.WattHours(max(twin-v.Energy-leg.HomeEnergy, 0)); p.Measured(leg.Depart) {
		p.Ledger.Private.Withheld.Add(int64(units.Energy(v.Service.Withheld-before) * units.WattHour))
	}
}

func (p *Port) privateFlows(f *fleet.Fleet, v *fleet.Vehicle, leg *fleet.Leg) iter.Seq[schedule.Flow] {
	if limited := f.LimitedFlows(leg, v.Energy); limited != nil {
		return limited
	}
	draws, from := f.Draws(leg.HomePower, v.Energy, f.Target), leg.Intent.ChargesFrom
	if rule := leg.Intent.Private.Schedule; rule == v1alpha1.Even || rule == v1alpha1.Cheapest {
		switch needs := f.ChargeTime(leg.HomePower, v.Energy, f.Target) - f.PlugTime; {
		case needs >= leg.Depart-from:
		case rule == v1alpha1.Even:
			return schedule.Spread(draws, needs, from, leg.Depart)
		default:
			return schedule.InCheapest(draws, needs, from, leg.Depart, &p.City.Rates.Tariff.Energy)
		}
	}
	return schedule.AtOnce(draws, from, leg.Depart)
}

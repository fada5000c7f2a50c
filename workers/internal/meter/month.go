package meter

import (
	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/internal/money"
)

// quarter is the time over which a demand charge averages.
const quarter = 15 * units.Minute

// month is what has been drawn in the month that is open.
type month struct {
	// Position is among the tariff's months.
	Position int
	Cost     Total
	Energy   units.Energy
	// Quarter is the energy of the open quarter of an hour. Peak is the highest power of those before, and Peaks has it for
	// each of the tariff's demand periods.
	Quarter units.Energy
	Peak    units.Power
	Peaks   []units.Power
}

// measured returns how much of a month the meter runs, and its whole length.
func (t *Terms) measured(m *money.Month) (part, whole units.Time) {
	return max(min(m.Until, t.Until)-max(m.From, t.From), 0), m.Until - m.From
}

func (o *month) draw(t *Terms, current *money.Month, from, until units.Time, power units.Power) {
	tariff := t.Tariff
	if len(tariff.EnergyTiers) == 0 {
		o.Cost.Add(&tariff.Energy, from, until, power)
	} else {
		for at := from; at < until && power > 0; {
			period, changes := tariff.EnergyPeriods.At(at)
			o.buyInTiers(t, current, tariff.EnergyTiers[period], power.Over(min(changes, until)-at))
			at = changes
		}
	}
	for len(current.Demand)+len(tariff.DemandTiers) > 0 && from < until {
		period, changes := tariff.DemandPeriods.At(from)
		o.average(t, period, from, min(changes, until), power)
		from = changes
	}
}

// buyInTiers shrinks the tiers with the part of the month that is measured.
func (o *month) buyInTiers(t *Terms, current *money.Month, tiers []money.Tier[units.Energy], energy units.Energy) {
	part, whole := t.measured(current)
	for i, tier := range tiers {
		bought := energy
		if i < len(tiers)-1 {
			bought = min(energy, max(units.Energy(units.MulDiv(int64(tier.UpTo), int64(part), int64(whole)))-o.Energy, 0))
		}
		o.Cost.add(tier.Price, bought)
		o.Energy, energy = o.Energy+bought, energy-bought
	}
}

// average follows the quarters of the hour on the clock through a time of one power and one demand period.
func (o *month) average(t *Terms, period money.Period, from, until units.Time, power units.Power) {
	note := func(mean units.Power) {
		if o.Peak = max(o.Peak, mean); len(t.Tariff.DemandTiers) > 0 {
			if o.Peaks == nil {
				o.Peaks = make([]units.Power, len(t.Tariff.DemandTiers))
			}
			o.Peaks[period] = max(o.Peaks[period], mean)
		}
	}
	ends := from + quarter - (t.StartTime+from)%quarter
	// The open quarter counts at once, since it can only rise.
	o.Quarter += power.Over(min(until, ends) - from)
	if note(units.Power(o.Quarter) / units.Power(quarter)); until < ends {
		return
	}
	if until-ends >= quarter {
		note(power)
	}
	o.Quarter = power.Over((until - ends) % quarter)
	note(units.Power(o.Quarter) / units.Power(quarter))
}

func priceOfPeak(tiers []money.Tier[units.Power], peak units.Power) (amount money.Amount) {
	var below units.Power
	for i, tier := range tiers {
		upTo := peak
		if i < len(tiers)-1 {
			upTo = max(min(peak, tier.UpTo), below)
		}
		amount, below = amount+Part(tier.Price, upTo-below, units.Kilowatt), upTo
	}
	return amount
}

// closeMonth bills the open month, with its monthly charges in proportion to the part that was measured.
func (m *Meter) closeMonth(t *Terms, current *money.Month) {
	part, whole := t.measured(current)
	demand := priceOfPeak(current.Demand, m.Open.Peak)
	for period, peak := range m.Open.Peaks {
		demand += priceOfPeak(t.Tariff.DemandTiers[period], peak)
	}
	energy, demand, fee := m.Open.Cost.Amount(), Part(demand, part, whole), Part(current.Fee, part, whole)
	if current.Least > 0 {
		fee = max(fee, Part(current.Least, part, whole)-energy-demand)
	}
	m.EnergyCost, m.DemandCost, m.Fees = m.EnergyCost+energy, m.DemandCost+demand, m.Fees+fee
	m.Open = month{Position: m.Open.Position + 1}
}

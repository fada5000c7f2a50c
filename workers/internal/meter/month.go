package meter

import (
	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/internal/money"
)

// quarter is the time over which a demand charge averages.
const quarter = 15 * units.Minute

// month is what a station has drawn so far in the month in progress.
type month struct {
	// Position is the month's index in Tariff.Months.
	Position int
	Cost     Total
	Energy   units.Energy
	// Quarter is the energy so far in the present quarter of an hour. Peak is the highest mean power of any quarter so
	// far, and Peaks has the highest in each of the tariff's demand periods.
	Quarter units.Energy
	Peak    units.Power
	Peaks   []units.Power
}

// measured returns the part of a month that the meter measures, and the month's whole length.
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

// buyInTiers prices energy by the tiers that the month's total passes through. If the meter measures only part of the
// month, the tiers' bounds shrink in proportion.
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

// average updates the peaks for an interval of constant power within one demand period. A peak is the mean power over a
// quarter of an hour on the clock.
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
	// The unfinished quarter counts towards the peak at once, because its mean can only rise.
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

package urdb

import (
	"fmt"
	"slices"
	"strings"

	"chargesim.dev/chargesim/api/limits"
	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/internal/money"
)

func (t *Tariff) readEnergy(r *record) (err error) {
	const field = "energyratestructure"
	if !costs(r.EnergyRateStructure) {
		t.Note("the tariff has no rate in %s, so energy has no price of its own", field)
	}
	structure := r.EnergyRateStructure
	if len(structure) == 0 {
		structure = [][]tier{{{}}}
		r.EnergyWeekdaySchedule, r.EnergyWeekendSchedule = nil, nil
	}
	for p, tiers := range structure {
		// The unit applies only to a tier's upper bound, so it does not matter in a period with one tier.
		for i, tier := range tiers {
			if len(tiers) > 1 && tier.Unit != "" && !strings.EqualFold(tier.Unit, "kWh") {
				return fmt.Errorf(`%s[%d][%d].unit is %.20q, and such tiers are not modelled: give max in kWh a month, with the unit "kWh"`, field, p, i, tier.Unit)
			}
		}
	}
	if t.energy.periods, err = readTiers(t, field, structure, units.KilowattHour); err != nil {
		return err
	}
	if err := t.energy.readSchedule("energy", r.EnergyWeekdaySchedule, r.EnergyWeekendSchedule); err != nil {
		return err
	}
	return t.addFuel(r.FuelAdjustmentsMonthly)
}

// addFuel applies the monthly fuel adjustments. Each month gets its own copy of the energy periods, with that month's
// adjustment added to their prices.
func (t *Tariff) addFuel(adjustments []number) error {
	const field = "fueladjustmentsmonthly"
	if !slices.ContainsFunc(adjustments, isSet) {
		return nil
	}
	if len(adjustments) != 12 {
		return fmt.Errorf("%s has %d months: give 12", field, len(adjustments))
	}
	var adjusted timeOfUse[units.Energy]
	for month, adjustment := range adjustments {
		extra, err := amount(fmt.Sprintf("%s[%d]", field, month), adjustment, limits.FilePrice)
		if err != nil {
			return err
		}
		for days := range adjusted.schedule {
			for hour, period := range t.energy.schedule[days][month] {
				adjusted.schedule[days][month][hour] = money.Period(len(adjusted.periods)) + period
			}
		}
		for _, tiers := range t.energy.periods {
			tiers = slices.Clone(tiers)
			for i := range tiers {
				tiers[i].Price += extra
			}
			adjusted.periods = append(adjusted.periods, tiers)
		}
	}
	t.energy = adjusted
	return nil
}

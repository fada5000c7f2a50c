package urdb

import (
	"cmp"
	"fmt"
	"strings"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/internal/money"
)

func (t *Tariff) readDemand(r *record) (err error) {
	if t.demand.periods, err = t.demandTiers("demandratestructure", r.DemandRateStructure, r.DemandRateUnit, r.DemandRateUnits); t.demand.periods == nil {
		return err
	}
	return t.demand.readSchedule("demand", r.DemandWeekdaySchedule, r.DemandWeekendSchedule)
}

func (t *Tariff) readFlatDemand(r *record) error {
	periods, err := t.demandTiers("flatdemandstructure", r.FlatDemandStructure, r.FlatDemandUnit, r.FlatDemandUnits)
	if periods == nil {
		return err
	}
	var months [12]money.Period
	if len(r.FlatDemandMonths) > 0 || len(periods) > 1 {
		if err := readPeriods("flatdemandmonths", r.FlatDemandMonths, months[:], len(periods)); err != nil {
			return err
		}
	}
	for month, period := range months {
		t.flatDemand[month] = periods[period]
	}
	return nil
}

// demandTiers returns the tiers of each period of a demand charge, or nil if all its rates are zero. The API and the
// dump name its unit differently, and whichever is given must be one that is modelled.
func (t *Tariff) demandTiers(field string, structure [][]tier, unit, dumpUnit string) ([][]money.Tier[units.Power], error) {
	if !costs(structure) {
		return nil, nil
	}
	for _, tiers := range structure {
		for _, tier := range tiers {
			for _, unit := range []string{unit, dumpUnit, tier.Unit} {
				switch strings.ToLower(cmp.Or(unit, "kW")) {
				case "kw":
				case "kva":
					t.Note("%s is in kVA, which is taken as kW: a power factor below 1 would cost more", field)
				default:
					return nil, fmt.Errorf(`%s is in %.20q, which is not modelled: give its rates for a kW and a month, with the unit "kW"`, field, unit)
				}
			}
		}
	}
	return readTiers(t, field, structure, units.Kilowatt)
}

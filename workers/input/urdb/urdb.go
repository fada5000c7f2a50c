// Package urdb reads a tariff of the US Utility Rate Database, in the JSON of its API.
package urdb

import (
	"slices"
	"time"

	"chargesim.dev/chargesim/api/limits"
	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/input/findings"
	"chargesim.dev/chargesim/workers/input/text"
	"chargesim.dev/chargesim/workers/internal/money"
	"chargesim.dev/chargesim/workers/internal/wallclock"
)

// Tariff is a record whose charges have been checked.
type Tariff struct {
	energy     timeOfUse[units.Energy]
	demand     timeOfUse[units.Power]
	flatDemand [12][]money.Tier[units.Power]
	fee, least recurring
	findings.Findings
}

// Read reads one tariff: a bare record, a response of the API with one item, or a record nested in other JSON.
func Read(data []byte) (*Tariff, error) {
	data, _, err := text.Read(data, limits.TariffBytes)
	if err != nil {
		return nil, err
	}
	r, err := decode(data)
	if err != nil {
		return nil, err
	}
	t := &Tariff{}
	for _, read := range []func(*record) error{t.readEnergy, t.readDemand, t.readFlatDemand, t.readFixed} {
		if err := read(r); err != nil {
			return nil, err
		}
	}
	t.noteOmissions(r)
	return t, nil
}

// Over lays the tariff out over the hours and months of a run.
func (t *Tariff) Over(run wallclock.Run) *money.Tariff {
	out := &money.Tariff{Months: run.Months(func(month time.Month, days int) money.Month {
		return money.Month{Demand: t.flatDemand[month-1], Fee: t.fee.over(days), Least: t.least.over(days)}
	})}
	out.Energy = wallclock.Hourly(run, func(hour wallclock.Hour) money.Amount { return t.energy.periods[t.energy.period(hour)][0].Price })
	if slices.ContainsFunc(t.energy.periods, func(tiers []money.Tier[units.Energy]) bool { return len(tiers) > 1 }) {
		out.EnergyPeriods, out.EnergyTiers = wallclock.Hourly(run, t.energy.period), t.energy.periods
	}
	if t.demand.periods != nil {
		out.DemandPeriods, out.DemandTiers = wallclock.Hourly(run, t.demand.period), t.demand.periods
	}
	return out
}

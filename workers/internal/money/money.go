// Package money holds tariffs, prices and carbon intensity in integers, over a run's own time.
package money

import (
	"slices"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/api/v1alpha1"
)

// Amount is in millionths of the manifest's currency. For carbon, it is in millionths of a gram.
type Amount int64

// Whole is one unit of the currency, or one gram.
const Whole Amount = 1_000_000

// Steps is a value that changes in steps from time 0, without repeating. The zero Steps is 0 for ever.
type Steps[V ~int64] struct {
	// Starts rise from 0. Values[i] holds from Starts[i], and the last for ever.
	Starts []units.Time
	Values []V
}

// At returns the value at t, and the later time until which it holds.
func (s *Steps[V]) At(t units.Time) (value V, until units.Time) {
	next, _ := slices.BinarySearch(s.Starts, t+1)
	if until = units.Never; next < len(s.Starts) {
		until = s.Starts[next]
	}
	if next == 0 {
		return 0, until
	}
	return s.Values[next-1], until
}

// Tier is the price of the part of a quantity between the previous tier's bound and UpTo. The last tier of a list has
// no bound, whatever its UpTo.
type Tier[Q ~int64] struct {
	UpTo  Q
	Price Amount
}

// Period is a position in a tariff's list of tiers.
type Period int64

// Tariff is what a connection to the grid costs. Its Steps reach a week past the end of the run.
type Tariff struct {
	// Energy is the price of a kWh. In a tariff with tiers, it is the price of the first tier.
	Energy Steps[Amount]
	// EnergyTiers is empty unless some period has several tiers. It then takes the place of Energy, and has the tiers
	// of each period in EnergyPeriods. The tiers' bounds apply to a month's energy in all periods together.
	EnergyPeriods Steps[Period]
	EnergyTiers   [][]Tier[units.Energy]
	// DemandTiers has, for each of DemandPeriods, the price of a kW of the month's highest quarter of an hour in that
	// period. It may be empty.
	DemandPeriods Steps[Period]
	DemandTiers   [][]Tier[units.Power]
	// Months lists the calendar months in order, from the month in which the run starts to the month in which it ends.
	Months []Month
}

// Month is one month of the calendar.
type Month struct {
	// From may be before the start of the run.
	From, Until units.Time
	// Demand is the price of a kW of the month's highest quarter of an hour. It may be empty.
	Demand []Tier[units.Power]
	// Fee is the fixed charge for the whole month, and Least is the minimum bill.
	Fee, Least Amount
}

// Group holds the prices of one entry in a manifest's stations.
type Group struct {
	// Tariff is the entry's own, or else the model's, or nil.
	Tariff *Tariff
	// Price is what drivers pay for a kWh.
	Price Steps[Amount]
}

// Rates holds a model's tariffs, prices and carbon intensity, read from its files and laid out over the run's time.
type Rates struct {
	// Tariff is the model's, or nil.
	Tariff *Tariff
	// Groups has a Group for each entry in the manifest's stations.
	Groups []Group
	// Carbon is the grams emitted for a kWh from the grid. It is empty if the manifest gives no carbon intensity.
	Carbon Steps[Amount]
}

// Counted says whether a model has any tariff, price or cost.
func Counted(m *v1alpha1.Model) bool {
	return m.Tariff != nil || slices.ContainsFunc(m.Enlargements, func(e v1alpha1.Enlargement) bool { return e.Cost != "" }) ||
		slices.ContainsFunc(m.Stations, func(g v1alpha1.StationGroup) bool { return g.Tariff != nil || g.Price != nil || g.Cost != nil })
}

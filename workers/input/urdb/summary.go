package urdb

import (
	"regexp"
	"slices"

	"chargesim.dev/chargesim/workers/internal/money"
)

var telltale = regexp.MustCompile(`(?i)^\W*[{\[](?s:.*)"((energyrate|demandrate|flatdemand)(structure|strux)|fixedchargefirstmeter|fixedmonthlycharge)"\s*:`)

// Recognise says whether text is JSON with a tariff's charges, though Read may still refuse it.
func Recognise(text []byte) bool {
	const head = 1 << 20
	return telltale.Match(text[:min(len(text), head)])
}

// Range is the lowest and the highest price of one charge, over its periods and tiers.
type Range struct {
	Min float64 `json:"min"`
	Max float64 `json:"max"`
}

// Summary describes a tariff. The charges that it lacks are nil.
type Summary struct {
	EnergyPeriods int    `json:"energyPeriods"`
	PerKWh        *Range `json:"perKWh,omitempty"`
	// PerKW is the demand charge on the month's peak, and PerKWByPeriod the demand charge on each period's peak.
	PerKW         *Range `json:"perKW,omitempty"`
	PerKWByPeriod *Range `json:"perKWByPeriod,omitempty"`
	// MonthlyFee is for a month of 30 days.
	MonthlyFee float64 `json:"monthlyFee"`
}

// Summary describes the tariff.
func (t *Tariff) Summary() Summary {
	return Summary{len(t.energy.periods), rangeOf(t.energy.periods), rangeOf(t.flatDemand[:]), rangeOf(t.demand.periods), inWholes(t.fee.over(30))}
}

func rangeOf[Q ~int64](periods [][]money.Tier[Q]) *Range {
	var prices []float64
	for _, tier := range slices.Concat(periods...) {
		prices = append(prices, inWholes(tier.Price))
	}
	if prices == nil {
		return nil
	}
	return &Range{slices.Min(prices), slices.Max(prices)}
}

func inWholes(amount money.Amount) float64 { return float64(amount) / float64(money.Whole) }

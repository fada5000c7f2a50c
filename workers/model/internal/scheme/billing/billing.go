// Package billing puts a meter on each station, and reports the station's costs, revenue and emissions.
package billing

import (
	"cmp"
	"math/big"
	"strings"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/internal/meter"
	"chargesim.dev/chargesim/workers/internal/money"
	"chargesim.dev/chargesim/workers/metrics"
	"chargesim.dev/chargesim/workers/model/internal/accounting"
	"chargesim.dev/chargesim/workers/model/internal/owner"
)

// Join implements owner.Scheme.
func Join(w *owner.Wiring) (*owner.Hooks, error) {
	rates := w.City.Rates
	if rates == nil {
		return nil, nil
	}
	terms := make([]meter.Terms, len(rates.Groups))
	for i := range terms {
		group, t := &w.Spec.Stations[i], &terms[i]
		*t = meter.Terms{Price: &rates.Groups[i].Price, Carbon: &rates.Carbon, From: w.Rules.WarmUp, Until: w.End, StartTime: w.Rules.StartTime}
		if group.Kind != v1alpha1.Lot {
			t.Tariff = rates.Groups[i].Tariff
		}
		if price := group.Price; price != nil {
			t.PerSession, t.IdlePerHour, t.IdleGrace = money.Amount(price.PerSession.Value()), money.Amount(price.IdlePerHour.Value()), price.IdleGrace.Value()
		}
	}
	for id := range w.Stations {
		w.Stations[id].Terms = &terms[w.City.Stations[id].Group]
	}
	return &owner.Hooks{Report: report}, nil
}

// The figures of a bill, in the order of its columns.
var names = [...]string{"energyCost", "demandCost", "fixedCost", "revenue", "margin", "emissionsKg"}

const emissions = len(names) - 1

func report(b *accounting.Builder) {
	const year, usualYears = 365 * units.Day, 10
	enlarged := map[string]money.Amount{}
	for _, more := range b.Spec.Enlargements {
		enlarged[more.Station] = meter.Part(enlarged[more.Station]+money.Amount(more.Cost.Value()), int64(1), 1) // Part saturates, so the sum cannot overflow.
	}
	var totals [len(names)]big.Int
	table := accounting.NewTable(metrics.BillsTable, accounting.Columns(metrics.Text, "station"), accounting.Columns(metrics.Decimal, names[:]...))
	for id := range b.Closed {
		m, measured := &b.Closed[id].Record.Meter, b.End-b.Rules.WarmUp
		fixed, revenue := m.Fees, m.Revenue(b.Stations[id].Terms)
		cost := cmp.Or(b.Spec.Stations[b.City.Stations[id].Group].Cost, &v1alpha1.Cost{Years: usualYears})
		build := money.Amount(cost.Build.Value()) + enlarged[b.City.Stations[id].Name]
		fixed += meter.Part(build, measured, year*units.Time(cost.Years)) + meter.Part(money.Amount(cost.PerYear.Value()), measured, year)
		row := []string{b.City.Stations[id].Name}
		for i, amount := range [...]money.Amount{m.EnergyCost, m.DemandCost, fixed, revenue, revenue - m.EnergyCost - m.DemandCost - fixed, kilograms(m.Carbon)} {
			exact := big.NewInt(int64(amount))
			totals[i].Add(&totals[i], exact)
			row = append(row, decimal(exact))
		}
		table.Rows = append(table.Rows, row)
	}
	b.Result.Tables = append(b.Result.Tables, table)

	rates, private := b.City.Rates, &b.Ledger.Private
	for i := 0; money.Counted(b.Spec) && i < emissions; i++ {
		b.Result.Metrics[names[i]] = decimal(&totals[i])
	}
	if rates.Tariff != nil && b.Everyday() {
		b.Result.Metrics["privateEnergyCost"] = decimal(big.NewInt(int64(private.Cost.Amount())))
	}
	if b.Spec.Carbon != nil {
		b.Result.Metrics[names[emissions]] = decimal(totals[emissions].Add(&totals[emissions], big.NewInt(int64(kilograms(private.Carbon)))))
	}
}

func kilograms(grams meter.Total) money.Amount { return meter.Part(grams.Amount(), int64(1), 1000) }

// decimal writes millionths exactly, so that the stations' figures add up to the totals.
func decimal(millionths *big.Int) string {
	text := new(big.Rat).SetFrac(millionths, big.NewInt(int64(money.Whole))).FloatString(6)
	return strings.TrimSuffix(strings.TrimRight(text, "0"), ".")
}

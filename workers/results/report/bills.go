package report

import (
	"fmt"
	"math"
	"slices"

	"chargesim.dev/chargesim/workers/internal/notation"
	"chargesim.dev/chargesim/workers/metrics"
	"chargesim.dev/chargesim/workers/results"
)

func money(value float64) string { return written("revenue", value) }

func billFinding(result *metrics.Result) string {
	var parts []string
	var total float64
	for _, cost := range [][2]string{{"energyCost", "for energy"}, {"demandCost", "in demand charges"}, {"fixedCost", "in fixed costs"}} {
		if value := number(result.Metrics[cost[0]]); math.Abs(value) > 0 {
			parts, total = append(parts, money(value)+" "+cost[1]), total+value
		}
	}
	text := "The stations paid " + listed(parts) + "."
	switch {
	case result.Metrics["margin"] == "":
		return ""
	case len(parts) == 0:
		text = "The stations had no costs."
	case len(parts) > 1:
		text = fmt.Sprintf("The stations paid %s: %s.", money(total), listed(parts))
	}
	if revenue, margin := number(result.Metrics["revenue"]), number(result.Metrics["margin"]); revenue > 0 {
		outcome := "margin"
		if margin < 0 {
			outcome = "loss"
		}
		text += fmt.Sprintf(" Drivers paid them %s, which leaves a %s of %s.", money(revenue), outcome, money(math.Abs(margin)))
	}
	if private := number(result.Metrics["privateEnergyCost"]); math.Abs(private) > 0 {
		text += fmt.Sprintf(" Energy at home and at work cost %s.", money(private))
	}
	return text
}

func emissionsFinding(result *metrics.Result) string {
	if result.Metrics["emissionsKg"] == "" {
		return ""
	}
	return "The energy from the grid emitted " + shown(result, "emissionsKg") + " of carbon dioxide."
}

// billsSection shows the stations' bills. It leaves out money if the run has no prices, and emissions if it has no
// carbon intensity.
func billsSection(s *results.Scenario) section {
	source := s.Result.Table(metrics.BillsTable)
	if source == nil {
		return section{}
	}
	kept := &metrics.Table{Name: source.Name, Rows: make([][]string, len(source.Rows))}
	for i, c := range source.Columns {
		if c.Kind == metrics.Text || s.Result.Metrics[c.Name] != "" {
			kept.Columns = append(kept.Columns, c)
			for row, cells := range source.Rows {
				kept.Rows[row] = append(kept.Rows[row], cells[i])
			}
		}
	}
	if !slices.ContainsFunc(kept.Columns, func(c metrics.Column) bool { return notation.IsMoney(c.Name) }) {
		return section{Title: "Emissions", Table: tableOf(kept)}
	}
	return section{Title: "Bills", Table: tableOf(kept), Notes: []string{
		"In the currency of the manifest's prices. Monthly and yearly charges count for the part of them that the run measures. bills.csv has six decimals.",
	}}
}

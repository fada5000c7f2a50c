package report

import (
	"cmp"
	"math"
	"slices"

	"chargesim.dev/chargesim/api/limits"
	"chargesim.dev/chargesim/workers/metrics"
	"chargesim.dev/chargesim/workers/results/chart"
)

// feederQuantity is a metric of the feeder that also has a column in its series.
type feederQuantity struct {
	metric, name, title, axis string
	// kind is the kind of branch whose loading this is, or empty for the voltage.
	kind  string
	write func(float64) string
}

var feederQuantities = []feederQuantity{
	{"minVoltagePerUnit", "voltage", "Lowest voltage", "Voltage (per unit)", "", func(voltage float64) string { return perUnit(voltage) + " per unit" }},
	{"maxLineLoading", "lines", "Highest line loading", "Loading (%)", "line", loading},
	{"maxTransformerLoading", "transformers", "Highest transformer loading", "Loading (%)", "transformer", loading},
}

// levels returns a column of the feeder's series, with every `each` steps joined into their worst value. A step without
// a solution leaves its whole group without a value.
func (f *feeder) levels(column string, each int, worst func([]float64) float64) []level {
	return joined(levelsOf(f.Scenario, f.Result.Table(metrics.FeederSeriesTable), column, measured(f.Scenario)), each, worst)
}

// unsolved returns the spans in which the power flow has no solution.
func (f *feeder) unsolved(each int) (gaps []span) {
	open := false
	for _, l := range f.levels("minVoltagePerUnit", each, slices.Min) {
		if open && math.IsNaN(l.value) {
			gaps[len(gaps)-1].until = l.until
		} else if open = math.IsNaN(l.value); open {
			gaps = append(gaps, l.span)
		}
	}
	return gaps
}

// limitOf returns the limit of the weakest element that a quantity applies to, and a label. The label names the element
// if other elements have a different limit.
func (f *feeder) limitOf(q feederQuantity) (limit float64, name string) {
	var limited []*element
	for i := range f.buses {
		if q.kind == "" && f.buses[i].limit > 0 {
			limited = append(limited, &f.buses[i].element)
		}
	}
	for i := range f.branches {
		if b := &f.branches[i]; b.kind == q.kind && b.limit > 0 {
			limited = append(limited, &b.element)
		}
	}
	if limited == nil {
		return math.NaN(), ""
	}
	weakest := slices.MaxFunc(limited, func(a, b *element) int { return cmp.Compare(a.worst, b.worst) })
	if name = "Limit of " + weakest.name; q.kind == "" {
		weakest = slices.MaxFunc(limited, func(a, b *element) int { return cmp.Compare(-a.worst, -b.worst) })
		name = "Limit of bus " + weakest.name
	}
	if !slices.ContainsFunc(limited, func(e *element) bool { return e.limit != weakest.limit }) {
		name = "Limit"
	}
	return weakest.limit, name
}

func (f *feeder) timeFigures() (figures []Figure) {
	all, step := measured(f.Scenario), f.Spec.Output.Interval.Value().Seconds()
	each := 1 + (len(f.levels("startSeconds", 1, slices.Min))-1)/(2*limits.ReportDots)
	for _, q := range feederQuantities {
		limit, limitName := f.limitOf(q)
		if q.kind != "" && math.IsNaN(limit) {
			continue
		}
		c := chart.Chart{Title: q.title + " on the feeder", Subtitle: "In steps of " + amount(step, "s"), Wide: true}
		if each > 1 {
			c.Subtitle += ", the worst of every " + count(each)
		}
		if all.from > 0 {
			c.Subtitle += ", after the warm-up"
		}
		at, u, worst := setTimeAxis(&c, f.Scenario, all), unitFor("share", 1), slices.Max[[]float64]
		if q.kind == "" {
			u, worst = unit{size: 1}, slices.Min
		}
		c.Series = slices.Concat(
			stepSeries(chart.Series{Name: "Without vehicles", Style: 4}, f.levels(q.metric+withoutVehicles, each, worst), at, u),
			stepSeries(chart.Series{Name: "With vehicles"}, f.levels(q.metric, each, worst), at, u),
			stepSeries(chart.Series{Name: limitName, Form: chart.DashedLine, Style: 6}, []level{{all, limit}}, at, u))
		_, _, low, high := chart.Extent(c.Series)
		if c.Y = chart.Linear(q.axis, 0, 1.02*high); q.kind == "" {
			const margin = 0.002 // It keeps a line off the edge.
			c.Y = chart.Linear(q.axis, low-margin, high+margin)
		}
		gaps := chart.Series{Name: "No solution", Form: chart.Bands, Style: 11}
		for _, gap := range f.unsolved(each) {
			gaps.Marks = append(gaps.Marks, chart.Mark{
				X: at((gap.from + gap.until) / 2), SpreadX: (at(gap.until) - at(gap.from)) / 2, Note: "No solution: " + spanName(f.Scenario, gap),
			})
		}
		if gaps.Marks != nil {
			c.Series = append(c.Series, gaps)
		}
		figures = append(figures, Figure{Name: "feeder-" + q.name, SVG: c.SVG(), Wide: true})
	}
	return figures
}

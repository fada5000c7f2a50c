package report

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"chargesim.dev/chargesim/workers/metrics"
	"chargesim.dev/chargesim/workers/results"
	"chargesim.dev/chargesim/workers/sweep"
)

// pointsTable shows each point's means, or its differences from the baseline.
func pointsTable(s *sweep.Summary, names []string, differences bool) *table {
	t := &table{}
	for _, axis := range s.Axes {
		t.Columns = append(t.Columns, column{Name: axis.Name, Meaning: strings.Join(axis.Paths, ", "), Numeric: axis.Numbers != nil})
	}
	judged := s.Best != nil && !differences
	if judged {
		t.Columns = append(t.Columns, column{Name: "feasible", Meaning: "meets the objective's constraints"})
	}
	t.Columns = append(t.Columns, column{Name: "n", Meaning: "replications", Numeric: true})
	alerted := !differences && slices.ContainsFunc(s.Points, func(p sweep.Point) bool { return len(p.Alerts) > 0 })
	if alerted {
		t.Columns = append(t.Columns, column{Name: "alerts", Meaning: "signs that the stations do not cope, and in how many replications"})
	}
	for _, name := range names {
		definition, _ := sweep.Define(name)
		t.Columns = append(t.Columns, column{Name: name, Meaning: definition.Meaning, Numeric: true})
	}
	var points []int
	for point, p := range s.Points {
		if !differences || p.Differences != nil {
			points = append(points, point)
		}
	}
	file := results.SummaryTable
	if differences {
		file = results.DifferencesTable
	}
	for _, point := range points[:t.limit(len(points), file)] {
		p := &s.Points[point]
		estimates, n := p.Estimates, p.Replications
		if differences {
			estimates, n = p.Differences, p.Pairs
		}
		var cells []cell
		for i, axis := range s.Axes {
			cells = append(cells, cell{text: axis.Labels[p.Choices[i]]})
			if axis.Numbers != nil {
				cells[i].value = metrics.Precise(axis.Numbers[p.Choices[i]])
			}
		}
		if judged {
			cells = append(cells, cell{text: map[bool]string{true: "yes", false: "no"}[p.Feasible]})
		}
		cells = append(cells, cell{text: count(n), value: metrics.Whole(n)})
		if alerted {
			cells = append(cells, cell{text: describeAlerts(p)})
		}
		sizes := sampleSizes(s, p, differences)
		for _, name := range names {
			position := slices.Index(s.Metrics, name)
			e := estimates[position]
			mean, halfWidth := e.Numbers()
			text := results.Rounded(e)
			if size := sizes[position]; size > 0 && size < n {
				text += fmt.Sprintf(" (n=%d)", size)
			}
			cells = append(cells, cell{text, e.Mean, differences && math.Abs(mean) > halfWidth})
		}
		t.addRow(judged && isBest(s, point), cells...)
	}
	return t
}

var alertNames = map[metrics.AlertKind]string{
	metrics.QueuesGrow: "queues grow", metrics.DriversLeftOut: "drivers left out", metrics.FeederCollapses: "feeder collapses",
	metrics.ParkedGoWithout: "parked drivers go without", metrics.EnergyWithheld: "energy withheld", metrics.NotSteady: "not steady",
	metrics.WaitsBesideIdleChargers: "waits beside idle chargers", metrics.SolarAtNight: "solar power at night",
	metrics.ImplausibleMileage: "implausible mileage",
}

func describeAlerts(p *sweep.Point) string {
	var parts []string
	for _, kind := range slices.Sorted(maps.Keys(p.Alerts)) {
		parts = append(parts, fmt.Sprintf("%s in %d", cmp.Or(alertNames[kind], string(kind)), p.Alerts[kind]))
	}
	return strings.Join(parts, ", ")
}

// sampleSizes counts, for each metric, the replications behind a point's mean or its paired difference.
func sampleSizes(s *sweep.Summary, p *sweep.Point, paired bool) []int {
	partner := p
	if paired {
		choices := slices.Clone(p.Choices)
		choices[s.Baseline.Axis] = s.Baseline.Choice
		if i, found := slices.BinarySearchFunc(s.Points, choices, func(p sweep.Point, c []int) int { return slices.Compare(p.Choices, c) }); found {
			partner = &s.Points[i]
		}
	}
	sizes := make([]int, len(s.Metrics))
	for i := range min(len(p.Trials), len(partner.Trials)) { // A finished sweep has every trial, in order.
		ours, theirs := strings.Split(p.Trials[i].Values, ","), strings.Split(partner.Trials[i].Values, ",")
		for metric := range sizes {
			if ours[metric] != "" && theirs[metric] != "" {
				sizes[metric]++
			}
		}
	}
	return sizes
}

package report

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/metrics"
	"chargesim.dev/chargesim/workers/results"
	"chargesim.dev/chargesim/workers/sweep"
)

func (r *Report) addSweep(source *results.Sweep) {
	s := &source.Summary
	r.Lead = fmt.Sprintf("%s at %s. Means come with their 95%% confidence intervals.",
		plural(int(s.Counts.Total), "trial"), plural(len(s.Points), "point"))
	r.Warnings = slices.Concat(r.Warnings, s.Failures(v1alpha1.MaxStatusFailures))
	if s.Counts.Failed > 0 {
		r.Lead += fmt.Sprintf(" %s failed; trials.csv says why.", plural(int(s.Counts.Failed), "trial"))
	}
	main := s.MainMetrics()
	ordered := slices.Concat(main, slices.DeleteFunc(slices.Clone(s.Metrics), func(name string) bool { return slices.Contains(main, name) }))
	if s.Best != nil {
		r.Lead += " A ring marks the best point."
		r.Tiles = append([]tile{{"Best point", s.Describe(*s.Best), describeObjective(source.Spec.Objective)}},
			pointTiles(s, *s.Best, main[:min(len(main), 3)])...)
	} else if len(s.Points) == 1 {
		r.Tiles = pointTiles(s, 0, main)
	}

	var (
		mainFigures, otherFigures []Figure
		constants                 []string
	)
	views := viewsOf(s)
	for _, name := range ordered {
		if value, constant := constantValue(s, name); constant {
			constants = append(constants, name+" "+value)
			continue
		}
		into := &otherFigures
		if slices.Contains(main, name) {
			into = &mainFigures
		}
		for _, v := range views {
			*into = append(*into, v.figure(name))
		}
	}
	others := section{Title: "Other metrics", Figures: otherFigures}
	if constants != nil {
		others.Notes = []string{"The same in every trial, and so not drawn: " + strings.Join(constants, ", ") + "."}
	}
	r.add(section{Title: "Main metrics", Figures: mainFigures})
	r.add(section{Title: "Trade-offs", Figures: tradeOffFigures(source)})
	r.add(section{Title: "Points", Notes: []string{"Click a heading to sort."}, Table: pointsTable(s, ordered, false)})
	if b := s.Baseline; b != nil {
		r.add(section{Title: "Paired differences", Table: pointsTable(s, ordered, true), Notes: []string{fmt.Sprintf(
			"Each point less the same point at %s=%s, with the same drivers. Bold intervals do not include zero.",
			s.Axes[b.Axis].Name, s.Axes[b.Axis].Labels[b.Choice])}})
	}
	r.add(others)
}

func pointTiles(s *sweep.Summary, point int, names []string) []tile {
	tiles := make([]tile, len(names))
	for i, name := range names {
		mean, halfWidth := s.Estimate(point, name).Numbers()
		u := unitFor(unitOf(name), math.Abs(mean))
		tiles[i] = tile{Label: titleOf(name), Value: u.show(mean)}
		if halfWidth > 0 {
			tiles[i].Note = "± " + u.show(halfWidth)
		}
	}
	return tiles
}

func describeObjective(o *v1alpha1.Objective) string {
	if o == nil {
		return ""
	}
	parts := []string{"least " + o.Minimize}
	if o.Maximize != "" {
		parts[0] = "greatest " + o.Maximize
	}
	for _, c := range o.Constraints {
		if c.AtLeast != nil {
			parts = append(parts, c.Metric+" ≥ "+c.AtLeast.String())
		}
		if c.AtMost != nil {
			parts = append(parts, c.Metric+" ≤ "+c.AtMost.String())
		}
	}
	return strings.Join(parts, ", ")
}

// constantValue returns the value of a metric if every trial that has it agrees.
func constantValue(s *sweep.Summary, metric string) (value string, constant bool) {
	position := slices.Index(s.Metrics, metric)
	for _, p := range s.Points {
		e := p.Estimates[position]
		if value = cmp.Or(value, e.Mean); e.Mean != "" && (e.Mean != value || cmp.Or(e.HalfWidth, "0") != "0") {
			return "", false
		}
	}
	return value, true
}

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
		for _, name := range names {
			e := estimates[slices.Index(s.Metrics, name)]
			mean, halfWidth := e.Numbers()
			cells = append(cells, cell{results.Rounded(e), e.Mean, differences && math.Abs(mean) > halfWidth})
		}
		t.addRow(judged && isBest(s, point), cells...)
	}
	return t
}

func isBest(s *sweep.Summary, point int) bool { return s.Best != nil && *s.Best == point }

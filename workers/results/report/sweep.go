package report

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/internal/notation"
	"chargesim.dev/chargesim/workers/internal/searchresult"
	"chargesim.dev/chargesim/workers/results"
	"chargesim.dev/chargesim/workers/sweep"
)

func (r *Report) addSweep(source *results.Sweep) {
	s := &source.Summary
	if search := searchresult.New(&source.Spec, s); search != nil {
		r.addSearch(source, search)
		return
	}
	r.Lead = fmt.Sprintf("%s at %s. Means come with their 95%% confidence intervals.",
		plural(int(s.Counts.Total), "trial"), plural(len(s.Points), "point"))
	r.alerts = s.Alerts
	r.Warnings = slices.Concat(r.Warnings, s.Failures(v1alpha1.MaxStatusFailures))
	if s.Counts.Failed > 0 {
		r.Lead += fmt.Sprintf(" %s failed; trials.csv says why.", plural(int(s.Counts.Failed), "trial"))
	}
	main := s.MainMetrics()
	if s.Best != nil {
		r.Lead += " A ring marks the best point."
		r.Tiles = append([]tile{{"Best point", s.Describe(*s.Best), describeObjective(source.Spec.Objective)}},
			pointTiles(s, *s.Best, main[:max(min(len(main), 3), slices.Index(main, notation.Served)+1)])...)
		r.findings = servedAt(s, *s.Best, "At the best point")
	} else if len(s.Points) == 1 {
		r.Tiles = pointTiles(s, 0, main)
		r.findings = servedAt(s, 0, "On average")
	} else if slices.Contains(main, notation.Served) {
		r.Lead += " " + notation.ServedRule
	}

	var (
		mainFigures, otherFigures []Figure
		constants, empty          []string
	)
	views := viewsOf(s)
	for _, name := range mainFirst(s) {
		if value, constant := constantValue(s, name); constant && value == "" {
			empty = append(empty, name)
			continue
		} else if constant {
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
		others.Notes = []string{"The same in every trial that has them, and so not drawn: " + strings.Join(constants, ", ") + "."}
	}
	r.add(section{Title: "Main metrics", Figures: mainFigures})
	r.add(section{Title: "Trade-offs", Figures: tradeOffFigures(source)})
	r.addPointTables(s, empty)
	r.add(others)
}

// servedAt returns the finding about the drivers served at a point, if that is a main metric and has a value. The
// sentence opens with where.
func servedAt(s *sweep.Summary, point int, where string) []string {
	share, _ := s.Estimate(point, notation.Served).Numbers()
	if math.IsNaN(share) || !slices.Contains(s.MainMetrics(), notation.Served) {
		return nil
	}
	return []string{fmt.Sprintf("%s, %s of the drivers in need are served. %s", where, percent(share), notation.ServedRule)}
}

func mainFirst(s *sweep.Summary) []string {
	main := s.MainMetrics()
	return slices.Concat(main, slices.DeleteFunc(slices.Clone(s.Metrics), func(name string) bool { return slices.Contains(main, name) }))
}

// addPointTables adds the tables of points and of paired differences. empty lists the metrics that have no figure
// because no trial has a value.
func (r *Report) addPointTables(s *sweep.Summary, empty []string) {
	ordered := mainFirst(s)
	pointNotes := []string{"Click a heading to sort. A dash is no value, and (n=2) says that only two replications have one."}
	if empty != nil {
		pointNotes = append(pointNotes, "A mean of nothing in every trial, and so not drawn: "+strings.Join(empty, ", ")+".")
	}
	r.add(section{Title: "Points", Notes: pointNotes, Table: pointsTable(s, ordered, false)})
	if b := s.Baseline; b != nil {
		r.add(section{Title: "Paired differences", Table: pointsTable(s, ordered, true), Notes: []string{fmt.Sprintf(
			"Each point less the same point at %s=%s, with the same drivers. Bold intervals do not include zero.",
			s.Axes[b.Axis].Name, s.Axes[b.Axis].Labels[b.Choice])}})
	}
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

func isBest(s *sweep.Summary, point int) bool { return s.Best != nil && *s.Best == point }

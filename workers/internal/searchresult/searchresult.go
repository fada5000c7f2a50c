// Package searchresult reads what a search for sites found, alike for the terminal, the tables and the report.
package searchresult

import (
	"cmp"
	"fmt"
	"math"
	"strings"

	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/internal/siting"
	"chargesim.dev/chargesim/workers/sweep"
)

// Search is a search that has ended.
type Search struct {
	*siting.Report
	// Layouts start with the winner, or unless Won, with the nearest miss.
	Layouts []Layout
	Won     bool
	// Measure is the metric that tells layouts apart: the objective, or where that is the cost, its first constraint.
	Measure               string
	Maximize, Constrained bool
}

// Layout is one that was judged on fresh seeds.
type Layout struct {
	Label, Cost string
	Kind        siting.Kind
	Sites       int
	Feasible    bool
	// Value is that of the Measure. Lead is by how much the winner's objective is better, whichever way that is.
	Value, Lead sweep.Estimate
}

// WithinNoise says that the winner's lead has an interval that includes zero.
func (l Layout) WithinNoise() bool {
	lead, halfWidth := l.Lead.Numbers()
	return math.Abs(lead) <= halfWidth
}

// New returns nil for a Sweep that is no search, or whose search did not end. summary may be nil.
func New(spec *v1alpha1.SweepSpec, summary *sweep.Summary) *Search {
	if summary == nil || summary.Siting == nil {
		return nil
	}
	objective := cmp.Or(spec.Objective, &v1alpha1.Objective{})
	s := &Search{
		Report: summary.Siting, Won: summary.Best != nil, Measure: summary.Siting.Objective,
		Maximize: objective.Maximize != "", Constrained: len(objective.Constraints) > 0,
	}
	if s.ByCost() && s.Constrained {
		s.Measure = objective.Constraints[0].Metric
	}
	for i, p := range s.Points {
		lead := sweep.Estimate{Mean: p.Lead, HalfWidth: p.LeadCI95}
		if !s.Maximize {
			lead.Mean = negated(lead.Mean)
		}
		s.Layouts = append(s.Layouts, Layout{
			Label: summary.Labels(i)[0], Cost: p.Cost, Kind: p.Kind, Sites: p.Sites, Feasible: summary.Points[i].Feasible,
			Value: summary.Estimate(i, s.Measure), Lead: lead,
		})
	}
	return s
}

func negated(number string) string {
	if size, negative := strings.CutPrefix(number, "-"); negative || size == "" || size == "0" {
		return size
	}
	return "-" + number
}

// ByCost says that the search was for the cheapest layout that meets the constraints.
func (s *Search) ByCost() bool { return s.Objective == "cost" }

// Caveat says in one sentence how far the first layout can be trusted to be the best.
func (s *Search) Caveat() string {
	switch {
	case !s.Won && s.Exhaustive:
		return "Every layout within the budget was simulated and none met the objective, so this is only the nearest miss."
	case !s.Won:
		return "No layout that was tried met the objective, so this is only the nearest miss."
	case s.Exhaustive:
		return "Every layout within the budget was simulated, but noise remains: one that came close may in truth be better."
	}
	return fmt.Sprintf("This is the best layout found among the %d that were simulated, not a proved optimum.", s.Rounds[len(s.Rounds)-1].Layouts)
}

// RunningCosts returns what has been spent once each site is built.
func (s *Search) RunningCosts() []string {
	var spent int64
	costs := make([]string, len(s.Sites))
	for i, site := range s.Sites {
		spent += v1alpha1.Amount(site.Cost).Value()
		costs[i] = siting.Money(spent)
	}
	return costs
}

// Work says what is built at a site.
func Work(site siting.Site) string {
	if site.Enlarges {
		return site.Option + " (enlarges)"
	}
	return site.Option
}

// Place says where a site is: by its candidate's name, if any, and in the form that its map has.
func Place(site siting.Site) string {
	if site.Candidate != "" {
		return site.Candidate + ", " + position(site)
	}
	return position(site)
}

func position(site siting.Site) string {
	switch {
	case site.Node != "":
		return "node " + site.Node
	case site.Lon != "":
		return "lon " + site.Lon + ", lat " + site.Lat
	}
	return fmt.Sprintf("east %d m, north %d m", site.East, site.North)
}

// YesNo writes a truth for a reader.
func YesNo(truth bool) string {
	if truth {
		return "yes"
	}
	return "no"
}

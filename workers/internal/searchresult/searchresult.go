// Package searchresult presents what a search for sites found. The terminal, the tables and the report all use it, so that
// they agree.
package searchresult

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/internal/notation"
	"chargesim.dev/chargesim/workers/internal/siting"
	"chargesim.dev/chargesim/workers/sweep"
)

// Search is a search that has ended.
type Search struct {
	*siting.Report
	// Layouts start with the winner. If Won is false, no layout met the constraints, and the first is the one that came nearest.
	Layouts []Layout
	Won     bool
	// Measure is the metric by which layouts are compared. It is the objective or, if that is the cost, the first constraint.
	Measure               string
	Maximize, Constrained bool
	// AddsServed says that the share of drivers served is shown beside the Measure.
	AddsServed bool
}

// Layout is a layout that was judged on fresh seeds.
type Layout struct {
	Label, Cost string
	Kind        siting.Kind
	Sites       int
	Feasible    bool
	// Value is the layout's Measure. Lead is positive if the winner's objective is better, whether it is minimized or maximized.
	Value, Lead sweep.Estimate
	// Served is the share of drivers served.
	Served sweep.Estimate
}

// WithinNoise says whether the confidence interval of the winner's lead includes zero.
func (l Layout) WithinNoise() bool {
	lead, halfWidth := l.Lead.Numbers()
	return math.Abs(lead) <= halfWidth
}

// New returns the search in a Sweep's summary. It returns nil if summary is nil, the Sweep is not a search, or the search did
// not end.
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
	s.AddsServed = s.Measure != notation.Served && slices.Contains(summary.MainMetrics(), notation.Served)
	for i, p := range s.Points {
		lead := sweep.Estimate{Mean: p.Lead, HalfWidth: p.LeadCI95}
		if !s.Maximize {
			lead.Mean = negated(lead.Mean)
		}
		s.Layouts = append(s.Layouts, Layout{
			Label: summary.Labels(i)[0], Cost: p.Cost, Kind: p.Kind, Sites: p.Sites, Feasible: summary.Points[i].Feasible,
			Value: summary.Estimate(i, s.Measure), Lead: lead, Served: summary.Estimate(i, notation.Served),
		})
	}
	return s
}

// negated changes the sign of a decimal number without rounding it.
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

// RunningCosts returns the cumulative cost after each site.
func (s *Search) RunningCosts() []string {
	var spent int64
	costs := make([]string, len(s.Sites))
	for i, site := range s.Sites {
		spent += v1alpha1.Amount(site.Cost).Value()
		costs[i] = siting.Money(spent)
	}
	return costs
}

// Work names the option that is built at a site, and says whether it enlarges a station.
func Work(site siting.Site) string {
	if site.Enlarges {
		return site.Option + " (enlarges)"
	}
	return site.Option
}

// Place says where a site is: its candidate's name, if it has one, and then its node, its degrees or its metres.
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

// YesNo formats a boolean as yes or no.
func YesNo(value bool) string {
	if value {
		return "yes"
	}
	return "no"
}

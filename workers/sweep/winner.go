package sweep

import (
	"cmp"
	"fmt"
	"slices"

	"chargesim.dev/chargesim/api/limits"
	"chargesim.dev/chargesim/workers/internal/siting"
	"chargesim.dev/chargesim/workers/metrics"
)

// freshSeeds is the first replication on which the winner is evaluated again, as a hold-out. The search's own
// replications stay far below it.
const freshSeeds = 1_000_000

// finalist is a layout that is evaluated on fresh seeds: the winner or one of its rivals.
type finalist struct {
	label  string
	kind   siting.Kind
	layout siting.Layout
}

// describe starts the two trials that map the city without and with the winner. The first also completes the order in
// which to build the winner's sites.
func (s *search) describe() {
	before := siting.Brief{Task: siting.Describe, Replication: freshSeeds, Best: &s.best.layout, First: s.order}
	after := siting.Brief{Task: siting.Describe, Replication: freshSeeds, Layout: s.best.layout}
	s.start([]siting.Brief{before, after}, s.judgeAfresh)
}

func (s *search) judgeAfresh() {
	s.before, s.after = s.finding(s.batch), s.finding(s.batch+1)
	label := "best"
	if s.best.violation > 0 {
		label = "nearest miss"
	}
	s.finalists = []finalist{{label, siting.Winner, s.best.layout}, {"nothing", siting.Nothing, siting.Layout{}}}
	for i, option := range s.spec.Siting.Options {
		if count := min(s.best.cost/option.Cost.Value(), limits.Candidates); count > 0 {
			s.finalists = append(s.finalists, finalist{"even " + option.Name, siting.Even, siting.Layout{Even: int32(count), EvenOption: i}})
		}
	}
	order, built := s.before.Order, 0
	for stage := 1; stage <= s.stages && s.allows(siting.Layout{Builds: order}); stage++ {
		more := built
		for more < len(order)-1 && (siting.Layout{Builds: order[:more]}).Cost(s.spec.Siting) < s.best.cost/int64(s.stages+1)*int64(stage) {
			more++
		}
		if more > built {
			built = more
			s.finalists = append(s.finalists, finalist{fmt.Sprintf("first %d", built), siting.Stage, layoutOf(order[:built])})
		}
	}
	var layouts []siting.Layout
	for _, f := range s.finalists {
		layouts = append(layouts, f.layout)
	}
	s.start(judging(layouts, freshSeeds, s.fresh), nil)
}

// summary returns the summary of an ordinary Sweep over the finalists on the fresh seeds, with the search's report added.
func (s *search) summary() *Summary {
	if s.finalists == nil || s.counts.Failed > 0 {
		return s.unfinished()
	}
	objective := *s.plan.objective
	design := &Design{axes: []Axis{{Name: "layout"}}, warnings: s.plan.warnings, rules: rules{
		firstReplications: s.fresh, mostReplications: s.fresh, baseline: &Baseline{Choice: 1}, objective: &objective, drawn: s.plan.drawn,
	}}
	for i, f := range s.finalists {
		design.axes[0].Labels, design.points = append(design.axes[0].Labels, f.label), append(design.points, []int{i})
	}
	l := (&Plan{Design: design, seeds: slices.Repeat([]int64{s.spec.Template.Seed + freshSeeds}, len(s.finalists))}).NewLedger()
	for index := s.batch; index < len(s.briefs); index++ {
		if record, ended := s.records[index]; ended {
			_ = l.Add(index-s.batch, record.Record, record.reused) // The search's own ledger has checked the record.
		}
	}
	report := &siting.Report{
		Objective: objective.name, Rounds: s.rounds, Exhaustive: s.exhaustive, Sites: s.before.Sites, Added: s.before.Added,
		Before: s.before.Picture, After: s.after.Picture, Roads: s.after.Roads,
	}
	for i, f := range s.finalists {
		point := siting.Point{Kind: f.kind, Sites: len(f.layout.Builds) + int(f.layout.Even), Cost: siting.Money(f.layout.Cost(s.spec.Siting))}
		if column, known := l.columns[objective.name]; known && i > 0 && (f.kind != siting.Nothing || !s.emptyLayoutMisleads()) {
			lead, _ := l.difference(0, i, column)
			point.Lead, point.LeadCI95 = lead.Mean, lead.HalfWidth
		}
		report.Points = append(report.Points, point)
	}
	summary := l.summaryBy(func(summary *Summary) { s.markWinner(l, summary, report) })
	summary.Counts, summary.Siting = s.counts, report
	summary.Warnings = distinct(append(summary.Warnings, s.records[0].Warnings...))
	if s.noStations {
		summary.Warnings = append(summary.Warnings, "with nothing built there is no station, so nobody is served, and that layout's times mean nothing")
	}
	return summary
}

// markWinner makes the search's winner the best point, whatever the fresh seeds show. Choosing again on those seeds
// would bias the winner's estimates.
func (s *search) markWinner(l *Ledger, summary *Summary, report *siting.Report) {
	o := s.plan.objective
	summary.markFeasible(o)
	if s.best.violation > 0 {
		summary.Alerts = []string{s.whyNoWinner(summary)}
		return
	}
	summary.Best = new(0)
	if s.best.cost == 0 {
		summary.Alerts = []string{s.whyNothing()}
	} else if lead, halfWidth := (Estimate{report.Points[1].Lead, report.Points[1].LeadCI95}).Numbers(); lead+halfWidth >= 0 && s.blameWalks() != "" {
		summary.Alerts = []string{"the winner is no better than building nothing beyond noise, since " + s.blameWalks()}
	}
	summary.Alerts = append(summary.Alerts, l.caveats(summary)...)
	for i, point := range report.Points {
		lead, halfWidth := Estimate{point.Lead, point.LeadCI95}.Numbers()
		if o.maximize {
			lead = -lead
		}
		if lead > halfWidth && summary.Points[i].Feasible {
			summary.Alerts = append(summary.Alerts, fmt.Sprintf("on fresh seeds, the layout %q beats the search's winner: "+
				"give more candidates, or raise replications and maxTrials", s.finalists[i].label))
		}
	}
}

func (s *search) whyNoWinner(summary *Summary) string {
	o := s.plan.objective
	var figures []string
	for _, metric := range o.metrics() {
		figures = append(figures, metric+" "+cmp.Or(summary.Estimate(0, metric).Mean, "without a value"))
	}
	problem := "meets the objective's constraints"
	if o.constraints == nil {
		problem = "has a value for the objective"
	}
	remedy := "raise the budget, or ask for less"
	if s.best.cost == 0 {
		remedy = "no layout came nearer than building nothing, so give other options or candidates, or ask for less"
	}
	return fmt.Sprintf("none of the %d layouts tried within the budget %s: the nearest costs %s and has %s; %s",
		len(s.tried), problem, siting.Money(s.best.cost), joinFirst(figures, ", "), remedy)
}

// unfinished returns the summary of a search that is still running or has failed. Its one point lists the failed trials.
func (s *search) unfinished() *Summary {
	summary := &Summary{EngineVersion: metrics.EngineVersion, Points: []Point{{}}, Counts: s.counts}
	for index := s.batch; index < len(s.briefs); index++ {
		if failure, k := s.records[index].Failure, s.briefs[index].Replication; failure != "" {
			summary.Points[0].Trials = append(summary.Points[0].Trials, Trial{Replication: k, Seed: s.spec.Template.Seed + int64(k), Failure: failure})
		}
	}
	if s.counts.Failed > 0 {
		summary.setDigest()
	}
	return summary
}

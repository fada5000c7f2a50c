package sweep

import (
	"fmt"
	"math"
	"slices"

	"chargesim.dev/chargesim/internal/bounded"
	"chargesim.dev/chargesim/workers/internal/notation"
)

// metrics names the metrics that the objective and its constraints read.
func (o *objective) metrics() []string {
	var names []string
	if o.axis < 0 {
		names = append(names, o.name)
	}
	for _, c := range o.constraints {
		names = append(names, c.metric)
	}
	return distinct(names)
}

// judge marks the feasible points and picks the best. It compares the means as the tables show them, so that a reader
// reaches the same verdict.
func (s *Summary) judge(o *objective) {
	if o == nil {
		return
	}
	s.markFeasible(o)
	var best float64
	for point := range s.Points {
		p := &s.Points[point]
		score, _ := s.Estimate(point, o.name).Numbers()
		if o.axis >= 0 {
			score = s.Axes[o.axis].Numbers[p.Choices[o.axis]]
		}
		if o.maximize {
			score = -score
		}
		if p.Feasible && !math.IsNaN(score) && (s.Best == nil || score < best) {
			s.Best, best = &point, score
		}
	}
}

func (s *Summary) markFeasible(o *objective) {
	for point := range s.Points {
		s.Points[point].Feasible = s.Points[point].Replications > 0 && !slices.ContainsFunc(o.constraints, func(c constraint) bool {
			mean, _ := s.Estimate(point, c.metric).Numbers()
			return !(mean >= c.low && mean <= c.high)
		})
	}
}

// caveats says why the best point cannot be taken at face value, or why there is no best point.
func (l *Ledger) caveats(s *Summary) []string {
	o := l.plan.objective
	if o == nil {
		return nil
	}
	if s.Best == nil {
		return l.whyNoBest(s)
	}
	var caveats []string
	best, name := &s.Points[*s.Best], "the best point"
	if len(s.Axes) > 0 {
		name += " (" + bounded.Text(s.Describe(*s.Best), labelBytes) + ")"
	}
	for _, kind := range s.alertKinds() {
		if count := best.Alerts[kind]; count > 0 {
			sign, remedy := wordsFor(kind)
			caveats = append(caveats, fmt.Sprintf("at %s, %s in %d of %d replications: %s", name, sign, count, best.Replications, remedy))
		}
	}
	caveats = append(caveats, l.rareCaveats(*s.Best, name)...)
	var crossings, unsure, partial []string
	for _, c := range o.constraints {
		mean, halfWidth := s.Estimate(*s.Best, c.metric).Numbers()
		if math.IsNaN(halfWidth) {
			unsure = append(unsure, c.metric)
		} else if bound, crossed := c.crossedBy(mean, halfWidth); crossed {
			crossings = append(crossings, fmt.Sprintf("%s (%s against %s)", c.metric, notation.Interval(mean, halfWidth), formatNumber(bound)))
		}
	}
	if crossings != nil {
		caveats = append(caveats, fmt.Sprintf("%s may miss a constraint, since the 95%% interval crosses the bound for %s: "+
			"raise replications, or choose a point with more margin", name, joinFirst(crossings, ", ")))
	}
	if unsure != nil {
		caveats = append(caveats, fmt.Sprintf("%s may miss a constraint, since one replication gives no interval for %s: raise replications",
			name, joinFirst(distinct(unsure), ", ")))
	}
	for _, metric := range o.metrics() {
		if lacking := l.points[*s.Best].undefined(l.columns[metric]); lacking > 0 {
			partial = append(partial, fmt.Sprintf("%s in %d of %d", metric, lacking, best.Replications))
		}
	}
	if partial != nil {
		caveats = append(caveats, fmt.Sprintf("%s is judged on only some replications, since the others give a mean of nothing for %s: "+
			"raise the duration or the demand", name, joinFirst(partial, ", ")))
	}
	return caveats
}

// crossedBy returns the bound that an interval reaches beyond, if there is one.
func (c constraint) crossedBy(mean, halfWidth float64) (bound float64, crossed bool) {
	if mean+halfWidth > c.high {
		return c.high, true
	}
	return c.low, mean-halfWidth < c.low
}

func (l *Ledger) whyNoBest(s *Summary) []string {
	o := l.plan.objective
	if s.Counts.Succeeded == 0 {
		return []string{"no point can be best, since every trial failed"}
	}
	if slices.ContainsFunc(s.Points, func(p Point) bool { return p.Feasible }) {
		where := "any point"
		if o.constraints != nil {
			where += " that meets the constraints"
		}
		return []string{fmt.Sprintf("no point can be best, since %s has no value at %s: a mean of nothing never wins", o.name, where)}
	}
	reasons := []string{"no point meets the objective's constraints"}
	var empty []string
	for _, c := range o.constraints {
		if slices.Contains(s.Metrics, c.metric) && !slices.ContainsFunc(l.points, func(p pointState) bool { return len(p.values(l.columns[c.metric])) > 0 }) {
			empty = append(empty, c.metric)
		}
	}
	if empty != nil {
		reasons = append(reasons, fmt.Sprintf("no point has a value for %s: a mean of nothing never meets a constraint", joinFirst(distinct(empty), ", ")))
	}
	return reasons
}

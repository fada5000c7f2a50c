package sweep

import (
	"cmp"
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/city"
	"chargesim.dev/chargesim/workers/internal/siting"
	"chargesim.dev/chargesim/workers/metrics"
)

// Summary is everything that a Sweep found. Only Counts.Reused depends on how it was run.
type Summary struct {
	EngineVersion string `json:"engineVersion"`
	// Digest is empty until every trial has a record.
	Digest string `json:"digest,omitempty"`
	Axes   []Axis `json:"axes,omitempty"`
	// Metrics names each metric that any trial has, in the order of metrics.Definitions.
	Metrics []string `json:"metrics,omitempty"`
	// Judged names the metrics of the objective, its constraints, the precision rule and the trade-offs.
	Judged   []string  `json:"judged,omitempty"`
	Points   []Point   `json:"points"`
	Baseline *Baseline `json:"baseline,omitempty"`
	// Best is the position of the point that meets the objective, if one does.
	Best     *int                 `json:"best,omitempty"`
	Counts   v1alpha1.TrialCounts `json:"counts"`
	Inputs   []city.Input         `json:"inputs,omitempty"`
	Warnings []string             `json:"warnings,omitempty"`
	// Alerts say why Best cannot be taken at face value, or why there is none. They also head Warnings.
	Alerts []string `json:"alerts,omitempty"`
	// Siting is set once a search for sites has ended. The points are then the winning layout and its rivals, on fresh
	// seeds.
	Siting *siting.Report `json:"siting,omitempty"`
}

// Point is the result at one combination of axis values.
type Point struct {
	// Choices has the position of its value on each axis.
	Choices []int `json:"choices"`
	// Replications counts the trials that succeeded.
	Replications int `json:"replications"`
	// Estimates has one entry for each of the summary's metrics.
	Estimates []Estimate `json:"estimates"`
	// Differences are this point less its baseline, paired over the Pairs replications that both have.
	// The baseline's own points have none.
	Differences []Estimate `json:"differences,omitempty"`
	Pairs       int        `json:"pairs,omitempty"`
	// Feasible says that the sweep has an objective, and the point meets its constraints.
	Feasible bool    `json:"feasible,omitempty"`
	Trials   []Trial `json:"trials"`
	// Alerts counts the replications that raised each kind of alert.
	Alerts map[metrics.AlertKind]int `json:"alerts,omitempty"`
}

// Estimate is a mean and the half-width of its 95% interval, as decimal numbers. The mean is empty if there is no
// value, and the half-width if there are fewer than two values.
type Estimate struct {
	Mean      string `json:"mean,omitempty"`
	HalfWidth string `json:"halfWidth,omitempty"`
}

// Trial is the result of one replication.
type Trial struct {
	Replication int    `json:"replication"`
	Seed        int64  `json:"seed"`
	Digest      string `json:"digest,omitempty"`
	Failure     string `json:"failure,omitempty"`
	// Values has each of the summary's metrics, joined by commas to keep a million trials small.
	Values string `json:"values"`
}

// Summary returns the statistics of the records so far.
func (l *Ledger) Summary() *Summary {
	if l.search != nil {
		return l.search.summary()
	}
	return l.summaryBy(func(s *Summary) {
		s.judge(l.plan.objective)
		s.Alerts = l.caveats(s)
	})
}

// summaryBy returns the summary. Once every trial has a record, it calls judge to set the best point and the alerts.
func (l *Ledger) summaryBy(judge func(*Summary)) *Summary {
	s := &Summary{
		EngineVersion: metrics.EngineVersion,
		Axes:          l.plan.axes,
		Metrics:       l.metricNames(),
		Judged:        l.plan.judged(),
		Points:        make([]Point, len(l.points)),
		Baseline:      l.plan.baseline,
		Counts:        l.counts,
		Warnings:      slices.Clone(l.plan.warnings),
	}
	columns := make([]int, len(s.Metrics))
	for i, name := range s.Metrics {
		columns[i] = l.columns[name]
	}
	for point := range s.Points {
		s.Points[point] = l.summarize(point, columns)
		l.compare(point, columns, &s.Points[point])
	}
	if l.Done() {
		judge(s)
		rare := l.rareElsewhere(s)
		if l.plan.objective == nil { // The precision rule alone vouches for every point.
			s.Alerts, rare = append(s.Alerts, rare...), nil
		}
		s.Warnings = slices.Concat(s.Alerts, s.alertsElsewhere(), rare, l.gaps(s), s.Warnings)
		l.warnOfPrecision(s)
		s.setDigest()
	}
	l.gatherNotes(s)
	return s
}

// SortedMetrics returns the keys of a map in the order of metrics.Definitions, and unknown ones last.
func SortedMetrics[V any](byName map[string]V) []string {
	rank := func(name string) uint {
		return uint(slices.IndexFunc(metrics.Definitions, func(d metrics.Definition) bool { return d.Name == name }))
	}
	return slices.SortedFunc(maps.Keys(byName), func(a, b string) int {
		return cmp.Or(cmp.Compare(rank(a), rank(b)), cmp.Compare(a, b))
	})
}

// metricNames returns the metrics of the due trials, and ignores records of trials that never became due. A metric that
// is always a mean over no values keeps its column.
func (l *Ledger) metricNames() []string {
	return slices.DeleteFunc(SortedMetrics(l.columns), func(name string) bool {
		column := l.columns[name]
		return !slices.ContainsFunc(l.points, func(s pointState) bool { return len(s.values(column)) > 0 || s.undefined(column) > 0 })
	})
}

func (r *rules) judged() []string { return distinct(append(r.decisive(), r.drawn...)) }

// decisive names the metrics of the objective, its constraints and the precision rule.
func (r *rules) decisive() []string {
	var names []string
	if r.objective != nil {
		names = r.objective.metrics()
	}
	if r.precision != nil {
		names = append(names, r.precision.metric)
	}
	return distinct(names)
}

func (l *Ledger) summarize(point int, columns []int) Point {
	state := &l.points[point]
	p := Point{Choices: l.plan.points[point], Estimates: make([]Estimate, len(columns))}
	for i, column := range columns {
		p.Estimates[i] = estimate(state.values(column))
	}
	cells := make([]string, len(columns))
	for replication := range state.due {
		o := state.outcome(replication)
		if o == nil {
			continue
		}
		if o.failure == "" {
			p.Replications++
		}
		for _, kind := range o.alerts {
			if p.Alerts == nil {
				p.Alerts = map[metrics.AlertKind]int{}
			}
			p.Alerts[kind]++
		}
		for i, column := range columns {
			cells[i] = ""
			if value := state.value(replication, column); !math.IsNaN(value) {
				cells[i] = strconv.FormatFloat(value, 'f', -1, 64)
			}
		}
		p.Trials = append(p.Trials, Trial{
			Replication: replication, Seed: l.plan.seeds[point] + int64(replication),
			Digest: o.digest, Failure: o.failure, Values: strings.Join(cells, ","),
		})
	}
	return p
}

// compare sets a point's paired differences. Each replication is paired with the baseline's replication of the same
// number, which had the same drivers.
func (l *Ledger) compare(point int, columns []int, p *Point) {
	baseline := l.plan.baseline
	if baseline == nil || p.Choices[baseline.Axis] == baseline.Choice {
		return
	}
	choices := slices.Clone(p.Choices)
	choices[baseline.Axis] = baseline.Choice
	partner, _ := slices.BinarySearchFunc(l.plan.points, choices, slices.Compare)
	for _, column := range columns {
		difference, pairs := l.difference(point, partner, column)
		p.Differences, p.Pairs = append(p.Differences, difference), max(p.Pairs, pairs)
	}
}

func (l *Ledger) difference(point, partner, column int) (_ Estimate, pairs int) {
	ours, theirs := &l.points[point], &l.points[partner]
	differences := make([]float64, ours.due)
	for replication := range differences {
		differences[replication] = ours.value(replication, column) - theirs.value(replication, column)
	}
	differences = slices.DeleteFunc(differences, math.IsNaN)
	return estimate(differences), len(differences)
}

func estimate(values []float64) Estimate {
	if len(values) == 0 {
		return Estimate{}
	}
	mean, halfWidth := meanAndHalfWidth(values)
	if math.IsNaN(halfWidth) {
		return Estimate{Mean: formatNumber(mean)}
	}
	return Estimate{Mean: formatNumber(mean), HalfWidth: formatNumber(halfWidth)}
}

// Numbers returns the mean and the half-width, each NaN if it is empty.
func (e Estimate) Numbers() (mean, halfWidth float64) {
	parse := func(text string) float64 {
		if value, err := strconv.ParseFloat(text, 64); err == nil {
			return value
		}
		return math.NaN()
	}
	return parse(e.Mean), parse(e.HalfWidth)
}

// Estimate returns a metric at a point. It is empty if the point lacks that metric.
func (s *Summary) Estimate(point int, metric string) Estimate {
	if i := slices.Index(s.Metrics, metric); i >= 0 {
		return s.Points[point].Estimates[i]
	}
	return Estimate{}
}

// Labels returns the value of each axis at a point.
func (s *Summary) Labels(point int) []string {
	labels := make([]string, len(s.Axes))
	for i, choice := range s.Points[point].Choices {
		labels[i] = s.Axes[i].Labels[choice]
	}
	return labels
}

// Describe names a point in messages.
func (s *Summary) Describe(point int) string { return describe(s.Axes, s.Points[point].Choices) }

// setDigest sets the digest. The wording of a failure is left out, since it may name a pod or a path.
func (s *Summary) setDigest() {
	hash := sha256.New()
	fmt.Fprintf(hash, "%q\n", s.EngineVersion)
	for point, p := range s.Points {
		fmt.Fprintf(hash, "%q\n", s.Labels(point))
		for _, trial := range p.Trials {
			fmt.Fprintf(hash, "%d %q\n", trial.Replication, trial.Digest)
		}
	}
	s.Digest = "sha256:" + hex.EncodeToString(hash.Sum(nil))
}

// distinct keeps the first of each name.
func distinct(names []string) []string {
	var kept []string
	for _, name := range names {
		if !slices.Contains(kept, name) {
			kept = append(kept, name)
		}
	}
	return kept
}

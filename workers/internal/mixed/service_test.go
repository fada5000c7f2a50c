package mixed

import (
	"math"
	"slices"
	"testing"

	"chargesim.dev/chargesim/workers/metrics"
	"chargesim.dev/chargesim/workers/model"
	"chargesim.dev/chargesim/workers/prepare"
	"chargesim.dev/chargesim/workers/simulate"
)

// figure is a figure of service.
type figure struct {
	name string
	// metrics add up to the figure. sign is 1 if more is better, and otherwise -1.
	metrics []string
	sign    float64
	// A difference counts if it is over least, and over the share relative of the figure.
	least, relative float64
}

// The names of the figures.
const (
	served     = "driversServedShare"
	demandMet  = "demandMetShare"
	unmetShare = "unmetShare"
	lostHours  = "lostHours"
	leftOut    = "unserved and stranded"
	meanQueue  = "meanQueueSeconds"
)

var figures = []figure{
	{served, []string{served}, 1, 0.01, 0},
	{demandMet, []string{demandMet}, 1, 0.01, 0},
	{unmetShare, []string{unmetShare}, -1, 0.01, 0},
	{lostHours, []string{lostHours}, -1, 0.02, 0.01},
	{leftOut, []string{"unserved", "stranded"}, -1, 0, 0.01},
	{meanQueue, []string{meanQueue}, -1, 5, 0.01},
}

func (f *figure) of(result *metrics.Result) (value float64) {
	for _, name := range f.metrics {
		if slices.Contains(result.Undefined, name) {
			return math.NaN()
		}
		value += count(result, name)
	}
	return value
}

// worse says whether the figure is worse in one result than in another. It is not if either has no value.
func (f *figure) worse(result, than *metrics.Result) bool {
	return f.sign*(f.of(than)-f.of(result)) > max(f.least, f.relative*f.of(than))
}

// Any change sends drivers down other paths, so one pair of runs proves nothing. A figure is worse beyond noise if it is
// worse with most seeds. Wald's sequential test weighs "with nine seeds in ten" against "with half of them", and drops a
// figure as soon as the evidence is against it. For a figure that is worse with at most half of the seeds, the chance
// that the odds ever reach oddsToFail is below 1 in oddsToFail. That takes at least 28 pairs of runs.
const (
	oddsIfWorse, oddsIfNot = 0.9 / 0.5, 0.1 / 0.5
	oddsToFail             = 1e7
)

// Each scenario gets one change, of those that apply to it.
func TestMoreIsNeverWorseAndDeadIsNeverBetter(t *testing.T) {
	pairs, excused := 0, map[string]int{}
	eachScenario(t, 50, func(t *testing.T, seed uint64, s Scenario) {
		c, found := changed(s, seed)
		if !found {
			t.Skip("no change applies")
		}
		must(t, c.after.Spec.Validate("spec"))
		preparer, odds := prepare.New(s.open, nil), map[*figure]float64{}
		for i := range figures {
			odds[&figures[i]] = 1
		}
		for ; len(odds) > 0; pairs++ {
			p := pair{c, t, runNextSeed(t, preparer, c.before), runNextSeed(t, preparer, c.after)}
			for f := range odds {
				worse, better := p.ranked()
				if !f.worse(better, worse) {
					odds[f] *= oddsIfNot
				} else if reason := p.excuse(f.name); reason != "" {
					odds[f] *= oddsIfNot
					excused[reason]++
				} else {
					odds[f] *= oddsIfWorse
				}
				if odds[f] >= oddsToFail {
					t.Errorf("with %s, %s goes the wrong way with most seeds, such as from %v to %v in\n%s", c.name, f.name, f.of(p.was), f.of(p.is), c.after)
				}
				if odds[f] <= 1 || odds[f] >= oddsToFail {
					delete(odds, f)
				}
			}
		}
	})
	t.Logf("%d pairs of runs, with %d figures each", pairs, len(figures))
	for _, e := range exceptions {
		t.Logf("%d were excused because %s", excused[e.reason], e.reason)
	}
}

// runNextSeed moves a scenario on to its next seed, and runs it.
func runNextSeed(t *testing.T, preparer *prepare.Preparer, s Scenario) *metrics.Result {
	s.Spec.Seed++
	s.Spec.Output.Stops = false
	c, err := preparer.City(t.Context(), s.Spec)
	must(t, err)
	m, err := model.New(s.Spec, c)
	must(t, err)
	result, err := simulate.Whole(t.Context(), m, 1, nil)
	must(t, err)
	return result
}

package sweep

import (
	"cmp"
	"math"
	"slices"

	"chargesim.dev/chargesim/workers/internal/siting"
)

// keptForOrder returns the trials that the rounds leave for ordering the best layout's sites. It is 0 if that would take
// over a tenth of all trials.
func (s *search) keptForOrder() int {
	if s.best == nil || s.exhaustive {
		return 0
	}
	sites := len(s.best.layout.Builds)
	if trials := max(sites*(sites+1)/2-1, 0) * s.plan.firstReplications; trials <= s.maxTrials/10 {
		return trials
	}
	return 0
}

// settleOrder finds the order in which to build the winner's sites. Each step simulates every site that is left beside
// those before it, and takes the one that adds most for its cost. When the trials run out, the location model orders the rest.
func (s *search) settleOrder() {
	for len(s.order) < len(s.best.layout.Builds)-1 {
		var missing []siting.Layout
		var next siting.Build
		var most *gain
		for _, b := range s.best.layout.Builds {
			if slices.Contains(s.order, b) {
				continue
			}
			layout := layoutOf(s.order, b)
			if v := s.known(layout); v == nil {
				missing = append(missing, layout)
			} else if g := s.gainOf(b, s.known(layoutOf(s.order)), v); most == nil || g.compare(most) > 0 {
				next, most = b, &g
			}
		}
		if len(missing) > s.room(0) {
			break
		}
		if missing != nil {
			s.start(judging(missing, 0, s.plan.firstReplications), s.noteParts)
			return
		}
		s.order = append(s.order, next)
	}
	s.describe()
}

func (s *search) noteParts() {
	for first := s.batch; first < len(s.briefs); first += s.plan.firstReplications {
		s.parts = append(s.parts, s.evaluate(first))
	}
	s.settleOrder()
}

func layoutOf(builds []siting.Build, more ...siting.Build) siting.Layout {
	return siting.Layout{Builds: slices.Sorted(slices.Values(slices.Concat(builds, more)))}
}

// known returns how a layout did on the search's own seeds, or nil if it has not been simulated.
func (s *search) known(layout siting.Layout) *evaluation {
	for _, list := range [][]evaluation{s.tried, s.parts} {
		if i := slices.IndexFunc(list, func(v evaluation) bool { return slices.Equal(v.layout.Builds, layout.Builds) }); i >= 0 {
			return &list[i]
		}
	}
	return nil
}

// gain is by how much one more site lowers a layout's violation and its score, and what the site costs.
type gain struct{ violation, score, cost float64 }

// gainOf returns what a build adds. If the layout before it has no value, costs are ignored and the best result wins.
func (s *search) gainOf(b siting.Build, before, after *evaluation) gain {
	if before == nil || math.IsInf(before.score, 0) || math.IsInf(after.score, 0) {
		return gain{-after.violation, -after.score, 1}
	}
	g := gain{before.violation - after.violation, before.score - after.score, float64(s.spec.Siting.Options[b.Option()].Cost.Value())}
	if s.plan.objective.name == costObjective {
		g.score = 0
	}
	return g
}

// compare prefers the greater gain for the money, and of two that are equal in that, the greater gain.
func (g gain) compare(other *gain) int {
	perCost := func(ours, theirs float64) int {
		const rounding = 1e-9
		if ours, theirs = ours/g.cost, theirs/other.cost; math.Abs(ours-theirs) < rounding*math.Abs(ours) {
			return 0
		}
		return cmp.Compare(ours, theirs)
	}
	return cmp.Or(perCost(g.violation, other.violation), perCost(g.score, other.score),
		cmp.Compare(g.violation, other.violation), cmp.Compare(g.score, other.score))
}

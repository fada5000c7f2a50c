package sweep

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"chargesim.dev/chargesim/workers/internal/notation"
	"chargesim.dev/chargesim/workers/internal/siting"
)

// whyNothing explains a winner that builds nothing, from the search's own seeds.
func (s *search) whyNothing() string {
	const opening = "the search builds nothing, since "
	o := s.plan.objective
	if o.name == costObjective {
		var figures []string
		for _, c := range o.constraints {
			figures = append(figures, c.metric+" "+threeDigits(s.mean(s.best.first, c.metric)))
		}
		return fmt.Sprintf(opening+"the constraints are already met, with %s: tighten them, or add the demand that you expect", joinFirst(distinct(figures), ", "))
	}
	rivals := slices.DeleteFunc(slices.Clone(s.tried), func(v evaluation) bool { return v.cost == 0 })
	if len(rivals) == 0 {
		return opening + "it found no other layout to try: give more candidates, or raise maxTrials"
	}
	rival := slices.MinFunc(rivals, func(a, b evaluation) int {
		a.violation, b.violation = 0, 0
		return a.compare(&b)
	})
	ours, theirs := threeDigits(s.mean(s.best.first, o.name)), threeDigits(s.mean(rival.first, o.name))
	figures := fmt.Sprintf("%s is %s with nothing built, and %s with the best other layout, which costs %s", o.name, ours, theirs, siting.Money(rival.cost))
	if rival.score < s.best.score {
		return opening + "each layout that does better misses a constraint: " + figures + "; relax the constraints, or give other options"
	}
	if walks := s.blameWalks(); walks != "" {
		return opening + walks
	}
	var differences []float64
	for k := range s.plan.firstReplications {
		if difference := s.value(rival.first+k, o.name) - s.value(s.best.first+k, o.name); !math.IsNaN(difference) {
			differences = append(differences, difference)
		}
	}
	switch mean, halfWidth := estimate(differences).Numbers(); {
	case !slices.ContainsFunc(rivals, func(v evaluation) bool { return v.score != s.best.score }):
		return fmt.Sprintf(opening+"%s is %s with each of the %d layouts tried, as without: nothing is left to gain, or the options and candidates do not reach the drivers",
			o.name, ours, len(rivals))
	case halfWidth > 0 && math.Abs(mean) <= halfWidth:
		return fmt.Sprintf(opening+"no layout was better beyond noise: %s, a difference of %s; raise replications or the duration", figures, notation.Interval(mean, halfWidth))
	}
	return opening + "no layout that was tried does better: " + figures + "; check that the objective counts what building gains"
}

// blameWalks explains why the layout that serves most drivers loses no fewer hours than building nothing. It returns ""
// unless the objective is lostHours, and that layout would win but for its walks.
func (s *search) blameWalks() string {
	const lost, served = "lostHours", "driversServedShare"
	nothing := s.known(siting.Layout{})
	if o := s.plan.objective; o.name != lost || o.maximize || nothing == nil {
		return ""
	}
	most := nothing.first
	for _, v := range s.tried {
		if s.mean(v.first, served) > s.mean(most, served) {
			most = v.first
		}
	}
	walks := func(first int) float64 {
		const secondsPerHour = 3600
		if stops := s.mean(first, "parkedStops"); stops > 0 {
			return stops * s.mean(first, "meanWalkSeconds") / secondsPerHour
		}
		return 0
	}
	if rise := s.mean(most, lost) - s.mean(nothing.first, lost); !(rise >= 0 && walks(most)-walks(nothing.first) > rise) {
		return ""
	}
	return fmt.Sprintf("the walks to the chargers take longer than the detours that they save: lostHours is %s with nothing built, where %.0f%% of the drivers in need "+
		"are not served, and %s with a layout that leaves %.0f%%; maximize driversServedShare instead, or raise chargeParked.lostIfUnmet",
		threeDigits(s.mean(nothing.first, lost)), 100*(1-s.mean(nothing.first, served)), threeDigits(s.mean(most, lost)), 100*(1-s.mean(most, served)))
}

// threeDigits writes a number to three digits, but keeps all of its whole part.
func threeDigits(value float64) string {
	switch {
	case math.IsNaN(value):
		return "without a value"
	case math.Abs(value) >= 100:
		return strconv.FormatFloat(value, 'f', 0, 64)
	}
	return strconv.FormatFloat(value, 'g', 3, 64)
}

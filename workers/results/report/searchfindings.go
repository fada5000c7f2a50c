package report

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"chargesim.dev/chargesim/workers/internal/notation"
	"chargesim.dev/chargesim/workers/internal/searchresult"
	"chargesim.dev/chargesim/workers/internal/siting"
	"chargesim.dev/chargesim/workers/sweep"
)

func (v searchView) findings() []string {
	findings := []string{v.whatToBuild()}
	if first := v.Layouts[0]; first.Value.Mean != "" {
		findings[0] += fmt.Sprintf(" On fresh seeds that gives %s of %s.", v.Measure, v.estimate(first.Value))
	}
	if v.Won && v.Constrained && !v.Layouts[0].Feasible {
		findings[0] += " It met the constraints on the search's own seeds, but misses them on the fresh ones."
	}
	if nothing, found := v.bestOfKind(siting.Nothing); found && len(v.Sites) > 0 {
		if len(v.Before.Stations) == 0 {
			findings = append(findings, "Building nothing leaves no station at all, so it is no fair comparison.")
		} else {
			findings = append(findings, v.against("Building nothing", nothing))
		}
	}
	if even, found := v.bestOfKind(siting.Even); found {
		name := fmt.Sprintf("The best even spread, %s × %s for %s,", count(even.Sites), strings.TrimPrefix(even.Label, "even "), costText(even.Cost))
		findings = append(findings, v.against(name, even))
	}
	return append(findings, v.Caveat())
}

func (v searchView) whatToBuild() string {
	if len(v.Sites) == 0 {
		return "No layout that was tried did better than building nothing."
	}
	built, enlarged := map[string]int{}, 0
	for _, site := range v.Sites {
		if built[site.Option]++; site.Enlarges {
			enlarged++
		}
	}
	var parts []string
	for _, option := range v.source.Spec.Siting.Options {
		if n := built[option.Name]; n > 0 {
			parts = append(parts, count(n)+" × "+option.Name)
		}
	}
	verb := "Build"
	if !v.Won {
		verb = "The nearest miss builds"
	}
	text := fmt.Sprintf("%s at %s for %s: %s", verb, plural(len(v.Sites), "site"), costText(v.Layouts[0].Cost), strings.Join(parts, ", "))
	if enlarged > 0 {
		text += ", which enlarges " + plural(enlarged, "existing station")
	}
	return text + "."
}

// bestOfKind returns the best layout of a kind. It prefers layouts that meet the constraints, and then goes by the measure.
func (v searchView) bestOfKind(kind siting.Kind) (best searchresult.Layout, found bool) {
	rivals := slices.DeleteFunc(slices.Clone(v.Layouts), func(l searchresult.Layout) bool { return l.Kind != kind || l.Value.Mean == "" })
	if slices.ContainsFunc(rivals, func(l searchresult.Layout) bool { return l.Feasible }) {
		rivals = slices.DeleteFunc(rivals, func(l searchresult.Layout) bool { return !l.Feasible })
	}
	more := v.Maximize || v.ByCost() && v.Constrained && v.source.Spec.Objective.Constraints[0].AtMost == nil
	for _, l := range rivals {
		if !found || (number(l.Value.Mean) > number(best.Value.Mean)) == more {
			best, found = l, true
		}
	}
	return best, found
}

// against returns sentences that compare a rival with the first layout. name is the subject of the first sentence.
func (v searchView) against(name string, rival searchresult.Layout) string {
	text := name + " gives " + v.estimate(rival.Value)
	switch {
	case v.Constrained && !rival.Feasible:
		text += ", and misses the constraints"
	case v.Constrained:
		text += ", and meets the constraints"
	}
	lead, halfWidth := rival.Lead.Numbers()
	size := v.difference(sweep.Estimate{Mean: strings.TrimPrefix(rival.Lead.Mean, "-"), HalfWidth: rival.Lead.HalfWidth})
	switch {
	case math.IsNaN(lead):
		return text + "."
	case math.IsNaN(halfWidth):
		return fmt.Sprintf("%s. The gain over it is %s, from too few seeds to tell it from noise.", text, v.difference(rival.Lead))
	case rival.WithinNoise():
		return fmt.Sprintf("%s. The gain over it, %s with the same drivers, is within the noise: these runs do not show that either is better.", text, v.difference(rival.Lead))
	case lead < 0:
		return fmt.Sprintf("%s. That is better than the layout found, by %s with the same drivers.", text, size)
	}
	if value := number(rival.Value.Mean); value > 0 && v.unit.name != "%" { // A share of a share would be misread.
		return fmt.Sprintf("%s. The gain over it is %s with the same drivers, or %s.", text, size, amount(lead/value, "share"))
	}
	return fmt.Sprintf("%s. The gain over it is %s with the same drivers.", text, size)
}

func (v searchView) difference(e sweep.Estimate) string {
	return strings.Replace(v.estimate(e), "%", " percentage points", 1)
}

// estimate writes a value of the measure with its unit.
func (v searchView) estimate(e sweep.Estimate) string {
	u := unitFor(unitOf(v.Measure), math.Abs(number(e.Mean)))
	mean, halfWidth := scaled(e, u)
	if halfWidth == 0 {
		return u.show(number(e.Mean))
	}
	text := notation.Interval(mean, halfWidth)
	if u.name == "%" {
		return text + "%"
	}
	return strings.TrimSpace(text + " " + u.name)
}

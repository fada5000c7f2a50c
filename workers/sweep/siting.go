package sweep

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"

	"chargesim.dev/chargesim/api/invalid"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/internal/siting"
)

// costObjective is what a search may minimize in place of a metric.
const costObjective = "cost"

// searchRules say how a search for sites spends its trials.
type searchRules struct {
	spec      *v1alpha1.SweepSpec
	maxTrials int
	// fresh is the number of replications, on seeds that the search never used, for the winner and for each rival.
	// stages is how many of the rivals are partial builds of the winner.
	fresh, stages int
}

// reserved returns the number of trials that are kept for after the rounds: two that describe the city before and
// after, and the replications on fresh seeds.
func (r *searchRules) reserved() int { return 2 + r.fresh*(2+len(r.spec.Siting.Options)+r.stages) }

// readSiting checks a search, and gives the design a template with one station of each option.
func (d *Design) readSiting(spec *v1alpha1.SweepSpec) error {
	const defaultTrials, usualFresh, stages, leastWithStages = 200, 10, 3, 4
	if err := errors.Join(checkAlone(spec), checkOptions(spec)); err != nil {
		return err
	}
	r := &searchRules{spec: spec, maxTrials: int(cmp.Or(spec.Siting.MaxTrials, defaultTrials)), fresh: 2}
	replications := max(int(spec.Replications), 1)
	// The smallest search has one proposing trial, and evaluates its layout and the empty layout.
	least := 1 + 2*replications + r.reserved()
	if r.maxTrials < least {
		return invalid.Field("spec.siting.maxTrials", "must be at least %d, to try one layout and then judge it afresh", least)
	}
	// A third of the trials may go on fresh seeds. Stages are added only if each layout still gets enough replications
	// for a narrow interval.
	if r.maxTrials/3/(2+len(spec.Siting.Options)+stages) >= leastWithStages {
		r.stages = stages
	}
	r.fresh = max(min(r.maxTrials/3/(2+len(spec.Siting.Options)+r.stages), max(replications, usualFresh)), r.fresh)
	for r.maxTrials < 1+2*replications+r.reserved() {
		if r.fresh == 2 {
			r.stages = 0
		}
		r.fresh = max(r.fresh-1, 2)
	}
	template := v1alpha1.Template{Model: *siting.WithEachOption(&spec.Template.Model, spec.Siting), Execution: spec.Template.Execution}
	template.Execution.Shards = 0 // Each trial runs in one pod.
	d.search = r
	d.template, _ = json.Marshal(&template) // NewDesign has already encoded the spec's template.
	return nil
}

func checkAlone(spec *v1alpha1.SweepSpec) error {
	switch {
	case spec.Axes != nil || spec.Sample != nil || spec.Precision != nil || spec.Baseline != nil:
		return invalid.Field("spec.siting", "chooses its own points, so it does not go with axes, sample, precision or baseline: leave those out")
	case spec.Objective == nil:
		return invalid.Field("spec.objective", "is required with siting, such as {minimize: lostHours}")
	case spec.Objective.Maximize == costObjective || spec.Objective.Minimize == costObjective && spec.Objective.Constraints == nil:
		return invalid.Field("spec.objective", "cost can only be minimized, and under constraints, since building nothing is cheapest")
	case len(spec.Template.Fleets) == 0 && !slices.ContainsFunc(spec.Template.Arrivals, func(a v1alpha1.Arrivals) bool { return a.Station == "" }):
		return invalid.Field("spec.template", "needs fleets, or arrivals without a station: other drivers would never use a new one")
	}
	return nil
}

func checkOptions(spec *v1alpha1.SweepSpec) error {
	options := spec.Siting.Options
	if len(options) == 0 {
		return invalid.Field("spec.siting.options", "needs at least one")
	}
	for i, option := range options {
		field := fmt.Sprintf("spec.siting.options[%d]", i)
		switch {
		case slices.ContainsFunc(options[:i], func(other v1alpha1.BuildOption) bool { return other.Name == option.Name }):
			return invalid.Field(field+".name", "names must differ, but %q is used twice", option.Name)
		case option.Cost.Value() == 0:
			return invalid.Field(field+".cost", "must be more than zero")
		case option.Like != "" && spec.Template.StationGroup(option.Like) < 0:
			return invalid.Field(field+".like", "no entry in the template's stations is named %q", option.Like)
		}
	}
	cheapest := slices.MinFunc(options, func(a, b v1alpha1.BuildOption) int { return cmp.Compare(a.Cost.Value(), b.Cost.Value()) })
	if spec.Siting.Budget.Value() < cheapest.Cost.Value() {
		return invalid.Field("spec.siting.budget", "%s buys nothing, since the cheapest option, %s, costs %s: raise it", spec.Siting.Budget, cheapest.Name, cheapest.Cost)
	}
	return nil
}

// blameOptions moves an error from the template's stand-in station for an option to that option in spec.siting, and an
// error in a siting field to spec.siting. It returns nil for any other error.
func (r *searchRules) blameOptions(problem *invalid.Error) error {
	for i := range r.spec.Siting.Options {
		if rest, found := strings.CutPrefix(problem.Field, fmt.Sprintf("%sstations[%d]", templateField, len(r.spec.Template.Stations)+i)); found {
			return &invalid.Error{Field: fmt.Sprintf("spec.siting.options[%d]%s", i, rest), Err: problem.Err}
		}
	}
	if rest, found := strings.CutPrefix(problem.Field, templateField+"siting"); found {
		return &invalid.Error{Field: "spec.siting" + rest, Err: problem.Err}
	}
	return nil
}

// Siting returns the Sweep if it is a search for sites, or else nil. The trials of a search need their briefs.
func (d *Design) Siting() *v1alpha1.SweepSpec {
	if d.search == nil {
		return nil
	}
	return d.search.spec
}

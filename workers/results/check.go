package results

import (
	"encoding/json"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"chargesim.dev/chargesim/workers/internal/siting"
	"chargesim.dev/chargesim/workers/metrics"
	"chargesim.dev/chargesim/workers/sweep"
)

// plainName admits the names of tables and files, which become names in the user's folder.
var plainName = regexp.MustCompile(`^[A-Za-z0-9][-._A-Za-z0-9]*$`)

// check makes sure that a decoded bundle has the shape that its readers index into.
func (b *Bundle) check() error {
	switch {
	case b.FormatVersion != FormatVersion:
		return errors.New("they have no format version")
	case (b.Scenario == nil) == (b.Sweep == nil):
		return errors.New("they must be of one Scenario or one Sweep")
	case b.Scenario != nil:
		return checkResult(&b.Scenario.Result)
	}
	if err := checkSummary(&b.Sweep.Summary); err != nil || b.Sweep.Summary.Siting == nil {
		return err
	}
	return checkSearch(b.Sweep)
}

func checkResult(result *metrics.Result) error {
	for name := range result.Files {
		if !plainName.MatchString(name) {
			return fmt.Errorf("%q is not a plain file name", name)
		}
	}
	for _, table := range result.Tables {
		if !plainName.MatchString(table.Name) {
			return fmt.Errorf("%q is not a plain table name", table.Name)
		}
		if slices.ContainsFunc(table.Rows, func(row []string) bool { return len(row) != len(table.Columns) }) {
			return fmt.Errorf("a row of table %s does not match its columns", table.Name)
		}
	}
	return nil
}

func checkSummary(s *sweep.Summary) error {
	has := func(i, length int) bool { return i >= 0 && i < length }
	ok := (s.Best == nil || has(*s.Best, len(s.Points))) &&
		(s.Baseline == nil || has(s.Baseline.Axis, len(s.Axes)) && has(s.Baseline.Choice, len(s.Axes[s.Baseline.Axis].Labels)))
	for _, name := range s.Metrics {
		ok = ok && plainName.MatchString(name)
	}
	for _, axis := range s.Axes {
		ok = ok && len(axis.Labels) > 0 && (axis.Numbers == nil || len(axis.Numbers) == len(axis.Labels))
	}
	for _, p := range s.Points {
		ok = ok && len(p.Choices) == len(s.Axes) && len(p.Estimates) == len(s.Metrics) &&
			(p.Differences == nil || len(p.Differences) == len(s.Metrics))
		for i, choice := range p.Choices {
			ok = ok && has(choice, len(s.Axes[i].Labels))
		}
		for _, trial := range p.Trials {
			ok = ok && strings.Count(trial.Values, ",") == max(len(s.Metrics)-1, 0)
		}
	}
	if !ok {
		return errors.New("the points do not match the axes and metrics")
	}
	return nil
}

var plainAmount = regexp.MustCompile(`^[0-9]+(\.[0-9]+)?$`)

func checkSearch(source *Sweep) error {
	s, report := &source.Summary, source.Summary.Siting
	switch {
	case source.Spec.Siting == nil || source.Spec.Objective == nil || !plainName.MatchString(report.Objective) || len(report.Rounds) == 0:
		return errors.New("the search lacks its options, its objective or its rounds")
	case len(s.Axes) != 1 || len(report.Points) == 0 || len(report.Points) != len(s.Points) ||
		report.Points[0].Kind != siting.Winner || s.Best != nil && *s.Best != 0:
		return errors.New("the search's layouts do not match the points")
	case len(report.Sites) != report.Points[0].Sites ||
		slices.ContainsFunc(report.Sites, func(site siting.Site) bool { return !plainAmount.MatchString(site.Cost) }):
		return errors.New("the search's sites do not match its winner")
	case len(report.Roads) > 0 && json.Unmarshal(report.Roads, new(Drawing)) != nil:
		return errors.New("the search's roads are not a drawing")
	}
	return nil
}

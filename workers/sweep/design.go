// Package sweep turns a Sweep into trials, and the records of its trials into statistics. It touches no
// file, network, clock or goroutine, so a laptop and a cluster reach the same bytes through it.
package sweep

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync/atomic"

	"chargesim.dev/chargesim/api/invalid"
	"chargesim.dev/chargesim/api/limits"
	"chargesim.dev/chargesim/api/manifest"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/internal/bounded"
)

// Design is the points and trials of a Sweep. A trial is one replication of one point, and is known by
// its index. It is safe for concurrent use.
type Design struct {
	template json.RawMessage
	axes     []Axis
	// points holds the position of each point's value on each axis, in ascending order.
	points [][]int
	rules
	// search is nil unless the Sweep is a search for sites. The design then has one point, whose template has a station
	// of each option.
	search   *searchRules
	warnings []string
	// recent caches validated points, so that the replications of a point do not each validate it again.
	recent [64]atomic.Pointer[validPoint]
}

type validPoint struct {
	point    int
	template *v1alpha1.Template
}

// NewDesign checks the axes and rules of a Sweep, but not each point. New checks the points too.
func NewDesign(spec *v1alpha1.SweepSpec) (*Design, error) {
	template, err := json.Marshal(&spec.Template)
	if err != nil {
		return nil, invalid.Field("spec.template", "%w", err)
	}
	d := &Design{template: template}
	if spec.Siting != nil {
		if err := d.readSiting(spec); err != nil {
			return nil, err
		}
	}
	var problems []error
	for i := range spec.Axes {
		field := fmt.Sprintf("spec.axes[%d]", i)
		axis, err := newAxis(&spec.Axes[i], field)
		problems = append(problems, err, d.checkName(spec.Axes[i].Name, field+".name"))
		d.axes = append(d.axes, axis)
	}
	if err := errors.Join(problems...); err != nil {
		return nil, err
	}
	if err := errors.Join(d.checkOverlap(spec), d.readRules(spec)); err != nil {
		return nil, err
	}
	if err := d.choosePoints(spec.Sample); err != nil {
		return nil, err
	}
	if d.MaxTrials() > limits.Trials {
		field := "spec.replications"
		if d.precision != nil {
			field = "spec.precision.maxReplications"
		}
		return nil, invalid.Field(field, "%d points × %d replications is over the limit of %d trials",
			len(d.points), d.mostReplications, limits.Trials)
	}
	return d, nil
}

// checkOverlap refuses an axis whose every value a later axis would overwrite.
func (d *Design) checkOverlap(spec *v1alpha1.SweepSpec) error {
	changed := make([][]string, len(d.axes))
	for i, axis := range d.axes {
		if spec.Axes[i].Path == "" {
			continue
		}
		_, changed[i], _ = axis.edits[0][0].apply(d.template) // Point reports a path that leads nowhere.
		for j, earlier := range changed[:i] {
			survives := func(field string) bool {
				return !slices.ContainsFunc(changed[i], func(parent string) bool { return within(field, parent) })
			}
			if len(earlier) > 0 && !slices.ContainsFunc(earlier, survives) {
				return invalid.Field(fmt.Sprintf("spec.axes[%d].path", i),
					"overwrites what axis %s sets: remove one of them, or list this one first", d.axes[j].Name)
			}
		}
	}
	return nil
}

func (d *Design) choosePoints(sample *v1alpha1.Sample) error {
	// A sample keeps every value of the baseline's axis, so that every point has a baseline point to be compared with.
	sizes, whole, combinations := make([]int, len(d.axes)), 1, 1
	for i, axis := range d.axes {
		sizes[i] = len(axis.Labels)
		if sample != nil && d.baseline != nil && d.baseline.Axis == i {
			sizes[i], whole = 1, sizes[i]
		}
		combinations = min(combinations*sizes[i], limits.Points+1)
	}
	switch {
	case sample == nil && combinations > limits.Points:
		return invalid.Field("spec.axes", "make more than %d points: use fewer values, or set sample.points", limits.Points)
	case sample != nil && (sample.Points < 1 || min(int(sample.Points), combinations)*whole > limits.Points):
		return invalid.Field("spec.sample.points", "must be from 1 to %d", limits.Points/whole)
	case sample == nil || int(sample.Points) >= combinations:
		d.points = fullGrid(sizes)
	default:
		d.points = latinHypercube(sizes, int(sample.Points), sample.Seed)
	}
	if sample != nil && len(d.points) < int(sample.Points) {
		d.warnings = append(d.warnings, fmt.Sprintf("the sample has %d different points, not %d: the axes have too few values",
			len(d.points), sample.Points))
	}
	sampled := d.points
	for choice := 1; choice < whole; choice++ {
		for _, point := range sampled {
			point = slices.Clone(point)
			point[d.baseline.Axis] = choice
			d.points = append(d.points, point)
		}
	}
	slices.SortFunc(d.points, slices.Compare)
	return nil
}

// Points returns the number of points.
func (d *Design) Points() int { return len(d.points) }

// MaxTrials returns the number of trial indexes. A precision rule may leave some of them unused.
func (d *Design) MaxTrials() int {
	if d.search != nil {
		return d.search.maxTrials
	}
	return len(d.points) * d.mostReplications
}

// Split returns the point and the replication of a trial.
func (d *Design) Split(index int) (point, replication int) {
	return index / d.mostReplications, index % d.mostReplications
}

// Trial returns the scenario of a trial.
func (d *Design) Trial(index int) (*v1alpha1.Template, error) {
	if index < 0 || index >= len(d.points)*d.mostReplications {
		return nil, fmt.Errorf("the sweep has no trial %d", index)
	}
	point, replication := d.Split(index)
	template, err := d.Point(point)
	if err != nil {
		return nil, err
	}
	template.Seed += int64(replication)
	template.Output.Stops = false // A trial keeps only its metrics.
	return template, nil
}

// Point returns the validated template with the changes of one point, made in the order of the axes.
func (d *Design) Point(point int) (*v1alpha1.Template, error) {
	slot := &d.recent[point%len(d.recent)]
	if known := slot.Load(); known != nil && known.point == point {
		return known.template.DeepCopy(), nil
	}
	data, changes, err := d.edit(point)
	if err != nil {
		return nil, err
	}
	template, err := manifest.ParseTemplate(data)
	if err != nil {
		return nil, d.blame(point, changes, err)
	}
	slot.Store(&validPoint{point, template})
	return template.DeepCopy(), nil
}

// Blame moves a problem with a field below spec.template to the axis value or case that set the field
// at a point, if one did, and names the point.
func (d *Design) Blame(point int, problem error) error {
	_, changes, err := d.edit(point)
	if err != nil {
		return err
	}
	return d.blame(point, changes, problem)
}

func (d *Design) edit(point int) (data json.RawMessage, changes []change, err error) {
	data = d.template
	for i, choice := range d.points[point] {
		for _, e := range d.axes[i].edits[choice] {
			var fields []string
			if data, fields, err = e.apply(data); err != nil {
				return nil, nil, invalid.Field(e.field, "%w", err)
			}
			for _, field := range fields {
				changes = append(changes, change{templateField + field, e.field})
			}
		}
	}
	return data, changes, nil
}

const templateField = "spec.template."

// change is a field of the template that an axis changed. cause is the field in spec.axes that asked for the change.
type change struct{ field, cause string }

func (d *Design) blame(point int, changes []change, err error) error {
	if joined, ok := err.(interface{ Unwrap() []error }); ok {
		var problems []error
		for _, one := range joined.Unwrap() {
			problems = append(problems, d.blame(point, changes, one))
		}
		return errors.Join(problems...)
	}
	problem, ok := errors.AsType[*invalid.Error](err)
	if ok && d.search != nil {
		return cmp.Or(d.search.blameOptions(problem), err)
	}
	if !ok || len(d.axes) == 0 {
		return err
	}
	for _, c := range slices.Backward(changes) {
		if within(problem.Field, c.field) || within(c.field, problem.Field) {
			return invalid.Field(c.cause, "%s: %w (at %s)",
				strings.TrimPrefix(problem.Field, templateField), problem.Err, d.DescribePoint(point))
		}
	}
	return invalid.Field(problem.Field, "%w (at %s)", problem.Err, d.DescribePoint(point))
}

// DescribePoint names a point in messages.
func (d *Design) DescribePoint(point int) string { return describe(d.axes, d.points[point]) }

func describe(axes []Axis, choices []int) string {
	parts := make([]string, len(axes))
	for i, axis := range axes {
		parts[i] = axis.Name + "=" + bounded.Text(axis.Labels[choices[i]], labelBytes)
	}
	return strings.Join(parts, ", ")
}

func describeTrial(axes []Axis, choices []int, replication int) string {
	return strings.TrimPrefix(fmt.Sprintf("%s, replication %d", describe(axes, choices), replication), ", ")
}

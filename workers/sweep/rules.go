package sweep

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"k8s.io/apimachinery/pkg/util/intstr"

	"chargesim.dev/chargesim/api/invalid"
	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/metrics"
)

// Names of the columns that tables hold beside the axes and metrics.
const (
	// IntervalSuffix follows a metric's name to name the half-width of its 95% interval.
	IntervalSuffix     = "CI95"
	ReplicationsColumn = "replications"
	ReplicationColumn  = "replication"
	SeedColumn         = "trialSeed"
	DigestColumn       = "digest"
	FailureColumn      = "failure"
)

// startingReplications is the default size of a precision rule's first round. With fewer replications, a few values
// that happen to lie close together would often stop the rule too soon.
const startingReplications = 5

// rules are the parts of a Sweep that say how often to run a point and how to judge it.
type rules struct {
	firstReplications, mostReplications int

	precision *precision
	baseline  *Baseline
	objective *objective
	// drawn names the metrics of the trade-offs.
	drawn []string
}

type precision struct {
	metric string
	within float64
}

// Baseline identifies the axis value that other points are compared with, by the index of the axis and of the value.
type Baseline struct {
	Axis   int `json:"axis"`
	Choice int `json:"choice"`
}

type objective struct {
	// name is a metric's name if axis is negative. Otherwise the objective is the value of the axis with that index.
	name        string
	axis        int
	maximize    bool
	constraints []constraint
}

type constraint struct {
	metric    string
	low, high float64
}

func (d *Design) axisNamed(name string) int {
	return slices.IndexFunc(d.axes, func(a Axis) bool { return a.Name == name })
}

// checkName keeps the headings of every table distinct.
func (d *Design) checkName(name, field string) error {
	_, isMetric := Define(strings.TrimSuffix(name, IntervalSuffix))
	switch {
	case d.axisNamed(name) >= 0:
		return invalid.Field(field, "names must differ, but %s is used twice", name)
	case isMetric || slices.Contains([]string{ReplicationsColumn, ReplicationColumn, SeedColumn, DigestColumn, FailureColumn}, name):
		return invalid.Field(field, "%s already heads a column of the results: choose another name", name)
	}
	return nil
}

// Define returns the definition of a metric. For an unknown metric, the definition has only the name.
func Define(metric string) (definition metrics.Definition, known bool) {
	if i := slices.IndexFunc(metrics.Definitions, func(d metrics.Definition) bool { return d.Name == metric }); i >= 0 {
		return metrics.Definitions[i], true
	}
	return metrics.Definition{Name: metric}, false
}

func checkMetric(name, field string) error {
	if _, known := Define(name); known {
		return nil
	}
	var all, similar []string
	for _, definition := range metrics.Definitions {
		all = append(all, definition.Name)
		if strings.Contains(strings.ToLower(definition.Name), strings.ToLower(name)) {
			similar = append(similar, definition.Name)
		}
	}
	if similar != nil {
		return invalid.Field(field, "unknown metric %q: did you mean %s?", name, strings.Join(similar, " or "))
	}
	return invalid.Field(field, "unknown metric %q: choose from %s", name, listed(all))
}

func (d *Design) readRules(spec *v1alpha1.SweepSpec) error {
	d.firstReplications = max(1, int(spec.Replications))
	d.mostReplications = d.firstReplications
	problems := []error{d.readPrecision(spec.Precision), d.readBaseline(spec.Baseline), d.readObjective(spec.Objective)}
	for i, t := range spec.TradeOffs {
		field := fmt.Sprintf("spec.tradeOffs[%d]", i)
		problems = append(problems, checkMetric(t.Metric, field+".metric"), checkMetric(t.Against, field+".against"))
		d.drawn = append(d.drawn, t.Metric, t.Against)
	}
	return errors.Join(problems...)
}

func (d *Design) readPrecision(spec *v1alpha1.Precision) error {
	if spec == nil {
		return nil
	}
	d.precision = &precision{metric: spec.Metric, within: float64(spec.Within.Value()) / float64(units.Whole)}
	d.mostReplications = int(spec.MaxReplications)
	if least := max(2, d.firstReplications); d.mostReplications < least {
		return invalid.Field("spec.precision.maxReplications", "must be at least %d, since it counts the first replications too", least)
	}
	if d.firstReplications == 1 {
		d.firstReplications = min(startingReplications, d.mostReplications)
	}
	if d.precision.within <= 0 {
		return invalid.Field("spec.precision.within", "must be more than zero")
	}
	return checkMetric(spec.Metric, "spec.precision.metric")
}

func (d *Design) readBaseline(spec *v1alpha1.Baseline) error {
	if spec == nil {
		return nil
	}
	axis := d.axisNamed(spec.Axis)
	if axis < 0 {
		names := make([]string, len(d.axes))
		for i := range d.axes {
			names[i] = d.axes[i].Name
		}
		return invalid.Field("spec.baseline.axis", "no axis is named %q: the sweep has %s", spec.Axis, cmp.Or(listed(names), "none"))
	}
	choice := slices.Index(d.axes[axis].Labels, spec.Case)
	if choice < 0 {
		return invalid.Field("spec.baseline.case", "axis %s has no %q: choose from %s", spec.Axis, spec.Case, listed(d.axes[axis].Labels))
	}
	d.baseline = &Baseline{Axis: axis, Choice: choice}
	return nil
}

func (d *Design) readObjective(spec *v1alpha1.Objective) error {
	if spec == nil {
		return nil
	}
	if (spec.Minimize == "") == (spec.Maximize == "") {
		return invalid.Field("spec.objective", "needs exactly one of minimize, maximize")
	}
	o, field := &objective{name: spec.Minimize}, "spec.objective.minimize"
	if spec.Maximize != "" {
		o, field = &objective{name: spec.Maximize, maximize: true}, "spec.objective.maximize"
	}
	var problems []error
	if o.axis = d.axisNamed(o.name); d.search != nil && o.name == costObjective {
		o.axis = 0 // A search's only axis is its layouts.
	} else if o.axis < 0 {
		problems = append(problems, checkMetric(o.name, field))
	} else if d.axes[o.axis].Numbers == nil {
		problems = append(problems, invalid.Field(field, "axis %s has no order: name a metric, or an axis of numbers or quantities", o.name))
	}
	for i, c := range spec.Constraints {
		read, err := readConstraint(c, fmt.Sprintf("spec.objective.constraints[%d]", i))
		o.constraints, problems = append(o.constraints, read), append(problems, err)
	}
	d.objective = o
	return errors.Join(problems...)
}

func readConstraint(spec v1alpha1.Constraint, field string) (constraint, error) {
	c := constraint{metric: spec.Metric, low: math.Inf(-1), high: math.Inf(1)}
	if err := checkMetric(spec.Metric, field+".metric"); err != nil {
		return c, err
	}
	definition, _ := Define(spec.Metric)
	isLoading := strings.Contains(spec.Metric, "Loading") // A loading can be above 100%.
	read := func(name string, text *intstr.IntOrString, bound *float64) (err error) {
		if text == nil {
			return nil
		}
		if percent, found := strings.CutSuffix(text.String(), "%"); found && isLoading {
			*bound, err = parseBound(strings.TrimSpace(percent), "")
			*bound /= 100
		} else {
			*bound, err = parseBound(text.String(), definition.Unit)
		}
		if err != nil {
			return invalid.Field(field+"."+name, "%w", err)
		}
		if definition.Unit == "share" && *bound > 1 && (!isLoading || !strings.HasSuffix(text.String(), "%")) {
			return invalid.Field(field+"."+name, "%s is a share from 0 to 1: write a percentage, such as 80%%", spec.Metric)
		}
		return nil
	}
	switch err := errors.Join(read("atLeast", spec.AtLeast, &c.low), read("atMost", spec.AtMost, &c.high)); {
	case err != nil:
		return c, err
	case spec.AtLeast == nil && spec.AtMost == nil:
		return c, invalid.Field(field, "needs at least one of atMost, atLeast")
	case c.low > c.high:
		return c, invalid.Field(field, "atLeast must not be above atMost, but %s is above %s", spec.AtLeast, spec.AtMost)
	}
	return c, nil
}

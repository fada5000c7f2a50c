package v1alpha1

import (
	apiextensionsv1 "k8s.io/apiextensions-apiserver/pkg/apis/apiextensions/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/util/intstr"
)

// Sweep runs variants of one scenario, each several times, and reports means with confidence intervals.
// +kubebuilder:object:root=true
// +kubebuilder:subresource:status
// +kubebuilder:subresource:scale:specpath=.spec.workers,statuspath=.status.workers,selectorpath=.status.selector
// +kubebuilder:resource:categories=chargesim
// +kubebuilder:printcolumn:name="Phase",type=string,JSONPath=`.status.phase`
// +kubebuilder:printcolumn:name="Progress",type=string,JSONPath=`.status.progress`
// +kubebuilder:printcolumn:name="Trials",type=integer,JSONPath=`.status.trials.total`
// +kubebuilder:printcolumn:name="Failed",type=integer,JSONPath=`.status.trials.failed`
// +kubebuilder:printcolumn:name="Workers",type=integer,JSONPath=`.status.workers`
// +kubebuilder:printcolumn:name="Age",type=date,JSONPath=`.metadata.creationTimestamp`
// +kubebuilder:printcolumn:name="Digest",type=string,JSONPath=`.status.digest`,priority=1
type Sweep struct {
	metav1.TypeMeta `json:",inline"`
	// +optional
	metav1.ObjectMeta `json:"metadata,omitzero"`

	// Spec says what to vary. It can change at any time; only trials that are new then run.
	Spec SweepSpec `json:"spec"`

	// Status holds the progress of the sweep and a summary of its results.
	// +optional
	// +kubebuilder:default={"observedGeneration":-1}
	Status SweepStatus `json:"status,omitzero"`
}

// SweepList is a list of Sweeps.
// +kubebuilder:object:root=true
type SweepList struct {
	metav1.TypeMeta `json:",inline"`
	// +optional
	metav1.ListMeta `json:"metadata,omitzero"`
	Items           []Sweep `json:"items"`
}

// SweepSpec says what to vary and how to run it.
// +kubebuilder:validation:XValidation:rule="has(self.siting) || has(self.template.stations) || has(self.template.sessions) || (has(self.template.fleets) && size(self.template.fleets) > 0 && self.template.fleets.all(f, has(f.routine) && has(f.routine.distancePerYear)))",message="template needs stations, or sessions that give them"
type SweepSpec struct {
	// Template is the scenario that the axes vary. Its execution applies to the worker pods.
	Template Template `json:"template"`

	// Axes are what varies. A point is one value from each. Default: the template is the only point.
	// +optional
	// +kubebuilder:validation:MaxItems=16
	// +kubebuilder:validation:XValidation:rule="self.all(a, self.exists_one(b, a.name == b.name))",message="names must differ"
	Axes []Axis `json:"axes,omitempty"`

	// Siting takes the place of axes with a search for the best stations to add to the template's.
	// +optional
	Siting *Siting `json:"siting,omitempty"`

	// Sample runs a Latin hypercube sample of the points. Default: all of them.
	// +optional
	Sample *Sample `json:"sample,omitempty"`

	// Replications is the number of runs at each point. Replication k, from 0, adds k to the seed, so it
	// has the same drivers and trips at every point. Default: 1.
	// +optional
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=1000000
	Replications int32 `json:"replications,omitempty"`

	// Precision adds replications to each point until one metric is known well enough.
	// +optional
	Precision *Precision `json:"precision,omitempty"`

	// Baseline adds paired differences between each point and the same point in the baseline's case.
	// +optional
	Baseline *Baseline `json:"baseline,omitempty"`

	// Objective names the best point.
	// +optional
	Objective *Objective `json:"objective,omitempty"`

	// TradeOffs are figures in the report that draw one metric against another. Default: the mean
	// queue against the mean travel time.
	// +optional
	// +kubebuilder:validation:MaxItems=16
	TradeOffs []TradeOff `json:"tradeOffs,omitempty"`

	// Workers is the number of pods that run trials, or for a template with several shards, the number
	// of child Scenarios at a time. It can change during the run. Local runs use all cores. Default: 1.
	// +optional
	// +kubebuilder:default=1
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=1024
	Workers *int32 `json:"workers,omitempty"`

	Lifecycle `json:",inline"`
}

// Axis is one thing that varies: a field through values or a range, or several fields through cases.
// +kubebuilder:validation:XValidation:rule="has(self.path) != has(self.cases)",message="needs either path, with values or range, or cases"
// +kubebuilder:validation:AtMostOneOf=range;cases
type Axis struct {
	// Name heads the axis's column in the results.
	// +kubebuilder:validation:MinLength=1
	// +kubebuilder:validation:MaxLength=63
	Name string `json:"name"`

	// Path of a field in the template, such as stations[public].chargers[0].count. Brackets hold an
	// entry's name or its position from 0, or * for every entry.
	// +optional
	// +kubebuilder:validation:MinLength=1
	// +kubebuilder:validation:MaxLength=256
	Path string `json:"path,omitempty"`

	// Values that the field takes.
	// +optional
	// +kubebuilder:validation:MinItems=1
	// +kubebuilder:validation:MaxItems=10000
	Values []apiextensionsv1.JSON `json:"values,omitempty"`

	// Range of numbers or quantities that the field takes.
	// +optional
	Range *AxisRange `json:"range,omitempty"`

	// Cases are named sets of changes to the template.
	// +optional
	// +kubebuilder:validation:MinItems=1
	// +kubebuilder:validation:MaxItems=1000
	// +listType=map
	// +listMapKey=name
	Cases []Case `json:"cases,omitempty"`
}

// AxisRange is evenly spaced whole numbers, such as 2, or quantities in one unit, such as 50kW.
type AxisRange struct {
	// From is the first value.
	From intstr.IntOrString `json:"from"`
	// To is the last value, if the steps reach it exactly.
	To intstr.IntOrString `json:"to"`
	// Step is the distance between values. Default: 1 of the unit.
	// +optional
	Step *intstr.IntOrString `json:"step,omitempty"`
}

// Case is a named set of changes to the template.
type Case struct {
	// Name of the case in the results.
	// +kubebuilder:validation:MinLength=1
	// +kubebuilder:validation:MaxLength=63
	Name string `json:"name"`
	// Set maps paths in the template to their values in this case.
	// +optional
	Set map[string]apiextensionsv1.JSON `json:"set,omitempty"`
	// Unset lists paths to remove from the template in this case.
	// +optional
	// +kubebuilder:validation:MaxItems=64
	Unset []string `json:"unset,omitempty"`
}

// Sample is a Latin hypercube sample of the points.
type Sample struct {
	// Points is the size of the sample.
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=100000
	Points int32 `json:"points"`
	// Seed picks the sample. Default: 0.
	// +optional
	Seed int64 `json:"seed,omitempty"`
}

// Precision is a rule for when a point has enough replications. Timing never changes where it stops.
type Precision struct {
	// Metric is the name of the metric, such as meanQueueSeconds.
	// +kubebuilder:validation:MinLength=1
	// +kubebuilder:validation:MaxLength=63
	Metric string `json:"metric"`
	// Within is the share of the mean that the half-width of the 95% interval must not pass.
	// +kubebuilder:validation:XValidation:rule="self.matches('[1-9]')",message="must be more than zero"
	Within Share `json:"within"`
	// MaxReplications is where a point stops in any case.
	// +kubebuilder:validation:Minimum=2
	// +kubebuilder:validation:Maximum=1000000
	MaxReplications int32 `json:"maxReplications"`
}

// Baseline is the case that others are compared with.
type Baseline struct {
	// Axis is the name of an axis.
	// +kubebuilder:validation:MinLength=1
	// +kubebuilder:validation:MaxLength=63
	Axis string `json:"axis"`
	// Case is the name of one of its cases, or one of its values as text.
	// +kubebuilder:validation:MinLength=1
	// +kubebuilder:validation:MaxLength=63
	Case string `json:"case"`
}

// Objective says which point is best. Means are compared; ties go to the earlier point.
// +kubebuilder:validation:ExactlyOneOf=minimize;maximize
type Objective struct {
	// Minimize is the name of a metric, or of an axis of numbers or quantities.
	// +optional
	// +kubebuilder:validation:MinLength=1
	// +kubebuilder:validation:MaxLength=63
	Minimize string `json:"minimize,omitempty"`
	// Maximize is the name of a metric, or of an axis of numbers or quantities.
	// +optional
	// +kubebuilder:validation:MinLength=1
	// +kubebuilder:validation:MaxLength=63
	Maximize string `json:"maximize,omitempty"`
	// Constraints that the best point must meet.
	// +optional
	// +kubebuilder:validation:MaxItems=16
	Constraints []Constraint `json:"constraints,omitempty"`
}

// Constraint bounds the mean of a metric. A bound is a number in the metric's unit, such as 600 or
// "0.8", or a quantity, such as 10m or 80%.
// +kubebuilder:validation:AtLeastOneOf=atMost;atLeast
type Constraint struct {
	// Metric is the name of the metric.
	// +kubebuilder:validation:MinLength=1
	// +kubebuilder:validation:MaxLength=63
	Metric string `json:"metric"`
	// AtMost is the upper bound.
	// +optional
	AtMost *intstr.IntOrString `json:"atMost,omitempty"`
	// AtLeast is the lower bound.
	// +optional
	AtLeast *intstr.IntOrString `json:"atLeast,omitempty"`
}

// TradeOff is a figure of one metric against another, with a mark for each point. A curve joins the
// points along the last axis of numbers or quantities.
type TradeOff struct {
	// Metric is the name of the metric that runs up the figure.
	// +kubebuilder:validation:MinLength=1
	// +kubebuilder:validation:MaxLength=63
	Metric string `json:"metric"`
	// Against is the name of the metric that runs across it.
	// +kubebuilder:validation:MinLength=1
	// +kubebuilder:validation:MaxLength=63
	Against string `json:"against"`
}

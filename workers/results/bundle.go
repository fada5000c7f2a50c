// Package results holds the one bundle that a run leaves behind. A cluster stores it, and package
// folder writes the same tables and report from it wherever it was made.
package results

import (
	"compress/gzip"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"reflect"
	"slices"

	"chargesim.dev/chargesim/api/limits"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/city"
	"chargesim.dev/chargesim/workers/internal/travel"
	"chargesim.dev/chargesim/workers/metrics"
	"chargesim.dev/chargesim/workers/sweep"
)

// FormatVersion is the version of a Bundle's stored form.
const FormatVersion = 1

// Bundle is the results of a Scenario or of a Sweep. Exactly one of the two is set.
type Bundle struct {
	FormatVersion int       `json:"formatVersion"`
	Name          string    `json:"name"`
	Scenario      *Scenario `json:"scenario,omitempty"`
	Sweep         *Sweep    `json:"sweep,omitempty"`
}

// Scenario is the results of one run.
type Scenario struct {
	// Spec has its defaults, and the hash of each input.
	Spec   v1alpha1.Model `json:"spec"`
	Result metrics.Result `json:"result"`
	// Map is empty for a Scenario without a map.
	Map Drawing `json:"map"`
	// PlanVehicles counts the vehicles of the fleets with plans, which the spec does not state.
	PlanVehicles int64 `json:"planVehicles,omitempty"`
	// StartDate is the run's first day, as 2006-01-02, or empty. If the spec gives no date, it comes from a log of
	// sessions.
	StartDate string `json:"startDate,omitempty"`
	// ClockShifts is empty unless the run followed changes of the clock.
	ClockShifts []ClockShift `json:"clockShifts,omitempty"`
	// Spans says which part of each dated file the run used.
	Spans []city.Span `json:"spans,omitempty"`
}

// ClockShift says that from a time of the run on, the clocks have been put forward by some time in all.
type ClockShift struct {
	FromMilliseconds int64 `json:"fromMilliseconds"`
	ByMilliseconds   int64 `json:"byMilliseconds"`
}

// Sweep is the results of a sweep.
type Sweep struct {
	// Spec leaves out the fields that only say how to run the Sweep. Its template has no defaults, since they can
	// differ from point to point.
	Spec    v1alpha1.SweepSpec `json:"spec"`
	Summary sweep.Summary      `json:"summary"`
	// Execution is the template's execution. Only a search for sites keeps it, for the Scenario in best.yaml.
	Execution v1alpha1.Execution `json:"execution,omitzero"`
}

// ForScenario bundles the result of a run in a city.
func ForScenario(name string, spec *v1alpha1.Model, c *city.City, result *metrics.Result) *Bundle {
	resolved := spec.WithDefaults()
	for _, s := range resolved.Sources() {
		if i := slices.IndexFunc(result.Inputs, func(input city.Input) bool { return input.Field == s.Field }); i >= 0 {
			s.Source.SHA256 = result.Inputs[i].SHA256
		}
	}
	s := &Scenario{Spec: *resolved, Result: *result, StartDate: c.Calendar.Date, Spans: c.Spans}
	for _, shift := range c.Calendar.Shifts() {
		s.ClockShifts = append(s.ClockShifts, ClockShift{int64(shift.From), int64(shift.By)})
	}
	if !reflect.ValueOf(spec.Map).IsZero() { // The model's placeholder map is not worth drawing.
		s.Map = draw(c)
	}
	for i, fleet := range c.Demand {
		if fleet.Plans != nil {
			_, vehicles := travel.NewPlans(resolved, resolved.Fleets[i].Plans, fleet.Plans, c.Calendar, 0)
			s.PlanVehicles += vehicles
		}
	}
	return &Bundle{FormatVersion: FormatVersion, Name: name, Scenario: s}
}

// ForSweep bundles the summary of a sweep.
func ForSweep(name string, spec *v1alpha1.SweepSpec, summary *sweep.Summary) *Bundle {
	spec = spec.DeepCopy()
	var execution v1alpha1.Execution
	if spec.Siting != nil {
		execution = spec.Template.Execution
	}
	spec.Workers, spec.Lifecycle, spec.Template.Execution = nil, v1alpha1.Lifecycle{}, v1alpha1.Execution{}
	return &Bundle{FormatVersion: FormatVersion, Name: name, Sweep: &Sweep{Spec: *spec, Summary: *summary, Execution: execution}}
}

// Kind returns Scenario or Sweep.
func (b *Bundle) Kind() string {
	if b.Sweep != nil {
		return v1alpha1.SweepKind
	}
	return v1alpha1.ScenarioKind
}

// Encode writes the bundle as gzipped JSON.
func (b *Bundle) Encode(w io.Writer) error {
	packed := gzip.NewWriter(w)
	if err := errors.Join(json.NewEncoder(packed).Encode(b), packed.Close()); err != nil {
		return fmt.Errorf("writing the results: %w", err)
	}
	return nil
}

// Decode reads what Encode wrote.
func Decode(r io.Reader) (*Bundle, error) {
	damaged := func(err error) (*Bundle, error) { return nil, fmt.Errorf("the stored results are damaged: %w", err) }
	packed, err := gzip.NewReader(r)
	if err != nil {
		return damaged(err)
	}
	data, err := io.ReadAll(io.LimitReader(packed, limits.ResultBytes+1)) // Reading to the end checks the checksum.
	if err != nil {
		return damaged(err)
	}
	if len(data) > limits.ResultBytes {
		return nil, fmt.Errorf("the stored results are over the limit of %d MiB", limits.ResultBytes>>20)
	}
	var b Bundle
	err = json.Unmarshal(data, &b) // It goes on past a field of another type, so the version is still read.
	if b.FormatVersion > FormatVersion {
		return nil, fmt.Errorf("the stored results have format %d, and this chargesim reads format %d: use a newer one",
			b.FormatVersion, FormatVersion)
	}
	if err == nil {
		err = b.check()
	}
	if err != nil {
		return damaged(err)
	}
	return &b, nil
}

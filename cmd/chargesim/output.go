package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"

	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"sigs.k8s.io/yaml"

	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/local"
	"chargesim.dev/chargesim/workers/results"
)

// outputFormat is the value of -o: json, yaml, or empty for a table.
type outputFormat string

func (f *outputFormat) String() string { return string(*f) }
func (f *outputFormat) Type() string   { return "json|yaml" }

func (f *outputFormat) Set(value string) error {
	if value != "json" && value != "yaml" {
		return errors.New("must be json or yaml")
	}
	*f = outputFormat(value)
	return nil
}

// print writes the outcomes as kubectl get would: one object, or a List.
func (f outputFormat) print(w io.Writer, outcomes []*local.Outcome, asList bool) error {
	if f == "" || len(outcomes) == 0 {
		return printTables(w, outcomes)
	}
	items := make([]metav1.Object, len(outcomes))
	for i, outcome := range outcomes {
		if items[i] = outcome.Scenario; outcome.Sweep != nil {
			items[i] = outcome.Sweep
		}
	}
	if !asList {
		return encodeAs(f, w, items[0])
	}
	return encodeAs(f, w, struct {
		metav1.TypeMeta
		Items []metav1.Object `json:"items"`
	}{metav1.TypeMeta{APIVersion: "v1", Kind: "List"}, items})
}

func encodeAs[T any](format outputFormat, w io.Writer, value T) error {
	if format == "json" {
		encoder := json.NewEncoder(w)
		encoder.SetIndent("", "    ")
		return encoder.Encode(value)
	}
	data, err := yaml.Marshal(value)
	if err == nil {
		_, err = w.Write(data)
	}
	return err
}

func printTables(w io.Writer, outcomes []*local.Outcome) (err error) {
	for i, outcome := range outcomes {
		if i > 0 {
			fmt.Fprintln(w)
		}
		if outcome.Sweep != nil {
			err = errors.Join(err, outcome.PrintSweep(w))
		} else {
			err = errors.Join(err, results.PrintScenario(w, withoutEmptyMeans(outcome)))
		}
	}
	return err
}

// withoutEmptyMeans returns a copy of the Scenario that shows "none" in place of 0 for each mean over no values.
func withoutEmptyMeans(outcome *local.Outcome) *v1alpha1.Scenario {
	scenario := outcome.Scenario.DeepCopy()
	for name := range scenario.Status.Metrics {
		if outcome.Result != nil && slices.Contains(outcome.Result.Undefined, name) {
			scenario.Status.Metrics[name] = "none"
		}
	}
	return scenario
}

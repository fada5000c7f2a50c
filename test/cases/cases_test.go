// Package cases_test holds the model to small cases whose answers are worked out by hand.
package cases_test

import (
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"chargesim.dev/chargesim/api/manifest"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/input/inspect"
	"chargesim.dev/chargesim/workers/metrics"
	"chargesim.dev/chargesim/workers/model"
	"chargesim.dev/chargesim/workers/model/modeltest"
	"chargesim.dev/chargesim/workers/prepare"
	"chargesim.dev/chargesim/workers/source"
)

// load reads a Scenario in testdata.
func load(t *testing.T, name string) *v1alpha1.Model {
	return read(t, filepath.Join("testdata", name+".yaml"))
}

func read(t testing.TB, path string) *v1alpha1.Model {
	t.Helper()
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	parsed, err := manifest.Parse(path, text)
	if err != nil {
		t.Fatal(err)
	}
	return &parsed.Documents[0].Scenario.Spec.Model
}

// runFile runs a Scenario in testdata, such as calendar/open-ended-price/open, with the files beside it.
func runFile(t *testing.T, name string, changes ...func(*v1alpha1.Model)) *metrics.Result {
	t.Helper()
	spec := load(t, name)
	for _, change := range changes {
		change(spec)
	}
	return modeltest.Lockstep(t, withFiles(t, spec, filepath.Join("testdata", filepath.Dir(name))), 1, 1)
}

// describe inspects a file in testdata.
func describe(t *testing.T, name string, options inspect.Options) (*inspect.Summary, error) {
	t.Helper()
	data, err := os.ReadFile(filepath.Join("testdata", name))
	if err != nil {
		t.Fatal(err)
	}
	return inspect.Describe(data, options)
}

type figures map[string]float64

// expect runs a spec, and checks metrics to within 0.1%.
func expect(t *testing.T, spec *v1alpha1.Model, want figures) *metrics.Result {
	t.Helper()
	result := modeltest.Run(t, spec)
	near(t, result, want)
	return result
}

func near(t *testing.T, result *metrics.Result, want figures) {
	t.Helper()
	for name, value := range want {
		if got := modeltest.Metric(t, result, name); math.Abs(got-value) > 0.001*value {
			t.Errorf("%s is %v, want %v", name, got, value)
		}
	}
}

func warns(result *metrics.Result, words string) bool {
	return slices.ContainsFunc(result.Warnings, func(warning string) bool { return strings.Contains(warning, words) })
}

func alerts(result *metrics.Result, kind metrics.AlertKind) bool {
	return slices.ContainsFunc(result.Alerts, func(alert metrics.Alert) bool { return alert.Kind == kind })
}

// withFiles makes a spec whose files are in a folder ready to run.
func withFiles(t testing.TB, spec *v1alpha1.Model, folder string) *model.Model {
	t.Helper()
	c, err := prepare.New(filesIn(folder), nil).City(t.Context(), spec)
	if err != nil {
		t.Fatal(err)
	}
	m, err := model.New(spec, c)
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func filesIn(folder string) prepare.Opener {
	return source.Local{Dir: folder}.Open
}

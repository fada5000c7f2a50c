package scenariotest

import (
	"math"
	"slices"
	"strings"
	"testing"

	"chargesim.dev/chargesim/workers/metrics"
	"chargesim.dev/chargesim/workers/model/modeltest"
)

// Result is a run's result, with checks that fail a test. The checks return the result, so that they can be chained.
type Result struct {
	*metrics.Result
	tb testing.TB
}

// NewResult returns the checks of a result.
func NewResult(tb testing.TB, result *metrics.Result) Result { return Result{result, tb} }

// Figures maps the names of metrics to their expected values.
type Figures map[string]float64

// Metric returns a metric as a number.
func (r Result) Metric(name string) float64 {
	r.tb.Helper()
	return modeltest.Metric(r.tb, r.Result, name)
}

// Expect checks metrics to the three decimals that most are written with.
func (r Result) Expect(want Figures) Result {
	r.tb.Helper()
	return r.ExpectWithin(0.00051, want)
}

// ExpectWithin checks metrics to an absolute tolerance.
func (r Result) ExpectWithin(tolerance float64, want Figures) Result {
	r.tb.Helper()
	for name, value := range want {
		if got := r.Metric(name); math.Abs(got-value) > tolerance {
			r.tb.Errorf("%s is %v, want %v", name, got, value)
		}
	}
	return r
}

// Rows returns the rows of a table.
func (r Result) Rows(table string) []modeltest.Row {
	r.tb.Helper()
	return modeltest.Rows(r.tb, r.Result, table)
}

// ExpectRows checks some columns of all rows of a table. Spaces part the columns' names and a row's cells, and a hyphen
// stands for an empty cell.
func (r Result) ExpectRows(table, columns string, want ...string) Result {
	r.tb.Helper()
	var got []string
	for _, row := range r.Rows(table) {
		var cells []string
		for column := range strings.FieldsSeq(columns) {
			cell, found := row[column]
			if !found {
				r.tb.Fatalf("the table %s has no column %s", table, column)
			}
			if cell == "" {
				cell = "-"
			}
			cells = append(cells, cell)
		}
		got = append(got, strings.Join(cells, " "))
	}
	if !slices.Equal(got, want) {
		r.tb.Errorf("in the table %s, %q is %q, want %q", table, columns, got, want)
	}
	return r
}

// ExpectStops is ExpectRows for the table of stops.
func (r Result) ExpectStops(columns string, want ...string) Result {
	r.tb.Helper()
	return r.ExpectRows(metrics.StopsTable, columns, want...)
}

// ExpectWarning checks whether any warning contains some words.
func (r Result) ExpectWarning(words string, want bool) Result {
	r.tb.Helper()
	if slices.ContainsFunc(r.Warnings, func(warning string) bool { return strings.Contains(warning, words) }) != want {
		r.tb.Errorf("the warnings are %q, and should have %q: %t", r.Warnings, words, want)
	}
	return r
}

// Package modeltest builds and runs models for tests.
package modeltest

import (
	"strconv"
	"testing"

	"sigs.k8s.io/yaml"

	"chargesim.dev/chargesim/api/manifest"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/internal/lockstep"
	"chargesim.dev/chargesim/workers/metrics"
	"chargesim.dev/chargesim/workers/model"
	"chargesim.dev/chargesim/workers/prepare"
	"chargesim.dev/chargesim/workers/simulate"
)

// Spec reads and validates the YAML of a Scenario's spec.
func Spec(tb testing.TB, text string) *v1alpha1.Model {
	tb.Helper()
	data, err := yaml.YAMLToJSONStrict([]byte(text))
	if err != nil {
		tb.Fatalf("%v in\n%s", err, text)
	}
	template, err := manifest.ParseTemplate(data)
	if err != nil {
		tb.Fatalf("%v in\n%s", err, text)
	}
	return &template.Model
}

var preparer = prepare.New(nil, nil)

// New makes a spec ready to run. The spec must name no input file.
func New(tb testing.TB, spec *v1alpha1.Model) *model.Model {
	tb.Helper()
	c, err := preparer.City(tb.Context(), spec)
	if err != nil {
		tb.Fatal(err)
	}
	m, err := model.New(spec, c)
	if err != nil {
		tb.Fatal(err)
	}
	return m
}

// Run runs a spec as one shard on one thread.
func Run(tb testing.TB, spec *v1alpha1.Model) *metrics.Result {
	tb.Helper()
	result, err := simulate.Whole(tb.Context(), New(tb, spec), 1, nil)
	if err != nil {
		tb.Fatal(err)
	}
	return result
}

// Lockstep runs a model's shards in turn on the caller's thread, and hands over their batches directly.
// Watchers see the shards between windows.
func Lockstep(tb testing.TB, m *model.Model, count, lanes int, watchers ...func([]*model.Shard)) *metrics.Result {
	tb.Helper()
	shards := make([]*model.Shard, count)
	for i := range shards {
		shards[i] = m.NewShard(i, count, lanes)
	}
	for group := lockstep.New(shards); !shards[0].Done(); {
		if err := group.Step(func(i int) {
			for lane := range lanes {
				shards[i].RunLane(lane)
			}
		}); err != nil {
			tb.Fatal(err)
		}
		for _, watch := range watchers {
			watch(shards)
		}
	}
	parts := make([]*model.Part, count)
	for i, shard := range shards {
		parts[i] = shard.Finish()
	}
	result, err := m.Result(parts)
	if err != nil {
		tb.Fatal(err)
	}
	return result
}

// Metric returns one metric of a result as a number.
func Metric(tb testing.TB, result *metrics.Result, name string) float64 {
	tb.Helper()
	value, err := strconv.ParseFloat(result.Metrics[name], 64)
	if err != nil {
		tb.Fatalf("metric %s: %v", name, err)
	}
	return value
}

// Row is a row of a table, by column.
type Row map[string]string

// Number returns a cell as a number, or -1 if it is empty.
func (r Row) Number(column string) float64 {
	value, err := strconv.ParseFloat(r[column], 64)
	if err != nil {
		return -1
	}
	return value
}

// Rows returns the rows of one of a result's tables.
func Rows(tb testing.TB, result *metrics.Result, name string) []Row {
	tb.Helper()
	table := result.Table(name)
	if table == nil {
		tb.Fatalf("the result has no table %s", name)
	}
	rows := make([]Row, len(table.Rows))
	for i, cells := range table.Rows {
		rows[i] = Row{}
		for j, column := range table.Columns {
			rows[i][column.Name] = cells[j]
		}
	}
	return rows
}

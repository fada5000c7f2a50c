package model_test

import (
	"context"
	"fmt"
	"maps"
	"os"
	"strings"
	"testing"

	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/metrics"
	"chargesim.dev/chargesim/workers/model"
	"chargesim.dev/chargesim/workers/model/modeltest"
	"chargesim.dev/chargesim/workers/prepare"
)

func TestEveryMetricIsDefinedAndDocumented(t *testing.T) {
	page, err := os.ReadFile("../../docs/metrics.md")
	if err != nil {
		t.Fatal(err)
	}
	reported := map[string]string{}
	for seed := range uint64(60) {
		maps.Copy(reported, modeltest.Run(t, modeltest.Spec(t, modeltest.Random(seed))).Metrics)
	}
	maps.Copy(reported, runWithFiles(t).Metrics)
	for _, d := range metrics.Definitions {
		if row := fmt.Sprintf("| `%s` | %s |", d.Name, d.Meaning); !strings.Contains(string(page), row) {
			t.Errorf("docs/metrics.md lacks the row %s", row)
		}
		if reported[d.Name] == "" {
			t.Errorf("no run reports %s", d.Name)
		}
		delete(reported, d.Name)
	}
	if len(reported) > 0 {
		t.Errorf("these have no definition: %v", reported)
	}
}

// runWithFiles uses the schemes that need input files.
func runWithFiles(t *testing.T) *metrics.Result {
	spec := modeltest.Spec(t, `
duration: 1d
map: {grid: {width: 1km, height: 1km, block: 500m}}
fleets: [{name: cars, count: 5, battery: 50kWh, range: 200km, routine: {distancePerYear: 9000km, homeCharging: {share: 100%}}}]
sessions: [{name: log, from: {file: log.csv}}]
observed: [{from: {file: log.csv}}]
tariff: {energy: {constant: "0.2"}}
carbon: {constant: "300"}
feeder: {from: {file: estate.m}, limitToHeadroom: true, connections: [{bus: "15"}]}`)
	c, err := prepare.New(func(_ context.Context, source v1alpha1.Source) ([]byte, error) {
		if source.File == "log.csv" {
			return []byte("start,end,kWh\n2024-01-01 08:00,2024-01-01 12:00,10\n"), nil
		}
		return os.ReadFile("../../config/samples/feeder/" + source.File)
	}, nil).City(t.Context(), spec)
	if err != nil {
		t.Fatal(err)
	}
	m, err := model.New(spec, c)
	if err != nil {
		t.Fatal(err)
	}
	return modeltest.Lockstep(t, m, 1, 1)
}

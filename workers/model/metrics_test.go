package model_test

import (
	"fmt"
	"maps"
	"os"
	"strings"
	"testing"

	"chargesim.dev/chargesim/workers/metrics"
	"chargesim.dev/chargesim/workers/model/modeltest"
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

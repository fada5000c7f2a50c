package papers_test

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/metrics"
	"chargesim.dev/chargesim/workers/model/modeltest"
	"chargesim.dev/chargesim/workers/sweep"
)

func expectOneDigest(t *testing.T, spec *v1alpha1.Model) *metrics.Result {
	t.Helper()
	m := modeltest.New(t, spec)
	one, four := modeltest.Lockstep(t, m, 1, 1), modeltest.Lockstep(t, m, 4, 1)
	if one.Digest != four.Digest {
		t.Errorf("4 shards differ from 1 with %+v and %+v:\n%s", spec.Selection, spec.Information, cmp.Diff(one.Metrics, four.Metrics))
	}
	return one
}

// Every point of a Sweep is validated, and its first is run.
func TestSamplesGiveOneDigestOnOneAndFourShards(t *testing.T) {
	files, err := filepath.Glob(filepath.Join(samples, "*.yaml"))
	if err != nil || len(files) == 0 {
		t.Fatalf("no samples: %v", err)
	}
	for _, file := range files {
		name := strings.TrimSuffix(filepath.Base(file), ".yaml")
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			var template *v1alpha1.Template
			if document := sample(t, name); document.Scenario != nil {
				template = &document.Scenario.Spec.Template
			} else if plan, err := sweep.New(&document.Sweep.Spec); err != nil {
				t.Fatal(err)
			} else if template, err = plan.Trial(0); err != nil {
				t.Fatal(err)
			}
			if result := expectOneDigest(t, &template.Model); result.Metrics["completed"] == "0" {
				t.Errorf("nobody charges: %v", result.Metrics)
			}
		})
	}
}

func TestOutagesGiveOneDigestWithEveryPolicy(t *testing.T) {
	spec := &sample(t, "commuters").Scenario.Spec.Model
	spec.Duration, spec.WarmUp, spec.Stations[0].Outages.MeanTimeBetweenFailures = "1d", "", "12h"
	for _, spec.Selection.Policy = range modeltest.Policies {
		if uptime := modeltest.Metric(t, expectOneDigest(t, spec), "chargerUptime"); uptime < 0.4 || uptime > 0.6 {
			t.Errorf("%s: uptime is %v", spec.Selection.Policy, uptime)
		}
	}
}

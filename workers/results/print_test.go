package results_test

import (
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/results"
)

func TestPrintSweep(t *testing.T) {
	point := func(label, queue, halfWidth string) v1alpha1.PointSummary {
		return v1alpha1.PointSummary{
			Values: map[string]string{"policy": label}, Replications: 3,
			Metrics: map[string]string{"unserved": "0", "meanQueueSeconds": queue, "meanQueueSecondsCI95": halfWidth},
		}
	}
	s := &v1alpha1.Sweep{}
	s.Name, s.Spec.Axes = "test", []v1alpha1.Axis{{Name: "policy"}}
	s.Status.Points = []v1alpha1.PointSummary{point("near\x1b[2J", "151.149", "12.3"), point("early", "0", "0")}
	s.Status.Best, s.Status.Digest = &s.Status.Points[1], "sha256:00"
	s.Status.Trials = v1alpha1.TrialCounts{Total: 9, Succeeded: 8, Reused: 2, Failed: 1}
	const want = `sweep/test

policy    n  meanQueueSeconds
near [2J  3  151 ± 12
early     3  0

These are the first 2 points. summary.csv, which --out writes, has them all.
best   policy=early
trials 8 succeeded (2 reused), 1 failed
digest sha256:00
`
	var got strings.Builder
	if err := results.PrintSweep(&got, s); err != nil {
		t.Fatal(err)
	}
	if diff := cmp.Diff(want, got.String()); diff != "" {
		t.Error(diff)
	}
}

func TestTheDriversServedHeadAnEverydayScenario(t *testing.T) {
	for other, want := range map[string]bool{"parkedStops": true, "trips": false} {
		s := &v1alpha1.Scenario{}
		s.Status.Metrics = map[string]string{"driversServedShare": "0.9996", "driversInNeed": "2500", other: "7"}
		var out strings.Builder
		if err := results.PrintScenario(&out, s); err != nil {
			t.Fatal(err)
		}
		if strings.HasPrefix(out.String(), "scenario/\n\nDrivers served: 99.9% of 2500.\nA driver who needed a public charge is served if") != want {
			t.Errorf("beside %s it prints\n%s", other, &out)
		}
	}
}

func TestPrintScenarioRoundsVoltagesAndMoney(t *testing.T) {
	s := &v1alpha1.Scenario{}
	s.Status.Metrics = map[string]string{"minVoltagePerUnit": "0.9", "margin": "-12.345678", "revenue": "none", "chargerUtilization": "0.123456"}
	var out strings.Builder
	if err := results.PrintScenario(&out, s); err != nil {
		t.Fatal(err)
	}
	const want = "scenario/ chargerUtilization 0.123456 revenue none margin -12.35 minVoltagePerUnit 0.9000 digest"
	if got := strings.Join(strings.Fields(out.String()), " "); got != want {
		t.Error(got)
	}
}

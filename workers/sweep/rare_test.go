package sweep

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"chargesim.dev/chargesim/workers/metrics"
)

// settleValues gives a metric a value in each replication. The requests vary too, unless the run is fixed.
func settleValues(t *testing.T, rules, metric string, fixed bool, values []float64) *Summary {
	t.Helper()
	return settle(t, planOf(t, fmt.Sprintf("%s\nreplications: %d", rules, len(values))), func(_, replication int) Record {
		requests := 10 + replication
		if fixed {
			requests = 10
		}
		return Record{FormatVersion: RecordVersion, Digest: "d", Metrics: map[string]string{metric: metrics.Format(values[replication]), "requests": fmt.Sprint(requests)}}
	})
}

func TestAnIntervalFromValuesThatAreTooAlikeDrawsAnAlert(t *testing.T) {
	const wait, at = "meanQueueSeconds", "at the best point, "
	zerosAnd := func(zeros int, others ...float64) []float64 { return append(make([]float64, zeros), others...) }
	for name, c := range map[string]struct {
		metric string
		fixed  bool
		values []float64
		alerts []string
	}{
		// 0.55 to the fifth power is 0.05, and so is 0.74 to the tenth.
		"always 0":                 {wait, false, zerosAnd(5), []string{at + wait + " is 0 in all 5 replications, but ± 0 is no certainty: they can miss a rare event that comes in up to 45% of runs"}},
		"a share that is always 1": {"driversServedShare", false, slices.Repeat([]float64{1}, 10), []string{at + "driversServedShare is 1 in all 10 replications, but ± 0 is no certainty: they can miss a rare event that comes in up to 26%"}},
		"a peak at one level":      {"peakGridKW", false, []float64{50, 50, 50}, []string{at + "peakGridKW is 50 in all 3"}},
		"two of five":              {wait, false, zerosAnd(3, 4, 90), []string{at + wait + " is 0 in 3 of 5 replications, so the interval rests on a few rare events"}},
		"a share that is mostly 1": {"demandMetShare", false, []float64{1, 0.9, 1}, []string{at + "demandMetShare is 1 in 2 of 3"}},
		"nine of many":             {wait, false, zerosAnd(400, 1, 2, 3, 4, 5, 6, 7, 8, 9), []string{at + wait + " is 0 in 400 of 409"}},
		"ten of many":              {wait, false, zerosAnd(400, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10), nil},
		"three of five":            {wait, false, zerosAnd(2, 3, 4, 90), nil},
		"counts that tie":          {"completed", false, []float64{7, 7, 8}, nil},
		"enough zeros":             {wait, false, zerosAnd(299), nil},
		"nothing is random":        {wait, true, zerosAnd(5), nil},
		"a cost to build":          {"fixedCost", false, []float64{12, 12, 12}, nil},
	} {
		t.Run(name, func(t *testing.T) {
			for _, objective := range []string{"{minimize: %s}", "{minimize: requests, constraints: [{metric: %s, atMost: 1000}]}"} {
				if definition, _ := Define(c.metric); definition.Unit == "share" && objective != "{minimize: %s}" {
					objective = "{minimize: requests, constraints: [{metric: %s, atLeast: 10%%}]}"
				}
				s := settleValues(t, "objective: "+fmt.Sprintf(objective, c.metric), c.metric, c.fixed, c.values)
				expectStarts(t, s.Alerts, c.alerts...)
				if s.Best == nil || !slices.Equal(s.Status().Warnings, s.Alerts) {
					t.Errorf("the best point is %v, and the status warns %q", s.Best, s.Status().Warnings)
				}
			}
		})
	}
}

func TestPrecisionThatStopsOnAZeroWidthDrawsAnAlert(t *testing.T) {
	s := settleValues(t, "precision: {metric: meanQueueSeconds, within: 5%, maxReplications: 50}", "meanQueueSeconds", false, make([]float64, 5))
	expectStarts(t, s.Alerts, "at the only point, all or most replications agree on meanQueueSeconds, so precision stopped too soon: 5 runs can miss a rare event that comes in up to 45%")
}

func TestEnoughAlikeIsTheFewestRunsThatRuleOutOnePercent(t *testing.T) {
	if math.Pow(0.99, enoughAlike) > 0.05 || math.Pow(0.99, enoughAlike-1) <= 0.05 || math.Abs(unseenChance(enoughAlike)-0.01) > 1e-4 {
		t.Errorf("%d runs rule out %v", enoughAlike, unseenChance(enoughAlike))
	}
}

func TestDriversServedIsAMainMetricOfEverydayFleets(t *testing.T) {
	for other, want := range map[string]bool{"parkedStops": true, "homeEnergyKWh": true, "trips": false} {
		if main := (&Summary{Metrics: []string{"driversServedShare", other}}).MainMetrics(); slices.Contains(main, "driversServedShare") != want {
			t.Errorf("beside %s, the main metrics are %q", other, main)
		}
	}
}

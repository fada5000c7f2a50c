package scenariotest

import (
	"testing"

	"chargesim.dev/chargesim/workers/metrics"
)

// recorder counts the failures of a check in place of failing the test.
type recorder struct {
	testing.TB
	failures int
}

func (r *recorder) Errorf(string, ...any) { r.failures++ }

func TestEachCheckFailsOnAWrongValueAndOnlyThen(t *testing.T) {
	result := &metrics.Result{
		Metrics: map[string]string{"trips": "1.333"}, Warnings: []string{"the queues grow"},
		Tables: []metrics.Table{{Name: metrics.StopsTable, Columns: []metrics.Column{{Name: "a"}, {Name: "b"}}, Rows: [][]string{{"1", ""}, {"2", "x"}}}},
	}
	for i, c := range []struct {
		check    func(Result)
		failures int
	}{
		{func(r Result) { r.Expect(Figures{"trips": 4.0 / 3}) }, 0},
		{func(r Result) { r.Expect(Figures{"trips": 1.334}) }, 1},
		{func(r Result) { r.ExpectWithin(0.4, Figures{"trips": 1}) }, 0},
		{func(r Result) { r.ExpectWithin(0.3, Figures{"trips": 1}) }, 1},
		{func(r Result) { r.ExpectStops("b a", "- 1", "x 2") }, 0},
		{func(r Result) { r.ExpectStops("a", "2", "1").ExpectStops("a", "1").ExpectStops("a") }, 3},
		{func(r Result) { r.ExpectWarning("queues", true).ExpectWarning("feeder", false) }, 0},
		{func(r Result) { r.ExpectWarning("queues", false).ExpectWarning("feeder", true) }, 2},
	} {
		tb := &recorder{TB: t}
		if c.check(NewResult(tb, result)); tb.failures != c.failures {
			t.Errorf("check %d fails %d times, want %d", i, tb.failures, c.failures)
		}
	}
}

// The car starts with 11 kWh, and is down to 10 after 5 km.
func TestTheRoadIsAsDescribed(t *testing.T) {
	s := OnRoad(t, "2h", "home 3 00:10:30, work 20").Charged("22%").Station("here", 8)
	s.Cars("chargeTo: 80%").RunWithRestores().ExpectStops("requestSeconds departureSeconds energyKWh", "930 2730 30")
	s.Run().ExpectStops("energyKWh", "40")
}

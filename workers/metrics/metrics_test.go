package metrics

import (
	"math"
	"math/big"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"chargesim.dev/chargesim/api/units"
)

func TestSumIsExact(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		var sum Sum
		want := new(big.Int)
		for _, value := range rapid.SliceOf(rapid.Int64()).Draw(t, "values") {
			sum.Add(value)
			want.Add(want, big.NewInt(value))
		}
		if rounded, _ := want.Float64(); sum.Big().Cmp(want) != 0 || math.Abs(sum.Float()-rounded) > 1e-15*math.Abs(rounded) {
			t.Fatalf("got %v and %v, want %v", sum.Big(), sum.Float(), want)
		}
	})
}

func TestQuantileIsWithinItsBound(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		times := rapid.SliceOfN(rapid.Int64Range(0, 1e10), 1, 200).Draw(t, "times")
		var h Histogram
		for _, time := range times {
			h.Add(units.Time(time))
		}
		slices.Sort(times)
		want := float64(times[(len(times)*95+99)/100-1])
		if got := float64(h.Quantile(95 * units.Percent)); math.Abs(got-want) > 0.004*want {
			t.Fatalf("got %v, want %v", got, want)
		}
	})
}

func TestSeriesAgreesWithCountingEachMillisecond(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		end, step := rapid.IntRange(1, 100).Draw(t, "end"), rapid.IntRange(1, 30).Draw(t, "step")
		series, totals := Series{End: units.Time(end), Step: units.Time(step)}, make([]int64, (end+step-1)/step)
		for range rapid.IntRange(0, 5).Draw(t, "spans") {
			from, level := rapid.IntRange(0, end).Draw(t, "from"), rapid.Int64Range(0, 1000).Draw(t, "level")
			to := rapid.IntRange(from, end).Draw(t, "to")
			series.Add(units.Time(from), units.Time(to), level)
			for at := from; at < to; at++ {
				totals[at/step] += level
			}
		}
		for i, got := range series.Means() {
			if want := float64(totals[i]) / float64(min(step, end-i*step)); got != want {
				t.Fatalf("step %d: got %v, want %v", i, got, want)
			}
		}
	})
}

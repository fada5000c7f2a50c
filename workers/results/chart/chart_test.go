package chart

import (
	"math"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

func TestLinearCoversItsRangeWithFewTicks(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		a, b := rapid.Float64Range(-1e15, 1e15).Draw(t, "a"), rapid.Float64Range(-1e15, 1e15).Draw(t, "b")
		low, high := min(a, b), max(a, b)
		s := Linear("", low, high)
		if !(s.share(low) > -1e-6 && s.share(high) < 1+1e-6) || len(s.Ticks) < 2 || len(s.Ticks) > 9 {
			t.Fatalf("got %+v", s)
		}
	})
}

func TestScaleIsLogarithmicOnlyWhereValuesCrowd(t *testing.T) {
	if s := AtValues("", []float64{1000, 1, 10, 100}); math.Abs(s.share(10)-s.share(1)-s.share(1000)+s.share(100)) > 1e-9 {
		t.Errorf("powers of ten are not evenly spaced: %+v", s)
	}
	if s := AtValues("", []float64{1, 50, 100}); s.Logarithmic {
		t.Errorf("got %+v", s)
	}
}

func TestLongSeriesStaysSmallAndKeepsItsPeak(t *testing.T) {
	marks := make([]Mark, 100_000)
	for i := range marks {
		marks[i] = Mark{X: float64(i), Y: float64(i % 3)}
	}
	marks[54_321].Y = 10
	c := Chart{X: Linear("", 0, 1e5), Y: Linear("", 0, 10), Series: []Series{{Marks: marks}}}
	_, line, _ := strings.Cut(string(c.SVG()), "<g ")
	if len(line) > 20_000 || !strings.Contains(line, " 62.0 ") { // The top of the plot is at 62.
		t.Errorf("the line has %d bytes, or no corner at the top", len(line))
	}
}

func TestNumber(t *testing.T) {
	for want, value := range map[string]float64{"1,234,567.5": 1234567.5, "0.3": 0.1 + 0.2, "−100": -100, "0": -1e-12} {
		if got := Number(value); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

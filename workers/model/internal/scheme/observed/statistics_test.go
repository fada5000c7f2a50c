package observed

import (
	"math"
	"testing"
)

func TestSpearman(t *testing.T) {
	for name, c := range map[string]struct {
		x, y []float64
		want float64
	}{
		// The squared differences of the ranks sum to 194, and 1 − 6·194 / (10·99) is −29/165.
		"no ties": {[]float64{106, 100, 86, 101, 99, 103, 97, 113, 112, 110}, []float64{7, 27, 2, 50, 28, 29, 20, 12, 6, 17}, -29.0 / 165},
		// The ranks of y are 1, 2, 3.5, 5 and 3.5. About the mean, the products sum to 8, and the squares to 10 and 9.5.
		"ties":     {[]float64{1, 2, 3, 4, 5}, []float64{5, 6, 7, 8, 7}, 8 / math.Sqrt(95)},
		"reversed": {[]float64{1, 2, 30}, []float64{9, 5, 0}, -1},
	} {
		if got, defined := spearman(c.x, c.y); !defined || math.Abs(got-c.want) > 1e-12 {
			t.Errorf("%s: got %v, %v, want %v", name, got, defined, c.want)
		}
	}
	for _, pair := range [][2][]float64{{nil, nil}, {{1, 2}, {1, 2}}, {{1, 2, 3}, {4, 4, 4}}, {{0, 0, 0}, {1, 2, 3}}} {
		if got, defined := spearman(pair[0], pair[1]); defined {
			t.Errorf("%v has a correlation of %v", pair, got)
		}
	}
}

func TestTheIntervalIsFishersWithBonettAndWrightsVariance(t *testing.T) {
	for _, r := range []float64{-1, -0.7, 0, 0.41, 0.99, 1} {
		for _, pairs := range []int{4, 30, 5000} {
			z, half := math.Atanh(r), math.Sqrt2*math.Erfinv(0.95)*math.Sqrt((1+r*r/2)/float64(pairs-3))
			if low, high := interval(r, pairs); !(math.Abs(low-math.Tanh(z-half))+math.Abs(high-math.Tanh(z+half)) < 1e-9) {
				t.Errorf("%v of %d pairs is within %v and %v, want %v and %v", r, pairs, low, high, math.Tanh(z-half), math.Tanh(z+half))
			}
		}
	}
}

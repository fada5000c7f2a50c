package observed

import (
	"math"
	"slices"
	"sort"

	"chargesim.dev/chargesim/workers/portable"
)

// overlap takes two profiles as shares, and sums the smaller share of each hour. It is undefined if either is empty.
func overlap(a, b [hours]float64) (share float64, defined bool) {
	totalA, totalB := sum(a[:]), sum(b[:])
	if totalA == 0 || totalB == 0 {
		return 0, false
	}
	for hour := range a {
		share += min(a[hour]/totalA, b[hour]/totalB)
	}
	return share, true
}

func sum(values []float64) (total float64) {
	for _, value := range values {
		total += value
	}
	return total
}

// centredRanks returns the ranks of values, less the mean rank. Equal values share the mean of their ranks.
func centredRanks(values []float64) []float64 {
	sorted, ranks := slices.Sorted(slices.Values(values)), make([]float64, len(values))
	for i, value := range values {
		below := sort.SearchFloat64s(sorted, value)
		notAbove := sort.Search(len(sorted), func(k int) bool { return sorted[k] > value })
		ranks[i] = float64(below+notAbove-len(values)) / 2
	}
	return ranks
}

// spearman returns the correlation of the ranks of paired values. It is undefined for fewer than three pairs, and if all
// values on one side are equal.
func spearman(x, y []float64) (r float64, defined bool) {
	x, y = centredRanks(x), centredRanks(y)
	var xy, xx, yy float64
	for i := range x {
		xy, xx, yy = xy+float64(x[i]*y[i]), xx+float64(x[i]*x[i]), yy+float64(y[i]*y[i])
	}
	if len(x) < 3 || xx == 0 || yy == 0 {
		return 0, false
	}
	return min(max(xy/math.Sqrt(xx*yy), -1), 1), true
}

// interval returns the 95% interval of a rank correlation of four or more pairs. It uses Fisher's z, with Bonett and
// Wright's variance of (1 + r²/2) / (n − 3).
func interval(r float64, pairs int) (low, high float64) {
	const normal975 = 1.959963984540054
	// With z = atanh r, the ends tanh(z ± d) follow from e^2z = (1+r)/(1−r). This form also holds where r is ±1.
	factor := portable.Exp(float64(2 * normal975 * math.Sqrt((1+float64(r*r/2))/float64(pairs-3))))
	end := func(above, below float64) float64 { return (above - below) / (above + below) }
	return end(1+r, float64((1-r)*factor)), end(float64((1+r)*factor), 1-r)
}

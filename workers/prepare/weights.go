package prepare

import (
	"fmt"
	"slices"
	"strings"

	"chargesim.dev/chargesim/workers/input/findings"
)

// wholeWeight is what weights are scaled to add up to: fine enough for one person in a country, and far below 2^53.
const wholeWeight = 1 << 40

// spread divides a weight among the portions' nodes in proportion, and adds each part to onto, which is indexed by
// node.
func spread(weight float64, portions []portion, onto []float64) {
	var total float64
	for _, p := range portions {
		total += p.weight
	}
	for _, p := range portions {
		onto[p.node] += float64(weight * float64(p.weight/total))
	}
}

// integerWeights scales weights to integers that add up to about wholeWeight. A positive weight stays at least 1.
func integerWeights(weights []float64) []int64 {
	var total float64
	for _, weight := range weights {
		total += weight
	}
	numbers := make([]int64, len(weights))
	for i, weight := range weights {
		if weight > 0 {
			numbers[i] = max(int64(float64(weight/total)*wholeWeight), 1)
		}
	}
	return numbers
}

// droppedWeight counts the dropped zones or places by reason, with the weight that each reason loses.
type droppedWeight struct {
	counts  []findings.Count
	weights []float64
	// total is the weight of everything, dropped or not.
	total float64
}

func (l *droppedWeight) drop(reason, where string, weight float64) {
	l.counts = findings.Add(l.counts, findings.Count{Reason: reason, Count: 1, First: where})
	if len(l.weights) < len(l.counts) {
		l.weights = append(l.weights, 0)
	}
	l.weights[slices.IndexFunc(l.counts, func(c findings.Count) bool { return c.Reason == reason })] += weight
}

func (l *droppedWeight) lines() (lines []string) {
	for i, count := range l.counts {
		lines = append(lines, fmt.Sprintf("dropped as %s, with %.3g%% of the weight", count, 100*float64(l.weights[i]/l.total)))
	}
	return lines
}

func joined(lines []string, last string) string {
	return strings.Join(append(slices.Clip(lines), last), "; ")
}

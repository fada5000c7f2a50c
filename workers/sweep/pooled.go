package sweep

import (
	"strconv"
	"strings"
)

// Pooled returns each metric's mean over several points. Points share their drivers, so their errors are not
// independent: the interval comes from the mean over the points in each replication. A replication is left out if a
// point that otherwise has the metric lacks it in that replication.
func (s *Summary) Pooled(points []int) []Estimate {
	if len(points) == 1 {
		return s.Points[points[0]].Estimates
	}
	type total struct {
		sum   float64
		count int
	}
	totals, having := make([][]total, len(s.Metrics)), make([]int, len(s.Metrics))
	for _, point := range points {
		p := &s.Points[point]
		for metric, e := range p.Estimates {
			if e.Mean != "" {
				having[metric]++
			}
		}
		for replication, trial := range p.Trials { // A finished sweep has every trial, in order.
			for metric, cell := range strings.Split(trial.Values, ",")[:len(s.Metrics)] {
				if replication == len(totals[metric]) {
					totals[metric] = append(totals[metric], total{})
				}
				if value, err := strconv.ParseFloat(cell, 64); err == nil {
					totals[metric][replication].sum += value
					totals[metric][replication].count++
				}
			}
		}
	}
	estimates := make([]Estimate, len(s.Metrics))
	for metric := range estimates {
		var means []float64
		for _, t := range totals[metric] {
			if t.count > 0 && t.count == having[metric] {
				means = append(means, t.sum/float64(t.count))
			}
		}
		estimates[metric] = estimate(means)
	}
	return estimates
}

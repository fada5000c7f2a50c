package report

import (
	"math"
	"slices"

	"chargesim.dev/chargesim/workers/metrics"
	"chargesim.dev/chargesim/workers/results"
	"chargesim.dev/chargesim/workers/results/chart"
)

// level is the value of a series during a span, or NaN where it has none.
type level struct {
	span
	value float64
}

// levelsOf returns a column of a table with a row for each step of the series, within a span.
func levelsOf(s *results.Scenario, source *metrics.Table, column string, within span) (levels []level) {
	values, length := numbers(source, column), s.Spec.Output.Interval.Value().Seconds()
	for row, start := range numbers(source, "startSeconds") {
		if step := (span{max(start, within.from), min(start+length, within.until)}); step.from < step.until {
			levels = append(levels, level{step, values[row]})
		}
	}
	return levels
}

// joined merges every `each` consecutive levels into one, whose value join gives.
func joined(levels []level, each int, join func([]float64) float64) (fewer []level) {
	for group := range slices.Chunk(levels, max(each, 1)) {
		values := make([]float64, len(group))
		for i, l := range group {
			values[i] = l.value
		}
		fewer = append(fewer, level{span{group[0].from, group[len(group)-1].until}, join(values)})
	}
	return fewer
}

// stepSeries turns levels into step lines with the style of base. It returns a series for each unbroken run of levels,
// and only the first has the name.
func stepSeries(base chart.Series, levels []level, at func(float64) float64, u unit) (series []chart.Series) {
	broken := true
	for _, l := range levels {
		if math.IsNaN(l.value) {
			broken = true
			continue
		}
		if broken {
			series, broken, base.Name = append(series, base), false, ""
		}
		last := &series[len(series)-1]
		last.Marks = append(last.Marks, chart.Mark{X: at(l.from), Y: l.value / u.size}, chart.Mark{X: at(l.until), Y: l.value / u.size})
	}
	return series
}

package report

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"chargesim.dev/chargesim/api/limits"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/results"
	"chargesim.dev/chargesim/workers/results/chart"
	"chargesim.dev/chargesim/workers/sweep"
)

func tradeOffFigures(source *results.Sweep) []Figure {
	s, wanted := &source.Summary, source.Spec.TradeOffs
	varies := func(metric string) bool {
		_, constant := constantValue(s, metric)
		return !constant
	}
	asked := len(wanted) > 0
	if !asked && len(s.Points) > 1 {
		wanted = []v1alpha1.TradeOff{{Metric: "meanQueueSeconds", Against: "meanTravelSeconds"}}
	}
	var figures []Figure
	for i, t := range wanted {
		if slices.Contains(s.Metrics, t.Metric) && slices.Contains(s.Metrics, t.Against) && !slices.Contains(wanted[:i], t) &&
			(asked || varies(t.Metric) && varies(t.Against)) {
			figures = append(figures, tradeOffFigure(s, t))
		}
	}
	return figures
}

func tradeOffFigure(s *sweep.Summary, t v1alpha1.TradeOff) Figure {
	along := -1
	for i, axis := range s.Axes {
		if axis.Numbers != nil && len(axis.Labels) > 1 {
			along = i
		}
	}
	c := chart.Chart{Title: titleOf(t.Metric) + " against " + strings.ToLower(titleOf(t.Against)), Subtitle: "Each mark is a point"}
	split, others := lineAxes(s, along)
	points := make([]int, len(s.Points))
	for i := range points {
		points[i] = i
	}
	form := chart.Dots
	if along >= 0 && others == nil {
		axis := &s.Axes[along]
		form, c.Subtitle = chart.JoinedDots, "Curves run along "+axis.Name
		slices.SortStableFunc(points, func(a, b int) int {
			return cmp.Compare(place(axis, s.Points[a].Choices[along]), place(axis, s.Points[b].Choices[along]))
		})
	}
	if len(points) > limits.ReportDots {
		points, c.Subtitle = spreadOut(points, limits.ReportDots), c.Subtitle+someShown
	}

	across, up := unitAcross(s, t.Against), unitAcross(s, t.Metric)
	c.Series = make([]chart.Series, chart.Styles)
	for _, point := range points {
		first, second := s.Estimate(point, t.Metric), s.Estimate(point, t.Against)
		m := chart.Mark{
			Ringed: isBest(s, point),
			Note:   s.Describe(point) + "\n" + t.Metric + " " + results.Rounded(first) + "\n" + t.Against + " " + results.Rounded(second),
		}
		m.X, m.SpreadX = scaled(second, across)
		m.Y, m.SpreadY = scaled(first, up)
		if form == chart.JoinedDots {
			m.Label = s.Labels(point)[along]
		}
		if position, name := lineOf(s, split, point); !math.IsNaN(m.X + m.Y) {
			c.Series[position] = chart.Series{Name: name, Form: form, Style: position, Marks: append(c.Series[position].Marks, m)}
		}
	}
	lowX, highX, lowY, highY := chart.Extent(c.Series)
	c.X, c.Y = chart.Linear(across.label(titleOf(t.Against)), lowX, highX), chart.Linear(up.label(titleOf(t.Metric)), lowY, highY)
	return Figure{Name: "trade-off-" + t.Metric + "-" + t.Against, SVG: c.SVG()}
}

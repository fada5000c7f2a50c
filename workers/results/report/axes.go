package report

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"regexp"
	"slices"
	"strings"

	"chargesim.dev/chargesim/api/limits"
	"chargesim.dev/chargesim/workers/results"
	"chargesim.dev/chargesim/workers/results/chart"
	"chargesim.dev/chargesim/workers/sweep"
)

// view is the points of a sweep as seen along one axis.
type view struct {
	summary *sweep.Summary
	axis    *sweep.Axis
	// name is the axis's name made fit for a file.
	name  string
	lines []line
	// pooledOver names the axes that each stop is a mean over.
	pooledOver []string
	// sampled says that the stops of a line differ on other axes too, so joining them would mislead.
	sampled bool
}

// line is one series of a view: the points that share their values on the axes that lineAxes picks.
type line struct {
	name  string
	stops []stop
}

// stop is one mark of a line: the points that have the same value on the view's axis, and their pooled estimates.
type stop struct {
	choice    int
	points    []int
	estimates []sweep.Estimate
}

var unfitForFile = regexp.MustCompile(`[^A-Za-z0-9]+`)

func viewsOf(s *sweep.Summary) []view {
	var views []view
	taken := map[string]bool{"": true}
	for i, axis := range s.Axes {
		if len(axis.Labels) < 2 {
			continue
		}
		v := newView(s, i)
		v.name = strings.Trim(unfitForFile.ReplaceAllString(axis.Name, "-"), "-")
		for taken[strings.ToLower(v.name)] { // Some file systems ignore case.
			v.name += fmt.Sprint("axis", i+1)
		}
		taken[strings.ToLower(v.name)], views = true, append(views, v)
	}
	return views
}

// lineAxes picks the axes, other than `along`, whose values each get a line: as many axes as the chart's styles can
// tell apart, with axes of cases before axes of numbers. It also returns the names of the axes that did not fit.
func lineAxes(s *sweep.Summary, along int) (split []int, others []string) {
	lines := 1
	for _, numeric := range []bool{false, true} {
		for i, axis := range s.Axes {
			switch {
			case i == along || len(axis.Labels) < 2 || (axis.Numbers != nil) != numeric:
			case lines*len(axis.Labels) <= chart.Styles:
				lines, split = lines*len(axis.Labels), append(split, i)
			default:
				others = append(others, axis.Name)
			}
		}
	}
	return split, others
}

// lineOf returns the position and the name of the line that a point is on.
func lineOf(s *sweep.Summary, split []int, point int) (position int, name string) {
	var parts []string
	for _, i := range split {
		axis, choice := &s.Axes[i], s.Points[point].Choices[i]
		position, parts = position*len(axis.Labels)+choice, append(parts, valueName(axis, choice))
	}
	return position, strings.Join(parts, ", ")
}

// valueName adds the axis's name to a label that says nothing alone.
func valueName(axis *sweep.Axis, choice int) string {
	label := axis.Labels[choice]
	if axis.Numbers != nil || label == "true" || label == "false" {
		return axis.Name + " " + label
	}
	return label
}

func isSample(s *sweep.Summary) bool {
	grid := 1
	for _, axis := range s.Axes {
		grid = min(grid*len(axis.Labels), len(s.Points)+1)
	}
	return grid > len(s.Points)
}

// place returns where a value lies along its axis.
func place(axis *sweep.Axis, choice int) float64 {
	if axis.Numbers != nil {
		return axis.Numbers[choice]
	}
	return float64(choice)
}

func newView(s *sweep.Summary, along int) view {
	v := view{summary: s, axis: &s.Axes[along], sampled: isSample(s), lines: make([]line, chart.Styles)}
	var (
		split  []int
		groups [chart.Styles]map[int][]int
	)
	split, v.pooledOver = lineAxes(s, along)
	for point, p := range s.Points {
		position, name := lineOf(s, split, point)
		if groups[position] == nil {
			groups[position], v.lines[position].name = map[int][]int{}, name
		}
		groups[position][p.Choices[along]] = append(groups[position][p.Choices[along]], point)
	}
	for position, group := range groups {
		for _, choice := range slices.SortedFunc(maps.Keys(group), func(a, b int) int {
			return cmp.Or(cmp.Compare(place(v.axis, a), place(v.axis, b)), a-b)
		}) {
			v.lines[position].stops = append(v.lines[position].stops, stop{choice, group[choice], s.Pooled(group[choice])})
		}
	}
	v.lines = slices.DeleteFunc(v.lines, func(l line) bool { return l.stops == nil })
	return v
}

func (v *view) figure(metric string) Figure {
	s, title := v.summary, titleOf(metric)
	position, u := slices.Index(s.Metrics, metric), unitAcross(s, metric)
	c := chart.Chart{Title: title + " by " + v.axis.Name, Subtitle: metric}
	form := chart.DodgedDots
	if v.axis.Numbers == nil {
		c.X = chart.Categories(v.axis.Name, v.axis.Labels)
	} else {
		c.X, form = chart.AtValues(unit{name: v.axis.Unit}.label(v.axis.Name), v.axis.Numbers), chart.JoinedDots
		if v.sampled && v.pooledOver != nil {
			form = chart.Dots
		}
	}
	if others := strings.Join(v.pooledOver, ", "); others != "" && v.sampled {
		c.Subtitle += ", mean over the sampled " + others
	} else if others != "" {
		c.Subtitle += ", mean over " + others
	}
	for style, l := range v.lines {
		series, stops := chart.Series{Name: l.name, Form: form, Style: style}, l.stops
		if most := limits.ReportDots / len(v.lines); form != chart.JoinedDots && len(stops) > most {
			stops, c.Subtitle = spreadOut(stops, most), strings.TrimSuffix(c.Subtitle, someShown)+someShown
		}
		for _, stop := range stops {
			e := stop.estimates[position]
			if y, spread := scaled(e, u); !math.IsNaN(y) {
				series.Marks = append(series.Marks, chart.Mark{
					X: place(v.axis, stop.choice), Y: y, SpreadY: spread, Ringed: len(stop.points) == 1 && isBest(s, stop.points[0]),
					Note: strings.TrimSuffix(valueName(v.axis, stop.choice)+", "+l.name, ", ") + "\n" + metric + " " + results.Rounded(e),
				})
			}
		}
		if series.Marks != nil {
			c.Series = append(c.Series, series)
		}
	}
	_, _, low, high := chart.Extent(c.Series)
	c.Y = chart.Linear(u.label(title), low, high)
	return Figure{Name: metric + "-by-" + v.name, SVG: c.SVG()}
}

const someShown = "; only some points are drawn"

// spreadOut returns at most `most` entries, evenly spaced.
func spreadOut[T any](entries []T, most int) []T {
	kept := make([]T, min(most, len(entries)))
	for i := range kept {
		kept[i] = entries[i*len(entries)/len(kept)]
	}
	return kept
}

// unitAcross picks one unit for a metric in every figure.
func unitAcross(s *sweep.Summary, metric string) unit {
	largest, position := 0.0, slices.Index(s.Metrics, metric)
	for _, p := range s.Points {
		if mean := number(p.Estimates[position].Mean); math.Abs(mean) > largest {
			largest = math.Abs(mean)
		}
	}
	return unitFor(unitOf(metric), largest)
}

// scaled returns a mean, which may be NaN, and its half-width, which is 0 if there is none.
func scaled(e sweep.Estimate, u unit) (mean, halfWidth float64) {
	if halfWidth = number(e.HalfWidth); !(halfWidth > 0) {
		halfWidth = 0
	}
	return number(e.Mean) / u.size, halfWidth / u.size
}

package report

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"chargesim.dev/chargesim/api/limits"
	"chargesim.dev/chargesim/workers/metrics"
	"chargesim.dev/chargesim/workers/results"
	"chargesim.dev/chargesim/workers/results/chart"
)

const (
	// unmetStyle is see-through and has no outline, so that it is not taken for a station.
	unmetStyle = `fill="#0072b2" fill-opacity=".42"`
	// Sizes in pixels.
	largestUnmet      = 18.0
	unmetLegendHeight = 2*largestUnmet + 8
)

// mostUnmet returns the district with the most unmet stops. A map without districts is cut into a 3 × 3 grid instead.
func mostUnmet(s *results.Scenario) (where string, most float64) {
	source := s.Result.Table(metrics.UnmetTable)
	names, xs, ys := texts(source, "district"), numbers(source, "x"), numbers(source, "y")
	third := func(metres float64, size int) int {
		if share := metres * results.DrawingSize / s.Map.Span.Metres() / float64(size); share >= 0 && size > 0 {
			return int(min(3*share, 2))
		}
		return 1
	}
	totals := map[string]float64{}
	for row, stops := range numbers(source, "stops") {
		name := names[row]
		if len(s.Map.Districts) < 2 {
			ninths := [3][3]string{{"south-west", "south", "south-east"}, {"west", "centre", "east"}, {"north-west", "north", "north-east"}}
			name = "the " + ninths[third(ys[row]-s.Map.Origin.Y.Metres(), s.Map.Height)][third(xs[row]-s.Map.Origin.X.Metres(), s.Map.Width)] + " of the map"
		}
		if totals[name] += stops; totals[name] > most {
			where, most = name, totals[name]
		}
	}
	return where, most
}

// unmetReason counts the stops that were unmet for one reason. clause words it for a sentence, and phrase for a list.
type unmetReason struct {
	stops          float64
	clause, phrase string
}

// reasonsOf splits some unmet stops by reason, commonest first, and leaves out the reasons with none. A count is NaN in
// results of a version that lacks it.
func reasonsOf(all, noneFree, closed, dead float64) []unmetReason {
	reasons := slices.DeleteFunc([]unmetReason{
		{noneFree, "the chargers within a walk were taken", "with all chargers taken"},
		{closed, "the stations were closed", "with the stations closed"},
		{dead, "the chargers were out of service or gave next to nothing", "with dead chargers"},
	}, func(r unmetReason) bool { return !(r.stops > 0) })
	for _, r := range reasons {
		all -= r.stops
	}
	if all > 0 {
		reasons = append(reasons, unmetReason{all, "there was none within a walk", "with none within a walk"})
	}
	slices.SortStableFunc(reasons, func(a, b unmetReason) int { return cmp.Compare(b.stops, a.stops) })
	return reasons
}

// unmetMark stands for a cluster of nearby unmet stops, and is at their centre.
type unmetMark struct{ x, y, stops, noneFree, closed, dead float64 }

// unmetMarks clusters the stops on ever coarser grids until the marks are few enough. The largest mark comes first.
func (m *cityMap) unmetMarks() []unmetMark {
	source := m.Result.Table(metrics.UnmetTable)
	xs, ys, stops, noneFree := numbers(source, "x"), numbers(source, "y"), numbers(source, "stops"), numbers(source, "noneFree")
	closed, dead := numbers(source, "closed"), numbers(source, "dead")
	for cell := largestUnmet * m.pixel; ; cell *= 1.25 {
		var marks []unmetMark
		positions := map[[2]float64]int{}
		for row, n := range stops {
			x, y := m.place(xs[row], ys[row])
			if !(n > 0) || math.IsNaN(x+y) {
				continue
			}
			key := [2]float64{math.Floor(x / cell), math.Floor(y / cell)}
			if _, found := positions[key]; !found {
				positions[key], marks = len(marks), append(marks, unmetMark{})
			}
			mark := &marks[positions[key]]
			mark.stops += n
			mark.noneFree += noneFree[row]
			mark.closed += closed[row]
			mark.dead += dead[row]
			mark.x += (x - mark.x) * n / mark.stops
			mark.y += (y - mark.y) * n / mark.stops
		}
		if len(marks) <= limits.ReportDots {
			slices.SortStableFunc(marks, func(a, b unmetMark) int { return cmp.Compare(b.stops, a.stops) })
			return marks
		}
	}
}

// unmetRadius makes a mark's area proportional to its stops. Fewer than 10 stops never get the largest mark.
func unmetRadius(stops float64, marks []unmetMark) float64 {
	return largestUnmet * math.Sqrt(stops/max(marks[0].stops, 10))
}

func (m *cityMap) drawUnmet(marks []unmetMark) {
	if len(marks) == 0 {
		return
	}
	m.Printf(`<g class="unmet whole-run" %s>`, unmetStyle)
	for _, mark := range marks {
		var parts []string
		for _, r := range reasonsOf(mark.stops, mark.noneFree, mark.closed, mark.dead) {
			parts = append(parts, brief(r.stops)+" "+r.phrase)
		}
		note := plural(int(mark.stops), "unmet stop") + "\n" + strings.Join(parts, ", ")
		m.Printf(`<circle cx="%.0f" cy="%.0f" r="%.1f">%s</circle>`, mark.x, mark.y, unmetRadius(mark.stops, marks)*m.pixel, chart.Tooltip(note))
	}
	m.Printf("</g>")
}

func (m *cityMap) drawUnmetLegend(marks []unmetMark, y float64) {
	if len(marks) == 0 {
		return
	}
	const label = "Stops on which a parked driver found no charger:"
	m.Text(legendLeft, y+4, label, "")
	x, most := legendLeft+chart.Width(label), marks[0].stops
	for _, stops := range slices.Compact([]float64{chart.RoundStep(max(most/25, 1)), chart.RoundStep(max(most/5, 1)), most}) {
		radius := unmetRadius(stops, marks)
		m.Printf(`<circle cx="%.0f" cy="%.0f" r="%.1f" %s/>`, x+radius, y, radius, unmetStyle)
		m.Text(x+2*radius+5, y+4, brief(stops), "")
		x += 2*radius + chart.Width(brief(stops)) + 22
	}
}

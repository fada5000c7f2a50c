package report

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"

	"chargesim.dev/chargesim/api/limits"
	"chargesim.dev/chargesim/workers/metrics"
	"chargesim.dev/chargesim/workers/results"
	"chargesim.dev/chargesim/workers/results/chart"
)

// Sizes of the map figure in pixels.
const (
	mapWidth    = 1180.0
	mapTop      = 58.0
	mapPadding  = 18.0
	tallestMap  = 700.0
	shortestMap = 160.0
	legendLeft  = 24.0
	swatch      = 56.0
)

// waitColours run from a short wait to a long one, and darken evenly.
var waitColours = [...]string{"#fde68a", "#fbbf4d", "#f48c3c", "#dd513a", "#a8235b", "#58106b"}

const unusedColour = "#ffffff"

// cityMap draws a Scenario's map in the units of its Drawing, with north up.
type cityMap struct {
	*chart.Canvas
	*results.Scenario
	// pixel is the size of a pixel, and metre that of a metre.
	pixel, metre float64
	// band is the range of waits that one colour stands for, in waitUnit.
	band     float64
	waitUnit unit
	// slider is nil where the map shows only the whole run.
	slider *slider
}

func hasMap(s *results.Scenario) bool { return s.Map.Span > 0 }

func mapSection(s *results.Scenario) section {
	if !hasMap(s) {
		return section{}
	}
	slider, note := newSlider(s)
	return section{Title: "Map", Notes: []string{note}, Slider: slider, Figures: []Figure{mapFigure(s, slider)}}
}

func mapFigure(s *results.Scenario, slider *slider) Figure {
	width, height := float64(max(s.Map.Width, 1)), float64(max(s.Map.Height, 1))
	m := cityMap{Scenario: s, slider: slider, metre: results.DrawingSize / max(s.Map.Span.Metres(), 0.01)}
	m.pixel = max(width/(mapWidth-2*mapPadding), height/(tallestMap-2*mapPadding))
	m.chooseBandsFor(numbers(s.Result.Table(metrics.StationsTable), "meanQueueSeconds"), s.Result.Metrics["parkedStops"] != "")
	frame := max(shortestMap, height/m.pixel+2*mapPadding)
	title, legend, unmet := "Mean queue time by station and district", mapTop+frame+14, m.unmetMarks()
	bottom := legend + 42
	if len(unmet) > 0 {
		title, bottom = "Unmet demand, and mean queue time by station and district", bottom+unmetLegendHeight
	}
	m.Canvas = chart.NewCanvas(mapWidth, bottom, title, "Larger circles have more chargers")

	m.Printf(`<svg class="map" y="%.0f" width="%.0f" height="%.0f" viewBox="%.1f %.1f %.1f %.1f">`, mapTop, mapWidth, frame,
		(width-mapWidth*m.pixel)/2, (height-frame*m.pixel)/2, mapWidth*m.pixel, frame*m.pixel)
	m.Printf(`<rect x="%.0f" y="%.0[1]f" width="%.0f" height="%.0[2]f" fill="#fff"/>`, -mapWidth*m.pixel, 3*mapWidth*m.pixel)
	m.drawRoads()
	m.drawDistricts()
	m.drawUnmet(unmet)
	m.drawStations()
	m.drawFailures()
	m.Printf("</svg>")
	m.Printf(`<g class="whole-run">`)
	m.drawLegend(legend)
	m.drawUnmetLegend(unmet, legend+42+unmetLegendHeight/2-4)
	m.Printf("</g>")
	m.drawMomentLegend(legend)
	m.drawScale(mapWidth, legend)
	return Figure{Name: "map", SVG: m.Finish(), Wide: true}
}

// chooseBandsFor lets the last colour start near the 95th percentile, so that one bad station does not
// make all others look alike.
func (m *cityMap) chooseBandsFor(waits []float64, parked bool) {
	waits = slices.DeleteFunc(waits, math.IsNaN)
	slices.Sort(waits)
	top := 10.0
	if parked { // Parked drivers pull the means down to seconds, which must not look dark.
		top = 600
	}
	if len(waits) > 0 {
		top = max(top, waits[len(waits)*95/100])
	}
	m.waitUnit = unitFor("s", top)
	m.band = chart.RoundStep(top / m.waitUnit.size / float64(len(waitColours)+1))
}

func (m *cityMap) colourOf(wait float64) string {
	if math.IsNaN(wait) {
		return unusedColour
	}
	if wait <= 0 {
		return waitColours[0]
	}
	return waitColours[int(min(wait/m.waitUnit.size/m.band, float64(len(waitColours)-1)))]
}

// place turns metres east and north into the units of the figure.
func (m *cityMap) place(east, north float64) (x, y float64) {
	return (east - m.Map.Origin.X.Metres()) * m.metre, float64(m.Map.Height) - (north-m.Map.Origin.Y.Metres())*m.metre
}

// path writes lines as relative moves, which are short.
func (m *cityMap) path(lines []results.Line, closing string) []byte {
	var data []byte
	for _, line := range lines {
		x, y := 0, m.Map.Height
		for i := 0; i+1 < len(line); i += 2 {
			data = append(data, "Ml "[min(i/2, 2)])
			data = strconv.AppendInt(data, int64(line[i]-x), 10)
			data = strconv.AppendInt(append(data, ' '), int64(y-line[i+1]), 10)
			x, y = line[i], line[i+1]
		}
		data = append(data, closing...)
	}
	return data
}

func (m *cityMap) drawRoads() {
	for rank, lines := range m.Map.Roads {
		if len(lines) > 0 {
			m.Printf(`<path d="%s" fill="none" stroke="%s" stroke-width="%.2f" stroke-linejoin="round"/>`,
				m.path(lines, ""), [...]string{"#c3cad3", "#a3adba", "#7d8998"}[rank], [...]float64{0.6, 0.8, 1.1}[rank]*m.pixel)
		}
	}
}

func (m *cityMap) drawDistricts() {
	const mostNames = 24
	if len(m.Map.Districts) < 2 {
		return
	}
	waits := numbers(withoutEmptyMeans(&m.Result, metrics.DistrictsTable, "district"), "meanQueueSeconds")
	m.Printf(`<g class="districts" stroke="%s" stroke-opacity=".55" stroke-width="%.2f" fill-opacity=".16" fill-rule="evenodd">`, chart.Ink, m.pixel)
	for i, district := range m.Map.Districts[:min(len(waits), len(m.Map.Districts))] {
		m.Printf(`<path d="%s" fill="%s">%s</path>`, m.path(district.Rings, "z"), m.colourOf(waits[i]),
			chart.Tooltip(district.Name+": mean queue "+amount(waits[i], "s")))
	}
	m.Printf(`</g><g font-size="%.1f" fill="%s" stroke="#fff" stroke-width="%.1f" paint-order="stroke">`, 11*m.pixel, chart.Ink, 2.5*m.pixel)
	for _, district := range m.Map.Districts {
		if len(m.Map.Districts) > mostNames || len(district.Rings) == 0 || len(district.Rings[0]) < 2 {
			continue
		}
		ring, corner := district.Rings[0], 0 // The name goes in the north-west corner.
		for i := 2; i+1 < len(ring); i += 2 {
			if ring[i+1]-ring[i] > ring[corner+1]-ring[corner] {
				corner = i
			}
		}
		m.Text(float64(max(ring[corner], 0))+5*m.pixel, float64(max(m.Map.Height-ring[corner+1], 0))+14*m.pixel, chart.Shorten(district.Name, 160), "")
	}
	m.Printf("</g>")
}

// drawStations draws the longest waits last, on top.
func (m *cityMap) drawStations() {
	source := withoutEmptyMeans(&m.Result, metrics.StationsTable, "station")
	names, xs, ys := texts(source, "station"), numbers(source, "x"), numbers(source, "y")
	waits, chargers, arrivals := numbers(source, "meanQueueSeconds"), numbers(source, "chargers"), numbers(source, "arrivals")
	order, meanChargers := make([]int, len(names)), 0.0
	for i := range order {
		order[i], meanChargers = i, meanChargers+chargers[i]/float64(len(names))
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(waits[a], waits[b]) })
	typical := min(11, max(1.2, 75/math.Sqrt(float64(len(names))))) * m.pixel
	m.Printf(`<g class="stations" stroke="%s" stroke-width="%.2f">`, chart.Ink, min(m.pixel, typical/8))
	for _, i := range order {
		note := ""
		if len(names) <= limits.ReportRows {
			note = fmt.Sprintf("%s\n%s, %s\nmean queue %s", names[i], plural(int(chargers[i]), "charger"), plural(int(arrivals[i]), "arrival"), amount(waits[i], "s"))
		}
		x, y := m.place(xs[i], ys[i])
		row := ""
		if m.slider != nil {
			row = fmt.Sprintf(` data-row="%d"`, i)
		}
		m.Printf(`<circle cx="%.0f" cy="%.0f" r="%.1f" fill="%s"%s>%s</circle>`, x, y,
			typical*min(2, max(0.6, math.Sqrt(chargers[i]/meanChargers))), m.colourOf(waits[i]), row, chart.Tooltip(note))
	}
	m.Printf("</g>")
}

// drawWaitColours draws the legend's colour scale, and returns the x at which it ends.
func (m *cityMap) drawWaitColours(top float64) (end float64) {
	for i, colour := range waitColours {
		x := legendLeft + float64(i)*swatch
		m.Printf(`<rect x="%.0f" y="%.0f" width="%.0f" height="12" fill="%s"/>`, x, top, swatch, colour)
		m.Text(x, top+28, chart.Number(float64(i)*m.band), `text-anchor="middle"`)
	}
	end = legendLeft + float64(len(waitColours))*swatch
	m.Text(end, top+28, m.waitUnit.name, `text-anchor="end"`)
	return end
}

func (m *cityMap) drawLegend(top float64) {
	end := m.drawWaitColours(top)
	m.Printf(`<circle cx="%.0f" cy="%.0f" r="5.5" fill="%s" stroke="%s"/>`, end+32, top+6, unusedColour, chart.Ink)
	m.Text(end+44, top+10, "no arrivals", "")
	m.drawFailureLegend(end+140, top+6)
}

func (m *cityMap) drawScale(width, top float64) {
	metres := chart.RoundStep(70 * m.pixel / m.metre)
	length, label := metres*m.metre/m.pixel, chart.Number(metres)+" m"
	if metres >= 1000 {
		label = chart.Number(metres/1000) + " km"
	}
	m.Printf(`<path d="M%.1f %.0fv6h%.1fv-6" fill="none" stroke="%s"/>`, width-legendLeft-length, top+4, length, chart.Ink)
	m.Text(width-legendLeft-length/2, top+28, label, fmt.Sprintf(`text-anchor="middle" data-metres="%g"`, metres))
}

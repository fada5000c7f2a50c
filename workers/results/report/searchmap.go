package report

import (
	"encoding/json"
	"fmt"
	"math"
	"slices"

	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/internal/searchresult"
	"chargesim.dev/chargesim/workers/internal/siting"
	"chargesim.dev/chargesim/workers/results"
	"chargesim.dev/chargesim/workers/results/chart"
)

const (
	// Sizes in pixels.
	halfMapWidth   = 580.0
	legendRow      = 22.0
	largestStation = 10.0

	numberedSites = 10
	enRouteStyle  = `fill="none" stroke="#6a3d9a" stroke-opacity=".7" style="stroke-width:1px;vector-effect:non-scaling-stroke"`
)

// The marks of options are outlines around a circle of radius 1: a diamond, a triangle and a hexagon. Squares are cells.
var (
	optionShapes  = [...]string{"M0-1.42L1.42 0 0 1.42-1.42 0z", "M0-2L1.73 1h-3.46z", "M0-1.15L1-.58V.58L0 1.15-1 .58V-.58z"}
	optionColours = [...]string{"#007a58", "#1c2430", "#c2187a", "#8c6d31", "#d55e00", "#0b5cad", "#8f9b14"}
)

// searchMap draws the city before and after a search's first layout is built, both on the same scales.
type searchMap struct {
	cityMap
	options              []v1alpha1.BuildOption
	mostStops            float64
	mostUnmet, mostTrips int64
	cellMetres           float64
}

func (v searchView) mapSection() section {
	var drawing results.Drawing
	if json.Unmarshal(v.Roads, &drawing) != nil || drawing.Span <= 0 {
		return section{}
	}
	m := searchMap{options: v.source.Spec.Siting.Options, mostStops: 1, cellMetres: float64(v.After.CellMetres)}
	m.Scenario, m.metre = &results.Scenario{Map: drawing}, results.DrawingSize/drawing.Span.Metres()
	m.pixel = max(float64(max(drawing.Width, 1))/(halfMapWidth-3*mapPadding), float64(drawing.Height)/(tallestMap-3*mapPadding))
	var waits []float64
	for _, use := range slices.Concat(v.Before.Stations, v.After.Stations) {
		if stops := number(use.Stops); stops > 0 {
			m.mostStops, waits = max(m.mostStops, stops), append(waits, number(use.MeanQueueSeconds))
		}
	}
	for _, c := range slices.Concat(v.Before.Cells, v.After.Cells) {
		m.mostUnmet, m.mostTrips = max(m.mostUnmet, c.Unmet), max(m.mostTrips, c.EnRoute)
	}
	m.chooseBandsFor(waits, slices.Contains(v.source.Summary.Metrics, "parkedStops"))
	after := "After: " + plural(len(v.Sites), "site") + " for " + costText(v.Layouts[0].Cost)
	return section{
		Title: "Before and after",
		Notes: []string{fmt.Sprintf("One run on a fresh seed, with the same drivers and the same scales in both. Squares count by cells of %s m. "+
			"Numbers mark the first sites to build.", chart.Number(m.cellMetres))},
		Figures: []Figure{m.figure("map-before", "Before", v.Before, nil), m.figure("map-after", after, v.After, v.Sites)},
	}
}

func (m *searchMap) figure(name, title string, picture siting.Picture, sites []siting.Site) Figure {
	width, height := float64(m.Map.Width), float64(m.Map.Height)
	frame := max(shortestMap, height/m.pixel+3*mapPadding)
	legend, keys := mapTop+frame+14, m.keys(sites)
	var unmet, trips int64
	for _, c := range picture.Cells {
		unmet, trips = unmet+c.Unmet, trips+c.EnRoute
	}
	subtitle := plural(int(trips), "drive") + " to charge"
	if m.mostUnmet > 0 {
		subtitle += ", " + plural(int(unmet), "stay") + " without a charger"
	}
	m.Canvas = chart.NewCanvas(halfMapWidth, legend+46+float64(len(keys))*legendRow, title, subtitle)
	m.Printf(`<svg class="map" y="%.0f" width="%.0f" height="%.0f" viewBox="%.1f %.1f %.1f %.1f">`, mapTop, halfMapWidth, frame,
		(width-halfMapWidth*m.pixel)/2, (height-frame*m.pixel)/2, halfMapWidth*m.pixel, frame*m.pixel)
	m.Printf(`<rect x="%.0f" y="%.0[1]f" width="%.0f" height="%.0[2]f" fill="#fff"/>`, -mapWidth*m.pixel, 3*mapWidth*m.pixel)
	m.Printf(`<g opacity=".6">`) // Dense roads would hide the cells.
	m.drawRoads()
	m.Printf("</g>")
	m.drawCells(picture.Cells)
	m.drawSites(sites, m.drawUse(picture.Stations))
	m.Printf("</svg>")
	end := m.drawWaitColours(legend)
	m.Text(end+8, legend+10, "mean queue", "")
	m.drawScale(halfMapWidth, legend)
	for row, key := range keys {
		y := legend + 50 + float64(row)*legendRow
		m.Printf(`<g transform="translate(%.0f %.0f)">%s</g>`, legendLeft+8, y, key.mark)
		m.Text(legendLeft+26, y+4, chart.Shorten(key.text, halfMapWidth-3*legendLeft), "")
	}
	return Figure{Name: name, SVG: m.Finish()}
}

// mapKey is a row of the legend. Its mark is markup around the origin.
type mapKey struct{ mark, text string }

func (m *searchMap) keys(sites []siting.Site) []mapKey {
	keys := []mapKey{{
		fmt.Sprintf(`<circle r="7" fill="%s" stroke="%s"/>`, waitColours[0], chart.Ink),
		"A station. The largest had " + plural(int(m.mostStops), "stop") + ", and a white one none.",
	}}
	const square = `<path d="M-6-6h12v12h-12z" %s/>`
	if m.mostUnmet > 0 {
		keys = append(keys, mapKey{fmt.Sprintf(square, unmetStyle), "Stays without a charger. A full cell is " + count(fullCell(m.mostUnmet)) + "."})
	}
	if m.mostTrips > 0 {
		keys = append(keys, mapKey{fmt.Sprintf(square, enRouteStyle), "Drives to charge, by where they began. A full cell is " + count(fullCell(m.mostTrips)) + "."})
	}
	for i, option := range m.options {
		if slices.ContainsFunc(sites, func(site siting.Site) bool { return site.Option == option.Name }) {
			keys = append(keys, mapKey{optionMark(i, 0, 0, 5, ""), "New: " + option.Name})
		}
	}
	return keys
}

func optionMark(option int, x, y, radius float64, note string) string {
	return fmt.Sprintf(`<path d="%s" transform="translate(%.0f %.0f) scale(%.2f)" fill="none" stroke="%s" `+
		`style="stroke-width:1.6px;vector-effect:non-scaling-stroke">%s</path>`,
		optionShapes[option%len(optionShapes)], x, y, radius, optionColours[option%len(optionColours)], chart.Tooltip(note))
}

func (m *searchMap) spot(s siting.Spot) (x, y float64) {
	return m.place(float64(s.East), float64(s.North))
}

// fullCell returns the count whose square fills a cell. It is at least 10, so that a few events do not look like many.
func fullCell(most int64) int { return int(max(most, 10)) }

// drawCells makes the area of a square follow its count.
func (m *searchMap) drawCells(cells []siting.Cell) {
	layer := func(style, what string, most int64, countOf func(siting.Cell) int64) {
		m.Printf(`<g class="cells">`)
		for _, c := range cells {
			if n := countOf(c); n > 0 {
				x, y := m.spot(c.Spot)
				side := m.cellMetres * m.metre * math.Sqrt(float64(n)/float64(fullCell(most)))
				m.Printf(`<path d="M%.0f %.0fh%.0fv%.0[3]fh-%.0[3]fz" %s>%s</path>`, x-side/2, y-side/2, side, style, chart.Tooltip(what+count(int(n))))
			}
		}
		m.Printf("</g>")
	}
	layer(unmetStyle, "stays without a charger: ", m.mostUnmet, func(c siting.Cell) int64 { return c.Unmet })
	layer(enRouteStyle, "drives to charge: ", m.mostTrips, func(c siting.Cell) int64 { return c.EnRoute })
}

const smallestStation = 2.5

// drawUse draws the stations, which come busiest first so that no large circle hides a small circle. It returns the
// largest radius at each spot.
func (m *searchMap) drawUse(stations []siting.Use) map[siting.Spot]float64 {
	radii := map[siting.Spot]float64{}
	m.Printf(`<g class="stations" stroke="%s" stroke-width="%.2f">`, chart.Ink, 0.7*m.pixel)
	for _, use := range stations {
		stops, wait, radius := number(use.Stops), math.NaN(), smallestStation
		if stops > 0 {
			wait, radius = number(use.MeanQueueSeconds), max(radius, largestStation*math.Sqrt(stops/m.mostStops))
		}
		radii[use.Spot] = max(radii[use.Spot], radius)
		x, y := m.spot(use.Spot)
		m.Printf(`<circle cx="%.0f" cy="%.0f" r="%.1f" fill="%s">%s</circle>`, x, y, radius*m.pixel, m.colourOf(wait),
			chart.Tooltip(fmt.Sprintf("%s\nstops %s, mean queue %s", use.Name, brief(stops), amount(wait, "s"))))
	}
	m.Printf("</g>")
	return radii
}

func (m *searchMap) drawSites(sites []siting.Site, radii map[siting.Spot]float64) {
	radiusOf := func(site siting.Site) float64 { return (max(radii[site.Spot], smallestStation) + 1.2) * m.pixel }
	m.Printf(`<g class="symbols">`)
	for i, site := range sites {
		x, y := m.spot(site.Spot)
		option := max(slices.IndexFunc(m.options, func(o v1alpha1.BuildOption) bool { return o.Name == site.Option }), 0)
		m.Printf("%s", optionMark(option, x, y, radiusOf(site), fmt.Sprintf("%d. %s\n%s for %s", i+1, site.Station, searchresult.Work(site), costText(site.Cost))))
	}
	m.Printf(`</g><g font-size="%.1f" font-weight="700" fill="%s" stroke="#fff" stroke-width="%.1f" stroke-linejoin="round" paint-order="stroke">`,
		13*m.pixel, chart.Ink, 3*m.pixel)
	for i, site := range sites[:min(len(sites), numberedSites)] {
		x, y := m.spot(site.Spot)
		m.Text(x+radiusOf(site)+m.pixel, y-radiusOf(site), count(i+1), "")
	}
	m.Printf("</g>")
}

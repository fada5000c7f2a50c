package report

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"chargesim.dev/chargesim/api/limits"
	"chargesim.dev/chargesim/workers/metrics"
	"chargesim.dev/chargesim/workers/results/chart"
)

// Both scales darken evenly towards the worse end, so they can be read without their hues. A loading also thickens its line.
var (
	voltageColours = [...]string{"#e3f1fb", "#b0d5ee", "#6fb0dc", "#3585c2", "#14569f", "#08245c"}
	loadingColours = [...]string{"#f3cf55", "#f5a83c", "#ec7c32", "#d2473a", "#9c1f58", "#3d0a4f"}
)

const (
	// loadingBand is the range of loadings that one colour stands for. The last starts at the rating.
	loadingBand = 0.2
	// feederUnits is the number of SVG units to a pixel. Paths can then use whole numbers, and still be precise when
	// zoomed in.
	feederUnits   = 8.0
	noValueColour = "#9aa4b1"
	openDashes    = `stroke-dasharray="4 4" vector-effect="non-scaling-stroke"`
)

// symbol marks a bus or a branch. Its path starts from the place, in pixels.
type symbol struct{ name, path, fill string }

var (
	sourceSymbol      = symbol{"source", "m-8-8h16v16h-16z", "none"}
	stationSymbol     = symbol{"station", "m0-5l-5-10h10z", chart.Ink}
	outsideSymbol     = symbol{"outside its limits", "m-10 0a10 10 0 1 0 20 0a10 10 0 1 0-20 0", "none"}
	unsuppliedSymbol  = symbol{"unsupplied", "m-4-4l8 8m0-8l-8 8", "none"}
	transformerSymbol = symbol{"transformer", "m0-8l8 8-8 8-8-8z", "none"}
)

type feederDrawing struct {
	*chart.Canvas
	*feeder
	layout
	// dot is the diameter of a bus in pixels.
	dot float64
	// highest is the voltage at which the first colour starts, and band is the range of voltages of each colour.
	highest, band float64
}

func (f *feeder) drawing() Figure {
	d := feederDrawing{feeder: f, layout: f.layOut(), dot: min(10, max(2.5, 110/math.Sqrt(float64(len(f.buses)))))}
	d.chooseBands()
	frame, about := max(shortestMap/2, d.height+2*feederPadding), "At the file's coordinates"
	if d.parents != nil {
		about = "As a tree from its sources, not to scale"
	}
	if d.crowded() {
		about += ". Neighbours share one symbol"
	}
	const legendHeight = 104
	d.Canvas = chart.NewCanvas(mapWidth, mapTop+frame+legendHeight, "Lowest voltage at each bus, and highest loading of each branch", about)
	d.Printf(`<svg class="feeder" y="%.0f" width="%.0f" height="%.0f" viewBox="%.0f %.0f %.0f %.0f">`, mapTop, mapWidth, frame,
		(d.width-mapWidth)/2*feederUnits, (d.height-frame)/2*feederUnits, mapWidth*feederUnits, frame*feederUnits)
	d.Printf(`<rect x="%.0f" y="%.0[1]f" width="%.0f" height="%.0[2]f" fill="#fff"/>`, -mapWidth*feederUnits, 3*mapWidth*feederUnits)
	d.drawBranches()
	d.drawBuses()
	keys := d.drawSymbols()
	d.drawNotes()
	d.Printf("</svg>")
	d.drawLegend(mapTop+frame+14, keys)
	return Figure{Name: "feeder", SVG: d.Finish(), Wide: true}
}

func (f *feeder) crowded() bool { return len(f.buses) > limits.ReportDots }

// chooseBands spreads the colours over the voltages that occur, in round steps.
func (d *feederDrawing) chooseBands() {
	const finest = 0.002
	low, high := 1.0, 1.0
	for i, b := range d.weakBuses {
		if low, high = min(low, b.worst), max(high, b.worst); i == 0 {
			low, high = b.worst, b.worst
		}
	}
	d.band = chart.RoundStep(max((high-low)/float64(len(voltageColours)+1), finest))
	d.highest = math.Ceil(high/d.band-1e-9) * d.band
}

func (d *feederDrawing) voltageColour(voltage float64) string {
	if math.IsNaN(voltage) {
		return noValueColour
	}
	return voltageColours[int(min(max((d.highest-voltage)/d.band, 0), float64(len(voltageColours)-1)))]
}

// loadingRank counts from 1 along the colours, and is 0 for a branch without a loading.
func loadingRank(b *branch) int {
	if !(b.worst > 0) {
		return 0
	}
	return 1 + int(min(b.worst/loadingBand, float64(len(loadingColours)-1)))
}

func loadingStroke(rank int) (colour string, width float64) {
	if rank == 0 {
		return noValueColour, 1.5
	}
	return loadingColours[rank-1], 1.5 + 0.7*float64(rank)
}

func (p point) String() string {
	return fmt.Sprintf("%.0f %.0f", p.x*feederUnits, p.y*feederUnits)
}

// route returns a branch's path and a point on it. In a tree layout, a branch that closes a loop curves out of the rows.
func (d *feederDrawing) route(b *branch) (path string, middle point) {
	from, to := d.places[b.from], d.places[b.to]
	middle = point{(from.x + to.x) / 2, (from.y + to.y) / 2}
	switch {
	case d.parents == nil:
		return fmt.Sprintf("M%s %s", from, to), middle
	case d.parents[b.from] == b.to:
		from, to = to, from
	case d.parents[b.to] != b.from:
		const bow = 18
		return fmt.Sprintf("M%sQ%s %s", from, point{middle.x + bow, middle.y - 2*bow}, to), point{middle.x + bow/2, middle.y - bow}
	}
	return fmt.Sprintf("M%sV%.0fH%.0f", from, to.y*feederUnits, to.x*feederUnits), point{middle.x, to.y}
}

// drawBranches draws all branches of one style as a single path, which keeps a large feeder's SVG small. The most
// loaded branches lie on top.
func (d *feederDrawing) drawBranches() {
	var open strings.Builder
	var closed [1 + len(loadingColours)]strings.Builder
	for i := range d.branches {
		b := &d.branches[i]
		if path, _ := d.route(b); b.kind == "open" {
			open.WriteString(path)
		} else {
			closed[loadingRank(b)].WriteString(path)
		}
	}
	d.Printf(`<g fill="none" stroke-linejoin="round"><path class="open" d="%s" stroke="%s" %s/>`, open.String(), chart.Muted, openDashes)
	for rank := range closed {
		colour, width := loadingStroke(rank)
		d.Printf(`<path d="%s" stroke="%s" stroke-width="%.1f"/>`, closed[rank].String(), colour, width*max(d.dot/10, 0.4)*feederUnits)
	}
	d.Printf("</g>")
}

// drawBuses draws each bus as a line of zero length with round caps, on top of a wider such line for its outline.
func (d *feederDrawing) drawBuses() {
	dots := map[string][]byte{}
	for i, b := range d.buses {
		if colour := d.voltageColour(b.worst); b.kind != "unsupplied" {
			dots[colour] = fmt.Appendf(dots[colour], "M%sh0", d.places[i])
		}
	}
	d.Printf(`<g stroke-linecap="round">`)
	for _, colour := range append([]string{noValueColour}, voltageColours[:]...) {
		if len(d.buses) <= limits.ReportRows { // Outlines would turn a dense drawing black.
			d.Printf(`<path d="%s" stroke="%s" stroke-width="%.1f"/>`, dots[colour], chart.Ink, 1.18*d.dot*feederUnits)
		}
		d.Printf(`<path d="%s" stroke="%s" stroke-width="%.1f"/>`, dots[colour], colour, d.dot*feederUnits)
	}
	d.Printf("</g>")
}

// drawSymbols draws the symbols and returns the kinds that it used. It draws at most one symbol of a kind in each small
// cell, which bounds their number on a large feeder.
func (d *feederDrawing) drawSymbols() (used []symbol) {
	type spot struct {
		symbol
		cell point
	}
	taken, size, cell := map[spot]bool{}, max(d.dot/10, 0.7), 2.0
	if d.crowded() {
		cell = 24
	}
	d.Printf(`<g class="symbols" stroke="%s" stroke-width="1.2">`, chart.Ink)
	put := func(s symbol, p point, fill string) {
		if key := (spot{s, point{math.Floor(p.x / cell), math.Floor(p.y / cell)}}); !taken[key] {
			taken[key] = true
			d.Printf(`<path transform="translate(%s) scale(%.1f)" d="M0 0%s" fill="%s"/>`, p, size*feederUnits, s.path, fill)
		}
		if !slices.Contains(used, s) {
			used = append(used, s)
		}
	}
	for _, b := range slices.Concat(d.weakBranches, d.unloadedTransformers()) {
		_, middle := d.route(b)
		if colour, _ := loadingStroke(loadingRank(b)); b.kind == "transformer" {
			put(transformerSymbol, middle, colour)
		}
		if b.violatesLimits() {
			put(outsideSymbol, middle, outsideSymbol.fill)
		}
	}
	stations := map[string]bool{}
	for _, name := range texts(d.Result.Table(metrics.HeadroomTable), "bus") {
		stations[name] = true
	}
	for i, b := range d.buses {
		applies := [...]bool{b.kind == "source", b.kind == "unsupplied", b.violatesLimits(), stations[b.name]}
		for j, s := range [...]symbol{sourceSymbol, unsuppliedSymbol, outsideSymbol, stationSymbol} {
			if applies[j] {
				put(s, d.places[i], s.fill)
			}
		}
	}
	d.Printf("</g>")
	return used
}

func (f *feeder) unloadedTransformers() (found []*branch) {
	for i := range f.branches {
		if b := &f.branches[i]; b.kind == "transformer" && loadingRank(b) == 0 {
			found = append(found, b)
		}
	}
	return found
}

// drawNotes gives tooltips to the weakest elements, and numbers the buses where there is room.
func (d *feederDrawing) drawNotes() {
	const mostNumbered = 70
	note := func(p point, text string) {
		d.Printf(`<circle cx="%.0f" cy="%.0f" r="%.0f">%s</circle>`, p.x*feederUnits, p.y*feederUnits, max(d.dot*0.7, 4)*feederUnits, chart.Tooltip(text))
	}
	d.Printf(`<g fill="none" pointer-events="all">`)
	for _, b := range d.weakBranches[:min(len(d.weakBranches), limits.ReportDots/2)] {
		_, middle := d.route(b)
		note(middle, b.name+"\nhighest loading "+loading(b.worst))
	}
	noted := map[*bus]bool{}
	for _, b := range d.weakBuses[:min(len(d.weakBuses), limits.ReportDots/2)] {
		noted[b] = true
	}
	for i := range d.buses {
		if b := &d.buses[i]; noted[b] {
			note(d.places[i], "bus "+b.title()+"\nlowest voltage "+perUnit(b.worst))
		}
	}
	d.Printf(`</g><g font-size="%.0f" pointer-events="none">`, 10*feederUnits)
	for i := 0; i < len(d.buses) && len(d.buses) <= mostNumbered; i++ {
		d.Text((d.places[i].x+7)*feederUnits, (d.places[i].y+19)*feederUnits, chart.Shorten(d.buses[i].name, 60), "")
	}
	d.Printf("</g>")
}

func (d *feederDrawing) drawLegend(top float64, symbols []symbol) {
	x := legendLeft
	if len(d.weakBuses) > 0 {
		d.Text(x, top+4, "Lowest voltage (per unit)", "")
		for i, colour := range voltageColours {
			d.Printf(`<rect x="%.0f" y="%.0f" width="%.0f" height="12" fill="%s"/>`, x, top+12, swatch, colour)
			d.Text(x, top+40, chart.Number(d.highest-float64(i)*d.band), `text-anchor="middle"`)
			x += swatch
		}
		x += swatch
	}
	if len(d.weakBranches) > 0 {
		d.Text(x, top+4, "Highest loading (% of rating)", "")
		for i := range loadingColours {
			colour, width := loadingStroke(i + 1)
			d.Printf(`<path d="M%.0f %.0fh%.0f" stroke="%s" stroke-width="%.1f"/>`, x, top+18, swatch, colour, width)
			d.Text(x, top+40, chart.Number(100*loadingBand*float64(i)), `text-anchor="middle"`)
			x += swatch
		}
	}
	x, y := legendLeft, top+68
	key := func(name, path, style string) {
		d.Printf(`<path d="M%.0f %.0f%s" %s/>`, x+10, y, path, style)
		d.Text(x+26, y+4, name, "")
		x += 44 + chart.Width(name)
	}
	for _, s := range symbols {
		if s == stationSymbol {
			s.path = "m0 10" + s.path
		}
		key(s.name, s.path, fmt.Sprintf(`fill="%s" stroke="%s" stroke-width="1.2"`, s.fill, chart.Ink))
	}
	if slices.ContainsFunc(d.branches, func(b branch) bool { return b.kind == "open" }) {
		key("open", "m-10 0h20", fmt.Sprintf(`stroke="%s" %s`, chart.Muted, openDashes))
	}
	if slices.ContainsFunc(d.branches, func(b branch) bool { return b.kind != "open" && loadingRank(&b) == 0 }) {
		name := "no rating or no load"
		if len(d.weakBuses) == 0 {
			name = "no solution"
		}
		key(name, "m-10 0h20", fmt.Sprintf(`stroke="%s" stroke-width="1.5"`, noValueColour))
	}
}

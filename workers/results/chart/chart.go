package chart

import (
	"math"
	"slices"
)

// Chart is a plot of several series on an X and a Y scale.
type Chart struct {
	Title, Subtitle string
	X, Y            Scale
	Series          []Series
	// ShadeUntil greys the chart up to that X, under ShadeLabel.
	ShadeUntil float64
	ShadeLabel string
	// Dividers are the values of X at which vertical rules are drawn. The ticks of X then name the spans between the rules.
	Dividers []float64
	// Wide makes the chart as wide as two usual charts.
	Wide bool
}

// Form is how a series is drawn.
type Form int

// The forms of a series.
const (
	// Line has no marks, and a band for the intervals.
	Line Form = iota
	DashedLine
	// Area is a line that is filled down to zero.
	Area
	// Dots have bars for the intervals.
	Dots
	// JoinedDots become a Line where there are too many to tell apart.
	JoinedDots
	// DodgedDots stand beside those of the other series.
	DodgedDots
	// Bars are centred on X and as wide as twice SpreadX.
	Bars
	// Layer is filled down to zero, and hides the series before it. A stack is its running totals, highest first.
	Layer
	// Bands are like Bars, but pale and of the full height: they mark spans of X that have no Y.
	Bands
)

// Series is a set of marks of one colour. A series without a name is left out of the legend.
type Series struct {
	Name string
	Form Form
	// Style picks the colour and the shape of the dots.
	Style int
	Marks []Mark
}

// Mark is one value.
type Mark struct {
	X, Y float64
	// SpreadX and SpreadY are the half-widths of the mark's error bars, or 0.
	SpreadX, SpreadY float64
	// Note is the mark's tooltip. Label is written beside the mark if there is room.
	Note, Label string
	// Ringed highlights the mark with a ring.
	Ringed bool
}

// Extent returns the least and the greatest values that the marks' intervals reach.
func Extent(series []Series) (lowX, highX, lowY, highY float64) {
	lowX, highX, lowY, highY = math.Inf(1), math.Inf(-1), math.Inf(1), math.Inf(-1)
	// If no mark is negative, an interval that reaches below zero is cut off at zero.
	negativeX, negativeY := false, false
	for _, s := range series {
		for _, m := range s.Marks {
			lowX, highX = min(lowX, m.X-m.SpreadX), max(highX, m.X+m.SpreadX)
			lowY, highY = min(lowY, m.Y-m.SpreadY), max(highY, m.Y+m.SpreadY)
			negativeX, negativeY = negativeX || m.X < 0, negativeY || m.Y < 0
		}
	}
	if !negativeX {
		lowX = max(lowX, 0)
	}
	if !negativeY {
		lowY = max(lowY, 0)
	}
	return lowX, highX, lowY, highY
}

// Sizes in pixels.
const (
	usualWidth = 580.0
	wideWidth  = 1180.0
	plotHeight = 230.0
	margin     = 16.0
	lineHeight = 18.0
)

func (c *Chart) width() float64 {
	if c.Wide {
		return wideWidth
	}
	return usualWidth
}

// plot is a chart being drawn, with the edges of its plotting area.
type plot struct {
	*Canvas
	*Chart
	left, right, top, bottom float64
}

func (p *plot) x(value float64) float64 {
	return p.left + min(1, max(0, p.X.share(value)))*(p.right-p.left)
}

func (p *plot) y(value float64) float64 {
	return p.bottom - min(1, max(0, p.Y.share(value)))*(p.bottom-p.top)
}

// SVG draws the chart.
func (c *Chart) SVG() []byte {
	p := &plot{Chart: c, right: c.width() - 1.5*margin, top: 62}
	for _, tick := range c.Y.Ticks {
		p.left = max(p.left, Width(tick.Label))
	}
	p.left += margin + lineHeight + 10
	p.bottom = p.top + plotHeight
	legend, rows := c.layLegend()
	labels, slanted := p.labelsBelow()
	below := p.bottom + 42
	if slanted {
		below += 52
	} else if c.X.Label == "" {
		below -= lineHeight
	}
	p.Canvas = NewCanvas(c.width(), below+float64(rows)*lineHeight+margin+2, c.Title, c.Subtitle)

	p.drawFrame(labels, slanted)
	p.Text((p.left+p.right)/2, below-2, Shorten(c.X.Label, p.right-p.left), `text-anchor="middle"`)
	for i := range c.Series {
		p.drawSeries(i)
	}
	p.drawLabels()
	for _, entry := range legend {
		p.drawKey(entry, below+4+float64(entry.row+1)*lineHeight)
	}
	return p.Finish()
}

// labelsBelow returns the ticks of X that have room. Long names are slanted, numbers are thinned out.
func (p *plot) labelsBelow() (ticks []Tick, slanted bool) {
	fit := func(room func(Tick) float64) (kept []Tick) {
		end := math.Inf(-1)
		for _, tick := range p.X.Ticks {
			if at, half := p.x(tick.At), room(tick)/2; at-half >= end {
				kept, end = append(kept, tick), at+half+4
			}
		}
		return kept
	}
	ticks = fit(func(t Tick) float64 { return Width(t.Label) })
	named := slices.ContainsFunc(p.Series, func(s Series) bool { return s.Form == DodgedDots })
	tooLong := slices.ContainsFunc(ticks, func(t Tick) bool { return Width(t.Label) > (p.right-p.left)/float64(len(ticks)) })
	if named && (tooLong || len(ticks) < len(p.X.Ticks)) {
		return fit(func(Tick) float64 { return lineHeight }), true
	}
	return ticks, false
}

func (p *plot) drawFrame(labels []Tick, slanted bool) {
	if p.ShadeLabel != "" {
		p.Printf(`<rect x="%.1f" y="%.1f" width="%.1f" height="%.1f" fill="#f1f3f6"/>`, p.left, p.top, p.x(p.ShadeUntil)-p.left, plotHeight)
		p.Text(p.left+4, p.top+13, p.ShadeLabel, `font-size="11"`)
	}
	for _, tick := range p.Y.Ticks {
		colour := Rule
		if tick.At == 0 {
			colour = "#9aa4b1"
		}
		p.Printf(`<path d="M%.1f %.1fH%.1f" stroke="%s"/>`, p.left, p.y(tick.At), p.right, colour)
		p.Text(p.left-8, p.y(tick.At)+4, tick.Label, `text-anchor="end"`)
	}
	for _, at := range p.Dividers {
		p.Printf(`<path d="M%.1f %.1fV%.1f" stroke="#c6cdd6"/>`, p.x(at), p.top, p.bottom+8)
	}
	for _, tick := range labels {
		if p.Dividers == nil {
			p.Printf(`<path d="M%.1f %.1fv5" stroke="#9aa4b1"/>`, p.x(tick.At), p.bottom)
		}
		if slanted {
			p.Printf(`<text transform="translate(%.1f %.1f) rotate(-35)" text-anchor="end">%s</text>`,
				p.x(tick.At)+3, p.bottom+16, Escape(Shorten(tick.Label, 110)))
		} else {
			p.Text(min(p.x(tick.At), p.width()-Width(tick.Label)/2-2), p.bottom+19, tick.Label, `text-anchor="middle"`)
		}
	}
	p.Printf(`<text transform="translate(%.1f %.1f) rotate(-90)" text-anchor="middle">%s</text>`,
		margin+10, (p.top+p.bottom)/2, Escape(Shorten(p.Y.Label, plotHeight+40)))
}

type legendEntry struct {
	*Series
	name string
	x    float64
	row  int
}

const keyWidth = 26.0

func (c *Chart) layLegend() (entries []legendEntry, rows int) {
	width := c.width()
	x := width
	for i := range c.Series {
		s := &c.Series[i]
		if s.Name == "" {
			continue
		}
		name := Shorten(s.Name, width-2*margin-keyWidth)
		if x+keyWidth+Width(name) > width-margin {
			x, rows = margin, rows+1
		}
		entries = append(entries, legendEntry{s, name, x, rows - 1})
		x += keyWidth + Width(name) + 14
	}
	return entries, rows
}

func (p *plot) drawKey(entry legendEntry, y float64) {
	p.begin(entry.Series)
	if entry.Form == Bars || entry.Form == Layer {
		p.Printf(`<path d="M%.1f %.1fh20v10h-20z" stroke="none"/>`, entry.x, y-9)
	} else if entry.Form == Bands {
		p.Printf(`<path d="M%.1f %.1fh20v10h-20z" %s/>`, entry.x, y-9, bandStyle)
	} else if entry.Form != Dots && entry.Form != DodgedDots {
		p.Printf(`<path d="M%.1f %.1fh20" stroke-width="2" %s/>`, entry.x, y-4, entry.dashes())
	}
	if entry.Form == Dots || entry.Form == DodgedDots || entry.Form == JoinedDots && len(entry.Marks) <= mostJoinedDots {
		p.drawDot(entry.x+10, y-4, entry.Style, "")
	}
	p.Printf("</g>")
	p.Text(entry.x+keyWidth, y, entry.name, `fill="`+Ink+`"`)
}

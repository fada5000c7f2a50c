package chart

import (
	"fmt"
	"math"
	"slices"
	"strings"
)

// colours start from Okabe and Ito's, which stay apart under colour blindness.
var colours = [...]string{
	"#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#1c2430", "#8c6d31", "#6a3d9a", "#8f9b14", "#8b96a3", "#a3123a",
}

// Styles is the number of series that can be told apart.
const Styles = len(colours)

// shapes are paths from a dot's centre: a circle, a square, a triangle and a diamond.
var shapes = [...]string{"m-4 0a4 4 0 1 0 8 0a4 4 0 1 0-8 0", "m-3.6-3.6h7.2v7.2h-7.2z", "m0-5l4.8 8.4h-9.6z", "m0-5l5 5-5 5-5-5z"}

const mostJoinedDots = 40

func (s *Series) dashes() string {
	if s.Form == DashedLine {
		return `stroke-dasharray="6 4"`
	}
	return ""
}

func (p *plot) begin(s *Series) {
	p.Printf(`<g fill="%s" stroke="%[1]s" stroke-linejoin="round">`, colours[s.Style%Styles])
}

func (p *plot) drawSeries(index int) {
	s := &p.Series[index]
	if len(s.Marks) == 0 {
		return
	}
	p.begin(s)
	switch {
	case s.Form == Bars:
		p.drawBars(s)
	case s.Form == Bands:
		p.drawBands(s)
	case s.Form == Layer:
		p.Printf(`<path d="M%s V%.1f H%.1fz" stroke="none"/>`, p.trace(s.Marks, 0), p.y(0), p.x(s.Marks[0].X))
	case s.Form == Dots:
		p.drawDots(s, 0)
	case s.Form == DodgedDots:
		gap := min(14, 0.7*(p.x(1)-p.x(0))/float64(len(p.Series)))
		p.drawDots(s, gap*(float64(index)-float64(len(p.Series)-1)/2))
	case s.Form == JoinedDots && len(s.Marks) <= mostJoinedDots, len(s.Marks) == 1:
		p.Printf(`<path d="M%s" fill="none" stroke-width="1.8"/>`, p.trace(s.Marks, 0))
		p.drawDots(s, 0)
	default:
		p.drawLine(s)
	}
	p.Printf("</g>")
}

func (p *plot) drawLine(s *Series) {
	line := p.trace(s.Marks, 0)
	if s.Form == Area {
		p.Printf(`<path d="M%s V%.1f H%.1fz" stroke="none" opacity=".14"/>`, line, p.y(0), p.x(s.Marks[0].X))
	}
	if slices.ContainsFunc(s.Marks, func(m Mark) bool { return m.SpreadY > 0 }) {
		back := slices.Clone(s.Marks)
		slices.Reverse(back)
		p.Printf(`<path d="M%s %sz" stroke="none" opacity=".18"/>`, p.trace(s.Marks, 1), p.trace(back, -1))
	}
	stroke := 1.8
	if len(s.Marks) > 300 {
		stroke = 1
	}
	p.Printf(`<path d="M%s" fill="none" stroke-width="%g" %s/>`, line, stroke, s.dashes())
	for _, m := range s.Marks {
		if m.Ringed {
			p.drawRing(p.x(m.X), p.y(m.Y))
		}
	}
}

// trace returns the corners of a line through the marks if side is 0, or along the upper (1) or lower (-1) ends of
// their intervals. In each column of pixels it keeps only the two extremes, so a long series stays small and keeps its
// peaks.
func (p *plot) trace(marks []Mark, side float64) string {
	var corners strings.Builder
	height := func(i int) float64 { return p.y(marks[i].Y + side*marks[i].SpreadY) }
	for next := 0; next < len(marks); {
		top, bottom := next, next
		for column := int(p.x(marks[next].X)); next < len(marks) && int(p.x(marks[next].X)) == column; next++ {
			if height(next) < height(top) {
				top = next
			} else if height(next) > height(bottom) {
				bottom = next
			}
		}
		for _, i := range slices.Compact([]int{min(top, bottom), max(top, bottom)}) {
			fmt.Fprintf(&corners, "%.1f %.1f ", p.x(marks[i].X), height(i))
		}
	}
	return corners.String()
}

func (p *plot) drawDots(s *Series, shift float64) {
	for _, m := range s.Marks {
		x, y := p.x(m.X)+shift, p.y(m.Y)
		if m.SpreadY > 0 {
			p.Printf(`<path d="M%.1f %.1fh6m-3 0V%.1fm-3 0h6" fill="none" opacity=".75"/>`, x-3, p.y(m.Y-m.SpreadY), p.y(m.Y+m.SpreadY))
		}
		if m.SpreadX > 0 {
			p.Printf(`<path d="M%.1f %.1fv6m0-3H%.1fm0-3v6" fill="none" opacity=".75"/>`, p.x(m.X-m.SpreadX), y-3, p.x(m.X+m.SpreadX))
		}
		p.drawDot(x, y, s.Style, m.Note)
		if m.Ringed {
			p.drawRing(x, y)
		}
	}
}

func (p *plot) drawDot(x, y float64, style int, note string) {
	p.Printf(`<path d="M%.1f %.1f%s" stroke="#fff" stroke-width=".6">%s</path>`, x, y, shapes[style%len(shapes)], Tooltip(note))
}

func (p *plot) drawRing(x, y float64) {
	p.Printf(`<circle cx="%.1f" cy="%.1f" r="9" fill="none" stroke="%s" stroke-width="1.5"/>`, x, y, Ink)
}

// Tooltip returns the child element that shows a note when the pointer rests on its parent.
func Tooltip(note string) string {
	if note == "" {
		return ""
	}
	return "<title>" + Escape(note) + "</title>"
}

func (p *plot) drawBars(s *Series) {
	for _, m := range s.Marks {
		left, right := p.x(m.X-m.SpreadX), p.x(m.X+m.SpreadX)
		p.Printf(`<rect x="%.1f" y="%.1f" width="%.1f" height="%.1f" stroke="none">%s</rect>`,
			left+0.5, p.y(m.Y), max(right-left-1, 0.5), p.y(0)-p.y(m.Y), Tooltip(m.Note))
	}
}

const bandStyle = `fill-opacity=".2" stroke-width=".6" stroke-dasharray="2 2"`

func (p *plot) drawBands(s *Series) {
	for _, m := range s.Marks {
		left, right := p.x(m.X-m.SpreadX), p.x(m.X+m.SpreadX)
		p.Printf(`<rect x="%.1f" y="%.1f" width="%.1f" height="%.1f" %s>%s</rect>`, left, p.top, max(right-left, 1), plotHeight, bandStyle, Tooltip(m.Note))
	}
}

// drawLabels writes each mark's label unless it would cover an earlier one.
func (p *plot) drawLabels() {
	type box struct{ x, y, width float64 }
	var taken []box
	for _, s := range p.Series {
		for _, m := range s.Marks {
			if m.Label == "" {
				continue
			}
			label := Shorten(m.Label, 120)
			b := box{min(p.x(m.X)+7, p.width()-Width(label)), p.y(m.Y) - 7, Width(label) + 8}
			if !slices.ContainsFunc(taken, func(o box) bool { return math.Abs(o.y-b.y) < 12 && o.x < b.x+b.width && b.x < o.x+o.width }) {
				taken = append(taken, b)
				p.Text(b.x, b.y, label, `font-size="11" stroke="#fff" stroke-width="3" paint-order="stroke"`)
			}
		}
	}
}

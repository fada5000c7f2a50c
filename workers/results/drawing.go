package results

import (
	"slices"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/city"
	"chargesim.dev/chargesim/workers/roads"
)

const (
	// DrawingSize is the length of a drawing's longer side, in its own units.
	DrawingSize = 4000
	// drawingCorners bounds the corners of all roads in a drawing, which keeps a report near 1 MiB.
	drawingCorners = 160_000
)

// Drawing is a map cut down to what a figure shows. Its points count from the south-west corner.
type Drawing struct {
	// Origin is the south-west corner on the map, and Span the length there of DrawingSize units.
	Origin roads.Point  `json:"origin"`
	Span   units.Length `json:"span"`
	Width  int          `json:"width"`
	Height int          `json:"height"`
	// Roads has the minor, middle and major roads.
	Roads     [3][]Line `json:"roads"`
	Districts []Outline `json:"districts,omitempty"`
}

// Line is a polyline: the x and the y of each point in turn.
type Line []int

// Outline is the border of a district.
type Outline struct {
	Name  string `json:"name"`
	Rings []Line `json:"rings"`
}

// Sketch draws only a city's roads, coarsely enough to fit in one message.
func Sketch(c *city.City) Drawing { return drawWithin(c, drawingCorners/5) }

func drawWithin(c *city.City, corners int) Drawing {
	low, high := c.Graph.Bounds()
	d := Drawing{Origin: low, Span: max(high.X-low.X, high.Y-low.Y, 1)}
	d.Width, d.Height = d.place(high, 1)
	for cell := 1; ; cell *= 2 { // It ends by the time one cell covers the map.
		if d.drawRoads(c.Graph, cell) <= corners {
			return d
		}
	}
}

func draw(c *city.City) Drawing {
	d := drawWithin(c, drawingCorners)
	for i, rings := range c.Districts.Outlines {
		outline := Outline{Name: c.Districts.Names[i]}
		for _, ring := range rings {
			var line Line
			for _, point := range ring {
				line = line.to(d.place(point, 1))
			}
			outline.Rings = append(outline.Rings, line)
		}
		d.Districts = append(d.Districts, outline)
	}
	return d
}

// place returns a point in the drawing's units, rounded to a multiple of cell.
func (d *Drawing) place(p roads.Point, cell int) (x, y int) {
	scale := func(offset units.Length) int {
		return (int(offset*DrawingSize/d.Span) + cell/2) / cell * cell
	}
	return scale(p.X - d.Origin.X), scale(p.Y - d.Origin.Y)
}

// drawRoads snaps the roads to cells, draws each stretch once, and returns the number of corners.
func (d *Drawing) drawRoads(g *roads.Graph, cell int) (corners int) {
	var layers [len(d.Roads)]stretches
	for id, edge := range g.Edges {
		layer := &layers[rank(edge.Class)]
		x, y := d.place(g.Points[edge.From], cell)
		for _, bend := range append(g.Shape(roads.EdgeID(id)), g.Points[edge.To]) {
			nextX, nextY := d.place(bend, cell)
			layer.add(corner{x, y}, corner{nextX, nextY})
			x, y = nextX, nextY
		}
	}
	for i := range layers {
		d.Roads[i] = layers[i].lines()
		for _, line := range d.Roads[i] {
			corners += len(line) / 2
		}
	}
	return corners
}

func rank(class roads.Class) int {
	switch {
	case class <= roads.Primary:
		return 2
	case class <= roads.Tertiary:
		return 1
	}
	return 0
}

// to extends a line, and moves its last point instead where the line runs straight on.
func (l Line) to(x, y int) Line {
	n := len(l)
	if n >= 2 && l[n-2] == x && l[n-1] == y {
		return l
	}
	if n >= 4 {
		dx, dy, nextDX, nextDY := l[n-2]-l[n-4], l[n-1]-l[n-3], x-l[n-2], y-l[n-1]
		if dx*nextDY == dy*nextDX && dx*nextDX+dy*nextDY > 0 {
			l = l[:n-2]
		}
	}
	return append(l, x, y)
}

type corner struct{ x, y int }

// stretches is a set of straight pieces of road, without direction.
type stretches struct {
	// corners keeps the order of insertion, so that the drawing does not depend on the iteration order of neighbours.
	corners    []corner
	neighbours map[corner][]corner
}

func (s *stretches) add(a, b corner) {
	if a == b || slices.Contains(s.neighbours[a], b) {
		return
	}
	if s.neighbours == nil {
		s.neighbours = map[corner][]corner{}
	}
	for _, pair := range [][2]corner{{a, b}, {b, a}} {
		if s.neighbours[pair[0]] == nil {
			s.corners = append(s.corners, pair[0])
		}
		s.neighbours[pair[0]] = append(s.neighbours[pair[0]], pair[1])
	}
}

// lines empties the set, and joins the stretches into long lines that go as straight as they can.
func (s *stretches) lines() []Line {
	var lines []Line
	for _, start := range s.corners {
		for len(s.neighbours[start]) > 0 {
			line, before, at := Line{start.x, start.y}, start, start
			for len(s.neighbours[at]) > 0 {
				ahead := func(c corner) int { return (at.x-before.x)*(c.x-at.x) + (at.y-before.y)*(c.y-at.y) }
				next := slices.MaxFunc(s.neighbours[at], func(a, b corner) int { return ahead(a) - ahead(b) })
				s.remove(at, next)
				s.remove(next, at)
				line, before, at = line.to(next.x, next.y), at, next
			}
			lines = append(lines, line)
		}
	}
	return lines
}

func (s *stretches) remove(from, to corner) {
	s.neighbours[from] = slices.DeleteFunc(s.neighbours[from], func(c corner) bool { return c == to })
}

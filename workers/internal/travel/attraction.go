package travel

import (
	"math"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/engine"
	"chargesim.dev/chargesim/workers/internal/demand"
	"chargesim.dev/chargesim/workers/portable"
	"chargesim.dev/chargesim/workers/roads"
)

// spot is a place on the map or beyond it.
type spot struct {
	roads.Point
	// node is offMap beyond the map.
	node roads.Node
}

const offMap roads.Node = -1

func (s spot) outside() bool { return s.node == offMap }

// attraction chooses among weighted places that lie at a given distance. The world beyond the map is taken to have as
// many of them for its size as the map has, so that the map's edge neither draws trips nor repels them.
type attraction struct {
	// area is nil in a study without a map, where every place is outside.
	area *area
	raster
	all     picker
	squares []picker
	// outside is the weight of a square beyond the map.
	outside int64
}

func newAttraction(a *area, places *demand.Places) *attraction {
	t := &attraction{area: a, all: newPicker(places)}
	if a == nil {
		return t
	}
	// A few heavy places need larger squares than many light ones, or most directions would find nothing.
	var squared float64
	for _, weight := range places.Weights {
		squared += float64(float64(weight) * float64(weight))
	}
	total := float64(t.all.total())
	t.raster = newRaster(a.graph, total*total/squared)
	t.squares = make([]picker, t.columns*t.rows)
	for i, node := range places.Nodes {
		square, _ := t.square(a.graph.Points[node])
		t.squares[square].add(node, places.Weights[i])
	}
	covered := 0
	for _, is := range a.covered {
		if is {
			covered++
		}
	}
	t.outside = max(int64(total/float64(len(t.squares))*float64(len(a.covered))/float64(covered)), 1)
	return t
}

func (p *picker) total() int64 {
	if p.weights == nil {
		return 0
	}
	return p.weights[len(p.weights)-1]
}

const compassRadius = 1 << 14

// compass has evenly spaced points on a circle of compassRadius.
var compass = func() (points [256]roads.Point) {
	for i := range points {
		angle := 2 * math.Pi * float64(i) / float64(len(points))
		points[i] = roads.Point{X: units.Length(portable.Cos(angle) * compassRadius), Y: units.Length(portable.Sin(angle) * compassRadius)}
	}
	return points
}()

// around draws a place that is about a length by road from a point. It looks in sixteen directions, and chooses by the
// weights there. With onMap, the place is on the map even if none there is at that distance.
func (t *attraction) around(from roads.Point, length units.Length, onMap bool, draws *engine.Stream) spot {
	const directions = 16
	turn, radius := engine.Below(draws, len(compass)), length*10/detour
	towards := func(i int) roads.Point {
		unit := compass[(turn+i*len(compass)/directions)%len(compass)]
		return roads.Point{X: from.X + unit.X*radius/compassRadius, Y: from.Y + unit.Y*radius/compassRadius}
	}
	if t.area == nil {
		return spot{towards(0), offMap}
	}
	var totals [directions]int64
	var total int64
	for i := range totals {
		if p := towards(i); t.area.covers(p) {
			square, _ := t.square(p)
			total += t.squares[square].total()
		} else if !onMap {
			total += t.outside
		}
		totals[i] = total
	}
	if total == 0 && onMap {
		return t.area.spot(t.all.pick(draws))
	} else if total == 0 {
		return t.area.spot(t.nearest(towards(0)).pick(draws))
	}
	p := towards(engine.Weights(totals[:]).Pick(draws))
	if !t.area.covers(p) {
		return spot{p, offMap}
	}
	square, _ := t.square(p)
	return t.area.spot(t.squares[square].pick(draws))
}

// nearest returns the places of a square that is nearest to a point on the map, among those that have any.
func (t *attraction) nearest(p roads.Point) *picker {
	square, _ := t.square(p)
	row, column := square/t.columns, square%t.columns
	for ring := 1; ; ring++ {
		for y := max(row-ring, 0); y <= min(row+ring, t.rows-1); y++ {
			step := 2 * ring // The squares within the ring have been tried.
			if ring == 1 || y == row-ring || y == row+ring {
				step = 1
			}
			for x := column - ring; x <= column+ring; x += step {
				if x >= 0 && x < t.columns && t.squares[y*t.columns+x].nodes != nil {
					return &t.squares[y*t.columns+x]
				}
			}
		}
	}
}

func (a *area) spot(node roads.Node) spot { return spot{a.graph.Points[node], node} }

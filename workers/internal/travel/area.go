package travel

import (
	"math"
	"slices"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/roads"
)

// detour is the assumed length of a route, in tenths of the straight line.
const detour = 13

func byRoad(from, to roads.Point) units.Length { return from.Distance(to) * detour / 10 }

// raster cuts a map's bounding box into squares.
type raster struct {
	low, high     roads.Point
	side          units.Length
	columns, rows int
}

// newRaster returns squares that hold a few of a number of evenly spread points each.
func newRaster(graph *roads.Graph, points float64) raster {
	const pointsEach, mostSquares, leastSide = 2, 1 << 16, 250 * units.Metre
	low, high := graph.Bounds()
	width, height := high.X-low.X, high.Y-low.Y
	squares := min(max(points/pointsEach, 1), mostSquares)
	side := max(units.Length(math.Sqrt(float64(width)*float64(height)/squares)), max(width, height)/units.Length(squares), leastSide)
	return raster{low, high, side, int(width/side) + 1, int(height/side) + 1}
}

// square returns the number of the square that holds a point, and whether there is one.
func (r *raster) square(p roads.Point) (int, bool) {
	if p.X < r.low.X || p.X > r.high.X || p.Y < r.low.Y || p.Y > r.high.Y {
		return 0, false
	}
	return int((p.Y-r.low.Y)/r.side)*r.columns + int((p.X-r.low.X)/r.side), true
}

// area is the land that a map covers, and the gates by which cars leave and enter it.
type area struct {
	raster
	graph *roads.Graph
	// covered marks the squares that have junctions on both sides of them, east and west as well as north and south. So a
	// park is on the map, and the empty corner of the bounding box is not.
	covered []bool
	gates   []roads.Node
}

func newArea(graph *roads.Graph) *area {
	a := &area{raster: newRaster(graph, float64(len(graph.Points))/2), graph: graph, gates: findGates(graph)}
	type extent struct{ first, last int }
	inRow, inColumn := slices.Repeat([]extent{{a.columns, -1}}, a.rows), slices.Repeat([]extent{{a.rows, -1}}, a.columns)
	for _, p := range graph.Points {
		square, _ := a.square(p)
		row, column := square/a.columns, square%a.columns
		inRow[row] = extent{min(inRow[row].first, column), max(inRow[row].last, column)}
		inColumn[column] = extent{min(inColumn[column].first, row), max(inColumn[column].last, row)}
	}
	for row, across := range inRow {
		for column, along := range inColumn {
			a.covered = append(a.covered, across.first <= column && column <= across.last && along.first <= row && row <= along.last)
		}
	}
	return a
}

func (a *area) covers(p roads.Point) bool {
	square, within := a.square(p)
	return within && a.covered[square]
}

// findGates returns the junctions at which main roads meet the map's edge. It looks at the outermost junctions in each
// direction from the middle, and takes the one on the best road. Directions with only small roads are left out, as long
// as three gates remain.
func findGates(graph *roads.Graph) []roads.Node {
	const perSide, outermost, fewest = 8, 0.85, 3
	low, high := graph.Bounds()
	// sector returns a junction's direction, and its distance from the middle, where the bounding box's sides are at 1.
	sector := func(p roads.Point) (int, float64) {
		x, y := float64(2*p.X-low.X-high.X)/float64(max(high.X-low.X, 1)), float64(2*p.Y-low.Y-high.Y)/float64(max(high.Y-low.Y, 1))
		side := 0
		if math.Abs(y) > math.Abs(x) {
			side, x, y = 2, y, x
		}
		if x < 0 {
			side++
		}
		reach := max(math.Abs(x), 1e-9)
		return side*perSide + min(int(float64((y/reach+1)*perSide)/2), perSide-1), reach
	}
	type gate struct {
		node        roads.Node
		class       roads.Class
		reach, edge float64
	}
	best := slices.Repeat([]gate{{class: roads.Classes}}, 4*perSide)
	for _, p := range graph.Points {
		i, reach := sector(p)
		best[i].edge = max(best[i].edge, reach)
	}
	for _, e := range graph.Edges {
		i, reach := sector(graph.Points[e.From])
		if g := &best[i]; reach >= g.edge*outermost && (e.Class < g.class || e.Class == g.class && reach > g.reach) {
			g.node, g.class, g.reach = e.From, e.Class, reach
		}
	}
	var gates []roads.Node
	for class := roads.Class(0); class < roads.Classes && (class <= roads.Secondary || len(gates) < fewest); class++ {
		for _, g := range best {
			if g.class == class {
				gates = append(gates, g.node)
			}
		}
	}
	if gates == nil { // The map is a single junction.
		return []roads.Node{0}
	}
	return gates
}

// gate returns the gate that gives the shortest way between a junction and a point beyond the map, and the length of the
// part that is off the map.
func (a *area) gate(inside roads.Node, outside roads.Point) (gate roads.Node, beyond units.Length) {
	from, least := a.graph.Points[inside], units.Length(math.MaxInt64)
	for _, node := range a.gates {
		at := a.graph.Points[node]
		if off := byRoad(at, outside); off < least {
			if whole := byRoad(from, at) + off; whole < least {
				gate, beyond, least = node, off, whole
			}
		}
	}
	return gate, beyond
}

package roads

import (
	"sort"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/internal/splitmix"
)

// gridRouter routes a generated city at one speed in closed form: every route that never turns away from
// its goal costs the same. It has no state, so it is its own Search.
type gridRouter struct {
	metric
	columns uint32
	// toColumn and toRow hold the cost from the origin along each axis.
	toColumn, toRow []Cost
}

// newGridRouter returns nil unless the map is a grid with one speed on every edge.
func newGridRouter(m metric) *gridRouter {
	g := m.graph
	if g.grid == nil {
		return nil
	}
	for e := range g.Edges {
		if m.speed(EdgeID(e)) != m.speed(0) {
			return nil
		}
	}
	axis := func(count, stride int32) []Cost {
		costs := make([]Cost, count)
		for i := int32(1); i < count; i++ {
			length := g.Points[(i-1)*stride].Distance(g.Points[i*stride])
			costs[i] = costs[i-1].Plus(Cost{length.At(m.speed(0)), length})
		}
		return costs
	}
	return &gridRouter{m, uint32(g.grid.columns), axis(g.grid.columns, 1), axis(g.grid.rows, g.grid.columns)}
}

func (r *gridRouter) NewSearch() Search { return r }

func (r *gridRouter) Cost(from, to Node) Cost {
	between := func(a, b Cost) Cost {
		return Cost{max(a.Time-b.Time, b.Time-a.Time), max(a.Length-b.Length, b.Length-a.Length)}
	}
	a, b := uint32(from), uint32(to)
	return between(r.toColumn[a%r.columns], r.toColumn[b%r.columns]).Plus(between(r.toRow[a/r.columns], r.toRow[b/r.columns]))
}

func (r *gridRouter) Costs(from Node, to []Node, out []Cost) {
	for i, target := range to {
		out[i] = r.Cost(from, target)
	}
}

// gridLeg is a number of blocks in one direction, each of which adds step to the node.
type gridLeg struct{ blocks, step Node }

// legs go part of the way along one axis, all the way along the other, and then finish the first.
// A hash of the ends picks the axis and the turning point, so that routes spread over the streets.
func (r *gridRouter) legs(from, to Node) [3]gridLeg {
	columns := Node(r.columns)
	first, firstStep := signed(to%columns-from%columns, 1)
	second, secondStep := signed(to/columns-from/columns, columns)
	hash := splitmix.Mix(uint64(from)<<32 | uint64(to))
	if hash&1 == 1 {
		first, firstStep, second, secondStep = second, secondStep, first, firstStep
	}
	before := Node(hash >> 1 % uint64(first+1))
	return [3]gridLeg{{before, firstStep}, {second, secondStep}, {first - before, firstStep}}
}

// Path reads no edge: a junction's edges lead west, east, south and north, less those off the map.
func (r *gridRouter) Path(from, to Node, buffer []EdgeID) []EdgeID {
	path, at, firstEdge, columns := buffer[:0], from, r.graph.firstEdge, Node(r.columns)
	for _, leg := range r.legs(from, to) {
		for range leg.blocks {
			e := firstEdge[at]
			switch {
			case leg.step == 1 && at%columns > 0:
				e++
			case leg.step == -columns && int(at+columns) < len(r.graph.Points):
				e = firstEdge[at+1] - 2
			case leg.step == -columns || leg.step == columns:
				e = firstEdge[at+1] - 1
			}
			path, at = append(path, e), at+leg.step
		}
	}
	return path
}

func (r *gridRouter) Junctions(from, to Node, _ []EdgeID, buffer []Junction) []Junction {
	junctions, at := buffer[:0], from
	for _, leg := range r.legs(from, to) {
		for range leg.blocks {
			at += leg.step
			junctions = append(junctions, Junction{at, r.Cost(from, at)})
		}
	}
	return junctions
}

// gridRoute finds the junctions of a route by their number of blocks from its start.
type gridRoute struct {
	*gridRouter
	from Node
	legs [3]gridLeg
}

func (r *gridRoute) junction(blocks int) Junction {
	at, left := r.from, Node(blocks)
	for _, leg := range r.legs {
		at, left = at+min(left, leg.blocks)*leg.step, max(left-leg.blocks, 0)
	}
	return Junction{at, r.Cost(r.from, at)}
}

// reaching returns after how many blocks the route reaches a length, or ends.
func (r *gridRoute) reaching(length units.Length) int {
	return sort.Search(int(r.legs[0].blocks+r.legs[1].blocks+r.legs[2].blocks), func(i int) bool { return r.junction(i).Cost.Length >= length })
}

func (r *gridRouter) Passing(from, to Node, length units.Length) (before, after Junction) {
	route := gridRoute{r, from, r.legs(from, to)}
	blocks := route.reaching(length)
	return route.junction(max(blocks-1, 0)), route.junction(blocks)
}

// CornerSearch is a Search that knows where a route turns without going along it.
type CornerSearch interface {
	// Corners appends to buffer[:0] the junctions at which the best route changes its direction or the length of its
	// blocks, and last the junction at which the route reaches a length. There are none for a length of 0.
	Corners(from, to Node, length units.Length, buffer []Junction) []Junction
}

func (r *gridRouter) Corners(from, to Node, length units.Length, buffer []Junction) []Junction {
	route := gridRoute{r, from, r.legs(from, to)}
	corners, last, start, tried := buffer[:0], route.reaching(length), 0, 0
	for _, leg := range route.legs {
		end := start + int(leg.blocks)
		for _, blocks := range [...]int{min(start+1, end), end - 1, end} { // Only a block at the map's edge can be short.
			if blocks <= tried || blocks >= last {
				continue
			}
			before, at, after := route.junction(blocks-1), route.junction(blocks), route.junction(blocks+1)
			if tried = blocks; at.Node-before.Node != after.Node-at.Node || at.Cost.Length-before.Cost.Length != after.Cost.Length-at.Cost.Length {
				corners = append(corners, at)
			}
		}
		start = end
	}
	if last > 0 {
		corners = append(corners, route.junction(last))
	}
	return corners
}

func signed(difference, stride Node) (blocks, step Node) {
	if difference < 0 {
		return -difference, -stride
	}
	return difference, stride
}

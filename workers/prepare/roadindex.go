package prepare

import (
	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/roads"
)

// roadIndex finds the road nearest to a place, by points at even steps along all roads. The nearest node will not do,
// since a coarse network has links of several kilometres.
type roadIndex struct {
	*roadMap
	points *roads.PointIndex
	// edges has the edge of each point.
	edges []roads.EdgeID
	near  []int32
}

func (m *roadMap) newRoadIndex() *roadIndex {
	const shortestStep, mostPoints = 100 * units.Metre, 1_000_000
	var total units.Length
	m.eachSegment(func(_ roads.EdgeID, from, to roads.Point) { total += from.Distance(to) })
	step, x := max(shortestStep, total/mostPoints), &roadIndex{roadMap: m}
	var points []roads.Point
	m.eachSegment(func(id roads.EdgeID, from, to roads.Point) {
		length := from.Distance(to)
		for along := min(step, length) / 2; along < length; along += step {
			points, x.edges = append(points, from.Toward(to, along, length)), append(x.edges, id)
		}
	})
	x.points = roads.NewPointIndex(points)
	return x
}

// eachSegment visits the straight pieces of all edges.
func (m *roadMap) eachSegment(visit func(id roads.EdgeID, from, to roads.Point)) {
	for i, e := range m.graph.Edges {
		id, from := roads.EdgeID(i), m.graph.Points[e.From]
		for _, bend := range m.graph.Shape(id) {
			visit(id, from, bend)
			from = bend
		}
		visit(id, from, m.graph.Points[e.To])
	}
}

// distance returns how far a place is from the nearest road, or at most half a step more.
func (x *roadIndex) distance(p roads.Point) units.Length {
	const candidates = 8
	_, least := x.nearest(p)
	x.near = x.points.Nearest(p, candidates, x.near)
	for _, i := range x.near {
		least = min(least, x.distanceTo(x.edges[i], p))
	}
	return least
}

package prepare

import (
	"slices"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/input/roadfile"
	"chargesim.dev/chargesim/workers/internal/demand"
	"chargesim.dev/chargesim/workers/roads"
)

// classWeights holds the weight of a metre of road, for each class of road.
type classWeights [roads.Classes]int64

// On a map without classes all roads are Unclassified or all are Residential, so each of these tables then weighs by
// street length alone.
var (
	homeStreets = classWeights{roads.Tertiary: 1, roads.Unclassified: 1, roads.Residential: 2, roads.LivingStreet: 2}
	workStreets = classWeights{0, 2, 4, 4, 2, 1, 1, 1}
	anyStreet   = classWeights{0, 1, 1, 1, 1, 1, 1, 1}
	anyRoad     = classWeights{1, 1, 1, 1, 1, 1, 1, 1}
)

// streets are the nodes at which people can live and work, weighted by the length of street at each.
type streets struct {
	demand.Places
	index *roads.PointIndex
}

func (m *roadMap) findStreets() *streets {
	s := &streets{Places: *m.alongStreets(anyStreet)}
	points := make([]roads.Point, len(s.Nodes))
	for i, node := range s.Nodes {
		points[i] = m.graph.Points[node]
	}
	s.index = roads.NewPointIndex(points)
	return s
}

// nearest returns the street node nearest to a point.
func (s *streets) nearest(p roads.Point) roads.Node {
	var buffer [1]int32
	return s.Nodes[s.index.Nearest(p, 1, buffer[:])[0]]
}

// alongStreets weighs each node by the length and class of the roads that meet there. If the map has no road of a
// wanted class, it falls back to any street, and then to any road.
func (m *roadMap) alongStreets(wanted classWeights) *demand.Places {
	g := m.graph
	// A one-way street has one edge where a two-way street has two, so its edge counts double. SUMO and MATSim draw
	// each direction separately, so there the two kinds cannot be told apart.
	pairsKnown := m.report.Format != roadfile.FormatSUMO && m.report.Format != roadfile.FormatMATSim
	places := &demand.Places{}
	for _, classes := range []classWeights{wanted, anyStreet, anyRoad} {
		weights := make([]int64, len(g.Points))
		for _, e := range g.Edges {
			weight := classes[e.Class] * int64(units.CeilDiv(e.Length, units.Metre))
			first, end := g.Leaving(e.To)
			if pairsKnown && !slices.ContainsFunc(g.Edges[first:end], func(back roads.Edge) bool { return back.To == e.From }) {
				weight *= 2
			}
			weights[e.From] += weight
			weights[e.To] += weight
		}
		if places = placesOf(weights); len(places.Nodes) > 0 {
			break
		}
	}
	return places
}

// placesOf takes a weight for each node of the map, and returns the nodes whose weight is above zero.
func placesOf(weights []int64) *demand.Places {
	places := &demand.Places{}
	for node, weight := range weights {
		if weight > 0 {
			places.Nodes, places.Weights = append(places.Nodes, roads.Node(node)), append(places.Weights, weight)
		}
	}
	return places
}

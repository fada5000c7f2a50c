package prepare

import (
	"slices"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/input/roadfile"
	"chargesim.dev/chargesim/workers/internal/demand"
	"chargesim.dev/chargesim/workers/roads"
)

// classWeights say what a metre of each class of road counts for.
type classWeights [roads.Classes]int64

// A map without classes has only Unclassified or only Residential, so each of these gives plain street length.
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

// alongStreets weighs each node by the roads that meet there. A map with none of the classes wanted uses the others.
func (m *roadMap) alongStreets(wanted classWeights) *demand.Places {
	g := m.graph
	// A simulator's map draws each direction by itself, so a street's two halves cannot be told from one-way streets.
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

// placesOf takes a weight for each node of the map.
func placesOf(weights []int64) *demand.Places {
	places := &demand.Places{}
	for node, weight := range weights {
		if weight > 0 {
			places.Nodes, places.Weights = append(places.Nodes, roads.Node(node)), append(places.Weights, weight)
		}
	}
	return places
}

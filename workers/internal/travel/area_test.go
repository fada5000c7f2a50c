package travel

import (
	"slices"
	"testing"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/engine"
	"chargesim.dev/chargesim/workers/input/inputtest"
	"chargesim.dev/chargesim/workers/internal/demand"
	"chargesim.dev/chargesim/workers/roads"
)

const km = units.Kilometre

func gridOf(t *testing.T, side, block units.Length) *roads.Graph {
	graph, err := roads.Grid(side, side, block, 50*units.KilometrePerHour)
	inputtest.Must(t, err)
	return graph
}

func nodeAt(graph *roads.Graph, x, y units.Length) roads.Node {
	return roads.Node(slices.Index(graph.Points, roads.Point{X: x, Y: y}))
}

func TestCarsLeaveByTheMainRoads(t *testing.T) {
	graph := gridOf(t, 10*km, km)
	for i := range graph.Edges {
		e := &graph.Edges[i]
		if from, to := graph.Points[e.From], graph.Points[e.To]; from.X == 3*km && to.X == 3*km || from.Y == 6*km && to.Y == 6*km {
			e.Class = roads.Primary
		} else {
			e.Class = roads.Residential
		}
	}
	a := newArea(graph)
	want := []roads.Node{nodeAt(graph, 3*km, 0), nodeAt(graph, 3*km, 10*km), nodeAt(graph, 0, 6*km), nodeAt(graph, 10*km, 6*km)}
	if !slices.Equal(slices.Sorted(slices.Values(a.gates)), slices.Sorted(slices.Values(want))) {
		t.Errorf("the gates are %v, want %v", a.gates, want)
	}
	if gate, beyond := a.gate(nodeAt(graph, 5*km, 5*km), roads.Point{X: 20 * km, Y: 6 * km}); gate != want[3] || beyond != 13*km {
		t.Errorf("the way east leaves at %v, and has %d cm to go", graph.Points[gate], beyond)
	}
}

func TestPlacesAreChosenAtTheirDistanceAndByTheirWeight(t *testing.T) {
	const draws = 4000
	graph, places := gridOf(t, 20*km, 250*units.Metre), &demand.Places{}
	for node, p := range graph.Points {
		weight := int64(1000)
		if p.Y > 10*km {
			weight = 3000
		}
		places.Nodes, places.Weights = append(places.Nodes, roads.Node(node)), append(places.Weights, weight)
	}
	attraction, random := newAttraction(newArea(graph), places), engine.Seed(1).Stream()
	// share returns how often a place 6.5 km by road from a point, and so 5 km away, meets a condition.
	share := func(x units.Length, condition func(spot) bool) (share float64) {
		from := roads.Point{X: x, Y: 10 * km}
		for range draws {
			to := attraction.around(from, 6500*units.Metre, false, &random)
			if off := from.Distance(to.Point) - 5*km; max(off, -off) > 600*units.Metre {
				t.Fatalf("%v is not 5 km from %v", to, from)
			} else if condition(to) {
				share += 1.0 / draws
			}
		}
		return share
	}
	if north := share(10*km, func(s spot) bool { return s.Y > 10*km }); north < 0.72 || north > 0.78 {
		t.Errorf("%.3f of the trips go to the half with three quarters of the weight", north)
	}
	if outside := share(0, spot.outside); outside < 0.46 || outside > 0.54 {
		t.Errorf("%.3f of the trips from the edge leave the map, want half", outside)
	}
}

func TestATripThatFindsNothingAtItsDistanceGoesToTheNearestPlace(t *testing.T) {
	graph, places := gridOf(t, 20*km, 250*units.Metre), &demand.Places{}
	for node, p := range graph.Points {
		if p.X <= km || p.X >= 19*km {
			places.Nodes, places.Weights = append(places.Nodes, roads.Node(node)), append(places.Weights, 1)
		}
	}
	attraction, random := newAttraction(newArea(graph), places), engine.Seed(1).Stream()
	for _, x := range []units.Length{6 * km, 14 * km} {
		if to := attraction.around(roads.Point{X: x, Y: 10 * km}, km, false, &random); to.outside() || max(to.X-x, x-to.X) > 6*km {
			t.Errorf("a trip from %d cm east goes to %v", x, to)
		}
	}
}

package travel

import (
	"math"
	"testing"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/engine"
	"chargesim.dev/chargesim/workers/internal/demand"
	"chargesim.dev/chargesim/workers/roads"
)

// With a spread of 0.5, the odds that a stop lasts k times the median or longer are 1 to k².
func TestStopsAreLogLogistic(t *testing.T) {
	stops := newDwell(30*units.Minute, 0.5)
	for length, want := range map[units.Time]float64{5: 1, 15: 0.8, 30: 0.5, 60: 0.2, 90: 0.1} {
		var share float64
		for _, stop := range stops {
			if stop >= length*units.Minute {
				share += 1 / float64(len(stops))
			}
		}
		if math.Abs(share-want) > 0.5/float64(len(stops)) {
			t.Errorf("%v of the stops last %d minutes or more, want %v", share, length, want)
		}
	}
}

// With a mean of 2, the chances of 0 to 3 events are as 1, 2, 2 and 4/3.
func TestPoissonWeights(t *testing.T) {
	totals := poisson(2, 3)
	for n, want := range []float64{1, 3, 5, 5 + 4.0/3} {
		if got := float64(totals[n]) / float64(totals[0]); len(totals) != 4 || math.Abs(got-want) > 1e-9 {
			t.Errorf("the weights up to %d add up to %v, want %v", n, got, want)
		}
	}
}

func TestGravityFallsWithDistanceAndRisesWithWeight(t *testing.T) {
	const km, decay, draws = units.Kilometre, 5, 40_000
	// The map's squares are then 1 km wide, with one junction in each.
	graph, err := roads.Grid(32*km, 32*km, km, 50*units.KilometrePerHour)
	if err != nil {
		t.Fatal(err)
	}
	nodes := map[roads.Point]roads.Node{}
	for node, point := range graph.Points {
		nodes[point] = roads.Node(node)
	}
	at := func(east, north units.Length) roads.Node { return nodes[roads.Point{X: east * km, Y: north * km}] }
	// From (10, 12), these lie in the same square and 2, 5 and 13 km away.
	places := &demand.Places{Nodes: []roads.Node{at(10, 12), at(10, 10), at(7, 16), at(22, 17)}, Weights: []int64{1, 1, 3, 10}}
	pulls, total := []float64{0.52, 2, 5, 13}, 0.0
	for i, distance := range pulls {
		pulls[i] = float64(places.Weights[i]) * math.Exp(-distance/decay)
		total += pulls[i]
	}
	g, stream, picked := newGravity(newCells(graph, places), decay*km), engine.Seed(1).Stream(), map[roads.Node]float64{}
	for range draws {
		picked[g.pick(at(10, 12), &stream)]++
	}
	for i, node := range places.Nodes {
		if got, want := picked[node]/draws, pulls[i]/total; math.Abs(got-want) > 0.01 {
			t.Errorf("place %d draws %.3f of the trips, want %.3f", i, got, want)
		}
	}
}

package roads_test

import (
	"errors"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/roads"
)

func at(x, y units.Length) roads.Point { return roads.Point{X: x * metre, Y: y * metre} }

func through(b *roads.Builder, points ...roads.Point) (vertices []roads.Vertex) {
	for _, p := range points {
		vertices = append(vertices, b.AddVertex(p))
	}
	return vertices
}

// village is a bent two-way street of 1 km, a one-way dead end, and an island.
func village(layout roads.Layout) (*roads.Graph, roads.Dropped) {
	b := roads.NewBuilder(roads.UTM(33, false))
	street := through(b, at(0, 0), at(50, 0), at(100, 0), at(100, 100), at(900, 100))
	b.AddRoad(roads.Road{Through: street, Forward: 50 * kph, Backward: 30 * kph, Names: []string{"High Street", "", "7"}})
	trap := b.AddVertex(at(0, -70))
	b.AddRoad(roads.Road{Through: []roads.Vertex{street[0], trap}, Forward: kph, Names: []string{"trap"}})
	b.AddRoad(roads.Road{Through: through(b, at(0, 500), at(100, 500)), Forward: kph, Backward: kph})
	b.NameVertex(street[4], "end")
	b.NameVertex(trap, "lost")
	b.AddTrack("-7#0", []roads.Point{at(0, 0), at(100, 0), at(100, 100)}, 400*metre)
	g, dropped, err := b.Build(layout)
	return must(g, err), dropped
}

func TestBuilderKeepsTheLargestPartAndReportsTheRest(t *testing.T) {
	g, dropped := village(roads.AsGiven)
	if len(g.Points) != 5 || len(g.Edges) != 8 || g.Length() != 2000*metre {
		t.Errorf("kept %d nodes, %d edges and %v", len(g.Points), len(g.Edges), g.Length())
	}
	if dropped.Roads != 2 || dropped.Length != 270*metre || !slices.Equal(dropped.NamedVertices, []string{"lost"}) {
		t.Errorf("dropped %+v", dropped)
	}
	if end, found := g.NodeNamed("end"); !found || g.Points[end] != at(900, 100) {
		t.Errorf("the node named end is %d, %v", end, found)
	}
	if _, found := g.NodeNamed("lost"); found {
		t.Error("a dropped node is found")
	}
	if len(g.RoadEdges("High Street")) != 8 || len(g.RoadEdges("7")) != 8 || g.RoadEdges("trap") != nil || g.RoadEdges("") != nil {
		t.Error("roads are not found by their names alone")
	}
}

func TestResamplingMergesBendsAndSplitsLongRoads(t *testing.T) {
	g, _ := village(roads.Resampled)
	if len(g.Points) != 4 || len(g.Edges) != 6 || g.Length() != 2000*metre {
		t.Fatalf("kept %d nodes, %d edges and %v", len(g.Points), len(g.Edges), g.Length())
	}
	for id, e := range g.Edges {
		var want []roads.Point
		switch (roads.Point{}) {
		case g.Points[e.From]:
			want = []roads.Point{at(100, 0), at(100, 100)}
		case g.Points[e.To]:
			want = []roads.Point{at(100, 100), at(100, 0)}
		}
		if shape := g.Shape(roads.EdgeID(id)); !slices.Equal(shape, want) || e.Length/metre != 333 {
			t.Errorf("edge %+v has the shape %v, want %v", e, shape, want)
		}
		if eastward := g.Points[e.To].X > g.Points[e.From].X; eastward != (e.Speed == 50*kph) {
			t.Errorf("edge %+v has the other direction's speed", e)
		}
	}
}

func TestARingWithNoJunctionKeepsItsStatedLength(t *testing.T) {
	b := roads.NewBuilder(roads.Projection{})
	ring := through(b, at(0, 0), at(30, 0), at(30, 30))
	b.AddRoad(roads.Road{Through: append(ring, ring[0]), Forward: kph, Length: 12345})
	g, _, err := b.Build(roads.Resampled)
	if err != nil || len(g.Points) != 2 || g.Length() != 12345 {
		t.Fatalf("got %+v, %v", g, err)
	}
}

func TestLargestPartMatchesTransitiveClosure(t *testing.T) {
	for seed := range uint64(300) {
		random := rand.New(rand.NewPCG(seed, 2))
		const n = 12
		var reaches [n][n]bool
		var links []roads.Road
		builders := []*roads.Builder{roads.NewBuilder(roads.Projection{}), roads.NewBuilder(roads.Projection{})}
		for range 4 + random.IntN(20) {
			from := random.IntN(n)
			to := (from + 1 + random.IntN(n-1)) % n
			reaches[from][to] = true
			links = append(links, roads.Road{Through: []roads.Vertex{roads.Vertex(from), roads.Vertex(to)}, Forward: kph, Length: 100 + units.Length(random.IntN(90_000))})
		}
		for k := range n {
			for i := range n {
				for j := range n {
					reaches[i][j] = reaches[i][j] || reaches[i][k] && reaches[k][j]
				}
			}
		}
		var want, total units.Length
		for v := range n {
			var length units.Length
			for _, l := range links {
				if reaches[v][l.Through[0]] && reaches[l.Through[1]][v] {
					length += l.Length
				}
			}
			want = max(want, length)
		}
		for _, l := range links {
			total += l.Length
		}
		for layout, b := range builders {
			for v := range units.Length(n) {
				b.AddVertex(at(v, v*v))
			}
			for _, l := range links {
				b.AddRoad(l)
			}
			g, dropped, err := b.Build(roads.Layout(layout))
			if want == 0 && errors.Is(err, roads.ErrNoRoundTrip) {
				continue
			}
			if err != nil || g.Length() != want || dropped.Length != total-want {
				t.Fatalf("seed %d: want %v kept of %v, got %+v dropped, %v", seed, want, total, dropped, err)
			}
			if _, err := roads.DecodeGraph(g.Encode()); err != nil {
				t.Fatalf("seed %d: %v", seed, err)
			}
		}
	}
}

func TestPointAlongFollowsTheStatedLength(t *testing.T) {
	g, _ := village(roads.Resampled)
	for offset, want := range map[units.Length]roads.Point{0: at(0, 0), 100: at(50, 0), 300: at(100, 50), -100: at(100, 50), 999: at(100, 100), -999: at(0, 0)} {
		for _, id := range []string{"-7#0", "-7#0_12"} {
			if got, found := g.PointAlong(id, offset*metre); !found || got != want {
				t.Errorf("%v m along %s is %v, want %v", offset, id, got, want)
			}
		}
	}
	for _, id := range []string{"7#0", "-7#0_", "-7#01", ""} {
		if _, found := g.LinkLength(id); found {
			t.Errorf("found %q", id)
		}
	}
}

func TestBadRoadsAndGridsAreRefused(t *testing.T) {
	for want, road := range map[string]roads.Road{
		`road "a" needs two points`: {Through: []roads.Vertex{0}, Forward: kph, Names: []string{"a"}},
		"unknown point":             {Through: []roads.Vertex{0, 2}, Forward: kph},
		"needs a speed":             {Through: []roads.Vertex{0, 1}},
		"needs a length":            {Through: []roads.Vertex{0, 1}, Forward: kph, Length: -1},
		"both directions":           {Through: []roads.Vertex{0, 1}, Forward: kph},
	} {
		b := roads.NewBuilder(roads.Projection{})
		through(b, at(0, 0), at(1, 1))
		b.AddRoad(road)
		if _, _, err := b.Build(roads.AsGiven); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	for want, block := range map[string]units.Length{"more than zero": 0, "larger block": metre} {
		if _, err := roads.Grid(50*units.Kilometre, 50*units.Kilometre, block, kph); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestGridHasItsStatedSize(t *testing.T) {
	g := must(roads.Grid(8200*metre, 7450*metre, 200*metre, kph))
	if low, high := g.Bounds(); low != at(0, 0) || high != at(8200, 7450) || g.Length() != 2*(39*8200+42*7450)*metre {
		t.Errorf("the grid spans %v to %v with %v of road", low, high, g.Length())
	}
}

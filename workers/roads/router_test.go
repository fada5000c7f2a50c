package roads_test

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/roads"
	"chargesim.dev/chargesim/workers/roads/roadstest"
)

const (
	metre = units.Metre
	kph   = units.KilometrePerHour
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// randomNetwork is a ring with chords. Few distinct lengths and speeds make many routes tie.
func randomNetwork(random *rand.Rand, nodes, chords int, unit units.Length) *roads.Graph {
	b := roads.NewBuilder(roads.Projection{})
	for range nodes {
		b.AddVertex(roads.Point{X: units.Length(random.IntN(100_000)), Y: units.Length(random.IntN(100_000))})
	}
	for i := range nodes + chords {
		from, to := i%nodes, (i+1)%nodes
		if i >= nodes {
			to = random.IntN(nodes)
		}
		b.AddRoad(roads.Road{
			Through: []roads.Vertex{roads.Vertex(from), roads.Vertex(to)}, Length: units.Length(1+random.IntN(3)) * unit,
			Forward: units.Speed(1+random.IntN(2)) * 18 * kph, Backward: units.Speed(random.IntN(3)) * 18 * kph,
		})
	}
	g, _, err := b.Build(roads.AsGiven)
	return must(g, err)
}

func randomSpeeds(random *rand.Rand, g *roads.Graph) []units.Speed {
	speeds := make([]units.Speed, len(g.Edges))
	for e := range speeds {
		speeds[e] = units.Speed(1+random.IntN(4)) * 18 * kph
	}
	return speeds
}

func checkEveryRouter(t *testing.T, g *roads.Graph, speeds []units.Speed) {
	t.Helper()
	for _, objective := range []roads.Objective{roads.Fastest, roads.Shortest} {
		routing := roadstest.Routing{Graph: g, Objective: objective, Speeds: speeds}
		for _, router := range []roads.Router{
			roads.NewRouter(g, objective, speeds), roads.NewCompactRouter(g, objective, speeds), roads.NewPlainRouter(g, objective, speeds),
		} {
			routing.Check(t, router, 6)
			routing.CheckStored(t, router, 10)
		}
	}
}

func TestRoutersMatchDijkstraOnRandomNetworks(t *testing.T) {
	for seed := range uint64(150) {
		random := rand.New(rand.NewPCG(seed, 0))
		nodes := 2 + random.IntN(60)
		g := randomNetwork(random, nodes, random.IntN(2*nodes), 100*metre)
		checkEveryRouter(t, g, nil)
		checkEveryRouter(t, g, randomSpeeds(random, g))
	}
}

func TestRoutersMatchDijkstraWhereWeightsOverflow(t *testing.T) {
	kinds := map[string]bool{}
	for seed := range uint64(60) {
		random := rand.New(rand.NewPCG(seed, 1))
		g := randomNetwork(random, 30, 10, units.Length(100+20*seed)*units.Kilometre)
		checkEveryRouter(t, g, nil)
		kinds[fmt.Sprintf("%T", roads.NewRouter(g, roads.Fastest, nil))] = true
	}
	if len(kinds) != 3 {
		t.Errorf("the cases reached only %v, and should reach labels, a hierarchy and a plain search", kinds)
	}
}

func TestRoutersMatchDijkstraOnGrids(t *testing.T) {
	for _, size := range [][3]units.Length{{2000, 1400, 200}, {1050, 777, 100}, {30, 900, 100}, {10, 10, 500}} {
		g := must(roads.Grid(size[0]*metre, size[1]*metre, size[2]*metre, 47*kph))
		checkEveryRouter(t, g, nil)
		speeds := make([]units.Speed, len(g.Edges))
		for e := range speeds {
			speeds[e] = 13 * kph
		}
		checkEveryRouter(t, g, speeds)
		speeds[len(speeds)/2] = 90 * kph
		checkEveryRouter(t, g, speeds)
	}
}

func TestGridRoutesTurnAtMostTwiceAndSpread(t *testing.T) {
	g := must(roads.Grid(2000*metre, 2000*metre, 200*metre, 50*kph))
	search := roads.NewRouter(g, roads.Fastest, nil).NewSearch()
	var eastward, northward int
	for from := range roads.Node(len(g.Points)) {
		for to := range roads.Node(len(g.Points)) {
			path, turns := search.Path(from, to, nil), 0
			heading := func(i int) roads.Node { return g.Edges[path[i]].To - g.Edges[path[i]].From }
			for i := 1; i < len(path); i++ {
				if heading(i) != heading(i-1) {
					turns++
				}
			}
			if turns > 2 {
				t.Fatalf("the route from %d to %d turns %d times", from, to, turns)
			}
			if len(path) > 0 && heading(0) == 1 {
				eastward++
			} else if len(path) > 0 && heading(0) == 11 {
				northward++
			}
		}
	}
	if ratio := float64(eastward) / float64(northward); ratio < 0.9 || ratio > 1.1 {
		t.Errorf("%d routes start east and %d north", eastward, northward)
	}
}

func TestLabelsKeepToTheirLimit(t *testing.T) {
	g := randomNetwork(rand.New(rand.NewPCG(1, 1)), 50, 50, metre)
	if roads.FitsLabels(g, 100) || !roads.FitsLabels(g, 50*50) {
		t.Error("50 nodes need more than 100 entries, and fewer than a full table")
	}
}

func TestSearchesDoNotAllocate(t *testing.T) {
	network, grid := randomNetwork(rand.New(rand.NewPCG(1, 1)), 100, 60, metre), must(roads.Grid(900*metre, 900*metre, 100*metre, kph))
	for _, router := range []roads.Router{
		roads.NewRouter(network, roads.Fastest, nil), roads.NewCompactRouter(network, roads.Fastest, nil),
		roads.NewPlainRouter(network, roads.Fastest, nil), roads.NewRouter(grid, roads.Fastest, nil),
	} {
		search, targets, costs := router.NewSearch(), []roads.Node{3, 50, 99}, make([]roads.Cost, 3)
		var path []roads.EdgeID
		if allocations := testing.AllocsPerRun(3, func() {
			for from := range roads.Node(100) {
				search.Costs(from, targets, costs)
				path = search.Path(from, 99-from, path)
			}
		}); allocations > 0 {
			t.Errorf("%T allocates %v times", router, allocations)
		}
	}
}

// BenchmarkPrepareRandomLinks is the worst that an inline network can be: it has no hierarchy to find.
func BenchmarkPrepareRandomLinks(b *testing.B) {
	g := randomNetwork(rand.New(rand.NewPCG(1, 1)), 1000, 3000, 100*metre)
	for b.Loop() {
		roads.NewRouter(g, roads.Fastest, nil)
	}
}

func BenchmarkPrepareGrid(b *testing.B) {
	for b.Loop() {
		roads.NewRouter(must(roads.Grid(45*units.Kilometre, 34*units.Kilometre, 200*metre, 50*kph)), roads.Fastest, nil)
	}
}

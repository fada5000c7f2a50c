// Package roadstest checks routers against a textbook Dijkstra that shares no code with them.
package roadstest

import (
	"cmp"
	"container/heap"
	"math/rand/v2"
	"slices"
	"testing"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/roads"
)

// Routing is what a router was prepared for.
type Routing struct {
	Graph     *roads.Graph
	Objective roads.Objective
	Speeds    []units.Speed
}

// Check compares costs and paths from some sources to up to 200 targets each.
func (r Routing) Check(t *testing.T, router roads.Router, sources int) {
	t.Helper()
	random, search := rand.New(rand.NewPCG(1, 2)), router.NewSearch()
	var path []roads.EdgeID
	for range sources {
		from := roads.Node(random.IntN(len(r.Graph.Points)))
		want, targets := r.dijkstra(from), []roads.Node{from}
		for range min(len(want), 200) {
			targets = append(targets, roads.Node(random.IntN(len(want))))
		}
		costs := make([]roads.Cost, len(targets))
		search.Costs(from, targets, costs)
		for i, to := range targets {
			if got := search.Cost(from, to); got != want[to] || costs[i] != want[to] {
				t.Fatalf("%T from %d to %d: Cost %v, Costs %v, Dijkstra %v", router, from, to, got, costs[i], want[to])
			}
			path = search.Path(from, to, path)
			at, sum := from, roads.Cost{}
			for _, e := range path {
				if r.Graph.Edges[e].From != at || router.EdgeCost(e) != r.cost(e) { //nolint:staticcheck // It must stay right.
					t.Fatalf("%T from %d to %d: the path breaks, or has a wrong cost, at edge %d", router, from, to, e)
				}
				at, sum = r.Graph.Edges[e].To, sum.Plus(r.cost(e))
			}
			if at != to || sum != want[to] {
				t.Fatalf("%T from %d to %d: the path ends at %d with cost %v, want %v", router, from, to, at, sum, want[to])
			}
		}
	}
}

// CheckStored requires a router to give the same answers after it is encoded and decoded.
func (r Routing) CheckStored(t *testing.T, router roads.Router, pairs int) {
	t.Helper()
	decoded, err := roads.DecodeRouter(roads.EncodeRouter(router), r.Graph, r.Objective, r.Speeds)
	if err != nil {
		t.Fatal(err)
	}
	random, before, after := rand.New(rand.NewPCG(3, 4)), router.NewSearch(), decoded.NewSearch()
	for range pairs {
		from, to := roads.Node(random.IntN(len(r.Graph.Points))), roads.Node(random.IntN(len(r.Graph.Points)))
		// An extra query to one search shows that answers do not depend on earlier queries.
		after.Cost(to, from)
		if before.Cost(from, to) != after.Cost(from, to) || !slices.Equal(before.Path(from, to, nil), after.Path(from, to, nil)) {
			t.Fatalf("%T from %d to %d differs once decoded", router, from, to)
		}
	}
}

func (r Routing) cost(e roads.EdgeID) roads.Cost {
	edge := r.Graph.Edges[e]
	if r.Speeds != nil {
		edge.Speed = r.Speeds[e]
	}
	return roads.Cost{Time: edge.Length.At(edge.Speed), Length: edge.Length}
}

func (r Routing) dijkstra(from roads.Node) []roads.Cost {
	costs, settled := make([]roads.Cost, len(r.Graph.Points)), make([]bool, len(r.Graph.Points))
	for open := (&frontier{r.Objective, []arrival{{node: from}}}); open.Len() > 0; {
		here := open.arrivals[0]
		heap.Pop(open)
		if settled[here.node] {
			continue
		}
		costs[here.node], settled[here.node] = here.cost, true
		for e, end := r.Graph.Leaving(here.node); e < end; e++ {
			open.arrivals = append(open.arrivals, arrival{r.Graph.Edges[e].To, here.cost.Plus(r.cost(e))})
			heap.Fix(open, open.Len()-1)
		}
	}
	return costs
}

type arrival struct {
	node roads.Node
	cost roads.Cost
}

// frontier is used through heap.Fix and heap.Pop only, so that no arrival is boxed.
type frontier struct {
	objective roads.Objective
	arrivals  []arrival
}

func (f *frontier) Len() int      { return len(f.arrivals) }
func (f *frontier) Swap(i, j int) { f.arrivals[i], f.arrivals[j] = f.arrivals[j], f.arrivals[i] }
func (f *frontier) Push(any)      { panic("append and call heap.Fix instead") }

func (f *frontier) Pop() any {
	f.arrivals = f.arrivals[:len(f.arrivals)-1]
	return nil
}

func (f *frontier) Less(i, j int) bool {
	a, b := f.arrivals[i].cost, f.arrivals[j].cost
	byTime, byLength := cmp.Compare(a.Time, b.Time), cmp.Compare(a.Length, b.Length)
	if f.objective == roads.Fastest {
		return cmp.Or(byTime, byLength) < 0
	}
	return cmp.Or(byLength, byTime) < 0
}

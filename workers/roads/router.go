package roads

import (
	"chargesim.dev/chargesim/api/limits"
	"chargesim.dev/chargesim/api/units"
)

// Cost is what a route takes.
type Cost struct {
	Time   units.Time
	Length units.Length
}

// Plus returns the cost of c followed by d.
func (c Cost) Plus(d Cost) Cost { return Cost{c.Time + d.Time, c.Length + d.Length} }

// Objective says which route is best.
type Objective uint8

const (
	// Fastest takes the least time, and breaks ties to the shorter route.
	Fastest Objective = iota
	// Shortest takes the least length, and breaks ties to the faster route.
	Shortest
)

// Less reports whether a is the better cost.
func (o Objective) Less(a, b Cost) bool {
	if o == Fastest {
		return a.Time < b.Time || a.Time == b.Time && a.Length < b.Length
	}
	return a.Length < b.Length || a.Length == b.Length && a.Time < b.Time
}

// Router holds what was prepared for one map, objective and set of speeds. Threads share it.
type Router interface {
	// NewSearch returns a search for one thread. It holds a few bytes for each node.
	NewSearch() Search
	// EdgeCost returns the cost of one edge at the router's speeds.
	//
	// Deprecated: Junctions gives the cost up to the end of each edge of a route.
	EdgeCost(e EdgeID) Cost
	// Junctions appends to buffer[:0] the end of each edge of the best route, which is given as its Path.
	Junctions(from, to Node, path []EdgeID, buffer []Junction) []Junction
}

// Search finds best routes for one thread, without allocating once its buffers have grown. No answer depends on an
// earlier query.
type Search interface {
	// Cost returns the cost of the best route.
	Cost(from, to Node) Cost
	// Costs sets out[i] to Cost(from, to[i]).
	Costs(from Node, to []Node, out []Cost)
	// Path appends the best route to buffer[:0]. The costs of its edges sum to Cost(from, to).
	Path(from, to Node, buffer []EdgeID) []EdgeID
	// Passing returns, as after, the first junction of the best route that is at least length along it, and the
	// junction before. The route must be that long. For a length of 0 or less, both are the route's start.
	Passing(from, to Node, length units.Length) (before, after Junction)
}

// NewRouter prepares routes. speeds has a positive speed for each edge, or is nil to use each edge's own speed; the
// router keeps the slice. An edge takes Length.At(speed).
func NewRouter(g *Graph, objective Objective, speeds []units.Speed) Router {
	compact := NewCompactRouter(g, objective, speeds)
	if h, contracted := compact.(*hierarchy); contracted {
		if r := newLabelRouter(h, limits.RoadLabelEntries); r != nil {
			return r
		}
	}
	return compact
}

// NewCompactRouter is NewRouter without hub labels: it is smaller and ready sooner, and answers more slowly.
// Its costs are the same, but of two routes that cost the same it may give the other.
func NewCompactRouter(g *Graph, objective Objective, speeds []units.Speed) Router {
	m := metric{g, objective, speeds}
	if r := newGridRouter(m); r != nil {
		return r
	}
	if h := contract(m); h != nil {
		return h
	}
	return &plainRouter{m}
}

// metric gives the edges of a graph their costs.
type metric struct {
	graph     *Graph
	objective Objective
	speeds    []units.Speed
}

func (m *metric) speed(e EdgeID) units.Speed {
	if m.speeds != nil {
		return m.speeds[e]
	}
	return m.graph.Edges[e].Speed
}

func (m *metric) EdgeCost(e EdgeID) Cost {
	length := m.graph.Edges[e].Length
	return Cost{length.At(m.speed(e)), length}
}

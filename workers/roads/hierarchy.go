package roads

import "chargesim.dev/chargesim/api/units"

// weight packs a cost into one word, with the objective above the tie-break, so that one addition and one
// comparison serve both.
type weight uint64

const (
	// overflow has the bits that a weight must leave clear, so that sums of two stay within their halves. The remaining
	// bits hold 12 days and 10,700 km.
	overflow weight = 0xc0000000_c0000000
	// unreached exceeds every sum of two weights, and leaves room to add one.
	unreached weight = 1 << 63
)

func (w weight) fits() bool { return w&overflow == 0 }

func (o Objective) pack(c Cost) weight {
	high, low := int64(c.Time), int64(c.Length)
	if o == Shortest {
		high, low = low, high
	}
	return weight(min(high, 1<<30))<<32 | weight(min(low, 1<<30))
}

func (o Objective) unpack(w weight) Cost {
	if o == Shortest {
		return Cost{units.Time(uint32(w)), units.Length(w >> 32)}
	}
	return Cost{units.Time(w >> 32), units.Length(uint32(w))}
}

// side is one half of a route: out of its start and up the hierarchy, or down it and into its end.
type side int

const (
	outward side = iota
	inward
)

func (s side) opposite() side { return 1 - s }

// hierarchy is a contraction hierarchy (Geisberger and others, 2008). Nodes are ranked, and shortcuts are
// added so that between any two nodes some best route only climbs and then only descends.
type hierarchy struct {
	metric
	// byRank lists the nodes from the most important down, and rank is its inverse.
	byRank []Node
	rank   []int32
	// arcs is ordered so that the two parts of a shortcut come before the shortcut.
	arcs []arc
	// steps holds, for each side and node, the arcs that join it to more important nodes.
	steps     [2][]step
	firstStep [2][]int32
	// unpacked holds the edges of the short arcs, so that most of a route is copied and not derived.
	unpacked []EdgeID
}

// arc is the edge `first` if second is none, and otherwise a shortcut for two arcs.
type arc struct {
	weight        weight
	from, to      Node
	first, second int32
	// edges counts the arc's edges, which start at unpacked[offset] if there are at most longestUnpacked.
	edges, offset int32
}

const longestUnpacked = 64

// step is an arc as seen from one of its ends.
type step struct {
	weight weight
	node   Node
	arc    int32
}

// addEdge reports false if the edge does not fit a weight.
func (h *hierarchy) addEdge(e EdgeID) bool {
	w := h.objective.pack(h.EdgeCost(e))
	h.arcs = append(h.arcs, arc{weight: w, from: h.graph.Edges[e].From, to: h.graph.Edges[e].To, first: int32(e), second: none, edges: 1})
	return w.fits()
}

// addShortcut reports false if the two arcs do not make a usable shortcut.
func (h *hierarchy) addShortcut(first, second int32) bool {
	a, b := h.arcs[first], h.arcs[second]
	h.arcs = append(h.arcs, arc{weight: a.weight + b.weight, from: a.from, to: b.to, first: first, second: second, edges: a.edges + b.edges})
	return (a.weight + b.weight).fits() && a.to == b.from && a.from != b.to && int(a.edges+b.edges) <= len(h.graph.Edges)
}

// index derives the fields that follow from byRank and arcs.
func (h *hierarchy) index() {
	n := len(h.byRank)
	h.rank = make([]int32, n)
	for rank, node := range h.byRank {
		h.rank[node] = int32(rank)
	}
	place := func(a *arc) (s side, lower, higher Node) {
		if h.rank[a.to] < h.rank[a.from] {
			return outward, a.from, a.to
		}
		return inward, a.to, a.from
	}
	h.firstStep = [2][]int32{make([]int32, n+1), make([]int32, n+1)}
	var unpacked int
	for i := range h.arcs {
		s, lower, _ := place(&h.arcs[i])
		h.firstStep[s][lower]++
		if h.arcs[i].edges <= longestUnpacked {
			unpacked += int(h.arcs[i].edges)
		}
	}
	// Each entry first marks the end of its node's steps, and moves to their start as they are filled in.
	for s, first := range h.firstStep {
		for node := range n {
			first[node+1] += first[node]
		}
		h.steps[s] = make([]step, first[n])
	}
	h.unpacked = make([]EdgeID, 0, unpacked)
	for i := range h.arcs {
		a := &h.arcs[i]
		s, lower, higher := place(a)
		h.firstStep[s][lower]--
		h.steps[s][h.firstStep[s][lower]] = step{a.weight, higher, int32(i)}
		if a.offset = int32(len(h.unpacked)); a.second == none {
			h.unpacked = append(h.unpacked, EdgeID(a.first))
		} else if a.edges <= longestUnpacked {
			h.unpacked = h.appendEdges(h.appendEdges(h.unpacked, a.first), a.second)
		}
	}
}

func (h *hierarchy) stepsUp(s side, n Node) []step {
	return h.steps[s][h.firstStep[s][n]:h.firstStep[s][n+1]]
}

func (h *hierarchy) appendEdges(path []EdgeID, id int32) []EdgeID {
	a := &h.arcs[id]
	for a.edges > longestUnpacked {
		path, a = h.appendEdges(path, a.first), &h.arcs[a.second]
	}
	return append(path, h.unpacked[a.offset:a.offset+a.edges]...)
}

package roads

import "slices"

// climbSearch queries a contraction hierarchy without hub labels, by searching upward from both ends of the route.
type climbSearch struct {
	*hierarchy
	climbs [2]climb
	source Node
	ascent []int32
	// plain is the fallback for routes whose cost overflows a weight. It is made when first needed.
	plain Search
}

// climb is the state of Dijkstra's algorithm on one side.
type climb struct {
	weights    []weight
	arrival    []int32
	reached    []Node
	queue      queue
	overflowed bool
}

func (h *hierarchy) NewSearch() Search {
	s := &climbSearch{hierarchy: h, source: none}
	for i := range s.climbs {
		s.climbs[i] = climb{weights: slices.Repeat([]weight{unreached}, len(h.rank)), arrival: make([]int32, len(h.rank))}
	}
	return s
}

// meet returns the weight of the best route and its most important node, or none if the route's cost may overflow a weight.
func (s *climbSearch) meet(from, to Node) (weight, Node) {
	if from != s.source {
		s.source = from
		s.climb(outward, from)
	}
	best, top := s.climb(inward, to)
	if !s.climbs[outward].overflowed && !s.climbs[inward].overflowed && top != none {
		return best, top
	}
	if s.plain == nil {
		s.plain = (&plainRouter{s.metric}).NewSearch()
	}
	return unreached, none
}

// climb runs the upward search on one side. The outward search runs to its end, so that queries with the same start can
// reuse it. The inward search stops once it cannot improve on the best meeting point so far.
func (s *climbSearch) climb(d side, start Node) (best weight, top Node) {
	c := &s.climbs[d]
	for _, n := range c.reached {
		c.weights[n] = unreached
	}
	c.weights[start], c.reached, c.queue, c.overflowed = 0, append(c.reached[:0], start), c.queue[:0], false
	best, top = unreached, none
	for c.queue.push(0, int32(start)); len(c.queue) > 0 && weight(c.queue[0].key) < best; {
		next := c.queue.pop()
		node, here := Node(next.node), weight(next.key)
		// Stall-on-demand: a node that is reached more cheaply from above is on no best upward path.
		if here > c.weights[node] || slices.ContainsFunc(s.stepsUp(d.opposite(), node), func(st step) bool {
			return c.weights[st.node]+st.weight < here
		}) {
			continue
		}
		if through := s.climbs[outward].weights[node] + here; d == inward && through < best {
			best, top = through, node
		}
		for _, st := range s.stepsUp(d, node) {
			switch w := here + st.weight; {
			case w >= c.weights[st.node]:
			case !w.fits():
				c.overflowed = true
			default:
				if c.weights[st.node] == unreached {
					c.reached = append(c.reached, st.node)
				}
				c.weights[st.node], c.arrival[st.node] = w, st.arc
				c.queue.push(uint64(w), int32(st.node))
			}
		}
	}
	return best, top
}

func (s *climbSearch) Cost(from, to Node) Cost {
	if best, top := s.meet(from, to); top != none {
		return s.objective.unpack(best)
	}
	return s.plain.Cost(from, to)
}

func (s *climbSearch) Costs(from Node, to []Node, out []Cost) {
	for i, target := range to {
		out[i] = s.Cost(from, target)
	}
}

func (s *climbSearch) Path(from, to Node, buffer []EdgeID) []EdgeID {
	_, top := s.meet(from, to)
	if top == none {
		return s.plain.Path(from, to, buffer)
	}
	path := buffer[:0]
	s.ascent = s.ascent[:0]
	for at := top; at != from; at = s.arcs[s.climbs[outward].arrival[at]].from {
		s.ascent = append(s.ascent, s.climbs[outward].arrival[at])
	}
	for _, id := range slices.Backward(s.ascent) {
		path = s.appendEdges(path, id)
	}
	for at := top; at != to; at = s.arcs[s.climbs[inward].arrival[at]].to {
		path = s.appendEdges(path, s.climbs[inward].arrival[at])
	}
	return path
}

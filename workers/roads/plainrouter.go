package roads

import "slices"

// plainRouter searches the map itself with full-width costs. It serves networks that cannot be
// contracted, and routes that take weeks or cross a continent and so do not fit a weight.
type plainRouter struct{ metric }

type plainSearch struct {
	*plainRouter
	costs []Cost
	// arrival is the last edge of the best route to each node, or none.
	arrival []EdgeID
	queue   queue
	source  Node
}

func (r *plainRouter) NewSearch() Search {
	n := len(r.graph.Points)
	return &plainSearch{plainRouter: r, costs: make([]Cost, n), arrival: make([]EdgeID, n), source: none}
}

// grow is Dijkstra's algorithm. The queue orders by the objective alone: every edge adds to that, so a
// node's tie-break is final by the time the node is taken.
func (s *plainSearch) grow(from Node) {
	if s.source == from {
		return
	}
	for n := range s.arrival {
		s.arrival[n] = none
	}
	key := func(c Cost) uint64 {
		if s.objective == Fastest {
			return uint64(c.Time)
		}
		return uint64(c.Length)
	}
	s.source, s.costs[from] = from, Cost{}
	for s.queue.push(0, int32(from)); len(s.queue) > 0; {
		top := s.queue.pop()
		if top.key != key(s.costs[top.node]) {
			continue
		}
		for e, end := s.graph.Leaving(Node(top.node)); e < end; e++ {
			to, cost := s.graph.Edges[e].To, s.costs[top.node].Plus(s.EdgeCost(e))
			if to != from && (s.arrival[to] == none || s.objective.Less(cost, s.costs[to])) {
				if s.arrival[to] == none || key(cost) < key(s.costs[to]) {
					s.queue.push(key(cost), int32(to))
				}
				s.costs[to], s.arrival[to] = cost, e
			}
		}
	}
}

func (s *plainSearch) Cost(from, to Node) Cost {
	s.grow(from)
	return s.costs[to]
}

func (s *plainSearch) Costs(from Node, to []Node, out []Cost) {
	for i, target := range to {
		out[i] = s.Cost(from, target)
	}
}

func (s *plainSearch) Path(from, to Node, buffer []EdgeID) []EdgeID {
	s.grow(from)
	path := buffer[:0]
	for at := to; at != from; at = s.graph.Edges[s.arrival[at]].From {
		path = append(path, s.arrival[at])
	}
	slices.Reverse(path)
	return path
}

package mobilestorage

import (
	"math"
	"math/bits"
	"slices"
)

// Optimal returns the cheapest plan among those that deliver the most (Equations 19 to 23).
// When demand exceeds supply, the energy that is dearest to deliver is what goes short.
//
// The paper hands the problem to CVX. This is capacity scaling for convex costs (Ahuja, Magnanti and
// Orlin, Network Flows, chapter 14), which is exact in whole steps of the resolution.
func Optimal(p *Problem) (Plan, error) {
	if err := p.validate(); err != nil {
		return Plan{}, err
	}
	n := newNetwork(p)
	largest := uint64(max(slices.Max(n.excess), 1))
	for n.delta = 1 << (bits.Len64(largest) - 1); n.delta > 0; n.delta /= 2 {
		n.rescale()
		for node := range n.excess {
			for reachable := true; reachable && n.excess[node] >= n.delta; {
				reachable = n.augment(node)
			}
		}
	}
	return p.plan(n.sent), nil
}

// network is a flow from suppliers to receivers that no change by a multiple of delta makes cheaper. delta is the scale
// of the current phase, in steps of the resolution. A dummy supplier makes up the shortfall and a dummy receiver takes
// what is unused, both for free. Nodes are numbered with the suppliers first.
type network struct {
	suppliers int
	stepKWh   float64
	delta     int64
	prices    [][]Price // With transport in the constant, which is infinite without a route.
	sent      [][]int64
	excess    []int64
	potential []float64
	// cost[from][to] is the cost per kWh of moving delta steps between a supplier and a receiver. from is a node, and
	// to counts from the first node of the other side. Moving energy from a receiver means sending it less.
	cost [][]float64

	distance []float64
	previous []int
	settled  []bool
}

func newNetwork(p *Problem) *network {
	suppliers, receivers := len(p.Suppliers)+1, len(p.Demands)+1
	nodes := suppliers + receivers
	n := &network{
		suppliers: suppliers,
		stepKWh:   p.resolution().KilowattHours(),
		excess:    make([]int64, nodes),
		potential: make([]float64, nodes),
		distance:  make([]float64, nodes),
		previous:  make([]int, nodes),
		settled:   make([]bool, nodes),
	}
	for range suppliers {
		n.prices = append(n.prices, make([]Price, receivers))
		n.sent = append(n.sent, make([]int64, receivers))
		n.cost = append(n.cost, make([]float64, receivers))
	}
	for range receivers {
		n.cost = append(n.cost, make([]float64, suppliers))
	}
	n.prices[suppliers-1][receivers-1].Constant = math.Inf(1)

	most := newDelivery(p)
	copy(n.excess, most.spare)
	for j, wanted := range most.wanted {
		n.excess[suppliers+j] = -wanted
	}
	for i, s := range p.Suppliers {
		for j, distance := range s.Distances {
			most.sendAll(i, j)
			n.prices[i][j] = s.Price
			n.prices[i][j].Constant += float64(p.TransportPrice * distance.Kilometres())
			if !most.reaches(i, j) {
				n.prices[i][j].Constant = math.Inf(1)
			}
		}
	}
	most.complete()
	for _, short := range most.wanted {
		n.excess[suppliers-1] += short
	}
	for _, unused := range most.spare {
		n.excess[nodes-1] -= unused
	}
	return n
}

// marginal returns the cost per kWh of sending delta more on top of steps.
func (n *network) marginal(price Price, steps int64) float64 {
	from, to := float64(float64(steps)*n.stepKWh), float64(float64(steps+n.delta)*n.stepKWh)
	squares := float64(from*from) + float64(from*to) + float64(to*to)
	return float64(price.Quadratic*squares) + float64(price.Linear*(from+to)) + price.Constant
}

// send changes what supplier i sends to receiver j, and prices the next move of delta in each direction.
func (n *network) send(i, j int, steps int64) {
	n.sent[i][j] += steps
	n.excess[i] -= steps
	n.excess[n.suppliers+j] += steps
	n.cost[i][j] = n.marginal(n.prices[i][j], n.sent[i][j])
	n.cost[n.suppliers+j][i] = math.Inf(1)
	if n.sent[i][j] >= n.delta {
		n.cost[n.suppliers+j][i] = -n.marginal(n.prices[i][j], n.sent[i][j]-n.delta)
	}
}

// rescale makes the flow cheapest again after delta is halved. No pair's flow needs to change by more than delta.
func (n *network) rescale() {
	for i, row := range n.sent {
		for j := range row {
			n.send(i, j, 0)
			worth := n.potential[n.suppliers+j] - n.potential[i]
			if n.cost[i][j] < worth {
				n.send(i, j, n.delta)
			} else if n.cost[n.suppliers+j][i] < -worth {
				n.send(i, j, -n.delta)
			}
		}
	}
}

// augment moves delta steps by the cheapest path from source to a node that lacks at least delta. It returns false if
// there is no such path.
func (n *network) augment(source int) bool {
	for node := range n.distance {
		n.distance[node], n.settled[node] = math.Inf(1), false
	}
	n.distance[source] = 0
	node := source
	for n.excess[node] > -n.delta {
		if node = n.settle(node); node < 0 {
			return false
		}
	}
	for other, settled := range n.settled {
		if settled {
			n.potential[other] += n.distance[other] - n.distance[node]
		}
	}
	for ; node != source; node = n.previous[node] {
		if from := n.previous[node]; from < n.suppliers {
			n.send(from, node-n.suppliers, n.delta)
		} else {
			n.send(node, from-n.suppliers, -n.delta)
		}
	}
	return true
}

// settle is one step of Dijkstra's algorithm. It returns the nearest unsettled node, or -1.
func (n *network) settle(node int) int {
	n.settled[node] = true
	first := 0
	if node < n.suppliers {
		first = n.suppliers
	}
	base := n.distance[node] + n.potential[node]
	for k, cost := range n.cost[node] {
		to := first + k
		if distance := base + cost - n.potential[to]; distance < n.distance[to] && !n.settled[to] {
			// Rounding can make a reduced cost slightly negative.
			n.distance[to], n.previous[to] = max(distance, n.distance[node]), node
		}
	}
	next, nearest := -1, math.Inf(1)
	for other, distance := range n.distance {
		if distance < nearest && !n.settled[other] {
			next, nearest = other, distance
		}
	}
	return next
}

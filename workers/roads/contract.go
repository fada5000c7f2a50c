package roads

import (
	"slices"

	"chargesim.dev/chargesim/workers/internal/splitmix"
)

const (
	// A witness search gives up after this many steps. That can add a needless shortcut, but never a wrong one.
	estimateSteps = 150
	contractSteps = 5000
	// stepsPerEdge bounds all witness searches together. Real maps need a few hundred, and a large lattice
	// of uneven speeds 20,000. A network with no hierarchy to find, such as one of random links, could go on for hours.
	stepsPerEdge = 200_000
)

// contraction removes nodes from the least important up, and adds shortcuts to keep the best routes.
type contraction struct {
	*hierarchy
	// around holds, for each side, the arcs between the nodes that remain.
	around [2][][]step
	// replaced marks the arcs that lost to another arc between the same nodes.
	replaced map[int32]bool
	// level is the length of the longest chain of removed nodes below each node.
	level []int32

	witness   []weight
	reached   []Node
	target    []bool
	queue     queue
	shortcuts [][2]int32
	budget    int64
}

// contract returns nil if the map's costs do not fit weights, or its contraction would take too long.
func contract(m metric) *hierarchy {
	n := len(m.graph.Points)
	c := contraction{
		hierarchy: &hierarchy{metric: m, byRank: make([]Node, n), arcs: make([]arc, 0, 2*len(m.graph.Edges))},
		around:    [2][][]step{make([][]step, n), make([][]step, n)},
		replaced:  map[int32]bool{}, level: make([]int32, n),
		witness: slices.Repeat([]weight{unreached}, n), target: make([]bool, n),
		budget: stepsPerEdge * int64(len(m.graph.Edges)),
	}
	for e := range m.graph.Edges {
		if !c.addEdge(EdgeID(e)) {
			return nil
		}
		c.connectLastArc()
	}
	var order queue
	for node := range Node(n) {
		order.push(c.priority(node), int32(node))
	}
	for len(order) > 0 {
		// Removing a node mostly raises its neighbours' priorities, so each is checked again when its turn comes.
		node := Node(order.pop().node)
		if priority := c.priority(node); len(order) > 0 && priority > order[0].key {
			order.push(priority, int32(node))
			continue
		}
		if c.budget < 0 || !c.remove(node) {
			return nil
		}
		c.byRank[len(order)] = node
	}
	c.dropReplaced()
	c.index()
	return c.hierarchy
}

// connectLastArc keeps the better of the newest arc and any other between its nodes.
func (c *contraction) connectLastArc() {
	id := int32(len(c.arcs) - 1)
	a := c.arcs[id]
	for s, ends := range [2][2]Node{outward: {a.from, a.to}, inward: {a.to, a.from}} {
		steps := &c.around[s][ends[0]]
		switch i := slices.IndexFunc(*steps, func(st step) bool { return st.node == ends[1] }); {
		case i < 0:
			*steps = append(*steps, step{a.weight, ends[1], id})
		case a.weight < (*steps)[i].weight:
			c.replaced[(*steps)[i].arc] = true
			(*steps)[i] = step{a.weight, ends[1], id}
		default:
			c.replaced[id] = true
		}
	}
}

// priority is low for a node whose removal adds few and short shortcuts, low in the hierarchy.
// The terms are those of Dibbelt, Strasser and Wagner, 2016.
func (c *contraction) priority(node Node) uint64 {
	const scale = 1000
	c.findShortcuts(node, estimateSteps)
	removedArcs, removedEdges, addedEdges := int64(1), int64(1), int64(0)
	for s := range c.around {
		for _, st := range c.around[s][node] {
			removedArcs, removedEdges = removedArcs+1, removedEdges+int64(c.arcs[st.arc].edges)
		}
	}
	for _, pair := range c.shortcuts {
		addedEdges += int64(c.arcs[pair[0]].edges + c.arcs[pair[1]].edges)
	}
	priority := scale*int64(c.level[node]) + scale*int64(len(c.shortcuts))/removedArcs + scale*addedEdges/removedEdges
	return uint64(priority)<<16 | splitmix.Mix(uint64(node))&0xffff
}

func (c *contraction) remove(node Node) bool {
	c.findShortcuts(node, contractSteps)
	for s := range side(2) {
		for _, st := range c.around[s][node] {
			back := &c.around[s.opposite()][st.node]
			*back = slices.DeleteFunc(*back, func(b step) bool { return b.node == node })
			c.level[st.node] = max(c.level[st.node], c.level[node]+1)
		}
		c.around[s][node] = nil
	}
	for _, pair := range c.shortcuts {
		if !c.addShortcut(pair[0], pair[1]) {
			return false
		}
		c.connectLastArc()
	}
	return true
}

// findShortcuts lists the pairs of arcs through node for which no route around it is found to be as good.
func (c *contraction) findShortcuts(node Node, steps int) {
	c.shortcuts = c.shortcuts[:0]
	exits := c.around[outward][node]
	for _, entry := range c.around[inward][node] {
		var worst weight
		targets := 0
		for _, exit := range exits {
			if exit.node != entry.node {
				worst, c.target[exit.node] = max(worst, entry.weight+exit.weight), true
				targets++
			}
		}
		if targets == 0 || c.budget < 0 {
			continue
		}
		c.searchAround(entry.node, node, worst, targets, steps)
		for _, exit := range exits {
			if c.target[exit.node] = false; c.witness[exit.node] > entry.weight+exit.weight {
				c.shortcuts = append(c.shortcuts, [2]int32{entry.arc, exit.arc})
			}
		}
		for _, n := range c.reached {
			c.witness[n] = unreached
		}
	}
}

// searchAround is Dijkstra's algorithm, up to a weight and without one node.
func (c *contraction) searchAround(from, without Node, worst weight, targets, steps int) {
	witness, left := c.witness, steps
	witness[from], c.reached, c.queue = 0, append(c.reached[:0], from), c.queue[:0]
	for c.queue.push(0, int32(from)); len(c.queue) > 0 && left > 0; {
		top := c.queue.pop()
		if weight(top.key) > witness[top.node] {
			continue
		}
		if c.target[top.node] {
			if targets--; targets == 0 {
				break
			}
		}
		exits := c.around[outward][top.node]
		left -= len(exits)
		for _, exit := range exits {
			if w := weight(top.key) + exit.weight; w <= worst && w < witness[exit.node] && exit.node != without && w.fits() {
				if witness[exit.node] == unreached {
					c.reached = append(c.reached, exit.node)
				}
				witness[exit.node] = w
				c.queue.push(uint64(w), int32(exit.node))
			}
		}
	}
	c.budget -= int64(steps - left + targets)
}

// dropReplaced renumbers the arcs. No shortcut has a replaced arc as a part, since an arc becomes a part
// only when one of its nodes is removed.
func (c *contraction) dropReplaced() {
	renumbered := make([]int32, len(c.arcs))
	kept := make([]arc, 0, len(c.arcs)-len(c.replaced))
	for id, a := range c.arcs {
		if c.replaced[int32(id)] {
			continue
		}
		if a.second != none {
			a.first, a.second = renumbered[a.first], renumbered[a.second]
		}
		renumbered[id] = int32(len(kept))
		kept = append(kept, a)
	}
	c.arcs = kept
}

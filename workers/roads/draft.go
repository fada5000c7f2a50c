package roads

import (
	"cmp"
	"fmt"
	"slices"

	"chargesim.dev/chargesim/api/limits"
	"chargesim.dev/chargesim/api/units"
)

const (
	// longestEdge spaces the nodes of a resampled map, since trips start and end only at nodes.
	longestEdge = 400 * units.Metre
	// shapeTolerance is how far an edge's shape may stray from the road.
	shapeTolerance = 5 * units.Metre
)

// draft is a graph whose nodes and edges are not yet in order.
type draft struct {
	points []Point
	edges  []draftEdge
	bends  []Point
	// nodeOf gives each vertex's node, or none.
	nodeOf []Node
	line   []Point
}

type draftEdge struct {
	Edge
	firstBend, endBend int32
	backward           bool
}

// draft joins segments into chains between junctions, and cuts each chain into edges.
func (b *Builder) draft(layout Layout) (*draft, error) {
	d := &draft{nodeOf: slices.Repeat([]Node{none}, len(b.points))}
	onward := slices.Repeat([]int32{none}, len(b.points))
	if layout == Resampled {
		b.linkBends(onward)
	}
	used := make([]bool, len(b.segments))
	var chain []segment
	// The second pass finds a map that is one ring, and so has no junction to start from.
	for _, ring := range []bool{false, true} {
		for i, s := range b.segments {
			if used[i] || !ring && onward[s.from] != none {
				continue
			}
			chain = chain[:0]
			var length units.Length
			for at := int32(i); at != none && !used[at]; at = onward[b.segments[at].to] {
				used[at] = true
				chain = append(chain, b.segments[at])
				length += b.segments[at].length
			}
			pieces := units.Length(1)
			if layout == Resampled {
				pieces = max(units.CeilDiv(length, longestEdge), 1)
			}
			if s.from == chain[len(chain)-1].to {
				pieces = max(pieces, 2)
			}
			if int64(len(d.points))+int64(pieces) >= limits.RoadNodes {
				return nil, fmt.Errorf("the map needs more than %d nodes: use a smaller extract", limits.RoadNodes)
			}
			d.addChain(b, chain, length, pieces)
		}
	}
	return d, nil
}

// linkBends sets onward, for each vertex that is only a bend in a road, to the segment that leaves it.
func (b *Builder) linkBends(onward []int32) {
	const many = -2
	inward := slices.Clone(onward)
	note := func(slot *int32, i int) {
		if *slot == none {
			*slot = int32(i)
		} else {
			*slot = many
		}
	}
	for i, s := range b.segments {
		note(&onward[s.from], i)
		note(&inward[s.to], i)
	}
	for v, out := range onward {
		if in := inward[v]; in < 0 || out < 0 || b.styles[b.segments[in].road] != b.styles[b.segments[out].road] {
			onward[v] = none
		}
	}
	for _, n := range b.names {
		onward[n.vertex] = none
	}
}

// addChain cuts a chain into pieces of equal length.
func (d *draft) addChain(b *Builder, chain []segment, length, pieces units.Length) {
	st := b.styles[chain[0].road]
	from := d.node(b, chain[0].from)
	var start, passed units.Length
	for piece := units.Length(1); piece <= pieces; piece++ {
		end := units.Length(units.MulDiv(int64(length), int64(piece), int64(pieces)))
		d.line = append(d.line[:0], d.points[from])
		for len(chain) > 1 && passed+chain[0].length <= end {
			d.line = append(d.line, b.points[chain[0].to])
			passed += chain[0].length
			chain = chain[1:]
		}
		var to Node
		if s := chain[0]; piece == pieces {
			to = d.node(b, s.to)
		} else {
			to = Node(len(d.points))
			d.points = append(d.points, b.points[s.from].Toward(b.points[s.to], end-passed, s.length))
		}
		d.line = append(d.line, d.points[to])
		first := int32(len(d.bends))
		d.bends = appendBends(d.bends, d.line)
		size := max(end-start, 1)
		if st.forward > 0 {
			d.edges = append(d.edges, draftEdge{Edge{from, to, size, st.forward, st.class, st.label}, first, int32(len(d.bends)), false})
		}
		if st.backward > 0 {
			d.edges = append(d.edges, draftEdge{Edge{to, from, size, st.backward, st.class, st.label}, first, int32(len(d.bends)), true})
		}
		from, start = to, end
	}
}

func (d *draft) node(b *Builder, v Vertex) Node {
	if d.nodeOf[v] == none {
		d.nodeOf[v] = Node(len(d.points))
		d.points = append(d.points, b.points[v])
	}
	return d.nodeOf[v]
}

// graph numbers the nodes along a Hilbert curve, so that neighbours on the map are neighbours in memory.
// It renumbers nodeOf to match.
func (d *draft) graph() *Graph {
	bounds := boxOf(d.points)
	cell := max(bounds.width(), bounds.height())>>hilbertBits + 1
	keys := make([]uint64, len(d.points))
	for n, p := range d.points {
		keys[n] = hilbert(uint32((p.X-bounds.low.X)/cell), uint32((p.Y-bounds.low.Y)/cell))<<32 | uint64(n)
	}
	slices.Sort(keys)
	g := &Graph{Points: make([]Point, len(keys)), Edges: make([]Edge, len(d.edges)), firstBend: make([]int32, len(d.edges)+1)}
	renumbered := make([]Node, len(keys))
	for n, key := range keys {
		renumbered[uint32(key)], g.Points[n] = Node(n), d.points[uint32(key)]
	}
	for v, n := range d.nodeOf {
		if n != none {
			d.nodeOf[v] = renumbered[n]
		}
	}
	order := make([]int32, len(d.edges))
	for i := range d.edges {
		e := &d.edges[i]
		e.From, e.To, order[i] = renumbered[e.From], renumbered[e.To], int32(i)
	}
	slices.SortFunc(order, func(i, j int32) int { return cmp.Or(int(d.edges[i].From-d.edges[j].From), int(i-j)) })
	for id, i := range order {
		e := d.edges[i]
		g.Edges[id] = e.Edge
		g.bends = append(g.bends, d.bends[e.firstBend:e.endBend]...)
		if e.backward {
			slices.Reverse(g.bends[g.firstBend[id]:])
		}
		g.firstBend[id+1] = int32(len(g.bends))
	}
	g.index()
	return g
}

const hilbertBits = 16

func hilbert(x, y uint32) (position uint64) {
	for bit := hilbertBits - 1; bit >= 0; bit-- {
		right, up := x>>bit&1, y>>bit&1
		position = position<<2 | uint64(3*right^up)
		if up == 0 {
			if right == 1 {
				x, y = ^x, ^y
			}
			x, y = y, x
		}
	}
	return position
}

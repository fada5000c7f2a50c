package roads

import (
	"math"

	"chargesim.dev/chargesim/api/limits"
	"chargesim.dev/chargesim/api/units"
)

const graphMagic = "chargesim graph\n"

// Encode returns the graph in the form that DecodeGraph reads. A grid is stored as any other map, without its lattice,
// so that a few bytes can never decode to millions of nodes.
func (g *Graph) Encode() []byte {
	e := newEncoder(graphMagic)
	e.signed(int64(math.Float64bits(g.Projection.Meridian)))
	e.signed(int64(math.Float64bits(g.Projection.Scale)))
	e.signed(int64(g.Projection.Offset.X))
	e.signed(int64(g.Projection.Offset.Y))
	e.points(g.Points, Point{})
	e.count(len(g.labels))
	for _, names := range g.labels {
		e.count(len(names))
		for _, name := range names {
			e.text(name)
		}
	}
	for n, p := range g.Points {
		first, end := g.Leaving(Node(n))
		e.count(int(end - first))
		for id := first; id < end; id++ {
			edge := g.Edges[id]
			e.signed(int64(edge.To - edge.From))
			e.signed(int64(edge.Length))
			e.signed(int64(edge.Speed))
			e.count(int(edge.Class))
			e.count(int(edge.label))
			e.points(g.Shape(id), p)
		}
	}
	e.count(len(g.namedNodes))
	for _, n := range g.namedNodes {
		e.text(n.name)
		e.count(int(n.node))
	}
	e.count(len(g.tracks))
	for _, t := range g.tracks {
		e.text(t.id)
		e.signed(int64(t.length))
		e.points(t.line, Point{})
	}
	return e.sealed()
}

// points writes each point as its difference from the one before.
func (e *encoder) points(points []Point, previous Point) {
	e.count(len(points))
	for _, p := range points {
		e.signed(int64(p.X - previous.X))
		e.signed(int64(p.Y - previous.Y))
		previous = p
	}
}

func (d *decoder) appendPoints(points []Point, previous Point) []Point {
	const reach = 2 * int64(limits.RoadCoordinate)
	for range d.count() {
		previous.X += units.Length(d.signed(-reach, reach))
		previous.Y += units.Length(d.signed(-reach, reach))
		if !d.require(previous.inRange()) {
			break
		}
		points = append(points, previous)
	}
	return points
}

// DecodeGraph reads what Graph.Encode wrote, and checks every property that Graph promises.
func DecodeGraph(data []byte) (*Graph, error) {
	d := newDecoder(graphMagic, data)
	word := func() int64 { return d.signed(math.MinInt64, math.MaxInt64) }
	projection := Projection{
		math.Float64frombits(uint64(word())), math.Float64frombits(uint64(word())), Point{units.Length(word()), units.Length(word())},
	}
	d.require(math.Abs(projection.Meridian) <= 180 && (projection.Scale == 0 || math.Abs(projection.Scale-1) < 0.5))
	g := &Graph{Points: d.appendPoints(nil, Point{})}
	d.roads(g)
	if err := d.finish("map"); err != nil {
		return nil, err
	}
	g.Projection = projection
	return g, nil
}

func (d *decoder) roads(g *Graph) {
	nodes := len(g.Points)
	d.require(2 <= nodes && nodes <= limits.RoadNodes)
	g.labels = make([][]string, d.count())
	for i := range g.labels {
		for range d.count() {
			g.labels[i] = append(g.labels[i], d.text())
		}
	}
	g.firstBend = []int32{0}
	for n, p := range g.Points {
		for left := d.count(); left > 0 && d.err == nil; left-- {
			edge := Edge{
				From: Node(n), To: Node(n) + Node(d.signed(int64(-n), int64(nodes-1-n))),
				Length: units.Length(d.signed(1, int64(limits.Length))), Speed: units.Speed(d.signed(1, int64(limits.Speed))),
				Class: Class(d.below(Classes)), label: int32(d.below(len(g.labels))),
			}
			d.require(edge.From != edge.To)
			g.Edges, g.bends = append(g.Edges, edge), d.appendPoints(g.bends, p)
			g.firstBend = append(g.firstBend, int32(len(g.bends)))
		}
	}
	for i, count := 0, d.count(); i < count && d.err == nil; i++ {
		g.namedNodes = append(g.namedNodes, namedNode{d.text(), Node(d.below(nodes))})
		d.require(i == 0 || g.namedNodes[i-1].name <= g.namedNodes[i].name)
	}
	for i, count := 0, d.count(); i < count && d.err == nil; i++ {
		g.tracks = append(g.tracks, track{d.text(), units.Length(d.signed(1, int64(limits.Length))), d.appendPoints(nil, Point{})})
		d.require(len(g.tracks[i].line) > 0 && (i == 0 || g.tracks[i-1].id <= g.tracks[i].id))
	}
	if d.err != nil {
		return
	}
	g.index()
	_, parts := stronglyConnectedParts(nodes, func(visit func(from, to int32)) {
		for _, e := range g.Edges {
			visit(int32(e.From), int32(e.To))
		}
	})
	d.require(parts == 1)
}

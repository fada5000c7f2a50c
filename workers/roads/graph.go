// Package roads holds the road graph, routes over it, and divides it into districts.
//
// A Graph comes from Grid or from a Builder. Graphs, routers and indexes never change once made, so
// threads share them. Every result is the same on every CPU.
package roads

import (
	"slices"
	"strings"

	"chargesim.dev/chargesim/api/units"
)

// Node indexes Graph.Points. Vehicles and stations stand only at nodes.
type Node int32

// EdgeID indexes Graph.Edges.
type EdgeID int32

// Edge is one direction of a road between two different nodes.
type Edge struct {
	From, To Node
	// Length is at least one centimetre.
	Length units.Length
	// Speed is positive.
	Speed units.Speed
	Class Class
	// label indexes Graph.labels.
	label int32
}

// Graph is a strongly connected road network of at least two nodes.
type Graph struct {
	// Points gives the place of each node.
	Points []Point
	// Edges are ordered by the node they leave.
	Edges      []Edge
	Projection Projection

	firstEdge []EdgeID
	length    units.Length
	bounds    box

	// The bends of edge e are bends[firstBend[e]:firstBend[e+1]]. Both slices are nil for a grid.
	firstBend []int32
	bends     []Point
	// labels holds each distinct list of road names. The first is empty.
	labels [][]string
	// namedNodes and tracks are ordered by name.
	namedNodes []namedNode
	tracks     []track
	// grid is set on a generated city.
	grid *lattice
}

type namedNode struct {
	name string
	node Node
}

// track is the course of a link that other files refer to by its id.
type track struct {
	id     string
	length units.Length
	line   []Point
}

// index derives the fields that follow from Points and Edges.
func (g *Graph) index() {
	g.bounds = boxOf(g.Points)
	g.firstEdge = make([]EdgeID, len(g.Points)+1)
	for _, e := range g.Edges {
		g.firstEdge[e.From+1]++
		g.length += e.Length
	}
	for n := range g.Points {
		g.firstEdge[n+1] += g.firstEdge[n]
	}
}

// Leaving returns the edges that leave n: from first up to, but without, end.
func (g *Graph) Leaving(n Node) (first, end EdgeID) { return g.firstEdge[n], g.firstEdge[n+1] }

// Shape returns the bends between the ends of e, to within 5 m. The caller must not change them.
func (g *Graph) Shape(e EdgeID) []Point {
	if len(g.bends) == 0 {
		return nil
	}
	return g.bends[g.firstBend[e]:g.firstBend[e+1]:g.firstBend[e+1]]
}

// Length returns the length of all edges, in which a two-way street counts twice.
func (g *Graph) Length() units.Length { return g.length }

// Bounds returns the south-west and north-east corners of the rectangle around the nodes.
func (g *Graph) Bounds() (low, high Point) { return g.bounds.low, g.bounds.high }

// RoadEdges returns the edges, in order, of the roads with a name or id. It reads every edge.
func (g *Graph) RoadEdges(name string) []EdgeID {
	matches := make([]bool, len(g.labels))
	for i, names := range g.labels {
		matches[i] = slices.Contains(names, name)
	}
	var edges []EdgeID
	for id, e := range g.Edges {
		if matches[e.label] {
			edges = append(edges, EdgeID(id))
		}
	}
	return edges
}

// RoadNames returns the names and ids of the road that e is part of. The caller must not change them.
func (g *Graph) RoadNames(e EdgeID) []string { return g.labels[g.Edges[e].label] }

// NodeNamed finds a node named by Builder.NameVertex, unless it was dropped.
func (g *Graph) NodeNamed(name string) (Node, bool) {
	i, found := slices.BinarySearchFunc(g.namedNodes, name, func(n namedNode, name string) int {
		return strings.Compare(n.name, name)
	})
	if !found {
		return 0, false
	}
	return g.namedNodes[i].node, true
}

// LinkLength returns the length that the map states for a SUMO edge or lane, or a MATSim link.
func (g *Graph) LinkLength(id string) (units.Length, bool) {
	t, found := g.track(id)
	return t.length, found
}

// PointAlong returns the point at an offset along a SUMO edge or lane, or a MATSim link, even one that
// cars cannot reach. As in SUMO, a negative offset counts from the end. An offset past an end gives that end.
func (g *Graph) PointAlong(id string, offset units.Length) (Point, bool) {
	t, found := g.track(id)
	if !found {
		return Point{}, false
	}
	if offset < 0 {
		offset = max(offset+t.length, 0)
	}
	// The stated length may differ from that of the drawn line.
	rest := units.Length(units.MulDiv(int64(offset), int64(lineLength(t.line)), int64(t.length)))
	for i := 1; i < len(t.line); i++ {
		step := t.line[i-1].Distance(t.line[i])
		if rest < step {
			return t.line[i-1].Toward(t.line[i], rest, step), true
		}
		rest -= step
	}
	return t.line[len(t.line)-1], true
}

// track finds a link's course by its id. It also takes a SUMO lane id, which is the edge's id, an underscore and a number.
func (g *Graph) track(id string) (track, bool) {
	byID := func(t track, id string) int { return strings.Compare(t.id, id) }
	i, found := slices.BinarySearchFunc(g.tracks, id, byID)
	if stem := strings.TrimRight(id, "0123456789"); !found && stem != id && strings.HasSuffix(stem, "_") {
		i, found = slices.BinarySearchFunc(g.tracks, stem[:len(stem)-1], byID)
	}
	if !found {
		return track{}, false
	}
	return g.tracks[i], true
}

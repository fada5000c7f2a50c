package travel

import (
	"math"
	"slices"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/engine"
	"chargesim.dev/chargesim/workers/internal/demand"
	"chargesim.dev/chargesim/workers/portable"
	"chargesim.dev/chargesim/workers/roads"
)

// picker draws a node from a list, with chances in proportion to the nodes' weights.
type picker struct {
	nodes   []roads.Node
	weights engine.Weights
}

func (p *picker) add(node roads.Node, weight int64) {
	p.nodes, p.weights = append(p.nodes, node), p.weights.With(weight)
}

func newPicker(places *demand.Places) (p picker) {
	for i, node := range places.Nodes {
		p.add(node, places.Weights[i])
	}
	return p
}

func (p *picker) pick(draws *engine.Stream) roads.Node { return p.nodes[p.weights.Pick(draws)] }

// cells cuts the map into about a thousand squares. The gravity model measures distance between squares, not between
// nodes.
type cells struct {
	graph         *roads.Graph
	low           roads.Point
	side          units.Length
	columns, rows int
	// filled lists the squares that contain places, and places has a picker for each square in filled.
	filled []int
	places []picker
}

func newCells(graph *roads.Graph, places *demand.Places) *cells {
	const squares = 1024
	low, high := graph.Bounds()
	width, height := high.X-low.X, high.Y-low.Y
	side := max(units.Length(math.Sqrt(float64(width)*float64(height)/squares)), max(width, height)/(squares/4), units.Metre)
	c := &cells{graph: graph, low: low, side: side, columns: int(width/side) + 1, rows: int(height/side) + 1}
	position := map[int]int{}
	for i, node := range places.Nodes {
		square := c.of(node)
		if _, known := position[square]; !known {
			position[square], c.filled, c.places = len(c.filled), append(c.filled, square), append(c.places, picker{})
		}
		c.places[position[square]].add(node, places.Weights[i])
	}
	return c
}

func (c *cells) of(node roads.Node) int {
	at := c.graph.Points[node]
	return int((at.Y-c.low.Y)/c.side)*c.columns + int((at.X-c.low.X)/c.side)
}

// gravity draws a place with a chance in proportion to its weight times exp(−distance ÷ decay).
type gravity struct {
	*cells
	// from has a row for each square that contains a node. The row holds the running totals of the chances of going
	// from there to each filled square.
	from [][]int32
}

func newGravity(c *cells, decay units.Length) *gravity {
	// within is the mean distance between two points of one square, in sides of the square.
	const within, least, resolution = 0.52, -600, 1 << 30
	fading := make([]float64, c.columns*c.rows)
	for offset := range fading {
		east, north := offset%c.columns, offset/c.columns
		sides := max(math.Sqrt(float64(east*east+north*north)), within)
		fading[offset] = portable.Exp(max(-float64(sides*float64(c.side))/float64(decay), least))
	}
	g, pulls := &gravity{c, make([][]int32, len(fading))}, make([]float64, len(c.filled))
	for node := range roads.Node(len(c.graph.Points)) {
		origin := c.of(node)
		if g.from[origin] != nil {
			continue
		}
		var total float64
		for i, square := range c.filled {
			east, north, weights := square%c.columns-origin%c.columns, square/c.columns-origin/c.columns, c.places[i].weights
			total += float64(float64(weights[len(weights)-1]) * fading[max(north, -north)*c.columns+max(east, -east)])
			pulls[i] = total
		}
		g.from[origin] = make([]int32, len(pulls))
		for i, pull := range pulls {
			g.from[origin][i] = int32(pull / total * resolution)
		}
	}
	return g
}

func (g *gravity) pick(from roads.Node, draws *engine.Stream) roads.Node {
	pulls := g.from[g.of(from)]
	square, _ := slices.BinarySearch(pulls, engine.Below(draws, pulls[len(pulls)-1])+1)
	return g.places[square].pick(draws)
}

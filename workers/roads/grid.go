package roads

import (
	"errors"
	"fmt"

	"chargesim.dev/chargesim/api/limits"
	"chargesim.dev/chargesim/api/units"
)

// lattice is the size of a generated city. The node in a column and row is row×columns + column.
type lattice struct{ columns, rows int32 }

// Grid generates a city of two-way residential streets with its south-west corner at the origin.
// Where a side is not a whole number of blocks, its last block is shorter.
func Grid(width, height, block units.Length, speed units.Speed) (*Graph, error) {
	switch {
	case min(width, height, block) <= 0 || speed <= 0:
		return nil, errors.New("width, height, block and speed must be more than zero")
	case max(width, height, block) > limits.Length:
		return nil, fmt.Errorf("width, height and block must be at most %.0fkm", limits.Length.Kilometres())
	case speed > limits.Speed:
		return nil, fmt.Errorf("speed must be at most %dkm/h", limits.Speed/units.KilometrePerHour)
	}
	columns, rows := units.CeilDiv(width, block)+1, units.CeilDiv(height, block)+1
	if columns*rows > limits.RoadNodes {
		return nil, fmt.Errorf("the grid has %d junctions, and the limit is %d: use a larger block", columns*rows, limits.RoadNodes)
	}
	l := &lattice{int32(columns), int32(rows)}
	g := &Graph{grid: l, labels: [][]string{nil}, Points: make([]Point, 0, columns*rows), Edges: make([]Edge, 0, 4*columns*rows)}
	for row := range rows {
		for column := range columns {
			g.Points = append(g.Points, Point{min(column*block, width), min(row*block, height)})
		}
	}
	for n, p := range g.Points {
		from := Node(n)
		neighbours := [4]Node{from - 1, from + 1, from - Node(columns), from + Node(columns)}
		for i, open := range [4]bool{p.X > 0, p.X < width, p.Y > 0, p.Y < height} {
			if to := neighbours[i]; open {
				g.Edges = append(g.Edges, Edge{From: from, To: to, Length: p.Distance(g.Points[to]), Speed: speed, Class: Residential})
			}
		}
	}
	g.index()
	return g, nil
}

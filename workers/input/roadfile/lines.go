package roadfile

import (
	"chargesim.dev/chargesim/workers/input/crs"
	"chargesim.dev/chargesim/workers/roads"
)

// line is a drawn road. Lines have no junctions of their own: they meet wherever they share a point.
type line struct {
	positions []crs.Position
	road      roads.Road
}

func extentOf(lines []line) (span crs.Extent) {
	for _, l := range lines {
		for _, at := range l.positions {
			span.Add(at)
		}
	}
	return span
}

func buildLines(lines []line, s crs.System, options Options, report *Report) (*roads.Builder, error) {
	plane, err := newPlane(s, extentOf(lines), options, report)
	if err != nil {
		return nil, err
	}
	b := roads.NewBuilder(plane.projection)
	vertices := map[roads.Point]roads.Vertex{}
	// Some exports draw a two-way street once in each direction, and call both two-way.
	drawn := map[[2]roads.Vertex]bool{}
	for _, l := range lines {
		road, fresh := l.road, false
		draw := func(from, to roads.Vertex) {
			fresh = fresh || !drawn[[2]roads.Vertex{from, to}]
			drawn[[2]roads.Vertex{from, to}] = true
		}
		for _, at := range l.positions {
			point := plane.point(at)
			vertex, known := vertices[point]
			if !known {
				vertex = b.AddVertex(point)
				vertices[point] = vertex
			}
			if len(road.Through) > 0 {
				previous := road.Through[len(road.Through)-1]
				if previous == vertex {
					continue
				}
				if road.Forward > 0 {
					draw(previous, vertex)
				}
				if road.Backward > 0 {
					draw(vertex, previous)
				}
			}
			road.Through = append(road.Through, vertex)
		}
		switch {
		case len(road.Through) < 2:
			report.Drop(tooFewPoints, 1)
		case !fresh:
			report.Drop(repeated, 1)
		default:
			b.AddRoad(road)
			report.Roads++
		}
	}
	return b, nil
}

package roadfile

import (
	"fmt"
	"math"

	"chargesim.dev/chargesim/api/limits"
	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/input/crs"
	"chargesim.dev/chargesim/workers/roads"
)

// network is a simulator's map: named junctions, and one-way links between them.
type network struct {
	system    crs.System
	junctions map[string]crs.Position
	links     []link
}

type link struct {
	id, from, to string
	// name and wayID are further names of the road.
	name, wayID string
	class       roads.Class
	// bends holds the shape between the two junctions. laneShape is the line along which chargers are placed; if it is
	// empty, they follow the bends.
	bends, laneShape []crs.Position
	metres           float64
	// metresAcross is the length across the junction at the link's end, which is driven but holds no charger.
	metresAcross float64
	// metresPerSecond is zero on a link that cars cannot use.
	metresPerSecond float64
}

func (n *network) addJunction(x *xmlScanner) {
	id := x.text("id")
	if _, taken := n.junctions[id]; taken {
		x.fail("two of <%s> have the id %.80q", x.name, id)
	}
	n.junctions[id] = crs.Position{X: x.number("x"), Y: x.number("y")}
}

func (n *network) builder(options Options, report *Report) (*roads.Builder, error) {
	var span crs.Extent
	for _, l := range n.links {
		for _, id := range []string{l.from, l.to} {
			at, known := n.junctions[id]
			if !known {
				return nil, fmt.Errorf("road %.80q starts or ends at %.80q, which the file does not define", l.id, id)
			}
			span.Add(at)
		}
	}
	plane, err := newPlane(n.system, span, options, report)
	if err != nil {
		return nil, err
	}
	b := roads.NewBuilder(plane.projection)
	vertices := make(map[string]roads.Vertex, len(n.junctions))
	junction := func(id string) roads.Vertex {
		if _, added := vertices[id]; !added {
			vertices[id] = b.AddVertex(plane.point(n.junctions[id]))
		}
		return vertices[id]
	}
	for _, l := range n.links {
		if len(l.laneShape) == 0 {
			l.laneShape = append(append([]crs.Position{n.junctions[l.from]}, l.bends...), n.junctions[l.to])
		}
		laneShape := make([]roads.Point, len(l.laneShape))
		for i, at := range l.laneShape {
			laneShape[i] = plane.point(at)
		}
		b.AddTrack(l.id, laneShape, crs.Length(l.metres))
		if l.metresPerSecond <= 0 {
			report.Drop(closedToCars, 1)
			continue
		}
		if l.from == l.to && len(l.bends) == 0 {
			report.Drop(tooFewPoints, 1)
			continue
		}
		through := []roads.Vertex{junction(l.from)}
		for _, at := range l.bends {
			through = append(through, b.AddVertex(plane.point(at)))
		}
		speed := min(max(math.Round(l.metresPerSecond*float64(units.MetrePerSecond)), 1), float64(limits.Speed))
		b.AddRoad(roads.Road{
			Through: append(through, junction(l.to)), Forward: units.Speed(speed), Length: crs.Length(l.metres + l.metresAcross),
			Class: l.class, Names: []string{l.id, l.name, l.wayID},
		})
		report.Roads++
	}
	return b, nil
}

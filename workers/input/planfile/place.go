package planfile

import (
	"cmp"

	"chargesim.dev/chargesim/api/limits"
	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/input/crs"
	"chargesim.dev/chargesim/workers/roads"
)

// Map is what trips are placed on.
type Map interface {
	Graph() *roads.Graph
	// Snap returns the nearest node, and whether the point is on the map.
	Snap(roads.Point) (roads.Node, bool)
	// Aside returns how far a point is from the nearest road. It may overstate a distance that stays within
	// limits.SnapDistance.
	Aside(roads.Point) units.Length
	// Extent says where the map lies, for an error.
	Extent() string
	// Source returns the content of the map's file, or nil. It is called only if trips name junctions or zones.
	Source() []byte
}

// Reasons for which a leg is dropped.
const (
	offTheMap       = "off the map"
	unknownLink     = "on a link or edge that the map does not have"
	unknownJunction = "at a junction or taz that neither the file nor the map defines"
	unknownStop     = "at a stopping place that the file does not define"
	noPlace         = "having no place at one end"
	noTime          = "having no time of departure"
)

// endpoint is the node at one end of a trip, or the reason why that end cannot be placed.
type endpoint struct {
	node   roads.Node
	reason string
	// aside is the distance from the place to the nearest road.
	aside units.Length
}

func (r *reader) snap(p roads.Point) endpoint {
	if node, near := r.roads.Snap(p); near {
		return endpoint{node: node, aside: r.roads.Aside(p)}
	}
	return endpoint{reason: offTheMap, aside: r.roads.Aside(p)}
}

// strays counts some trips by how far their ends are from a road.
type strays struct {
	count, firstLine, furthestLine int
	nearest, furthest              units.Length
}

func (s *strays) add(aside units.Length, line int) {
	if s.count++; s.count == 1 {
		s.firstLine, s.nearest = line, aside
	}
	if s.nearest = min(s.nearest, aside); aside > s.furthest {
		s.furthest, s.furthestLine = aside, line
	}
}

// fault returns why a trip between two ends is dropped, or "" if it is kept. It records a trip that is far from a road.
func (r *reader) fault(from, to endpoint, line int) string {
	reason, aside := cmp.Or(from.reason, to.reason), max(from.aside, to.aside)
	if reason == offTheMap {
		r.leftOut.add(aside, line)
	} else if reason == "" && aside > limits.SnapDistance {
		r.moved.add(aside, line)
	}
	return reason
}

func (r *reader) noteStrays() {
	if s := r.leftOut; s.count > 0 {
		r.Note("the trips off the map have an end %.1f to %.1f km from the nearest road: if the coordinates are the map's, raise within to keep them",
			s.nearest.Kilometres(), s.furthest.Kilometres())
	}
	if s := r.moved; s.count > 0 {
		r.Note("trips with an end over %.0f m from a road, which moves to the nearest node: %d (first: line %d); the furthest is %.1f km off (line %d): "+
			"lower within to leave such trips out", limits.SnapDistance.Metres(), s.count, s.firstLine, s.furthest.Kilometres(), s.furthestLine)
	}
}

// alongLink returns the point at some share of a link's length.
func (r *reader) alongLink(id string, share units.Share) (roads.Point, bool) {
	length, _ := r.roads.Graph().LinkLength(id)
	return r.roads.Graph().PointAlong(id, units.Part(length, share))
}

func (r *reader) onLink(id string, share units.Share) endpoint {
	if r.roads == nil {
		return endpoint{}
	}
	if p, known := r.alongLink(id, share); known {
		return r.snap(p)
	}
	return endpoint{reason: unknownLink}
}

// onPlane converts a position to a point on the map. An unknown coordinate system is guessed for each position
// separately, since the file is streamed.
func (r *reader) onPlane(system crs.System, at crs.Position, line int) roads.Point {
	place, err := system.Onto(r.roads.Graph().Projection, crs.Extent{Low: at, High: at, Filled: true})
	if err != nil {
		r.x.FailAt(line, "%v", err)
		return roads.Point{}
	}
	return place(at)
}

func (r *reader) atPosition(system crs.System, at crs.Position, line int) endpoint {
	if r.roads == nil {
		return endpoint{}
	}
	return r.snap(r.onPlane(system, at, line))
}

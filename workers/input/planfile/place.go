package planfile

import (
	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/input/crs"
	"chargesim.dev/chargesim/workers/roads"
)

// Map is what trips are placed on.
type Map interface {
	Graph() *roads.Graph
	// Snap returns the nearest node, and whether the point is on the map.
	Snap(roads.Point) (roads.Node, bool)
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
	noPlace         = "having no place at one end"
	noTime          = "having no time of departure"
)

// endpoint is the node at one end of a trip, or the reason why that end cannot be placed.
type endpoint struct {
	node   roads.Node
	reason string
}

func (r *reader) snap(p roads.Point) endpoint {
	if node, near := r.roads.Snap(p); near {
		return endpoint{node: node}
	}
	return endpoint{reason: offTheMap}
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

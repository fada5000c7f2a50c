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
	// Source returns the map's own file, or nil. It is asked for only if trips name junctions or zones.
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

// spot is a node, or the reason why there is none.
type spot struct {
	node   roads.Node
	reason string
}

func (r *reader) snap(p roads.Point) spot {
	if node, near := r.roads.Snap(p); near {
		return spot{node: node}
	}
	return spot{reason: offTheMap}
}

// alongLink returns the point at some share of a link's length.
func (r *reader) alongLink(id string, share units.Share) (roads.Point, bool) {
	length, _ := r.roads.Graph().LinkLength(id)
	return r.roads.Graph().PointAlong(id, units.Part(length, share))
}

func (r *reader) onLink(id string, share units.Share) spot {
	if r.roads == nil {
		return spot{}
	}
	if p, known := r.alongLink(id, share); known {
		return r.snap(p)
	}
	return spot{reason: unknownLink}
}

// onPlane takes each position by itself, since the file is not held whole.
func (r *reader) onPlane(system crs.System, at crs.Position, line int) roads.Point {
	place, err := system.Onto(r.roads.Graph().Projection, crs.Extent{Low: at, High: at, Filled: true})
	if err != nil {
		r.x.FailAt(line, "%v", err)
		return roads.Point{}
	}
	return place(at)
}

func (r *reader) atPosition(system crs.System, at crs.Position, line int) spot {
	if r.roads == nil {
		return spot{}
	}
	return r.snap(r.onPlane(system, at, line))
}

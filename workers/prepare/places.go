package prepare

import (
	"fmt"
	"slices"

	"chargesim.dev/chargesim/api/invalid"
	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/input/crs"
	"chargesim.dev/chargesim/workers/roads"
)

// nearest returns the node nearest to a point, and its distance.
func (m *roadMap) nearest(p roads.Point) (roads.Node, units.Length) {
	var buffer [1]int32
	node := roads.Node(m.index().Nearest(p, 1, buffer[:])[0])
	return node, p.Distance(m.graph.Points[node])
}

// extent says where the map lies, for a message about something that is elsewhere.
func (m *roadMap) extent(inDegrees bool) string {
	low, high := m.graph.Bounds()
	if inDegrees {
		west, south := m.graph.Projection.Unproject(low)
		east, north := m.graph.Projection.Unproject(high)
		return fmt.Sprintf("the map spans lon %.3f to %.3f and lat %.3f to %.3f", west, east, south, north)
	}
	return fmt.Sprintf("the map spans east %.0fm to %.0fm and north %.0fm to %.0fm", low.X.Metres(), high.X.Metres(), low.Y.Metres(), high.Y.Metres())
}

// systemNotes says if a file's projected positions are taken as they are, for want of the map's projection.
func (m *roadMap) systemNotes(s crs.System) []string {
	if m.graph.Projection.Known() || s.Kind != crs.Projected && s.Kind != crs.Grid {
		return nil
	}
	return []string{fmt.Sprintf("the map has no place on the globe, so it is taken to be in the file's system, %.40q: if it is in UTM, set map.utmZone", s.Name)}
}

func (m *roadMap) named(field, name string) (roads.Node, error) {
	node, found := m.graph.NodeNamed(name)
	switch {
	case found:
		return node, nil
	case slices.Contains(m.cutOff, name):
		return 0, invalid.Field(field+".node", "node %q cannot be both reached and left: link it to the others", name)
	}
	return 0, invalid.Field(field+".node", "the map has no node named %q: name one of map.network.nodes, or give coordinates", name)
}

func (m *roadMap) point(field string, place v1alpha1.Place) (roads.Point, error) {
	switch {
	case place.Node != "":
		node, err := m.named(field, place.Node)
		return m.graph.Points[node], err
	case place.Lon == "":
		return roads.Point{X: place.East.Value(), Y: place.North.Value()}, nil
	case !m.graph.Projection.Known():
		return roads.Point{}, &invalid.Error{Field: field, Err: crs.ErrNoProjection}
	}
	return m.graph.Projection.Project(place.Lon.Value(), place.Lat.Value()), nil
}

// snap returns the nodes for a list of places in the manifest, with a warning for each long move.
func (m *roadMap) snap(list string, places []v1alpha1.Place) (nodes []roads.Node, warnings []string, err error) {
	// A place this many times beyond the map's reach is a mistake, such as swapped coordinates.
	const mistaken = 10
	nodes = make([]roads.Node, len(places))
	for i, place := range places {
		field := item(list, i)
		if place.Node != "" {
			if nodes[i], err = m.named(field, place.Node); err != nil {
				return nil, nil, err
			}
			continue
		}
		point, err := m.point(field, place)
		if err != nil {
			return nil, nil, err
		}
		var distance units.Length
		if nodes[i], distance = m.nearest(point); distance > mistaken*m.reach {
			return nil, nil, invalid.Field(field, "lies %.1f km from the nearest road: correct it, as %s",
				distance.Kilometres(), m.extent(place.Lon != ""))
		} else if distance > m.reach {
			warnings = append(warnings, fmt.Sprintf("%s: moved %.1f km to the nearest road", field, distance.Kilometres()))
		}
	}
	return nodes, warnings, nil
}

// spreadAround returns a copy of the evenly spread nodes, in which each node that is already taken is replaced by the
// nearest free node. It marks the nodes that it returns as taken.
func (m *roadMap) spreadAround(even []roads.Node, taken map[roads.Node]bool) []roads.Node {
	// Where so many neighbours are all taken, the map is full and stations share a node.
	const neighbours = 64
	nodes := slices.Clone(even)
	var clashes []int
	for i, node := range nodes {
		if taken[node] {
			clashes = append(clashes, i)
		}
		taken[node] = true
	}
	var near []int32
	for _, i := range clashes {
		near = m.index().Nearest(m.graph.Points[nodes[i]], neighbours, near)
		if free := slices.IndexFunc(near, func(n int32) bool { return !taken[roads.Node(n)] }); free >= 0 {
			nodes[i] = roads.Node(near[free])
			taken[nodes[i]] = true
		}
	}
	return nodes
}

package prepare

import (
	"errors"
	"fmt"
	"slices"

	"chargesim.dev/chargesim/api/limits"
	"chargesim.dev/chargesim/workers/input/crs"
	"chargesim.dev/chargesim/workers/input/findings"
	"chargesim.dev/chargesim/workers/input/zonefile"
	"chargesim.dev/chargesim/workers/roads"
)

// zonePlacer places the zones of one file on the map.
type zonePlacer struct {
	*roadMap
	file    *zonefile.File
	onPlane func(crs.Position) roads.Point
	// assumed counts the zones that are kept on some assumption.
	assumed []findings.Count
	nodes   int
	near    []int32
}

// portion is a node of a zone, with its weight within the zone. The weight is above zero.
type portion struct {
	node   roads.Node
	weight float64
}

const (
	offTheMap  = "off the map"
	noPosition = "having no position"
)

func (m *roadMap) newZonePlacer(file *zonefile.File) (z *zonePlacer, err error) {
	z = &zonePlacer{roadMap: m, file: file, onPlane: crs.Position.InMetres}
	if file.Span.Filled {
		z.onPlane, err = file.System.Onto(m.graph.Projection, file.Span)
	}
	return z, err
}

func (z *zonePlacer) assume(what string, zone int) {
	z.assumed = findings.Add(z.assumed, findings.Count{Reason: what, Count: 1, First: z.file.Where(zone)})
}

func (z *zonePlacer) notes() (notes []string) {
	notes = z.systemNotes(z.file.System)
	for _, count := range z.assumed {
		notes = append(notes, count.String())
	}
	return notes
}

// portions returns the nodes of a zone, or the reason why it has none.
func (z *zonePlacer) portions(i int) (portions []portion, reason string, err error) {
	zone := &z.file.Zones[i]
	if portions = z.onEdges(i); portions != nil {
		return portions, "", nil
	}
	switch {
	case len(zone.Rings) > 0:
		portions, err = z.inPolygon(i)
	case len(zone.Points) > 0:
		for _, at := range zone.Points {
			if p := z.onPlane(at); z.contains(p) {
				portions = append(portions, z.onStreet(i, p))
			}
		}
	case len(zone.Edges) > 0:
		return nil, "having no edge on the map", nil
	default:
		return nil, noPosition, nil
	}
	if z.nodes += len(portions); z.nodes > limits.ZoneNodes {
		err = fmt.Errorf("the zones hold more than %d nodes in all: remove those that overlap", limits.ZoneNodes)
	}
	if portions == nil {
		reason = offTheMap
	}
	return portions, reason, err
}

// contains reports whether a point is on the map.
func (m *roadMap) contains(p roads.Point) bool {
	_, distance := m.nearest(p)
	return distance <= m.reach
}

func (z *zonePlacer) onStreet(zone int, p roads.Point) portion {
	node := z.streets().nearest(p)
	if p.Distance(z.graph.Points[node]) > z.reach {
		z.assume(fmt.Sprintf("places beside a motorway move more than %.0f m to the nearest street", z.reach.Metres()), zone)
	}
	return portion{node, 1}
}

func (z *zonePlacer) onEdges(zone int) (portions []portion) {
	lost := false
	for _, edge := range z.file.Zones[zone].Edges {
		length, known := z.graph.LinkLength(edge.ID)
		middle, _ := z.graph.PointAlong(edge.ID, length/2)
		if edge.Weight < 0 {
			edge.Weight = length.Metres()
		}
		if node, distance := z.nearest(middle); !known || distance > z.reach {
			lost = true
		} else if edge.Weight > 0 {
			portions = append(portions, portion{node, edge.Weight})
		}
	}
	if lost && portions != nil {
		z.assume("zones with edges that are not on the map use their other edges", zone)
	}
	return portions
}

func (z *zonePlacer) inPolygon(zone int) (portions []portion, err error) {
	var area roads.Area
	for _, ring := range z.file.Zones[zone].Rings {
		corners := make([]roads.Point, len(ring))
		for i, at := range ring {
			corners[i] = z.onPlane(at)
		}
		area.Rings = append(area.Rings, corners)
	}
	inside, err := area.Inside()
	if err != nil {
		return nil, fmt.Errorf("%s: the polygon %w: redraw it", z.file.Where(zone), err)
	}
	corners := slices.Concat(area.Rings...)
	low, high := corners[0], corners[0]
	for _, p := range corners {
		low, high = roads.Point{X: min(low.X, p.X), Y: min(low.Y, p.Y)}, roads.Point{X: max(high.X, p.X), Y: max(high.Y, p.Y)}
	}
	centre, s := roads.Point{X: (low.X + high.X) / 2, Y: (low.Y + high.Y) / 2}, z.streets()
	z.near = s.index.Within(centre, centre.Distance(high)+2, z.near)
	for _, i := range z.near {
		if inside(z.graph.Points[s.Nodes[i]]) {
			portions = append(portions, portion{s.Nodes[i], float64(s.Weights[i])})
		}
	}
	if portions == nil {
		// A large zone beside the map only touches it, and its people do not all live at that edge.
		if !z.contains(centre) {
			return nil, nil
		}
		z.assume("zones with no street node of their own take the nearest", zone)
		return []portion{z.onStreet(zone, centre)}, nil
	}
	if first, last := z.graph.Bounds(); max(first.X-low.X, first.Y-low.Y, high.X-last.X, high.Y-last.Y) > z.reach {
		z.assume("zones that reach beyond the map put all their weight on the part within it", zone)
	}
	return portions, nil
}

// offMapError returns the error for a file with nothing on the map, and detects swapped coordinates.
func (z *zonePlacer) offMapError(what string, dropped []string) error {
	for _, zone := range z.file.Zones {
		if at := append(slices.Concat(zone.Rings...), zone.Points...); len(at) > 0 && !z.contains(z.onPlane(at[0])) && z.contains(z.onPlane(at[0].Swapped())) {
			return errors.New("no place is on the map, but some would be with their two coordinates swapped: exchange them in the file")
		}
	}
	inDegrees := z.graph.Projection.Known() && z.file.Span.Filled && z.file.Span.OnGlobe()
	return fmt.Errorf("%s on the map: %s", what, joined(slices.Concat(dropped, z.systemNotes(z.file.System)), z.extent(inDegrees)))
}

package prepare

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/input/findings"
	"chargesim.dev/chargesim/workers/input/stationfile"
	"chargesim.dev/chargesim/workers/roads"
)

const (
	// driveway is how far a station may stand from the road that serves it, since maps leave out service roads.
	driveway = 100 * units.Metre
	// longMove is the distance beyond which snapping a station is reported. A station beside a road of a resampled map
	// moves less than this.
	longMove = 250 * units.Metre
	// shapeTolerance is the precision of an edge's shape. Roads whose distances differ by no more count as equally
	// near.
	shapeTolerance = 5 * units.Metre

	onDroppedRoad = "on a road that cars cannot both reach and leave"
)

// roadFinder snaps each station of one list to the road that it stands on. The nearest node may be on a different road.
type roadFinder struct {
	*roadMap
	found *findings.Findings
	// linkEnds has the nodes of each link of a simulator's network.
	linkEnds map[string][]roads.Node
	tunnels  map[string]bool
	moves    []string
	near     []int32
}

func (m *roadMap) newRoadFinder(list *stationfile.List, found *findings.Findings) *roadFinder {
	f := &roadFinder{roadMap: m, found: found, linkEnds: map[string][]roads.Node{}, tunnels: map[string]bool{}}
	for _, id := range m.report.Tunnels {
		f.tunnels[id] = true
	}
	if slices.ContainsFunc(list.Stations, func(s stationfile.Station) bool { return s.Link != nil }) {
		for id, e := range m.graph.Edges {
			if names := m.graph.RoadNames(roads.EdgeID(id)); len(names) > 0 {
				f.linkEnds[names[0]] = append(f.linkEnds[names[0]], e.From, e.To)
			}
		}
	}
	return f
}

// nodeFor returns a station's node, or the reason to drop it.
func (f *roadFinder) nodeFor(s *stationfile.Station, at roads.Point) (node roads.Node, reason string) {
	var aside units.Length
	if ends := f.endsOf(s.Link); ends != nil {
		node = f.closest(ends, at)
	} else {
		_, distance := f.nearest(at)
		if distance > f.reach {
			return 0, "off the map"
		}
		if node, aside = f.beside(at, distance); aside > driveway && (s.Link != nil || f.droppedRoadWithin(at, aside)) {
			return 0, onDroppedRoad
		}
	}
	if moved := at.Distance(f.graph.Points[node]); moved > longMove || aside > driveway {
		f.moves = append(f.moves, fmt.Sprintf("%s by %.0f m", labelOf(s), moved.Metres()))
	} else if s.Link != nil && f.endsOf(s.Link) == nil {
		f.found.Note("%s moves to a road nearby, as it is %s", labelOf(s), onDroppedRoad)
	}
	return node, ""
}

func labelOf(s *stationfile.Station) string {
	if s.Name == "" {
		return s.Origin
	}
	return fmt.Sprintf("%s, %.40q", s.Origin, s.Name)
}

// endsOf returns the nodes on a link, or nil if the map lacks it. The link may be a SUMO lane, whose id is its edge's
// id, an underscore and a number.
func (f *roadFinder) endsOf(link *stationfile.Link) []roads.Node {
	if link == nil {
		return nil
	}
	if ends := f.linkEnds[link.ID]; ends != nil {
		return ends
	}
	if edge, isLane := strings.CutSuffix(strings.TrimRight(link.ID, "0123456789"), "_"); isLane {
		return f.linkEnds[edge]
	}
	return nil
}

func (f *roadFinder) closest(nodes []roads.Node, at roads.Point) roads.Node {
	best := nodes[0]
	for _, n := range nodes {
		if d, least := at.DistanceSquared(f.graph.Points[n]), at.DistanceSquared(f.graph.Points[best]); d < least || d == least && n < best {
			best = n
		}
	}
	return best
}

// beside returns the closer end of the road that a point stands by, and the distance to that road. A motorway or a
// tunnel has no driveways, so it ranks as one driveway's length farther off.
func (f *roadFinder) beside(at roads.Point, toNearestNode units.Length) (roads.Node, units.Length) {
	const longestSearched = 4 * units.Kilometre
	type candidate struct {
		edge        roads.Edge
		aside, rank units.Length
	}
	var candidates []candidate
	best := candidate{rank: math.MaxInt64}
	f.near = f.index().Within(at, toNearestNode+driveway+min(f.reach, longestSearched), f.near)
	for _, n := range f.near {
		for id, end := f.graph.Leaving(roads.Node(n)); id < end; id++ {
			c := candidate{edge: f.graph.Edges[id], aside: f.distanceTo(id, at)}
			if c.rank = c.aside; f.lacksDriveways(id) {
				c.rank += driveway
			}
			if c.rank < best.rank {
				best = c
			}
			candidates = append(candidates, c)
		}
	}
	var ends []roads.Node
	for _, c := range candidates {
		if c.rank <= best.rank+shapeTolerance {
			ends = append(ends, c.edge.From, c.edge.To)
		}
	}
	return f.closest(ends, at), best.aside
}

func (f *roadFinder) lacksDriveways(id roads.EdgeID) bool {
	return f.graph.Edges[id].Class == roads.Motorway || slices.ContainsFunc(f.graph.RoadNames(id), func(name string) bool { return f.tunnels[name] })
}

func (m *roadMap) distanceTo(id roads.EdgeID, at roads.Point) units.Length {
	e := m.graph.Edges[id]
	from, least := m.graph.Points[e.From], units.Length(math.MaxInt64)
	for _, bend := range m.graph.Shape(id) {
		from, least = bend, min(least, at.Distance(at.NearestOn(from, bend)))
	}
	return min(least, at.Distance(at.NearestOn(from, m.graph.Points[e.To])))
}

// droppedRoadWithin reports whether a road that was dropped from the map passes within some distance of a point. It
// looks no farther than a driveway's length.
func (f *roadFinder) droppedRoadWithin(at roads.Point, distance units.Length) bool {
	return slices.ContainsFunc(f.report.DroppedSegments, func(ends [2]roads.Point) bool {
		return at.Distance(at.NearestOn(ends[0], ends[1])) <= min(distance, driveway)
	})
}

func (f *roadFinder) noteMoves() {
	const mostNamed = 100
	named := strings.Join(f.moves[:min(len(f.moves), mostNamed)], "; ")
	if len(f.moves) > mostNamed {
		named += "; and more"
	}
	if named != "" {
		f.found.Note("stations that move far to a node of the map: %d (%s)", len(f.moves), named)
	}
}

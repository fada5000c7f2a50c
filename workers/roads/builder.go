package roads

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"chargesim.dev/chargesim/api/limits"
	"chargesim.dev/chargesim/api/units"
)

// ErrNoRoundTrip says that nothing is left once the roads that a car cannot both reach and leave are dropped.
var ErrNoRoundTrip = errors.New("no two places are joined in both directions: check that the roads meet, and their one-way rules")

// Vertex is a point given to a Builder. Roads meet where they share a vertex.
type Vertex int32

// Road is a line through vertices.
type Road struct {
	// Through lists at least two vertices. The Builder does not keep the slice.
	Through []Vertex
	// Forward and Backward are the speeds along and against that order. Zero closes a direction.
	Forward, Backward units.Speed
	// Length is zero for the length of the line.
	Length units.Length
	Class  Class
	// Names are the names and ids by which Graph.RoadEdges finds the road. Empty names are ignored.
	Names []string
}

// Layout says where a Builder puts nodes.
type Layout uint8

const (
	// AsGiven makes every vertex a node.
	AsGiven Layout = iota
	// Resampled puts nodes where roads meet, end or change, and at most 400 m apart in between.
	Resampled
)

// Dropped describes what lies outside the largest strongly connected part.
type Dropped struct {
	// Roads counts the roads dropped in whole or in part.
	Roads int
	// Length counts a two-way street twice.
	Length units.Length
	// NamedVertices are in the order in which they were named.
	NamedVertices []string
	// Segments are the straight pieces that were dropped.
	Segments [][2]Point
}

// Builder collects roads and makes a Graph of them. Build reports the first bad vertex or road.
type Builder struct {
	projection Projection
	points     []Point
	segments   []segment
	styles     []style
	labels     [][]string
	labelIndex map[string]int32
	names      []namedVertex
	tracks     []track
	err        error
}

// segment is a straight piece of a road.
type segment struct {
	from, to Vertex
	// road indexes Builder.styles.
	road   int32
	length units.Length
}

// style is what two segments must share to become one edge.
type style struct {
	forward, backward units.Speed
	class             Class
	label             int32
}

type namedVertex struct {
	name   string
	vertex Vertex
}

// NewBuilder starts an empty map.
func NewBuilder(projection Projection) *Builder {
	return &Builder{projection: projection, labels: [][]string{nil}, labelIndex: map[string]int32{"": 0}}
}

// AddVertex adds a point for roads to pass through.
func (b *Builder) AddVertex(p Point) Vertex {
	switch {
	case !p.inRange():
		b.fail("the point (%.0f m, %.0f m) is too far from the origin", p.X.Metres(), p.Y.Metres())
	case len(b.points) >= limits.RoadVertices:
		b.fail("the roads have more than %d points: use a smaller extract", limits.RoadVertices)
		return 0
	}
	b.points = append(b.points, p)
	return Vertex(len(b.points) - 1)
}

// NameVertex makes v a node that Graph.NodeNamed finds.
func (b *Builder) NameVertex(v Vertex, name string) { b.names = append(b.names, namedVertex{name, v}) }

// AddTrack records the course of a link for Graph.PointAlong. It keeps line, and adds no road. A length of zero means
// the line's own length.
func (b *Builder) AddTrack(id string, line []Point, length units.Length) {
	if len(line) == 0 || slices.ContainsFunc(line, func(p Point) bool { return !p.inRange() }) {
		b.fail("link %q has no course, or one too far from the origin", id)
		return
	}
	if length <= 0 {
		length = lineLength(line)
	}
	b.tracks = append(b.tracks, track{id, min(max(length, 1), limits.Length), line})
}

// AddRoad adds a road.
func (b *Builder) AddRoad(r Road) {
	if fault := b.fault(r); fault != "" {
		b.fail("%s %s", describe(r, len(b.styles)), fault)
	}
	if b.err != nil {
		return
	}
	first := len(b.segments)
	var drawn units.Length
	for i := 1; i < len(r.Through); i++ {
		if from, to := r.Through[i-1], r.Through[i]; from != to {
			length := b.points[from].Distance(b.points[to])
			b.segments = append(b.segments, segment{from, to, int32(len(b.styles)), length})
			drawn += length
		}
	}
	if drawn > limits.Length {
		b.fail("%s is longer than %.0f km: check its coordinates", describe(r, len(b.styles)), limits.Length.Kilometres())
	}
	if r.Length > 0 && len(b.segments) > first {
		stretch(b.segments[first:], drawn, r.Length)
	}
	b.styles = append(b.styles, style{r.Forward, r.Backward, r.Class, b.label(r.Names)})
}

func (b *Builder) fault(r Road) string {
	switch {
	case len(r.Through) < 2:
		return "needs two points"
	case slices.Min(r.Through) < 0 || int(slices.Max(r.Through)) >= len(b.points):
		return "passes an unknown point"
	case min(r.Forward, r.Backward) < 0 || max(r.Forward, r.Backward) == 0 || max(r.Forward, r.Backward) > limits.Speed:
		return fmt.Sprintf("needs a speed above 0 and up to %d km/h", limits.Speed/units.KilometrePerHour)
	case r.Length < 0 || r.Length > limits.Length:
		return fmt.Sprintf("needs a length from 0 to %.0f km", limits.Length.Kilometres())
	case r.Class >= Classes:
		return "has an unknown class"
	case len(b.segments)+len(r.Through) > 2*limits.RoadVertices:
		return "makes the map too large: use a smaller extract"
	}
	return ""
}

func describe(r Road, index int) string {
	for _, name := range r.Names {
		if name != "" {
			return fmt.Sprintf("road %q", name)
		}
	}
	return fmt.Sprintf("road number %d", index+1)
}

// stretch scales segments whose lengths sum to drawn, so that they sum to exactly stated.
func stretch(segments []segment, drawn, stated units.Length) {
	if drawn == 0 {
		segments[0].length = stated
		return
	}
	var passed, given units.Length
	for i := range segments {
		passed += segments[i].length
		segments[i].length = units.Length(units.MulDiv(int64(passed), int64(stated), int64(drawn))) - given
		given += segments[i].length
	}
}

func (b *Builder) label(names []string) int32 {
	names = slices.DeleteFunc(slices.Clone(names), func(name string) bool { return name == "" })
	key := strings.Join(names, "\x00")
	index, known := b.labelIndex[key]
	if !known {
		index = int32(len(b.labels))
		b.labelIndex[key] = index
		b.labels = append(b.labels, names)
	}
	return index
}

func (b *Builder) fail(format string, arguments ...any) {
	if b.err == nil {
		b.err = fmt.Errorf(format, arguments...)
	}
}

func (p Point) inRange() bool {
	const reach = limits.RoadCoordinate
	return -reach <= p.X && p.X <= reach && -reach <= p.Y && p.Y <= reach
}

// Build keeps the strongly connected part with the most road, and says what it dropped. The Builder must not be used
// afterwards.
func (b *Builder) Build(layout Layout) (*Graph, Dropped, error) {
	if b.err != nil {
		return nil, Dropped{}, b.err
	}
	dropped := b.keepLargestPart()
	if len(b.segments) == 0 {
		return nil, dropped, ErrNoRoundTrip
	}
	d, err := b.draft(layout)
	if err != nil {
		return nil, dropped, err
	}
	g := d.graph()
	if max(g.bounds.width(), g.bounds.height()) > limits.Length {
		return nil, dropped, fmt.Errorf("the map is more than %.0f km across: check its coordinates", limits.Length.Kilometres())
	}
	g.Projection, g.labels, g.tracks = b.projection, b.labels, b.tracks
	for _, n := range b.names {
		if node := d.nodeOf[n.vertex]; node != none {
			g.namedNodes = append(g.namedNodes, namedNode{n.name, node})
		} else {
			dropped.NamedVertices = append(dropped.NamedVertices, n.name)
		}
	}
	slices.SortStableFunc(g.namedNodes, func(x, y namedNode) int { return strings.Compare(x.name, y.name) })
	slices.SortStableFunc(g.tracks, func(x, y track) int { return strings.Compare(x.id, y.id) })
	return g, dropped, nil
}

func (b *Builder) keepLargestPart() (dropped Dropped) {
	part, parts := stronglyConnectedParts(len(b.points), func(visit func(from, to int32)) {
		for _, s := range b.segments {
			if b.styles[s.road].forward > 0 {
				visit(int32(s.from), int32(s.to))
			}
			if b.styles[s.road].backward > 0 {
				visit(int32(s.to), int32(s.from))
			}
		}
	})
	lengths := make([]units.Length, parts+1)
	for _, s := range b.segments {
		if part[s.from] == part[s.to] {
			lengths[part[s.from]] += max(b.directedLength(s), 1)
		}
	}
	largest := int32(slices.Index(lengths, slices.Max(lengths)))
	kept, lastRoad := b.segments[:0], int32(none)
	for _, s := range b.segments {
		if part[s.from] == largest && part[s.to] == largest {
			kept = append(kept, s)
			continue
		}
		dropped.Length += b.directedLength(s)
		dropped.Segments = append(dropped.Segments, [2]Point{b.points[s.from], b.points[s.to]})
		if s.road != lastRoad {
			dropped.Roads++
			lastRoad = s.road
		}
	}
	b.segments = kept
	return dropped
}

func (b *Builder) directedLength(s segment) units.Length {
	if st := b.styles[s.road]; st.forward > 0 && st.backward > 0 {
		return 2 * s.length
	}
	return s.length
}

package roadfile

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"chargesim.dev/chargesim/workers/input/crs"
	"chargesim.dev/chargesim/workers/roads"
)

// extract collects the nodes, roads and amenities of an OpenStreetMap file, in PBF or XML and in any order.
type extract struct {
	// placesOnly collects shops and other places as the amenities, and no roads. There is then no report.
	placesOnly bool

	report    *Report
	nodes     []osmNode
	ways      []osmWay
	amenities []amenity
	// relations counts the amenities that are mapped as relations.
	relations int
	// ferries, restrictions and barriers count what would bear on routes, and is not modelled.
	ferries, restrictions, barriers int
}

// osmNode is in ten-millionths of a degree, OpenStreetMap's own precision, so that the PBF and XML forms of
// an extract give the same graph.
type osmNode struct {
	id       int64
	lon, lat int32
}

const stepsPerDegree = 1e7

func (n osmNode) position() crs.Position {
	return crs.Position{X: float64(n.lon) / stepsPerDegree, Y: float64(n.lat) / stepsPerDegree}
}

type osmWay struct {
	id    int64
	nodes []int64
	road  roads.Road
}

type amenity struct {
	kind string
	id   int64
	// nodes locate a way, unless the file gives its centre.
	nodes  []int64
	centre *osmNode
	tags   map[string]string
}

func (e *extract) addNode(n osmNode, t tags) {
	e.nodes = append(e.nodes, n)
	if t.find("barrier") != nil {
		e.barriers++
	}
	if kept := e.amenityTags(t); kept != nil {
		centre := n
		e.amenities = append(e.amenities, amenity{kind: "node", id: n.id, centre: &centre, tags: kept})
	}
}

func (e *extract) addWay(id int64, nodes []int64, centre *osmNode, t tags) {
	if kept := e.amenityTags(t); kept != nil {
		e.amenities = append(e.amenities, amenity{"way", id, slices.Compact(slices.Sorted(slices.Values(nodes))), centre, kept})
	}
	if e.placesOnly {
		return
	}
	highway := t.first("highway")
	if highway == "" {
		if t.first("route") == "ferry" && !closed(t.first("motorcar", "motor_vehicle", "vehicle", "access")) {
			e.ferries++
		}
		return
	}
	class, driven := roadClass(highway)
	if !driven {
		e.report.Drop(notForCars, 1)
		return
	}
	road, reason := drivingRules(t, class, e.report)
	if reason != "" {
		e.report.Drop(reason, 1)
		return
	}
	road.Names = append(road.Names, strconv.FormatInt(id, 10))
	if t.first("tunnel") == "yes" {
		e.report.Tunnels = append(e.report.Tunnels, strconv.FormatInt(id, 10))
	}
	e.ways = append(e.ways, osmWay{id, slices.Clone(nodes), road})
}

func (e *extract) addRelation(t tags) {
	if e.amenityTags(t) != nil {
		e.relations++
	}
	if string(t.find("type")) == "restriction" {
		e.restrictions++
	}
}

// amenityTags returns the tags to keep of a feature, or nil if it is not collected as an amenity.
func (e *extract) amenityTags(t tags) map[string]string {
	if e.placesOnly {
		return t.kinds()
	}
	if wanted(t) {
		return t.copied()
	}
	return nil
}

func wanted(t tags) bool {
	kind := t.find("amenity")
	return string(kind) == "charging_station" || string(kind) == "parking"
}

func (t tags) copied() map[string]string {
	copied := make(map[string]string, len(t))
	for _, pair := range t {
		copied[string(pair.key)] = strings.ToValidUTF8(string(pair.value), "\uFFFD")
	}
	return copied
}

// locate returns the index of a node, or -1 if it lies beyond the extract's edge.
func (e *extract) locate(id int64) int {
	low, high := 0, len(e.nodes)
	for low < high {
		if middle := (low + high) / 2; e.nodes[middle].id < id {
			low = middle + 1
		} else {
			high = middle
		}
	}
	if low == len(e.nodes) || e.nodes[low].id != id {
		return -1
	}
	return low
}

// sortNodes must be called before locate.
func (e *extract) sortNodes() {
	if byID := func(a, b osmNode) int { return cmp.Compare(a.id, b.id) }; !slices.IsSortedFunc(e.nodes, byID) {
		slices.SortFunc(e.nodes, func(a, b osmNode) int {
			return cmp.Or(byID(a, b), cmp.Compare(a.lon, b.lon), cmp.Compare(a.lat, b.lat))
		})
	}
}

func (e *extract) builder(options Options) (*roads.Builder, error) {
	e.sortNodes()
	slices.SortStableFunc(e.ways, func(a, b osmWay) int { return cmp.Compare(a.id, b.id) })
	listed := len(e.ways)
	e.ways = slices.CompactFunc(e.ways, func(a, b osmWay) bool { return a.id == b.id })
	e.report.Drop(repeated, listed-len(e.ways))
	e.reportAmenities()
	e.report.noteCount("ferry routes are not driven, so what only they reach is dropped", e.ferries)
	e.report.noteCount("turn restrictions are ignored", e.restrictions)
	e.report.noteCount("barriers, such as gates and bollards, stop no car", e.barriers)

	// From here on, a way holds the indexes of its nodes in place of their ids.
	var span crs.Extent
	for _, w := range e.ways {
		for i, id := range w.nodes {
			index := e.locate(id)
			if w.nodes[i] = int64(index); index >= 0 {
				span.Add(e.nodes[index].position())
			}
		}
	}
	plane, err := newPlane(crs.System{Kind: crs.Degrees}, span, options, e.report)
	if err != nil {
		return nil, err
	}
	b := roads.NewBuilder(plane.projection)
	vertices := slices.Repeat([]roads.Vertex{-1}, len(e.nodes))
	cut := 0
	for _, w := range e.ways {
		// A way that leaves the extract and returns becomes several roads, with no shortcut across the gap.
		stretches := 0
		for _, stretch := range splitAtGaps(w.nodes) {
			w.road.Through = w.road.Through[:0]
			for _, index := range stretch {
				if vertices[index] < 0 {
					vertices[index] = b.AddVertex(plane.point(e.nodes[index].position()))
				}
				w.road.Through = append(w.road.Through, vertices[index])
			}
			b.AddRoad(w.road)
			stretches++
		}
		if stretches == 0 {
			e.report.Drop(tooFewPoints, 1)
			continue
		}
		e.report.Roads++
		if slices.Contains(w.nodes, -1) {
			cut++
		}
	}
	if cut > 0 {
		e.report.Note("ways cut at the edge of the extract are kept as far as their nodes go: %d", cut)
	}
	return b, nil
}

// splitAtGaps splits a way's node indexes at each missing node, which is negative, and returns the runs of two or more.
func splitAtGaps(indexes []int64) (runs [][]int64) {
	start := 0
	for i := 0; i <= len(indexes); i++ {
		if i == len(indexes) || indexes[i] < 0 {
			if i-start >= 2 {
				runs = append(runs, indexes[start:i])
			}
			start = i + 1
		}
	}
	return runs
}

// placeAmenities returns each amenity once, and counts those that have no node in the file.
func (e *extract) placeAmenities() (places []Place, unplaced int) {
	order := func(a, b amenity) int { return cmp.Or(strings.Compare(a.kind, b.kind), cmp.Compare(a.id, b.id)) }
	slices.SortStableFunc(e.amenities, order)
	for _, a := range slices.CompactFunc(e.amenities, func(a, b amenity) bool { return order(a, b) == 0 }) {
		if a.centre == nil {
			a.centre = e.mean(a.nodes)
		}
		if a.centre == nil {
			unplaced++
			continue
		}
		at := a.centre.position()
		places = append(places, Place{a.kind + "/" + strconv.FormatInt(a.id, 10), at.X, at.Y, a.tags})
	}
	return places, unplaced
}

func (e *extract) reportAmenities() {
	places, unplaced := e.placeAmenities()
	for _, place := range places {
		if place.Tags["amenity"] == "parking" {
			e.report.Parking = append(e.report.Parking, place)
		} else {
			e.report.ChargingStations = append(e.report.ChargingStations, place)
		}
	}
	if e.relations > 0 {
		e.report.Note("charging stations and car parks mapped as relations are left out: %d", e.relations)
	}
	if unplaced > 0 {
		e.report.Note("charging stations and car parks with no node in the file are left out: %d", unplaced)
	}
}

func (e *extract) mean(ids []int64) *osmNode {
	var lon, lat, count int64
	for _, id := range ids {
		if index := e.locate(id); index >= 0 {
			lon, lat, count = lon+int64(e.nodes[index].lon), lat+int64(e.nodes[index].lat), count+1
		}
	}
	if count == 0 {
		return nil
	}
	return &osmNode{lon: int32(lon / count), lat: int32(lat / count)}
}

// nodeAt returns a node at a longitude and latitude, or false if they are out of range.
func nodeAt(id int64, lon, lat float64) (osmNode, bool) {
	if math.Abs(lon) > 180 || math.Abs(lat) > 90 {
		return osmNode{}, false
	}
	return osmNode{id, int32(math.Round(lon * stepsPerDegree)), int32(math.Round(lat * stepsPerDegree))}, true
}

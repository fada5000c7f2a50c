package planfile

import (
	"cmp"

	"chargesim.dev/chargesim/api/limits"
	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/input/crs"
	"chargesim.dev/chargesim/workers/input/internal/taz"
	"chargesim.dev/chargesim/workers/input/internal/xmlstream"
)

// landmarks holds the junctions and zones of a SUMO file, which the road graph does not keep.
type landmarks struct {
	junctions map[string]crs.Position
	zones     map[string]*tazEnds
	parts     int
}

// tazEnds is a traffic assignment zone, with the places in it at which trips start and end.
type tazEnds struct {
	edges []taz.Edge
	// ends caches the result of inZone: the zone's sources under the share 0, and its sinks under units.Whole.
	ends map[units.Share]distribution[endpoint]
}

func newLandmarks() *landmarks {
	return &landmarks{junctions: map[string]crs.Position{}, zones: map[string]*tazEnds{}}
}

func (l *landmarks) readTaz(x *xmlstream.Reader) {
	if len(l.zones) == limits.Zones {
		x.Fail("the file has more than %d zones: cut it to the map", limits.Zones)
	}
	id := x.Name("id")
	l.zones[id] = &tazEnds{taz.Read(x, &l.parts).Edges, map[units.Share]distribution[endpoint]{}}
}

// landmarksOf reads the landmarks of a map file. They are empty unless the file is a SUMO network.
func landmarksOf(network []byte) *landmarks {
	l := newLandmarks()
	x, err := xmlstream.Open(network)
	if err != nil || x.Element != "net" {
		return l
	}
	for element := range x.Children() {
		if element == "taz" {
			l.readTaz(x)
		} else if element == "junction" && x.Text("type") != "internal" {
			l.junctions[x.Name("id")] = crs.Position{X: x.Number("x"), Y: x.Number("y")}
		}
	}
	return l
}

// readEnd reads a trip's origin or destination, from the attributes that start with end, which is "from" or "to". If
// they name an edge, share says how far along it the trip starts or ends.
func (t *traffic) readEnd(end string, share units.Share) distribution[endpoint] {
	x := t.x
	if edge := x.Text(end); edge != "" {
		return only(t.onLink(edge, share))
	}
	if pair := x.Text(end + "XY"); pair != "" {
		return only(t.atPosition(crs.System{Kind: crs.Metres}, taz.Position(x, end+"XY", pair), x.Line))
	}
	if pair := x.Text(end + "LonLat"); pair != "" {
		return only(t.atPosition(crs.System{Kind: crs.Degrees}, taz.Position(x, end+"LonLat", pair), x.Line))
	}
	junction, zone := x.Text(end+"Junction"), x.Text(end+"Taz")
	switch {
	case junction+zone == "":
		return only(endpoint{reason: noPlace})
	case t.roads == nil:
		return only(endpoint{})
	case t.landmarks.zones[zone] != nil && junction == "":
		return t.inZone(t.landmarks.zones[zone], share)
	case t.mapLandmarks == nil:
		t.mapLandmarks = landmarksOf(t.roads.Source())
	}
	if t.mapLandmarks.zones[zone] != nil && junction == "" {
		return t.inZone(t.mapLandmarks.zones[zone], share)
	}
	// SUMO's --junction-taz makes a zone of each junction.
	if at, known := t.mapLandmarks.junctions[cmp.Or(junction, zone)]; known {
		return only(t.snap(at.InMetres()))
	}
	return only(endpoint{reason: unknownJunction})
}

// inZone chooses among a zone's sources or sinks by their weights, as od2trips does.
func (t *traffic) inZone(zone *tazEnds, share units.Share) distribution[endpoint] {
	ends, known := zone.ends[share]
	if known {
		return ends
	}
	for _, edge := range zone.edges {
		if share == 0 && edge.Sink || share != 0 && edge.Source {
			continue
		}
		if edge.Weight < 0 {
			edge.Weight = 1
		}
		ends.add(t.onLink(edge.ID, share), edge.Weight)
	}
	if ends.options == nil {
		ends = only(endpoint{reason: noPlace})
	}
	zone.ends[share] = ends
	return ends
}

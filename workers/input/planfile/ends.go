package planfile

import (
	"cmp"

	"chargesim.dev/chargesim/api/limits"
	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/input/crs"
	"chargesim.dev/chargesim/workers/input/internal/xmlstream"
	"chargesim.dev/chargesim/workers/input/zonefile"
)

// landmarks are the junctions and zones of a SUMO file, which a graph does not keep.
type landmarks struct {
	junctions map[string]crs.Position
	zones     map[string]*taz
	parts     int
}

type taz struct {
	edges []zonefile.Edge
	// ends has where trips start and end, once they have been asked for.
	ends map[units.Share]choice[spot]
}

func newLandmarks() *landmarks {
	return &landmarks{junctions: map[string]crs.Position{}, zones: map[string]*taz{}}
}

func (l *landmarks) readTaz(x *xmlstream.Reader) {
	if len(l.zones) == limits.Zones {
		x.Fail("the file has more than %d zones: cut it to the map", limits.Zones)
	}
	id := x.Name("id")
	l.zones[id] = &taz{zonefile.ReadTaz(x, &l.parts).Edges, map[units.Share]choice[spot]{}}
}

// landmarksOf finds none in a map that is no SUMO network.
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

// readEnd reads the attributes that start with "from" or "to". On an edge, that end lies at some share of its length.
func (t *traffic) readEnd(end string, share units.Share) choice[spot] {
	x := t.x
	if edge := x.Text(end); edge != "" {
		return only(t.onLink(edge, share))
	}
	if pair := x.Text(end + "XY"); pair != "" {
		return only(t.atPosition(crs.System{Kind: crs.Metres}, zonefile.Pair(x, end+"XY", pair), x.Line))
	}
	if pair := x.Text(end + "LonLat"); pair != "" {
		return only(t.atPosition(crs.System{Kind: crs.Degrees}, zonefile.Pair(x, end+"LonLat", pair), x.Line))
	}
	junction, zone := x.Text(end+"Junction"), x.Text(end+"Taz")
	switch {
	case junction+zone == "":
		return only(spot{reason: noPlace})
	case t.roads == nil:
		return only(spot{})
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
	return only(spot{reason: unknownJunction})
}

// inZone chooses among a zone's sources or sinks by their weights, as od2trips does.
func (t *traffic) inZone(zone *taz, share units.Share) choice[spot] {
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
		ends = only(spot{reason: noPlace})
	}
	zone.ends[share] = ends
	return ends
}

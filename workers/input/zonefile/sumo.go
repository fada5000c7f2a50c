package zonefile

import (
	"strings"

	"chargesim.dev/chargesim/api/limits"
	"chargesim.dev/chargesim/workers/input/crs"
	"chargesim.dev/chargesim/workers/input/geojson"
	"chargesim.dev/chargesim/workers/input/internal/xmlstream"
)

func (f *File) readSUMO(x *xmlstream.Reader) error {
	f.System = crs.System{Kind: crs.Metres}
	parts := 0
	for element := range x.Children() {
		if element != "taz" {
			continue
		}
		if len(f.Zones) == limits.Zones {
			return errTooMany
		}
		f.Zones = append(f.Zones, ReadTaz(x, &parts))
	}
	if err := x.Close(); err != nil {
		return err
	}
	return f.tabulate()
}

// ReadTaz reads the current <taz>, and adds its edges, corners and parameters to a count for the file.
func ReadTaz(x *xmlstream.Reader, parts *int) Zone {
	zone := Zone{line: x.Line, properties: []geojson.Property{{Name: "id", Value: x.Name("id")}}}
	count := func() {
		if *parts++; *parts > limits.ZoneEdges {
			x.Fail("the zones have more than %d edges and corners: cut the file to the map", limits.ZoneEdges)
		}
	}
	if name := x.Name("name"); name != "" {
		zone.properties = append(zone.properties, geojson.Property{Name: "name", Value: name})
	}
	for id := range strings.FieldsSeq(x.Text("edges")) {
		zone.Edges = append(zone.Edges, Edge{ID: x.Short(id), Weight: -1})
		count()
	}
	var shape []crs.Position
	for pair := range strings.FieldsSeq(x.Text("shape")) {
		shape = append(shape, Pair(x, "shape", pair))
		count()
	}
	if len(shape) < 3 {
		zone.Points = shape
	} else {
		zone.Rings = [][]crs.Position{shape}
	}
	for element := range x.Children() {
		switch count(); element {
		case "tazSource", "tazSink":
			zone.Edges = append(zone.Edges, Edge{x.Name("id"), x.Weight("weight", 1), element == "tazSource", element == "tazSink"})
		case "param":
			zone.properties = append(zone.properties, geojson.Property{Name: x.Name("key"), Value: x.Name("value")})
		}
	}
	return zone
}

// Pair reads SUMO's "x,y" or "x,y,z" from the text of an attribute.
func Pair(x *xmlstream.Reader, key, text string) crs.Position {
	first, rest, _ := strings.Cut(text, ",")
	second, _, _ := strings.Cut(rest, ",")
	east, eastOK := xmlstream.Number(strings.TrimSpace(first))
	north, northOK := xmlstream.Number(strings.TrimSpace(second))
	if !eastOK || !northOK {
		x.Fail("<%s> needs a pair like 1.5,2 in %s, and has %.40q", x.Element, key, text)
	}
	return crs.Position{X: east, Y: north}
}

// Package taz reads SUMO's traffic assignment zones, which occur in files of zones, in route files and in networks.
package taz

import (
	"strings"

	"chargesim.dev/chargesim/api/limits"
	"chargesim.dev/chargesim/workers/input/crs"
	"chargesim.dev/chargesim/workers/input/geojson"
	"chargesim.dev/chargesim/workers/input/internal/xmlstream"
)

// Zone is one <taz> element.
type Zone struct {
	// Line is where the element starts.
	Line int
	// Properties holds the zone's id, its name if it has one, and its <param> children.
	Properties []geojson.Property
	Shape      []crs.Position
	Edges      []Edge
}

// Edge is an edge of the network that belongs to a zone.
type Edge struct {
	ID string
	// Weight is negative for an edge in the attribute "edges", which gives no weights.
	Weight float64
	// Source marks an edge at which trips only start, and Sink an edge at which they only end.
	Source, Sink bool
}

// Read reads the <taz> at which x stands, and records any error in x. It adds the number of the zone's edges, corners
// and parameters to parts, which the caller keeps for the whole file, and fails once that total is over the limit.
func Read(x *xmlstream.Reader, parts *int) Zone {
	zone := Zone{Line: x.Line, Properties: []geojson.Property{{Name: "id", Value: x.Name("id")}}}
	count := func() {
		if *parts++; *parts > limits.ZoneEdges {
			x.Fail("the zones have more than %d edges and corners: cut the file to the map", limits.ZoneEdges)
		}
	}
	if name := x.Name("name"); name != "" {
		zone.Properties = append(zone.Properties, geojson.Property{Name: "name", Value: name})
	}
	for id := range strings.FieldsSeq(x.Text("edges")) {
		zone.Edges = append(zone.Edges, Edge{ID: x.Short(id), Weight: -1})
		count()
	}
	for pair := range strings.FieldsSeq(x.Text("shape")) {
		zone.Shape = append(zone.Shape, Position(x, "shape", pair))
		count()
	}
	for element := range x.Children() {
		switch count(); element {
		case "tazSource", "tazSink":
			zone.Edges = append(zone.Edges, Edge{x.Name("id"), x.Weight("weight", 1), element == "tazSource", element == "tazSink"})
		case "param":
			zone.Properties = append(zone.Properties, geojson.Property{Name: x.Name("key"), Value: x.Name("value")})
		}
	}
	return zone
}

// Position parses SUMO's "x,y" or "x,y,z", and records any error in x. The key names the attribute that text is from.
func Position(x *xmlstream.Reader, key, text string) crs.Position {
	first, rest, _ := strings.Cut(text, ",")
	second, _, _ := strings.Cut(rest, ",")
	east, eastOK := xmlstream.Number(strings.TrimSpace(first))
	north, northOK := xmlstream.Number(strings.TrimSpace(second))
	if !eastOK || !northOK {
		x.Fail("<%s> needs a pair like 1.5,2 in %s, and has %.40q", x.Element, key, text)
	}
	return crs.Position{X: east, Y: north}
}

package inspect

import (
	"bytes"

	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/input/crs"
	"chargesim.dev/chargesim/workers/input/internal/shapefile"
	"chargesim.dev/chargesim/workers/input/odfile"
	"chargesim.dev/chargesim/workers/input/table"
	"chargesim.dev/chargesim/workers/input/zonefile"
)

const (
	kindPlaces   = "places"
	kindCommutes = "commutes"
)

// places describes homes, workplaces, destinations or zones before they are placed on a map.
type places struct {
	Places int `json:"places"`
	// Names has the headings or properties, of which a manifest may choose one for the weights or the zones' names.
	Names []string `json:"properties"`
	// Weight is the sum of the column that was chosen, if any. Without one, it counts the destinations that are kept.
	Weight float64 `json:"weight,omitempty"`
}

// pointColumns returns the columns of positions that were named, or nil.
func (o *Options) pointColumns() *v1alpha1.PointColumns {
	named := &o.Columns
	if points := (v1alpha1.PointColumns{Lon: named.Lon, Lat: named.Lat, East: named.East, North: named.North, CRS: named.CRS}); points != (v1alpha1.PointColumns{}) {
		return &points
	}
	return nil
}

func describePlaces(data []byte, options Options) (*Summary, error) {
	file, err := zonefile.ReadColumns(data, "columns", options.pointColumns())
	if err != nil {
		return nil, err
	}
	s := summaryOfPlaces(file, formatOf(data, "SUMO zones"))
	if options.column != "" {
		weights, err := file.Weights(options.column, &s.Findings)
		if err != nil {
			return nil, err
		}
		s.places.weigh(weights)
	}
	return s, nil
}

func describeDestinations(data []byte, options Options) (*Summary, error) {
	file, weights, err := zonefile.ReadDestinations(data, options.pointColumns(), options.column)
	if err != nil {
		return nil, err
	}
	format := "OpenStreetMap"
	if !file.FromOSM() {
		format = formatOf(data, "SUMO zones")
	}
	s := summaryOfPlaces(file, format)
	s.places.weigh(weights)
	return s, nil
}

func (p *places) weigh(weights []float64) {
	for _, weight := range weights {
		p.Weight += weight
	}
	p.Weight = rounded(p.Weight, 1e3)
}

func summaryOfPlaces(file *zonefile.File, format string) *Summary {
	p := &places{Names: append([]string{}, file.Headings()...)}
	s := &Summary{Kind: kindPlaces, Format: format, Findings: file.Findings, places: p}
	for i, zone := range file.Zones {
		if len(zone.Points)+len(zone.Rings)+len(zone.Edges) == 0 {
			s.DropAt("having no position", file.Where(i))
		} else {
			p.Places++
		}
	}
	span := file.Span
	unit, _ := file.System.MetresPerUnit()
	span.Low, span.High = crs.Position{X: span.Low.X * unit, Y: span.Low.Y * unit}, crs.Position{X: span.High.X * unit, Y: span.High.Y * unit}
	s.Bounds = boundsOf(span, areDegrees(file.System, span))
	return s
}

func (p *places) print(line func(label, format string, arguments ...any)) {
	line("places", "%d, with %s", p.Places, table.Some(p.Names))
	if p.Weight > 0 {
		line("weight", "%s in all", plain(p.Weight))
	}
}

// formatOf names the format of a decompressed file whose reader does not. xml is the name for XML.
func formatOf(data []byte, xml string) string {
	// The first sign that is not part of a byte-order mark, a wide character or a space decides.
	switch start := bytes.TrimLeft(data, "\ufeff\xfe\xff\x00\x1e \t\r\n"); {
	case bytes.HasPrefix(start, []byte("<")):
		return xml
	case bytes.HasPrefix(start, []byte("{")) || shapefile.Is(data):
		return "GeoJSON"
	}
	return "CSV"
}

// commutes describes an origin-destination table before its zones are placed on a map.
type commutes struct {
	Zones int `json:"zones"`
	// Flows counts those above zero, and Total is their sum.
	Flows int     `json:"flows"`
	Total float64 `json:"total"`
}

// describeCommutes takes the first column that can be read from a table with several, of which a manifest uses one.
func describeCommutes(data []byte, options Options) (*Summary, error) {
	const mostTries = 12
	wanted := odfile.Options{Origin: options.origin, Destination: options.destination, Column: options.column}
	file, failure := odfile.Read(data, wanted)
	if failure != nil && wanted.Column == "" {
		headings := namesIn(data, kindCommutes)
		for _, wanted.Column = range headings[:min(len(headings), mostTries)] {
			var err error
			if file, err = odfile.Read(data, wanted); err == nil {
				file.Note("the flows shown are those of %.40q, which --columns column=HEADING changes, but a run would say: %v", wanted.Column, failure)
				break
			}
		}
	}
	if file == nil {
		return nil, failure
	}
	c := &commutes{Zones: len(file.Zones), Flows: len(file.Flows)}
	for _, flow := range file.Flows {
		c.Total += flow.Weight
	}
	c.Total = rounded(c.Total, 1e3)
	return &Summary{Kind: kindCommutes, Format: formatOf(data, "SUMO tazRelations"), Findings: file.Findings, commutes: c}, nil
}

// Package roadfile reads road maps in the formats that planners have, and recognises each by its content.
// docs/maps.md describes them for users.
package roadfile

import (
	"bytes"
	"errors"
	"fmt"

	"chargesim.dev/chargesim/api/limits"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/input/geojson"
	"chargesim.dev/chargesim/workers/input/internal/shapefile"
	"chargesim.dev/chargesim/workers/input/text"
	"chargesim.dev/chargesim/workers/roads"
)

// ErrNotRoads says that a file is not a road map at all, so it may be another kind of input.
// A map that is damaged or unusable gives another error.
var ErrNotRoads = errors.New("not a road map (OpenStreetMap PBF or XML, a SUMO or MATSim network, or lines in GeoJSON or WKT)")

// ErrNoRoads says that a file in a map format has no road for cars. The Report that comes with it holds the
// amenities of an OpenStreetMap file all the same, as it does with roads.ErrNoRoundTrip.
var ErrNoRoads = errors.New("the file has no road that cars may use")

// Options add what a file may leave out.
type Options struct {
	// UTMZone, such as "33N", is the projection of a map in metres that names none.
	UTMZone string
	// Properties names the properties of GeoJSON lines that would not be recognised otherwise. It may be nil.
	Properties *v1alpha1.RoadProperties
}

// reader reads a file of one format.
type reader func(options Options, report *Report) (*roads.Builder, error)

// Read makes a graph of a map file, which may be compressed with gzip or bzip2.
func Read(data []byte, options Options) (*roads.Graph, Report, error) {
	if options.UTMZone != "" {
		if _, err := roads.ParseUTMZone(options.UTMZone); err != nil {
			return nil, Report{}, err
		}
	}
	var report Report
	data, err := shapefile.Choose(data, &report.Findings, shapefile.Lines)
	if err != nil {
		return nil, Report{}, err
	}
	format, read, err := recognise(data, &report)
	if err != nil {
		return nil, Report{}, err
	}
	report.Format = format
	if options.Properties != nil && format != FormatGeoJSON {
		report.Note("map.properties is ignored, since only GeoJSON and shapefiles have properties")
	}
	b, err := read(options, &report)
	if errors.Is(err, ErrNotRoads) {
		return nil, Report{}, err
	}
	if err != nil {
		return nil, report, fmt.Errorf("%s: %w", format, err)
	}
	if report.Roads == 0 {
		return nil, report, fmt.Errorf("%s: %w", format, ErrNoRoads)
	}
	g, dropped, err := b.Build(roads.Resampled)
	if err != nil {
		return nil, report, fmt.Errorf("%s: %w", format, err)
	}
	report.finish(g, dropped)
	return g, report, nil
}

func recognise(data []byte, report *Report) (format string, read reader, err error) {
	if data, err = text.Decompress(data, limits.MapBytes); err != nil {
		return "", nil, err
	}
	if isPBF(data) {
		return FormatOSMPBF, func(o Options, r *Report) (*roads.Builder, error) { return readPBF(data, o, r) }, nil
	}
	data, encoding, err := text.Decode(data)
	if err != nil {
		return "", nil, fmt.Errorf("%w: %w", ErrNotRoads, err)
	}
	encoding.Note(&report.Findings)
	const enough = 4096
	start := bytes.TrimLeft(data, " \t\r\n"+geojson.RecordSeparator)
	switch {
	case len(start) == 0:
		return "", nil, fmt.Errorf("%w: the file is empty", ErrNotRoads)
	case start[0] == '<':
		return recogniseXML(data)
	case start[0] == '{':
		return FormatGeoJSON, func(o Options, r *Report) (*roads.Builder, error) { return readGeoJSON(data, o, r) }, nil
	case wktStart.Match(start[:min(len(start), enough)]):
		return FormatWKT, func(o Options, r *Report) (*roads.Builder, error) { return readWKT(data, o, r) }, nil
	}
	return "", nil, ErrNotRoads
}

func recogniseXML(data []byte) (format string, read reader, err error) {
	x := &xmlScanner{data: data}
	if !x.next() {
		return "", nil, fmt.Errorf("%w: %w", ErrNotRoads, x.err)
	}
	switch string(x.name) {
	case "osm":
		return FormatOSMXML, func(o Options, r *Report) (*roads.Builder, error) { return readOSMXML(x, o, r) }, nil
	case "net":
		return FormatSUMO, func(o Options, r *Report) (*roads.Builder, error) { return readSUMO(x, o, r) }, nil
	case "network":
		return FormatMATSim, func(o Options, r *Report) (*roads.Builder, error) { return readMATSim(x, o, r) }, nil
	}
	return "", nil, fmt.Errorf("%w: its XML root is <%.40s>", ErrNotRoads, x.name)
}

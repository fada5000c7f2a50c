// Package zonefile reads places with their names and weights: points in CSV, points and polygons in GeoJSON, and
// SUMO's traffic assignment zones. Destinations may also be the tagged features of an OpenStreetMap file.
package zonefile

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strings"

	"chargesim.dev/chargesim/api/limits"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/input/crs"
	"chargesim.dev/chargesim/workers/input/findings"
	"chargesim.dev/chargesim/workers/input/geojson"
	"chargesim.dev/chargesim/workers/input/internal/jsonsize"
	"chargesim.dev/chargesim/workers/input/internal/position"
	"chargesim.dev/chargesim/workers/input/internal/shapefile"
	"chargesim.dev/chargesim/workers/input/internal/xmlstream"
	"chargesim.dev/chargesim/workers/input/internal/zonetable"
	"chargesim.dev/chargesim/workers/input/table"
)

// File holds the places of a file, in the file's order. It is not safe for concurrent use.
type File struct {
	Zones  []Zone
	System crs.System
	Span   crs.Extent

	// Findings say how a workbook or a shapefile was read.
	Findings findings.Findings

	// table has a row for each zone. unit is the word with which Where counts zones: "line" or "feature".
	table *table.Table
	unit  string
	// census says that the table is a census grid, which has negative codes for no value.
	census bool
}

// Zone is one CSV row, GeoJSON feature or SUMO <taz>. It may have no geometry at all.
type Zone struct {
	Points []crs.Position
	Rings  [][]crs.Position
	Edges  []Edge

	// labelledTotal marks a row that may sum up the others.
	labelledTotal bool
	line          int
	// id names an OpenStreetMap feature, which has no line.
	id string
	// written is the text of a position that cannot be read.
	written    string
	properties []geojson.Property
}

// Edge is a SUMO edge of a zone. Its weight is negative if the file gives none.
type Edge struct {
	ID     string
	Weight float64
}

var errTooMany = fmt.Errorf("the file has more than %d places: merge them, or cut it to the map", limits.Zones)

// Where returns a zone's location in the file, such as "line 12", for a message.
func (f *File) Where(zone int) string {
	if id := f.Zones[zone].id; id != "" {
		return id
	}
	return fmt.Sprintf("%s %d", f.unit, f.Zones[zone].line)
}

// WherePosition is Where for a zone that has no position, and quotes what the file has in its place.
func (f *File) WherePosition(zone int) string {
	if written := strings.TrimSpace(f.Zones[zone].written); written != "" {
		return fmt.Sprintf("%s, %.40q", f.Where(zone), written)
	}
	return f.Where(zone)
}

// rows yields each zone's index and row. It ignores errors, since Read has already reported them.
func (f *File) rows(yield func(int, table.Row) bool) {
	zone := 0
	for row, err := range f.table.Rows() {
		if err != nil || !yield(zone, row) {
			return
		}
		zone++
	}
}

// Read reads a file, which may be compressed with gzip or bzip2.
func Read(data []byte) (*File, error) { return ReadColumns(data, "columns", nil) }

// ReadColumns is Read with the columns and the system of the positions, which may be nil. field is their name in a
// manifest.
func ReadColumns(data []byte, field string, columns *v1alpha1.PointColumns) (*File, error) {
	given := pointColumns{field: field}
	if c := columns; c != nil {
		given.StationColumns = v1alpha1.StationColumns{Lon: c.Lon, Lat: c.Lat, East: c.East, North: c.North, CRS: c.CRS}
	}
	if err := position.Check(field, given.StationColumns); err != nil {
		return nil, err
	}
	f := &File{unit: "line"}
	x, err := xmlstream.Open(data)
	if err == nil {
		if err = f.readSUMO(x); columns != nil {
			f.Findings.Note("%s is ignored, since SUMO zones are in the map's own metres", field)
		}
	} else if errors.Is(err, xmlstream.ErrNotXML) {
		err = f.readText(data, given)
	}
	if err != nil {
		return nil, err
	}
	if len(f.Zones) == 0 {
		return nil, errors.New("the file has no places: give rows of points, GeoJSON points or polygons, or SUMO <taz> elements")
	}
	for _, zone := range f.Zones {
		for _, at := range append(slices.Concat(zone.Rings...), zone.Points...) {
			f.Span.Add(at)
		}
	}
	return f, nil
}

func (f *File) readText(data []byte, given pointColumns) error {
	data, err := shapefile.Choose(data, &f.Findings, shapefile.Polygons, shapefile.Points)
	if err != nil {
		return err
	}
	if data, _, err = table.Text(data, limits.InputBytes, &f.Findings); err != nil {
		return err
	}
	if bytes.HasPrefix(bytes.TrimLeft(data, " \t\r\n"+geojson.RecordSeparator), []byte("{")) {
		return f.readGeoJSON(data, given)
	}
	return f.readCSV(data, given)
}

func (f *File) readCSV(data []byte, given pointColumns) (err error) {
	var locate position.Locator
	f.table, err = table.Open(data, func(t *table.Table) bool {
		locate = f.findPositions(t, given)
		return locate != nil
	})
	if err != nil {
		return given.notFound(err)
	} else if f.table.LongerThan(limits.Zones) {
		return errTooMany
	}
	for row, err := range f.table.Rows() {
		if err != nil {
			return err
		}
		zone := Zone{line: row.Line, labelledTotal: slices.ContainsFunc(row.Cells, zonetable.IsTotal)}
		if at, written, ok := locate(row); ok {
			zone.Points = []crs.Position{at}
		} else {
			zone.written = strings.Clone(written)
		}
		f.Zones = append(f.Zones, zone)
	}
	return nil
}

func (f *File) readGeoJSON(data []byte, given pointColumns) error {
	if err := jsonsize.Check(data, limits.Zones); err != nil {
		return err
	}
	source, err := geojson.Read(data)
	if err != nil {
		return err
	}
	if len(source.Features) > limits.Zones {
		return errTooMany
	}
	f.System, f.unit = source.System, "feature"
	if given.CRS != "" {
		f.System = crs.Parse(given.CRS)
	}
	if given.headings() != "" {
		f.Findings.Note("the headings in %s are ignored, since the features have their own geometry", given.field)
	}
	for i, feature := range source.Features {
		zone := Zone{Points: feature.Points, Rings: feature.Rings, line: i + 1, properties: feature.Properties}
		if feature.ID != "" {
			name := "id"
			if slices.ContainsFunc(zone.properties, func(p geojson.Property) bool { return p.Name == name }) {
				name = "feature id"
			}
			zone.properties = append(zone.properties, geojson.Property{Name: name, Value: feature.ID})
		}
		f.Zones = append(f.Zones, zone)
	}
	return f.tabulate()
}

// tabulate makes a table of the zones' properties.
func (f *File) tabulate() error {
	var headings []string
	columns := map[string]int{}
	for _, zone := range f.Zones {
		for _, p := range zone.properties {
			if _, known := columns[p.Name]; !known {
				columns[p.Name], headings = len(headings), append(headings, p.Name)
			}
		}
	}
	if len(headings) > limits.TableColumns {
		return fmt.Errorf("the places have more than %d properties: keep only those you need", limits.TableColumns)
	}
	f.table = table.Of(headings, func(yield func(table.Row, error) bool) {
		cells := make([]string, len(headings))
		for _, zone := range f.Zones {
			clear(cells)
			for _, p := range zone.properties {
				cells[columns[p.Name]] = p.Value
			}
			if !yield(table.Row{Line: zone.line, Cells: cells}, nil) {
				return
			}
		}
	})
	return nil
}

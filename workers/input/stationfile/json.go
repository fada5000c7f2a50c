package stationfile

import (
	"bytes"
	"encoding/json"
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"chargesim.dev/chargesim/api/limits"
	"chargesim.dev/chargesim/workers/input/crs"
	"chargesim.dev/chargesim/workers/input/geojson"
	"chargesim.dev/chargesim/workers/input/internal/jsonsize"
	"chargesim.dev/chargesim/workers/input/internal/position"
	"chargesim.dev/chargesim/workers/input/table"
)

// record is an entry of a file that is not a table, such as a JSON object. readRecords turns records into rows.
type record struct {
	origin string
	// at is nil where the properties must give the position.
	at         *crs.Position
	properties []geojson.Property
}

func (l *List) readJSON(start, data []byte, options Options) error {
	if err := jsonsize.Check(data, limits.StationRows); err != nil {
		return err
	}
	if start[0] == '{' && isGeoJSON(data) {
		return l.readGeoJSON(data, options)
	}
	entries, err := l.entriesOf(data)
	switch {
	case err != nil:
		return err
	case isOCM(entries):
		return l.readOCM(entries)
	case anyHas(entries, "evses") && anyHas(entries, "coordinates"):
		return l.readOCPI(entries, options)
	case anyHas(entries, "EvseID") && anyHas(entries, "GeoCoordinates"):
		return l.readOICP(entries)
	}
	records := make([]record, len(entries))
	for i, entry := range entries {
		records[i] = record{origin: recordAt(i), properties: l.flattened(entry, "", 0)}
	}
	l.Format = "JSON"
	err = l.readRecords(records, options)
	if code := esriSystem.FindSubmatch(data); code != nil && l.System.Kind == crs.Unknown {
		l.System = crs.Parse("EPSG:" + strings.Replace(string(code[1]), "102100", "3857", 1))
	}
	return err
}

// esriSystem finds the code of the x and y in an answer from ArcGIS. Its latestWkid is EPSG's.
var esriSystem = regexp.MustCompile(`"spatialReference"\s*:\s*\{(?:[^{}]*"latestWkid"|\s*"wkid")\s*:\s*(\d+)`)

func recordAt(index int) string { return "record " + strconv.Itoa(index+1) }

// isGeoJSON looks at the outermost object, since the entries of other lists may hold geometries too.
func isGeoJSON(data []byte) bool {
	has := func(mark string) bool { return bytes.Contains(data, []byte(mark)) }
	if !has(`"coordinates"`) || !has(`"Feature`) && !has(`Point"`) {
		return false
	}
	var top struct{ Type, Features, Geometry json.RawMessage }
	if json.NewDecoder(bytes.NewReader(data)).Decode(&top) != nil {
		return true // The GeoJSON reader reports the syntax error.
	}
	return top.Features != nil || top.Geometry != nil || geoJSONType.Match(top.Type)
}

var geoJSONType = regexp.MustCompile(`(?i)^"(feature|geometrycollection|(multi)?point")`)

func (l *List) readGeoJSON(data []byte, options Options) error {
	file, err := geojson.Read(data)
	if err != nil {
		return err
	}
	var records []record
	placed := false
	for i, f := range file.Features {
		r := record{origin: "feature " + strconv.Itoa(i+1), properties: f.Properties}
		points := f.Points
		if points == nil && (options.Parking || isAmenity(f.Properties)) {
			points = middle(append(f.Rings, f.Lines...))
		}
		for _, at := range points {
			r.at, placed = &at, true
			records = append(records, r)
		}
		if points == nil {
			records = append(records, r)
		}
	}
	if !placed {
		return fmt.Errorf("%w: the GeoJSON has no Point", ErrNotStations)
	}
	l.Format, l.System = "GeoJSON points", file.System
	if options.Columns.CRS != "" {
		l.System = crs.Parse(options.Columns.CRS)
	}
	return l.readRecords(records, options)
}

func isAmenity(properties []geojson.Property) bool {
	for _, p := range properties {
		if strings.EqualFold(p.Name, "amenity") {
			return true
		}
	}
	return false
}

// middle returns the centre of the rectangle around some outlines, if they have any corner.
func middle(outlines [][]crs.Position) []crs.Position {
	var span crs.Extent
	for _, outline := range outlines {
		for _, at := range outline {
			span.Add(at)
		}
	}
	if !span.Filled {
		return nil
	}
	return []crs.Position{{X: float64(span.Low.X/2) + float64(span.High.X/2), Y: float64(span.Low.Y/2) + float64(span.High.Y/2)}}
}

// readRecords reads records as a table with a column for each property name, so that the layouts for CSV apply to them
// too.
func (l *List) readRecords(records []record, options Options) error {
	var headings []string
	columns, placed := map[string]int{}, false
	for _, r := range records {
		placed = placed || r.at != nil
		for _, p := range r.properties {
			if _, known := columns[p.Name]; !known {
				columns[p.Name], headings = len(headings), append(headings, p.Name)
			}
		}
	}
	if len(headings) > limits.TableColumns {
		return fmt.Errorf("the entries have more than %d different properties: keep only those you need", limits.TableColumns)
	}
	s := &sheet{list: l, options: options, describe: func(row table.Row) string { return records[row.Line].origin }}
	s.Table = table.Of(headings, func(yield func(table.Row, error) bool) {
		cells := make([]string, len(headings))
		for i, r := range records {
			clear(cells)
			for _, p := range r.properties {
				if cell := &cells[columns[p.Name]]; *cell == "" {
					*cell = p.Value
				}
			}
			if !yield(table.Row{Line: i, Cells: cells}, nil) {
				return
			}
		}
	})
	if placed {
		s.locate = func(row table.Row) (crs.Position, string, bool) {
			if at := records[row.Line].at; at != nil {
				return *at, "", true
			}
			return crs.Position{}, "", false
		}
	} else if s.locate, l.System = position.Find(s.Table, options.Columns); s.locate == nil {
		return fmt.Errorf("%w: the JSON has no GeoJSON points, no Open Charge Map sites, and no members such as lon and lat among %s: "+
			"name them in columns, or one that has both in columns.latLon or columns.lonLat",
			ErrNotStations, table.Some(headings))
	}
	return s.read()
}

package roadfile

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"

	"chargesim.dev/chargesim/api/limits"
	"chargesim.dev/chargesim/workers/roads"
)

// geoObject is a feature collection, a feature or a geometry (RFC 7946), with the crs member of GeoJSON 2008.
type geoObject struct {
	Type        string          `json:"type"`
	ID          json.RawMessage `json:"id"`
	Features    []geoObject     `json:"features"`
	Geometry    *geoObject      `json:"geometry"`
	Geometries  []geoObject     `json:"geometries"`
	Coordinates json.RawMessage `json:"coordinates"`
	Properties  json.RawMessage `json:"properties"`
	CRS         *struct {
		Properties struct {
			Name string          `json:"name"`
			Code json.RawMessage `json:"code"`
		} `json:"properties"`
	} `json:"crs"`
}

// feature is the lines of one GeoJSON feature, with its properties as tags.
type feature struct {
	lines [][]position
	tags  tags
}

type geoReader struct {
	features []feature
	// seen counts features, with lines or not.
	seen   int
	system *system
}

// recordSeparator starts each text of a GeoJSON sequence (RFC 8142).
const recordSeparator = "\x1e"

func readGeoJSON(data []byte, options Options, report *Report) (*roads.Builder, error) {
	if !bytes.Contains(data, []byte(`LineString"`)) {
		return nil, fmt.Errorf("%w: the JSON has no GeoJSON LineString", ErrNotRoads)
	}
	if bytes.Contains(data, []byte(recordSeparator)) {
		data = bytes.ReplaceAll(data, []byte(recordSeparator), []byte(" "))
	}
	var r geoReader
	for decoder := json.NewDecoder(bytes.NewReader(data)); ; {
		var object geoObject
		if err := decoder.Decode(&object); errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return nil, describeJSONError(data, err)
		}
		if err := r.add(&object); err != nil {
			return nil, err
		}
	}
	if len(r.features) == 0 {
		return nil, fmt.Errorf("%w: the JSON has no GeoJSON LineString", ErrNotRoads)
	}
	report.drop(notALine, r.seen-len(r.features))
	lines := linesOf(r.features, report)
	if r.system == nil {
		// The standard allows only degrees, but tools write projected coordinates all the same.
		r.system = &system{kind: metres}
		if span := extentOf(lines); span.onGlobe() {
			r.system.kind = degrees
		} else if swapped := (extent{position{span.low.y, span.low.x}, position{span.high.y, span.high.x}, true}); swapped.looksLikeDegrees() {
			return nil, errors.New("the coordinates look like latitude and then longitude: GeoJSON puts longitude first")
		}
	}
	return buildLines(lines, *r.system, options, report)
}

func describeJSONError(data []byte, err error) error {
	if errors.Is(err, io.ErrUnexpectedEOF) {
		return errors.New("the file is truncated: download or export it again")
	}
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		return fmt.Errorf("line %d: %w", lineAt(data, min(int(syntax.Offset), len(data))), err)
	}
	if mismatch, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		return fmt.Errorf("the member %q cannot be a JSON %s", mismatch.Field, mismatch.Value)
	}
	return err
}

func (r *geoReader) add(o *geoObject) error {
	if o.CRS != nil && r.system == nil {
		name := o.CRS.Properties.Name
		if code := scalar(o.CRS.Properties.Code); name == "" && code != "" {
			name = "EPSG:" + code
		}
		r.system = new(parseSystem(name))
	}
	if o.Type == "FeatureCollection" {
		for i := range o.Features {
			if err := r.add(&o.Features[i]); err != nil {
				return err
			}
		}
		return nil
	}
	r.seen++
	geometry := o
	if o.Type == "Feature" {
		geometry = o.Geometry
	}
	lines, err := geometry.lines(0)
	if err != nil {
		return fmt.Errorf("feature %d: %w", r.seen, err)
	}
	if len(lines) == 0 {
		return nil
	}
	// Some writers give an empty list for no properties.
	var properties map[string]json.RawMessage
	if len(o.Properties) > 0 && json.Unmarshal(o.Properties, &properties) != nil && string(o.Properties) != "[]" {
		return fmt.Errorf("feature %d: its properties must be an object", r.seen)
	}
	// A list of stations or car parks may draw a few of them as lines.
	if t := propertyTags(properties, scalar(o.ID)); !wanted(t) || t.first("highway") != "" {
		r.features = append(r.features, feature{lines, t})
	}
	return nil
}

func (o *geoObject) lines(depth int) (lines [][]position, err error) {
	if o == nil {
		return nil, nil
	}
	// Pointers tell null from zero.
	var parts [][][]*float64
	switch o.Type {
	case "LineString":
		parts = make([][][]*float64, 1)
		err = json.Unmarshal(o.Coordinates, &parts[0])
	case "MultiLineString":
		err = json.Unmarshal(o.Coordinates, &parts)
	case "GeometryCollection":
		if depth >= limits.MapNesting {
			return nil, fmt.Errorf("geometries nest more than %d deep", limits.MapNesting)
		}
		for i := range o.Geometries {
			more, err := o.Geometries[i].lines(depth + 1)
			if err != nil {
				return nil, err
			}
			lines = append(lines, more...)
		}
	}
	if err != nil {
		return nil, fmt.Errorf("the coordinates do not form a %s", o.Type)
	}
	for _, part := range parts {
		positions := make([]position, len(part))
		for i, pair := range part {
			if len(pair) < 2 || pair[0] == nil || pair[1] == nil {
				return nil, fmt.Errorf("position %d needs two numbers", i+1)
			}
			positions[i] = position{*pair[0], *pair[1]}
		}
		lines = append(lines, positions)
	}
	return lines, nil
}

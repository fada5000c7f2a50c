// Package geojson reads features (RFC 7946), with the crs member of GeoJSON 2008.
package geojson

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"

	"chargesim.dev/chargesim/api/limits"
	"chargesim.dev/chargesim/workers/input/crs"
)

// File holds the features of a feature collection, of a single feature or geometry, or of a sequence of such objects.
type File struct {
	// System is unknown if the file names none.
	System   crs.System
	Features []Feature
}

// Feature is a GeoJSON feature, with its geometries sorted into points, lines and rings.
type Feature struct {
	ID         string
	Properties []Property
	Points     []crs.Position
	Lines      [][]crs.Position
	// Rings are the outlines and holes of its polygons.
	Rings [][]crs.Position
}

// object is a feature collection, a feature or a geometry.
type object struct {
	Type        string          `json:"type"`
	ID          json.RawMessage `json:"id"`
	Features    []object        `json:"features"`
	Geometry    *object         `json:"geometry"`
	Geometries  []object        `json:"geometries"`
	Coordinates json.RawMessage `json:"coordinates"`
	Properties  json.RawMessage `json:"properties"`
	CRS         *struct {
		Properties struct {
			Name string          `json:"name"`
			Code json.RawMessage `json:"code"`
		} `json:"properties"`
	} `json:"crs"`
}

func (o *object) kind() string { return strings.ToLower(strings.TrimSpace(o.Type)) }

// RecordSeparator starts each text of a GeoJSON sequence (RFC 8142).
const RecordSeparator = "\x1e"

// Read reads UTF-8 text.
func Read(data []byte) (*File, error) {
	file := &File{}
	if err := Each(data, file.add); err != nil {
		return file, err
	}
	return file, file.checkDegrees()
}

// checkDegrees refuses a file whose system is in degrees while none of its geometries is, as happens when a file is
// reprojected and keeps its old crs. If only some are out of range, the caller drops them.
func (f *File) checkDegrees() error {
	if f.System.Kind != crs.Degrees {
		return nil
	}
	var err error
	for _, feature := range f.Features {
		for _, positions := range slices.Concat([][]crs.Position{feature.Points}, feature.Lines, feature.Rings) {
			if len(positions) > 0 && max(math.Abs(positions[0].X), math.Abs(positions[0].Y)) <= 360 {
				return nil
			} else if len(positions) > 0 && err == nil {
				err = fmt.Errorf("%.80q is in degrees, but the coordinates, such as %.0f %.0f, are not longitude and then latitude: correct the crs or the .prj",
					f.System.Name, positions[0].X, positions[0].Y)
			}
		}
	}
	return err
}

// Each decodes the JSON values that follow one another in a text. Its errors give a line or a member.
func Each[T any](data []byte, visit func(*T) error) error {
	if bytes.Contains(data, []byte(RecordSeparator)) {
		data = bytes.ReplaceAll(data, []byte(RecordSeparator), []byte(" "))
	}
	for decoder := json.NewDecoder(bytes.NewReader(data)); ; {
		var value T
		if err := decoder.Decode(&value); errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return describe(data, err)
		}
		if err := visit(&value); err != nil {
			return err
		}
	}
}

func describe(data []byte, err error) error {
	if errors.Is(err, io.ErrUnexpectedEOF) {
		return errors.New("the file is truncated: download or export it again")
	}
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		return fmt.Errorf("line %d: %w", 1+bytes.Count(data[:min(int(syntax.Offset), len(data))], []byte("\n")), err)
	}
	if mismatch, ok := errors.AsType[*json.UnmarshalTypeError](err); ok && mismatch.Field != "" {
		return fmt.Errorf("the member %q cannot be a JSON %s", mismatch.Field, mismatch.Value)
	} else if ok {
		return fmt.Errorf("a JSON %s stands where an object should", mismatch.Value)
	}
	return err
}

func (f *File) add(o *object) error {
	if o.CRS != nil && f.System.Name == "" {
		name := o.CRS.Properties.Name
		if code := Scalar(o.CRS.Properties.Code); name == "" && code != "" {
			name = "EPSG:" + code
		}
		f.System = crs.Parse(name)
	}
	if o.kind() == "featurecollection" {
		for i := range o.Features {
			if err := f.add(&o.Features[i]); err != nil {
				return err
			}
		}
		return nil
	}
	feature, geometry := Feature{ID: Scalar(o.ID)}, o
	if o.kind() == "feature" {
		geometry = o.Geometry
	}
	if err := feature.addGeometry(geometry, 0); err != nil {
		return fmt.Errorf("feature %d: %w", len(f.Features)+1, err)
	}
	// Some writers give an empty list for no properties.
	var members Members
	if len(o.Properties) > 0 && json.Unmarshal(o.Properties, &members) != nil && string(o.Properties) != "[]" {
		return fmt.Errorf("feature %d: its properties must be an object", len(f.Features)+1)
	}
	feature.Properties = members.Properties()
	f.Features = append(f.Features, feature)
	return nil
}

// run is a list of positions. Pointers tell null from zero.
type run [][]*coordinate

// coordinate is a number, which some registers put in quotes.
type coordinate float64

func (c *coordinate) UnmarshalJSON(raw []byte) error {
	value, err := strconv.ParseFloat(string(bytes.Trim(raw, `" `)), 64)
	if *c = coordinate(value); math.IsNaN(value) || math.IsInf(value, 0) {
		return strconv.ErrRange
	}
	return err
}

func (f *Feature) addGeometry(o *object, depth int) (err error) {
	if o == nil {
		return nil
	}
	runs, into := make([]run, 1), &f.Lines
	var points [][]crs.Position
	switch o.kind() {
	case "point":
		runs[0], into = make(run, 1), &points
		if err = json.Unmarshal(o.Coordinates, &runs[0][0]); len(runs[0][0]) == 0 || runs[0][0][0] == nil {
			runs = nil // This is how registers export a row without a position.
		}
	case "multipoint":
		into, err = &points, json.Unmarshal(o.Coordinates, &runs[0])
	case "linestring":
		err = json.Unmarshal(o.Coordinates, &runs[0])
	case "multilinestring":
		err = json.Unmarshal(o.Coordinates, &runs)
	case "polygon":
		into, err = &f.Rings, json.Unmarshal(o.Coordinates, &runs)
	case "multipolygon":
		var polygons [][]run
		into, err = &f.Rings, json.Unmarshal(o.Coordinates, &polygons)
		runs = slices.Concat(polygons...)
	case "geometrycollection", "":
		return f.addCollection(o.Geometries, depth)
	default:
		return fmt.Errorf("%.40q is not a GeoJSON type", o.Type)
	}
	if err != nil {
		return fmt.Errorf("the coordinates do not form a %s", o.Type)
	}
	for _, r := range runs {
		positions := make([]crs.Position, len(r))
		for i, pair := range r {
			if len(pair) < 2 || pair[0] == nil || pair[1] == nil {
				return fmt.Errorf("position %d needs two numbers", i+1)
			}
			positions[i] = crs.Position{X: float64(*pair[0]), Y: float64(*pair[1])}
		}
		*into = append(*into, positions)
	}
	for _, positions := range points {
		f.Points = append(f.Points, positions...)
	}
	return nil
}

func (f *Feature) addCollection(geometries []object, depth int) error {
	if depth >= limits.MapNesting {
		return fmt.Errorf("geometries nest more than %d deep", limits.MapNesting)
	}
	for i := range geometries {
		if err := f.addGeometry(&geometries[i], depth+1); err != nil {
			return err
		}
	}
	return nil
}

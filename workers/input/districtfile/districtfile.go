// Package districtfile reads districts from GeoJSON polygons.
package districtfile

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strings"

	"chargesim.dev/chargesim/api/limits"
	"chargesim.dev/chargesim/workers/input/crs"
	"chargesim.dev/chargesim/workers/input/findings"
	"chargesim.dev/chargesim/workers/input/geojson"
	"chargesim.dev/chargesim/workers/input/internal/jsonsize"
	"chargesim.dev/chargesim/workers/input/internal/shapefile"
	"chargesim.dev/chargesim/workers/input/table"
	"chargesim.dev/chargesim/workers/input/text"
	"chargesim.dev/chargesim/workers/roads"
)

// ErrNotDistricts says that a file has no polygons, so it may be another kind of input.
var ErrNotDistricts = errors.New("not a GeoJSON file of polygons")

// File holds the districts of a file, in the file's order.
type File struct {
	Districts []District
	findings.Findings

	system crs.System
	span   crs.Extent
}

// District is all the polygons with one name.
type District struct {
	Name  string
	rings [][]crs.Position
}

// Read reads a file, which may be compressed with gzip or bzip2.
func Read(data []byte) (*File, error) {
	f := &File{}
	data, err := shapefile.Choose(data, &f.Findings, shapefile.Polygons)
	if err != nil {
		return nil, err
	}
	data, encoding, err := text.Read(data, limits.InputBytes)
	if err != nil {
		return nil, err
	}
	encoding.Note(&f.Findings)
	if !bytes.HasPrefix(bytes.TrimLeft(data, " \t\r\n"+geojson.RecordSeparator), []byte("{")) || !bytes.Contains(data, []byte(`Polygon"`)) {
		return nil, ErrNotDistricts
	}
	if err := jsonsize.Check(data, limits.Zones); err != nil {
		return nil, err
	}
	source, err := geojson.Read(data)
	if err != nil {
		return nil, err
	}
	f.system = source.System
	polygons := slices.DeleteFunc(source.Features, func(feature geojson.Feature) bool {
		if len(feature.Rings) == 0 {
			f.Drop("not a polygon", 1)
		}
		return len(feature.Rings) == 0
	})
	if len(polygons) == 0 {
		return nil, ErrNotDistricts
	}
	property, indexes := f.nameProperty(polygons), map[string]int{}
	for i, polygon := range polygons {
		name := valueOf(polygon, property)
		if name == "" {
			if name = fmt.Sprintf("district-%d", i+1); property != "" {
				f.Note("polygons without %.40q are named by their number", property)
			}
		}
		if _, known := indexes[name]; !known {
			indexes[name], f.Districts = len(f.Districts), append(f.Districts, District{Name: name})
		}
		if err := f.addRings(&f.Districts[indexes[name]], polygon.Rings); err != nil {
			return nil, err
		}
	}
	if len(f.Districts) < len(polygons) {
		f.Note("polygons with one name form one district, so %d make %d", len(polygons), len(f.Districts))
	}
	return f, nil
}

func (f *File) addRings(d *District, rings [][]crs.Position) error {
	for _, ring := range rings {
		if len(ring) > 1 && ring[0] == ring[len(ring)-1] {
			ring = ring[:len(ring)-1]
		}
		if len(ring) < 3 {
			return fmt.Errorf("district %.80q has a ring of fewer than three corners: redraw it", d.Name)
		}
		for _, at := range ring {
			f.span.Add(at)
		}
		d.rings = append(d.rings, ring)
	}
	return nil
}

func valueOf(feature geojson.Feature, property string) string {
	for _, p := range feature.Properties {
		if p.Name == property {
			return p.Value
		}
	}
	return ""
}

// nameProperty returns the property that names the districts, or "". It prefers "name", and otherwise takes a property
// whose value differs for every polygon, trying names before codes and ids.
func (f *File) nameProperty(polygons []geojson.Feature) string {
	for _, polygon := range polygons {
		if i := slices.IndexFunc(polygon.Properties, func(p geojson.Property) bool { return strings.EqualFold(p.Name, "name") }); i >= 0 {
			return polygon.Properties[i].Name
		}
	}
	for _, hint := range []string{"name", "nom", "naam", "district", "bezirk", "ward", "zone", "label", "code", "id"} {
		for _, p := range polygons[0].Properties {
			if strings.Contains(table.Key(p.Name), hint) && distinct(polygons, p.Name) {
				f.Note("there is no property \"name\", so districts are named by %.40q", p.Name)
				return p.Name
			}
		}
	}
	f.Note("there is no property \"name\", so districts are numbered in the file's order")
	return ""
}

func distinct(polygons []geojson.Feature, property string) bool {
	seen := map[string]bool{"": true}
	for _, polygon := range polygons {
		value := valueOf(polygon, property)
		if seen[value] {
			return false
		}
		seen[value] = true
	}
	return true
}

// Areas places the districts on a map.
func (f *File) Areas(plane roads.Projection) ([]roads.Area, error) {
	place, err := f.system.Onto(plane, f.span)
	if err != nil {
		return nil, err
	}
	areas := make([]roads.Area, len(f.Districts))
	for i, d := range f.Districts {
		areas[i].Name = d.Name
		for _, ring := range d.rings {
			points := make([]roads.Point, len(ring))
			for k, at := range ring {
				points[k] = place(at)
			}
			areas[i].Rings = append(areas[i].Rings, points)
		}
	}
	return areas, nil
}

package roadfile

import (
	"bytes"
	"errors"
	"fmt"

	"chargesim.dev/chargesim/api/limits"
	"chargesim.dev/chargesim/workers/input/crs"
	"chargesim.dev/chargesim/workers/input/geojson"
	"chargesim.dev/chargesim/workers/input/internal/jsonsize"
	"chargesim.dev/chargesim/workers/roads"
)

// feature is the lines of one GeoJSON feature, with its properties as tags.
type feature struct {
	lines [][]crs.Position
	tags  tags
}

func readGeoJSON(data []byte, options Options, report *Report) (*roads.Builder, error) {
	noLines := fmt.Errorf("%w: the JSON has no GeoJSON LineString", ErrNotRoads)
	if !bytes.Contains(data, []byte(`LineString"`)) {
		return nil, noLines
	}
	if err := jsonsize.Check(data, limits.RoadVertices/2); err != nil {
		return nil, err
	}
	file, err := geojson.Read(data)
	if err != nil {
		return nil, err
	}
	var features []feature
	for _, f := range file.Features {
		// A list of stations or car parks may draw a few of them as lines.
		if t := propertyTags(f.Properties); len(f.Lines) > 0 && (!wanted(t) || t.first("highway") != "") {
			features = append(features, feature{f.Lines, append(t, tag{[]byte("id"), []byte(f.ID)})})
		}
	}
	if len(features) == 0 {
		return nil, noLines
	}
	report.Drop(notALine, len(file.Features)-len(features))
	lines, err := linesOf(features, options, report)
	if err != nil {
		return nil, err
	}
	if file.System.Kind == crs.Unknown && file.System.Name == "" {
		// The standard allows only degrees, but tools write projected coordinates all the same.
		file.System.Kind = crs.Metres
		if span := extentOf(lines); span.OnGlobe() {
			file.System.Kind = crs.Degrees
		} else if swapped := (crs.Extent{Low: span.Low.Swapped(), High: span.High.Swapped()}); swapped.LooksLikeDegrees() {
			return nil, errors.New("the coordinates look like latitude and then longitude: GeoJSON puts longitude first")
		}
	}
	return buildLines(lines, file.System, options, report)
}

package geojson

import (
	"encoding/json"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"chargesim.dev/chargesim/api/limits"
	"chargesim.dev/chargesim/workers/input/crs"
	"chargesim.dev/chargesim/workers/input/inputtest"
)

// positions pairs up some numbers.
func positions(numbers ...float64) (all []crs.Position) {
	for i := 0; i < len(numbers); i += 2 {
		all = append(all, crs.Position{X: numbers[i], Y: numbers[i+1]})
	}
	return all
}

func geometry(kind, coordinates string) string {
	return `{"type": "` + kind + `", "coordinates": ` + coordinates + `}`
}

func collection(geometries string) string {
	return `{"type": "GeometryCollection", "geometries": [` + geometries + `]}`
}

func expectFeatures(t *testing.T, text string, want ...Feature) {
	t.Helper()
	file, err := Read([]byte(text))
	if difference := cmp.Diff(want, file.Features); err != nil || difference != "" {
		t.Errorf("%s gives the error %v, and (-want +got):\n%s", text, err, difference)
	}
}

func TestEveryKindOfGeometry(t *testing.T) {
	const outer, hole = `[[0, 0], [9, 0], [0, 9], [0, 0]]`, `[[1, 1], [1, 2], [2, 1], [1, 1]]`
	rings := [][]crs.Position{positions(0, 0, 9, 0, 0, 9, 0, 0), positions(1, 1, 1, 2, 2, 1, 1, 1)}
	for text, want := range map[string]Feature{
		geometry("Point", `[1.5, -2, 300]`):                                                             {Points: positions(1.5, -2)},
		geometry(" point", `["1.5", " 0 "]`):                                                            {Points: positions(1.5, 0)},
		geometry("Point", `[]`):                                                                         {},
		geometry("Point", `[null, null]`):                                                               {},
		geometry("MultiPoint", `[[1, 2], [3, 4]]`):                                                      {Points: positions(1, 2, 3, 4)},
		geometry("LineString", `[[1, 2], [3, 4]]`):                                                      {Lines: [][]crs.Position{positions(1, 2, 3, 4)}},
		geometry("MultiLineString", `[`+outer+`, `+hole+`]`):                                            {Lines: rings},
		geometry("Polygon", `[`+outer+`, `+hole+`]`):                                                    {Rings: rings},
		geometry("MultiPolygon", `[[`+outer+`], [`+hole+`]]`):                                           {Rings: rings},
		collection(geometry("Point", `[1, 2]`) + `, ` + collection(geometry("Polygon", `[`+outer+`]`))): {Points: positions(1, 2), Rings: rings[:1]},
		`null`: {},
	} {
		expectFeatures(t, `{"type": "Feature", "geometry": `+text+`}`, want)
	}
}

func TestFeaturesComeInACollectionOrASequence(t *testing.T) {
	first := `{"type": "Feature", "id": 7, "properties": {"name": "Market"}, "geometry": ` + geometry("Point", `[1, 2]`) + `}`
	const second = `{"type": "Feature", "id": "way/8", "properties": []}`
	for _, text := range []string{
		`{"type": "FeatureCollection", "features": [` + first + `, ` + second + `]}`,
		first + "\n" + second + "\n",
		"\x1e" + first + "\n\x1e" + second + "\n",
	} {
		expectFeatures(t, text, Feature{ID: "7", Properties: []Property{{"name", "Market"}}, Points: positions(1, 2)}, Feature{ID: "way/8"})
	}
	expectFeatures(t, geometry("Point", `[1, 2]`), Feature{Points: positions(1, 2)})
}

func withSystem(properties, features string) string {
	return `{"type": "FeatureCollection", "crs": {"properties": {` + properties + `}}, "features": [` + features + `]}`
}

func TestTheCoordinateSystem(t *testing.T) {
	inMetres, inDegrees := geometry("Point", `[390000, 5820000]`), geometry("Point", `[13, 52]`)
	for text, want := range map[string]crs.Kind{
		inMetres: crs.Unknown,
		withSystem(`"name": "urn:ogc:def:crs:EPSG::25833"`, inMetres): crs.Projected,
		withSystem(`"code": 3857`, inMetres):                          crs.WebMercator,
		// One stray position does not condemn a file.
		withSystem(`"name": "urn:ogc:def:crs:OGC:1.3:CRS84"`, inMetres+", "+inDegrees): crs.Degrees,
	} {
		if file, err := Read([]byte(text)); err != nil || file.System.Kind != want {
			t.Errorf("%s is of kind %d, want %d, with the error %v", text, file.System.Kind, want, err)
		}
	}
}

func nested(depth int) string {
	text := geometry("Point", `[1, 2]`)
	for range depth {
		text = collection(text)
	}
	return text
}

func TestErrorsSayWhereTheFaultIs(t *testing.T) {
	good := geometry("Point", `[1, 2]`) + "\n"
	expectFeatures(t, nested(limits.MapNesting), Feature{Points: positions(1, 2)})
	for text, want := range map[string]string{
		good + `{"type": "Point"`:                                          "the file is truncated",
		good + good + "{\n\"type\" \"Point\"}\n" + good:                    "line 4: ",
		`{"features": 3}`:                                                  `the member "features" cannot be a JSON number`,
		`[1, 2]`:                                                           "a JSON array stands where an object should",
		good + geometry("Circle", `[1, 2]`):                                `feature 2: "Circle" is not a GeoJSON type`,
		geometry("Polygon", `[[1, 2], [3, 4]]`):                            "feature 1: the coordinates do not form a Polygon",
		geometry("Point", `["NaN", 2]`):                                    "feature 1: the coordinates do not form a Point",
		geometry("LineString", `[[1, 2], [3]]`):                            "feature 1: position 2 needs two numbers",
		geometry("LineString", `[[1, null]]`):                              "feature 1: position 1 needs two numbers",
		good + `{"type": "Feature", "properties": "a"}`:                    "feature 2: its properties must be an object",
		nested(limits.MapNesting + 1):                                      "geometries nest more than 64 deep",
		withSystem(`"code": 4326`, geometry("Point", `[390000, 5820000]`)): `"EPSG:4326" is in degrees, but the coordinates, such as 390000 5820000, are not`,
	} {
		_, err := Read([]byte(text))
		inputtest.Refused(t, err, want)
	}
}

func TestPropertiesAreTextAndNestedTagsComeLast(t *testing.T) {
	for text, want := range map[string]string{
		`{"b": " x ", "a": 2.0, "c": true, "d": 10.05, "e": "1.0"}`:                "a=2 b=x c=true d=10.05 e=1.0",
		`{"a": null, "b": "", "c": {"d": 1}, "e": [], "f": [[1]]}`:                 "",
		`{"highway": ["primary", "trunk"], "Connectors": ["CCS", "Type2"]}`:        "Connectors=CCS;Type2 highway=primary",
		`{"plug": "CCS", "plugs": [2, 3]}`:                                         "plug=CCS plugs=2",
		`{"tags": {"oneway": "yes", "lanes": 2}, "zone": "a"}`:                     "zone=a lanes=2 oneway=yes",
		`{"other_tags": "\"name\"=>\"\\\"A\\\",B\\\\\",\"lanes\"=>\"2\"", "z": 1}`: `z=1 name="A",B\ lanes=2`,
	} {
		var members Members
		inputtest.Must(t, json.Unmarshal([]byte(text), &members))
		var got []string
		for _, p := range members.Properties() {
			got = append(got, p.Name+"="+p.Value)
		}
		if strings.Join(got, " ") != want {
			t.Errorf("%s has %q, want %s", text, got, want)
		}
	}
}

package districtfile

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/input/crs"
	"chargesim.dev/chargesim/workers/input/inputtest"
	"chargesim.dev/chargesim/workers/roads"
)

func collection(properties ...string) []byte {
	var features []string
	for i, p := range properties {
		features = append(features, fmt.Sprintf(`{"type":"Feature","properties":{%s},"geometry":{"type":"MultiPolygon",
			"coordinates":[[[[%[2]d,0],[%[3]d,0],[%[3]d,100],[%[2]d,100],[%[2]d,0]]]]}}`, p, 100*i, 100*i+100))
	}
	return []byte(`{"type":"FeatureCollection","features":[` + strings.Join(features, ",") + `]}`)
}

func TestDistrictsTakeTheBestName(t *testing.T) {
	for want, file := range map[string][]byte{
		"[A district-2]": collection(`"NAME":"A","id":1`, `"id":2`),
		"[A B]":          collection(`"name":"A"`, `"name":"B"`, `"name":"A"`),
		"[Nord Süd]":     collection(`"city_name":"X","id":1,"ward_name":"Nord"`, `"city_name":"X","id":2,"ward_name":"Süd"`),
		"[district-1]":   collection(`"area":3`),
	} {
		f, err := Read(file)
		inputtest.Must(t, err)
		var names []string
		for _, d := range f.Districts {
			names = append(names, d.Name)
		}
		if fmt.Sprint(names) != want {
			t.Errorf("got %v, want %s", names, want)
		}
	}
}

func TestDistrictsAreProjectedOntoTheMap(t *testing.T) {
	// Each first corner is 15° east on the equator, which UTM zone 33N puts at (500 km, 0).
	for system, corner := range map[string]string{"": "15,0", "EPSG:3857": "1669792.3619,0", "EPSG:32633": "500000,0"} {
		f, err := Read(fmt.Appendf(nil, `{"type":"Polygon","crs":{"properties":{"name":%q}},"coordinates":[[[%s],[15,1],[16,1]]]}`, system, corner))
		inputtest.Must(t, err)
		areas, err := f.Areas(roads.UTM(33, false))
		inputtest.Must(t, err)
		if got := areas[0].Rings[0][0]; got.Distance(roads.Point{X: 500 * units.Kilometre}) > 2 {
			t.Errorf("%q puts the corner at %v", system, got)
		}
		if _, err := f.Areas(roads.Projection{}); errors.Is(err, crs.ErrNoProjection) == (system == "EPSG:32633") {
			t.Errorf("%q on a map in plain metres gives %v", system, err)
		}
	}
}

func FuzzRead(f *testing.F) {
	f.Add(collection(`"name":"A"`, `"other_tags":"\"name\"=>\"B\""`))
	f.Add([]byte(`{"type":"GeometryCollection","geometries":[{"type":"Point","coordinates":[]},{"type":"Polygon","coordinates":[[[0,0],["90",0],[0,900]]]}]}`))
	g, err := roads.Grid(200*units.Metre, 200*units.Metre, 50*units.Metre, units.KilometrePerHour)
	inputtest.Must(f, err)
	f.Fuzz(func(t *testing.T, data []byte) {
		file, err := Read(data)
		if err != nil {
			return
		}
		areas, _ := file.Areas(roads.Projection{})
		if kept, _, err := roads.Inhabited(g, areas); err == nil && len(kept) > 0 {
			_, err = roads.PolygonDistricts(g, kept)
			inputtest.Must(t, err)
		}
	})
}

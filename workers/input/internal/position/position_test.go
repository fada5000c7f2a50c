package position

import (
	"math"
	"strings"
	"testing"

	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/input/crs"
	"chargesim.dev/chargesim/workers/input/table"
)

type columns = v1alpha1.StationColumns

// find looks for the position in a table of one row. Bars separate the headings, and the cells.
func find(headings, cells string, given columns) (Locator, crs.System, table.Row) {
	row := table.Row{Cells: strings.Split(cells, "|")}
	t := table.Of(strings.Split(headings, "|"), func(yield func(table.Row, error) bool) { yield(row, nil) })
	t.Sample = []table.Row{row}
	locate, system := Find(t, given)
	return locate, system, row
}

func near(at crs.Position, x, y float64) bool { return math.Abs(at.X-x)+math.Abs(at.Y-y) < 1e-9 }

// Every table here places its row at 13.5 east and 52.25 north.
func TestColumnsAreFoundByTheirHeadings(t *testing.T) {
	for _, c := range []struct {
		headings, cells string
		given           columns
		want            crs.Kind
	}{
		{"name|Latitude|Longitude", "a|52.25|13.5", columns{}, crs.Degrees},
		{"Breitengrad|Längengrad", "52,25|13,5", columns{}, crs.Degrees},
		{"经度|纬度", "13.5|52.25", columns{}, crs.Degrees},
		{"lon (WGS84)|lat (WGS84)", "13.5|52.25", columns{}, crs.Degrees},
		{"site_lat|GPS Longitude|plate", "52.25|13.5|9", columns{}, crs.Degrees},
		{"coordonneesXY", "[13.5, 52.25]", columns{}, crs.Degrees},
		{"geo_point_2d", "52.25, 13.5", columns{}, crs.Degrees},
		{"Easting|Northing", "13.5|52.25 m", columns{}, crs.Metres},
		{"y|x", "52.25|13.5", columns{}, crs.Unknown},
		{"geometry", "SRID=4326;POINT Z (13.5 52.25 34)", columns{}, crs.Unknown},

		// The more trusted headings win.
		{"longitude|latitude|consolidated_longitude|consolidated_latitude", "1|2|13.5|52.25", columns{}, crs.Degrees},
		{"east|north|lon|lat", "1|2|13.5|52.25", columns{}, crs.Degrees},
		{"x|y|east|north", "1|2|13.5|52.25", columns{}, crs.Metres},

		// The headings that the user gives win over all.
		{"lon|lat|a|b", "1|2|13.5|52.25", columns{Lon: "a", Lat: "b"}, crs.Degrees},
		{"lon|lat|a", "1|52.25|13.5", columns{Lon: "a"}, crs.Degrees},
		{"lon|lat|a|b", "1|2|13.5|52.25", columns{East: "a", North: "b"}, crs.Metres},
		{"lon|lat|a", "1|2|13.5 52.25", columns{LonLat: "a"}, crs.Degrees},
		{"lon|lat|a|b", "1|2|13.5|52.25", columns{East: "a", North: "b", CRS: "EPSG:3035"}, crs.Grid},
		{"lon|lat|x|y", "1|2|13.5|52.25", columns{CRS: "EPSG:25832"}, crs.Projected},
		{"wkt", "POINT (13.5 52.25)", columns{CRS: "3857"}, crs.WebMercator},
		{"a|b", "13°30'E|52,250", columns{East: "a", North: "b", CRS: "EPSG:4326"}, crs.Degrees},
		{"a", "(52,25; 13,5)", columns{LatLon: "a"}, crs.Degrees},
		{"a", "52°15'N 13°30'E", columns{LatLon: "a"}, crs.Degrees},
		{"a", "POINT (13.5 52.25)", columns{LatLon: "a"}, crs.Degrees}, // WKT always has the longitude first.
	} {
		locate, system, row := find(c.headings, c.cells, c.given)
		if locate == nil {
			t.Errorf("%s has no position", c.headings)
		} else if at, _, ok := locate(row); !ok || !near(at, 13.5, 52.25) || system.Kind != c.want {
			t.Errorf("%s with %s is at %v (%v) in a system of kind %d, want kind %d", c.headings, c.cells, at, ok, system.Kind, c.want)
		}
	}
}

func TestNoPositionIsGuessed(t *testing.T) {
	for _, c := range []struct {
		headings, cells string
		given           columns
	}{
		{"name|lat", "a|52", columns{}},
		{"from_lon|to_lon|from_lat", "13|14|52", columns{}},
		{"lat/lon of site", "52 13", columns{}},
		{"coordinates", "52.25, 13.5", columns{}},
		{"location", "Charging point 4", columns{}},
		{"x|y|lon|lat", "1|2|3|4", columns{Lon: "missing"}},
		{"lon|lat", "1|2", columns{East: "missing"}},
		{"lon|lat", "1|2", columns{LatLon: "missing"}},
	} {
		if locate, _, _ := find(c.headings, c.cells, c.given); locate != nil {
			t.Errorf("%s with %+v has a position", c.headings, c.given)
		}
	}
}

func TestARowWithoutAPlaceKeepsItsTextForTheMessage(t *testing.T) {
	for _, c := range [][2]string{
		{"lon|lat", "0|0"}, {"lon|lat", "181|5"}, {"lon|lat", "5|-91"}, {"lon|lat", "5|"}, {"east|north", "5 km|6"}, {"latlon", "unknown"},
	} {
		locate, _, row := find(c[0], c[1], columns{})
		if at, written, ok := locate(row); ok || written != strings.ReplaceAll(c[1], "|", " ") {
			t.Errorf("%s under %s is at %v (%v), and is written %q", c[1], c[0], at, ok, written)
		}
	}
}

func TestAngles(t *testing.T) {
	for cell, want := range map[string]float64{
		"-13,5": -13.5, "13.5°": 13.5, "13.5 W": -13.5, "13.5 deg": 13.5, "13°7.5'e": 13.125,
		`52°15'36"N`: 52.26, "52° 15′ 36″ S": -52.26, "-52°15'36''": -52.26, "-0°30'": -0.5,
	} {
		if got, ok := angle(cell, 0); !ok || math.Abs(got-want) > 1e-9 {
			t.Errorf("%s is %v (%v), want %v", cell, got, ok, want)
		}
	}
	for _, cell := range []string{"", "north", "52°60'", `52°15'60"`, "52 km"} {
		if got, ok := angle(cell, 0); ok {
			t.Errorf("%q is read as %v", cell, got)
		}
	}
}

func TestColumnsThatContradictEachOtherAreRefused(t *testing.T) {
	for want, given := range map[string]columns{
		`zoneColumns.crs: "EPSG:31468" is not a system`:        {CRS: "EPSG:31468"},
		`zoneColumns.crs: "EPSG:3035" is not in degrees`:       {Lon: "a", Lat: "b", CRS: "EPSG:3035"},
		"zoneColumns names the position twice":                 {Lon: "a", North: "b"},
		`zoneColumns.east and zoneColumns.north both name "a"`: {East: "a", North: "a"},
	} {
		if err := Check("zoneColumns", given); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%+v gives %v", given, err)
		}
	}
}

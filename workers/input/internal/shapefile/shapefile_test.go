package shapefile_test

import (
	"encoding/binary"
	"encoding/json"
	"fmt"
	"math"
	"strings"
	"testing"

	"chargesim.dev/chargesim/workers/input/codepage"
	"chargesim.dev/chargesim/workers/input/crs"
	"chargesim.dev/chargesim/workers/input/districtfile"
	"chargesim.dev/chargesim/workers/input/findings"
	"chargesim.dev/chargesim/workers/input/inputtest"
	"chargesim.dev/chargesim/workers/input/inspect"
	"chargesim.dev/chargesim/workers/input/internal/shapefile"
	"chargesim.dev/chargesim/workers/input/roadfile"
	"chargesim.dev/chargesim/workers/input/stationfile"
	"chargesim.dev/chargesim/workers/input/zonefile"
	"chargesim.dev/chargesim/workers/roads"
)

const longIsland = `PROJCS["NAD_1983_StatePlane_New_York_Long_Island_FIPS_3104_Feet",GEOGCS["GCS_North_American_1983",DATUM["D_North_American_1983",` +
	`SPHEROID["GRS_1980",6378137.0,298.257222101]],PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]],PROJECTION["Lambert_Conformal_Conic"],` +
	`PARAMETER["False_Easting",984250.0],PARAMETER["False_Northing",0.0],PARAMETER["Central_Meridian",-74.0],PARAMETER["Standard_Parallel_1",40.66666666666666],` +
	`PARAMETER["Standard_Parallel_2",41.03333333333333],PARAMETER["Latitude_Of_Origin",40.16666666666666],UNIT["Foot_US",0.3048006096012192]]`

// shp returns a file with one record of a type, in one part.
func shp(kind uint32, numbers ...float64) string {
	little := binary.LittleEndian
	record := little.AppendUint32(nil, kind)
	if kind%10 != 1 {
		record = little.AppendUint32(little.AppendUint32(little.AppendUint32(append(record, make([]byte, 32)...), 1), uint32(len(numbers)/2)), 0)
	}
	for _, number := range numbers {
		record = little.AppendUint64(record, math.Float64bits(number))
	}
	file := append(binary.BigEndian.AppendUint32(nil, 9994), make([]byte, 100)...)
	little.PutUint32(file[32:], kind)
	return string(append(binary.BigEndian.AppendUint32(file, uint32(len(record)/2)), record...))
}

// dbf returns a file with one record, which has a name and a number.
func dbf(name, heading, number string) string {
	column := func(heading, kind string) string {
		return heading + strings.Repeat("\x00", 11-len(heading)) + kind + "\x00\x00\x00\x00\x0a" + strings.Repeat("\x00", 15)
	}
	return "\x03\x00\x00\x00\x01\x00\x00\x00\x61\x00\x15\x00" + strings.Repeat("\x00", 20) + column("NAME", "C") + column(heading, "N") +
		"\r " + name + strings.Repeat(" ", 10-len(name)) + fmt.Sprintf("%10s\x1a", number)
}

// triangle has sides of 1200 m, 1600 m and 2000 m, and a corner at the grid's origin.
var triangle = []float64{984250, 0, 984250 + 3937, 0, 984250, 3937 * 4. / 3, 984250, 0}

func members(shapes, rows string) map[string]string {
	return map[string]string{"city/a.SHP": shapes, "city/a.dbf": rows, "city/a.prj": longIsland, "__MACOSX/city/._a.shp": ""}
}

func TestRoadsInFeetHaveTheirLengthAndPlace(t *testing.T) {
	data := inputtest.Zip(t, members(shp(13, triangle...), dbf("Stra\xdfe", "ONE_WAY_DI", "1.000")))
	g, report, err := roadfile.Read(data, roadfile.Options{})
	inputtest.Must(t, err)
	corner := g.Projection.Project(-74, 40+10./60)
	if math.Abs(report.RoadKm-4.8) > 1e-3 || len(g.RoadEdges("Straße")) == 0 || len(roads.NewPointIndex(g.Points).Within(corner, 10, nil)) != 1 {
		t.Errorf("got %+v with the nodes %v, want one at %v", report, g.Points, corner)
	}
	summary, err := inspect.Describe(data, inspect.Options{})
	if inputtest.Must(t, err); summary.Format != "shapefile lines" {
		t.Errorf("got %+v", summary)
	}
}

func TestStationsZonesAndDistrictsLandOnAMapInDegrees(t *testing.T) {
	plane := roads.LocalProjection(-74, 40+10./60, -73.9, 40.3)
	files := members(shp(1, 984250, 0), dbf("\xb1\xb1\xbe\xa9", "chargers", "4.000"))
	files["city/a.cpg"] = "936\n"
	list, err := stationfile.Read(inputtest.Zip(t, files), stationfile.Options{})
	inputtest.Must(t, err)
	place, err := list.System.Onto(plane, crs.Extent{})
	if inputtest.Must(t, err); list.Chargers() != 4 || list.Stations[0].Name != "北京" || place(list.Stations[0].Position) != (roads.Point{}) {
		t.Errorf("got %+v", list)
	}
	polygon := inputtest.Zip(t, members(shp(5, triangle...), dbf("Bay", "people", "7")))
	districts, err := districtfile.Read(polygon)
	inputtest.Must(t, err)
	areas, err := districts.Areas(plane)
	if inputtest.Must(t, err); areas[0].Name != "Bay" || areas[0].Rings[0][0] != (roads.Point{}) {
		t.Errorf("got %+v", areas)
	}
	zones, err := zonefile.Read(polygon)
	if inputtest.Must(t, err); len(zones.Zones) != 1 || len(zones.Zones[0].Rings) != 1 || zones.System.Kind != crs.Grid {
		t.Errorf("got %+v", zones)
	}
}

func town(t testing.TB, more ...string) []byte {
	files := map[string]string{}
	for name, shapes := range map[string]string{"roads": shp(3, triangle...), "posts": shp(1, 984250, 0), "wards": shp(5, triangle...)} {
		files[name+".shp"], files[name+".dbf"], files[name+".prj"] = shapes, dbf(name, "chargers", "4"), longIsland
	}
	for i := 0; i < len(more); i += 2 {
		files[more[i]] = more[i+1]
	}
	return inputtest.Zip(t, files)
}

func noted(t *testing.T, notes []string, words string) {
	t.Helper()
	if strings.Count(strings.Join(notes, "\n"), words) != 1 {
		t.Errorf("got the notes %q, want one with %q", notes, words)
	}
}

func TestEachReaderTakesItsOnlyLayer(t *testing.T) {
	_, report, err := roadfile.Read(town(t), roadfile.Options{})
	inputtest.Must(t, err)
	noted(t, report.Notes, `only the one of lines is read: "roads"`)
	list, err := stationfile.Read(town(t), stationfile.Options{})
	inputtest.Must(t, err)
	districts, err := districtfile.Read(town(t))
	inputtest.Must(t, err)
	zones, err := zonefile.Read(town(t))
	inputtest.Must(t, err)
	summary, err := inspect.Describe(town(t), inspect.Options{})
	inputtest.Must(t, err)
	noted(t, summary.Notes, "of the 3 shapefiles")
	if list.Stations[0].Name != "posts" || districts.Districts[0].Name != "wards" || len(zones.Zones[0].Rings) != 1 || summary.RoadKm != 9.6 {
		t.Errorf("got %+v, %+v, %+v and %+v", list, districts, zones, summary.Roads)
	}
	_, _, err = roadfile.Read(town(t, "rails.shp", shp(3, triangle...)), roadfile.Options{})
	inputtest.Refused(t, err, `2 shapefiles of lines, such as "rails" and "roads"`)
	_, _, err = roadfile.Read(town(t, "roads.shp", shp(1, 0, 0)), roadfile.Options{})
	inputtest.Refused(t, err, "none of lines")
}

func TestAnEncodingHoldsForTheRecords(t *testing.T) {
	const legacy = "\xb1\xb1\xbe\xa9"
	read := func(encoding, name string, more ...string) *stationfile.List {
		list, err := codepage.Read(town(t, append(more, "posts.dbf", dbf(name, "chargers", "4"))...), encoding, func(data []byte) (*stationfile.List, error) {
			return stationfile.Read(data, stationfile.Options{})
		})
		inputtest.Must(t, err)
		return list
	}
	for i, list := range []*stationfile.List{read("GBK", legacy), read("GBK", legacy, "posts.cpg", "1252"), read("GBK", "北京"), read("CP949", "\xdd\xc1\xcc\xc8"), read("Shift-JIS", "\x96\x6b\x8b\x9e")} {
		if list.Stations[0].Name != "北京" {
			t.Errorf("list %d has %q", i, list.Stations[0].Name)
		}
	}
	noted(t, read("", legacy).Notes, "taken as Windows-1252")
}

func TestInspectSaysWhatTheCoordinatesAre(t *testing.T) {
	files := members(shp(1, 984250, 0), dbf("a", "chargers", "4"))
	describe := func() (*inspect.Summary, error) { return inspect.Describe(inputtest.Zip(t, files), inspect.Options{}) }
	s, err := describe()
	if inputtest.Must(t, err); s.Bounds.Unit != "metres" || s.Bounds.West != 300_000 {
		t.Errorf("got %+v", s.Bounds)
	}
	files["city/a.prj"] = longIsland[strings.Index(longIsland, "GEOGCS"):strings.Index(longIsland, ",PROJECTION")]
	_, err = describe()
	inputtest.Refused(t, err, "is in degrees, but the coordinates, such as 984250 0, are not")
	delete(files, "city/a.prj")
	s, err = describe()
	inputtest.Must(t, err)
	noted(t, s.Notes, "has no .prj")
}

func TestAResavedProjectionKeepsItsUnit(t *testing.T) {
	for form, projection := range inputtest.Reencoded(t, longIsland+"\n") {
		if s, err := inspect.Describe(town(t, "roads.prj", string(projection)), inspect.Options{}); err != nil || s.RoadKm != 9.6 {
			t.Errorf("%s gives %+v, %v", form, s, err)
		}
	}
}

func TestBadShapefilesNameTheirFault(t *testing.T) {
	shapes, rows := shp(3, triangle...), dbf("a", "b", "1")
	for want, files := range map[string]map[string]string{
		"has no .dbf":         {"a.shp": shapes},
		"2 shapefiles":        {"a.shp": shapes, "b.shp": shapes},
		".shp is damaged":     members(shapes[:len(shapes)-1], rows),
		".dbf is damaged":     members(shapes, rows[:len(rows)-5]),
		"more records":        members(shapes+shapes[100:], rows),
		"fewer records":       members(shapes[:100], rows),
		"a record has":        members(shapes[:104]+"\x7f\x00\x00\x00", rows),
		"more than 2000000":   members(shapes, rows[:7]+"\x01"+rows[8:]),
		"shape type 31":       members(shp(31, 0, 0), rows),
		"unknown encoding":    {"a.shp": shapes, "a.dbf": rows, "a.cpg": "Klingon"},
		".prj is larger than": {"a.shp": shapes, "a.dbf": rows, "a.prj": strings.Repeat(" ", 1<<17)},
	} {
		_, err := shapefile.GeoJSON(inputtest.Zip(t, files), 1<<20)
		inputtest.Refused(t, err, want)
	}
	_, err := shapefile.GeoJSON(inputtest.Zip(t, members(shapes, rows)), 50)
	inputtest.Refused(t, err, "as GeoJSON")
}

func FuzzGeoJSON(f *testing.F) {
	for _, kind := range []uint32{1, 3, 5, 8} {
		f.Add(shp(kind, triangle...), dbf("a", "b", "1.50"))
	}
	f.Fuzz(func(t *testing.T, shapes, rows string) {
		if text, err := shapefile.GeoJSON(inputtest.Zip(t, members(shapes, rows)), 1<<20); err == nil && !json.Valid(text) {
			t.Errorf("got %s", text)
		}
	})
}

func FuzzLayers(f *testing.F) {
	f.Add(shp(1, 0, 0), dbf("\xb1\xb1", "b", "1"), "1252")
	f.Fuzz(func(t *testing.T, shapes, rows, codePage string) {
		data, err := shapefile.WithEncoding(town(t, "posts.shp", shapes, "posts.dbf", rows, "posts.cpg", codePage), "GBK")
		inputtest.Must(t, err)
		if data, err = shapefile.Choose(data, &findings.Findings{}, shapefile.Points); err != nil {
			return
		}
		if text, err := shapefile.GeoJSON(data, 1<<20); err == nil && (!json.Valid(text) || strings.Contains(string(text), `"NAME":"roads"`) && !strings.Contains(rows, "roads")) {
			t.Errorf("got %s", text)
		}
	})
}

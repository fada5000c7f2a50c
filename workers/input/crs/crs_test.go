package crs

import (
	"math"
	"strings"
	"testing"
)

const (
	angles     = `PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]],`
	britishPRJ = `PROJCS["British_National_Grid",GEOGCS["GCS_OSGB_1936",DATUM["D_OSGB_1936",SPHEROID["Airy_1830",6377563.396,299.3249646]],` + angles +
		`PROJECTION["Transverse_Mercator"],PARAMETER["False_Easting",400000.0],PARAMETER["False_Northing",-100000.0],PARAMETER["Central_Meridian",-2.0],` +
		`PARAMETER["Scale_Factor",0.9996012717],PARAMETER["Latitude_Of_Origin",49.0],UNIT["Meter",1.0]]`
	dutchPRJ = `PROJCS["RD_New",GEOGCS["GCS_Amersfoort",DATUM["D_Amersfoort",SPHEROID["Bessel_1841",6377397.155,299.1528128]],` + angles +
		`PROJECTION["Double_Stereographic"],PARAMETER["False_Easting",155000.0],PARAMETER["False_Northing",463000.0],PARAMETER["Central_Meridian",5.38763888888889],` +
		`PARAMETER["Scale_Factor",0.9999079],PARAMETER["Latitude_Of_Origin",52.15616055555555],UNIT["Meter",1.0]]`
	swissPRJ = `PROJCS["CH1903+_LV95",GEOGCS["GCS_CH1903+",DATUM["D_CH1903+",SPHEROID["Bessel_1841",6377397.155,299.1528128]],` + angles +
		`PROJECTION["Hotine_Oblique_Mercator_Azimuth_Center"],PARAMETER["False_Easting",2600000.0],PARAMETER["False_Northing",1200000.0],PARAMETER["Scale_Factor",1.0],` +
		`PARAMETER["Azimuth",90.0],PARAMETER["Longitude_Of_Center",7.439583333333333],PARAMETER["Latitude_Of_Center",46.95240555555556],UNIT["Meter",1.0]]`
	texasPRJ = `PROJCS["NAD27 / Texas South Central",GEOGCS["NAD27",DATUM["North_American_Datum_1927",SPHEROID["Clarke 1866",6378206.4,294.9786982],TOWGS84[-8,160,176]],` + angles +
		`PROJECTION["Lambert_Conformal_Conic_2SP"],PARAMETER["standard_parallel_1",28.38333333333333],PARAMETER["standard_parallel_2",30.28333333333333],` +
		`PARAMETER["latitude_of_origin",27.83333333333333],PARAMETER["central_meridian",-99],PARAMETER["false_easting",2000000],PARAMETER["false_northing",0],` +
		`UNIT["US survey foot",0.3048006096012192,AUTHORITY["EPSG","9003"]]],VERTCS["NAVD_1988",UNIT["Meter",1.0]]`
)

func dms(degrees, minutes, seconds float64) float64 { return degrees + minutes/60 + seconds/3600 }

func metresApart(a, b Position) float64 { return 111_200 * hypot((a.X-b.X)*cosine(a.Y), a.Y-b.Y) }

// The points are the worked examples of the Ordnance Survey, EPSG and swisstopo, and the origins of two grids.
func TestGridsMeetTheirControlPoints(t *testing.T) {
	caister, rigi := Position{651409.903, 313177.270}, Position{dms(8, 29, 11.11127), dms(47, 3, 28.95659)}
	for _, c := range []struct {
		names    []string
		at, want Position
		ownDatum bool
		metres   float64
	}{
		{[]string{"EPSG:27700", britishPRJ}, caister, Position{dms(1, 43, 4.5177), dms(52, 39, 27.2531)}, true, 0.01},
		{[]string{"EPSG:27700", britishPRJ}, caister, Position{dms(1, 42, 57.787), dms(52, 39, 28.723)}, false, 0.3},
		{[]string{"EPSG:28992", dutchPRJ}, Position{196105.283, 557057.739}, Position{6, 53}, true, 0.01},
		{[]string{"EPSG:28992", dutchPRJ}, Position{155000, 463000}, Position{5.38720621, 52.15517440}, false, 0.5},
		{[]string{"EPSG:2056", swissPRJ}, Position{2679520.05, 1212273.44}, rigi, true, 0.01},
		{[]string{"EPSG:21781"}, Position{679520.05, 212273.44}, rigi, true, 0.01},
		{[]string{"EPSG:21781", "CH1903_LV03"}, Position{700000, 100000}, Position{dms(8, 43, 49.79), dms(46, 2, 38.87)}, false, 0.5},
		{[]string{texasPRJ}, Position{2963503.91, 254759.80}, Position{-96, 28.5}, true, 0.01},
		{[]string{"EPSG:3946"}, Position{1700000, 5200000}, Position{3, 46}, false, 0.01},
		// This one is from the tests of proj4php.
		{
			[]string{"urn:ogc:def:crs:EPSG::2154", "+proj=lcc +lat_1=49 +lat_2=44 +lat_0=46.5 +lon_0=3 +x_0=700000 +y_0=6600000 +ellps=GRS80"},
			Position{652709.401, 6859290.946}, Position{dms(2, 21, 20.812), dms(48, 49, 54.977)}, false, 0.1,
		},
	} {
		for _, name := range c.names {
			s := Parse(name)
			if s.Kind != Grid {
				t.Fatalf("%.40s is not known", name)
			}
			if c.ownDatum {
				s.grid.shift = helmert{}
			}
			if off := metresApart(s.degrees(c.at), c.want); !(off <= c.metres) {
				t.Errorf("%.40s puts %v %.3f m from %v", name, c.at, off, c.want)
			}
			city := Extent{Position{c.at.X - 1e4, c.at.Y - 1e4}, Position{c.at.X + 1e4, c.at.Y + 1e4}, true}
			if _, misfit := s.Fit(city); !(misfit < 1.5) {
				t.Errorf("a city in %.40s is %.2f m off its plane", name, misfit)
			}
		}
	}
}

const europePRJ = `PROJCS["ETRS_1989_LAEA",GEOGCS["GCS_ETRS_1989",DATUM["D_ETRS_1989",SPHEROID["GRS_1980",6378137.0,298.257222101]],` + angles +
	`PROJECTION["Lambert_Azimuthal_Equal_Area"],PARAMETER["False_Easting",4321000.0],PARAMETER["False_Northing",3210000.0],` +
	`PARAMETER["Central_Meridian",10.0],PARAMETER["Latitude_Of_Origin",52.0],UNIT["Meter",1.0]]`

// The points are the worked example of EPSG Guidance Note 7-2, and the grid's origin.
func TestTheEuropeanEqualAreaGrid(t *testing.T) {
	for _, name := range []string{"EPSG:3035", europePRJ, "+proj=laea +lat_0=52 +lon_0=10 +x_0=4321000 +y_0=3210000 +ellps=GRS80 +units=m"} {
		s := Parse(name)
		if s.Kind != Grid || s.ForMap().Kind != Unknown {
			t.Fatalf("%.40s is of kind %d, and for a map of kind %d", name, s.Kind, s.ForMap().Kind)
		}
		for at, want := range map[Position]Position{{3962799.45, 2999718.85}: {5, 50}, {4321000, 3210000}: {10, 52}} {
			if off := metresApart(s.degrees(at), want); !(off <= 0.01) {
				t.Errorf("%.40s puts %v %.3f m from %v", name, at, off, want)
			}
		}
	}
}

// The points are the origins of New York Long Island, California 3 and 5, and Arizona Central, as EPSG gives them.
func TestStatePlanesAreKnownByCodeInEachUnit(t *testing.T) {
	for code, c := range map[string][2]Position{
		"2263": {{984250, 0}, {-74, dms(40, 10, 0)}}, "6539": {{984250, 0}, {-74, dms(40, 10, 0)}}, "32118": {{300000, 0}, {-74, dms(40, 10, 0)}},
		"2227": {{6561666.667, 1640416.667}, {-120.5, 36.5}}, "2229": {{6561666.667, 1640416.667}, {-118, 33.5}},
		"2223": {{700000, 0}, {-dms(111, 55, 0), 31}},
	} {
		if s := Parse("EPSG:" + code); s.Kind != Grid || s.Name != "EPSG:"+code || !(metresApart(s.degrees(c[0]), c[1]) < 0.02) {
			t.Errorf("%s gives %+v", code, s)
		}
	}
	for line := range strings.Lines(statePlanes) {
		for _, code := range strings.FieldsFunc(line[:strings.LastIndex(line, ";")+1], func(r rune) bool { return r == ' ' || r == ';' }) {
			if s := Parse("EPSG:" + code); line[0] != '#' && (s.Kind == Grid) != strings.Contains(line, "+proj") {
				t.Errorf("%s gives %+v", code, s)
			}
		}
	}
}

func TestAProjectionThatCannotBePlacedKeepsItsUnit(t *testing.T) {
	for _, name := range []string{
		"EPSG:32040", "+proj=aea +units=us-ft", strings.Replace(texasPRJ, ",TOWGS84[-8,160,176]", "", 1), strings.Replace(texasPRJ, "Lambert_Conformal", "Albers", 1),
	} {
		if s := Parse(name); s.Kind != Metres || s.Own(Position{3937, 0}).X.Metres() != 1200 {
			t.Errorf("%.40s gives %+v", name, s)
		}
	}
}

func FuzzParse(f *testing.F) {
	for _, name := range []string{britishPRJ, dutchPRJ, swissPRJ, texasPRJ, europePRJ, "+proj=utm +zone=3 +south +units=ft"} {
		f.Add(name, 5e5, 1e300)
	}
	f.Fuzz(func(t *testing.T, name string, x, y float64) {
		if s := Parse(name); s.Kind == Grid && !math.IsNaN(x) && !math.IsNaN(y) && !s.degrees(Position{x, y}).OnGlobe() {
			t.Errorf("got %v", s.degrees(Position{x, y}))
		}
	})
}

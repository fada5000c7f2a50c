package prepare

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"
	"testing"

	"chargesim.dev/chargesim/workers/city"
	"chargesim.dev/chargesim/workers/input/inputtest"
	"chargesim.dev/chargesim/workers/internal/demand"
)

// fleetOn is a model of one fleet on a map file, or on the grid.
func fleetOn(mapFile, fields string) string {
	if mapFile != "" {
		mapFile = "map: {from: {file: " + mapFile + "}}, "
	}
	return "{" + mapFile + "fleets: [{name: f, battery: 30kWh, range: 100km, " + fields + "}]}"
}

func homesIn(mapFile, column string) string {
	return fleetOn(mapFile, "count: 1, routine: {homes: {from: {file: homes}, column: '"+column+"'}}")
}

func realFiles(t *testing.T, names ...string) files {
	t.Helper()
	f := files{}
	for _, name := range names {
		f[name] = string(inputtest.File(t, name))
	}
	return f
}

// shares gives each node's percentage by its position, and checks what demand.Places promises.
func shares(t *testing.T, c *city.City, places *demand.Places) map[string]float64 {
	t.Helper()
	var total int64
	for _, weight := range places.Weights {
		total += weight
	}
	if !slices.IsSorted(places.Nodes) || len(slices.Compact(slices.Clone(places.Nodes))) != len(places.Weights) || slices.Min(places.Weights) <= 0 || total >= 1<<53 {
		t.Fatalf("broken places: %v", places)
	}
	byPosition := map[string]float64{}
	for i, node := range places.Nodes {
		p := c.Graph.Points[node]
		byPosition[fmt.Sprintf("%.0f,%.0f", p.X.Metres(), p.Y.Metres())] = math.Round(1000*float64(places.Weights[i])/float64(total)) / 10
	}
	return byPosition
}

func wantShares(t *testing.T, c *city.City, places *demand.Places, want map[string]float64) {
	t.Helper()
	if got := shares(t, c, places); !maps.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

// sumoStreet is a SUMO network along the x axis, with a two-way road of 300 m for each class. Edge e0 leads from j0 to j1.
func sumoStreet(classes ...string) string {
	text := `<net><junction id="j0" x="0" y="0"/>`
	for i, class := range classes {
		const edge = `<edge id="%s%d" from="j%d" to="j%d" type="highway.%s"><lane speed="10" length="300"/></edge>`
		text += fmt.Sprintf(`<junction id="j%d" x="%d" y="0"/>`+edge+edge, i+1, 300*i+300, "e", i, i, i+1, class, "-e", i, i+1, i, class)
	}
	return text + "</net>"
}

func polygon(properties string, west, south, east, north int) string {
	return fmt.Sprintf(`{"type":"Feature","properties":{%s},"geometry":{"type":"Polygon","coordinates":[[[%d,%d],[%d,%[3]d],[%[4]d,%d],[%[2]d,%[5]d]]]}}`+"\n",
		properties, west, south, east, north)
}

func TestHomesAndWorkplacesFollowTheStreets(t *testing.T) {
	for classes, want := range map[string][2]map[string]float64{
		"residential primary motorway": {{"0,0": 50, "300,0": 50}, {"0,0": 10, "300,0": 50, "600,0": 40}},
		"primary motorway":             {{"0,0": 50, "300,0": 50}, {"0,0": 50, "300,0": 50}},
		"motorway motorway":            {{"0,0": 25, "300,0": 50, "600,0": 25}, {"0,0": 25, "300,0": 50, "600,0": 25}},
		"none none":                    {{"0,0": 25, "300,0": 50, "600,0": 25}, {"0,0": 25, "300,0": 50, "600,0": 25}},
	} {
		c := cityOf(t, New(files{"m": sumoStreet(strings.Fields(classes)...)}.open, nil), fleetOn("m", "count: 1, routine: {}"))
		wantShares(t, c, c.Demand[0].Homes, want[0])
		wantShares(t, c, c.Demand[0].Workplaces, want[1])
	}
}

const homesCSV = "name,east,north,people\nA,10.5,20,1\nB,30,0,2\nC,990,480,1\nD,9000,0,4\nE,0,0,NA\nF,,,2\n"

func TestPointsSnapAndThoseOffTheMapAreCounted(t *testing.T) {
	for name, form := range inputtest.Resaved(t, homesCSV) {
		t.Run(name, func(t *testing.T) {
			c := cityOf(t, New(files{"homes": string(form)}.open, nil), homesIn("", "people"))
			wantShares(t, c, c.Demand[0].Homes, map[string]float64{"0,0": 75, "1000,500": 25})
			warned(t, c, "spec.fleets[0].routine.homes.from: dropped as off the map: 1", "with 40% of the weight", "no weight: 1", "no position: 1", "with 20%")
		})
	}
}

// The road runs along 50° north from 4.99° to 5.01° east. EPSG Guidance Note 7-2 has 5° east on it at these coordinates.
func TestPointsNameTheirColumnsAndSystem(t *testing.T) {
	f := files{
		"m":  `{"type":"MultiLineString","coordinates":[[[4.99,50],[5,50]],[[5,50],[5.01,50]],[[5,50],[5,50.01]]]}`,
		"at": "id,a,b,power (kW)\nz,3962799.45,2999718.85,22\n", "od": "from,to\nz,z\n",
	}
	p := New(f.open, nil)
	for _, fields := range []string{
		"fleets: [{name: f, count: 1, battery: 9kWh, range: 90km, routine: {homes: {from: {file: at}, columns: %s}}}]",
		"fleets: [{name: f, count: 1, battery: 9kWh, range: 90km, routine: {commutes: {from: {file: od}, zones: {file: at}, zoneColumns: %s}}}]",
		"stations: [{name: s, from: {file: at}, columns: %s}]",
	} {
		spec := "{map: {from: {file: m}}, " + fields + "}"
		c := cityOf(t, p, fmt.Sprintf(spec, "{east: a, north: b, crs: 'EPSG:3035'}"))
		node := c.Stations[0].Node
		if len(c.Demand) > 0 {
			node = c.Demand[0].Homes.Nodes[0]
		}
		if off := c.Graph.Points[node].Distance(c.Graph.Projection.Project(5, 50)); off.Metres() > 1 {
			t.Errorf("%s is placed %.0f m off", fields, off.Metres())
		}
		// The same preparer must not answer from its cache.
		_, err := p.City(t.Context(), specOf(t, fmt.Sprintf(spec, "{east: a, north: b, crs: 'EPSG:25832'}")))
		inputtest.Refused(t, err, "off the map")
		f.refused(t, fmt.Sprintf(spec, "{east: a, north: b, crs: 'EPSG:9999'}"), `olumns.crs: "EPSG:9999" is not a system`)
	}
}

func TestNobodyLivesOnAMotorway(t *testing.T) {
	f := files{"m": sumoStreet("residential", "motorway", "motorway"), "homes": "east,north\n900,0\n"}
	c := cityOf(t, New(f.open, nil), homesIn("m", ""))
	wantShares(t, c, c.Demand[0].Homes, map[string]float64{"300,0": 100})
	warned(t, c, "beside a motorway move more than 500 m", "all places weigh the same")
}

func TestZonesSpreadByStreetLength(t *testing.T) {
	// Two streets meet at the grid's corner, and three at the next node.
	homes := polygon(`"n":5`, -900, -100, 600, 100) + polygon(`"n":5`, 1010, 1010, 1100, 1100) + polygon(`"n":10`, 2100, 0, 9000, 900)
	c := cityOf(t, New(files{"homes": homes}.open, nil), homesIn("", "n"))
	wantShares(t, c, c.Demand[0].Homes, map[string]float64{"0,0": 20, "500,0": 30, "1000,1000": 50})
	warned(t, c, "off the map: 1 (first: feature 3), with 50%", "take the nearest: 1 (first: feature 2)", "reach beyond the map")
}

func TestSUMOZonesUseTheirEdgesOrElseTheirShape(t *testing.T) {
	homes := `<tazs><taz id="a" edges="e0 gone"><param key="n" value="3"/></taz>
		<taz id="b" shape="850,-9 950,-9 900,9"><param key="n" value="1"/></taz></tazs>`
	c := cityOf(t, New(files{"m": sumoStreet("a", "a", "a"), "homes": homes}.open, nil), homesIn("m", "n"))
	if got := shares(t, c, c.Demand[0].Homes); got["0,0"]+got["300,0"] != 75 || got["900,0"] != 25 {
		t.Errorf("got %v", got)
	}
	warned(t, c, "use their other edges: 1 (first: line 1)")
}

func TestBadPlacesAreRefused(t *testing.T) {
	for homes, want := range map[string]string{
		"east,north,pop\n0,0,1\n":           `homes.from: homes: the file has no "n": set column to one of ["east" "north" "pop"]`,
		"east,north,n,n\n0,0,1,2\n":         `two columns are headed "n"`,
		"east,north,n (1),n (2)\n0,0,1,2\n": `"n" may be "n (1)" or "n (2)"`,
		"east,north,n\n0,0,1\n0,0,-4\n":     `line 3: "-4" in "n" is no weight`,
		"east,north,n\n0,0,2k\n":            `line 2: "2k" in "n" is no weight`,
		"east;north;n\n0;0;1,200\n":         "may have decimals or thousands",
		"east,north,n\n0,0,0\n":             "no place has a weight above zero",
		"east,north,n\n9000,0,1\n":          "nothing is on the map: dropped as off the map: 1 (first: line 2), with 100% of the weight; the map spans",
		"lon,lat,n\n13,52,1\n":              "cannot be placed on a map in plain metres",
		"a,b,n\n1,2,3\n":                    "need the headings lon and lat",
		"<tazs/>":                           "the file has no places",
		"<tazs>\n<taz id='a' shape='1;2'/>": "line 2: <taz> needs a pair",
		`{"type":"Feature","properties":{"n":1},"geometry":{"type":"Polygon","coordinates":[[[0,0],[900,900]]]}}`: "feature 1: the polygon has a ring of fewer",
	} {
		files{"homes": homes}.refused(t, homesIn("", "n"), want)
	}
}

func TestPortoAlegreHasItsPeopleAndJobs(t *testing.T) {
	const roadMap, grid = "osm/porto_alegre.osm.pbf", "od/porto_alegre_hexgrid.csv"
	f := realFiles(t, roadMap, grid)
	p := New(f.open, nil)
	model := fleetOn(roadMap, fmt.Sprintf("count: 1, routine: {homes: {from: {file: %s}, column: population}, workplaces: {from: {file: %[1]s}, column: jobs}}", grid))
	c := cityOf(t, p, model)
	homes, work := c.Demand[0].Homes, c.Demand[0].Workplaces
	warned(t, c, "homes.from: dropped as off the map: 8 ", "workplaces.from: dropped as having no weight: 5 ")
	if len(shares(t, c, homes)) < 900 || len(shares(t, c, work)) < 900 || slices.Equal(homes.Weights, work.Weights) {
		t.Errorf("got %d homes and %d workplaces", len(homes.Nodes), len(work.Nodes))
	}
	if again := cityOf(t, p, model); again.Demand[0].Homes != homes || !slices.Equal(again.Warnings, c.Warnings) {
		t.Error("the second city does not share the first one's places and warnings")
	}
	f["homes"] = strings.Replace(f[grid], "lon,lat", "lat,lon", 1)
	f.refused(t, homesIn(roadMap, "jobs"), "coordinates swapped")
}

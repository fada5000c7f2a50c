package prepare

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"chargesim.dev/chargesim/workers/city"
)

func destinationsIn(mapFile, fields string) string {
	return fleetOn(mapFile, "count: 1, routine: {destinations: {from: {file: places}, "+fields+"}}")
}

func point(properties string, east, north int) string {
	return fmt.Sprintf(`{"type":"Feature","properties":{%s},"geometry":{"type":"Point","coordinates":[%d,%d]}}`+"\n", properties, east, north)
}

const placesCSV = `east,north,shop,Amenity,historic,visits,town
0,0,bakery,,,1,a
0,0,kiosk,atm,,1,a
0,0,,bench;waste_basket,,2,a
500,0,,moon_base,,0,b
500,0,,Post box,,4,b
1000,0,,,memorial,0,a
1500,0,,,,0,a
`

func TestDestinationsLeaveOutKindsToWhichNobodyDrives(t *testing.T) {
	// The mall covers two nodes at which three streets meet, and counts once.
	features := point(`"fclass":"bench"`, 0, 0) + point(`"fclass":"vending_any"`, 0, 0) + point(`"fclass":"recycling_glass"`, 0, 0) +
		point(`"fclass":"cafe"`, 0, 500) + polygon(`"fclass":"mall"`, 400, -100, 1100, 100)
	c := cityOf(t, New(files{"places": features}.open, nil), destinationsIn("", ""))
	wantShares(t, c, c.Demand[0].Destinations, map[string]float64{"0,500": 50, "500,0": 25, "1000,0": 25})
	warned(t, c, `routine.destinations.from: dropped as a kind of place to which nobody drives: 3 (first: feature 1, "bench")`)

	c = cityOf(t, New(files{"places": placesCSV}.open, nil), destinationsIn("", ""))
	wantShares(t, c, c.Demand[0].Destinations, map[string]float64{"0,0": 50, "500,0": 25, "1500,0": 25})
	warned(t, c, "nobody drives: 3 (first: line 4", "no kind count like the others: 1 (first: line 8)")
}

func TestEachUseOfAFileOfDestinationsHasItsOwnWeights(t *testing.T) {
	p := New(files{"places": placesCSV}.open, nil)
	c := cityOf(t, p, fleetOn("", "count: 1, routine: {workplaces: {from: {file: places}}, destinations: {from: {file: places}}}"))
	wantShares(t, c, c.Demand[0].Workplaces, map[string]float64{"0,0": 42.9, "500,0": 28.6, "1000,0": 14.3, "1500,0": 14.3})
	wantShares(t, c, c.Demand[0].Destinations, map[string]float64{"0,0": 50, "500,0": 25, "1500,0": 25})
	if len(c.Inputs) != 2 || c.Inputs[1].Field != "fleets[0].routine.destinations.from" {
		t.Errorf("the hashed inputs are %v", c.Inputs)
	}
	c = cityOf(t, p, destinationsIn("", "column: visits"))
	wantShares(t, c, c.Demand[0].Destinations, map[string]float64{"0,0": 50, "500,0": 50})
	c = cityOf(t, p, destinationsIn("", "where: {town: b}"))
	wantShares(t, c, c.Demand[0].Destinations, map[string]float64{"500,0": 100})
}

func TestDestinationsWithoutKindsWeighTheSame(t *testing.T) {
	c := cityOf(t, New(files{"places": "name,east,north\nbench,0,0\nshop,500,0\n"}.open, nil), destinationsIn("", ""))
	wantShares(t, c, c.Demand[0].Destinations, map[string]float64{"0,0": 50, "500,0": 50})
	warned(t, c, "all places weigh the same")
}

// osmStreet is a street of 222 m that runs north from 50° north, 5° east, followed by more elements.
func osmStreet(more string) string {
	return `<osm><node id="1" lon="5" lat="50"/><node id="2" lon="5" lat="50.002"/>
		<way id="1"><nd ref="1"/><nd ref="2"/><tag k="highway" v="residential"/><tag k="maxspeed" v="30"/></way>` + more + "</osm>"
}

// osmNodes gives some nodes with one tag, beside the street's southern end. Their ids begin at first.
func osmNodes(first, count int, key, value string) string {
	var text strings.Builder
	for id := first; id < first+count; id++ {
		fmt.Fprintf(&text, `<node id="%d" lon="5.0001" lat="50"><tag k=%q v=%q/></node>`, id, key, value)
	}
	return text.String()
}

// supermarket is a building whose first corner is by the street's southern end, and whose centre is by the northern.
const supermarket = `<way id="2"><nd ref="3"/><nd ref="4"/><nd ref="5"/><nd ref="3"/><tag k="shop" v="supermarket"/></way>
	<node id="3" lon="5.001" lat="50"/><node id="4" lon="5.001" lat="50.003"/><node id="5" lon="5.002" lat="50.003"/>`

// wantSouthAndNorth requires the percentages of a fleet's destinations at the two ends of osmStreet.
func wantSouthAndNorth(t *testing.T, c *city.City, south, north float64) {
	t.Helper()
	if c.Demand[0].Destinations == nil {
		t.Fatalf("there are no destinations: %q", c.Warnings)
	}
	end := func(lat float64) string {
		p := c.Graph.Projection.Project(5, lat)
		return fmt.Sprintf("%.0f,%.0f", p.X.Metres(), p.Y.Metres())
	}
	want := map[string]float64{end(50): south}
	if north > 0 {
		want[end(50.002)] = north
	}
	wantShares(t, c, c.Demand[0].Destinations, want)
}

func TestDestinationsFromAnOpenStreetMapFile(t *testing.T) {
	places := "<osm>" + supermarket + osmNodes(10, 3, "amenity", "cafe") + osmNodes(20, 2, "tourism", "artwork") + osmNodes(30, 1, "natural", "tree") +
		`<way id="9"><nd ref="99"/><tag k="shop" v="toys"/></way><relation id="1"><tag k="shop" v="mall"/></relation></osm>`
	c := cityOf(t, New(files{"m": osmStreet(""), "places": places}.open, nil), destinationsIn("m", ""))
	wantSouthAndNorth(t, c, 75, 25)
	warned(t, c, `nobody drives: 2 (first: node/20, "artwork")`, "mapped as a relation: 1", "no node in the file: 1")
}

func TestBadDestinationsAreRefused(t *testing.T) {
	for places, want := range map[string]string{
		"lon,lat,fclass\n5,50,bench\n": `destinations.from: places: the file has no shop or other place to which people drive (dropped as a kind`,
		osmStreet(""):                  "use an extract that has the tags shop, amenity",
		"<osm>" + supermarket:          "the file is truncated",
		"lon,lat,shop\n6,50,toys\n":    "nothing is on the map",
	} {
		files{"m": osmStreet(""), "places": places}.refused(t, destinationsIn("m", ""), want)
	}
	files{"m": osmStreet(""), "places": osmStreet(supermarket)}.refused(t, destinationsIn("m", "column: visits"), "leave column and columns out")
}

func TestAltonaHasItsShopsAndNotItsBenches(t *testing.T) {
	const roadMap, places = "cities/hamburg_altona_roads.geojson", "cities/hamburg_altona_pois.geojson"
	f := realFiles(t, roadMap, places)
	f["places"] = f[places]
	c := cityOf(t, New(f.open, nil), destinationsIn(roadMap, ""))
	unvisited := 0
	for kind := range strings.FieldsSeq(`bench memorial post_box camera_surveillance recycling waste_basket vending telephone viewpoint artwork toilet
		bicycle_rental shelter tourist_info atm car_sharing fountain archaeological lighthouse comms_tower tower swimming_pool drinking_water windmill water_well`) {
		unvisited += strings.Count(f[places], `"fclass":"`+kind)
	}
	warned(t, c, fmt.Sprintf(`nobody drives: %d (first: feature 2, "memorial")`, unvisited))
	if d := c.Demand[0].Destinations; len(shares(t, c, d)) < 300 || slices.Equal(d.Nodes, c.Demand[0].Workplaces.Nodes) {
		t.Errorf("the destinations are at %d nodes", len(d.Nodes))
	}
}

package prepare

import (
	"reflect"
	"slices"
	"strings"
	"testing"

	"chargesim.dev/chargesim/workers/city"
)

const farDriving = "count: 1, routine: {distancePerYear: 13000km}"

// withCafes is osmStreet with a supermarket at its northern end, and cafes and benches at its southern end. Five more
// shops are 7 km away.
func withCafes(cafes int) string {
	far := strings.ReplaceAll(osmNodes(300, 5, "shop", "toys"), "5.0001", "5.1")
	return osmStreet(supermarket + osmNodes(100, cafes, "amenity", "cafe") + osmNodes(200, 30, "amenity", "bench") + far)
}

func mentionsDestinations(c *city.City) bool {
	return slices.ContainsFunc(c.Warnings, func(warning string) bool { return strings.Contains(warning, "destinations") })
}

func TestErrandsLeadToTheMapsOwnPlacesIfItHasEnough(t *testing.T) {
	p := New(files{"enough": withCafes(19), "few": withCafes(18), "none": osmStreet("")}.open, nil)
	c := cityOf(t, p, fleetOn("enough", farDriving))
	if wantSouthAndNorth(t, c, 95, 5); mentionsDestinations(c) {
		t.Errorf("the warnings are %q", c.Warnings)
	}
	for name, want := range map[string]string{"few": "19", "none": "0"} {
		c := cityOf(t, p, fleetOn(name, farDriving))
		warned(t, c, "routine.destinations: the map has "+want+" shops and other places, where a fair picture takes 20")
		if c.Demand[0].Destinations != nil {
			t.Errorf("%s places are used", want)
		}
	}
}

func TestTheMapsPlacesAreOnlyADefault(t *testing.T) {
	p := New(files{"m": withCafes(19), "wkt": comb(2), "at": "id,lon,lat\nz,5,50\n", "od": "from,to\nz,z\n"}.open, nil)
	for _, model := range []string{
		fleetOn("m", "count: 1, routine: {}"),
		fleetOn("m", "count: 1, routine: {distancePerYear: 13000km, workplaces: {from: {file: at}}}"),
		fleetOn("m", "count: 1, routine: {distancePerYear: 13000km, commutes: {from: {file: od}, zones: {file: at}}}"),
		fleetOn("wkt", farDriving),
		fleetOn("", farDriving),
	} {
		if c := cityOf(t, p, model); c.Demand[0].Destinations != nil || mentionsDestinations(c) {
			t.Errorf("%s has the destinations %v, and the warnings %q", model, c.Demand[0].Destinations, c.Warnings)
		}
	}
	wantSouthAndNorth(t, cityOf(t, p, fleetOn("m", "count: 1, routine: {distancePerYear: 13000km, destinations: {from: {file: at}}}")), 100, 0)
}

func TestTheMapsPlacesAreStoredBesideIt(t *testing.T) {
	for _, cafes := range []int{19, 3} {
		f, store := files{"m": withCafes(cafes)}, &memoryStore{entries: map[string][]byte{}}
		cityOf(t, New(f.open, store), fleetOn("m", "count: 1, routine: {}"))
		roadsOnly, fresh := store.puts, cityOf(t, New(f.open, nil), fleetOn("m", farDriving))
		// The first process finds only the roads in the store, and the second finds the places too.
		for range 2 {
			c := cityOf(t, New(f.open, store), fleetOn("m", farDriving))
			if store.puts != roadsOnly+1 || !reflect.DeepEqual(c.Demand, fresh.Demand) || !slices.Equal(c.Warnings, fresh.Warnings) {
				t.Errorf("after %d more entries the store gives %v and %q, want %v and %q",
					store.puts-roadsOnly, c.Demand[0].Destinations, c.Warnings, fresh.Demand[0].Destinations, fresh.Warnings)
			}
		}
	}
}

// Porto Alegre's extract was cut down to what a router needs. It has more than 20 places, but few for its roads.
func TestRealExtractsHaveEnoughPlacesUnlessTheyAreOnlyRoads(t *testing.T) {
	for name, enough := range map[string]bool{"osm/helsinki.osm.pbf": true, "osm/krems.osm.gz": true, "osm/waterloo.osm": true, "osm/porto_alegre.osm.pbf": false} {
		f := realFiles(t, name)
		f["places"] = f[name]
		p := New(f.open, nil)
		c := cityOf(t, p, fleetOn(name, farDriving))
		if got := c.Demand[0].Destinations; (got != nil) != enough || mentionsDestinations(c) == enough {
			t.Errorf("%s has destinations: %t, and the warnings %q", name, got != nil, c.Warnings)
		} else if enough && !reflect.DeepEqual(got, cityOf(t, p, destinationsIn(name, "")).Demand[0].Destinations) {
			t.Errorf("%s gives other places as a map than as a file of destinations", name)
		}
	}
}

package prepare

import (
	"crypto/sha256"
	"fmt"
	"testing"
)

func TestPlansUseTheMapsJunctionsAndAreSharedByAnyShare(t *testing.T) {
	f := files{"m": sumoStreet("a", "a"), "trips": `<routes><trip depart="0" fromJunction="j2" to="-e0"/><trip depart="0" from="x" to="e0"/></routes>`}
	p := New(f.open, nil)
	c := cityOf(t, p, fleetOn("m", "plans: {from: {file: trips}}"))
	plans := c.Demand[0].Plans
	if len(plans.Trips) != 1 || c.Graph.Points[plans.Trips[0].From].X.Metres() != 600 || c.Graph.Points[plans.Trips[0].To].X != 0 {
		t.Errorf("got %+v", plans)
	}
	warned(t, c, "spec.fleets[0].plans.from: dropped as on a link or edge that the map does not have: 1")
	if cityOf(t, p, fleetOn("m", "plans: {from: {file: trips}, share: 250%}")).Demand[0].Plans != plans {
		t.Error("another share reads the file again")
	}
	f.refused(t, fleetOn("m", "plans: {from: {file: trips}, modes: [bus]}"), `plans.from: trips: no trip is left`)
}

func TestSharesCountTowardsTheLimitOnVehicles(t *testing.T) {
	f := files{"trips": `<routes><flow fromXY="0,0" toXY="900,0" end="9" number="1000"/></routes>`}
	const fleets = "{fleets: [{name: a, count: %d, battery: 30kWh, range: 100km}, {name: b, battery: 30kWh, range: 100km, plans: {from: {file: trips}, share: 1000000%%}}]}"
	if c := cityOf(t, New(f.open, nil), fmt.Sprintf(fleets, 10_000_000)); len(c.Demand[1].Plans.First) != 1001 {
		t.Errorf("got %d people", len(c.Demand[1].Plans.First)-1)
	}
	f.refused(t, fmt.Sprintf(fleets, 10_000_001), "spec.fleets[1].plans.share: 1000000% of the file's 1000 drivers makes 20000001 vehicles")
}

// The grid's east side is at 2 km, with a node every 500 m.
func TestPlacesFarFromARoadAreKeptWithinALimit(t *testing.T) {
	trips := "<routes>"
	for _, to := range []string{"2100,250", "2450,250", "3000,250", "6900,1000", "7500,0"} {
		trips += "\n" + `<trip depart="0" fromXY="0,0" toXY="` + to + `"/>`
	}
	p := New(files{"trips": trips + "</routes>"}.open, nil)
	for _, c := range []struct {
		within string
		kept   int
		warned []string
	}{
		{"", 4, []string{"off the map: 1 (first: line 6)", "5.5 to 5.5 km from the nearest road", "node: 2 (first: line 4); the furthest is 4.9 km off (line 5): lower within"}},
		{", within: 6km", 5, []string{"node: 3 (first: line 4); the furthest is 5.5 km off (line 6)"}},
		// The first place is 269 m from a node, and 100 m from a road.
		{", within: 110m", 1, []string{"off the map: 4 (first: line 3)", "raise within"}},
	} {
		city := cityOf(t, p, fleetOn("", "plans: {from: {file: trips}"+c.within+"}"))
		if warned(t, city, c.warned...); len(city.Demand[0].Plans.Trips) != c.kept {
			t.Errorf("with %q, %d trips are kept, want %d", c.within, len(city.Demand[0].Plans.Trips), c.kept)
		}
	}
}

func TestPlansInAnotherSystemAreRefused(t *testing.T) {
	for pair, want := range map[string]string{
		`fromXY="4459073,5335922" toXY="4468862,5334495"`: "no trip is left",
		`fromXY="11.5,48.1" toXY="11.6,48.2"`:             "every trip ends at the node where it starts",
	} {
		files{"trips": `<routes><flow end="9" number="2" ` + pair + `/></routes>`}.refused(t, fleetOn("", "plans: {from: {file: trips}}"), want)
	}
}

// TestDemandIsTheSameEverywhere must pass on every CPU.
func TestDemandIsTheSameEverywhere(t *testing.T) {
	const melun, people, roads = "matsim/melun_network.xml.gz", "matsim/melun_population.xml.gz", "geojson/edinburgh_roads.geojson"
	f := realFiles(t, melun, people, roads, "od/edinburgh_od.csv", "od/edinburgh_zones.geojson")
	f["od"], f["zones"] = f["od/edinburgh_od.csv"], f["od/edinburgh_zones.geojson"]
	p := New(f.open, nil)
	plans := cityOf(t, p, fleetOn(melun, "plans: {from: {file: "+people+"}, modes: [drt]}")).Demand[0].Plans
	fleet := cityOf(t, p, fleetOn(roads, fmt.Sprintf(commuters, ", column: car_driver", ""))).Demand[0]
	hash := sha256.Sum256(fmt.Append(nil, plans, fleet.Commutes, fleet.Homes, fleet.Workplaces))
	if got, want := fmt.Sprintf("%d trips, %.8x", len(plans.Trips), hash), "7863 trips, 40488cd9124da6e3"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

package prepare

import (
	"fmt"
	"reflect"
	"testing"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/city"
	"chargesim.dev/chargesim/workers/internal/hardware"
)

func equipped(t *testing.T, c *city.City, want ...hardware.Station) {
	t.Helper()
	var got []hardware.Station
	for _, s := range c.Stations {
		got = append(got, s.Hardware)
	}
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got  %+v\nwant %+v", got, want)
	}
}

func TestManifestEquipsStations(t *testing.T) {
	c := cityOf(t, New(files{}.open, nil), `
stations:
  - {name: plain, count: 1, chargers: [{count: 2, power: 22kW}], openingHours: 24/7}
  - name: hub
    count: 1
    chargers: [{count: 2, power: 150kW, plugs: CCS+CHAdeMO, efficiency: 93%}, {count: 1, power: 22kW}]
    sharedPower: 200kW
    openingHours: Tu 08:00-20:00; PH off`)
	fast := hardware.Charger{Current: hardware.DC, Plugs: hardware.CCS | hardware.CHAdeMO, Efficiency: 93 * units.Percent}
	equipped(t, c, hardware.Station{}, hardware.Station{
		Chargers: []hardware.Charger{fast, fast, {}},
		Devices:  []hardware.Device{{To: 3, Power: 200 * units.Kilowatt}},
		Hours:    hardware.Week{{From: 32 * units.Hour, Until: 44 * units.Hour}},
	})
	warned(t, c, "spec.stations[1].openingHours: public holidays are ignored")
}

func TestBadOpeningHoursNameTheField(t *testing.T) {
	const group = "stations: [{name: s, count: 1, chargers: [{count: 1, power: 22kW}], openingHours: "
	files{}.refused(t, group+"'9 to 5'}]", `spec.stations[0].openingHours: "9 to 5" has "9" where it needs weekdays, times, 24/7 or off: write`)
	files{}.refused(t, group+"closed}]", `spec.stations[0].openingHours: "closed" is never open`)
}

const (
	osmRoad = `<osm><node id="1" lat="50" lon="10"/><node id="2" lat="50" lon="10.004"/>%s
<way id="100"><nd ref="1"/><nd ref="2"/><tag k="highway" v="residential"/></way></osm>`
	sumoRoad = `<net version="1.20"><location netOffset="0,0" projParameter="!"/>
<edge id="ab" from="a" to="b"><lane id="ab_0" index="0" speed="20" length="300" shape="0,-2 300,-2"/></edge>
<edge id="ba" from="b" to="a"><lane id="ba_0" index="0" speed="20" length="300" shape="300,2 0,2"/></edge>
<junction id="a" type="priority" x="0" y="0"/><junction id="b" type="priority" x="300" y="0"/></net>`
)

// listedOn prepares one group on a map, with more fields of the group.
func listedOn(t *testing.T, road, list, fields string) *city.City {
	t.Helper()
	return cityOf(t, New(files{"road": road, "list": list}.open, nil), "{map: {from: {file: road}}, stations: [{name: s, "+fields+"}]}")
}

func TestRegistersLimitTheirDevices(t *testing.T) {
	c := listedOn(t, fmt.Sprintf(osmRoad, ""), `Breitengrad;Längengrad;Nennleistung Ladeeinrichtung [kW];Anzahl Ladepunkte;Steckertypen1;P1 [kW];Steckertypen2;P2 [kW]
50,0000;10,0010;150;2;DC Kupplung Combo;150;DC Kupplung Combo;150
`, "from: {file: list}")
	ccs := hardware.Charger{Current: hardware.DC, Plugs: hardware.CCS}
	equipped(t, c, hardware.Station{Chargers: []hardware.Charger{ccs, ccs}, Devices: []hardware.Device{{To: 2, Power: 150 * units.Kilowatt}}})
}

func TestSUMOGivesTotalPowerAndEfficiency(t *testing.T) {
	c := listedOn(t, sumoRoad, `<additional><parkingArea id="bays" lane="ab_0" roadsideCapacity="4"/>
<chargingStation lane="ab_0" startPos="10" endPos="50" parkingArea="bays" power="100000" totalPower="200000" efficiency="1"/></additional>`, "from: {file: list}")
	equipped(t, c, hardware.Station{Devices: []hardware.Device{{To: 4, Power: 200 * units.Kilowatt}}})
	c = listedOn(t, sumoRoad, `<additional><chargingStation lane="ab_0" power="50000" efficiency="0.8" chargeDelay="300"/></additional>`, "from: {file: list}")
	equipped(t, c, hardware.Station{Chargers: []hardware.Charger{{Efficiency: 80 * units.Percent}}})
	warned(t, c, "chargeDelay is ignored")
}

func TestMapTagsGiveHoursAndCurrent(t *testing.T) {
	road := fmt.Sprintf(osmRoad, `<node id="9" lat="50" lon="10"><tag k="amenity" v="charging_station"/><tag k="capacity" v="1"/>
<tag k="socket:type2" v="1"/><tag k="socket:type2:output" v="22 kW"/><tag k="opening_hours" v="08:00-20:00"/></node>`)
	want := hardware.Station{Chargers: []hardware.Charger{{Current: hardware.AC, Plugs: hardware.Type1 | hardware.Type2}}}
	equipped(t, listedOn(t, road, "", "fromMap: true, openingHours: 24/7"), want)
	for day := range units.Time(7) {
		want.Hours = append(want.Hours, hardware.Span{From: day*units.Day + 8*units.Hour, Until: day*units.Day + 20*units.Hour})
	}
	equipped(t, listedOn(t, road, "", "fromMap: true"), want)
}

const atOneNode = `lon,lat,chargers,power_kw,current,shared_kw,opening_hours
10,50,1,11,,,
10,50,1,11,,,Mo
10,50,2,22,AC,30,24/7
10,50,1,11,,,off
`

var monday = hardware.Week{{Until: units.Day}}

func TestMergedEntriesKeepTheirDevicesAndHours(t *testing.T) {
	c := listedOn(t, fmt.Sprintf(osmRoad, ""), atOneNode, "from: {file: list}")
	ac := hardware.Charger{Current: hardware.AC}
	equipped(t, c, hardware.Station{Chargers: []hardware.Charger{{}, ac, ac}, Devices: []hardware.Device{{From: 1, To: 3, Power: 30 * units.Kilowatt}}},
		hardware.Station{Hours: monday})
	warned(t, c, "never open: 1 (first: line 5", "3 make 2 stations")
}

func TestManifestWinsOverTheList(t *testing.T) {
	road, ac := fmt.Sprintf(osmRoad, ""), hardware.Charger{Current: hardware.AC}
	equipped(t, listedOn(t, road, atOneNode, "from: {file: list}, openingHours: Mo, sharedPower: 40kW"),
		hardware.Station{Chargers: []hardware.Charger{{}, {}, ac, ac, {}}, Devices: []hardware.Device{{To: 5, Power: 40 * units.Kilowatt}}, Hours: monday})
	c := listedOn(t, road, atOneNode, "from: {file: list}, chargers: [{count: 1, power: 50kW}]")
	equipped(t, c, hardware.Station{}, hardware.Station{Hours: monday})
	warned(t, c, "their limits are not applied: set sharedPower")
}

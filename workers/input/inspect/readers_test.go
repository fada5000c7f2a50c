package inspect

import (
	"encoding/json"
	"io"
	"strings"
	"testing"

	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/input/inputtest"
)

// gives requires a part of the JSON.
func gives(t *testing.T, file string, options Options, want string) {
	t.Helper()
	s, err := Describe([]byte(file), options)
	if got, _ := json.Marshal(s); err != nil || !strings.Contains(string(got), want) {
		t.Fatalf("%.80q with %+v gives %s, %v, want %s", file, options, got, err, want)
	}
	inputtest.Must(t, s.Print(io.Discard))
}

func withColumns(t *testing.T, as, columns string) Options {
	options := Options{As: as}
	inputtest.Must(t, options.SetColumns(columns))
	return options
}

func TestCommutesAndZonesAreRecognised(t *testing.T) {
	for file, want := range map[string]string{
		"from,to,people\na,b,2\nb,c,3\nc,a,0\n":                                                   `"kind":"commutes","format":"CSV","zones":3,"flows":2,"total":5`,
		",1,2\n1,0,4\n2,3,0\n":                                                                    `"kind":"commutes","format":"CSV","zones":2,"flows":2,"total":7`,
		"geo_code1,geo_code2,all,car\na,b,5,2\n":                                                  `"total":5,"notes":["the flows shown are those of \"all\"`,
		"origin,destination,hour,trips\na,b,7,5\nb,a,7,4\n":                                       `"kind":"commutes"`,
		`<data><interval><tazRelation from="a" to="b" count="6"/></interval></data>`:              `"kind":"commutes","format":"SUMO tazRelations","zones":2,"flows":1,"total":6`,
		`<additional><taz id="a" edges="e f"/><taz id="b" shape="0,0 500,0 0,500"/></additional>`: `"kind":"places","format":"SUMO zones","places":2`,
		"lon,lat,population\n1,2,30\n":                                                            `--as places reads the file as those`,
		"time,cost\n00:00,€0.25\n12:00,€0.75\n":                                                   `"min":0.25,"mean":0.5,"max":0.75`,
	} {
		gives(t, file, Options{}, want)
	}
}

func TestAsChoosesTheReader(t *testing.T) {
	const points, series = "name,lon,lat,jobs\nA,1,2,30\nB,3,4,12\nC,,,5\n", "time,value\n00:00,-2\n12:00,4\n"
	for as, c := range map[string]struct{ file, want string }{
		"roads":     {"LINESTRING (0 0, 500 0)", `"kind":"roads"`},
		"districts": {strings.Replace(polygon, "%s", `"amenity":"charging_station"`, 1), `"kind":"districts"`},
		"stations":  {"lon,lat,start,end,kWh\n1,2,2024-01-01 08:00,2024-01-01 09:00,3\n", `"kind":"stations"`},
		"lots":      {`<osm><node id="1" lon="1" lat="2"><tag k="amenity" v="parking"/></node></osm>`, `"stations":1`},
		"vehicles":  {"name,battery_kwh,range_km,x,y\nA,40,200,1,2\n", `"kind":"vehicles"`},
		"profile":   {"start,end,kWh\n2024-01-01 08:00,2024-01-01 09:00,3\n2024-01-01 10:00,2024-01-01 11:00,5\n", `"mean":4`},
		"solar":     {"time,kW\n2024-06-01 12:00,3\n2024-06-01 13:00,5\n", `"kind":"profile"`},
		"prices":    {series, `"min":-2,"mean":1,"max":4}],"notes":["a run without unit would refuse it`},
		"carbon":    {series, "taken as grams for a kWh"},
		"sessions":  {"start,end,kWh\n2024-01-01 00:00,2024-01-01 12:00,3\n2024-01-01 12:00,2024-01-02 00:00,3\n", `"sessions":2`},
		"places":    {points, `"kind":"places","format":"CSV","places":2,"properties":["name","lon","lat","jobs"],"bounds":{"unit":"degrees","west":1,"south":2,"east":3,"north":4}`},
		"zones":     {strings.Replace(polygon, "%s", `"name":"A"`, 1), `"kind":"places","format":"GeoJSON","places":1`},
		"commutes":  {"a,b,n\nx,y,2\n", `"total":2`},
	} {
		gives(t, c.file, Options{As: as}, c.want)
	}
	gives(t, points, withColumns(t, "places", "column=jobs"), `"weight":47`)
	gives(t, "a,b,m,n\nx,y,2,3\n", withColumns(t, "", "origin=b,destination=a,column=n"), `"total":3`)
	// These readers have their own tests. Here each must only be the one that refuses the file.
	for as, want := range map[string]string{"timetable": "GTFS", "tariff": "JSON", "plans": "MATSim", "feeder": "MATPOWER", "trains": "--as must be one of roads"} {
		_, err := Describe([]byte(points), Options{As: as})
		inputtest.Refused(t, err, want)
	}
}

func TestDestinationsAreCountedAsARunCountsThem(t *testing.T) {
	const shops = "lon,lat,fclass,visits\n1,2,cafe,30\n1,2,bench,4\n3,4,bakery,5\n"
	const osm = `<osm><node id="1" lon="1" lat="2"><tag k="shop" v="toys"/></node></osm>`
	gives(t, shops, Options{}, "--as destinations reads the file as those")
	gives(t, shops, Options{As: "destinations"}, `"weight":2,`)
	gives(t, shops, Options{As: "destinations"}, `nobody drives","count":1`)
	gives(t, shops, withColumns(t, "destinations", "column=visits"), `"weight":39`)
	gives(t, osm, Options{As: "destinations"}, `"format":"OpenStreetMap","places":1`)
}

func TestWhereAndTheTimesOfAFile(t *testing.T) {
	var options Options
	inputtest.Must(t, options.SetWhere("area=A=1"))
	inputtest.Refused(t, options.SetWhere("area=B"), "already has a value")
	inputtest.Refused(t, options.SetWhere("area"), "as in PriceArea=DK1")
	const areas = "time,area,kW\n2024-06-01 01:00,A=1,2\n2024-06-01 01:00,B,50\n2024-06-01 02:00,A=1,4\n2024-06-01 02:00,B,50\n"
	gives(t, areas, options, `"first":"2024-06-01 01:00","last":"2024-06-01 02:00","stepSeconds":3600,"columns":[{"name":"kW","rows":2,"min":2,"mean":3,"max":4}]`)
	options.TimeZone, options.Times = "Europe/Berlin", v1alpha1.FileTimes{TimeZone: "UTC", TimesAre: "Ends"}
	for _, options.As = range []string{"", "prices"} {
		gives(t, areas, options, `"first":"2024-06-01 02:00"`)
	}
	gives(t, "date,n,kW\n2024-06-01,1,2\n2024-06-01,2,4\n", Options{Times: v1alpha1.FileTimes{TimeColumn: "n", PeriodLength: "30m"}},
		`"first":"2024-06-01 00:00","last":"2024-06-01 00:30","stepSeconds":1800,"columns":[{"name":"kW"`)
	gives(t, "start,end,kWh\n2024-06-01 23:00,2024-06-01 23:30,1\n", Options{TimeZone: "Europe/Berlin", Times: v1alpha1.FileTimes{TimeZone: "UTC"}}, `"firstDay":"2024-06-02"`)
	for want, options := range map[string]Options{
		"--times-are must be":          {Times: v1alpha1.FileTimes{TimesAre: "Middles"}},
		"--period-length must be":      {Times: v1alpha1.FileTimes{PeriodLength: "30"}},
		"no column of times is headed": {Times: v1alpha1.FileTimes{TimeColumn: "when"}},
		"does not go with --as roads":  {As: "roads", Where: options.Where},
	} {
		_, err := Describe([]byte(areas), options)
		inputtest.Refused(t, err, want)
	}
}

func TestTheLikeliestReaderGivesTheReason(t *testing.T) {
	for file, want := range map[string]string{
		"Battery,Range,Efficiency\n58,350,165\n":        "; the file is taken for a catalogue of cars",
		"origin,destination,flow\na,b,-4\n":             "is no weight",
		"tract,population\nA,30\n":                      "the points need the headings lon and lat",
		"station,chargers,power\nA,2,22\n":              "no headings give a position",
		"day and hour,price\nMonday noon,3\n":           "; the file is taken for a file of prices",
		"card,start,end,kWh\nSECRET,Monday,Tuesday,3\n": "; the file is taken for a log of sessions",
		"charger,start,end,kWh\na,2024-01-01 00:00,2024-01-01 01:00,3\na,2024-01-01 01:00,2024-01-01 02:00,x\n": "; the file is taken for a profile",
		"a,b\nc,d\n": "which takes roads, districts",
	} {
		_, err := Describe([]byte(file), Options{})
		if inputtest.Refused(t, err, want); err != nil && (!strings.Contains(err.Error(), "--as") || strings.Contains(err.Error(), "SECRET")) {
			t.Errorf("%q gives %v", file, err)
		}
	}
}

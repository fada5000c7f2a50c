package stationfile

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"chargesim.dev/chargesim/api/limits"
	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/input/inputtest"
	"chargesim.dev/chargesim/workers/internal/hardware"
)

// brief writes each station as its name, its place and its powers in kW, with a star on a fast charger.
func brief(l *List) string {
	var stations []string
	for _, s := range l.Stations {
		text := fmt.Sprintf("%s@%.5g,%.5g", s.Name, s.Position.X, s.Position.Y)
		if s.Link != nil {
			text = s.Name + "@" + s.Link.ID
		}
		for _, c := range s.Chargers {
			if text += fmt.Sprintf(" %g", c.Power.Kilowatts()); c.Fast {
				text += "*"
			}
		}
		stations = append(stations, text)
	}
	return strings.Join(stations, "; ")
}

const plainList = `name,lat,lon,chargers,power_kw,status
Town Hall,52.435,13.5402,2,22,In service
"Café Müller, Süd",52.4372,13.545,1,7.4,In service
Old Mill,52.439,13.555,2,50,Out of service
`

// The files are made up, in the layouts that their publishers document.
var examples = []struct {
	name, file, format, want string
	// found are parts of the findings, which have no other line.
	found []string
}{
	{"plain", plainList, "CSV", "Town Hall@13.54,52.435 22 22; Café Müller, Süd@13.545,52.437 7.4", []string{"out of service, planned or removed: 1 (first: line 4"}},
	{"powers in many ways", "Site;Longitude (°);Latitude;Ports;Max power\nA;1;2;2;\"22 kW;50000 W\"\nB;1°30'W;2 S;1;11\nC;1;3;;7400\nD;1;4;1;fast\nE;0;0;1;3\nF;1;5;two;3\n",
		"CSV", "A@1,2 22 50; B@-1.5,-2 11; C@1,3 7.4; D@1,4 0",
		[]string{"readable position: 1", "readable number of chargers: 1", "taken as kW: 1", "have one: 1", "taken as W: 1", `count as missing: 1 (first: line 5, "fast")`}},
	{"one column for the place", "id,geometry,fuel,Rating (kW)\n7,POINT (1.5 2),Electric,11\n8,POINT (1 2),CNG,\n", "CSV", "7@1.5,2 11",
		[]string{"another fuel: 1", `"Rating (kW)" is taken as the power`, "each entry has one"}},
	{"familiar headings over other things", "GPS Lat,site_lon,amenity,connectors,capacity,Ports (all),power,Power (kW)\n2,1,cafe,CCS,90 kW,2,DC,50\n", "CSV", "@1,2 50* 50*", nil},
	{"latitude first", "nom;geo_point_2d;ladepunkte;puissance (kW)\nA;48.85, 2.35;1;7\n", "CSV", "A@2.35,48.85 7", nil},
	{"older Bundesnetzagentur", `Stand: 01.12.2021;;;;;;;;
Betreiber;Straße;Hausnummer;Breitengrad;Längengrad;Anschlussleistung;Anzahl Ladepunkte;P1 [kW];P2 [kW]
X;Weg;1;48,4;9,6;93;3;43;"50; 50"
X;Weg;1;48,4;9,6;3,7;1;3,7;0
Y;;;48,5;9,7;44;2;;
`, "Bundesnetzagentur", "Weg 1@9.6,48.4 43 50 50 3.7; Y@9.7,48.5 22 22", []string{"share their own"}},
	{"AFDC", `Fuel Type Code,Station Name,Status Code,EV Level1 EVSE Num,EV Level2 EVSE Num,EV DC Fast Count,Latitude,Longitude,ID,Access Code
ELEC,Library,E,1,2,1,39.7,-105.1,1,private
CNG,Gas,E,,,,39.7,-105.2,2,public
ELEC,Soon,P,,4,,39.7,-105.3,3,public
ELEC,Shut,T,,4,,39.7,-105.3,4,public
ELEC,Paddle,E,,,,39.7,-105.4,5,public
`, "AFDC", "Library@-105.1,39.7 0 0 0 0*", []string{"another fuel: 1", "planned or removed: 2", "without a charger: 1", "private are kept: 1"}},
	{"AFDC units", `ID,Station Name,Latitude,Longitude,EV Level2 EVSE Num,EV DC Fast Count,EV J1772 Power Output (kW),EV CCS Power Output (kW),EV CHAdeMO Power Output (kW)
1,Mall,40,-100,2,2,,150,50
1,Mall,40,-100,2,2,7.2,,
1,Mall,40,-100,2,2,,350,
`, "AFDC", "Mall@-100,40 7.2 7.2 150* 350*", []string{"all of its station's plugs"}},
	{"AFDC JSON", `{"total_results":1,"fuel_stations":[{"id":1,"station_name":"A","fuel_type_code":"ELEC","status_code":"E","latitude":40,"longitude":-100,"ev_level2_evse_num":1,"ev_dc_fast_num":null}]}`,
		"JSON, US AFDC", "A@-100,40 0", nil},
	{"IRVE", `id_station_itinerance,nom_station,coordonneesXY,nbre_pdc,id_pdc_itinerance,puissance_nominale,station_deux_roues
FRXP1,Gare,"[2.35, 48.85]",2,FRXE11,22,false
FRXP1,Gare,"[2.35, 48.85]",2,FRXE12,50000,FALSE
FRXP1,Gare,"[2.35, 48.85]",2,FRXE12,50,false
Non concerné,Mairie,"[2.4,48.9]",2,Non concerné,7.4,
Non concerné,Mairie,"[2.4,48.9]",2,Non concerné,7.4,
FRXP2,Motos,"[2.5,48.9]",1,FRXE21,3,true
`, "IRVE", "Gare@2.35,48.85 22 50; Mairie@2.4,48.9 7.4 7.4", []string{"a repeat of another entry: 1", "not for cars: 1", "taken as W: 1"}},
	{"IRVE version 1", "n_station;Xlongitude;Ylatitude;nbre_pdc;id_pdc;puiss_max\nA;2,3;48,8;2;FR*1;18\nA;2,3;48,8;2;FR*2;18\n", "IRVE", "A@2.3,48.8 18 18", nil},
	{"UK registry", `name,latitude,longitude,chargeDeviceStatus,connector1ID,connector1RatedOutputKW,connector1ChargeMethod,connector1Status,connector2ID,connector2RatedOutputKW,connector2Status
A,55.9,-3.2,In service,1,50.0,DC,In service,2,43.0,Out of service
B,55.8,-3.2,Out of service,3,7.0,,In service,,,
`, "UK National", "A@-3.2,55.9 50*", []string{"a connector out of service: 1", "planned or removed: 1"}},
	{"compact Open Charge Map", `[{"addressInfo":{"title":"A","latitude":52,"longitude":13},"numberOfPoints":2,"statusTypeID":50,
 "connections":[{"powerKW":43},{"powerKW":50,"quantity":2,"currentTypeID":30},{"powerKW":150,"statusTypeID":100}]},
{"addressInfo":{"title":"B","latitude":52,"longitude":14},"connections":[{"powerKW":null,"quantity":2}]},
{"addressInfo":{"latitude":52,"longitude":15},"statusTypeID":150},{"addressInfo":null}]`,
		"Open Charge Map", "A@13,52 50* 50*; B@14,52 0 0", []string{"a connector out of service: 1", "planned or removed: 1", "readable position: 1", "NumberOfPoints"}},
	{"GeoJSON", `{"type":"FeatureCollection","features":[
{"type":"Feature","properties":{"Name":"A","chargers":"2","kW":7.4},"geometry":{"type":"Point","coordinates":["1.5",2,30]}},
{"type":"Feature","properties":{"Name":"B"},"geometry":null}]}`, "GeoJSON", "A@1.5,2 7.4 7.4", []string{"readable position: 1 (first: feature 2)"}},
	{"OpenStreetMap", `<osm>
<node id="1" lon="1" lat="2"><tag k="amenity" v="charging_station"/><tag k="operator" v="A"/><tag k="capacity" v="2"/><tag k="socket:type2" v="2"/>
 <tag k="socket:type2:output" v="11 kW;22 kW"/><tag k="socket:chademo" v="yes"/><tag k="socket:chademo:output" v="50kW"/><tag k="socket:type2:voltage" v="400"/></node>
<node id="2" lon="1" lat="3"><tag k="amenity" v="charging_station"/><tag k="bicycle" v="yes"/></node>
<node id="3" lon="1" lat="4"><tag k="amenity" v="charging_station"/></node>
<node id="4" lon="1" lat="5"><tag k="amenity" v="parking"/></node></osm>`,
		"OpenStreetMap XML", "A@1,2 50* 22; @1,4 0", []string{"not for cars: 1 (first: node/2)", "have one: 1"}},
	{"SUMO", `<additional>
<chargingStation id="a" lane="e_0" power="22000" parkingArea="p"/><chargingStation id="b" lane="f_0" power="50"/>
<chargingStation id="c" lane="f_0" chargeType="fuel"/><parkingArea id="p" roadsideCapacity="2"><space x="0" y="0"/></parkingArea></additional>`,
		"SUMO", "a@e_0 22 22 22; b@f_0 0", []string{"another fuel: 1", `"50 W"`, "no efficiency"}},
	{"MATSim", `<!DOCTYPE chargers SYSTEM "chargers_v1.dtd">
<chargers><charger id="a" link="7" plug_power="100.0" plug_count="2"/><charger id="b" x="500" y="600" plug_power="11"/></chargers>`,
		"MATSim", "a@7 100 100; b@500,600 11", nil},
}

func TestLayouts(t *testing.T) {
	for _, c := range examples {
		t.Run(c.name, func(t *testing.T) {
			l, err := Read([]byte(c.file), Options{})
			inputtest.Must(t, err)
			if got := brief(l); got != c.want || !strings.Contains(l.Format, c.format) {
				t.Errorf("got %s: %s\nwant %s: %s", l.Format, got, c.format, c.want)
			}
			lines := l.Lines()
			for _, part := range c.found {
				if !strings.Contains(strings.Join(lines, "\n"), part) {
					t.Errorf("no finding has %q", part)
				}
			}
			if t.Failed() || len(lines) != len(c.found) {
				t.Errorf("the findings are\n%s", strings.Join(lines, "\n"))
			}
		})
	}
}

func TestResavedListsAreReadAlike(t *testing.T) {
	for _, c := range examples {
		if !slices.Contains([]string{"plain", "AFDC", "AFDC units", "IRVE", "UK registry"}, c.name) {
			continue
		}
		for name, data := range inputtest.Resaved(t, c.file) {
			if l, err := Read(data, Options{}); err != nil {
				t.Errorf("%s with %s: %v", c.name, name, err)
			} else if got := brief(l); got != c.want {
				t.Errorf("%s with %s gives %s", c.name, name, got)
			}
		}
	}
}

func TestColumnsNameWhatIsNotRecognised(t *testing.T) {
	const file = "Ort;RW;HW;Säulen;P\nA;1.000,5;2.000;2;7400\n"
	_, err := Read([]byte(file), Options{})
	if inputtest.Refused(t, err, `line 1 has the cells ["Ort" "RW"`); !errors.Is(err, ErrNotStations) {
		t.Errorf("%v is not ErrNotStations", err)
	}
	columns := v1alpha1.StationColumns{Name: "ort", East: "RW", North: "HW", Count: "SÄULEN", Power: "P", PowerUnit: "W"}
	l, err := Read([]byte(file), Options{Columns: columns})
	inputtest.Must(t, err)
	if got := brief(l); got != "A@1000.5,2000 7.4 7.4" || len(l.Lines()) > 0 {
		t.Errorf("got %s, %q", got, l.Lines())
	}
	columns.Power = "kW"
	_, err = Read([]byte(file), Options{Columns: columns})
	inputtest.Refused(t, err, `columns.power: no column is headed "kW"`)
}

func TestBadListsNameTheCause(t *testing.T) {
	for file, want := range map[string]string{
		"lon,lat,kw\n13,4,52,5,22\n":                      "line 2 has 5 cells for 3 headings",
		"lon;lat;kw\n13;52;1,200\n":                       `line 2: "1,200" in the column "kw" may have decimals or thousands`,
		`[{"AddressInfo":{"Latitude":1,`:                  "truncated",
		`[{"AddressInfo":{},"Connections":3}]`:            `record 1: the member "Connections"`,
		`<additional><chargingStation id="a"/>`:           "truncated",
		`<a><chargingStation lane="e" power="lots"/></a>`: `line 1: <chargingStation> needs a number in power`,
		`<routes/>`: "no SUMO <chargingStation>",
	} {
		_, err := Read([]byte(file), Options{})
		inputtest.Refused(t, err, want)
	}
}

func FuzzRead(f *testing.F) {
	for _, c := range nestedLists {
		f.Add([]byte(c.file), false)
	}
	for _, c := range examples {
		f.Add([]byte(c.file), false)
	}
	for _, c := range equipped {
		f.Add([]byte(c.file), false)
	}
	f.Fuzz(func(t *testing.T, data []byte, parking bool) {
		l, err := Read(data, Options{Parking: parking})
		if err != nil {
			return
		}
		chargers := 0
		for _, s := range l.Stations {
			if chargers += len(s.Chargers); len(s.Chargers) < 1 || len(s.Chargers) > limits.ChargersPerStation || !(max(math.Abs(s.Position.X), math.Abs(s.Position.Y)) <= math.MaxFloat64) {
				t.Fatalf("the station %+v is not valid", s)
			}
			free := 0
			for _, d := range s.Devices {
				if d.From < free || d.To <= d.From || d.To > len(s.Chargers) || d.Power < limits.LeastListedPower {
					t.Fatalf("the devices %v do not fit %d chargers", s.Devices, len(s.Chargers))
				}
				free = d.To
			}
			for _, c := range s.Chargers {
				if h := c.Hardware; h.Current > hardware.DC || h.Efficiency != 0 && (h.Efficiency < units.Whole/2 || h.Efficiency > units.Whole) {
					t.Fatalf("a charger has %+v", h)
				}
				if c.Power != 0 && (c.Power < limits.LeastListedPower || c.Power > limits.ListedPower) {
					t.Fatalf("a charger has %d W", c.Power)
				}
			}
		}
		if chargers != l.Chargers() {
			t.Errorf("%d chargers are counted as %d", chargers, l.Chargers())
		}
	})
}

// BenchmarkNationalRegister reads 90,000 rows, about as many as a large country's list.
func BenchmarkNationalRegister(b *testing.B) {
	headings, rows, _ := strings.Cut(string(inputtest.File(b, "stations/bnetza_berlin_adlershof.csv")), "\n")
	data := []byte(headings + "\n" + strings.Repeat(rows, 300))
	b.SetBytes(int64(len(data)))
	for b.Loop() {
		_, err := Read(data, Options{})
		inputtest.Must(b, err)
	}
}

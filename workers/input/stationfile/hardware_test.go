package stationfile

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/input/inputtest"
	"chargesim.dev/chargesim/workers/internal/hardware"
)

// equipmentOf writes each station as its chargers, its devices in brackets, and its hours from Monday 00:00 in braces.
func equipmentOf(l *List) string {
	var stations []string
	for _, s := range l.Stations {
		var parts []string
		for _, c := range s.Chargers {
			text := fmt.Sprint(c.Power.Kilowatts(), []string{"", "AC", "DC"}[c.Hardware.Current])
			for _, plug := range []v1alpha1.Plugs{"Type1", "Type2", "Type3", "CCS", "CHAdeMO", "NACS", "GBT"} {
				if c.Hardware.Plugs&hardware.PlugsOf(plug) != 0 {
					text += "+" + string(plug)
				}
			}
			if c.Hardware.Efficiency != 0 {
				text += fmt.Sprintf("@%d%%", c.Hardware.Efficiency/units.Percent)
			}
			parts = append(parts, text)
		}
		for _, d := range s.Devices {
			parts = append(parts, fmt.Sprintf("[%d-%d %g]", d.From, d.To, d.Power.Kilowatts()))
		}
		for _, span := range s.Hours {
			parts = append(parts, fmt.Sprintf("{%g-%g}", float64(span.From)/float64(units.Hour), float64(span.Until)/float64(units.Hour)))
		}
		stations = append(stations, strings.Join(parts, " "))
	}
	return strings.Join(stations, "; ")
}

func tagged(nodes ...string) string {
	file := "<osm>"
	for i, tags := range nodes {
		file += fmt.Sprintf(`<node id="%d" lon="1" lat="2"><tag k="amenity" v="charging_station"/>`, i+1)
		for tag := range strings.SplitSeq(tags, "|") {
			key, value, _ := strings.Cut(tag, "=")
			file += fmt.Sprintf(`<tag k=%q v=%q/>`, key, value)
		}
		file += "</node>"
	}
	return file + "</osm>"
}

var equipped = []struct {
	name, file, want string
	// found are parts of the findings, which have no other line.
	found []string
}{
	{"Bundesnetzagentur", `Breitengrad;Längengrad;Nennleistung Ladeeinrichtung [kW];Anzahl Ladepunkte;Öffnungszeiten;Öffnungszeiten: Wochentage;Öffnungszeiten: Tageszeiten;Steckertypen1;Nennleistung Stecker1;Steckertypen2;Nennleistung Stecker2
48,4;9,6;22;1;247;;;"AC Typ 2 Steckdose; AC Schuko";"22; 3,7";;
48,4;9,6;150;2;Keine Angabe;;;DC Kupplung Combo;150;"DC Kupplung Combo; DC CHAdeMO";"150; 50"
48,4;9,6;50;1;Eingeschränkt;"Montag; Dienstag";"06:00-23:59; 00:00-14:00";"AC Typ 2 Fahrzeugkupplung; DC CHAdeMO";"43; 50";;
48,5;9,6;3,7;1;Eingeschränkt;;;AC Schuko;3,7;;
`, "22AC+Type1+Type2 150DC+CCS 150DC+CCS+CHAdeMO [1-3 150]; 50+Type2+CHAdeMO {6-38}; 3.7AC",
		[]string{"both AC and DC plugs", `are always open: 1 (first: line 5, "Eingeschränkt")`, "household"}},
	{"UK registry", `latitude,longitude,access24Hours,accessMondayFrom,accessMondayTo,connector1Type,connector1RatedOutputKW,connector1ChargeMethod,connector1TetheredCable,connector2Type,connector2RatedOutputKW,connector2ChargeMethod
55.9,-3.2,1,,,JEVS G105 (CHAdeMO) DC,50,DC,1,Type 2 Combo (IEC62196) DC,50,DC
55.8,-3.2,0,09:00:00,17:30,Type 2 Mennekes (IEC62196),7,Single Phase AC,0,3-pin Type G (BS1363),3,Single Phase AC
55.7,-3.2,0,,,Type 2 Mennekes (IEC62196),43,Three Phase AC,1,,,
`, "50DC+CHAdeMO 50DC+CCS; 7AC+Type1+Type2 3AC {9-17.5}; 43AC+Type2", []string{"several DC cables", "closed on the others", "household", "always open"}},
	{"AFDC", `ID,Latitude,Longitude,EV Level2 EVSE Num,EV DC Fast Count,EV Connector Types,Access Days Time
1,40,-100,1,1,CHADEMO J1772 J1772COMBO,24 hours daily; for guests
2,40,-101,1,1,TESLA,"7:30am-12pm M-T, 10pm-12am Sat"
3,40,-102,1,,NEMA520,Dealership business hours
`, "0AC+Type1 0DC+CCS+CHAdeMO; 0AC+NACS 0DC+NACS {7.5-12} {31.5-36} {142-144}; 0AC", []string{"always open: 1", "household"}},
	{"AFDC units", `ID,Latitude,Longitude,EV Level2 EVSE Num,EV DC Fast Count,EV CCS Power Output (kW),EV CHAdeMO Power Output (kW)
1,40,-100,,2,150,
1,40,-100,,2,,50
`, "150DC+CCS+CHAdeMO 50DC+CCS+CHAdeMO", []string{"all of its station's plugs"}},
	{"AFDC JSON", `{"fuel_stations":[{"id":1,"latitude":40,"longitude":-100,"ev_dc_fast_num":1,"ev_connector_types":["CHADEMO","J1772COMBO"]}]}`, "0DC+CCS+CHAdeMO", nil},
	{"IRVE", `coordonneesXY,id_pdc_itinerance,puissance_nominale,prise_type_ef,prise_type_2,prise_type_combo_ccs,prise_type_autre,cable_t2_attache,horaires
"[2.35,48.85]",E1,22,true,true,false,false,false,24/7
"[2.35,48.85]",E2,22,false,true,false,false,true,Mo-Su 00:00-23:59
"[2.35,48.85]",E3,50,false,false,true,false,,Mo 08:00-18:00
"[2.36,48.85]",E4,7,false,false,false,true,,
`, "22AC+Type1+Type2 22AC+Type2; 50DC+CCS {8-18}; 7", []string{`not recognised are left out, and a charger with no other fits every car: 1 (first: line 5, "autre")`}},
	{"IRVE version 1", "Xlongitude;Ylatitude;id_pdc;puiss_max;type_prise;accessibilité\n2,3;48,8;FR*1;18;E/F - T3;24h/24 7j/7\n", "18AC+Type1+Type2+Type3", nil},
	{"Open Charge Map", `[{"AddressInfo":{"Latitude":52,"Longitude":13},"NumberOfPoints":1,"Connections":[
{"PowerKW":50,"ConnectionTypeID":33},{"PowerKW":50,"ConnectionType":{"ID":2},"CurrentTypeID":10}]},
{"AddressInfo":{"Latitude":52,"Longitude":14},"Connections":[{"PowerKW":3,"ConnectionTypeID":28},{"PowerKW":6,"ConnectionTypeID":5},{"PowerKW":120,"ConnectionTypeID":27,"CurrentTypeID":30}]}]`,
		"50DC+CCS+CHAdeMO; 120DC+NACS 6 3AC", []string{"take the plug's", "NumberOfPoints", "further plugs", "household", `"ConnectionTypeID 5"`}},
	{"OpenStreetMap", tagged(
		"capacity=2|socket:type2_combo=2|socket:type2_combo:output=150 kW|socket:chademo=1|socket:chademo:output=50 kW|opening_hours=Mo 08:00-20:00; PH off",
		"capacity=1|socket:type2_combo=1|socket:type2_combo:output=50 kW|socket:type2_cable=1|opening_hours=sunrise-sunset",
		"socket:type2=1|opening_hours=closed"),
		"150DC+CCS+CHAdeMO 150DC+CCS {8-20}; 50+Type2+CCS", []string{`never open: 1 (first: node/3, "closed")`, "public holidays", "further plugs of the stronger ones, at their rating: 2", "always open"}},
	{"GeoJSON", `{"type":"Feature","properties":{"chargers":1,"kW":50,"plug_types":["CCS","CHAdeMO"],"opening_hours":"Tu"},"geometry":{"type":"Point","coordinates":[1,2]}}`,
		"50DC+CCS+CHAdeMO {24-48}", nil},
	{"SUMO", `<additional><parkingArea id="p" roadsideCapacity="2"/>
<chargingStation lane="e_0" power="50000" parkingArea="p" totalPower="60000" efficiency="0.8" chargeDelay="300"/>
<chargingStation lane="e_0" power="50000" totalPower="-1" efficiency="0.2" chargeDelay="0.00" chargeInTransit="1"/></additional>`,
		"50@80% 50@80% [0-2 60]; 50", []string{`plugTime instead: 1 (first: line 2, "300")`, "count as 100%", "chargeInTransit"}},
	{"MATSim", `<chargers><charger link="1" plug_power="50" type="CCS"/><charger link="1" plug_power="11" type="default"/><charger link="1" plug_power="11" type="blue"/></chargers>`,
		"50DC+CCS; 11; 11", []string{`"blue"`}},
	{"plain", `lon,lat,chargers,power_kw,current,plugs,efficiency,shared_power_kw,opening_hours
1,2,2,22,AC,,90%,22,Mo 08:00-20:00
1,3,2,22;50,,Type2;CCS,0.93,100,
1,4,1,50,AC/DC,,95,,24/7
`, "22AC@90% 22AC@90% [0-2 22] {8-20}; 22AC+Type2@93% 50DC+CCS@93%; 50@95%", []string{"may be either"}},
	{"amperes", "lon,lat,chargers,power_kw,current\n1,2,1,22,32\n", "22", nil},
	{"a total power alone", "lon,lat,chargers,Power (total kW)\n1,2,4,88\n", "22 22 22 22", []string{"only a total power"}},
	{"a total power in German", "lon,lat,Ladepunkte,Gesamtleistung (kW)\n1,2,2,44\n", "22 22", []string{"only a total power"}},
}

func TestLayoutsGiveTheirHardware(t *testing.T) {
	for _, c := range equipped {
		t.Run(c.name, func(t *testing.T) {
			l, err := Read([]byte(c.file), Options{})
			inputtest.Must(t, err)
			if got := equipmentOf(l); got != c.want {
				t.Errorf("got  %s\nwant %s", got, c.want)
			}
			lines := strings.Join(l.Lines(), "\n")
			if len(l.Lines()) != len(c.found) || slices.ContainsFunc(c.found, func(part string) bool { return !strings.Contains(lines, part) }) {
				t.Errorf("the findings are\n%s\nwant %q", lines, c.found)
			}
		})
	}
}

func TestRealRegistersNameOnlyKnownPlugs(t *testing.T) {
	for _, name := range []string{"bnetza_2026-03_cp1252.csv", "bnetza_berlin_adlershof.csv", "uk_ncr_edinburgh.csv", "ocm_berlin_2018.json"} {
		l, err := Read(inputtest.File(t, "stations/"+name), Options{})
		inputtest.Must(t, err)
		if notes := strings.Join(l.Notes, "\n"); strings.Contains(notes, unknownPlugRemark) || !strings.Contains(equipmentOf(l), "DC+CCS") {
			t.Errorf("%s gives no CCS, or these notes:\n%s", name, notes)
		}
	}
}

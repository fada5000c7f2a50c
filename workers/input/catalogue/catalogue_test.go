package catalogue

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/input/inputtest"
)

// brief writes each model as its weight, name, battery, range, DC and AC power, plugs and curve.
func brief(c *Catalogue) string {
	var models []string
	for _, m := range c.Models {
		v := m.Vehicle
		text := fmt.Sprintf("%d %s %s %s %s/%s %s", m.Weight, m.Name, v.Battery, v.Range, v.MaxPower, v.MaxACPower, v.Plugs)
		for _, p := range v.Curve {
			text += fmt.Sprintf(" %s:%s", p.Charge, p.Power)
		}
		if m.ACOnly {
			text += " AC only"
		}
		models = append(models, tidy(text))
	}
	return strings.Join(models, "; ")
}

// valid requires each model to be a vehicle that a manifest could have.
func valid(t *testing.T, c *Catalogue) {
	t.Helper()
	for _, m := range c.Models {
		spec := v1alpha1.Model{
			Duration: "1h", Map: v1alpha1.Map{Grid: &v1alpha1.Grid{Width: "2km", Height: "2km", Block: "500m"}},
			Fleets:   []v1alpha1.Fleet{{Name: "f", Count: 1, Vehicle: m.Vehicle}},
			Stations: []v1alpha1.StationGroup{{Name: "s", Count: new(int32(1)), Chargers: []v1alpha1.Chargers{{Count: 1, Power: "50kW"}}}},
		}
		if err := spec.Validate("spec"); err != nil || m.Weight < 1 || m.Name == "" || len(m.Vehicle.Curve) > mostPoints {
			t.Fatalf("%+v is not valid: %v", m, err)
		}
	}
}

const plainList = `name,battery_kwh,range_km,ac_kw,dc_kw,plugs,count
Café One,57.5,350,7.4,100,Type2+CCS,120
Town,22,140,22,0,Type 2,30
`

func chargeprice(members ...string) string {
	for i := range members {
		members[i] = fmt.Sprintf(`{"brand":"A","model":"%d","type":"bev","vehicle_type":"car","usable_battery_size":50,
"ac_charger":{"ports":["type2"],"max_power":11},"energy_consumption":{"average_consumption":20}%s}`, i+1, members[i])
	}
	return `{"data":[` + strings.Join(members, ",") + `]}`
}

func withCurve(points ...float64) string {
	var all []string
	for pair := range slices.Chunk(points, 2) {
		all = append(all, fmt.Sprintf(`{"percentage":%g,"power":%g}`, pair[0], pair[1]))
	}
	return `,"dc_charger":{"ports":["ccs"],"max_power":50,"charging_curve":[` + strings.Join(all, ",") + `]}`
}

// The cars are made up, in the layouts that the publishers document.
var examples = []struct {
	name, file, want string
	// found are parts of the findings, which have no other line.
	found []string
}{
	{"plain", plainList, "120 Café One 57.5kWh 350km 100kW/7.4kW Type2+CCS; 30 Town 22kWh 140km 22kW/22kW Type2 AC only", nil},
	{"other units", "Make;Model;Usable battery (Wh);Range (miles);Consumption (mi/kWh);Max AC power;Max DC power (kW);Port;Price\n" +
		"A;1;50000;200;;11000 W;;NACS;1\nA;2;40 kWh;;4;7;50;CCS1;2\n",
		"1 A 1 50kWh 321.869km /11kW NACS; 1 A 2 40kWh 257.495km 50kW/7kW Type1+CCS",
		[]string{`["Price"] are not read`, "no DC power take all", "powers without a unit are taken as kW: 1 (first: line 3"}},
	{"only batteries", "model,battery\nA,45\n", "1 A 45kWh 250km /",
		[]string{"taken as kWh", "taken to use 18 kWh/100 km", "no AC power", "no DC power", "fit every plug"}},
	{"plain headings", "Battery,Car_name,Efficiency,Range,Fast_charge\n60,A,150,400,600\n20,B,200,,\n", "1 A 60kWh 400km 90kW/; 1 B 20kWh 100km /", []string{
		`kWh: 2 (first: line 2, "A"): if that is wrong, add the unit to the heading`, "ranges without", "consumptions without", "taken as Wh/km",
		"taken as km/h, not kW: 1", "mean power", "no AC power", "fit every plug", "no DC power"}},
	{"words after units", "brand,model,Battery,battery_kWh_gross,battery_kWh_usable,Range km (WLTP),fast_charging_power_kw_dc,Charging power AC [W],fast_charge_port\n" +
		"A,A One,NMC,64,60,400,150,11000,CCS2\n", "1 A One 60kWh 400km 150kW/11kW Type2+CCS", []string{`["Battery" "battery_kWh_gross"] are not read`}},
	{"driven wheels and speeds", "Brand,Battery_Pack Kwh,Efficiency_WhKm,FastCharge_KmH,PowerTrain,PlugType\nA,50,200,500,AWD,Type 2 CCS\nB,20,125,-,RWD,Type 2\n",
		"1 A 50kWh 250km 100kW/ Type2+CCS; 1 B 20kWh 160km / Type2 AC only", []string{`["PowerTrain"] are not read`, "mean power", "no AC power", "take only AC"}},
	{"a cell of words", "Vehicle;Battery capacity [kWh];mean - Energy consumption [kWh/100 km];Fast charge;AC (kW);Plug\nA;40;16;50 kW;7;CCS2\nB;40;16;optional;7;CCS2\n",
		"1 A 40kWh 250km 50kW/7kW Type2+CCS; 1 B 40kWh 250km /7kW Type2+CCS", []string{`"Fast charge" that are no number such as 11 kW count as empty: 1 (first: line 3`, "no DC power"}},
	{"implausible", "name,type,battery (kWh),range (km),ac (kW),dc (kW),count\nA,,50000,300,11,50,1\nB,,50,30,11,50,1\nC,,50,300,11000,50,1\n" +
		"D,,50,300,11,50000,1\nE,,50,300,11,50,0\nF,PHEV,10,50,3,,1\nG,,50,1200,11,50,1\nH,,50,300,11,,2\n", "2 H 50kWh 300km 11kW/11kW AC only",
		[]string{`battery from 4 to 300 kWh: 1 (first: line 2, "A")`, "kWh/100 km: 2", "AC power that is not", "DC power that is not", "whole count", "a hybrid: 1", "only AC", "every plug"}},
	{"open-ev-data", chargeprice(
		withCurve(80, 25, 0, 52, 100, 0, 80, 20), `,"energy_consumption":{"average_consumption":160}`, `,"type":"phev"`, `,"variant":"REX"`,
		`,"vehicle_type":"motorbike"`, `,"energy_consumption":{"average_consumption":0.16}`),
		"1 A 1 50kWh 250km 50kW/11kW Type2+CCS 0%:100% 80%:50% 100%:1%; 1 A 2 50kWh 312.5km 11kW/11kW Type2 AC only",
		[]string{"a hybrid: 2", "a two-wheeler: 1", "does not come to", "between 1% and 100%", `Wh/km, not kWh/100 km: 1 (first: record 2, "A 2")`}},
	{"curves in other units", chargeprice(withCurve(0, 50000, 100, 9000), withCurve(0, 1, 100, 0.2), withCurve(0, 50, 1, 10)),
		"1 A 1 50kWh 250km 50kW/11kW Type2+CCS; 1 A 2 50kWh 250km 50kW/11kW Type2+CCS; 1 A 3 50kWh 250km 50kW/11kW Type2+CCS", []string{"are left out: 3"}},
	{"one phase and no AC port", chargeprice(withCurve() + `,"ac_charger":{"ports":[],"max_power":7.4,"power_per_charging_point":{"7.4":7.4,"11":3.7,"22":7.2,"43":7.2}}`),
		"1 A 1 50kWh 250km 50kW/7.2kW Type1+Type2+CCS", []string{"phases are not modelled", "no AC plug"}},
	{"EV2Gym", `{"Z":{"number_of_registrations":7,"battery_capacity":54,"max_ac_charge_power":11,"max_dc_charge_power":80},
"A":{"number_of_registrations":2,"battery_capacity":18,"max_ac_charge_power":22,"max_dc_charge_power":0}}`,
		"7 Z 54kWh 300km 80kW/11kW; 2 A 18kWh 100km 22kW/22kW AC only", []string{"18 kWh/100 km: 2", "fit every plug: 2"}},
	{"OpenEV Data", `[{"make":{"name":"A"},"model":{"name":"B"},"year":2024,"battery":{"pack_capacity_kwh_gross":62,"pack_capacity_kwh_net":58},
"charge_ports":[{"connector":"ccs2"}],"range":{"rated":[{"cycle":"nedc","range_km":500},{"cycle":"wltp","range_km":400}]},
"charging":{"ac":{"max_power_kw":11},"dc":{"max_power_kw":100},"dc_charge_curve":{"points":[{"soc_percent":10,"power_kw":100},{"soc_percent":80,"power_kw":40}]}}},
{"model":{"name":"C"},"battery":{"pack_capacity_kwh_gross":20},"charge_ports":[{"connector":"gb_t_ac"}],"charging":{"ac":{"max_power_kw":3.3}},
"range":{"real_world":[{"profile":"mixed","range_km":150}]}},{"vehicle_type":"bus"}]`,
		"1 A B 2024 58kWh 400km 100kW/11kW Type2+CCS 10%:100% 80%:40%; 1 C 20kWh 150km 3.3kW/3.3kW GBT AC only", []string{"a bus", "often longer: 1", "gross capacity: 1"}},
}

func TestFormats(t *testing.T) {
	for _, e := range examples {
		t.Run(e.name, func(t *testing.T) {
			c, err := Read([]byte(e.file), nil)
			inputtest.Must(t, err)
			if valid(t, c); brief(c) != e.want {
				t.Errorf("got  %s\nwant %s", brief(c), e.want)
			}
			lines := strings.Join(c.Lines(), "\n")
			if len(c.Lines()) != len(e.found) || slices.ContainsFunc(e.found, func(part string) bool { return !strings.Contains(lines, part) }) {
				t.Errorf("the findings are\n%s\nwant %q", lines, e.found)
			}
		})
	}
}

func TestResavedListsAreReadAlike(t *testing.T) {
	for name, data := range inputtest.Resaved(t, plainList) {
		if c, err := Read(data, nil); err != nil {
			t.Errorf("%s: %v", name, err)
		} else if brief(c) != examples[0].want {
			t.Errorf("%s gives %s", name, brief(c))
		}
	}
}

func TestLongCurvesKeepTheirCorners(t *testing.T) {
	var points []float64
	for percent := range 101 {
		points = append(points, float64(percent), min(50, 50-float64(percent-63)))
	}
	c, err := Read([]byte(chargeprice(withCurve(points...))), nil)
	inputtest.Must(t, err)
	valid(t, c)
	for _, corner := range []v1alpha1.CurvePoint{{Charge: "0%", Power: "100%"}, {Charge: "63%", Power: "100%"}, {Charge: "100%", Power: "26%"}} {
		if curve := c.Models[0].Vehicle.Curve; !slices.Contains(curve, corner) {
			t.Errorf("%v lacks %v", curve, corner)
		}
	}
}

func TestMatchKeepsSomeCars(t *testing.T) {
	c, err := Read([]byte(plainList), []string{"CAFÉ  o", "village"})
	inputtest.Must(t, err)
	if len(c.Models) != 1 || c.Models[0].Name != "Café One" || !slices.Equal(c.Lines(), []string{`no car's name contains "village"`}) {
		t.Errorf("got %s, %q", brief(c), c.Lines())
	}
	_, err = Read([]byte(chargeprice("", `,"type":"phev"`)), []string{"A 2"})
	inputtest.Refused(t, err, "has no battery-electric car that can be used; dropped as a hybrid: 1")
}

func TestBadCataloguesNameTheCause(t *testing.T) {
	for file, want := range map[string]string{
		"name,battery\nA,big\n":                                    `line 2: "big" in the column "battery" needs to be a number such as 58 kWh`,
		"name,battery\nA,120 Ah\n":                                 `line 2: "120 Ah" in the column "battery"`,
		"name;battery;count\nA;50;1,200\n":                         "may have decimals or thousands",
		"name,battery\n":                                           "has no battery-electric car",
		"name,battery\n" + strings.Repeat("A,50\n", mostEntries+1): "more than 100000 entries",
		chargeprice("", `,"usable_battery_size":"50"`):             `record 2: the member "usable_battery_size" cannot be a JSON string`,
		chargeprice("")[:120]:                                      "truncated",
		`{"A":{"battery_capacity":50},"B":3}`:                      "record 2 is no JSON object",
	} {
		_, err := Read([]byte(file), nil)
		inputtest.Refused(t, err, want)
	}
	for _, file := range []string{"", "[]", "time,battery\n00:00,3\n", "vehicle,Battery (%)\nA,50\n", "manufacturer,capacity\nA,50\n", "\x00\x01\x02\xff\x00"} {
		if _, err := Read([]byte(file), nil); !errors.Is(err, ErrNotCatalogue) {
			t.Errorf("%q gives %v", file, err)
		}
	}
}

// The numbers were counted with Python's json module.
func TestRealCatalogues(t *testing.T) {
	for name, want := range map[string]struct {
		models   int
		weight   int64
		findings []string
	}{
		"open_ev_data.json.gz":  {195, 195, []string{"a hybrid: 63 ", "a two-wheeler: 35 ", "Wh/km, not kWh/100 km: 9 "}},
		"ev2gym_specs.json":     {13, 225426, []string{"18 kWh/100 km: 13 "}},
		"openev_id_3_2024.json": {1, 1, []string{"often longer: 1 "}},
	} {
		c, err := Read(inputtest.File(t, "vehicles/"+name), nil)
		inputtest.Must(t, err)
		valid(t, c)
		var weight int64
		for _, m := range c.Models {
			weight += m.Weight
		}
		lines := strings.Join(c.Lines(), "\n")
		if len(c.Models) != want.models || weight != want.weight || slices.ContainsFunc(want.findings, func(part string) bool { return !strings.Contains(lines, part) }) {
			t.Errorf("%s gives %d models that weigh %d, and\n%s", name, len(c.Models), weight, lines)
		}
	}
}

func TestATotalIsNoCar(t *testing.T) {
	c, err := Read([]byte("name,battery (kWh),count\na,50,3\nb,22,1\nTotal:,72,4\nAverage,36,\n"), nil)
	inputtest.Must(t, err)
	if len(c.Models) != 2 || len(c.Dropped) != 1 || c.Dropped[0].String() != "a total or an average: 2 (first: line 4)" {
		t.Errorf("got %s and %v", brief(c), c.Dropped)
	}
}

func FuzzRead(f *testing.F) {
	for _, e := range examples {
		f.Add([]byte(e.file), "")
	}
	f.Fuzz(func(t *testing.T, data []byte, match string) {
		if c, err := Read(data, strings.Fields(match)); err == nil {
			valid(t, c)
		}
	})
}

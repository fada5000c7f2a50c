package feederfile

import (
	"encoding/json"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"
	"testing"

	"chargesim.dev/chargesim/workers/input/inputtest"
)

// tables has rows separated by semicolons, and cells as column=JSON. A later cell overrides an earlier one.
type tables map[string]string

const (
	cable     = "from_bus=0 to_bus=1 length_km=2 r_ohm_per_km=4.5 x_ohm_per_km=0 c_nf_per_km=0 max_i_ka=0.1 "
	megawatt  = "bus=1 p_mw=1 q_mvar=0 "
	stepDown  = `hv_bus=0 lv_bus=1 sn_mva=1 vn_hv_kv=10 vn_lv_kv=10 vk_percent=9 vkr_percent=9 pfe_kw=0 i0_percent=0 `
	twoUp     = stepDown + `tap_neutral=1 tap_pos=3 tap_step_percent=12.5 `
	reactance = cable + "r_ohm_per_km=0 x_ohm_per_km=5 "
)

// net changes tables of a net that draws 1 MW through 0.09 per unit, which leaves 0.9 of the voltage. What starts with
// a brace is written as it is.
func net(changes tables) string {
	all := tables{"bus": "vn_kv=10; vn_kv=10", "ext_grid": "bus=0 vm_pu=1", "line": cable, "load": megawatt}
	maps.Copy(all, changes)
	file := `{"_module": "pandapower.auxiliary", "_class": "pandapowerNet", "_object": {` + "\n" + `"f_hz": 50, "std_types": {"q": NaN}`
	for _, name := range slices.Sorted(maps.Keys(all)) {
		content := all[name]
		if !strings.HasPrefix(content, "{") {
			content = fmt.Sprintf(`{"_class": "DataFrame", "_object": %q}`, split(content))
		}
		file += fmt.Sprintf(",\n%q: %s", name, content)
	}
	return file + "}}\n"
}

func split(table string) string {
	columns, rows := []string{}, []map[string]string{}
	for written := range strings.FieldsFuncSeq(table, func(c rune) bool { return c == ';' }) {
		cells := map[string]string{}
		for cell := range strings.FieldsSeq(written) {
			column, value, _ := strings.Cut(cell, "=")
			if cells[column] = value; !slices.Contains(columns, column) {
				columns = append(columns, column)
			}
		}
		rows = append(rows, cells)
	}
	var index, data []string
	for i, cells := range rows {
		values := slices.Repeat([]string{"null"}, len(columns))
		for column, value := range cells {
			values[slices.Index(columns, column)] = value
		}
		index, data = append(index, fmt.Sprint(i)), append(data, "["+strings.Join(values, ",")+"]")
	}
	headings, _ := json.Marshal(columns)
	return fmt.Sprintf(`{"columns":%s,"index":[%s],"data":[%s]}`, headings, strings.Join(index, ","), strings.Join(data, ","))
}

// netCases have voltages at bus 1 that follow from the circuit, and a note if one is due.
var netCases = map[string]struct {
	changes tables
	voltage float64
	note    string
}{
	"plain":            {nil, 0.9, ""},
	"scaling":          {tables{"load": megawatt + "p_mw=4 scaling=0.25;" + megawatt + "scaling=1 in_service=false"}, 0.9, ""},
	"sgen":             {tables{"sgen": megawatt}, 1, ""},
	"storage":          {tables{"load": "", "storage": megawatt}, 0.9, "storage units"},
	"motor":            {tables{"load": megawatt + "p_mw=0 q_mvar=-0.75", "motor": "bus=1 pn_mech_mw=1.8 loading_percent=50 efficiency_percent=90 cos_phi=0.8"}, 0.9, ""},
	"ward":             {tables{"sgen": "bus=1 p_mw=2 q_mvar=0", "ward": "bus=1 ps_mw=1 qs_mvar=0 pz_mw=1 qz_mvar=0"}, 1 / 1.09, ""},
	"capacitor":        {tables{"load": "", "line": reactance, "shunt": "bus=1 p_mw=0 q_mvar=-2 step=2 vn_kv=20"}, 1 / 0.9, ""},
	"gen":              {tables{"line": reactance, "gen": "bus=1 p_mw=0.5 vm_pu=1.02"}, 1.02, "not enforced"},
	"slack gen":        {tables{"ext_grid": "", "gen": "bus=0 p_mw=0 vm_pu=1 slack=true"}, 0.9, ""},
	"parallel lines":   {tables{"line": cable + "length_km=4 parallel=2"}, 0.9, ""},
	"conductance":      {tables{"load": "", "line": cable + "g_us_per_km=10000"}, 1 / 1.09, ""},
	"charging":         {tables{"load": "", "line": reactance + "c_nf_per_km=1000", "f_hz": `{"_class": "int64", "_object": "60"}`}, 1 / (1 - 0.0012*math.Pi), ""},
	"impedance":        {tables{"line": "", "impedance": "from_bus=0 to_bus=1 rft_pu=0.9 xft_pu=0 rtf_pu=0.9 xtf_pu=0 sn_mva=10"}, 0.9, ""},
	"closed switch":    {tables{"line": "", "switch": `bus=0 element=1 et="b" closed=true in_ka=1`}, 1, "rating is not checked"},
	"switch with ohms": {tables{"line": "", "load": "", "shunt": "bus=1 p_mw=2 q_mvar=1", "switch": `bus=0 element=1 et="b" z_ohm=10`}, 1 / (1 + 0.1*math.Sqrt(5)), ""},
	"open bus switch":  {tables{"switch": `bus=0 element=1 et="b" closed=false`}, 0.9, ""},
	"open line":        {tables{"switch": `bus=1 element=0 et="l" closed=false`}, 0, "1000.0 kW is left out"},
	"open transformer": {tables{"trafo": stepDown, "switch": `bus=0 element=0 et="t" closed=false`}, 0.9, ""},
	"line out":         {tables{"line": cable + "in_service=false", "switch": `bus=1 element=0 et="l" closed=false`}, 0, "no source reaches"},
	"bus out":          {tables{"bus": "vn_kv=10; vn_kv=10 in_service=false", "trafo": stepDown, "gen": "bus=1 vm_pu=1 slack=true"}, 0, "no source reaches"},
	"transformers":     {tables{"line": "", "trafo": stepDown + "sn_mva=0.5 parallel=2 shift_degree=150"}, 0.9, ""},
	"rated voltages":   {tables{"line": "", "load": "", "trafo": stepDown + "vn_lv_kv=10.5"}, 1.05, ""},
	"high tap":         {tables{"line": "", "load": "", "trafo": twoUp + `tap_side="hv"`}, 0.8, ""},
	"low tap":          {tables{"line": "", "trafo": twoUp + `tap_side="lv" tap_changer_type="Ratio"`}, 1.25 * 0.9, ""},
	"crosswise tap":    {tables{"line": "", "load": "", "trafo": twoUp + `tap_side="lv" tap_step_degree=90`}, math.Sqrt(1.0625), ""},
	"untyped tap":      {tables{"line": "", "trafo": twoUp + `tap_side="lv" tap_changer_type=null`}, 0.9, "taps off neutral"},
	"no neutral":       {tables{"line": "", "trafo": twoUp + `tap_side="lv" tap_neutral=null`}, 0.9, "taps off neutral"},
	"no neutral, at 0": {tables{"line": "", "trafo": twoUp + `tap_side="lv" tap_neutral=null tap_pos=0`}, 0.9, ""},
	"ideal tap":        {tables{"load": "", "trafo": twoUp + `tap_side="lv" tap_phase_shifter=true tap_step_percent=0 tap_step_degree=10 shift_degree=20`}, 1, ""},
	"shift in a loop":  {tables{"load": "", "trafo": stepDown + "shift_degree=60"}, math.Cos(math.Pi / 6), ""},
	"shifts ignored":   {tables{"load": "", "trafo": stepDown + "shift_degree=60", "user_pf_options": `{"calculate_voltage_angles": false}`}, 1, ""},
	"T circuit":        {tables{"line": "", "load": "", "trafo": stepDown + "pfe_kw=1000 leakage_resistance_ratio_hv=1"}, 1 / 1.09, ""},
	"π circuit":        {tables{"line": "", "load": "", "trafo": stepDown + "pfe_kw=2000 leakage_resistance_ratio_hv=1", "user_pf_options": `{"trafo_model": "pi"}`}, 1 / 1.09, ""},
	"other options":    {tables{"user_pf_options": `{"distributed_slack": true}`}, 0.9, "distributed_slack"},
	"ZIP load":         {tables{"load": megawatt + "const_z_percent=50"}, 0.9, "voltage-dependent"},
	"placeholder":      {tables{"line": cable + "max_i_ka=99999"}, 0.9, "placeholders"},
	"controller":       {tables{"controller": "object={} in_service=true"}, 0.9, "controllers"},
	"GeoDataFrame":     {tables{"bus_geodata": `{"_class": "GeoDataFrame", "_object": "{}"}`}, 0.9, "GeoDataFrame"},
	"others out":       {tables{"svc": "bus=1 in_service=false", "asymmetric_load": "bus=1 in_service=false"}, 0.9, ""},
}

func TestNetElements(t *testing.T) {
	for name, want := range netCases {
		t.Run(name, func(t *testing.T) {
			s := solve(t, net(want.changes))
			near(t, "the voltage", s.Voltages[1], want.voltage, 1e-7)
			if s.wantNote(t, want.note); want.note == "" && s.Notes != nil {
				t.Errorf("got the notes %q", s.Notes)
			}
		})
	}
}

func TestLoadingIsByCurrent(t *testing.T) {
	s := solve(t, net(tables{"line": cable + `length_km=4 parallel=2 df=0.5 name="Mill"`}))
	near(t, "the line's loading", s.Loadings[0], 1/0.9/(math.Sqrt(3)*10*0.1), 1e-7)
	s.wantBranches(t, "line 0 (Mill)")
	s = solve(t, net(tables{"line": "", "trafo": stepDown + "vn_hv_kv=10 vn_lv_kv=11 df=0.8"}))
	near(t, "the transformer's loading", s.Loadings[0], 1/0.9/0.8, 1e-7)
	s.wantBranches(t, "transformer 0")
}

func TestPositionsAndLimits(t *testing.T) {
	for _, changes := range []tables{
		{"bus": `vn_kv=10 max_vm_pu=2; vn_kv=10 name=5 min_vm_pu=0.9 max_vm_pu=1.1 geo="{\"coordinates\":[7.5,48]}"`},
		{"bus": `vn_kv=10; vn_kv=10 name="5" min_vm_pu=0.9 max_vm_pu=1.1`, "bus_geodata": "x=null y=null; x=7.5 y=48"},
	} {
		buses := solve(t, net(changes)).Network.Buses
		if b := buses[1]; buses[0].Placed || buses[0].Highest != 0 || !b.Placed || b.X != 7.5 || b.Y != 48 || b.Label != "5" || b.Lowest != 0.9 || b.Highest != 1.1 {
			t.Errorf("got %+v", buses)
		}
	}
}

const threeWindings = `hv_bus=0 mv_bus=1 lv_bus=2 sn_hv_mva=4 sn_mv_mva=2 sn_lv_mva=1 vn_hv_kv=110 vn_mv_kv=20 vn_lv_kv=10 pfe_kw=0 i0_percent=0
	vk_hv_percent=18 vkr_hv_percent=18 vk_mv_percent=20 vkr_mv_percent=20 vk_lv_percent=16 vkr_lv_percent=16 shift_lv_degree=150 `

func threeWindingNet(transformer, load string) string {
	return net(tables{"bus": "vn_kv=110; vn_kv=20; vn_kv=10", "line": "", "trafo3w": threeWindings + transformer, "load": load})
}

// With one side loaded, the impedance is that measured between it and the high side.
func TestThreeWindings(t *testing.T) {
	s := solve(t, threeWindingNet("", megawatt))
	near(t, "the middle voltage", s.Voltages[1], 0.9, 1e-7)
	near(t, "the middle loading", s.Loadings[1], 1/0.9/2, 1e-7)
	if s.StarPoints != 1 || len(s.Voltages) != 4 {
		t.Errorf("%d of %d buses are star points", s.StarPoints, len(s.Voltages))
	}
	near(t, "the low voltage", solve(t, threeWindingNet("", megawatt+"bus=2")).Voltages[2], 0.8, 1e-7)
	s = solve(t, threeWindingNet(`tap_side="mv" tap_neutral=0 tap_pos=-2 tap_step_percent=5`, megawatt))
	near(t, "the tapped voltage", s.Voltages[1], 0.81, 1e-7)
	near(t, "the tapped loading", s.Loadings[1], 1/0.81/2, 1e-7)
}

func TestNetMistakesAreRefused(t *testing.T) {
	for want, changes := range map[string]tables{
		"table bus is empty":                      {"bus": ""},
		"table bus, index 1: vn_kv is 0":          {"bus": "vn_kv=10; vn_kv=0"},
		"table bus, index 4: the index is used":   {"bus": `{"columns": ["vn_kv"], "index": [4, 4], "data": [[1], [1]]}`},
		"a cell for each of the 1 columns":        {"bus": `{"columns": ["vn_kv"], "index": [4], "data": [[]]}`},
		"table load does not have columns":        {"load": `{"p_mw": {"0": 1}}`},
		"table load, index 0: bus is 9, which is": {"load": megawatt + "bus=9"},
		"p_mw is empty or NaN":                    {"load": megawatt + "p_mw=NaN"},
		"q_mvar is -1e999: it must be a finite":   {"load": megawatt + "q_mvar=-Infinity"},
		"there is no column p_mw":                 {"load": "bus=1 p_kw=1"},
		"it must be true or false":                {"load": megawatt + `in_service="no"`},
		"has no source":                           {"ext_grid": "bus=0 vm_pu=1 in_service=false"},
		"length_km is -1":                         {"line": cable + "length_km=-1"},
		"parallel is 0":                           {"line": cable + "parallel=0"},
		"table switch, index 0: there is no line": {"switch": `bus=1 element=3 et="l" closed=false`},
		"line 0 does not end at bus 2":            {"bus": "vn_kv=10; vn_kv=10; vn_kv=10", "switch": `bus=2 element=0 et="l" closed=false`},
		"it must be b, l, t or t3":                {"switch": `bus=1 element=0 et="x"`},
		"vn_lv_kv is 0":                           {"trafo": stepDown + "vn_lv_kv=0"},
		"at least vkr_percent":                    {"trafo": stepDown + "vk_percent=1"},
		"takes the ratio to 0":                    {"trafo": twoUp + `tap_side="hv" tap_pos=-7`},
		"clear tap_dependency_table":              {"trafo": stepDown + "tap_dependency_table=true"},
		"differs by direction":                    {"impedance": "from_bus=0 to_bus=1 rft_pu=1 xft_pu=0 rtf_pu=2 xtf_pu=0 sn_mva=1"},
		"xward elements are not modelled":         {"xward": "bus=1 in_service=true"},
		"dcline elements are not modelled":        {"dcline": "from_bus=0 in_service=true"},
		"unbalanced data, but the model is":       {"asymmetric_sgen": "bus=1 in_service=true"},
		"line 6: the JSON is broken":              {"load": "{]"},
	} {
		_, err := Read([]byte(net(changes)))
		inputtest.Refused(t, err, want)
	}
}

func FuzzPandapower(f *testing.F) {
	for _, c := range netCases {
		f.Add([]byte(net(c.changes)))
	}
	f.Add([]byte(threeWindingNet("", megawatt)))
	f.Fuzz(checkUsable)
}

package plugs

import (
	"slices"
	"testing"

	"chargesim.dev/chargesim/workers/internal/hardware"
)

var names = map[Kind][]string{
	{}: {"LP Inductive", "Level 2", "J3271", ""},
	{Plugs: hardware.Type1, Current: hardware.AC}:                       {"J1772", "Type 1 SAEJ1772 (IEC 62196)", "type_1", "IEC_62196_T1"},
	{Plugs: hardware.Type2, Current: hardware.AC}:                       {"type2_cable", "AC Typ 2 Fahrzeugkupplung", "Mennekes", "T2"},
	{Plugs: hardware.Type2, Current: hardware.AC, Socket: true}:         {"AC Typ 2 Steckdose", "Type 2 (Socket Only)"},
	{Plugs: hardware.Type3, Current: hardware.AC, Socket: true}:         {"type3c", "Type 3 Scame (IEC62196)"},
	{Plugs: hardware.CCS, Current: hardware.DC}:                         {"CCS", "DC Kupplung Combo", "tesla_supercharger_ccs"},
	{Plugs: hardware.CCS, Current: hardware.DC, Within: hardware.Type1}: {"J1772COMBO", "ccs1", "CCS (Type 1)"},
	{Plugs: hardware.CCS, Current: hardware.DC, Within: hardware.Type2}: {"Type 2 Combo (IEC62196) DC", "DC Fahrzeugkupplung Typ Combo 2 (CCS)"},
	{Plugs: hardware.CHAdeMO, Current: hardware.DC}:                     {"JEVS G105 (CHAdeMO) DC"},
	{Plugs: hardware.NACS}:                                              {"TESLA", "J3400", "nacs"},
	{Plugs: hardware.NACS, Current: hardware.DC}:                        {"tesla_suc", "Type 2 Tesla (IEC62196) DC"},
	{Plugs: hardware.GBT, Current: hardware.DC}:                         {"gb_t_dc", "gb_dc"},
	{Current: hardware.AC, Domestic: true}:                              {"AC Schuko", "3-pin Type G (BS1363)", "NEMA520", "E/F", "typee", "cee_blue"},
	{Current: hardware.DC}:                                              {"DC"},
}

func TestNamesAreRecognised(t *testing.T) {
	for want, all := range names {
		for _, name := range all {
			if got := Named(name); got != want {
				t.Errorf("%q gives %+v, want %+v", name, got, want)
			}
		}
	}
}

func TestListsAreSplit(t *testing.T) {
	for list, want := range map[string][]string{
		"Type 2, CCS / CHAdeMO":    {"Type 2", "CCS", "CHAdeMO"},
		"GB/T AC+E/F":              {"GBT AC", "EF"},
		"CHADEMO J1772 J1772COMBO": {"CHADEMO", "J1772", "J1772COMBO"},
		"Type2 Combo":              {"Type2 Combo"},
		"n/a":                      nil,
	} {
		if got := Split(list); !slices.Equal(got, want) {
			t.Errorf("%q gives %q", list, got)
		}
	}
}

func FuzzSplit(f *testing.F) {
	for _, all := range names {
		f.Add(all[0] + ", CCS")
	}
	f.Fuzz(func(t *testing.T, list string) {
		for _, name := range Split(list) {
			if kind := Named(name); name == "" || kind.Current > hardware.DC || kind.Domestic && kind.Plugs != 0 {
				t.Fatalf("%q gives %+v", name, kind)
			}
		}
	})
}

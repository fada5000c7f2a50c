package feederfile

import (
	"math"
	"testing"

	"chargesim.dev/chargesim/workers/input/inputtest"
	"chargesim.dev/chargesim/workers/internal/powerflow"
)

// twoBusCase draws 1 MW through 0.09 per unit of 1 MVA, which leaves 0.9 of the voltage. It ends on line 10.
const twoBusCase = `function mpc = two
mpc.version = '2';
mpc.baseMVA = 10;
mpc.bus = [
	1 3 0 0 0 0 1 1 0 11 1 1.1 0.9
	7 1 1 0 0 0 1 1 0 11 1 1.05 0.95
];
mpc.gen = [1 0 0 Inf -Inf 1 10 1];
mpc.branch = [1 7 0.9 0 0 0 0 0 0 0 1];
define_constants;
`

func TestCaseElements(t *testing.T) {
	const unloaded = "mpc.bus(2, PD) = 0;"
	for change, want := range map[string]float64{
		"":                                 0.9,
		unloaded + "mpc.gen(1, VG) = 1.04": 1.04,
		unloaded + "mpc.branch(1, [TAP SHIFT]) = [1.25 30]":                        0.8,
		unloaded + "mpc.bus(2, GS) = 1":                                            1 / 1.09,
		unloaded + "mpc.bus(2, BS) = 1; mpc.branch(1, [BR_R BR_X]) = [0 1]":        1 / 0.9,
		unloaded + "mpc.branch(1, [BR_R BR_X BR_B]) = [0 1 0.2]":                   1 / 0.9,
		"mpc.gen = [mpc.gen; 7 1 0 0 0 1.02 10 1]":                                 1,
		"mpc.gen = [mpc.gen; 7 1 0 0 0 1.02 10 0]; mpc.bus(2, BUS_TYPE) = PV":      0.9,
		"mpc.gen = [mpc.gen; 7 1 0 0 0 1.02 10 1]; mpc.bus(2, BUS_TYPE) = REF":     1.02,
		"mpc.branch = [mpc.branch; 1 7 NaN 0 0 0 0 0 0 0 0]; mpc.dcline = [1 7 0]": 0.9,
	} {
		near(t, "the voltage after "+change, solve(t, twoBusCase+change).Voltages[1], want, 1e-7)
	}
}

func TestCaseAssumptionsAreNoted(t *testing.T) {
	for change, want := range map[string]struct {
		voltage float64
		note    string
	}{
		"mpc.gen = [mpc.gen; 7 0 0 0 0 1.02 10 1]; mpc.bus(2, 2) = PV; mpc.branch(1, BR_X) = 2": {1.02, "limits are not enforced"},

		"mpc.bus(2, BUS_TYPE) = NONE":  {0, "load of 1000.0 kW is left out"},
		"mpc.branch(1, BR_STATUS) = 0": {0, "no source reaches"},
		"mpc.bus(2, BUS_TYPE) = REF":   {0.9, "no generator in service"},
		"mpc.gen = []":                 {0.9, "held at their Vm"},
		"mpc.branch(1, BR_R) = 1e-11":  {1, "taken as switches"},
		"mpc.branch(1, RATE_A) = 9900": {0.9, "placeholders"},
		"mpc.bus_name = {'a'}":         {0.9, "1 names for 2 buses"},
		"mpc.genfuel = {'a'; 'b'}":     {0.9, "2 names for 1 generators"},
		"% Pd is in single-phase MW":   {0.9, "per phase"},
	} {
		s := solve(t, twoBusCase+change)
		near(t, "the voltage after "+change, s.Voltages[1], want.voltage, 1e-7)
		s.wantNote(t, want.note)
	}
}

func TestCaseNamesLimitsAndRatings(t *testing.T) {
	s := solve(t, twoBusCase+"mpc.bus_name = {'Grid'; 'Mill   Lane '}; mpc.branch(1, RATE_A) = 2;")
	want := powerflow.Bus{Name: "7", Label: "Mill Lane", Load: phasor{Re: 1}, Lowest: 0.95, Highest: 1.05}
	if got := s.Network.Buses[1]; got != want {
		t.Errorf("got %+v", got)
	}
	near(t, "the loading", s.Loadings[0], 1/0.9/2, 1e-7)
	solve(t, twoBusCase+"b = mpc.branch; mpc.branch = [b; b; b]; mpc.branch(3, TAP) = 1").wantBranches(t, "line 1-7", "line 1-7 #2", "transformer 1-7")
	solve(t, twoBusCase+"mpc.bus(1, BASE_KV) = 33").wantBranches(t, "transformer 1-7")
}

// A shift that delays one of two equal paths by θ leaves cos(θ/2) where they meet, unless the other's source lags as much.
func TestCaseShiftIsADelay(t *testing.T) {
	const paths = twoBusCase + `mpc.bus(2, PD) = 0; mpc.bus = [mpc.bus; 2 3 0 0 0 0 1 1 0 11 1 1.1 0.9];
		mpc.gen = [mpc.gen; 2 0 0 0 0 1 10 1]; mpc.branch = [mpc.branch; 2 7 0.9 0 0 0 0 0 1 30 1];`
	near(t, "the voltage", solve(t, paths).Voltages[1], math.Cos(math.Pi/12), 1e-7)
	near(t, "the voltage in phase", solve(t, paths+"mpc.bus(1, VA) = -30").Voltages[1], 1, 1e-7)
}

var caseRefusals = map[string]string{
	"mpc = ext2int(mpc);":                     `line 11: "ext2int" is neither`,
	"mpc.version = '1'":                       "line 11: only version 2",
	"mpc.baseMVA = 0":                         "line 11: mpc.baseMVA must be one number above 0",
	"mpc.bus = []":                            "mpc.bus is empty",
	"mpc.bus = [1 3 0 0]":                     "line 11: mpc.bus has 4 columns",
	"mpc.bus = (1:100001)'":                   "at most 100000",
	"mpc.bus(2, PD) = 0/0":                    "line 6: row 2 of mpc.bus: Pd is NaN",
	"mpc.bus(2, BUS_I) = 1":                   "line 6: row 2 of mpc.bus: bus 1 is also on line 5",
	"mpc.bus(2, BUS_I) = 1.5":                 "must be whole",
	"mpc.bus(2, BUS_TYPE) = 5":                "the type is 5",
	"mpc.bus(2, VMIN) = 1.2":                  "in that order",
	"mpc.gen(1, GEN_STATUS) = 0":              "has no source",
	"mpc.gen(1, VG) = 11":                     "must be per unit",
	"mpc.gen(1, GEN_BUS) = 2":                 "line 8: row 1 of mpc.gen: bus is 2, which is not in mpc.bus",
	"mpc.gen = [mpc.gen; 1 0 0 0 0 1.1 10 1]": "held at both 1 and 1.1",
	"mpc.branch(1, T_BUS) = 8":                "line 9: row 1 of mpc.branch: tbus is 8",
	"mpc.branch(1, T_BUS) = 1":                "both ends are at bus 1",
	"mpc.branch(1, BR_X) = Inf":               "x is +Inf",
	"mpc.branch(1, TAP) = -1":                 "the ratio is -1",
	"mpc.branch(1, SHIFT) = 1000":             "an angle of 1000°",
	"mpc.branch(1, RATE_A) = -1":              "rateA is -1",
	"mpc.branch(1, [BR_R TAP]) = [0 1.1]":     "a transformer needs an impedance",
	"mpc.dcline = [1 7 1]":                    "line 11: row 1 of mpc.dcline: DC lines are not modelled",
	"mpc.load3p = [1 7 1]":                    "line 11: mpc.load3p has three-phase data, but the model is balanced",
}

func TestCaseMistakesAreRefused(t *testing.T) {
	for change, want := range caseRefusals {
		_, err := Read([]byte(twoBusCase + change))
		inputtest.Refused(t, err, want)
	}
	_, err := Read([]byte("mpc.baseMVA = 1;"))
	inputtest.Refused(t, err, "does not set mpc.bus")
}

func FuzzMATPOWER(f *testing.F) {
	f.Add([]byte(twoBusCase))
	for change := range caseRefusals {
		f.Add([]byte(twoBusCase + change))
	}
	f.Fuzz(checkUsable)
}

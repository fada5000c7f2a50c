package feederfile

import (
	"math"
	"slices"
	"testing"

	"chargesim.dev/chargesim/workers/internal/powerflow"
)

func TestSolarGeneratorsAreToldFromOthers(t *testing.T) {
	const (
		sgen      = "bus=1 p_mw=0.25 q_mvar=0 "
		threeGens = twoBusCase + "mpc.gen = [mpc.gen; 7 0.25 0 0 0 1 10 1; 7 0.5 0 0 0 1 10 1];"
	)
	for file, want := range map[string][2]float64{
		net(tables{"sgen": sgen + `type="PV";` + sgen + `type="PV_MV";` + sgen + `type="WP"`}):                        {0.5, 0.25},
		net(tables{"sgen": sgen + `name="pv3";` + sgen + `name="Solarpark";` + sgen + `name="Photovoltaik"`}):         {0.75, 0},
		net(tables{"sgen": sgen + `profile="PV5";` + sgen + `name="PVC-works";` + sgen + `type="wye"`}):               {0.25, 0.5},
		net(tables{"sgen": sgen + `type="PV" scaling=2;` + sgen + `type="PV" scaling=1 in_service=false`}):            {0.5, 0},
		net(tables{"sgen": sgen + `type="PV" scaling=0;` + sgen + `type="PV" scaling=1 bus=0`, "storage": sgen}):      {0, 0},
		net(tables{"line": reactance, "gen": sgen + `vm_pu=1 type="photovoltaic";` + sgen + `vm_pu=1 name="PV-bus"`}): {0.25, 0.25},
		net(tables{"bus": "vn_kv=10; vn_kv=10; vn_kv=10", "sgen": sgen + `type="PV" bus=2`}):                          {0, 0},

		threeGens: {0, 0.75},
		threeGens + "mpc.genfuel = {'solar'; 'wind'; 'solar'}": {0.5, 0.25},
		threeGens + "mpc.gentype = {'ST'; 'PV'; 'WT'}":         {0.25, 0.5},
		threeGens + "mpc.gentype = {'PV'; 'PV'}":               {0, 0.75},
	} {
		s := solve(t, file)
		for i, got := range []Generators{s.Solar, s.OtherGenerators} {
			if got.Megawatts != want[i] || (got.First == "") != (want[i] == 0) {
				t.Errorf("got %+v and %+v, want %v, from\n%s", s.Solar, s.OtherGenerators, want, file)
			}
		}
	}
}

func TestOnlyTheActivePowerOfGeneratorsIsScaled(t *testing.T) {
	bus := solve(t, net(tables{"sgen": "bus=1 p_mw=0.5 q_mvar=0.25", "storage": "bus=1 p_mw=0.125 q_mvar=0"})).Network.Buses[1]
	if bus.Scalable != 0.5 || bus.Generation != (phasor{Re: 0.375, Im: 0.25}) {
		t.Errorf("got %+v", bus)
	}
}

func TestACasesOwnSolutionIsKept(t *testing.T) {
	for change, want := range map[string][]powerflow.Polar{
		"":                                 nil,
		"mpc.bus(2, [VM VA]) = [0.9 -90]":  {{Size: 1}, {Size: 0.9, Angle: -math.Pi / 2}},
		"mpc.bus(2, [VM VA]) = [11 -90]":   nil,
		"mpc.bus(2, [VM VA]) = [0.9 -Inf]": nil,
	} {
		if got := solve(t, twoBusCase+change).Network.Saved; !slices.Equal(got, want) {
			t.Errorf("after %q it is %v", change, got)
		}
	}
}

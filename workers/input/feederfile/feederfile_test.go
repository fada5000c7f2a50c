package feederfile

import (
	"bytes"
	"compress/gzip"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"chargesim.dev/chargesim/workers/input/inputtest"
	"chargesim.dev/chargesim/workers/input/text"
	"chargesim.dev/chargesim/workers/internal/powerflow"
)

type solved struct {
	*File
	powerflow.State
}

func solve(t *testing.T, file string) (s solved) {
	t.Helper()
	var err error
	s.File, err = Read([]byte(file))
	inputtest.Must(t, err)
	circuit, err := powerflow.Compile(s.Network)
	inputtest.Must(t, err)
	solver := circuit.NewSolver()
	if !solver.SolveAt(powerflow.AsSaved, nil) {
		t.Fatal("there is no solution")
	}
	solver.Read(&s.State)
	return s
}

func near(t *testing.T, what string, got, want, within float64) {
	t.Helper()
	if !(math.Abs(got-want) <= within) {
		t.Errorf("%s is %.9g, want %.9g", what, got, want)
	}
}

func (s solved) wantNote(t *testing.T, words string) {
	t.Helper()
	if !strings.Contains(strings.Join(s.Notes, "\n"), words) {
		t.Errorf("the notes %q lack %q", s.Notes, words)
	}
}

func (s solved) wantBranches(t *testing.T, want ...string) {
	t.Helper()
	var names []string
	for _, branch := range s.Network.Branches {
		names = append(names, branch.Name)
	}
	if !slices.Equal(names, want) {
		t.Errorf("the branches are %q, want %q", names, want)
	}
}

func (s solved) highestPercent(transformer bool) (highest float64) {
	for i, branch := range s.Network.Branches {
		if branch.Transformer == transformer {
			highest = max(highest, 100*s.Loadings[i])
		}
	}
	return highest
}

// The figures are those of an independent Newton-Raphson solver, which gave no loadings for case533mt_hi.
func TestRealFeeders(t *testing.T) {
	for name, want := range map[string]struct {
		buses                  int
		lossesKW, lowest       float64
		weakest                string
		line, transformer      float64
		storedVoltages, remark bool
	}{
		"case33bw.m":               {buses: 33, lossesKW: 202.677, lowest: 0.91309, weakest: "18"},
		"case141.m":                {buses: 141, lossesKW: 632.696, lowest: 0.92786, weakest: "87"},
		"case118zh.m":              {buses: 118, lossesKW: 1298.092, lowest: 0.8688, weakest: "77"},
		"case18.m":                 {buses: 18, lossesKW: 260.188, lowest: 1.02677, weakest: "8"},
		"case533mt_hi.m":           {buses: 533, lossesKW: 175.124, lowest: 0.95875, weakest: "295", remark: true},
		"case16ci.m":               {buses: 16, lossesKW: 312.777, lowest: 0.98113, weakest: "12"},
		"case33bw_pandapower.json": {buses: 33, lossesKW: 202.677, lowest: 0.91309, weakest: "17", remark: true},
		"mv_oberrhein.json":        {179, 876.018 + 141.679, 0.97562, "190", 57.8, 85.5, true, false},
		"cigre_mv.json":            {15, 100.457 + 63.895, 0.94692, "11", 61.33, 93.81, true, false},
	} {
		t.Run(name, func(t *testing.T) {
			data := inputtest.File(t, "feeders/"+name)
			s := solve(t, string(data))
			near(t, "the loss in kW", s.Losses*1000, want.lossesKW, 0.002)
			near(t, "the lowest voltage", s.Voltages[s.Weakest()], want.lowest, 1e-5)
			if weakest := s.Network.Buses[s.Weakest()].Name; weakest != want.weakest || len(s.Voltages) != want.buses || (s.Notes != nil) != want.remark {
				t.Errorf("the weakest of %d buses is %s, with the notes %q", len(s.Voltages), weakest, s.Notes)
			}
			if s.Format == formatPandapower {
				near(t, "the highest line loading", s.highestPercent(false), want.line, 0.05)
				near(t, "the highest transformer loading", s.highestPercent(true), want.transformer, 0.05)
			}
			if want.storedVoltages {
				s.wantStoredVoltages(t, data)
			}
		})
	}
}

func (s solved) wantStoredVoltages(t *testing.T, data []byte) {
	entries, err := openNet(data)
	inputtest.Must(t, err)
	n, compared := &netReader{builder: &builder{}, entries: entries}, 0
	n.each("res_bus", func(r row) {
		bus := slices.IndexFunc(s.Network.Buses, func(bus powerflow.Bus) bool { return "bus "+bus.Name == r.name("bus") })
		near(t, r.name("bus"), s.Voltages[bus], r.number("vm_pu"), 1e-7)
		compared++
	})
	if n.err != nil || compared != len(s.Voltages) {
		t.Errorf("%d voltages were compared: %v", compared, n.err)
	}
}

func TestEncodingsAndCompressionChangeNothing(t *testing.T) {
	for _, file := range []string{twoBusCase + "mpc.bus_name = {'Süd'; 'Nord'};\n", net(nil)} {
		want, forms := solve(t, file), inputtest.Reencoded(t, file)
		for name, data := range forms {
			if plain, _ := text.Decompress(data, 1<<20); !Recognise(plain) {
				t.Errorf("%s is not recognised", name)
			}
		}
		var packed bytes.Buffer
		writer := gzip.NewWriter(&packed)
		_, _ = writer.Write([]byte(file))
		inputtest.Must(t, writer.Close())
		forms["gzip"] = packed.Bytes()
		for name, data := range forms {
			if got := solve(t, string(data)); !reflect.DeepEqual(got, want) {
				t.Errorf("%s gives %+v", name, got.Network)
			}
		}
	}
}

func TestOtherFormatsAreRefused(t *testing.T) {
	for file, want := range map[string]string{
		"Clear\nNew Circuit.town basekv=11\n":     "three-phase feeder for OpenDSS, but the model is balanced",
		"module powerflow {\n solver_method NR;}": "three-phase feeder for GridLAB-D",
		"lon,lat\n1,2\n":                          "not a feeder",
		"":                                        "not a feeder",
	} {
		_, err := Read([]byte(file))
		if inputtest.Refused(t, err, want); Recognise([]byte(file)) == (want == "not a feeder") {
			t.Errorf("%q is recognised wrongly", file)
		}
	}
}

// checkUsable requires that whatever is read can be solved or found to have no solution.
func checkUsable(t *testing.T, data []byte) {
	file, err := Read(data)
	if err != nil {
		return
	}
	circuit, err := powerflow.Compile(file.Network)
	inputtest.Must(t, err)
	var state powerflow.State
	if solver := circuit.NewSolver(); solver.SolveAt(powerflow.AsSaved, nil) {
		solver.Read(&state)
	}
	for _, number := range slices.Concat(state.Voltages, state.Loadings, []float64{state.Losses}) {
		if math.IsNaN(number) || math.IsInf(number, 0) {
			t.Fatalf("the solution is %+v", state)
		}
	}
}

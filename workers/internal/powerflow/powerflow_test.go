package powerflow

import (
	"cmp"
	"fmt"
	"math"
	"math/cmplx"
	"math/rand/v2"
	"slices"
	"testing"
)

func radial(random *rand.Rand, buses int) *Network {
	n := &Network{Buses: []Bus{{Name: "0", Role: Source, Voltage: 1.02}}}
	for i := 1; i < buses; i++ {
		size := 4 / float64(buses)
		n.Buses = append(n.Buses, Bus{Name: fmt.Sprint(i), Load: Phasor{size * random.Float64(), 0.3 * size * random.Float64()}})
		n.Branches = append(n.Branches, Branch{
			From: max(i-1-random.IntN(8), 0), To: i, Impedance: Phasor{0.2 + random.Float64(), 0.2 + random.Float64()}.Scaled(0.3 / float64(buses)), RatedFrom: 4, RatedTo: 4,
		})
	}
	return n
}

// varied has loops, taps, shunts, generators, a second source, open ends and an island.
func varied(random *rand.Rand) *Network {
	n := radial(random, 5+random.IntN(60))
	anyBus := func() int { return 1 + random.IntN(len(n.Buses)-1) }
	for range random.IntN(4) {
		n.Branches = append(n.Branches, Branch{From: anyBus(), To: anyBus(), Impedance: Phasor{0.02, 0.02}, AtTo: Phasor{0, 0.01}, OpenTo: random.IntN(3) == 0})
		b := &n.Branches[random.IntN(len(n.Branches))]
		b.Ratio, b.Shift, b.AtFrom = 0.99+0.02*random.Float64(), 0.01*random.Float64(), Phasor{0.001, 0.01}
		n.Buses[anyBus()].Shunt = Phasor{0.01, 0.1}
		generator := &n.Buses[anyBus()]
		generator.Scalable, generator.Generation = 0.5, Phasor{0.55, 0.1}
	}
	for _, role := range []Role{Source, Regulated} {
		if bus := &n.Buses[anyBus()]; random.IntN(3) == 0 {
			bus.Role, bus.Voltage = role, 1.01
		}
	}
	n.Buses = append(n.Buses, Bus{Load: Phasor{1, 0}})
	return n
}

func compiled(tb testing.TB, n *Network) *Solver {
	c, err := Compile(n)
	if err != nil {
		tb.Fatal(err)
	}
	return c.NewSolver()
}

func (a Phasor) native() complex128 { return complex(a.Re, a.Im) }

// The flows are worked out anew from the network's own data, in Go's complex numbers.
func TestPowerBalancesAtEveryBus(t *testing.T) {
	for seed := range uint64(300) {
		n := varied(rand.New(rand.NewPCG(seed, 1)))
		s, island := compiled(t, n), len(n.Buses)-1
		if !s.SolveAt(Scales{0.9, 0.8}, nil) || s.Supplied(island) {
			t.Fatalf("seed %d has no solution, or a supplied island", seed)
		}
		voltage := func(bus int) complex128 { return s.voltages[s.nodeOf[bus]].native() }
		leaving, losses := make([]complex128, island), 0.0
		for _, b := range n.Branches {
			ratio := cmplx.Rect(cmp.Or(b.Ratio, 1), b.Shift)
			from, to, z := voltage(b.From)/ratio, voltage(b.To), b.Impedance.native()
			if b.OpenTo {
				to = from / (1 + z*b.AtTo.native())
			}
			in, out := from*cmplx.Conj((from-to)/z+from*b.AtFrom.native()), to*cmplx.Conj((to-from)/z+to*b.AtTo.native())
			leaving[b.From] += in
			leaving[b.To] += out
			losses += real(in + out)
		}
		for i, bus := range n.Buses[:island] {
			v := voltage(i)
			miss := leaving[i] + v*cmplx.Conj(v*bus.Shunt.native()) + 0.9*bus.Load.native() + complex(0.2*bus.Scalable, 0) - bus.Generation.native()
			switch bus.Role {
			case Source:
				miss = v - complex(bus.Voltage, 0)
			case Regulated:
				miss = complex(real(miss), cmplx.Abs(v)-bus.Voltage)
			}
			if !(cmplx.Abs(miss) < 1e-6) {
				t.Fatalf("seed %d: bus %d is off by %v", seed, i, miss)
			}
		}
		var state State
		if s.Read(&state); math.Abs(state.Losses-losses) > 1e-9 || state.Voltages[island] != 0 {
			t.Fatalf("seed %d: the losses are %v, want %v", seed, state.Losses, losses)
		}
	}
}

// A resistance r carries at most 1 ÷ 4r, at half the voltage. Below that, v = (1 + √(1 − 4rp)) ÷ 2.
func TestThereIsASolutionUpToCollapseAndNoneBeyond(t *testing.T) {
	s := compiled(t, &Network{
		Buses:    []Bus{{Role: Source, Voltage: 1}, {}, {Load: Phasor{1, 0}}},
		Branches: []Branch{{From: 0, To: 1, Impedance: Phasor{0.1, 0}}, {From: 1, To: 2}},
	})
	var state State
	for _, load := range []float64{2.4999, 1, 2.5001, 2.49, 100, 0} {
		if solved := s.Solve(load, nil); solved != (load < 2.5) {
			t.Fatalf("a load of %v is solved: %v", load, solved)
		} else if !solved {
			continue
		}
		if s.Read(&state); math.Abs(state.Voltages[2]-(1+math.Sqrt(1-0.4*load))/2) > 1e-6 {
			t.Errorf("a load of %v leaves %v", load, state.Voltages)
		}
	}
}

func usual(n *Network) *Limits {
	return &Limits{slices.Repeat([]float64{0.9}, len(n.Buses)), slices.Repeat([]float64{1.1}, len(n.Buses)), slices.Repeat([]float64{1}, len(n.Branches))}
}

func TestAnyUseOfTheSharedHeadroomKeepsWithinLimits(t *testing.T) {
	for seed := range uint64(50) {
		random := rand.New(rand.NewPCG(seed, 2))
		n := radial(random, 10+random.IntN(50))
		s, limits, claims := compiled(t, n), usual(n), make([]Claim, len(n.Buses))
		for range 10 {
			claims[1+random.IntN(len(claims)-1)] = Claim{random.Float64(), random.Float64()}
		}
		shares := s.NewProbeAt(limits, Scales{Load: 0.3}, make([]float64, len(claims))).ShareOut(claims)
		strain := func(used func() float64) float64 {
			loads := make([]float64, len(claims))
			for bus, claim := range claims {
				loads[bus] = used() * (claim.Open*shares[bus] + claim.Capped*min(shares[bus], 1))
			}
			var state State
			if !s.SolveAt(Scales{Load: 0.3}, loads) {
				t.Fatalf("seed %d has no solution", seed)
			}
			s.Read(&state)
			return limits.Worst(&state).Excess
		}
		if all, some := strain(func() float64 { return 1 }), strain(random.Float64); all > 0 || some > 0 || all < -0.03 {
			t.Errorf("seed %d: the excess is %v with all of the shares, and %v with some", seed, all, some)
		}
	}
}

func TestAWeakBranchDoesNotHoldBackTheOthers(t *testing.T) {
	short := Phasor{0.0001, 0.0001}
	n := &Network{Buses: []Bus{{Role: Source, Voltage: 1}, {}, {}, {}}, Branches: []Branch{
		{From: 0, To: 1, Impedance: short, RatedFrom: 2, RatedTo: 2}, {From: 1, To: 2, Impedance: short, RatedFrom: 0.1, RatedTo: 0.1}, {From: 1, To: 3, Impedance: short},
	}}
	shares := compiled(t, n).NewProbe(usual(n), 1, make([]float64, 4)).ShareOut([]Claim{2: {Open: 1}, 3: {Open: 1}})
	if math.Abs(shares[2]-0.099) > 0.002 || math.Abs(shares[3]-1.9) > 0.003 {
		t.Errorf("the shares are %v", shares)
	}
}

// Each step has other loads at every bus, and is solved, read and held to its limits.
func BenchmarkRadialFeederOf1000Buses(b *testing.B) {
	random := rand.New(rand.NewPCG(1, 1))
	n := radial(random, 1000)
	s, limits := compiled(b, n), usual(n)
	var loads [96][1000]float64
	for step := range loads {
		for bus := range loads[step] {
			loads[step][bus] = 0.001 * random.Float64()
		}
	}
	var state State
	for step := 0; b.Loop(); step++ {
		if !s.SolveAt(Scales{Load: 0.65 + 0.35*math.Sin(2*math.Pi*float64(step)/96)}, loads[step%96][:]) {
			b.Fatal("no solution")
		}
		s.Read(&state)
		limits.Worst(&state)
	}
	b.ReportMetric(float64(b.N)/b.Elapsed().Seconds(), "steps/s")
	b.ReportMetric(state.Voltages[state.Weakest()], "pu")
}

// Each search begins at a load that has no solution.
func BenchmarkHeadroomAmong1000Buses(b *testing.B) {
	n := radial(rand.New(rand.NewPCG(1, 1)), 1000)
	probe := compiled(b, n).NewProbeAt(usual(n), Scales{Load: 0.5}, make([]float64, 1000))
	for search := 0; b.Loop(); search++ {
		probe.Headroom(1+search*37%999, 1000)
	}
}

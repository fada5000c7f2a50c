package powerflow

import (
	"cmp"
	"math"
	"math/cmplx"
	"math/rand/v2"
	"slices"
	"testing"
)

func phasorOf(z complex128) Phasor { return Phasor{real(z), imag(z)} }

func (s *Solver) voltageAt(bus int) complex128 { return s.voltages[s.nodeOf[bus]].native() }

// bothSolutions returns the voltages of a load behind an impedance, from a source of 1. With w = z·s̄, they are
// |v|² + w̄, where |v|⁴ − (1 − 2 Re w)|v|² + |w|² = 0.
func bothSolutions(impedance, load complex128) (upper, lower complex128) {
	w := impedance * cmplx.Conj(load)
	middle := 0.5 - real(w)
	apart := math.Sqrt(middle*middle - real(w*cmplx.Conj(w)))
	return complex(middle+apart, 0) + cmplx.Conj(w), complex(middle-apart, 0) + cmplx.Conj(w)
}

// mostLoad returns the factor on a load at which its two solutions meet.
func mostLoad(impedance, load complex128) float64 {
	w := impedance * cmplx.Conj(load)
	return 0.5 / (real(w) + cmplx.Abs(w))
}

// laterals has two equal loads, each on its own line from the source. A generator on a third line rules out substitution
// if it regulates, and bears on neither load.
func laterals(impedance, load complex128, generator Role) *Network {
	return &Network{
		Buses: []Bus{{Role: Source, Voltage: 1}, {Load: phasorOf(load)}, {Load: phasorOf(load)}, {Role: generator, Voltage: 1}},
		Branches: []Branch{
			{From: 0, To: 1, Impedance: phasorOf(impedance)}, {From: 0, To: 2, Impedance: phasorOf(impedance)}, {From: 0, To: 3, Impedance: Phasor{0, 0.1}},
		},
	}
}

func TestALoadGetsTheUpperOfItsTwoSolutions(t *testing.T) {
	for seed := range uint64(200) {
		random := rand.New(rand.NewPCG(seed, 3))
		impedance, load := cmplx.Rect(0.1, random.Float64()*math.Pi/2), cmplx.Rect(1, 2*math.Pi*random.Float64())
		most := mostLoad(impedance, load)
		if most > 50 { // The voltage would rise to several times the source's.
			continue
		}
		s := compiled(t, laterals(impedance, load, []Role{Plain, Regulated}[seed%2]))
		for _, share := range []float64{0.9999, 0.1, 1.0001, 0.9, 30, 0.5} {
			solved := s.SolveAt(Scales{Load: share * most}, nil)
			if upper, _ := bothSolutions(impedance, load*complex(share*most, 0)); solved != (share < 1) || solved && cmplx.Abs(s.voltageAt(1)-upper) > 1e-6 {
				t.Errorf("seed %d, at %v of the most: solved is %v with %v, want %v", seed, share, solved, s.voltageAt(1), upper)
			}
		}
	}
}

// Two collapsed laterals leave the sign of the whole determinant as it was.
func TestACollapsedSolutionIsNeverTheAnswer(t *testing.T) {
	const impedance, load = 0.03 + 0.1i, 2.5 + 0.5i
	upper, lower := bothSolutions(impedance, load)
	for _, collapsed := range [][]complex128{{1, lower, upper, 1}, {1, lower, lower, 1}} {
		for _, role := range []Role{Plain, Regulated} {
			n := laterals(impedance, load, role)
			for _, v := range collapsed {
				n.Saved = append(n.Saved, Polar{cmplx.Abs(v), cmplx.Phase(v)})
			}
			s := compiled(t, n)
			if !s.SolveAt(AsSaved, nil) || len(s.starts) != 1 {
				t.Fatalf("there is no solution, or %v is a start", collapsed)
			}
			misplace := func() {
				for bus := 1; bus <= 2; bus++ {
					s.voltages[s.nodeOf[bus]] = phasorOf(collapsed[bus] * 1.001)
				}
			}
			misplace()
			copy(s.reached.voltages, s.noLoad)
			copy(s.reached.signs, s.starts[0].signs)
			if !s.newton(s.starts[0], 1) || cmplx.Abs(s.voltageAt(1)-lower) > 1e-9 || s.keepsToBranch() {
				t.Errorf("Newton's method does not find %v, or it is accepted", collapsed)
			}
			if misplace(); !s.SolveAt(AsSaved, nil) || cmplx.Abs(s.voltageAt(1)-upper)+cmplx.Abs(s.voltageAt(2)-upper) > 1e-6 {
				t.Errorf("after %v, the voltages are %v", collapsed, s.voltages)
			}
		}
	}
}

func TestHeadroomWithoutLimitsEndsAtCollapse(t *testing.T) {
	const impedance = 0.03 + 0.1i
	for _, role := range []Role{Plain, Regulated} {
		n := laterals(impedance, 1, role)
		limits := usual(n)
		clear(limits.Lowest)
		room, stop := compiled(t, n).NewProbeAt(limits, AsSaved, make([]float64, 4)).Headroom(1, 1000)
		if want := mostLoad(impedance, 1) - 1; room > want || room < want-0.001 || stop != Collapsed {
			t.Errorf("the headroom is %v until %+v, want %v", room, stop, want)
		}
	}
}

// balance gives the buses the powers for which some voltages are a solution. It works in Go's own complex numbers.
func balance(n *Network, voltages []complex128) {
	leaving := make([]complex128, len(voltages))
	for _, b := range n.Branches {
		from, to, z := voltages[b.From]/cmplx.Rect(cmp.Or(b.Ratio, 1), b.Shift), voltages[b.To], b.Impedance.native()
		leaving[b.From] += from * cmplx.Conj((from-to)/z+from*b.AtFrom.native())
		leaving[b.To] += to * cmplx.Conj((to-from)/z+to*b.AtTo.native())
	}
	for i, v := range voltages {
		if bus := &n.Buses[i]; bus.Role == Plain {
			bus.Load = phasorOf(-leaving[i])
		} else {
			bus.Generation.Re, bus.Voltage, bus.Angle = real(leaving[i]), cmplx.Abs(v), cmplx.Phase(v)
		}
	}
}

func (s *Solver) finds(voltages []complex128) bool {
	solved := s.SolveAt(AsSaved, nil)
	for bus, want := range voltages {
		solved = solved && cmplx.Abs(s.voltageAt(bus)-want) < 1e-6
	}
	return solved
}

// transmission returns a square mesh of long lines with their charging, and voltages that solve it. The source is at a
// corner. Every third bus has a generator behind a transformer with a tap and a phase shift.
func transmission(random *rand.Rand, side int) (n *Network, voltages []complex128) {
	n = &Network{Buses: make([]Bus, side*side)}
	n.Buses[0].Role = Source
	between := func(least, most float64) float64 { return least + (most-least)*random.Float64() }
	east, north := between(-0.2, 0.2), between(-0.2, 0.2)
	for i := range side * side {
		voltages = append(voltages, cmplx.Rect(between(0.98, 1.04), 0.5+east*float64(i%side)+north*float64(i/side)+between(-0.05, 0.05)))
		for _, other := range []int{i - 1, i - side} {
			if other >= 0 && (other == i-side || i%side > 0) {
				x := between(0.0003, 0.001)
				n.Branches = append(n.Branches, Branch{From: other, To: i, Impedance: Phasor{x * between(0.05, 0.3), x}, AtFrom: Phasor{0, 20000 * x}, AtTo: Phasor{0, 20000 * x}})
			}
		}
	}
	for i := 1; i < side*side; i += 3 {
		b := Branch{From: i, To: len(n.Buses), Impedance: Phasor{0, 0.0004}, Ratio: between(0.95, 1.05), Shift: math.Pi / 6 * float64(random.IntN(12))}
		n.Buses, n.Branches = append(n.Buses, Bus{Role: Regulated}), append(n.Branches, b)
		voltages = append(voltages, voltages[i]*cmplx.Rect(1/b.Ratio, between(0, 0.15)-b.Shift))
	}
	balance(n, voltages)
	return n, voltages
}

func TestAMeshedGridThatResonatesWithoutItsGenerators(t *testing.T) {
	for seed := range uint64(40) {
		n, voltages := transmission(rand.New(rand.NewPCG(seed, 4)), 6+int(seed%7))
		if !compiled(t, n).finds(voltages) {
			t.Errorf("seed %d has no solution, or another", seed)
		}
		for i := range n.Buses[1:] {
			n.Buses[1+i].Role = Plain
		}
		if passive := compiled(t, n); !slices.ContainsFunc(passive.noLoad, func(v Phasor) bool { return math.Abs(v.Size()-1) > 0.5 }) {
			t.Errorf("seed %d is too easy: it has fair voltages with no load and no generator", seed)
		}
	}
}

// The generator at bus 1 takes in power through a cable, at an angle at which the cable alone would have collapsed. The
// transformer's reactance makes the two together sound up to 73°, so the pivots of buses 1 and 2 trade their signs.
func TestPivotsThatTradeSignsAreNoCollapse(t *testing.T) {
	const cable, transformer = 0.03 + 0.001i, 0.1i
	n := &Network{
		Buses:    []Bus{{Role: Source}, {Role: Regulated}, {}},
		Branches: []Branch{{From: 0, To: 2, Impedance: phasorOf(transformer)}, {From: 2, To: 1, Impedance: phasorOf(cable)}},
	}
	end := cmplx.Rect(1, -1.1)
	voltages := []complex128{1, end, end + (1-end)*cable/(cable+transformer)}
	balance(n, voltages)
	if s := compiled(t, n); !s.finds(voltages) || s.jacobian.positive(0) == s.starts[0].signs[0] {
		t.Errorf("the voltages are %v, want %v, or no sign has changed", s.voltages, voltages)
	}
}

// The source's line carries at most 1 MW. Halfway from no load, it would have to take a quarter of the other's 24 MW of losses.
func TestTheSavedVoltagesServeWhereNoLoadIsTooFar(t *testing.T) {
	n := &Network{
		Buses:    []Bus{{Role: Source}, {Role: Regulated}, {Role: Regulated}},
		Branches: []Branch{{From: 0, To: 1, Impedance: Phasor{0, 1}}, {From: 1, To: 2, Impedance: Phasor{0.001, 0.003}}},
	}
	voltages := []complex128{1, cmplx.Rect(1, -0.1), cmplx.Rect(1, -0.6)}
	if balance(n, voltages); compiled(t, n).SolveAt(AsSaved, nil) {
		t.Fatal("the case is too easy: it is solved from no load")
	}
	if n.Saved = []Polar{{1, 0}, {1.01, -0.12}, {0.99, -0.61}}; !compiled(t, n).finds(voltages) {
		t.Error("it has no solution, or another")
	}
}

package mobilestorage

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/mat"

	"chargesim.dev/chargesim/api/limits"
	"chargesim.dev/chargesim/api/units"
)

func hourly(n int) units.Rate { return units.Rate(n) * units.PerHour }

func station(chargers, arrivals int) Station {
	return Station{Chargers: chargers, Arrivals: hourly(arrivals), Service: hourly(6)}
}

func TestWorkedValues(t *testing.T) {
	s := station(5, 30)
	stored, lifted, met := s.LeastUnits(90*units.Percent, 1000)
	if stored != 24 || !met {
		t.Errorf("90%% takes %d units, met %v; want 24", stored, met)
	}
	for _, c := range [][2]float64{{s.Availability(4, hourly(12)), 0.776406}, {s.Availability(0, 0), 0.715132}, {lifted, 0.902346}} {
		if !(math.Abs(c[0]-c[1]) < 5e-7) {
			t.Errorf("got %.7f, want %.6f", c[0], c[1])
		}
	}
}

// erlangFormula is the availability by Erlang's closed form, in logarithms.
func erlangFormula(chargers int, load float64) float64 {
	term := func(k int) float64 {
		logFactorial, _ := math.Lgamma(float64(k + 1))
		return float64(k)*math.Log(load) - logFactorial
	}
	var sum float64
	for k := range chargers + 1 {
		sum += math.Exp(term(k) - term(chargers))
	}
	return 1 - 1/sum
}

func TestWithoutStorageItIsErlangB(t *testing.T) {
	for _, chargers := range []int{0, 1, 5, 40, 100, 2000} {
		for _, arrivals := range []int{1, 30, 600, 12_000, 1_000_000} {
			s, want := station(chargers, arrivals), erlangFormula(chargers, float64(arrivals)/6)
			for name, got := range map[string]float64{
				"no units":            s.Availability(0, hourly(5)),
				"chain with no units": 1 - newChain(s, 0, hourly(5)).blocking(),
				"chain, no supply":    1 - newChain(s, 7, 0).blocking(),
			} {
				if chargers > 0 && !(math.Abs(got-want) < 1e-9) || chargers == 0 && got > 1e-9 {
					t.Errorf("%+v, %s: got %v, want %v", s, name, got, want)
				}
			}
		}
	}
}

// balance solves the balance equations (Equation 12) of the whole chain as one dense system.
func balance(t *testing.T, s Station, stored int, supply units.Rate) float64 {
	index := map[state]int{}
	for b := range stored + 1 {
		for a := range min(s.Chargers+b, s.plugs()) + 1 {
			index[state{a, b}] = len(index)
		}
	}
	n := len(index)
	system, right := mat.NewDense(n, n, nil), mat.NewVecDense(n, nil)
	for from, i := range index {
		for to, rate := range map[state]float64{
			{from.a + 1, from.b}:           s.Arrivals.Hourly(),
			{from.a, from.b + 1}:           supply.Hourly(),
			{from.a - 1, max(from.b-1, 0)}: float64(from.a) * s.Service.Hourly(),
		} {
			if j, ok := index[to]; ok {
				system.Set(j, i, rate)
				system.Set(i, i, system.At(i, i)-rate)
			}
		}
	}
	for i := range n {
		system.Set(0, i, 1)
	}
	right.SetVec(0, 1)
	var shares mat.VecDense
	if err := shares.SolveVec(system, right); err != nil {
		t.Fatal(err)
	}
	available := 1.0
	for b := range stored + 1 {
		available -= shares.AtVec(index[state{min(s.Chargers+b, s.plugs()), b}])
	}
	return available
}

func TestChainSolvesTheBalanceEquations(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for i := range 80 {
		s, stored := station(random.IntN(12), 1+random.IntN(90)), 1+random.IntN(18)
		switch i % 20 {
		case 0: // Few vehicles are too unlikely to be in the chain.
			s, stored = station(130, 800), 3
		case 1: // Many vehicles are.
			s, stored = station(1, 3), 30
		}
		if i%3 == 2 {
			s.Plugs = s.Chargers + 1 + random.IntN(6)
		}
		supply := hourly(1 + random.IntN(int(2*s.Arrivals/units.PerHour)))
		if got, want := s.Availability(stored, supply), balance(t, s, stored, supply); !(math.Abs(got-want) < 1e-10) {
			t.Errorf("%+v with %d units at %d: got %v, want %v", s, stored, supply, got, want)
		}
	}
}

func TestChainAgreesWithADirectSimulation(t *testing.T) {
	for _, c := range [][4]int{{5, 30, 4, 12}, {5, 30, 24, 24}, {0, 20, 10, 15}, {100, 900, 200, 200}, {20, 300, 150, 290}} {
		chargers, arrivals, stored, supply := c[0], c[1], c[2], c[3]
		random := rand.New(rand.NewPCG(3, 4))
		var a, b, came, served int
		for range 6_000_000 {
			switch event := random.IntN(arrivals + supply + 6*a); {
			case event < arrivals:
				if came++; a < chargers+b {
					a, served = a+1, served+1
				}
			case event < arrivals+supply:
				b = min(b+1, stored)
			default:
				a, b = a-1, max(b-1, 0)
			}
		}
		got, want := station(chargers, arrivals).Availability(stored, hourly(supply)), float64(served)/float64(came)
		if !(math.Abs(got-want) < 0.003) {
			t.Errorf("%v: the chain gives %v, and the simulation %v", c, got, want)
		}
	}
}

func TestExtremeRatesReachTheirLimits(t *testing.T) {
	s := station(5, 300)
	for _, c := range [][2]float64{
		{s.Availability(300, 1), erlangFormula(5, 50)},
		{s.Availability(40, limits.Rate), erlangFormula(45, 50)},
		{Station{5, limits.Rate, 1, 0}.Availability(50, hourly(50)), 0},
		{Station{5, 1, limits.Rate, 0}.Availability(50, hourly(50)), 1},
		{Station{5, 0, hourly(6), 0}.Availability(50, hourly(50)), 1},
		{Station{5, hourly(6), 0, 0}.Availability(50, hourly(50)), 0},
	} {
		if !(math.Abs(c[0]-c[1]) < 1e-5) {
			t.Errorf("got %v, want %v", c[0], c[1])
		}
	}
}

func TestLeastUnitsIsTheFirstThatMeetsTheTarget(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	for range 100 {
		s, most := station(random.IntN(8), random.IntN(40)), random.IntN(50)
		target := units.Share(50+random.IntN(50)) * units.Percent
		want := 0
		for want < most && s.Availability(want, hourly(want)) < target.Fraction() {
			want++
		}
		stored, availability, met := s.LeastUnits(target, most)
		if stored != want || availability != s.Availability(want, hourly(want)) || met != (availability >= target.Fraction()) {
			t.Errorf("%+v to %d with at most %d: got %d, %v, %v; want %d", s, target, most, stored, availability, met, want)
		}
	}
}

func TestLeastUnitsStopsAtWhatThePlugsAllow(t *testing.T) {
	s := station(5, 30)
	s.Plugs = 5
	if stored, _, met := s.LeastUnits(90*units.Percent, 1000); stored != 0 || met {
		t.Errorf("the feeder powers every plug, yet it asks for %d units, met %v", stored, met)
	}
	s.Plugs = 6
	stored, availability, met := s.LeastUnits(90*units.Percent, 1000)
	if ceiling := erlangFormula(6, 5); stored == 0 || stored > 30 || met || availability > ceiling || availability < ceiling-0.001 {
		t.Errorf("got %d units for %v, met %v; want fewer than the drivers for nearly %v", stored, availability, met, ceiling)
	}
}

func TestSpareEnergyKeepsTheTarget(t *testing.T) {
	const feeder, charger = 2400 * units.Kilowatt, 120 * units.Kilowatt
	for arrivals, needed := range map[int]int{0: 0, 8: 4, 40: 9, 80: 15, 400: 20} {
		// Erlang B tables give 4, 9 and 15 servers for 1, 5 and 10 erlangs at 5% blocking.
		s := Station{20, hourly(arrivals), hourly(8), 0}
		want := units.Energy(2400-120*needed) * units.KilowattHour
		if got := s.SpareEnergy(95*units.Percent, feeder, charger); got != want {
			t.Errorf("%d an hour: got %v kWh, want %v", arrivals, got.KilowattHours(), want.KilowattHours())
		}
	}
}

func BenchmarkAvailability(b *testing.B) {
	for _, arrivals := range []int{600, 1500} {
		b.Run(fmt.Sprintf("chargers=100/stored=200/arrivals=%d", arrivals), func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				station(100, arrivals).Availability(200, hourly(200))
			}
		})
	}
}

func BenchmarkLeastUnits(b *testing.B) {
	for _, c := range [][2]int{{5, 30}, {20, 150}, {100, 700}} {
		b.Run(fmt.Sprintf("chargers=%d/arrivals=%d", c[0], c[1]), func(b *testing.B) {
			var stored int
			for b.Loop() {
				stored, _, _ = station(c[0], c[1]).LeastUnits(90*units.Percent, limits.StoredUnits)
			}
			b.ReportMetric(float64(stored), "units")
		})
	}
}

package mobilestorage

import (
	"fmt"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"chargesim.dev/chargesim/api/units"
)

const kWh = units.KilowattHour

// randomProblem has up to most kWh at each station. With gaps, some prices are zero and some routes missing.
func randomProblem(seed uint64, suppliers, receivers, most int, gaps bool) *Problem {
	random := rand.New(rand.NewPCG(seed, 7))
	gap := func() bool { return gaps && random.IntN(4) == 0 }
	price := func(scale float64) float64 {
		if gap() {
			return 0
		}
		return scale * random.Float64()
	}
	p := &Problem{TransportPrice: price(0.008), Resolution: kWh}
	for range receivers {
		p.Demands = append(p.Demands, units.Energy(random.IntN(most+1))*kWh)
	}
	for range suppliers {
		size := float64(most)
		s := Supplier{Spare: units.Energy(random.IntN(most+1)) * kWh, Price: Price{price(1 / size / size), price(1 / size), price(0.3)}}
		for j := range receivers {
			if s.Distances = append(s.Distances, units.Length(random.IntN(50))*units.Kilometre); gap() {
				s.Distances[j] = NoRoute
			}
		}
		p.Suppliers = append(p.Suppliers, s)
	}
	return p
}

// pairCost is Equations 20, 21 and 23 for one pair.
func pairCost(p *Problem, i, j int, energy units.Energy) float64 {
	e, s := energy.KilowattHours(), p.Suppliers[i]
	return s.Price.Quadratic*e*e*e + s.Price.Linear*e*e + s.Price.Constant*e + p.TransportPrice*s.Distances[j].Kilometres()*e
}

// planned returns a function that fails the test unless a plan keeps Constraints 19.b to 19.d and adds up.
func planned(t *testing.T, p *Problem) func(Plan, error) Plan {
	return func(plan Plan, err error) Plan {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
		unmet, sent := slices.Clone(p.Demands), make([]units.Energy, len(p.Suppliers))
		var cost float64
		var delivered, shortfall units.Energy
		for _, s := range plan.Shipments {
			unmet[s.Receiver] -= s.Energy
			sent[s.Supplier] += s.Energy
			supplier := p.Suppliers[s.Supplier]
			if s.Energy <= 0 || s.Energy%p.resolution() != 0 || sent[s.Supplier] > supplier.Spare || supplier.Distances[s.Receiver] == NoRoute {
				t.Fatalf("%+v is not allowed", s)
			}
			cost, delivered = cost+pairCost(p, s.Supplier, s.Receiver, s.Energy), delivered+s.Energy
		}
		for _, energy := range unmet {
			shortfall += energy
		}
		if !slices.Equal(unmet, plan.Shortfalls) || shortfall != plan.Shortfall || delivered != plan.Delivered || !near(cost, plan.Cost()) {
			t.Fatalf("%+v: want shortfalls %v, %d delivered and a cost of %v", plan, unmet, delivered, cost)
		}
		return plan
	}
}

func near(a, b float64) bool { return math.Abs(a-b) <= 1e-9*(1+math.Abs(b)) }

// bruteForce tries every plan. It returns the most that can be delivered, and the least that costs.
func bruteForce(p *Problem) (most units.Energy, least float64) {
	unmet, sent := slices.Clone(p.Demands), make([]units.Energy, len(p.Suppliers))
	var try func(pair int, delivered units.Energy, cost float64)
	try = func(pair int, delivered units.Energy, cost float64) {
		if pair == len(sent)*len(unmet) {
			if delivered > most || delivered == most && cost < least {
				most, least = delivered, cost
			}
			return
		}
		i, j := pair/len(unmet), pair%len(unmet)
		try(pair+1, delivered, cost)
		for e := kWh; p.Suppliers[i].Distances[j] != NoRoute && e <= min(unmet[j], p.Suppliers[i].Spare-sent[i]); e += kWh {
			unmet[j], sent[i] = unmet[j]-e, sent[i]+e
			try(pair+1, delivered+e, cost+pairCost(p, i, j, e))
			unmet[j], sent[i] = unmet[j]+e, sent[i]-e
		}
	}
	try(0, 0, 0)
	return most, least
}

func TestOptimalMatchesBruteForce(t *testing.T) {
	for seed := range uint64(1600) {
		p := randomProblem(seed, int(seed%4), int(seed/4%4), 7, seed/16%2 == 0)
		plan := planned(t, p)(Optimal(p))
		if most, least := bruteForce(p); plan.Delivered != most || !near(plan.Cost(), least) {
			t.Fatalf("seed %d: got %+v, want %d at %v", seed, plan, most, least)
		}
	}
}

// A convex flow is optimal if and only if no cycle of one-step changes lowers its cost.
func TestOptimalMeetsTheOptimalityConditions(t *testing.T) {
	for seed := range uint64(100) {
		suppliers, receivers := 1+int(seed%17), 1+int(seed%13)
		p := randomProblem(seed, suppliers, receivers, 2000, seed%2 == 0)
		p.Resolution = 10 * units.WattHour
		plan := planned(t, p)(Optimal(p))

		source, sink := suppliers+receivers, suppliers+receivers+1
		cost := make([][]float64, sink+1)
		for node := range cost {
			cost[node] = slices.Repeat([]float64{math.Inf(1)}, sink+1)
		}
		sent := map[[2]int]units.Energy{}
		for _, s := range plan.Shipments {
			sent[[2]int{s.Supplier, s.Receiver}] = s.Energy
		}
		for i, s := range p.Suppliers {
			for j, distance := range s.Distances {
				e := sent[[2]int{i, j}]
				if s.Spare -= e; distance != NoRoute {
					cost[i][suppliers+j] = pairCost(p, i, j, e+p.Resolution) - pairCost(p, i, j, e)
				}
				if e > 0 {
					cost[suppliers+j][i] = pairCost(p, i, j, e-p.Resolution) - pairCost(p, i, j, e)
					cost[i][source], cost[sink][suppliers+j] = 0, 0
				}
				if plan.Shortfalls[j] > 0 {
					cost[suppliers+j][sink] = 0
				}
			}
			if s.Spare > 0 {
				cost[source][i] = 0
			}
		}
		for via := range cost {
			for from := range cost {
				for to := range cost {
					cost[from][to] = min(cost[from][to], cost[from][via]+cost[via][to]+1e-11)
				}
			}
		}
		for node := range cost {
			if cost[node][node] < 0 {
				t.Fatalf("seed %d: a cycle through node %d saves %v", seed, node, -cost[node][node])
			}
		}
		if !math.IsInf(cost[source][sink], 1) {
			t.Fatalf("seed %d: more could be delivered", seed)
		}
	}
}

func TestOptimalNeverCostsMoreThanRandom(t *testing.T) {
	cheaper := 0
	for seed := range uint64(300) {
		p := randomProblem(seed, 2+int(seed%7), 2+int(seed%5), 500, seed%2 == 0)
		optimal, random := planned(t, p)(Optimal(p)), planned(t, p)(Random(p, seed))
		if optimal.Delivered != random.Delivered || optimal.Cost() > random.Cost() && !near(optimal.Cost(), random.Cost()) {
			t.Fatalf("seed %d: optimal is %+v, and random %+v", seed, optimal, random)
		}
		if optimal.Cost() < 0.99*random.Cost() {
			cheaper++
		}
	}
	if cheaper < 250 {
		t.Errorf("the optimum is cheaper in only %d of 300 problems", cheaper)
	}
}

func TestRandomFollowsItsSeed(t *testing.T) {
	p := randomProblem(1, 5, 5, 500, false)
	with := func(seed uint64) Plan { return planned(t, p)(Random(p, seed)) }
	if first := with(1); !reflect.DeepEqual(first, with(1)) || reflect.DeepEqual(first, with(2)) {
		t.Error("want one plan for each seed")
	}
}

func TestWorkedPlan(t *testing.T) {
	// The marginal costs 0.002a + 0.1 + 0.004×10 and 0.002b + 0.1 + 0.004×20 meet at a = 60 and b = 40.
	price := Price{Linear: 0.001, Constant: 0.1}
	p := &Problem{TransportPrice: 0.004, Demands: []units.Energy{100 * kWh, 5 * kWh}, Suppliers: []Supplier{
		{500 * kWh, price, []units.Length{10 * units.Kilometre, NoRoute}},
		{500 * kWh, price, []units.Length{20 * units.Kilometre, NoRoute}},
	}}
	plan := planned(t, p)(Optimal(p))
	if !slices.Equal(plan.Shipments, []Shipment{{0, 0, 60 * kWh}, {1, 0, 40 * kWh}}) || plan.Shortfall != 5*kWh ||
		!near(plan.ChargingCost, 15.2) || !near(plan.TransportCost, 5.6) {
		t.Errorf("got %+v", plan)
	}
}

func TestResolutionRoundsSpareDownAndDemandUp(t *testing.T) {
	for spare, want := range map[units.Energy][2]units.Energy{100: {30, 0}, 29: {15, 5}} {
		plan, err := Optimal(&Problem{
			Suppliers: []Supplier{{Spare: spare * kWh, Distances: []units.Length{0}}},
			Demands:   []units.Energy{20 * kWh}, Resolution: 15 * kWh,
		})
		if err != nil || plan.Delivered != want[0]*kWh || plan.Shortfall != want[1]*kWh {
			t.Errorf("%d kWh spare: got %+v, %v", spare, plan, err)
		}
	}
}

func TestMalformedProblemsAreRefused(t *testing.T) {
	for want, spoil := range map[string]func(*Problem){
		"resolution":             func(p *Problem) { p.Resolution = -1 },
		"transport price":        func(p *Problem) { p.TransportPrice = math.NaN() },
		"supplier 1: the spare":  func(p *Problem) { p.Suppliers[1].Spare = -1 },
		"supplier 0: each part":  func(p *Problem) { p.Suppliers[0].Price.Linear = -1 },
		"0 distances for 2":      func(p *Problem) { p.Suppliers[0].Distances = nil },
		"receiver 1: the demand": func(p *Problem) { p.Demands[1] = math.MaxInt64 },
	} {
		p := randomProblem(1, 2, 2, 9, false)
		spoil(p)
		_, optimal := Optimal(p)
		_, random := Random(p, 1)
		for _, err := range []error{optimal, random} {
			if err == nil || !strings.Contains(err.Error(), want) {
				t.Errorf("got %v, want an error with %q", err, want)
			}
		}
	}
}

func BenchmarkOptimal(b *testing.B) {
	for _, gaps := range []bool{false, true} {
		for _, wattHours := range []units.Energy{1000, 1} {
			b.Run(fmt.Sprintf("100x100/gaps=%v/resolution=%dWh", gaps, wattHours), func(b *testing.B) {
				p := randomProblem(1, 100, 100, 2000, gaps)
				p.Resolution = wattHours * units.WattHour
				for b.Loop() {
					if _, err := Optimal(p); err != nil {
						b.Fatal(err)
					}
				}
			})
		}
	}
}

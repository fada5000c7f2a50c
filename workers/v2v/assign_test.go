package v2v

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"chargesim.dev/chargesim/api/units"
)

// distanceTable holds the distance from each request to each provider.
type distanceTable [][]units.Length

// scatter places requests in a square of one side, in the corner of the providers' square of another.
func scatter(seed uint64, requests, providers int, requestSide, providerSide float64) distanceTable {
	random := rand.New(rand.NewPCG(seed, 0))
	at := make([][2]float64, providers)
	for i := range at {
		at[i] = [2]float64{providerSide * random.Float64(), providerSide * random.Float64()}
	}
	table := make(distanceTable, requests)
	for i := range table {
		x, y := requestSide*random.Float64(), requestSide*random.Float64()
		for _, p := range at {
			table[i] = append(table[i], units.Length(math.Hypot(x-p[0], y-p[1])))
		}
	}
	return table
}

func (d distanceTable) distance(request int, provider int32) units.Length {
	return d[request][provider]
}

func (d distanceTable) nearest(request int, taken func(int32) bool) (int32, bool) {
	best := int32(-1)
	for provider, distance := range d[request] {
		if (best < 0 || distance < d[request][best]) && !taken(int32(provider)) {
			best = int32(provider)
		}
	}
	return best, best >= 0
}

// least tries every way to give these requests the providers that are not in used.
func (d distanceTable) least(used uint) units.Length {
	if len(d) == 0 {
		return 0
	}
	best := units.Length(math.MaxInt64)
	for provider, distance := range d[0] {
		if used&(1<<provider) == 0 {
			best = min(best, distance+d[1:].least(used|1<<provider))
		}
	}
	return best
}

func TestAssignEqualsBruteForce(t *testing.T) {
	for seed := range uint64(2000) {
		requests, providers := int(seed%8), int(seed/8%9)
		// Small squares make many ties.
		table := scatter(seed, requests, providers, float64(3+seed%5*200), float64(3+seed%7*200))
		var total units.Length
		var used uint
		got := Assign(requests, table.nearest, table.distance)
		for request, provider := range got {
			if (provider < 0) != (request >= providers) || provider >= 0 && used&(1<<provider) != 0 {
				t.Fatalf("seed %d: got %v from %d providers", seed, got, providers)
			}
			if provider >= 0 {
				total, used = total+table[request][provider], used|1<<provider
			}
		}
		if want := table[:min(requests, providers)].least(0); total != want || len(got) != requests {
			t.Fatalf("seed %d: %v adds up to %d, want %d", seed, got, total, want)
		}
	}
}

// A matching is cheapest if no chain of requests gains by handing their providers on, whether the
// chain closes on itself or ends at an unmatched provider.
func TestAssignLeavesNoGainfulExchangeInALargeBatch(t *testing.T) {
	const requests, providers = 150, 400
	table := scatter(1, requests, providers, 40_000, 100_000)
	got := Assign(requests, table.nearest, table.distance)
	change, matched := make([]units.Length, providers), make([]bool, providers)
	for _, provider := range got {
		matched[provider] = true
	}
	for pass, improved := 0, true; improved; pass++ {
		improved = false
		for request, own := range got {
			for other, distance := range table[request] {
				if through := change[own] + distance - table[request][own]; through < change[other] {
					change[other], improved = through, true
					if !matched[other] || pass > requests {
						t.Fatalf("request %d should move to provider %d", request, other)
					}
				}
			}
		}
	}
}

func TestAssignLooksOnlyAtNearbyProviders(t *testing.T) {
	const requests = 50
	table := scatter(1, requests, 20_000, 20_000, 1_000_000)
	seen := map[int32]bool{}
	Assign(requests, table.nearest, func(request int, provider int32) units.Length {
		seen[provider] = true
		return table[request][provider]
	})
	if len(seen) > 2*requests {
		t.Errorf("measured %d providers for %d requests", len(seen), requests)
	}
}

func BenchmarkAssign(b *testing.B) {
	for _, c := range [][3]int{{500, 5000, 100}, {500, 500, 100}, {500, 5000, 20}} {
		b.Run(fmt.Sprintf("requests=%d/providers=%d/spread=%d%%", c[0], c[1], c[2]), func(b *testing.B) {
			table := scatter(1, c[0], c[1], float64(c[2])*10_000, 1_000_000)
			// Replaying the answers of one run leaves the caller's spatial index out of the timing.
			var answers []int32
			Assign(c[0], func(request int, taken func(int32) bool) (int32, bool) {
				provider, ok := table.nearest(request, taken)
				answers = append(answers, provider)
				return provider, ok
			}, table.distance)
			for b.Loop() {
				asked := 0
				Assign(c[0], func(int, func(int32) bool) (int32, bool) {
					asked++
					return answers[asked-1], answers[asked-1] >= 0
				}, table.distance)
			}
			b.ReportMetric(float64(len(answers)), "lookups/op")
		})
	}
}

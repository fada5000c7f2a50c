package slots

import (
	"math"
	"slices"
)

// relaxation is the Lagrangian relaxation of the choices that are still open. Chargers may be overbooked and neighbours
// may differ at will, but each violation has a price (a Lagrange multiplier), so every request can choose alone. Any
// prices give a lower bound, and the best prices give the bound of the linear programme.
type relaxation struct {
	*choices
	// open[request] counts the choices at the front of its list that are still allowed.
	open []int32
	// leastSteps is a lower bound on the imbalance.
	leastSteps int64

	// prices holds a price for each moment, then two for each pair of neighbours, one for each sign of their difference
	// in load. The pairs' prices add up to at most perStep.
	prices []float64
	// excess holds by how much the last solution breaks the constraint behind each price.
	excess []float64
	// picked and cheapest hold each request's choice in the last solution and its cost with prices.
	picked   []choice
	cheapest []float64
	// feasible says whether the last solution overbooks no charger.
	feasible bool
	// slack covers the rounding errors in the last solution's sums.
	slack float64

	before       []float64 // Prefix sums of the moments' prices.
	stationPrice []float64 // Per step of load, by station + 1, so that Unserved has a price of zero.
	starts       []int32   // The change in vehicles at each moment.
	loads        []int64
	work         int64 // The choices and prices looked at.
}

func newRelaxation(c *choices) *relaxation {
	rows := len(c.ticks)
	if c.perStep > 0 {
		rows += 2 * len(c.pairs)
	}
	r := &relaxation{
		choices:      c,
		open:         make([]int32, len(c.of)),
		prices:       make([]float64, rows),
		excess:       make([]float64, rows),
		picked:       make([]choice, len(c.of)),
		cheapest:     make([]float64, len(c.of)),
		before:       make([]float64, len(c.ticks)+1),
		stationPrice: make([]float64, len(c.Stations)+1),
		starts:       make([]int32, len(c.ticks)+1),
		loads:        make([]int64, len(c.Stations)),
	}
	for request := range c.of {
		r.open[request] = int32(len(c.of[request]))
	}
	return r
}

func (r *relaxation) openChoices(request int32) []choice { return r.of[request][:r.open[request]] }

// priced returns the cost of a choice at the prices of the last solution.
func (r *relaxation) priced(x *choice, energy float64) float64 {
	return float64(x.cost) + (r.before[x.to] - r.before[x.from]) + float64(energy*r.stationPrice[x.station+1])
}

// solve lets every request make its cheapest choice at these prices, and returns the lower bound.
func (r *relaxation) solve(prices []float64) float64 {
	var sum, rent float64
	for moment, price := range prices[:len(r.ticks)] {
		sum += price
		r.before[moment+1] = sum
		rent += float64(price * float64(r.capacity[moment]))
	}
	bound := r.priceStations(prices[len(r.ticks):]) - rent
	size := rent + math.Abs(bound)

	clear(r.starts)
	copy(r.loads, r.load)
	for request := range r.of {
		open, energy := r.openChoices(int32(request)), float64(r.energy[request])
		best, cheapest := 0, math.Inf(1)
		for k := range open {
			if cost := r.priced(&open[k], energy); cost < cheapest {
				best, cheapest = k, cost
			}
		}
		x := open[best]
		r.picked[request], r.cheapest[request] = x, cheapest
		bound, size = bound+cheapest, size+math.Abs(cheapest)
		if x.station != Unserved {
			r.starts[x.from]++
			r.starts[x.to]--
			r.loads[x.station] += r.energy[request]
		}
		r.work += int64(len(open))
	}
	r.work += 2 * int64(len(prices))
	r.slack = float64(1e-9*size) + 1e-6
	r.measureExcess()
	return bound
}

// priceStations spreads the pairs' prices over their stations, and returns the part of the bound
// that no choice changes.
func (r *relaxation) priceStations(pairPrices []float64) float64 {
	clear(r.stationPrice)
	bound := float64(r.perStep * r.leastSteps)
	for i, p := range r.pairs[:len(pairPrices)/2] {
		up, down := pairPrices[2*i], pairPrices[2*i+1]
		r.stationPrice[p.a+1] += up - down
		r.stationPrice[p.b+1] -= up - down
		difference := r.load[p.a] - r.load[p.b]
		bound += float64(up*float64(difference-r.leastSteps)) + float64(down*float64(-difference-r.leastSteps))
	}
	return bound
}

func (r *relaxation) measureExcess() {
	var vehicles, most int32
	for moment, capacity := range r.capacity {
		vehicles += r.starts[moment]
		r.excess[moment], most = float64(vehicles-capacity), max(most, vehicles-capacity)
	}
	r.feasible = most == 0
	pairs := r.excess[len(r.ticks):]
	for i, p := range r.pairs[:len(pairs)/2] {
		difference := r.loads[p.a] - r.loads[p.b]
		pairs[2*i], pairs[2*i+1] = float64(difference-r.leastSteps), float64(-difference-r.leastSteps)
	}
}

// step writes into trial the prices that lie along direction from the current ones, as far as would
// raise the bound by gain if it kept its slope. It returns false if the direction leads nowhere.
func (r *relaxation) step(trial, direction []float64, gain, pairWeight float64) bool {
	moments := len(r.ticks)
	var slope float64
	for i, d := range direction[:moments] {
		if d > 0 || r.prices[i] > 0 {
			slope += float64(d * d)
		}
	}
	for i, d := range direction[moments:] {
		if d > 0 || r.prices[moments+i] > 0 {
			slope += float64(d * d * pairWeight)
		}
	}
	if slope < 1e-12 {
		return false
	}
	length := gain / slope
	for i, d := range direction[:moments] {
		trial[i] = 0
		if price := r.prices[i] + float64(length*d); price > 0 {
			trial[i] = price
		}
	}
	for i := moments; i < len(trial); i++ {
		trial[i] = max(r.prices[i]+float64(length*pairWeight*direction[i]), 0)
	}
	capSum(trial[moments:], float64(r.perStep))
	return true
}

// capSum lowers values that are not negative by equal amounts, but not below zero, until they add up
// to at most limit.
func capSum(values []float64, limit float64) {
	for again := true; again; {
		var sum, positive float64
		for _, value := range values {
			if value > 0 {
				sum, positive = sum+value, positive+1
			}
		}
		if sum <= limit {
			return
		}
		cut := (sum - limit) / positive
		again = slices.ContainsFunc(values, func(value float64) bool { return value > 0 && value < cut })
		for i, value := range values {
			values[i] = max(value-cut, 0)
		}
		// A long step leaves rounding errors as large as the limit, and the bound is valid only within the limit.
		again = again || cut > limit
	}
}

package slots

import (
	"cmp"
	"math"
	"slices"
)

// mostPartitioned is the number of requests beyond which listing their stations takes too long.
const mostPartitioned = 24

// partition enumerates the ways to give each request a station, largest request first. For each assignment that may
// beat the best plan, the tree then searches for the times.
//
// The relaxation splits requests between stations at will, so it sees no imbalance until nearly all are placed. With
// few requests, most of the imbalance arises because a request cannot be split. A step here adds up fixed prices, and
// is thousands of times cheaper than a node of the tree.
type partition struct {
	*tree
	order []int32
	// stations holds each request's open stations, cheapest first.
	stations [][]surcharge
	// after[i] is the energy of the requests from order[i] on.
	after []int64

	placed     []int32
	placedLoad []int64 // The load at each station so far.
	rootPrices []float64
	rootBound  int64
}

// surcharge is what a station costs a request beyond its cheapest choice.
type surcharge struct {
	station int32
	extra   float64
}

// searchPartitions says whether it has proved the best plan within a number of nodes.
func (t *tree) searchPartitions(bound, nodes int64) bool {
	if t.perStep == 0 || len(t.Requests) == 0 || len(t.Requests) > mostPartitioned {
		return false
	}
	defer func(budget int64) { t.budget = budget }(t.budget)
	t.budget = min(t.budget, t.nodes+nodes)
	p := &partition{
		tree: t, order: slices.Clone(t.byTime), stations: make([][]surcharge, len(t.Requests)), after: make([]int64, len(t.Requests)+1),
		placed: make([]int32, len(t.Requests)), placedLoad: slices.Clone(t.load), rootPrices: slices.Clone(t.prices), rootBound: bound,
	}
	slices.SortStableFunc(p.order, func(a, b int32) int { return cmp.Compare(t.energy[b], t.energy[a]) })

	// The imbalance is counted exactly, so only the chargers keep their prices.
	copy(t.trial, t.prices)
	clear(t.trial[len(t.ticks):])
	t.leastSteps = 0
	value := t.solveAt(t.trial) - t.slack
	for i, request := range slices.Backward(p.order) {
		p.after[i], p.stations[request] = p.after[i+1]+t.energy[request], t.surcharges(request)
	}
	return p.place(0, value)
}

func (t *tree) surcharges(request int32) []surcharge {
	var list []surcharge
	for _, x := range t.openChoices(request) {
		k := slices.IndexFunc(list, func(s surcharge) bool { return s.station == x.station })
		if k < 0 {
			k, list = len(list), append(list, surcharge{x.station, math.Inf(1)})
		}
		list[k].extra = min(list[k].extra, t.priced(&x, 0)-t.cheapest[request])
	}
	slices.SortStableFunc(list, func(a, b surcharge) int { return cmp.Compare(a.extra, b.extra) })
	return list
}

// place tries the stations of the requests from order[i] on. value bounds the objective without the
// imbalance. It returns false if the budget ran out.
func (p *partition) place(i int, value float64) bool {
	if p.pay(); p.spent() {
		return false
	}
	if !p.canBalance(i, value) {
		return true
	}
	if i == len(p.order) {
		return p.findTimes()
	}
	request := p.order[i]
	for _, s := range p.stations[request] {
		p.placed[request] = s.station
		p.book(s.station, p.energy[request])
		finished := p.place(i+1, value+s.extra)
		p.book(s.station, -p.energy[request])
		if !finished {
			return false
		}
	}
	return true
}

func (p *partition) book(station int32, steps int64) {
	if station != Unserved {
		p.placedLoad[station] += steps
	}
}

// canBalance says whether the requests from order[i] on could still bring every station's neighbours close enough to
// its load to beat the best plan.
func (p *partition) canBalance(i int, value float64) bool {
	room := float64(p.objective-1) - value
	if room < 0 {
		return false
	}
	allowed, smallest := int64(room/float64(p.perStep)), p.energy[p.order[len(p.order)-1]]
	p.work += int64(1 + 2*len(p.pairs))
	for a, neighbours := range p.neighbours {
		energy, requests := p.after[i], len(p.order)-i
		for _, b := range neighbours {
			if lacking := p.placedLoad[a] - p.placedLoad[b] - allowed; lacking > 0 {
				energy, requests = energy-max(lacking, smallest), requests-1
			}
		}
		if energy < 0 || requests < 0 {
			return false
		}
	}
	return true
}

func (p *partition) findTimes() bool {
	mark := len(p.trail)
	for request, station := range p.placed {
		p.keep(int32(request), func(x *choice) bool { return x.station == station })
	}
	clear(p.prices[len(p.ticks):])
	bound := p.search(p.rootBound, 0)
	p.reopen(mark)
	copy(p.prices, p.rootPrices)
	return bound >= p.objective
}

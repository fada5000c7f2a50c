package slots

import (
	"cmp"
	"math"
	"slices"
)

// These weights make chooseBranch prefer a branch on a request's pool to a branch on its start time.
const (
	poolBonus   = 0.1
	startWeight = 0.5
)

// keep closes a request's open choices that fail a test, and says whether there were any.
func (t *tree) keep(request int32, test func(*choice) bool) bool {
	open := t.openChoices(request)
	kept := 0
	for k := range open {
		if test(&open[k]) {
			open[kept], open[k] = open[k], open[kept]
			kept++
		}
	}
	if kept == len(open) {
		return false
	}
	t.trail = append(t.trail, closing{request, t.open[request]})
	t.open[request] = int32(kept)
	return true
}

// reopen undoes the closings made since the trail had the length mark.
func (t *tree) reopen(mark int) {
	for _, c := range slices.Backward(t.trail[mark:]) {
		t.open[c.request] = c.open
	}
	t.trail = t.trail[:mark]
}

// certain returns what all of a request's open choices share: the moments that they all cover, and
// their station. It returns Unserved as the station if they differ.
func (t *tree) certain(request int32) choice {
	open := t.openChoices(request)
	shared := open[0]
	for _, x := range open[1:] {
		if x.station != shared.station {
			return choice{station: Unserved}
		}
		shared.from, shared.to = max(shared.from, x.from), min(shared.to, x.to)
	}
	if shared.from >= shared.to {
		shared.from, shared.to = 0, 0
	}
	return shared
}

// propagate closes the choices that need a charger which other requests are certain to hold, and bounds the imbalance.
// It returns false if some request has no choice left.
func (t *tree) propagate() bool {
	clear(t.used)
	copy(t.lowest, t.load)
	copy(t.highest, t.load)
	certain := t.picked
	counted := slices.Repeat([]int32{-1}, len(t.Stations))
	for _, request := range t.byTime {
		x := t.certain(request)
		certain[request] = x
		for moment := x.from; moment < x.to; moment++ {
			if t.used[moment]++; t.used[moment] > t.capacity[moment] {
				return false
			}
		}
		if x.station != Unserved {
			t.lowest[x.station] += t.energy[request]
		}
	}
	// From here on, used[m] counts the moments before m that are at capacity.
	var full int32
	for moment, capacity := range t.capacity {
		vehicles := t.used[moment]
		if t.used[moment] = full; vehicles == capacity {
			full++
		}
	}
	t.used[len(t.capacity)] = full
	for _, request := range t.byTime {
		own := t.used[certain[request].to] - t.used[certain[request].from]
		t.keep(request, func(x *choice) bool { return t.used[x.to]-t.used[x.from] == own })
		if t.open[request] == 0 {
			return false
		}
		for _, x := range t.openChoices(request) {
			if x.station != Unserved && counted[x.station] != request {
				counted[x.station] = request
				t.highest[x.station] += t.energy[request]
			}
		}
	}
	t.leastSteps = 0
	for _, p := range t.pairs {
		t.leastSteps = max(t.leastSteps, t.lowest[p.a]-t.highest[p.b], t.lowest[p.b]-t.highest[p.a])
	}
	return true
}

// round is a rounding heuristic: it looks for a better plan near the relaxation's last solution. Requests take turns in
// the order of their starts in that solution. Each makes the choice that is cheapest at the solution's prices and still fits.
func (t *tree) round() []choice {
	chosen, order := slices.Clone(t.picked), slices.Clone(t.byTime)
	start := func(request int32) Tick {
		if chosen[request].station == Unserved {
			return Endless
		}
		return t.ticks[chosen[request].from]
	}
	slices.SortStableFunc(order, func(a, b int32) int { return cmp.Compare(start(a), start(b)) })
	clear(t.used)
	loads := slices.Clone(t.load)
	for _, request := range order {
		best, cheapest := choice{cost: t.perUnserved, station: Unserved, pool: Unserved}, math.Inf(1)
		open, energy := t.openChoices(request), float64(t.energy[request])
		for k := range open {
			x := &open[k]
			if cost := t.priced(x, energy); cost < cheapest && (x.station == Unserved || !slices.Contains(t.used[x.from:x.to], t.capacity[x.from])) {
				best, cheapest = *x, cost
			}
		}
		chosen[request] = best
		for moment := best.from; moment < best.to; moment++ {
			t.used[moment]++
		}
		if best.station != Unserved {
			loads[best.station] += t.energy[request]
		}
	}
	t.consider(chosen, loads)
	return chosen
}

// chooseBranch returns the request on which the recent solutions agree least, and a test that splits
// its open choices in two. The side that passes is the likelier. It returns -1 if no choice is left
// to make.
func (t *tree) chooseBranch() (int32, func(*choice) bool) {
	recent := t.recent[:min(t.solved, len(t.recent))]
	best, bestScore := int32(-1), -1.0
	var test func(*choice) bool
	for _, request := range t.byTime {
		open := t.openChoices(request)
		if len(open) == 1 {
			continue
		}
		likeliest, votes, severalPools := open[0].pool, 0, false
		for k, x := range open {
			if k > 0 && x.pool == open[k-1].pool {
				continue
			}
			severalPools = k > 0
			count := 0
			for _, solution := range recent {
				if solution[request].pool == x.pool {
					count++
				}
			}
			if count > votes {
				likeliest, votes = x.pool, count
			}
		}
		if severalPools {
			doubt := 1 - float64(votes)/float64(len(recent))
			if score := (doubt + poolBonus) * float64(t.energy[request]+1); score > bestScore {
				best, bestScore, test = request, score, func(x *choice) bool { return x.pool == likeliest }
			}
			continue
		}
		first, last := open[0].from, open[0].from
		for _, x := range open {
			first, last = min(first, x.from), max(last, x.from)
		}
		sum := 0
		for _, solution := range recent {
			sum += int(min(max(solution[request].from, first), last))
		}
		middle, early := min(int32(sum/len(recent)), last-1), 0
		for _, solution := range recent {
			if solution[request].from <= middle {
				early++
			}
		}
		doubt := float64(min(early, len(recent)-early)) / float64(len(recent))
		if score := doubt * startWeight * float64(t.energy[request]+1); score > bestScore {
			best, bestScore, test = request, score, func(x *choice) bool { return (x.from <= middle) == (2*early >= len(recent)) }
		}
	}
	return best, test
}

package v2v

import (
	"math"

	"chargesim.dev/chargesim/api/units"
)

// rememberedDistances bounds the distances that one call of Assign keeps, at 8 bytes each.
const rememberedDistances = 1 << 22

// Assign pairs requests with providers so that the total distance is least. It returns each
// request's provider, or -1 once the pool has run out; earlier requests are served first.
//
// nearest returns the provider closest to a request, by the measure of distance, among those for
// which taken is false. Assign asks for distances only to providers that nearest has returned, so
// its cost does not depend on the size of the pool.
func Assign(
	requests int,
	nearest func(request int, taken func(provider int32) bool) (provider int32, ok bool),
	distance func(request int, provider int32) units.Length,
) []int32 {
	a := assignment{
		nearest:  nearest,
		distance: distance,
		taken:    make(map[int32]bool, requests),
		requests: make([]assignedRequest, requests),
	}
	a.isTaken = func(provider int32) bool { return a.taken[provider] }
	providers := make([]int32, requests)
	for request := range providers {
		providers[request] = -1
		if a.findSpare(request) {
			a.augment(request)
		}
	}
	for _, p := range a.pairs {
		providers[p.request] = p.provider
	}
	return providers
}

// assignment is the Hungarian method by shortest augmenting paths. Every unmatched provider has a price of zero, so a
// path can only end at the unmatched provider nearest to the path's last request.
type assignment struct {
	nearest    func(int, func(int32) bool) (int32, bool)
	distance   func(int, int32) units.Length
	taken      map[int32]bool
	isTaken    func(int32) bool
	requests   []assignedRequest
	pairs      []assignedPair // In the order in which their providers were taken.
	remembered int
}

type assignedRequest struct {
	hasSpare  bool
	spare     int32 // The nearest unmatched provider, when last asked.
	toSpare   units.Length
	distances []units.Length // Cached distances to the providers of the first pairs.
}

type assignedPair struct {
	provider int32
	request  int
	length   units.Length
	price    units.Length // Each request prefers its own provider by distance plus price.

	// The state of the current search.
	reached units.Length
	step    units.Length // The distance to the request that would take this provider.
	from    int          // That request's pair, or -1 for the new request.
	settled bool
}

// findSpare brings a request's nearest unmatched provider up to date, and says whether it has one.
func (a *assignment) findSpare(request int) bool {
	r := &a.requests[request]
	if !r.hasSpare || a.taken[r.spare] {
		if r.spare, r.hasSpare = a.nearest(request, a.isTaken); r.hasSpare {
			r.toSpare = a.distance(request, r.spare)
		}
	}
	return r.hasSpare
}

// augment adds a request by the cheapest chain of requests that each hand their provider on.
func (a *assignment) augment(added int) {
	for i := range a.pairs {
		a.pairs[i].reached, a.pairs[i].settled = math.MaxInt64, false
	}
	shortest, last, lastRequest := units.Length(math.MaxInt64), -1, added
	for pair, request, base := -1, added, units.Length(0); ; {
		if a.findSpare(request) && base+a.requests[request].toSpare < shortest {
			shortest, last, lastRequest = base+a.requests[request].toSpare, pair, request
		}
		if pair = a.relax(pair, request, base, shortest); pair < 0 {
			break
		}
		p := &a.pairs[pair]
		p.settled = true
		request, base = p.request, p.reached-p.length-p.price
	}
	for i := range a.pairs {
		if p := &a.pairs[i]; p.settled {
			p.price += shortest - p.reached
		}
	}

	r := &a.requests[lastRequest]
	a.taken[r.spare] = true
	a.pairs = append(a.pairs, assignedPair{provider: r.spare, step: r.toSpare, from: last})
	for pair := len(a.pairs) - 1; pair >= 0; pair = a.pairs[pair].from {
		p := &a.pairs[pair]
		p.request, p.length = added, p.step
		if p.from >= 0 {
			p.request = a.pairs[p.from].request
		}
	}
}

// relax offers every matched provider to the request of pair from. It returns the unsettled pair
// that is cheapest to reach, or -1 if none is cheaper than limit.
func (a *assignment) relax(from, request int, base, limit units.Length) int {
	r := &a.requests[request]
	// Most requests are looked at only when they are added, so distances are cached only from a request's second visit.
	if missing := len(a.pairs) - len(r.distances); from >= 0 && a.remembered+missing <= rememberedDistances {
		a.remembered += missing
		for i := len(r.distances); i < len(a.pairs); i++ {
			r.distances = append(r.distances, a.distance(request, a.pairs[i].provider))
		}
	}
	next := -1
	for i := range a.pairs {
		p := &a.pairs[i]
		if p.settled {
			continue
		}
		var step units.Length
		if i < len(r.distances) {
			step = r.distances[i]
		} else {
			step = a.distance(request, p.provider)
		}
		if reached := base + step + p.price; reached < p.reached {
			p.reached, p.step, p.from = reached, step, from
		}
		if p.reached < limit {
			limit, next = p.reached, i
		}
	}
	return next
}

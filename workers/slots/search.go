package slots

import (
	"math/rand/v2"
	"slices"

	"chargesim.dev/chargesim/api/units"
)

const (
	// mostRelated bounds the requests that a round picks beside its own.
	mostRelated = 4
	// nearInTime is how far apart in a station's list of requests two related ones can be.
	nearInTime = 12
	// exchangesPerRound can be high, because most exchanges are ruled out by the loads alone.
	exchangesPerRound = 6
	// At first a round may be worse by up to this share of the cost of one unserved request.
	startingTolerance = 3 * units.Percent
	// polishingTolerance is the same for a plan that is good already.
	polishingTolerance = units.Percent
)

// search improves a schedule by ruin and recreate: each round takes a few related requests out and
// puts each back in its best place.
type search struct {
	*schedule
	random *rand.Rand
	// requesters lists for each station the requests that can use it, earliest first. rank[request][option] is the
	// request's index in that list.
	requesters, rank [][]int32

	steps int64 // The imbalance at the last commit.
	worst pair  // The two stations that set the imbalance.

	taken   []int32 // The requests of this round.
	touched []int32 // The stations whose load this round changed.

	best          []Slot
	bestObjective int64
}

func newSearch(from *schedule, random *rand.Rand) *search {
	s := &search{
		schedule:   from,
		random:     random,
		requesters: make([][]int32, len(from.Stations)),
		rank:       make([][]int32, len(from.Requests)),
	}
	for _, request := range s.byTime {
		options := s.Requests[request].Options
		s.rank[request] = make([]int32, len(options))
		for k, o := range options {
			s.rank[request][k] = int32(len(s.requesters[o.Station]))
			s.requesters[o.Station] = append(s.requesters[o.Station], request)
		}
	}
	s.commit()
	s.steps, s.worst = s.imbalance(s.loads)
	s.best, s.bestObjective = s.slots(nil), s.objective()
	return s
}

func (s *search) objective() int64 { return s.cost + s.perStep*s.steps }

// refit moves each request in turn to its best fit (Algorithm 1, steps 2 and 3).
func (s *search) refit() {
	for _, request := range s.byTime {
		s.take(request)
		s.putBack(0, 0)
	}
	s.keepIfBest()
}

// anneal runs at least so many rounds, in sweeps through the requests. Early sweeps accept a slightly
// worse plan, which lets the search leave a local optimum; the last accepts none.
func (s *search) anneal(rounds int, leeway units.Share) {
	if len(s.Requests) == 0 {
		return
	}
	sweeps := int64((rounds + len(s.Requests) - 1) / len(s.Requests))
	for left := sweeps - 1; left >= 0; left-- {
		tolerance := units.MulDiv(units.Part(s.perUnserved, leeway), left, sweeps)
		for _, request := range s.byTime {
			s.takeRelated(request)
			s.random.Shuffle(len(s.taken), func(i, j int) { s.taken[i], s.taken[j] = s.taken[j], s.taken[i] })
			s.putBack(s.random.Int64N(2*s.steps+1), s.random.Int64N(tolerance+1))
			for range exchangesPerRound {
				s.exchange(request, s.random.Int64N(tolerance+1))
			}
		}
		s.keepIfBest()
	}
}

// takeRelated takes a request and a few that compete with it for a station at about its time.
func (s *search) takeRelated(request int32) {
	s.take(request)
	options := s.Requests[request].Options
	if len(options) == 0 {
		return
	}
	for range 1 + s.random.IntN(mostRelated) {
		s.take(s.related(request))
	}
}

func (s *search) related(request int32) int32 {
	options := s.Requests[request].Options
	k := s.random.IntN(len(options))
	requesters, rank := s.requesters[options[k].Station], int(s.rank[request][k])
	first, last := max(rank-nearInTime, 0), min(rank+nearInTime, len(requesters)-1)
	return requesters[first+s.random.IntN(last-first+1)]
}

// exchange lets two related requests try each other's station, if that evens out the loads. Putting requests back one
// by one seldom finds this, because moving only one of the two makes the balance worse.
func (s *search) exchange(request int32, tolerance int64) {
	if s.perStep == 0 || !s.served(request) {
		return
	}
	other := s.related(request)
	if !s.served(other) {
		return
	}
	here, there := s.stationOf(request), s.stationOf(other)
	moved, surplus := s.energy[request]-s.energy[other], s.loads[here]-s.loads[there]
	if here == there || abs(surplus-2*moved) > abs(surplus)+tolerance/s.perStep {
		return
	}
	s.take(request)
	s.take(other)
	s.serve(request, s.optionsAt(request, there), 0)
	s.serve(other, s.optionsAt(other, here), 0)
	s.settle(tolerance)
}

func (s *search) take(request int32) {
	if slices.Contains(s.taken, request) {
		return
	}
	s.taken = append(s.taken, request)
	if s.served(request) {
		s.touched = append(s.touched, s.stationOf(request))
		s.remove(request)
	}
}

// putBack serves the taken requests where it can, and settles the round.
func (s *search) putBack(toleratedSteps, tolerance int64) {
	for _, request := range s.taken {
		s.serve(request, s.Requests[request].Options, toleratedSteps)
	}
	s.settle(tolerance)
}

func (s *search) serve(request int32, options []Option, toleratedSteps int64) {
	if p, ok := s.bestPlace(request, options, toleratedSteps); ok {
		s.insert(request, p)
		s.touched = append(s.touched, s.lanes[p.lane].station)
	}
}

// settle ends a round, and undoes it if it made the objective worse by more than tolerance.
func (s *search) settle(tolerance int64) {
	steps, worst := s.newImbalance()
	if s.cost-s.savedCost+s.perStep*(steps-s.steps) <= tolerance {
		s.steps, s.worst = steps, worst
		s.commit()
	} else {
		s.rollBack()
	}
	s.taken, s.touched = s.taken[:0], s.touched[:0]
}

// newImbalance looks at every pair of neighbours only if the round touched the worst pair.
func (s *search) newImbalance() (int64, pair) {
	if s.perStep == 0 {
		return 0, pair{}
	}
	if slices.Contains(s.touched, s.worst.a) || slices.Contains(s.touched, s.worst.b) {
		return s.imbalance(s.loads)
	}
	steps, worst := s.steps, s.worst
	for _, a := range s.touched {
		for _, b := range s.neighbours[a] {
			if difference := abs(s.loads[a] - s.loads[b]); difference > steps {
				steps, worst = difference, pair{a, b}
			}
		}
	}
	return steps, worst
}

// keepIfBest closes the gaps that bounded shifts have left, and remembers the plan if none was better.
func (s *search) keepIfBest() {
	for _, request := range s.byTime {
		for v := request; s.isRequest(v) && s.served(v) && s.advance(v); {
			v = s.visits[v].next
		}
		s.commit()
	}
	if s.objective() < s.bestObjective {
		s.best, s.bestObjective = s.slots(s.best), s.objective()
	}
}

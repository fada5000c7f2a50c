package slots

import (
	"cmp"
	"math/rand/v2"
	"slices"
)

// The effort of Heuristic, in rounds of local search.
const (
	roundsPerRequest = 5
	// A small problem gets more rounds for each request, up to smallRounds in all.
	roundsPerSmallRequest = 150
	smallRounds           = 1000
)

// Heuristic improves on Refit by weighing the objective, and by local search. It starts from a random fit, and is never
// worse. Its running time is linear in the number of requests.
func Heuristic(p *Problem, seed uint64) (Plan, error) {
	m, err := newModel(p)
	if err != nil {
		return Plan{}, err
	}
	return m.plan(runHeuristic(m, seed).best), nil
}

func runHeuristic(m *model, seed uint64) *search {
	random := newRandom(seed)
	s := newSearch(randomSchedule(m, random), random)
	s.refit()
	n := len(m.Requests)
	s.anneal(max(roundsPerRequest*n, min(roundsPerSmallRequest*n, smallRounds)), startingTolerance)
	return s
}

func newRandom(seed uint64) *rand.Rand { return rand.New(rand.NewPCG(seed, 0)) }

// randomSchedule serves the requests in order of time. Each takes any gap that fits within the
// threshold, as PickRandom does (Algorithm 1, step 0).
func randomSchedule(m *model, random *rand.Rand) *schedule {
	s := newSchedule(m)
	var places []place
	for _, request := range m.byTime {
		if places = s.appendGaps(places[:0], request); len(places) > 0 {
			s.insert(request, places[random.IntN(len(places))])
		}
		s.commit()
	}
	return s
}

// scheduleOf returns a schedule with these slots, each as early as its charger allows.
func scheduleOf(m *model, slots []Slot) *schedule {
	s := newSchedule(m)
	order := slices.Clone(m.byTime)
	slices.SortStableFunc(order, func(a, b int32) int { return cmp.Compare(slots[a].Start, slots[b].Start) })
	for _, request := range order {
		if slot := slots[request]; slot.Served() {
			lane := s.firstLane[slot.Station] + slot.Charger
			earliest, deadline := m.window(request, m.option(request, slot.Station))
			s.insert(request, place{lane, s.lastBefore(lane, slot.Start), earliest, deadline, slot.End - slot.Start})
			s.commit()
		}
	}
	return s
}

// appendGaps adds the places where a request fits without moving another.
func (s *schedule) appendGaps(places []place, request int32) []place {
	options := s.Requests[request].Options
	for k := range options {
		earliest, deadline := s.window(request, &options[k])
		for charger, duration := range options[k].Durations {
			if duration <= 0 || duration > deadline-earliest {
				continue
			}
			lane := s.firstLane[options[k].Station] + int32(charger)
			for v := s.lastBefore(lane, earliest); s.visits[v].end+duration <= deadline; v = s.visits[v].next {
				if max(earliest, s.visits[v].end)+duration <= s.visits[s.visits[v].next].start {
					places = append(places, place{lane, v, earliest, deadline, duration})
				}
			}
		}
	}
	return places
}

// bestPlace returns where a request adds least to the objective (Equation 20), counting the visits
// that it delays. Ties go to the place that leaves the least of its gap (Equation 21). Differences in
// load of up to tolerated steps are free. It returns false if being unserved costs less.
func (s *schedule) bestPlace(request int32, options []Option, tolerated int64) (place, bool) {
	var best place
	bestCost, bestLeft := s.perUnserved, Tick(-1)
	r := &s.Requests[request]
	for k := range options {
		option := &options[k]
		earliest, deadline := s.window(request, option)
		var balance int64
		if s.perStep > 0 {
			before, after := s.spread(option.Station, s.energy[request])
			balance = s.perStep * (max(after, tolerated) - max(before, tolerated))
		}
		for charger, duration := range option.Durations {
			if duration <= 0 || duration > deadline-earliest || balance+s.perTick*int64(earliest+duration-r.At) > bestCost {
				continue
			}
			lane := s.firstLane[option.Station] + int32(charger)
			for v := s.lastBefore(lane, earliest); ; v = s.visits[v].next {
				after := &s.visits[v]
				end := max(earliest, after.end) + duration
				cost := balance + s.perTick*int64(end-r.At)
				if end > deadline || cost > bestCost {
					break
				}
				delay, ok := s.delay(after.next, end)
				if cost += s.perTick * int64(delay); !ok || cost > bestCost {
					continue
				}
				if left := max(s.visits[after.next].start-after.end-duration, 0); cost < bestCost || left < bestLeft {
					best, bestCost, bestLeft = place{lane, v, earliest, deadline, duration}, cost, left
				}
			}
		}
	}
	return best, bestLeft >= 0
}

// spread returns the largest difference in load between a station and its neighbours, as it is and
// with more steps booked there.
func (s *schedule) spread(station int32, more int64) (before, after int64) {
	neighbours := s.neighbours[station]
	if len(neighbours) == 0 {
		return 0, 0
	}
	lowest, highest := s.loads[neighbours[0]], s.loads[neighbours[0]]
	for _, neighbour := range neighbours[1:] {
		lowest, highest = min(lowest, s.loads[neighbour]), max(highest, s.loads[neighbour])
	}
	load := s.loads[station]
	return max(load-lowest, highest-load), max(load+more-lowest, highest-load-more)
}

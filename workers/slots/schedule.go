package slots

import "slices"

// mostShifted bounds the visits that one change moves earlier or later.
const mostShifted = 24

// schedule is a plan that is cheap to change and to change back. Each charger is a lane: a linked list of visits in
// order of time, between two sentinels.
type schedule struct {
	*model
	// visits holds a visit for each request, by its index, then the sentinels and the earlier bookings.
	visits    []visit
	lanes     []lane
	firstLane []int32 // The index of each station's first lane.
	loads     []int64
	// cost is the objective without the imbalance.
	cost int64

	journal   []change
	savedCost int64
}

// visit is a stay on a charger. An earlier booking is a visit whose window leaves it no room to move.
type visit struct {
	start, end         Tick
	earliest, deadline Tick
	previous, next     int32
	lane               int32 // Unserved if the visit is in no lane.
}

type lane struct {
	station int32
	// finger is where the next search of the lane starts: a visit near the last search's result. Requests are taken
	// roughly in order of time, so the next search starts close to its goal.
	finger int32
}

// change is a request's visit as it was before one step.
type change struct {
	request int32
	was     visit
}

// place is a position in a lane, with the visit that a request would make there.
type place struct {
	lane, after                  int32
	earliest, deadline, duration Tick
}

func newSchedule(m *model) *schedule {
	s := &schedule{
		model:  m,
		visits: slices.Repeat([]visit{{lane: Unserved}}, len(m.Requests)),
		loads:  slices.Clone(m.load),
		cost:   m.perUnserved * int64(len(m.Requests)),
	}
	for station := range m.Stations {
		s.firstLane = append(s.firstLane, int32(len(s.lanes)))
		for _, calendar := range m.Stations[station].Chargers {
			index := int32(len(s.lanes))
			s.lanes = append(s.lanes, lane{int32(station), int32(len(s.visits))})
			fix := func(start, end Tick) {
				at := int32(len(s.visits))
				s.visits = append(s.visits, visit{start, end, start, end, at - 1, at + 1, index})
			}
			fix(-Endless, -Endless)
			for _, b := range calendar.Bookings {
				fix(b.Start, b.End)
			}
			fix(2*Endless, 2*Endless)
		}
	}
	return s
}

func (s *schedule) isRequest(v int32) bool { return int(v) < len(s.Requests) }

func (s *schedule) served(request int32) bool { return s.visits[request].lane != Unserved }

func (s *schedule) stationOf(request int32) int32 { return s.lanes[s.visits[request].lane].station }

// lastBefore returns the last visit in a lane that has ended by t.
func (s *schedule) lastBefore(lane int32, t Tick) int32 {
	v := s.lanes[lane].finger
	for s.visits[v].end > t {
		v = s.visits[v].previous
	}
	for next := s.visits[v].next; s.visits[next].end <= t; next = s.visits[v].next {
		v = next
	}
	s.lanes[lane].finger = v
	return v
}

// delay returns the total ticks by which v and the visits after it start later if the lane is busy
// until free. It returns false if they cannot.
func (s *schedule) delay(v int32, free Tick) (Tick, bool) {
	var total Tick
	for range mostShifted {
		at := &s.visits[v]
		late := free - at.start
		if late <= 0 {
			return total, true
		}
		if free = at.end + late; free > at.deadline {
			break
		}
		total, v = total+late, at.next
	}
	return 0, false
}

// insert serves a request at a place that delay allows.
func (s *schedule) insert(request int32, p place) {
	s.record(request)
	at := s.Requests[request].At
	start := max(p.earliest, s.visits[p.after].end)
	v := &s.visits[request]
	*v = visit{start, start + p.duration, p.earliest, p.deadline, p.after, s.visits[p.after].next, p.lane}
	s.link(request)
	s.cost += s.perTick*int64(v.end-at) - s.perUnserved
	for ; s.visits[v.next].start < v.end; v = &s.visits[v.next] {
		s.shift(v.next, v.end)
	}
}

// remove makes a served request unserved, and lets the next visits start sooner.
func (s *schedule) remove(request int32) {
	s.record(request)
	v := &s.visits[request]
	s.unlink(request)
	s.cost += s.perUnserved - s.perTick*int64(v.end-s.Requests[request].At)
	for next, shifted := v.next, 0; shifted < mostShifted && s.advance(next); shifted++ {
		next = s.visits[next].next
	}
}

// advance starts a visit as early as the one before it allows, and says whether that moved it.
func (s *schedule) advance(v int32) bool {
	at := &s.visits[v]
	start := max(at.earliest, s.visits[at.previous].end)
	if start == at.start {
		return false
	}
	s.shift(v, start)
	return true
}

func (s *schedule) shift(request int32, start Tick) {
	s.record(request)
	v := &s.visits[request]
	s.cost += s.perTick * int64(start-v.start)
	v.start, v.end = start, v.end+start-v.start
}

func (s *schedule) link(request int32) {
	v := &s.visits[request]
	s.visits[v.previous].next, s.visits[v.next].previous = request, request
	s.loads[s.lanes[v.lane].station] += s.energy[request]
}

func (s *schedule) unlink(request int32) {
	v := &s.visits[request]
	s.visits[v.previous].next, s.visits[v.next].previous = v.next, v.previous
	l := &s.lanes[v.lane]
	s.loads[l.station] -= s.energy[request]
	l.finger, v.lane = v.previous, Unserved
}

func (s *schedule) record(request int32) {
	s.journal = append(s.journal, change{request, s.visits[request]})
}

// commit keeps the changes so far.
func (s *schedule) commit() { s.journal, s.savedCost = s.journal[:0], s.cost }

// rollBack undoes the changes since the last commit.
func (s *schedule) rollBack() {
	for i := len(s.journal) - 1; i >= 0; i-- {
		c := &s.journal[i]
		wasServed, served := c.was.lane != Unserved, s.served(c.request)
		if served && !wasServed {
			s.unlink(c.request)
		}
		s.visits[c.request] = c.was
		if wasServed && !served {
			s.link(c.request)
		}
	}
	s.journal, s.cost = s.journal[:0], s.savedCost
}

// slots writes each request's slot into out.
func (s *schedule) slots(out []Slot) []Slot {
	out = slices.Grow(out[:0], len(s.Requests))
	for _, v := range s.visits[:len(s.Requests)] {
		slot := Slot{Station: Unserved}
		if v.lane != Unserved {
			station := s.lanes[v.lane].station
			slot = Slot{station, v.lane - s.firstLane[station], v.start, v.end}
		}
		out = append(out, slot)
	}
	return out
}

package engine

import "chargesim.dev/chargesim/api/units"

// Owner identifies a logical process: a part of the model with state of its own. Owners talk only by events.
type Owner int32

// Event is a message that takes effect at a time. An owner handles its events in the order of Time, Sender and
// Sequence, and no two events agree in all three.
type Event[M any] struct {
	Time     units.Time
	Sender   Owner
	Sequence uint32
	To       Owner
	Body     M
}

// queue is a 4-ary heap of small entries that point into pages of events, so that neither sifting nor growing moves an
// event's body.
type queue[M any] struct {
	heap  []entry
	pages []*[pageSize]Event[M]
	free  []int32
}

const (
	pageSize = 64
	ways     = 4
)

type entry struct {
	time  units.Time
	order uint64
	slot  int32
}

func (a entry) before(b entry) bool { return a.time < b.time || a.time == b.time && a.order < b.order }

func (q *queue[M]) event(slot int32) *Event[M] { return &q.pages[slot/pageSize][slot%pageSize] }

// earliest returns the time of the first event, or Never.
func (q *queue[M]) earliest() units.Time {
	if len(q.heap) == 0 {
		return units.Never
	}
	return q.heap[0].time
}

func (q *queue[M]) push(event *Event[M]) {
	slot := q.claim()
	*q.event(slot) = *event
	q.enter(slot)
}

// claim returns a free slot. The caller writes an event into the slot and then calls enter.
func (q *queue[M]) claim() int32 {
	if len(q.free) == 0 {
		for i := range pageSize {
			q.free = append(q.free, int32(len(q.pages)*pageSize+i))
		}
		q.pages = append(q.pages, new([pageSize]Event[M]))
	}
	slot := q.free[len(q.free)-1]
	q.free = q.free[:len(q.free)-1]
	return slot
}

func (q *queue[M]) enter(slot int32) {
	event := q.event(slot)
	added := entry{event.Time, uint64(event.Sender)<<32 | uint64(event.Sequence), slot}
	i := len(q.heap)
	q.heap = append(q.heap, added)
	for i > 0 && added.before(q.heap[(i-1)/ways]) {
		q.heap[i] = q.heap[(i-1)/ways]
		i = (i - 1) / ways
	}
	q.heap[i] = added
}

// pop removes the first event and returns its slot, which stays valid until it is released.
func (q *queue[M]) pop() int32 {
	first, last := q.heap[0], q.heap[len(q.heap)-1]
	q.heap = q.heap[:len(q.heap)-1]
	for i := 0; i < len(q.heap); {
		least, at := last, -1
		for child := i*ways + 1; child < min(i*ways+1+ways, len(q.heap)); child++ {
			if q.heap[child].before(least) {
				least, at = q.heap[child], child
			}
		}
		q.heap[i] = least
		if at < 0 {
			break
		}
		i = at
	}
	return first.slot
}

func (q *queue[M]) release(slot int32) { q.free = append(q.free, slot) }

package engine

import (
	"fmt"

	"chargesim.dev/chargesim/api/units"
)

// Handler is what the model implements to receive a lane's events.
type Handler[M any] interface {
	// Start lets an owner send its first events, for time 0 or later.
	Start(owner Owner)
	// Handle applies an event. The handler may change the body, but must not keep the pointer.
	Handle(owner Owner, body *M)
}

// Lane is one thread's share of a shard's owners, with their event queue. Within a window, lanes share no mutable
// state, so they can run in parallel.
type Lane[M, P any] struct {
	shard   *Shard[M, P]
	index   int
	handler Handler[M]
	queue   queue[M]
	archive archive
	now     units.Time
	owner   Owner
	chores  chores

	// These fields hold the output of the open window so far.
	outboxes     [][]byte // records for other lanes, by shard
	earliestSent units.Time
	posts        []P
	work         Work

	// failure ends the run at the next Advance.
	failure error

	scratch        Event[M]
	coming         []*Event[M]
	coder          Coder
	coding, record []byte
	_              [64]byte // Keeps two lanes off one cache line.
}

// Attach gives the lane its handler.
func (l *Lane[M, P]) Attach(handler Handler[M]) { l.handler = handler }

// Now returns the time of the event being handled. During Start it is one lookahead before 0.
func (l *Lane[M, P]) Now() units.Time { return l.now }

// Owner returns the owner whose event is being handled.
func (l *Lane[M, P]) Owner() Owner { return l.owner }

// Soonest returns the earliest time at which an event sent now can reach an owner.
func (l *Lane[M, P]) Soonest(to Owner) units.Time {
	if to == l.owner {
		return max(l.now, 0)
	}
	return l.now + l.shard.config.Lookahead
}

// Send schedules an event for the time at, or for Soonest(to) if that is later.
func (l *Lane[M, P]) Send(to Owner, at units.Time, body *M) {
	shard := l.shard
	sequence := &shard.sequences[shard.Local(l.owner)]
	*sequence++
	event := &l.scratch
	event.Time, event.Sender, event.Sequence, event.To, event.Body = max(at, l.Soonest(to)), l.owner, *sequence, to, *body

	if event.Time < l.chores.quietUntil {
		l.failure = fmt.Errorf("owner %d put off work that led to an event at %d ms, before the %d ms that it promised", l.owner, event.Time, l.chores.quietUntil)
	}
	switch peer := shard.owners.shardOf(to); {
	case peer != shard.config.Index:
		l.work.Messages++
		fallthrough
	case len(shard.lanes) > 1 && shard.laneOf(to) != l:
		l.outboxes[peer] = l.appendRecord(l.outboxes[peer], event)
		l.earliestSent = min(l.earliestSent, event.Time)
	case len(l.queue.heap) > smallHeap && event.Time >= shard.edge+shard.config.Lookahead:
		l.record = l.appendRecord(l.record[:0], event)
		l.archive.add(event.Time, shard.edge, l.record)
	default:
		l.queue.push(event)
	}
}

// smallHeap is the size up to which a heap is faster than the archive.
const smallHeap = 512

// Post publishes a state update to every shard that reads it. Config.Apply receives the update just before the second
// window after the open one, so between one and two lookaheads from now. One owner's posts are applied in order.
func (l *Lane[M, P]) Post(post P) { l.posts = append(l.posts, post) }

// Run handles the lane's events of the open window, and the chores that can wait no longer.
func (l *Lane[M, P]) Run() {
	shard := l.shard
	if shard.edge < 0 {
		for local := l.index; local < len(shard.sequences); local += len(shard.lanes) {
			l.now, l.owner = shard.edge, shard.OwnerAt(local)
			l.handler.Start(l.owner)
			l.doUrgentChores(choresAtOnce)
		}
		l.doUrgentChores(1)
		return
	}
	end := min(shard.edge+shard.config.Lookahead, shard.config.End)
	for l.choresDue() < end {
		l.DoChores()
	}
	l.archive.take(shard.edge, func(chunk []byte) {
		for records := (Coder{data: chunk, reading: true}); records.more(); {
			slot := l.queue.claim()
			l.readRecord(&records, l.queue.event(slot))
			l.queue.enter(slot)
		}
	})
	if shard.busy && shard.config.Foresee != nil {
		l.coming = l.coming[:0]
		for _, waiting := range l.queue.heap {
			if waiting.time < end {
				l.coming = append(l.coming, l.queue.event(waiting.slot))
			}
		}
		shard.config.Foresee(l.index, l.coming)
	}
	for l.failure == nil && l.queue.earliest() < end {
		slot := l.queue.pop()
		event := l.queue.event(slot)
		l.now, l.owner = event.Time, event.To
		l.handler.Handle(event.To, &event.Body)
		l.queue.release(slot)
		l.work.Events++
		if l.doUrgentChores(choresAtOnce); l.queue.earliest() >= end {
			l.doUrgentChores(1)
		}
	}
}

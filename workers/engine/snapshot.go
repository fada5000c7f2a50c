package engine

import (
	"cmp"
	"slices"

	"chargesim.dev/chargesim/api/units"
)

// Snapshot returns the shard's state between Advance and the next window. The number of lanes is no
// part of it, so a run can resume on another number of threads.
func (s *Shard[M, P]) Snapshot() []byte {
	c, rest := Writer(nil), unfinishedWork{earliestSent: units.Never, outboxes: make([][]byte, s.config.Count)}
	for _, lane := range s.lanes {
		rest.chores, rest.earliestSent = append(rest.chores, lane.chores.backlog...), min(rest.earliestSent, lane.earliestSent)
		rest.messages += lane.work.Messages
		for peer, records := range lane.outboxes {
			rest.outboxes[peer] = append(rest.outboxes[peer], records...)
		}
	}
	slices.SortFunc(rest.chores, func(a, b Chore) int { return cmp.Compare(a.Time, b.Time) })
	s.codeState(c, &rest)
	for _, lane := range s.lanes {
		for _, waiting := range lane.queue.heap {
			c.data = lane.appendRecord(c.data, lane.queue.event(waiting.slot))
		}
		for _, chunk := range lane.archive.chunks() {
			c.data = append(c.data, chunk...)
		}
	}
	return c.data
}

// Restore puts a new shard in the state of a snapshot of the same shard.
func (s *Shard[M, P]) Restore(snapshot []byte) error {
	var rest unfinishedWork
	c := Reader(snapshot)
	s.codeState(c, &rest)
	if len(s.sequences) != s.Owners() || len(rest.outboxes) != s.config.Count ||
		slices.ContainsFunc(rest.chores, func(chore Chore) bool { return !s.Holds(chore.Owner) }) {
		return ErrMalformed
	}
	s.assignChores(rest.chores)
	first := s.lanes[0]
	first.outboxes, first.earliestSent, first.work.Messages = rest.outboxes, rest.earliestSent, rest.messages
	return s.distribute(c)
}

// unfinishedWork holds, for all lanes together, the chores that still wait and the events that chores have sent since
// the last Close.
type unfinishedWork struct {
	chores       []Chore
	outboxes     [][]byte
	earliestSent units.Time
	messages     int64
}

func (s *Shard[M, P]) codeState(c *Coder, rest *unfinishedWork) {
	Int(c, &s.edge)
	Bool(c, &s.busy)
	Int(c, &s.choresUntil)
	Int(c, &s.work.Events)
	Int(c, &s.work.Messages)
	Int(c, &s.work.Windows)
	Slice(c, &s.sequences, Int)
	Slice(c, &s.previousPosts, s.config.CodePost)
	Slice(c, &rest.chores, codeChore)
	Slice(c, &rest.outboxes, func(c *Coder, records *[]byte) { Slice(c, records, Int) })
	Int(c, &rest.earliestSent)
	Int(c, &rest.messages)
}

// Package engine runs a discrete-event model in conservative time windows, on any number of shards and
// threads, with the same result. It knows nothing of vehicles, and has no clock, network or goroutine:
// its caller runs the lanes and carries the batches.
//
// Windows are the steps of a fixed grid, one lookahead wide; those with no event are skipped. An event
// for another owner is at least one lookahead away, so it always falls in a later window.
package engine

import (
	"errors"
	"fmt"
	"iter"

	"chargesim.dev/chargesim/api/units"
)

// Config describes one shard of a model whose events carry an M and whose posts are a P.
type Config[M, P any] struct {
	// Owners is the number of owners, which are numbered from 0. Owner i is on shard Homes[i], or on shard i modulo
	// Count if Homes is too short.
	Owners       int
	Homes        []int32
	Index, Count int
	Lanes        int
	// Lookahead is the least delay between two owners. Events at End or later are not handled.
	Lookahead, End units.Time

	CodeBody func(*Coder, *M)
	CodePost func(*Coder, *P)
	// Apply makes a post visible. It is called between windows.
	Apply func(P)
	// Readers returns the shards that need a post. If Readers is nil, every shard gets every post.
	Readers func(P) []int32
	// DoChores runs a batch of deferred tasks on a lane. It must call Lane.Resume before it runs each chore.
	DoChores func(lane int, chores []Chore)
	// Foresee is an optional hook for prefetching. In a busy window it gets a lane's events, in no order, before the
	// lane handles them. It must change nothing.
	Foresee func(lane int, events []*Event[M])
}

// Work counts what a shard did.
type Work struct {
	Events int64
	// Messages are the events sent to other shards.
	Messages int64
	Windows  int64
}

// Signals are flags that any shard can raise at the end of a window, and all then see.
type Signals uint8

// Shard is the engine's state on one shard. Its caller repeats: run every lane, Close, exchange the
// batches with the other shards, Advance.
type Shard[M, P any] struct {
	config    Config[M, P]
	owners    owners
	lanes     []*Lane[M, P]
	sequences []uint32
	edge      units.Time
	// busy says that the last window had at least busyWindow events, so chores may wait. No window is skipped up to
	// choresUntil, even if the chores are done, so that the count of windows does not depend on when they ran.
	busy        bool
	choresUntil units.Time

	// openPosts and previousPosts hold the posts of the open window and of the window before. Neither is visible yet.
	openPosts, previousPosts []P
	earliest                 units.Time
	signals                  Signals
	work                     Work

	batches   [][]byte
	peerPosts []encodedPosts
	coder     Coder
}

// ErrOutOfStep reports shards that are not in the same window, as after resuming from different
// checkpoints.
var ErrOutOfStep = errors.New("shards are out of step")

// NewShard returns a shard that is ready for its first window, in which Handler.Start is called for each owner.
func NewShard[M, P any](config Config[M, P]) *Shard[M, P] {
	s := &Shard[M, P]{config: config, edge: -config.Lookahead, choresUntil: -1, batches: make([][]byte, config.Count)}
	s.owners = newOwners(config.Owners, config.Index, config.Count, config.Homes)
	s.sequences, s.peerPosts = make([]uint32, s.owners.total), make([]encodedPosts, config.Count)
	for i := range config.Lanes {
		s.lanes = append(s.lanes, &Lane[M, P]{
			shard: s, index: i, outboxes: make([][]byte, config.Count), earliestSent: units.Never,
			archive: newArchive(config.Lookahead),
		})
	}
	return s
}

// Lanes returns the lanes.
func (s *Shard[M, P]) Lanes() []*Lane[M, P] { return s.lanes }

// Edge returns the start of the open window.
func (s *Shard[M, P]) Edge() units.Time { return s.edge }

// Done says whether the run has reached its end.
func (s *Shard[M, P]) Done() bool { return s.edge >= s.config.End }

// Visible returns the latest time up to which every post has been applied.
func (s *Shard[M, P]) Visible() units.Time { return s.edge - s.config.Lookahead - 1 }

// Work returns what the shard has done up to the last Close.
func (s *Shard[M, P]) Work() Work { return s.work }

// Close ends the window once all lanes have run. It returns a batch for each other shard, valid until
// the next Close.
func (s *Shard[M, P]) Close(signals Signals) [][]byte {
	s.signals, s.earliest = signals, units.Never
	s.work.Windows++
	before := s.work.Events
	for _, lane := range s.lanes {
		own := &lane.outboxes[s.config.Index]
		_ = s.distribute(Reader(*own)) // Our own records are well formed.
		s.openPosts = append(s.openPosts, lane.posts...)
		s.work.Events += lane.work.Events
		s.work.Messages += lane.work.Messages
		*own, lane.posts, lane.work = recycle(*own), recycle(lane.posts), Work{}
		s.assignChores(lane.chores.deferred)
		lane.chores.deferred = recycle(lane.chores.deferred)
		s.earliest = min(s.earliest, lane.earliestSent, lane.queue.earliest(), lane.archive.earliest())
		lane.earliestSent = units.Never
	}
	s.busy = s.work.Events-before >= busyWindow
	if following := s.edge + s.config.Lookahead; following <= s.choresUntil {
		s.earliest = min(s.earliest, following)
	}
	if s.config.Count > 1 {
		s.writeBatches()
	}
	return s.batches
}

// writeBatches gives each peer the same header, then the posts that it reads, then its events.
func (s *Shard[M, P]) writeBatches() {
	for peer := range s.peerPosts {
		s.peerPosts[peer] = encodedPosts{coded: recycle(s.peerPosts[peer].coded)}
	}
	for i := range s.openPosts {
		post := &s.openPosts[i]
		s.coder = Coder{data: s.coder.data[:0]}
		if s.config.Readers == nil {
			for peer := range s.config.Count {
				s.addPost(peer, post)
			}
			continue
		}
		for _, peer := range s.config.Readers(*post) {
			s.addPost(int(peer), post)
		}
	}
	for peer, posts := range s.peerPosts {
		if peer == s.config.Index {
			continue
		}
		c := Coder{data: recycle(s.batches[peer])}
		Int(&c, &s.edge)
		Int(&c, &s.earliest)
		Int(&c, &s.signals)
		Int(&c, &posts.count)
		s.batches[peer] = append(c.data, posts.coded...)
		for _, lane := range s.lanes {
			s.batches[peer] = append(s.batches[peer], lane.outboxes[peer]...)
			lane.outboxes[peer] = recycle(lane.outboxes[peer])
		}
	}
}

// addPosting adds a post to a peer's batch. The post is encoded once, for its first reader.
func (s *Shard[M, P]) addPost(peer int, post *P) {
	if peer == s.config.Index {
		return
	}
	if len(s.coder.data) == 0 {
		s.config.CodePost(&s.coder, post)
	}
	p := &s.peerPosts[peer]
	p.count, p.coded = p.count+1, append(p.coded, s.coder.data...)
}

// encodedPosts holds one window's posts for one peer.
type encodedPosts struct {
	count int
	coded []byte
}

// recycle empties a buffer for reuse. It frees a very large buffer instead, such as the first window's burst leaves.
func recycle[T any](buffer []T) []T {
	const worthKeeping = 1 << 16
	if cap(buffer) > worthKeeping {
		return nil
	}
	return buffer[:0]
}

// Advance takes the batch from each other shard and opens the next window that has an event anywhere.
// It returns the signals that any shard raised.
func (s *Shard[M, P]) Advance(batches [][]byte) (Signals, error) {
	for _, lane := range s.lanes {
		if lane.failure != nil {
			return 0, lane.failure
		}
	}
	for peer, batch := range batches {
		if peer == s.config.Index {
			continue
		}
		if err := s.readBatch(batch); err != nil {
			return 0, fmt.Errorf("batch from shard %d: %w", peer, err)
		}
	}
	following := s.edge + s.config.Lookahead
	s.edge = s.earliest - s.earliest%s.config.Lookahead
	if s.earliest >= s.config.End {
		s.edge = s.config.End
	}
	s.applyPosts()
	if s.edge > following {
		s.applyPosts()
	}
	return s.signals, nil
}

// applyPosts makes the posts of the previous window visible, and puts the open window's posts in their place.
func (s *Shard[M, P]) applyPosts() {
	for _, post := range s.previousPosts {
		s.config.Apply(post)
	}
	s.previousPosts, s.openPosts = s.openPosts, s.previousPosts[:0]
}

func (s *Shard[M, P]) readBatch(batch []byte) error {
	var (
		edge, earliest units.Time
		signals        Signals
		posts          []P
	)
	c := Reader(batch)
	Int(c, &edge)
	Int(c, &earliest)
	Int(c, &signals)
	Slice(c, &posts, s.config.CodePost)
	if c.Err() == nil && edge != s.edge {
		return fmt.Errorf("%w: it is at %d ms, this shard at %d ms", ErrOutOfStep, edge, s.edge)
	}
	s.earliest = min(s.earliest, earliest)
	s.signals |= signals
	s.openPosts = append(s.openPosts, posts...)
	return s.distribute(c)
}

// distribute adds each record to the archive of its receiver's lane.
func (s *Shard[M, P]) distribute(records *Coder) error {
	for records.more() {
		t, to, record, _ := cutRecord(records)
		if records.failed || t < 0 || !s.Holds(to) {
			return ErrMalformed
		}
		s.laneOf(to).archive.add(t, s.edge, record)
	}
	return records.Err()
}

// Pending returns the events that are still to be handled, in no order. Each pointer is valid until the next is yielded.
func (s *Shard[M, P]) Pending() iter.Seq[*Event[M]] {
	return func(yield func(*Event[M]) bool) {
		for _, lane := range s.lanes {
			for _, waiting := range lane.queue.heap {
				if !yield(lane.queue.event(waiting.slot)) {
					return
				}
			}
			for _, chunk := range lane.archive.chunks() {
				for records := Reader(chunk); records.more(); {
					if lane.readRecord(records, &lane.scratch); !yield(&lane.scratch) {
						return
					}
				}
			}
		}
	}
}

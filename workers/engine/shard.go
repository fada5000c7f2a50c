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
	"slices"

	"chargesim.dev/chargesim/api/units"
)

// Config describes one shard of a model whose events carry an M and whose posts are a P.
type Config[M, P any] struct {
	// Owners are numbered from 0. An owner belongs to the shard that is its number modulo Count.
	Owners       int
	Index, Count int
	Lanes        int
	// Lookahead is the least delay between two owners. Events at End or later are not handled.
	Lookahead, End units.Time

	CodeBody func(*Coder, *M)
	CodePost func(*Coder, *P)
	// Apply makes a post visible. It is called between windows.
	Apply func(P)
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
	lanes     []*Lane[M, P]
	sequences []uint32
	edge      units.Time

	// fresh are the posts of the open window, and ripening those of the one before.
	fresh, ripening []P
	earliest        units.Time
	signals         Signals
	work            Work
	batches         [][]byte
}

// ErrOutOfStep reports shards that are not in the same window, as after resuming from different
// checkpoints.
var ErrOutOfStep = errors.New("shards are out of step")

// NewShard returns a shard before its first window, in which the owners start.
func NewShard[M, P any](config Config[M, P]) *Shard[M, P] {
	s := &Shard[M, P]{config: config, edge: -config.Lookahead, batches: make([][]byte, config.Count)}
	s.sequences = make([]uint32, (config.Owners-config.Index+config.Count-1)/config.Count)
	for i := range config.Lanes {
		s.lanes = append(s.lanes, &Lane[M, P]{
			shard: s, index: i, outboxes: make([][]byte, config.Count), earliestSent: units.Never,
			archive: archive{epoch: windowsPerEpoch * config.Lookahead},
		})
	}
	return s
}

// Lanes returns the lanes.
func (s *Shard[M, P]) Lanes() []*Lane[M, P] { return s.lanes }

// Owners returns the number of owners on this shard.
func (s *Shard[M, P]) Owners() int { return len(s.sequences) }

// Local returns the position of an owner among those of its shard.
func (s *Shard[M, P]) Local(owner Owner) int { return int(owner) / s.config.Count }

// OwnerAt is the inverse of Local.
func (s *Shard[M, P]) OwnerAt(local int) Owner { return Owner(local*s.config.Count + s.config.Index) }

// Holds says whether an owner is on this shard.
func (s *Shard[M, P]) Holds(owner Owner) bool {
	return owner >= 0 && int(owner) < s.config.Owners && int(owner)%s.config.Count == s.config.Index
}

// LaneOf returns the position of the lane that runs an owner.
func (s *Shard[M, P]) LaneOf(owner Owner) int { return s.Local(owner) % len(s.lanes) }

func (s *Shard[M, P]) laneOf(owner Owner) *Lane[M, P] { return s.lanes[s.LaneOf(owner)] }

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
	for _, lane := range s.lanes {
		own := &lane.outboxes[s.config.Index]
		_ = s.file(Reader(*own)) // Our own records are well formed.
		s.fresh = append(s.fresh, lane.posts...)
		s.work.Events += lane.work.Events
		s.work.Messages += lane.work.Messages
		*own, lane.posts, lane.work = recycle(*own), recycle(lane.posts), Work{}
		s.earliest = min(s.earliest, lane.earliestSent, lane.queue.earliest(), lane.archive.earliest())
		lane.earliestSent = units.Never
	}
	if s.config.Count > 1 {
		s.writeBatches()
	}
	return s.batches
}

// writeBatches gives each peer the same header and posts, followed by its own events.
func (s *Shard[M, P]) writeBatches() {
	own := s.config.Index
	common := Writer(recycle(s.batches[own]))
	Int(common, &s.edge)
	Int(common, &s.earliest)
	Int(common, &s.signals)
	Slice(common, &s.fresh, s.config.CodePost)
	s.batches[own] = common.data
	for peer := range s.batches {
		if peer == own {
			continue
		}
		s.batches[peer] = append(recycle(s.batches[peer]), common.data...)
		for _, lane := range s.lanes {
			s.batches[peer] = append(s.batches[peer], lane.outboxes[peer]...)
			lane.outboxes[peer] = recycle(lane.outboxes[peer])
		}
	}
}

// recycle empties a buffer, and lets go of one that the first window's burst made large.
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
	if slices.ContainsFunc(s.lanes, func(lane *Lane[M, P]) bool { return lane.malformed }) {
		return 0, fmt.Errorf("an event: %w", ErrMalformed)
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
	s.ripen()
	if s.edge > following {
		s.ripen()
	}
	return s.signals, nil
}

func (s *Shard[M, P]) ripen() {
	for _, post := range s.ripening {
		s.config.Apply(post)
	}
	s.ripening, s.fresh = s.fresh, s.ripening[:0]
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
	s.fresh = append(s.fresh, posts...)
	return s.file(c)
}

// file hands records to the lanes of their owners.
func (s *Shard[M, P]) file(records *Coder) error {
	for records.more() {
		t, to, record, _ := cutRecord(records)
		if records.failed || t < 0 || !s.Holds(to) {
			return ErrMalformed
		}
		s.laneOf(to).archive.add(t, record)
	}
	return records.Err()
}

// Pending returns the events that are still to be handled, in no order. Each is valid until the next.
func (s *Shard[M, P]) Pending() iter.Seq[*Event[M]] {
	return func(yield func(*Event[M]) bool) {
		for _, lane := range s.lanes {
			for _, waiting := range lane.queue.heap {
				if !yield(lane.queue.event(waiting.slot)) {
					return
				}
			}
			for _, b := range lane.archive.bundles {
				for records := Reader(b.records); records.more(); {
					if !yield(lane.readRecord(records)) {
						return
					}
				}
			}
		}
	}
}

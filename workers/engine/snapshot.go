package engine

// Snapshot returns the shard's state between Advance and the next window. The number of lanes is no
// part of it, so a run can resume on another number of threads.
func (s *Shard[M, P]) Snapshot() []byte {
	c := Writer(nil)
	s.codeState(c)
	for _, lane := range s.lanes {
		for _, waiting := range lane.queue.heap {
			c.data = lane.appendRecord(c.data, lane.queue.event(waiting.slot))
		}
		for _, b := range lane.archive.bundles {
			c.data = append(c.data, b.records...)
		}
	}
	return c.data
}

// Restore puts a new shard in the state of a snapshot of the same shard.
func (s *Shard[M, P]) Restore(snapshot []byte) error {
	owners := len(s.sequences)
	c := Reader(snapshot)
	if s.codeState(c); len(s.sequences) != owners {
		return ErrMalformed
	}
	return s.file(c)
}

func (s *Shard[M, P]) codeState(c *Coder) {
	Int(c, &s.edge)
	Int(c, &s.work.Events)
	Int(c, &s.work.Messages)
	Int(c, &s.work.Windows)
	Slice(c, &s.sequences, Int)
	Slice(c, &s.ripening, s.config.CodePost)
}

// Package lockstep runs all shards of a model in one process, and passes their batches to each other directly.
package lockstep

import "chargesim.dev/chargesim/workers/model"

// Group is all shards of one run.
type Group struct {
	shards   []*model.Shard
	sent     [][][]byte
	received [][]byte
}

// New returns a group of shards. They must be in the order of their indexes, and in the same window.
func New(shards []*model.Shard) *Group {
	return &Group{shards: shards, sent: make([][][]byte, len(shards)), received: make([][]byte, len(shards))}
}

// Step takes every shard through one window. runLanes must run all lanes of the shard with the given index.
func (g *Group) Step(runLanes func(shard int)) error {
	for i := range g.shards {
		runLanes(i)
		g.Close(i)
	}
	for i := range g.shards {
		if err := g.Advance(i); err != nil {
			return err
		}
	}
	return nil
}

// Close ends the window of one shard. Close and Advance are the parts of Step, for a caller that times them separately.
func (g *Group) Close(shard int) { g.sent[shard] = g.shards[shard].Close(0) }

// Advance opens the next window of one shard. Every shard must have been closed first.
func (g *Group) Advance(shard int) error {
	for peer := range g.received {
		g.received[peer] = g.sent[peer][shard]
	}
	_, err := g.shards[shard].Advance(g.received)
	return err
}

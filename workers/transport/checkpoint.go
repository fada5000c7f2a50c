package transport

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"chargesim.dev/chargesim/api/limits"
	"chargesim.dev/chargesim/api/units"
)

// Checkpoint names the files that all shards of one attempt wrote at one window edge. It is complete once they all
// exist. Files of different attempts are never mixed, so a stale pod cannot spoil a checkpoint.
type Checkpoint struct {
	Fence  uint64     `json:"fence"`
	Edge   units.Time `json:"edge"`
	Shards int        `json:"shards"`
}

const checkpointName = "checkpoint/%d/%d/%d/%d"

// CheckpointFile is one shard's state in a checkpoint.
func (r Run) CheckpointFile(c Checkpoint, shard int) File {
	return File{r.store.scratch, r.folder() + fmt.Sprintf(checkpointName, c.Fence, int64(c.Edge), c.Shards, shard)}
}

func (r Run) parseCheckpoint(name string) (c Checkpoint, shard int, ok bool) {
	rest, ours := strings.CutPrefix(name, r.folder())
	if !ours {
		return Checkpoint{}, 0, false
	}
	_, err := fmt.Sscanf(rest, checkpointName, &c.Fence, (*int64)(&c.Edge), &c.Shards, &shard)
	return c, shard, err == nil && shard >= 0 && shard < c.Shards && r.CheckpointFile(c, shard).name == name
}

// Checkpoints lists the complete checkpoints with that many shards, the latest edge first.
func (r Run) Checkpoints(ctx context.Context, shards int) ([]Checkpoint, error) {
	names, err := r.store.scratch.names(ctx)
	written := map[Checkpoint]int{}
	var complete []Checkpoint
	for _, name := range names {
		if c, _, ok := r.parseCheckpoint(name); ok && c.Shards == shards {
			if written[c]++; written[c] == shards {
				complete = append(complete, c)
			}
		}
	}
	slices.SortFunc(complete, func(a, b Checkpoint) int {
		return cmp.Or(cmp.Compare(b.Edge, a.Edge), cmp.Compare(a.Fence, b.Fence))
	})
	return complete, err
}

// PruneCheckpoints removes the checkpoints that are older than the last limits.KeptCheckpoints complete ones.
func (r Run) PruneCheckpoints(ctx context.Context, shards int) error {
	complete, err := r.Checkpoints(ctx, shards)
	if err != nil || len(complete) < limits.KeptCheckpoints {
		return err
	}
	oldest := complete[limits.KeptCheckpoints-1].Edge
	return r.removeCheckpoints(ctx, func(c Checkpoint) bool { return c.Shards == shards && c.Edge < oldest })
}

// DiscardCheckpoint removes a damaged checkpoint, so that the next attempt starts from the one before.
func (r Run) DiscardCheckpoint(ctx context.Context, damaged Checkpoint) error {
	return r.removeCheckpoints(ctx, func(c Checkpoint) bool { return c == damaged })
}

func (r Run) removeCheckpoints(ctx context.Context, match func(Checkpoint) bool) error {
	return r.store.scratch.removeNamed(ctx, func(name string) bool {
		c, _, ok := r.parseCheckpoint(name)
		return ok && match(c)
	})
}

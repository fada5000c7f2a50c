// Package simulate runs a model's shards in real time: it gives the engine its threads, its clock and its
// link to the other shards. Nothing here can change a result.
package simulate

import (
	"context"
	"errors"
	"fmt"
	"time"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/engine"
	"chargesim.dev/chargesim/workers/metrics"
	"chargesim.dev/chargesim/workers/model"
)

// Options describe one shard of one attempt at a run.
type Options struct {
	// Threads of 0 means all that the process may use.
	Index, Count, Threads int

	// Link is unused when Count is 1. MaxFrame is the largest frame that it carries.
	Link     Link
	MaxFrame int
	// Fence is the same for all shards of one attempt, and differs from every other attempt's.
	Fence uint64
	// PeerTimeout is how long an awaited peer may be silent before the run fails with ErrPeerLost. A busy
	// peer sends heartbeats. 0 waits for ever.
	PeerTimeout time.Duration

	// Resume is this shard's checkpoint. All shards must resume from the same edge.
	Resume []byte
	// Checkpoint stores a checkpoint. All shards take theirs at the same edge, when CheckpointEvery has
	// passed on any of them.
	Checkpoint      func(ctx context.Context, edge units.Time, data []byte) error
	CheckpointEvery time.Duration
	// Stop, once closed on any shard, makes all take a checkpoint and return ErrStopped.
	Stop <-chan struct{}

	// Progress is told the share that is done, a few times a second at most.
	Progress func(done float64)
	// Finish stores the shard's part of the result. The shard answers its peers until it returns, so it
	// should return only once all parts are stored.
	Finish func(ctx context.Context, part []byte) error
}

// ErrStopped reports a run that stopped at a checkpoint because it was asked to.
var ErrStopped = errors.New("stopped at a checkpoint")

const (
	checkpointSignal engine.Signals = 1 << iota
	stopSignal
)

const progressEvery = 200 * time.Millisecond

// Whole runs a model as one shard in this process. progress may be nil.
func Whole(ctx context.Context, m *model.Model, threads int, progress func(done float64)) (*metrics.Result, error) {
	r := &run{model: m, Options: Options{Count: 1, Threads: threads, Progress: progress}}
	part, err := r.toEnd(ctx)
	if err != nil {
		return nil, err
	}
	return m.Result([]*model.Part{part})
}

// Shard runs one shard of a model to its end.
func Shard(ctx context.Context, m *model.Model, options Options) error {
	r := &run{model: m, Options: options}
	if options.Count > 1 {
		r.peers = connect(options)
		defer r.peers.close()
	}
	part, err := r.toEnd(ctx)
	if err != nil {
		return err
	}
	data, err := encodePart(options.Index, options.Count, part)
	if err != nil {
		return err
	}
	return r.peers.answerDuring(func() error { return options.Finish(ctx, data) })
}

// Merge joins the parts of all shards, in shard order, and checks that the run balances.
func Merge(m *model.Model, parts [][]byte) (*metrics.Result, error) {
	decoded := make([]*model.Part, len(parts))
	for i, data := range parts {
		var err error
		if decoded[i], err = decodePart(data, i, len(parts)); err != nil {
			return nil, fmt.Errorf("part of shard %d: %w", i, err)
		}
	}
	return m.Result(decoded)
}

type run struct {
	Options
	model *model.Model
	shard *model.Shard
	// peers is nil for a lone shard.
	peers *peers

	reportedAt, checkpointedAt time.Time
}

func (r *run) toEnd(ctx context.Context) (*model.Part, error) {
	crew := newCrew(r.Threads)
	defer crew.dismiss()
	var err error
	if r.Resume == nil {
		r.shard = r.model.NewShard(r.Index, r.Count, crew.size)
	} else if r.shard, err = restore(r.model, r.Resume, r.Index, r.Count, crew.size); err != nil {
		return nil, err
	}
	r.Resume = nil
	r.reportedAt, r.checkpointedAt = time.Now(), time.Now()
	for !r.shard.Done() {
		if err := ctx.Err(); err != nil {
			return nil, context.Cause(ctx)
		}
		now := crew.runWindow(r.shard)
		batches, err := r.peers.exchange(ctx, r.shard.Close(r.signals(now)))
		if err != nil {
			return nil, err
		}
		signals, err := r.shard.Advance(batches)
		if err == nil && signals != 0 && !r.shard.Done() {
			err = r.checkpoint(ctx, signals)
		}
		if err != nil {
			return nil, err
		}
		if r.Progress != nil && now.Sub(r.reportedAt) >= progressEvery {
			r.reportedAt = now
			r.Progress(float64(r.shard.Edge()) / float64(r.model.Duration()))
		}
	}
	return r.shard.Finish(), nil
}

func (r *run) signals(now time.Time) engine.Signals {
	select {
	case <-r.Stop:
		return stopSignal
	default:
	}
	if r.Checkpoint != nil && r.CheckpointEvery > 0 && now.Sub(r.checkpointedAt) >= r.CheckpointEvery {
		return checkpointSignal
	}
	return 0
}

func (r *run) checkpoint(ctx context.Context, signals engine.Signals) error {
	if r.Checkpoint != nil {
		err := r.peers.answerDuring(func() error {
			data, err := encodeCheckpoint(r.Index, r.Count, r.shard)
			if err != nil {
				return err
			}
			return r.Checkpoint(ctx, r.shard.Edge(), data)
		})
		if err != nil {
			return fmt.Errorf("checkpoint: %w", err)
		}
	}
	r.checkpointedAt = time.Now()
	if signals&stopSignal != 0 {
		return ErrStopped
	}
	return nil
}

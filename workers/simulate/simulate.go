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
	// Fence is a fencing token: it is the same for all shards of one attempt, and differs for every other attempt.
	Fence uint64
	// PeerTimeout is how long an awaited peer may be silent before the run fails with ErrPeerLost. A busy
	// peer sends heartbeats. 0 waits for ever.
	PeerTimeout time.Duration

	// ReviewEvery is how often the shards check whether they wait more than they work. If so, they consolidate: the
	// first shard's process runs them all, for as long as that is quicker. 0 keeps each shard in its own process.
	ReviewEvery time.Duration

	// Resume is this shard's checkpoint. All shards must resume from the same window edge.
	Resume []byte
	// Checkpoint stores a checkpoint. All shards take a checkpoint at the same window edge, once CheckpointEvery has
	// passed on any of them.
	Checkpoint      func(ctx context.Context, edge units.Time, data []byte) error
	CheckpointEvery time.Duration
	// Stop, once closed on any shard, makes all take a checkpoint and return ErrStopped.
	Stop <-chan struct{}

	// Progress is called with the share that is done, a few times a second at most.
	Progress func(done float64)
	// Finish stores the shard's part of the result. The shard answers its peers only until Finish returns, so Finish
	// should wait until all parts are stored.
	Finish func(ctx context.Context, part []byte) error
}

// UsualReview is the recommended ReviewEvery: short enough that a run with light windows loses little time, and long
// compared with a brief network delay.
const UsualReview = 300 * time.Millisecond

// ErrStopped reports a run that stopped at a checkpoint because it was asked to.
var ErrStopped = errors.New("stopped at a checkpoint")

const (
	checkpointSignal engine.Signals = 1 << iota
	stopSignal
	reviewSignal
)

const progressEvery = 200 * time.Millisecond

// Whole runs a model as one shard in this process. progress may be nil.
func Whole(ctx context.Context, m *model.Model, threads int, progress func(done float64)) (*metrics.Result, error) {
	r := &run{model: m, Options: Options{Count: 1, Threads: threads, Progress: progress}}
	if err := r.toEnd(ctx); err != nil {
		return nil, err
	}
	return m.Result([]*model.Part{r.shard.Finish()})
}

// Shard runs one shard of a model to its end.
func Shard(ctx context.Context, m *model.Model, options Options) error {
	r := &run{model: m, Options: options, consolidation: consolidation{every: options.ReviewEvery}}
	if options.Count > 1 {
		r.peers = connect(options)
		defer r.peers.close()
	}
	err := r.toEnd(ctx)
	if err == nil && r.part == nil {
		r.part, err = encodePart(options.Index, options.Count, r.shard.Finish(), r.timesSoFar())
	}
	if err != nil {
		return err
	}
	return r.peers.answerDuring(func() error { return options.Finish(ctx, r.part) })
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
	pool  *workerPool
	// shard is nil while the first shard's process runs it. part is set if that process ran it to its end.
	shard *model.Shard
	part  []byte
	// peers is nil for a lone shard.
	peers *peers

	began, reportedAt, checkpointedAt time.Time
	consolidation                     consolidation
}

func (r *run) toEnd(ctx context.Context) (err error) {
	r.pool = newWorkerPool(r.Threads)
	defer r.pool.stop()
	if r.Resume == nil {
		r.shard = r.model.NewShard(r.Index, r.Count, r.pool.size)
	} else if r.shard, err = restore(r.model, r.Resume, r.Index, r.Count, r.pool.size); err != nil {
		return err
	}
	r.Resume, r.began = nil, time.Now()
	r.reportedAt, r.checkpointedAt = r.began, r.began
	for err == nil && r.part == nil && !r.shard.Done() {
		err = r.window(ctx)
	}
	return err
}

func (r *run) window(ctx context.Context) (err error) {
	if ctx.Err() != nil {
		return context.Cause(ctx)
	}
	now := r.pool.runWindow(r.shard)
	batches := r.shard.Close(r.signals(now) | r.reviewDue(now))
	if r.peers != nil {
		r.peers.send(batches)
		r.pool.doChores(r.shard) // The batches travel meanwhile.
		if batches, err = r.peers.receive(ctx); err != nil {
			return err
		}
	}
	signals, err := r.shard.Advance(batches)
	if err != nil || r.shard.Done() {
		return err
	}
	r.report(now, r.shard.Edge())
	if signals&(checkpointSignal|stopSignal) != 0 {
		return r.checkpoint(ctx, signals, r.shard.Edge(), func() ([]byte, error) { return encodeCheckpoint(r.Index, r.Count, r.shard) })
	}
	if signals&reviewSignal != 0 {
		return r.review(ctx)
	}
	return nil
}

func (r *run) report(now time.Time, edge units.Time) {
	if r.Progress != nil && now.Sub(r.reportedAt) >= progressEvery {
		r.reportedAt = now
		r.Progress(float64(edge) / float64(r.model.Duration()))
	}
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

func (r *run) checkpoint(ctx context.Context, signals engine.Signals, edge units.Time, encode func() ([]byte, error)) error {
	if r.Checkpoint != nil {
		err := r.peers.answerDuring(func() error {
			data, err := encode()
			if err != nil {
				return err
			}
			return r.Checkpoint(ctx, edge, data)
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

package pod

import (
	"context"
	"errors"
	"fmt"
	"math"
	"sync"
	"sync/atomic"
	"time"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/city"
	"chargesim.dev/chargesim/workers/model"
	"chargesim.dev/chargesim/workers/results"
	"chargesim.dev/chargesim/workers/simulate"
	"chargesim.dev/chargesim/workers/sweep"
	"chargesim.dev/chargesim/workers/transport"
)

const (
	// stopTime is how long a shard that must stop waits for the others to agree on a last checkpoint. The wait is
	// bounded because another shard may be dead.
	stopTime = 5 * time.Second
	// peerPoll is how often a shard checks whether a peer has joined, or has stored its part.
	peerPoll = 50 * time.Millisecond
)

// shard is a worker that runs its share of a Scenario.
type shard struct {
	*Worker
	ShardOrder
	spec  *v1alpha1.Model
	city  *city.City
	model *model.Model

	// done holds the share of the work that is done, as math.Float64bits.
	done atomic.Uint64
	// saving is held while a checkpoint is written.
	saving sync.Mutex
	part   []byte
}

func (w *Worker) runShard(ctx context.Context) error {
	s := &shard{Worker: w, ShardOrder: *w.Order.Shards}
	if s.Index < 0 || s.Index >= s.Count {
		return fmt.Errorf("there is no shard %d of %d", s.Index, s.Count)
	}
	if err := s.build(ctx); err != nil {
		return err
	}
	err := s.simulate(ctx)
	if s.Resume != nil && isDamage(err) {
		return s.discardCheckpoint(ctx, err)
	}
	if err != nil || s.Index != 0 {
		return err
	}
	return s.publish(ctx)
}

func (s *shard) build(ctx context.Context) error {
	spec, err := s.readSpec(ctx)
	if err != nil {
		return err
	}
	s.spec = spec.Model
	if s.city, err = s.newPreparer().City(ctx, s.spec); err != nil {
		return err
	}
	s.model, err = model.New(s.spec, s.city)
	return err
}

func (s *shard) simulate(ctx context.Context) error {
	resume, err := s.readCheckpoint(ctx)
	if err != nil {
		return err
	}
	link, err := s.data.Link(s.Fence, s.Index, s.Count)
	if err != nil {
		return err
	}
	defer link.Close()
	stopServing, err := s.data.ServeProgress(s.Fence, s.Index, func() float64 { return math.Float64frombits(s.done.Load()) })
	if err != nil {
		return err
	}
	defer stopServing()
	if err := s.awaitPeers(ctx); err != nil {
		return err
	}

	running, abort := context.WithCancel(context.WithoutCancel(ctx))
	defer abort()
	defer context.AfterFunc(ctx, func() {
		_ = pause(running, stopTime) // Either way it is time to stop.
		s.saving.Lock()
		defer s.saving.Unlock()
		abort()
	})()
	s.Log.Info("simulating", "shard", s.Index, "shards", s.Count)
	return simulate.Shard(running, s.model, simulate.Options{
		Index: s.Index, Count: s.Count, Link: link, MaxFrame: link.MaxFrame(), Fence: s.Fence, PeerTimeout: s.Patience,
		Resume: resume, Checkpoint: s.checkpoint, CheckpointEvery: s.CheckpointEvery, Stop: ctx.Done(),
		ReviewEvery: simulate.UsualReview, Progress: s.report, Finish: s.finish,
	})
}

func (s *shard) report(done float64) { s.done.Store(math.Float64bits(done)) }

// awaitPeers returns once every shard has joined the exchange. The operator's start deadline bounds it.
func (s *shard) awaitPeers(ctx context.Context) error {
	for peer := 0; peer < s.Count; {
		if _, ready := s.data.Progress(ctx, s.Fence, peer); ready {
			peer++
			continue
		}
		// A shard that finds the result already there never joins.
		if s.finished(ctx) {
			return &ExitError{v1alpha1.ReasonInterrupted, "another attempt finished the run"}
		}
		if err := pause(ctx, peerPoll); err != nil {
			return err
		}
	}
	return nil
}

func isDamage(err error) bool {
	return errors.Is(err, transport.ErrNotStored) || errors.Is(err, transport.ErrCorrupt) ||
		errors.Is(err, simulate.ErrDamaged) || errors.Is(err, simulate.ErrOtherEngine)
}

func (s *shard) readCheckpoint(ctx context.Context) (data []byte, err error) {
	if s.Resume == nil {
		return nil, nil
	}
	var damage error
	err = s.retry(ctx, func() (err error) {
		if data, err = s.data.CheckpointFile(*s.Resume, s.Index).Read(ctx); isDamage(err) {
			damage, err = err, nil
		}
		return err
	})
	if err = errors.Join(err, damage); err != nil {
		return nil, err
	}
	s.report(float64(s.Resume.Edge) / float64(s.model.Duration()))
	s.Log.Info("resuming from a checkpoint", "at", Span(s.Resume.Edge))
	return data, simulate.VerifyCheckpoint(data)
}

// discardCheckpoint ends the attempt, so that the next one starts from the checkpoint before.
func (s *shard) discardCheckpoint(ctx context.Context, damage error) error {
	if err := s.retry(ctx, func() error { return s.data.DiscardCheckpoint(ctx, *s.Resume) }); err != nil {
		return err
	}
	return &ExitError{v1alpha1.ReasonCheckpointDamaged, fmt.Sprintf("the checkpoint at %s is of no use: %v", Span(s.Resume.Edge), damage)}
}

// checkpoint stores the shard's checkpoint. An error does not fail the run: a missing checkpoint costs only time, and
// only after a fault.
func (s *shard) checkpoint(ctx context.Context, edge units.Time, data []byte) error {
	s.saving.Lock()
	defer s.saving.Unlock()
	err := s.data.CheckpointFile(transport.Checkpoint{Fence: s.Fence, Edge: edge, Shards: s.Count}, s.Index).Write(ctx, data)
	if err != nil {
		s.Log.Warn("going on without this checkpoint", "at", Span(edge), "error", err)
		return nil
	}
	s.Log.Info("checkpoint stored", "at", Span(edge), "bytes", len(data))
	if s.Index == 0 {
		_ = s.data.PruneCheckpoints(ctx, s.Count) // The next checkpoint prunes again.
	}
	return nil
}

// finish stores the shard's part of the result, and waits until all parts are stored, since another shard may still
// need this shard to resend a batch.
func (s *shard) finish(ctx context.Context, part []byte) error {
	s.report(1)
	if s.part = part; s.Count == 1 {
		return nil
	}
	if err := s.retry(ctx, func() error { return s.data.Part(s.Fence, s.Index).Write(ctx, part) }); err != nil {
		return err
	}
	for peer, heardAt := 0, time.Now(); peer < s.Count; {
		if stored, _ := s.data.Part(s.Fence, peer).Exists(ctx); stored {
			peer, heardAt = peer+1, time.Now()
			continue
		}
		if s.finished(ctx) {
			return nil
		}
		// The store may have lost a part, so the timeout runs once a peer has finished simulating.
		if done, known := s.data.Progress(ctx, s.Fence, peer); known && done < 1 {
			heardAt = time.Now()
		}
		if time.Since(heardAt) > 2*s.Patience {
			return fmt.Errorf("%w: shard %d did not store its part of the result", simulate.ErrPeerLost, peer)
		}
		if err := pause(ctx, peerPoll); err != nil {
			return err
		}
	}
	return nil
}

// publish joins the parts and stores the results.
func (s *shard) publish(ctx context.Context) error {
	if s.finished(ctx) {
		return nil
	}
	parts := make([][]byte, s.Count)
	parts[0] = s.part
	for peer := 1; peer < s.Count; peer++ {
		if err := s.retry(ctx, func() (err error) {
			parts[peer], err = s.data.Part(s.Fence, peer).Read(ctx)
			return err
		}); err != nil {
			return err
		}
	}
	result, err := simulate.Merge(s.model, parts)
	if err != nil {
		return err
	}
	key, err := sweep.Key(s.spec, result.Inputs)
	if err != nil {
		return err
	}
	bundle := results.ForScenario(s.Order.Name, s.spec, s.city, result)
	summary := Summary{Scenario: simulate.Status(result, parts), Record: sweep.Succeeded(key, result)}
	if err := s.retry(ctx, func() error { return StoreResults(ctx, s.data, bundle, summary) }); err != nil {
		return err
	}
	s.Log.Info("results stored", "digest", result.Digest)
	return nil
}

// Span converts a span of simulated time, or a time from a spec, to a time.Duration.
func Span(t units.Time) time.Duration { return time.Duration(t) * time.Millisecond }

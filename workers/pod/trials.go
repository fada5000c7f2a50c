package pod

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"sync"

	"golang.org/x/sync/errgroup"

	"chargesim.dev/chargesim/api/invalid"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/internal/badinput"
	"chargesim.dev/chargesim/workers/sweep"
	"chargesim.dev/chargesim/workers/transport"
	"chargesim.dev/chargesim/workers/trial"
)

// pool is a worker that runs the trials of a Sweep.
type pool struct {
	*Worker
	TrialOrder
	runner trial.Runner
	// exclusive makes a retried trial run by itself in the pod, so that it cannot crash other trials with it again.
	exclusive sync.RWMutex

	bad         badinput.Set
	checkPoints sync.Once
	allInvalid  bool
}

func (w *Worker) runTrials(ctx context.Context) error {
	spec, err := w.readSpec(ctx)
	if err != nil {
		return err
	}
	design, err := sweep.NewDesign(spec.Sweep)
	if err != nil {
		return err
	}
	p := &pool{Worker: w, TrialOrder: *w.Order.Trials}
	p.runner = trial.Runner{Design: design, Preparer: w.newPreparer(), Cache: retryingCache{w}, Threads: 1}
	w.Log.Info("pulling trials", "parallel", p.Parallel)
	group, ctx := errgroup.WithContext(ctx)
	for range max(p.Parallel, 1) {
		group.Go(func() error { return p.drain(ctx) })
	}
	return group.Wait()
}

// drain runs trials until the Sweep has its result.
func (p *pool) drain(ctx context.Context) error {
	puller := p.data.Puller()
	for finished := false; !finished; {
		if err := ctx.Err(); err != nil {
			return err
		}
		var lease *transport.Lease
		err := p.retry(ctx, func() (err error) {
			lease, err = puller.Next(ctx)
			if finished = lease == nil && p.finished(ctx); finished {
				return nil
			}
			return err
		})
		if err != nil {
			return err
		}
		if lease != nil {
			if err := p.work(ctx, lease); err != nil {
				return err
			}
		}
	}
	return nil
}

// work runs a leased trial, and then ends the lease. An error stops the worker, and so reaches the Sweep's status.
func (p *pool) work(ctx context.Context, lease *transport.Lease) error {
	outcome := Outcome{Index: lease.Index}
	err := errors.New("its worker died on the last try, most likely for lack of memory: see the Sweep's events")
	if lease.Try <= p.Retries+1 {
		outcome.Record, outcome.Reused, err = p.try(ctx, lease)
	}
	_, storeFailed := errors.AsType[*ExitError](err)
	switch {
	case err == nil:
	case ctx.Err() != nil || storeFailed: // Neither is the trial's fault.
		p.warnOfLeaseError(lease, lease.GiveBack(ctx))
		return cmp.Or(ctx.Err(), err)
	case invalid.Is(err) && p.allPointsInvalid(ctx):
		p.warnOfLeaseError(lease, lease.GiveBack(ctx))
		return badinput.InTemplate(err)
	case lease.Try <= p.Retries && !invalid.Is(err):
		p.Log.Warn("a trial will be tried again", "trial", lease.Index, "error", err)
		p.warnOfLeaseError(lease, lease.Retry())
		return nil
	default:
		p.Log.Error("a trial failed", "trial", lease.Index, "error", err)
		outcome.Record = sweep.Failed(badinput.InTemplate(err))
	}
	return p.finish(ctx, lease, outcome)
}

// finish stores a trial's outcome and ends the lease. It retries while the store is unreachable or full, since losing
// the outcome would waste the whole trial.
func (p *pool) finish(ctx context.Context, lease *transport.Lease, outcome Outcome) (refusal error) {
	p.warnOfLeaseError(lease, lease.FinishBy(ctx, func() error {
		refusal = p.retry(ctx, func() error {
			if err := p.data.Record(context.WithoutCancel(ctx), Encode(outcome)); err != nil {
				return fmt.Errorf("the store did not take the outcome of trial %d: %w", lease.Index, err)
			}
			return nil
		})
		return refusal
	}))
	return refusal
}

// warnOfLeaseError logs a failure to end a lease. No more is needed: the trial is still queued, or the operator queues
// it again.
func (p *pool) warnOfLeaseError(lease *transport.Lease, err error) {
	if err != nil {
		p.Log.Warn("the trial may run again", "trial", lease.Index, "error", err)
	}
}

func (p *pool) try(ctx context.Context, lease *transport.Lease) (sweep.Record, bool, error) {
	turn := p.exclusive.RLocker()
	if lease.Try > 1 {
		turn = &p.exclusive
	}
	turn.Lock()
	defer turn.Unlock()
	// Cancelling this context releases the claim (a lock) on a map that the trial failed to prepare.
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	if !p.bad.Empty() {
		if known := p.bad.Find(p.modelOf(lease)); known != nil {
			return sweep.Record{}, false, known
		}
	}
	record, reused, err := p.runner.RunBriefed(ctx, lease.Index, lease.Brief())
	if invalid.Is(err) {
		p.bad.Add(p.modelOf(lease), err)
	}
	return record, reused, err
}

// modelOf returns a model that names the input files of a trial, or an empty model if the Sweep has no such trial.
func (p *pool) modelOf(lease *transport.Lease) *v1alpha1.Model {
	index := lease.Index
	if p.runner.Design.Siting() != nil {
		index = 0 // A search has one point.
	}
	template, err := p.runner.Design.Trial(index)
	if err != nil {
		return &v1alpha1.Model{}
	}
	return &template.Model
}

// retryingCache is a TrialCache that outlasts a restart of NATS: Get retries, and Put only logs a failure.
type retryingCache struct{ *Worker }

func (c retryingCache) Get(ctx context.Context, key string) (record sweep.Record, found bool, err error) {
	err = c.retry(ctx, func() (err error) {
		record, found, err = TrialCache{c.store}.Get(ctx, key)
		return err
	})
	return record, found, err
}

func (c retryingCache) Put(ctx context.Context, record sweep.Record) error {
	if err := (TrialCache{c.store}).Put(ctx, record); err != nil {
		c.Log.Warn("the cache did not take a trial, so a later Sweep will run it again", "error", err)
	}
	return nil
}

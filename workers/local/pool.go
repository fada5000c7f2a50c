package local

import (
	"context"
	"sync"

	"chargesim.dev/chargesim/api/invalid"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/sweep"
)

// pool runs the trials of a ledger on a fixed number of goroutines.
type pool struct {
	try           func(ctx context.Context, index int, brief []byte) (record sweep.Record, reused bool, err error)
	size, retries int
	report        func(done float64, search *v1alpha1.SitingStatus)
}

// drain runs trials until the ledger is done. The goroutines share the ledger under a lock, since handing trials out
// from a separate goroutine would leave a core idle until that goroutine is scheduled.
func (p pool) drain(ctx context.Context, ledger *sweep.Ledger) error {
	ctx, cancel := context.WithCancelCause(ctx)
	defer cancel(nil)
	var (
		mutex   sync.Mutex
		entered = sync.NewCond(&mutex)
		group   sync.WaitGroup
	)
	work := func() {
		mutex.Lock()
		defer mutex.Unlock()
		for !ledger.Done() && ctx.Err() == nil {
			next := ledger.Next(1)
			if len(next) == 0 {
				entered.Wait() // A trial that is still running may make more of them due.
				continue
			}
			brief := ledger.Brief(next[0])
			mutex.Unlock()
			record, reused := p.run(ctx, next[0], brief)
			mutex.Lock()
			if ctx.Err() == nil {
				if err := ledger.Add(next[0], record, reused); err != nil {
					cancel(err)
				}
				p.report(ledger.Progress())
			}
			entered.Broadcast()
		}
	}
	for range p.size {
		group.Go(work)
	}
	group.Wait()
	if ledger.Done() {
		return nil
	}
	return context.Cause(ctx)
}

func (p pool) run(ctx context.Context, index int, brief []byte) (record sweep.Record, reused bool) {
	for tries := 0; ; tries++ {
		record, reused, err := p.try(ctx, index, brief)
		if err == nil {
			return record, reused
		}
		if tries == p.retries || invalid.Is(err) || ctx.Err() != nil {
			return sweep.Failed(err), false
		}
	}
}

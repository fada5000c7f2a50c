package simulate

import (
	"context"
	"fmt"
	"slices"
	"time"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/engine"
)

// consolidation tracks whether the shards wait more than they work, and so should run in one process.
type consolidation struct {
	// every is the usual time between two reviews, or 0 for none.
	every time.Duration
	// The period under review began at periodBegan, when the shard had already waited for waitedBefore.
	periodBegan  time.Time
	waitedBefore time.Duration
	windows      int
	// tooLarge says that the shards' states do not fit in the first shard's process.
	tooLarge bool
	// undone counts the consolidations that were reversed for being slower. Each doubles the time to the next review.
	undone int
	// lasted is the total time for which the first shard's process ran all shards.
	lasted time.Duration
}

// countWindow notes a window, and says whether the period is long enough to be reviewed.
func (c *consolidation) countWindow(now time.Time, waited time.Duration) (due bool) {
	// The first window is heavier than all others, and the second waits for the slowest shard to finish it.
	if c.windows++; c.periodBegan.IsZero() && c.windows == 2 {
		c.beginPeriod(now, waited)
	}
	return c.every > 0 && !c.tooLarge && !c.periodBegan.IsZero() && now.Sub(c.periodBegan) >= c.every<<c.undone
}

func (c *consolidation) beginPeriod(now time.Time, waited time.Duration) {
	c.periodBegan, c.waitedBefore, c.windows = now, waited, 0
}

// workload is how one shard spent the period under review.
type workload struct{ busy, waiting time.Duration }

func (w *workload) code(c *engine.Coder) {
	engine.Int(c, &w.busy)
	engine.Int(c, &w.waiting)
}

// shouldConsolidate says whether one process would be quicker than the shards were. It also returns the period's length.
func shouldConsolidate(shards []workload) (should bool, period time.Duration) {
	allBusy, leastWait := time.Duration(0), time.Duration(units.Never)
	for _, s := range shards {
		allBusy, leastWait, period = allBusy+s.busy, min(leastWait, s.waiting), max(period, s.busy+s.waiting)
	}
	// Much of a light window's busy time goes to sockets, so allBusy is far more than one process would take.
	return allBusy <= period || 2*leastWait >= period, period
}

// reviewDue counts a window, and raises the signal for a review on the first shard.
func (r *run) reviewDue(now time.Time) engine.Signals {
	if r.peers != nil && r.consolidation.countWindow(now, r.peers.waited) && r.Index == 0 {
		return reviewSignal
	}
	return 0
}

// review tells every shard the workloads of all, so that all make the same decision, and then acts on it.
func (r *run) review(ctx context.Context) error {
	c := &r.consolidation
	defer func() { c.beginPeriod(time.Now(), r.peers.waited) }()
	waiting := r.peers.waited - c.waitedBefore
	workloads, err := r.exchangeWorkloads(ctx, workload{time.Since(c.periodBegan) - waiting, waiting})
	if err != nil {
		return err
	}
	should, period := shouldConsolidate(workloads)
	if !should {
		return nil
	}
	began := time.Now()
	defer func(waited time.Duration) { r.peers.waited, c.lasted = waited, c.lasted+time.Since(began) }(r.peers.waited)
	if r.Index == 0 {
		return r.host(ctx, period/time.Duration(max(c.windows, 1)))
	}
	return r.handOver(ctx)
}

func (r *run) exchangeWorkloads(ctx context.Context, own workload) ([]workload, error) {
	writer := engine.Writer(nil)
	own.code(writer)
	received, err := r.peers.exchange(ctx, slices.Repeat([][]byte{writer.Bytes()}, r.Count))
	if err != nil {
		return nil, err
	}
	received[r.Index] = writer.Bytes()
	workloads := make([]workload, r.Count)
	for i, data := range received {
		reader := engine.Reader(data)
		if workloads[i].code(reader); reader.Err() != nil {
			return nil, fmt.Errorf("workload of shard %d: %w", i, reader.Err())
		}
	}
	return workloads, nil
}

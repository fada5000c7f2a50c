package pod

import (
	"errors"
	"testing"
	"time"

	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/model/modeltest"
	"chargesim.dev/chargesim/workers/simulate"
)

// BenchmarkTrialOverhead takes trials that simulate next to nothing through NATS with TLS: the queue,
// the cache, the outcome and the operator's reading of it. An operation is one trial.
func BenchmarkTrialOverhead(b *testing.B) {
	w := newPool(b, b.N)
	b.ResetTimer()
	if outcomes := drain(b, w, b.N); outcomes[b.N-1].Record.Digest == "" {
		b.Fatalf("the last outcome is %+v", outcomes[b.N-1])
	}
	b.StopTimer()
}

// BenchmarkCheckpoint stops a million vehicles in the middle of a run, and times the snapshot and its
// way to the disk of NATS. It reports that as a share of the default time between checkpoints.
func BenchmarkCheckpoint(b *testing.B) {
	m := modeltest.New(b, modeltest.Spec(b, `{duration: 48h, map: {grid: {width: 20km, height: 20km, block: 200m}}, districts: {count: 16},
  fleets: [{name: cars, count: 1000000, battery: 60kWh, range: 300km, pause: {min: 1h, max: 8h}}],
  stations: [{name: public, count: 2000, chargers: [{count: 10, power: 100kW}]}]}`))
	w, _ := newWorker(b, Spec{})
	var spent time.Duration
	for fence := uint64(0); b.Loop(); fence++ {
		s := &shard{Worker: &w, ShardOrder: ShardOrder{Count: 1, Fence: fence}}
		stop, stoppedAt := make(chan struct{}), time.Time{}
		err := simulate.Shard(b.Context(), m, simulate.Options{Count: 1, Stop: stop, Checkpoint: s.checkpoint, Progress: func(done float64) {
			if done > 0.25 && stoppedAt.IsZero() {
				stoppedAt = time.Now()
				close(stop)
			}
		}, Finish: s.finish})
		spent += time.Since(stoppedAt)
		if stored, listErr := w.data.Checkpoints(b.Context(), 1); !errors.Is(err, simulate.ErrStopped) || len(stored) == 0 {
			b.Fatal("no checkpoint was stored: ", err, listErr)
		}
	}
	each := spent / time.Duration(b.N)
	b.ReportMetric(float64(each), "ns/op")
	b.ReportMetric(100*each.Seconds()/(&v1alpha1.Execution{}).WithDefaults().CheckpointEvery.Value().Seconds(), "%-of-interval")
}

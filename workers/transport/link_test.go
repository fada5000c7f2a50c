package transport_test

import (
	"context"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"chargesim.dev/chargesim/workers/model/modeltest"
	"chargesim.dev/chargesim/workers/simulate"
	"chargesim.dev/chargesim/workers/transport"
	"chargesim.dev/chargesim/workers/transport/natstest"
)

// watchedLink counts the frames that are as large as NATS allows. A batch that has one needs several.
type watchedLink struct {
	*transport.Link
	full *atomic.Int32
}

func (l watchedLink) Send(peer int, frame []byte) error {
	if len(frame) >= l.MaxFrame()-100 {
		l.full.Add(1)
	}
	return l.Link.Send(peer, frame)
}

func TestBatchOver1MiB(t *testing.T) {
	// Every vehicle needs a charge in the first window, and the one district is on shard 0.
	spec := modeltest.Spec(t, `{duration: 2h, controlInterval: 1h, map: {grid: {width: 2km, height: 2km, block: 1km}},
  fleets: [{name: cars, count: 120000, battery: 30kWh, range: 300km, chargeBelow: 50%, initialCharge: {min: 20%, max: 30%}}],
  stations: [{name: public, count: 1, queueLimit: 0, chargers: [{count: 2, power: 50kW}]}]}`)
	m := modeltest.New(t, spec)
	_, access := natstest.Open(t, natstest.Start(t).Broker(t), "team")
	var (
		full             atomic.Int32
		shards, finished sync.WaitGroup
	)
	parts := make([][]byte, 2)
	finished.Add(len(parts))
	for index := range parts {
		store, err := transport.Dial(t.Context(), access)
		must(t, err)
		t.Cleanup(store.Close)
		link, err := store.Run(someRun).Link(1, index, len(parts))
		must(t, err)
		arrive := sync.OnceFunc(finished.Done)
		shards.Go(func() {
			defer arrive()
			if err := simulate.Shard(t.Context(), m, simulate.Options{
				Index: index, Count: len(parts), Threads: 1, Link: watchedLink{link, &full}, MaxFrame: link.MaxFrame(), PeerTimeout: time.Minute,
				Finish: func(_ context.Context, part []byte) error {
					parts[index] = part
					arrive()
					finished.Wait()
					return nil
				},
			}); err != nil {
				t.Error(err)
			}
		})
	}
	shards.Wait()
	result, err := simulate.Merge(m, parts)
	must(t, err)
	if whole := modeltest.Run(t, spec); result.Digest != whole.Digest || full.Load() == 0 {
		t.Errorf("%d full frames gave %s, and one shard %s", full.Load(), result.Digest, whole.Digest)
	}
}

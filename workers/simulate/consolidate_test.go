package simulate_test

import (
	"context"
	"errors"
	"reflect"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/metrics"
	"chargesim.dev/chargesim/workers/model/modeltest"
	"chargesim.dev/chargesim/workers/simulate"
)

// distant returns shards whose network takes far longer than their windows.
func distant(configure func(*simulate.Options)) *gang {
	return &gang{count: 3, delay: 2 * time.Millisecond, loss: 0.03, configure: func(o *simulate.Options) {
		if o.ReviewEvery = time.Millisecond; configure != nil {
			configure(o)
		}
	}}
}

func TestConsolidatedShardsGiveWhatTheyWouldApart(t *testing.T) {
	m, _ := newTown(t)
	g := distant(nil)
	if _, err := g.run(t, m); err != nil || !simulate.Consolidated(g.parts[2], 2, 3) {
		t.Fatalf("the shards were not consolidated: %v", err)
	}
	got, err := simulate.Merge(m, g.parts)
	if want := modeltest.Lockstep(t, m, 3, 1); err != nil || got.Digest != want.Digest || !reflect.DeepEqual(got.Shards, want.Shards) {
		t.Errorf("consolidated they did %+v, and apart %+v: %v", got.Shards, want.Shards, err)
	}
}

// slowAlone is a context that holds up each window for which no frame was sent.
type slowAlone struct {
	context.Context
	gang   *gang
	frames int64
}

func (c *slowAlone) Err() error {
	if c.gang.frames.Load() == c.frames {
		time.Sleep(100 * time.Millisecond)
	}
	c.frames = c.gang.frames.Load()
	return c.Context.Err()
}

func TestShardsPartAgainWhenThatIsQuicker(t *testing.T) {
	m, want := newTown(t)
	g := distant(func(o *simulate.Options) { o.ReviewEvery = 20 * time.Millisecond })
	g.within = func(ctx context.Context) context.Context { return &slowAlone{Context: ctx, gang: g} }
	if got, err := g.run(t, m); err != nil || got != want || !simulate.Consolidated(g.parts[1], 1, 3) {
		t.Fatalf("digest %s, want %s, or they were never consolidated: %v", got, want, err)
	}
	const windows, framesInARound = 180, 6
	if frames := g.frames.Load(); frames < windows*framesInARound*2/3 {
		t.Errorf("only %d frames were sent, so the first shard kept the others", frames)
	}
}

func TestConsolidatedShardsStopAndResume(t *testing.T) {
	m, want := newTown(t)
	saved, edges, stop := make([][]byte, 3), make([]units.Time, 3), make(chan struct{})
	stopOnce := sync.OnceFunc(func() { close(stop) })
	g := distant(func(o *simulate.Options) {
		if o.Index == 1 {
			o.Stop, o.CheckpointEvery = stop, 40*time.Millisecond
		}
		o.Checkpoint = func(_ context.Context, edge units.Time, data []byte) error {
			saved[o.Index], edges[o.Index] = data, edge
			stopOnce()
			return nil
		}
	})
	g.loss = 0 // Shards that have stopped resend nothing.
	g.within = func(ctx context.Context) context.Context { return paced{ctx} }
	if _, err := g.run(t, m); !errors.Is(err, simulate.ErrStopped) || slices.Min(edges) != slices.Max(edges) {
		t.Fatalf("stopped at %v: %v", edges, err)
	}
	if got, err := distant(func(o *simulate.Options) { o.Resume = saved[o.Index] }).run(t, m); err != nil || got != want {
		t.Errorf("digest %s, want %s: %v", got, want, err)
	}
}

// paced is a context that makes each window last a millisecond, so that a run outlasts its first checkpoint.
type paced struct{ context.Context }

func (c paced) Err() error {
	time.Sleep(time.Millisecond)
	return c.Context.Err()
}

func TestShardsThatMostlyWaitSaySo(t *testing.T) {
	const s = time.Second
	result := &metrics.Result{Warnings: slices.Repeat([]string{"other"}, 20)}
	for name, c := range map[string]struct {
		whole, waiting, consolidated time.Duration
		want                         string
	}{
		"busy":         {60 * s, 20 * s, 0, "other"},
		"brief":        {s / 2, s / 2, 0, "other"},
		"waiting":      {60 * s, 45 * s, 0, "the 2 shards spent 75% of their time waiting for each other: give one shard more cores"},
		"consolidated": {60 * s, s, 58 * s, "the first did the work of all"},
	} {
		parts := [][]byte{simulate.PartThatTook(0, 2, c.whole, c.waiting, c.consolidated), simulate.PartThatTook(1, 2, c.whole, c.waiting, c.consolidated)}
		if got := simulate.Status(result, parts).Warnings; len(got) != v1alpha1.MaxStatusWarnings || !strings.Contains(got[len(got)-1], c.want) {
			t.Errorf("%s: the warnings are %q", name, got)
		}
	}
	if slices.ContainsFunc(result.Warnings, func(warning string) bool { return warning != "other" }) {
		t.Errorf("the result's own warnings became %q", result.Warnings)
	}
}

func TestAVehicleAddsAtLeastTheAssumedBytesToACheckpoint(t *testing.T) {
	// Vehicles that never run low have the smallest state, since no request of theirs is pending.
	shard := modeltest.New(t, modeltest.Spec(t, `
duration: 10m
map: {grid: {width: 1km, height: 1km, block: 500m}}
fleets: [{name: cars, count: 5000, battery: 60kWh, range: 5000km}]
stations: [{name: hub, count: 1, chargers: [{count: 1, power: 50kW}]}]`)).NewShard(0, 1, 1)
	shard.RunLane(0)
	if _, err := shard.Advance(shard.Close(0)); err != nil {
		t.Fatal(err)
	}
	state, err := simulate.EncodeCheckpoint(0, 1, shard)
	if err != nil || shard.Vehicles() != 5000 || len(state) < 5000*simulate.LeastBytesPerVehicle {
		t.Errorf("%d vehicles take %d bytes: %v", shard.Vehicles(), len(state), err)
	}
}

package transport_test

import (
	"bytes"
	"context"
	"errors"
	"math/rand/v2"
	"slices"
	"strconv"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"chargesim.dev/chargesim/api/limits"
	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/transport"
	"chargesim.dev/chargesim/workers/transport/natstest"
)

var someRun = transport.RunID{UID: "uid", Revision: "r1"}

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func openStore(t *testing.T) *transport.Store {
	store, _ := natstest.Open(t, natstest.Start(t).Broker(t), "team")
	return store
}

func noise(size int) []byte {
	data := make([]byte, size)
	_, _ = rand.NewChaCha8([32]byte{}).Read(data) // It never fails.
	return data
}

func exists(t *testing.T, file transport.File) bool {
	t.Helper()
	stored, err := file.Exists(t.Context())
	must(t, err)
	return stored
}

func TestCheckpointOver100MiBSurvivesARestart(t *testing.T) {
	server := natstest.Start(t)
	store, _ := natstest.Open(t, server.Broker(t), "team")
	data, checkpoint := noise(101<<20+1), transport.Checkpoint{Fence: 1, Edge: units.Hour, Shards: 1}
	must(t, store.Run(someRun).CheckpointFile(checkpoint, 0).Write(t.Context(), data))
	server.Stop()
	server.Resume(t)
	store, _ = natstest.Open(t, server.Broker(t), "team")
	if read, err := store.Run(someRun).CheckpointFile(checkpoint, 0).Read(t.Context()); err != nil || !bytes.Equal(read, data) {
		t.Fatalf("read %d of %d bytes: %v", len(read), len(data), err)
	}
}

func TestMissingAndDamagedFiles(t *testing.T) {
	store := openStore(t)
	file := store.Run(someRun).Result()
	if _, err := file.Read(t.Context()); !errors.Is(err, transport.ErrNotStored) || exists(t, file) {
		t.Errorf("a missing file gave %v", err)
	}
	must(t, file.Write(t.Context(), noise(2<<20)))
	if _, err := file.ReadAtMost(t.Context(), 1<<20); !errors.Is(err, transport.ErrCorrupt) {
		t.Errorf("a file over its bound gave %v", err)
	}
	must(t, file.ReplaceLastChunk(t.Context(), nil))
	if _, err := file.Read(t.Context()); !errors.Is(err, transport.ErrCorrupt) {
		t.Errorf("a file that lacks a chunk gave %v", err)
	}
	must(t, file.Write(t.Context(), []byte("right")))
	must(t, file.ReplaceLastChunk(t.Context(), []byte("wrong")))
	if _, err := file.Read(t.Context()); !errors.Is(err, transport.ErrCorrupt) {
		t.Errorf("a file with other bytes gave %v", err)
	}
}

func TestFullNamespaceStoresNothing(t *testing.T) {
	options := natstest.Start(t).BrokerOptions()
	options.NamespaceStorage = 1 << 20
	broker := natstest.NewBroker(t, options)
	store, _ := natstest.Open(t, broker, "team")
	file := store.Upload("large")
	if err := file.Write(t.Context(), noise(3<<20)); err == nil || exists(t, file) {
		t.Errorf("a file over the namespace's bound gave %v", err)
	}
	must(t, store.Upload("small").Write(t.Context(), noise(1000)))
}

func TestOnlyCompleteCheckpointsOfOneAttemptCount(t *testing.T) {
	run, ctx := openStore(t).Run(someRun), t.Context()
	at := func(fence uint64, edge units.Time, shards ...int) transport.Checkpoint {
		checkpoint := transport.Checkpoint{Fence: fence, Edge: edge, Shards: 2}
		for _, shard := range shards {
			must(t, run.CheckpointFile(checkpoint, shard).Write(ctx, []byte("state")))
		}
		return checkpoint
	}
	expect := func(wanted ...transport.Checkpoint) {
		t.Helper()
		if got, err := run.Checkpoints(ctx, 2); err != nil || !slices.Equal(got, wanted) {
			t.Errorf("got %v and %v, want %v", got, err, wanted)
		}
	}
	first, second, third := at(1, 9, 0, 1), at(1, 20, 0, 1), at(2, 100, 0, 1)
	at(1, 400, 0) // A stale pod and a current one each wrote half of a later one.
	at(2, 400, 1)
	expect(third, second, first)
	must(t, run.PruneCheckpoints(ctx, 2))
	expect(third, second)
	must(t, run.DiscardCheckpoint(ctx, third))
	expect(second)
	if got, err := run.Checkpoints(ctx, 3); err != nil || len(got) > 0 {
		t.Errorf("three shards would resume from %v: %v", got, err)
	}
}

func TestLeasesCountTriesButNotEvictions(t *testing.T) {
	run, ctx := openStore(t).Run(someRun), t.Context()
	_, err := run.Backlog(ctx)
	must(t, errors.Join(err, run.Enqueue(ctx, []int{7})))
	puller := run.Puller()
	next := func(try int) *transport.Lease {
		t.Helper()
		lease, err := puller.Next(ctx)
		if err != nil || lease == nil || lease.Index != 7 || lease.Try != try {
			t.Fatalf("got %+v and %v, want try %d of trial 7", lease, err, try)
		}
		if queued, err := run.Queued(ctx); err != nil || !queued[7] {
			t.Fatalf("a running trial is not in %v: %v", queued, err)
		}
		return lease
	}
	must(t, next(1).GiveBack(ctx))
	must(t, next(1).Retry())
	must(t, next(2).Finish(ctx, []byte("done")))
	var cursor transport.Cursor
	var outcomes []string
	for range 2 {
		_, err := run.Outcomes(ctx, &cursor, 10, func(outcome []byte) { outcomes = append(outcomes, string(outcome)) })
		must(t, err)
	}
	if !slices.Equal(outcomes, []string{"done"}) {
		t.Errorf("the outcomes are %q", outcomes)
	}
}

func TestAMapIsPreparedOnce(t *testing.T) {
	store := openStore(t)
	// A worker that fails to prepare the map frees its claim.
	failing, fail := context.WithCancel(t.Context())
	if _, found, err := store.Maps().Get(failing, "city"); found || err != nil {
		t.Fatal(found, err)
	}
	var prepared atomic.Int32
	var workers sync.WaitGroup
	for range 8 {
		workers.Go(func() {
			maps := store.Maps()
			data, found, err := maps.Get(t.Context(), "city")
			if err == nil && !found {
				prepared.Add(1)
				data, err = []byte("roads"), maps.Put(t.Context(), "city", []byte("roads"))
			}
			if err != nil || string(data) != "roads" {
				t.Errorf("got %q and %v", data, err)
			}
		})
	}
	fail()
	if workers.Wait(); prepared.Load() != 1 {
		t.Errorf("%d workers prepared the map", prepared.Load())
	}
}

func agree(t *testing.T, run transport.Run) {
	values := make([]string, 8)
	var workers sync.WaitGroup
	for i := range values {
		workers.Go(func() {
			var err error
			if values[i], err = run.Agree(t.Context(), "a name with * > and . in it", strconv.Itoa(i)); err != nil {
				t.Error(err)
			}
		})
	}
	if workers.Wait(); len(slices.Compact(slices.Clone(values))) != 1 || values[0] == "" {
		t.Errorf("the workers went on with %q", values)
	}
}

func TestWorkersAgree(t *testing.T) { agree(t, openStore(t).Run(someRun)) }

func TestCollectKeepsWhatIsNeeded(t *testing.T) {
	store, ctx := openStore(t), t.Context()
	owners := transport.Owners{
		Runs:      map[string]transport.Owner{"running": {Revision: "r1"}, "finished": {Revision: "r2", Finished: true}},
		Checksums: map[string]bool{"named": true},
	}
	type kept struct{ result, work bool }
	runs := map[transport.RunID]kept{
		{UID: "running", Revision: "r1"}: {true, true}, {UID: "running", Revision: "r2"}: {true, true},
		{UID: "finished", Revision: "r2"}: {result: true}, {UID: "finished", Revision: "r1"}: {}, {UID: "deleted", Revision: "r1"}: {},
	}
	data := []byte("data")
	for id := range runs {
		run := store.Run(id)
		must(t, errors.Join(run.Result().Write(ctx, data), run.Part(1, 0).Write(ctx, data), run.Enqueue(ctx, []int{1})))
	}
	must(t, errors.Join(store.Upload("named").Write(ctx, data), store.Upload("left").Write(ctx, data), store.Maps().Put(ctx, "city", data)))
	for _, after := range []time.Duration{0, 2 * time.Hour, limits.CacheAge + time.Hour} {
		must(t, store.Collect(ctx, time.Now().Add(after), func() (transport.Owners, error) { return owners, nil }))
		for id, wanted := range runs {
			run := store.Run(id)
			queued, err := run.Queued(ctx)
			if err != nil || exists(t, run.Result()) != wanted.result || exists(t, run.Part(1, 0)) != wanted.work || queued[1] != wanted.work {
				t.Errorf("after %v, %v should have %+v: %v", after, id, wanted, err)
			}
		}
		_, hasMap, err := store.Maps().Get(ctx, "city")
		if err != nil || !exists(t, store.Upload("named")) || exists(t, store.Upload("left")) != (after == 0) || hasMap != (after < limits.CacheAge) {
			t.Errorf("after %v, the wrong uploads or maps remain: %v", after, err)
		}
	}
	unknown := errors.New("the API server is down")
	err := store.Collect(ctx, time.Now(), func() (transport.Owners, error) { return transport.Owners{}, unknown })
	if !errors.Is(err, unknown) || !exists(t, store.Run(transport.RunID{UID: "finished", Revision: "r2"}).Result()) {
		t.Errorf("without owners, collecting gave %v", err)
	}
}

func TestDroppedNamespaceStartsEmpty(t *testing.T) {
	broker, ctx := natstest.Start(t).Broker(t), t.Context()
	store, _ := natstest.Open(t, broker, "team")
	natstest.Open(t, broker, "other")
	must(t, errors.Join(store.CacheTrial(ctx, "key", []byte("record")), broker.Drop(ctx, "team")))
	if names, err := broker.Namespaces(ctx); err != nil || !slices.Equal(names, []string{"other"}) {
		t.Errorf("the namespaces are %v: %v", names, err)
	}
	store, _ = natstest.Open(t, broker, "team")
	if record, err := store.CachedTrial(ctx, "key"); err != nil || record != nil {
		t.Errorf("the cache still has %q: %v", record, err)
	}
}

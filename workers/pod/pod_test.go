package pod

import (
	"context"
	"errors"
	"log/slog"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"
	"unicode/utf8"

	"chargesim.dev/chargesim/api/invalid"
	"chargesim.dev/chargesim/api/limits"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/model/modeltest"
	"chargesim.dev/chargesim/workers/sweep"
	"chargesim.dev/chargesim/workers/transport"
	"chargesim.dev/chargesim/workers/transport/natstest"
)

const tiny = `{duration: 10m, map: {grid: {width: 1km, height: 1km, block: 1km}},
  arrivals: [{name: a, rate: 20/h, station: s, energy: {mean: 1kWh}}], stations: [{name: s, count: 1, chargers: [{count: 1, power: 50kW}]}]}`

func must(tb testing.TB, err error) {
	tb.Helper()
	if err != nil {
		tb.Fatal(err)
	}
}

// newWorker returns a worker with no work yet, on a server of its own. Its store is the operator's.
func newWorker(tb testing.TB, spec Spec) (Worker, *natstest.Server) {
	server := natstest.Start(tb)
	w := Worker{Order: Order{Run: transport.RunID{UID: "uid", Revision: "r1"}}, Patience: time.Minute, Log: slog.New(slog.DiscardHandler)}
	w.store, w.Access = natstest.Open(tb, server.Broker(tb), "team")
	w.data = w.store.Run(w.Order.Run)
	must(tb, w.data.Spec().Write(tb.Context(), Encode(spec)))
	return w, server
}

// expectReason checks what the operator would read in a worker's termination message.
func expectReason(t testing.TB, err error, reason, cause string) {
	t.Helper()
	if err == nil {
		t.Fatalf("want %s, got no error", reason)
	}
	if failure := ParseExit(err.Error()); failure.Reason != reason || !strings.Contains(failure.Message, cause) {
		t.Errorf("got %v, want %s and %q", err, reason, cause)
	}
}

func TestUnreachableNATS(t *testing.T) {
	w, server := newWorker(t, Spec{})
	server.Stop()
	w.Patience = 0
	expectReason(t, w.Run(t.Context()), v1alpha1.ReasonNATSUnreachable, w.Access.URL)
}

func TestImageOfAnotherEngine(t *testing.T) {
	_, err := DecodeOrder(`{"formatVersion": 1, "engineVersion": "0", "trials": {}}`)
	expectReason(t, err, v1alpha1.ReasonEngineMismatch, "the operator has engine 0")
}

func TestShardOfAnOldAttemptIsNotHeard(t *testing.T) {
	w, _ := newWorker(t, Spec{Model: modeltest.Spec(t, tiny)})
	start := func(ctx context.Context, fence uint64, index int) <-chan error {
		shard, ended := w, make(chan error, 1)
		shard.Order.Shards, shard.Index = &ShardOrder{Count: 2, Fence: fence}, index
		go func() { ended <- shard.Run(ctx) }()
		return ended
	}
	stale := start(t.Context(), 1, 1)
	for ready := false; !ready; {
		_, ready = w.data.Progress(t.Context(), 1, 1)
	}
	first, second := start(t.Context(), 2, 0), start(t.Context(), 2, 1)
	must(t, errors.Join(<-first, <-second))
	expectReason(t, <-stale, v1alpha1.ReasonInterrupted, "another attempt")
	if summary, err := ReadSummary(t.Context(), w.data); err != nil || summary.Scenario.Digest != modeltest.Run(t, modeltest.Spec(t, tiny)).Digest {
		t.Errorf("the summary is %+v: %v", summary, err)
	}
}

func TestSilentPeerEndsTheAttempt(t *testing.T) {
	w, _ := newWorker(t, Spec{Model: modeltest.Spec(t, tiny)})
	stop, err := w.data.ServeProgress(1, 1, func() float64 { return 0 }) // It joined, and then froze.
	must(t, err)
	defer stop()
	w.Order.Shards, w.Patience = &ShardOrder{Count: 2, Fence: 1}, 200*time.Millisecond
	expectReason(t, w.Run(t.Context()), v1alpha1.ReasonPeerLost, "shard 1")
}

func TestInputMustNotChangeDuringARun(t *testing.T) {
	w, _ := newWorker(t, Spec{})
	w.Inputs = t.TempDir()
	folder := filepath.Join(w.Inputs, "configmaps", "maps")
	must(t, os.MkdirAll(folder, 0o700))
	for _, content := range []string{"first", "first", "second"} {
		must(t, os.WriteFile(filepath.Join(folder, "city"), []byte(content), 0o600))
		_, err := w.open(t.Context(), v1alpha1.Source{ConfigMap: &v1alpha1.ConfigMapFile{Name: "maps", Key: "city"}})
		if invalid.Is(err) != (content == "second") {
			t.Errorf("reading %q gave %v", content, err)
		}
	}
}

// newPool returns a worker for a Sweep whose trials are all in the queue.
func newPool(tb testing.TB, trials int) Worker {
	spec := &v1alpha1.SweepSpec{Template: v1alpha1.Template{Model: *modeltest.Spec(tb, tiny)}, Replications: int32(trials)}
	w, _ := newWorker(tb, Spec{Sweep: spec})
	w.Order.Trials = &TrialOrder{Parallel: 1, Retries: 1}
	plan, err := sweep.New(spec)
	must(tb, err)
	_, err = w.data.Backlog(tb.Context())
	must(tb, errors.Join(err, w.data.Enqueue(tb.Context(), plan.NewLedger().Next(trials))))
	return w
}

// drain runs a worker until there are that many outcomes, and returns them by trial.
func drain(tb testing.TB, w Worker, trials int) map[int]Outcome {
	ctx, stop := context.WithCancel(tb.Context())
	ended := make(chan error, 1)
	go func() { ended <- w.Run(ctx) }()
	tb.Cleanup(func() { stop(); expectReason(tb, <-ended, v1alpha1.ReasonInterrupted, "asked to stop") })
	outcomes := map[int]Outcome{}
	for cursor := (transport.Cursor{}); len(outcomes) < trials && len(ended) == 0; time.Sleep(20 * time.Millisecond) {
		_, err := w.data.Outcomes(ctx, &cursor, trials, func(data []byte) {
			outcome, err := Decode[Outcome](data)
			must(tb, err)
			outcomes[outcome.Index] = outcome
		})
		must(tb, err)
	}
	return outcomes
}

func TestTrialThatKillsItsWorkersIsGivenUp(t *testing.T) {
	w := newPool(t, 1)
	for range w.Order.Trials.Retries + 1 {
		lease, err := w.data.Puller().Next(t.Context())
		must(t, err)
		must(t, lease.Retry()) // NATS does the same when a worker falls silent.
	}
	must(t, w.data.Enqueue(t.Context(), []int{5}))
	outcomes := drain(t, w, 2)
	if !strings.Contains(outcomes[0].Record.Failure, "its worker died") || !strings.Contains(outcomes[5].Record.Failure, "no trial 5") {
		t.Errorf("the outcomes are %+v", outcomes)
	}
}

func TestCrashShowsItsPanic(t *testing.T) {
	failure := ParseExit(strings.Repeat("level=INFO msg=simulating\n", 70) + "panic: index out of range\n\ngoroutine 1")
	if failure.Reason != v1alpha1.ReasonWorkerFailed || !strings.HasPrefix(failure.Message, "panic: index") {
		t.Errorf("got %+v", failure)
	}
}

func FuzzParseExit(f *testing.F) {
	f.Add("InvalidInput: " + strings.Repeat("é", limits.MessageBytes))
	f.Add("fatal error: \xff")
	f.Fuzz(func(t *testing.T, text string) {
		failure := ParseExit(text)
		if len(failure.Message) > limits.MessageBytes || !utf8.ValidString(failure.Message) || ParseExit(failure.Error()) != failure {
			t.Errorf("%q gave %+v", text, failure)
		}
	})
}

func stable[T storable](t *testing.T, data []byte) {
	value, err := Decode[T](data)
	if err != nil {
		if !errors.Is(err, transport.ErrCorrupt) {
			t.Error(err)
		}
		return
	}
	if _, err := Decode[T](Encode(value)); err != nil {
		t.Errorf("%q was read, but not what was written from it: %v", data, err)
	}
}

func FuzzDecode(f *testing.F) {
	f.Add(Encode(Outcome{Index: 3, Record: sweep.Failed(errors.New("why"))}))
	f.Add(Encode(Summary{Scenario: v1alpha1.ScenarioStatus{Metrics: map[string]string{"trips": "1"}}}))
	f.Add(Encode(Spec{Model: modeltest.Spec(f, tiny)}))
	f.Add([]byte(`{"formatVersion": 1, "engineVersion": "1", "shards": {"count": 2, "resume": {"edge": 5}}}`))
	f.Fuzz(func(t *testing.T, data []byte) {
		stable[Outcome](t, data)
		stable[Summary](t, data)
		stable[Spec](t, data)
		if order, err := DecodeOrder(string(data)); err == nil && (order.Shards == nil) == (order.Trials == nil) {
			t.Errorf("%q is an order for no one kind of work", data)
		}
	})
}

package engine

import (
	"bytes"
	"cmp"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"
	"pgregory.net/rapid"

	"chargesim.dev/chargesim/api/units"
)

func TestQueuePopsInTotalOrder(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	var q queue[int]
	var waiting []Event[int]
	for i := range 20_000 {
		if len(waiting) == 0 || random.IntN(100) < 52 {
			event := Event[int]{Time: units.Time(random.IntN(20)), Sender: Owner(random.IntN(4)), Sequence: uint32(i), Body: i}
			q.push(&event)
			waiting = append(waiting, event)
			continue
		}
		want := slices.MinFunc(waiting, func(a, b Event[int]) int {
			return cmp.Or(cmp.Compare(a.Time, b.Time), cmp.Compare(a.Sender, b.Sender), cmp.Compare(a.Sequence, b.Sequence))
		})
		slot := q.pop()
		if got := *q.event(slot); got != want {
			t.Fatalf("popped %+v, want %+v", got, want)
		}
		q.release(slot)
		waiting = slices.DeleteFunc(waiting, func(e Event[int]) bool { return e == want })
	}
}

// The values are those of the reference implementation of SplitMix64 for the seed 1234567.
func TestStreamIsSplitMix64(t *testing.T) {
	s := Stream(1234567)
	for _, want := range []uint64{6457827717110365317, 3203168211198807973, 9817491932198370423} {
		if got := s.Uint64(); got != want {
			t.Errorf("got %d, want %d", got, want)
		}
	}
}

// The first draws of neighbouring keys are what a model uses most.
func TestDrawsFollowTheirDistributions(t *testing.T) {
	const n = 20_000
	for name, c := range map[string]struct {
		draw func(*Stream) float64
		cdf  func(float64) float64
	}{
		"exponential": {(*Stream).Exponential, distuv.Exponential{Rate: 1}.CDF},
		"normal":      {(*Stream).Normal, distuv.UnitNormal.CDF},
		"range": {
			func(s *Stream) float64 { return float64(Range[int64]{1e6, 3e6}.Draw(s)) }, distuv.Uniform{Min: 1e6, Max: 3e6}.CDF,
		},
	} {
		shares := make([]float64, n)
		for i := range shares {
			s := Seed(7).Named(name).At(int64(i)).Stream()
			shares[i] = c.cdf(c.draw(&s))
		}
		if r := stat.Correlation(shares[1:], shares[:n-1], nil); math.Abs(r) > 3/math.Sqrt(n) {
			t.Errorf("%s: neighbours correlate by %v", name, r)
		}
		slices.Sort(shares)
		for i, share := range shares {
			if math.Abs(share-float64(i)/n) > 1.63/math.Sqrt(n) { // Kolmogorov and Smirnov, at 1%.
				t.Fatalf("%s: quantile %v is at %v", name, float64(i)/n, share)
			}
		}
	}
}

func TestCoderReadsWhatItWrote(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		numbers, unsigned, flag := rapid.SliceOf(rapid.Int64()).Draw(t, "numbers"), rapid.Uint64().Draw(t, "unsigned"), rapid.Bool().Draw(t, "flag")
		w := Writer(nil)
		Slice(w, &numbers, Int)
		Int(w, &unsigned)
		Bool(w, &flag)
		for cut := range 2 {
			var (
				gotNumbers  []int64
				gotUnsigned uint64
				gotFlag     bool
			)
			r := Reader(w.Bytes()[:len(w.Bytes())-cut])
			Slice(r, &gotNumbers, Int)
			Int(r, &gotUnsigned)
			Bool(r, &gotFlag)
			if (r.Err() != nil) != (cut > 0) || !slices.Equal(gotNumbers, numbers) || gotUnsigned != unsigned || cut == 0 && gotFlag != flag {
				t.Fatalf("with %d bytes cut off, read %v, %v, %v: %v", cut, gotNumbers, gotUnsigned, gotFlag, r.Err())
			}
		}
	})
}

// relay passes each event on to the next owner, as soon as it may, and posts the time.
type relay struct {
	lane    *Lane[int64, int64]
	handled []units.Time
}

func (r *relay) Start(owner Owner) {
	if owner == 0 {
		r.lane.Send(0, 1003, new(int64))
	}
}

func (r *relay) Handle(owner Owner, body *int64) {
	r.handled = append(r.handled, r.lane.Now())
	r.lane.Post(int64(r.lane.Now()))
	r.lane.Send((owner+1)%3, 0, body)
}

func newRelay(count int, apply func(int64)) (*Shard[int64, int64], *relay) {
	s := NewShard(Config[int64, int64]{Owners: 3, Count: count, Lanes: 1, Lookahead: 10, End: 1040, CodeBody: Int[int64], CodePost: Int[int64], Apply: apply})
	r := &relay{lane: s.Lanes()[0]}
	r.lane.Attach(r)
	return s, r
}

func TestWindowsSkipIdleTimeAndDelayMessagesAndPosts(t *testing.T) {
	var posts []int64
	s, r := newRelay(1, func(post int64) { posts = append(posts, post) })
	for !s.Done() {
		if s.Edge() == 1030 && !slices.Equal(posts, []int64{1003, 1013}) {
			t.Errorf("at 1030 the visible posts are %v", posts)
		}
		r.lane.Run()
		if _, err := s.Advance(s.Close(0)); err != nil {
			t.Fatal(err)
		}
	}
	if !slices.Equal(r.handled, []units.Time{1003, 1013, 1023, 1033}) || s.Work().Windows != 5 {
		t.Errorf("handled %v in %d windows", r.handled, s.Work().Windows)
	}
}

func FuzzBatch(f *testing.F) {
	s, r := newRelay(2, func(int64) {})
	r.lane.Run()
	f.Add(s.Close(0)[1])
	f.Add(s.Snapshot())
	f.Fuzz(func(t *testing.T, data []byte) {
		s, _ := newRelay(2, func(int64) {})
		s.Close(0)
		_, _ = s.Advance([][]byte{nil, data})
		restored, _ := newRelay(2, nil)
		_ = restored.Restore(data)
		for _, shard := range []*Shard[int64, int64]{s, restored} {
			for event := range shard.Pending() {
				if !shard.Holds(event.To) {
					t.Fatalf("took in %+v", event)
				}
			}
		}
	})
}

// A frame of another attempt, or no frame at all, must not change the batch that arrives.
func FuzzExchange(f *testing.F) {
	batch := bytes.Repeat([]byte("batch"), 40)
	framesOf := func(fence uint64) (frames [][]byte) {
		NewExchange(1, 2, fence, HeaderSize+64, func(_ int, frame []byte) { frames = append(frames, slices.Clone(frame)) }).Begin([][]byte{batch, nil})
		return frames
	}
	f.Add(framesOf(8)[0])
	f.Add(framesOf(7)[1])
	f.Fuzz(func(t *testing.T, foreign []byte) {
		e := NewExchange(0, 2, 7, HeaderSize+64, func(int, []byte) {})
		e.Begin([][]byte{nil, batch})
		if peer, _ := e.Accept(foreign); peer >= 0 {
			return
		}
		for _, frame := range slices.Backward(framesOf(7)) {
			e.Accept(frame)
		}
		if got, complete := e.Batches(); !complete || !bytes.Equal(got[1], batch) {
			t.Fatalf("got %q", got)
		}
	})
}

package slots

import (
	"math/rand/v2"
	"slices"
	"testing"
)

// tickList is a calendar kept the plain way: the holder of each tick, or 0.
type tickList [60]int64

func (l *tickList) free(start, end Tick) bool {
	return !slices.ContainsFunc(l[start:end], func(holder int64) bool { return holder != 0 })
}

func (l *tickList) fill(b Booking) {
	for tick := b.Start; tick < b.End; tick++ {
		l[tick] = b.Holder
	}
}

// gaps needs the last tick to be free.
func (l *tickList) gaps(from Tick) []Gap {
	var gaps []Gap
	for tick := from; int(tick) < len(l); tick++ {
		if l[tick] != 0 {
			continue
		}
		if tick == from || l[tick-1] != 0 {
			gaps = append(gaps, Gap{0, tick})
		}
		gaps[len(gaps)-1].Duration++
	}
	gaps[len(gaps)-1].Duration = Endless
	return gaps
}

func TestCalendarAgreesWithAListOfTicks(t *testing.T) {
	for seed := range uint64(300) {
		random := rand.New(rand.NewPCG(seed, 3))
		tick := func(below int) Tick { return Tick(random.IntN(below)) }
		var calendar Calendar
		var list tickList
		var now Tick
		for holder := int64(1); holder <= 60; holder++ {
			switch random.IntN(6) {
			case 0:
				now = min(now+tick(4), 20)
				calendar.Forget(now)
				if len(calendar.Bookings) > 0 && calendar.Bookings[0].End <= now {
					t.Fatalf("seed %d: %v is kept at %d", seed, calendar.Bookings[0], now)
				}
			case 1:
				other := 1 + random.Int64N(holder)
				b, ok := calendar.Cancel(other)
				if want := slices.Contains(list[now:], other); ok != want || ok && b.Holder != other {
					t.Fatalf("seed %d: cancelling %d gave %v, %v from %v", seed, other, b, ok, list)
				}
				list.fill(Booking{Start: b.Start, End: b.End})
			default:
				start := now + tick(30)
				b := Booking{start, start + tick(9), holder}
				want := b.End > b.Start && list.free(b.Start, b.End)
				if calendar.Book(b) != want {
					t.Fatalf("seed %d: booking %v in %v should give %v", seed, b, list, want)
				}
				if want {
					list.fill(b)
				}
			}
			from := now + tick(30)
			if got, want := calendar.Gaps(from), list.gaps(from); !slices.Equal(got, want) {
				t.Fatalf("seed %d: the gaps from %d are %v, want %v", seed, from, got, want)
			}
		}
	}
}

func TestCloneSharesNothing(t *testing.T) {
	calendar := Calendar{[]Booking{{0, 5, 1}, {5, 9, 2}}}
	clone := calendar.Clone()
	calendar.Cancel(1)
	if !slices.Equal(clone.Bookings, []Booking{{0, 5, 1}, {5, 9, 2}}) {
		t.Errorf("the clone became %v", clone)
	}
}

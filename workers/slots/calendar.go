// Package slots books time slots on chargers' calendars.
//
// It follows the paper on multi-objective charging slot assignment (CSA) over the REBECA protocol.
// PickRandom and PickBest choose for one vehicle among the stations' offers. Heuristic and Exact
// plan many requests together, and WriteLP writes the same model for another solver.
package slots

import (
	"iter"
	"math"
	"slices"
	"sort"
)

// Tick is an instant counted from the start of a run, or a span, in whole calendar units.
type Tick int64

// Endless is the duration of a calendar's last gap. It leaves room to add an offset to it.
const Endless Tick = math.MaxInt64 / 4

// Booking holds a charger from Start up to, but not including, End.
type Booking struct {
	Start, End Tick
	Holder     int64
}

// Gap is free time, as the {duration, offset} that a station advertises (Section 3.3).
// The offset counts from the start of the run, so that it stays true while a message travels.
type Gap struct{ Duration, Offset Tick }

// Calendar holds one charger's bookings. The zero value is empty.
type Calendar struct {
	// Bookings are in order of time and do not overlap.
	Bookings []Booking
}

// Gaps returns the free time from a tick on, in order. The last gap is Endless.
func (c Calendar) Gaps(from Tick) []Gap { return slices.Collect(c.gaps(from)) }

func (c Calendar) gaps(from Tick) iter.Seq[Gap] {
	return func(yield func(Gap) bool) {
		for _, b := range c.Bookings[c.endingAfter(from):] {
			if b.Start > from && !yield(Gap{b.Start - from, from}) {
				return
			}
			from = b.End
		}
		yield(Gap{Endless, from})
	}
}

// Free says whether no booking overlaps the time from start to end.
func (c Calendar) Free(start, end Tick) bool {
	next := c.endingAfter(start)
	return next == len(c.Bookings) || c.Bookings[next].Start >= end
}

// Book adds a booking. It refuses a booking that is empty or overlaps another.
func (c *Calendar) Book(b Booking) bool {
	if b.End <= b.Start || !c.Free(b.Start, b.End) {
		return false
	}
	c.Bookings = slices.Insert(c.Bookings, c.endingAfter(b.Start), b)
	return true
}

// Cancel removes and returns a holder's first booking, if there is one.
func (c *Calendar) Cancel(holder int64) (Booking, bool) {
	i := slices.IndexFunc(c.Bookings, func(b Booking) bool { return b.Holder == holder })
	if i < 0 {
		return Booking{}, false
	}
	cancelled := c.Bookings[i]
	c.Bookings = slices.Delete(c.Bookings, i, i+1)
	return cancelled, true
}

// Forget drops the bookings that have ended by a tick.
func (c *Calendar) Forget(before Tick) {
	c.Bookings = slices.Delete(c.Bookings, 0, c.endingAfter(before))
}

// Clone returns a calendar that shares nothing with c.
func (c Calendar) Clone() Calendar { return Calendar{slices.Clone(c.Bookings)} }

// endingAfter returns the index of the first booking that ends after a tick.
func (c Calendar) endingAfter(t Tick) int {
	return sort.Search(len(c.Bookings), func(i int) bool { return c.Bookings[i].End > t })
}

package engine

import (
	"cmp"
	"encoding/binary"
	"fmt"
	"slices"

	"chargesim.dev/chargesim/api/units"
)

// A record is an encoded event. Its header holds the time, the receiver and the size of the payload, and its payload
// the sender, sequence number and body. A record can be forwarded without decoding the payload, and is about an eighth
// of the size of an Event.

// archive is a two-level calendar queue that holds a lane's records until their window opens. It keeps the lane's heap
// small enough for the CPU's cache.
type archive struct {
	// near has a bucket for each window, and far a bucket for each epoch of windowsPerEpoch windows. An epoch's records
	// move to near when the first of them is due.
	near, far bucketList
	// spare holds chunks that have been read, for reuse.
	spare [][]byte
}

const (
	windowsPerEpoch = 64
	chunkBytes      = 4 << 10
)

// bucketList holds buckets latest first, so that the earliest is the cheapest to remove.
type bucketList struct {
	span    units.Time
	buckets []bucket
}

// bucket holds the records of one span of time. They are in chunks, so that a large bucket grows without copying.
type bucket struct {
	start, earliest units.Time
	open            []byte
	full            [][]byte
}

func newArchive(window units.Time) archive {
	return archive{near: bucketList{span: window}, far: bucketList{span: windowsPerEpoch * window}}
}

// add stores the record of an event at time t. edge is the start of the open window.
func (a *archive) add(t, edge units.Time, record []byte) {
	s := &a.far
	if t < edge+a.far.span {
		s = &a.near
	}
	b := s.bucketOf(t)
	if len(b.open)+len(record) > chunkBytes {
		b.full, b.open = append(b.full, b.open), nil
	}
	if last := len(a.spare) - 1; b.open == nil && last >= 0 {
		b.open, a.spare = a.spare[last], a.spare[:last]
	} else if b.open == nil && b.full != nil { // The first chunk starts empty, since most buckets of a small run stay small.
		b.open = make([]byte, 0, chunkBytes)
	}
	b.earliest, b.open = min(b.earliest, t), append(b.open, record...)
}

func (s *bucketList) bucketOf(t units.Time) *bucket {
	start := t - t%s.span
	// The next few spans mostly have a bucket each, so a bucket's position can be guessed before searching.
	if last := len(s.buckets) - 1; last >= 0 {
		if guess := last - int((start-s.buckets[last].start)/s.span); guess >= 0 && guess <= last && s.buckets[guess].start == start {
			return &s.buckets[guess]
		}
	}
	at, found := slices.BinarySearchFunc(s.buckets, start, func(b bucket, start units.Time) int { return cmp.Compare(start, b.start) })
	if !found {
		s.buckets = slices.Insert(s.buckets, at, bucket{start: start, earliest: t})
	}
	return &s.buckets[at]
}

// earliest returns the time of the first record, or Never.
func (a *archive) earliest() units.Time { return min(a.near.earliest(), a.far.earliest()) }

func (s *bucketList) earliest() units.Time {
	if len(s.buckets) == 0 {
		return units.Never
	}
	return s.buckets[len(s.buckets)-1].earliest
}

// take removes the records of the window that starts at edge, and passes them to read in chunks.
func (a *archive) take(edge units.Time, read func(records []byte)) {
	end := edge + a.near.span
	a.takeFrom(&a.far, end, func(chunk []byte) {
		for records := (Coder{data: chunk, reading: true}); records.more(); {
			t, _, record, _ := cutRecord(&records)
			a.add(t, edge, record)
		}
	})
	a.takeFrom(&a.near, end, read)
}

func (a *archive) takeFrom(s *bucketList, before units.Time, read func(records []byte)) {
	for s.earliest() < before {
		last := len(s.buckets) - 1
		b := s.buckets[last]
		s.buckets = slices.Delete(s.buckets, last, last+1)
		for _, chunk := range b.full {
			read(chunk)
			a.recycle(chunk)
		}
		read(b.open)
		a.recycle(b.open)
	}
}

func (a *archive) recycle(chunk []byte) {
	if cap(chunk) >= chunkBytes {
		a.spare = append(a.spare, chunk[:0])
	}
}

// chunks returns all records, in no order.
func (a *archive) chunks() (all [][]byte) {
	for _, b := range slices.Concat(a.near.buckets, a.far.buckets) {
		all = append(append(all, b.full...), b.open)
	}
	return all
}

// cutRecord takes the next record from a reader. It returns the record's time and receiver, all of its bytes, and its payload.
func cutRecord(c *Coder) (t units.Time, to Owner, whole, rest []byte) {
	var size int
	whole = c.data
	Int(c, &t)
	Int(c, &to)
	if Int(c, &size); c.failed || size < 0 || size > len(c.data) {
		c.fail()
		return 0, 0, nil, nil
	}
	rest, c.data = c.data[:size], c.data[size:]
	return t, to, whole[:len(whole)-len(c.data)], rest
}

func (l *Lane[M, P]) appendRecord(records []byte, event *Event[M]) []byte {
	l.coder = Coder{data: l.coding[:0]}
	l.codeRest(event)
	l.coding = l.coder.data
	for _, field := range [...]int64{int64(event.Time), int64(event.To), int64(len(l.coding))} {
		records = binary.AppendVarint(records, field)
	}
	return append(records, l.coding...)
}

// readRecord reads the next record into an event.
func (l *Lane[M, P]) readRecord(records *Coder, event *Event[M]) {
	t, to, _, rest := cutRecord(records)
	*event, l.coder = Event[M]{}, Coder{data: rest, reading: true}
	event.Time, event.To = t, to
	if l.codeRest(event); l.coder.failed {
		l.failure = fmt.Errorf("an event: %w", ErrMalformed)
	}
}

func (l *Lane[M, P]) codeRest(event *Event[M]) {
	Int(&l.coder, &event.Sender)
	Int(&l.coder, &event.Sequence)
	l.shard.config.CodeBody(&l.coder, &event.Body)
}

package engine

import (
	"cmp"
	"encoding/binary"
	"slices"

	"chargesim.dev/chargesim/api/units"
)

// A record is an event in coded form: its time, its owner and the size of the rest, then the rest. It can be
// passed on without reading its body, and is about an eighth of the size of an Event.

// windowsPerEpoch sets how much of the future one bundle of records covers.
const windowsPerEpoch = 32

// archive holds a lane's records by epoch until their time nears. It keeps the lane's heap small.
type archive struct {
	epoch units.Time
	// bundles are in falling order of time, so that the next is the cheapest to remove.
	bundles []bundle
}

type bundle struct {
	start, earliest units.Time
	records         []byte
}

func (a *archive) add(t units.Time, record []byte) {
	start := t - t%a.epoch
	at, found := slices.BinarySearchFunc(a.bundles, start, func(b bundle, start units.Time) int { return cmp.Compare(start, b.start) })
	if !found {
		a.bundles = slices.Insert(a.bundles, at, bundle{start: start, earliest: t})
	}
	b := &a.bundles[at]
	b.earliest, b.records = min(b.earliest, t), append(b.records, record...)
}

// earliest returns the time of the first record, or Never.
func (a *archive) earliest() units.Time {
	if len(a.bundles) == 0 {
		return units.Never
	}
	return a.bundles[len(a.bundles)-1].earliest
}

// take removes the records of the first epoch.
func (a *archive) take() []byte {
	last := len(a.bundles) - 1
	records := a.bundles[last].records
	a.bundles = slices.Delete(a.bundles, last, last+1)
	return records
}

// cutRecord takes the next record from a reader. It returns the whole of it, and the rest that follows its
// heading.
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

// readRecord reads the next record into the lane's scratch event.
func (l *Lane[M, P]) readRecord(records *Coder) *Event[M] {
	t, to, _, rest := cutRecord(records)
	l.scratch, l.coder = Event[M]{Time: t, To: to}, Coder{data: rest, reading: true}
	l.codeRest(&l.scratch)
	l.malformed = l.malformed || l.coder.failed
	return &l.scratch
}

func (l *Lane[M, P]) codeRest(event *Event[M]) {
	Int(&l.coder, &event.Sender)
	Int(&l.coder, &event.Sequence)
	l.shard.config.CodeBody(&l.coder, &event.Body)
}

package engine

import (
	"bytes"
	"slices"
)

// Exchange carries one batch to and from each peer in every round, over a link that may lose, repeat,
// delay and reorder frames, and that limits their size.
//
// A batch travels as numbered chunks. Nothing is acknowledged: a shard that waits too long asks for the
// first chunk that it lacks. No shard can finish a round before all have begun it, so a peer is at most
// one round ahead or behind, and two rounds of state are enough.
type Exchange struct {
	index     int
	fence     uint64
	chunkSize int
	send      func(peer int, frame []byte)

	round int64
	// sent and received are indexed by the round's parity, then by peer.
	sent     [2][][]byte
	received [2][]assembly

	frame   []byte
	batches [][]byte
}

// assembly collects the chunks of one batch.
type assembly struct {
	chunks  [][]byte
	arrived int
}

func (a *assembly) complete() bool { return a.arrived > 0 && a.arrived == len(a.chunks) }

const (
	protocolVersion = 1
	// HeaderSize is the most that a frame adds to a chunk.
	HeaderSize = 48
	// resendBurst bounds the chunks sent for one request, so that a slow receiver is not flooded again.
	resendBurst = 16
	maxChunks   = 1 << 20
)

type frameKind uint8

const (
	chunkFrame frameKind = iota
	requestFrame
	heartbeatFrame
)

type header struct {
	version       int
	fence         uint64
	kind          frameKind
	sender        int
	round         int64
	chunk, chunks int
}

func (h *header) code(c *Coder) {
	Int(c, &h.version)
	Int(c, &h.fence)
	Int(c, &h.kind)
	Int(c, &h.sender)
	Int(c, &h.round)
	Int(c, &h.chunk)
	Int(c, &h.chunks)
}

// NewExchange returns the exchange of one shard. Frames are at most maxFrame bytes, which must be more than HeaderSize.
// fence is a fencing token that identifies this attempt of this run: frames with another token are ignored. send must
// not keep its frame.
func NewExchange(index, count int, fence uint64, maxFrame int, send func(peer int, frame []byte)) *Exchange {
	e := &Exchange{index: index, fence: fence, chunkSize: maxFrame - HeaderSize, send: send, round: -1, batches: make([][]byte, count)}
	for parity := range 2 {
		e.sent[parity], e.received[parity] = make([][]byte, count), make([]assembly, count)
	}
	return e
}

// Begin starts the next round by sending a batch to each peer. The last round must be complete.
func (e *Exchange) Begin(batches [][]byte) {
	if e.round >= 0 {
		for peer := range batches {
			done := &e.received[e.round&1][peer]
			clear(done.chunks)
			*done = assembly{chunks: done.chunks[:0]}
		}
	}
	e.round++
	sent := e.sent[e.round&1]
	for peer, batch := range batches {
		if peer != e.index {
			sent[peer] = append(recycle(sent[peer]), batch...)
			e.sendChunks(peer, e.round, 0, maxChunks)
		}
	}
}

func (e *Exchange) sendChunks(peer int, round int64, first, most int) {
	batch := e.sent[round&1][peer]
	chunks := max(1, (len(batch)+e.chunkSize-1)/e.chunkSize)
	for i := first; i < chunks && i-first < most; i++ {
		e.emit(peer, header{kind: chunkFrame, round: round, chunk: i, chunks: chunks},
			batch[i*e.chunkSize:min(len(batch), (i+1)*e.chunkSize)])
	}
}

func (e *Exchange) emit(peer int, h header, payload []byte) {
	e.frame = append(e.headed(e.frame[:0], h), payload...)
	e.send(peer, e.frame)
}

func (e *Exchange) headed(buffer []byte, h header) []byte {
	h.version, h.fence, h.sender = protocolVersion, e.fence, e.index
	c := Coder{data: buffer}
	h.code(&c)
	return c.data
}

// Heartbeat returns a frame that only shows that this shard is alive.
func (e *Exchange) Heartbeat() []byte { return e.headed(nil, header{kind: heartbeatFrame}) }

// Accept handles a frame from the link. It may keep the slice, so the caller must not reuse it. peer is the sender, or
// -1 for a frame that is no part of this attempt. progress says that the frame brought a missing chunk.
func (e *Exchange) Accept(frame []byte) (peer int, progress bool) {
	var h header
	c := Coder{data: frame, reading: true}
	h.code(&c)
	if c.failed || h.version != protocolVersion || h.fence != e.fence ||
		h.sender < 0 || h.sender >= len(e.batches) || h.sender == e.index || h.round < 0 || h.chunk < 0 {
		return -1, false
	}
	switch {
	case h.kind == requestFrame && (h.round == e.round || h.round == e.round-1):
		e.sendChunks(h.sender, h.round, h.chunk, resendBurst)
	case h.kind == chunkFrame && (h.round == e.round || h.round == e.round+1) && h.chunk < h.chunks && h.chunks <= maxChunks:
		batch := &e.received[h.round&1][h.sender]
		if batch.arrived == 0 {
			batch.chunks = slices.Grow(batch.chunks, h.chunks)[:h.chunks]
		}
		if h.chunks == len(batch.chunks) && batch.chunks[h.chunk] == nil {
			batch.chunks[h.chunk] = c.data
			batch.arrived++
			return h.sender, true
		}
	}
	return h.sender, false
}

// Awaits says whether the round still lacks a peer's batch.
func (e *Exchange) Awaits(peer int) bool {
	return peer != e.index && !e.received[e.round&1][peer].complete()
}

// Request asks each peer whose batch is incomplete to resend it from the first missing chunk.
func (e *Exchange) Request() {
	for peer := range e.batches {
		if e.Awaits(peer) {
			lacking := slices.IndexFunc(e.received[e.round&1][peer].chunks, func(chunk []byte) bool { return chunk == nil })
			e.emit(peer, header{kind: requestFrame, round: e.round, chunk: max(lacking, 0)}, nil)
		}
	}
}

// Batches returns the round's batch from each peer, once all have come.
func (e *Exchange) Batches() (batches [][]byte, complete bool) {
	for peer := range e.batches {
		if e.Awaits(peer) {
			return nil, false
		}
	}
	for peer, batch := range e.received[e.round&1] {
		if len(batch.chunks) == 1 {
			e.batches[peer] = batch.chunks[0]
		} else {
			e.batches[peer] = bytes.Join(batch.chunks, nil)
		}
	}
	return e.batches, true
}

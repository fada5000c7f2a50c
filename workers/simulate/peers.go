package simulate

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"sync"
	"time"

	"chargesim.dev/chargesim/workers/engine"
)

// Link carries frames between shards. It may lose, repeat and reorder them.
type Link interface {
	// Send must be safe for concurrent use, and must not keep the frame. An error ends the run.
	Send(peer int, frame []byte) error
	// Receive returns a frame for the caller to keep, or nil if none came in time.
	Receive(wait time.Duration) (frame []byte, err error)
}

// ErrPeerLost reports a shard that has been silent for too long.
var ErrPeerLost = errors.New("lost contact with another shard")

const (
	// A shard asks for missing frames again after firstWait, or three typical waits if that is longer, then at
	// intervals that double up to longestWait.
	firstWait   = 10 * time.Millisecond
	longestWait = 500 * time.Millisecond
	// heartbeatsPerTimeout lets several heartbeats be lost before a busy shard is given up.
	heartbeatsPerTimeout = 8
)

// peers drives the exchange with the other shards over a Link. A run with one shard has a nil *peers.
type peers struct {
	link     Link
	timeout  time.Duration
	protocol *engine.Exchange
	heardAt  []time.Time
	sendErr  error
	// typical is a moving mean of the wait in a round, and waited is the total wait of all rounds.
	typical, waited time.Duration

	done       chan struct{}
	heartbeats sync.WaitGroup
}

func connect(o Options) *peers {
	p := &peers{link: o.Link, timeout: o.PeerTimeout, heardAt: make([]time.Time, o.Count), done: make(chan struct{})}
	p.protocol = engine.NewExchange(o.Index, o.Count, o.Fence, o.MaxFrame, func(peer int, frame []byte) {
		if p.sendErr == nil {
			p.sendErr = o.Link.Send(peer, frame)
		}
	})
	if o.PeerTimeout > 0 {
		frame := p.protocol.Heartbeat()
		p.heartbeats.Go(func() { p.beat(o.Index, frame) })
	}
	return p
}

func (p *peers) beat(self int, frame []byte) {
	ticker := time.NewTicker(p.timeout / heartbeatsPerTimeout)
	defer ticker.Stop()
	for {
		select {
		case <-p.done:
			return
		case <-ticker.C:
		}
		for peer := range len(p.heardAt) {
			if peer != self {
				_ = p.link.Send(peer, frame) // A broken link fails the next exchange.
			}
		}
	}
}

func (p *peers) close() {
	close(p.done)
	p.heartbeats.Wait()
}

// exchange is one round: it sends this shard's batches, and returns the others'.
func (p *peers) exchange(ctx context.Context, batches [][]byte) ([][]byte, error) {
	p.send(batches)
	return p.receive(ctx)
}

func (p *peers) send(batches [][]byte) {
	p.protocol.Begin(batches)
	// A link may write from a goroutine of its own, so yield to it. On a busy thread, the peers would otherwise get the
	// batches only once this shard blocks.
	runtime.Gosched()
}

func (p *peers) receive(ctx context.Context) ([][]byte, error) {
	began, patience := time.Now(), min(max(firstWait, 3*p.typical), longestWait)
	wait := patience
	for now, due := began, began.Add(wait); ; {
		if received, complete := p.protocol.Batches(); complete || p.sendErr != nil {
			p.typical += (min(now.Sub(began), patience) - p.typical) / 8
			p.waited += now.Sub(began)
			return received, p.sendErr
		}
		frame, err := p.link.Receive(due.Sub(now))
		if err != nil {
			return nil, err
		}
		now = time.Now()
		if peer, progress := p.protocol.Accept(frame); peer >= 0 {
			if p.heardAt[peer] = now; progress {
				wait, due = patience, now.Add(patience)
			}
		}
		if now.Before(due) {
			continue
		}
		if ctx.Err() != nil {
			return nil, context.Cause(ctx)
		}
		for peer, heardAt := range p.heardAt {
			if p.timeout > 0 && p.protocol.Awaits(peer) && min(now.Sub(heardAt), now.Sub(began)) > p.timeout {
				return nil, fmt.Errorf("%w: nothing from shard %d for %v", ErrPeerLost, peer, p.timeout)
			}
		}
		p.protocol.Request()
		wait = min(2*wait, longestWait)
		due = now.Add(wait)
	}
}

// answerDuring runs a slow task, and meanwhile answers peers that ask for frames of the last round again.
func (p *peers) answerDuring(task func() error) error {
	if p == nil {
		return task()
	}
	result := make(chan error, 1)
	go func() { result <- task() }()
	for {
		select {
		case err := <-result:
			return err
		default:
		}
		frame, err := p.link.Receive(2 * time.Millisecond)
		if err != nil { // The task may still succeed, and a next exchange will report the link.
			return <-result
		}
		p.protocol.Accept(frame)
	}
}

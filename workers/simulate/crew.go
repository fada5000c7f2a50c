package simulate

import (
	"runtime"
	"sync/atomic"
	"time"

	"chargesim.dev/chargesim/workers/model"
)

// crew runs a shard's lanes on its threads.
//
// Waking a thread costs tens of microseconds, more than many windows take. So light windows run on the
// caller alone, and while windows are heavy the other threads spin between them instead of sleeping.
type crew struct {
	size  int
	shard *model.Shard
	// typical is a moving mean of the work in a window.
	typical time.Duration

	// unclaimed and unfinished count the open window's lanes.
	unclaimed, unfinished atomic.Int32
	wake                  chan struct{}
}

const (
	worthSharing = 20 * time.Microsecond
	spinFor      = 200 * time.Microsecond
)

func newCrew(threads int) *crew {
	if threads <= 0 {
		threads = runtime.GOMAXPROCS(0)
	}
	c := &crew{size: threads, typical: 8 * worthSharing, wake: make(chan struct{}, threads-1)} // The first window is the heaviest.
	for range threads - 1 {
		go c.help()
	}
	return c
}

func (c *crew) dismiss() { close(c.wake) }

// runWindow runs every lane, and returns the time afterwards.
func (c *crew) runWindow(shard *model.Shard) time.Time {
	began, threads := time.Now(), 1
	if c.size == 1 || c.typical < worthSharing {
		for i := range c.size {
			shard.RunLane(i)
		}
	} else {
		c.shard, threads = shard, c.size
		c.unfinished.Store(int32(c.size))
		c.unclaimed.Store(int32(c.size - 1))
		for range c.size - 1 {
			select {
			case c.wake <- struct{}{}:
			default: // Enough calls are waiting already.
			}
		}
		c.runLane(c.size - 1)
		for c.claim() {
		}
		c.await()
	}
	now := time.Now()
	c.typical += (min(now.Sub(began)*time.Duration(threads), 16*worthSharing) - c.typical) / 8
	return now
}

// claim runs a lane that no thread has taken, if there is one.
func (c *crew) claim() bool {
	for {
		left := c.unclaimed.Load()
		if left == 0 {
			return false
		}
		if c.unclaimed.CompareAndSwap(left, left-1) {
			c.runLane(int(left - 1))
			return true
		}
	}
}

func (c *crew) runLane(i int) {
	c.shard.RunLane(i)
	c.unfinished.Add(-1)
}

func (c *crew) await() {
	for began := time.Now(); c.unfinished.Load() > 0; {
		if time.Since(began) > 10*spinFor {
			time.Sleep(spinFor)
		}
	}
}

func (c *crew) help() {
	for awake := true; awake; _, awake = <-c.wake {
		for idle := time.Now(); time.Since(idle) < spinFor; {
			if c.claim() {
				idle = time.Now()
			}
		}
	}
}

package simulate

import (
	"runtime"
	"sync/atomic"
	"time"

	"chargesim.dev/chargesim/workers/model"
)

// workerPool runs a shard's lanes on its threads.
//
// Waking a thread costs tens of microseconds, more than many windows take. So light windows run on the
// caller alone, and while windows are heavy the other threads spin between them instead of sleeping.
type workerPool struct {
	size  int
	shard *model.Shard
	task  func(shard *model.Shard, lane int)
	// typical is a moving mean of the work in a window.
	typical time.Duration

	// unclaimed counts the lanes that no thread has taken, and running the lanes whose task is not done. unfinished
	// counts a lane until its thread has also stopped doing chores on it.
	unclaimed, running, unfinished atomic.Int32
	wake                           chan struct{}
}

const (
	worthSharing = 20 * time.Microsecond
	spinFor      = 200 * time.Microsecond
)

func newWorkerPool(threads int) *workerPool {
	if threads <= 0 {
		threads = runtime.GOMAXPROCS(0)
	}
	p := &workerPool{size: threads, typical: 8 * worthSharing, wake: make(chan struct{}, threads-1)} // The first window is the heaviest.
	for range threads - 1 {
		go p.work()
	}
	return p
}

func (p *workerPool) stop() { close(p.wake) }

// runWindow runs every lane, and returns the time afterwards.
func (p *workerPool) runWindow(shard *model.Shard) time.Time {
	began := time.Now()
	threads := p.onEachLane(shard, (*model.Shard).RunLane)
	now := time.Now()
	p.typical += (min(now.Sub(began)*time.Duration(threads), 16*worthSharing) - p.typical) / 8
	return now
}

func (p *workerPool) doChores(shard *model.Shard) {
	if shard.Backlog(0) > 0 { // Chores are dealt from lane 0, so check only that lane.
		p.onEachLane(shard, (*model.Shard).DoShareOfChores)
	}
}

// onEachLane runs a task on every lane, and returns the number of threads that it used.
func (p *workerPool) onEachLane(shard *model.Shard, task func(shard *model.Shard, lane int)) int {
	if p.size == 1 || p.typical < worthSharing {
		for i := range p.size {
			task(shard, i)
		}
		return 1
	}
	p.shard, p.task = shard, task
	p.unfinished.Store(int32(p.size))
	p.running.Store(int32(p.size))
	p.unclaimed.Store(int32(p.size - 1))
	for range p.size - 1 {
		select {
		case p.wake <- struct{}{}:
		default: // Enough wake-ups are pending already.
		}
	}
	p.runLane(p.size - 1)
	for p.claim() {
	}
	p.await()
	return p.size
}

// claim runs a lane that no thread has taken, if there is one.
func (p *workerPool) claim() bool {
	for {
		left := p.unclaimed.Load()
		if left == 0 {
			return false
		}
		if p.unclaimed.CompareAndSwap(left, left-1) {
			p.runLane(int(left - 1))
			return true
		}
	}
}

// runLane runs the task on one lane. While other threads are still busy with their lanes, it fills the time with the
// lane's chores (vehicles that can be driven ahead early).
func (p *workerPool) runLane(i int) {
	p.task(p.shard, i)
	for p.running.Add(-1); p.running.Load() > 0 && p.unclaimed.Load() == 0 && p.shard.Backlog(i) > 0; {
		p.shard.DoChores(i)
	}
	p.unfinished.Add(-1)
}

func (p *workerPool) await() {
	for began := time.Now(); p.unfinished.Load() > 0; {
		if time.Since(began) > 10*spinFor {
			time.Sleep(spinFor)
		}
	}
}

func (p *workerPool) work() {
	for awake := true; awake; _, awake = <-p.wake {
		for idle := time.Now(); time.Since(idle) < spinFor; {
			if p.claim() {
				idle = time.Now()
			}
		}
	}
}

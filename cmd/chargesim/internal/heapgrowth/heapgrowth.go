// Package heapgrowth sets how far the heap grows between two garbage collections, unless GOGC is set. A small heap may
// reach 12 MiB: with Go's own 4 MiB, a small run or trial would stop all threads every few milliseconds. A large heap
// grows by less than its size, since it is mostly numbers, which the collector need not scan. This is a package of its
// own so that its init runs before the packages that allocate in theirs.
package heapgrowth

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
)

const (
	// A higher floor costs as much in page faults as it saves in collections.
	floorBytes = 12 << 20
	// Go's least heap is 4 MiB at 100%, and scales with the percentage.
	usualPercent, mostPercent = 100, 100 * floorBytes / (4 << 20)
	// A large heap grows by ampleBytes, or by leastPercent if that is more.
	ampleBytes, leastPercent = 128 << 20, 20
)

func init() {
	if os.Getenv("GOGC") == "" {
		aim(0)
	}
}

func percentFor(liveBytes uint64) int {
	if liveBytes > ampleBytes {
		return max(int(100*ampleBytes/liveBytes), leastPercent)
	}
	return min(max(int(100*floorBytes/max(liveBytes, 1<<20))-100, usualPercent), mostPercent)
}

// aim sets the GC percentage for a live heap of the given size, and arranges to be called again after the next collection.
func aim(liveBytes uint64) {
	debug.SetGCPercent(percentFor(liveBytes))
	runtime.AddCleanup(new(*byte), func(name string) {
		sample := []metrics.Sample{{Name: name}}
		metrics.Read(sample)
		aim(sample[0].Value.Uint64())
	}, "/gc/heap/live:bytes")
}

// Package heapfloor lets the heap reach 12 MiB before each garbage collection, unless GOGC is set. With
// Go's own 4 MiB, a small run or trial would stop all threads every few milliseconds. Larger heaps grow as
// usual. It is a package of its own so that it starts before those that allocate as they start.
package heapfloor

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
)

func init() {
	if os.Getenv("GOGC") == "" {
		aim(0)
	}
}

// aim sets the growth that takes a live heap to the floor, and does so again after the next collection.
func aim(liveBytes uint64) {
	debug.SetGCPercent(min(max(int(100*floorBytes/max(liveBytes, 1<<20))-100, usualPercent), mostPercent))
	runtime.AddCleanup(new(*byte), func(name string) {
		sample := []metrics.Sample{{Name: name}}
		metrics.Read(sample)
		aim(sample[0].Value.Uint64())
	}, "/gc/heap/live:bytes")
}

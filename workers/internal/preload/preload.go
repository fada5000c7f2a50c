// Package preload prefetches data into the CPU's cache. A read from memory takes as long as hundreds of instructions,
// but reads in a row that do not depend on each other overlap.
package preload

import "unsafe"

const lineBytes = 64

// Value preloads a value, and not what it points to.
func Value[T any](value *T) {
	read(unsafe.Slice((*byte)(unsafe.Pointer(value)), unsafe.Sizeof(*value)))
}

// Slice preloads the elements of a slice.
func Slice[T any](list []T) {
	if len(list) > 0 {
		read(unsafe.Slice((*byte)(unsafe.Pointer(&list[0])), uintptr(len(list))*unsafe.Sizeof(list[0])))
	}
}

// read is not inlined, so that the compiler cannot drop its unused loads.
//
//go:noinline
func read(data []byte) (sum byte) {
	for i := 0; i < len(data); i += lineBytes {
		sum += data[i]
	}
	return sum + data[len(data)-1]
}

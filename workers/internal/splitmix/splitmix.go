// Package splitmix holds the hash behind random streams and the tie-breaks of routes. Every digest depends on it.
package splitmix

// Mix is the finalizer of SplitMix64 (Steele, Lea and Flood, 2014).
func Mix(z uint64) uint64 {
	z = (z ^ z>>30) * 0xbf58476d1ce4e5b9
	z = (z ^ z>>27) * 0x94d049bb133111eb
	return z ^ z>>31
}

package engine

import (
	"hash/fnv"
	"math"
	"math/bits"
	"slices"

	"chargesim.dev/chargesim/workers/internal/splitmix"
	"chargesim.dev/chargesim/workers/portable"
)

// Key names a random stream. Streams are found by name, never by order of use, so a change in one part
// of a model leaves the draws of every other part alone.
type Key uint64

// Seed returns a run's root key, from which all its other keys derive.
func Seed(seed int64) Key { return Key(0).At(seed) }

// At returns the key of a numbered part of k, such as one vehicle or one trip.
func (k Key) At(index int64) Key {
	return Key(splitmix.Mix(uint64(k) ^ splitmix.Mix(uint64(index)+golden)))
}

// Named returns the key of a named part of k.
func (k Key) Named(name string) Key {
	hash := fnv.New64a()
	_, _ = hash.Write([]byte(name)) // A hash never fails to write.
	return k.At(int64(hash.Sum64()))
}

// Stream returns the random stream that k names, positioned at its first draw.
func (k Key) Stream() Stream { return Stream(k) }

// Stream is a counter that SplitMix64 (Steele, Lea and Flood, 2014) turns into random numbers.
type Stream uint64

const golden = 0x9e3779b97f4a7c15

// Uint64 returns 64 random bits.
func (s *Stream) Uint64() uint64 {
	*s += golden
	return splitmix.Mix(uint64(*s))
}

// Below returns a number from 0 up to, but without, a positive n.
func Below[N ~int | ~int32 | ~int64](s *Stream, n N) N {
	high, _ := bits.Mul64(s.Uint64(), uint64(n))
	return N(high)
}

// Range is a quantity drawn evenly from Min to Max.
type Range[Q ~int64] struct{ Min, Max Q }

// Draw returns one value. It uses one draw even when Min equals Max, so that the stream's later draws do not shift.
func (r Range[Q]) Draw(s *Stream) Q { return r.Min + Below(s, r.Max-r.Min+1) }

// Exponential returns an exponentially distributed number of mean 1.
func (s *Stream) Exponential() float64 { return -portable.Log(s.fraction()) }

// Normal returns a normally distributed number of mean 0 and deviation 1, by Box and Muller's method.
func (s *Stream) Normal() float64 {
	radius := math.Sqrt(2 * s.Exponential())
	return float64(radius * portable.Cos(float64(2*math.Pi*s.fraction())))
}

// fraction returns a number above 0 and up to 1.
func (s *Stream) fraction() float64 { return float64(float64(s.Uint64()>>11+1) / (1 << 53)) }

// Weights picks an index with a chance in proportion to its weight. It holds the cumulative weights.
type Weights []int64

// With returns w with one more choice.
func (w Weights) With(weight int64) Weights {
	if len(w) > 0 {
		weight += w[len(w)-1]
	}
	return append(w, weight)
}

// Pick returns an index. At least one weight must be positive.
func (w Weights) Pick(s *Stream) int {
	index, _ := slices.BinarySearch(w, Below(s, w[len(w)-1])+1)
	return index
}

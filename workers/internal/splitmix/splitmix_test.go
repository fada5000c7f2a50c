package splitmix

import "testing"

// SplitMix64 adds a constant to its state and mixes the sum. These are the first outputs of its reference
// implementation from the seed 0.
func TestMixGivesTheReferenceSequence(t *testing.T) {
	var state uint64
	for i, want := range []uint64{0xe220a8397b1dcdaf, 0x6e789e6aa1b965f4, 0x06c45d188009454f} {
		state += 0x9e3779b97f4a7c15
		if got := Mix(state); got != want {
			t.Errorf("output %d is %#x, want %#x", i, got, want)
		}
	}
}

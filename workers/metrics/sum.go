package metrics

import (
	"math/big"
	"math/bits"
)

// Sum is a signed 128-bit total. A city's energy in millijoules can outgrow 64 bits.
type Sum struct {
	High int64
	Low  uint64
}

// Add adds a number.
func (s *Sum) Add(value int64) { s.Merge(Sum{High: value >> 63, Low: uint64(value)}) }

// Merge adds another total.
func (s *Sum) Merge(other Sum) {
	var carry uint64
	s.Low, carry = bits.Add64(s.Low, other.Low, 0)
	s.High += other.High + int64(carry)
}

// Big returns the total.
func (s Sum) Big() *big.Int {
	total := big.NewInt(s.High)
	return total.Lsh(total, 64).Add(total, new(big.Int).SetUint64(s.Low))
}

// Float returns the total, rounded the same way on every CPU.
func (s Sum) Float() float64 {
	if s.High == int64(s.Low)>>63 {
		return float64(int64(s.Low))
	}
	return float64(float64(s.High)*(1<<64)) + float64(s.Low)
}

// Package portable has elementary functions that return the same bits on every CPU.
//
// The standard library's versions use assembly on some CPUs and fused multiply-adds on others.
// Here every product is rounded explicitly, which the Go specification forbids a compiler to fuse.
// Results are within a few units in the last place.
package portable

import "math"

// Series coefficients, lowest order first.
var (
	atanhSeries = series(12, func(k int) float64 { return 1 / float64(2*k+1) })
	expSeries   = series(15, func(k int) float64 { return 1 / factorial(k) })
	sinSeries   = series(10, func(k int) float64 { return 1 / factorial(2*k+1) })
	cosSeries   = series(10, func(k int) float64 { return 1 / factorial(2*k) })
)

// Each constant is split so that a small whole multiple of its high part is exact.
const (
	ln2High    = 0x1.62e42fep-1
	ln2Low     = math.Ln2 - ln2High
	halfPiHigh = 0x1.921fb544p0
	halfPiLow  = math.Pi/2 - halfPiHigh
)

// Log returns the natural logarithm of a positive, finite x.
func Log(x float64) float64 {
	mantissa, exponent := math.Frexp(x)
	if mantissa < math.Sqrt2/2 {
		mantissa, exponent = mantissa+mantissa, exponent-1
	}
	s := (mantissa - 1) / (mantissa + 1)
	return float64(float64(exponent)*math.Ln2) + float64(2*s*polynomial(atanhSeries, float64(s*s)))
}

// Exp returns e to the power x.
func Exp(x float64) float64 {
	x = min(max(x, -800), 800) // Beyond this the result is 0 or infinite anyway.
	k := math.Round(x / math.Ln2)
	rest := x - float64(k*ln2High) - float64(k*ln2Low)
	return math.Ldexp(polynomial(expSeries, rest), int(k))
}

// Sin returns the sine of x radians, for |x| up to about a million.
func Sin(x float64) float64 { return sineInQuadrant(x, 0) }

// Cos returns the cosine of x radians, for |x| up to about a million.
func Cos(x float64) float64 { return sineInQuadrant(x, 1) }

// Atan returns the arctangent of x in radians.
func Atan(x float64) float64 {
	if math.Abs(x) > 1 {
		return math.Copysign(math.Pi/2, x) - Atan(1/x)
	}
	for range 2 { // Each step halves the angle, so that the series converges quickly.
		x /= 1 + math.Sqrt(1+float64(x*x))
	}
	return float64(4 * x * polynomial(atanhSeries, -float64(x*x)))
}

func sineInQuadrant(x float64, shift int64) float64 {
	k := math.Round(x / (math.Pi / 2))
	rest := x - float64(k*halfPiHigh) - float64(k*halfPiLow)
	square := -float64(rest * rest)
	quadrant := (int64(k) + shift) & 3
	var value float64
	if quadrant&1 == 0 {
		value = float64(rest * polynomial(sinSeries, square))
	} else {
		value = polynomial(cosSeries, square)
	}
	if quadrant >= 2 {
		return -value
	}
	return value
}

func polynomial(coefficients []float64, x float64) float64 {
	var sum float64
	for i := len(coefficients) - 1; i >= 0; i-- {
		sum = float64(sum*x) + coefficients[i]
	}
	return sum
}

func series(terms int, coefficient func(k int) float64) []float64 {
	coefficients := make([]float64, terms)
	for k := range coefficients {
		coefficients[k] = coefficient(k)
	}
	return coefficients
}

func factorial(n int) float64 {
	product := int64(1)
	for k := 2; k <= n; k++ {
		product *= int64(k)
	}
	return float64(product)
}

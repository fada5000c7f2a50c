package sweep

import (
	"math"
	"sync"

	"chargesim.dev/chargesim/workers/portable"
)

// Every product here is rounded by a conversion before it is added, so that no CPU fuses the two.

// meanAndHalfWidth returns the mean of one or more values and the half-width of its Student-t 95%
// interval, which is NaN for a single value.
func meanAndHalfWidth(values []float64) (mean, halfWidth float64) {
	n := float64(len(values))
	for _, value := range values {
		mean += value
	}
	if mean /= n; len(values) < 2 {
		return mean, math.NaN()
	}
	var squares float64
	for _, value := range values {
		squares += float64((value - mean) * (value - mean))
	}
	return mean, float64(studentQuantile(len(values)-1) * math.Sqrt(squares/(n-1)/n))
}

// exactDegrees is where the expansion in studentQuantile becomes good to nine digits.
const exactDegrees = 100

// studentQuantile returns the 97.5th percentile of Student's t distribution.
func studentQuantile(degrees int) float64 {
	if degrees < exactDegrees {
		return exactQuantiles()[degrees]
	}
	// Fisher's expansion about the normal quantile z. The constants are folded exactly by the compiler.
	const (
		z  = 1.959963984540054
		y  = z * z
		g1 = z * (y + 1) / 4
		g2 = z * ((5*y+16)*y + 3) / 96
		g3 = z * (((3*y+19)*y+17)*y - 15) / 384
		g4 = z * ((((79*y+776)*y+1482)*y-1920)*y - 945) / 92160
	)
	n := float64(degrees)
	return z + (g1+(g2+(g3+g4/n)/n)/n)/n
}

var exactQuantiles = sync.OnceValue(func() (quantiles [exactDegrees]float64) {
	const halvings = 56
	for degrees := 1; degrees < exactDegrees; degrees++ {
		low, high := 1.0, 13.0
		for range halvings {
			if middle := float64((low + high) / 2); centralMass(middle, degrees) < 0.95 {
				low = middle
			} else {
				high = middle
			}
		}
		quantiles[degrees] = high
	}
	return quantiles
})

// centralMass returns the chance that |T| < t, by the finite series in θ = atan(t/√degrees).
func centralMass(t float64, degrees int) float64 {
	n := float64(degrees)
	hypotenuse := math.Sqrt(n + float64(t*t))
	sine, cosine := t/hypotenuse, math.Sqrt(n)/hypotenuse
	sum, term := 0.0, 1.0
	if degrees%2 == 1 {
		term = cosine
	}
	for power := degrees % 2; power <= degrees-2; power += 2 {
		sum += term
		term = float64(term*cosine*cosine*float64(power+1)) / float64(power+2)
	}
	if degrees%2 == 0 {
		return float64(sine * sum)
	}
	return (portable.Atan(t/math.Sqrt(n)) + float64(sine*sum)) / (math.Pi / 2)
}

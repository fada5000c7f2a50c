package portable

import (
	"math"
	"math/rand/v2"
	"testing"
)

func TestAgreesWithTheStandardLibrary(t *testing.T) {
	for _, f := range []struct {
		name         string
		ours, theirs func(float64) float64
		from, to     float64
	}{
		{"Log", Log, math.Log, 1e-12, 2},
		{"LogLarge", Log, math.Log, 1, 1e15},
		{"Exp", Exp, math.Exp, -50, 50},
		{"Sin", Sin, math.Sin, -20, 20},
		{"Cos", Cos, math.Cos, -20, 20},
		{"Atan", Atan, math.Atan, -8, 8},
	} {
		random := rand.New(rand.NewPCG(1, 2))
		for range 20_000 {
			x := f.from + random.Float64()*(f.to-f.from)
			got, want := f.ours(x), f.theirs(x)
			if math.Abs(got-want) > 2e-15*max(1, math.Abs(want)) {
				t.Fatalf("%s(%v) = %v, want %v", f.name, x, got, want)
			}
		}
	}
}

package feederfile

import (
	"cmp"
	"regexp"
	"slices"

	"chargesim.dev/chargesim/workers/internal/powerflow"
)

// Generators sums up generators whose active power bears on the flow: it is not zero, and they are neither cut off nor
// at a source.
type Generators struct {
	Megawatts float64
	// First names the first of them, and is empty if there are none.
	First string
}

// generator is a generator in service, other than a source.
type generator struct {
	name      string
	bus       int
	megawatts float64
	solar     bool
}

var (
	solarWords = regexp.MustCompile(`(?i)solar|photovolta|fotovolta|(^|\PL)pv(\PL|$)`)
	// A "PV bus" is one whose power and voltage are given.
	regulatedWords = regexp.MustCompile(`(?i)pv[\W_]*(bus|node)`)
)

// addGenerator adds a generator to a bus. Its descriptions are whatever texts the file has that may tell its kind.
func (b *builder) addGenerator(name string, index int, power phasor, descriptions ...string) {
	bus := b.bus(index)
	bus.Generation, bus.Scalable = bus.Generation.Plus(power), bus.Scalable+power.Re
	solar := slices.ContainsFunc(descriptions, func(text string) bool { return solarWords.MatchString(regulatedWords.ReplaceAllString(text, " ")) })
	b.generators = append(b.generators, generator{name, index, power.Re, solar && power.Re > 0})
}

func (b *builder) sumGenerators(circuit *powerflow.Circuit) {
	for _, g := range b.generators {
		sum := &b.OtherGenerators
		if g.solar {
			sum = &b.Solar
		}
		if g.megawatts != 0 && circuit.BehindSource(g.bus) {
			sum.Megawatts, sum.First = sum.Megawatts+g.megawatts, cmp.Or(sum.First, g.name)
		}
	}
}

package planfile

import (
	"slices"

	"chargesim.dev/chargesim/workers/engine"
)

// distribution is a set of options, each with a weight, to draw from at random.
type distribution[T any] struct {
	options []T
	// totals are the running sums of the weights. A lone option needs none.
	totals []float64
}

func only[T any](option T) distribution[T] { return distribution[T]{options: []T{option}} }

func (c *distribution[T]) add(option T, weight float64) {
	if weight <= 0 {
		return
	}
	if len(c.totals) > 0 {
		weight += c.totals[len(c.totals)-1]
	}
	c.options, c.totals = append(c.options, option), append(c.totals, weight)
}

// draw picks an option by weight. There must be at least one option.
func (c *distribution[T]) draw(stream *engine.Stream) T {
	if len(c.options) == 1 {
		return c.options[0]
	}
	const steps = 1 << 53
	fraction := float64(float64(engine.Below(stream, int64(steps))) / steps)
	index, _ := slices.BinarySearch(c.totals, float64(fraction*c.totals[len(c.totals)-1]))
	return c.options[index]
}

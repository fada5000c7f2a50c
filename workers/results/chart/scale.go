package chart

import (
	"math"
	"slices"
	"strconv"
	"strings"
)

// Scale is one axis of a chart.
type Scale struct {
	Label     string
	Low, High float64
	Ticks     []Tick
	// Logarithmic needs Low above zero.
	Logarithmic bool
}

// Tick is a labelled place on a scale.
type Tick struct {
	At    float64
	Label string
}

// share returns how far along the scale a value is, from 0 to 1.
func (s *Scale) share(value float64) float64 {
	if s.Logarithmic {
		return math.Log(value/s.Low) / math.Log(s.High/s.Low)
	}
	return (value - s.Low) / (s.High - s.Low)
}

// Linear returns a scale with round ends that covers a range. It starts at zero unless that would
// flatten the range.
func Linear(label string, low, high float64) Scale {
	switch {
	case !(low <= high):
		low, high = 0, 1
	case low >= 0 && (low < 0.4*high || high-low <= 1e-9*high):
		low = 0
	case high < 0 && (high > 0.4*low || high-low <= -1e-9*low):
		high = 0
	}
	if high-low < 1e-9 {
		high = low + 1
	}
	step := RoundStep((high - low) / 6)
	const slack = 1e-9 // Rounding can move a whole quotient just off its value.
	first, last := math.Floor(low/step+slack), math.Ceil(high/step-slack)
	s := Scale{Label: label, Low: first * step, High: last * step}
	for i := first; i <= last; i++ {
		s.Ticks = append(s.Ticks, Tick{i * step, Number(i * step)})
	}
	return s
}

// RoundStep returns the first of 1, 2 or 5 times a power of ten that is at least a size.
func RoundStep(size float64) float64 {
	power := math.Pow(10, math.Floor(math.Log10(size)))
	for _, factor := range []float64{1, 2, 5} {
		if factor*power >= size {
			return factor * power
		}
	}
	return 10 * power
}

// AtValues returns a scale for the values that were tried. If they are few it marks each, and is
// logarithmic where they would crowd at the low end.
func AtValues(label string, values []float64) Scale {
	const few, padding = 16, 0.05
	values = slices.Sorted(slices.Values(values))
	low, high := values[0], values[len(values)-1]
	s := Scale{Label: label, Low: low - (high-low)*padding, High: high + (high-low)*padding}
	switch {
	case !(s.Low < s.High):
		s.Low, s.High = low-1-math.Abs(low), high+1+math.Abs(low)
	case len(values) > few:
		s.Ticks = slices.DeleteFunc(Linear("", low, high).Ticks, func(t Tick) bool { return t.At < s.Low || t.At > s.High })
		return s
	case low > 0 && high >= 30*low && len(values) > 2 && values[1]-low < 0.04*(high-low):
		spare := math.Pow(high/low, padding)
		s.Low, s.High, s.Logarithmic, s.Label = low/spare, high*spare, true, label+", log scale"
	}
	for _, value := range values {
		s.Ticks = append(s.Ticks, Tick{value, Number(value)})
	}
	return s
}

// Categories returns a scale with the names at 0, 1, 2 and so on.
func Categories(label string, names []string) Scale {
	s := Scale{Label: label, Low: -0.5, High: float64(len(names)) - 0.5}
	for i, name := range names {
		s.Ticks = append(s.Ticks, Tick{float64(i), name})
	}
	return s
}

// Number writes a number to six decimal places at most, with commas between thousands.
func Number(value float64) string {
	whole, fraction, _ := strings.Cut(strconv.FormatFloat(math.Abs(value), 'f', 6, 64), ".")
	for i := len(whole) - 3; i > 0; i -= 3 {
		whole = whole[:i] + "," + whole[i:]
	}
	text := strings.TrimSuffix(whole+"."+strings.TrimRight(fraction, "0"), ".")
	if value < 0 && text != "0" {
		return "−" + text
	}
	return text
}

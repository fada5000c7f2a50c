package casescript

import (
	"math"

	"chargesim.dev/chargesim/workers/portable"
)

// operators act cell by cell. They are keyed without a leading dot.
var operators = map[byte]func(a, b float64) float64{
	'+': func(a, b float64) float64 { return a + b },
	'-': func(a, b float64) float64 { return a - b },
	'*': func(a, b float64) float64 { return float64(a * b) },
	'/': func(a, b float64) float64 { return a / b },
	'^': raise,
}

// functions give NaN where MATLAB gives a complex number.
var functions = map[string]func(float64) float64{
	"sqrt": math.Sqrt,
	"abs":  math.Abs,
	"sin":  ofAngle(portable.Sin),
	"cos":  ofAngle(portable.Cos),
	"tan":  ofAngle(func(x float64) float64 { return portable.Sin(x) / portable.Cos(x) }),
	"asin": func(x float64) float64 { return atan(x / math.Sqrt((1-x)*(1+x))) },
	"acos": func(x float64) float64 { return 2 * atan(math.Sqrt((1-x)/(1+x))) },
	"atan": atan,
}

// ofAngle wraps a trigonometric function so that it gives NaN outside the range in which package portable is accurate.
func ofAngle(function func(float64) float64) func(float64) float64 {
	return func(x float64) float64 {
		if math.Abs(x) <= 1e6 {
			return function(x)
		}
		return math.NaN()
	}
}

func atan(x float64) float64 {
	switch {
	case math.IsNaN(x):
		return x
	case math.IsInf(x, 0):
		return math.Copysign(math.Pi/2, x)
	}
	return portable.Atan(x)
}

func raise(base, exponent float64) float64 {
	const mostFactors, largestLog = 64, 700
	switch {
	case exponent == math.Trunc(exponent) && math.Abs(exponent) <= mostFactors:
		product := 1.0
		for range int(math.Abs(exponent)) {
			product *= base
		}
		if exponent < 0 {
			return 1 / product
		}
		return product
	case exponent == 0.5 || base == 0 && exponent > 0:
		return math.Sqrt(base)
	case base > 0 && base <= math.MaxFloat64:
		if log := float64(exponent * portable.Log(base)); math.Abs(log) < largestLog {
			return portable.Exp(log)
		}
	}
	return math.NaN()
}

func (m *machine) numeric(v Value) Value {
	if v.Texts != nil {
		m.failf("a text stands where numbers are needed")
		return Value{}
	}
	return v
}

// shaped returns a matrix of zeros in the shape of another, or an empty one after an error.
func (m *machine) shaped(like Value) Value {
	if m.numeric(like); !m.spend(len(like.cells)) {
		return Value{}
	}
	like.cells = make([]float64, len(like.cells))
	return like
}

func (m *machine) apply(function func(float64) float64, v Value) Value {
	result := m.shaped(v)
	for i := range result.cells {
		result.cells[i] = function(v.cells[i])
	}
	return result
}

func (m *machine) transpose(v Value) Value {
	result := m.shaped(v)
	result.Rows, result.Columns, result.lines = result.Columns, result.Rows, nil
	for i := range result.cells {
		result.cells[i] = v.cells[i%v.Rows*v.Columns+i/v.Rows]
	}
	return result
}

func (m *machine) combine(symbol string, a, b Value) Value {
	oneA, oneB := len(m.numeric(a).cells) == 1, len(m.numeric(b).cells) == 1
	switch {
	case symbol == "*" && !oneA && !oneB, symbol == "/" && !oneB, symbol == "^" && (!oneA || !oneB):
		m.failf("%s between matrices is not understood: write .%[1]s to work cell by cell", symbol)
	case !oneA && !oneB && (a.Rows != b.Rows || a.Columns != b.Columns):
		m.failf("the sides of %s have %d×%d and %d×%d numbers", symbol, a.Rows, a.Columns, b.Rows, b.Columns)
	}
	larger := a
	if oneA {
		larger = b
	}
	result, operator := m.shaped(larger), operators[symbol[len(symbol)-1]]
	for i := range result.cells {
		result.cells[i] = operator(a.cells[i%len(a.cells)], b.cells[i%len(b.cells)])
	}
	return result
}

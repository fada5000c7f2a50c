package powerflow

import (
	"math"

	"chargesim.dev/chargesim/workers/portable"
)

// Phasor is a complex number. Go's own may be multiplied with fused instructions, whose rounding differs between CPUs.
type Phasor struct{ Re, Im float64 }

func polar(size, angle float64) Phasor {
	return Phasor{portable.Cos(angle), portable.Sin(angle)}.Scaled(size)
}

// Plus returns a + b.
func (a Phasor) Plus(b Phasor) Phasor { return Phasor{a.Re + b.Re, a.Im + b.Im} }

// Minus returns a − b.
func (a Phasor) Minus(b Phasor) Phasor { return Phasor{a.Re - b.Re, a.Im - b.Im} }

// Times returns a × b.
func (a Phasor) Times(b Phasor) Phasor {
	return Phasor{float64(a.Re*b.Re) - float64(a.Im*b.Im), float64(a.Re*b.Im) + float64(a.Im*b.Re)}
}

// Scaled returns a times a real number.
func (a Phasor) Scaled(by float64) Phasor { return Phasor{float64(a.Re * by), float64(a.Im * by)} }

// Inverse returns 1 ÷ a.
func (a Phasor) Inverse() Phasor { return a.conjugate().Scaled(1 / a.squared()) }

// Size returns the magnitude.
func (a Phasor) Size() float64 { return math.Sqrt(a.squared()) }

func (a Phasor) conjugate() Phasor { return Phasor{a.Re, -a.Im} }

func (a Phasor) dot(b Phasor) float64 { return float64(a.Re*b.Re) + float64(a.Im*b.Im) }

func (a Phasor) squared() float64 { return a.dot(a) }

// block is a 2 × 2 real matrix, by its rows. It acts on a phasor's two parts.
type block [2]Phasor

// times returns the block that multiplies by a phasor.
func times(a Phasor) block { return block{a.conjugate(), {a.Im, a.Re}} }

func (m block) apply(a Phasor) Phasor { return Phasor{m[0].dot(a), m[1].dot(a)} }

func (m block) after(n block) block {
	return block{n[0].Scaled(m[0].Re).Plus(n[1].Scaled(m[0].Im)), n[0].Scaled(m[1].Re).Plus(n[1].Scaled(m[1].Im))}
}

func (m block) minus(n block) block { return block{m[0].Minus(n[0]), m[1].Minus(n[1])} }

func (m block) determinant() float64 { return float64(m[0].Re*m[1].Im) - float64(m[0].Im*m[1].Re) }

func (m block) inverse() block {
	by := 1 / m.determinant()
	return block{Phasor{m[1].Im, -m[0].Im}.Scaled(by), Phasor{-m[1].Re, m[0].Re}.Scaled(by)}
}

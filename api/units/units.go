// Package units holds the integer quantities of the model and their text forms.
//
// The base units are chosen so that Power × Time is an Energy with no rounding.
package units

import (
	"math"
	"math/bits"
)

// Time is an instant counted from the start of a run, or a span, in milliseconds.
type Time int64

// Spans of time.
const (
	Millisecond Time = 1
	Second           = 1000 * Millisecond
	Minute           = 60 * Second
	Hour             = 60 * Minute
	Day              = 24 * Hour

	// Never is later than any event, and leaves room to add a span to it.
	Never Time = math.MaxInt64 / 4
)

// Length is a distance or a coordinate in centimetres.
type Length int64

// Lengths.
const (
	Centimetre Length = 1
	Metre             = 100 * Centimetre
	Kilometre         = 1000 * Metre
)

// Speed is in metres per hour, in which km/h and m/s are both whole numbers.
type Speed int64

// Speeds.
const (
	KilometrePerHour Speed = 1000
	MetrePerSecond   Speed = 3600
)

// Power is in watts.
type Power int64

// Powers.
const (
	Watt     Power = 1
	Kilowatt       = 1000 * Watt
	Megawatt       = 1000 * Kilowatt
)

// Energy is in millijoules.
type Energy int64

// Energies.
const (
	WattHour     Energy = 3_600_000
	KilowattHour        = 1000 * WattHour
	MegawattHour        = 1000 * KilowattHour
)

// Share is a fraction in parts per million.
type Share int64

// Shares.
const (
	Percent Share = 10_000
	Whole         = 100 * Percent
)

// Rate is a frequency in millionths of an event per hour.
type Rate int64

// PerHour is one event an hour.
const PerHour Rate = 1_000_000

// Seconds returns t in seconds.
func (t Time) Seconds() float64 { return float64(t) / float64(Second) }

// Metres returns l in metres.
func (l Length) Metres() float64 { return float64(l) / float64(Metre) }

// Kilometres returns l in kilometres.
func (l Length) Kilometres() float64 { return float64(l) / float64(Kilometre) }

// Kilowatts returns p in kilowatts.
func (p Power) Kilowatts() float64 { return float64(p) / float64(Kilowatt) }

// KilowattHours returns e in kilowatt-hours.
func (e Energy) KilowattHours() float64 { return float64(e) / float64(KilowattHour) }

// Fraction returns s with 1 for the whole.
func (s Share) Fraction() float64 { return float64(s) / float64(Whole) }

// Hourly returns r in events per hour.
func (r Rate) Hourly() float64 { return float64(r) / float64(PerHour) }

// Over returns the energy that p delivers in t.
func (p Power) Over(t Time) Energy { return Energy(p) * Energy(t) }

// At returns the whole milliseconds for which e sustains a positive power p.
func (e Energy) At(p Power) Time { return Time(e / Energy(p)) }

// At returns the time to cover l at a positive speed s, rounded up.
func (l Length) At(s Speed) Time {
	return Time(CeilDiv(int64(l)*int64(Hour)/int64(Metre), int64(s)))
}

// Over returns the distance covered at s in t, rounded down.
func (s Speed) Over(t Time) Length {
	return Length(MulDiv(int64(s)*int64(Metre), int64(t), int64(Hour)))
}

// Part returns the share s of a quantity, rounded down. Neither may be negative.
func Part[Q ~int64](quantity Q, s Share) Q {
	return Q(MulDiv(int64(quantity), int64(s), int64(Whole)))
}

// MulDiv returns a×b÷c, rounded down, through a 128-bit product. It saturates at math.MaxInt64.
// a and b must not be negative, and c must be positive.
func MulDiv(a, b, c int64) int64 {
	hi, lo := bits.Mul64(uint64(a), uint64(b))
	if hi >= uint64(c) {
		return math.MaxInt64
	}
	quotient, _ := bits.Div64(hi, lo, uint64(c))
	return int64(min(quotient, math.MaxInt64))
}

// CeilDiv returns a÷b rounded up. a must not be negative, and b must be positive.
func CeilDiv[Q ~int64](a, b Q) Q { return (a + b - 1) / b }

package v1alpha1

import (
	"fmt"
	"strconv"

	"chargesim.dev/chargesim/api/limits"
	"chargesim.dev/chargesim/api/units"
)

// Quantities are text with a unit, so the API holds no floats. Value is for validated specs: it
// returns 0 for text that is empty or malformed.

// quantity is what validation needs of each of them.
type quantity interface{ check() error }

// Duration is a span of time, such as 90s, 15m, 12h or 1h30m.
// +kubebuilder:validation:MaxLength=24
// +kubebuilder:validation:XValidation:rule="self.matches('^([0-9]+([.][0-9]+)? ?(ms|s|m|min|h|d))+$')",message="needs a number and a unit of time (ms, s, m, h, d), such as 90s, 15m, 12h or 1h30m"
type Duration string

// Value returns the parsed quantity.
func (q Duration) Value() units.Time { return valueOf(q, units.ParseTime) }

func (q Duration) check() error {
	return checkUpTo(q, units.ParseTime, limits.Duration, units.Hour, "h")
}

// TimeOfDay is a 24-hour clock time, such as "06:30".
// +kubebuilder:validation:MaxLength=24
// +kubebuilder:validation:XValidation:rule="self.matches('^([01]?[0-9]|2[0-3]):[0-5][0-9]$')",message="must be a time of day in quotes, such as '06:30'"
type TimeOfDay string

// Value returns the parsed quantity.
func (q TimeOfDay) Value() units.Time { return valueOf(q, units.ParseTimeOfDay) }

func (q TimeOfDay) check() error {
	_, err := units.ParseTimeOfDay(string(q))
	return err
}

// Length is a distance, such as 200m, 193km or 120mi.
// +kubebuilder:validation:MaxLength=24
// +kubebuilder:validation:XValidation:rule="self.matches('^[0-9]+([.][0-9]+)? ?(m|km|mi)$')",message="needs a number and a unit of length (m, km, mi), such as 200m, 193km or 120mi"
type Length string

// Value returns the parsed quantity.
func (q Length) Value() units.Length { return valueOf(q, units.ParseLength) }

func (q Length) check() error {
	return checkUpTo(q, units.ParseLength, limits.Length, units.Kilometre, "km")
}

// Mileage is the distance that a car drives in a year, such as 13000km or 11500mi.
// +kubebuilder:validation:MaxLength=24
// +kubebuilder:validation:XValidation:rule="self.matches('^[0-9]+([.][0-9]+)? ?(m|km|mi)$')",message="needs a number and a unit of length (m, km, mi), such as 13000km"
type Mileage string

// Value returns the parsed quantity.
func (q Mileage) Value() units.Length { return valueOf(q, units.ParseLength) }

func (q Mileage) check() error {
	return checkUpTo(q, units.ParseLength, limits.DistancePerYear, units.Kilometre, "km")
}

// Coordinate is a distance from the map's origin that may be negative, such as -1.2km.
// +kubebuilder:validation:MaxLength=24
// +kubebuilder:validation:XValidation:rule="self.matches('^-?[0-9]+([.][0-9]+)? ?(m|km|mi)$')",message="needs a number and a unit of length (m, km, mi), such as 200m or -1.2km"
type Coordinate string

// Value returns the parsed quantity.
func (q Coordinate) Value() units.Length { return valueOf(q, units.ParseCoordinate) }

func (q Coordinate) check() error {
	return checkUpTo(q, units.ParseCoordinate, limits.Length, units.Kilometre, "km")
}

// Speed is a speed, such as 50km/h, 13.9m/s or 30mph.
// +kubebuilder:validation:MaxLength=24
// +kubebuilder:validation:XValidation:rule="self.matches('^[0-9]+([.][0-9]+)? ?(km/h|m/s|mph)$')",message="needs a number and a unit of speed (km/h, m/s, mph), such as 50km/h"
type Speed string

// Value returns the parsed quantity.
func (q Speed) Value() units.Speed { return valueOf(q, units.ParseSpeed) }

func (q Speed) check() error {
	return checkUpTo(q, units.ParseSpeed, limits.Speed, units.KilometrePerHour, "km/h")
}

// Power is a power, such as 62kW.
// +kubebuilder:validation:MaxLength=24
// +kubebuilder:validation:XValidation:rule="self.matches('^[0-9]+([.][0-9]+)? ?(W|[kK][wW]|MW)$')",message="needs a number and a unit of power (W, kW, MW), such as 62kW"
type Power string

// Value returns the parsed quantity.
func (q Power) Value() units.Power { return valueOf(q, units.ParsePower) }

func (q Power) check() error {
	return checkUpTo(q, units.ParsePower, limits.Power, units.Megawatt, "MW")
}

// Energy is an amount of energy, such as 33.8kWh.
// +kubebuilder:validation:MaxLength=24
// +kubebuilder:validation:XValidation:rule="self.matches('^[0-9]+([.][0-9]+)? ?(Wh|[kK][wW]h|MWh)$')",message="needs a number and a unit of energy (Wh, kWh, MWh), such as 33.8kWh"
type Energy string

// Value returns the parsed quantity.
func (q Energy) Value() units.Energy { return valueOf(q, units.ParseEnergy) }

func (q Energy) check() error {
	return checkUpTo(q, units.ParseEnergy, limits.Energy, units.MegawattHour, "MWh")
}

// Share is a percentage from 0% to 100%.
// +kubebuilder:validation:MaxLength=24
// +kubebuilder:validation:XValidation:rule="self.matches('^(100([.]0+)?|[0-9]{1,2}([.][0-9]+)?) ?%$')",message="must be a percentage from 0% to 100%, such as 30%"
type Share string

// Value returns the parsed quantity.
func (q Share) Value() units.Share { return valueOf(q, units.ParseShare) }

func (q Share) check() error {
	_, err := units.ParseShare(string(q))
	return err
}

// Rate is a frequency, such as 30/h or 500/d.
// +kubebuilder:validation:MaxLength=24
// +kubebuilder:validation:XValidation:rule="self.matches('^[0-9]+([.][0-9]+)? ?/(s|m|h|d)$')",message="needs a number and a unit of rate (/s, /m, /h, /d), such as 30/h"
type Rate string

// Value returns the parsed quantity.
func (q Rate) Value() units.Rate { return valueOf(q, units.ParseRate) }

func (q Rate) check() error {
	return checkUpTo(q, units.ParseRate, limits.Rate, units.PerHour, "/h")
}

// Decimal is a plain number written as text, such as "0.004".
// +kubebuilder:validation:MaxLength=24
// +kubebuilder:validation:XValidation:rule="self.matches('^-?[0-9]+([.][0-9]+)?$')",message="must be a decimal number in quotes, such as '0.25'"
type Decimal string

// Value returns the parsed number.
func (q Decimal) Value() float64 {
	value, _ := strconv.ParseFloat(string(q), 64)
	return value
}

func valueOf[Text ~string, Q ~int64](text Text, parse func(string) (Q, error)) Q {
	if text == "" {
		return 0
	}
	value, _ := parse(string(text))
	return value
}

func checkUpTo[Text ~string, Q ~int64](text Text, parse func(string) (Q, error), limit, unit Q, symbol string) error {
	value, err := parse(string(text))
	if err == nil && max(value, -value) > limit {
		return fmt.Errorf("%s is over the limit of %d%s", text, limit/unit, symbol)
	}
	return err
}

// SpeedRange is a speed drawn evenly between two bounds.
type SpeedRange struct {
	// Min is the lowest speed.
	// +kubebuilder:validation:XValidation:rule="self.matches('[1-9]')",message="must be more than zero"
	Min Speed `json:"min"`
	// Max is the highest speed.
	// +kubebuilder:validation:XValidation:rule="self.matches('[1-9]')",message="must be more than zero"
	Max Speed `json:"max"`
}

// DurationRange is a span of time drawn evenly between two bounds.
type DurationRange struct {
	// Min is the shortest span.
	Min Duration `json:"min"`
	// Max is the longest span.
	Max Duration `json:"max"`
}

// ShareRange is a percentage drawn evenly between two bounds.
// +kubebuilder:validation:XValidation:rule="double(self.min.split('%')[0].trim()) <= double(self.max.split('%')[0].trim())",message="min must not be above max"
type ShareRange struct {
	// Min is the lowest percentage.
	Min Share `json:"min"`
	// Max is the highest percentage.
	Max Share `json:"max"`
}

// Package hardware describes chargers and cars beyond their power: current, plugs, losses, shared devices and opening
// hours. A field at its zero value is unknown, and restricts nothing.
package hardware

import (
	"strings"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/api/v1alpha1"
)

// Current is the kind of a charger's current.
type Current uint8

// The currents.
const (
	AC Current = iota + 1
	DC
)

// Plugs is a set of kinds of plug.
type Plugs uint8

// The plugs. CCS stands for both of its forms, and GBT and NACS carry either current.
const (
	Type1 Plugs = 1 << iota
	Type2
	Type3
	CCS
	CHAdeMO
	NACS
	GBT
)

var plugNames = map[string]Plugs{"Type1": Type1, "Type2": Type2, "Type3": Type3, "CCS": CCS, "CHAdeMO": CHAdeMO, "NACS": NACS, "GBT": GBT}

// PlugsOf reads a manifest's plugs.
func PlugsOf(text v1alpha1.Plugs) (plugs Plugs) {
	for name := range strings.SplitSeq(string(text), "+") {
		plugs |= plugNames[name]
	}
	return plugs
}

// Charger describes one charger.
type Charger struct {
	Current Current
	Plugs   Plugs
	// Efficiency is the share of the power drawn that reaches the battery. Zero stands for 100%.
	Efficiency units.Share
}

// ChargerOf reads a manifest's chargers. If the manifest gives no current, plugs that carry only AC or only DC imply
// it.
func ChargerOf(spec v1alpha1.Chargers) Charger {
	c := Charger{Plugs: PlugsOf(spec.Plugs), Efficiency: spec.Efficiency.Value()}
	switch {
	case spec.Current == v1alpha1.AC, spec.Current == "" && c.Plugs != 0 && c.Plugs&^(Type1|Type2|Type3) == 0:
		c.Current = AC
	case spec.Current == v1alpha1.DC, c.Plugs != 0 && c.Plugs&^(CCS|CHAdeMO) == 0:
		c.Current = DC
	}
	return c
}

// Device is a power supply that several chargers share evenly: the chargers at the positions From to To−1.
type Device struct {
	From, To int
	Power    units.Power
}

// Station describes a station's equipment.
type Station struct {
	// Chargers is empty, or has an entry for each of the station's chargers.
	Chargers []Charger
	// Devices do not overlap.
	Devices []Device
	// Hours is nil for a station that never closes.
	Hours Week
	// Limit is nil where a car may stay as long as it likes.
	Limit *TimeLimit
}

// TimeLimit is the longest that a car may hold a charger. Only the time within During counts, or all time if that is nil.
type TimeLimit struct {
	Stay   units.Time
	During Week
}

// Week is the times at which a station is open, counted from Monday 00:00. The spans are in order, lie within the
// week, and neither overlap nor touch. There is at least one.
type Week []Span

// Span lasts From one time Until another.
type Span struct{ From, Until units.Time }

// At says whether the station is open at a time counted from some Monday 00:00, and until when that holds.
func (w Week) At(t units.Time) (open bool, until units.Time) {
	const week = 7 * units.Day
	if w == nil {
		return true, units.Never
	}
	monday := t - t%week
	for _, span := range w {
		switch {
		case t < monday+span.From:
			return false, monday + span.From
		case t < monday+span.Until:
			return true, monday + span.Until
		}
	}
	return false, monday + week + w[0].From
}

// Inlet is what a car can plug into.
type Inlet struct {
	Plugs Plugs
	// OnBoard is the most that the car draws from an AC charger.
	OnBoard units.Power
	// ACOnly marks a car that cannot take DC.
	ACOnly bool
}

// Fits says whether a car can use a charger.
func (i Inlet) Fits(c Charger) bool {
	return (i.Plugs == 0 || c.Plugs == 0 || i.Plugs&c.Plugs != 0) && (!i.ACOnly || c.Current != DC)
}

// Offers returns the power that a charger of some rating can put into a car's battery, or 0 if they do not fit.
func (c Charger) Offers(rating units.Power, car Inlet) units.Power {
	if !car.Fits(c) {
		return 0
	}
	if car.OnBoard > 0 && (c.Current == AC || car.ACOnly) {
		rating = min(rating, car.OnBoard)
	}
	return c.Delivers(rating)
}

// Delivers returns the power that reaches the battery when the charger draws a given power.
func (c Charger) Delivers(draw units.Power) units.Power {
	if c.Efficiency == 0 {
		return draw
	}
	return units.Part(draw, c.Efficiency)
}

// Draws returns the least that the charger must draw to deliver a power.
func (c Charger) Draws(delivered units.Power) units.Power {
	if c.Efficiency == 0 {
		return delivered
	}
	return units.CeilDiv(delivered*units.Power(units.Whole), units.Power(c.Efficiency))
}

// Wish is what a driver asks of a charger beyond fitting it.
type Wish uint8

// The wishes.
const (
	AnyCharger Wish = iota
	// FastCharger is for a driver who stops in order to charge.
	FastCharger
	// NoDC is for a driver who will be parked for hours, and so leaves DC chargers to others.
	NoDC
)

// A charger counts as fast from fastRating. On AC, the car's on-board charger must also take at least fastOnBoard.
const fastRating, fastOnBoard = 40 * units.Kilowatt, 22 * units.Kilowatt

// TakesFastAC says whether a fast AC charger is fast for the car.
func (i Inlet) TakesFastAC() bool { return i.OnBoard == 0 || i.OnBoard >= fastOnBoard }

// Suits says whether a driver with a wish would use a charger of some rating.
func (c Charger) Suits(rating units.Power, car Inlet, wish Wish) bool {
	switch wish {
	case FastCharger:
		return car.Fits(c) && rating >= fastRating && (c.Current != AC && !car.ACOnly || car.TakesFastAC())
	case NoDC:
		return car.Fits(c) && c.Current != DC
	default:
		return car.Fits(c)
	}
}

package roads

import (
	"slices"
	"strings"

	"chargesim.dev/chargesim/api/units"
)

// Class is a road's rank, as OpenStreetMap's highway tag names it.
type Class uint8

// The classes that cars drive on.
const (
	Motorway Class = iota
	Trunk
	Primary
	Secondary
	Tertiary
	Unclassified
	Residential
	LivingStreet
	// Classes is the number of classes.
	Classes = iota
)

var (
	classNames = [Classes]string{
		"motorway", "trunk", "primary", "secondary", "tertiary", "unclassified", "residential", "living_street",
	}
	classKilometresPerHour = [Classes]units.Speed{110, 80, 60, 50, 50, 40, 30, 10}
)

func (c Class) String() string { return classNames[c] }

// DefaultSpeed is the speed on a road of this class whose map gives none.
func (c Class) DefaultSpeed() units.Speed { return classKilometresPerHour[c] * units.KilometrePerHour }

// ParseClass reads a highway tag. A link, such as primary_link, takes its parent's class.
func ParseClass(name string) (Class, bool) {
	parent, link := strings.CutSuffix(name, "_link")
	i := slices.Index(classNames[:], parent)
	if i < 0 || link && Class(i) > Tertiary {
		return Unclassified, false
	}
	return Class(i), true
}

// Package demand holds what a fleet's input files say, resolved on the map: where people live and work, the trips of
// another model, and the cars of a catalogue. Nothing here changes once made.
package demand

import (
	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/roads"
)

// Fleet is the resolved input of one fleet. What the manifest does not ask for is nil.
type Fleet struct {
	// Homes and Workplaces are both set for a routine, from its files or else from the streets.
	Homes, Workplaces *Places
	// Destinations is nil where errands lead to Workplaces.
	Destinations *Places
	// HomeCharging has, for each node of the map, the share of the homes there that have a charger. It is nil where one
	// share holds everywhere.
	HomeCharging []units.Share
	// Mapless says that the map is only a placeholder with a node for each home. The fleet's homes begin at FirstHome.
	Mapless   bool
	FirstHome int64
	// Through has the two ends of through traffic.
	Through  []roads.Node
	Commutes *Commutes
	Plans    *Plans
	Models   []Model
}

// Places are nodes in rising order, each with a weight above zero. There is at least one, and the weights add up to
// less than 2^53.
type Places struct {
	Nodes   []roads.Node
	Weights []int64
}

// Commutes are flows between zones. There is at least one flow.
type Commutes struct {
	Zones []Places
	Flows []Flow
}

// Flow is the weight of the commuters who live in one zone and work in another. The weight is above zero.
type Flow struct {
	From, To int32
	Weight   int64
}

// Plans are people's trips. There is at least one person.
type Plans struct {
	// Trips has the first person's trips in order, then the second person's, and so on.
	Trips []Trip
	// First has the position of each person's first trip, followed by the total number of trips. Every person has at
	// least one trip.
	First []int32
}

// Trip is one drive of a plan. It need not begin where the previous trip ended.
type Trip struct {
	From, To roads.Node
	// Depart is the earliest departure, counted from the midnight that begins the file's first day. Stay is the least
	// time between the previous arrival and this departure. Neither is negative.
	Depart, Stay units.Time
	// At is the kind of place at From, and Then is the kind of place at To.
	At, Then Place
}

// Place is a kind of place at which a car stays.
type Place uint8

// The kinds of place.
const (
	Elsewhere Place = iota
	Home
	Work
)

// Model is one car of a catalogue.
type Model struct {
	Name string
	// Weight is above zero.
	Weight int64
	// Vehicle has Battery and Range, and MaxPower, MaxACPower, Curve and Plugs where the catalogue knows them. It
	// keeps every rule that a manifest's vehicle must.
	Vehicle v1alpha1.Vehicle
	// ACOnly marks a car that cannot take DC.
	ACOnly bool
}

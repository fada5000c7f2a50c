package model

import (
	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/engine"
	"chargesim.dev/chargesim/workers/fleet"
	"chargesim.dev/chargesim/workers/metrics"
	"chargesim.dev/chargesim/workers/roads"
	"chargesim.dev/chargesim/workers/station"
)

// kind says what a message means.
type kind uint8

const (
	// These carry an open request.
	seekProvider kind = iota // to the city
	chooseSite               // to a controller
	bindCharger              // to the station's district
	bookSlot                 // to the station's district
	arrive                   // to the station's district
	conclude                 // to the sender, when the outcome comes about

	// This carries a vehicle's energy back to its owner.
	driveOn

	// These carry a copy of a visit.
	releaseProvider // to the city
	freeSlot        // to the station's district, and on to the city's planner

	// These carry none.
	wakeStation
	reserve
	spawnArrivals
	endLeg
	matchProviders
	planSlots
	planStorage
	loadStorage
	unloadStorage

	kinds
)

func (k kind) holdsRequest() bool { return k <= conclude }
func (k kind) hasVisit() bool     { return k <= freeSlot }

// message is the body of every event. Each kind uses only some of the fields.
type message struct {
	Kind  kind
	Visit fleet.Visit

	// Subject is the station or provider that a message without a visit is about.
	Subject int32
	// Other is the relay that brings a reservation, or the receiver of a storage vehicle's Energy.
	Other  int32
	Energy units.Energy

	// Drive is the way to a station that is asked for a booking. For a slot, the driver sets off at Depart
	// and can repeat a lost request Resends more times.
	Drive   roads.Cost
	Depart  units.Time
	Resends int32

	Outcome     metrics.Outcome
	Reservation station.Reservation
}

func codeMessage(c *engine.Coder, m *message) {
	if engine.Int(c, &m.Kind); m.Kind.hasVisit() {
		m.Visit.Code(c)
		engine.Int(c, &m.Drive.Time)
		engine.Int(c, &m.Drive.Length)
		engine.Int(c, &m.Depart)
		engine.Int(c, &m.Resends)
		engine.Int(c, &m.Outcome)
		return
	}
	engine.Int(c, &m.Subject)
	engine.Int(c, &m.Other)
	engine.Int(c, &m.Energy)
	m.Reservation.Code(c)
}

func codeBulletin(c *engine.Coder, b **station.Bulletin) {
	if *b == nil {
		*b = &station.Bulletin{}
	}
	(*b).Code(c)
}

package model

import (
	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/city"
	"chargesim.dev/chargesim/workers/engine"
	"chargesim.dev/chargesim/workers/fleet"
	"chargesim.dev/chargesim/workers/metrics"
	"chargesim.dev/chargesim/workers/relay"
	"chargesim.dev/chargesim/workers/roads"
	"chargesim.dev/chargesim/workers/selection"
	"chargesim.dev/chargesim/workers/slots"
	"chargesim.dev/chargesim/workers/station"
)

// lane handles the events of one thread's owners. It changes only their parts of the shard's state.
type lane struct {
	*Model
	*state
	shard  *Shard
	events *engine.Lane[message, *station.Bulletin]

	tally     *metrics.Tally
	navigator *fleet.Navigator
	env       station.Env
	query     selection.Query
	atlas     atlas

	// Scratch space.
	outgoing   message
	nearby     []int32
	nodes      []roads.Node
	costs      []roads.Cost
	candidates []selection.Candidate
	offers     []slots.Offer
	neighbours []slots.Neighbour
	track      city.Track
	encounters []relay.Encounter
}

var handlers = [kinds]func(*lane, *message){
	seekProvider:    (*lane).seekProvider,
	chooseSite:      (*lane).chooseSite,
	bindCharger:     (*lane).bindCharger,
	bookSlot:        (*lane).bookSlot,
	arrive:          (*lane).arrive,
	conclude:        func(l *lane, m *message) { l.conclude(&m.Visit, m.Outcome) },
	driveOn:         (*lane).driveOn,
	releaseProvider: (*lane).takeBackProvider,
	freeSlot:        (*lane).freeSlot,
	wakeStation:     (*lane).wakeStation,
	reserve:         (*lane).noteReservation,
	spawnArrivals:   func(l *lane, _ *message) { l.spawnArrivals() },
	endLeg:          (*lane).endLeg,
	matchProviders:  func(l *lane, _ *message) { l.matchProviders() },
	planSlots:       func(l *lane, _ *message) { l.planBatch() },
	planStorage:     func(l *lane, _ *message) { l.planStorage() },
	loadStorage:     (*lane).loadStorage,
	unloadStorage:   (*lane).unloadStorage,
}

// Start implements engine.Handler.
func (l *lane) Start(owner engine.Owner) {
	switch {
	case owner < l.cityOwner:
		l.openStations(owner)
	case owner == l.cityOwner:
		l.placeProviders()
		l.startPlanners()
	case owner >= l.firstVehicle:
		l.placeVehicle(owner)
	case !l.slots.wholeRun():
		l.spawnArrivals()
	}
}

// Handle implements engine.Handler.
func (l *lane) Handle(_ engine.Owner, m *message) { handlers[m.Kind](l, m) }

// now returns the time of the event, which is 0 while owners start.
func (l *lane) now() units.Time { return max(l.events.Now(), 0) }

// send schedules a message for a time, or for the soonest that it can arrive.
func (l *lane) send(to engine.Owner, at units.Time, m message) {
	l.outgoing = m
	l.events.Send(to, at, &l.outgoing)
}

// remind schedules a message to the present owner.
func (l *lane) remind(at units.Time, m message) { l.send(l.events.Owner(), at, m) }

// count and add record something about a request, unless it was made during the warm-up.
func (l *lane) count(v *fleet.Visit, c metrics.Counter) {
	if l.rules.Measured(v) {
		l.tally.Count(c)
	}
}

func add[Q ~int64](l *lane, v *fleet.Visit, c metrics.Counter, value Q) {
	if l.rules.Measured(v) {
		metrics.Add(l.tally, c, value)
	}
}

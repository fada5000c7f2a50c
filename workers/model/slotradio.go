package model

import (
	"slices"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/engine"
	"chargesim.dev/chargesim/workers/fleet"
	"chargesim.dev/chargesim/workers/metrics"
	"chargesim.dev/chargesim/workers/selection"
	"chargesim.dev/chargesim/workers/slots"
)

// This file is the REBECA exchange: advertise, offer, request, accept, announce. The controller plays
// the vehicle's part, and a station's bulletin is its announcement.

type slotSettings struct {
	assignment      v1alpha1.Assignment
	planned         bool
	unit, threshold units.Time
	radioRange      units.Length
	balanceWeight   units.Share
	loss            units.Share
	resends         int32
	batchWindow     units.Time
	// neighbours lists for each station the nearest others in radio range.
	neighbours [][]int32
}

func newSlotSettings(m *Model) slotSettings {
	spec := &m.spec.Selection.TimeSlots
	s := slotSettings{
		assignment: spec.Assignment, planned: spec.Assignment.Planned(), unit: spec.Unit.Value(), threshold: spec.Threshold.Value(),
		radioRange: spec.RadioRange.Value(), balanceWeight: spec.BalanceWeight.Value(), batchWindow: spec.BatchWindow.Value(),
	}
	if !s.planned && spec.MessageLoss.Value() > 0 { // A planner's bookings do not go by radio.
		s.loss, s.resends = spec.MessageLoss.Value(), *spec.MessageRetries
	}
	for id := range int32(len(m.stations)) {
		at := m.stationPoint(id)
		s.neighbours = append(s.neighbours, slices.DeleteFunc(m.plugIns.nearest(at, m.choice.candidates+1, nil),
			func(other int32) bool { return other == id || at.Distance(m.stationPoint(other)) > s.radioRange }))
	}
	return s
}

// wholeRun says that one plan is made for all requests of the run.
func (s *slotSettings) wholeRun() bool { return s.planned && s.batchWindow == 0 }

func (l *lane) inRadioRange(v *fleet.Visit, candidates []selection.Candidate) []selection.Candidate {
	at := l.navigator.Point(v.Node)
	return slices.DeleteFunc(candidates, func(c selection.Candidate) bool {
		return at.Distance(l.stationPoint(c.Station.ID)) > l.slots.radioRange
	})
}

// radio sends the messages of one exchange, and counts them.
type radio struct {
	lane  *lane
	visit *fleet.Visit
	draws engine.Stream
}

func (l *lane) radioFor(v *fleet.Visit, side string) radio {
	return radio{l, v, v.Key(l.classOf(v)).Named(side).At(int64(v.Offers)).Stream()}
}

func (r *radio) transmit() { r.lane.count(r.visit, metrics.SlotMessages) }

func (r *radio) heard() bool { return engine.Below(&r.draws, units.Whole) >= r.lane.slots.loss }

func (r *radio) delivers() bool {
	r.transmit()
	return r.heard()
}

// advertise collects offers from the stations in range, picks a slot and requests it.
func (l *lane) advertise(v *fleet.Visit, candidates []selection.Candidate) {
	s := &l.slots
	v.Offers++
	air, roundTrip, now := l.radioFor(v, "vehicle"), 2*l.interval, l.now()
	candidates = l.inRadioRange(v, candidates)
	answered := make([]selection.Candidate, 0, len(candidates))
	for try := int32(0); ; try++ {
		air.transmit()
		for _, c := range candidates {
			if air.heard() && air.delivers() {
				answered = append(answered, c)
			}
		}
		if len(answered) > 0 || try == s.resends {
			break
		}
		now += roundTrip
	}
	// The driver waits for the accept, so the slot leaves time for every resend.
	depart := now + roundTrip*units.Time(s.resends+1)
	choice, ok := l.pickSlot(v, answered, depart, air.draws.Uint64())
	if !ok {
		l.concludeAt(v, metrics.Unserved, now)
		return
	}
	for resends := s.resends; resends >= 0; resends-- {
		if air.delivers() {
			c := &answered[choice.Offer]
			slot := slots.Slot{Station: c.Station.ID, Charger: int32(choice.Charger), Start: choice.Start, End: choice.End}
			l.requestSlot(v, slot, now+l.interval, message{Drive: c.Drive, Depart: depart, Resends: resends})
			return
		}
		now += roundTrip
	}
	l.ask(v, now)
}

func (l *lane) pickSlot(v *fleet.Visit, answered []selection.Candidate, depart units.Time, random uint64) (slots.Choice, bool) {
	s := &l.slots
	l.informLive(answered)
	l.offers, l.neighbours = l.offers[:0], l.neighbours[:0]
	for i := range answered {
		first := len(l.neighbours)
		for _, id := range s.neighbours[answered[i].Station.ID] {
			bulletin, _ := l.live(id)
			l.neighbours = append(l.neighbours, slots.Neighbour{Station: id, Load: bulletin.Load})
		}
		l.offers = append(l.offers, l.query.Offer(&answered[i], depart, l.neighbours[first:]))
	}
	demand := slots.Demand{
		At: slots.Tick(v.Requested / s.unit), Energy: v.Target - v.Energy,
		Threshold: slots.Tick(s.threshold / s.unit), BalanceWeight: s.balanceWeight,
	}
	if s.assignment == v1alpha1.RandomFit {
		return slots.PickRandom(demand, l.offers, random)
	}
	return slots.PickBest(demand, l.offers)
}

func (l *lane) requestSlot(v *fleet.Visit, slot slots.Slot, at units.Time, request message) {
	v.Station, v.Charger = slot.Station, slot.Charger
	v.SlotStart, v.SlotEnd = units.Time(slot.Start)*l.slots.unit, units.Time(slot.End)*l.slots.unit
	request.Kind, request.Visit = bookSlot, *v
	l.send(l.districtOf(slot.Station), at, request)
}

// bookSlot has the last word on a slot: of two requests for one gap, the first is accepted.
func (l *lane) bookSlot(m *message) {
	v := &m.Visit
	id := v.Station
	defer l.followUp(id)
	// The station books the energy that the driver will lack on arrival.
	booked := *v
	booked.Energy -= l.classOf(v).Uses(m.Drive.Length)
	air := l.radioFor(v, "station")
	confirmed := air.delivers()
	if !l.Stations[id].BookSlot(l.now(), &booked) {
		if l.slots.planned { // The charger has failed since the plan.
			l.send(l.cityOwner, l.now(), message{Kind: freeSlot, Visit: booked})
		}
		l.ask(v, l.now()+l.interval)
		return
	}
	air.transmit() // The announcement.
	for ; !confirmed && m.Resends > 0; m.Resends-- {
		asked := air.delivers()
		confirmed = asked && air.delivers()
	}
	if confirmed && engine.Below(&air.draws, units.Whole) >= l.binding.noShow {
		l.driveTo(v, m.Drive.Length)
		l.remind(m.Depart+m.Drive.Time, message{Kind: arrive, Visit: *v})
		return
	}
	l.remind(v.SlotStart, message{Kind: freeSlot, Visit: booked})
	if confirmed {
		l.concludeAt(v, metrics.Unserved, v.SlotStart)
	} else {
		l.ask(v, m.Depart)
	}
}

// freeSlot gives up the slot of a driver who has not come by its start.
func (l *lane) freeSlot(m *message) {
	v := &m.Visit
	if l.events.Owner() == l.cityOwner {
		l.Planner.cancel(v)
		return
	}
	l.count(v, metrics.LapsedBookings)
	l.Stations[v.Station].FreeSlot(l.now(), v)
	l.followUp(v.Station)
	if l.slots.planned {
		l.send(l.cityOwner, l.now(), *m)
	}
}

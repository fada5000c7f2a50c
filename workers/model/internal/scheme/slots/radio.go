package slots

import (
	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/engine"
	"chargesim.dev/chargesim/workers/fleet"
	"chargesim.dev/chargesim/workers/metrics"
	"chargesim.dev/chargesim/workers/model/internal/owner"
	"chargesim.dev/chargesim/workers/selection"
	"chargesim.dev/chargesim/workers/slots"
)

// This file is the REBECA exchange: advertise, offer, request, accept, announce. The controller plays
// the vehicle's part, and a station's bulletin is its announcement.

// radio sends the messages of one exchange, and counts them.
type radio struct {
	port  *owner.Port
	visit *fleet.Visit
	loss  units.Share
	draws engine.Stream
}

func (s *scheme) radioFor(p *owner.Port, v *fleet.Visit, side string) radio {
	return radio{p, v, s.loss, v.Key(p.ClassOf(v)).Named(side).At(int64(v.Offers)).Stream()}
}

func (r *radio) transmit() { r.port.Count(r.visit, metrics.SlotMessages) }

func (r *radio) heard() bool { return engine.Below(&r.draws, units.Whole) >= r.loss }

func (r *radio) delivers() bool {
	r.transmit()
	return r.heard()
}

// advertise collects offers from the stations in range, picks a slot and requests it.
func (s *scheme) advertise(d owner.Decision) {
	p, v := d.Port, d.Visit
	v.Offers++
	air, roundTrip, now := s.radioFor(p, v, "vehicle"), 2*p.Interval, p.Now()
	candidates := s.inRadioRange(p, v, d.Candidates)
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
	choice, ok := s.pickSlot(d, answered, depart, air.draws.Uint64())
	if !ok {
		p.ConcludeAt(v, metrics.Unserved, now)
		return
	}
	for resends := s.resends; resends >= 0; resends-- {
		if air.delivers() {
			c := &answered[choice.Offer]
			slot := slots.Slot{Station: c.Station.ID, Charger: int32(choice.Charger), Start: choice.Start, End: choice.End}
			s.requestSlot(p, v, slot, now+p.Interval, &booking{drive: c.Drive, depart: depart, resends: resends})
			return
		}
		now += roundTrip
	}
	p.Ask(v, now)
}

type buffers struct {
	offers     []slots.Offer
	neighbours []slots.Neighbour
}

func (s *scheme) pickSlot(d owner.Decision, answered []selection.Candidate, depart units.Time, random uint64) (slots.Choice, bool) {
	d.InformLive(answered)
	v, b := d.Visit, s.buffers.Of(d.Port)
	b.offers, b.neighbours = b.offers[:0], b.neighbours[:0]
	for i := range answered {
		first := len(b.neighbours)
		for _, id := range s.neighbours[answered[i].Station.ID] {
			bulletin, _ := d.Live(id)
			b.neighbours = append(b.neighbours, slots.Neighbour{Station: id, Load: bulletin.Load})
		}
		b.offers = append(b.offers, d.Query.Offer(&answered[i], depart, b.neighbours[first:]))
	}
	settleForTheStay(b.offers, ofOffer)
	demand := slots.Demand{
		At: slots.Tick(v.Requested / s.unit), Energy: v.Target - v.Energy,
		Threshold: slots.Tick(s.threshold / s.unit), BalanceWeight: s.balanceWeight,
	}
	if s.assignment == v1alpha1.RandomFit {
		return slots.PickRandom(demand, b.offers, random)
	}
	return slots.PickBest(demand, b.offers)
}

package station

import (
	"slices"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/fleet"
)

// Outlook caches the projection of a long queue from one bulletin to the next: when each charger will be free once the
// queue is served. Going through an overloaded station's whole queue at every event would cost the square of its length.
type Outlook struct {
	Free []units.Time
	// Joined counts the drivers who have joined the queue since Free was updated, and Age the updates since Free was
	// computed from scratch.
	Joined, Age int
}

const (
	// shortQueue is the longest queue that is always projected from scratch.
	shortQueue = 64
	// A longer queue is projected from scratch once its updates and new drivers number 1/refreshShare of its length.
	// That bounds the error from outages and curtailment.
	refreshShare = 16
)

// projectQueue moves the free times past the waiting drivers: Cao and Wang, Algorithm 1.
func (s *Station) projectQueue(free []units.Time) {
	if s.env.SlotUnit > 0 {
		return
	}
	o, queue := &s.Outlook, s.Queue
	if o.Age++; len(queue) > shortQueue && o.Free != nil && (o.Age+o.Joined)*refreshShare < len(queue) {
		copy(free, o.Free)
		s.occupyInTurn(free, queue[len(queue)-o.Joined:])
	} else {
		o.Age = 0
		s.projectAfresh(free)
	}
	if o.Joined = 0; len(queue) > shortQueue {
		o.Free = append(o.Free[:0], free...)
	} else {
		o.Free = nil
	}
	for i := range s.Awaiting {
		s.occupy(free, &s.Awaiting[i], s.Awaiting[i].Partner.Arrives)
	}
}

// projection memoizes projectAfresh. Unlike Outlook it is exact: it is reused only while the chargers' free times are
// as it predicted.
type projection struct {
	// drivers counts the drivers at the head of the queue that are covered. Serving them changes the chargers' free
	// times from before to after.
	drivers       int
	before, after []units.Time
}

func (p *projection) drop() { p.drivers = 0 }

func (s *Station) projectAfresh(free []units.Time) {
	p := &s.projection
	if len(s.Queue) == 0 || s.config.Supply != nil || slices.Min(free) <= s.Clock { // With a supply or a free charger, the projection depends on the clock.
		p.drop()
		s.occupyInTurn(free, s.Queue)
		return
	}
	if p.drivers > 0 && slices.Equal(p.before, free) {
		copy(free, p.after)
	} else {
		p.drivers, p.before = 0, append(p.before[:0], free...)
	}
	s.occupyInTurn(free, s.Queue[p.drivers:])
	p.drivers, p.after = len(s.Queue), append(p.after[:0], free...)
}

// leaveProjection updates the memoized projection when the driver at Queue[at] is about to plug in.
func (s *Station) leaveProjection(at int) {
	if p := &s.projection; at > 0 || p.drivers == 0 {
		p.drop()
	} else {
		s.occupy(p.before, &s.Queue[0], 0)
		p.drivers--
	}
}

func (s *Station) occupyInTurn(free []units.Time, queue []fleet.Visit) {
	for i := range queue {
		s.occupy(free, &queue[i], s.Clock)
	}
}

// occupy gives a waiting driver the first charger that suits them.
func (s *Station) occupy(free []units.Time, v *fleet.Visit, ready units.Time) {
	charger := earliest(free)
	if !s.suits(v, charger) {
		charger = s.earliestSuited(free, v)
	}
	power := s.offers(v, charger)
	if supply := s.config.Supply; supply != nil { // While there is a queue, all chargers that work share the site.
		usable := units.Power(len(free) - countNever(free))
		stored := supply.Battery.Usable(s.Site.Level, s.Site.Recovering) / units.Energy(len(s.Queue)+len(free))
		power = min(power, max(supply.Sustains(s.Clock, stored, v.Target-v.Energy)/max(usable, 1), 1))
	}
	stay := s.env.Stay(v, power)
	if v.Leaves > 0 {
		stay = v.Leaves
	}
	Occupy(free[charger:charger+1], ready, stay, s.env.deadline(v))
}

func countNever(free []units.Time) (count int) {
	for _, t := range free {
		if t == units.Never {
			count++
		}
	}
	return count
}

// earliestSuited returns the charger that is free first among the chargers that suit a waiting driver.
func (s *Station) earliestSuited(free []units.Time, v *fleet.Visit) int {
	first := fleet.None
	for i := range free {
		if s.suits(v, i) && (first == fleet.None || free[i] < free[first]) {
			first = i
		}
	}
	return first
}

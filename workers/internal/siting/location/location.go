// Package location chooses facilities for customers within a budget. It is a fast and rough model of a city, whose
// answers a simulation then judges. With ample chargers it is the p-median problem.
package location

import (
	"maps"
	"math"
	"slices"
)

// Problem is who needs a charger, and what each facility would mean to them. Its costs are in hours.
type Problem struct {
	// Weights counts the drivers that each customer stands for, over some Hours.
	Weights    []float64
	Hours      float64
	Facilities []Facility
}

// Facility is a station that exists, or one option at one site.
type Facility struct {
	Exists bool
	// At most one of those that do not exist is open at a Site.
	Site     int
	Price    int64
	Chargers int
	// Offers is by customer. Reach lists the customers whose offer is Valid.
	Offers []Offer
	Reach  []int32
}

// Offer is what one driver would get. They choose by Way, and perhaps by the crowd, whatever it then Costs.
type Offer struct {
	Way, Cost float32
	// Busy is how long they hold a charger.
	Busy float32
	// Parked says that they would go without rather than queue.
	Valid, Parked bool
}

// Beliefs are what the model cannot know, and a search varies.
type Beliefs struct {
	// Peak is the load that drivers meet, over the mean load.
	Peak float64
	// Queueing is the cost of an hour in a queue, and Blocked that of finding no charger free when parking.
	Queueing, Blocked float64
	// Informed says that drivers who must stop avoid queues.
	Informed bool
}

// unserved is the cost of a driver for whom nothing is open. It outweighs any queue.
const unserved = 1e4

const nowhere = -1

// crowd is the customers at a facility.
type crowd struct {
	drivers, queuers, parkers, parkedDrivers float64
	// waits is the wait for each hour of charging, blocks the chance of finding none free, and cost that of both.
	waits, blocks, cost float64
}

type move struct{ customer, from int32 }

// Solver holds a set of open facilities, and each customer's choice among them.
type Solver struct {
	*Problem
	Beliefs
	Budget int64
	// Allows, if it is set, says which facilities may be opened.
	Allows func(facility int) bool

	queues map[int]*queueing
	// opened includes those that exist. taken has the facility that is open at a site.
	opened  []int
	taken   map[int]int
	choices []int32
	crowds  []crowd
	spent   int64
	cost    float64
	journal []move
	// work counts the offers looked at. It stands in for time, which would make the answer depend on the machine.
	work int64
}

// NewSolver returns a solver with nothing built.
func NewSolver(p *Problem, beliefs Beliefs, budget int64) *Solver {
	s := &Solver{Problem: p, Beliefs: beliefs, Budget: budget, queues: map[int]*queueing{}}
	s.Set(nil)
	return s
}

// Set opens just these facilities, beside those that exist.
func (s *Solver) Set(built []int) {
	s.opened, s.taken, s.spent, s.cost = nil, map[int]int{}, 0, 0
	s.choices, s.crowds = slices.Repeat([]int32{nowhere}, len(s.Weights)), make([]crowd, len(s.Facilities))
	for _, weight := range s.Weights {
		s.cost += float64(weight * unserved)
	}
	for f := range s.Facilities {
		if s.Facilities[f].Exists {
			s.open(f)
		}
	}
	for _, f := range built {
		s.open(f)
	}
	s.journal = s.journal[:0]
}

// Built returns the open facilities that did not exist, in order.
func (s *Solver) Built() []int { return slices.Sorted(maps.Values(s.taken)) }

// Cost returns the customers' cost.
func (s *Solver) Cost() float64 { return s.cost }

func (s *Solver) mark(f int, open bool) {
	facility := &s.Facilities[f]
	if open {
		if s.opened = append(s.opened, f); !facility.Exists {
			s.taken[facility.Site], s.spent = f, s.spent+facility.Price
		}
		return
	}
	s.opened, s.spent = slices.DeleteFunc(s.opened, func(other int) bool { return other == f }), s.spent-facility.Price
	delete(s.taken, facility.Site)
}

// appeal is what a customer chooses by. Less is better.
func (s *Solver) appeal(customer, f int32) float64 {
	if f == nowhere {
		return math.Inf(1)
	}
	offer, c := &s.Facilities[f].Offers[customer], &s.crowds[f]
	switch {
	case offer.Parked:
		return float64(offer.Way) + c.blocks
	case s.Informed:
		return float64(offer.Way) + float64(c.waits*float64(offer.Busy))
	}
	return float64(offer.Way) + float64(min(c.waits, 1)*1e-6) // An enlarged station is two facilities in one place.
}

func (s *Solver) open(f int) {
	s.mark(f, true)
	reach := s.Facilities[f].Reach
	s.work += int64(len(reach)) + 1
	for _, customer := range reach {
		if s.appeal(customer, int32(f)) < s.appeal(customer, s.choices[customer]) {
			s.send(customer, int32(f))
		}
	}
}

func (s *Solver) close(f int) {
	s.mark(f, false)
	reach := s.Facilities[f].Reach
	s.work += int64(len(reach))/4 + 1
	for _, customer := range reach {
		if s.choices[customer] != int32(f) {
			continue
		}
		best, least := int32(nowhere), math.Inf(1)
		for _, other := range s.opened {
			if s.Facilities[other].Offers[customer].Valid {
				if appeal := s.appeal(customer, int32(other)); appeal < least {
					best, least = int32(other), appeal
				}
			}
		}
		s.work += int64(len(s.opened))
		s.send(customer, best)
	}
}

func (s *Solver) send(customer, to int32) {
	s.journal = append(s.journal, move{customer, s.choices[customer]})
	s.shift(customer, to)
}

func (s *Solver) shift(customer, to int32) {
	const workOfAMove = 10
	s.count(customer, -s.Weights[customer])
	s.choices[customer], s.work = to, s.work+workOfAMove
	s.count(customer, s.Weights[customer])
}

// count adds some of a customer's drivers to the facility of their choice.
func (s *Solver) count(customer int32, drivers float64) {
	f := s.choices[customer]
	if f == nowhere {
		s.cost += float64(drivers * unserved)
		return
	}
	facility, c := &s.Facilities[f], &s.crowds[f]
	offer := &facility.Offers[customer]
	erlangs := float64(drivers*float64(offer.Busy)) * s.Peak / s.Hours
	if c.drivers += drivers; offer.Parked {
		c.parkers, c.parkedDrivers = c.parkers+erlangs, c.parkedDrivers+drivers
	} else {
		c.queuers += erlangs
	}
	if s.queues[facility.Chargers] == nil {
		s.queues[facility.Chargers] = newQueueing(facility.Chargers)
	}
	before := c.cost
	c.waits, c.blocks = s.queues[facility.Chargers].at(c.queuers + c.parkers)
	c.cost = float64(c.waits*c.queuers*s.Hours/s.Peak*s.Queueing) + float64(c.blocks*c.parkedDrivers*s.Blocked)
	s.cost += float64(drivers*float64(offer.Cost)) + c.cost - before
}

// try makes a change, and takes it back unless it is to be kept. It returns by how much the cost rose.
func (s *Solver) try(change func(), keep func(rise float64) bool) float64 {
	opened, spent, cost, start := slices.Clone(s.opened), s.spent, s.cost, len(s.journal)
	change()
	rise := s.cost - cost
	if keep != nil && keep(rise) {
		s.journal = s.journal[:0]
		return rise
	}
	for _, m := range slices.Backward(s.journal[start:]) {
		s.shift(m.customer, m.from)
	}
	s.opened, s.spent, s.cost, s.journal = opened, spent, cost, s.journal[:start]
	clear(s.taken)
	for _, f := range opened {
		if !s.Facilities[f].Exists {
			s.taken[s.Facilities[f].Site] = f
		}
	}
	s.work += 4 * int64(len(opened))
	return rise
}

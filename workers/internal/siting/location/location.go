// Package location solves a facility location problem: which stations to open, within a budget, so that drivers lose the
// least time. It is a fast and rough model of a city, whose answers a simulation then judges. With ample chargers it is the
// p-median problem.
package location

import (
	"cmp"
	"maps"
	"math"
	"slices"
)

// Problem lists the customers, who need a charger, and the facilities that could serve them. Its costs are in hours.
type Problem struct {
	// Weights is the number of drivers that each customer stands for. They arrive over a period of Hours.
	Weights    []float64
	Hours      float64
	Facilities []Facility
}

// Facility is a station that exists, or one option that could be built at one site.
type Facility struct {
	Exists bool
	// Site numbers the place. At most one new facility can be open at each site.
	Site     int
	Price    int64
	Chargers int
	// Offers has an entry for each customer. Reach lists the customers whose offer is Valid.
	Offers []Offer
	Reach  []int32
}

// Offer is what a facility means to one driver of a customer.
type Offer struct {
	// Drivers choose the facility with the least Travel, plus any wait that they know of. Cost is what the objective
	// counts for that choice, without the wait.
	Travel, Cost float32
	// ServiceTime is the hours for which the driver holds a charger.
	ServiceTime float32
	// Valid says that the driver can use the facility. Parked says that they park there anyway, and go without if no
	// charger is free.
	Valid, Parked bool
}

// Assumptions are the parameters that the model can only estimate. A search varies them to get different layouts.
type Assumptions struct {
	// Peak is the arrival rate that the average driver meets, divided by the mean arrival rate.
	Peak float64
	// ParkedPeak is the same for parked drivers, whose long stays even out their arrivals. If it is 0, Peak stands for it.
	ParkedPeak float64
	// Queueing is the cost of an hour in a queue, and Blocked that of finding no charger free when parking.
	Queueing, Blocked float64
	// Informed says that drivers who stop in order to charge know the waits, and avoid long ones.
	Informed bool
}

// unserved is the cost of a driver for whom nothing is open. It outweighs any queue.
const unserved = 1e4

// none stands in place of a facility's index.
const none = -1

// load sums up the customers who have chosen a facility.
type load struct {
	drivers, queuedErlangs, parkedErlangs, parkedDrivers float64
	// wait is the mean wait for each hour of charging, blocking is the chance that no charger is free, and cost is what
	// both cost the drivers.
	wait, blocking, cost float64
}

// move records the facility that a customer left, so that try can undo the change.
type move struct{ customer, from int32 }

// Solver holds a set of open facilities, and each customer's choice among them.
type Solver struct {
	*Problem
	Assumptions
	Budget int64
	// Allows, if it is set, says which facilities may be opened.
	Allows func(facility int) bool

	// tables holds Erlang's formulas by the number of chargers.
	tables map[int]*erlangTable
	// atSite lists the new facilities that each site can have.
	atSite map[int][]int
	// opened lists the open facilities, including the existing ones. taken maps a site to the new facility that is open there.
	opened  []int
	taken   map[int]int
	choices []int32
	loads   []load
	spent   int64
	cost    float64
	journal []move
	// work counts the offers looked at. It stands in for time, which would make the answer depend on the machine.
	work int64
}

// NewSolver returns a solver with nothing built.
func NewSolver(p *Problem, assumptions Assumptions, budget int64) *Solver {
	s := &Solver{Problem: p, Assumptions: assumptions, Budget: budget, tables: map[int]*erlangTable{}, atSite: map[int][]int{}}
	s.ParkedPeak = cmp.Or(s.ParkedPeak, s.Peak)
	for f := range p.Facilities {
		if facility := &p.Facilities[f]; !facility.Exists {
			s.atSite[facility.Site] = append(s.atSite[facility.Site], f)
		}
	}
	s.Set(nil)
	return s
}

// Set opens the existing facilities and the given ones, and closes all others.
func (s *Solver) Set(built []int) {
	s.opened, s.taken, s.spent, s.cost = nil, map[int]int{}, 0, 0
	s.choices, s.loads = slices.Repeat([]int32{none}, len(s.Weights)), make([]load, len(s.Facilities))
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

// Built returns the new facilities that are open, in rising order.
func (s *Solver) Built() []int { return slices.Sorted(maps.Values(s.taken)) }

// Cost returns the total cost to the customers, which the solver minimizes.
func (s *Solver) Cost() float64 { return s.cost }

// setOpen updates the lists of open facilities and the money spent. It moves no customer.
func (s *Solver) setOpen(f int, open bool) {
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

// disutility is what a customer minimizes in choosing a facility.
func (s *Solver) disutility(customer, f int32) float64 {
	if f == none {
		return math.Inf(1)
	}
	offer, c := &s.Facilities[f].Offers[customer], &s.loads[f]
	switch {
	case offer.Parked:
		return float64(offer.Travel) + c.blocking
	case s.Informed:
		return float64(offer.Travel) + float64(c.wait*float64(offer.ServiceTime))
	}
	// An enlarged station is two facilities in one place. A tiny share of the wait breaks the tie, so that both are used.
	return float64(offer.Travel) + float64(min(c.wait, 1)*1e-6)
}

// open opens a facility, and moves to it every customer who prefers it.
func (s *Solver) open(f int) {
	s.setOpen(f, true)
	reach := s.Facilities[f].Reach
	s.work += int64(len(reach)) + 1
	for _, customer := range reach {
		if s.disutility(customer, int32(f)) < s.disutility(customer, s.choices[customer]) {
			s.assign(customer, int32(f))
		}
	}
}

// close closes a new facility, and moves each of its customers to their best remaining choice.
func (s *Solver) close(f int) {
	s.setOpen(f, false)
	reach := s.Facilities[f].Reach
	s.work += int64(len(reach))/4 + 1
	for _, customer := range reach {
		if s.choices[customer] != int32(f) {
			continue
		}
		best, least := int32(none), math.Inf(1)
		for _, other := range s.opened {
			if s.Facilities[other].Offers[customer].Valid {
				if disutility := s.disutility(customer, int32(other)); disutility < least {
					best, least = int32(other), disutility
				}
			}
		}
		s.work += int64(len(s.opened))
		s.assign(customer, best)
	}
}

// assign moves a customer, and records the move in the journal.
func (s *Solver) assign(customer, to int32) {
	s.journal = append(s.journal, move{customer, s.choices[customer]})
	s.reassign(customer, to)
}

func (s *Solver) reassign(customer, to int32) {
	const workOfAMove = 10
	s.addDrivers(customer, -s.Weights[customer])
	s.choices[customer], s.work = to, s.work+workOfAMove
	s.addDrivers(customer, s.Weights[customer])
}

// addDrivers adds drivers to the facility that a customer has chosen, and updates the cost. A negative number removes them.
func (s *Solver) addDrivers(customer int32, drivers float64) {
	f := s.choices[customer]
	if f == none {
		s.cost += float64(drivers * unserved)
		return
	}
	facility, c := &s.Facilities[f], &s.loads[f]
	offer := &facility.Offers[customer]
	erlangs := drivers * float64(offer.ServiceTime) / s.Hours
	if c.drivers += drivers; offer.Parked {
		c.parkedErlangs, c.parkedDrivers = c.parkedErlangs+float64(erlangs*s.ParkedPeak), c.parkedDrivers+drivers
	} else {
		c.queuedErlangs += float64(erlangs * s.Peak)
	}
	if s.tables[facility.Chargers] == nil {
		s.tables[facility.Chargers] = newErlangTable(facility.Chargers)
	}
	before := c.cost
	c.wait, c.blocking = s.tables[facility.Chargers].at(c.queuedErlangs + c.parkedErlangs)
	c.cost = float64(c.wait*c.queuedErlangs*s.Hours/s.Peak*s.Queueing) + float64(c.blocking*c.parkedDrivers*s.Blocked)
	s.cost += float64(drivers*float64(offer.Cost)) + c.cost - before
}

// try makes a change, and undoes it unless keep returns true. keep may be nil. It returns by how much the change raised the cost.
func (s *Solver) try(change func(), keep func(rise float64) bool) float64 {
	opened, spent, cost, start := slices.Clone(s.opened), s.spent, s.cost, len(s.journal)
	change()
	rise := s.cost - cost
	if keep != nil && keep(rise) {
		s.journal = s.journal[:0]
		return rise
	}
	for _, m := range slices.Backward(s.journal[start:]) {
		s.reassign(m.customer, m.from)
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

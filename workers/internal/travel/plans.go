package travel

import (
	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/engine"
	"chargesim.dev/chargesim/workers/internal/calendar"
	"chargesim.dev/chargesim/workers/internal/demand"
	"chargesim.dev/chargesim/workers/roads"
)

// Plans follows the trips of another model.
type Plans struct {
	*demand.Plans
	key      engine.Key
	calendar calendar.Calendar
	end      units.Time
	// period is 0 unless the plans repeat.
	period units.Time
	// Each of the file's people becomes copies drivers. A further sampled people, evenly spaced from offset, become one
	// more driver each.
	people, copies, sampled, offset int64
}

// cloneShift is the most by which a clone sets off earlier or later, so that clones do not come in convoys.
const cloneShift = 10 * units.Minute

// NewPlans returns the diary of a fleet with plans, and its number of vehicles.
func NewPlans(model *v1alpha1.Model, spec *v1alpha1.Plans, plans *demand.Plans, days calendar.Calendar, key engine.Key) (*Plans, int64) {
	p := &Plans{
		Plans: plans, key: key.Named("plans"), calendar: days.StartingAt(model.StartTime.Value()),
		end: model.Duration.Value(), people: int64(len(plans.First) - 1),
	}
	if p.people == 0 {
		return p, 0
	}
	count := (units.MulDiv(2*p.people, int64(spec.Share.Value()), int64(units.Whole)) + 1) / 2
	draws := p.key.Stream()
	p.copies, p.sampled, p.offset = count/p.people, count%p.people, engine.Below(&draws, p.people)
	if spec.Repeat {
		p.period = Period(spec, plans)
	}
	return p, count
}

// trip returns a driver's trip by its number, which counts from 1. The departure is in the run's time.
func (p *Plans) trip(driver int64, number int32) (trip demand.Trip, exists bool) {
	person := driver % p.people
	if extra := driver - p.copies*p.people; extra >= 0 {
		person = (extra*p.people + p.offset) / p.sampled
	}
	trips := p.Trips[p.First[person]:p.First[person+1]]
	round, position := int(number-1)/len(trips), int(number-1)%len(trips)
	if round > 0 && p.period == 0 {
		return trips[len(trips)-1], false
	}
	trip = trips[position]
	if driver >= p.people {
		draws := p.key.At(driver).Stream()
		trip.Depart = max(trip.Depart+engine.Range[units.Time]{Min: -cloneShift, Max: cloneShift}.Draw(&draws), 0)
	}
	if round > 0 {
		trip.Depart += units.Time(round) * OwnPeriod(trips, p.period)
	}
	trip.Depart = p.calendar.Time(trip.Depart)
	return trip, true
}

// Start implements Diary. It passes over the trips that begin before the run.
func (p *Plans) Start(driver int64, _ roads.Node) (roads.Node, int32) {
	leaves := -units.Day
	for number := int32(1); ; number++ {
		trip, exists := p.trip(driver, number)
		if !exists {
			return trip.To, number - 1
		}
		if leaves = max(trip.Depart, leaves+trip.Stay); leaves >= 0 {
			return trip.From, number - 1
		}
	}
}

// Next implements Diary.
func (p *Plans) Next(at Progress) Stay {
	trip, exists := p.trip(at.Driver, at.Trip)
	if !exists {
		return Stay{At: trip.Then, Until: max(p.end, at.Since), Trip: at.Trip, To: at.Node, Then: trip.Then}
	}
	stay := Stay{
		At: trip.At, Until: max(trip.Depart, at.Since+trip.Stay), Trip: at.Trip, To: trip.To, Then: trip.Then,
		Jumps: trip.From != at.Node, From: trip.From,
	}
	if stay.Jumps && at.Trip > 1 { // The car stands where the last trip left it.
		last, _ := p.trip(at.Driver, at.Trip-1)
		stay.At = last.Then
	}
	return stay
}

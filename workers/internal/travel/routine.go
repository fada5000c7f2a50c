package travel

import (
	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/city"
	"chargesim.dev/chargesim/workers/engine"
	"chargesim.dev/chargesim/workers/internal/calendar"
	"chargesim.dev/chargesim/workers/internal/demand"
	"chargesim.dev/chargesim/workers/roads"
)

// Routine is a week of work, errands and outings.
type Routine struct {
	key      engine.Key
	calendar calendar.Calendar
	end      units.Time

	commuters   units.Share
	homes       picker
	toWork, out *gravity
	flows       engine.Weights
	commutes    *demand.Commutes
	zones       []picker

	leaveForWork, weekday, weekend hours
	workFor                        engine.Range[units.Time]
	outings                        engine.Weights
	errand, leisure                dwell
}

// NewRoutine returns the diary of a fleet with a routine, in a model that has its defaults.
func NewRoutine(model *v1alpha1.Model, spec *v1alpha1.Routine, input *demand.Fleet, c *city.City, key engine.Key) *Routine {
	squares := newCells(c.Graph, input.Workplaces)
	r := &Routine{
		key: key.Named("routine"), calendar: c.Calendar.StartingAt(model.StartTime.Value()), end: model.Duration.Value(),
		commuters: spec.Commuters.Value(), homes: newPicker(input.Homes), commutes: input.Commutes, out: newGravity(squares, spec.OutingDecay.Value()),
		leaveForWork: newHours(spec.LeaveForWork), weekday: newHours(WeekdayTrips[:]), weekend: newHours(weekendTrips[:]),
		workFor: engine.Range[units.Time]{Min: spec.WorkFor.Min.Value(), Max: spec.WorkFor.Max.Value()},
		outings: poisson(float64(24*spec.Outings.Value().Hourly()), mostOutings),
		errand:  newDwell(30*units.Minute, 0.5), leisure: newDwell(2*units.Hour, 0.4),
	}
	if r.commutes == nil {
		r.toWork = newGravity(squares, spec.WorkDecay.Value())
		return r
	}
	for i := range r.commutes.Zones {
		r.zones = append(r.zones, newPicker(&r.commutes.Zones[i]))
	}
	for _, flow := range r.commutes.Flows {
		r.flows = r.flows.With(flow.Weight)
	}
	return r
}

// household is what stays the same for a driver from day to day. Its places are drawn only when they are needed.
type household struct {
	key      engine.Key
	commutes bool
	draws    engine.Stream
}

func (r *Routine) householdOf(driver int64) household {
	h := household{key: r.key.At(driver)}
	h.draws = h.key.Stream()
	h.commutes = chance(&h.draws, r.commuters)
	return h
}

// anchor returns a household's home or workplace.
func (r *Routine) anchor(h household, place demand.Place) roads.Node {
	if h.commutes && r.commutes != nil {
		flow := r.commutes.Flows[r.flows.Pick(&h.draws)]
		if home := r.zones[flow.From].pick(&h.draws); place == demand.Home {
			return home
		}
		return r.zones[flow.To].pick(&h.draws)
	}
	home := r.homes.pick(&h.draws)
	if place == demand.Home {
		return home
	}
	return r.toWork.pick(home, &h.draws)
}

// A trip's number is 1 + day × tripsPerDay + its position in the day. Day 0 is the day before the run, because drivers
// on its late shifts are still at work when the run starts.

// find returns the first trip whose number is at least number, the kind of place from which it leaves, and its actual
// number. It gives up a week after the end of the run.
func (r *Routine) find(h household, number int32) (found trip, at demand.Place, actual int32, exists bool) {
	var plan day
	for today, position := (number-1)/tripsPerDay, (number-1)%tripsPerDay; r.timeOn(today, 0) < r.end+7*units.Day; today, position = today+1, 0 {
		if r.planDay(&plan, h, today); position >= plan.count {
			continue
		}
		if at = demand.Home; position > 0 {
			at = plan.trips[position-1].to
		}
		return plan.trips[position], at, 1 + today*tripsPerDay + position, true
	}
	return trip{}, demand.Home, number, false
}

// timeOn returns the time of the run at which the clocks show a time on a day. Day 1 is the run's first.
func (r *Routine) timeOn(day int32, clock units.Time) units.Time {
	return r.calendar.Time(units.Time(day-1)*units.Day + clock)
}

// Start implements Diary.
func (r *Routine) Start(driver int64, _ roads.Node) (roads.Node, int32) {
	h := r.householdOf(driver)
	for number := int32(1); ; number++ {
		next, at, actual, exists := r.find(h, number)
		if number = actual; exists && next.depart < 0 {
			continue
		}
		if at == demand.Elsewhere {
			draws := h.key.Named("start").Stream()
			return r.out.pick(r.anchor(h, demand.Home), &draws), number - 1
		}
		return r.anchor(h, at), number - 1
	}
}

// Next implements Diary.
func (r *Routine) Next(at Progress) Stay {
	h := r.householdOf(at.Driver)
	next, place, number, exists := r.find(h, at.Trip)
	if !exists {
		return Stay{At: demand.Home, Until: max(r.end+7*units.Day, at.Since), Trip: at.Trip, To: at.Node, Then: demand.Home}
	}
	stay := Stay{At: place, Until: next.depart, Trip: number, Then: next.to}
	if at.Since > 0 { // A stay that began before the run has no minimum length left.
		stay.Until = max(next.depart, at.Since+next.after)
	}
	if next.to == demand.Elsewhere {
		stay.To = r.out.pick(at.Node, &at.Draws)
	} else {
		stay.To = r.anchor(h, next.to)
	}
	return stay
}

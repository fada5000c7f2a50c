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

// Routine is a week of work, errands and outings, all of which stay on the map.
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

	survey       *survey
	leaveForWork hours
	workFor      engine.Range[units.Time]
	outings      engine.Weights

	// byNeed says that stays need their Habit. meanTrip is then the length that a driver expects of each trip.
	byNeed   bool
	meanTrip units.Length
}

// NewRoutine returns the diary of a fleet with a routine, in a model that has its defaults.
func NewRoutine(model *v1alpha1.Model, spec *v1alpha1.Routine, input *demand.Fleet, c *city.City, key engine.Key) *Routine {
	r, squares := newWeek(model, spec, input, c, key), newCells(c.Graph, input.Workplaces)
	if r.commutes == nil {
		r.toWork = newGravity(squares, spec.WorkDecay.Value())
	}
	if input.Destinations != nil {
		squares = newCells(c.Graph, input.Destinations)
	}
	if r.out = newGravity(squares, spec.OutingDecay.Value()); r.byNeed {
		r.meanTrip = r.sampleTrips(c.Graph)
	}
	return r
}

// newWeek returns a routine that has its times and homes, but no way yet to choose the other places.
func newWeek(model *v1alpha1.Model, spec *v1alpha1.Routine, input *demand.Fleet, c *city.City, key engine.Key) *Routine {
	r := &Routine{
		key: key.Named("routine"), calendar: c.Calendar.StartingAt(model.StartTime.Value()), end: model.Duration.Value(),
		commuters: spec.Commuters.Value(), homes: newPicker(input.Homes), commutes: input.Commutes,
		survey: americanSurvey(), leaveForWork: newHours(spec.LeaveForWork), byNeed: spec.PlugIn == v1alpha1.ByNeed,
		workFor: engine.Range[units.Time]{Min: spec.WorkFor.Min.Value(), Max: spec.WorkFor.Max.Value()},
		outings: poisson(float64(24*spec.Outings.Value().Hourly()), mostOutings),
	}
	if spec.Survey == v1alpha1.Germany {
		r.survey = germanSurvey()
	}
	if r.commutes == nil {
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

// sampleTrips estimates the mean length of a trip from home. It takes a third of them to go to work.
func (r *Routine) sampleTrips(graph *roads.Graph) (mean units.Length) {
	const sample = 300
	for driver := range int64(sample) {
		h := r.householdOf(driver)
		home := r.anchor(h, demand.Home)
		to := r.out.pick(home, new(h.key.Named("sample").Stream()))
		if h.commutes && driver%2 == 0 {
			to = r.anchor(h, demand.Work)
		}
		mean += byRoad(graph.Points[home], graph.Points[to])
	}
	return mean / sample
}

// Home implements Residence.
func (r *Routine) Home(driver int64) (roads.Node, bool) {
	return r.anchor(r.householdOf(driver), demand.Home), true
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

// find plans the day of the first trip whose number is at least number, and returns the trip's actual number. It gives up
// a week after the end of the run.
func (r *Routine) find(plan *day, h household, number int32) (actual int32, exists bool) {
	for today, position := dayOf(number); r.timeOn(today, 0) < r.end+7*units.Day; today, position = today+1, 0 {
		if r.planDay(plan, h, today); position < plan.count {
			return 1 + today*tripsPerDay + position, true
		}
	}
	return number, false
}

func dayOf(number int32) (today, position int32) {
	return (number - 1) / tripsPerDay, (number - 1) % tripsPerDay
}

// before returns the kind of place from which a trip leaves.
func (d *day) before(position int32) demand.Place {
	if position == 0 {
		return demand.Home
	}
	return d.trips[position-1].to.place()
}

// first plans the day of a driver's first trip in the run, and returns the trip's number.
func (r *Routine) first(plan *day, h household) (number int32, exists bool) {
	for number = 1; ; number++ {
		number, exists = r.find(plan, h, number)
		if _, position := dayOf(number); !exists || plan.trips[position].depart >= 0 {
			return number, exists
		}
	}
}

// timeOn returns the time of the run at which the clocks show a time on a day. Day 1 is the run's first.
func (r *Routine) timeOn(day int32, clock units.Time) units.Time {
	return r.calendar.Time(units.Time(day-1)*units.Day + clock)
}

// Start implements Diary.
func (r *Routine) Start(driver int64, _ roads.Node) (roads.Node, int32) {
	var plan day
	h, at := r.householdOf(driver), demand.Home
	number, exists := r.first(&plan, h)
	if _, position := dayOf(number); exists {
		at = plan.before(position)
	}
	if at == demand.Elsewhere {
		draws := h.key.Named("start").Stream()
		return r.out.pick(r.anchor(h, demand.Home), &draws), number - 1
	}
	return r.anchor(h, at), number - 1
}

// Next implements Diary.
func (r *Routine) Next(at Progress) Stay {
	var plan day
	h := r.householdOf(at.Driver)
	number, exists := r.find(&plan, h, at.Trip)
	if !exists {
		return r.lastStay(h, at)
	}
	_, position := dayOf(number)
	stay := plan.stay(position, at.Since)
	if stay.Trip = number; stay.Then == demand.Elsewhere {
		stay.To = r.out.pick(at.Node, &at.Draws)
	} else {
		stay.To = r.anchor(h, stay.Then)
	}
	if r.byNeed {
		stay.Habit = r.habit(&plan, h, number, func(int32) units.Length { return r.meanTrip })
	}
	return stay
}

// stay returns the times and the kinds of place of the stay before a trip, for a driver who arrived at since.
func (d *day) stay(position int32, since units.Time) Stay {
	next := &d.trips[position]
	stay := Stay{At: d.before(position), Until: max(next.depart, since), Then: next.to.place()}
	if since > 0 { // A stay that began before the run has no minimum length left.
		stay.Until = max(next.depart, since+next.after)
	}
	return stay
}

// lastStay is for a driver who makes no more trips.
func (r *Routine) lastStay(h household, at Progress) Stay {
	return Stay{
		At: demand.Home, Until: max(r.end+7*units.Day, at.Since), Trip: at.Trip, To: at.Node, Then: demand.Home,
		Habit: Habit{Eager: eagerness(h, at.Trip), Commutes: h.commutes},
	}
}

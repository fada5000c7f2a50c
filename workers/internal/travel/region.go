package travel

import (
	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/city"
	"chargesim.dev/chargesim/workers/engine"
	"chargesim.dev/chargesim/workers/internal/demand"
	"chargesim.dev/chargesim/workers/roads"
)

// Region is a routine in a world that is larger than the map. Trips are as long as a survey says, and one that does not
// fit leaves the map and comes back. The drivers numbered from residents up are visitors, who live beyond the map.
//
// A Routine's trip n is two steps here. Step 2n−1 is the stay and the drive that follows it. Step 2n is the rest of a trip
// that has left the map, and other trips skip it.
type Region struct {
	week  *Routine
	graph *roads.Graph
	// area is nil without a map. Each driver then lives at a node of their own, from firstHome on.
	area                     *area
	firstHome                int64
	workplaces, destinations *attraction
	residents                int64
	// scale multiplies the survey's lengths.
	scale float64
}

// NewRegion returns the diary of a fleet whose routine has a distance per year, and its number of vehicles. route returns
// the length of a drive on the map.
func NewRegion(model *v1alpha1.Model, fleet *v1alpha1.Fleet, input *demand.Fleet, c *city.City, key engine.Key, route func(from, to roads.Node) units.Length) (*Region, int64) {
	r := &Region{week: newWeek(model, fleet.Routine, input, c, key), graph: c.Graph, firstHome: input.FirstHome, residents: int64(fleet.Count)}
	if !input.Mapless {
		r.area = newArea(c.Graph)
	}
	r.workplaces = newAttraction(r.area, input.Workplaces)
	if r.destinations = r.workplaces; input.Destinations != nil {
		r.destinations = newAttraction(r.area, input.Destinations)
	}
	r.fit(fleet.Routine.DistancePerYear.Value(), model.WarmUp.Value(), route)
	visitors := (units.MulDiv(2*r.residents, int64(fleet.Routine.Visitors.Value()), int64(units.Whole)) + 1) / 2
	return r, r.residents + visitors
}

// Home implements Residence.
func (r *Region) Home(driver int64) (roads.Node, bool) {
	if r.area == nil {
		return roads.Node((r.firstHome + driver) % int64(len(r.graph.Points))), true
	}
	return r.week.anchor(r.week.householdOf(driver), demand.Home), driver < r.residents
}

// Start implements Diary.
func (r *Region) Start(driver int64, _ roads.Node) (roads.Node, int32) {
	var it itinerary
	h := r.week.householdOf(driver)
	node, _ := r.Home(driver)
	number, exists := r.week.first(&it.day, h)
	if today, position := dayOf(number); exists {
		if r.place(&it, h, driver, today); !it.from(position).outside() {
			node = it.from(position).node
		}
	}
	return node, 2 * (number - 1)
}

// Next implements Diary.
func (r *Region) Next(at Progress) Stay {
	var it itinerary
	h := r.week.householdOf(at.Driver)
	number, exists := r.week.find(&it.day, h, (at.Trip+1)/2)
	if !exists {
		stay := r.week.lastStay(h, at)
		if stay.Trip = at.Trip + at.Trip%2; at.Driver >= r.residents {
			stay.Beyond = r.beyond(h, at.Driver, demand.Home, number)
		}
		return stay
	}
	today, position := dayOf(number)
	r.place(&it, h, at.Driver, today)
	from, way, stay := it.from(position), &it.ways[position], it.stay(position, at.Since)
	stay.Habit = r.week.habit(&it.day, h, number, func(i int32) units.Length { return it.ways[i].length })
	stay.Trip, stay.To = 2*number, way.to.node
	switch {
	case at.Trip == 2*number:
		stay.At, stay.Until, stay.To, stay.Leaves = demand.Elsewhere, at.Since, at.Node, true
		stay.Beyond = Beyond{Outside: true, Passing: true, Drives: way.beyond}
	case from.outside():
		stay.Beyond = r.beyond(h, at.Driver, stay.At, number)
		if stay.Beyond.Drives = way.beyond; way.to.outside() {
			stay.To, stay.Leaves = at.Node, true
		} else {
			stay.Beyond.Returns, stay.Jumps, stay.From = true, true, way.gate
		}
	case way.to.outside():
		stay.Trip, stay.To, stay.Leaves = 2*number-1, way.gate, true
	}
	return stay
}

// beyond describes the stay before a trip, at a kind of place off the map.
func (r *Region) beyond(h household, driver int64, place demand.Place, trip int32) Beyond {
	if place != demand.Elsewhere {
		trip = -int32(place)
	}
	draws := h.key.At(ofLikePlaces).At(int64(trip)).Stream()
	b := Beyond{Outside: true, Luck: engine.Below(&draws, units.Whole)}
	if place == demand.Home {
		b.Like, _ = r.Home(driver)
	} else {
		b.Like = r.attractionOf(place).all.pick(&draws)
	}
	return b
}

func (r *Region) attractionOf(place demand.Place) *attraction {
	if place == demand.Work {
		return r.workplaces
	}
	return r.destinations
}

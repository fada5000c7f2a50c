package fleet

import (
	"math"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/city"
	"chargesim.dev/chargesim/workers/engine"
	"chargesim.dev/chargesim/workers/roads"
)

// Arrivals is a Poisson stream of drivers who charge once.
type Arrivals struct {
	// Classes are entries of a model's table of classes, from position firstClass.
	Classes []Class
	Rate    city.Profile[units.Rate]
	// Stations lists the stations at which the drivers turn up. If it is nil, they appear at random nodes.
	Stations []int32

	firstClass int32
	weights    engine.Weights
	count      int64
	end        units.Time
	city       *city.City

	meanNeed    units.Energy
	exponential bool
	mean        units.Share
	deviation   units.Share
}

// Source is the state of a stream of arrivals: how many drivers it has made, and when the last one came.
type Source struct {
	Drivers int64
	Time    units.Time
}

// NewArrivals returns the stream for spec.Arrivals[index]. The spec must have its defaults applied.
func NewArrivals(spec *v1alpha1.Model, index int, c *city.City, firstClass int) *Arrivals {
	entry := &spec.Arrivals[index]
	a := &Arrivals{
		Rate: c.ArrivalRates[index], firstClass: int32(firstClass), count: int64(entry.Count), end: spec.Duration.Value(), city: c,
	}
	classes := entry.Classes
	if entry.Energy != nil {
		a.meanNeed, a.exponential = entry.Energy.Mean.Value(), entry.Energy.Distribution == v1alpha1.Exponential
		classes = []v1alpha1.VehicleClass{{Weight: 1}}
	} else {
		a.mean, a.deviation = entry.InitialCharge.Mean.Value(), entry.InitialCharge.Deviation.Value()
	}
	for _, vehicle := range classes {
		class := newClass(spec, vehicle.Vehicle, entry.Habits)
		class.Number = int32(firstClass + len(a.Classes))
		class.Demand, class.Key = int32(len(spec.Fleets)+index), engine.Seed(spec.Seed).Named("arrivals").Named(entry.Name)
		a.Classes, a.weights = append(a.Classes, class), a.weights.With(int64(vehicle.Weight))
	}
	if entry.Station != "" {
		group := spec.StationGroup(entry.Station)
		for id, station := range c.Stations {
			if station.Group == group {
				a.Stations = append(a.Stations, int32(id))
			}
		}
	}
	return a
}

// Next returns the stream's next driver, if one comes before the end of the run.
func (a *Arrivals) Next(source *Source) (visit Visit, ok bool) {
	if a.count > 0 && source.Drivers == a.count {
		return Visit{}, false
	}
	draws := a.Classes[0].stream(source.Drivers, forArrival, 0)
	if source.Time = a.after(source.Time, &draws); source.Time >= a.end {
		return Visit{}, false
	}
	which := a.weights.Pick(&draws)
	class := &a.Classes[which]
	visit = NewVisit(a.firstClass+int32(which), source.Drivers, source.Time, 0)
	source.Drivers++
	visit.Speed = class.Speed.Draw(&draws)
	if a.Stations == nil {
		visit.Node = engine.Below(&draws, roads.Node(len(a.city.Graph.Points)))
	} else {
		visit.Pinned, visit.Station = true, a.Stations[engine.Below(&draws, len(a.Stations))]
		visit.Node = a.city.Stations[visit.Station].Node
	}
	switch {
	case a.exponential:
		visit.Target = units.Energy(float64(a.meanNeed) * draws.Exponential())
	case a.meanNeed > 0:
		visit.Target = a.meanNeed
	default:
		charge := a.mean + units.Share(math.Round(float64(a.deviation)*draws.Normal()))
		visit.Energy, visit.Target = min(units.Part(class.Battery, max(charge, 0)), class.Target), class.Target
	}
	return visit, true
}

// after returns the time of the next arrival after t, which is when the integral of the rate has grown by an
// exponentially distributed amount.
func (a *Arrivals) after(t units.Time, draws *engine.Stream) units.Time {
	left := float64(draws.Exponential() * float64(int64(units.PerHour)*int64(units.Hour)))
	for t < a.end {
		rate, until := a.Rate.At(t)
		until = min(until, a.end)
		if step := float64(float64(rate) * float64(until-t)); left >= step {
			t, left = until, left-step
			continue
		}
		whole, fraction := math.Modf(left / float64(rate))
		// Rounding up or down at random keeps the mean gap right even at many arrivals a millisecond.
		if float64(engine.Below(draws, units.Whole)) < fraction*float64(units.Whole) {
			whole++
		}
		return t + units.Time(whole)
	}
	return a.end
}

// Package world is a manifest made ready to run in a city. A world never changes once the schemes have joined it,
// so all owners, threads and shards share it.
package world

import (
	"cmp"

	"chargesim.dev/chargesim/api/invalid"
	"chargesim.dev/chargesim/api/limits"
	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/city"
	"chargesim.dev/chargesim/workers/engine"
	"chargesim.dev/chargesim/workers/fleet"
	"chargesim.dev/chargesim/workers/internal/replay"
	"chargesim.dev/chargesim/workers/metrics"
	"chargesim.dev/chargesim/workers/roads"
	"chargesim.dev/chargesim/workers/selection"
	"chargesim.dev/chargesim/workers/station"
)

// World is what every owner knows.
type World struct {
	Spec *v1alpha1.Model
	City *city.City
	Key  engine.Key

	End, Interval units.Time
	// SeriesStep is the step of the time series, and PeakStep the step over which peak power is averaged. DistrictStep
	// is the step of the table of district loads, or 0 if the run has no such table.
	SeriesStep, PeakStep, DistrictStep units.Time
	Rules                              station.Rules
	Policy                             selection.Policy
	Choice                             Choice

	// Needs has an entry for each of Fleets.
	Needs    []FleetNeeds
	Fleets   []*fleet.Fleet
	Arrivals []*fleet.Arrivals
	Logs     []*replay.Stream
	Stations []station.Config
	// PlugIns indexes the stations on the grid. Everywhere indexes all stations, the V2V lots included.
	PlugIns, Everywhere *StationIndex

	// Pooled says for each district whether its stations share its limit. It is nil if none does.
	Pooled []bool
	// KeepsHours says that at least one station has opening hours.
	KeepsHours bool

	// No vehicle is faster than TopSpeed, and no road between two junctions longer than LongestRoad.
	TopSpeed    units.Speed
	LongestRoad units.Length

	usable   []usable
	everyday bool

	OwnerIndex
}

// Choice holds the manifest's settings for choosing a station.
type Choice struct {
	CityWide, CountEnRoute bool
	Candidates             int
	Limit                  roads.Cost
	Retries                int8
	AskAgainAfter          units.Time
	LostIfUnserved         units.Time
}

// New makes the world of a validated model.
func New(spec *v1alpha1.Model, c *city.City) (*World, error) {
	spec = spec.WithDefaults()
	w := &World{
		Spec: spec, City: c, Key: engine.Seed(spec.Seed), End: spec.Duration.Value(), Interval: spec.ControlInterval.Value(),
		Rules:  station.Rules{WarmUp: spec.WarmUp.Value(), StartTime: spec.StartTime.Value(), ListStops: spec.Output.Stops},
		Policy: selection.Policies[spec.Selection.Policy], Choice: newChoice(&spec.Selection),
	}
	w.Rules.Retries = w.Choice.Retries
	w.Rules.Calendar = c.Calendar.StartingAt(w.Rules.StartTime)
	w.Rules.SinceMonday = units.Time(c.Calendar.Weekday)*units.Day + w.Rules.StartTime
	if err := w.addDemand(); err != nil {
		return nil, err
	}
	w.OwnerIndex = newOwnerIndex(c, w.Fleets, len(w.Arrivals)+len(w.Logs))
	w.addStations()
	w.indexUsable()
	w.chooseSteps()
	w.findExtremes()
	return w, w.checkEnergyRange()
}

func newChoice(s *v1alpha1.Selection) Choice {
	return Choice{
		CityWide: s.Controller == v1alpha1.PerCity, CountEnRoute: *s.CountEnRoute, Candidates: int(s.Candidates),
		Limit:   roads.Cost{Time: orNever(s.MaxTravel.Value()), Length: orNever(s.MaxDistance.Value())},
		Retries: int8(*s.Retries), AskAgainAfter: s.AskAgainAfter.Value(), LostIfUnserved: s.LostIfUnserved.Value(),
	}
}

func (w *World) addDemand() error {
	for i := range w.Spec.Fleets {
		f, err := fleet.New(w.Spec, i, w.City)
		if err != nil {
			return err
		}
		w.Needs = append(w.Needs, newFleetNeeds(&w.Spec.Fleets[i]))
		w.everyday = w.everyday || w.Needs[i].Everyday
		w.Rules.IdleFeeTolerated = append(w.Rules.IdleFeeTolerated, idleFeeTolerated(&w.Spec.Fleets[i]))
		w.Fleets, w.Rules.Classes = append(w.Fleets, f), append(w.Rules.Classes, &f.Class)
	}
	for i := range w.Spec.Arrivals {
		arrivals := fleet.NewArrivals(w.Spec, i, w.City, len(w.Rules.Classes))
		w.Arrivals = append(w.Arrivals, arrivals)
		for j := range arrivals.Classes {
			w.Rules.Classes = append(w.Rules.Classes, &arrivals.Classes[j])
		}
	}
	for i := range w.Spec.Sessions {
		stream, err := replay.New(w.Spec, i, w.City)
		if err != nil {
			return err
		}
		stream.Class.Number = int32(len(w.Rules.Classes))
		w.Logs, w.Rules.Classes = append(w.Logs, stream), append(w.Rules.Classes, &stream.Class)
	}
	for _, f := range w.Fleets {
		for _, like := range f.Models {
			like.Number, w.Rules.Classes = int32(len(w.Rules.Classes)), append(w.Rules.Classes, &like.Class)
		}
	}
	if vehicles := w.Vehicles(); vehicles > limits.Vehicles {
		return invalid.Field("spec.fleets", "%d vehicles are over the limit of %d: lower the counts or shares", vehicles, limits.Vehicles)
	}
	return nil
}

// Drivers is a stream of drivers who charge once.
type Drivers interface {
	// Next returns the next driver, and says whether any comes before the end of the run.
	Next(source *fleet.Source) (visit fleet.Visit, ok bool)
}

// DriversOf returns the drivers of a stream's owner. The streams of arrivals are numbered first, and then the session
// logs.
func (w *World) DriversOf(stream engine.Owner) Drivers {
	position := int(stream - w.CityOwner - 1)
	if position < len(w.Arrivals) {
		return w.Arrivals[position]
	}
	return w.Logs[position-len(w.Arrivals)]
}

// Vehicles returns the number of vehicles in all fleets.
func (w *World) Vehicles() (count int64) {
	for _, f := range w.Fleets {
		count += f.Count
	}
	return count
}

// chooseSteps sets the steps of the series. It lengthens the steps of the tables of loads to keep each within
// limits.LoadRows.
func (w *World) chooseSteps() {
	w.SeriesStep, w.PeakStep = w.Spec.Output.Interval.Value(), w.NewTally().Peak.Step
	if !*w.Spec.Output.Loads {
		return
	}
	within := func(places int) units.Time {
		return w.SeriesStep * units.CeilDiv(units.CeilDiv(w.End, w.SeriesStep), units.Time(max(limits.LoadRows/max(places, 1), 1)))
	}
	w.DistrictStep = within(len(w.ByDistrict))
	w.Rules.LoadStep, w.Rules.DistrictStep = within(len(w.Stations)), w.DistrictStep
}

func (w *World) findExtremes() {
	if w.TopSpeed = 1; len(w.Spec.Map.Speeds) > 0 {
		w.TopSpeed = limits.Speed
	}
	for _, f := range w.regulars {
		w.TopSpeed = max(w.TopSpeed, f.Speed.Max)
	}
	for i := 0; len(w.regulars) > 0 && i < len(w.City.Graph.Edges); i++ {
		edge := &w.City.Graph.Edges[i]
		w.TopSpeed, w.LongestRoad = max(w.TopSpeed, edge.Speed), max(w.LongestRoad, edge.Length)
	}
}

// Everyday says whether any fleet has daily trips, a routine, plans or parked charging, and so may charge during a
// stay.
func (w *World) Everyday() bool { return w.everyday }

// NewNavigator returns a navigator for one thread.
func (w *World) NewNavigator() *fleet.Navigator {
	return fleet.NewNavigator(w.City, w.Rules.StartTime, len(w.Spec.Map.Speeds) > 0)
}

// NewTally returns an empty tally.
func (w *World) NewTally() *metrics.Tally {
	return metrics.NewTally(w.End, w.Spec.Output.Interval.Value())
}

// ClassOf returns the class of a request's driver.
func (w *World) ClassOf(v *fleet.Visit) *fleet.Class { return w.Rules.Classes[v.Class] }

// Measured says whether something that happens at a time counts in the metrics.
func (w *World) Measured(t units.Time) bool { return t >= w.Rules.WarmUp && t < w.End }

// orNever turns a limit of 0, which means no limit, into a value that nothing reaches.
func orNever[Q ~int64](limit Q) Q { return cmp.Or(limit, Q(units.Never)) }

// NextMultiple returns the first multiple of a period at or after a time.
func NextMultiple(t, period units.Time) units.Time { return units.CeilDiv(t, period) * period }

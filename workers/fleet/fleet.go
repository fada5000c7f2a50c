package fleet

import (
	"fmt"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/city"
	"chargesim.dev/chargesim/workers/engine"
	"chargesim.dev/chargesim/workers/internal/demand"
	"chargesim.dev/chargesim/workers/internal/service"
	"chargesim.dev/chargesim/workers/internal/travel"
	"chargesim.dev/chargesim/workers/roads"
)

// Fleet is a group of similar vehicles that drive, drain and charge.
type Fleet struct {
	// Class is also the fleet's entry, at position Demand, in a model's table of classes.
	Class
	Count int64
	// Reserve and Loss apply to providers.
	Reserve units.Energy
	Loss    units.Share
	// Models has a copy of the fleet for each model of car in its catalogue, or is nil without a catalogue. The caller
	// must set each copy's Number.
	Models []*Fleet

	// threshold is the energy at or below which the driver asks to charge.
	threshold  units.Energy
	initial    engine.Range[units.Energy]
	looksAhead bool
	// chargesBeyond says that drivers find chargers beyond the map.
	byNeed, chargesBeyond bool
	nodes                 roads.Node
	diary                 travel.Diary
	// private has the chargers that some drivers have, by the kind of place.
	private [demand.Work + 1]travel.Charger
	// homeCharging has the share of homes with a charger at each node, or is nil if it is the same everywhere.
	homeCharging []units.Share
	allowed      func(place demand.Place, node roads.Node) *city.Profile[units.Share]
	// weights has the weight of each entry in Models.
	weights engine.Weights
}

// Vehicle is the state of one vehicle between two legs.
type Vehicle struct {
	Node, Destination roads.Node
	// Trips counts the trips begun, and Requests the requests to charge.
	Trips, Requests int32
	Energy          units.Energy
	// Since is when the vehicle came to Node, or was free to leave it.
	Since units.Time
	// Heard is when the driver last met a relay, or None.
	Heard units.Time
	// Underway says that a trip is begun and not finished.
	Underway bool
	// Away says that a Visit holds the vehicle's energy.
	Away bool
	// Leaves says that the trip goes on beyond the map from Destination.
	Leaves bool
	// Bound is the kind of place at which the trip ends.
	Bound demand.Place
	// Service is how the driver's needs have been met so far. It is out of date while the vehicle is Away.
	Service service.Record
}

// New returns the fleet for spec.Fleets[index]. The spec must have its defaults applied.
func New(spec *v1alpha1.Model, index int, c *city.City) (*Fleet, error) {
	entry := &spec.Fleets[index]
	f := &Fleet{Count: int64(entry.Count), nodes: roads.Node(len(c.Graph.Points)), looksAhead: entry.LookAhead != nil && *entry.LookAhead}
	f.equip(spec, index, entry.Vehicle)
	var input demand.Fleet
	if index < len(c.Demand) {
		input = c.Demand[index]
	}
	if err := f.chooseDiary(spec, index, c, &input); err != nil {
		return nil, err
	}
	var models []*Fleet
	for _, car := range input.Models {
		like := *f
		like.equip(spec, index, car.Vehicle)
		like.Inlet.ACOnly, like.weights = car.ACOnly, nil
		models, f.weights = append(models, &like), f.weights.With(car.Weight)
	}
	f.Models = models
	return f, nil
}

// equip sets the fields that depend on the model of car.
func (f *Fleet) equip(spec *v1alpha1.Model, index int, car v1alpha1.Vehicle) {
	entry := &spec.Fleets[index]
	f.Class = newClass(spec, car, entry.Habits)
	f.Demand, f.Number, f.Role, f.Key = int32(index), int32(index), Regular, engine.Seed(spec.Seed).Named("fleets").Named(entry.Name)
	f.threshold = units.Part(f.Battery, entry.ChargeBelow.Value())
	f.initial.Min = units.Part(f.Battery, entry.InitialCharge.Min.Value())
	f.initial.Max = units.Part(f.Battery, entry.InitialCharge.Max.Value())
	if entry.Provider != nil {
		f.Role, f.Reserve, f.Loss = Provider, units.Part(f.Battery, entry.Provider.Reserve.Value()), entry.Provider.Loss.Value()
		f.threshold = max(f.threshold, f.Reserve) // A provider that is down to its reserve goes to recharge.
		if f.Battery == 0 {
			f.threshold = None
		}
	}
}

func (f *Fleet) chooseDiary(spec *v1alpha1.Model, index int, c *city.City, input *demand.Fleet) (err error) {
	entry, days := &spec.Fleets[index], new(c.Calendar.StartingAt(spec.StartTime.Value()))
	var private v1alpha1.PrivateCharging
	switch {
	case entry.Routine != nil && entry.Routine.DistancePerYear != "":
		navigator, drive := NewNavigator(c, spec.StartTime.Value(), len(spec.Map.Speeds) > 0), Drive{Speed: f.Speed.Min}
		f.diary, f.Count = travel.NewRegion(spec, entry, input, c, f.Key, func(from, to roads.Node) units.Length {
			drive.From = from
			return navigator.Cost(drive, to).Length
		})
		private, f.chargesBeyond = entry.Routine.PrivateCharging, true
	case entry.Through != nil:
		f.diary, f.Count = travel.NewThrough(spec, entry, input.Through, c.Calendar, f.Key)
	case entry.Routine != nil:
		f.diary, private = travel.NewRoutine(spec, entry.Routine, input, c, f.Key), entry.Routine.PrivateCharging
	case entry.Plans != nil:
		f.diary, f.Count = travel.NewPlans(spec, entry.Plans, input.Plans, c.Calendar, f.Key)
		private = entry.Plans.PrivateCharging
	case entry.Daily != nil:
		f.diary, err = newCommute(f, entry.Daily, c.LeaveHome[index], days, c, fmt.Sprintf("spec.fleets[%d].daily", index))
		private.HomeCharging = entry.Daily.HomeCharging
	default:
		f.diary = &roam{Spans(entry.Pause), f.nodes}
	}
	f.byNeed, f.homeCharging = entry.Routine != nil && entry.Routine.PlugIn == v1alpha1.ByNeed, input.HomeCharging
	f.private[demand.Home], f.private[demand.Work] = travel.ChargerOf(private.HomeCharging, days), travel.ChargerOf(private.WorkCharging, days)
	return err
}

// Of returns the entry of Models that a driver drives, or f itself if there is no catalogue.
func (f *Fleet) Of(driver int64) *Fleet {
	if f.Models == nil {
		return f
	}
	draws := f.stream(driver, forVehicle, ofModel)
	return f.Models[f.weights.Pick(&draws)]
}

// These constants number a vehicle's random streams. A commuter's day d uses stream ofDays+d.
const (
	ofModel int64 = iota - 2
	ofWorkplace
	ofStart
	ofHousehold
	ofDays
)

// hasCharger says whether a driver has a charger of their own at a kind of place.
func (f *Fleet) hasCharger(driver int64, place demand.Place) bool {
	share := f.private[place].Share
	if place == demand.Home && f.homeCharging != nil {
		home, _ := f.diary.(travel.Residence).Home(driver)
		share = f.homeCharging[home]
	}
	if share == 0 {
		return false
	}
	draws := f.stream(driver, forVehicle, [...]int64{demand.Home: ofHousehold, demand.Work: ofWorkplace}[place])
	return engine.Below(&draws, units.Whole) < share
}

// Household returns where a driver lives. It is zero for a fleet whose drivers have no homes.
func (f *Fleet) Household(driver int64) (h travel.Household) {
	if homes, ok := f.diary.(travel.Residence); ok {
		h.Home, h.Resident = homes.Home(driver)
		h.HasCharger = f.hasCharger(driver, demand.Home)
	}
	return h
}

// Place returns a driver's vehicle at the start of the run.
func (f *Fleet) Place(driver int64) Vehicle {
	draws := f.stream(driver, forVehicle, ofStart)
	v := Vehicle{Node: engine.Below(&draws, f.nodes), Energy: f.initial.Draw(&draws), Heard: None}
	v.Node, v.Trips = f.diary.Start(driver, v.Node)
	v.Destination = v.Node
	return v
}

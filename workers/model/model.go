// Package model joins vehicles, controllers and stations into one simulation on the engine.
//
// The engine's owners are, in order: the districts, each with its stations and a controller; the city,
// which holds the providers and does the planning that spans districts; the streams of arrivals; and the
// vehicles of the other fleets.
package model

import (
	"cmp"
	"sort"

	"chargesim.dev/chargesim/api/invalid"
	"chargesim.dev/chargesim/api/limits"
	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/city"
	"chargesim.dev/chargesim/workers/engine"
	"chargesim.dev/chargesim/workers/fleet"
	"chargesim.dev/chargesim/workers/relay"
	"chargesim.dev/chargesim/workers/roads"
	"chargesim.dev/chargesim/workers/selection"
	"chargesim.dev/chargesim/workers/station"
)

// Model is a manifest made ready to run in a city. It never changes, so shards and threads share it.
type Model struct {
	spec *v1alpha1.Model
	city *city.City
	key  engine.Key

	end, interval units.Time
	rules         station.Rules

	fleets   []*fleet.Fleet
	arrivals []*fleet.Arrivals
	// first is each fleet's first owner, or for providers, its first number in the pool.
	first []int64
	// regulars are the fleets whose vehicles are owners, in order.
	regulars []*fleet.Fleet

	cityOwner, firstVehicle engine.Owner
	owners                  int

	stations []station.Config
	// hosts has the district of each station, and byDistrict the stations of each district.
	hosts         []engine.Owner
	byDistrict    [][]int32
	plugIns, lots stationIndex
	// opening has each station's bulletin at time 0, or is nil where nobody reads bulletins.
	opening []*station.Bulletin

	policy      selection.Policy
	choice      choiceSettings
	information informationSettings
	relays      *relay.Index
	binding     bindingSettings
	matching    matchingSettings
	slots       slotSettings
	storage     *storageSettings
}

// New makes a validated model ready to run.
func New(spec *v1alpha1.Model, c *city.City) (*Model, error) {
	spec = spec.WithDefaults()
	m := &Model{
		spec: spec, city: c, key: engine.Seed(spec.Seed),
		end: spec.Duration.Value(), interval: spec.ControlInterval.Value(),
		policy: selection.Policies[spec.Selection.Policy],
		choice: newChoiceSettings(spec), information: newInformationSettings(spec),
		binding: newBindingSettings(spec), matching: newMatchingSettings(spec),
	}
	m.rules = station.Rules{
		WarmUp: spec.WarmUp.Value(), StartTime: spec.StartTime.Value(), ListStops: spec.Output.Stops,
		PublishLoads: m.policy.Promise == selection.BoundCharger,
	}
	for _, step := range []func() error{m.addDemand, m.addStations, m.addRelays} {
		if err := step(); err != nil {
			return nil, err
		}
	}
	if m.policy.Promise == selection.TimeSlot {
		m.slots = newSlotSettings(m)
		m.rules.SlotUnit = m.slots.unit
	}
	if spec.MobileStorage != nil {
		m.storage = newStorageSettings(m)
	}
	if m.policy.Informed || m.storage != nil {
		m.opening = m.openingBulletins()
	}
	return m, nil
}

// Duration returns the simulated time.
func (m *Model) Duration() units.Time { return m.end }

func (m *Model) addDemand() error {
	m.cityOwner = engine.Owner(len(m.city.Districts.Names))
	m.firstVehicle = m.cityOwner + 1 + engine.Owner(len(m.spec.Arrivals))
	owners, providers := int64(m.firstVehicle), int64(0)
	for i := range m.spec.Fleets {
		f, err := fleet.New(m.spec, i, m.city)
		if err != nil {
			return err
		}
		m.fleets, m.rules.Classes = append(m.fleets, f), append(m.rules.Classes, &f.Class)
		if f.Role == fleet.Provider {
			m.first, providers = append(m.first, providers), providers+f.Count
		} else {
			m.first, owners = append(m.first, owners), owners+f.Count
			m.regulars = append(m.regulars, f)
		}
	}
	m.owners = int(owners)
	for i := range m.spec.Arrivals {
		arrivals := fleet.NewArrivals(m.spec, i, m.city, len(m.rules.Classes))
		m.arrivals = append(m.arrivals, arrivals)
		for j := range arrivals.Classes {
			m.rules.Classes = append(m.rules.Classes, &arrivals.Classes[j])
		}
	}
	return nil
}

func (m *Model) addRelays() error {
	spec := &m.spec.Information
	if !spec.Mode.Relayed() && spec.Reservations == v1alpha1.Cellular {
		return nil
	}
	tracks, ok := relay.Tracks(m.spec, m.city, m.newNavigator(), limits.BusWaypoints)
	if !ok {
		return invalid.Field("spec.information.relays.buses",
			"the buses' movements in a day are over the limit of %d waypoints: use fewer buses", limits.BusWaypoints)
	}
	m.relays = relay.NewIndex(tracks, spec.Relays.Range.Value(), m.city.Graph, m.end)
	return nil
}

func (m *Model) newNavigator() *fleet.Navigator {
	return fleet.NewNavigator(m.city, m.rules.StartTime, len(m.spec.Map.Speeds) > 0)
}

// driverOf returns the fleet and driver that a vehicle's owner stands for.
func (m *Model) driverOf(owner engine.Owner) (*fleet.Fleet, int64) {
	f := m.regulars[sort.Search(len(m.regulars), func(i int) bool { return m.first[m.regulars[i].Demand] > int64(owner) })-1]
	return f, int64(owner) - m.first[f.Demand]
}

func (m *Model) districtAt(node roads.Node) engine.Owner {
	return engine.Owner(m.city.Districts.OfNode[node])
}

func (m *Model) districtOf(stationID int32) engine.Owner {
	return m.hosts[stationID]
}

func (m *Model) classOf(v *fleet.Visit) *fleet.Class { return m.rules.Classes[v.Class] }

// measured says whether something that happens at a time counts in the metrics.
func (m *Model) measured(t units.Time) bool { return t >= m.rules.WarmUp && t < m.end }

// orNever reads a limit for which 0 means none.
func orNever[Q ~int64](limit Q) Q { return cmp.Or(limit, Q(units.Never)) }

// nextMultiple returns the first multiple of a period at or after a time.
func nextMultiple(t, period units.Time) units.Time { return units.CeilDiv(t, period) * period }

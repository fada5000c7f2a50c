// Package mobilestorage is the two-tier framework of Chen et al., Section IV: vehicles carry energy from stations that can
// spare it to stations whose feeders are too weak.
package mobilestorage

import (
	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/internal/world"
	"chargesim.dev/chargesim/workers/mobilestorage"
	"chargesim.dev/chargesim/workers/model/internal/owner"
	"chargesim.dev/chargesim/workers/station"
)

type scheme struct {
	method               v1alpha1.StoragePlan
	unit, capacity       units.Energy
	power                units.Power
	transportPrice       float64
	feederFirst          bool
	suppliers, receivers []participant

	plan   owner.PlannerMessage[*owner.Empty]
	load   owner.StationMessage[*order]
	unload owner.StationMessage[*cargo]
}

// participant is one station that supplies or receives.
type participant struct {
	id     int32
	target units.Share
	price  mobilestorage.Price
}

// Join implements owner.Scheme.
func Join(w *owner.Wiring) (*owner.Hooks, error) {
	spec := w.Spec.MobileStorage
	if spec == nil {
		return nil, nil
	}
	s := &scheme{
		method: spec.Plan, unit: spec.Unit.Value(), capacity: spec.VehicleCapacity.Value(),
		power: spec.VehiclePower.Value(), transportPrice: spec.TransportPrice.Value(), feederFirst: spec.FeederFirst,
	}
	for _, supplier := range spec.Suppliers {
		price := mobilestorage.Price{
			Quadratic: supplier.Price.Quadratic.Value(), Linear: supplier.Price.Linear.Value(), Constant: supplier.Price.Constant.Value(),
		}
		s.suppliers = s.enrol(w.World, s.suppliers, supplier.Station, participant{target: supplier.Availability.Value(), price: price})
	}
	for _, receiver := range spec.Receivers {
		s.receivers = s.enrol(w.World, s.receivers, receiver.Station, participant{target: receiver.Availability.Value()})
	}
	address := owner.AddPlanner(w, func() *planner { return newPlanner(s) })
	s.plan = owner.ToPlanner(address, "plan storage", owner.NoVisit, (*planner).planAhead)
	s.load = owner.ToStation(w, "load storage", owner.NoVisit, s.startLoading)
	s.unload = owner.ToStation(w, "unload storage", owner.NoVisit, unloadAt)
	w.ReadBoard()
	return &owner.Hooks{Watch: s.dispatch, Report: s.report}, nil
}

// enrol adds each station of a group to a list, on the same terms.
func (s *scheme) enrol(w *world.World, list []participant, name string, terms participant) []participant {
	group := w.Spec.StationGroup(name)
	for id := range w.Stations {
		if config := &w.Stations[id]; w.City.Stations[id].Group == group {
			if config.Supply == nil {
				config.Supply = station.NewSupply(nil, w.City.Sites[group], true)
			}
			config.Supply.StorageUnit, config.Supply.FeederFirst, terms.id = s.unit, s.feederFirst, config.ID
			list = append(list, terms)
		}
	}
	return list
}

package mobilestorage

import (
	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/engine"
	"chargesim.dev/chargesim/workers/fleet"
	"chargesim.dev/chargesim/workers/metrics"
	"chargesim.dev/chargesim/workers/mobilestorage"
	"chargesim.dev/chargesim/workers/model/internal/owner"
	"chargesim.dev/chargesim/workers/roads"
	"chargesim.dev/chargesim/workers/station"
)

// order sends a storage vehicle to load at a supplier.
type order struct {
	receiver int32
	energy   units.Energy
}

func (o *order) Code(c *engine.Coder) {
	engine.Int(c, &o.receiver)
	engine.Int(c, &o.energy)
}

// cargo is the energy in a storage vehicle on its way.
type cargo struct{ energy units.Energy }

func (m *cargo) Code(c *engine.Coder) { engine.Int(c, &m.energy) }

// Settle implements owner.Unsettled.
func (m *cargo) Settle(p *owner.Port, _ *fleet.Visit) { p.Left(m.energy) }

func route(p *owner.Port, supplier, receiver int32, depart units.Time) roads.Cost {
	return p.Navigator.Cost(fleet.Drive{From: p.Stations[supplier].Node, Depart: depart}, p.Stations[receiver].Node)
}

// ship sends a shipment's vehicles to load, so that they unload at even steps through the hour. The
// stagger keeps the vehicles of different shipments apart.
func (s *scheme) ship(p *owner.Port, shipment mobilestorage.Shipment, from, until units.Time, stagger units.Share) {
	supplier, receiver := s.suppliers[shipment.Supplier].id, s.receivers[shipment.Receiver].id
	vehicles, travel := units.CeilDiv(shipment.Energy, s.capacity), route(p, supplier, receiver, from).Time
	step := (until - from) / units.Time(vehicles)
	for i, left := units.Energy(0), shipment.Energy; i < vehicles; i++ {
		energy := left / (vehicles - i)
		left -= energy
		unloads := from + step*units.Time(i) + units.Part(step, stagger)
		s.load.Send(p, supplier, unloads-travel-energy.At(s.power), nil, &order{receiver, energy})
	}
}

func (s *scheme) startLoading(p *owner.Port, st *owner.Station, _ *fleet.Visit, o *order) {
	st.StartLoading(p.Now(), station.Load{Receiver: o.receiver, Energy: o.energy, Wants: s.power})
	st.FollowUp(p)
}

func (s *scheme) dispatch(p *owner.Port, supplier int32, happened *station.Env) {
	for _, load := range happened.Loaded {
		p.Entered(load.Energy)
		s.unload.Send(p, load.Receiver, p.Now()+route(p, supplier, load.Receiver, p.Now()).Time, nil, &cargo{load.Energy})
	}
}

func unloadAt(p *owner.Port, st *owner.Station, _ *fleet.Visit, m *cargo) {
	p.Left(m.energy)
	if p.Measured(p.Now()) {
		metrics.Add(p.Tally, metrics.StorageDelivered, m.energy)
	}
	st.Unload(p.Now(), m.energy)
	st.FollowUp(p)
}

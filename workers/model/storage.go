package model

import (
	"fmt"
	"math"
	"slices"

	"chargesim.dev/chargesim/api/limits"
	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/fleet"
	"chargesim.dev/chargesim/workers/metrics"
	"chargesim.dev/chargesim/workers/mobilestorage"
	"chargesim.dev/chargesim/workers/roads"
	"chargesim.dev/chargesim/workers/station"
)

// This file is the two-tier framework of Chen et al., Section IV, and the carrying out of its plans.

type storageSettings struct {
	plan                 v1alpha1.StoragePlan
	unit, capacity       units.Energy
	power                units.Power
	transportPrice       float64
	suppliers, receivers []participant
}

// participant is one station that supplies or receives.
type participant struct {
	id     int32
	target units.Share
	price  mobilestorage.Price
}

func newStorageSettings(m *Model) *storageSettings {
	spec := m.spec.MobileStorage
	s := &storageSettings{
		plan: spec.Plan, unit: spec.Unit.Value(), capacity: spec.VehicleCapacity.Value(),
		power: spec.VehiclePower.Value(), transportPrice: spec.TransportPrice.Value(),
	}
	enrol := func(list *[]participant, name string, p participant) {
		group := m.spec.StationGroup(name)
		for id := range m.stations {
			if config := &m.stations[id]; m.city.Stations[id].Group == group {
				if config.Supply == nil {
					config.Supply = station.NewSupply(nil, m.city.Sites[group], true)
				}
				config.Supply.StorageUnit, p.id = s.unit, config.ID
				*list = append(*list, p)
			}
		}
	}
	for _, supplier := range spec.Suppliers {
		price := mobilestorage.Price{
			Quadratic: supplier.Price.Quadratic.Value(), Linear: supplier.Price.Linear.Value(), Constant: supplier.Price.Constant.Value(),
		}
		enrol(&s.suppliers, supplier.Station, participant{target: supplier.Availability.Value(), price: price})
	}
	for _, receiver := range spec.Receivers {
		enrol(&s.receivers, receiver.Station, participant{target: receiver.Availability.Value()})
	}
	return s
}

// storagePlanner is the city's state for mobile storage.
type storagePlanner struct {
	// Choosers is each participant's count of drivers who chose it, as of PlannedAt.
	Choosers  map[int32]int64
	PlannedAt units.Time

	needs map[storageNeed]int
}

// storageNeed keys the search for a receiver's least units, which is the same every day.
type storageNeed struct {
	queue  mobilestorage.Station
	target units.Share
}

// storageReport is what the plans said, pooled by hour of the day.
type storageReport struct {
	Predictions map[stationHour]prediction
	Deliveries  map[deliveryKey]delivery
}

type stationHour struct {
	Station int32
	Hour    int
}

// prediction is the expected number of drivers, and of those who find a charger at once.
type prediction struct{ Arrivals, Served float64 }

type deliveryKey struct {
	Hour               int
	Supplier, Receiver int32
}

type delivery struct {
	Energy units.Energy
	Route  roads.Cost
}

// planStorage plans the next hour on the clock; at the start, also what is left of the present one.
func (l *lane) planStorage() {
	p, now := &l.Storage, l.now()
	observed := map[int32]units.Rate{}
	if p.Choosers == nil {
		p.Choosers = map[int32]int64{}
	}
	for _, station := range slices.Concat(l.storage.suppliers, l.storage.receivers) {
		bulletin, _ := l.live(station.id)
		hourly := units.MulDiv(bulletin.Choosers-p.Choosers[station.id], int64(units.Hour), int64(max(now-p.PlannedAt, 1)))
		observed[station.id], p.Choosers[station.id] = units.Rate(hourly)*units.PerHour, bulletin.Choosers
	}
	p.PlannedAt = now
	next := l.rules.NextHour(now)
	if now == 0 {
		l.planHour(0, min(next, l.end), observed)
	}
	if next < l.end {
		l.planHour(next, min(next+units.Hour, l.end), observed)
		l.remind(next, message{Kind: planStorage})
	}
}

// queueModel returns a station as the Markov chain sees it during an hour, and its feeder's power. Its
// drivers are those who turn up there, at their known rate, and as many choosers as in the last hour.
func (l *lane) queueModel(id int32, from, until units.Time, observed units.Rate) (mobilestorage.Station, units.Power) {
	config := &l.stations[id]
	feeder := min(config.Supply.Firm((from+until)/2), limits.Power)
	queue := mobilestorage.Station{
		Chargers: config.Servers(feeder), Plugs: len(config.Powers), Arrivals: observed,
		Service: units.Rate(units.MulDiv(int64(config.MeanPower().Over(units.Hour)), int64(units.PerHour), int64(l.storage.unit))),
	}
	for _, arrivals := range l.arrivals {
		if _, pinned := slices.BinarySearch(arrivals.Stations, id); pinned {
			queue.Arrivals += arrivals.Rate.Mean(from, until) / units.Rate(len(arrivals.Stations))
		}
	}
	return queue, feeder
}

func (l *lane) planHour(from, until units.Time, observed map[int32]units.Rate) {
	s := l.storage
	// A part of an hour gets its part of an hour's energy.
	partOfHour := func(e units.Energy) units.Energy {
		return units.Energy(units.MulDiv(int64(e), int64(until-from), int64(units.Hour))) / s.unit * s.unit
	}
	problem := &mobilestorage.Problem{TransportPrice: s.transportPrice, Resolution: s.unit}
	queues := make([]mobilestorage.Station, len(s.receivers))
	for i, receiver := range s.receivers {
		queues[i], _ = l.queueModel(receiver.id, from, until, observed[receiver.id])
		problem.Demands = append(problem.Demands, partOfHour(units.Energy(l.leastUnits(storageNeed{queues[i], receiver.target}))*s.unit))
	}
	for _, supplier := range s.suppliers {
		queue, feeder := l.queueModel(supplier.id, from, until, observed[supplier.id])
		offer := mobilestorage.Supplier{Price: supplier.price}
		if s.plan != v1alpha1.NoPlan {
			offer.Spare = partOfHour(queue.SpareEnergy(supplier.target, feeder, l.stations[supplier.id].MeanPower()))
		}
		for _, receiver := range s.receivers {
			offer.Distances = append(offer.Distances, l.storageRoute(supplier.id, receiver.id, from).Length)
		}
		problem.Suppliers = append(problem.Suppliers, offer)
	}
	plan, err := l.solveStorage(problem, from)
	if err != nil {
		l.Notes.Failure = fmt.Sprintf("planning mobile storage: %v", err)
		return
	}
	for i, shipment := range plan.Shipments {
		l.ship(shipment, from, until, units.Whole*units.Share(i)/units.Share(len(plan.Shipments)))
	}
	if from >= l.rules.WarmUp {
		l.reportPlan(problem, &plan, queues, from, until)
	}
}

func (l *lane) solveStorage(problem *mobilestorage.Problem, hour units.Time) (mobilestorage.Plan, error) {
	if l.storage.plan == v1alpha1.RandomPlan {
		return mobilestorage.Random(problem, uint64(l.key.Named("storage").At(int64(hour))))
	}
	return mobilestorage.Optimal(problem)
}

func (l *lane) leastUnits(need storageNeed) int {
	const mostRemembered = 1 << 14
	p := &l.Storage
	if p.needs == nil || len(p.needs) > mostRemembered {
		p.needs = map[storageNeed]int{}
	}
	stored, known := p.needs[need]
	if !known {
		stored, _, _ = need.queue.LeastUnits(need.target, limits.StoredUnits)
		p.needs[need] = stored
	}
	return stored
}

func (l *lane) storageRoute(supplier, receiver int32, depart units.Time) roads.Cost {
	return l.navigator.Cost(fleet.Drive{From: l.stations[supplier].Node, Depart: depart}, l.stations[receiver].Node)
}

// ship sends a shipment's vehicles to load, so that they unload at even steps through the hour. The
// stagger keeps the vehicles of different shipments apart.
func (l *lane) ship(shipment mobilestorage.Shipment, from, until units.Time, stagger units.Share) {
	s := l.storage
	supplier, receiver := s.suppliers[shipment.Supplier].id, s.receivers[shipment.Receiver].id
	vehicles, travel := units.CeilDiv(shipment.Energy, s.capacity), l.storageRoute(supplier, receiver, from).Time
	step := (until - from) / units.Time(vehicles)
	for i, left := units.Energy(0), shipment.Energy; i < vehicles; i++ {
		cargo := left / (vehicles - i)
		left -= cargo
		unloads := from + step*units.Time(i) + units.Part(step, stagger)
		l.send(l.districtOf(supplier), unloads-travel-cargo.At(s.power), message{Kind: loadStorage, Subject: supplier, Other: receiver, Energy: cargo})
	}
}

func (l *lane) reportPlan(problem *mobilestorage.Problem, plan *mobilestorage.Plan, queues []mobilestorage.Station, from, until units.Time) {
	s, report, hour := l.storage, &l.Notes.Storage, l.rules.HourOfDay(from)
	if report.Predictions == nil {
		report.Predictions = map[stationHour]prediction{}
	}
	if report.Deliveries == nil {
		report.Deliveries = map[deliveryKey]delivery{}
	}
	metrics.Add(l.tally, metrics.StorageShortfall, plan.Shortfall)
	metrics.Add(l.tally, metrics.StorageChargingCost, int64(math.Round(plan.ChargingCost*1e6)))
	metrics.Add(l.tally, metrics.StorageTransportCost, int64(math.Round(plan.TransportCost*1e6)))
	for i, queue := range queues {
		// Equations 5 and 8: the units delivered in an hour are both the store's size and its rate of supply.
		stored := int(units.MulDiv(int64((problem.Demands[i]-plan.Shortfalls[i])/s.unit), int64(units.Hour), int64(until-from)))
		arrivals := float64(queue.Arrivals.Hourly() * float64(until-from))
		key := stationHour{s.receivers[i].id, hour}
		sum := report.Predictions[key]
		report.Predictions[key] = prediction{
			sum.Arrivals + arrivals, sum.Served + float64(arrivals*queue.Availability(stored, units.Rate(stored)*units.PerHour)),
		}
	}
	for _, shipment := range plan.Shipments {
		key := deliveryKey{hour, s.suppliers[shipment.Supplier].id, s.receivers[shipment.Receiver].id}
		report.Deliveries[key] = delivery{report.Deliveries[key].Energy + shipment.Energy, l.storageRoute(key.Supplier, key.Receiver, from)}
	}
}

func (l *lane) loadStorage(m *message) {
	l.Stations[m.Subject].StartLoading(l.now(), station.Load{Receiver: m.Other, Energy: m.Energy, Wants: l.storage.power})
	l.followUp(m.Subject)
}

func (l *lane) dispatchStorage(supplier int32, load station.Load) {
	metrics.Add(l.tally, metrics.LedgerEntered, load.Energy)
	arrives := l.now() + l.storageRoute(supplier, load.Receiver, l.now()).Time
	l.send(l.districtOf(load.Receiver), arrives, message{Kind: unloadStorage, Subject: load.Receiver, Energy: load.Energy})
}

func (l *lane) unloadStorage(m *message) {
	metrics.Add(l.tally, metrics.LedgerLeft, m.Energy)
	if l.measured(l.now()) {
		metrics.Add(l.tally, metrics.StorageDelivered, m.Energy)
	}
	l.Stations[m.Subject].Unload(l.now(), m.Energy)
	l.followUp(m.Subject)
}

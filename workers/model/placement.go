package model

import (
	"slices"
	"sync" //nolint:depguard // The lock only guards a cache that the caller's threads share. It starts no goroutine.

	"chargesim.dev/chargesim/workers/engine"
	"chargesim.dev/chargesim/workers/model/internal/owner"
	"chargesim.dev/chargesim/workers/station"
)

// placement says which shard holds each district, and which shards read each station's bulletins. It never changes a
// result.
type placement struct {
	// homes has the shard of each district, and then that of the city.
	homes []int32
	// readers has, for each station, the shards that read its bulletins. It is nil if all shards read all bulletins.
	readers [][]int32
}

// placements caches the placement for each number of shards. Computing a placement drives a sample of the vehicles, and
// all shards of a process, new or restored, need the same placement.
type placements struct {
	mutex   sync.Mutex
	byCount map[int]placement
}

// place sets the placement of a run on several shards.
func (m *Model) place(config *engineConfig) {
	m.placements.mutex.Lock()
	defer m.placements.mutex.Unlock()
	p, known := m.placements.byCount[config.Count]
	if !known {
		p = m.newPlacement(config.Count)
		m.placements.byCount[config.Count] = p
	}
	if config.Homes = p.homes; p.readers != nil {
		config.Readers = func(b *station.Bulletin) []int32 { return p.readers[b.Station] }
	}
}

func (m *Model) newPlacement(shards int) placement {
	w := m.wiring
	p := placement{homes: append(w.PlaceDistricts(m.expectedWork(), shards), int32(int(w.CityOwner)%shards))}
	if !w.Policy.Informed {
		return p
	}
	p.readers = w.NearbyShards(p.homes)
	everyone := make([]int32, shards)
	for shard := range everyone {
		everyone[shard] = int32(shard)
	}
	for id := range p.readers {
		if !w.ReadsNearby(&w.Stations[id]) {
			p.readers[id] = everyone
		}
	}
	return p
}

// expectedWork estimates each district's work as the number of sampled vehicles that make their first request there. If
// no vehicle makes any, it uses the number of the district's stations.
func (m *Model) expectedWork() []int64 {
	const mostSampled, leastStride = 8192, 8
	w := m.wiring
	vehicles := w.Owners - int(w.FirstVehicle)
	s := &sample{first: w.FirstVehicle, stride: engine.Owner(max(vehicles/mostSampled, leastStride))}
	s.vehicles = make([]owner.Vehicle, vehicles/int(s.stride)+1)
	config := m.engineConfig(0, 1, 1)
	config.DoChores = func(_ int, chores []engine.Chore) { s.port.RunAhead(chores, s.vehicle) }
	shard := engine.NewShard(config)
	lane := shard.Lanes()[0]
	s.port = w.NewPort(lane, nil, 1)
	lane.Attach(s)
	lane.Run()

	work := make([]int64, len(w.ByDistrict))
	for event := range shard.Pending() {
		if event.To < w.CityOwner {
			work[event.To]++
		}
	}
	if slices.Max(work) == 0 {
		for district, stations := range w.ByDistrict {
			work[district] = int64(len(stations))
		}
	}
	return work
}

// sample is a handler that starts every nth vehicle, where n is stride, and no other owner.
type sample struct {
	port          *owner.Port
	first, stride engine.Owner
	vehicles      []owner.Vehicle
}

func (s *sample) vehicle(number engine.Owner) *owner.Vehicle {
	return &s.vehicles[(number-s.first)/s.stride]
}

func (s *sample) Start(number engine.Owner) {
	if number >= s.first && (number-s.first)%s.stride == 0 {
		s.vehicle(number).Start(s.port)
	}
}

func (*sample) Handle(engine.Owner, *owner.Message) {}

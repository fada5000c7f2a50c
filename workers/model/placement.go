package model

import (
	"slices"

	"chargesim.dev/chargesim/workers/engine"
	"chargesim.dev/chargesim/workers/model/internal/owner"
	"chargesim.dev/chargesim/workers/station"
)

// place says where the districts of a run on several shards are, and who reads their bulletins. Every shard works this
// out alike, and it never changes a result.
func (m *Model) place(config *engineConfig) {
	w := m.wiring
	config.Homes = append(w.PlaceDistricts(m.expectedWork(), config.Count), int32(int(w.CityOwner)%config.Count))
	if !w.Policy.Informed {
		return
	}
	readers, everyone := w.NearbyShards(config.Homes), make([]int32, config.Count)
	for shard := range everyone {
		everyone[shard] = int32(shard)
	}
	for id := range readers {
		if !w.ReadsNearby(&w.Stations[id]) {
			readers[id] = everyone
		}
	}
	config.Readers = func(b *station.Bulletin) []int32 { return readers[b.Station] }
}

// expectedWork returns how many of a sample of vehicles first stop in each district, or without any, its stations.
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

// sample starts one vehicle in each stride, and nothing else.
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

package model

import (
	"fmt"
	"io"
	"iter"
	"slices"

	"chargesim.dev/chargesim/workers/engine"
	"chargesim.dev/chargesim/workers/fleet"
	"chargesim.dev/chargesim/workers/roads"
	"chargesim.dev/chargesim/workers/station"
)

// Stations returns the shard's own stations.
func (s *Shard) Stations() iter.Seq2[*station.Config, *station.Station] {
	return func(yield func(*station.Config, *station.Station) bool) {
		for id := range s.ownStations() {
			if !yield(&s.model.stations[id], &s.state.Stations[id].Station) {
				return
			}
		}
	}
}

// Visits returns the requests at the shard's stations and in its messages.
func (s *Shard) Visits() []*fleet.Visit {
	var visits []*fleet.Visit
	for _, hosted := range s.Stations() {
		visits = slices.AppendSeq(visits, hosted.Visits())
	}
	for event := range s.engine.Pending() {
		if event.Body.Kind.holdsRequest() {
			visits = append(visits, new(event.Body.Visit))
		}
	}
	return visits
}

// SlotRequests returns the requests for a slot that are on their way to the shard's stations.
func (s *Shard) SlotRequests() (visits []*fleet.Visit) {
	for event := range s.engine.Pending() {
		if event.Body.Kind == bookSlot {
			visits = append(visits, new(event.Body.Visit))
		}
	}
	return visits
}

// ProviderIsFree says whether the shard's pool could match a provider.
func (s *Shard) ProviderIsFree(number int32) bool {
	providers := s.state.Broker.Pool.Providers
	return providers != nil && providers[number].Free
}

// Points returns where a visit's vehicle and its station are.
func (m *Model) Points(v *fleet.Visit) (vehicle, station roads.Point) {
	return m.city.Graph.Points[v.Node], m.stationPoint(v.Station)
}

// Narrate makes a shard of one lane write a line for each event.
func (s *Shard) Narrate(w io.Writer) { s.lanes[0].events.Attach(narrator{s.lanes[0], w}) }

type narrator struct {
	*lane
	w io.Writer
}

func (n narrator) Handle(owner engine.Owner, m *message) {
	v := &m.Visit
	what := map[kind]string{
		chooseSite:  fmt.Sprintf("driver %d asks for a station at node %d with %.2f kWh", v.Driver, v.Node, v.Energy.KilowattHours()),
		arrive:      fmt.Sprintf("driver %d arrives at station %d with %.2f kWh", v.Driver, v.Station, v.Energy.KilowattHours()),
		driveOn:     fmt.Sprintf("driver %d drives on with %.2f kWh", v.Driver, v.Energy.KilowattHours()),
		wakeStation: fmt.Sprintf("station %d ends a session", m.Subject),
	}[m.Kind]
	fmt.Fprintf(n.w, "%8.3f s  %s\n", n.now().Seconds(), what)
	n.lane.Handle(owner, m)
}

package model

import (
	"fmt"
	"io"
	"iter"
	"slices"

	"chargesim.dev/chargesim/workers/engine"
	"chargesim.dev/chargesim/workers/fleet"
	"chargesim.dev/chargesim/workers/model/internal/owner"
	"chargesim.dev/chargesim/workers/model/internal/scheme/v2v"
	"chargesim.dev/chargesim/workers/roads"
	"chargesim.dev/chargesim/workers/station"
)

// Stations returns the shard's own stations.
func (s *Shard) Stations() iter.Seq2[*station.Config, *station.Station] {
	return func(yield func(*station.Config, *station.Station) bool) {
		for _, other := range s.others {
			district, _ := other.(*owner.District)
			for i := 0; district != nil && i < len(district.Stations); i++ {
				if st := &district.Stations[i]; !yield(&s.wiring.Stations[st.ID], &st.Station) {
					return
				}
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
		if _, role := s.wiring.Describe(&event.Body); role == owner.Request {
			visits = append(visits, new(event.Body.Visit))
		}
	}
	return visits
}

// SlotRequests returns the requests for a slot that are on their way to the shard's stations.
func (s *Shard) SlotRequests() (visits []*fleet.Visit) {
	for event := range s.engine.Pending() {
		if name, _ := s.wiring.Describe(&event.Body); name == "book slot" {
			visits = append(visits, new(event.Body.Visit))
		}
	}
	return visits
}

// ProviderIsFree says whether the shard's pool could match a provider.
func (s *Shard) ProviderIsFree(number int32) bool {
	for _, other := range s.others {
		if c, ok := other.(*owner.City); ok {
			return c.Planners[0].(*v2v.Broker).Pool.Providers[number].Free
		}
	}
	return false
}

// Points returns where a visit's vehicle and its station are.
func (m *Model) Points(v *fleet.Visit) (vehicle, station roads.Point) {
	return m.wiring.City.Graph.Points[v.Node], m.wiring.StationPoint(v.Station)
}

// Narrate makes a shard of one lane write a line for each event.
func (s *Shard) Narrate(w io.Writer) {
	s.engine.Lanes()[0].Attach(narrator{dispatcher{s, s.ports[0]}, w})
}

type narrator struct {
	dispatcher
	w io.Writer
}

func (n narrator) Handle(number engine.Owner, m *owner.Message) {
	v := &m.Visit
	name, _ := n.shard.wiring.Describe(m)
	what := map[string]string{
		"decide":   fmt.Sprintf("driver %d asks for a station at node %d with %.2f kWh", v.Driver, v.Node, v.Energy.KilowattHours()),
		"arrive":   fmt.Sprintf("driver %d arrives at station %d with %.2f kWh", v.Driver, v.Station, v.Energy.KilowattHours()),
		"drive on": fmt.Sprintf("driver %d drives on with %.2f kWh", v.Driver, v.Energy.KilowattHours()),
		"wake":     fmt.Sprintf("station %d ends a session", m.Station),
	}[name]
	fmt.Fprintf(n.w, "%8.3f s  %s\n", n.port.Now().Seconds(), what)
	n.dispatcher.Handle(number, m)
}

// StationsHeardFrom counts the stations of which the shard has had a bulletin since the start.
func (s *Shard) StationsHeardFrom() (count int) {
	for id := range int32(len(s.wiring.Stations)) {
		if s.board.Latest(id).Time > 0 {
			count++
		}
	}
	return count
}

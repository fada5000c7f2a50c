package planfile

import (
	"cmp"

	"chargesim.dev/chargesim/api/units"
)

// stoppingPlace names a SUMO element at which vehicles stop, such as a <parkingArea>. Each kind has ids of its own.
type stoppingPlace struct{ kind, id string }

// placeOfKind returns a stopping place. SUMO makes no difference between a bus stop and a train stop.
func placeOfKind(kind, id string) stoppingPlace {
	if kind == "trainStop" {
		kind = "busStop"
	}
	return stoppingPlace{kind, id}
}

func (t *traffic) readStoppingPlace() {
	t.define()
	t.lanes[placeOfKind(t.x.Element, t.x.Name("id"))] = t.x.Name("lane")
	if t.x.Element == "chargingStation" {
		t.ChargingStations++
	}
}

// stops is what is kept of a vehicle's stops: their number, the start of the first one's edge, and the end of the last
// one's.
type stops struct {
	count       int
	first, last endpoint
}

func (t *traffic) readStop(s *stops) {
	if s.count++; s.count == 1 {
		s.first = t.locateStop(0)
	}
	s.last = t.locateStop(units.Whole)
}

// locateStop places the current <stop>. If it is on an edge, share says how far along.
func (t *traffic) locateStop(share units.Share) endpoint {
	x := t.x
	if link := cmp.Or(x.Text("edge"), x.Text("lane")); link != "" {
		return t.onLink(link, share)
	}
	for _, kind := range []string{"busStop", "trainStop", "containerStop", "parkingArea", "chargingStation"} {
		if id := x.Text(kind); id == "" {
			continue
		} else if lane, defined := t.lanes[placeOfKind(kind, id)]; defined {
			return t.onLink(lane, share)
		}
		return endpoint{reason: unknownStop}
	}
	return endpoint{reason: noPlace}
}

// takeEnds lets the first stop stand in for a missing from, and the last for a missing to. Other stops are detours.
func (v *vehicle) takeEnds(s stops) {
	fill := func(end *distribution[endpoint], stop endpoint) int {
		if s.count == 0 || v.routes.options != nil || end.options[0].reason != noPlace {
			return 0
		}
		*end = only(stop)
		return 1
	}
	used := fill(&v.from, s.first) + fill(&v.to, s.last)
	v.byStops, v.detours = used > 0, v.detours || s.count > used
}

package owner

import (
	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/fleet"
)

// This file lets a scheme define messages of its own. A handler is given only its receiver, which is one station or one
// planner. The handler may change the visit, and must not change the body.

// bodyOf requires that *T implements Body.
type bodyOf[T any] interface {
	*T
	Body
}

func define[T any, B bodyOf[T]](w *Wiring, name string, role VisitRole, handle func(*Port, Owner, *Message)) kindID {
	w.kinds = append(w.kinds, kind{name: name, role: role, handle: handle, newBody: func() Body { return B(new(T)) }})
	return kindID(len(w.kinds) - 1)
}

// StationMessage is a kind of message to a station.
type StationMessage[B Body] struct{ kind kindID }

// ToStation defines a kind of message to a station.
func ToStation[T any, B bodyOf[T]](w *Wiring, name string, role VisitRole, handle func(*Port, *Station, *fleet.Visit, B)) StationMessage[B] {
	return StationMessage[B]{define[T, B](w, name, role, func(p *Port, self Owner, m *Message) {
		handle(p, self.(*District).station(p, m.Station), &m.Visit, m.body.(B))
	})}
}

// Send schedules a message for a time, or for the soonest that it can arrive.
func (k StationMessage[B]) Send(p *Port, id int32, at units.Time, v *fleet.Visit, body B) {
	p.send(p.DistrictOf(id), at, k.kind, id, v, body)
}

// PlannerAddress identifies the city's planner of type P, so that messages to it can be defined.
type PlannerAddress[P Planner] struct {
	wiring   *Wiring
	position int
}

// AddPlanner adds a planner to the city. Planners start in the order in which they were added.
func AddPlanner[P Planner](w *Wiring, newPlanner func() P) PlannerAddress[P] {
	w.planners = append(w.planners, func() Planner { return newPlanner() })
	return PlannerAddress[P]{w, len(w.planners) - 1}
}

// PlannerMessage is a kind of message to a planner.
type PlannerMessage[B Body] struct{ kind kindID }

// ToPlanner defines a kind of message to a planner.
func ToPlanner[P Planner, T any, B bodyOf[T]](to PlannerAddress[P], name string, role VisitRole, handle func(P, *Port, *fleet.Visit, B)) PlannerMessage[B] {
	return PlannerMessage[B]{define[T, B](to.wiring, name, role, func(p *Port, self Owner, m *Message) {
		handle(self.(*City).Planners[to.position].(P), p, &m.Visit, m.body.(B))
	})}
}

// Send schedules a message for a time, or for the soonest that it can arrive.
func (k PlannerMessage[B]) Send(p *Port, at units.Time, v *fleet.Visit, body B) {
	p.send(p.CityOwner, at, k.kind, fleet.None, v, body)
}

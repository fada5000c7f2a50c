package owner

import (
	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/fleet"
)

// This file lets a scheme define messages of its own. A handler is given its receiver alone: one station, or one
// planner. It may change the visit, and must not change the body.

// bodyOf is the pointer through which a T is a Body.
type bodyOf[T any] interface {
	*T
	Body
}

func define[T any, B bodyOf[T]](w *Wiring, name string, cargo Cargo, handle func(*Port, Owner, *Message)) kindID {
	w.kinds = append(w.kinds, kind{name: name, cargo: cargo, handle: handle, newBody: func() Body { return B(new(T)) }})
	return kindID(len(w.kinds) - 1)
}

// StationMail is a kind of message to a station.
type StationMail[B Body] struct{ kind kindID }

// ToStation defines a kind of message to a station.
func ToStation[T any, B bodyOf[T]](w *Wiring, name string, cargo Cargo, handle func(*Port, *Forecourt, *fleet.Visit, B)) StationMail[B] {
	return StationMail[B]{define[T, B](w, name, cargo, func(p *Port, self Owner, m *Message) {
		handle(p, self.(*District).forecourt(p, m.Station), &m.Visit, m.body.(B))
	})}
}

// Send schedules a message for a time, or for the soonest that it can arrive.
func (k StationMail[B]) Send(p *Port, id int32, at units.Time, v *fleet.Visit, body B) {
	p.send(p.DistrictOf(id), at, k.kind, id, v, body)
}

// Office is where the planner of type P is found in the city.
type Office[P Planner] struct {
	wiring   *Wiring
	position int
}

// NewOffice adds a planner to the city. Planners start in the order in which they were added.
func NewOffice[P Planner](w *Wiring, newPlanner func() P) Office[P] {
	w.planners = append(w.planners, func() Planner { return newPlanner() })
	return Office[P]{w, len(w.planners) - 1}
}

// PlannerMail is a kind of message to a planner.
type PlannerMail[B Body] struct{ kind kindID }

// ToPlanner defines a kind of message to a planner.
func ToPlanner[P Planner, T any, B bodyOf[T]](o Office[P], name string, cargo Cargo, handle func(P, *Port, *fleet.Visit, B)) PlannerMail[B] {
	return PlannerMail[B]{define[T, B](o.wiring, name, cargo, func(p *Port, self Owner, m *Message) {
		handle(self.(*City).Planners[o.position].(P), p, &m.Visit, m.body.(B))
	})}
}

// Send schedules a message for a time, or for the soonest that it can arrive.
func (k PlannerMail[B]) Send(p *Port, at units.Time, v *fleet.Visit, body B) {
	p.send(p.CityOwner, at, k.kind, fleet.None, v, body)
}

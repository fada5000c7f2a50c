package owner

import (
	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/engine"
	"chargesim.dev/chargesim/workers/fleet"
	"chargesim.dev/chargesim/workers/model/internal/accounting"
	"chargesim.dev/chargesim/workers/station"
)

// Owner is a *Vehicle, *Stream, *District or *City.
type Owner interface {
	// Start sends the owner's first messages.
	Start(p *Port)
	// Close accounts for what the owner holds at the end of the run.
	Close(p *Port, final *accounting.ShardState)
}

// Message is the envelope of every event.
type Message struct {
	kind kindID
	// Station is the number of the station that the message is for, or None.
	Station int32
	// Visit is unset where the kind's role is NoVisit.
	Visit fleet.Visit
	body  Body
}

// Body is what a kind of message says beyond its station and visit.
type Body interface{ Code(c *engine.Coder) }

// Empty is the body of a message that says nothing more. It is sent as nil.
type Empty struct{}

// Code implements Body.
func (*Empty) Code(*engine.Coder) {}

// Unsettled is a body that stands for energy in transit. If the run ends before the message arrives, Settle is called
// to keep the energy balance.
type Unsettled interface {
	Settle(p *Port, v *fleet.Visit)
}

// VisitRole says what a message's visit stands for.
type VisitRole uint8

// The roles of a visit in a message.
const (
	NoVisit VisitRole = iota
	// Request means that the message holds an open request, and its vehicle's energy.
	Request
	// Energy means that the message holds a vehicle's energy, but no open request.
	Energy
	// Copy means that the visit is only for information: the request and the energy are held elsewhere.
	Copy
)

type kindID uint8

// kind is what one sort of message carries, and what its receiver does with it.
type kind struct {
	name   string
	role   VisitRole
	handle func(p *Port, self Owner, m *Message)
	// newBody is nil for a kind without a body.
	newBody func() Body
}

// The kinds of message that every run has. The schemes' kinds are numbered after them.
const (
	decide kindID = iota
	arrive
	conclude
	driveOn
	wake
	spawn
)

var plainKinds = []kind{
	decide: {name: "decide", role: Request, handle: func(p *Port, self Owner, m *Message) { self.(decider).decide(p, &m.Visit) }},
	arrive: {name: "arrive", role: Request, handle: func(p *Port, self Owner, m *Message) {
		self.(*District).station(p, m.Station).arrive(p, &m.Visit)
	}},
	conclude: {name: "conclude", role: Request, newBody: func() Body { return &ending{} }, handle: func(p *Port, _ Owner, m *Message) {
		p.Conclude(&m.Visit, m.body.(*ending).outcome)
	}},
	driveOn: {name: "drive on", role: Energy, handle: func(p *Port, self Owner, m *Message) { self.(*Vehicle).driveOn(p, &m.Visit) }},
	wake:    {name: "wake", handle: func(p *Port, self Owner, m *Message) { self.(*District).station(p, m.Station).wake(p) }},
	spawn:   {name: "spawn", handle: func(p *Port, self Owner, _ *Message) { self.(*Stream).spawn(p) }},
}

// send schedules a message for a time, or for the soonest that it can arrive. v may be nil.
func (p *Port) send(to engine.Owner, at units.Time, k kindID, id int32, v *fleet.Visit, body Body) {
	m := &p.outgoing
	if m.kind, m.Station, m.body = k, id, body; v != nil {
		m.Visit = *v
	}
	p.lane.Send(to, at, m)
}

// Deliver hands a message to the owner that it is for.
func (p *Port) Deliver(self Owner, m *Message) {
	p.wiring.kinds[m.kind].handle(p, self, m)
	if number := int(p.lane.Owner()); number < len(p.Pooled) && p.Pooled[number] && m.Station != fleet.None {
		self.(*District).shareLimit(p)
	}
}

// Undelivered accounts for a message that is on its way when the run ends.
func (p *Port) Undelivered(m *Message) {
	switch p.wiring.kinds[m.kind].role {
	case Request:
		p.StillOpen(&m.Visit)
	case Energy:
		p.Left(m.Visit.Energy)
	default:
	}
	if body, ok := m.body.(Unsettled); ok {
		body.Settle(p, &m.Visit)
	}
}

// Describe returns the name of a message's kind, and the role of its visit.
func (w *Wiring) Describe(m *Message) (string, VisitRole) {
	return w.kinds[m.kind].name, w.kinds[m.kind].role
}

// CodeMessage writes or reads a message.
func (w *Wiring) CodeMessage(c *engine.Coder, m *Message) {
	engine.Int(c, &m.kind)
	engine.Int(c, &m.Station)
	k := &w.kinds[m.kind]
	if k.role != NoVisit {
		m.Visit.Code(c)
	}
	if k.newBody != nil {
		if m.body == nil {
			m.body = k.newBody()
		}
		m.body.Code(c)
	}
}

// CodeBulletin writes or reads a bulletin.
func CodeBulletin(c *engine.Coder, b **station.Bulletin) {
	if *b == nil {
		*b = &station.Bulletin{}
	}
	(*b).Code(c)
}

package fleet

import (
	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/engine"
	"chargesim.dev/chargesim/workers/internal/hardware"
	"chargesim.dev/chargesim/workers/internal/service"
	"chargesim.dev/chargesim/workers/internal/timesheet"
	"chargesim.dev/chargesim/workers/roads"
)

// None stands for an instant that has not come, or for no station, charger or provider.
const None = -1

// MaxRetries is the most stations that a driver tries after the first.
const MaxRetries = 4

// Visit is one request to charge, from asking until its outcome. It travels in messages, and holds the
// vehicle's energy meanwhile, so that no owner has to ask the vehicle anything.
type Visit struct {
	// Class, Driver and Number identify the request. Number counts the driver's requests.
	Class  int32
	Number int32
	Driver int64

	Requested units.Time
	// Heard is when the driver last met a relay, or None.
	Heard units.Time
	// Node is where the vehicle is, or will be when the message that carries it takes effect.
	Node roads.Node
	// Destination is where the driver goes afterwards, or None.
	Destination roads.Node
	Speed       units.Speed
	Energy      units.Energy
	Target      units.Energy

	// Tried lists the stations that the driver has given up on.
	Tried   [MaxRetries]int32
	Retries int8
	// Pinned marks a driver who turned up at one station and tries no other.
	Pinned bool
	// Parked marks a driver who charges during a stay, and Planned a driver who has worked out ahead where to stop.
	Parked, Planned bool
	Wish            hardware.Wish
	// Leaves is the driver's fixed time of departure, or 0 for a driver who leaves once charged.
	Leaves units.Time
	// MustUnplug is when a time limit or an idle fee moves the car off its charger, or 0 if none does.
	MustUnplug units.Time
	// Offers counts the bookings asked for, so that each attempt has its own random draws.
	Offers int32

	Station int32
	// Charger is the charger booked for the driver, or None. A booked slot runs from SlotStart to SlotEnd.
	Charger            int32
	SlotStart, SlotEnd units.Time

	Arrived, PluggedIn units.Time
	// Received is the energy taken at the station so far.
	Received units.Energy

	Partner Partner
	// Sheet records how the time of the whole request was spent, over all its stops.
	Sheet timesheet.Sheet
	// Service is how the driver's needs have been met so far.
	Service service.Record
}

// Partner is the provider that a driver meets at a lot, a station for vehicle-to-vehicle charging.
type Partner struct {
	// Provider is its number among all providers, or None.
	Provider int32
	Class    int32
	// Drive says from where and when the provider can turn towards a lot.
	Drive       Drive
	Destination roads.Node
	// Arrives is when the provider reaches the lot, or None until a lot is chosen.
	Arrives units.Time
	// Driven is the length from the start of the provider's leg to Drive.From, or to the lot once a lot is chosen.
	Driven units.Length
	// Energy is what the provider held at the start of its leg. It keeps Reserve for itself, and has handed over Given.
	Energy, Reserve, Given units.Energy
	Loss                   units.Share
}

// NewVisit returns the request of a driver at a node. The caller sets its Energy and Target.
func NewVisit(class int32, driver int64, at units.Time, node roads.Node) Visit {
	return Visit{
		Class: class, Driver: driver, Requested: at, Heard: None, Node: node, Destination: None,
		Station: None, Charger: None, Arrived: None, PluggedIn: None, Partner: Partner{Provider: None}, Sheet: timesheet.Sheet{Since: at},
	}
}

// Holder identifies the driver in reservations and bindings.
func (v *Visit) Holder() int64 { return int64(v.Class)<<40 | v.Driver }

// SlotHolder identifies one booking of the driver, who may also hold an abandoned booking on the same charger.
func (v *Visit) SlotHolder() int64 { return int64(engine.Seed(v.Holder()).At(int64(v.SlotStart))) }

// Paired says whether a provider is coming for the driver.
func (v *Visit) Paired() bool { return v.Partner.Provider != None }

// Borrowed returns the energy that a provider has given, and has not yet been debited for.
func (v *Visit) Borrowed() units.Energy { return v.Partner.Given }

// ClearChoice forgets the driver's station, and what was booked or happened there.
func (v *Visit) ClearChoice() {
	v.Station, v.Charger, v.SlotStart, v.SlotEnd, v.MustUnplug = None, None, 0, 0, 0
	v.Arrived, v.PluggedIn, v.Received, v.Sheet.Got = None, None, 0, v.Sheet.Got+v.Received
}

// Drive returns the start of the driver's journey from where they are.
func (v *Visit) Drive(depart units.Time) Drive {
	return Drive{From: v.Node, Depart: depart, Speed: v.Speed}
}

// Key returns the root of the random streams for what happens to this request.
func (v *Visit) Key(class *Class) engine.Key {
	return class.Key.At(v.Driver).At(forRequest).At(int64(v.Number))
}

// Code writes or reads the visit.
func (v *Visit) Code(c *engine.Coder) {
	engine.Int(c, &v.Class)
	engine.Int(c, &v.Number)
	engine.Int(c, &v.Driver)
	engine.Int(c, &v.Requested)
	engine.Int(c, &v.Heard)
	engine.Int(c, &v.Node)
	engine.Int(c, &v.Destination)
	engine.Int(c, &v.Speed)
	engine.Int(c, &v.Energy)
	engine.Int(c, &v.Target)
	for i := range v.Tried {
		engine.Int(c, &v.Tried[i])
	}
	engine.Int(c, &v.Retries)
	engine.Bool(c, &v.Pinned)
	engine.Bool(c, &v.Parked)
	engine.Bool(c, &v.Planned)
	engine.Int(c, &v.Wish)
	engine.Int(c, &v.Leaves)
	engine.Int(c, &v.MustUnplug)
	engine.Int(c, &v.Offers)
	engine.Int(c, &v.Station)
	engine.Int(c, &v.Charger)
	engine.Int(c, &v.SlotStart)
	engine.Int(c, &v.SlotEnd)
	engine.Int(c, &v.Arrived)
	engine.Int(c, &v.PluggedIn)
	engine.Int(c, &v.Received)
	v.Sheet.Code(c, v.Requested)
	v.Service.Code(c)
	if engine.Int(c, &v.Partner.Provider); v.Paired() {
		v.Partner.code(c)
	}
}

func (p *Partner) code(c *engine.Coder) {
	engine.Int(c, &p.Class)
	engine.Int(c, &p.Drive.From)
	engine.Int(c, &p.Drive.Depart)
	engine.Int(c, &p.Drive.Speed)
	engine.Int(c, &p.Destination)
	engine.Int(c, &p.Arrives)
	engine.Int(c, &p.Driven)
	engine.Int(c, &p.Energy)
	engine.Int(c, &p.Reserve)
	engine.Int(c, &p.Given)
	engine.Int(c, &p.Loss)
}

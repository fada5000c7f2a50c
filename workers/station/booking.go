package station

import (
	"math"
	"slices"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/engine"
	"chargesim.dev/chargesim/workers/fleet"
	"chargesim.dev/chargesim/workers/metrics"
	"chargesim.dev/chargesim/workers/slots"
)

// Bookings is what a station knows of the drivers who are coming.
type Bookings struct {
	// Reservations are in the order of their arrivals. Bulletins share the list, so it is copied on write.
	Reservations []Reservation
	// Uploaders are the relays that connected to upload reservations at the time UploadedAt.
	Uploaders  []int32
	UploadedAt units.Time
	// Load is the energy of all slots booked and not cancelled.
	Load units.Energy
}

// Reservation announces a driver. It holds no charger.
type Reservation struct {
	Holder int64
	// Arrival is when the driver, and their provider if any, say they will be there.
	Arrival, Duration units.Time
	Deadline, Expires units.Time
}

// Code writes or reads the reservation.
func (r *Reservation) Code(c *engine.Coder) {
	engine.Int(c, &r.Holder)
	engine.Int(c, &r.Arrival)
	engine.Int(c, &r.Duration)
	engine.Int(c, &r.Deadline)
	engine.Int(c, &r.Expires)
}

// Place returns where a reservation goes in a list in the order of arrival: after every reservation that arrives no later.
func Place(list []Reservation, r Reservation) int {
	at := len(list)
	for at > 0 && list[at-1].Arrival > r.Arrival {
		at--
	}
	return at
}

// Reserve notes a reservation.
func (s *Station) Reserve(now units.Time, r Reservation) {
	s.Settle(now)
	list := s.Bookings.Reservations
	s.Bookings.Reservations = slices.Insert(slices.Clip(list), Place(list, r), r)
}

// Connect records that a relay uploads reservations now, and says whether that opens a new connection. A relay's
// uploads at one instant share a connection.
func (s *Station) Connect(now units.Time, relay int32) bool {
	b := &s.Bookings
	if b.UploadedAt != now {
		b.Uploaders, b.UploadedAt = b.Uploaders[:0], now
	}
	if slices.Contains(b.Uploaders, relay) {
		return false
	}
	b.Uploaders = append(b.Uploaders, relay)
	return true
}

func (b *Bookings) arrived(v *fleet.Visit) {
	b.drop(func(r Reservation) bool { return r.Holder == v.Holder() })
}

func (b *Bookings) expire(now units.Time) {
	b.drop(func(r Reservation) bool { return r.Expires < now })
}

func (b *Bookings) drop(ended func(Reservation) bool) {
	if slices.ContainsFunc(b.Reservations, ended) {
		b.Reservations = slices.DeleteFunc(slices.Clone(b.Reservations), ended)
	}
}

// Binding is an exclusive hold on an idle charger for one driver.
type Binding struct {
	Held   bool
	Holder int64
	// Until is when the charger is released if the driver has not come. Lapses says that Until is the driver's deadline
	// for arriving, so that the release counts as a lapsed booking.
	Until  units.Time
	Lapses bool
	// Expected is the session that the driver is expected to have, which bulletins show to other drivers.
	Expected Draw
}

// Bind keeps the best idle charger for a driver who will arrive at a time, and notes the charger in the visit. It
// returns false if no suitable charger is idle.
func (s *Station) Bind(now units.Time, v *fleet.Visit, arrival units.Time, binding Binding) bool {
	s.catchUp(now)
	defer s.plan()
	if !s.HasFree(v) {
		return false
	}
	charger, class := s.bestVacant(v), s.env.Classes[v.Class]
	power := s.offers(v, charger)
	binding.Held, binding.Holder = true, v.Holder()
	binding.Expected = Draw{From: arrival, Until: arrival + min(class.ChargeTime(power, v.Energy, v.Target), class.ParkFor), Power: class.Peak(power)}
	v.Charger, s.Chargers[charger].Binding = int32(charger), binding
	s.Reach = max(s.Reach, charger+1)
	return true
}

// claimBinding plugs a driver into their bound charger, if it is still theirs and works.
func (s *Station) claimBinding(v *fleet.Visit) bool {
	if v.Charger == fleet.None {
		return false
	}
	c := &s.Chargers[v.Charger]
	if c.Binding.Held && c.Binding.Holder == v.Holder() {
		c.Binding = Binding{}
		if !c.Health.Down && !s.Closed {
			s.plugIn(int(v.Charger), v)
			return true
		}
	}
	v.Charger = fleet.None
	return false
}

func (s *Station) releaseBindings() {
	for i := range s.inUse() {
		if binding := &s.Chargers[i].Binding; binding.Held && binding.Until <= s.Clock {
			if binding.Lapses && s.Clock >= s.env.WarmUp {
				s.env.Tally.Count(metrics.LapsedBookings)
			}
			*binding = Binding{}
		}
	}
}

// BookSlot enters a visit's slot in its charger's calendar. It fails when the slot is taken.
func (s *Station) BookSlot(now units.Time, v *fleet.Visit) bool {
	s.Settle(now)
	unit, c := s.env.SlotUnit, &s.Chargers[v.Charger]
	booking := slots.Booking{Start: slots.Tick(v.SlotStart / unit), End: slots.Tick(v.SlotEnd / unit), Holder: v.SlotHolder()}
	from := slots.Tick(units.CeilDiv(now, unit))
	c.Calendar.Forget(from - 1)
	if s.outUntilAfter(int(v.Charger), v.SlotStart) || booking.Start < from || !c.Calendar.Free(booking.Start, booking.End) {
		return false
	}
	s.Bookings.Load += v.Target - v.Energy
	return c.Calendar.Book(booking)
}

// FreeSlot gives up the slot of a driver who has not come.
func (s *Station) FreeSlot(now units.Time, v *fleet.Visit) {
	s.Settle(now)
	s.cancelSlot(v)
}

func (s *Station) cancelSlot(v *fleet.Visit) {
	s.Chargers[v.Charger].Calendar.Cancel(v.SlotHolder())
	s.Bookings.Load -= v.Target - v.Energy
}

// revokeLostSlots sends away the waiting drivers whose slots an outage has cut into, so that they ask for another slot.
// While no charger works the station has no slot to offer, so they first wait for the repair.
func (s *Station) revokeLostSlots() {
	broken := s.broken()
	s.dismiss(math.MaxInt, func(v *fleet.Visit) bool {
		if broken {
			return v.SlotEnd <= s.Clock || v.SlotStart <= s.Clock && s.hasNoUsableCharger(v)
		}
		return v.SlotStart < s.Clock || v.SlotStart == s.Clock && s.Chargers[v.Charger].Health.Down
	}, func(v *fleet.Visit) {
		s.cancelSlot(v)
		s.endStop(v, metrics.Unserved)
		s.env.Revoked = append(s.env.Revoked, *v)
	})
}

func (s *Station) admitToSlot(v *fleet.Visit) {
	s.join(&s.Queue, len(s.Queue), v)
	if s.Chargers[v.Charger].Health.Down {
		s.revokeLostSlots()
	}
	s.serveSlots()
}

// serveSlots plugs in the drivers whose slots have begun. A charger's previous driver has left by then, since the end
// of a slot is a deadline.
func (s *Station) serveSlots() {
	s.Queue = slices.DeleteFunc(s.Queue, func(v fleet.Visit) bool {
		c := &s.Chargers[v.Charger]
		begins := v.SlotStart <= s.Clock && c.Phase == Idle && !c.Health.Down
		if begins {
			s.takeUpSlot(&v)
		}
		return begins
	})
}

func (s *Station) takeUpSlot(v *fleet.Visit) {
	c := &s.Chargers[v.Charger]
	if gap := v.SlotStart - c.SlotEnded; c.SlotEnded > 0 && gap > 0 && gap < v.SlotEnd-v.SlotStart && s.env.Measured(v) {
		metrics.Add(s.env.Tally, metrics.WastedGap, gap)
	}
	c.SlotEnded = v.SlotEnd
	s.dropDeadline(v)
	s.plugIn(int(v.Charger), v)
}

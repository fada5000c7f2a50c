package station

import (
	"slices"
	"sort"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/engine"
	"chargesim.dev/chargesim/workers/slots"
)

// Bulletin is a station's published state. It is immutable, and holds until the station's next bulletin.
type Bulletin struct {
	Station int32
	Time    units.Time
	// Free is when each charger will be free of the drivers who are here or bound to it: Cao and Wang's
	// available time for charging. It is Never for a charger that cannot be used.
	Free []units.Time
	// FirstFree is the earliest time in Free.
	FirstFree units.Time
	// Present counts the drivers who are at the station or have a charger bound to them.
	Present      int32
	Reservations []Reservation
	Choosers     int64

	// Draws is filled in where Rules.PublishLoads is set.
	Draws []Draw
	// Battery is the level of the site's battery, which gives nothing while Recovering.
	Battery    units.Energy
	Recovering bool

	// Calendars and Load are filled in where slots are booked.
	Calendars []slots.Calendar
	Load      units.Energy
}

// Draw is the power that one session takes for a time.
type Draw struct {
	From, Until units.Time
	Power       units.Power
}

// Bulletin returns the state to publish. The station must have just been settled.
func (s *Station) Bulletin() *Bulletin {
	b := &Bulletin{
		Station: s.config.ID, Time: s.Clock, Reservations: s.Bookings.Reservations, Choosers: s.Record.Choosers,
		Present: int32(len(s.Queue) + len(s.Awaiting)), Battery: s.Site.Level, Recovering: s.Site.Recovering, Load: s.Bookings.Load,
	}
	b.Free = s.freeTimes()
	if s.fastPath != nil {
		b.Present += int32(s.fastPath.busy)
	} else {
		s.describeChargers(b)
	}
	s.projectQueue(b.Free)
	b.FirstFree = slices.Min(b.Free)
	return b
}

func (s *Station) describeChargers(b *Bulletin) {
	for i := range s.Chargers {
		c := &s.Chargers[i]
		if c.Phase != Idle || c.Binding.Held {
			b.Present++
		}
		if s.env.SlotUnit > 0 {
			b.Calendars = append(b.Calendars, c.Calendar.Clone())
		}
		if !s.env.PublishLoads {
			continue
		}
		if c.Binding.Held {
			b.Draws = append(b.Draws, c.Binding.Expected)
		} else if c.Phase == Connecting || c.Phase == Charging {
			b.Draws = append(b.Draws, Draw{s.Clock, b.Free[i], s.env.Classes[c.Visit.Class].Peak(s.offers(&c.Visit, i))})
		}
	}
}

// Code writes or reads the bulletin.
func (b *Bulletin) Code(c *engine.Coder) {
	engine.Int(c, &b.Station)
	engine.Int(c, &b.Time)
	engine.Slice(c, &b.Free, func(c *engine.Coder, free *units.Time) { engine.Offset(c, free, b.Time) })
	engine.Int(c, &b.FirstFree)
	engine.Int(c, &b.Present)
	engine.Slice(c, &b.Reservations, func(c *engine.Coder, r *Reservation) { r.Code(c) })
	engine.Int(c, &b.Choosers)
	engine.Slice(c, &b.Draws, func(c *engine.Coder, d *Draw) {
		engine.Int(c, &d.From)
		engine.Int(c, &d.Until)
		engine.Int(c, &d.Power)
	})
	engine.Int(c, &b.Battery)
	engine.Bool(c, &b.Recovering)
	engine.Slice(c, &b.Calendars, func(c *engine.Coder, calendar *slots.Calendar) {
		engine.Slice(c, &calendar.Bookings, func(c *engine.Coder, booking *slots.Booking) {
			engine.Int(c, &booking.Start)
			engine.Int(c, &booking.End)
			engine.Int(c, &booking.Holder)
		})
	})
	engine.Int(c, &b.Load)
}

// Board holds each station's recent bulletins, oldest first. Every shard keeps a board. Each information mode reads the
// board as of some past time, so periodic publishing costs no events.
type Board struct {
	History [][]*Bulletin
	// Memory is how much history to keep: no reader looks further back from a station's latest bulletin.
	Memory units.Time
}

// Post adds a station's next bulletin.
func (b *Board) Post(bulletin *Bulletin) {
	history := b.History[bulletin.Station]
	history = append(history, bulletin)
	stale := 0
	for stale+1 < len(history) && history[stale+1].Time <= bulletin.Time-b.Memory {
		history[stale] = nil
		stale++
	}
	if stale == len(history)-1 { // Starting over at the front saves an allocation for each post.
		history, stale = append(history[:0], bulletin), 0
	}
	b.History[bulletin.Station] = history[stale:]
}

// Latest returns a station's newest bulletin.
func (b *Board) Latest(station int32) *Bulletin {
	history := b.History[station]
	return history[len(history)-1]
}

// At returns the bulletin that was true at a time.
func (b *Board) At(station int32, t units.Time) *Bulletin {
	history := b.History[station]
	later := sort.Search(len(history), func(i int) bool { return history[i].Time > t })
	return history[max(later-1, 0)]
}

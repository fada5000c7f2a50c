package station

import (
	"math"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/fleet"
	"chargesim.dev/chargesim/workers/internal/hardware"
)

// charger returns what is known of a charger beyond its power.
func (c *Config) charger(i int) hardware.Charger {
	if len(c.Hardware.Chargers) == 0 {
		return hardware.Charger{}
	}
	return c.Hardware.Chargers[i]
}

// alike says that no driver could tell two chargers apart.
func (c *Config) alike(i, j int) bool {
	return c.Powers[i] == c.Powers[j] && c.Hardware.Devices == nil && (c.Hardware.Chargers == nil || c.charger(i) == c.charger(j))
}

// Offers returns the power that a charger can put into the battery of a vehicle that has it to itself, before the
// vehicle's own limit and curve. It is 0 if the vehicle cannot use the charger.
func (c *Config) Offers(class *fleet.Class, charger int) units.Power {
	rating := c.Powers[charger]
	for _, device := range c.Hardware.Devices {
		if device.From <= charger && charger < device.To {
			rating = min(rating, device.Power)
		}
	}
	return c.charger(charger).Offers(rating, class.Inlet)
}

// Suits says whether a driver with a wish would use a charger.
func (c *Config) Suits(class *fleet.Class, wish hardware.Wish, charger int) bool {
	return c.charger(charger).Suits(c.Powers[charger], class.Inlet, wish)
}

// Serves says whether any charger suits a driver.
func (c *Config) Serves(class *fleet.Class, wish hardware.Wish) bool {
	for i := range c.Powers {
		if c.Suits(class, wish, i) {
			return true
		}
	}
	return false
}

// Hours says whether the station is open at a time of the run, and until when that holds.
func (r *Rules) Hours(c *Config, t units.Time) (open bool, until units.Time) {
	return r.within(c.Hardware.Hours, t)
}

// within says whether a time of the run is within some hours of the week, and until when that holds. Nil hours are all
// hours.
func (r *Rules) within(hours hardware.Week, t units.Time) (open bool, until units.Time) {
	if hours == nil {
		return true, units.Never
	}
	week := r.Calendar.StartingAt(r.SinceMonday)
	open, ends := hours.At(week.Clock(t))
	// A change of the clocks moves the time of opening or closing, and may itself open or close the station.
	for until = week.Reaches(t, ends); until == week.NextChange(t); until = week.Reaches(t, ends) {
		var stillOpen bool
		if stillOpen, ends = hours.At(week.Clock(until)); stillOpen != open {
			break
		}
		t = until
	}
	return open, until
}

func (s *Station) suits(v *fleet.Visit, charger int) bool {
	return s.config.Suits(s.env.Classes[v.Class], v.Wish, charger)
}

func (s *Station) offers(v *fleet.Visit, charger int) units.Power {
	return s.config.Offers(s.env.Classes[v.Class], charger)
}

// applyOpeningHours opens or closes the station. On closing, the station sends its queue away. Drivers who come later
// wait for it to open.
func (s *Station) applyOpeningHours() {
	if s.config.Hardware.Hours == nil {
		return
	}
	open, _ := s.env.Hours(s.config, s.Clock)
	if !open && !s.Closed && s.env.SlotUnit == 0 { // Booked slots already lie within the opening hours.
		s.dismiss(math.MaxInt, func(*fleet.Visit) bool { return true }, s.giveUp)
	}
	s.Closed = !open
}

// HasFree says whether a settled station could plug a driver in at once.
func (s *Station) HasFree(v *fleet.Visit) bool {
	return s.vacancies() > 0 && s.bestVacant(v) != fleet.None
}

// Assures returns the power that a charger can guarantee a vehicle whoever else charges: an even share of its device,
// capped by *left, the site's power that earlier chargers have not claimed. It subtracts this charger's claim from
// *left, so call it for the chargers in order. Where slots are booked, a site serves its chargers in that order. This
// is the slot paper's Constraint 6.
func (c *Config) Assures(rules *Rules, class *fleet.Class, charger int, left *units.Power) units.Power {
	draw, equipment := c.Powers[charger], c.charger(charger)
	for _, device := range c.Hardware.Devices {
		if device.From <= charger && charger < device.To {
			draw = min(draw, device.Power/units.Power(device.To-device.From))
		}
	}
	if *left != Unlimited {
		var most units.Power
		for _, other := range rules.Classes {
			most = max(most, equipment.Draws(other.Peak(c.Offers(other, charger))))
		}
		draw = min(draw, *left)
		*left -= min(most, *left)
	}
	return equipment.Offers(draw, class.Inlet)
}

// movesOn says whether a driver tries another station instead of queueing: they have retries left, and parked cars hold
// all chargers that suit them and are worth waiting for.
func (s *Station) movesOn(v *fleet.Visit) bool {
	if v.Pinned || v.Retries >= s.env.Retries {
		return false
	}
	for i := range s.Chargers {
		if c := &s.Chargers[i]; (c.Phase == Idle || !c.Visit.Parked) && !s.givenUp(i) && s.suits(v, i) {
			return false
		}
	}
	return true
}

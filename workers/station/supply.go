package station

import (
	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/city"
	"chargesim.dev/chargesim/workers/internal/money"
	"chargesim.dev/chargesim/workers/internal/schedule"
)

// Unlimited is the limit of a site that has none.
const Unlimited = units.Power(1 << 50)

// Supply is the power supply of a site.
type Supply struct {
	city.Site
	Transformer units.Power
	// The site may draw DistrictShare of DistrictLimit.
	DistrictLimit city.Profile[units.Power]
	DistrictShare units.Share
	// Pooled says that the site instead draws whatever part of DistrictLimit the district grants it.
	Pooled bool
	// Headroom, if it is set, is the most that the site may draw above its base load less its solar power.
	Headroom city.Profile[units.Power]
	// Schedule is nil for FirstCome. Prices are for a schedule that delays charging.
	Schedule *schedule.Schedule
	Prices   *money.Steps[money.Amount]
	Battery  Battery
	// Controlled says that the site keeps to its limit.
	Controlled bool
	// StorageUnit is the delivered energy that admits one more vehicle, at a station that takes part in
	// mobile storage. Elsewhere it is 0, and every charger can be used at once.
	StorageUnit units.Energy
	// FeederFirst keeps delivered energy for what the grid cannot give.
	FeederFirst bool
}

// Battery is a site's storage. The zero Battery is none.
type Battery struct {
	Empty, Full, Recovered, Initial units.Energy
	Output, Intake                  units.Power
	// Refills says that the battery takes any spare power from the grid.
	Refills bool
}

// Usable returns the energy that the battery can give from a level.
func (b *Battery) Usable(level units.Energy, recovering bool) units.Energy {
	if recovering {
		return 0
	}
	return max(level-b.Empty, 0)
}

// NewSupply returns the supply of a site. spec must have its defaults applied, or be nil.
func NewSupply(spec *v1alpha1.Site, profiles city.Site, controlled bool) *Supply {
	s := &Supply{Site: profiles, Transformer: Unlimited, Controlled: controlled}
	if spec == nil {
		return s
	}
	if s.Schedule = schedule.Schedules[spec.Schedule]; spec.Transformer != "" {
		s.Transformer = spec.Transformer.Value()
	}
	if b := spec.Battery; b != nil {
		level := func(charge v1alpha1.Share) units.Energy { return units.Part(b.Capacity.Value(), charge.Value()) }
		s.Battery = Battery{
			Empty: level(b.MinCharge), Full: level(b.MaxCharge), Recovered: level(b.RecoverTo), Initial: level(b.InitialCharge),
			Output: b.Power.Value(), Intake: b.ChargePower.Value(), Refills: b.RefillFromGrid,
		}
	}
	return s
}

// Conditions are the values of a site's profiles from one time Until another.
type Conditions struct {
	Limit, BaseLoad, Solar units.Power
	// Planned is the battery's planned output; it is negative for an intake.
	Planned units.Power
	Until   units.Time
}

// At returns the conditions at a time.
func (s *Supply) At(t units.Time) Conditions {
	c := Conditions{Limit: s.Transformer, Until: units.Never}
	read := func(profile *city.Profile[units.Power]) units.Power {
		value, until := profile.At(t)
		c.Until = min(c.Until, until)
		return value
	}
	if s.GridLimit.IsSet() {
		c.Limit = min(c.Limit, read(&s.GridLimit))
	}
	if s.Pooled {
		c.Limit = min(c.Limit, read(&s.DistrictLimit))
	} else if s.DistrictLimit.IsSet() {
		c.Limit = min(c.Limit, units.Part(read(&s.DistrictLimit), s.DistrictShare))
	}
	c.BaseLoad, c.Solar = read(&s.BaseLoad), read(&s.Solar)
	if s.Headroom.IsSet() {
		c.Limit = min(c.Limit, read(&s.Headroom)+max(c.BaseLoad-c.Solar, 0))
	}
	c.Planned = read(&s.PlannedDischarge) - read(&s.PlannedCharge)
	return c
}

// HighestLimit returns a power that the site's limit never passes.
func (s *Supply) HighestLimit() units.Power {
	highest := s.Transformer
	for _, profile := range []city.Profile[units.Power]{s.GridLimit, s.DistrictLimit} {
		if profile.IsSet() {
			highest = min(highest, profile.Max())
		}
	}
	if s.Headroom.IsSet() {
		highest = min(highest, s.Headroom.Max()+s.BaseLoad.Max())
	}
	return highest
}

// Firm returns the power that vehicles can have without any storage.
func (s *Supply) Firm(t units.Time) units.Power {
	c := s.At(t)
	return max(0, c.Limit+c.Solar-c.BaseLoad)
}

// Sustains returns the power that the site can keep up from t until it has delivered the energy need, if its battery
// has the energy stored to give.
func (s *Supply) Sustains(t units.Time, stored, need units.Energy) units.Power {
	// A site that has no power now is taken to give this much, so that forecasts stay finite.
	const least = units.Kilowatt
	if !s.Controlled || s.StorageUnit > 0 { // A site with mobile storage admits only the vehicles that it can power.
		return Unlimited
	}
	firm := s.Firm(t)
	power := firm + s.Battery.Output
	if stored < need {
		power = min(power, units.Power(units.MulDiv(int64(firm), int64(need), int64(need-stored))))
	}
	return max(power, least)
}

// Servers returns how many vehicles a feeder charges at once. Chen et al.'s Equation 1 divides the feeder's hourly
// energy by a stop's, which their results contradict, so Servers divides the powers.
func (c *Config) Servers(feeder units.Power) int {
	return int(min(max(feeder/c.MeanPower(), 1), units.Power(len(c.Powers))))
}

// Stores is the energy that a site holds.
type Stores struct {
	// Level is the battery's energy. Recovering says that the battery was emptied and has not reached its recovery
	// level since, so it gives nothing.
	Level      units.Energy
	Recovering bool
	// Reserve is the level that the battery is to reach or keep, for a shortage that lies ahead.
	Reserve units.Energy
	// Granted is the part of a pooled limit that the site holds.
	Granted units.Power
	// Stock is the energy that storage vehicles have brought.
	Stock units.Energy
}

// Flow is the power that flows through a site from one time Until another.
type Flow struct {
	Conditions
	// Served is what vehicles get of the power that they want.
	Wanted, Served units.Power
	Grid           units.Power
	// SolarUsed goes to loads at once, and Spilled nowhere.
	SolarUsed, Spilled units.Power
	// Battery is negative while it charges.
	Battery   units.Power
	FromStock units.Power
}

// dispatch finds the flow that serves the vehicles best. It is Algorithms 1 and 3 of the three-level
// paper in continuous time: solar power first, then delivered energy, the battery's plan and the grid;
// the battery fills the gap that is left, and what it cannot fill is curtailed.
func (s *Supply) dispatch(t units.Time, stores *Stores, wanted units.Power) Flow {
	f := Flow{Conditions: s.At(t), Wanted: wanted, Served: wanted}
	if s.Pooled {
		f.Limit = min(f.Limit, stores.Granted)
	}
	b := &s.Battery
	stores.Recovering = stores.Level <= b.Empty || stores.Recovering && stores.Level < b.Recovered
	// A store's last millijoules flow in one millisecond, so that it lands exactly on its bound.
	output := min(b.Output, units.Power(stores.Level-b.Empty))
	if stores.Recovering {
		output = 0
	}

	lacking := f.BaseLoad + wanted
	draw := func(available units.Power) units.Power {
		drawn := min(lacking, max(available, 0))
		lacking -= drawn
		return drawn
	}
	f.SolarUsed = draw(f.Solar)
	stock := min(wanted, units.Power(stores.Stock))
	if !s.FeederFirst {
		f.FromStock = draw(stock)
	}
	floor := max(b.Empty, stores.Reserve)
	f.Battery = draw(min(f.Planned, output, units.Power(stores.Level-floor)))
	f.Grid = draw(f.Limit)
	f.FromStock += draw(stock - f.FromStock)
	if s.Controlled {
		if lacking > 0 {
			floor = b.Empty
		}
		f.Battery += draw(output - f.Battery)
		f.Served -= draw(wanted)
	}
	f.Grid += lacking

	f.Spilled = f.Solar - f.SolarUsed
	full := b.Full
	if f.Battery == 0 {
		fromGrid := -f.Planned
		switch {
		case stores.Recovering:
			fromGrid, full = b.Intake, b.Recovered
		case b.Refills:
			fromGrid = b.Intake
		case stores.Level < stores.Reserve:
			fromGrid, full = b.Intake, stores.Reserve
		}
		intake := min(b.Intake, units.Power(full-stores.Level))
		fromSolar := min(intake, f.Spilled)
		fromGrid = max(0, min(min(intake, fromGrid)-fromSolar, f.Limit-f.Grid))
		f.Spilled, f.Grid, f.Battery = f.Spilled-fromSolar, f.Grid+fromGrid, -fromSolar-fromGrid
	}

	if f.Battery > 0 {
		f.Until = min(f.Until, t+(stores.Level-floor).At(f.Battery))
	} else if f.Battery < 0 {
		f.Until = min(f.Until, t+(full-stores.Level).At(-f.Battery))
	}
	if f.FromStock > 0 {
		f.Until = min(f.Until, t+stores.Stock.At(f.FromStock))
	}
	return f
}

// apply lets a flow run for a span.
func (stores *Stores) apply(f *Flow, span units.Time) {
	stores.Level -= f.Battery.Over(span)
	stores.Stock -= f.FromStock.Over(span)
}

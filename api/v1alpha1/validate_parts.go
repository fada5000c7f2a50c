package v1alpha1

import (
	"fmt"
	"slices"

	"chargesim.dev/chargesim/api/limits"
	"chargesim.dev/chargesim/api/units"
)

func (f *Fleet) validate(c *checker, path string) {
	c.require((f.Battery == "") == (f.Range == "") && (f.Battery != "" || f.Provider != nil || f.Models != nil), path,
		"needs battery and range, or models; only a provider with endless energy has neither")
	c.require(f.Models == nil || f.MaxPower == "" && f.MaxACPower == "" && f.Plugs == "" && f.Curve == nil, path+".models",
		"takes the place of maxPower, maxACPower, curve and plugs: leave those out")
	c.require(f.Plans == nil || f.Count == 0, path, "count does not go with plans: set plans.share")
	c.require(f.Routine == nil && f.Plans == nil || f.Pause == nil, path+".pause", "does not go with routine or plans, which say when drivers leave")
	c.require(f.Provider == nil || f.Models == nil && f.ChargeParked == nil && !*f.LookAhead, path+".provider",
		"does not go with models, chargeParked or lookAhead")
	if f.ChargeBelow.Value() >= f.ChargeTo.Value() {
		c.fail(path+".chargeBelow", "chargeBelow must be below chargeTo, but %s is not below %s", f.ChargeBelow, f.ChargeTo)
	}
	if f.Through != nil {
		c.require(f.Daily == nil && f.Provider == nil && f.Routine == nil && f.Plans == nil, path, "through does not go with daily, provider, routine or plans")
		c.require(f.Pause == nil && f.ChargeParked == nil, path+".through", "does not go with pause or chargeParked, since its cars do not stay: leave those out")
		c.require(f.Through.ByHour == nil || slices.Max(f.Through.ByHour) > 0, path+".through.byHour", "needs a weight above zero")
	}
	c.require(f.Daily == nil || f.Pause == nil, path+".pause", "does not go with daily: set daily.workFor")
	if f.Provider != nil {
		c.require(f.Provider.Loss.Value() <= 90*units.Percent, path+".provider.loss", "must be at most 90%")
		c.require(f.Provider.Reserve.Value() < f.ChargeTo.Value(), path+".provider.reserve",
			"must be below chargeTo, or there is nothing to give")
	}
}

func (v *Vehicle) validate(c *checker, path string) {
	atLeast(c, path+".battery", v.Battery, "1Wh")
	atLeast(c, path+".range", v.Range, "10m")
	atLeast(c, path+".maxPower", v.MaxPower, "100W")
	atLeast(c, path+".maxACPower", v.MaxACPower, "100W")
	c.require(v.Curve == nil || v.Battery != "", path+".curve", "needs battery")
	for i, point := range v.Curve {
		at := fmt.Sprintf("%s.curve[%d]", path, i)
		atLeast(c, at+".power", point.Power, "1%")
		c.require(i == 0 || point.Charge.Value() > v.Curve[i-1].Charge.Value(), at+".charge", "must rise from point to point")
	}
}

func (h *Habits) validate(c *checker, path string) { atLeast(c, path+".parkFor", h.ParkFor, "1s") }

func (d *Daily) validate(c *checker, path string) {
	positive := len(d.Flows) == 0
	for _, flow := range d.Flows {
		positive = positive || flow.Weight > 0
	}
	c.require(positive, path+".flows", "needs a weight above zero")
}

func (a *Arrivals) validate(c *checker, path string) {
	if a.Energy != nil {
		atLeast(c, path+".energy.mean", a.Energy.Mean, "1Wh")
		c.require(a.InitialCharge == nil && a.ChargeTo == "", path, "initialCharge and chargeTo go with classes, not with energy")
		return
	}
	c.require(a.InitialCharge.Mean.Value() < a.ChargeTo.Value(), path+".initialCharge.mean", "must be below chargeTo")
	for i, class := range a.Classes {
		c.require(class.Battery != "", fmt.Sprintf("%s.classes[%d]", path, i), "needs battery")
	}
}

func (g *StationGroup) validate(c *checker, path string) {
	c.require(g.Chargers != nil || g.From != nil || g.FromMap != nil || g.FromLog != nil, path, "needs chargers, such as [{count: 2, power: 50kW}]")
	c.require(g.FromMap == nil || *g.FromMap, path+".fromMap", "must be true, or left out")
	c.require(g.Kind != Lot || g.Site == nil, path, "a Lot takes its energy from vehicles, so it has no site")
	c.require(g.Columns == nil || g.From != nil, path+".columns", "needs from: the CSV file that has these columns")
	atLeast(c, path+".defaultPower", g.DefaultPower, "100W")
	atLeast(c, path+".defaultFastPower", g.DefaultFastPower, "100W")
	atLeast(c, path+".sharedPower", g.SharedPower, "100W")
	if g.TimeLimit != nil {
		atLeast(c, path+".timeLimit.stay", g.TimeLimit.Stay, "1m")
	}
	var chargers int32
	for i, like := range g.Chargers {
		atLeast(c, fmt.Sprintf("%s.chargers[%d].power", path, i), like.Power, "100W")
		atLeast(c, fmt.Sprintf("%s.chargers[%d].efficiency", path, i), like.Efficiency, "50%")
		c.require(g.Kind != Lot || like.Efficiency == "", fmt.Sprintf("%s.chargers[%d].efficiency", path, i), "does not go with a Lot: set provider.loss")
		chargers += like.Count
	}
	if chargers > limits.ChargersPerStation {
		c.fail(path+".chargers", "%d chargers are over the limit of %d for one station", chargers, limits.ChargersPerStation)
	}
}

func (o *Outages) validate(c *checker, path string) {
	c.require((o.MeanTimeBetweenFailures == "") == (o.MeanTimeToRepair == ""), path,
		"meanTimeBetweenFailures and meanTimeToRepair go together")
	atLeast(c, path+".meanTimeBetweenFailures", o.MeanTimeBetweenFailures, "1s")
	atLeast(c, path+".meanTimeToRepair", o.MeanTimeToRepair, "1s")
}

func (b *Battery) validate(c *checker, path string) {
	atLeast(c, path+".capacity", b.Capacity, "1kWh")
	atLeast(c, path+".power", b.Power, "100W")
	atLeast(c, path+".chargePower", b.ChargePower, "100W")
	low, high := b.MinCharge.Value(), b.MaxCharge.Value()
	if low+2*units.Percent > high {
		c.fail(path, "maxCharge must be at least 2 points above minCharge, but they are %s and %s", b.MaxCharge, b.MinCharge)
		return
	}
	// A level too near empty would switch the battery between giving and recovering without end.
	c.require(b.RecoverTo.Value() >= low+units.Percent && b.RecoverTo.Value() <= high, path+".recoverTo",
		"must be at least 1 point above minCharge, and at most maxCharge")
	c.require(b.InitialCharge.Value() >= low && b.InitialCharge.Value() <= high, path+".initialCharge",
		"must be from minCharge to maxCharge")
}

func (s *Selection) validate(c *checker, path string) {
	atLeast(c, path+".askAgainAfter", s.AskAgainAfter, "1s")
	atLeast(c, path+".forecastHorizon", s.ForecastHorizon, "1s")
	atLeast(c, path+".maxTravel", s.MaxTravel, "1s")
	atLeast(c, path+".maxDistance", s.MaxDistance, "1m")
	d := s.Drivers
	c.require(d.Reject.Value()+d.AskAgain.Value()+d.Cancel.Value()+d.NoShow.Value() <= units.Whole, path+".drivers",
		"reject, askAgain, cancel and noShow must add up to at most 100%")
}

func (s *TimeSlotSettings) validate(c *checker, path string) {
	atLeast(c, path+".unit", s.Unit, "1s")
	atLeast(c, path+".batchWindow", s.BatchWindow, "1s")
	if s.Unit != "" && s.Threshold != "" {
		c.require(s.Threshold.Value() >= s.Unit.Value() && s.Threshold.Value() <= 7*units.Day, path+".threshold",
			"must be from one unit to 7d")
		if s.Threshold.Value()/max(s.Unit.Value(), 1) > limits.SlotThreshold {
			c.fail(path+".unit", "divides the threshold into more than %d steps: make it longer", limits.SlotThreshold)
		}
	}
}

func (v *V2V) validate(c *checker, path string) { atLeast(c, path+".batchWindow", v.BatchWindow, "1s") }

func (i *Information) validate(c *checker, path string) {
	atLeast(c, path+".publishEvery", i.PublishEvery, "1s")
	if i.Relays == nil {
		c.require(!i.Mode.Relayed(), path+".mode", "this mode needs relays: buses or roadside units")
		c.require(i.Reservations == Cellular, path+".reservations", "reservations by relay need relays: buses or roadside units")
		return
	}
	atLeast(c, path+".relays.range", i.Relays.Range, "1m")
	buses := i.Relays.Buses
	c.date(path+".relays.buses.day", buses.Day)
	c.require(buses.From == nil || i.Relays.RoadsideUnitsPerRoute == 0, path+".relays.roadsideUnitsPerRoute",
		"needs routes or lines, not a timetable")
	if relays := (int(buses.Routes) + len(buses.Lines)) * int(*buses.PerRoute+i.Relays.RoadsideUnitsPerRoute); relays > limits.Buses {
		c.fail(path+".relays", "%d buses and roadside units are over the limit of %d", relays, limits.Buses)
	}
}

func (s *MobileStorage) validate(c *checker, path string) {
	atLeast(c, path+".unit", s.Unit, "1kWh")
	atLeast(c, path+".vehicleCapacity", s.VehicleCapacity, "1kWh")
	atLeast(c, path+".vehiclePower", s.VehiclePower, "1kW")
}

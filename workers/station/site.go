package station

import (
	"cmp"
	"slices"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/metrics"
)

// Site is the state of a station's power supply.
type Site struct {
	Stores
	Flow Flow
	// Loading are the storage vehicles that are taking on energy, first come first.
	Loading []Load
	// Seeks is what a site that shares a district's limit would draw from the grid if the other sites drew nothing.
	Seeks units.Power
	// Entered and Left are the energy that has crossed the site's boundary, other than to drivers.
	Entered, Left units.Energy
	// Switches counts the times that the flows changed with no step of a profile and no driver to cause it.
	Switches int64
}

// Load is a storage vehicle's cargo.
type Load struct {
	// Receiver is the station that the cargo goes to.
	Receiver int32
	Energy   units.Energy
	// Lacking is the energy still to be loaded. Wants is the most power for loading, and Gets is what is left for it
	// once the drivers are served.
	Lacking     units.Energy
	Wants, Gets units.Power
}

// StartLoading takes in a storage vehicle to load.
func (s *Station) StartLoading(now units.Time, load Load) {
	s.catchUp(now)
	load.Lacking = load.Energy
	s.Site.Loading = append(s.Site.Loading, load)
	s.plan()
}

// Unload takes a storage vehicle's energy into the stock.
func (s *Station) Unload(now units.Time, energy units.Energy) {
	s.advance(now)
	s.Site.Stock += energy
	s.Site.Entered += energy
	s.Settle(now)
}

// Grant sets the part of the district's pooled limit that the site may draw.
func (s *Station) Grant(now units.Time, power units.Power) {
	s.advance(now)
	s.Site.Granted = power
	s.Settle(now)
}

// crawls counts a switch if one is due, and says whether the site has made far more of them than its inputs explain.
func (s *Station) crawls() bool {
	const (
		anyway    = 100_000
		perPlugIn = 2 * reserveSteps
	)
	if s.Site.Flow.Until == s.Clock && s.Clock > 0 && s.config.Supply.At(s.Clock-1).Until != s.Clock {
		s.Site.Switches++
	}
	return s.Site.Switches > anyway+perPlugIn*s.Plugs+int64(s.Clock/units.Second)
}

// halt cuts off the site's power, so that it makes no more events before the run is stopped.
func (s *Station) halt() {
	s.env.Halted = cmp.Or(s.env.Halted, s.config)
	s.Site.Flow = Flow{Conditions: Conditions{Until: units.Never}}
	for i := range s.inUse() {
		s.Chargers[i].Draws = 0
	}
	for i := range s.Site.Loading {
		s.Site.Loading[i].Gets = 0
	}
}

func (s *Station) finishLoads() {
	s.Site.Loading = slices.DeleteFunc(s.Site.Loading, func(load Load) bool {
		if load.Lacking == 0 {
			s.env.Loaded = append(s.env.Loaded, load)
		}
		return load.Lacking == 0
	})
}

func (s *Station) nextLoadDone() units.Time {
	next := units.Never
	for _, load := range s.Site.Loading {
		if load.Gets > 0 {
			next = min(next, s.Clock+load.Lacking.At(load.Gets))
		}
	}
	return next
}

func (s *Station) integrateSite(until units.Time, measured bool) {
	site, f, span := &s.Site, &s.Site.Flow, until-s.Clock
	before := site.Level
	site.apply(f, span)
	site.Entered += (f.Grid + f.Solar).Over(span)
	site.Left += (f.BaseLoad + f.Spilled).Over(span)
	for i := range site.Loading {
		load := &site.Loading[i]
		load.Lacking -= load.Gets.Over(span)
		site.Left += load.Gets.Over(span)
	}
	var curtailed units.Power
	for i := range s.inUse() {
		curtailed += s.Chargers[i].Wants - s.Chargers[i].Gets
	}
	level := int64((before + site.Level) / 2 / units.WattHour)
	series := &s.env.Tally.Series
	limit := f.Limit
	if supply := s.config.Supply; supply.Pooled { // The sites' fixed shares add up to the district's limit, and their grants need not.
		pool, _ := supply.DistrictLimit.At(s.Clock)
		limit = min(supply.At(s.Clock).Limit, units.Part(pool, supply.DistrictShare))
	}
	series[metrics.GridLimit].Add(s.Clock, until, int64(limit))
	series[metrics.SolarPower].Add(s.Clock, until, int64(f.Solar))
	series[metrics.CurtailedPower].Add(s.Clock, until, int64(curtailed))
	series[metrics.BatteryLevel].Add(s.Clock, until, level)
	if !measured {
		return
	}
	r := &s.Record
	r.Solar += f.Solar.Over(span)
	r.SolarUsed += f.SolarUsed.Over(span)
	r.Curtailed += curtailed.Over(span)
	if f.Grid > f.Limit {
		r.OverLimit += (f.Grid - f.Limit).Over(span)
		r.OverLimitTime += span
	}
	hour := &r.Hours[s.env.HourOfDay(s.Clock)]
	hour.BatteryLevel.Add(level * int64(span))
	hour.Time += span
}

// Imbalance returns the energy that has entered the site and is not accounted for. It is always 0.
func (s *Station) Imbalance() units.Energy {
	if s.config.Supply == nil {
		return 0
	}
	stored := s.Site.Level - s.config.Supply.Battery.Initial + s.Site.Stock
	return s.Site.Entered - s.Site.Left - s.Record.Whole.Delivered - stored
}

package world

import (
	"math"

	"chargesim.dev/chargesim/api/invalid"
	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/fleet"
	"chargesim.dev/chargesim/workers/station"
)

func (w *World) addStations() {
	outages := make([]*station.Outages, len(w.Spec.Stations))
	for i := range outages {
		outages[i] = station.NewOutages(w.Spec.Stations[i].Outages)
	}
	w.Stations = make([]station.Config, len(w.City.Stations))
	key := w.Key.Named("stations")
	for i, s := range w.City.Stations {
		id, group, config := int32(i), &w.Spec.Stations[s.Group], &w.Stations[i]
		*config = station.Config{
			ID: id, Node: s.Node, Lot: group.Kind == v1alpha1.Lot, Powers: s.Chargers,
			QueueLimit: fleet.None, Outages: outages[s.Group], Key: key.Named(s.Name), Hardware: s.Hardware,
		}
		w.KeepsHours = w.KeepsHours || s.Hardware.Hours != nil
		if group.QueueLimit != nil {
			config.QueueLimit = int(*group.QueueLimit)
		}
		if !config.Lot && (group.Site != nil || w.City.DistrictLimits[w.DistrictOf(id)].IsSet()) {
			config.Supply = station.NewSupply(group.Site, w.City.Sites[s.Group], *w.Spec.EnergyControl)
			if rates := w.City.Rates; rates != nil && rates.Groups[s.Group].Tariff != nil {
				config.Supply.Prices = &rates.Groups[s.Group].Tariff.Energy
			}
		}
	}
	w.PlugIns = w.IndexStations(func(c *station.Config) bool { return !c.Lot })
	if w.Everywhere = w.PlugIns; len(w.PlugIns.IDs) < len(w.Stations) {
		w.Everywhere = w.IndexStations(func(*station.Config) bool { return true })
	}
	w.shareOutDistrictLimits()
}

// shareOutDistrictLimits gives each plug-in station a share of its district's power limit. The share is in proportion
// to the station's transformer, or without a transformer, to its chargers' power.
func (w *World) shareOutDistrictLimits() {
	size := func(config *station.Config) int64 {
		if config.Supply.Transformer != station.Unlimited {
			return int64(config.Supply.Transformer)
		}
		return int64(config.TotalPower())
	}
	for district, limit := range w.City.DistrictLimits {
		if !limit.IsSet() {
			continue
		}
		var total int64
		pooled := w.pools(district)
		for _, id := range w.ByDistrict[district] {
			if config := &w.Stations[id]; !config.Lot {
				total += size(config)
			}
		}
		for _, id := range w.ByDistrict[district] {
			if config := &w.Stations[id]; !config.Lot {
				config.Supply.DistrictLimit, config.Supply.Pooled = limit, pooled
				config.Supply.DistrictShare = units.Share(units.MulDiv(size(config), int64(units.Whole), max(total, 1)))
			}
		}
	}
}

// pools says whether a district's stations pool their limit, and records the answer in Pooled. Of the manifest's limits
// that apply to the district, the last decides.
func (w *World) pools(district int) (pooled bool) {
	for _, limit := range w.Spec.Districts.Limits {
		if limit.District == "" || limit.District == w.City.Districts.Names[district] {
			pooled = limit.Pooled
		}
	}
	if pooled {
		if w.Pooled == nil {
			w.Pooled = make([]bool, len(w.ByDistrict))
		}
		w.Pooled[district] = true
	}
	return pooled
}

// LargestEnergy bounds an energy that a run may count. A few energies of this size can still be added in 64 bits.
const LargestEnergy = math.MaxInt64 / 4

// checkEnergyRange refuses a run in which a station's energy, or the city's in one step of a series,
// could outgrow 64 bits.
func (w *World) checkEnergyRange() error {
	var all int64
	logged := w.loggedPower()
	for i := range w.Stations {
		config := &w.Stations[i]
		power := config.TotalPower()
		all += int64(power)
		if logged != nil {
			power = min(power, logged[i])
		}
		if s := config.Supply; s != nil {
			site := s.BaseLoad.Max() + s.Solar.Max() + s.Battery.Intake
			power, all = power+site, all+int64(site)
		}
		if units.MulDiv(int64(power), int64(w.End), 1) > LargestEnergy {
			return invalid.Field("spec.duration", "is too long for the %.0f kW of station %q: shorten it", power.Kilowatts(), w.City.Stations[i].Name)
		}
	}
	if tally := w.NewTally(); units.MulDiv(all, int64(max(tally.Series[0].Step, tally.Peak.Step)), 1) > LargestEnergy {
		return invalid.Field("spec.output.interval", "is too long for the %.0f kW of all stations: shorten it, or the duration", units.Power(all).Kilowatts())
	}
	return nil
}

// loggedPower returns an upper bound on each station's mean power if session logs are the only demand, and otherwise
// nil. The bound is far below the chargers' total power, so a log of several years passes checkEnergyRange even with
// many chargers.
func (w *World) loggedPower() []units.Power {
	if len(w.Fleets)+len(w.Arrivals) > 0 {
		return nil
	}
	stays, powers := make([]units.Time, len(w.Stations)), make([]units.Power, len(w.Stations))
	for _, log := range w.Logs {
		for _, s := range log.Sessions {
			stays[s.Station] += min(s.Stay, w.End)
		}
	}
	for i, stay := range stays {
		powers[i] = units.Power(units.MulDiv(int64(w.Stations[i].Fastest()), int64(stay), int64(w.End)))
	}
	return powers
}

// OpeningBulletins returns each station's bulletin at time 0.
func (w *World) OpeningBulletins() []*station.Bulletin {
	env := &station.Env{Rules: &w.Rules, Tally: w.NewTally()}
	bulletins := make([]*station.Bulletin, len(w.Stations))
	for id := range w.Stations {
		s := station.New(&w.Stations[id])
		s.Attach(&w.Stations[id], env)
		s.Settle(0)
		bulletins[id] = s.Bulletin()
	}
	return bulletins
}

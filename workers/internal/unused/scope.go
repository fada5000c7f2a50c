package unused

import (
	"slices"
	"strings"
	"unicode"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/internal/hardware"
	"chargesim.dev/chargesim/workers/selection"
)

// scope is what a rule can see: the model with its defaults, and the parts of it that enclose the field. A rule sees no
// input file, so it must assume that a file has whatever would give the field an effect.
type scope struct {
	*v1alpha1.Model
	// isTrial says that the model is a point of a Sweep, of which only the metrics are kept.
	isTrial bool

	fleet    *v1alpha1.Fleet
	private  *v1alpha1.HomeCharging
	arrivals *v1alpha1.Arrivals
	group    *v1alpha1.StationGroup
	chargers *v1alpha1.Chargers
	outage   *v1alpha1.Outage
	file     *v1alpha1.ProfileFile
}

// enter returns the scope within a part of the model, which is given as a pointer.
func (s scope) enter(part any) scope {
	switch part := part.(type) {
	case *v1alpha1.Fleet:
		s.fleet = part
	case *v1alpha1.HomeCharging:
		s.private = part
	case *v1alpha1.Arrivals:
		s.arrivals = part
	case *v1alpha1.StationGroup:
		s.group = part
	case *v1alpha1.Chargers:
		s.chargers = part
	case *v1alpha1.Outage:
		s.outage = part
	case *v1alpha1.PowerProfile:
		s.file = &part.ProfileFile
	case *v1alpha1.RoadSpeeds:
		s.file = &part.ProfileFile
	case *v1alpha1.Shape:
		s.file = &part.ProfileFile
	}
	return s
}

func (s scope) nothingIsRandom() bool {
	return len(s.Fleets)+len(s.Arrivals) == 0 && s.MobileStorage == nil &&
		!slices.ContainsFunc(s.Sessions, func(log v1alpha1.Sessions) bool { return log.Mode != v1alpha1.Replay }) &&
		!slices.ContainsFunc(s.Stations, func(g v1alpha1.StationGroup) bool { return g.Outages != nil && g.Outages.MeanTimeBetweenFailures != "" })
}

// readsTimes says whether an input file may have dates, times or opening hours.
func (s scope) readsTimes() bool {
	return slices.ContainsFunc(s.Sources(), func(input v1alpha1.FieldSource) bool {
		return !slices.Contains([]string{"map.from", "districts.from", "feeder.from"}, input.Field) && !strings.HasSuffix(input.Field, ".models.from")
	})
}

// daysAreAlike says that the run would be the same on any day. The table of arrival hours tells weekdays from weekends,
// and monthly charges follow the calendar.
func (s scope) daysAreAlike() bool {
	monthly := func(t *v1alpha1.Tariff) bool { return t != nil && (t.DemandCharge != "" || t.MonthlyFee != "") }
	return s.TimeZone == "" && !monthly(s.Tariff) && !s.readsTimes() &&
		!slices.ContainsFunc(s.Fleets, func(f v1alpha1.Fleet) bool { return f.Daily != nil || f.Routine != nil || f.ChargeParked != nil }) &&
		!slices.ContainsFunc(s.Stations, func(g v1alpha1.StationGroup) bool {
			return monthly(g.Tariff) || g.FromMap != nil || strings.ContainsFunc(g.OpeningHours, unicode.IsLetter) ||
				g.TimeLimit != nil && strings.ContainsFunc(g.TimeLimit.During, unicode.IsLetter)
		})
}

// anyoneChooses says whether any driver drives to a station of their choice.
func (s scope) anyoneChooses() bool {
	return len(s.Fleets) > 0 || slices.ContainsFunc(s.Arrivals, func(a v1alpha1.Arrivals) bool { return a.Station == "" })
}

func (s scope) drivingUsesEnergy() bool {
	return slices.ContainsFunc(s.Fleets, func(f v1alpha1.Fleet) bool { return f.Range != "" || f.Models != nil }) ||
		slices.ContainsFunc(s.Arrivals, func(a v1alpha1.Arrivals) bool {
			return a.Station == "" && slices.ContainsFunc(a.Classes, func(c v1alpha1.VehicleClass) bool { return c.Range != "" })
		})
}

// allDrawTheirSpeed says that no vehicle goes at the speed of the roads.
func (s scope) allDrawTheirSpeed() bool {
	relays := s.Information.Relays
	return s.Map.Speeds == nil && s.MobileStorage == nil && (relays == nil || relays.Buses.Speed != nil) &&
		!slices.ContainsFunc(s.Fleets, func(f v1alpha1.Fleet) bool { return f.Speed == nil }) &&
		!slices.ContainsFunc(s.Arrivals, func(a v1alpha1.Arrivals) bool { return a.Station == "" && a.Speed == nil })
}

// oneSpeed says that all roads have the same speed, so that the shortest drive is also the quickest.
func (s scope) oneSpeed() bool { return s.Map.Grid != nil && s.Map.Speeds == nil }

func (s scope) anyHabit(has func(v1alpha1.Habits) bool) bool {
	return slices.ContainsFunc(s.Fleets, func(f v1alpha1.Fleet) bool { return has(f.Habits) }) ||
		slices.ContainsFunc(s.Arrivals, func(a v1alpha1.Arrivals) bool { return has(a.Habits) })
}

func (s scope) anyoneChargesParked() bool {
	return slices.ContainsFunc(s.Fleets, func(f v1alpha1.Fleet) bool { return f.ChargeParked != nil })
}

// anyoneStays says whether any driver holds a charger until a fixed time, however soon the battery is full.
func (s scope) anyoneStays() bool { return len(s.Sessions) > 0 || s.anyoneChargesParked() }

// leavesMap says whether a fleet, which may be nil, drives and charges beyond the map.
func leavesMap(f *v1alpha1.Fleet) bool {
	return f != nil && f.Routine != nil && f.Routine.DistancePerYear != ""
}

// chargesPrivately says whether a fleet, which may be nil, has chargers at home or at work.
func chargesPrivately(f *v1alpha1.Fleet) bool {
	var none v1alpha1.PrivateCharging
	return f != nil && (f.Daily != nil && f.Daily.HomeCharging != nil || f.Routine != nil && f.Routine.PrivateCharging != none ||
		f.Plans != nil && f.Plans.PrivateCharging != none)
}

func (s scope) mayHaveVehicle(is func(v1alpha1.Vehicle) bool) bool {
	return slices.ContainsFunc(s.Fleets, func(f v1alpha1.Fleet) bool { return f.Models != nil || is(f.Vehicle) }) ||
		slices.ContainsFunc(s.Arrivals, func(a v1alpha1.Arrivals) bool {
			return slices.ContainsFunc(a.Classes, func(c v1alpha1.VehicleClass) bool { return is(c.Vehicle) })
		})
}

func (s scope) currentMatters() bool {
	return s.anyoneChargesParked() || s.mayHaveVehicle(func(v v1alpha1.Vehicle) bool { return v.MaxACPower != "" })
}

func (s scope) mayHaveCharger(is func(v1alpha1.Chargers) bool) bool {
	return slices.ContainsFunc(s.Stations, func(g v1alpha1.StationGroup) bool { return g.Chargers == nil || slices.ContainsFunc(g.Chargers, is) }) ||
		slices.ContainsFunc(s.Enlargements, func(e v1alpha1.Enlargement) bool { return slices.ContainsFunc(e.Chargers, is) })
}

func isAC(c v1alpha1.Chargers) bool     { return hardware.ChargerOf(c).Current == hardware.AC }
func isDC(c v1alpha1.Chargers) bool     { return hardware.ChargerOf(c).Current == hardware.DC }
func hasPlugs(c v1alpha1.Chargers) bool { return c.Plugs != "" }

func hasStations(g v1alpha1.StationGroup) bool     { return g.Count == nil || *g.Count > 0 }
func isPlugIn(g v1alpha1.StationGroup) bool        { return g.Kind == v1alpha1.PlugIn && hasStations(g) }
func paysModelTariff(g v1alpha1.StationGroup) bool { return isPlugIn(g) && g.Tariff == nil }

func fails(g v1alpha1.StationGroup) bool {
	return g.Outages != nil && (g.Outages.MeanTimeBetweenFailures != "" || len(g.Outages.Schedule) > 0)
}

func (s scope) hasLots() bool {
	return slices.ContainsFunc(s.Stations, func(g v1alpha1.StationGroup) bool { return g.Kind == v1alpha1.Lot && hasStations(g) })
}

// equipment returns the number and the total power of the chargers at each station of the group, or zeros if a file
// has a say in them.
func (s scope) equipment() (count int32, power units.Power) {
	if s.group.Count == nil && s.group.At == nil {
		return 0, 0
	}
	for _, like := range s.group.Chargers {
		count, power = count+like.Count, power+units.Power(like.Count)*like.Power.Value()
	}
	return count, power
}

// limited says whether a group's stations may have a limit on their power.
func (s scope) limited(g v1alpha1.StationGroup) bool {
	return g.Site != nil && (g.Site.Transformer != "" || g.Site.GridLimit != nil) || len(s.Districts.Limits) > 0 ||
		s.Feeder != nil && s.Feeder.LimitToHeadroom
}

func (s scope) waitsForPrices() bool { return s.group.Site.Schedule == v1alpha1.Cheapest }

func isFlat(t *v1alpha1.Tariff) bool { return t != nil && t.Energy != nil && t.Energy.Constant != "" }

// mayTurnAway says whether a driver can come to give up on one station, and try another.
func (s scope) mayTurnAway() bool {
	return s.anyoneStays() || s.policyIs(v1alpha1.ThreeLevel) ||
		slices.ContainsFunc(s.Stations, func(g v1alpha1.StationGroup) bool {
			return g.QueueLimit != nil || fails(g) || g.OpeningHours != "" || g.From != nil || g.FromMap != nil
		})
}

func (s scope) policyIs(policies ...v1alpha1.Policy) bool {
	return slices.Contains(policies, s.Selection.Policy)
}

func (s scope) takesNearest() bool {
	return s.policyIs(v1alpha1.Nearest) || s.policyIs(v1alpha1.ShortestTravel) && s.oneSpeed()
}

// informed says whether any driver chooses by the state of the stations.
func (s scope) informed() bool {
	return s.anyoneChooses() && selection.Policies[s.Selection.Policy].Informed
}

func (s scope) reserves() bool {
	return s.anyoneChooses() && selection.Policies[s.Selection.Policy].Promise == selection.Reservation
}

// readsPublications says whether anything follows the time between publications. Broadcasts are counted even if nobody
// heeds them.
func (s scope) readsPublications() bool {
	mode := s.Information.Mode
	return mode == v1alpha1.Broadcast && len(s.Fleets) > 0 || (mode == v1alpha1.Broadcast || mode == v1alpha1.RelayCached) && s.informed() ||
		s.reserves() && (s.Information.Reservations == v1alpha1.RelayAggregated || s.policyIs(v1alpha1.Forecast) && s.Selection.ForecastHorizon == "")
}

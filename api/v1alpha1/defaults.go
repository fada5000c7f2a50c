package v1alpha1

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"chargesim.dev/chargesim/api/limits"
	"chargesim.dev/chargesim/api/units"
)

// WithDefaults returns a copy of t with every default filled in.
func (t *Template) WithDefaults() *Template {
	return &Template{Model: *t.Model.WithDefaults(), Execution: t.Execution.WithDefaults()}
}

// WithDefaults returns a copy of e with every default filled in, except for resources.
func (e *Execution) WithDefaults() Execution {
	filled := *e.DeepCopy()
	fill(&filled.Shards, 1)
	fill(&filled.Retries, new(int32(3)))
	fill(&filled.CheckpointEvery, "1m")
	fill(&filled.StartDeadline, "10m")
	return filled
}

// WithDefaults returns a copy of m with every default filled in. Fields whose default is "none" or
// "no limit" stay empty.
func (m *Model) WithDefaults() *Model {
	m = m.DeepCopy()
	fill(&m.StartTime, "00:00")
	if len(m.Sessions) > 0 && len(m.Fleets)+len(m.Arrivals) == 0 && m.MobileStorage == nil {
		fill(&m.ControlInterval, "15m") // Nobody asks a controller, and long windows let threads share the work.
	}
	fill(&m.ControlInterval, "5s")
	fill(&m.EnergyControl, new(true))
	if m.Feeder != nil && m.Duration.Value() <= limits.SeriesPoints*15*units.Minute { // A longer step would hide overloads.
		fill(&m.Output.Interval, "15m")
	}
	fill(&m.Output.Interval, defaultInterval(m.Duration.Value()))
	if m.Districts.Areas == nil && m.Districts.From == nil {
		fill(&m.Districts.Count, 1)
	}
	if m.Temperature != "" && m.RangeByTemperature == nil {
		m.RangeByTemperature = []RangePoint{{"20F", "59%"}, {"75F", "100%"}, {"95F", "83%"}}
	}
	if m.StartDate == "" && m.Sessions == nil {
		fill(&m.StartDay, "Monday")
	}
	m.fillSessions()
	m.fillObserved()
	fill(&m.Output.Loads, new(slices.ContainsFunc(m.Fleets, func(f Fleet) bool {
		return f.Routine != nil || f.Plans != nil || f.ChargeParked != nil || f.Daily != nil && f.Daily.HomeCharging != nil
	})))
	if f := m.Feeder; f != nil {
		fill(&f.Coordinates, "LonLat")
		fill(&f.Within, "2km")
		fill(&f.Load, "100%")
		fill(&f.MaxLoading, "100%")
	}
	m.Map.fillDefaults()
	for i := range m.Fleets {
		m.Fleets[i].fillDefaults()
	}
	for i := range m.Arrivals {
		m.Arrivals[i].fillDefaults()
	}
	for i := range m.Stations {
		group := &m.Stations[i]
		fill(&group.Kind, PlugIn)
		if group.Site != nil {
			fill(&group.Site.Schedule, FirstCome)
		}
		if group.Cost != nil {
			fill(&group.Cost.Years, 10)
		}
		if group.Outages != nil {
			fill(&group.Outages.WaitForRepair, "15m")
		}
		if group.Site != nil && group.Site.Battery != nil {
			group.Site.Battery.fillDefaults()
		}
	}
	m.Selection.fillDefaults()
	m.Information.fillDefaults()
	fill(&m.V2V.Matching, Greedy)
	fill(&m.V2V.BatchWindow, "1m")
	if m.MobileStorage != nil {
		m.MobileStorage.fillDefaults()
	}
	return m
}

func fill[T comparable](field *T, value T) { *field = cmp.Or(*field, value) }

func defaultInterval(duration units.Time) Duration {
	const quarter, steps = 15 * units.Minute, 1000
	return Duration(fmt.Sprintf("%dm", 15*max(1, units.CeilDiv(duration, quarter*steps))))
}

func (m *Map) fillDefaults() {
	const speed = "50km/h"
	if m.Grid != nil {
		fill(&m.Grid.Speed, speed)
	}
	if m.Network != nil {
		for i := range m.Network.Links {
			fill(&m.Network.Links[i].Speed, speed)
		}
	}
}

func (f *Fleet) fillDefaults() {
	fill(&f.ChargeBelow, "20%")
	fill(&f.ChargeTo, "100%")
	if f.Routine != nil && f.Routine.PlugIn == ByNeed {
		// The rule keeps batteries in about this range, so a short warm-up is enough.
		fill(&f.InitialCharge, &ShareRange{Min: Share(fmt.Sprintf("%d%%", units.Part(f.ChargeTo.Value(), 55*units.Percent)/units.Percent)), Max: f.ChargeTo})
		if f.ChargeParked != nil {
			fill(&f.ChargeParked.IdleFeeTolerated, "2")
		}
	}
	if f.Through != nil {
		fill(&f.InitialCharge, &ShareRange{Min: "40%", Max: "100%"})
	}
	fill(&f.InitialCharge, &ShareRange{Min: "100%", Max: "100%"})
	if f.Provider != nil {
		fill(&f.Provider.Reserve, f.ChargeBelow)
	}
	fill(&f.LookAhead, new(f.Routine != nil || f.Plans != nil || f.Through != nil))
	if f.Routine != nil {
		f.Routine.fillDefaults()
	}
	if f.Plans != nil {
		fill(&f.Plans.Share, "100%")
		f.Plans.fillDefaults()
	}
	if f.ChargeParked != nil {
		f.ChargeParked.fillDefaults()
	}
	if f.Daily != nil {
		morning := make([]int32, 24)
		morning[7], morning[8] = 1, 1
		fill(&f.Daily.LeaveHome, &Shape{ByHour: morning})
		fill(&f.Daily.WorkFor, &DurationRange{Min: "8h", Max: "9h"})
		if f.Daily.HomeCharging != nil {
			fill(&f.Daily.HomeCharging.Power, "7.4kW")
		}
	}
}

func (a *Arrivals) fillDefaults() {
	if a.Energy != nil {
		fill(&a.Energy.Distribution, Fixed)
		return
	}
	fill(&a.ChargeTo, "100%")
	fill(&a.InitialCharge, &NormalShare{Mean: "20%"})
	for i := range a.Classes {
		fill(&a.Classes[i].Weight, 1)
	}
}

func (b *Battery) fillDefaults() {
	fill(&b.ChargePower, b.Power)
	fill(&b.MinCharge, "10%")
	fill(&b.MaxCharge, "90%")
	middle := float64((b.MinCharge.Value()+b.MaxCharge.Value())/2) / float64(units.Percent)
	fill(&b.RecoverTo, Share(strconv.FormatFloat(middle, 'f', -1, 64)+"%"))
	fill(&b.InitialCharge, b.RecoverTo)
}

func (s *Selection) fillDefaults() {
	fill(&s.Policy, Nearest)
	fill(&s.Controller, PerDistrict)
	fill(&s.Candidates, 32)
	fill(&s.CountEnRoute, new(true))
	fill(&s.Retries, new(int32(2)))
	fill(&s.AskAgainAfter, "15m")
	fill(&s.LostIfUnserved, "1h")
	switch s.Policy {
	case Forecast:
		fill(&s.ForecastEntries, 10)
	case LowestCost:
		fill(&s.ValueOfTime, "15")
	case ThreeLevel:
		fill(&s.MaxTravel, "30m")
		fill(&s.ThreeLevel.TravelWeight, "50%")
		fill(&s.ThreeLevel.EnergyWeight, "50%")
		fill(&s.ThreeLevel.ResponseDeadline, "1m")
		fill(&s.ThreeLevel.ArrivalDeadline, "30m")
	case TimeSlots:
		fill(&s.TimeSlots.Assignment, BestFit)
		fill(&s.TimeSlots.Unit, "1m")
		fill(&s.TimeSlots.RadioRange, "5km")
		fill(&s.TimeSlots.Threshold, "100m")
		fill(&s.TimeSlots.BalanceWeight, "50%")
		fill(&s.TimeSlots.MessageRetries, new(int32(3)))
		fill(&s.TimeSlots.NodeBudget, 100_000)
	default:
	}
}

func (i *Information) fillDefaults() {
	fill(&i.Mode, Live)
	fill(&i.PublishEvery, "300s")
	fill(&i.Reservations, Cellular)
	fill(&i.ReservationGrace, "10m")
	if i.Relays != nil {
		fill(&i.ForgetAfter, "6h")
		fill(&i.Relays.Range, "300m")
		fill(&i.Relays.Buses.PerRoute, new(int32(1)))
	}
}

func (s *MobileStorage) fillDefaults() {
	fill(&s.Plan, OptimalPlan)
	fill(&s.Unit, "15kWh")
	fill(&s.VehicleCapacity, "60kWh")
	fill(&s.VehiclePower, "120kW")
	fill(&s.TransportPrice, "0.004")
	for i := range s.Suppliers {
		fill(&s.Suppliers[i].Availability, "95%")
	}
	for i := range s.Receivers {
		fill(&s.Receivers[i].Availability, "90%")
	}
}

package accounting

import (
	"math"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/fleet"
	"chargesim.dev/chargesim/workers/internal/service"
	"chargesim.dev/chargesim/workers/internal/travel"
	"chargesim.dev/chargesim/workers/internal/world"
	"chargesim.dev/chargesim/workers/metrics"
)

// Residents are the drivers who live in one district.
type Residents struct {
	// WithoutCharger counts those who cannot charge at home, and NearPublic those of them who live within a walk of a
	// public charger.
	Count, WithoutCharger, NearPublic int64
	Drivers                           service.Tally
}

// AddResident counts a driver who lives on the map, and notes their district in their record.
func (l *Ledger) AddResident(w *world.World, class *fleet.Class, r *service.Record, h travel.Household, nearPublic bool) {
	r.Home = w.City.Districts.OfNode[h.Home] + 1
	l.Demand(class.Demand).Residents++
	district := l.district(r)
	if district.Count++; !h.HasCharger {
		district.WithoutCharger++
	}
	if nearPublic {
		district.NearPublic++
	}
}

func (l *Ledger) district(r *service.Record) *Residents {
	l.growDistricts(int(r.Home))
	return &l.Districts[r.Home-1]
}

func (l *Ledger) growDistricts(count int) {
	for len(l.Districts) < count {
		l.Districts = append(l.Districts, Residents{})
	}
}

func (l *Ledger) mergeDistricts(more []Residents) {
	l.growDistricts(len(more))
	for i, other := range more {
		d := &l.Districts[i]
		d.Count, d.WithoutCharger, d.NearPublic = d.Count+other.Count, d.WithoutCharger+other.WithoutCharger, d.NearPublic+other.NearPublic
		d.Drivers.Merge(other.Drivers)
	}
}

// years returns the measured time in years.
func (b *Builder) years() float64 {
	return float64(b.End-b.Rules.WarmUp) / (365.25 * float64(units.Day))
}

// residentFigures adds how far residents drive, and who of them is left out, to a run that has residents.
func (b *Builder) residentFigures() {
	if len(b.Ledger.Districts) == 0 {
		return
	}
	var all Demand
	for i := range b.Ledger.Demands {
		all.merge(&b.Ledger.Demands[i])
	}
	vehicleYears := float64(all.Residents) * b.years()
	b.SetMean("kmPerVehicleYear", all.Driven.Float(), vehicleYears, float64(units.Kilometre))
	b.SetMean("kWhPerVehicleYear", all.DrivenEnergy.Float(), vehicleYears, float64(units.KilowattHour))

	table := b.Result.Table(metrics.DistrictsTable)
	table.Columns = append(table.Columns, Columns(metrics.Integer, "residents", "withoutCharger")...)
	table.Columns = append(table.Columns, Columns(metrics.Decimal, "withinWalkShare", "driversServedShare")...)
	b.Ledger.growDistricts(len(table.Rows))
	for i, d := range b.Ledger.Districts {
		table.Rows[i] = append(table.Rows[i], metrics.Whole(d.Count), metrics.Whole(d.WithoutCharger), shareOrBlank(float64(d.NearPublic), float64(d.WithoutCharger)),
			shareOrBlank(float64(d.Drivers.Needed-d.Drivers.NotServed), float64(d.Drivers.Needed)))
	}
}

// alertOfMileage compares a fleet's driving with that of real cars. Europe's take about 2,600 kWh a year, and those of
// the United States 4,600 (IEA, Global EV Outlook 2024). The bounds leave a wide margin around both.
func (b *Builder) alertOfMileage(position int) {
	const leastKm, mostKm, leastPer100Km, mostPer100Km = 6000, 40_000, 8, 50
	spec, totals := &b.Spec.Fleets[position], b.Ledger.Demand(int32(position))
	if totals.Residents == 0 || b.End-b.Rules.WarmUp < units.Day {
		return
	}
	vehicleYears := float64(totals.Residents) * b.years()
	km, kWh := totals.Driven.Float()/float64(units.Kilometre)/vehicleYears, totals.DrivenEnergy.Float()/float64(units.KilowattHour)/vehicleYears
	alert := func(why string) {
		b.alert(metrics.ImplausibleMileage, "the cars of %q drive %.0f km and use %.0f kWh a year each, %s", spec.Name, km, kWh, why)
	}
	const unlike = "where real ones drive about 13,000 km and use 2,600 kWh in Europe, so every figure of charging is off by as much: "
	switch stated := spec.Routine != nil && spec.Routine.DistancePerYear != ""; {
	case stated:
		// Part of a week, or a few cars, can be far from the yearly mean by chance.
		const leastYears = 2.5
		if off := km/spec.Routine.DistancePerYear.Value().Kilometres() - 1; math.Abs(off) > 0.25 && vehicleYears > leastYears && b.End-b.Rules.WarmUp >= 7*units.Day {
			alert("far from routine.distancePerYear: check whether cars are stranded or queue for days, and whether commuters, commutes and outings allow that distance")
		}
	case km >= leastKm && km <= mostKm:
	case spec.Routine != nil:
		alert(unlike + "the map's size decides how far they drive until you set routine.distancePerYear, such as 13000km")
	case spec.Daily != nil:
		alert(unlike + "daily has only the trips to work on the map, so use routine.distancePerYear instead")
	case spec.Plans.Repeat:
		alert(unlike + "check that the plans have all of their trips, or use routine.distancePerYear instead")
	default:
		alert(unlike + "set plans.repeat if the run is longer than the plans, or use routine.distancePerYear instead")
	}
	if per100Km := 100 * kWh / km; km > 0 && (per100Km < leastPer100Km || per100Km > mostPer100Km) {
		alert("which is unlike any real car: check battery and range")
	}
}

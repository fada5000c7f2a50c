package prepare

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"chargesim.dev/chargesim/api/invalid"
	"chargesim.dev/chargesim/api/limits"
	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/city"
	"chargesim.dev/chargesim/workers/input/profile"
)

func (j *job) resolveSites() (err error) {
	j.city.Sites = make([]city.Site, len(j.spec.Stations))
	for i, group := range j.spec.Stations {
		if group.Site == nil {
			continue
		}
		var plan v1alpha1.BatteryPlan
		if battery := group.Site.Battery; battery != nil && battery.Plan != nil {
			plan = *battery.Plan
		}
		site := &j.city.Sites[i]
		for _, part := range []struct {
			field string
			spec  *v1alpha1.PowerProfile
			into  *city.Profile[units.Power]
		}{
			{"gridLimit", group.Site.GridLimit, &site.GridLimit},
			{"baseLoad", group.Site.BaseLoad, &site.BaseLoad},
			{"solar", group.Site.Solar, &site.Solar},
			{"battery.plan.discharge", plan.Discharge, &site.PlannedDischarge},
			{"battery.plan.charge", plan.Charge, &site.PlannedCharge},
		} {
			if part.spec == nil {
				continue
			}
			if *part.into, err = j.powerOrSolar(item("spec.stations", i)+".site."+part.field, part.spec, part.into == &site.Solar); err != nil {
				return err
			}
		}
	}
	return nil
}

func (j *job) resolveDemand() (err error) {
	j.city.ArrivalRates = make([]city.Profile[units.Rate], len(j.spec.Arrivals))
	for i := range j.spec.Arrivals {
		if j.city.ArrivalRates[i], err = j.arrivalRate(item("spec.arrivals", i), &j.spec.Arrivals[i]); err != nil {
			return err
		}
	}
	j.city.LeaveHome = make([]city.Profile[int64], len(j.spec.Fleets))
	for i, fleet := range j.spec.Fleets {
		if fleet.Daily != nil {
			if j.city.LeaveHome[i], err = j.leaveHome(item("spec.fleets", i)+".daily.leaveHome", fleet.Daily.LeaveHome); err != nil {
				return err
			}
		}
	}
	return nil
}

var powerUnits = map[string]units.Power{"": units.Watt, "W": units.Watt, "kW": units.Kilowatt, "MW": units.Megawatt}

// powerUnitOf returns kW for both kW and kWh.
func powerUnitOf(unit string) string { return strings.TrimSuffix(unit, "h") }

func isEnergy(unit string) bool { return strings.HasSuffix(unit, "Wh") || unit == profile.SomeEnergy }

// valueKind is what the manifest says a profile's numbers are: whether they are a power, whether solar, and in what
// unit.
type valueKind struct {
	power, solar bool
	unit         string
}

func (j *job) power(field string, spec *v1alpha1.PowerProfile) (city.Profile[units.Power], error) {
	return j.powerOrSolar(field, spec, false)
}

func (j *job) powerOrSolar(field string, spec *v1alpha1.PowerProfile, solar bool) (city.Profile[units.Power], error) {
	if spec.From == nil && spec.ByHour == nil && spec.Peak == "" {
		return city.Constant(spec.Constant.Value()), nil
	}
	return cachedProfile(j, field, keyOf("power", spec, solar), &spec.ProfileFile, func() (p laid[city.Profile[units.Power]], err error) {
		hours := spec.ByHour
		if spec.Constant != "" {
			hours = []v1alpha1.Power{spec.Constant}
		}
		steps, err := j.fromStart(field, &spec.ProfileFile, hourly(hours, v1alpha1.Power.Value), valueKind{power: true, solar: solar, unit: spec.Unit})
		if err = cmp.Or(err, steps.checkUnit(field, spec.Unit)); err != nil {
			return p, err
		}
		highest, factor := steps.highest, 1.0
		switch {
		case spec.Peak != "" && highest == 0:
			return p, invalid.Field(field+".peak", "cannot scale a profile that is never above zero: check its values")
		case spec.Peak != "":
			factor = float64(spec.Peak.Value()) / highest
		case spec.From != nil:
			factor = float64(powerUnits[powerUnitOf(spec.Unit)])
		}
		if !(math.Round(highest*factor) <= float64(limits.Power)) {
			return p, invalid.Field(field, "the value %g%s is over the limit of %dMW: check the unit", highest, powerUnitOf(spec.Unit), limits.Power/units.Megawatt)
		}
		return scaled[units.Power](steps, factor), nil
	})
}

func (j *job) arrivalRate(field string, spec *v1alpha1.Arrivals) (city.Profile[units.Rate], error) {
	if spec.Profile == nil && spec.RateByHour == nil {
		return city.Constant(spec.Rate.Value()), nil
	}
	shape, hours := &v1alpha1.Shape{}, hourly(spec.RateByHour, v1alpha1.Rate.Value)
	if spec.Profile != nil {
		shape, hours = spec.Profile, hourly(spec.Profile.ByHour, weight)
	}
	field += ".profile"
	key := keyOf("rate", spec.Rate, spec.RateByHour, shape)
	return cachedProfile(j, field, key, &shape.ProfileFile, func() (p laid[city.Profile[units.Rate]], err error) {
		steps, err := j.fromStart(field, &shape.ProfileFile, hours, valueKind{})
		if err != nil {
			return p, err
		}
		factor := 1.0
		if spec.Profile != nil {
			mean := steps.mean
			if mean == 0 {
				return p, invalid.Field(field, "needs a value above zero, or nobody would arrive")
			}
			factor = float64(spec.Rate.Value()) / mean
		}
		if !(math.Round(slices.Max(steps.Values)*factor) <= float64(limits.Rate)) {
			return p, invalid.Field(field, "peaks over the limit of %d/h: lower the rate", limits.Rate/units.PerHour)
		}
		return scaled[units.Rate](steps, factor), nil
	})
}

func (j *job) leaveHome(field string, shape *v1alpha1.Shape) (city.Profile[int64], error) {
	return cachedProfile(j, field, keyOf("weights", shape), &shape.ProfileFile, func() (p laid[city.Profile[int64]], err error) {
		day, err := j.oneDay(field, &shape.ProfileFile, hourly(shape.ByHour, weight), valueKind{})
		if err != nil {
			return p, err
		}
		highest := slices.Max(day.Values)
		if highest == 0 {
			return p, invalid.Field(field, "needs a value above zero, or nobody would leave home")
		}
		return scaled[int64](day, float64(units.Whole)/highest), nil
	})
}

func weight(w int32) int64 { return int64(w) }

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
	"chargesim.dev/chargesim/workers/input/sessionfile"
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
	return cachedProfile(j, field, keyOf("power", spec, solar), &spec.ProfileFile, func() (p noted[city.Profile[units.Power]], err error) {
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
		return noted[city.Profile[units.Power]]{scaled[units.Power](steps.Steps, factor), steps.notes}, nil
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
	return cachedProfile(j, field, key, &shape.ProfileFile, func() (p noted[city.Profile[units.Rate]], err error) {
		steps, err := j.fromStart(field, &shape.ProfileFile, hours, valueKind{})
		if err != nil {
			return p, err
		}
		factor := 1.0
		if spec.Profile != nil {
			mean := steps.Mean(0, steps.Period)
			if mean == 0 {
				return p, invalid.Field(field, "needs a value above zero, or nobody would arrive")
			}
			factor = float64(spec.Rate.Value()) / mean
		}
		if !(math.Round(slices.Max(steps.Values)*factor) <= float64(limits.Rate)) {
			return p, invalid.Field(field, "peaks over the limit of %d/h: lower the rate", limits.Rate/units.PerHour)
		}
		return noted[city.Profile[units.Rate]]{scaled[units.Rate](steps.Steps, factor), steps.notes}, nil
	})
}

func (j *job) leaveHome(field string, shape *v1alpha1.Shape) (city.Profile[int64], error) {
	return cachedProfile(j, field, keyOf("weights", shape), &shape.ProfileFile, func() (p noted[city.Profile[int64]], err error) {
		day, err := j.oneDay(field, &shape.ProfileFile, hourly(shape.ByHour, weight))
		if err != nil {
			return p, err
		}
		highest := slices.Max(day.Values)
		if highest == 0 {
			return p, invalid.Field(field, "needs a value above zero, or nobody would leave home")
		}
		return noted[city.Profile[int64]]{scaled[int64](day.Steps, float64(units.Whole)/highest), day.notes}, nil
	})
}

// cachedProfile is cached for a profile. It adds the file's content and the run's start time and duration to the key,
// and turns the profile's notes into warnings.
func cachedProfile[V ~int64](j *job, field, key string, file *v1alpha1.ProfileFile,
	build func() (noted[city.Profile[V]], error),
) (city.Profile[V], error) {
	key += j.hashes[file.From] + " " + string(j.spec.StartTime) + " " + string(j.spec.Duration)
	p, err := cached(j, key, func() (noted[city.Profile[V]], int, error) {
		p, err := build()
		return p, 16 * len(p.value.Values), err
	})
	j.warn(field, p.notes...)
	return p.value, err
}

// timeline is a profile from the manifest or from a file, before it is scaled.
type timeline struct {
	profile.Steps
	// highest is the maximum of the whole file, not only of the run, so that a cloudy day stays below the manifest's
	// peak.
	highest float64
	// unit is the unit that the file states, or "".
	unit  string
	notes []string
}

// fromStart returns the file's steps, or the given steps if there is no file, timed from the start of the run.
func (j *job) fromStart(field string, file *v1alpha1.ProfileFile, given profile.Steps, means valueKind) (timeline, error) {
	return j.timeline(field, file, given, means, j.spec.StartTime.Value(), j.spec.Duration.Value())
}

// oneDay returns a day of the file's steps, or the given steps if there is no file, timed from midnight.
func (j *job) oneDay(field string, file *v1alpha1.ProfileFile, given profile.Steps) (timeline, error) {
	return j.timeline(field, file, given, valueKind{}, 0, units.Day)
}

func (j *job) timeline(field string, file *v1alpha1.ProfileFile, given profile.Steps, means valueKind, start, duration units.Time) (timeline, error) {
	if file.From == nil {
		return timeline{Steps: given.Shifted(start), highest: slices.Max(given.Values)}, nil
	}
	series, err := j.series(field, file, means.solar)
	if err != nil {
		return timeline{}, err
	}
	if means.power && (isEnergy(means.unit) || isEnergy(series.Unit)) {
		energies := series.Values
		series = series.PerHour()
		// With hourly steps, kWh and kW are the same numbers, so the manifest may state either unit.
		if slices.Equal(energies, series.Values) && !isEnergy(means.unit) && (series.Unit == means.unit+"h" || series.Unit == profile.SomeEnergy) {
			series.Unit = means.unit
		}
	}
	steps, notes, err := series.Run(file.FirstDay, start, duration)
	if err != nil {
		return timeline{}, invalid.Field(field+".firstDay", "%s: %w", file.From, err)
	}
	return timeline{steps, slices.Max(series.Values), series.Unit, append(series.Lines(), notes...)}, nil
}

// checkUnit refuses a unit in the manifest that contradicts the file's.
func (t *timeline) checkUnit(field, stated string) error {
	_, isPower := powerUnits[stated]
	switch {
	case stated == "" || t.unit == "" || stated == t.unit || t.unit == profile.SomeEnergy && isEnergy(stated):
		return nil
	case strings.HasPrefix(t.unit, "G"):
		return invalid.Field(field+".unit", "is %s, but the file's column is in %s: scale it with peak in place of unit", stated, t.unit)
	case isPower && t.unit == profile.SomeEnergy:
		return invalid.Field(field+".unit", "is %s, but the file's heading speaks of energy: write unit: %[1]sh, or if the numbers are power, add (%[1]s) to the heading", stated)
	case isPower && isEnergy(t.unit):
		return invalid.Field(field+".unit", "is %s, but the file's column is in %s, the energy of each step: write unit: %[2]s", stated, t.unit)
	}
	return invalid.Field(field+".unit", "is %s, but the file's column is in %s: correct one of them", stated, t.unit)
}

func (j *job) series(field string, file *v1alpha1.ProfileFile, solar bool) (*profile.Series, error) {
	options := profile.Options{Column: file.Column, DateOrder: file.DateOrder, UTCOffset: file.UTCOffset, Solar: solar}
	return cached(j, keyOf("series", j.hashes[file.From], options), func() (*profile.Series, int, error) {
		series, err := parse(j, field+".from", file.From, func(data []byte) (*profile.Series, error) {
			if sessionfile.Recognise(data) != sessionfile.Other {
				return nil, profile.ErrSessionLog
			}
			return profile.Read(data, options)
		})
		if err != nil {
			return nil, 0, err
		}
		return series, 24 * len(series.Times), nil
	})
}

func weight(w int32) int64 { return int64(w) }

// hourly returns a step for each entry of a list that starts at midnight.
func hourly[T any, V ~int64](hours []T, value func(T) V) profile.Steps {
	steps := profile.Steps{Period: units.Day}
	for hour, entry := range hours {
		steps.Starts = append(steps.Starts, units.Time(hour)*units.Hour)
		steps.Values = append(steps.Values, float64(value(entry)))
	}
	return steps
}

// scaled rounds steps to whole units, and joins equal neighbours, as each step costs the model an event.
func scaled[V ~int64](steps profile.Steps, factor float64) city.Profile[V] {
	p := city.Profile[V]{Period: steps.Period}
	for i, raw := range steps.Values {
		if value := V(math.Round(float64(raw * factor))); i == 0 || value != p.Values[len(p.Values)-1] {
			p.Starts, p.Values = append(p.Starts, steps.Starts[i]), append(p.Values, value)
		}
	}
	return p
}

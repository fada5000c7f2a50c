package prepare

import (
	"cmp"

	"chargesim.dev/chargesim/api/invalid"
	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/city"
	"chargesim.dev/chargesim/workers/input/feederfile"
	"chargesim.dev/chargesim/workers/internal/demand"
	"chargesim.dev/chargesim/workers/internal/powerflow"
	"chargesim.dev/chargesim/workers/metrics"
)

const feederField = "spec.feeder"

// compiledFeeder is a feeder's file, ready to solve.
type compiledFeeder struct {
	*feederfile.File
	circuit *powerflow.Circuit
}

func (j *job) resolveFeeder() error {
	spec := j.spec.Feeder
	if spec == nil {
		return nil
	}
	file, err := cached(j, keyOf("feeder", j.hashes[&spec.From]), func() (compiledFeeder, int, error) {
		f, err := parse(j, feederField+".from", &spec.From, compileFeeder)
		if err != nil {
			return f, 0, err
		}
		const bytesPerBus = 750
		return f, bytesPerBus * len(f.circuit.Buses), nil
	})
	if err != nil {
		return err
	}
	j.warn(feederField+".from", file.Notes...)
	j.city.Feeder = &demand.Feeder{Circuit: file.circuit}
	if j.city.FeederLoad, err = j.feederScale("load", spec.Load, "profile", spec.Profile, valueKind{}); err != nil {
		return err
	}
	generation, kind := cmp.Or(spec.Generation, "100%"), valueKind{solar: file.Solar.First != ""}
	if j.city.FeederGeneration, err = j.feederScale("generation", generation, "generationProfile", spec.GenerationProfile, kind); err != nil {
		return err
	}
	j.checkSolar(file.Solar)
	j.checkOtherGenerators(file.File)
	return j.connect(j.city.Feeder)
}

func compileFeeder(data []byte) (f compiledFeeder, err error) {
	if f.File, err = feederfile.Read(data); err != nil {
		return f, err
	}
	f.circuit, err = powerflow.Compile(f.Network)
	return f, err
}

// feederScale returns the factor on the file's loads or generators over the run, from two fields of the feeder and
// their names. It is scale at the highest value of the shape, which may be nil.
func (j *job) feederScale(scaleName string, scale v1alpha1.Scale, shapeName string, shape *v1alpha1.Shape, kind valueKind) (city.Profile[units.Share], error) {
	if shape == nil {
		return city.Constant(scale.Value()), nil
	}
	field := feederField + "." + shapeName
	return cachedProfile(j, field, keyOf(field, scale, shape, kind.solar), &shape.ProfileFile, func() (p laid[city.Profile[units.Share]], err error) {
		steps, err := j.fromStart(field, &shape.ProfileFile, hourly(shape.ByHour, weight), kind)
		if err != nil {
			return p, err
		}
		if steps.highest == 0 {
			return p, invalid.Field(field, "needs a value above zero: for a feeder with no %s of its own, set %[1]s to 0%%", scaleName)
		}
		return scaled[units.Share](steps, float64(scale.Value())/steps.highest), nil
	})
}

// checkSolar finds what the file's solar generators give at night, for the run's alert, and warns of it before the run.
func (j *job) checkSolar(solar feederfile.Generators) {
	const meterNoise = units.Whole / 1000
	if share := j.mostAroundMidnight(j.city.FeederGeneration); solar.First != "" && share > meterNoise {
		j.city.Feeder.SolarAtNight = solar.Megawatts * share.Fraction()
		j.warn(feederField+".from", "has solar generators (first: "+solar.First+") that would give "+kilowatts(j.city.Feeder.SolarAtNight)+
			" at night: set generationProfile to the hours of daylight, or generation to 0%")
	}
}

// mostAroundMidnight returns a profile's highest value from 23:00 to 01:00. It looks at a whole day even if the run is
// shorter, since an evening can be dark too.
func (j *job) mostAroundMidnight(p city.Profile[units.Share]) (most units.Share) {
	for t := units.Time(0); t < max(j.run.Duration, units.Day); {
		value, until := p.At(t)
		if hour := j.run.HourOfDay(t); hour == 23 || hour == 0 {
			most = max(most, value)
		}
		t = min(until, j.run.NextHour(t))
	}
	return most
}

// checkOtherGenerators warns of what is assumed of generators that are not known to be solar, and of fields that find
// no generator at all.
func (j *job) checkOtherGenerators(file *feederfile.File) {
	const noEffect = "has no effect, as the file has no generator that gives active power, other than at a source"
	spec, others, highest := j.spec.Feeder, file.OtherGenerators, j.city.FeederGeneration.Max().Fraction()
	switch {
	case others.First == "" && file.Solar.First == "":
		if spec.Generation != "" {
			j.warn(feederField+".generation", noEffect)
		}
		if spec.GenerationProfile != nil {
			j.warn(feederField+".generationProfile", noEffect)
		}
	case others.First == "" || highest == 0:
	case spec.GenerationProfile == nil:
		j.warn(feederField+".from", "has generators (first: "+others.First+") that are taken to give "+kilowatts(others.Megawatts*highest)+
			" day and night: if they do not, set generationProfile or generation")
	case file.Solar.First != "":
		j.warn(feederField+".generationProfile", "also applies to "+kilowatts(others.Megawatts)+" of generators that the file does not call solar (first: "+others.First+")")
	}
}

func kilowatts(megawatts float64) string { return metrics.Format(megawatts*1000) + " kW" }

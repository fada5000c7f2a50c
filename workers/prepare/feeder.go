package prepare

import (
	"chargesim.dev/chargesim/api/invalid"
	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/city"
	"chargesim.dev/chargesim/workers/input/feederfile"
	"chargesim.dev/chargesim/workers/internal/demand"
	"chargesim.dev/chargesim/workers/internal/powerflow"
)

const feederField = "spec.feeder"

func (j *job) resolveFeeder() error {
	spec := j.spec.Feeder
	if spec == nil {
		return nil
	}
	circuit, err := cached(j, keyOf("feeder", j.hashes[&spec.From]), func() (noted[*powerflow.Circuit], int, error) {
		c, err := parse(j, feederField+".from", &spec.From, compileFeeder)
		if err != nil {
			return c, 0, err
		}
		const bytesPerBus = 700
		return c, bytesPerBus * len(c.value.Buses), nil
	})
	if err != nil {
		return err
	}
	j.warn(feederField+".from", circuit.notes...)
	if j.city.FeederLoad, err = j.feederLoad(spec); err != nil {
		return err
	}
	j.city.Feeder = &demand.Feeder{Circuit: circuit.value}
	return j.connect(j.city.Feeder)
}

func compileFeeder(data []byte) (c noted[*powerflow.Circuit], err error) {
	file, err := feederfile.Read(data)
	if err != nil {
		return c, err
	}
	c.notes = file.Notes
	c.value, err = powerflow.Compile(file.Network)
	return c, err
}

func (j *job) feederLoad(spec *v1alpha1.Feeder) (city.Profile[units.Share], error) {
	const field = feederField + ".profile"
	shape := spec.Profile
	if shape == nil {
		return city.Constant(spec.Load.Value()), nil
	}
	return cachedProfile(j, field, keyOf("feederLoad", spec.Load, shape), &shape.ProfileFile, func() (p laid[city.Profile[units.Share]], err error) {
		steps, err := j.fromStart(field, &shape.ProfileFile, hourly(shape.ByHour, weight), valueKind{})
		if err != nil {
			return p, err
		}
		if steps.highest == 0 {
			return p, invalid.Field(field, "needs a value above zero: for a feeder with no load of its own, set load to 0%%")
		}
		return scaled[units.Share](steps, float64(spec.Load.Value())/steps.highest), nil
	})
}

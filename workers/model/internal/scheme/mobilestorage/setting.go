package mobilestorage

import (
	"math"
	"slices"

	"chargesim.dev/chargesim/api/limits"
	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/fleet"
	"chargesim.dev/chargesim/workers/mobilestorage"
	"chargesim.dev/chargesim/workers/model/internal/owner"
	"chargesim.dev/chargesim/workers/portable"
)

// settingOf returns what the planner knows of a station during an hour. It expects two kinds of driver. Drivers who
// turn up at the station come at their known rate. Drivers who choose the station come at the rate of the last hour,
// and each needs one unit.
func (s *scheme) settingOf(p *owner.Port, id int32, from, until units.Time, choosers units.Rate) setting {
	config, middle := &p.Stations[id], (from+until)/2
	set := setting{
		arrivals: choosers, charger: config.MeanPower(), feeder: min(config.Supply.Firm(middle), limits.Power),
		plugs: config.Working(middle), room: config.QueueLimit, battery: config.Supply.Battery,
	}
	if config.QueueLimit == fleet.None {
		set.room = math.MaxInt32
	}
	if b := &set.battery; b.Full > 0 {
		bulletin := p.Posted(id)
		stored := min(bulletin.Battery-b.Empty, b.Output.Over(batteryHours*units.Hour)+s.unit)
		// Rounding the level lets the estimator reuse its earlier simulations.
		step := max(s.unit, (b.Full-b.Empty)/32)
		b.Initial, set.recovering = b.Empty+stored/step*step, bulletin.Recovering
	}

	energy, stay := float64(float64(choosers)*float64(s.unit)), float64(float64(choosers)*float64(s.unit.At(set.charger)))
	for i, arrivals := range p.Arrivals {
		if _, pinned := slices.BinarySearch(arrivals.Stations, id); pinned {
			rate := arrivals.Rate.Mean(from, until) / units.Rate(len(arrivals.Stations))
			takes, stays := meanStop(&p.Spec.Arrivals[i], arrivals.Classes, set.charger)
			set.arrivals, energy, stay = set.arrivals+rate, energy+float64(float64(rate)*takes), stay+float64(float64(rate)*stays)
		}
	}
	set.need, set.draw = s.unit, set.charger
	if energy > 0 && stay > 0 {
		set.need = max(units.Energy(math.Round(energy/float64(set.arrivals))), units.WattHour)
		set.draw = max(units.Power(math.Round(energy/stay)), 1)
	}
	return set
}

// meanStop returns the millijoules that a stream's drivers take on average, and the milliseconds that they hold a charger.
func meanStop(spec *v1alpha1.Arrivals, classes []fleet.Class, charger units.Power) (energy, stay float64) {
	var weights float64
	add := func(class *fleet.Class, held, target units.Energy, weight float64) {
		takes := class.Charged(charger, held, target, class.ParkFor-class.PlugTime)
		stays := min(class.ChargeTime(charger, held, target)+(class.Overstay.Min+class.Overstay.Max)/2, class.ParkFor)
		energy, stay, weights = energy+float64(weight*float64(takes)), stay+float64(weight*float64(stays)), weights+weight
	}
	switch {
	case spec.Energy == nil:
		for i := range classes {
			add(&classes[i], units.Part(classes[i].Battery, spec.InitialCharge.Mean.Value()), classes[i].Target, float64(spec.Classes[i].Weight))
		}
	case spec.Energy.Distribution == v1alpha1.Exponential && classes[0].ParkFor != units.Never:
		const quantiles = 256
		for i := range quantiles {
			add(&classes[0], 0, units.Energy(float64(spec.Energy.Mean.Value())*-portable.Log((float64(i)+0.5)/quantiles)), 1)
		}
	default:
		add(&classes[0], 0, spec.Energy.Mean.Value(), 1)
	}
	return energy / weights, stay / weights
}

// spare returns what a supplier can give in an hour, while it keeps the power of the chargers that its target needs.
func (s setting) spare(target units.Share) units.Energy {
	queue := mobilestorage.Station{
		Chargers: min(int(max(s.feeder/s.charger, 1)), s.plugs), Arrivals: s.arrivals,
		Service: units.Rate(units.MulDiv(int64(s.draw.Over(units.Hour)), int64(units.PerHour), int64(s.need))),
	}
	return queue.SpareEnergy(target, s.feeder, s.charger)
}

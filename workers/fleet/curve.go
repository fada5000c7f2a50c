package fleet

import (
	"cmp"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/api/v1alpha1"
)

// curveStep is a stretch of a charging curve over which the power is constant.
type curveStep struct {
	until units.Energy
	share units.Share
}

// stepWidth is how finely a sloping curve is followed. Each step costs a station one event.
const stepWidth = 2 * units.Percent

const endless = units.Energy(1 << 62)

// curveSteps turns straight lines between points into steps at their mid-heights. The curve is flat
// before its first point and after its last.
func curveSteps(battery units.Energy, points []v1alpha1.CurvePoint) []curveStep {
	if len(points) == 0 {
		return []curveStep{{endless, units.Whole}}
	}
	var steps []curveStep
	add := func(until units.Energy, share units.Share) {
		if last := len(steps) - 1; last >= 0 && steps[last].share == share {
			steps = steps[:last]
		}
		steps = append(steps, curveStep{until, share})
	}
	add(units.Part(battery, points[0].Charge.Value()), points[0].Power.Value())
	for i := 1; i < len(points); i++ {
		from, to := points[i-1].Charge.Value(), points[i].Charge.Value()
		low, rise := points[i-1].Power.Value(), points[i].Power.Value()-points[i-1].Power.Value()
		for start := from; start < to; start += stepWidth {
			end := min(start+stepWidth, to)
			add(units.Part(battery, end), low+rise*((start+end)/2-from)/(to-from))
		}
	}
	add(endless, points[len(points)-1].Power.Value())
	return steps
}

// Takes returns the power that a vehicle holding some energy takes from a charger, and the energy up to
// which that power holds.
func (c *Class) Takes(charger units.Power, held units.Energy) (power units.Power, until units.Energy) {
	i := 0
	for held >= c.curve[i].until {
		i++
	}
	return min(charger, units.Part(cmp.Or(c.maxPower, charger), c.curve[i].share)), c.curve[i].until
}

// Peak returns the most power that the vehicle can take from a charger.
func (c *Class) Peak(charger units.Power) units.Power {
	return min(charger, cmp.Or(c.maxPower, charger))
}

// ChargeTime returns how long the vehicle needs a charger that gives its full power, plugging in
// included. It follows a station's own arithmetic to the millisecond.
func (c *Class) ChargeTime(charger units.Power, held, target units.Energy) units.Time {
	total := c.PlugTime
	for held < target {
		power, until := c.Takes(charger, held)
		span := NextChange(power, held, until, target)
		if span == 0 {
			break
		}
		total += span
		held += power.Over(span)
	}
	return total
}

// NextChange returns how long a positive power lasts until the curve's next step or the target. It is 0
// once less than a millisecond of charging is left: a vehicle never takes more than its target.
func NextChange(power units.Power, held, step, target units.Energy) units.Time {
	return min((target - held).At(power), units.Time(units.CeilDiv(step-held, units.Energy(power))))
}

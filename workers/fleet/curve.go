package fleet

import (
	"cmp"
	"iter"
	"sort"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/api/v1alpha1"
)

// curveStep is a stretch of a charging curve over which the power is constant.
type curveStep struct {
	until units.Energy
	share units.Share
}

// stepRise is the most by which the curve's power changes within a step, as a share of the power at the step's start. A
// step has the power of its midpoint, so it is never more than 0.45% off, however steep the curve. Each step costs a
// station one event.
const stepRise = 9 * units.Percent / 10

const endless = units.Energy(1 << 62)

// curveSteps approximates a piecewise linear charging curve by steps, each with the power of its midpoint. The curve is
// flat before its first point and after its last.
func curveSteps(battery units.Energy, points []v1alpha1.CurvePoint) []curveStep {
	if len(points) == 0 {
		return nil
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
		from, to := units.Part(battery, points[i-1].Charge.Value()), units.Part(battery, points[i].Charge.Value())
		first, last := points[i-1].Power.Value(), points[i].Power.Value()
		if first == last {
			add(to, last)
		}
		for share := first; share != last; {
			change := max(units.Part(share, stepRise), 1)
			next := min(max(last, share-change), share+change)
			add(from+units.Energy(units.MulDiv(int64(to-from), int64(max(next-first, first-next)), int64(max(last-first, first-last)))), (share+next)/2)
			share = next
		}
	}
	add(endless, points[len(points)-1].Power.Value())
	return steps
}

// Takes returns the power that a vehicle holding some energy takes from a charger, and the energy up to
// which that power holds.
func (c *Class) Takes(charger units.Power, held units.Energy) (power units.Power, until units.Energy) {
	if c.curve == nil {
		return c.Peak(charger), endless
	}
	power, step := c.takesFrom(c.stepAt(held), charger)
	return power, c.curve[step].until
}

func (c *Class) stepAt(held units.Energy) int {
	return sort.Search(len(c.curve)-1, func(i int) bool { return c.curve[i].until > held })
}

// takesFrom returns the power taken in a step of the curve, and the last step through which that power holds.
// Consecutive steps at or above the charger's power merge, since the charger caps them all.
func (c *Class) takesFrom(step int, charger units.Power) (power units.Power, last int) {
	most := cmp.Or(c.maxPower, charger)
	if power = units.Part(most, c.curve[step].share); power < charger {
		return max(power, 1), step
	}
	if step+1 < len(c.curve) {
		above := units.Share(units.CeilDiv(int64(charger)*int64(units.Whole), int64(most)))
		for step+1 < len(c.curve) && c.curve[step+1].share >= above {
			step++
		}
	}
	return charger, step
}

// Peak returns the most power that the vehicle can take from a charger.
func (c *Class) Peak(charger units.Power) units.Power {
	return min(charger, cmp.Or(c.maxPower, charger))
}

// Draws returns each power that the vehicle takes from a charger on the way to a target, and for how long. It follows
// a station's own arithmetic to the millisecond.
func (c *Class) Draws(charger units.Power, held, target units.Energy) iter.Seq2[units.Power, units.Time] {
	return func(yield func(units.Power, units.Time) bool) {
		if c.curve == nil {
			if power := c.Peak(charger); (target - held).At(power) > 0 {
				yield(power, (target - held).At(power))
			}
			return
		}
		for step := c.stepAt(held); held < target; {
			for c.curve[step].until <= held {
				step++
			}
			var power units.Power
			power, step = c.takesFrom(step, charger)
			span := NextChange(power, held, c.curve[step].until, target)
			if span == 0 || !yield(power, span) {
				return
			}
			held += power.Over(span)
		}
	}
}

// ChargeTime returns how long the vehicle needs a charger that gives its full power, plugging in included.
func (c *Class) ChargeTime(charger units.Power, held, target units.Energy) units.Time {
	total := c.PlugTime
	if c.curve == nil {
		return total + max(target-held, 0).At(c.Peak(charger))
	}
	for _, span := range c.Draws(charger, held, target) {
		total += span
	}
	return total
}

// Charged returns the energy that the vehicle takes from a charger within a time.
func (c *Class) Charged(charger units.Power, held, target units.Energy, within units.Time) (energy units.Energy) {
	for power, span := range c.Draws(charger, held, target) {
		if span >= within {
			return energy + power.Over(max(within, 0))
		}
		energy, within = energy+power.Over(span), within-span
	}
	return energy
}

// NextChange returns how long a positive power lasts until the curve's next step or the target. It is 0
// once less than a millisecond of charging is left: a vehicle never takes more than its target.
func NextChange(power units.Power, held, step, target units.Energy) units.Time {
	if step > target {
		return (target - held).At(power)
	}
	return min((target - held).At(power), units.Time(units.CeilDiv(step-held, units.Energy(power))))
}

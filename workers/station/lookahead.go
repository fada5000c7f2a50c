package station

import "chargesim.dev/chargesim/api/units"

// batteryReserve returns the level that the battery needs to cover the shortage that the site's profiles predict for
// the vehicles now plugged in. It follows Algorithm 2 of the three-level paper, with one change. The paper starts to
// charge the battery only when even the most that it could still store would fall short. Here charging starts as soon
// as the present level would fall short.
func (s *Station) batteryReserve() units.Energy {
	supply := s.config.Supply
	if !supply.Controlled || supply.Battery.Full == 0 {
		return 0
	}
	var lacking units.Energy
	for t, steps := s.Clock, 0; steps < lookAheadSteps; steps++ {
		now := supply.At(t)
		if t == s.Clock && now.Until == units.Never { // Whatever power is spare now stays spare.
			return 0
		}
		load, until := units.Power(0), now.Until
		for i := range s.inUse() {
			c := &s.Chargers[i]
			if c.Asks == 0 {
				continue
			}
			if end := min(s.Clock+(c.Visit.Target-c.Visit.Energy).At(min(c.Wants, s.sharedPower(i))), s.env.deadline(&c.Visit)); end > t {
				load, until = load+c.Asks, min(until, end)
			}
		}
		if load == 0 {
			break
		}
		lacking += min(max(load+now.BaseLoad-now.Solar-now.Limit, 0), supply.Battery.Output).Over(until - t)
		t = until
	}
	if lacking == 0 {
		return 0
	}
	step := max((supply.Battery.Full-supply.Battery.Empty)/reserveSteps, 1)
	return min(supply.Battery.Empty+units.CeilDiv(lacking, step)*step, supply.Battery.Full)
}

// reserveSteps is the number of levels to which the reserve is rounded up. The exact reserve moves all the time, and a
// battery that followed it would switch every millisecond.
const reserveSteps = 1024

// lookAheadSteps bounds how many changes of power the look-ahead follows.
const lookAheadSteps = 256

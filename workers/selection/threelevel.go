package selection

import (
	"slices"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/station"
)

// HasIdleCharger says whether the chooser believes that a charger could be bound now: Equation 5b of
// the three-level paper.
func (c *Candidate) HasIdleCharger() bool {
	idle := 0
	for _, free := range c.Bulletin.Free {
		if free <= c.Bulletin.Time {
			idle++
		}
	}
	return idle > len(c.Sent)
}

// threeLevel is Equations 5 to 7 of the three-level paper (Energies 2018, 11, 911).
func threeLevel(q *Query, candidates []Candidate) int {
	type finalist struct {
		position int
		power    units.Power
		score    float64
	}
	var finalists []finalist
	for i := range candidates {
		c := &candidates[i]
		if !c.HasIdleCharger() { // Level 1.
			continue
		}
		// Level 2 keeps the best station for each power at which this vehicle could charge.
		entrant := finalist{position: i, power: idlePower(q, c)}
		entrant.score = secondLevelScore(q, c, entrant.power)
		if at := slices.IndexFunc(finalists, func(f finalist) bool { return f.power == entrant.power }); at < 0 {
			finalists = append(finalists, entrant)
		} else if entrant.score < finalists[at].score {
			finalists[at] = entrant
		}
	}
	if len(finalists) == 0 { // The paper is silent here. The driver queues where charging starts first.
		return least(chargingStart)(q, candidates)
	}
	best, earliest := len(candidates), units.Never
	for _, f := range finalists { // Level 3.
		if end := chargingEnd(q, &candidates[f.position], f.power); end < earliest || end == earliest && f.position < best {
			best, earliest = f.position, end
		}
	}
	return best
}

func chargingStart(q *Query, c *Candidate, toBeat units.Time) units.Time {
	return max(c.Arrival, earliestAvailable(q, c, toBeat))
}

// idlePower returns the most that the vehicle could take from an idle charger.
func idlePower(q *Query, c *Candidate) units.Power {
	var best units.Power
	for i, free := range c.Bulletin.Free {
		if free <= c.Bulletin.Time {
			best = max(best, q.Class().Peak(c.Station.Offers(q.Class(), i)))
		}
	}
	return best
}

// siteOutlook is what the paper expects of a site over the minutes from the driver's arrival.
type siteOutlook struct {
	candidate *Candidate
	// until is Equation 6j, and battery Equation 6f: the battery's energy spread over that time.
	until   units.Time
	battery units.Power
}

func newSiteOutlook(q *Query, c *Candidate, power units.Power) siteOutlook {
	ideal := (q.Visit.Target - q.Visit.Energy).At(power)
	o := siteOutlook{candidate: c, until: max(q.Now+q.ArrivalDeadline+ideal, c.Arrival+units.Minute)}
	if supply := c.Station.Supply; supply != nil {
		o.battery = min(supply.Battery.Output, units.Power(c.stored())/units.Power(o.until-c.Arrival))
	}
	return o
}

// at returns the other vehicles' load (Equation 6g), the power available (6e, which caps it at the transformer) and
// the solar power.
func (o *siteOutlook) at(t units.Time) (load, available, solar units.Power) {
	for _, draw := range o.candidate.Bulletin.Draws {
		if draw.From <= t && t < draw.Until {
			load += draw.Power
		}
	}
	supply := o.candidate.Station.Supply
	if supply == nil {
		return load, station.Unlimited, 0
	}
	conditions := supply.At(t)
	return load, max(0, min(conditions.Limit+conditions.Solar+o.battery, supply.Transformer)-conditions.BaseLoad), conditions.Solar
}

// horizon bounds the minutes that levels 2 and 3 step through.
const horizon = units.Day

// secondLevelScore is Equation 6b. Without solar power δ is 1, where Equation 6c divides by zero; both
// means are over the terms summed.
func secondLevelScore(q *Query, c *Candidate, power units.Power) float64 {
	outlook := newSiteOutlook(q, c, power)
	var renewableUse, congestion, minutes float64
	for t := c.Arrival; t < min(outlook.until, c.Arrival+horizon); t += units.Minute {
		load, available, solar := outlook.at(t)
		renewableUse += min(float64(load+power)/float64(max(solar, 1)), 1)
		congestion += float64(load+power) / float64(max(available, 1))
		minutes++
	}
	travel := float64(c.Drive.Time) / float64(q.MaxTravel)
	return float64(q.TravelWeight.Fraction()*travel) + float64(q.EnergyWeight.Fraction()*(renewableUse/minutes)*(congestion/minutes))
}

// chargingEnd is Equation 7: when charging ends, with the power that the other vehicles leave.
func chargingEnd(q *Query, c *Candidate, power units.Power) units.Time {
	outlook := newSiteOutlook(q, c, power)
	lacking := q.Visit.Target - q.Arriving(c).Energy
	for t := c.Arrival; t < c.Arrival+horizon; t += units.Minute {
		load, available, _ := outlook.at(t)
		gets := min(max(available-load, 0), power)
		if gets > 0 && lacking <= gets.Over(units.Minute) {
			return t + lacking.At(gets)
		}
		lacking -= gets.Over(units.Minute)
	}
	return c.Arrival + horizon
}

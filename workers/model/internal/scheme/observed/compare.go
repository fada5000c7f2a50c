package observed

import (
	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/metrics"
	"chargesim.dev/chargesim/workers/model/internal/accounting"
)

// side is what a log or a run shows, over the log's compared days.
type side struct {
	// byHour and byStation count sessions.
	byHour    [hours]float64
	byStation []float64
	// stayed is the total length of a number of stays.
	stayed, stays float64
}

// comparison sets a log beside the run.
type comparison struct {
	*entry
	weights
	logged, simulated side
}

func (s *side) addSessions(position, slot int, count float64) {
	s.byHour[slot%hours] += count
	s.byStation[position] += count
}

func (e *entry) compare(counters map[accounting.Counter]accounting.Mean) *comparison {
	runTime := e.runTime(e.from, e.until)
	logTime := runTime
	if !e.sameDates {
		logTime = e.logTime()
	}
	c := &comparison{entry: e, weights: weigh(logTime, runTime)}
	c.logged.byStation, c.simulated.byStation = make([]float64, len(e.Stations)), make([]float64, len(e.Stations))
	for position := range e.Stations {
		for slot, weight := range c.run {
			c.simulated.addSessions(position, slot, float64(weight*float64(counters[e.sessionsAt(position, slot)].Count)))
		}
	}

	// The run's end cuts off long stays more often than short ones. So stays count only if they began early enough to be
	// over, whatever their length. A run with no whole day of those has a mean only if no session is open at its end.
	names, until := []string{e.settledStays}, e.settled
	if until-e.from < units.Day {
		names, until = append(names, e.lateStays), e.until
		for slot := range int64(slots) {
			if counters[accounting.Counter{Name: e.openStays, Of: slot}].Count > 0 {
				until = e.from
			}
		}
	}
	if runTime = e.runTime(e.from, until); e.sameDates {
		logTime = runTime
	}
	forStays := weigh(logTime, runTime)
	for slot, weight := range forStays.run {
		for _, name := range names {
			stays := counters[accounting.Counter{Name: name, Of: int64(slot)}]
			c.simulated.stayed += float64(weight * stays.Total.Float())
			c.simulated.stays += float64(weight * float64(stays.Count))
		}
	}
	if until == e.from { // The log has a mean stay even if the run has none.
		forStays, until = c.weights, e.until
	}

	for i := range e.Sessions {
		s := &e.Sessions[i]
		slot, start := e.slotOn(s.Day, int(s.Clock/units.Hour)), e.from
		if e.sameDates {
			start = e.timeOf(s.Day, s.Clock)
		}
		if start >= e.from && start < e.until {
			c.logged.addSessions(int(s.Station), slot, c.log[slot])
		}
		if start >= e.from && start < until && forStays.log[slot] > 0 {
			c.logged.stayed, c.logged.stays = c.logged.stayed+float64(s.Stay), c.logged.stays+1
		}
	}
	return c
}

// pool is one side of all comparisons together, in sessions a day.
type pool struct {
	byHour [hours]float64
	// stayed is the sum of each comparison's mean stay times its sessions a day. stays sums the latter where there is a mean.
	sessions, stayed, stays float64
}

func (p *pool) add(s *side, days float64) {
	var sessions float64
	for hour, count := range s.byHour {
		p.byHour[hour] += count / days
		sessions += count / days
	}
	if p.sessions += sessions; s.stays > 0 {
		p.stayed, p.stays = p.stayed+float64(sessions*(s.stayed/s.stays)), p.stays+sessions
	}
}

func (p *pool) meanStay() float64 { return metrics.Ratio(p.stayed, p.stays) }

package accounting

import (
	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/internal/world"
	"chargesim.dev/chargesim/workers/metrics"
)

// Backlog follows the drivers who wait for a decision, a partner or a charger, after the warm-up.
type Backlog struct {
	// Quarters has the total waiting time that falls in each quarter of the measured run.
	Quarters [4]metrics.Sum
	// AtEnd has the wait so far of each driver who is still waiting when the run ends.
	AtEnd Mean
}

// add enters a wait of some length that ends at a time.
func (b *Backlog) add(w *world.World, until, length units.Time, atEnd bool) {
	if length == 0 {
		return
	}
	from, measured := max(until-length, w.Rules.WarmUp), w.End-w.Rules.WarmUp
	for i := range units.Time(len(b.Quarters)) {
		start, end := w.Rules.WarmUp+measured*i/4, w.Rules.WarmUp+measured*(i+1)/4
		b.Quarters[i].Add(int64(max(min(until, end)-max(from, start), 0)))
	}
	if atEnd {
		b.AtEnd.Add(int64(max(until-from, 0)))
	}
}

func (b *Backlog) merge(other *Backlog) {
	for i := range b.Quarters {
		b.Quarters[i].Merge(other.Quarters[i])
	}
	b.AtEnd.Merge(other.AtEnd)
}

// unsettled says that a longer run would give longer waits. Either the backlog is rising, or a large part of all
// waiting is unfinished when the run ends. The second test catches a fleet whose vehicles are all in the queue, so that
// the backlog cannot rise.
func (b *Backlog) unsettled(measured units.Time, requests int64) bool {
	const (
		fewest     = 3
		rise       = 1.1
		ofRequests = 0.0025 // A backlog that grows by 1% of the requests grows by this much in a quarter.
		unfinished = 0.25
		shortest   = 15 * units.Minute
	)
	waiting, soFar := float64(b.AtEnd.Count), b.AtEnd.Total.Float()
	if waiting < fewest {
		return false
	}
	quarter := float64(measured) / 4
	var before, all float64
	for _, total := range b.Quarters[:3] {
		before, all = max(before, total.Float()/quarter), all+total.Float()
	}
	last := b.Quarters[3].Float()
	higher := max(float64(before*rise), before+max(fewest, float64(float64(requests)*ofRequests)))
	return min(last/quarter, waiting) > higher || soFar > float64((all+last)*unfinished) && soFar/waiting > float64(shortest)
}

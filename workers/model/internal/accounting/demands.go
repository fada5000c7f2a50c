package accounting

import (
	"chargesim.dev/chargesim/workers/internal/service"
	"chargesim.dev/chargesim/workers/metrics"
)

// Demand is what a ledger keeps of one fleet, stream of arrivals or session log.
type Demand struct {
	Drivers service.Tally
	// Capacity is the sum of a fleet's batteries. Gained and Used are what went into them and out of them in the
	// measured time. A charge or a leg counts whole, at its end.
	Capacity, Gained, Used metrics.Sum
}

// Demand returns the entry for a position among the manifest's fleets, arrivals and sessions.
func (l *Ledger) Demand(position int32) *Demand {
	for int(position) >= len(l.Demands) {
		l.Demands = append(l.Demands, Demand{})
	}
	return &l.Demands[position]
}

func (d *Demand) merge(other *Demand) {
	d.Drivers.Merge(other.Drivers)
	d.Capacity.Merge(other.Capacity)
	d.Gained.Merge(other.Gained)
	d.Used.Merge(other.Used)
}

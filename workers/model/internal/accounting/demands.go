package accounting

import (
	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/fleet"
	"chargesim.dev/chargesim/workers/internal/service"
	"chargesim.dev/chargesim/workers/metrics"
)

// Demand is what a ledger keeps of one fleet, stream of arrivals or session log.
type Demand struct {
	Drivers service.Tally
	// Capacity is the sum of a fleet's batteries. Gained and Used are what went into them and out of them in the
	// measured time. A charge or a leg counts whole, at its end.
	Capacity, Gained, Used metrics.Sum
	// Residents counts the fleet's drivers who live on the map. Driven is how far they drove in the measured time, on the
	// map and beyond, and DrivenEnergy what that took.
	Residents            int64
	Driven, DrivenEnergy metrics.Sum
}

// Demand returns the entry for a position among the manifest's fleets, arrivals and sessions.
func (l *Ledger) Demand(position int32) *Demand {
	for int(position) >= len(l.Demands) {
		l.Demands = append(l.Demands, Demand{})
	}
	return &l.Demands[position]
}

// Drive records a drive that ends in the measured time.
func (l *Ledger) Drive(class *fleet.Class, r *service.Record, length units.Length) {
	d, used := l.Demand(class.Demand), int64(class.Uses(length))
	if d.Used.Add(used); r.Home > 0 {
		d.Driven.Add(int64(length))
		d.DrivenEnergy.Add(used)
	}
}

func (d *Demand) merge(other *Demand) {
	d.Drivers.Merge(other.Drivers)
	d.Capacity.Merge(other.Capacity)
	d.Gained.Merge(other.Gained)
	d.Used.Merge(other.Used)
	d.Residents += other.Residents
	d.Driven.Merge(other.Driven)
	d.DrivenEnergy.Merge(other.DrivenEnergy)
}

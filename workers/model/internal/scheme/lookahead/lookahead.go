// Package lookahead lets drivers check before a trip that they can finish it and reach a charger after it, and plan
// their stops if not. They know where the stations are and what they have, but not how busy they are.
package lookahead

import (
	"slices"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/fleet"
	"chargesim.dev/chargesim/workers/internal/hardware"
	"chargesim.dev/chargesim/workers/internal/world"
	"chargesim.dev/chargesim/workers/model/internal/owner"
	"chargesim.dev/chargesim/workers/station"
)

type scheme struct {
	buffers owner.Scratch[buffers]
	lots    *world.StationIndex
}

type buffers struct {
	nearby, stations []int32
	refuges          map[refuge]units.Length
}

// Join implements owner.Scheme.
func Join(w *owner.Wiring) (*owner.Hooks, error) {
	if !slices.ContainsFunc(w.Spec.Fleets, func(f v1alpha1.Fleet) bool { return *f.LookAhead }) {
		return nil, nil
	}
	s := &scheme{buffers: owner.NewScratch[buffers](w)}
	s.lots = w.IndexStations(func(c *station.Config) bool { return c.Lot })
	return &owner.Hooks{Steers: s.steer}, nil
}

// margin is the share of the battery that a driver keeps for safety. It is also the least that a stop must gain.
const margin = 5 * units.Percent

// steer is called for each planned leg. If the driver would arrive with too little energy, it ends the leg at the next
// charging stop, or where the battery runs empty if no stop helps.
func (s *scheme) steer(p *owner.Port, f *fleet.Fleet, driver int64, v *fleet.Vehicle, leg *fleet.Leg) {
	needs := &p.Needs[f.Demand]
	if !*p.Spec.Fleets[f.Demand].LookAhead || leg.Depart >= p.End || leg.Length == 0 {
		return
	}
	j := journey{port: p, fleet: f, buffers: s.buffers.Of(p), lots: s.lots, drive: leg.Drive, to: leg.To, length: leg.Length, held: v.Energy + leg.HomeEnergy}
	left := j.held - f.Uses(leg.Length)
	if !leg.Intent.Sheltered {
		if !leg.Intent.Leaves {
			j.needs = j.toChargerAfter()
		}
		j.wants = max(j.needs, units.Part(f.Battery, needs.Reserve))
	}
	if left >= j.wants {
		if p.StopsByHabit(f, driver, j.held, leg, &j.buffers.nearby) {
			if next, found := j.nextStop(hardware.FastCharger, false); found && next.way.Length <= owner.PlannedDetour {
				j.stopAt(leg, next)
			}
		}
		return
	}
	must := left < j.needs
	next, found := j.nextStop(hardware.FastCharger, must)
	if !found && (must || !needs.Parked) { // A driver who can charge while parked stops at a slow charger only if they must.
		next, found = j.nextStop(hardware.AnyCharger, must)
	}
	switch {
	case found:
		j.stopAt(leg, next)
	case left < 0:
		last, _ := p.Navigator.Passing(leg.Drive, leg.To, units.Length(j.held/f.PerCentimetre)+1)
		leg.To, leg.Arrive, leg.Length, leg.Low, leg.Intent.Doomed = last.Node, leg.Depart+last.Cost.Time, last.Cost.Length, true, true
	}
}

// stopAt ends a leg where the driver asks for a station. On a short trip the driver asks before setting off, which
// leaves the choice to the policy. On a long trip the driver first drives to the planned station.
func (j *journey) stopAt(leg *fleet.Leg, next stop) {
	f, intent := j.fleet, &leg.Intent
	leg.Low, intent.Planned, intent.Wish, intent.Target = true, true, next.wish, f.Target
	if next.tier != arrivesWell || f.Target-f.Uses(next.onward.Length) < j.needs {
		intent.Target = j.targetAt(next)
	}
	inTown := f.Uses(j.length) < f.Battery/4 && next.way.Length <= owner.PlannedDetour
	if inTown && j.held+units.Part(f.Battery, margin) < f.Target {
		leg.To, leg.Arrive, leg.Length = leg.From, leg.Depart, 0
		return
	}
	leg.To, leg.Arrive, leg.Length, intent.Diverted = next.node, leg.Depart+next.way.Time, next.way.Length, true
}

// targetAt returns the energy to which the driver charges at a stop. That is the usual target if it reaches the trip's
// end or a further stop, and otherwise a full battery.
func (j *journey) targetAt(next stop) units.Energy {
	f, onward := j.fleet, *j
	left := f.Target - f.Uses(next.onward.Length)
	if f.Target == f.Battery || !next.gainsAtTarget {
		return f.Battery
	}
	onward.drive.From, onward.length, onward.held = next.node, next.onward.Length, f.Target
	if left >= j.needs {
		return f.Target
	}
	if after, found := onward.nextStop(next.wish, false); found && after.node != next.node && after.safe {
		return f.Target
	}
	return f.Battery
}

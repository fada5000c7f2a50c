package owner

import (
	"slices"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/engine"
	"chargesim.dev/chargesim/workers/fleet"
	"chargesim.dev/chargesim/workers/internal/hardware"
	"chargesim.dev/chargesim/workers/metrics"
	"chargesim.dev/chargesim/workers/model/internal/accounting"
)

// Vehicle owns one vehicle of a fleet between two requests.
type Vehicle struct{ fleet.Vehicle }

// Start implements Owner.
func (v *Vehicle) Start(p *Port) {
	f, driver := p.DriverOf(p.lane.Owner())
	v.Vehicle = f.Place(driver)
	p.Entered(v.Energy)
	p.Ledger.Demand(f.Demand).Capacity.Add(int64(f.Battery))
	if h := f.Household(driver); h.Resident {
		p.Ledger.AddResident(p.World, &f.Class, &v.Service, h, !h.HasCharger && len(p.WithinWalk(&f.Class, hardware.AnyCharger, h.Home, &p.search.nearby)) > 0)
	}
	p.lane.PutOff(0)
}

func (v *Vehicle) driveOn(p *Port, visit *fleet.Visit) {
	v.Return(visit, p.Now())
	p.lane.PutOff(p.Now() + p.wiring.leastDrive(p.Fleets[p.ClassOf(visit).Demand].Of(visit.Driver).Lasts(visit.Energy)))
}

// leastDrive returns a time within which a vehicle is sure not to ask to charge, given the distance that its charge
// lasts.
func (w *Wiring) leastDrive(lasts units.Length) units.Time {
	if w.stopsEarly {
		return 0
	}
	return max(min(lasts, 1000*units.Kilometre)-w.LongestRoad, 0).At(w.TopSpeed) - 1
}

// RunAhead drives each vehicle until it next needs a charger. Nothing else can affect a vehicle before then, so the
// vehicle sends its request with that future time, and the trips in between cost no events.
func (p *Port) RunAhead(chores []engine.Chore, vehicle func(engine.Owner) *Vehicle) {
	p.runners = slices.Grow(p.runners[:0], len(chores))[:len(chores)]
	for i, chore := range chores {
		r := &p.runners[i]
		r.Fleet, r.Driver = p.DriverOf(chore.Owner)
		r.Vehicle = &vehicle(chore.Owner).Vehicle
	}
	p.Navigator.RunTogether(p.runners, func(i int) bool {
		r := &p.runners[i]
		p.lane.Resume(chores[i])
		return p.drive(r.Fleet, r.Driver, r.Vehicle, &r.Leg)
	})
}

// drive takes a vehicle through its next leg, and says whether it goes on to another.
func (p *Port) drive(f *fleet.Fleet, driver int64, v *fleet.Vehicle, leg *fleet.Leg) bool {
	if p.steers(f, driver, v, leg); p.stays(f, driver, v, leg) {
		return false
	}
	if p.drives(v, leg); leg.HomeEnergy > 0 {
		p.chargePrivately(f, v, leg)
	}
	if p.City.Feeder != nil && leg.HomePower > 0 {
		p.countWithheld(f, v, leg)
	}
	if leg.Arrive >= p.End {
		return false
	}
	if p.CompleteLeg(f, v, leg); leg.Low {
		p.runLow(f, driver, v, leg)
	}
	return !leg.Low
}

func (p *Port) runLow(f *fleet.Fleet, driver int64, v *fleet.Vehicle, leg *fleet.Leg) {
	p.visit = f.Ask(v, driver, leg)
	p.Ledger.Detour(p.World, &f.Class, &p.visit.Service, v.Since, p.visit.Target-v.Energy, func() bool {
		return p.Navigator.Cost(leg.Drive, v.Destination).Length > f.Lasts(f.Target)
	})
	if leg.Intent.Diverted {
		p.Ledger.NoteRequest(p.World, &p.visit, leg.From)
	} else {
		p.Ledger.NoteRequest(p.World, &p.visit, leg.To)
	}
	if leg.Intent.Doomed {
		p.Enter(&p.visit)
		p.ConcludeAt(&p.visit, metrics.Stranded, leg.Arrive)
		return
	}
	p.Open(&p.visit)
}

// Close implements Owner.
func (v *Vehicle) Close(p *Port, final *accounting.ShardState) { p.Park(&v.Vehicle, final) }

// CompleteLeg moves a vehicle to the end of its leg, and accounts for the energy and the trip.
func (p *Port) CompleteLeg(f *fleet.Fleet, v *fleet.Vehicle, leg *fleet.Leg) {
	f.Complete(v, leg)
	p.Entered(leg.HomeEnergy)
	p.Left(f.Uses(leg.Length))
	if !p.Measured(leg.Arrive) {
		return
	}
	p.Ledger.Demand(f.Demand).Gained.Add(int64(leg.HomeEnergy))
	if p.Ledger.Drive(&f.Class, &v.Service, leg.Length); !leg.Low {
		p.Tally.Count(metrics.Trips)
	}
}

// Park accounts for a vehicle at the end of the run.
func (p *Port) Park(v *fleet.Vehicle, final *accounting.ShardState) {
	if final.Work.Vehicles++; !v.Away {
		p.Left(v.Energy)
	}
}

// Package outside is the world beyond the map, where cars drive, stay and charge with no roads and no queues. It has
// private chargers like those on the map, public ones as common as on the map, and a fast charger wherever one is needed.
package outside

import (
	"slices"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/fleet"
	"chargesim.dev/chargesim/workers/internal/hardware"
	"chargesim.dev/chargesim/workers/internal/service"
	"chargesim.dev/chargesim/workers/internal/travel"
	"chargesim.dev/chargesim/workers/metrics"
	"chargesim.dev/chargesim/workers/model/internal/accounting"
	"chargesim.dev/chargesim/workers/model/internal/owner"
)

type scheme struct {
	// posts has each fleet's postsOutside, or likeTheMap.
	posts   []units.Share
	buffers owner.Scratch[[]int32]
}

const likeTheMap = -1

// Join implements owner.Scheme.
func Join(w *owner.Wiring) (*owner.Hooks, error) {
	if !slices.ContainsFunc(w.Spec.Fleets, func(f v1alpha1.Fleet) bool { return f.Routine != nil && f.Routine.DistancePerYear != "" }) {
		return nil, nil
	}
	s := &scheme{posts: slices.Repeat([]units.Share{likeTheMap}, len(w.Fleets)), buffers: owner.NewScratch[[]int32](w)}
	for i, f := range w.Spec.Fleets {
		if f.Routine != nil && f.Routine.PostsOutside != "" {
			s.posts[i] = f.Routine.PostsOutside.Value()
		}
	}
	return &owner.Hooks{Steers: s.steer, Report: report}, nil
}

// steer takes a car through its stays and drives beyond the map. It leaves the leg with which the car comes back, or one
// that begins after the run.
func (s *scheme) steer(p *owner.Port, f *fleet.Fleet, driver int64, v *fleet.Vehicle, leg *fleet.Leg) {
	for ; leg.Intent.Beyond.Outside; *leg = f.Plan(v, driver, p.Navigator) {
		c := car{s, p, f, driver, v, leg}
		c.stay()
		if c.drive(); leg.Intent.Beyond.Returns || v.Since >= p.End {
			continue // The trip is still under way, so the next leg has no stay.
		}
		if v.Underway = false; c.resident() && !leg.Intent.Beyond.Passing && p.Measured(v.Since) {
			p.Tally.Count(metrics.Trips)
		}
	}
}

// car is a vehicle beyond the map, with the leg that says what it does there.
type car struct {
	*scheme
	port   *owner.Port
	fleet  *fleet.Fleet
	driver int64
	*fleet.Vehicle
	leg *fleet.Leg
}

func (c *car) resident() bool { return c.Service.Home > 0 }

// The counters of the energy that residents take outside: all of it, and that from fast chargers.
var taken, takenFast = accounting.Counter{Name: "outside energy"}, accounting.Counter{Name: "outside fast energy"}

// take puts energy into the battery, and counts it at the time Since.
func (c *car) take(energy units.Energy, counters ...accounting.Counter) {
	p := c.port
	c.Energy += energy
	c.Service.Withheld = max(c.Service.Withheld-service.WattHours(energy), 0)
	if p.Entered(energy); !p.Measured(c.Since) {
		return
	}
	p.Ledger.Demand(c.fleet.Demand).Gained.Add(int64(energy))
	for i := 0; c.resident() && i < len(counters); i++ {
		p.Ledger.Note(counters[i], int64(energy))
	}
}

// stay charges the car at its own charger or at a post, if the driver wants to and there is one.
func (c *car) stay() {
	p, f, leg := c.port, c.fleet, c.leg
	energy := leg.HomeEnergy
	if wish, looks := p.LooksForPost(f, c.Vehicle, leg); looks {
		if power := c.post(wish); power > 0 {
			energy = f.Charged(power, c.Energy, f.Target, leg.Depart-c.Since-f.PlugTime)
		}
	}
	if energy > 0 {
		c.take(energy, taken)
		p.Ledger.Recharge(p.World, &f.Class, &c.Service, c.Energy)
	}
	c.Since = leg.Depart
}

// post returns the power of a public charger within a walk, or 0 if there is none.
func (c *car) post(wish hardware.Wish) (power units.Power) {
	p, class, beyond := c.port, &c.fleet.Class, &c.leg.Intent.Beyond
	if share := c.posts[class.Demand]; share != likeTheMap && beyond.Luck < share {
		return hardware.Charger{Current: hardware.AC}.Offers(usualPost, class.Inlet)
	} else if share != likeTheMap {
		return 0
	}
	for _, id := range p.WithinWalk(class, wish, beyond.Like, c.buffers.Of(p)) {
		if !p.Works(id, c.Since) {
			continue
		}
		like := &p.Stations[id]
		for charger := range like.Powers {
			if like.Suits(class, wish, charger) {
				power = max(power, like.Offers(class, charger))
			}
		}
	}
	return power
}

// These figures of the world outside are assumed.
const (
	usualPost = 11 * units.Kilowatt
	// usualFast is the mean power of a fast charge, and toFastCharger the time that going there adds to a trip.
	usualFast     = 100 * units.Kilowatt
	toFastCharger = 5 * units.Minute
)

// drive takes the car to the next place, or to the gate by which it comes back. The driver stops at fast chargers as needed.
func (c *car) drive() {
	p, f, length := c.port, c.fleet, c.leg.Intent.Beyond.Drives
	if energy := c.fastCharge(); energy > 0 {
		power := hardware.Charger{Current: hardware.DC}.Offers(usualFast, f.Inlet)
		if power == 0 {
			power = hardware.Charger{Current: hardware.AC}.Offers(2*usualPost, f.Inlet)
		}
		lost := toFastCharger + energy.At(f.Peak(max(power, units.Kilowatt)))
		p.Ledger.Detour(p.World, &f.Class, &c.Service, c.Since, f.Target-c.Energy, func() bool { return length > f.Lasts(f.Target) })
		if c.take(energy, taken, takenFast); c.resident() {
			p.Ledger.Lose(p.World, c.Since, c.Since+lost)
		}
		c.Since, c.Service.Counted = c.Since+lost, 0
	}
	c.Energy -= f.Uses(length)
	if p.Left(f.Uses(length)); p.Measured(c.Since) {
		p.Ledger.Drive(&f.Class, &c.Service, length)
	}
	c.Since += travel.DriveTime(length)
}

// fastCharge returns the energy that the driver takes at fast chargers on the way.
func (c *car) fastCharge() (energy units.Energy) {
	p, f, intent := c.port, c.fleet, &c.leg.Intent
	reserve, margin := units.Part(f.Battery, p.Needs[f.Demand].Reserve), units.Part(f.Battery, 5*units.Percent)
	left := c.Energy - f.Uses(intent.Beyond.Drives)
	// A car that comes back must be able to finish its trip, since the map may have no charger on the way.
	var onMap units.Energy
	if intent.Beyond.Returns {
		onMap = f.Uses(p.Navigator.Cost(c.leg.Drive, c.Destination).Length)
	}
	least := min(onMap+margin, f.Battery)
	switch {
	case intent.Sheltered: // A driver who is bound for their own charger takes no more than they need.
		if least = min(least+min(f.Uses(intent.Habit.Later), reserve), f.Battery); left < least {
			energy = min(max(least, reserve), f.Battery) - left
		}
	case left <= reserve:
		// Each stop charges from the reserve to the target.
		each := max(f.Target-reserve, 1)
		energy = max(reserve-c.Energy, 0) + each*((f.Uses(intent.Beyond.Drives)-max(c.Energy-reserve, 0))/each+1)
		if f.Household(c.driver).HasCharger { // Such a driver takes only what the rest of the day needs.
			energy = min(energy, onMap+max(f.Uses(intent.Habit.Later), reserve)+margin-left)
		}
	case !intent.Beyond.Passing && p.StopsByHabit(f, c.driver, c.Energy, c.leg, c.buffers.Of(p)):
		energy = max(f.Target-c.Energy, 0)
	}
	return max(energy, least-left)
}

func report(b *accounting.Builder) {
	b.SetEnergy("outsideEnergyKWh", b.Ledger.Counters[taken].Total.Float())
	b.SetEnergy("outsideFastEnergyKWh", b.Ledger.Counters[takenFast].Total.Float())
}

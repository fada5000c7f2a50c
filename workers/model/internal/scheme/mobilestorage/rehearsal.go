package mobilestorage

import (
	"math"
	"sort"

	"chargesim.dev/chargesim/api/limits"
	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/internal/world"
	"chargesim.dev/chargesim/workers/station"
)

// The paper's Markov chain has a stored unit hold a place until a vehicle leaves. At a station the stock drains as
// vehicles charge, comes by the vehicle load, and may have a battery and a queue beside it. So the planner rehearses
// each receiver's hour by the station's own rules, with stops that have no memory.

// setting is a station during one hour, as far as the planner knows.
type setting struct {
	arrivals units.Rate
	// A stop takes need on average, at the power draw. Drivers are admitted by the chargers' power.
	need          units.Energy
	draw, charger units.Power
	feeder        units.Power
	// plugs work, and room is for drivers who wait.
	plugs, room int
	// battery starts at the level that it is known to have.
	battery    station.Battery
	recovering bool
}

// rehearser tries deliveries against one list of drivers, so that more energy never looks worse by chance.
type rehearser struct {
	*scheme
	// gaps and needs have a mean of exactly 1.
	gaps, needs []float64
	known       map[trial]float64
}

type trial struct {
	setting setting
	units   int
}

// A rehearsal has more drivers the longer the run, so that its error stays small beside the run's own.
const (
	driversPerHour             = 500
	fewestDrivers, mostDrivers = 1000, 32000
	mostRemembered             = 1 << 16
	// batteryHours is for how long the battery's known level must last: until the planned hour has ended, and one more.
	batteryHours = 3
)

func newRehearser(s *scheme, w *world.World) *rehearser {
	count, draws := min(max(driversPerHour*w.End/units.Hour, fewestDrivers), mostDrivers), w.Key.Named("rehearsal").Stream()
	list := func() []float64 {
		values, total := make([]float64, count), 0.0
		for i := range values {
			values[i] = draws.Exponential()
			total += values[i]
		}
		for i := range values {
			values[i] /= total / float64(count)
		}
		return values
	}
	return &rehearser{scheme: s, gaps: list(), needs: list(), known: map[trial]float64{}}
}

// leastUnits returns the fewest units an hour that meet a target. Where the plugs are too few for it, those are the
// units that make full use of them.
func (r *rehearser) leastUnits(s setting, target units.Share) int {
	const nearEnough = 0.999
	if r.availability(s, 0) >= target.Fraction() {
		return 0
	}
	demand := min(float64(s.arrivals.Hourly()*float64(s.need)), float64(s.plugs)*float64(s.draw.Over(units.Hour))) / float64(r.unit)
	plenty := min(int(demand*1.5)+4, limits.StoredUnits)
	goal := min(target.Fraction(), r.availability(s, plenty)*nearEnough)
	return sort.Search(plenty, func(delivered int) bool { return r.availability(s, delivered) >= goal })
}

// availability returns the share of drivers who find a charger at once, with so many units delivered an hour.
func (r *rehearser) availability(s setting, delivered int) float64 {
	if s.arrivals <= 0 {
		return 1
	}
	share, known := r.known[trial{s, delivered}]
	if !known {
		if len(r.known) > mostRemembered {
			clear(r.known)
		}
		share = r.rehearse(s, delivered)
		r.known[trial{s, delivered}] = share
	}
	return share
}

// yard is the state of a rehearsal, in hours, kilowatts and kilowatt-hours.
type yard struct {
	charging, waiting int
	stock, stored     float64
	recovering        bool
}

// flow is the power that the vehicles get, and what of it comes from the stock and the battery.
type flow struct{ served, stock, battery float64 }

func (r *rehearser) rehearse(s setting, delivered int) float64 {
	const spent = 1e-9
	b := &s.battery
	initial, recovered, full := (b.Initial - b.Empty).KilowattHours(), (b.Recovered - b.Empty).KilowattHours(), (b.Full - b.Empty).KilowattHours()
	load, between := 0.0, math.Inf(1)
	if energy := units.Energy(delivered) * r.unit; energy > 0 {
		vehicles := float64(units.CeilDiv(energy, r.capacity))
		load, between = energy.KilowattHours()/vehicles, 1/vehicles
	}
	gap, need := 1/s.arrivals.Hourly(), s.need.KilowattHours()
	var y yard
	var open, all float64
	// Each of these counts down to an event.
	toArrival, toDeparture, toDelivery, toReset := gap, need, between, 0.0
	if load > 0 {
		toDelivery = 0
	}
	for drivers, departures, steps := 0, 0, 0; drivers < len(r.gaps) && steps < 32*len(r.gaps); steps++ {
		if toReset <= 0 {
			y.stored, y.recovering, toReset = initial, s.recovering, batteryHours
			if full == 0 {
				toReset = math.Inf(1)
			}
		}
		y.recovering = y.stored <= spent || y.recovering && y.stored < recovered-spent
		places := r.places(&s, &y)
		admitted := min(y.waiting, max(places-y.charging, 0))
		y.charging, y.waiting = y.charging+admitted, y.waiting-admitted

		ceiling := recovered
		if b.Refills && !y.recovering {
			ceiling = full
		}
		f := r.flow(&s, &y, (y.recovering || b.Refills) && y.stored < ceiling-spent)
		span := min(toArrival, toDelivery, toReset)
		if f.served > 0 {
			span = min(span, toDeparture/f.served)
		}
		if f.stock > 0 {
			span = min(span, y.stock/f.stock)
		}
		if f.battery > 0 {
			span = min(span, y.stored/f.battery)
		} else if f.battery < 0 {
			span = min(span, (y.stored-ceiling)/f.battery)
		}
		toArrival, toDelivery, toReset, toDeparture = toArrival-span, toDelivery-span, toReset-span, toDeparture-float64(f.served*span)
		if y.stock, y.stored = y.stock-float64(f.stock*span), y.stored-float64(f.battery*span); y.stock <= spent {
			y.stock = 0
		}
		switch {
		case toDeparture <= spent:
			y.charging, toDeparture = y.charging-1, float64(need*r.needs[departures])+2*spent
			departures++
		case toDelivery <= 0:
			y.stock, toDelivery = y.stock+load, between
		case toArrival <= 0:
			toArrival = float64(gap * r.gaps[drivers])
			drivers++
			atOnce := y.waiting == 0 && y.charging < r.places(&s, &y)
			if atOnce || y.waiting < s.room {
				y.waiting++
			}
			if drivers > len(r.gaps)/16 || steps > len(r.gaps) { // The first find it empty.
				if all++; atOnce {
					open++
				}
			}
			if atOnce {
				y.charging, y.waiting = y.charging+1, y.waiting-1
			}
		}
	}
	if all == 0 { // Drivers so rare always find it free.
		return 1
	}
	return open / all
}

// places is how many vehicles the station admits, as station.Station counts them.
func (r *rehearser) places(s *setting, y *yard) int {
	unit, power := r.unit.KilowattHours(), s.feeder
	if !y.recovering {
		power += min(s.battery.Output, units.Power(y.stored/unit)*s.charger)
	}
	return min(s.plugs, int(max(power/s.charger, 1))+int(y.stock/unit+1e-9))
}

// flow shares out the power as a site does.
func (r *rehearser) flow(s *setting, y *yard, batteryTakes bool) flow {
	wanted, feeder := float64(float64(y.charging)*s.draw.Kilowatts()), s.feeder.Kilowatts()
	var f flow
	if y.stock > 0 {
		if f.stock = wanted; r.feederFirst {
			f.stock = max(wanted-feeder, 0)
		}
	}
	lacking := wanted - f.stock - feeder
	if lacking > 0 && !y.recovering {
		f.battery = min(lacking, s.battery.Output.Kilowatts())
	}
	f.served = wanted - max(lacking-f.battery, 0)
	if lacking < 0 && batteryTakes {
		f.battery = max(lacking, -s.battery.Intake.Kilowatts())
	}
	return f
}

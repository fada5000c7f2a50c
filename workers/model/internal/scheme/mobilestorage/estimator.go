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
// vehicles charge, comes by the vehicle load, and may have a battery and a queue beside it. So the planner simulates
// each receiver's hour by the station's own rules, with stops that have no memory.

// setting is a station during one hour, as far as the planner knows.
type setting struct {
	arrivals units.Rate
	// need is the mean energy of a stop, and draw its mean power. charger is the power of a charger, by which the
	// station counts how many drivers to admit.
	need          units.Energy
	draw, charger units.Power
	feeder        units.Power
	// plugs is the number of chargers in service, and room the number of drivers who can queue.
	plugs, room int
	// battery starts at the level that it is known to have.
	battery    station.Battery
	recovering bool
}

// estimator simulates a receiver's hour with different deliveries. Every simulation uses the same random drivers, so
// that more energy never looks worse by chance.
type estimator struct {
	*scheme
	// gaps scales the times between arrivals, and needs the energies of the stops. Each list has a mean of exactly 1.
	gaps, needs []float64
	known       map[trial]float64
}

type trial struct {
	setting setting
	units   int
}

// The longer the run, the more drivers the estimator simulates, so that its error stays small beside the run's own
// error.
const (
	driversPerHour             = 500
	fewestDrivers, mostDrivers = 1000, 32000
	mostRemembered             = 1 << 16
	// batteryHours is for how long the battery's known level must last: until the planned hour has ended, and one more.
	batteryHours = 3
)

func newEstimator(s *scheme, w *world.World) *estimator {
	// The stream's name decides its random numbers, so another name would change results.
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
	return &estimator{scheme: s, gaps: list(), needs: list(), known: map[trial]float64{}}
}

// leastUnits returns the fewest units an hour that meet a target of availability. If the chargers are too few for the
// target, it returns the fewest units that make full use of the chargers.
func (e *estimator) leastUnits(s setting, target units.Share) int {
	const nearEnough = 0.999
	if e.availability(s, 0) >= target.Fraction() {
		return 0
	}
	demand := min(float64(s.arrivals.Hourly()*float64(s.need)), float64(s.plugs)*float64(s.draw.Over(units.Hour))) / float64(e.unit)
	plenty := min(int(demand*1.5)+4, limits.StoredUnits)
	goal := min(target.Fraction(), e.availability(s, plenty)*nearEnough)
	return sort.Search(plenty, func(delivered int) bool { return e.availability(s, delivered) >= goal })
}

// availability returns the share of drivers who find a charger at once, with so many units delivered an hour.
func (e *estimator) availability(s setting, delivered int) float64 {
	if s.arrivals <= 0 {
		return 1
	}
	share, known := e.known[trial{s, delivered}]
	if !known {
		if len(e.known) > mostRemembered {
			clear(e.known)
		}
		share = e.simulate(s, delivered)
		e.known[trial{s, delivered}] = share
	}
	return share
}

// stationState is the state of a simulated hour, in hours, kilowatts and kilowatt-hours.
type stationState struct {
	charging, waiting int
	stock, stored     float64
	recovering        bool
}

// flow is the power that the vehicles get, and the parts of it that come from delivered stock and from the battery.
type flow struct{ served, stock, battery float64 }

func (e *estimator) simulate(s setting, delivered int) float64 {
	const spent = 1e-9
	b := &s.battery
	initial, recovered, full := (b.Initial - b.Empty).KilowattHours(), (b.Recovered - b.Empty).KilowattHours(), (b.Full - b.Empty).KilowattHours()
	load, between := 0.0, math.Inf(1)
	if energy := units.Energy(delivered) * e.unit; energy > 0 {
		vehicles := float64(units.CeilDiv(energy, e.capacity))
		load, between = energy.KilowattHours()/vehicles, 1/vehicles
	}
	gap, need := 1/s.arrivals.Hourly(), s.need.KilowattHours()
	var state stationState
	var open, all float64
	// Each of these counts down to an event.
	toArrival, toDeparture, toDelivery, toReset := gap, need, between, 0.0
	if load > 0 {
		toDelivery = 0
	}
	for drivers, departures, steps := 0, 0, 0; drivers < len(e.gaps) && steps < 32*len(e.gaps); steps++ {
		if toReset <= 0 {
			state.stored, state.recovering, toReset = initial, s.recovering, batteryHours
			if full == 0 {
				toReset = math.Inf(1)
			}
		}
		state.recovering = state.stored <= spent || state.recovering && state.stored < recovered-spent
		places := e.places(&s, &state)
		admitted := min(state.waiting, max(places-state.charging, 0))
		state.charging, state.waiting = state.charging+admitted, state.waiting-admitted

		ceiling := recovered
		if b.Refills && !state.recovering {
			ceiling = full
		}
		f := e.flow(&s, &state, (state.recovering || b.Refills) && state.stored < ceiling-spent)
		span := min(toArrival, toDelivery, toReset)
		if f.served > 0 {
			span = min(span, toDeparture/f.served)
		}
		if f.stock > 0 {
			span = min(span, state.stock/f.stock)
		}
		if f.battery > 0 {
			span = min(span, state.stored/f.battery)
		} else if f.battery < 0 {
			span = min(span, (state.stored-ceiling)/f.battery)
		}
		toArrival, toDelivery, toReset, toDeparture = toArrival-span, toDelivery-span, toReset-span, toDeparture-float64(f.served*span)
		if state.stock, state.stored = state.stock-float64(f.stock*span), state.stored-float64(f.battery*span); state.stock <= spent {
			state.stock = 0
		}
		switch {
		case toDeparture <= spent:
			state.charging, toDeparture = state.charging-1, float64(need*e.needs[departures])+2*spent
			departures++
		case toDelivery <= 0:
			state.stock, toDelivery = state.stock+load, between
		case toArrival <= 0:
			toArrival = float64(gap * e.gaps[drivers])
			drivers++
			atOnce := state.waiting == 0 && state.charging < e.places(&s, &state)
			if atOnce || state.waiting < s.room {
				state.waiting++
			}
			if drivers > len(e.gaps)/16 || steps > len(e.gaps) { // The first drivers find the station empty, so they are not counted.
				if all++; atOnce {
					open++
				}
			}
			if atOnce {
				state.charging, state.waiting = state.charging+1, state.waiting-1
			}
		}
	}
	if all == 0 { // Drivers who come this rarely always find a free charger.
		return 1
	}
	return open / all
}

// places is how many vehicles the station admits, as station.Station counts them.
func (e *estimator) places(s *setting, state *stationState) int {
	unit, power := e.unit.KilowattHours(), s.feeder
	if !state.recovering {
		power += min(s.battery.Output, units.Power(state.stored/unit)*s.charger)
	}
	return min(s.plugs, int(max(power/s.charger, 1))+int(state.stock/unit+1e-9))
}

// flow shares out the power as a site does.
func (e *estimator) flow(s *setting, state *stationState, batteryTakes bool) flow {
	wanted, feeder := float64(float64(state.charging)*s.draw.Kilowatts()), s.feeder.Kilowatts()
	var f flow
	if state.stock > 0 {
		if f.stock = wanted; e.feederFirst {
			f.stock = max(wanted-feeder, 0)
		}
	}
	lacking := wanted - f.stock - feeder
	if lacking > 0 && !state.recovering {
		f.battery = min(lacking, s.battery.Output.Kilowatts())
	}
	f.served = wanted - max(lacking-f.battery, 0)
	if lacking < 0 && batteryTakes {
		f.battery = max(lacking, -s.battery.Intake.Kilowatts())
	}
	return f
}

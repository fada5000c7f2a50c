package model

import (
	"chargesim.dev/chargesim/workers/engine"
	"chargesim.dev/chargesim/workers/fleet"
	"chargesim.dev/chargesim/workers/metrics"
)

// vehicle returns the state of a vehicle of this shard.
func (l *lane) vehicle(owner engine.Owner) *fleet.Vehicle {
	return &l.Vehicles[l.shard.engine.Local(owner)-l.shard.firstVehicle]
}

func (l *lane) placeVehicle(owner engine.Owner) {
	f, driver := l.driverOf(owner)
	v := l.vehicle(owner)
	*v = f.Place(driver)
	metrics.Add(l.tally, metrics.LedgerEntered, v.Energy)
	l.runAhead(f, driver, v)
}

func (l *lane) driveOn(m *message) {
	f := l.fleets[m.Visit.Class]
	if f.Role == fleet.Provider {
		l.providerRecharged(f, &m.Visit)
		return
	}
	v := l.vehicle(l.events.Owner())
	v.Return(&m.Visit, l.now())
	l.runAhead(f, m.Visit.Driver, v)
}

// runAhead drives a vehicle until it next needs a charger. Nothing else can affect it before then, so it
// sends its request with that future time, and the trips in between cost no events.
func (l *lane) runAhead(f *fleet.Fleet, driver int64, v *fleet.Vehicle) {
	for {
		leg := f.Plan(v, driver, l.navigator)
		if l.information.mode.Relayed() {
			l.listen(v, &leg)
		}
		if leg.HomeEnergy > 0 {
			from, until := max(v.Since, l.rules.WarmUp), min(v.Since+leg.HomeEnergy.At(leg.HomePower), l.end)
			metrics.Add(l.tally, metrics.HomeEnergy, leg.HomePower.Over(max(until-from, 0)))
		}
		if leg.Arrive >= l.end {
			return
		}
		l.completeLeg(f, v, &leg)
		if leg.Low {
			visit := f.Ask(v, driver, &leg)
			l.open(&visit)
			return
		}
	}
}

func (l *lane) completeLeg(f *fleet.Fleet, v *fleet.Vehicle, leg *fleet.Leg) {
	f.Complete(v, leg)
	metrics.Add(l.tally, metrics.LedgerEntered, leg.HomeEnergy)
	metrics.Add(l.tally, metrics.LedgerLeft, f.Uses(leg.Length))
	if !leg.Low && l.measured(leg.Arrive) {
		l.tally.Count(metrics.Trips)
	}
}

// arrivalsAhead is how many drivers a stream sends at once. Sending them early saves windows.
const arrivalsAhead = 32

// spawnArrivals sends a stream's next drivers, at least all those of the next control interval.
func (l *lane) spawnArrivals() {
	stream := int(l.events.Owner() - l.cityOwner - 1)
	source := &l.Sources[stream]
	for sent := 0; sent < arrivalsAhead || source.Time <= l.events.Now()+l.interval; sent++ {
		visit, ok := l.nextArrival(stream, source)
		if !ok {
			return
		}
		l.open(&visit)
	}
	l.remind(source.Time-l.interval, message{Kind: spawnArrivals})
}

func (l *lane) nextArrival(stream int, source *fleet.Source) (visit fleet.Visit, ok bool) {
	if visit, ok = l.arrivals[stream].Next(source); !ok {
		return visit, false
	}
	metrics.Add(l.tally, metrics.LedgerEntered, visit.Energy)
	if l.information.mode.Relayed() && !visit.Pinned {
		l.listenOnce(&visit)
	}
	return visit, true
}

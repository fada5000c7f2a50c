package model

import (
	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/fleet"
	"chargesim.dev/chargesim/workers/metrics"
	"chargesim.dev/chargesim/workers/roads"
	"chargesim.dev/chargesim/workers/selection"
	"chargesim.dev/chargesim/workers/v2v"
)

type matchingSettings struct {
	// batchWindow is 0 for greedy matching.
	batchWindow, maxWait units.Time
}

func newMatchingSettings(spec *v1alpha1.Model) matchingSettings {
	s := matchingSettings{maxWait: units.Never}
	if spec.V2V.MaxWait != "" {
		s.maxWait = spec.V2V.MaxWait.Value()
	}
	if spec.V2V.Matching == v1alpha1.Batch {
		s.batchWindow = spec.V2V.BatchWindow.Value()
	}
	return s
}

// broker is the city's state for pairing drivers with providers.
type broker struct {
	Pool v2v.Pool
	// Seekers wait for a provider, first come first.
	Seekers []seeker
	// MatchAt is when the latest matchProviders is due.
	MatchAt units.Time
}

type seeker struct {
	Visit   fleet.Visit
	GivesUp units.Time
}

func (l *lane) placeProviders() {
	l.Broker.MatchAt = fleet.None
	pool := &l.Broker.Pool
	pool.Attach(l.navigator)
	for _, f := range l.fleets {
		for driver := int64(0); f.Role == fleet.Provider && driver < f.Count; driver++ {
			pool.Providers = append(pool.Providers, v2v.Provider{Fleet: f.Demand, Driver: driver, Vehicle: f.Place(driver)})
			number := len(pool.Providers) - 1
			metrics.Add(l.tally, metrics.LedgerEntered, pool.Providers[number].Vehicle.Energy)
			l.startLeg(int32(number))
		}
	}
}

func (l *lane) startLeg(number int32) {
	p := &l.Broker.Pool.Providers[number]
	p.Leg = l.fleets[p.Fleet].Plan(&p.Vehicle, p.Driver, l.navigator)
	l.roam(number)
}

// roam brings a provider's trips up to now, and frees it unless it has run low.
func (l *lane) roam(number int32) {
	pool := &l.Broker.Pool
	p := &pool.Providers[number]
	for f := l.fleets[p.Fleet]; p.Leg.Arrive <= l.now(); p.Leg = f.Plan(&p.Vehicle, p.Driver, l.navigator) {
		l.completeLeg(f, &p.Vehicle, &p.Leg)
		if p.Leg.Low {
			pool.Withdraw(number)
			if len(l.plugIns.ids) > 0 { // With nowhere to recharge, it stays parked.
				visit := f.Ask(&p.Vehicle, p.Driver, &p.Leg)
				l.open(&visit)
			}
			return
		}
	}
	pool.Roam(l.now(), number)
	if p.Leg.Arrive < l.end {
		l.remind(p.Leg.Arrive, message{Kind: endLeg, Subject: number})
	}
	if len(l.Broker.Seekers) > 0 {
		l.scheduleMatching()
	}
}

func (l *lane) endLeg(m *message) {
	// A provider that was taken since is on another leg, or none.
	if p := &l.Broker.Pool.Providers[m.Subject]; p.Free && p.Leg.Arrive == l.now() {
		l.roam(m.Subject)
	}
}

func (l *lane) providerRecharged(f *fleet.Fleet, v *fleet.Visit) {
	number := int32(l.first[f.Demand] + v.Driver)
	l.Broker.Pool.Providers[number].Vehicle.Return(v, l.now())
	l.startLeg(number)
}

func (l *lane) takeBackProvider(m *message) {
	partner := &m.Visit.Partner
	if partner.Arrives == fleet.None { // It was not needed, and never turned.
		l.roam(partner.Provider)
		return
	}
	p, f := &l.Broker.Pool.Providers[partner.Provider], l.fleets[partner.Class]
	p.Vehicle.Node, p.Vehicle.Since = m.Visit.Node, l.now()
	if f.Battery == 0 {
		metrics.Add(l.tally, metrics.LedgerEntered, partner.Given)
	} else {
		metrics.Add(l.tally, metrics.LedgerLeft, f.Uses(partner.Driven))
		p.Vehicle.Energy -= f.Uses(partner.Driven) + partner.Given
	}
	l.startLeg(partner.Provider)
}

func (l *lane) seekProvider(m *message) {
	l.Broker.Seekers = append(l.Broker.Seekers, seeker{m.Visit, min(l.now()+l.matching.maxWait, units.Never)})
	l.scheduleMatching()
}

func (l *lane) scheduleMatching() {
	if window := l.matching.batchWindow; window == 0 {
		l.matchProviders()
	} else {
		l.matchAt(nextMultiple(l.now()+1, window))
	}
}

func (l *lane) matchAt(t units.Time) {
	if t != l.Broker.MatchAt && t < l.end {
		l.Broker.MatchAt = t
		l.remind(t, message{Kind: matchProviders})
	}
}

// mostPerBatch bounds one exact matching, whose cost grows with the square of its size or faster.
const mostPerBatch = 1024

// matchProviders pairs as many seekers as there are free providers, and deals with the rest.
func (l *lane) matchProviders() {
	b, together := &l.Broker, 1
	if l.matching.batchWindow > 0 {
		together = mostPerBatch
	}
	for len(b.Seekers) > 0 && b.Pool.Free() > 0 {
		points := make([]roads.Point, min(len(b.Seekers), b.Pool.Free(), together))
		for i := range points {
			points[i] = l.navigator.Point(b.Seekers[i].Visit.Node)
		}
		for i, number := range b.Pool.Match(l.now(), points) {
			v := &b.Seekers[i].Visit
			v.Partner = b.Pool.Take(l.now(), number, l.fleets[b.Pool.Providers[number].Fleet])
			add(l, v, metrics.MatchTime, l.now()-v.Requested)
			l.send(l.controllerAt(v.Node), l.now(), message{Kind: chooseSite, Visit: *v})
		}
		b.Seekers = b.Seekers[len(points):]
	}
	for ; len(b.Seekers) > 0; b.Seekers = b.Seekers[1:] {
		switch first := &b.Seekers[0]; {
		case len(l.plugIns.ids) > 0:
			l.send(l.controllerAt(first.Visit.Node), l.now(), message{Kind: chooseSite, Visit: first.Visit})
		case first.GivesUp <= l.now():
			l.conclude(&first.Visit, metrics.Unserved)
		default:
			l.matchAt(nextMultiple(first.GivesUp, max(l.matching.batchWindow, 1)))
			return
		}
	}
}

// countDetour records how much further a provider drives for going to its destination by way of a lot.
func (l *lane) countDetour(v *fleet.Visit, c *selection.Candidate) {
	p := &v.Partner
	onward := p.Drive
	onward.From = c.Station.Node
	extra := c.PartnerDrive.Length + l.navigator.Cost(onward, p.Destination).Length - l.navigator.Cost(p.Drive, p.Destination).Length
	add(l, v, metrics.ProviderDetour, extra)
}

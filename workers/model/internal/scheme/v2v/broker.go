package v2v

import (
	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/fleet"
	"chargesim.dev/chargesim/workers/internal/world"
	"chargesim.dev/chargesim/workers/metrics"
	"chargesim.dev/chargesim/workers/model/internal/accounting"
	"chargesim.dev/chargesim/workers/model/internal/owner"
	"chargesim.dev/chargesim/workers/roads"
	"chargesim.dev/chargesim/workers/v2v"
)

// Broker owns the providers, and the drivers who wait for a provider.
type Broker struct {
	*scheme
	Pool v2v.Pool
	// Seekers are the drivers who wait for a provider, in the order in which they asked.
	Seekers []seeker
	// MatchAt is when the latest match message is due.
	MatchAt units.Time
}

type seeker struct {
	Visit   fleet.Visit
	GivesUp units.Time
}

// stopSeeking counts the time since the driver asked, or left their last station.
func (s *seeker) stopSeeking(p *owner.Port, at units.Time) {
	owner.Add(p, &s.Visit, metrics.MatchTime, at-s.Visit.Sheet.Since)
}

// Start implements owner.Planner.
func (b *Broker) Start(p *owner.Port) {
	b.MatchAt = fleet.None
	b.Pool.Attach(p.Navigator)
	b.placeProviders(p)
}

// Resume implements owner.Planner.
func (b *Broker) Resume(p *owner.Port) { b.Pool.Attach(p.Navigator) }

// Close implements owner.Planner.
func (b *Broker) Close(p *owner.Port, final *accounting.ShardState) {
	for i := range b.Seekers {
		b.Seekers[i].stopSeeking(p, p.End)
		p.StillOpen(&b.Seekers[i].Visit)
	}
	for i := range b.Pool.Providers {
		p.Park(&b.Pool.Providers[i].Vehicle, final)
	}
}

func (b *Broker) addSeeker(p *owner.Port, v *fleet.Visit, _ *owner.Empty) {
	b.Seekers = append(b.Seekers, seeker{*v, min(p.Now()+b.maxWait, units.Never)})
	b.schedulePairing(p)
}

func (b *Broker) schedulePairing(p *owner.Port) {
	if b.batchWindow == 0 {
		b.pair(p)
	} else {
		b.pairAt(p, world.NextMultiple(p.Now()+1, b.batchWindow))
	}
}

func (b *Broker) pairAt(p *owner.Port, t units.Time) {
	if t != b.MatchAt && t < p.End {
		b.MatchAt = t
		b.match.Send(p, t, nil, nil)
	}
}

// mostPerBatch bounds one exact matching, whose cost grows with the square of its size or faster.
const mostPerBatch = 1024

// pair matches seekers with free providers. A seeker who is left over goes to a plug-in station if the city has any,
// and otherwise waits until GivesUp.
func (b *Broker) pair(p *owner.Port) {
	now, together := p.Now(), 1
	if b.batchWindow > 0 {
		together = mostPerBatch
	}
	for len(b.Seekers) > 0 && b.Pool.Free() > 0 {
		points := make([]roads.Point, min(len(b.Seekers), b.Pool.Free(), together))
		for i := range points {
			points[i] = p.Navigator.Point(b.Seekers[i].Visit.Node)
		}
		for i, number := range b.Pool.Match(now, points) {
			v := &b.Seekers[i].Visit
			v.Partner = b.Pool.Take(now, number, p.Fleets[b.Pool.Providers[number].Fleet])
			b.Seekers[i].stopSeeking(p, now)
			p.AskController(v, now)
		}
		b.Seekers = b.Seekers[len(points):]
	}
	for ; len(b.Seekers) > 0; b.Seekers = b.Seekers[1:] {
		switch first := &b.Seekers[0]; {
		case len(p.PlugIns.IDs) > 0:
			p.AskController(&first.Visit, now)
		case first.GivesUp <= now:
			first.stopSeeking(p, now)
			p.Conclude(&first.Visit, metrics.Unserved)
		default:
			b.pairAt(p, world.NextMultiple(first.GivesUp, max(b.batchWindow, 1)))
			return
		}
	}
}

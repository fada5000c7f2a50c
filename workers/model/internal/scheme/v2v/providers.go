package v2v

import (
	"chargesim.dev/chargesim/workers/engine"
	"chargesim.dev/chargesim/workers/fleet"
	"chargesim.dev/chargesim/workers/model/internal/owner"
	"chargesim.dev/chargesim/workers/v2v"
)

// provider is the body of a message about one provider, which it names by its number in the pool.
type provider struct{ number int32 }

func (m *provider) Code(c *engine.Coder) { engine.Int(c, &m.number) }

// handBack is the body of the message that returns a visit's provider to the pool.
type handBack struct{ owner.Empty }

// Settle implements owner.Unsettled: the provider has yet to be debited.
func (*handBack) Settle(p *owner.Port, v *fleet.Visit) {
	p.Entered(v.Borrowed())
	p.LoseProvider(v, p.End)
}

func (b *Broker) placeProviders(p *owner.Port) {
	for _, f := range p.Fleets {
		for driver := int64(0); f.Role == fleet.Provider && driver < f.Count; driver++ {
			vehicle := f.Place(driver)
			b.Pool.Providers = append(b.Pool.Providers, v2v.Provider{Fleet: f.Demand, Driver: driver, Vehicle: vehicle})
			p.Entered(vehicle.Energy)
			b.startLeg(p, int32(len(b.Pool.Providers)-1))
		}
	}
}

func (b *Broker) startLeg(p *owner.Port, number int32) {
	own := &b.Pool.Providers[number]
	own.Leg = p.Fleets[own.Fleet].Plan(&own.Vehicle, own.Driver, p.Navigator)
	b.roam(p, number)
}

// roam completes a provider's trips up to the present, and makes the provider available unless it has run low.
func (b *Broker) roam(p *owner.Port, number int32) {
	own := &b.Pool.Providers[number]
	for f := p.Fleets[own.Fleet]; own.Leg.Arrive <= p.Now(); own.Leg = f.Plan(&own.Vehicle, own.Driver, p.Navigator) {
		p.CompleteLeg(f, &own.Vehicle, &own.Leg)
		if own.Leg.Low {
			b.Pool.Withdraw(number)
			if len(p.PlugIns.IDs) > 0 { // With nowhere to recharge, it stays parked.
				visit := f.Ask(&own.Vehicle, own.Driver, &own.Leg)
				p.Open(&visit)
			}
			return
		}
	}
	b.Pool.Roam(p.Now(), number)
	if own.Leg.Arrive < p.End {
		b.endLeg.Send(p, own.Leg.Arrive, nil, &provider{number})
	}
	if len(b.Seekers) > 0 {
		b.schedulePairing(p)
	}
}

func (b *Broker) finishLeg(p *owner.Port, _ *fleet.Visit, m *provider) {
	// The message is stale if the provider has been matched since it was sent.
	if own := &b.Pool.Providers[m.number]; own.Free && own.Leg.Arrive == p.Now() {
		b.roam(p, m.number)
	}
}

func (b *Broker) resumeRoaming(p *owner.Port, v *fleet.Visit, _ *owner.Empty) {
	number := int32(b.first[p.ClassOf(v).Demand] + v.Driver)
	b.Pool.Providers[number].Vehicle.Return(v, p.Now())
	b.startLeg(p, number)
}

func (b *Broker) takeBack(p *owner.Port, v *fleet.Visit, _ *handBack) {
	partner := &v.Partner
	if partner.Arrives == fleet.None { // The driver chose no lot, so the provider never left its route.
		b.roam(p, partner.Provider)
		return
	}
	p.LoseProvider(v, p.Now())
	vehicle, f := &b.Pool.Providers[partner.Provider].Vehicle, p.Fleets[partner.Class]
	vehicle.Node, vehicle.Since = v.Node, p.Now()
	if f.Battery == 0 {
		p.Entered(partner.Given)
	} else {
		p.Left(f.Uses(partner.Driven))
		vehicle.Energy -= f.Uses(partner.Driven) + partner.Given
	}
	b.startLeg(p, partner.Provider)
}

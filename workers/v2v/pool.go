// Package v2v pairs drivers with the vehicles that bring them energy.
//
// One owner holds all providers. A provider's movement follows from its own random stream, so that owner knows where
// each provider is at any moment without asking, and can never promise a provider twice.
package v2v

import (
	"math"
	"sort"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/city"
	"chargesim.dev/chargesim/workers/fleet"
	"chargesim.dev/chargesim/workers/roads"
)

// Provider is a vehicle that gives energy to others.
type Provider struct {
	Fleet   int32
	Driver  int64
	Vehicle fleet.Vehicle
	// Leg is the leg that the provider is driving, or was driving when it was matched.
	Leg fleet.Leg
	// Free says that the provider is roaming, and can be matched.
	Free bool

	track city.Track
	// from and to cache the ends of the segment of track that Position last used.
	from, to city.Waypoint
}

// Pool is all providers.
type Pool struct {
	Providers []Provider

	navigator *fleet.Navigator
	free      int
	// fastest is the highest speed on any track so far, in centimetres a millisecond.
	fastest float64
	grid    grid
}

// Attach gives a new or restored pool its navigator, and rebuilds the tracks, which a checkpoint does not hold.
func (p *Pool) Attach(navigator *fleet.Navigator) {
	p.navigator = navigator
	for i := range p.Providers {
		if provider := &p.Providers[i]; provider.Free {
			p.free++
			p.follow(provider)
		}
	}
}

// Roam makes a provider available for matching along its Leg, which must not have ended yet.
func (p *Pool) Roam(now units.Time, number int32) {
	provider := &p.Providers[number]
	p.follow(provider)
	if !provider.Free {
		provider.Free = true
		p.free++
		p.grid.add(number, provider.Position(now))
	}
}

func (p *Pool) follow(provider *Provider) {
	track := provider.Leg.AppendTrack(provider.track[:0], &provider.Vehicle, p.navigator)
	for i := 1; i < len(track); i++ {
		distance := math.Sqrt(float64(track[i].Point.DistanceSquared(track[i-1].Point)))
		p.fastest = max(p.fastest, distance/float64(max(track[i].Time-track[i-1].Time, 1)))
	}
	provider.track, provider.to = track, city.Waypoint{}
}

// Withdraw takes a provider out of matching.
func (p *Pool) Withdraw(number int32) {
	if provider := &p.Providers[number]; provider.Free {
		provider.Free = false
		p.free--
		p.grid.remove(number)
	}
}

// Take withdraws a provider for a pair, and returns it as a partner that can turn at its next junction.
func (p *Pool) Take(now units.Time, number int32, f *fleet.Fleet) fleet.Partner {
	p.Withdraw(number)
	provider := &p.Providers[number]
	route := provider.Leg.Route(&provider.Vehicle, p.navigator)
	turn := route[min(sort.Search(len(route), func(i int) bool { return route[i].Time >= now }), len(route)-1)]
	if turn.Length == 0 { // The provider cuts its pause short.
		turn.Time = max(now, provider.Vehicle.Since)
	}
	return fleet.Partner{
		Provider: number, Class: f.Demand, Destination: provider.Vehicle.Destination, Arrives: fleet.None,
		Drive:  fleet.Drive{From: turn.Node, Depart: max(turn.Time, now), Speed: provider.Leg.Speed},
		Driven: turn.Length, Energy: provider.Vehicle.Energy, Reserve: f.Reserve, Loss: f.Loss,
	}
}

// Position returns where a free provider is.
func (p *Provider) Position(now units.Time) roads.Point {
	if now < p.from.Time || now >= p.to.Time {
		track := p.track
		next := sort.Search(len(track), func(i int) bool { return track[i].Time > now })
		if next == 0 || next == len(track) {
			return track[max(next-1, 0)].Point
		}
		p.from, p.to = track[next-1], track[next]
	}
	return p.from.Point.Toward(p.to.Point, units.Length(now-p.from.Time), units.Length(p.to.Time-p.from.Time))
}

// Match returns a provider for each of the drivers at some points, or None where there are too few. The total straight
// distance is the least possible, so a lone driver gets the nearest: Liu et al., Algorithm 1. Match withdraws no
// provider: Take does.
func (p *Pool) Match(now units.Time, drivers []roads.Point) []int32 {
	return Assign(len(drivers),
		func(driver int, taken func(int32) bool) (int32, bool) { return p.nearest(now, drivers[driver], taken) },
		func(driver int, provider int32) units.Length {
			return drivers[driver].Distance(p.Providers[provider].Position(now))
		})
}

// Free returns the number of free providers.
func (p *Pool) Free() int { return p.free }

// Package v2v is the vehicle-to-vehicle scheme of Liu et al.: a broker pairs a driver with a provider, and the
// two meet at a lot.
package v2v

import (
	"cmp"
	"slices"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/fleet"
	"chargesim.dev/chargesim/workers/internal/hardware"
	"chargesim.dev/chargesim/workers/internal/world"
	"chargesim.dev/chargesim/workers/metrics"
	"chargesim.dev/chargesim/workers/model/internal/accounting"
	"chargesim.dev/chargesim/workers/model/internal/owner"
	"chargesim.dev/chargesim/workers/selection"
	"chargesim.dev/chargesim/workers/station"
)

type scheme struct {
	// batchWindow is 0 for greedy matching.
	batchWindow, maxWait units.Time
	lots                 *world.StationIndex
	// first has, for each fleet, the number in the pool of the fleet's first provider.
	first []int64

	seek, recharged, match owner.PlannerMessage[*owner.Empty]
	release                owner.PlannerMessage[*handBack]
	endLeg                 owner.PlannerMessage[*provider]
}

// Join implements owner.Scheme.
func Join(w *owner.Wiring) (*owner.Hooks, error) {
	s := &scheme{maxWait: units.Never}
	var providers int64
	for _, f := range w.Fleets {
		if s.first = append(s.first, providers); f.Role == fleet.Provider {
			providers += f.Count
		}
	}
	if s.lots = w.IndexStations(func(c *station.Config) bool { return c.Lot }); providers == 0 && len(s.lots.IDs) == 0 {
		return nil, nil
	}
	spec := &w.Spec.V2V
	if spec.MaxWait != "" {
		s.maxWait = spec.MaxWait.Value()
	}
	if spec.Matching == v1alpha1.Batch {
		s.batchWindow = spec.BatchWindow.Value()
	}
	address := owner.AddPlanner(w, func() *Broker { return &Broker{scheme: s} })
	s.seek = owner.ToPlanner(address, "seek provider", owner.Request, (*Broker).addSeeker)
	s.match = owner.ToPlanner(address, "match", owner.NoVisit, func(b *Broker, p *owner.Port, _ *fleet.Visit, _ *owner.Empty) { b.pair(p) })
	s.release = owner.ToPlanner(address, "release provider", owner.Copy, (*Broker).takeBack)
	s.recharged = owner.ToPlanner(address, "provider recharged", owner.Energy, (*Broker).resumeRoaming)
	s.endLeg = owner.ToPlanner(address, "end leg", owner.NoVisit, (*Broker).finishLeg)
	if len(s.lots.IDs) == 0 {
		return &owner.Hooks{Return: s.returnProvider}, nil
	}
	return &owner.Hooks{Route: s.route, Offer: s.offerLots, Turns: s.turn, Return: s.returnProvider, Report: s.report}, nil
}

func (s *scheme) route(p *owner.Port, v *fleet.Visit, at units.Time) bool {
	if p.ClassOf(v).Role == fleet.Provider {
		return false
	}
	s.seek.Send(p, at, v, nil)
	return true
}

func (s *scheme) returnProvider(p *owner.Port, v *fleet.Visit, at units.Time) bool {
	if p.ClassOf(v).Role != fleet.Provider {
		return false
	}
	s.recharged.Send(p, at, v, nil)
	return true
}

// offerLots adds the lots that the driver's provider can reach.
func (s *scheme) offerLots(p *owner.Port, v *fleet.Visit, depart units.Time, candidates []selection.Candidate) []selection.Candidate {
	if !v.Paired() {
		return candidates
	}
	partner := &v.Partner
	partner.Drive.Depart = max(partner.Drive.Depart, depart)
	for _, way := range p.WaysTo(s.lots, v, depart) {
		drive := p.Navigator.Cost(partner.Drive, p.Stations[way.Station].Node)
		if p.Stations[way.Station].Serves(p.ClassOf(v), hardware.AnyCharger) && p.Rules.Classes[partner.Class].Uses(partner.Driven+drive.Length) <= partner.Energy {
			candidates = p.AppendCandidate(candidates, v, way, depart)
			c := &candidates[len(candidates)-1]
			c.PartnerDrive, c.Ready = drive, max(c.Arrival, partner.Drive.Depart+drive.Time)
		}
	}
	slices.SortFunc(candidates, func(a, b selection.Candidate) int {
		return cmp.Or(cmp.Compare(a.Drive.Length, b.Drive.Length), cmp.Compare(a.Station.ID, b.Station.ID))
	})
	return candidates
}

// turn sends the provider along when its driver sets off for a lot. In every other case it returns the provider to the
// pool: at once, or when the provider reaches the lot to which it is already driving.
func (s *scheme) turn(p *owner.Port, v *fleet.Visit, towards *selection.Candidate) {
	switch {
	case towards != nil && towards.Station.Lot:
		countDetour(p, v, towards)
		v.Partner = p.Query.Arriving(towards).Partner
	case v.Paired():
		s.release.Send(p, v.Partner.Arrives, v, &handBack{})
		v.Partner = fleet.Partner{Provider: fleet.None}
	}
}

// countDetour records how much further a provider drives for going to its destination by way of a lot.
func countDetour(p *owner.Port, v *fleet.Visit, c *selection.Candidate) {
	partner := &v.Partner
	onward := partner.Drive
	onward.From = c.Station.Node
	byLot := c.PartnerDrive.Length + p.Navigator.Cost(onward, partner.Destination).Length
	owner.Add(p, v, metrics.ProviderDetour, byLot-p.Navigator.Cost(partner.Drive, partner.Destination).Length)
}

func (s *scheme) report(b *accounting.Builder) {
	lots := s.lots.IDs
	b.SetMeanTime("meanMatchSeconds", metrics.MatchTime)
	b.SetMeanTime("meanPartnerWaitSeconds", metrics.PartnerWait)
	b.SetMeanTime("meanConverterWaitSeconds", metrics.ConverterWait)
	b.SetMean("meanProviderDetourKm", b.Totals[metrics.ProviderDetour].Float(), float64(b.Counts[metrics.ProviderDetour]), float64(units.Kilometre))
	given := accounting.Sum(b, lots, func(r *station.Record) units.Energy { return r.Measured.Given })
	b.SetEnergy("providerEnergyKWh", given)
	b.SetEnergy("transferLossKWh", given-accounting.Sum(b, lots, accounting.Delivered))
	b.SetNumber("meanStopsPerLot", accounting.Sum(b, lots, accounting.Stops)/float64(len(lots)))
}

package survey

import (
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/internal/siting/location"
)

func TestCostWeightsFollowTheObjectiveAndItsConstraints(t *testing.T) {
	allTime := costWeights{travel: 1, queue: 1, charge: 1, looking: 1}
	for _, c := range []struct {
		objective, constraint string
		want                  costWeights
	}{
		{"lostHours", "meanQueueSeconds", allTime},
		{"margin", "", allTime},
		{"meanTravelSeconds", "p95QueueSeconds", allTime},
		{"meanTravelSeconds", "", costWeights{travel: 1}},
		{"cost", "meanQueueSeconds", costWeights{travel: 0.05, queue: 1}},
		{"unmetStops", "", costWeights{travel: 0.1, queue: 0.1, charge: 0.1, unmet: 0.5}},
		{"lostHours", "unmetShare", costWeights{travel: 1, queue: 1, charge: 1, looking: 1, unmet: 0.5}},
		{"demandMetShare", "", costWeights{travel: 0.1, queue: 0.1, charge: 0.1, late: 1, spoils: 1}},
		{"cost", "driversServedShare", costWeights{travel: 0.1, queue: 0.1, charge: 0.1, detour: 1, spoils: 2}},
	} {
		if got := costWeightsOf(&v1alpha1.Objective{Minimize: c.objective, Constraints: []v1alpha1.Constraint{{Metric: c.constraint}}}); got != c.want {
			t.Errorf("%s within %q has the weights %+v, want %+v", c.objective, c.constraint, got, c.want)
		}
	}
}

func expectOffers(t *testing.T, p *problem, want ...location.Offer) {
	t.Helper()
	var got []location.Offer
	for _, f := range p.Facilities {
		got = append(got, f.Offers...)
	}
	if difference := cmp.Diff(want, got, cmpopts.EquateApprox(0, 1e-5)); difference != "" {
		t.Errorf("the offers (-want +got):\n%s", difference)
	}
}

// enRoute is the offer to a driver who goes out of their way.
func enRoute(seconds, chargingHours float32) location.Offer {
	return location.Offer{Valid: true, Travel: seconds / 3600, Cost: seconds/3600 + chargingHours, ServiceTime: chargingHours}
}

func TestTheFacilitiesAreEachOptionAtEachCandidateAndThenTheExistingStations(t *testing.T) {
	p := newStreet(t).observe().problem()
	expect(t, "the hours", p.Hours, 48)
	if difference := cmp.Diff([]location.Facility{
		{Site: 0, Price: 1e6, Chargers: 2}, {Site: 0, Price: 2.5e6, Chargers: 4},
		{Site: 1, Price: 1e6, Chargers: 2}, {Site: 1, Price: 2.5e6, Chargers: 4},
		{Site: 2, Price: 1e6, Chargers: 2}, {Site: 2, Price: 2.5e6, Chargers: 4},
		{Site: 3, Exists: true, Chargers: 1},
	}, p.Facilities, cmpopts.EquateEmpty()); difference != "" {
		t.Error(difference)
	}
}

// The driver at b wants 40 kWh. That takes 0.4 h at a hub, 0.8 h at the old station, and 4 h at a post.
func TestADriverWhoStopsToChargeUsesPostsOnlyIfNothingIsFast(t *testing.T) {
	a := newStreet(t)
	var none location.Offer
	expectOffers(t, a.observe(a.need(1, "b", 0, 10)).problem(), none, enRoute(20, 0.4), none, enRoute(0, 0.4), none, enRoute(40, 0.4), enRoute(40, 0.8))

	a = newStreet(t, "100kW", "10kW", "50kW", "10kW")
	expectOffers(t, a.observe(a.need(1, "b", 0, 10)).problem(),
		enRoute(20, 4), enRoute(20, 4), enRoute(0, 4), enRoute(0, 4), enRoute(40, 4), enRoute(40, 4), enRoute(40, 4))
}

// The driver parks at a for 2 h, and wants 40 kWh. A post gives half of that, so they need two such stays.
func TestAParkedDriverUsesWhatIsWithinAWalk(t *testing.T) {
	const walk = 0.2 / 4.8 // Hours to b. The 600 m to d are too far, so the driver must drive there.
	parked := func(walk, stays float32) location.Offer {
		return location.Offer{Valid: true, Parked: true, Travel: walk/4 - 0.6, Cost: 2 * walk * stays, ServiceTime: 2 * stays}
	}
	afterLooking := func(offer location.Offer) location.Offer {
		offer.Cost += 5.0 / 60 // The default of lostIfUnmet.
		return offer
	}
	a := newStreet(t)
	expectOffers(t, a.observe(a.need(1, "a", 2*units.Hour, 10)).problem(),
		parked(0, 2), parked(0, 1), parked(walk, 2), parked(walk, 1), location.Offer{}, afterLooking(enRoute(60, 0.4)), afterLooking(enRoute(60, 0.8)))
}

// Three stays of 12 h begin together, and meet 0, 1 and 2 others: half of the other two on average. Over the 48 h, a quarter
// of them are under way.
func TestParkedDriversWhoComeTogetherFillTheChargersOnce(t *testing.T) {
	a := newStreet(t)
	o := a.observe(a.need(1, "a", 12*units.Hour, 10), a.need(2, "a", 12*units.Hour, 10), a.need(3, "a", 12*units.Hour, 10))
	expect(t, "the peaks of arrivals and of stays", []float64{o.peak(), o.parkedPeak()}, []float64{24, 2})
}

package v2v_test

import (
	"testing"

	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/internal/scenariotest"
	"chargesim.dev/chargesim/workers/metrics"
)

type figures = scenariotest.Figures

// The first driver asks the broker at 600 s. The controller has the request at 605 s, and the driver is at the lot at
// km 2 at 725 s, where a full charge takes 2,724 s.
const first, second = "home 0 00:10, work 20", "home 0 00:11, work 20"

// waitsAt6 is a provider who stays at km 6 throughout, and means to go to km 9 afterwards.
const waitsAt6, endless = "home 6 09:00, work 9", "provider: {}"

// withProviders adds providers who follow plans. In a manifest they can only roam, which would leave their places to chance.
func withProviders(s scenariotest.Scenario, fields string, plans ...string) scenariotest.Scenario {
	return s.Fleet("name: providers, count: 1, "+fields).File("providers.xml", scenariotest.MATSim(plans...)).Edit(func(spec *v1alpha1.Model) {
		f := &spec.Fleets[1]
		f.Count, f.LookAhead, f.Plans = 0, new(false), &v1alpha1.Plans{From: v1alpha1.Source{File: "providers.xml"}}
	})
}

func lot(t *testing.T, plans ...string) scenariotest.Scenario {
	return scenariotest.OnRoad(t, "3h", plans...).Station("lot", 2, "kind: Lot")
}

// The provider drives 4 km to the lot, and has 7 km to go from there in place of 3.
func TestTheNearestProviderMeetsTheDriverAtTheLot(t *testing.T) {
	withProviders(lot(t, first), endless, "home 15 09:00, work 9", waitsAt6).RunWithRestores().
		ExpectStops("arrivalSeconds plugInSeconds departureSeconds", "725 845 3569").
		Expect(figures{
			"meanMatchSeconds": 0, "meanPartnerWaitSeconds": 120, "meanConverterWaitSeconds": 0, "meanProviderDetourKm": 4 + 7 - 3,
			"providerEnergyKWh": 45.4, "transferLossKWh": 0, "meanStopsPerLot": 1,
		})
}

// The driver would arrive with 1 kWh, and so asks before setting off, just as one who does not look ahead.
func TestADriverWhoLooksAheadPlansOnALotWhereThereIsNothingElse(t *testing.T) {
	withProviders(lot(t, first).With("lookAhead: false", "lookAhead: true"), endless, waitsAt6).RunWithRestores().
		ExpectStops("arrivalSeconds plugInSeconds departureSeconds", "725 845 3569")
}

// The provider's first trip has ended by then. On its second it is between km 8 and km 9 at 600 s, and turns at km 9 at 630 s.
func TestAProviderOnTheMoveTurnsAtItsNextJunction(t *testing.T) {
	withProviders(lot(t, first), endless, "home 3 00:01, shop 5 00:06:30, work 30").RunWithRestores().ExpectStops("plugInSeconds", "1050")
}

// The provider holds 30 kWh, uses 0.8 on the way and keeps 6. Of the other 23.2 kWh a tenth is lost.
func TestAProviderGivesOnlyWhatIsAboveItsReserve(t *testing.T) {
	s := withProviders(lot(t, first), "battery: 30kWh, range: 150km, provider: {reserve: 20%, loss: 10%}", waitsAt6)
	s.Run().ExpectStops("outcome energyKWh", "cutShort 20.88").Expect(figures{"providerEnergyKWh": 23.2, "transferLossKWh": 2.32})
}

func TestAProviderThatCannotReachTheLotIsOfNoUse(t *testing.T) {
	s := withProviders(lot(t, first), "battery: 30kWh, range: 150km, provider: {}", "home 153 09:00, work 154").Plus("selection: {askAgainAfter: 3h}")
	s.Run().ExpectRows(metrics.FailuresTable, "outcome endSeconds", "unserved 605")
}

// The only provider is back in the pool 5 s after the first stop has ended, at 3,574 s.
func TestADriverWaitsForAProviderUpToMaxWait(t *testing.T) {
	s := withProviders(lot(t, first, second), endless, waitsAt6).Plus("selection: {askAgainAfter: 3h}")
	s.RunWithRestores().ExpectStops("plugInSeconds", "845", "3699").Expect(figures{"meanMatchSeconds": (3574 - 660) / 2})
	s.Plus("v2v: {maxWait: 10m}").Run().ExpectRows(metrics.FailuresTable, "driver endSeconds", "1 1260").Expect(figures{"meanMatchSeconds": 600 / 2})
	s.With("duration: 3h", "duration: 30m").Run().Expect(figures{"inProgress": 2, "meanMatchSeconds": (1800 - 660) / 2})
}

func TestWithNoProviderFreeADriverGoesToAPlugInStation(t *testing.T) {
	withProviders(lot(t, first, second), endless, waitsAt6).Station("plug", 10).Run().ExpectStops("station arrivalSeconds", "lot 725", "plug 1265")
}

func TestAProviderThatIsNotNeededIsReleased(t *testing.T) {
	withProviders(lot(t, "home 10 00:10, work 20", second), endless, waitsAt6).Station("plug", 10).Run().ExpectStops("station plugInSeconds", "plug 605", "lot 905")
}

// The drivers are at km 10 and km 13, and the providers at km 12 and km 5. Greedy pairs are 2 and 8 km apart, and the best
// pairs 5 and 1 km. Each driver has a lot where they are.
func TestABatchPairsAtTheLeastTotalDistance(t *testing.T) {
	s := scenariotest.OnRoad(t, "1h", "home 10 00:11, work 20", "home 13 00:12, work 20").Station("at10", 10, "kind: Lot").Station("at13", 13, "kind: Lot")
	s = withProviders(s, endless, "home 12 09:00, work 9", "home 5 09:00, work 9")
	s.Run().ExpectStops("plugInSeconds", "785", "1205")
	s.Plus("v2v: {matching: Batch, batchWindow: 5m}").RunWithRestores().ExpectStops("plugInSeconds", "1205", "965").Expect(figures{"meanMatchSeconds": (240 + 180) / 2})
}

// The provider starts with 3 kWh, and takes 27 kWh at the station beside it. It drives 3 km to its next stay and 4 km
// to the lot, and then has 30 − 1.4 − 6 kWh to give. It comes back the 7 km to the station with 6 − 1.4 kWh.
func TestAProviderThatIsLowRechargesAndReturns(t *testing.T) {
	s := withProviders(lot(t, "home 0 01:00, work 20"), "battery: 30kWh, range: 150km, initialCharge: {min: 10%, max: 10%}, provider: {}", "home 9 00:01, shop 6 09:00, work 9")
	s.Station("plug", 9).RunWithRestores().ExpectStops("demand station energyKWh", "providers plug 27", "cars lot 22.6", "providers plug 25.4")
}

// The driver loses the time from 600 s until leaving at 3,569 s. The provider sets off at 605 s, and the broker has it
// back 5 s after the driver leaves.
func TestAProvidersTimeIsLost(t *testing.T) {
	s := withProviders(lot(t, first), endless, waitsAt6)
	s.Run().Expect(figures{"lostHours": (3569 - 600 + 3574 - 605) / 3600.0})
	s.With("duration: 3h", "duration: 30m").Run().Expect(figures{"lostHours": (1800 - 600 + 1800 - 605) / 3600.0})
	s.With("duration: 3h", "duration: 3572s").Run().Expect(figures{"lostHours": (3569 - 600 + 3572 - 605) / 3600.0})
}

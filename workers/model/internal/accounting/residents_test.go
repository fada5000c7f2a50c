package accounting_test

import (
	"testing"

	"chargesim.dev/chargesim/workers/internal/scenariotest"
	"chargesim.dev/chargesim/workers/metrics"
)

// Two drivers live in the west, one of them beside a post. The other finds none, at home or at work.
func TestDistrictsSayWhoLivesThereAndWhoIsLeftOut(t *testing.T) {
	s := twoStations(t).Plans("home 2 02:00, work 5", "home 20 02:00, work 25", "work 210 02:00, home 220").Charged("40%").Cars("chargeParked: {}").With("warmUp: 1h", "")
	const columns = "district residents withoutCharger withinWalkShare driversServedShare"
	s.RunWithRestores().ExpectRows(metrics.DistrictsTable, columns, "w 2 2 0.5 0.5", "e 1 1 0 0")
	s.Private("homeCharging: {share: 100%}").Run().ExpectRows(metrics.DistrictsTable, "residents withoutCharger withinWalkShare", "2 0 -", "1 0 -")
}

func TestAYearsDrivingIsShownAndCheckedAgainstRealCars(t *testing.T) {
	commute := func(km string) scenariotest.Scenario {
		return scenariotest.OnRoad(t, "1d", "home 0 08:00, work "+km+" 17:00, home 0").Charged("100%").Station("hub", 0)
	}
	commute("20").Run().Expect(figures{"kmPerVehicleYear": 40 * 365.25, "kWhPerVehicleYear": 8 * 365.25}).ExpectWarning("a year each", false)
	commute("5").Run().ExpectWarning("drive 3652 km", true).ExpectWarning("plans.repeat", true)
	commute("20").With("range: 250km", "range: 2500km").Run().ExpectWarning("check battery and range", true)
}

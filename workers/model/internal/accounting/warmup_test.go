package accounting_test

import (
	"testing"

	"chargesim.dev/chargesim/workers/internal/scenariotest"
)

// Both drivers ask for 45 kWh during the warm-up. One has it 25 minutes into the measured time, and the other is still
// plugged in at a dead station when the run ends.
func TestANeedThatOutlastsTheWarmUpIsInDemandMet(t *testing.T) {
	scenariotest.OnRoad(t, "2h", "home 0 00:10, work 20", "home 100 00:10, work 120").Plus("warmUp: 30m").
		Station("live", 0).Station("dead", 100, "site: {transformer: 0kW}").
		Run().Expect(scenariotest.Figures{"demandMetShare": 0.5, "driversServedShare": 0.5})
}

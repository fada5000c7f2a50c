package feeder_test

import (
	"math"
	"strings"
	"testing"

	"chargesim.dev/chargesim/workers/internal/scenariotest"
	"chargesim.dev/chargesim/workers/metrics"
)

type figures = scenariotest.Figures

// line has a source at 1 per unit, and a resistance of 0.1 per unit of 1 MVA that is rated 2 MVA. At a voltage V at its end
// the current is I = (1 − V) ÷ 0.1, the load is V × I, the loss is 0.1 × I², and the loading is I ÷ 2:
//
//	V     load      loss    loading
//	0.98  196 kW    4 kW    0.1      with the file's own load
//	0.96  384 kW    16 kW   0.2
//	0.95  475 kW    25 kW   0.25
//	0.9   900 kW    100 kW  0.5      at the file's lowest voltage
//	0.5   2,500 kW                   the most that it can carry
const line = `function mpc = line
mpc.version = '2';
mpc.baseMVA = 1;
mpc.bus = [
	1 3 0 0 0 0 1 1 0 11 1 1.1 0.9;
	2 1 0.196 0 0 0 1 1 0 11 1 1.1 0.9;
];
mpc.gen = [1 0 0 10 -10 1 1 1 10 0];
mpc.branch = [1 2 0.1 0 0 2 0 0 0 0 1 -360 360];
`

// charging has a vehicle that draws 279 kW at the end of the line in the second of three hours.
func charging(t *testing.T, feederFields string) scenariotest.Scenario {
	return scenariotest.New(t, `
duration: 3h
sessions: [{name: log, from: {file: log.csv}, station: site}]
stations: [{name: site, count: 1, chargers: [{count: 1, power: 279kW}]}]
output: {interval: 1h}
feeder: {from: {file: line.m}, connections: [{bus: '2'}], `+feederFields+`}`).
		File("line.m", line).File("log.csv", "start,end,kWh\n2024-01-01 01:00,2024-01-01 02:00,279\n")
}

func TestAResistiveLineByOhmsLaw(t *testing.T) {
	charging(t, "load: 100%").Run().
		Expect(figures{
			"minVoltagePerUnit": 0.95, "maxLineLoading": 0.25, "feederLossesKWh": 4 + 25 + 4, "hoursOutsideLimits": 0,
			"minVoltagePerUnitWithoutVehicles": 0.98, "maxLineLoadingWithoutVehicles": 0.1, "feederLossesKWhWithoutVehicles": 12,
		}).
		ExpectRows(metrics.FeederSeriesTable, "state addedKW minVoltagePerUnit maxLineLoading maxTransformerLoading lossesKW",
			"within 0 0.98 0.1 - 4", "within 279 0.95 0.25 - 25", "within 0 0.98 0.1 - 4").
		ExpectRows(metrics.FeederBusesTable, "bus kind peakAddedKW lowerLimitPerUnit minVoltagePerUnit atSeconds minVoltagePerUnitWithoutVehicles",
			"1 source 0 - 1 0 1", "2 load 279 0.9 0.95 3600 0.98").
		ExpectRows(metrics.FeederBranchesTable, "kind from to limit maxLoading atSeconds maxLoadingWithoutVehicles", "line 1 2 1 0.25 3600 0.1").
		ExpectWarning("outside its limits", false).ExpectWarning("can hide an overload", true)
}

func TestATransformerHasItsOwnLoading(t *testing.T) {
	result := charging(t, "load: 100%").File("line.m", strings.NewReplacer("2 0 0 0 0 1 -360", "2 0 0 1 0 1 -360", "0.196 0 0 0 1 1 0 11", "0.196 0 0 0 1 1 0 0.4").Replace(line)).Run().
		Expect(figures{"maxTransformerLoading": 0.25}).ExpectRows(metrics.FeederBranchesTable, "kind", "transformer")
	if loading, found := result.Metrics["maxLineLoading"]; found {
		t.Errorf("a feeder without lines has a line loading of %s", loading)
	}
}

func TestTheWarmUpIsInNoFigure(t *testing.T) {
	charging(t, "minVoltage: 96%").Plus("warmUp: 90m").Run().Expect(figures{"hoursOutsideLimits": 0.5, "feederLossesKWh": 12.5 + 4})
	charging(t, "minVoltage: 96%").Plus("warmUp: 2h").Run().Expect(figures{"hoursOutsideLimits": 0, "minVoltagePerUnit": 0.98})
}

func TestAWarningSaysWhenAndWhereALimitIsFirstPassed(t *testing.T) {
	for fields, words := range map[string]string{
		"minVoltage: 96%": "is outside its limits for 1 h, first on day 1 at 01:00 by low voltage at bus 2",
		"maxLoading: 20%": "is outside its limits for 1 h, first on day 1 at 01:00 by overload of",
		"maxVoltage: 97%": "before any vehicle charges, for 3 h, first on day 1 at 00:00 by high voltage at bus 2",
	} {
		charging(t, fields).Run().ExpectWarning(words, true)
	}
	charging(t, "minVoltage: 96%").Plus("startDate: '2023-12-31'", "startTime: '23:00'").Run().ExpectWarning("first on day 2 at 01:00", true).
		ExpectRows(metrics.FeederBusesTable, "hoursOutsideLimits firstOutsideSeconds", "0 -", "1 7200")
}

// The line can carry 2,352 kW, but not 2,631 kW.
func TestAStepWithNoSolutionGivesAnAlertAndNoVoltage(t *testing.T) {
	result := charging(t, "load: 1200%").Run().
		Expect(figures{"hoursWithoutSolution": 1, "hoursWithoutSolutionWithoutVehicles": 0, "hoursOutsideLimits": 3}).
		ExpectRows(metrics.FeederSeriesTable, "state", "outside", "noSolution", "outside").ExpectWarning("no solution for 1 h, first on day 1 at 01:00", true)
	if len(result.Alerts) != 1 || result.Alerts[0].Kind != metrics.FeederCollapses || result.Metrics["minVoltagePerUnit"] != "" {
		t.Errorf("the alerts are %v, and the metrics %v", result.Alerts, result.Metrics)
	}
}

func TestHeadroomIsWhatTheWorstStepLeaves(t *testing.T) {
	for fields, want := range map[string]struct {
		with, without float64
		limit         string
	}{
		"load: 100%":      {900 - 475, 900 - 196, "low voltage at bus 2"},
		"maxLoading: 30%": {564 - 475, 564 - 196, "overload of"}, // I is 0.6, and V is 0.94.
		"minVoltage: 96%": {0, 384 - 196, "low voltage at bus 2"},
	} {
		row := charging(t, fields).Run().Rows(metrics.HeadroomTable)[0]
		if math.Abs(row.Number("headroomKW")-want.with) > 0.2 || math.Abs(row.Number("headroomKWWithoutVehicles")-want.without) > 0.2 ||
			!strings.HasPrefix(row["limitedBy"], want.limit) || row["atSeconds"] != "3600" {
			t.Errorf("with %s the headroom is %v, want %+v", fields, row, want)
		}
	}
}

// The site's net load of 188 kW brings the line to 384 kW.
func TestASitesOwnLoadCountsWithoutVehicles(t *testing.T) {
	charging(t, "load: 100%").With("name: site,", "name: site, site: {baseLoad: {constant: 200kW}, solar: {constant: 12kW}},").Run().
		Expect(figures{"minVoltagePerUnitWithoutVehicles": 0.96})
}

func TestChargersAreLimitedToTheHeadroom(t *testing.T) {
	s := charging(t, "minVoltage: 96%, limitToHeadroom: true")
	s.Run().ExpectWithin(0.5, figures{"energyDeliveredKWh": 384 - 196}).Expect(figures{"hoursOutsideLimits": 0})
	// An idle station at the same bus keeps its share. Its two chargers can draw only 93 kW together, a quarter of the claims.
	for _, limit := range []string{"sharedPower: 93kW", "site: {transformer: 93kW}"} {
		s.With("279kW}]}", "279kW}]}, {name: idle, count: 1, chargers: [{count: 2, power: 90kW}], "+limit+"}").Run().ExpectWithin(0.5, figures{"energyDeliveredKWh": 188 * 0.75})
	}
}

// The car needs 45 kWh in its hour at home.
func TestPrivateChargersLoadTheFeederAndKeepToItsHeadroom(t *testing.T) {
	s := scenariotest.OnRoad(t, "1h", "home 0 01:00, work 10").Station("public", 5).Private("homeCharging: {share: 100%, power: 40kW}").File("line.m", line).
		Plus("feeder: {from: {file: line.m}, connections: [{bus: '2'}, {only: Stations, elsewhere: true}]}")
	s.Run().ExpectRows(metrics.FeederSeriesTable, "addedKW", "40").ExpectWarning("1 stations, and 0 kWh at homes and workplaces, are left out", true)
	s.With("only: Stations", "only: Homes").Run().ExpectRows(metrics.FeederSeriesTable, "addedKW", "0").ExpectWarning("0 stations, and 40 kWh", true)
	// At 0.978 per unit the line carries 215.16 kW.
	s.With("connections:", "minVoltage: 97.8%, limitToHeadroom: true, connections:").Run().ExpectWithin(0.2, figures{"homeEnergyKWh": 215.16 - 196})
}

package billing_test

import (
	"testing"

	"chargesim.dev/chargesim/workers/internal/scenariotest"
	"chargesim.dev/chargesim/workers/metrics"
)

type figures = scenariotest.Figures

// oneDay is a day in June, which has 30. A driver takes 30 kWh at 60 kW from 08:00, and leaves at 10:00.
func oneDay(t *testing.T, stationFields string) scenariotest.Scenario {
	return scenariotest.New(t, `
duration: 1d
startDate: '2023-06-01'
sessions: [{name: log, from: {file: log.csv}, station: site}]
stations:
- {name: site, count: 1, chargers: [{count: 1, power: 60kW}], `+stationFields+`}
- {name: idle, count: 1, chargers: [{count: 1, power: 60kW}]}`).File("log.csv", "start,end,kWh\n2023-06-01 08:00,2023-06-01 10:00,30\n")
}

const tariff = "tariff: {energy: {constant: '0.2'}, demandCharge: '10', monthlyFee: '30'}"

// The fixed cost is a day's fee of 1, 36,500 over ten years and 730 a year. The driver pays for 30 kWh, a session, and an
// hour of the 90 idle minutes.
func TestADaysAccounts(t *testing.T) {
	oneDay(t, "price: {perKWh: '0.5', perSession: '1', idlePerHour: '6', idleGrace: 30m}, cost: {build: '36500', perYear: '730'}").
		Plus(tariff, "carbon: {constant: '400'}").RunWithRestores().
		ExpectRows(metrics.BillsTable, "station energyCost demandCost fixedCost revenue margin emissionsKg", "site 6 20 13 22 -17 12", "idle 0 0 1 0 -1 0").
		Expect(figures{"energyCost": 30 * 0.2, "demandCost": 60 * 10 / 30, "fixedCost": 1 + 10 + 2 + 1, "revenue": 15 + 1 + 6, "margin": -18, "emissionsKg": 12})
}

func TestAStationsOwnTariffReplacesTheModels(t *testing.T) {
	oneDay(t, "tariff: {energy: {constant: '-0.1'}}").Plus(tariff).Run().ExpectRows(metrics.BillsTable, "energyCost demandCost fixedCost margin", "-3 0 0 3", "0 0 1 -1")
}

func TestTheWarmUpIsNotBilled(t *testing.T) {
	oneDay(t, "cost: {build: '7300', years: 2}").Plus(tariff, "warmUp: 12h").Run().ExpectRows(metrics.BillsTable, "energyCost demandCost fixedCost", "0 0 5.5", "0 0 0.5")
}

func TestAnEnlargementIsWrittenOffOverItsStationsLife(t *testing.T) {
	const more = "chargers: [{count: 1, power: 11kW}], cost: '3650'}"
	oneDay(t, "cost: {years: 5}").Plus("enlargements: [{station: site, "+more+", {station: idle, "+more+"]").Run().ExpectRows(metrics.BillsTable, "fixedCost", "2", "1")
}

// The run has a day of February's 28 and a day of March's 31, and 868 is 28 × 31.
func TestAMonthlyFeeFollowsTheCalendar(t *testing.T) {
	oneDay(t, "tariff: {energy: {constant: '0'}, monthlyFee: '868'}").With("duration: 1d", "duration: 2d").With("2023-06-01", "2023-02-28").Run().Expect(figures{"fixedCost": 31 + 28})
}

// The driver takes 10 kWh from 08:10 to 08:20, which is 20 kW in each of two quarters on the clock. Quarters counted from
// the start at 07:50 would have 40 kW in one.
func TestTheDemandChargeFollowsTheQuartersOnTheClock(t *testing.T) {
	oneDay(t, tariff).Plus("startTime: '07:50'").File("log.csv", "start,end,kWh\n2023-06-01 08:10,2023-06-01 09:00,10\n").Run().Expect(figures{"demandCost": 20 * 10 / 30.0})
}

// The car takes 45 kWh at home, for which its charger draws 50.
func TestPrivateChargersPayForWhatTheyDraw(t *testing.T) {
	scenariotest.OnRoad(t, "6h", "home 0 05:00, work 10").Station("public", 5).Private("homeCharging: {share: 100%, power: 20kW, efficiency: 90%}").
		Plus("tariff: {energy: {constant: '0.2'}}", "carbon: {constant: '400'}").Run().Expect(figures{"privateEnergyCost": 10, "emissionsKg": 20, "energyCost": 0})
}

func TestALotPaysNoTariff(t *testing.T) {
	scenariotest.OnRoad(t, "3h", "home 0 00:10, work 10").Fleet("name: providers, count: 1, provider: {}").Station("lot", 2, "kind: Lot").Plus(tariff).Run().
		ExpectRows(metrics.BillsTable, "energyCost demandCost fixedCost", "0 0 0")
}

func TestOnlyWhatTheManifestPricesIsReported(t *testing.T) {
	carbon, money := oneDay(t, "queueLimit: 1").Plus("carbon: {constant: '400'}").Run(), oneDay(t, tariff).Run()
	if carbon.Metrics["emissionsKg"] != "12" || carbon.Metrics["margin"] != "" || money.Metrics["emissionsKg"] != "" || money.Metrics["privateEnergyCost"] != "" {
		t.Errorf("with carbon alone the metrics are %v, and with a tariff alone %v", carbon.Metrics, money.Metrics)
	}
	if oneDay(t, "queueLimit: 1").Run().Table(metrics.BillsTable) != nil {
		t.Error("a run without prices has bills")
	}
}

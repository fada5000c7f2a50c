package cases_test

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"testing"

	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/input/inputtest"
	"chargesim.dev/chargesim/workers/metrics"
	"chargesim.dev/chargesim/workers/model/modeltest"
)

// A building draws 10 kW, and the only driver comes after the run.
const building = `
duration: 24h
map: {grid: {width: 1km, height: 1km, block: 500m}}
arrivals: [{name: none, rate: 0.000001/h, energy: {mean: 1kWh}}]
stations: [{name: site, count: 1, chargers: [{count: 1, power: 10kW}], site: {transformer: 1MW, baseLoad: {constant: 10kW}}}]
`

func exactly(t *testing.T, result *metrics.Result, want map[string]string) {
	t.Helper()
	for name, value := range want {
		if result.Metrics[name] != value {
			t.Errorf("%s is %q, want %s", name, result.Metrics[name], value)
		}
	}
}

// A kWh costs as many hundredths as the clock shows hours, which add up to 276. The hour from 02:00 is left out in March,
// whose 743 hours bear a demand charge of 74.30, and comes twice in October, which has 745.
func TestBillsFollowTheClocks(t *testing.T) {
	spec := modeltest.Spec(t, building)
	spec.TimeZone, spec.Tariff = "Europe/Berlin", &v1alpha1.Tariff{Energy: &v1alpha1.PerEnergy{}, DemandCharge: "7.43", MonthlyFee: "745"}
	for hour := range 24 {
		spec.Tariff.Energy.ByHour = append(spec.Tariff.Energy.ByHour, v1alpha1.Decimal(fmt.Sprintf("0.%02d", hour)))
	}
	spec.StartDate, spec.Duration = "2024-03-31", "23h"
	exactly(t, modeltest.Run(t, spec), map[string]string{"energyCost": "27.4", "demandCost": "2.3"})
	spec.StartDate, spec.Duration = "2024-10-27", "25h"
	exactly(t, modeltest.Run(t, spec), map[string]string{"energyCost": "27.8", "fixedCost": "25"})
}

func TestBillsAtDownloadedPricesAreTheSumOfTheDaysRows(t *testing.T) {
	const file = "smard_2024_hour.csv"
	rows := strings.Split(string(inputtest.File(t, "prices/"+file)), "\n")
	for _, day := range []struct{ date, written string }{{"2024-03-31", "31.03.2024"}, {"2024-10-27", "27.10.2024"}, {"2024-05-12", "12.05.2024"}} {
		hours, want := 0, 0.0
		for _, row := range rows {
			if strings.HasPrefix(row, day.written) {
				price, err := strconv.ParseFloat(strings.Replace(strings.Split(row, ";")[2], ",", ".", 1), 64)
				inputtest.Must(t, err)
				hours, want = hours+1, want+price/100
			}
		}
		spec := modeltest.Spec(t, building)
		spec.TimeZone, spec.StartDate, spec.Duration = "Europe/Berlin", v1alpha1.Date(day.date), v1alpha1.Duration(fmt.Sprint(hours, "h"))
		spec.Tariff = &v1alpha1.Tariff{Energy: &v1alpha1.PerEnergy{From: &v1alpha1.Source{File: inputtest.Path(t, "prices/"+file)}, Column: strings.Split(rows[0], ";")[2]}}
		result := modeltest.Lockstep(t, withFiles(t, spec, ""), 1, 1)
		if got := modeltest.Metric(t, result, "energyCost"); math.Abs(got-want) > 1e-6 {
			t.Errorf("the %d hours of %s cost %v, want %v", hours, day.date, got, want)
		}
	}
}

// REopt's tests expect this, to within 1, of a flat load of 1,000,000 kWh a year.
func TestTheDemandCostOfATieredTariffIsREopts(t *testing.T) {
	spec := modeltest.Spec(t, building)
	spec.StartDate, spec.Duration, spec.Stations[0].Site.BaseLoad.Constant = "2023-01-01", "365d", "114.155kW"
	spec.Tariff = &v1alpha1.Tariff{From: &v1alpha1.Source{File: inputtest.Path(t, "tariffs/urdb_tiered_tou_demand.json")}}
	result := modeltest.Lockstep(t, withFiles(t, spec, ""), 1, 1)
	if got := modeltest.Metric(t, result, "demandCost"); math.Abs(got-9238.36) > 0.05 {
		t.Errorf("the demand cost is %v", got)
	}
}

// One car takes 12 kWh from 01:00 to 02:12, and idles until 04:42. Another takes 1 kWh in 6 minutes of a quarter of an
// hour. The two days are 2/31 of January, and 2/365 of a year.
func TestAStationsAccountsByHand(t *testing.T) {
	spec := modeltest.Spec(t, garage+`
tariff: {energy: {constant: "0.2"}, demandCharge: "31", monthlyFee: "62"}
carbon: {constant: "400"}`)
	group := &spec.Stations[0]
	group.Price = &v1alpha1.Price{PerKWh: "0.5", PerSession: "1", IdlePerHour: "3", IdleGrace: "30m"}
	group.Cost = &v1alpha1.Cost{Build: "3650", Years: 5, PerYear: "365"}
	result := replay(t, spec, stay{60, 282, 12}, stay{600, 606, 1})
	want := map[string]string{"energyCost": "2.6", "demandCost": "20", "fixedCost": "10", "revenue": "14.5", "margin": "-18.1", "emissionsKg": "5.2"}
	exactly(t, result, want)
	exactly(t, &metrics.Result{Metrics: modeltest.Rows(t, result, metrics.BillsTable)[0]}, want)
	exactly(t, replay(t, spec, stay{600, 606, 1}), map[string]string{"demandCost": "8"})

	group.Chargers[0].Efficiency = "80%" // The station pays for its losses, and the driver does not.
	near(t, replay(t, spec, stay{60, 180, 12}), figures{"energyCost": 3, "revenue": 7})
}

// The far station saves 4 on 20 kWh, and takes 12 minutes more to reach.
func TestDriversWeighThePriceAgainstTheirTime(t *testing.T) {
	for valueOfTime, allGoFar := range map[string]bool{"19": true, "21": false} {
		spec := modeltest.Spec(t, `
duration: 2h
map:
  network:
    nodes: [{name: near, east: 0m, north: 0m}, {name: far, east: 10km, north: 0m}]
    links: [{from: near, to: far, speed: 50km/h}]
arrivals: [{name: few, rate: 100/h, count: 20, speed: {min: 50km/h, max: 50km/h}, energy: {mean: 20kWh}}]
stations:
- {name: near, at: [{node: near}], chargers: [{count: 20, power: 50kW}], price: {perKWh: "0.5"}}
- {name: far, at: [{node: far}], chargers: [{count: 20, power: 50kW}], price: {perKWh: "0.3"}}
selection: {policy: LowestCost, valueOfTime: "`+valueOfTime+`"}`)
		if bills := modeltest.Rows(t, modeltest.Run(t, spec), metrics.BillsTable); (bills[0]["revenue"] == "0" && bills[1]["revenue"] == "120") != allGoFar {
			t.Errorf("at %s an hour, the bills are %v", valueOfTime, bills)
		}
	}
}

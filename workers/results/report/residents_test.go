package report

import (
	"regexp"
	"strings"
	"testing"

	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/metrics"
	"chargesim.dev/chargesim/workers/results"
)

func expectNone(t *testing.T, text string, unwanted ...string) {
	t.Helper()
	for _, words := range unwanted {
		if strings.Contains(text, words) {
			t.Errorf("%q should not be shown", words)
		}
	}
}

func TestWhoIsLeftOutIsListedByDistrict(t *testing.T) {
	bundle := workedTown(t)
	districts := bundle.Scenario.Result.Table(metrics.DistrictsTable)
	first := districts.Column("residents")
	copy(districts.Rows[0][first:], []string{"1200", "600", "0.25", "0.999"})
	copy(districts.Rows[1][first:], []string{"7", "0", "", ""})
	cells := regexp.MustCompile(`(<[^>]*>)+`).ReplaceAllString(pageOf(t, bundle), "|")
	expectText(t, cells, "Who is left out", "|district-1|1,200|600|25%|over 99%|", "|district-2|7|0|–|–|")
}

func TestResultsThatDidNotCountResidentsSayNothingOfThem(t *testing.T) {
	bundle := workedTown(t)
	result := &bundle.Scenario.Result
	for _, name := range []string{"kmPerVehicleYear", "kWhPerVehicleYear", "outsideEnergyKWh", "outsideFastEnergyKWh"} {
		delete(result.Metrics, name)
	}
	districts := result.Table(metrics.DistrictsTable)
	districts.Columns = districts.Columns[:districts.Column("residents")]
	for i, row := range districts.Rows {
		districts.Rows[i] = row[:len(districts.Columns)]
	}
	page := pageOf(t, bundle)
	expectText(t, page, "Vehicles received 1,000 kWh")
	expectNone(t, page, "Who is left out", "At this rate", "Beyond the map", "NaN ")
}

func TestAStudyOfHomesAloneShowsNoMapAndNoStations(t *testing.T) {
	bundle := bundleOf(t, `
duration: 7d
fleets: [{name: cars, count: 30, battery: 20kWh, range: 100km, routine: {distancePerYear: 13000km, plugIn: ByNeed, homeCharging: {share: 80%}}}]`)
	scenario := &v1alpha1.Scenario{}
	scenario.Spec.Model, scenario.Status.Metrics = bundle.Scenario.Spec, bundle.Scenario.Result.Metrics
	var printed strings.Builder
	if err := results.PrintScenario(&printed, scenario); err != nil {
		t.Fatal(err)
	}
	page := pageOf(t, bundle)
	expectText(t, page, "<p>30 vehicles and no stations, for 7d.", "all of it at home. Away from home, residents charged another", "<dt>Energy at home<", ">Home<")
	for _, text := range []string{page, printed.String()} {
		expectText(t, text, "kWh a year.", "homeEnergyKWh")
		expectNone(t, text, `<svg class="map"`, "Who is left out", "Mean queue", "meanQueueSeconds", "Nobody had to queue", "chargerUtilization", "NaN ")
	}
}

func TestThroughTrafficIsCountedByTheDay(t *testing.T) {
	page := pageOf(t, bundleOf(t, `
duration: 2d
map: {grid: {width: 4km, height: 2km, block: 500m}}
fleets: [{name: cars, count: 20, battery: 20kWh, range: 100km, through: {between: [{east: 0km, north: 1km}, {east: 4km, north: 1km}]}}]
stations: [{name: hub, count: 1, chargers: [{count: 4, power: 50kW}]}]`))
	expectText(t, page, "<p>20 vehicles a day passing through and 4 chargers")
	expectNone(t, page, "Who is left out", "kWh a year", "NaN ")
}

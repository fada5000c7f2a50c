package prepare_test

import (
	"testing"

	"chargesim.dev/chargesim/workers/internal/scenariotest"
	"chargesim.dev/chargesim/workers/metrics"
)

func TestResidentsWithoutAChargerFollowTheShareColumn(t *testing.T) {
	rows := scenariotest.New(t, `
duration: 1h
map: {grid: {width: 2km, height: 1km, block: 500m}}
districts:
  areas:
  - {name: flats, polygon: [{east: 0m, north: 0m}, {east: 700m, north: 0m}, {east: 700m, north: 1km}, {east: 0m, north: 1km}]}
  - {name: mixed, polygon: [{east: 700m, north: 0m}, {east: 1200m, north: 0m}, {east: 1200m, north: 1km}, {east: 700m, north: 1km}]}
  - {name: houses, polygon: [{east: 1200m, north: 0m}, {east: 2km, north: 0m}, {east: 2km, north: 1km}, {east: 1200m, north: 1km}]}
stations: [{name: s, count: 1, chargers: [{count: 1, power: 50kW}]}]
fleets:
- name: cars
  count: 1500
  battery: 50kWh
  range: 300km
  routine: {distancePerYear: 13000km, homes: {from: {file: homes.csv}}, homeCharging: {shareColumn: own}}`).
		File("homes.csv", "east,north,own\n500,500,0%\n1000,500,75%\n1500,500,100%\n").Run().Rows(metrics.DistrictsTable)
	if len(rows) != 3 {
		t.Fatalf("the districts are %v", rows)
	}
	// Among 500 residents, three standard deviations of a share of 25% are 6%.
	for i, want := range [][2]float64{{1, 1}, {0.19, 0.31}, {0, 0}} {
		residents, without := rows[i].Number("residents"), rows[i].Number("withoutCharger")
		if share := without / residents; residents < 400 || share < want[0] || share > want[1] {
			t.Errorf("district %d has %v of %v residents without a charger, want a share within %v", i, without, residents, want)
		}
	}
}

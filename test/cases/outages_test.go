package cases_test

import (
	"math"
	"slices"
	"testing"

	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/metrics"
	"chargesim.dev/chargesim/workers/model/modeltest"
)

// Five cars that need an hour each come at once to one charger, which fails after 50 minutes.
func TestAShortOutageKeepsTheQueue(t *testing.T) {
	spec := load(t, "outage-hides-queue")
	expect(t, spec, figures{"completed": 5, "meanQueueSeconds": (3660 + 7260 + 10860 + 14460) / 5})

	// Each of the four who leave with nothing loses the stated hour, and the hour that the charge takes.
	spec.Stations[0].Outages.Schedule[0].Duration = "16m"
	result := expect(t, spec, figures{"cutShort": 1, "unserved": 4, "meanQueueSeconds": 4 * 3000 / 5, "lostHours": 5*3000.0/3600 + 4*2})
	if stops := modeltest.Rows(t, result, metrics.StopsTable); len(stops) != 5 || !alerts(result, metrics.DriversLeftOut) {
		t.Errorf("stops %v and alerts %v", stops, result.Alerts)
	}
	spec.Stations[0].Outages.WaitForRepair = "16m"
	expect(t, spec, figures{"completed": 5})
}

func TestDriversGiveUpOnAFailureOfUnknownLength(t *testing.T) {
	spec := load(t, "outage-hides-queue")
	spec.Stations[0].Outages = &v1alpha1.Outages{MeanTimeBetweenFailures: "1s", MeanTimeToRepair: "300d", WaitForRepair: "20m"}
	expect(t, spec, figures{"unserved": 5, "meanQueueSeconds": 1200})
}

// Two of three vans queue for 8,472 s and 7,240 s, and then drive 100 s to another station.
func TestAWaitBeforeARedirectIsQueueTime(t *testing.T) {
	spec := load(t, "outage-wait-as-travel")
	expect(t, spec, figures{"redirects": 0, "meanTravelSeconds": 0}) // A minute's outage moves nobody.
	spec.Stations[0].Outages.WaitForRepair = "0s"
	spec.Duration = "3h30m" // Before the van that was cut short asks again.
	result := modeltest.Run(t, spec)
	requests := modeltest.Metric(t, result, "requests")
	expect(t, spec, figures{"redirects": 2, "meanQueueSeconds": 3 * 5238 / requests, "meanTravelSeconds": 200 / requests})
}

func TestNobodyLeavesAWorkingStationForOneOutOfRange(t *testing.T) {
	spec := load(t, "stranded-at-a-charger")
	expect(t, spec, figures{"stranded": 0, "trips": 40})
	for _, lasts := range []v1alpha1.Duration{"1m", "1h"} {
		spec.Stations[0].QueueLimit = nil
		spec.Stations[0].Outages = &v1alpha1.Outages{Schedule: []v1alpha1.Outage{{Start: "9h", Duration: lasts}}}
		expect(t, spec, figures{"stranded": 0, "trips": 40})
	}
}

const river = `
duration: 12h
map:
  network:
    nodes: [{name: home, east: 0m, north: 0m}, {name: town, east: 5km, north: 0m}, {name: across, east: 0m, north: 200m}]
    links: [{from: home, to: town}, {from: town, to: across, length: 50km}]
districts:
  areas:
  - {name: home, polygon: [{east: -1km, north: -1km}, {east: 1km, north: -1km}, {east: 1km, north: 100m}, {east: -1km, north: 100m}]}
  - {name: across, polygon: [{east: -1km, north: 100m}, {east: 1km, north: 100m}, {east: 1km, north: 1km}, {east: -1km, north: 1km}]}
  - {name: town, polygon: [{east: 4km, north: -1km}, {east: 6km, north: -1km}, {east: 6km, north: 1km}, {east: 4km, north: 1km}]}
fleets: [{name: car, count: 1, battery: 20kWh, range: 100km, initialCharge: {min: 10%, max: 10%}, daily: {flows: [{from: home, to: town, weight: 1}]}}]
stations:
- {name: across, at: [{node: across}], chargers: [{count: 1, power: 50kW}]}
- {name: town, at: [{node: town}], chargers: [{count: 1, power: 50kW}]}
selection: {candidates: 1}
`

func TestAStationAcrossTheRiverDoesNotHideOneInRange(t *testing.T) {
	expect(t, modeltest.Spec(t, river), figures{"stranded": 0, "completed": 1})
}

func TestTheStrandedAreListedWhereTheyStop(t *testing.T) {
	spec := modeltest.Spec(t, river)
	spec.Stations = spec.Stations[:1]
	result := expect(t, spec, figures{"stranded": 1})
	// With 10 km left, it passes the town after 5 km and stops 5 km on, at 50 km/h.
	row := modeltest.Rows(t, result, metrics.FailuresTable)[0]
	if row["outcome"] != "stranded" || row["district"] != "town" || row["x"] != "5000" || math.Round(row.Number("endSeconds")-row.Number("requestSeconds")) != 720 {
		t.Errorf("the failure is %v", row)
	}
	expect(t, spec, figures{"lostHours": 12 - row.Number("requestSeconds")/3600})
	if !slices.Contains(result.Undefined, "meanQueueSeconds") || !slices.Contains(result.Undefined, "p95QueueSeconds") {
		t.Errorf("nobody arrived, but only %v are undefined", result.Undefined)
	}
}

package model_test

import (
	"math"
	"testing"

	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/metrics"
	"chargesim.dev/chargesim/workers/model/modeltest"
)

const commuters = `
duration: 7d
map: {grid: {width: 20km, height: 20km, block: 1km}}
districts:
  areas:
  - {name: west, polygon: [{east: -1km, north: -1km}, {east: 9.5km, north: -1km}, {east: 9.5km, north: 21km}, {east: -1km, north: 21km}]}
  - {name: east, polygon: [{east: 21km, north: -1km}, {east: 9.5km, north: -1km}, {east: 9.5km, north: 21km}, {east: 21km, north: 21km}]}
fleets: [{name: commuters, count: 200, battery: 20kWh, range: 100km, daily: {}}]
stations: [{name: public, count: 16, chargers: [{count: 20, power: 50kW}]}]
output: {stops: true}
`

func TestCommutersDriveTwiceADayAtTheirHours(t *testing.T) {
	spec := modeltest.Spec(t, commuters)
	spec.StartTime = "03:00"
	result := modeltest.Run(t, spec)
	if trips := modeltest.Metric(t, result, "trips"); trips != 200*2*7 {
		t.Errorf("200 commuters made %v trips in a week", trips)
	}
	stops := modeltest.Rows(t, result, metrics.StopsTable)
	for _, stop := range stops {
		if hour := math.Mod(3+stop.Number("requestSeconds")/3600, 24); hour < 7 || hour > 10 && hour < 15 || hour > 20.5 {
			t.Errorf("%v asks at %.1f h, outside the commute", stop, hour)
		}
	}
	if len(stops) < 200 {
		t.Errorf("only %d stops", len(stops))
	}
}

func TestHomeChargingReplacesPublicCharging(t *testing.T) {
	spec := modeltest.Spec(t, commuters)
	public := modeltest.Metric(t, modeltest.Run(t, spec), "requests")
	for share, left := range map[v1alpha1.Share]float64{"50%": 0.5, "100%": 0} {
		spec.Fleets[0].Daily.HomeCharging = &v1alpha1.HomeCharging{Share: share}
		result := modeltest.Run(t, spec)
		if got := modeltest.Metric(t, result, "requests") / public; math.Abs(got-left) > 0.1 || modeltest.Metric(t, result, "homeEnergyKWh") == 0 {
			t.Errorf("with %s charging at home, %.2f of the public stops remain", share, got)
		}
	}
}

func TestFlowsKeepCommutersInTheirDistricts(t *testing.T) {
	spec := modeltest.Spec(t, commuters)
	spec.Fleets[0].Daily.Flows = []v1alpha1.Flow{{From: "west", To: "west", Weight: 1}, {From: "east", To: "east", Weight: 0}}
	districts := modeltest.Run(t, spec).Districts
	if west, east := districts[0], districts[1]; west.Completed < 100 || east.Completed*10 > west.Completed {
		t.Errorf("stops: %+v", districts)
	}
}

const oneStop = `
duration: 10h
map: {grid: {width: 1km, height: 1km, block: 500m}}
arrivals:
- {name: one, rate: 100/h, count: 1, station: depot, classes: [{name: car, battery: 50kWh}], initialCharge: {mean: 20%}}
stations: [{name: depot, count: 1, chargers: [{count: 1, power: 100kW}]}]
`

func TestTimeOnACharger(t *testing.T) {
	for name, c := range map[string]struct {
		change  func(*v1alpha1.Arrivals)
		seconds float64
	}{
		"the charger's power": {func(*v1alpha1.Arrivals) {}, 1440},
		"the vehicle's power": {func(a *v1alpha1.Arrivals) { a.Classes[0].MaxPower = "50kW" }, 2880},
		"a lower target":      {func(a *v1alpha1.Arrivals) { a.ChargeTo = "80%" }, 1080},
		"a deadline":          {func(a *v1alpha1.Arrivals) { a.ParkFor = "10m" }, 600},
		"plugging in and overstaying": {func(a *v1alpha1.Arrivals) {
			a.PlugTime, a.Overstay = "1m", &v1alpha1.DurationRange{Min: "5m", Max: "5m"}
		}, 1800},
		// 20 kWh at 100 kW, then 20 kWh over which the power falls in a straight line to 20 kW.
		"a taper": {func(a *v1alpha1.Arrivals) {
			a.Classes[0].Curve = []v1alpha1.CurvePoint{{Charge: "60%", Power: "100%"}, {Charge: "100%", Power: "20%"}}
		}, 720 + 3600*20/80*math.Log(100.0/20)},
	} {
		spec := modeltest.Spec(t, oneStop)
		c.change(&spec.Arrivals[0])
		if got := modeltest.Metric(t, modeltest.Run(t, spec), "meanChargeSeconds"); math.Abs(got-c.seconds) > 0.001*c.seconds {
			t.Errorf("%s: %v s, want %v", name, got, c.seconds)
		}
	}
}

func TestAVehicleThatRunsEmptyIsStranded(t *testing.T) {
	result := modeltest.Run(t, modeltest.Spec(t, `
duration: 12h
map: {grid: {width: 40km, height: 40km, block: 1km}}
fleets: [{name: cars, count: 50, battery: 5kWh, range: 20km, chargeBelow: 5%}]
stations: [{name: depot, count: 1, chargers: [{count: 1, power: 50kW}]}]`))
	if stranded := modeltest.Metric(t, result, "stranded"); stranded != 50 {
		t.Errorf("%v of 50 are stranded: %v", stranded, result.Metrics)
	}
}

func TestDriversWhoFindAStationBrokenTryAnother(t *testing.T) {
	spec := modeltest.Spec(t, `
duration: 10h
map: {grid: {width: 4km, height: 1km, block: 500m}}
arrivals: [{name: drivers, rate: 30/h, count: 100, energy: {mean: 5kWh}}]
stations:
- {name: broken, at: [{east: 0m, north: 0m}], chargers: [{count: 9, power: 50kW}], outages: {schedule: [{start: 0s, duration: 10h}]}}
- {name: working, at: [{east: 4km, north: 0m}], chargers: [{count: 9, power: 50kW}]}`)
	trying := modeltest.Run(t, spec)
	spec.Selection.Retries = new(int32(0))
	givingUp := modeltest.Run(t, spec)
	if trying.Metrics["completed"] != "100" || trying.Metrics["redirects"] == "0" || givingUp.Metrics["unserved"] != trying.Metrics["redirects"] {
		t.Errorf("with retries: %v\nwithout: %v", trying.Metrics, givingUp.Metrics)
	}
}

func TestPoliciesShareTheirDrivers(t *testing.T) {
	spec := modeltest.Spec(t, town)
	spec.Output.Stops = true
	firstRequests := func(policy v1alpha1.Policy) map[string]string {
		spec.Selection.Policy = policy
		first := map[string]string{}
		for _, stop := range modeltest.Rows(t, modeltest.Run(t, spec), metrics.StopsTable) {
			if first[stop["driver"]] == "" {
				first[stop["driver"]] = stop["requestSeconds"]
			}
		}
		return first
	}
	nearest, informed := firstRequests(v1alpha1.Nearest), firstRequests(v1alpha1.ShortestQueue)
	for driver, at := range nearest {
		if informed[driver] != at {
			t.Fatalf("driver %s first asks at %s s under one policy, and at %s s under another", driver, at, informed[driver])
		}
	}
	if len(nearest) != 1200 {
		t.Errorf("only %d drivers charged", len(nearest))
	}
}

package cases_test

import (
	"math"
	"reflect"
	"testing"

	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/metrics"
	"chargesim.dev/chargesim/workers/model/modeltest"
)

// Commuters leave home between 07:00 and 08:00, drive 10 km on 2 kWh, and work for 8 h. There is a post 240 m from work.
const commute = `
duration: 24h
map:
  network:
    nodes: [{name: home, east: 0m, north: 0m}, {name: work, east: 10km, north: 0m}, {name: post, east: 10km, north: 240m}]
    links: [{from: home, to: work}, {from: work, to: post}]
districts:
  areas:
  - {name: home, polygon: [{east: -1km, north: -1km}, {east: 1km, north: -1km}, {east: 1km, north: 1km}, {east: -1km, north: 1km}]}
  - {name: work, polygon: [{east: 9km, north: -1km}, {east: 11km, north: -1km}, {east: 11km, north: 100m}, {east: 9km, north: 100m}]}
  - {name: post, polygon: [{east: 9km, north: 100m}, {east: 11km, north: 100m}, {east: 11km, north: 1km}, {east: 9km, north: 1km}]}
fleets:
- name: cars
  count: 1
  battery: 60kWh
  range: 300km
  initialCharge: {min: 50%, max: 50%}
  daily:
    leaveHome: {byHour: [0, 0, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0]}
    workFor: {min: 8h, max: 8h}
    flows: [{from: home, to: work, weight: 1}]
  chargeParked: {below: 50%}
stations: [{name: post, at: [{node: post}], chargers: [{count: 1, power: 11kW, current: AC}]}]
output: {stops: true, interval: 1h}
`

func TestAParkedCarHoldsItsChargerAndLosesOnlyTheWalk(t *testing.T) {
	spec := modeltest.Spec(t, commute)
	expect(t, spec, figures{
		"trips": 2, "requests": 1, "completed": 1, "parkedStops": 1, "unmetStops": 0, "energyDeliveredKWh": 32,
		"meanChargeSeconds": 8 * 3600, "meanWalkSeconds": 360, "lostHours": 0.1,
	})
	spec.Stations[0].Chargers[0].Power = "3kW"
	expect(t, spec, figures{"trips": 2, "cutShort": 1, "energyDeliveredKWh": 24})
}

func TestAParkedCarSitsOutClosingAndOutages(t *testing.T) {
	spec := modeltest.Spec(t, commute)
	group := &spec.Stations[0]
	group.Chargers[0].Power, group.OpeningHours = "3kW", "06:00-12:00,13:00-20:00"
	group.Outages = &v1alpha1.Outages{Schedule: []v1alpha1.Outage{{Start: "9h", Duration: "2h"}}}
	expect(t, spec, figures{"cutShort": 1, "energyDeliveredKWh": 15, "meanChargeSeconds": 8 * 3600})
}

func TestThoseWhoFindNoChargerParkWithout(t *testing.T) {
	spec := modeltest.Spec(t, commute)
	spec.Fleets[0].Count = 3
	// The two who went without want to charge at home too, where there is no station.
	// The walk takes 6 minutes, and each unmet stop 5.
	result := expect(t, spec, figures{"trips": 6, "requests": 1, "unserved": 0, "unmetStops": 4, "unmetStopsNoneFree": 2, "unmetShare": 0.8, "lostHours": 0.433})
	want := []modeltest.Row{
		{"district": "home", "x": "0", "y": "0", "lon": "", "lat": "", "stops": "2", "noneNear": "2", "noneFree": "0", "closed": "0", "dead": "0", "meanLackingKWh": "34"},
		{"district": "work", "x": "10000", "y": "0", "lon": "", "lat": "", "stops": "2", "noneNear": "0", "noneFree": "2", "closed": "0", "dead": "0", "meanLackingKWh": "32"},
	}
	if got := modeltest.Rows(t, result, metrics.UnmetTable); !reflect.DeepEqual(got, want) {
		t.Errorf("the unmet demand is %v", got)
	}

	spec.Stations = append(spec.Stations, v1alpha1.StationGroup{Name: "nearer", At: []v1alpha1.Place{{Node: "work"}}, Chargers: spec.Stations[0].Chargers})
	expect(t, spec, figures{"parkedStops": 2, "unmetStopsNoneFree": 1, "lostHours": 0.267})
	spec.Fleets[0].ChargeParked.Walk = "200m"
	expect(t, spec, figures{"parkedStops": 1, "lostHours": 0.333})
}

func TestADCChargerIsNotHeldForAWorkingDay(t *testing.T) {
	spec := modeltest.Spec(t, commute)
	spec.Stations[0].Chargers[0].Current = v1alpha1.DC
	expect(t, spec, figures{"parkedStops": 0})
	spec.Fleets[0].ChargeParked.MaxStayAtDC = "8h"
	expect(t, spec, figures{"parkedStops": 1})
}

func TestADriverWhoMustStopsAtAFastChargerNotTheNearerPost(t *testing.T) {
	spec := modeltest.Spec(t, commute)
	car := &spec.Fleets[0]
	car.LookAhead, car.InitialCharge, car.ChargeParked = new(true), &v1alpha1.ShareRange{Min: "10%", Max: "10%"}, nil
	spec.Stations[0].At[0].Node = "home"
	spec.Stations = append(spec.Stations, v1alpha1.StationGroup{
		Name: "hub", At: []v1alpha1.Place{{Node: "work"}}, Chargers: []v1alpha1.Chargers{{Count: 1, Power: "11kW"}, {Count: 1, Power: "112kW"}},
	})
	expect(t, spec, figures{"trips": 2, "completed": 1, "meanChargeSeconds": 1800})
}

// A hundred cars take 30 kWh each at 11 kW, which is 2.73 h.
func TestHomeChargingIsInTheLoad(t *testing.T) {
	spec := load(t, "home-load-missing")
	result := expect(t, spec, figures{"homeEnergyKWh": 3000, "peakGridKW": 0, "peakTotalKW": 1100})
	for _, table := range []string{metrics.SeriesTable, metrics.DistrictLoadTable} {
		for hour, row := range modeltest.Rows(t, result, table) {
			if want := []float64{1100, 1100, 800, 0, 0, 0}[hour]; math.Abs(row.Number("homeKW")-want) > 0.1 || row["totalKW"] != row["homeKW"] {
				t.Errorf("%s has %v, want %v kW", table, row, want)
			}
		}
	}
	home := spec.Fleets[0].Daily.HomeCharging
	home.Efficiency, spec.Fleets[0].MaxACPower = "75%", "8kW"
	expect(t, spec, figures{"homeEnergyKWh": 3000, "peakTotalKW": 800})
	home.Below = "50%"
	expect(t, spec, figures{"homeEnergyKWh": 0})
}

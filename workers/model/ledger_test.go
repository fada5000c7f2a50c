package model_test

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/metrics"
	"chargesim.dev/chargesim/workers/model/modeltest"
)

// withOutages makes sure of failures at the first group of stations, and that all of the run is measured.
func withOutages(spec *v1alpha1.Model) *v1alpha1.Model {
	spec.WarmUp = ""
	if spec.Stations[0].Outages == nil {
		spec.Stations[0].Outages = &v1alpha1.Outages{MeanTimeBetweenFailures: "40m", MeanTimeToRepair: "10m", WaitForRepair: "5m"}
	}
	return spec
}

// stopSums are the sums of the rows of stops.csv.
type stopSums struct {
	queued, plugged, energy float64
	outcomes                map[string]float64
	// requests has each request's seconds from its start to its last departure.
	requests map[[3]string]float64
	served   map[[3]string]bool
}

func sumStops(t *testing.T, result *metrics.Result) stopSums {
	sums := stopSums{outcomes: map[string]float64{}, requests: map[[3]string]float64{}, served: map[[3]string]bool{}}
	for _, stop := range modeltest.Rows(t, result, metrics.StopsTable) {
		request, left := [3]string{stop["demand"], stop["driver"], stop["requestSeconds"]}, stop.Number("departureSeconds")
		plugged := left
		if stop["plugInSeconds"] != "" {
			plugged, sums.served[request] = stop.Number("plugInSeconds"), true
		}
		sums.queued += plugged - stop.Number("arrivalSeconds")
		sums.plugged += left - plugged
		sums.energy += stop.Number("energyKWh")
		sums.outcomes[stop["outcome"]]++
		sums.requests[request] = left - stop.Number("requestSeconds")
	}
	return sums
}

// Every run also checks that its ledger of time closes, and fails otherwise.
func TestStopsSeriesAndMetricsAgree(t *testing.T) {
	redirected, open := seen(t, "a driver who gave up a queue"), seen(t, "a driver at a station at the end")
	eachRandom(t, func(t *testing.T, spec *v1alpha1.Model) {
		result := modeltest.Lockstep(t, modeltest.New(t, withOutages(spec)), 2, 1)
		sums, duration := sumStops(t, result), spec.Duration.Value().Seconds()
		metric := func(name string) float64 { return modeltest.Metric(t, result, name) }
		agree := func(what string, got, want, rounding float64) {
			if math.Abs(got-want) > rounding+1e-6 {
				t.Errorf("%s: %v against %v", what, got, want)
			}
		}
		var queued, charging float64
		for _, step := range modeltest.Rows(t, result, metrics.SeriesTable) {
			width := min(900, duration-step.Number("startSeconds"))
			queued, charging = queued+width*step.Number("queued"), charging+width*step.Number("charging")
		}
		arrived, served := float64(len(sums.requests)), float64(len(sums.served))
		agree("Little's law in the queue", queued, sums.queued, duration/2000)
		agree("Little's law on the chargers", charging, sums.plugged, duration/2000)
		agree("queue time", metric("meanQueueSeconds")*arrived, sums.queued, arrived/2000)
		agree("session time", metric("meanSessionSeconds")*served, sums.plugged, served/2000)
		agree("stay", metric("meanStaySeconds")*arrived, sums.queued+sums.plugged, arrived/2000)
		agree("charge time", metric("meanChargeSeconds")*arrived, sums.plugged, arrived/2000)
		agree("total time", metric("meanTotalSeconds"), metric("meanTravelSeconds")+metric("meanStaySeconds"), 0.002)
		agree("energy", metric("energyDeliveredKWh"), sums.energy, (arrived+sums.outcomes["turnedAway"]+1)/2000)
		agree("completed", metric("completed"), sums.outcomes["completed"], 0)
		agree("cut short", metric("cutShort"), sums.outcomes["cutShort"], 0)

		var lost float64
		for _, seconds := range sums.requests {
			lost += seconds / 3600
		}
		parks := result.Table(metrics.UnmetTable) != nil // Parked time is not lost.
		failures := metric("unserved") + metric("stranded")
		if failures > 0 {
			agree("failures", failures, float64(len(modeltest.Rows(t, result, metrics.FailuresTable))), 0)
		}
		// Providers' time, and that of visitors who leave with nothing, is lost besides what the stops show.
		unseen := failures > 0 || result.Metrics["providerEnergyKWh"] != "" || len(spec.Arrivals) > 0 && metric("cutShort") > 0
		if !parks && !unseen && metric("inProgress") == sums.outcomes["inProgress"] {
			agree("lost hours", metric("lostHours"), lost, 0.0005)
		} else if !parks && metric("lostHours") < lost-0.0005 {
			t.Errorf("%v hours are lost, but the stops alone took %v", metric("lostHours"), lost)
		}
		*open += int(sums.outcomes["inProgress"])
		*redirected += int(min(sums.outcomes["turnedAway"], metric("redirects")))
	})
}

// A stop may leave a driver somewhere from which they are stranded later, which only looking ahead could prevent. So
// this test follows each vehicle only up to its first request.
func TestAnotherStationStrandsNobodyOnTheirFirstRequest(t *testing.T) {
	stranded := seen(t, "a stranded driver")
	eachRandom(t, func(t *testing.T, spec *v1alpha1.Model) {
		withOutages(spec).Selection.Candidates = 1
		for i := range spec.Fleets {
			if f := &spec.Fleets[i]; f.Provider == nil {
				f.ChargeBelow, f.LookAhead, f.ChargeParked = "8%", new(false), nil
			}
		}
		strandedAtFirst := func() map[[2]string]bool {
			result, found := modeltest.Run(t, spec), map[[2]string]bool{}
			if result.Table(metrics.FailuresTable) == nil {
				return found
			}
			failures := modeltest.Rows(t, result, metrics.FailuresTable)
			for _, row := range failures {
				earlier := func(other modeltest.Row) bool {
					return other["demand"] == row["demand"] && other["driver"] == row["driver"] && other.Number("requestSeconds") < row.Number("requestSeconds")
				}
				if row["outcome"] == "stranded" && row["demand"] != "providers" &&
					!slices.ContainsFunc(failures, earlier) && !slices.ContainsFunc(modeltest.Rows(t, result, metrics.StopsTable), earlier) {
					found[[2]string{row["demand"], row["driver"]}] = row.Number("requestSeconds") < spec.Duration.Value().Seconds()/2
				}
			}
			return found
		}
		before := strandedAtFirst()
		*stranded += len(before)
		spec.Stations = append(spec.Stations, v1alpha1.StationGroup{
			Name: "more", At: []v1alpha1.Place{{East: "500m", North: "500m"}}, Chargers: []v1alpha1.Chargers{{Count: 1, Power: "11kW"}}, QueueLimit: new(int32(0)),
		})
		for driver, early := range strandedAtFirst() {
			if _, was := before[driver]; early && !was && spec.StationGroup("group0") >= 0 {
				t.Errorf("%v is stranded only with the added station", driver)
			}
		}
	})
}

// With arrivals at λ and a capacity of μ, the backlog grows by λ − μ. All drivers of a run of length T have then waited
// (λ − μ)T²/2 between them, which is a mean of (1 − μ/λ)T/2.
func TestOverloadGrowsAsFluidTheorySays(t *testing.T) {
	for _, hours := range []float64{50, 100, 200} {
		spec := queue(t, 5, 45, v1alpha1.Exponential)
		spec.Duration, spec.WarmUp = v1alpha1.Duration(fmt.Sprint(hours, "h")), ""
		results, excess := replicate(t, spec), 1-30.0/45
		results.expect(t, excess*hours/2*3600, "meanQueueSeconds")
		results.expect(t, 0.95*excess*hours*3600, "p95QueueSeconds")
		results.expect(t, 15*hours*hours/2+5*hours, "lostHours")
		results.expect(t, 600, "meanSessionSeconds")
		for _, result := range results {
			if len(result.Alerts) != 1 || result.Alerts[0].Kind != metrics.QueuesGrow || result.Warnings[0] != result.Alerts[0].Message {
				t.Fatalf("over %v h the alerts are %v", hours, result.Alerts)
			}
		}
	}
}

func TestOnlyUnsettledQueuesRaiseAnAlert(t *testing.T) {
	for _, c := range []struct {
		perHour  int
		duration v1alpha1.Duration
		least    int
		most     int
	}{{15, "24h", 0, 0}, {21, "100h", 0, 0}, {27, "600h", 0, 1}, {33, "600h", 20, 20}, {60, "12h", 20, 20}} {
		spec, alerts := queue(t, 5, c.perHour, v1alpha1.Exponential), 0
		spec.Duration = c.duration
		for _, result := range replicate(t, spec) {
			alerts += len(result.Alerts)
		}
		if alerts < c.least || alerts > c.most {
			t.Errorf("%d of 20 runs at %d drivers an hour, where 30 can be served, raise an alert", alerts, c.perHour)
		}
	}
}

// The whole fleet joins the queue during the warm-up, so that it neither grows nor holds a measured request.
func TestAFleetStuckSinceTheWarmUpStillShows(t *testing.T) {
	result := modeltest.Run(t, modeltest.Spec(t, `
duration: 10h
warmUp: 5h
map: {grid: {width: 2km, height: 2km, block: 500m}}
fleets: [{name: cars, count: 100, battery: 80kWh, range: 400km, initialCharge: {min: 10%, max: 10%}}]
stations: [{name: post, count: 1, chargers: [{count: 1, power: 3kW}]}]`))
	if result.Metrics["lostHours"] != "500" || len(result.Alerts) != 1 || !slices.Contains(result.Undefined, "meanQueueSeconds") {
		t.Errorf("%v hours are lost, with alerts %v and undefined %v", result.Metrics["lostHours"], result.Alerts, result.Undefined)
	}
}

func TestTheLoadsAddUp(t *testing.T) {
	private := seen(t, "a private charger in use")
	eachRandom(t, func(t *testing.T, spec *v1alpha1.Model) {
		spec.WarmUp, spec.Output.Loads = "", new(true)
		result := modeltest.Lockstep(t, modeltest.New(t, spec), 2, 2)
		kWh := func(table, column string) (total float64) {
			for _, row := range modeltest.Rows(t, result, table) {
				total += row.Number(column) * min(900, spec.Duration.Value().Seconds()-row.Number("startSeconds")) / 3600
			}
			return total
		}
		grid, own := kWh(metrics.SeriesTable, "gridKW"), kWh(metrics.SeriesTable, "homeKW")+kWh(metrics.SeriesTable, "workKW")
		for what, pair := range map[string][2]float64{
			"the total": {kWh(metrics.SeriesTable, "totalKW"), grid + own}, "the districts": {kWh(metrics.DistrictLoadTable, "totalKW"), grid + own},
			"the stations": {kWh(metrics.StationLoadTable, "gridKW"), grid},
		} {
			if math.Abs(pair[0]-pair[1]) > 0.02 {
				t.Errorf("%s: %v kWh against %v", what, pair[0], pair[1])
			}
		}
		if own > 0 {
			*private++
			if got := modeltest.Metric(t, result, "homeEnergyKWh") + modeltest.Metric(t, result, "workEnergyKWh"); got > own+0.01 || got < 0.9*own-0.01 {
				t.Errorf("private chargers drew %v kWh and gave %v", own, got)
			}
		}
	})
}

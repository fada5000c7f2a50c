package model_test

import (
	"fmt"
	"math"
	"testing"

	"gonum.org/v1/gonum/stat"

	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/metrics"
	"chargesim.dev/chargesim/workers/model/modeltest"
)

// erlangB returns the share of arrivals that find all servers busy, when nobody can wait.
func erlangB(servers int, load float64) float64 {
	blocked := 1.0
	for n := 1; n <= servers; n++ {
		blocked = load * blocked / (float64(n) + load*blocked)
	}
	return blocked
}

// erlangC returns the share of arrivals that wait, when all can.
func erlangC(servers int, load float64) float64 {
	b := erlangB(servers, load)
	return b / (1 - load/float64(servers)*(1-b))
}

// queue is one station whose stops take 600 s on average.
func queue(t *testing.T, servers, perHour int, distribution v1alpha1.Distribution) *v1alpha1.Model {
	return modeltest.Spec(t, fmt.Sprintf(`
duration: 600h
warmUp: 10h
map: {grid: {width: 1km, height: 1km, block: 500m}}
arrivals: [{name: walk-in, rate: %d/h, station: depot, energy: {mean: 15kWh, distribution: %s}}]
stations: [{name: depot, count: 1, chargers: [{count: %d, power: 90kW}]}]`, perHour, distribution, servers))
}

type replications []*metrics.Result

func replicate(t *testing.T, spec *v1alpha1.Model) (results replications) {
	for seed := range int64(20) {
		spec.Seed = seed
		results = append(results, modeltest.Run(t, spec))
	}
	return results
}

// expect checks that the mean of a metric, or of its ratio to another, is within four standard errors of
// theory, and that this is a tight bound.
func (r replications) expect(t *testing.T, want float64, metric string, per ...string) {
	t.Helper()
	values := make([]float64, len(r))
	for i, result := range r {
		values[i] = modeltest.Metric(t, result, metric)
		for _, divisor := range per {
			values[i] /= modeltest.Metric(t, result, divisor)
		}
	}
	mean, deviation := stat.MeanStdDev(values, nil)
	bound := 4 * deviation / math.Sqrt(float64(len(values)))
	if math.Abs(mean-want) > bound || bound > 0.15*want {
		t.Errorf("%s is %.5g ± %.2g, theory says %.5g", metric, mean, bound, want)
	}
}

func TestQueueMatchesErlangC(t *testing.T) {
	for _, c := range []struct{ servers, perHour int }{{1, 3}, {5, 21}, {12, 54}} {
		load, results := float64(c.perHour)/6, replicate(t, queue(t, c.servers, c.perHour, v1alpha1.Exponential))
		waits, scale := erlangC(c.servers, load), 600/(float64(c.servers)-load)
		results.expect(t, waits*scale, "meanQueueSeconds")
		results.expect(t, scale*math.Log(waits/0.05), "p95QueueSeconds")
		results.expect(t, load/float64(c.servers), "chargerUtilization")
		results.expect(t, 600, "meanChargeSeconds")
	}
}

// Erlang B holds for any distribution of the charging time.
func TestLossMatchesErlangB(t *testing.T) {
	for _, distribution := range []v1alpha1.Distribution{v1alpha1.Exponential, v1alpha1.Fixed} {
		spec := queue(t, 5, 21, distribution)
		spec.Stations[0].QueueLimit = new(int32(0))
		replicate(t, spec).expect(t, erlangB(5, 3.5), "unserved", "requests")
	}
}

func TestFixedStopsMatchPollaczekKhinchine(t *testing.T) {
	const load = 4.0 / 6
	replicate(t, queue(t, 1, 4, v1alpha1.Fixed)).expect(t, 600*load/(2*(1-load)), "meanQueueSeconds")
}

// With one charger and room for two to wait, the chance of n vehicles falls by the load from each n to the next.
func TestQueueLimitMatchesAFiniteQueue(t *testing.T) {
	const load = 5.0 / 6
	spec := queue(t, 1, 5, v1alpha1.Exponential)
	spec.Stations[0].QueueLimit = new(int32(2))
	results := replicate(t, spec)
	results.expect(t, load*load*load*(1-load)/(1-math.Pow(load, 4)), "unserved", "requests")
	results.expect(t, 600*(load+2*load*load)/(1+load+load*load), "meanQueueSeconds")
}

func TestArrivalsFollowTheirHourlyRates(t *testing.T) {
	spec := queue(t, 5, 1, v1alpha1.Fixed)
	spec.Duration, spec.WarmUp, spec.StartTime = "90m", "", "22:30"
	spec.Arrivals[0].Rate = ""
	for hour := range 24 {
		spec.Arrivals[0].RateByHour = append(spec.Arrivals[0].RateByHour, v1alpha1.Rate(fmt.Sprintf("%d/h", hour*hour)))
	}
	replicate(t, spec).expect(t, 22*22/2+23*23, "requests")
}

func TestUptimeMatchesTheOutageRates(t *testing.T) {
	spec := queue(t, 5, 2, v1alpha1.Fixed)
	spec.Stations[0].Outages = &v1alpha1.Outages{MeanTimeBetweenFailures: "17h", MeanTimeToRepair: "3h"}
	replicate(t, spec).expect(t, 0.85, "chargerUptime")

	spec.Stations[0].Outages = &v1alpha1.Outages{Schedule: []v1alpha1.Outage{{Start: "100h", Duration: "59h", Chargers: 2}}}
	if got := modeltest.Run(t, spec).Metrics["chargerUptime"]; got != "0.96" {
		t.Errorf("2 of 5 chargers out for a tenth of the time leave an uptime of %s", got)
	}
}

// In an M/M/c queue, the chance of a wait longer than t is Erlang C times exp(-(c - load) t / service).
func TestTheShareOfDriversServedFollowsErlangC(t *testing.T) {
	const servers, load = 3, 2.5
	want := 1 - erlangC(servers, load)*math.Exp(-(servers-load)*900/600)
	if got := modeltest.Metric(t, modeltest.Run(t, queue(t, servers, 15, v1alpha1.Exponential)), "driversServedShare"); math.Abs(got-want) > 0.03 {
		t.Errorf("driversServedShare is %v, want %v", got, want)
	}
}

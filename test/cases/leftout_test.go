package cases_test

import (
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"chargesim.dev/chargesim/api/invalid"
	"chargesim.dev/chargesim/api/manifest"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/metrics"
	"chargesim.dev/chargesim/workers/model"
	"chargesim.dev/chargesim/workers/model/modeltest"
	"chargesim.dev/chargesim/workers/simulate"
	"chargesim.dev/chargesim/workers/sweep"
)

// runsByPoint runs every trial of a Sweep in testdata that has no input files, and returns the results of each point.
func runsByPoint(t *testing.T, name string) (points [][]*metrics.Result) {
	t.Helper()
	text, err := os.ReadFile(filepath.Join("testdata", name+".yaml"))
	if err != nil {
		t.Fatal(err)
	}
	parsed, err := manifest.Parse(name, text)
	if err != nil {
		t.Fatal(err)
	}
	spec := &parsed.Documents[0].Sweep.Spec
	axis := spec.Axes[0]
	plan, err := sweep.New(spec)
	if err != nil {
		t.Fatal(err)
	}
	points = make([][]*metrics.Result, len(axis.Values)+len(axis.Cases))
	for index := range len(points) * int(spec.Replications) {
		trial, err := plan.Trial(index)
		if err != nil {
			t.Fatal(err)
		}
		point, _ := plan.Split(index)
		points[point] = append(points[point], modeltest.Run(t, &trial.Model))
	}
	return points
}

func meansOf(t *testing.T, points [][]*metrics.Result, metric string) (means []float64) {
	t.Helper()
	for _, runs := range points {
		var sum float64
		for _, result := range runs {
			sum += modeltest.Metric(t, result, metric)
		}
		means = append(means, sum/float64(len(runs)))
	}
	return means
}

func TestMorePostsMeetMoreDemandAndServeMoreDrivers(t *testing.T) {
	points := runsByPoint(t, "objectives/demand-met-omits-unmet/sweep")
	for _, metric := range []string{"demandMetShare", "driversServedShare"} {
		// With no posts, each need is wanted once while parked and met once at the hub, so at most half is met.
		if means := meansOf(t, points, metric); !slices.IsSorted(means) || means[0] > 0.5 || means[3] < 0.8 {
			t.Errorf("with 0, 5, 20 and 60 posts, %s is %v", metric, means)
		}
	}
	if !alerts(points[0][0], metrics.ParkedGoWithout) || alerts(points[3][0], metrics.ParkedGoWithout) {
		t.Errorf("the alerts are %v with no posts and %v with 60", points[0][0].Alerts, points[3][0].Alerts)
	}
}

func TestLeavingDriversOutDoesNotLoseTheLeastTime(t *testing.T) {
	for _, name := range []string{"nothing-wins-lost-hours", "turned-away-lose-nothing"} {
		means := meansOf(t, runsByPoint(t, "objectives/"+name+"/sweep"), "lostHours")
		if slices.Reverse(means); !slices.IsSorted(means) {
			t.Errorf("%s: from the most chargers to the fewest, lostHours is %v", name, means)
		}
	}
}

func TestAFleetThatIsStillDrainingRaisesAnAlertWhoseWarmUpCuresIt(t *testing.T) {
	points := runsByPoint(t, "objectives/not-steady/sweep")
	for replication, early := range points[0] {
		if late := points[1][replication]; !alerts(early, metrics.NotSteady) || !warns(early, "fell by") || alerts(late, metrics.NotSteady) {
			t.Errorf("the alerts are %v in week 2 and %v in week 6", early.Alerts, late.Alerts)
		}
	}
	// The cars use 2.2 kWh a day, so they take two weeks to fall from full to 45% of 55 kWh.
	if early := points[0][0]; !warns(early, "set warmUp to 28d") && !warns(early, "set warmUp to 35d") {
		t.Errorf("the alerts are %v", early.Alerts)
	}
}

func TestEnergyWithheldFromHomesIsWhatTheyTakeWithoutTheLimit(t *testing.T) {
	limited, free := runFile(t, "objectives/headroom-starves-homes/in"), runFile(t, "objectives/headroom-starves-homes/control")
	want := modeltest.Metric(t, free, "homeEnergyKWh") - modeltest.Metric(t, limited, "homeEnergyKWh")
	if got := modeltest.Metric(t, limited, "withheldKWh"); math.Abs(got-want) > 0.02*want {
		t.Errorf("withheldKWh is %v, want %v", got, want)
	}
	if !alerts(limited, metrics.EnergyWithheld) || alerts(free, metrics.EnergyWithheld) {
		t.Errorf("the alerts are %v with the limit and %v without", limited.Alerts, free.Alerts)
	}
	// Once the batteries are empty, the drivers go to the hub for what their homes were denied.
	later := runFile(t, "objectives/headroom-starves-homes/in", func(spec *v1alpha1.Model) { spec.Duration, spec.WarmUp = "70d", "63d" })
	if near(t, later, figures{"driversServedShare": 0}); modeltest.Metric(t, later, "driversInNeed") == 0 || !alerts(later, metrics.EnergyWithheld) {
		t.Errorf("in week 10, the metrics are %v and the alerts %v", later.Metrics, later.Alerts)
	}
	roomy := runFile(t, "objectives/headroom-starves-homes/in", func(spec *v1alpha1.Model) { spec.Feeder.Load = "50%" })
	if got := modeltest.Metric(t, roomy, "withheldKWh"); got > 0.02*want || alerts(roomy, metrics.EnergyWithheld) {
		t.Errorf("on a feeder with room, withheldKWh is %v", got)
	}
}

func TestParkedDriversWhoGoWithoutRaiseAnAlert(t *testing.T) {
	result := runFile(t, "objectives/unmet-93-no-alert/s")
	// Three posts with one charger can give at most three stops at a time, to some 470 drivers in need.
	if served := modeltest.Metric(t, result, "driversServedShare"); served > 0.3 || !alerts(result, metrics.ParkedGoWithout) {
		t.Errorf("driversServedShare is %v, and the alerts are %v", served, result.Alerts)
	}
}

func TestHoursOfWaitingBesideAnIdleHubRaiseAnAlertWhosePolicyCuresThem(t *testing.T) {
	const name = "objectives/visitors-queue-for-days/s"
	if result := runFile(t, name); !alerts(result, metrics.WaitsBesideIdleChargers) || !warns(result, `station "hubs"`) || !warns(result, "EarliestAvailable") {
		t.Errorf("the alerts are %v", result.Alerts)
	}
	cured := runFile(t, name, func(spec *v1alpha1.Model) { spec.Selection.Policy = v1alpha1.EarliestAvailable })
	if alerts(cured, metrics.WaitsBesideIdleChargers) {
		t.Errorf("with the policy, the alerts are %v", cured.Alerts)
	}
	// Here every station is overloaded, so no policy would help.
	if overloaded := runFile(t, "sites/battery-reserve-crawl/shared"); alerts(overloaded, metrics.WaitsBesideIdleChargers) {
		t.Errorf("under overload, the alerts are %v", overloaded.Alerts)
	}
}

func TestAvailabilityCountsTheParkedDriversWhoFoundNoCharger(t *testing.T) {
	result := runFile(t, "objectives/parked-availability/full")
	var arrivals, served float64
	for _, row := range modeltest.Rows(t, result, metrics.AvailabilityTable) {
		arrivals, served = arrivals+row.Number("arrivals"), served+row.Number("arrivals")*max(row.Number("availability"), 0)
	}
	if want := 1 - modeltest.Metric(t, result, "unmetShare"); math.Abs(served/arrivals-want) > 0.02 || want > 0.06 {
		t.Errorf("%v of %v arrivals are served at once, want a share of %v", served, arrivals, want)
	}
	near(t, runFile(t, "objectives/parked-availability/closed"), figures{"unmetStops": 107, "unmetStopsClosed": 107, "unmetStopsNoneFree": 0})
}

// The drivers lose 27.2 h, and the providers about 24 h at the lots, besides their drive there.
func TestProvidersTimeIsInLostHours(t *testing.T) {
	if lost := modeltest.Metric(t, runFile(t, "objectives/providers-lose-nothing/in"), "lostHours"); lost < 51 || lost > 58 {
		t.Errorf("lostHours is %v", lost)
	}
}

func TestALogIsComparedWithItsOwnDriversAlone(t *testing.T) {
	const name = "objectives/log-error-counts-others/in"
	near(t, runFile(t, name), figures{"occupancyError": 0, "loadError": 0})
	// At the log's own stations, the other drivers take its chargers.
	crowded := runFile(t, name, func(spec *v1alpha1.Model) { spec.Arrivals[0].Station = "s" })
	if off := modeltest.Metric(t, crowded, "occupancyError"); off < 0.1 || off > 1 {
		t.Errorf("with other drivers at the same stations, occupancyError is %v", off)
	}
}

// A battery that followed its exact reserve would make an event every millisecond.
func TestABatteryThatKeepsAReserveMakesFewEvents(t *testing.T) {
	for _, name := range []string{"sites/battery-plan-crawl/in", "sites/battery-reserve-crawl/shared"} {
		result := runFile(t, name)
		if events, most := result.Shards[0].Events, 50*int64(modeltest.Metric(t, result, "requests")+24); events > most {
			t.Errorf("%s makes %d events, want at most %d", name, events, most)
		}
	}
	near(t, runFile(t, "sites/battery-plan-crawl/in"), figures{"energyDeliveredKWh": 40, "overLimitKWh": 0})
}

// The plan empties the battery, which then recovers by 1 Wh, and is emptied again.
func TestASiteThatSwitchesAllTheTimeStopsTheRunAndIsNamed(t *testing.T) {
	spec := load(t, "sites/battery-plan-crawl/in")
	site := spec.Stations[0].Site
	site.Transformer, site.BaseLoad = "100kW", &v1alpha1.PowerProfile{Constant: "20kW"}
	site.Battery.Capacity, site.Battery.RecoverTo = "100Wh", "11%"
	run := func(m *model.Model) error {
		_, err := simulate.Whole(t.Context(), m, 1, nil)
		return err
	}
	folder := filepath.Join("testdata", "sites", "battery-plan-crawl")
	if err := run(withFiles(t, spec, folder)); !invalid.Is(err) || !strings.Contains(err.Error(), `station "yard"`) {
		t.Errorf("the error is %v", err)
	}
	// A site with no drivers catches up only at the end.
	spec.Map.Grid = &v1alpha1.Grid{Width: "1km", Height: "1km", Block: "500m"}
	spec.Sessions, spec.Arrivals = nil, []v1alpha1.Arrivals{{Name: "few", Rate: "60/h", Count: 1, Energy: &v1alpha1.EnergyNeed{Mean: "1kWh"}, Station: "yard"}}
	if err := run(withFiles(t, spec, folder)); err == nil || !strings.Contains(err.Error(), `station "yard"`) {
		t.Errorf("with an idle site, the error is %v", err)
	}
}

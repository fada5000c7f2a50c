package cases_test

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"chargesim.dev/chargesim/api/manifest"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/input/inputtest"
	"chargesim.dev/chargesim/workers/metrics"
	"chargesim.dev/chargesim/workers/model/modeltest"
	"chargesim.dev/chargesim/workers/prepare"
	"chargesim.dev/chargesim/workers/sweep"
)

func feederExample(t *testing.T, change func(*v1alpha1.Model)) *metrics.Result {
	return modeltest.Lockstep(t, example(t, "feeder", change), 1, 1)
}

func TestOneChargerAtTheEndOfTheBaranAndWuFeeder(t *testing.T) {
	result := feederExample(t, func(*v1alpha1.Model) {})
	near(t, result, figures{"minVoltagePerUnit": 0.9, "feederLossesKWhWithoutVehicles": 3 * 202.677, "hoursOutsideLimitsWithoutVehicles": 0})
	room := modeltest.Rows(t, result, metrics.HeadroomTable)[0]
	if result.Metrics["minVoltagePerUnitWithoutVehicles"] != "0.91309" || math.Round(room.Number("headroomKWWithoutVehicles")) != 161 ||
		room.Number("headroomKW") > 1 || room["limitedBy"] != "low voltage at bus 18" {
		t.Errorf("the metrics are %v, and the headroom %v", result.Metrics, room)
	}
}

func TestHeadroomBecomesTheSitesLimit(t *testing.T) {
	result := feederExample(t, func(spec *v1alpha1.Model) {
		spec.Stations[0].Chargers[0].Power, spec.Feeder.LimitToHeadroom = "1MW", true
		spec.Stations[0].Site = &v1alpha1.Site{BaseLoad: &v1alpha1.PowerProfile{Constant: "61kW"}}
	})
	near(t, result, figures{"minVoltagePerUnit": 0.9, "hoursOutsideLimits": 0, "peakGridKW": 160.7})
	if before := modeltest.Metric(t, result, "minVoltagePerUnitWithoutVehicles"); before > 0.909 {
		t.Errorf("the site's building leaves %v", before)
	}
}

func TestAStepWithNoSolutionIsAFindingAndNoNumber(t *testing.T) {
	result := feederExample(t, func(spec *v1alpha1.Model) {
		spec.Stations[0].Chargers[0].Power, spec.Arrivals[0].Energy.Mean, spec.Output.Interval = "10MW", "10MWh", "30m"
	})
	near(t, result, figures{"hoursWithoutSolution": 1, "hoursOutsideLimits": 1, "minVoltagePerUnitWithoutVehicles": 0.91309})
	steps := modeltest.Rows(t, result, metrics.FeederSeriesTable)
	if _, given := result.Metrics["minVoltagePerUnit"]; given || !alerts(result, metrics.FeederCollapses) || !warns(result, "day 1 at 00:00") ||
		steps[1]["state"] != "noSolution" || steps[1]["lossesKW"] != "" || steps[5]["minVoltagePerUnit"] != "0.91309" {
		t.Errorf("the metrics are %v, the warnings %q and the steps %v", result.Metrics, result.Warnings, steps)
	}
}

func TestAFeederThatIsOutsideItsLimitsAlreadySaysSo(t *testing.T) {
	result := feederExample(t, func(spec *v1alpha1.Model) {
		spec.Feeder.MinVoltage, spec.Feeder.LimitToHeadroom = "95%", true
		spec.Feeder.Profile = &v1alpha1.Shape{ByHour: append([]int32{100}, slices.Repeat([]int32{20}, 23)...)}
	})
	near(t, result, figures{"hoursOutsideLimits": 1, "hoursOutsideLimitsWithoutVehicles": 1, "energyDeliveredKWh": 322})
	if !warns(result, "before any vehicle charges") {
		t.Errorf("the warnings are %q", result.Warnings)
	}
}

func TestConnectionsThatCannotWorkAreRefused(t *testing.T) {
	for words, connections := range map[string][]v1alpha1.Connection{
		"none applies to station":     nil,
		`the feeder has no bus "34"`:  {{Bus: "34"}},
		`no station is named "dpot"`:  {{Station: "dpot", Bus: "3"}},
		`no district is named "east"`: {{District: "east", Bus: "3"}},
	} {
		spec := read(t, inputtest.Example(t, "feeder"))
		spec.Feeder.Connections = connections
		_, err := prepare.New(filesIn(""), nil).City(t.Context(), spec)
		inputtest.Refused(t, err, words)
	}
}

// Two buses lie at the ends of a road of 10 km, one by the car's home and one 240 m from the post.
func TestChargersJoinTheNearestBus(t *testing.T) {
	folder := t.TempDir()
	inputtest.Must(t, os.WriteFile(filepath.Join(folder, "net.json"), []byte(placedFeeder), 0o600))
	spec := modeltest.Spec(t, commute+"feeder: {from: {file: net.json}, coordinates: Metres}")
	spec.Fleets[0].Daily.HomeCharging = &v1alpha1.HomeCharging{Share: "100%", Power: "2kW", Below: "100%"}
	spec.Fleets[0].ChargeParked.Below, spec.Fleets[0].InitialCharge.Min, spec.Fleets[0].InitialCharge.Max = "90%", "30%", "30%"
	peaks := func() (string, *metrics.Result) {
		result := modeltest.Lockstep(t, withFiles(t, spec, folder), 2, 2)
		buses := modeltest.Rows(t, result, metrics.FeederBusesTable)
		return buses[1]["peakAddedKW"] + " " + buses[2]["peakAddedKW"], result
	}
	if got, _ := peaks(); got != "2 11" {
		t.Errorf("the buses by the home and the post peak at %s kW", got)
	}
	spec.Feeder.Connections = []v1alpha1.Connection{{District: "home", Bus: "east"}}
	if got, _ := peaks(); got != "0 11" {
		t.Errorf("with the home's district on the post's bus, they peak at %s kW", got)
	}
	spec.Feeder.Connections, spec.Feeder.Within = nil, "100m"
	if got, result := peaks(); got != "2 0" || !warns(result, "1 stations, and 0 kWh") {
		t.Errorf("with the post too far, they peak at %s kW, with the warnings %q", got, result.Warnings)
	}
}

var placedFeeder = func() string {
	frame := func(columns, rows string) string {
		count := strings.Count(rows, "[")
		return fmt.Sprintf(`{"_class": "DataFrame", "orient": "split", "_object": %q}`, fmt.Sprintf(`{"columns": [%s], "index": [%s], "data": [%s]}`, columns, "0,1,2"[:2*count-1], rows))
	}
	return `{"_module": "pandapower.auxiliary", "_class": "pandapowerNet", "_object": {"f_hz": 50, "sn_mva": 1, "version": "2.14.0"` +
		`, "bus": ` + frame(`"name", "vn_kv", "in_service"`, `["grid", 11, true], ["west", 11, true], ["east", 11, true]`) +
		`, "bus_geodata": ` + frame(`"x", "y"`, `[5000, 5000], [0, 0], [10000, 0]`) +
		`, "ext_grid": ` + frame(`"bus", "vm_pu", "va_degree", "in_service"`, `[0, 1, 0, true]`) +
		`, "line": ` + frame(`"from_bus", "to_bus", "length_km", "r_ohm_per_km", "x_ohm_per_km", "c_nf_per_km", "max_i_ka", "in_service"`,
		`[0, 1, 7, 0.2, 0.1, 0, 0.3, true], [0, 2, 7, 0.2, 0.1, 0, 0.3, true]`) + `}}`
}()

// The estate fails when all its cars charge at once, and never with its headroom as the limit.
func TestTheEstateHoldsOnlyIfChargingIsManaged(t *testing.T) {
	const folder = "../../config/samples/feeder"
	text, err := os.ReadFile(filepath.Join(folder, "uptake.yaml"))
	inputtest.Must(t, err)
	parsed, err := manifest.Parse("uptake.yaml", text)
	inputtest.Must(t, err)
	design, err := sweep.NewDesign(&parsed.Documents[0].Sweep.Spec)
	inputtest.Must(t, err)
	results := map[string]*metrics.Result{}
	for point := range design.Points() {
		template, err := design.Trial(point * design.MaxTrials() / design.Points())
		inputtest.Must(t, err)
		if count := template.Fleets[0].Count; count != 20 && count != 200 {
			continue
		}
		m := withFiles(t, &template.Model, folder)
		result := modeltest.Lockstep(t, m, 1, 1)
		if results[design.DescribePoint(point)] = result; modeltest.Lockstep(t, m, 3, 2).Digest != result.Digest {
			t.Errorf("%s has another digest on three shards", design.DescribePoint(point))
		}
	}
	for point, result := range results {
		fails := point == "charging=atOnce, cars=200" || point == "charging=timer, cars=200"
		if outside := modeltest.Metric(t, result, "hoursOutsideLimits"); outside > 0 != fails {
			t.Errorf("%s is outside its limits for %v h", point, outside)
		}
	}
	free, held := results["charging=atOnce, cars=200"], results["charging=headroom, cars=200"]
	if modeltest.Metric(t, held, "homeEnergyKWh") < 0.95*modeltest.Metric(t, free, "homeEnergyKWh") {
		t.Errorf("homes get %s kWh with the limit, and %s without", held.Metrics["homeEnergyKWh"], free.Metrics["homeEnergyKWh"])
	}
}

func TestAFeederWithNoChargerOnItSaysSo(t *testing.T) {
	result := feederExample(t, func(spec *v1alpha1.Model) {
		spec.Feeder.Connections = append(spec.Feeder.Connections, v1alpha1.Connection{Only: v1alpha1.AtStations, Elsewhere: true})
	})
	if !warns(result, "no charger is connected") {
		t.Errorf("the warnings are %q", result.Warnings)
	}
}

func TestALongRunDoesNotHideAShortPeak(t *testing.T) {
	near(t, feederExample(t, func(spec *v1alpha1.Model) { spec.Duration = "365d" }), figures{"minVoltagePerUnit": 0.9})
	if result := feederExample(t, func(spec *v1alpha1.Model) { spec.Output.Interval = "3h" }); !warns(result, "can hide an overload") {
		t.Errorf("the warnings are %q", result.Warnings)
	}
}

func TestOneMoreStationMovesNoHomeToAnotherBus(t *testing.T) {
	var homes [][]int32
	for count := range int32(2) {
		spec := modeltest.Spec(t, commute+`feeder: {from: {file: estate.m}, connections: [{buses: ["11", "12"]}]}`)
		spec.Fleets[0].Daily.HomeCharging = &v1alpha1.HomeCharging{Share: "100%"}
		spec.Stations[0].At, spec.Stations[0].Count = nil, new(count+1)
		c, err := prepare.New(filesIn("../../config/samples/feeder"), nil).City(t.Context(), spec)
		inputtest.Must(t, err)
		const home = 1 // The kinds of place are elsewhere, home and work.
		homes = append(homes, c.Feeder.Private[home])
	}
	if !slices.Equal(homes[0], homes[1]) || homes[0][0] == homes[0][1] {
		t.Errorf("the homes' buses are %v", homes)
	}
}

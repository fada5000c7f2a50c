// Package inputs_test runs scenarios on real files, and on files as people save them.
package inputs_test

import (
	"encoding/json"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"chargesim.dev/chargesim/workers/input/inputtest"
	"chargesim.dev/chargesim/workers/input/inspect"
	"chargesim.dev/chargesim/workers/local"
	"chargesim.dev/chargesim/workers/metrics"
	"chargesim.dev/chargesim/workers/model/modeltest"
	"chargesim.dev/chargesim/workers/starter"
)

// realFiles has part of what `chargesim inspect -o json` says of each file. The numbers of chargers were
// counted with Python's csv and json modules.
var realFiles = map[string]string{
	"geojson/edinburgh_roads.geojson":              `{"kind":"roads","roadKm":122.77}`,
	"geojson/sf_centerlines_sample.geojson":        `{"kind":"roads","roadKm":10.5}`,
	"gtfs/porto_alegre_eptc.zip":                   `{"kind":"timetable","trips":2374}`,
	"matsim/melun_network.xml.gz":                  `{"kind":"roads","roadKm":665.82}`,
	"osm/helsinki.osm.pbf":                         `{"kind":"roads","roadKm":27.2}`,
	"osm/krems.osm.gz":                             `{"kind":"roads","roadKm":107.6}`,
	"osm/nanjing.osm.xml.gz":                       `{"kind":"roads","roadKm":1448.1}`,
	"osm/porto_alegre.osm.pbf":                     `{"kind":"roads","roadKm":2161.4}`,
	"osm/waterloo.osm":                             `{"kind":"roads","roadKm":27.4}`,
	"profiles/ev_arrivals_elaad_weekday_15min.csv": `{"kind":"profile","stepSeconds":900}`,
	"profiles/solar_nrel_serf_east_15min.csv":      `{"kind":"profile","stepSeconds":900}`,
	"profiles/traffic_pems_5min.csv":               `{"kind":"profile","stepSeconds":300}`,
	"stations/bnetza_2026-03_cp1252.csv":           `{"kind":"stations","chargers":22}`,
	"stations/bnetza_berlin_adlershof.csv":         `{"kind":"stations","chargers":455}`,
	"stations/ocm_berlin_2018.json":                `{"kind":"stations","chargers":542}`,
	"stations/uk_ncr_edinburgh.csv":                `{"kind":"stations","chargers":508}`,
	"sumo/berlin_doerpfeldstr.net.xml.gz":          `{"kind":"roads","roadKm":15.5}`,
	"sumo/manhattan_cosmos.cs.add.xml":             `{"kind":"stations","chargers":4}`,
	"sumo/manhattan_cosmos.net.xml":                `{"kind":"roads","roadKm":18.77}`,
}

type facts struct {
	Kind            string
	RoadKm          float64
	Chargers, Trips int
	StepSeconds     float64
}

func factsOf(t *testing.T, text []byte) (f facts) {
	t.Helper()
	inputtest.Must(t, json.Unmarshal(text, &f))
	return f
}

func TestInspectReadsRealFiles(t *testing.T) {
	for name, described := range realFiles {
		t.Run(name, func(t *testing.T) {
			summary, err := inspect.Describe(inputtest.File(t, name), inspect.Options{})
			inputtest.Must(t, err)
			text, err := json.Marshal(summary)
			inputtest.Must(t, err)
			got, want := factsOf(t, text), factsOf(t, []byte(described))
			if math.Abs(got.RoadKm-want.RoadKm) <= 0.02*want.RoadKm {
				got.RoadKm = want.RoadKm
			}
			if got != want {
				t.Errorf("%s gives %+v, want %+v", name, got, want)
			}
		})
	}
}

func save(t *testing.T, folder, name string, data []byte) string {
	t.Helper()
	path := filepath.Join(folder, name)
	inputtest.Must(t, os.WriteFile(path, data, 0o600))
	return path
}

// run runs a manifest with one Scenario, in which some drivers must charge.
func run(t *testing.T, path string) *local.Outcome {
	t.Helper()
	outcomes, err := local.RunFile(t.Context(), path, local.Options{Threads: 1})
	inputtest.Must(t, err)
	if metric(t, outcomes[0], "completed") == 0 {
		t.Errorf("nobody charged in %s", path)
	}
	return outcomes[0]
}

func metric(t *testing.T, outcome *local.Outcome, name string) float64 {
	t.Helper()
	return modeltest.Metric(t, outcome.Result, name)
}

// initThenRun requires a first scenario that is short, and neither idle nor swamped.
func initThenRun(t *testing.T, request starter.Request) (manifest string, outcome *local.Outcome) {
	t.Helper()
	path := filepath.Join(t.TempDir(), "city.yaml")
	_, err := starter.Write(t.Context(), request, path, nil)
	inputtest.Must(t, err)
	text, err := os.ReadFile(path)
	inputtest.Must(t, err)
	outcome = run(t, path)
	use, open := metric(t, outcome, "chargerUtilization"), metric(t, outcome, "inProgress")/metric(t, outcome, "requests")
	if lines := strings.Count(string(text), "\n"); lines > 60 || use < 0.03 || open > 0.25 {
		t.Errorf("%d lines give a utilization of %.2f, and leave %.2f of the requests open", lines, use, open)
	}
	// A file of trips decides how far its cars drive, and a list of stations who lives near one. No size can change either.
	alerted := slices.ContainsFunc(outcome.Result.Alerts, func(a metrics.Alert) bool {
		return (request.Trips == "" || a.Kind != metrics.ImplausibleMileage) && (request.Stations == "" || a.Kind != metrics.ParkedGoWithout)
	})
	if queue := metric(t, outcome, "meanEnRouteQueueSeconds"); queue > 300 || alerted {
		t.Errorf("drivers queue for %.0f s, with the alerts %v", queue, outcome.Result.Alerts)
	}
	return string(text), outcome
}

func TestInitThenRunOnEveryRealMap(t *testing.T) {
	for name, described := range realFiles {
		if factsOf(t, []byte(described)).Kind == inspect.KindRoads {
			t.Run(name, func(t *testing.T) { initThenRun(t, starter.Request{Map: inputtest.Path(t, name)}) })
		}
	}
}

func TestInitThenRunWithRealDemand(t *testing.T) {
	path := func(name string) string { return inputtest.Path(t, name) }
	for want, request := range map[string]starter.Request{
		`column: "jobs"`: {
			Map: path("osm/porto_alegre.osm.pbf"), Population: path("od/porto_alegre_hexgrid.csv"), Vehicles: path("vehicles/open_ev_data.json.gz"),
		},
		`column: "car_driver"`: {Map: path("geojson/edinburgh_roads.geojson"), Commutes: path("od/edinburgh_od.csv"), Zones: path("od/edinburgh_zones.geojson")},
		`modes: ["drt"]`:       {Map: path("matsim/melun_network.xml.gz"), Trips: path("matsim/melun_population.xml.gz")},
		"share: 100%":          {Map: path("sumo/ingolstadt7.net.xml.gz"), Trips: path("sumo/ingolstadt7.rou.xml.gz")},
	} {
		if manifest, _ := initThenRun(t, request); !strings.Contains(manifest, want) {
			t.Errorf("the manifest lacks %s:\n%s", want, manifest)
		}
	}
}

// These made-up roads pass the stations of two lists that no real map covers.
const (
	heroldstatt = `{"type":"LineString","coordinates":[[9.659,48.4424],[9.6722,48.4494],[9.609,48.5105]]}`
	mitte       = `{"type":"LineString","coordinates":[[13.35,52.514],[13.404,52.521],[13.45,52.515]]}`
)

func TestInitThenRunWithEveryRealStationList(t *testing.T) {
	for _, c := range []struct{ roads, stations, warning string }{
		{"sumo/berlin_doerpfeldstr.net.xml.gz", "stations/bnetza_berlin_adlershof.csv", "off the map"},
		{mitte, "stations/ocm_berlin_2018.json", "out of service, planned or removed: 6"},
		{"geojson/edinburgh_roads.geojson", "stations/uk_ncr_edinburgh.csv", "out of service, planned or removed: 5"},
		{"sumo/manhattan_cosmos.net.xml", "sumo/manhattan_cosmos.cs.add.xml", "take the default: 4"},
		{heroldstatt, "stations/bnetza_2026-03_cp1252.csv", "off the map: 3"},
	} {
		t.Run(c.stations, func(t *testing.T) {
			request := starter.Request{Stations: inputtest.Path(t, c.stations)}
			if strings.HasPrefix(c.roads, "{") {
				request.Map = save(t, t.TempDir(), `a "b" #1.geojson`, []byte(c.roads))
			} else {
				request.Map = inputtest.Path(t, c.roads)
			}
			manifest, outcome := initThenRun(t, request)
			if warnings := strings.Join(outcome.Warnings(), "\n"); !strings.Contains(warnings, c.warning) {
				t.Errorf("the warnings lack %q:\n%s", c.warning, warnings)
			}
			if strings.Contains(manifest, "defaultPower") != strings.Contains(c.warning, "default") {
				t.Errorf("the manifest assumes a power needlessly, or hides it:\n%s", manifest)
			}
		})
	}
}

func TestInitKeepsAnExistingFile(t *testing.T) {
	folder := t.TempDir()
	request := starter.Request{Map: save(t, folder, "roads.geojson", []byte(heroldstatt))}
	_, err := starter.Write(t.Context(), request, request.Map, nil)
	inputtest.Refused(t, err, "exists")
	var printed strings.Builder
	_, err = starter.Write(t.Context(), request, "", &printed)
	inputtest.Must(t, err)
	run(t, save(t, t.TempDir(), "elsewhere.yaml", []byte(printed.String())))
}

const head = "apiVersion: chargesim.dev/v1alpha1\nkind: Scenario\nmetadata: {name: test}\nspec:\n"

// runSpec runs the YAML of a spec, in which DATA stands for the folder of real files.
func runSpec(t *testing.T, spec string) *local.Outcome {
	t.Helper()
	spec = regexp.MustCompile(`DATA/[^}]+`).ReplaceAllStringFunc(spec, func(name string) string {
		return strconv.Quote(inputtest.Path(t, strings.TrimPrefix(name, "DATA/")))
	})
	text := head + strings.ReplaceAll(spec, "\n", "\n  ")
	return run(t, save(t, t.TempDir(), "test.yaml", []byte(text)))
}

func TestPortoAlegresBusesCarryInformation(t *testing.T) {
	const spec = `
duration: 3h
startTime: "%s"
map: {from: {file: DATA/osm/porto_alegre.osm.pbf}}
fleets: [{name: cars, count: 100, battery: 30kWh, range: 161km, initialCharge: {min: 30%%, max: 60%%}}]
stations: [{name: public, count: 9, chargers: [{count: 3, power: 50kW}]}]
selection: {policy: ShortestQueue}
information:
  mode: RelayCached
  relays: {buses: {from: {file: DATA/gtfs/porto_alegre_eptc.zip}, day: "2019-05-13"}}`
	// The feed has only trips that start around midday.
	noon, night := runSpec(t, fmt.Sprintf(spec, "12:00")), runSpec(t, fmt.Sprintf(spec, "01:00"))
	if byDay, byNight := metric(t, noon, "blindShare"), metric(t, night, "blindShare"); byDay > 0.2 || byNight < 0.99 {
		t.Errorf("%.2f of the drivers have heard nothing at noon, and %.2f at night", byDay, byNight)
	}
}

func TestHelsinkisOwnStations(t *testing.T) {
	outcome := runSpec(t, `
duration: 12h
map: {from: {file: DATA/osm/helsinki.osm.pbf}}
arrivals: [{name: visitors, rate: 3/h, energy: {mean: 10kWh}}]
stations: [{name: tagged, fromMap: true, defaultPower: 22kW}]`)
	if stations := modeltest.Rows(t, outcome.Result, "stations"); len(stations) != 4 {
		t.Errorf("the map's 4 stations became %v", stations)
	}
}

func TestRealProfilesShapeARun(t *testing.T) {
	const spec = `
duration: 4h
startTime: "%s"
map: {grid: {width: 1km, height: 1km, block: 500m}}
arrivals: [{name: drivers, rate: 500/h, energy: {mean: 1kWh}, profile: %s}]
stations:
  - name: depot
    count: 1
    chargers: [{count: 200, power: 50kW}]
    site: {solar: {from: {file: DATA/profiles/solar_nrel_serf_east_15min.csv}, unit: W, firstDay: "2016-07-02"}}`
	for _, profile := range []string{
		"{from: {file: DATA/profiles/ev_arrivals_elaad_weekday_15min.csv}, column: workplace}",
		`{from: {file: DATA/profiles/traffic_pems_5min.csv}, column: Lane 1 Flow, firstDay: "2016-03-08"}`,
	} {
		night, morning := runSpec(t, fmt.Sprintf(spec, "00:00", profile)), runSpec(t, fmt.Sprintf(spec, "07:00", profile))
		solar := func(o *local.Outcome) float64 {
			return metric(t, o, "energyDeliveredKWh") - metric(t, o, "gridEnergyKWh")
		}
		if metric(t, morning, "requests") < 5*metric(t, night, "requests") || math.Abs(solar(night)) > 0.1 || solar(morning) < 5 {
			t.Errorf("%s gives %v requests and %.1f kWh of sun at night, and %v and %.1f in the morning", profile,
				metric(t, night, "requests"), solar(night), metric(t, morning, "requests"), solar(morning))
		}
	}
}

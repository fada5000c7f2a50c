package cases_test

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"testing"

	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/input/inspect"
	"chargesim.dev/chargesim/workers/metrics"
	"chargesim.dev/chargesim/workers/model/modeltest"
	"chargesim.dev/chargesim/workers/prepare"
)

// inspected requires some parts of the JSON that describes a file in testdata.
func inspected(t *testing.T, name string, parts ...string) {
	t.Helper()
	summary, err := describe(t, name, inspect.Options{})
	if err != nil {
		t.Fatal(err)
	}
	text, err := json.Marshal(summary)
	for _, part := range parts {
		if err != nil || !strings.Contains(string(text), part) {
			t.Errorf("%s gives %s, %v, want %s", name, text, err, part)
		}
	}
}

// replayOf returns a change that replays another file in testdata/readers for some days.
func replayOf(file string, duration v1alpha1.Duration) func(*v1alpha1.Model) {
	return func(spec *v1alpha1.Model) { spec.Duration, spec.Sessions[0].From.File = duration, "../"+file }
}

// The log has 10 sessions of 8 kWh a day at Alder Square, and one of 5 kWh at Willow Lane, for 14 days.
func TestALogsSitesAreTheListedStationsOfTheirNames(t *testing.T) {
	result := runFile(t, "readers/log-sites-mismatched/s")
	stations := result.Tables[slices.IndexFunc(result.Tables, func(table metrics.Table) bool { return table.Name == metrics.StationsTable })]
	var got []string
	for _, row := range stations.Rows {
		for i, column := range stations.Columns {
			if slices.Contains([]string{"station", "arrivals", "energyDeliveredKWh"}, column.Name) {
				got = append(got, row[i])
			}
		}
	}
	if want := []string{"Willow Lane", "14", "70", "Alder Square", "140", "1120"}; !slices.Equal(got, want) || warns(result, "dealt out") {
		t.Errorf("got %q of %v and %q, want %q", got, stations.Columns, result.Warnings, want)
	}
}

// Two cars overlap at each of two stations.
func TestStationNamesAreSites(t *testing.T) {
	spec := load(t, "readers/meter-start-stop/meter")
	spec.Sessions[0].From.File = "log.csv"
	c, err := prepare.New(filesIn("testdata/readers/station-name-not-a-site"), nil).City(t.Context(), spec)
	if err != nil {
		t.Fatal(err)
	}
	var got []string
	for _, s := range c.Stations {
		got = append(got, fmt.Sprint(s.Name, " ", len(s.Chargers)))
	}
	if !slices.Equal(got, []string{"ALDER ST1 2", "WILLOW ST1 2"}) || !strings.Contains(fmt.Sprint(c.Warnings), `and not from "Address": set columns.site`) {
		t.Errorf("got %q and %q", got, c.Warnings)
	}
}

func TestEnergyIsTheMetersStopLessItsStart(t *testing.T) {
	near(t, runFile(t, "readers/meter-start-stop/meter"), figures{"energyDeliveredKWh": 12 + 8 + 10})
	inspected(t, "readers/meter-start-stop/meter.csv", `"sessions":3,"energyKWh":30,`)
	inspected(t, "readers/meter-start-stop/steve.csv", `"sessions":2,"energyKWh":20,`, "taken as Wh: set columns.energyUnit")
}

func TestYearsWrittenWithoutTheirCentury(t *testing.T) {
	inspected(t, "readers/sessions-year-0014/log.csv", `"sessions":2,"energyKWh":14.5,"firstDay":"2014-10-20"`, "years such as 0014 are taken as 2014", "set columns.start")
}

func TestInspectReadsCommutes(t *testing.T) {
	inspected(t, "readers/inspect-blames-positions/od.csv", `"kind":"commutes"`, `"zones":2,"flows":2,"total":165`)
}

// The four stays take 2,749, 9,330, 3,000 and 3,600 s, at two chargers.
func TestALogWithoutEnergyGivesOccupancy(t *testing.T) {
	const log = "inspect-blames-positions/log.csv"
	inspected(t, "readers/"+log, `"sessions":4,"energyKWh":0,`, "the log has no energy")
	const seconds = 2749 + 9330 + 3000 + 3600
	result := runFile(t, "readers/meter-start-stop/meter", replayOf(log, "2d"))
	near(t, result, figures{"completed": 4, "meanStaySeconds": seconds / 4.0, "chargerUtilization": seconds / (2 * 2 * 86400.0), "energyDeliveredKWh": 0, "peakGridKW": 0})
	if modeltest.Metric(t, result, "occupancyError") > 0.001 || !warns(result, "their loads are zero") || !warns(result, "no energy to size the chargers by") {
		t.Errorf("got %v and %q", result.Metrics, result.Warnings)
	}
}

package cases_test

import (
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/input/inputtest"
	"chargesim.dev/chargesim/workers/metrics"
	"chargesim.dev/chargesim/workers/model"
	"chargesim.dev/chargesim/workers/model/modeltest"
)

// stay is a row of a log, in minutes from the midnight that begins Monday, 1 January 2024.
type stay struct {
	from, until int
	kWh         float64
}

// logged makes a spec ready to run whose sessions are in log.csv.
func logged(t testing.TB, spec *v1alpha1.Model, stays ...stay) *model.Model {
	t.Helper()
	clock := func(minutes int) string {
		return time.Date(2024, time.January, 1, 0, minutes, 0, 0, time.UTC).Format(time.DateTime)
	}
	var log strings.Builder
	log.WriteString("start,end,energy (kWh),charger\n")
	for i, s := range stays {
		fmt.Fprintf(&log, "%s,%s,%v,c%d\n", clock(s.from), clock(s.until), s.kWh, i)
	}
	folder := t.TempDir()
	inputtest.Must(t, os.WriteFile(filepath.Join(folder, "log.csv"), []byte(log.String()), 0o600))
	return withFiles(t, spec, folder)
}

func replay(t testing.TB, spec *v1alpha1.Model, stays ...stay) *metrics.Result {
	t.Helper()
	return modeltest.Lockstep(t, logged(t, spec, stays...), 1, 1)
}

const garage = `
duration: 2d
sessions: [{name: log, from: {file: log.csv}, station: garage}]
stations: [{name: garage, count: 1, chargers: [{count: 40, power: 10kW}], site: {transformer: 10kW}}]
output: {stops: true, interval: 1h}
`

func TestALoggedDriverLeavesOnTimeWithOrWithoutACharger(t *testing.T) {
	spec := modeltest.Spec(t, garage)
	spec.Stations[0].Chargers[0].Count = 1
	// The second gets the charger for the last of two hours, and the third never.
	result := replay(t, spec, stay{60, 180, 5}, stay{120, 240, 20}, stay{130, 170, 5})
	near(t, result, figures{"requests": 3, "energyDeliveredKWh": 15, "demandMetShare": 0.5, "completed": 1, "cutShort": 2})
}

// Four weeks have a long stay on each Monday morning, and a short one on each Saturday night.
func TestResamplingKeepsTheWeekAndEachSessionWhole(t *testing.T) {
	const day = 24 * 60
	stays := []stay{{0, 1, 0}}
	for week := range 4 {
		stays = append(stays, stay{(7*week+7)*day + 480, (7*week+7)*day + 960, 30}, stay{(7*week+5)*day + 1320, (7*week+5)*day + 1380, 4})
	}
	stays = append(stays, stay{29*day + 60, 29*day + 61, 0})
	spec := modeltest.Spec(t, garage)
	spec.Duration, spec.StartDay, spec.Stations[0].Site = "700d", "Saturday", nil
	spec.Sessions[0].Mode, spec.Sessions[0].Scale = v1alpha1.Resample, "250%"
	stops := modeltest.Rows(t, replay(t, spec, stays...), metrics.StopsTable)
	if len(stops) < 470 || len(stops) > 530 {
		t.Errorf("100 weeks of two and a half times two sessions are %d", len(stops))
	}
	for _, stop := range stops {
		arrives := stop.Number("arrivalSeconds")
		hour, lasts := math.Round(math.Mod(arrives/3600, 168)), stop.Number("departureSeconds")-arrives
		if got := fmt.Sprint(hour, math.Round(lasts), stop.Number("energyKWh")); got != "22 3600 4" && got != "56 28800 30" {
			t.Fatalf("a session's hour of the run's week, stay and energy are %s", got)
		}
	}
}

// The sums are those of the rows with a start, an end and an energy. Only in Paris in May do those that are repeated, and so
// dropped, come to a thousandth.
func TestAReplayWithAmpleChargersReturnsTheLog(t *testing.T) {
	for file, want := range map[string]struct {
		days int
		kWh  float64
	}{
		"acn_caltech_2019-03.csv": {38, 8900.52}, "acn_jpl_2019-05_08.csv.gz": {130, 86060.4}, "acn_office1.json.gz": {760, 25099.7},
		"dundee_2017-09_11.csv.gz": {200, 121412.5}, "norway_apartments.csv.gz": {420, 87107.6}, "paris_belib_2017-04.csv.gz": {40, 24730.5},
		"paris_belib_2017-05.csv.gz": {40, 24578.4 - 25.06}, "sap_france_workplace.csv.gz": {1330, 565808.9},
	} {
		t.Run(file, func(t *testing.T) {
			spec := modeltest.Spec(t, fmt.Sprintf(`
duration: %dd
sessions: [{name: log, from: {file: %q}, station: sites}]
stations: [{name: sites, fromLog: true, chargers: [{count: 100, power: 1MW}]}]
output: {interval: 1h}`, want.days, inputtest.Path(t, "sessions/"+file)))
			result := modeltest.Lockstep(t, withFiles(t, spec, ""), 1, 1)
			near(t, result, figures{"energyDeliveredKWh": want.kWh, "demandMetShare": 1})
			if off := modeltest.Metric(t, result, "occupancyError"); off > 0.001 {
				t.Errorf("the hourly occupancy is off by %v", off)
			}
		})
	}
}

// The log is read here without the product's reader.
func TestAReplaysOccupancyIsThatOfTheFile(t *testing.T) {
	rows := strings.Split(strings.TrimSpace(string(inputtest.File(t, "sessions/acn_caltech_2019-03.csv"))), "\n")
	midnight := time.Date(2019, time.March, 1, 0, 0, 0, 0, time.UTC)
	want := make([]float64, 38*24)
	for _, row := range rows[1:] {
		var times []time.Duration
		for cell := range strings.SplitSeq(row, ",") {
			if at, err := time.Parse("2006-01-02 15:04", cell); err == nil {
				times = append(times, at.Sub(midnight))
			}
		}
		for at := times[0]; at < times[1]; at += 5 * time.Minute {
			want[at/time.Hour] += 1.0 / 12
		}
	}
	result := modeltest.Lockstep(t, example(t, "garage", func(spec *v1alpha1.Model) { spec.Output.Interval = "1h" }), 1, 1)
	for hour, row := range modeltest.Rows(t, result, metrics.ObservedTable) {
		if math.Abs(row.Number("charging")-want[hour]) > 0.001 || math.Abs(row.Number("observedCharging")-want[hour]) > 0.001 {
			t.Fatalf("hour %d has %v, want %.3f cars", hour, row, want[hour])
		}
	}
}

func TestTheControlIntervalMakesNoDifferenceToALog(t *testing.T) {
	var results []map[string]string
	for _, interval := range []v1alpha1.Duration{"1s", ""} {
		spec := modeltest.Spec(t, garage)
		group := &spec.Stations[0]
		spec.ControlInterval, group.Chargers[0].Count, group.QueueLimit, group.OpeningHours = interval, 5, new(int32(2)), "00:00-20:00"
		group.Outages = &v1alpha1.Outages{Schedule: []v1alpha1.Outage{{Start: "9h", Duration: "2h"}}}
		results = append(results, replay(t, spec, append(randomStays(rand.New(rand.NewPCG(6, 6)), 30), stay{0, 30, 2})...).Metrics)
	}
	if !maps.Equal(results[0], results[1]) || results[0]["unserved"] == "0" {
		t.Errorf("1 s gives\n%v\nand the default\n%v", results[0], results[1])
	}
}

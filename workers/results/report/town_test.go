package report

import (
	"context"
	"encoding/xml"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"chargesim.dev/chargesim/api/limits"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/metrics"
	"chargesim.dev/chargesim/workers/model"
	"chargesim.dev/chargesim/workers/model/modeltest"
	"chargesim.dev/chargesim/workers/prepare"
	"chargesim.dev/chargesim/workers/results"
	"chargesim.dev/chargesim/workers/results/resultstest"
	"chargesim.dev/chargesim/workers/simulate"
)

// townWith runs a town from Saturday, with a day of warm-up. Its one file has three trips.
func townWith(t *testing.T, demand string) *results.Bundle {
	t.Helper()
	return bundleOf(t, fmt.Sprintf(`
duration: 5d
warmUp: 1d
startDay: Saturday
output: {interval: 1h}
map: {grid: {width: 4km, height: 2km, block: 500m}}
districts: {count: 2}
fleets: [{name: cars, battery: 20kWh, range: 100km, chargeParked: {}, %s}]
stations:
  - {name: %q, count: 1, chargers: [{count: 2, power: 50kW}]}
  - {name: %q, count: 1, chargers: [{count: 2, power: 50kW}]}`, demand, resultstest.Markup, resultstest.Formula))
}

// bundleOf runs a model that is written in YAML.
func bundleOf(t *testing.T, text string) *results.Bundle {
	t.Helper()
	spec := modeltest.Spec(t, text)
	open := func(context.Context, v1alpha1.Source) ([]byte, error) {
		return []byte(`<routes><flow fromXY="0,0" toXY="900,0" end="9" number="3"/></routes>`), nil
	}
	c, err := prepare.New(open, nil).City(t.Context(), spec)
	if err != nil {
		t.Fatal(err)
	}
	m, err := model.New(spec, c)
	if err != nil {
		t.Fatal(err)
	}
	result, err := simulate.Whole(t.Context(), m, 1, nil)
	if err != nil {
		t.Fatal(err)
	}
	return results.ForScenario("town", spec, c, result)
}

// workedTown is a real run's tables with round figures in them.
func workedTown(t *testing.T) *results.Bundle {
	t.Helper()
	bundle := townWith(t, "count: 60, routine: {homeCharging: {share: 50%}, workCharging: {share: 50%}}")
	result := &bundle.Scenario.Result
	maps.Copy(result.Metrics, map[string]string{
		"homeEnergyKWh": "600", "workEnergyKWh": "100", "energyDeliveredKWh": "300", "peakTotalKW": "520",
		"requests": "75", "parkedStops": "60", "unserved": "0", "stranded": "2", "meanEnRouteQueueSeconds": "240",
		"unmetStops": "40", "unmetStopsNoneFree": "10", "unmetStopsClosed": "4", "unmetStopsDead": "2", "unmetShare": "0.4",
		"driversServedShare": "0.7", "driversInNeed": "30",
		"outsideEnergyKWh": "400", "outsideFastEnergyKWh": "100", "kmPerVehicleYear": "12999.6", "kWhPerVehicleYear": "2600.2",
	})
	result.Undefined = nil
	for i, row := range result.Table(metrics.SeriesTable).Rows {
		gridHomeWork := map[int][]string{0: {"0", "9000", "0"}, 66: {"80", "300", "20"}}[i] // The warm-up's peak does not count.
		if gridHomeWork == nil {
			gridHomeWork = []string{"10", "10", "0"}
		}
		copy(row[result.Table(metrics.SeriesTable).Column("gridKW"):], gridHomeWork)
	}
	for _, row := range result.Table(metrics.StationLoadTable).Rows {
		copy(row[2:], []string{"0", "0", "0"})
		if row[1] == "90000" {
			copy(row[2:], map[string][]string{resultstest.Markup: {"300", "2", "1.5"}, resultstest.Formula: {"5.5", "0.5", "0"}}[row[0]])
		}
	}
	result.Table(metrics.UnmetTable).Rows = [][]string{
		{"west", "500", "500", "", "", "16", "0", "10", "9", "4", "2"},
		{resultstest.Markup, "4000", "2000", "", "", "12", "12", "0", "9", "0", "0"},
		{resultstest.Markup, "3500", "1500", "", "", "12", "12", "0", "9", "0", "0"},
	}
	return bundle
}

func TestFindingsFollowTheFigures(t *testing.T) {
	s := workedTown(t).Scenario
	want := []string{
		"Of 30 drivers in need, 70% were served. A driver who needed a public charge is served if they always got it where they parked, " +
			"or at a stop that they would make anyway, with no wait over 15 minutes.",
		"Vehicles received 1,000 kWh: 60% at home, 10% at work and 30% at public chargers. On 80% of the public stops, the car was parked anyway. " +
			"Beyond the map, residents charged another 400 kWh, 25% of it at fast chargers.",
		"At this rate, a resident's car drives 13,000 km and uses 2,600 kWh a year.",
		"The total load peaked in the period Monday 18:00–19:00, at a mean of 400 kW, 75% of it at homes. Its highest minute reached 520 kW.",
		"Drivers who stopped in order to charge queued for 4 min on average. Of 75 requests, 2 ended with an empty battery on the road.",
		"Parked drivers found no charger on 40 stops, or 40% of the times they looked. In 60% of these, there was none within a walk; " +
			"in 25%, the chargers within a walk were taken; in 10%, the stations were closed; in 5%, the chargers were out of service or gave next to nothing. " +
			"The largest part, 60%, is in " + resultstest.Markup + ".",
	}
	if diff := cmp.Diff(want, findingsOf(s)); diff != "" {
		t.Error(diff)
	}
	s.Map.Districts = nil
	expectText(t, unmetFinding(s), "60%, is in the north-east of the map.")
}

func TestATownsPageOpensWithItsAlertsAndTheDriversServed(t *testing.T) {
	bundle := workedTown(t)
	bundle.Scenario.Result.Alerts = []metrics.Alert{{Kind: metrics.ParkedGoWithout, Message: `30% of the drivers of "cars" went without`}}
	expectText(t, pageOf(t, bundle), "</strong><ul><li>30% of the drivers of &#34;cars&#34; went without</li>",
		`class="tiles"><div><dt>Drivers served</dt><dd class="value">70%</dd><dd>of 30 who needed a public charge<`)
}

func TestFindingsStandBetweenTheAlertsAndTheTiles(t *testing.T) {
	if !regexp.MustCompile(`(?s)class="alerts".*class="findings".*all of it at public chargers.*went unserved.*class="tiles"`).MatchString(pageOf(t, overloaded(t))) {
		t.Error("they are elsewhere, or missing")
	}
}

func TestATownsFigures(t *testing.T) {
	drawn := map[string]string{}
	for _, f := range New(workedTown(t)).Figures() {
		if err := xml.Unmarshal(f.SVG, new(struct{})); err != nil || regexp.MustCompile(`NaN|Inf\b|%!`).Match(f.SVG) {
			t.Errorf("%s is broken (%v):\n%s", f.Name, err, f.SVG)
		}
		drawn[f.Name] = string(f.SVG)
	}
	if days := regexp.MustCompile(`>\w+day<`).FindAllString(drawn["load"], -1); strings.Join(days, "") != ">Sunday<>Monday<>Tuesday<>Wednesday<" {
		t.Errorf("the load's axis has %q", days)
	}
	// The scale ends at 500 kW, 230 pixels above 292. The layers reach 400, 100 and 80 kW.
	expectText(t, drawn["load"], ">Home<", ">Work<", ">Public<", ">400 kW<", " 108.0 ", " 246.0 ", " 255.2 ")
	expectText(t, drawn["arrivals-weekday"], ">Home<", ">Work<", "Home, from 17:00: ")
	expectText(t, drawn["arrivals-weekend"], "at weekends")
	expectText(t, drawn["map"], `cx="500" cy="1500"`, "16 unmet stops&#xA;10 with all chargers taken, 4 with the stations closed, 2 with dead chargers<", "12 with none within a walk", "found no charger:")
}

func TestALongRunShowsTheWeekWithThePeak(t *testing.T) {
	for peak, want := range map[float64]span{2 * day: {day, 8 * day}, 9 * day: {8 * day, 15 * day}, 17 * day: {11 * day, 18 * day}} {
		if got := (span{day, 18 * day}).weekAround(peak); got != want {
			t.Errorf("a peak at %v gives %v, want %v", peak, got, want)
		}
	}
}

func TestALargeTownStaysBounded(t *testing.T) {
	const places, steps = 4000, 120
	bundle := workedTown(t)
	result := &bundle.Scenario.Result
	stations, loads, unmet := result.Table(metrics.StationsTable), result.Table(metrics.StationLoadTable), result.Table(metrics.UnmetTable)
	like := stations.Rows[0]
	stations.Rows, loads.Rows, unmet.Rows = nil, nil, nil
	for i := range places {
		name := fmt.Sprint("post-", i)
		stations.Rows = append(stations.Rows, append([]string{name}, like[1:]...))
		unmet.Rows = append(unmet.Rows, []string{"west", fmt.Sprint(i % 80 * 50), fmt.Sprint(i / 80 * 40), "", "", "1", "1", "0", "9", "0", "0"})
		for step := range steps {
			loads.Rows = append(loads.Rows, []string{name, fmt.Sprint(step * 3600), []string{"0", "22"}[step%2], "1", "0"})
		}
	}
	slider, note := newSlider(bundle.Scenario)
	expectText(t, note, "means over 120 min")
	// In base64: one vehicle, no queue and 11 kW, which is the mean of two steps.
	if cells := strings.Count(slider.Frames, "CgBu") + strings.Count(slider.Frames, "AG4K") + strings.Count(slider.Frames, "bgoA"); cells < 48*places-1 || cells > sliderCells {
		t.Errorf("%d cells have the mean", cells)
	}
	var page strings.Builder
	if err := New(bundle).WriteHTML(&page); err != nil || page.Len() > 3<<20 {
		t.Errorf("the page has %d bytes (%v)", page.Len(), err)
	}
	marks, stops := regexp.MustCompile(`<title>([0-9]+) unmet stop`).FindAllStringSubmatch(page.String(), -1), 0.0
	for _, mark := range marks {
		stops += number(mark[1])
	}
	if len(marks) > limits.ReportDots || stops != places {
		t.Errorf("%d marks stand for %v stops", len(marks), stops)
	}
}

func TestWithoutTheNewTablesTheMapIsStatic(t *testing.T) {
	bundle := resultstest.Scenario(t)
	s := bundle.Scenario
	s.Spec.StartDay, s.Spec.Output.Loads = "", nil
	delete(s.Result.Metrics, "peakTotalKW")
	series := s.Result.Table(metrics.SeriesTable)
	released := series.Column("homeKW")
	series.Columns = series.Columns[:released]
	for i, row := range series.Rows {
		series.Rows[i] = row[:released]
	}
	page := pageOf(t, bundle)
	expectText(t, page, "output.loads: true", "The stations&#39; load peaked in the period ", `<svg class="map"`)
	if slices.ContainsFunc([]string{`class="slider"`, "Load by place", "NaN "}, func(text string) bool { return strings.Contains(page, text) }) {
		t.Error("the page shows what the results lack")
	}
}

func TestVehiclesWithPlansAreCounted(t *testing.T) {
	expectText(t, pageOf(t, townWith(t, "plans: {from: {file: trips}, share: 200%}")), "<p>6 vehicles and 4 chargers")
}

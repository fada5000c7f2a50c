package report

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"chargesim.dev/chargesim/workers/metrics"
	"chargesim.dev/chargesim/workers/results"
	"chargesim.dev/chargesim/workers/results/chart"
	"chargesim.dev/chargesim/workers/results/internal/filerun"
	"chargesim.dev/chargesim/workers/results/resultstest"
)

func TestAFeederThatHolds(t *testing.T) {
	// At 0.95 per unit the bus takes 0.95 × 0.05 ÷ 0.09 = 528 kW.
	expectPage(t, filerun.Depot(t, 100), "The feeder stays within its limits.", "can take 428 kW more, before low voltage at bus 7.")
}

func TestAFeederThatGivesWay(t *testing.T) {
	bundle := filerun.Depot(t, 1000)
	bundle.Scenario.Result.Table(metrics.FeederBusesTable).Rows[1][1] = resultstest.Markup
	branches := bundle.Scenario.Result.Table(metrics.FeederBranchesTable)
	branches.Rows = append(branches.Rows, []string{resultstest.Markup, "open", "7", "9", "", "", "", "", "0", ""})
	figures := expectPage(t, bundle, "outside its limits for 1 h, and never without vehicles.",
		"The first to give way is bus 7 ("+resultstest.Markup+") (Wednesday 6 March 2024, 06:00).",
		"0.9000 per unit (1.0000 per unit without vehicles)", "line loading is 55.6%", "can take no more load, because of low voltage at bus 7.")
	for _, key := range []string{">unsupplied<", ">open<", ">outside its limits<", ">station<", "As a tree"} {
		if !strings.Contains(figures["feeder"], key) {
			t.Errorf("the drawing lacks %s", key)
		}
	}
	if !strings.Contains(figures["feeder-lines"], ">Limit<") || figures["feeder-transformers"] != "" {
		t.Errorf("the figures are %q", figures)
	}
}

func TestAStepWithoutASolutionIsAGap(t *testing.T) {
	bundle := filerun.Depot(t, 3000)
	expectPage(t, bundle, "For 1 h it cannot carry its load at all", "No solution: Wednesday 6 March 2024, 06:00–07:00", "they flatter the feeder")
	if text := feederFinding(bundle.Scenario); strings.Contains(text, "per unit") {
		t.Error(text)
	}
	for each, gap := range map[int]span{1: {6 * hour, 7 * hour}, 4: {4 * hour, 8 * hour}} {
		levels := readFeeder(bundle.Scenario).levels("minVoltagePerUnit", each, slices.Min)
		lines := stepSeries(chart.Series{}, levels, func(seconds float64) float64 { return seconds }, unit{size: 1})
		if len(lines) != 2 || (span{lines[0].Marks[len(lines[0].Marks)-1].X, lines[1].Marks[0].X}) != gap {
			t.Errorf("joined by %d, the lines are %v", each, lines)
		}
	}
}

func TestLayouts(t *testing.T) {
	f := &feeder{Scenario: &results.Scenario{}, branches: []branch{{from: 0, to: 1}, {from: 2, to: 0}, {from: 2, to: 3}, {element{kind: "open"}, 3, 4}}}
	for i := range 5 {
		f.buses = append(f.buses, bus{x: 10 + float64(i), y: 59.5 + float64(i)/4})
	}
	f.buses[0].kind = "source"
	if l := f.layOut(); l.parents != nil || math.Abs(l.width/l.height-2) > 1e-9 || l.places[4].y != 0 {
		t.Errorf("4° east and 1° north at 60° are %+v", l)
	}
	f.buses[3].x = math.NaN()
	want := []point{{0, 0}, {widestStep, tallestRow}, {widestStep, 0}, {2 * widestStep, 0}, {0, 2 * tallestRow}}
	if got := f.layOut().places; !slices.Equal(got, want) {
		t.Errorf("the tree is %v, want %v", got, want)
	}
}

func TestALargeFeederStaysSmall(t *testing.T) {
	const size = 10_000
	bundle := filerun.Depot(t, 1000)
	buses, branches := bundle.Scenario.Result.Table(metrics.FeederBusesTable), bundle.Scenario.Result.Table(metrics.FeederBranchesTable)
	for i := 10; i < size; i++ {
		buses.Rows = append(buses.Rows, slices.Concat([]string{fmt.Sprint(i)}, buses.Rows[1][1:]))
		branches.Rows = append(branches.Rows, slices.Concat([]string{"line", "line", fmt.Sprint(max(i-1-i%7*i%400, 9)), fmt.Sprint(i)}, branches.Rows[0][4:]))
	}
	if got := len(expectPage(t, bundle, "the weakest 10 of 9,992")["feeder"]); got > 60*size {
		t.Errorf("the drawing has %d bytes", got)
	}
}

func TestTheFeederZoomsInABrowser(t *testing.T) {
	bundle := filerun.Depot(t, 1000)
	for i, name := range []string{resultstest.Markup, resultstest.Formula} {
		bundle.Scenario.Result.Table(metrics.FeederBusesTable).Rows[i][1] = name
	}
	b := startBrowser(t)
	b.open(bundle)
	b.expect(`(document.querySelector(".zoom button").click(), document.querySelector(".feeder").viewBox.baseVal.width)`, fmt.Sprint(mapWidth*feederUnits/2))
}

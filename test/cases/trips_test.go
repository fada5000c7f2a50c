package cases_test

import (
	"encoding/json"
	"slices"
	"strings"
	"testing"

	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/input/inspect"
	"chargesim.dev/chargesim/workers/prepare"
)

// Nine people make 2 trips of 10 kWh on each of 8 days. The tenth leaves on 8 evenings and is home on 7 of the next days.
func TestOneLatePlanDoesNotDoubleTheCycle(t *testing.T) {
	for _, name := range []string{"late", "control"} {
		result := runFile(t, "calendar/repeat-one-late-plan/"+name)
		near(t, result, figures{"trips": 159, "homeEnergyKWh": 1580})
		if !warns(result, "repeat every 1d, which is what most of them cover, and 1 of the 10 plans run past that: set period") {
			t.Errorf("%s warns of %q", name, result.Warnings)
		}
	}
}

// All ten make 2 trips of 10 kWh in each of 4 periods.
func TestThePeriodOfPlansCanBeSet(t *testing.T) {
	result := runFile(t, "calendar/repeat-one-late-plan/late", func(m *v1alpha1.Model) { m.Fleets[0].Plans.Period = "2d" })
	if near(t, result, figures{"trips": 80, "homeEnergyKWh": 800}); warns(result, "period") {
		t.Errorf("the run warns of %q", result.Warnings)
	}
}

func TestSUMOFilesGiveTheTripsThatSUMODrives(t *testing.T) {
	for name, want := range map[string]int{
		"sumo-trip-by-stops/t.rou.xml": 2, "sumo-vtype-scale/double.rou.xml": 20, "sumo-vtype-scale/off.rou.xml": 0, "sumo-flows-in-additional/flows.xml": 10,
	} {
		summary, err := describe(t, "readers/"+name, inspect.Options{})
		if err != nil {
			t.Fatal(err)
		}
		var got struct {
			Kind            string
			Trips, CarTrips int
		}
		if text, err := json.Marshal(summary); err != nil || json.Unmarshal(text, &got) != nil || got.Kind != "plans" || got.Trips != want || got.CarTrips != want {
			t.Errorf("%s gives %s and %v, want %d trips", name, text, err, want)
		}
	}
}

func TestPlansThatAreScaledToNothingStillRun(t *testing.T) {
	result := runFile(t, "calendar/repeat-one-late-plan/late", func(m *v1alpha1.Model) {
		m.Fleets[0].Plans.From.File = "../../readers/sumo-vtype-scale/off.rou.xml"
	})
	if near(t, result, figures{"trips": 0}); !warns(result, "the scale of their <vType>") {
		t.Errorf("the run warns of %q", result.Warnings)
	}
}

// The cell's centre is 229.5 km east and 60.5 km north of the grid's origin, at 10° east and 52° north. On a sphere that is
// 13.39° east, and the road runs from 13.34° to 13.42°.
func TestTheGermanCensusGridIsOnePlace(t *testing.T) {
	c, err := prepare.New(filesIn("testdata/readers/zensus-grid"), nil).City(t.Context(), load(t, "readers/zensus-grid/run"))
	if err != nil {
		t.Fatal(err)
	}
	homes := c.Demand[0].Homes.Nodes
	if lon, _ := c.Graph.Projection.Unproject(c.Graph.Points[homes[0]]); len(homes) != 1 || lon < 13.37 || lon > 13.40 {
		t.Errorf("there are %d homes, the first at %v° east", len(homes), lon)
	}
	if !slices.ContainsFunc(c.Warnings, func(w string) bool { return strings.Contains(w, "in EPSG:3035: if that is wrong, set columns.crs") }) {
		t.Errorf("the run warns of %q", c.Warnings)
	}
}

func TestCarsWithPlainHeadingsAreACatalogue(t *testing.T) {
	summary, err := describe(t, "readers/inspect-blames-positions/cars.csv", inspect.Options{})
	if err != nil {
		t.Fatal(err)
	}
	if want := (inspect.Vehicles{Models: 2, MeanBatteryKWh: 40, MeanRangeKm: 245}); summary.Vehicles == nil || *summary.Vehicles != want {
		t.Errorf("got %+v", summary.Vehicles)
	}
}

package starter

import (
	"context"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"chargesim.dev/chargesim/api/invalid"
	"chargesim.dev/chargesim/api/manifest"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/input/inputtest"
)

// files holds the inputs of the tests, by name.
var files = map[string]string{
	"Old Town.wkt": "LINESTRING (1000 1000, 2000 1000, 2000 2000)\nLINESTRING (2000 2000, 1000 2000, 1000 1000)\n",
	"list.csv":     "east,north,chargers,power_kw\n1000,1000,2,22\n2000,2000,1,\n",
	// At North, two sessions overlap and one needs 10 kW. The last driver leaves on the third day.
	"log.csv": "site,start,end,kWh\nNorth,2024-03-04 08:00,2024-03-04 10:00,20\nNorth,2024-03-04 09:00,2024-03-04 12:00,9\n" +
		"South,2024-03-05 20:00,2024-03-06 06:00,5\n",
	"census.csv":  "east,north,Einwohner 2021,area,jobs_total\n1000,1000,5,1,7\n",
	"twice.csv":   "east,north,pop2010,pop2020\n1000,1000,5,6\n",
	"one.csv":     "origin,destination,people\na,b,5\n",
	"modes.csv":   "origin,destination,all,bicycle,car_driver\na,b,9,4,5\n",
	"unknown.csv": "origin,destination,red,green\na,b,9,4\n",
	"car.xml":     plans("walk", "car"),
	"taxi.xml":    plans("walk", "taxi", "pt", "car_passenger"),
	"walk.xml":    plans("walk"),
}

// plans is a MATSim file of one person, with a leg by each mode.
func plans(modes ...string) string {
	text := `<population><person id="1"><plan selected="yes">`
	for _, mode := range modes {
		text += `<activity type="home" x="1000" y="1000" end_time="08:00:00"/><leg mode="` + mode + `"/>`
	}
	return text + `<activity type="work" x="2000" y="2000"/></plan></person></population>`
}

func open(_ context.Context, source v1alpha1.Source) ([]byte, error) {
	return []byte(files[source.File]), nil
}

func parse(t *testing.T, text []byte) *v1alpha1.Scenario {
	t.Helper()
	parsed, err := manifest.Parse("new.yaml", text)
	inputtest.Must(t, err)
	return parsed.Documents[0].Scenario
}

func expectWords(t *testing.T, lines []string, words ...string) {
	t.Helper()
	for _, want := range words {
		if !strings.Contains(strings.Join(lines, "\n")+"\n", want) {
			t.Errorf("%q is not in %q", want, lines)
		}
	}
}

func TestAFilesNameBecomesAnObjectsName(t *testing.T) {
	for path, want := range map[string]string{
		"maps/Porto_Alegre (2).osm.pbf": "porto-alegre-2", "南京.osm": "city", strings.Repeat("a", 39) + " b.osm": strings.Repeat("a", 39),
	} {
		if got := nameOf(path); got != want {
			t.Errorf("%s is named %s, want %s", path, got, want)
		}
	}
}

func TestFlagsThatDoNotGoTogetherAreRefused(t *testing.T) {
	for want, request := range map[string]Request{
		"leave out --population":                 {Trips: "f", Population: "f"},
		"need --population":                      {JobsColumn: "c"},
		"--commutes and --zones need each other": {Zones: "f"},
		"--commutes-column needs --commutes":     {CommutesColumn: "c"},
		"leave out --jobs-column":                {Population: "f", JobsColumn: "c", Commutes: "f", Zones: "f"},
		"--modes needs --trips":                  {Modes: "car"},
		"--encoding must be":                     {Encoding: "latin1"},
		"61N":                                    {UTMZone: "61N"},
	} {
		if _, _, err := Manifest(t.Context(), nil, request); !invalid.Is(err) || !strings.Contains(err.Error(), want) {
			t.Errorf("%+v gives %v, want %q", request, err, want)
		}
	}
}

func TestColumnsAndModesAreRecognisedUnlessGiven(t *testing.T) {
	for _, c := range []struct {
		request Request
		// want has the columns of the population, the jobs and the commutes, and the modes.
		want [4]string
	}{
		{Request{Population: "census.csv"}, [4]string{"Einwohner 2021", "jobs_total", "", ""}},
		{Request{Population: "twice.csv", PopulationColumn: "pop2010"}, [4]string{"pop2010", "", "", ""}},
		{Request{Population: "census.csv", Commutes: "one.csv"}, [4]string{"Einwohner 2021", "", "", ""}},
		{Request{Commutes: "modes.csv"}, [4]string{"", "", "car_driver", ""}},
		{Request{Commutes: "modes.csv", CommutesColumn: "all"}, [4]string{"", "", "all", ""}},
		{Request{Trips: "car.xml"}, [4]string{}},
		{Request{Trips: "taxi.xml"}, [4]string{"", "", "", "taxi"}},
		{Request{Trips: "taxi.xml", Modes: "pt"}, [4]string{"", "", "", "pt"}},
	} {
		r := c.request
		err := r.recognise(t.Context(), open)
		if got := [4]string{r.PopulationColumn, r.JobsColumn, r.CommutesColumn, r.Modes}; err != nil || got != c.want {
			t.Errorf("%+v gives %q and %v, want %q", c.request, got, err, c.want)
		}
	}
}

func TestAnUnclearFileIsRefusedWithTheFlagThatSettlesIt(t *testing.T) {
	for want, request := range map[string]Request{
		"twice.csv: several columns would do: set --population-column": {Map: "Old Town.wkt", Population: "twice.csv"},
		"--commutes-column sets the column":                            {Map: "Old Town.wkt", Commutes: "unknown.csv", Zones: "census.csv"},
		"walk.xml: nobody goes by car: set --modes":                    {Map: "Old Town.wkt", Trips: "walk.xml"},
		"name its headings with --columns":                             {Map: "unknown.csv"},
		"log.csv is taken for a log of sessions, which goes only with": {Map: "log.csv", Stations: "list.csv"},
	} {
		_, _, err := manifestFor(t.Context(), open, request)
		inputtest.Refused(t, err, want)
	}
}

func TestAManifestForAMapAndAStationList(t *testing.T) {
	text, warnings, err := manifestFor(t.Context(), open, Request{Map: "Old Town.wkt", Stations: "list.csv"})
	inputtest.Must(t, err)
	s := parse(t, text)
	if listed := s.Spec.Stations[0]; s.Name != "old-town" || s.Spec.Map.From.File != "Old Town.wkt" || listed.From.File != "list.csv" || listed.DefaultPower != "22kW" ||
		*s.Spec.Stations[1].Count+*s.Spec.Stations[2].Count != 0 {
		t.Errorf("the manifest is\n%s", text)
	}
	if f := s.Spec.Fleets[0]; f.Routine.DistancePerYear != "13000km" || f.Routine.Visitors != "100%" || f.Routine.PlugIn != v1alpha1.ByNeed || f.InitialCharge != nil {
		t.Errorf("the fleet should have a world around it, and start in its steady state:\n%s", text)
	}
	expectWords(t, warnings, "13000km a year for each car", "visitors who make 100%", "plug in every few days")
	expectWords(t, []string{string(text)}, "# 8 km of road", "# 2 stations with 3 chargers")
	expectWords(t, warnings, "electric cars, sized to the listed chargers", "1 chargers have no power in the list")
}

func TestAManifestForAFileOfTrips(t *testing.T) {
	text, warnings, err := manifestFor(t.Context(), open, Request{Map: "Old Town.wkt", Trips: "taxi.xml"})
	inputtest.Must(t, err)
	if plans := parse(t, text).Spec.Fleets[0].Plans; plans.Share != "100%" || strings.Join(plans.Modes, ",") != "taxi" || plans.HomeCharging == nil || plans.WorkCharging != nil {
		t.Errorf("the manifest is\n%s", text)
	}
	expectWords(t, warnings, "100% of the file's 1 drivers", `each traveller by ["taxi"]`, "a charger at home for 50% of the drivers\n", "2 kerbside posts and 2 fast hubs")
	expectWords(t, warnings, `the run will raise this alert: the cars of "cars" drive`)
}

func TestAManifestForALog(t *testing.T) {
	text, warnings, err := manifestFor(t.Context(), open, Request{Map: "log.csv"})
	inputtest.Must(t, err)
	if spec := parse(t, text).Spec; spec.Duration != "3d" || spec.Output.Interval != "5m" || spec.Sessions[0].From.File != "log.csv" {
		t.Errorf("the manifest is\n%s", text)
	}
	expectWords(t, []string{string(text)}, "3 sessions from 2024-03-04 to 2024-03-05", "defaultPower: 11kW")
	expectWords(t, warnings, `a station for each site in the column "site": 2`, "has in use at once: 3", "times as the log writes them")
}

func TestTheSuggestionsInALogsManifestAreValidOnceUncommented(t *testing.T) {
	text, _, err := manifestFor(t.Context(), open, Request{Map: "log.csv", TimeZone: "Europe/Oslo"})
	inputtest.Must(t, err)
	spec := parse(t, []byte(strings.ReplaceAll(string(text), "  # ", "  "))).Spec
	if spec.TimeZone != "Europe/Oslo" || spec.Sessions[0].Mode != v1alpha1.Resample || spec.Stations[0].Site == nil || spec.Tariff == nil {
		t.Errorf("the manifest is\n%s", text)
	}
}

func TestWriteNamesFilesFromWhereTheManifestIsAndOverwritesNothing(t *testing.T) {
	t.Chdir(t.TempDir())
	inputtest.Must(t, os.WriteFile("log.csv", []byte(files["log.csv"]), 0o600))
	inputtest.Must(t, os.Mkdir("study", 0o700))
	var printed strings.Builder
	write := func(path string) error {
		_, err := Write(t.Context(), Request{Map: "log.csv"}, path, &printed)
		return err
	}
	inputtest.Must(t, write("study/first.yaml"))
	inputtest.Refused(t, write("log.csv"), "log.csv exists: remove it")
	inputtest.Refused(t, write("missing/first.yaml"), "cannot write missing/first.yaml")
	saved, err := os.ReadFile("study/first.yaml")
	inputtest.Must(t, err)
	if file := parse(t, saved).Spec.Sessions[0].From.File; file != "../log.csv" || printed.Len() > 0 {
		t.Errorf("the saved manifest names %s, and %d bytes are printed", file, printed.Len())
	}

	inputtest.Must(t, write(""))
	absolute, err := filepath.Abs("log.csv")
	inputtest.Must(t, err)
	if file := parse(t, []byte(printed.String())).Spec.Sessions[0].From.File; file != filepath.ToSlash(absolute) {
		t.Errorf("the printed manifest names %s, want %s", file, absolute)
	}
}

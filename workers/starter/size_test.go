package starter

import (
	"slices"
	"strings"
	"testing"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/city"
	"chargesim.dev/chargesim/workers/metrics"
	"chargesim.dev/chargesim/workers/roads"
)

func TestFiguresAreRoundedToTwoDigits(t *testing.T) {
	for value, want := range map[float64]int{0.4: 0, 7.5: 8, 99: 99, 104: 100, 105: 110, 996: 1000, 12_345: 12_000} {
		if got := roundFigure(value); got != want {
			t.Errorf("%v is rounded to %d, want %d", value, got, want)
		}
	}
}

func TestTheShareOfDriversIsNeverZero(t *testing.T) {
	for people, want := range map[int]string{20: "100%", 60: "33.33%", 10_000_000: "0.01%"} {
		if got := (&draft{People: people, size: size{Cars: 20}}).Share(); got != want {
			t.Errorf("20 of %d are %s, want %s", people, got, want)
		}
	}
}

// The guess is 10 cars a km, from 500 to 20,000, with a post for 25 cars, a hub for 1,500 and a district for 300 km.
func TestTheFirstGuess(t *testing.T) {
	c := &city.City{
		Graph:    &roads.Graph{Points: make([]roads.Point, 100)},
		Stations: []city.Station{{Chargers: []units.Power{11 * units.Kilowatt, 39 * units.Kilowatt}}, {Chargers: []units.Power{40 * units.Kilowatt}}},
	}
	for name, test := range map[string]struct {
		draft draft
		want  size
	}{
		"a village":                {draft{RoadKm: 20}, size{Districts: 1, Cars: 500, Posts: 20, Hubs: 2}},
		"a town":                   {draft{RoadKm: 754}, size{Districts: 3, Cars: 7500, Posts: 300, Hubs: 5}},
		"a state":                  {draft{RoadKm: 30_000}, size{Districts: 16, Cars: 20_000, Posts: 800, Hubs: 13}},
		"a file of a few people":   {draft{Request: Request{Trips: "f"}, People: 33}, size{Districts: 1, Cars: 33, Posts: 2, Hubs: 2}},
		"two slow and a fast plug": {draft{Request: Request{Stations: "f"}}, size{Districts: 1, Cars: 10 + 10 + 40}},
	} {
		if test.draft.guess(c); test.draft.size != test.want {
			t.Errorf("%s: got %+v, want %+v", name, test.draft.size, test.want)
		}
	}
}

// resultOf is a result with a utilization of 30%, but for some pairs of a metric's name and its value.
func resultOf(pairs ...string) *metrics.Result {
	result := &metrics.Result{Metrics: map[string]string{"chargerUtilization": "0.3", "parkedStops": "70", "unmetStops": "30"}}
	for pair := range slices.Chunk(pairs, 2) {
		result.Metrics[pair[0]] = pair[1]
	}
	return result
}

func TestATrialAdjustsWhatWasTooFullOrTooIdle(t *testing.T) {
	const use, queue, taken = "chargerUtilization", "meanEnRouteQueueSeconds", "unmetStopsNoneFree"
	alerted := resultOf()
	alerted.Alerts = []metrics.Alert{{}}
	goWithout := resultOf()
	goWithout.Alerts = []metrics.Alert{{Kind: metrics.ParkedGoWithout}}
	shortTrips := resultOf()
	shortTrips.Alerts = []metrics.Alert{{Kind: metrics.ImplausibleMileage}}
	for name, c := range map[string]struct {
		stations          string
		result            *metrics.Result
		first             bool
		cars, posts, hubs int
	}{
		"all is just within bounds":       {"", resultOf(queue, "300", taken, "20", use, "0.15"), true, 600, 80, 4},
		"long queues":                     {"", resultOf(queue, "301"), false, 600, 80, 6},
		"an alert":                        {"", alerted, false, 600, 80, 6},
		"an alert that no size ends":      {"", shortTrips, false, 600, 80, 4},
		"parked drivers go without":       {"", goWithout, false, 600, 120, 4},
		"posts are taken":                 {"", resultOf(taken, "21"), false, 600, 120, 4},
		"posts are idle":                  {"", resultOf(use, "0.12"), true, 600, 32, 4},
		"idle, but one for 4 km stays":    {"", resultOf(use, "0.01"), true, 600, 25, 4},
		"idle after the first trial":      {"", resultOf(use, "0.01"), false, 600, 80, 4},
		"idle, but with queues":           {"", resultOf(use, "0.01", queue, "301"), true, 600, 80, 6},
		"listed stations are full":        {"f", resultOf(queue, "301"), false, 400, 80, 4},
		"listed stations are idle":        {"f", resultOf(use, "0.1"), true, 1800, 80, 4},
		"the fleet grows at most 8 times": {"f", resultOf(use, "0"), true, 4800, 80, 4},
	} {
		d := &draft{Request: Request{Stations: c.stations}, RoadKm: 100, size: size{Cars: 600, Posts: 80, Hubs: 4}}
		if d.adjust(c.result, c.first); d.size != (size{Cars: c.cars, Posts: c.posts, Hubs: c.hubs}) {
			t.Errorf("%s: got %+v, want %d cars, %d posts and %d hubs", name, d.size, c.cars, c.posts, c.hubs)
		}
	}
}

func TestWhatSizingDidNotMendIsAWarning(t *testing.T) {
	if got := shortcomings(resultOf("meanEnRouteQueueSeconds", "300")); got != nil {
		t.Errorf("a sound result has the warnings %q", got)
	}
	result := resultOf("meanEnRouteQueueSeconds", "720")
	result.Alerts = []metrics.Alert{{Message: "queues grow"}}
	if got := shortcomings(result); len(got) != 2 || !strings.HasSuffix(got[0], ": queues grow") || !strings.Contains(got[1], "queue for 12 minutes") {
		t.Errorf("the warnings are %q", got)
	}
}

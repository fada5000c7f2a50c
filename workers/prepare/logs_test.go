package prepare

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"sigs.k8s.io/yaml"

	"chargesim.dev/chargesim/api/invalid"
	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/city"
	"chargesim.dev/chargesim/workers/input/inputtest"
	"chargesim.dev/chargesim/workers/internal/calendar"
	"chargesim.dev/chargesim/workers/internal/demand"
)

// The clocks in Berlin went forward on Sunday 31 March 2024.
var logFiles = files{
	"a.csv": `site,charger,connector,card,start,end,kWh
Mill,m1,1,SECRET1,2024-03-30 08:00,2024-03-30 10:00,20
Mill,m1,2,SECRET2,2024-03-30 09:00,2024-03-30 09:01,5
Dock,d1,1,SECRET3,2024-03-30 23:00,2024-03-31 07:00,14
Quay,,,SECRET4,2024-04-01 08:00,2024-04-01 09:00,40
Quay,,,SECRET5,2024-04-01 08:30,2024-04-01 09:30,900
Quay,,,SECRET6,2024-04-01 09:00,2024-04-04 10:00,0
`,
	"b.csv":     "site,charger,start,end,kWh\nMill,m2,2024-03-29 12:00,2024-03-29 13:00,1\n",
	"march.csv": "start,end,kWh\n2024-03-30T08:00+01:00,2024-03-30T09:00+01:00,1\n",
	"april.csv": "start,end,kWh\n2024-04-01T08:00+02:00,2024-04-01T09:00+02:00,1\n",
}

// loggedCity prepares a model as it is written, with no map unless it has one.
func loggedCity(t *testing.T, p *Preparer, text string) (*city.City, error) {
	t.Helper()
	spec := &v1alpha1.Model{Duration: "7d"}
	inputtest.Must(t, yaml.UnmarshalStrict([]byte(text), spec))
	return p.City(t.Context(), spec)
}

func mustLoggedCity(t *testing.T, text string) *city.City {
	t.Helper()
	c, err := loggedCity(t, New(logFiles.open, nil), text)
	inputtest.Must(t, err)
	return c
}

func equipment(c *city.City) (lines []string) {
	for _, s := range c.Stations {
		lines = append(lines, fmt.Sprintf("%s %dx%g", s.Name, len(s.Chargers), s.Chargers[0].Kilowatts()))
	}
	return lines
}

func TestALogGivesSessionsStationsAndACalendar(t *testing.T) {
	c := mustLoggedCity(t, `{timeZone: Europe/Berlin, startTime: "06:00", sessions: [{name: a, from: {file: a.csv}, maxStay: 48h, lastDay: "2024-04-01"}]}`)
	const h, kWh = units.Hour, units.KilowattHour
	want := []demand.Log{{LastDay: 2, LastWhole: true, Sessions: []demand.Session{
		{Start: 2 * h, Stay: 2 * h, Energy: 20 * kWh, Clock: 8 * h, Station: 1},
		{Start: 3 * h, Stay: units.Minute, Energy: 5 * kWh, Clock: 9 * h, Station: 1},
		{Start: 17 * h, Stay: 7 * h, Energy: 14 * kWh, Clock: 23 * h},
		{Start: 49 * h, Stay: h, Energy: 40 * kWh, Clock: 8 * h, Day: 2, Station: 2},
		{Start: 49*h + h/2, Stay: h, Energy: 900 * kWh, Clock: 8*h + h/2, Day: 2, Station: 2},
	}}}
	if diff := cmp.Diff(want, c.Logs) + cmp.Diff(calendar.Calendar{Date: "2024-03-30", Weekday: 5, StartTime: 6 * units.Hour}.WithShifts(
		[]calendar.Shift{{From: -2 * units.Day}, {From: 20 * units.Hour, By: units.Hour}}), c.Calendar) +
		cmp.Diff([]string{"Dock 1x3.7", "Mill 2x11", "Quay 2x50"}, equipment(c)); diff != "" {
		t.Error(diff)
	}
	warnings := strings.Join(c.Warnings, "\n")
	for _, words := range []string{"longer than maxStay: 1 (first: line 7)", `each site in the column "site"`, "3.7 to 50 kW", "will lack 854.8 kWh: 2"} {
		if !strings.Contains(warnings, words) {
			t.Errorf("no %q in\n%s", words, warnings)
		}
	}
	if all := fmt.Sprint(c.Stations, warnings); strings.Contains(all, "SECRET") || strings.Contains(all, "spread") || c.Fastest[0] != nil || c.Shortest[0] != nil {
		t.Errorf("got a card, a word on the map or a router: %s", all)
	}
}

func TestTheRunsDate(t *testing.T) {
	const a, b = "{name: a, from: {file: a.csv}", "{name: b, from: {file: b.csv}"
	for text, want := range map[string]string{
		"sessions: [" + a + "}, " + b + "}]":                                                 "{2024-03-29 4} 32h",
		"sessions: [" + a + `, firstDay: "2024-03-31"}]`:                                     "{2024-04-01 0} 8h",
		`{startDate: "2024-03-31", sessions: [` + a + "}]}":                                  "{2024-03-31 6} -16h",
		"{startDay: Tuesday, sessions: [" + a + ", mode: Resample}]}":                        "{2024-04-02 1} -64h",
		"{startDay: Saturday, sessions: [" + a + ", mode: Resample}]}":                       "{2024-03-30 5} 8h",
		"sessions: [{name: a, from: {file: april.csv}}, {name: m, from: {file: march.csv}}]": "{2024-03-30 5} 55h",
	} {
		c := mustLoggedCity(t, text)
		if got := fmt.Sprintf("{%s %d} %dh", c.Calendar.Date, c.Calendar.Weekday, c.Logs[0].Sessions[0].Start/units.Hour); got != want {
			t.Errorf("%s gives %s, want %s", text, got, want)
		}
	}
}

func TestStationsOfALog(t *testing.T) {
	const a = "sessions: [{name: a, station: s, from: {file: a.csv}"
	for text, want := range map[string]string{
		a + "}, {name: b, station: s, from: {file: b.csv}}]\nstations: [{name: s, fromLog: true, defaultPower: 22kW}]":                         "[Dock 1x22 Mill 3x22 Quay 2x22] [1 1 0 2 2 2]",
		a + "}]\nstations: [{name: s, fromLog: true, chargers: [{count: 9, power: 7kW}]}]":                                                     "[Dock 9x7 Mill 9x7 Quay 9x7] [1 1 0 2 2 2]",
		a + ", columns: {site: charger}}]\nstations: [{name: s, fromLog: true}]":                                                               "[s 2x50 d1 1x3.7 m1 2x11] [2 2 1 0 0 0]",
		a + "}]\nstations: [{name: o, count: 1, chargers: [{count: 1, power: 1kW}]}, {name: s, count: 2, chargers: [{count: 1, power: 7kW}]}]": "[o 1x1 s-1 1x7 s-2 1x7] [2 2 1 1 1 1]",
	} {
		c := mustLoggedCity(t, text)
		var stations []int32
		for _, s := range c.Logs[0].Sessions {
			stations = append(stations, s.Station)
		}
		if got := fmt.Sprint(equipment(c), stations); got != want {
			t.Errorf("%s\ngives %s, want %s", text, got, want)
		}
	}
}

func TestAStandInMapHasRoomAndARealOneANote(t *testing.T) {
	const log = "sessions: [{name: a, from: {file: a.csv}}]\n"
	c := mustLoggedCity(t, log+"districts: {count: 40}\nstations: [{name: o, count: 60, chargers: [{count: 1, power: 1kW}]}]")
	nodes := map[int]bool{}
	for _, s := range c.Stations {
		nodes[int(s.Node)] = true
	}
	if len(nodes) != 63 || len(c.Districts.Names) != 40 || len(c.Graph.Points) > 100 {
		t.Errorf("%d places and %d districts on %d nodes", len(nodes), len(c.Districts.Names), len(c.Graph.Points))
	}
	c = mustLoggedCity(t, log+"map: {grid: {width: 2km, height: 2km, block: 500m}}")
	if !strings.Contains(fmt.Sprint(c.Warnings), "spread evenly over the roads") {
		t.Errorf("got %q", c.Warnings)
	}
}

func TestTrialsShareALog(t *testing.T) {
	p := New(logFiles.open, nil)
	var firsts []*demand.Session
	for _, more := range []string{"scale: 100%", "scale: 200%", "maxStay: 1h"} {
		c, err := loggedCity(t, p, "sessions: [{name: a, from: {file: a.csv}, mode: Resample, "+more+"}]")
		inputtest.Must(t, err)
		firsts = append(firsts, &c.Logs[0].Sessions[0])
	}
	parsed := slices.DeleteFunc(slices.Collect(maps.Keys(p.cache.entries)), func(key string) bool { return !strings.HasPrefix(key, "log-") })
	if firsts[0] != firsts[1] || *firsts[0] == *firsts[2] || len(parsed) != 1 {
		t.Errorf("got the sessions %v from %d readings", firsts, len(parsed))
	}
}

func TestMistakesAroundALog(t *testing.T) {
	const a = "sessions: [{name: a, from: {file: a.csv}"
	for text, words := range map[string]string{
		a + "}]\ntimeZone: Berlin":       `spec.timeZone: "Berlin" is not a time zone: did you mean Europe/Berlin?`,
		a + `, firstDay: "2025-01-01"}]`: "no session is left of a log from 2024-03-30 to 2024-04-01",
		a + ", columns: {site: card}}]":  `spec.sessions[0].from: a.csv: columns.site: "card" may identify drivers`,
		a + ", station: s}]\nstations: [{name: s, count: 0, chargers: [{count: 1, power: 7kW}]}]": `spec.sessions[0].station: "s" has no station`,
	} {
		_, err := loggedCity(t, New(logFiles.open, nil), text)
		if inputtest.Refused(t, err, words); !invalid.Is(err) {
			t.Errorf("%v is not marked as the user's to fix", err)
		}
	}
}

func TestStationsFromRealLogsCanDeliverTheirEnergy(t *testing.T) {
	for name, stations := range map[string]int{
		"acn_caltech_2019-03.csv": 1, "acn_jpl_2019-05_08.csv.gz": 1, "acn_office1.json.gz": 1, "dundee_2017-09_11.csv.gz": 28,
		"norway_apartments.csv.gz": 24, "paris_belib_2017-04.csv.gz": 34, "paris_belib_2017-05.csv.gz": 34, "sap_france_workplace.csv.gz": 1,
	} {
		c, err := loggedCity(t, New(realFiles(t, "sessions/"+name).open, nil), "sessions: [{name: a, from: {file: sessions/"+name+"}}]")
		inputtest.Must(t, err)
		var wanted, possible units.Energy
		for _, s := range c.Logs[0].Sessions {
			wanted, possible = wanted+s.Energy, possible+min(s.Energy, c.Stations[s.Station].Chargers[0].Over(s.Stay))
		}
		if len(c.Stations) != stations || wanted-possible > wanted/1000 {
			t.Errorf("%s: %d stations can deliver %.0f of %.0f kWh", name, len(c.Stations), possible.KilowattHours(), wanted.KilowattHours())
		}
	}
}

func TestALogIsNoProfile(t *testing.T) {
	logFiles.refused(t, "arrivals: [{name: d, rate: 1/h, profile: {from: {file: a.csv}}}]", "not a profile: give it under sessions")
}

func TestARunWithoutAZoneWarnsWhenItsLogsClocksChange(t *testing.T) {
	const a = "sessions: [{name: a, from: {file: a.csv}"
	for text, warns := range map[string]bool{
		a + ", timeZone: Europe/Berlin}]": true,
		"sessions: [{name: a, from: {file: april.csv}}, {name: m, from: {file: march.csv}}]": true,
		a + ", timeZone: Europe/Berlin}]\nduration: 1d":                                      false,
		a + ", timeZone: Europe/Berlin}]\ntimeZone: Europe/Berlin":                           false,
		a + `, timeZone: "+01:00"}]` + "\n" + `startTime: "06:00"`:                           false,
		a + "}]": false,
	} {
		if got := fmt.Sprint(mustLoggedCity(t, text).Warnings); strings.Contains(got, "the log's clocks have changed by 2024-04-01") != warns {
			t.Errorf("%s gives %s", text, got)
		}
	}
}

func TestTheSpanThatIsUsedOfALog(t *testing.T) {
	const a = "sessions: [{name: a, from: {file: a.csv}"
	for text, want := range map[string]string{
		a + "}]": "[{spec.sessions[0] 2024-03-30 00:00 2024-04-02 00:00 the run's own dates}]",
		a + "}]\nduration: 1d\ntimeZone: Europe/Berlin\n" + `startTime: "06:00"`: "[{spec.sessions[0] 2024-03-30 06:00 2024-03-31 07:00 the run's own dates}]",
		a + ", mode: Resample}]\n" + `startDate: "2025-07-01"`:                   "[{spec.sessions[0] 2024-03-30 00:00 2024-04-02 00:00 days drawn by weekday}]",
		// A replay does not borrow the same season of another year.
		a + "}]\n" + `startDate: "2025-03-29"`: "[]",
	} {
		if got := fmt.Sprint(mustLoggedCity(t, text).Spans); got != want {
			t.Errorf("%s gives %s, want %s", text, got, want)
		}
	}
}

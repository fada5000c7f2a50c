package observed_test

import (
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"chargesim.dev/chargesim/workers/internal/scenariotest"
	"chargesim.dev/chargesim/workers/metrics"
)

type figures = scenariotest.Figures

const (
	heading = "site,start,end,kWh\n"
	perDay  = "observedSessionsPerDay simulatedSessionsPerDay"
)

// daily returns a session for each of some days, from a time such as "2024-01-01 08:00". That day is a Monday.
func daily(site, first string, days int, hours float64) (rows string) {
	const layout = "2006-01-02 15:04"
	start, _ := time.Parse(layout, first)
	for range days {
		rows += fmt.Sprintf("%s,%s,%s,1\n", site, start.Format(layout), start.Add(time.Duration(hours*float64(time.Hour))).Format(layout))
		start = start.AddDate(0, 0, 1)
	}
	return rows
}

// beside replays some sessions for a week from Monday 1 January 2024, and compares them with other sessions.
func beside(t *testing.T, replayed, observed string) scenariotest.Scenario {
	return scenariotest.New(t, `
duration: 7d
controlInterval: 1h
sessions: [{name: log, from: {file: run.csv}, station: sites}]
stations: [{name: sites, fromLog: true, chargers: [{count: 9, power: 22kW}]}]
observed: [{from: {file: real.csv}}]`).File("run.csv", heading+replayed).File("real.csv", heading+observed)
}

func expectUndefined(t *testing.T, r scenariotest.Result, names ...string) {
	t.Helper()
	for _, name := range names {
		if !slices.Contains(r.Undefined, name) {
			t.Errorf("%s is %s, and should be undefined", name, r.Metrics[name])
		}
	}
}

// The log has 22 sessions of up to 48 h, in four hours of the day. Its last ones outlast a run of a week.
func TestAReplayAgreesWithItsOwnLog(t *testing.T) {
	log := daily("A", "2024-01-01 08:00", 7, 2) + daily("A", "2024-01-01 22:00", 7, 10) + daily("B", "2024-01-02 12:00", 5, 1) +
		daily("C", "2024-01-05 15:00", 2, 40) + daily("D", "2024-01-03 15:00", 1, 3) + daily("D", "2024-01-02 09:00", 1, 49) + daily("D", "2024-01-07 09:00", 1, 60)
	for _, duration := range []string{"7d", "30d"} {
		r := beside(t, log, log).With("7d", duration).RunWithRestores().Expect(figures{
			"arrivalOverlap": 1, "flatArrivalOverlap": 4.0 / 24, "observedSessionsPerDay": 22.0 / 7, "sessionsPerDayError": 0, "stayError": 0,
			"stationRankCorrelation": 1, "stationRankCorrelationLow": 1, "stationRankCorrelationHigh": 1,
		}).ExpectRows(metrics.ObservedStationsTable, "station "+perDay, "A 2 2", "B 0.714286 0.714286", "C 0.285714 0.285714", "D 0.142857 0.142857")
		if duration == "30d" {
			r.Expect(figures{"simulatedStaySeconds": 3600 * (14 + 70 + 5 + 80 + 3) / 22.0})
		}
	}
}

// The run has a session at 08:00 on weekdays, and two at 14:00 at weekends. The log runs from a Friday to a Sunday of
// another year, with a session at 08:00 on each day. On such days the run would have one at 08:00 and four at 14:00.
func TestTheRunsDaysAreWeightedAsTheLogHasThem(t *testing.T) {
	s := beside(t, daily("A", "2024-01-01 08:00", 5, 1)+daily("A", "2024-01-06 14:00", 2, 6)+daily("B", "2024-01-06 14:00", 2, 6), daily("X", "2020-02-07 08:00", 3, 4)).
		With("real.csv}", "real.csv}, maxStay: 12h")
	r := s.Run().Expect(figures{
		"arrivalOverlap": 1.0 / 5, "observedSessionsPerDay": 1, "simulatedSessionsPerDay": 5.0 / 3, "sessionsPerDayError": 2.0 / 3,
		"observedStaySeconds": 4 * 3600, "simulatedStaySeconds": 3600 * (1 + 4*6) / 5, "stayError": 1.0 / 4,
	}).ExpectWarning("only the totals are compared", true).ExpectRows(metrics.ObservedStationsTable, "station")
	expectUndefined(t, r, "stationRankCorrelation", "stationRankCorrelationLow", "stationRankCorrelationHigh")

	s.With("7d", "4d").Run().Expect(figures{"arrivalOverlap": 1, "sessionsPerDayError": 0}).ExpectWarning("only weekdays are compared", true)
	s.Plus("warmUp: 5d").Run().Expect(figures{"arrivalOverlap": 0, "simulatedSessionsPerDay": 2}).ExpectWarning("only weekends are compared", true)
	s.With("7d", "4d").With("maxStay", "firstDay: '2020-02-08', maxStay").Run().
		Expect(figures{"arrivalOverlap": 1, "simulatedSessionsPerDay": 1}).ExpectWarning("unlike days are compared", true)
	s.With("7d", "12h").Run().Expect(figures{"arrivalOverlap": 1, "flatArrivalOverlap": 1.0 / 12, "observedSessionsPerDay": 1}).ExpectWarning("only 12 hours", true)
}

// Each day has a stay of 1 h and another of 30 h. When the run ends, two of the long stays are open.
func TestOpenSessionsCountAsArrivalsAndDoNotShortenTheMeanStay(t *testing.T) {
	week := func(monday string) string {
		return daily("A", monday+" 08:00", 7, 1) + daily("A", monday+" 20:00", 7, 30)
	}
	s := beside(t, week("2024-01-01"), week("2023-01-02"))
	s.RunWithRestores().Expect(figures{"arrivalOverlap": 1, "simulatedSessionsPerDay": 2, "simulatedStaySeconds": 15.5 * 3600})
	short := s.With("7d", "2d").Run().Expect(figures{"simulatedSessionsPerDay": 2, "observedStaySeconds": 15.5 * 3600}).ExpectWarning("ends too soon", true)
	expectUndefined(t, short, "simulatedStaySeconds", "stayError")
}

func TestAPartialFirstOrLastDayIsLeftOut(t *testing.T) {
	// The log begins on Monday evening, and ends on Friday morning.
	s := beside(t, daily("A", "2024-01-01 08:00", 7, 1), daily("A", "2023-01-02 20:00", 4, 1)+daily("A", "2023-01-03 08:00", 4, 1))
	s.Run().Expect(figures{"observedSessionsPerDay": 2}).ExpectWarning("first day, 2023-01-02", true).ExpectWarning("last day, 2023-01-06", true)
	s.With("real.csv}", "real.csv}, firstDay: '2023-01-02', lastDay: '2023-01-06'").Run().Expect(figures{"observedSessionsPerDay": 8.0 / 5}).ExpectWarning("partial", false)
}

// One log has a session a day at 08:00 for a week. The other has three a day at 12:00 for two weeks.
func TestSeveralLogsArePooledAndKeptApartInTheTables(t *testing.T) {
	beside(t, daily("A", "2024-01-01 08:00", 7, 1)+daily("B", "2024-01-01 08:00", 7, 1), daily("A", "2023-01-02 08:00", 14, 1)).
		With("real.csv}}", "real.csv}, where: {site: A}, lastDay: '2023-01-08'}, {from: {file: march.csv}}").
		File("march.csv", heading+daily("B", "2023-03-06 12:00", 14, 2)+daily("B", "2023-03-06 12:10", 14, 2)+daily("B", "2023-03-06 12:20", 14, 2)).Run().
		Expect(figures{"arrivalOverlap": 1.0 / 4, "observedSessionsPerDay": 4, "observedStaySeconds": 3600 * 7 / 4}).
		ExpectRows(metrics.ObservedStationsTable, "log station "+perDay, "0 A 1 1", "0 B 0 1", "1 A 0 1", "1 B 3 1")
}

// Entries 11 and 12 stand at one place, 14 has no session, 15 is off the map, and 99 is not in the list.
func town(t *testing.T) scenariotest.Scenario {
	log := heading
	for i, site := range []string{"11", "12", "13", "15", "99"} {
		log += daily(site, fmt.Sprintf("2020-02-05 %02d:00", 8+i), 7, 2)
	}
	return scenariotest.New(t, `
duration: 4d
controlInterval: 1h
map: {grid: {width: 2km, height: 2km, block: 500m}}
fleets: [{name: cars, count: 20, battery: 30kWh, range: 60km, routine: {homeCharging: {share: 0%}}, chargeParked: {walk: 2km}}]
stations:
  - {name: posts, from: {file: list.csv}, defaultPower: 11kW}
  - {name: hubs, count: 2, chargers: [{count: 1, power: 50kW}]}
output: {stops: true}`).File("real.csv", log).
		File("list.csv", "id,name,x,y\n11,North,500,1500\n12,Gate,500,1500\n13,South,500,500\n14,East,1500,1000\n15,Far,90000,90000\n")
}

const observeTown = "observed: [{from: {file: real.csv}}]"

func TestOnlyTheSitesOnTheMapAreCompared(t *testing.T) {
	s := town(t).Plus(observeTown)
	r := s.RunWithRestores().ExpectRows(metrics.ObservedStationsTable, "station observedSessionsPerDay", "North 2", "South 1", "East 0").
		Expect(figures{"observedSessionsPerDay": 3}).ExpectWarning("2 of the log's 5 sites join no station", true).
		ExpectWarning("count as unused in it: 1", true).ExpectWarning("of the log's kind are left out: 2", true)
	expectUndefined(t, r, "stationRankCorrelationLow")
	// The run's four days are weekdays, so all its sessions weigh the same.
	sessions := 0.0
	stops := r.Table(metrics.StopsTable)
	for _, row := range stops.Rows {
		if !strings.HasPrefix(row[stops.Column("station")], "hubs") && row[stops.Column("plugInSeconds")] != "" {
			sessions++
		}
	}
	if r.Expect(figures{"simulatedSessionsPerDay": sessions / 4}); sessions == 0 {
		t.Error("nobody charged at the posts")
	}
	s.With("real.csv}", "real.csv}, station: hubs").Run().Expect(figures{"observedSessionsPerDay": 5}).ExpectWarning("only the totals", true)
	s.File("real.csv", "start,end,kWh\n2020-02-05 08:00,2020-02-05 09:00,1\n").Run().ExpectWarning("the log names no sites", true)
	s.File("real.csv", "site,start,end\n11,2020-02-05 08:03,2020-02-05 09:00\n").Run().Expect(figures{"observedSessionsPerDay": 1}).ExpectWarning("no energy", false)
	s.File("list.csv", "id,name,x,y\n11,North,500,1500\n11,Gate,1500,1500\n13,South,500,500\n").Run().
		ExpectRows(metrics.ObservedStationsTable, "station observedSessionsPerDay", "North 1", "South 1").ExpectWarning("compared as one", true)
}

func TestALogChangesNothingThatIsSimulated(t *testing.T) {
	without, with := town(t).Run(), town(t).Plus(observeTown).Run()
	for name, value := range without.Metrics {
		if with.Metrics[name] != value {
			t.Errorf("%s is %s with a log, and %s without", name, with.Metrics[name], value)
		}
	}
	for _, table := range without.Tables {
		if !reflect.DeepEqual(*with.Table(table.Name), table) {
			t.Errorf("the table %s differs", table.Name)
		}
	}
	if _, city := town(t).Plus(observeTown).Prepare(); city.Calendar.Date != "" || city.Calendar.Weekday != 0 {
		t.Errorf("the log has moved the run to %+v", city.Calendar)
	}
}

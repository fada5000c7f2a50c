package logs_test

import (
	"slices"
	"testing"

	"chargesim.dev/chargesim/workers/internal/scenariotest"
	"chargesim.dev/chargesim/workers/metrics"
)

type figures = scenariotest.Figures

// Two sessions overlap from 09:00 to 10:00, at a station with one charger.
func overlapping(t *testing.T) scenariotest.Scenario {
	return scenariotest.New(t, `
duration: 4h
startTime: '08:00'
sessions: [{name: log, from: {file: log.csv}, station: site}]
stations: [{name: site, count: 1, chargers: [{count: 1, power: 22kW}]}]
output: {interval: 1h}`).File("log.csv", "start,end,kWh\n2024-01-01 08:00,2024-01-01 10:00,11\n2024-01-01 09:00,2024-01-01 11:00,22\n")
}

func TestAReplayIsComparedWithItsLogStepByStep(t *testing.T) {
	overlapping(t).Run().ExpectRows(metrics.ObservedTable, "startSeconds observedCharging charging observedKW deliveredKW",
		"0 1 1 11 11", "3600 2 1 22 0", "7200 1 1 0 22", "10800 0 0 0 0").
		Expect(figures{"occupancyError": 1.0 / 4, "loadError": 44.0 / 33}).ExpectWarning("outside the run", false)
	overlapping(t).Plus("warmUp: 1h").Run().Expect(figures{"occupancyError": 1.0 / 3, "loadError": 44.0 / 22})
	overlapping(t).With("count: 1, power", "count: 2, power").Run().Expect(figures{"occupancyError": 0, "loadError": 0})
}

// At 5 kW neither session could have had its energy, so the log is taken to have spread it over the stay.
func TestASessionTooShortForItsEnergyIsObservedAtItsMeanPower(t *testing.T) {
	overlapping(t).With("22kW", "5kW").Run().ExpectRows(metrics.ObservedTable, "observedKW", "5.5", "16.5", "11", "0")
}

func TestASessionFromBeforeTheRunIsObservedButNotReplayed(t *testing.T) {
	overlapping(t).With("'08:00'", "'09:00'").Run().
		ExpectRows(metrics.ObservedTable, "observedCharging charging", "2 1", "1 1", "0 0", "0 0").ExpectWarning("1 of the log's 2 sessions begin outside the run", true)
}

// Of the log's two whole weeks, one has a session from Sunday 23:00 to Monday 01:00, which charges for its first half hour.
// At 300%, a mean week has one and a half such sessions. The run starts on a Monday at 00:30.
func TestAResampledLogIsComparedWithItsMeanWeekAtItsScale(t *testing.T) {
	want := slices.Repeat([]string{"0 0"}, 169)
	want[0], want[166], want[167], want[168] = "0.75 0", "0.75 16.5", "1.5 0", "0.75 0"
	overlapping(t).With("duration: 4h", "duration: 169h\nstartDate: '2024-01-01'").With("'08:00'", "'00:30'").With("station: site", "station: site, mode: Resample, scale: 300%").
		File("log.csv", "start,end,kWh\n2023-12-31 08:00,2023-12-31 09:00,5\n2024-01-07 23:00,2024-01-08 01:00,11\n2024-01-15 08:00,2024-01-15 09:00,5\n").
		Run().ExpectRows(metrics.ObservedTable, "observedCharging observedKW", want...)
}

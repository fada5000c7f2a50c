package report

import (
	"fmt"

	"chargesim.dev/chargesim/workers/metrics"
	"chargesim.dev/chargesim/workers/results"
	"chargesim.dev/chargesim/workers/results/chart"
)

// realSessionsSection sets the run beside the logs in the manifest's observed.
func realSessionsSection(s *results.Scenario) section {
	result := &s.Result
	if result.Table(metrics.ObservedHoursTable) == nil {
		return section{}
	}
	part := section{Title: "Beside real sessions"}
	// A sentence is left out if one of its metrics is undefined.
	say := func(format string, names ...string) {
		var figures []any
		for _, name := range names {
			value := valueOf(result, name)
			if value == "" {
				return
			}
			if unitOf(name) == "" {
				figures = append(figures, written(name, number(value)))
			} else {
				figures = append(figures, shown(result, name))
			}
		}
		part.Notes = append(part.Notes, fmt.Sprintf(format, figures...))
	}
	say("The run's arrivals by hour overlap the log's by %s. A flat line would overlap them by %s.", "arrivalOverlap", "flatArrivalOverlap")
	say("The log has %s sessions a day at the stations that are compared, and the run has %s.", "observedSessionsPerDay", "simulatedSessionsPerDay")
	say("The mean stay is %s in the log, and %s in the run.", "observedStaySeconds", "simulatedStaySeconds")
	say("The stations' use has a rank correlation of %s between log and run, where 1 is the same order and 0 is chance.", "stationRankCorrelation")
	say("The correlation's 95%% interval is from %s to %s.", "stationRankCorrelationLow", "stationRankCorrelationHigh")
	for i := range s.Spec.Observed {
		about := s.Spec.Observed[i].From.String()
		part.Figures = append(part.Figures, Figure{Name: fmt.Sprint("observed-hours-", i), SVG: observedHours(result, i, about)})
		if svg := observedStations(result, i, about); svg != nil {
			part.Figures = append(part.Figures, Figure{Name: fmt.Sprint("observed-stations-", i), SVG: svg})
		}
	}
	return part
}

// observedHours draws shares, as the overlap takes them, so that a run with too few sessions still shows its shape.
func observedHours(result *metrics.Result, log int, about string) []byte {
	source := result.Table(metrics.ObservedHoursTable)
	logs, hours := numbers(source, "log"), numbers(source, "hour")
	shares := func(series chart.Series, column string) chart.Series {
		perDay, total := numbers(source, column), 0.0
		for row := range perDay {
			if logs[row] == float64(log) {
				total += perDay[row]
			}
		}
		for row, sessions := range perDay {
			if logs[row] == float64(log) && total > 0 {
				mark := chart.Mark{X: hours[row] + 0.5, Y: 100 * sessions / total, Note: fmt.Sprintf("%s, from %02.0f:00: %s a day", series.Name, hours[row], brief(sessions))}
				if series.Form == chart.Bars {
					mark.SpreadX = 0.5
				}
				series.Marks = append(series.Marks, mark)
			}
		}
		return series
	}
	c := chart.Chart{Title: "Arrivals by hour", Subtitle: about, X: clockScale(0, 24), Series: []chart.Series{
		shares(chart.Series{Name: "Observed", Form: chart.Bars, Style: 4}, "observedSessionsPerDay"),
		shares(chart.Series{Name: "Simulated", Form: chart.JoinedDots, Style: 6}, "simulatedSessionsPerDay"),
	}}
	_, _, _, highest := chart.Extent(c.Series)
	c.Y = chart.Linear("Share of sessions (%)", 0, max(highest, 1))
	return c.SVG()
}

// observedStations returns nil for a log of which only the totals are compared.
func observedStations(result *metrics.Result, log int, about string) []byte {
	source := result.Table(metrics.ObservedStationsTable)
	logs, observed, simulated := numbers(source, "log"), numbers(source, "observedSessionsPerDay"), numbers(source, "simulatedSessionsPerDay")
	dots, highest := chart.Series{Name: "Stations", Form: chart.Dots}, 1.0
	for row, name := range texts(source, "station") {
		if logs[row] == float64(log) {
			highest = max(highest, observed[row], simulated[row])
			dots.Marks = append(dots.Marks, chart.Mark{X: observed[row], Y: simulated[row],
				Note: fmt.Sprintf("%s: %s a day in the log, %s in the run", name, brief(observed[row]), brief(simulated[row]))})
		}
	}
	if dots.Marks == nil {
		return nil
	}
	c := chart.Chart{
		Title: "Use of the stations", Subtitle: about,
		X: chart.Linear("Observed sessions a day", 0, highest), Y: chart.Linear("Simulated sessions a day", 0, highest),
		Series: []chart.Series{{Name: "Equal use", Form: chart.DashedLine, Style: 10, Marks: []chart.Mark{{}, {X: highest, Y: highest}}}, dots},
	}
	return c.SVG()
}

package report

import (
	"fmt"
	"math"
	"slices"

	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/metrics"
	"chargesim.dev/chargesim/workers/results"
	"chargesim.dev/chargesim/workers/results/chart"
)

// onlyLogs says whether all demand is sessions, whose drivers neither travel nor choose.
func onlyLogs(s *results.Scenario) bool {
	return len(s.Spec.Sessions) > 0 && len(s.Spec.Fleets)+len(s.Spec.Arrivals) == 0
}

func hasLog(s *results.Scenario, mode v1alpha1.SessionMode) bool {
	return slices.ContainsFunc(s.Spec.Sessions, func(log v1alpha1.Sessions) bool { return log.Mode == mode })
}

func replays(s *results.Scenario) bool { return hasLog(s, v1alpha1.Replay) }

func logLead(s *results.Scenario, chargers int) string {
	how := "replayed"
	if hasLog(s, v1alpha1.Resample) {
		if how = fmt.Sprintf("resampled with seed %d", s.Spec.Seed); replays(s) {
			how = "replayed or " + how
		}
	}
	return fmt.Sprintf("%s at %s, for %s from %s. Sessions from %s, %s.", plural(chargers, "charger"),
		plural(len(texts(s.Result.Table(metrics.StationsTable), "station")), "station"), s.Spec.Duration,
		dateOf(s, 0).Format("Monday 2 January 2006"), plural(len(s.Spec.Sessions), "log"), how)
}

func logTiles(result *metrics.Result) []tile {
	show := func(metric string) string { return shown(result, metric) }
	return []tile{
		{"Sessions", show("requests"), show("cutShort") + " cut short, " + show("unserved") + " unserved"},
		{"Demand met", show("demandMetShare"), show("energyDeliveredKWh") + " delivered"},
		{"Peak grid power", show("peakGridKW"), "in the highest minute"},
		{"Mean queue", show("meanQueueSeconds"), "for a free charger"},
		{"Charger use", show("chargerUtilization"), "of charger time"},
	}
}

func demandMetFinding(result *metrics.Result) string {
	energy, met := number(result.Metrics["energyDeliveredKWh"]), number(valueOf(result, "demandMetShare"))
	if !(energy > 0) || math.IsNaN(met) {
		return energyOnMap(result)
	}
	share := "all"
	if met < 1 {
		share = percent(met) + " of"
	}
	text := fmt.Sprintf("In %s, vehicles received %s: %s the energy that they wanted.",
		plural(int(number(result.Metrics["requests"])), "session"), amount(energy, "kWh"), share)
	if short := number(result.Metrics["cutShort"]); short > 0 {
		text += fmt.Sprintf(" %s left with less.", plural(int(short), "driver"))
	}
	return text
}

// logError writes an error metric as a percentage, or as "under 0.1%" if it is tiny.
func logError(result *metrics.Result, metric string) string {
	if share := number(valueOf(result, metric)); share > 0 && share < 0.001 {
		return "under 0.1%"
	}
	return shown(result, metric)
}

func logErrorFinding(s *results.Scenario) string {
	result := &s.Result
	if valueOf(result, "occupancyError") == "" || valueOf(result, "loadError") == "" {
		return ""
	}
	return fmt.Sprintf("The run differs from the log by %s in vehicles plugged in, and by %s from the load that is estimated from it.",
		logError(result, "occupancyError"), logError(result, "loadError"))
}

// comparison is a quantity that a log and a run both have.
type comparison struct{ name, title, quantity, ownUnit, observed, observedName, simulated, metric string }

var comparisons = []comparison{
	{"occupancy", "Vehicles plugged in", "Vehicles", "", "observedCharging", "Observed", "charging", "occupancyError"},
	{"load", "Power to vehicles", "Power", "kW", "observedKW", "Estimated from the log", "deliveredKW", "loadError"},
}

// observedSection draws the week with the peak step by step, and a longer run also by the day.
func observedSection(s *results.Scenario) section {
	if s.Result.Table(metrics.ObservedTable) == nil {
		return section{}
	}
	part := section{Title: "Beside the log", Notes: []string{
		"A log does not say when the energy flowed, so its load is an estimate: full power from plugging in, until the logged energy is delivered. " +
			"An error is the sum of the gaps between the two curves over the sum of the log's, for the whole run after any warm-up.",
	}}
	if hasLog(s, v1alpha1.Resample) {
		part.Notes = append(part.Notes, "A resampled log is shown as its mean week, at its scale. One run strays from that by chance.")
	}
	if !onlyLogs(s) {
		part.Notes = append(part.Notes, "The simulated curves include the demand that is not from a log.")
	}
	all, step := measured(s), s.Spec.Output.Interval.Value().Seconds()
	peakWeek := all.weekAround(peakOf(loadSteps(s)).from)
	for _, c := range comparisons {
		about := "Means over " + amount(step, "s")
		if peakWeek != all {
			about += ", in the week with the peak: " + spanName(s, peakWeek)
		}
		about += fmt.Sprintf(". %s: %s", c.metric, logError(&s.Result, c.metric))
		part.Figures = append(part.Figures, Figure{Name: "observed-" + c.name, SVG: c.draw(s, chart.Chart{Subtitle: about, Wide: true}, peakWeek, 1), Wide: true})
	}
	if peakWeek == all {
		return part
	}
	const mostDays = 120
	period := day
	if all.until-all.from > mostDays*day {
		period = week
	}
	each := math.Ceil(period / step)
	for _, c := range comparisons {
		frame := chart.Chart{Subtitle: "The whole run, in means over " + amount(each*step, "s")}
		part.Figures = append(part.Figures, Figure{Name: "observed-" + c.name + "-whole", SVG: c.draw(s, frame, all, int(each))})
	}
	return part
}

// draw plots the observed and the simulated curve. The observed curve is filled, so that it stays visible where the two
// coincide.
func (c comparison) draw(s *results.Scenario, frame chart.Chart, shown span, each int) []byte {
	source, largest := s.Result.Table(metrics.ObservedTable), 0.0
	read := func(column string) []level {
		levels := joined(levelsOf(s, source, column, shown), each, func(values []float64) float64 { return sum(values) / float64(len(values)) })
		for _, l := range levels {
			largest = max(largest, l.value)
		}
		return levels
	}
	observed, simulated := read(c.observed), read(c.simulated)
	u, at := unitFor(c.ownUnit, largest), setTimeAxis(&frame, s, shown)
	frame.Title, frame.Y = c.title, chart.Linear(u.label(c.quantity), 0, largest/u.size)
	frame.Series = slices.Concat(
		stepSeries(chart.Series{Name: c.observedName, Form: chart.Layer, Style: 4}, observed, at, u),
		stepSeries(chart.Series{Name: "Simulated", Form: chart.Line, Style: 6}, simulated, at, u))
	return frame.SVG()
}

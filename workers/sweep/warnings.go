package sweep

import (
	"fmt"
	"maps"
	"slices"

	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/internal/bounded"
	"chargesim.dev/chargesim/workers/city"
	"chargesim.dev/chargesim/workers/metrics"
)

// listBytes bounds a list within a warning, so that the whole fits in messageBytes.
const listBytes = 120

// joinFirst joins as many entries as fit in listBytes, and says how many more there are.
func joinFirst(entries []string, separator string) string {
	text := bounded.Text(entries[0], listBytes)
	for i, entry := range entries[1:] {
		if len(text)+len(separator)+len(entry) > listBytes {
			return fmt.Sprintf("%s and %d more", text, len(entries)-1-i)
		}
		text += separator + entry
	}
	return text
}

// somePoints describes a list of points for a warning: their number, and the first few by name.
func (s *Summary) somePoints(points []int) string {
	if len(s.Axes) == 0 {
		return "the only point"
	}
	names := make([]string, len(points))
	for i, point := range points {
		names[i] = s.Describe(point)
	}
	return fmt.Sprintf("%d of %d points (%s)", len(points), len(s.Points), joinFirst(names, "; "))
}

// wordsFor says what a kind of alert means, and what to do about it at the best point.
func wordsFor(kind metrics.AlertKind) (sign, remedy string) {
	switch kind {
	case metrics.QueuesGrow:
		return "the queues are still growing", "a longer run would give longer waits, so try more chargers or power, or constrain p95QueueSeconds or lostHours"
	case metrics.DriversLeftOut:
		return "over 1% of the drivers are unserved, stranded or never get a charger", "the waits do not show them, so constrain unserved, stranded or cutShort"
	case metrics.FeederCollapses:
		return "the feeder cannot carry its load", "the power flow has no solution, so constrain hoursOutsideLimits"
	case metrics.SolarAtNight:
		return "the feeder's solar generators give power at night", "that hides overloads, so set feeder.generationProfile or feeder.generation"
	case metrics.ParkedGoWithout:
		return "over a fifth of a fleet's drivers go without a charge where they park", "the waits do not show them, so add chargers where they park, and judge by driversServedShare"
	case metrics.EnergyWithheld:
		return "the feeder withholds energy from homes or workplaces", "it keeps within its limits because cars go without, so constrain withheldKWh"
	case metrics.ImplausibleMileage:
		return "a fleet drives far less or more than real cars do", "every figure of charging is off by as much, so check kmPerVehicleYear, and set routine.distancePerYear"
	case metrics.NotSteady:
		return "a fleet's stored energy rose or fell over the measured time", "its charging is not that of a steady state, so run the point as a Scenario to see the warmUp that it needs"
	case metrics.WaitsBesideIdleChargers:
		return "drivers queue for hours beside idle chargers", "the waits come from where drivers go, so try selection.policy EarliestAvailable, or more selection.candidates"
	}
	return "the alert " + string(kind) + " is raised", "run the point as a Scenario to read it"
}

func (s *Summary) alertKinds() []metrics.AlertKind {
	kinds := map[metrics.AlertKind]int{}
	for _, p := range s.Points {
		maps.Copy(kinds, p.Alerts)
	}
	return slices.Sorted(maps.Keys(kinds))
}

// alertsElsewhere sums up the alerts of all points but the best by kind, since their messages all differ.
func (s *Summary) alertsElsewhere() []string {
	var warnings []string
	for _, kind := range s.alertKinds() {
		var points []int
		for point, p := range s.Points {
			if p.Alerts[kind] > 0 && (s.Best == nil || point != *s.Best) {
				points = append(points, point)
			}
		}
		if points == nil {
			continue
		}
		sign, _ := wordsFor(kind)
		warning := fmt.Sprintf("%s in one or more replications at %s", sign, s.somePoints(points))
		if s.Best != nil && s.Points[*s.Best].Alerts[kind] > 0 {
			warning += ", besides the best"
		}
		warnings = append(warnings, warning)
	}
	return warnings
}

// gaps returns warnings about the points where a metric was left out for being a mean over no values. A metric that a
// point never has shows as a dash, and needs a warning only if the Sweep judges by it.
func (l *Ledger) gaps(s *Summary) []string {
	var warnings []string
	warn := func(names []string, hasMean bool, format string) {
		names = slices.DeleteFunc(distinct(names), func(name string) bool { return !slices.Contains(s.Metrics, name) })
		var points []int
		found := map[string]bool{}
		for point := range l.points {
			for _, name := range names {
				if l.points[point].undefined(l.columns[name]) > 0 && (s.Estimate(point, name).Mean != "") == hasMean {
					found[name], points = true, append(points, point)
				}
			}
		}
		if points != nil {
			names = slices.DeleteFunc(names, func(name string) bool { return !found[name] })
			warnings = append(warnings, fmt.Sprintf(format, s.somePoints(slices.Compact(points)), joinFirst(names, ", ")))
		}
	}
	warn(s.Judged, false, "at %s, every replication gives a mean of nothing for %s, so there is no value to judge or draw")
	warn(slices.Concat(s.Judged, s.Metrics), true, "at %s, some replications give a mean of nothing for %s, so the statistics use only the others")
	return warnings
}

func (l *Ledger) warnOfPrecision(s *Summary) {
	for _, name := range s.Judged {
		if !slices.Contains(s.Metrics, name) {
			s.Warnings = append(s.Warnings, "no trial has the metric "+name)
		}
	}
	wide := 0
	for point := range l.points {
		if l.excessWidth(&l.points[point]) > 1 {
			wide++
		}
	}
	if wide > 0 {
		s.Warnings = append(s.Warnings, fmt.Sprintf("%d of %d points reached precision.maxReplications before %s was within %s%%",
			wide, len(l.points), l.plan.precision.metric, formatNumber(100*l.plan.precision.within)))
	}
}

// gatherNotes lists the inputs and the first warnings of the trials, each once.
func (l *Ledger) gatherNotes(s *Summary) {
	seen := map[city.Input]bool{}
	for point := range l.points {
		state := &l.points[point]
		for _, o := range state.outcomes[:min(len(state.outcomes), state.due)] {
			if o == nil {
				continue
			}
			for _, input := range o.inputs {
				if !seen[input] {
					seen[input], s.Inputs = true, append(s.Inputs, input)
				}
			}
			for _, warning := range o.warnings {
				if len(s.Warnings) < v1alpha1.MaxStatusWarnings && !slices.Contains(s.Warnings, warning) {
					s.Warnings = append(s.Warnings, warning)
				}
			}
		}
	}
}

package report

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"chargesim.dev/chargesim/workers/internal/notation"
	"chargesim.dev/chargesim/workers/metrics"
	"chargesim.dev/chargesim/workers/results"
)

// findingsOf sums up a run in a few sentences. It leaves out a sentence if the result lacks its metrics.
func findingsOf(s *results.Scenario) []string {
	result := &s.Result
	findings := []string{
		servedFinding(result), energyFinding(s), results.Mileage(result.Metrics), peakFinding(s), waitFinding(result), unmetFinding(s),
		logErrorFinding(s), billFinding(result), emissionsFinding(result), feederFinding(s), headroomFinding(result),
	}
	if onlyLogs(s) {
		findings[1] = demandMetFinding(result)
	}
	return slices.DeleteFunc(findings, func(text string) bool { return text == "" })
}

// percent writes a share for a sentence. It never rounds a share to 0% or 100%.
func percent(share float64) string {
	switch {
	case share > 0 && share < 0.005:
		return "under 1%"
	case share > 0.995 && share < 1:
		return "over 99%"
	}
	return fmt.Sprintf("%.0f%%", 100*share)
}

func listed(parts []string) string {
	if last := len(parts) - 1; last > 0 {
		return strings.Join(parts[:last], ", ") + " and " + parts[last]
	}
	return strings.Join(parts, "")
}

func servedFinding(result *metrics.Result) string {
	if !leadsWithServed(result) {
		return ""
	}
	return fmt.Sprintf("Of %s in need, %s were served. %s",
		plural(int(number(result.Metrics["driversInNeed"])), "driver"), percent(number(result.Metrics[notation.Served])), notation.ServedRule)
}

func energyFinding(s *results.Scenario) string {
	result := &s.Result
	return strings.TrimSpace(energyOnMap(result) + " " + energyOutside(s))
}

// energyOutside has a sentence of its own, since it is the residents' alone and is in no load.
func energyOutside(s *results.Scenario) string {
	all, fast := number(s.Result.Metrics["outsideEnergyKWh"]), number(s.Result.Metrics["outsideFastEnergyKWh"])
	if !(all > 0) {
		return ""
	}
	where := "Beyond the map"
	if !hasMap(s) {
		where = "Away from home"
	}
	text := fmt.Sprintf("%s, residents charged another %s", where, amount(all, "kWh"))
	if fast > 0 {
		text += fmt.Sprintf(", %s of it at fast chargers", percent(fast/all))
	}
	return text + "."
}

func energyOnMap(result *metrics.Result) string {
	energies := []float64{number(result.Metrics["homeEnergyKWh"]), number(result.Metrics["workEnergyKWh"]), number(result.Metrics["energyDeliveredKWh"])}
	total := sum(energies)
	if total == 0 && number(result.Metrics["outsideEnergyKWh"]) > 0 {
		return "No vehicle received any energy here."
	} else if total == 0 {
		return "No vehicle received any energy."
	}
	var parts []string
	for i, where := range []string{"at home", "at work", "at public chargers"} {
		if energies[i] == total {
			parts = append(parts, "all of it "+where)
		} else if energies[i] > 0 {
			parts = append(parts, percent(energies[i]/total)+" "+where)
		}
	}
	text := fmt.Sprintf("Vehicles received %s: %s.", amount(total, "kWh"), listed(parts))
	if parked, requests := number(result.Metrics["parkedStops"]), number(result.Metrics["requests"]); parked > 0 && parked <= requests {
		text += fmt.Sprintf(" On %s of the public stops, the car was parked anyway.", percent(parked/requests))
	}
	return text
}

func peakFinding(s *results.Scenario) string {
	peak := peakOf(loadSteps(s))
	if peak.total == 0 {
		return ""
	}
	// Earlier versions did not measure the load at homes.
	subject, highest := "The total load", number(s.Result.Metrics["peakTotalKW"])
	if math.IsNaN(highest) {
		subject, highest = "The stations' load", number(s.Result.Metrics["peakGridKW"])
	}
	text := fmt.Sprintf("%s peaked in the period %s, at a mean of %s", subject, spanName(s, peak.span), amount(peak.total, "kW"))
	if most := slices.Max(peak.parts[:]); most < peak.total {
		where := [...]string{"public chargers", "workplaces", "homes"}[slices.Index(peak.parts[:], most)]
		text += fmt.Sprintf(", %s of it at %s", percent(most/peak.total), where)
	}
	if highest > peak.total {
		text += ". Its highest minute reached " + amount(highest, "kW")
	}
	return text + "."
}

func waitFinding(result *metrics.Result) string {
	var sentences []string
	switch queue, enRoute := number(valueOf(result, "meanQueueSeconds")), number(valueOf(result, "meanEnRouteQueueSeconds")); {
	case enRoute > 0:
		sentences = append(sentences, "Drivers who stopped in order to charge queued for "+amount(enRoute, "s")+" on average.")
	case queue > 0:
		text := "Drivers queued for " + amount(queue, "s") + " on average"
		if most := number(valueOf(result, "p95QueueSeconds")); most > 0 {
			text += ", and 19 in 20 for at most " + amount(most, "s")
		}
		sentences = append(sentences, text+".")
	case queue == 0:
		sentences = append(sentences, "Nobody had to queue.")
	}
	var failed []string
	if n := number(result.Metrics["unserved"]); n > 0 {
		failed = append(failed, brief(n)+" went unserved")
	}
	if n := number(result.Metrics["stranded"]); n > 0 {
		failed = append(failed, brief(n)+" ended with an empty battery on the road")
	}
	if failed != nil {
		sentences = append(sentences, fmt.Sprintf("Of %s, %s.", plural(int(number(result.Metrics["requests"])), "request"), listed(failed)))
	}
	return strings.Join(sentences, " ")
}

func unmetFinding(s *results.Scenario) string {
	result := &s.Result
	share, unmet := number(valueOf(result, "unmetShare")), number(result.Metrics["unmetStops"])
	if math.IsNaN(share) {
		return ""
	} else if !(unmet > 0) {
		return "Every driver who wanted to charge while parked found a charger."
	}
	reasons := reasonsOf(unmet, number(result.Metrics["unmetStopsNoneFree"]), number(result.Metrics["unmetStopsClosed"]), number(result.Metrics["unmetStopsDead"]))
	text := fmt.Sprintf("Parked drivers found no charger on %s, or %s of the times they looked. In %s of these, %s",
		plural(int(unmet), "stop"), percent(share), percent(reasons[0].stops/unmet), reasons[0].clause)
	for _, r := range reasons[1:] {
		text += fmt.Sprintf("; in %s, %s", percent(r.stops/unmet), r.clause)
	}
	text += "."
	if where, stops := mostUnmet(s); stops > 0 {
		text += fmt.Sprintf(" The largest part, %s, is in %s.", percent(stops/unmet), results.Printable(where))
	}
	return text
}

package report

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"chargesim.dev/chargesim/workers/metrics"
	"chargesim.dev/chargesim/workers/results"
)

func feederFinding(s *results.Scenario) string {
	f := readFeeder(s)
	if f == nil {
		return ""
	}
	sentences := []string{f.verdict(), f.firstViolation(), f.extremes()}
	return results.Printable(strings.Join(slices.DeleteFunc(sentences, func(text string) bool { return text == "" }), " "))
}

func (f *feeder) verdict() string {
	result := &f.Result
	if !(number(result.Metrics["hoursOutsideLimits"]) > 0) {
		return "The feeder stays within its limits."
	}
	text := "The feeder is outside its limits for " + shown(result, "hoursOutsideLimits")
	if number(result.Metrics["hoursOutsideLimits"+withoutVehicles]) > 0 {
		text += ", and for " + shown(result, "hoursOutsideLimits"+withoutVehicles) + " even without vehicles."
	} else {
		text += ", and never without vehicles."
	}
	if f.collapses() {
		text += " For " + shown(result, "hoursWithoutSolution") + " it cannot carry its load at all: the power flow has no solution."
	}
	return text
}

// firstViolation returns a sentence that names the first element to violate its limits, or the weakest if several do so
// at once. If the feeder collapses sooner, the sentence says that instead.
func (f *feeder) firstViolation() string {
	first, name, others := math.Inf(1), "", 0
	consider := func(e *element, title string) {
		if e.firstOutside < first {
			first, name, others = e.firstOutside, title, 0
		} else if e.firstOutside == first {
			others++
		}
	}
	for _, b := range f.weakBranches {
		consider(&b.element, b.name)
	}
	for _, b := range f.weakBuses {
		consider(&b.element, "bus "+b.title())
	}
	if gaps := f.unsolved(1); len(gaps) > 0 && gaps[0].from < first {
		return "That happens before anything else gives way (" + momentName(f.Scenario, gaps[0].from) + ")."
	}
	if name == "" {
		return ""
	}
	if others > 0 {
		name += ", with " + plural(others, "other")
	}
	return fmt.Sprintf("The first to give way is %s (%s).", name, momentName(f.Scenario, first))
}

// extremes returns a sentence about the lowest voltage and the highest loadings. It is empty after a collapse, since
// the run then has no such metrics.
func (f *feeder) extremes() string {
	var parts []string
	for _, q := range feederQuantities {
		if with := number(f.Result.Metrics[q.metric]); !math.IsNaN(with) {
			part := fmt.Sprintf("the %s is %s", strings.ToLower(q.title), q.write(with))
			if without := number(f.Result.Metrics[q.metric+withoutVehicles]); !math.IsNaN(without) {
				part += " (" + q.write(without) + " without vehicles)"
			}
			parts = append(parts, part)
		}
	}
	if parts == nil {
		return ""
	}
	return "T" + listed(parts)[1:] + "."
}

func headroomFinding(result *metrics.Result) string {
	headrooms := headroomsOf(result)
	if len(headrooms) == 0 || math.IsNaN(headrooms[0].kW) {
		return ""
	}
	least := headrooms[0]
	text := fmt.Sprintf("The bus of station %s can take %s more, before %s.", least.station, amount(least.kW, "kW"), least.limitedBy)
	if least.kW == 0 {
		text = fmt.Sprintf("The bus of station %s can take no more load, because of %s.", least.station, least.limitedBy)
	}
	if len(headrooms) > 1 && least.kW > 0 {
		text += " No station has less headroom."
	} else if len(headrooms) > 1 && headrooms[1].kW == 0 {
		none := slices.DeleteFunc(headrooms[1:], func(r headroom) bool { return r.kW != 0 })
		text += " Headroom has also run out at " + plural(len(none), "other station") + "."
	}
	return results.Printable(text)
}

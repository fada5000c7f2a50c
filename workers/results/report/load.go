package report

import (
	"fmt"
	"slices"

	"chargesim.dev/chargesim/workers/metrics"
	"chargesim.dev/chargesim/workers/results"
	"chargesim.dev/chargesim/workers/results/chart"
)

// chargingPlace is where cars charge: its key in a table, and how figures show it.
type chargingPlace struct {
	key, name string
	style     int
}

// The places, from the bottom of a stack to its top. A kind of place has the same colour in both lists.
var (
	loadPlaces    = []chargingPlace{{"gridKW", "Public", 4}, {"workKW", "Work", 2}, {"homeKW", "Home", 0}}
	arrivalPlaces = []chargingPlace{{"enRoute", "Public, en route", 1}, {"parked", "Public, parked", 4}, {"work", "Work", 2}, {"home", "Home", 0}}
)

// loadStep is the mean power in one step of the series, for each of loadPlaces.
type loadStep struct {
	span
	parts [3]float64
	total float64
}

// loadSteps returns the steps after the warm-up. The start of a run would dwarf them, since all cars plug in at once.
func loadSteps(s *results.Scenario) (steps []loadStep) {
	source, all, length := s.Result.Table(metrics.SeriesTable), measured(s), s.Spec.Output.Interval.Value().Seconds()
	for _, start := range numbers(source, "startSeconds") {
		steps = append(steps, loadStep{span: span{start, min(start+length, all.until)}})
	}
	for i, p := range loadPlaces {
		for row, power := range numbers(source, p.key) {
			if power > 0 { // Earlier versions have no homes and workplaces.
				steps[row].parts[i] = power
				steps[row].total += power
			}
		}
	}
	return slices.DeleteFunc(steps, func(step loadStep) bool { return !(step.from >= all.from) })
}

// peakOf returns the first of the highest steps, which is empty if there is no load.
func peakOf(steps []loadStep) (peak loadStep) {
	for _, step := range steps {
		if step.total > peak.total {
			peak = step
		}
	}
	return peak
}

// loadFigures stacks the load of the week with the peak. It draws nothing if all load is at stations, whose power has
// its own figure.
func loadFigures(s *results.Scenario) []Figure {
	steps := loadSteps(s)
	if !slices.ContainsFunc(steps, func(step loadStep) bool { return step.total > step.parts[0] }) {
		return nil
	}
	peak := peakOf(steps)
	shown, u := measured(s).weekAround(peak.from), unitFor("kW", peak.total)
	steps = slices.DeleteFunc(steps, func(step loadStep) bool { return step.until <= shown.from || step.from >= shown.until })
	c := chart.Chart{
		Title: "Load at homes, workplaces and public chargers", Wide: true, Y: chart.Linear(u.label("Power"), 0, 1.05*peak.total/u.size),
		Subtitle: "Stacked means over " + amount(s.Spec.Output.Interval.Value().Seconds(), "s"),
	}
	if shown != measured(s) {
		c.Subtitle += ", in the week with the peak: " + spanName(s, shown)
	} else if shown.from > 0 {
		c.Subtitle += ", after the warm-up"
	}
	at := setTimeAxis(&c, s, shown)
	for i, p := range slices.Backward(loadPlaces) {
		if !slices.ContainsFunc(steps, func(step loadStep) bool { return step.parts[i] > 0 }) {
			continue
		}
		layer := chart.Series{Name: p.name, Form: chart.Layer, Style: p.style}
		for _, step := range steps {
			top := sum(step.parts[:i+1]) / u.size
			layer.Marks = append(layer.Marks, chart.Mark{X: at(step.from), Y: top}, chart.Mark{X: at(step.until), Y: top})
		}
		c.Series = append(c.Series, layer)
	}
	c.Series = append(c.Series, chart.Series{Form: chart.Dots, Style: 6, Marks: []chart.Mark{
		{X: at((peak.from + peak.until) / 2), Y: peak.total / u.size, Label: u.show(peak.total), Note: spanName(s, peak.span)},
	}})
	return []Figure{{Name: "load", SVG: c.SVG(), Wide: true}}
}

// arrivalFigures stacks the stops by their hour of arrival, for each kind of day that has any.
func arrivalFigures(s *results.Scenario) (figures []Figure) {
	source := s.Result.Table(metrics.ArrivalHoursTable)
	places, days, hours, stops := texts(source, "place"), texts(source, "day"), numbers(source, "hour"), numbers(source, "stops")
	for _, kind := range []struct{ key, name string }{{"weekday", "on weekdays"}, {"weekend", "at weekends"}} {
		c := chart.Chart{Title: "Arrivals at chargers " + kind.name, X: clockScale(0, 24)}
		var tops [24]float64
		for _, p := range arrivalPlaces {
			bars := chart.Series{Name: p.name, Form: chart.Bars, Style: p.style}
			for row, h := range hours {
				if places[row] == p.key && days[row] == kind.key && h >= 0 && h < 24 && stops[row] > 0 {
					tops[int(h)] += stops[row]
					bars.Marks = append(bars.Marks, chart.Mark{X: h + 0.5, SpreadX: 0.5, Y: tops[int(h)],
						Note: fmt.Sprintf("%s, from %02.0f:00: %s", p.name, h, plural(int(stops[row]), "stop"))})
				}
			}
			if bars.Marks != nil {
				c.Series = slices.Insert(c.Series, 0, bars)
			}
		}
		if c.Series != nil {
			c.Subtitle, c.Y = "All "+plural(int(sum(tops[:])), "stop")+" of these days, by hour and place", chart.Linear("Stops", 0, slices.Max(tops[:]))
			figures = append(figures, Figure{Name: "arrivals-" + kind.key, SVG: c.SVG()})
		}
	}
	return figures
}

// sum adds the positive values, and so skips empty cells, which are NaN.
func sum(values []float64) (total float64) {
	for _, value := range values {
		if value > 0 {
			total += value
		}
	}
	return total
}

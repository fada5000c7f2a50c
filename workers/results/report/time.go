package report

import (
	"fmt"
	"math"
	"slices"
	"time"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/metrics"
	"chargesim.dev/chargesim/workers/results"
	"chargesim.dev/chargesim/workers/results/chart"
)

// curve is a column of the time series and how to draw it.
type curve struct {
	column, name string
	form         chart.Form
	style        int
}

func timeFigures(s *results.Scenario) []Figure {
	var figures []Figure
	keep := func(f Figure, ok bool) {
		if ok {
			figures = append(figures, f)
		}
	}
	keep(timeFigure(s, "queue", "Vehicles at stations", "Vehicles", "",
		curve{"charging", "Charging", chart.Area, 0}, curve{"queued", "Queued", chart.Area, 1}))
	keep(timeFigure(s, "power", "Power at all stations", "Power", "kW",
		curve{"gridKW", "From the grid", chart.Area, 0}, curve{"deliveredKW", "To vehicles", chart.Line, 2},
		curve{"solarKW", "Solar", chart.Line, 4}, curve{"curtailedKW", "Curtailed", chart.Line, 1},
		curve{"gridLimitKW", "Grid limit", chart.DashedLine, 6}))
	keep(waitsFigure(&s.Result))
	keep(timeFigure(s, "battery", "Energy in site batteries", "Energy", "kWh", curve{"batteryKWh", "Stored", chart.Area, 2}))
	keep(availabilityFigure(&s.Result))
	return figures
}

// timeFigure plots columns of the time series. It leaves out a curve that is zero throughout, and a line that equals
// the first curve drawn.
func timeFigure(s *results.Scenario, name, title, quantity, ownUnit string, curves ...curve) (f Figure, ok bool) {
	source := s.Result.Table(metrics.SeriesTable)
	var (
		drawn   [][]float64
		largest float64
	)
	curves = slices.DeleteFunc(curves, func(c curve) bool {
		values := numbers(source, c.column)
		if len(values) == 0 || !(slices.Max(values) > 0) || c.form == chart.Line && len(drawn) > 0 && slices.Equal(values, drawn[0]) {
			return true
		}
		drawn, largest = append(drawn, values), max(largest, slices.Max(values))
		return false
	})
	duration, step := s.Spec.Duration.Value().Seconds(), s.Spec.Output.Interval.Value().Seconds()
	if len(curves) == 0 || duration <= 0 {
		return f, false
	}
	u := unitFor(ownUnit, largest)
	c := chart.Chart{Title: title, Subtitle: "Means over " + amount(min(step, duration), "s"), Y: chart.Linear(u.label(quantity), 0, largest/u.size)}
	at := setTimeAxis(&c, s, span{0, duration})
	if warmUp := s.Spec.WarmUp.Value().Seconds(); warmUp > 0 {
		c.ShadeUntil, c.ShadeLabel = at(warmUp), "warm-up"
	}
	starts := numbers(source, "startSeconds")
	for i, curve := range curves {
		series := chart.Series{Name: curve.name, Form: curve.form, Style: curve.style}
		for row, value := range drawn[i] {
			middle := (starts[row] + min(starts[row]+step, duration)) / 2
			series.Marks = append(series.Marks, chart.Mark{X: at(middle), Y: value / u.size})
		}
		c.Series = append(c.Series, series)
	}
	return Figure{Name: name, SVG: c.SVG()}, true
}

// setTimeAxis gives a chart the scale that suits a span of the run, and returns where a time lies on it.
func setTimeAxis(c *chart.Chart, s *results.Scenario, shown span) (at func(seconds float64) float64) {
	from, until, size, length := onTheClock(s, shown.from), onTheClock(s, shown.until), hour, shown.until-shown.from
	days := calendarOf(s)
	// The hour that the clocks repeat is drawn at the moment when they go back, so that no line runs backwards.
	place := func(seconds float64) float64 {
		t := units.Time(seconds * float64(units.Second))
		clock := days.Clock(t)
		if first := days.Time(clock); first < t {
			clock += days.NextChange(first) - first
		}
		return seconds + (clock - t).Seconds()
	}
	elapsed := func(seconds float64) float64 { return seconds }
	switch {
	case length > 3*day && length <= 2*week && namesDays(s):
		size = day
		nameDays(c, s, from/day, until/day)
	case length > 3*day && s.StartDate != "":
		size = day
		c.X = dateScale(s, from/day, until/day)
	case length > 3*day:
		place, size = elapsed, day
		c.X = chart.Linear("Day", shown.from/size, shown.until/size)
	case length < 2*hour:
		place, size = elapsed, 60
		c.X = chart.Linear("Minute", shown.from/size, shown.until/size)
	default:
		c.X = clockScale(from/size, until/size)
		for i, tick := range c.X.Ticks {
			if namesDays(s) && length > day && tick.Label == "00:00" {
				c.X.Ticks[i].Label = dayName(s, tick.At/24)[:3] + " 00:00"
			}
		}
	}
	return func(seconds float64) float64 { return place(seconds) / size }
}

// nameDays divides a chart at the midnights. Its days count from the midnight before the run.
func nameDays(c *chart.Chart, s *results.Scenario, from, to float64) {
	c.X = chart.Scale{Low: from, High: to}
	for midnight := math.Floor(from); midnight <= to; midnight++ {
		if midnight >= from {
			c.Dividers = append(c.Dividers, midnight)
		}
		name := dayName(s, midnight)
		if !c.Wide {
			name = name[:3]
		}
		if first, last := max(midnight, from), min(midnight+1, to); last-first >= 0.5 {
			c.X.Ticks = append(c.X.Ticks, chart.Tick{At: (first + last) / 2, Label: name})
		}
	}
}

// dateScale labels days, counted from the midnight before the run: Mondays, or the first days of some months.
func dateScale(s *results.Scenario, from, to float64) chart.Scale {
	const mostWeeks, mostMonths, month = 12, 8, 30.5
	scale, months := chart.Scale{Low: from, High: to}, 12
	for _, finer := range []int{6, 3, 2, 1} {
		if (to-from)/month/float64(finer) <= mostMonths {
			months = finer
		}
	}
	for days := math.Ceil(from); days <= to; days++ {
		switch date := dateOf(s, days); {
		case to-from > 7*mostWeeks:
			if date.Day() == 1 && int(date.Month()-1)%months == 0 {
				scale.Ticks = append(scale.Ticks, chart.Tick{At: days, Label: date.Format("Jan 2006")})
			}
		case date.Weekday() == time.Monday:
			scale.Ticks = append(scale.Ticks, chart.Tick{At: days, Label: date.Format("Mon 2 Jan")})
		}
	}
	return scale
}

// clockScale labels hours, counted from a midnight, as times of day.
func clockScale(from, to float64) chart.Scale {
	s, step := chart.Scale{Label: "Time of day", Low: from, High: to}, 12.0
	for _, finer := range []float64{6, 3, 2, 1} {
		if (to-from)/finer <= 8 {
			step = finer
		}
	}
	for hour := math.Ceil(from/step) * step; hour <= to; hour += step {
		s.Ticks = append(s.Ticks, chart.Tick{At: hour, Label: fmt.Sprintf("%02d:00", int(hour)%24)})
	}
	return s
}

package report

import (
	"math"
	"strconv"
	"strings"
	"unicode"

	"chargesim.dev/chargesim/workers/internal/notation"
	"chargesim.dev/chargesim/workers/results/chart"
	"chargesim.dev/chargesim/workers/sweep"
)

// number reads a cell. It gives NaN for one that is empty, or too large to draw.
func number(text string) float64 {
	if value, err := strconv.ParseFloat(text, 64); err == nil && math.Abs(value) < 1e100 {
		return value
	}
	return math.NaN()
}

func count(n int) string { return chart.Number(float64(n)) }

func plural(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return count(n) + " " + noun
}

// brief writes a number to three digits, but keeps all of its whole part.
func brief(value float64) string {
	switch {
	case math.IsNaN(value):
		return "–"
	case math.Abs(value) >= 100:
		return chart.Number(math.Round(value))
	}
	return chart.Number(number(strconv.FormatFloat(value, 'g', 3, 64)))
}

// written is like brief, but gives voltages and money their usual decimals. name is a metric's or a column's name.
func written(name string, value float64) string {
	decimals, fixed := notation.Decimals(name)
	if !fixed || math.IsNaN(value) {
		return brief(value)
	}
	whole, fraction, _ := strings.Cut(strconv.FormatFloat(math.Abs(value), 'f', decimals, 64), ".")
	sign := ""
	if value < 0 && strings.Trim(whole+fraction, "0") != "" {
		sign = "−"
	}
	return sign + chart.Number(number(whole)) + "." + fraction
}

// unit is a unit to show, and how many of a metric's own unit it holds.
type unit struct {
	name string
	size float64
}

// unitFor picks the unit that suits values up to largest.
func unitFor(own string, largest float64) unit {
	switch {
	case own == "share":
		return unit{"%", 0.01}
	case own == "s" && largest >= 5*3600:
		return unit{"h", 3600}
	case own == "s" && largest >= 180:
		return unit{"min", 60}
	case (own == "kW" || own == "kWh") && largest >= 10_000:
		return unit{"M" + own[1:], 1000}
	}
	return unit{own, 1}
}

func (u unit) show(value float64) string {
	if math.IsNaN(value) {
		return "none"
	}
	if u.name == "%" {
		return brief(value/u.size) + u.name
	}
	return strings.TrimSpace(brief(value/u.size) + " " + u.name)
}

func (u unit) label(title string) string {
	if u.name == "" {
		return title
	}
	return title + " (" + u.name + ")"
}

func amount(value float64, own string) string { return unitFor(own, math.Abs(value)).show(value) }

func unitOf(metric string) string {
	definition, _ := sweep.Define(metric)
	return definition.Unit
}

// titleOf puts the name of a metric into words: meanQueueSeconds is "Mean queue time".
func titleOf(metric string) string {
	name := strings.NewReplacer("KWh", "", "KW", "Power", "Km", "", "p95", "95th-percentile").Replace(metric)
	if stem, timed := strings.CutSuffix(name, "Seconds"); timed {
		name = stem
		if !strings.HasSuffix(stem, "Wait") && !strings.HasSuffix(stem, "Latency") && !strings.HasSuffix(stem, "Age") {
			name += "Time"
		}
	}
	var title []rune
	for i, r := range name {
		switch {
		case i == 0:
			title = append(title, unicode.ToUpper(r))
		case unicode.IsUpper(r):
			title = append(title, ' ', unicode.ToLower(r))
		default:
			title = append(title, r)
		}
	}
	return string(title)
}

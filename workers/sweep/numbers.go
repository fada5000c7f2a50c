package sweep

import (
	"encoding/json"
	"fmt"
	"math/big"
	"regexp"
	"strconv"
	"strings"

	"k8s.io/apimachinery/pkg/util/intstr"

	"chargesim.dev/chargesim/api/invalid"
	"chargesim.dev/chargesim/api/limits"
	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/api/v1alpha1"
)

var numberAndUnit = regexp.MustCompile(`^(-?[0-9]+(?:\.([0-9]+))?) ?([A-Za-z%/]*)$`)

// splitNumber returns the whole text, its number, the number's digits after the point, and its unit. It returns nil if
// the text is not a number with an optional unit.
func splitNumber(text string) []string {
	const longest = 40
	if len(text) > longest {
		return nil
	}
	return numberAndUnit.FindStringSubmatch(text)
}

// rangeValues lists a range in exact arithmetic, so that steps of 0.1 reach their end.
func rangeValues(spec *v1alpha1.AxisRange, field string) ([]json.RawMessage, error) {
	var (
		unit     string
		decimals int
		quoted   bool
	)
	// The unit is taken from `to`, which is read first, so that a range may start from a bare 0.
	parts := []struct {
		name   string
		text   *intstr.IntOrString
		number *big.Rat
	}{{"to", &spec.To, new(big.Rat)}, {"from", &spec.From, new(big.Rat)}, {"step", spec.Step, big.NewRat(1, 1)}}
	for i, part := range parts {
		if part.text == nil {
			continue
		}
		match := splitNumber(part.text.String())
		if match == nil {
			return nil, invalid.Field(field+"."+part.name, "%q must be a number, or a number and one unit, such as 2, \"0.5\" or 50kW", part.text)
		}
		part.number.SetString(match[1])
		if i == 0 {
			unit = match[3]
		} else if match[3] != unit && (match[3] != "" || part.number.Sign() != 0) {
			return nil, invalid.Field(field+"."+part.name, "%s must be in the same unit as to, which is %s", part.text, &spec.To)
		}
		decimals, quoted = max(decimals, len(match[2])), quoted || part.text.Type == intstr.String
	}
	to, from, step := parts[0].number, parts[1].number, parts[2].number
	if step.Sign() <= 0 {
		return nil, invalid.Field(field+".step", "must be more than zero")
	}
	steps := new(big.Rat).Sub(to, from)
	switch steps.Quo(steps, step); {
	case steps.Sign() < 0:
		return nil, invalid.Field(field, "from must not be above to, but %s is above %s", &spec.From, &spec.To)
	case steps.Cmp(big.NewRat(limits.Points, 1)) >= 0:
		return nil, invalid.Field(field, "has more than %d values: use a larger step", limits.Points)
	}
	var values []json.RawMessage
	for at := from; at.Cmp(to) <= 0; at.Add(at, step) {
		text := trimZeros(at.FloatString(decimals)) + unit
		if quoted {
			text = strconv.Quote(text)
		}
		values = append(values, json.RawMessage(text))
	}
	return values, nil
}

// A measure reads a quantity as a count of its base unit.
type measure func(text string) (float64, error)

func measureOf[Q ~int64](parse func(string) (Q, error)) measure {
	return func(text string) (float64, error) {
		value, err := parse(text)
		return float64(value), err
	}
}

// sizes returns the labels as numbers in one unit, or nil if they are not all of one kind.
func sizes(labels []string) (numbers []float64, unit string) {
	alike := true
	for _, label := range labels {
		match := splitNumber(label)
		if match == nil {
			alike = false
			continue
		}
		if numbers == nil {
			unit = match[3]
		}
		number, _ := strconv.ParseFloat(match[1], 64) // The pattern admits only numbers.
		numbers, alike = append(numbers, number), alike && match[3] == unit
	}
	if alike && unit == "" {
		return numbers, ""
	}
	if numbers == nil {
		unit = "m" // Only a time can be written in several units at once, as 1h30m is.
	}
	for _, read := range []measure{
		measureOf(units.ParseTime), measureOf(units.ParseCoordinate), measureOf(units.ParseSpeed), measureOf(units.ParsePower),
		measureOf(units.ParseEnergy), measureOf(units.ParseRate), measureOf(units.ParseShare),
	} {
		if converted := read.all(labels, unit); converted != nil {
			if alike {
				return numbers, unit
			}
			return converted, unit
		}
	}
	return nil, ""
}

func (read measure) all(labels []string, unit string) []float64 {
	one, err := read("1" + unit)
	if err != nil {
		return nil
	}
	numbers := make([]float64, len(labels))
	for i, label := range labels {
		value, err := read(label)
		if err != nil {
			return nil
		}
		numbers[i] = value / one
	}
	return numbers
}

// parseBound reads a plain number, or a quantity that it converts to a metric's unit.
func parseBound(text, unit string) (float64, error) {
	if match := splitNumber(text); match != nil && match[3] == "" {
		return strconv.ParseFloat(match[1], 64)
	}
	var read measure
	one := "1" + unit
	switch unit {
	case "s", "h":
		read = measureOf(units.ParseTime)
	case "kWh":
		read = measureOf(units.ParseEnergy)
	case "kW":
		read = measureOf(units.ParsePower)
	case "km":
		read = measureOf(units.ParseLength)
	case "share":
		read, one = measureOf(units.ParseShare), "100%"
	default:
		return 0, fmt.Errorf("%q must be a plain number, since this metric has no unit", text)
	}
	value, err := read(text)
	base, _ := read(one)
	return value / base, err
}

// formatNumber writes a statistic to six decimal places, which is finer than any metric.
func formatNumber(value float64) string {
	if text := trimZeros(strconv.FormatFloat(value, 'f', 6, 64)); text != "-0" {
		return text
	}
	return "0"
}

func trimZeros(number string) string {
	if !strings.Contains(number, ".") {
		return number
	}
	return strings.TrimSuffix(strings.TrimRight(number, "0"), ".")
}

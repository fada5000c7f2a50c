package pricefile

import (
	"fmt"
	"math"
	"regexp"
	"strings"

	"golang.org/x/text/unicode/norm"

	"chargesim.dev/chargesim/api/limits"
	"chargesim.dev/chargesim/workers/internal/money"
)

// unit is what a heading or a cell says of its numbers. The zero unit says nothing.
type unit struct {
	// scale is the millionths of the currency or of a gram for a kWh that a written 1 stands for.
	scale  float64
	carbon bool
	// vague is set for a price "per kWh", which may yet be in cents.
	vague bool
}

var priceScales = map[string]float64{"PerKWh": 1e6, "PerMWh": 1e3, "CentsPerKWh": 1e4}

var (
	separators = regexp.MustCompile(`[\s_()\[\],.-]+`)
	camelCase  = regexp.MustCompile(`([a-z]{2})([A-Z])`)
	perEnergy  = regexp.MustCompile(`^(.*?) ?(/|per|pro|je)? ?([km])wh`)
	mass       = regexp.MustCompile(`(?:^| )(g|grams?|kg|t|tonnes?|lbs?)(?: ?co2 ?(?:eq?)?)?$`)
	cents      = regexp.MustCompile(`(?:^| )(?:(?:euro?|us|€)?(?:c|cts?|cents?)|c€|p|pence|gbp?x|[oöø]re|rp|rappen|snt)$|¢$`)
	currency   = regexp.MustCompile(`(?:\p{Sc}|euros?|eur|usd|gbp|chf|[dns][eok]k|pln|czk|huf|[an][uz]d|cad|cny|jpy|inr|dollars?|kr)$`)
)

func unitOf(heading string) unit {
	words := camelCase.ReplaceAllString(norm.NFKC.String(heading), "$1 $2")
	m := perEnergy.FindStringSubmatch(separators.ReplaceAllString(strings.ToLower(words), " "))
	if m == nil {
		return unit{}
	}
	amount, scale := m[1], map[string]float64{"k": 1e6, "m": 1e3}[m[3]]
	switch weight := mass.FindStringSubmatch(amount); {
	case weight != nil:
		return unit{scale: scale * map[byte]float64{'g': 1, 'k': 1e3, 't': 1e6, 'l': 453.59237}[weight[1][0]], carbon: true}
	case cents.MatchString(amount):
		return unit{scale: scale / 100}
	case currency.MatchString(amount):
		return unit{scale: scale}
	case m[2] != "" && !strings.Contains(amount, "co2"):
		return unit{scale: scale, vague: m[3] == "k"}
	}
	return unit{} // Such as "Energy (kWh)".
}

// Convert turns a number as it is written into an amount for a kWh.
type Convert func(float64) money.Amount

// Prices returns the conversion for the unit that the file or the manifest states, with a note if that is in doubt.
func (s *Series) Prices(stated string) (convert Convert, notes []string, err error) {
	scale := s.unit.scale
	switch {
	case s.unit.carbon:
		return nil, nil, fmt.Errorf("the column %.60q holds carbon intensity, not prices: choose another column or file", s.heading)
	case stated == "" && scale == 0:
		return nil, nil, fmt.Errorf("the heading %.60q gives no unit, such as EUR/MWh: set unit to PerKWh, PerMWh or CentsPerKWh", s.heading)
	case stated == "" && s.unit.vague:
		notes = []string{fmt.Sprintf("the heading %.60q names no currency, so prices are taken as whole money: if they are cents, set unit to CentsPerKWh", s.heading)}
	case stated == "":
	case scale == 0 || s.unit.vague && stated == "CentsPerKWh":
		scale = priceScales[stated]
	case scale != priceScales[stated]:
		return nil, nil, fmt.Errorf("unit is %s, but the column %.60q is in another: remove unit, or correct the file", stated, s.heading)
	}
	convert, err = s.conversion(scale)
	return convert, notes, err
}

var shareHeading = regexp.MustCompile(`(?i)%|percent`)

// Carbon returns the conversion to grams, which a column without a unit is in already.
func (s *Series) Carbon() (Convert, error) {
	switch {
	case s.unit.carbon:
		return s.conversion(s.unit.scale)
	case s.unit.scale != 0 && !s.unit.vague || shareHeading.MatchString(s.heading):
		return nil, fmt.Errorf("the column %.60q is not in grams for a kWh: choose another column, or put a unit such as g/kWh in its heading", s.heading)
	}
	return s.conversion(float64(money.Whole))
}

// conversion multiplies once and rounds, which every CPU does alike.
func (s *Series) conversion(scale float64) (Convert, error) {
	for _, p := range s.points {
		if math.Abs(p.value*scale) > limits.FilePrice*float64(money.Whole) {
			return nil, fmt.Errorf("line %d: %g is over the limit of %d for a kWh: correct it, or the unit", p.line, p.value, limits.FilePrice)
		}
	}
	return func(value float64) money.Amount { return money.Amount(math.Round(value * scale)) }, nil
}

package pricefile

import (
	"fmt"
	"math"
	"regexp"

	"chargesim.dev/chargesim/api/limits"
	"chargesim.dev/chargesim/workers/input/internal/measure"
	"chargesim.dev/chargesim/workers/internal/money"
)

// spellings has the values of a manifest's unit, as a heading would write them.
var spellings = map[string]string{
	"PerKWh": "EUR/kWh", "PerMWh": "EUR/MWh", "CentsPerKWh": "ct/kWh", "GramsPerKWh": "g/kWh", "KgPerKWh": "kg/kWh",
	"PoundsPerKWh": "lb/kWh", "KgPerMWh": "kg/MWh", "TonnesPerMWh": "t/MWh", "PoundsPerMWh": "lb/MWh",
}

func scaleOf(unit string) float64 { return measure.Read(spellings[unit]).Scale }

// Convert turns a number as it is written into an amount for a kWh.
type Convert func(float64) money.Amount

// Prices returns the conversion for the unit that the manifest or the file states, with notes if that is in doubt.
func (s *Series) Prices(stated string) (Convert, []string, error) {
	u := &s.unit
	switch {
	case u.Kind == measure.Carbon && !u.InTitle:
		return nil, nil, fmt.Errorf("the column %.60q holds carbon intensity, not prices: choose another column or file", s.heading)
	case stated == "" && u.Kind != measure.Price:
		return nil, nil, fmt.Errorf("the heading %.60q gives no unit, such as EUR/MWh: set unit to PerKWh, PerMWh or CentsPerKWh", s.heading)
	case u.NoCurrency && u.Scale == scaleOf("PerKWh") && stated == "":
		note := fmt.Sprintf("%s names no currency, so prices are taken as whole money: if they are cents, set unit to CentsPerKWh", u.Where)
		return s.conversion(u.Scale, note)
	case u.NoCurrency && u.Scale == scaleOf("PerKWh") && stated == "CentsPerKWh":
		return s.conversion(scaleOf(stated))
	}
	return s.inUnit(measure.Price, stated, "set unit to PerKWh, PerMWh or CentsPerKWh")
}

var shareHeading = regexp.MustCompile(`(?i)%|percent`)

// Carbon returns the conversion to grams for the unit that the manifest or the file states, with notes if that is in doubt.
func (s *Series) Carbon(stated string) (Convert, []string, error) {
	const remedy = "set unit, such as GramsPerKWh, KgPerKWh or PoundsPerMWh"
	switch u := &s.unit; {
	case u.Kind == measure.Carbon:
	case u.Kind == measure.Price && !u.NoCurrency && u.Plain || stated == "" && shareHeading.MatchString(s.heading):
		return nil, nil, fmt.Errorf("the column %.60q is not in grams for a kWh: choose another column, or %s", s.heading, remedy)
	case stated == "":
		return s.conversion(scaleOf("GramsPerKWh"), fmt.Sprintf("the column %.60q names no mass, so it is taken as grams for a kWh: if it is not, %s", s.heading, remedy))
	}
	return s.inUnit(measure.Carbon, stated, remedy)
}

// inUnit lets the manifest's unit override the file's, unless the file leaves no doubt.
func (s *Series) inUnit(kind measure.Kind, stated, remedy string) (Convert, []string, error) {
	switch u := &s.unit; {
	case stated == "" && u.InTitle:
		return s.conversion(u.Scale, append(u.Notes(u.Where, remedy), "the unit is taken from the title: if that is not this column's, "+remedy)...)
	case stated == "":
		return s.conversion(u.Scale, u.Notes(u.Where, remedy)...)
	case u.Kind != kind || u.Scale == scaleOf(stated):
		return s.conversion(scaleOf(stated))
	case u.Plain:
		return nil, nil, fmt.Errorf("unit is %s, but the column %.60q is in another: remove unit, or correct the file", stated, s.heading)
	default:
		return s.conversion(scaleOf(stated), fmt.Sprintf("unit is %s, which is taken, though %s seems to give another", stated, u.Where))
	}
}

// conversion multiplies once and rounds, which every CPU does alike.
func (s *Series) conversion(scale float64, notes ...string) (Convert, []string, error) {
	for _, p := range s.points {
		if math.Abs(p.Value*scale) > limits.FilePrice*float64(money.Whole) {
			return nil, nil, fmt.Errorf("line %d: %g is over the limit of %d for a kWh: correct it, or the unit", p.Line, p.Value, limits.FilePrice)
		}
	}
	return func(value float64) money.Amount { return money.Amount(math.Round(value * scale)) }, notes, nil
}

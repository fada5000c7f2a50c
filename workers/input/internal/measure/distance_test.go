package measure

import (
	"math"
	"testing"
)

// Each is 20 kWh/100 km, with a mile of 1.609344 km.
func TestConsumptionsComeToOneUnit(t *testing.T) {
	for unit, value := range map[string]float64{
		"kWh/100 km": 20, "kwh100km": 20, "Wh per km": 200, "WhKm": 200, "kWh/km": 0.2, "km/kWh": 5,
		"kWh/100mi": 32.18688, "Wh/mile": 321.8688, "miles per kWh": 3.106856, "mi/kWh": 3.106856,
	} {
		if c, found := ConsumptionOf(unit); !found || math.Abs(c.KWhPer100Km(value)-20) > 1e-5 {
			t.Errorf("%v %s gives %v (%v)", value, unit, c.KWhPer100Km(value), found)
		}
	}
	for _, text := range []string{"", "kWh", "km", "kWh/m", "l/100 km", "EUR/kWh", "MPGe"} {
		if _, found := ConsumptionOf(text); found {
			t.Errorf("%q is taken for a consumption", text)
		}
	}
}

func TestLengths(t *testing.T) {
	for unit, want := range map[string]float64{"km": 1, "(Miles)": 1.609344, "m": 0.001, "km/h": 0, "min": 0} {
		if got, found := Kilometres(unit); got != want || found != (want > 0) {
			t.Errorf("%s gives %v (%v)", unit, got, found)
		}
	}
}

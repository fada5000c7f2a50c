package notation

import "testing"

func TestAnIntervalHasTwoDigitsOfItsHalfWidth(t *testing.T) {
	for want, c := range map[string][2]float64{
		"151 ± 12":        {151.4, 12.3},
		"1234 ± 257":      {1234.4, 256.7}, // Digits before the point are never rounded away.
		"9.9 ± 1.0":       {9.87, 1},
		"-3.14 ± 0.50":    {-3.14159, 0.5},
		"0.1235 ± 0.0046": {0.12346, 0.00456},
	} {
		if got := Interval(c[0], c[1]); got != want {
			t.Errorf("%v is written %q, want %q", c, got, want)
		}
	}
}

func TestOnlyMoneyAndVoltageHaveFixedDecimals(t *testing.T) {
	for name, want := range map[string]int{
		"minVoltagePerUnit": 4, "minVoltagePerUnitWithoutVehicles": 4, "margin": 2, "privateEnergyCost": 2, "emissionsKg": 0, "lostHours": 0,
	} {
		if got, fixed := Decimals(name); got != want || fixed != (want > 0) || IsMoney(name) != (want == 2) {
			t.Errorf("%s has %d decimals (fixed: %t, money: %t), want %d", name, got, fixed, IsMoney(name), want)
		}
	}
}

package v1alpha1

import "testing"

func TestQuantitiesHaveTheirValuesInBaseUnits(t *testing.T) {
	for text, c := range map[string]struct{ got, want int64 }{
		"1h30m in ms":            {int64(Duration("1h30m").Value()), 5_400_000},
		"06:30 in ms":            {int64(TimeOfDay("06:30").Value()), 23_400_000},
		"10mi in cm":             {int64(Length("10mi").Value()), 1_609_344},
		"-1.2km in cm":           {int64(Coordinate("-1.2km").Value()), -120_000},
		"10m/s in m/h":           {int64(Speed("10m/s").Value()), 36_000},
		"7.4kW in W":             {int64(Power("7.4kW").Value()), 7400},
		"0.5kWh in mJ":           {int64(Energy("0.5kWh").Value()), 1_800_000_000},
		"12.5% in millionths":    {int64(Share("12.5%").Value()), 125_000},
		"250.5 % in millionths":  {int64(Scale("250.5 %").Value()), 2_505_000},
		"12/d in millionths/h":   {int64(Rate("12/d").Value()), 500_000},
		"-0.25 in hundredths":    {int64(Decimal("-0.25").Value() * 100), -25},
		"money, whole":           {Amount("12").Value(), 12_000_000},
		"money, with cents":      {Amount("0.07").Value(), 70_000},
		"money, beyond a float":  {Amount("999999999999.999999").Value(), 999_999_999_999_999_999},
		"-7.5 °C in thousandths": {Temperature("-7.5 °C").Value(), -7500},
		"95F in thousandths":     {Temperature("95F").Value(), 35_000},
		"20F in thousandths":     {Temperature("20F").Value(), -6667},
		"Sunday from Monday":     {int64(Weekday("Sunday").Value()), 6},
		"no day":                 {int64(Weekday("").Value()), 0},
		"no duration":            {int64(Duration("").Value()), 0},
		"no money":               {Amount("").Value(), 0},
		"a power in kWh":         {int64(Power("5kWh").Value()), 0},
	} {
		if c.got != c.want {
			t.Errorf("%s is %d, want %d", text, c.got, c.want)
		}
	}
}

func TestAQuantityMayReachItsLimitButNotPassIt(t *testing.T) {
	for _, c := range []struct {
		last, over quantity
		want       string
	}{
		{Duration("100000h"), Duration("100000h1ms"), "100000h1ms is over the limit of 100000h"},
		{Length("10000km"), Length("6214mi"), "6214mi is over the limit of 10000km"},
		{Coordinate("-10000km"), Coordinate("-10000.001km"), "-10000.001km is over the limit of 10000km"},
		{Speed("1000km/h"), Speed("278m/s"), "278m/s is over the limit of 1000km/h"},
		{Power("1000MW"), Power("1000000001W"), "1000000001W is over the limit of 1000MW"},
		{Energy("10000MWh"), Energy("10000001kWh"), "10000001kWh is over the limit of 10000MWh"},
		{Rate("100000000/h"), Rate("27778/s"), "27778/s is over the limit of 100000000/h"},
		{Share("100%"), Share("100.1%"), `"100.1%" is more than 100%`},
		{TimeOfDay("23:59"), TimeOfDay("24:00"), `"24:00" is not a time of day: write it like "06:30"`},
		{Temperature("140F"), Temperature("141F"), "141F is not from -60C to 60C"},
		{Temperature("-60C"), Temperature("-60.1C"), "-60.1C is not from -60C to 60C"},
		{Date("2024-02-29"), Date("2023-02-29"), `"2023-02-29" is not a date in the calendar`},
	} {
		if err := c.last.check(); err != nil {
			t.Errorf("%s gives %v", c.last, err)
		}
		if err := c.over.check(); err == nil || err.Error() != c.want {
			t.Errorf("%s gives %v, want %s", c.over, err, c.want)
		}
	}
}

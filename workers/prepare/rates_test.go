package prepare

import (
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/internal/money"
)

// hoursAsValues is a list in which each hour's value is its number.
func hoursAsValues() string {
	var hours []string
	for hour := range 24 {
		hours = append(hours, fmt.Sprintf(`"%d"`, hour))
	}
	return "[" + strings.Join(hours, ",") + "]"
}

// eachHour requires the values of a run's first hours, in some unit.
func eachHour(t *testing.T, name string, steps amounts, unit money.Amount, want ...money.Amount) {
	t.Helper()
	for hour, value := range want {
		for _, at := range []units.Time{0, units.Hour - 1} {
			if got, _ := steps.At(units.Time(hour)*units.Hour + at); got != value*unit {
				t.Errorf("%s: hour %d has %d, want %d", name, hour, got, value*unit)
			}
		}
	}
}

func TestHoursFollowTheClocks(t *testing.T) {
	p := New(files{}.open, nil)
	for when, want := range map[string][]money.Amount{
		"startDate: 2024-03-31":                                               {0, 1, 2, 3, 4},
		"startDate: 2024-03-31, timeZone: Europe/Berlin":                      {0, 1, 3, 4, 5},
		"startDate: 2024-10-27, timeZone: Europe/Berlin":                      {0, 1, 2, 2, 3},
		"startDate: 2024-11-02, timeZone: America/Denver, startTime: '23:00'": {23, 0, 1, 1, 2},
		"startDate: 2024-09-07, timeZone: America/Santiago, startTime: 23:00": {23, 1, 2},
		"startDate: 2040-12-31, timeZone: Europe/Berlin, startTime: '22:00'":  {22, 23, 0},
		"timeZone: Asia/Kolkata, startTime: '07:00'":                          {7, 8},
	} {
		rates := cityOf(t, p, fmt.Sprintf(`{%s, tariff: {energy: {byHour: %s}}, carbon: {byHour: %[2]s},
			stations: [{name: s, count: 1, chargers: [{count: 1, power: 7kW}], price: {perKWhByHour: %[2]s}}]}`, when, hoursAsValues())).Rates
		for _, steps := range []amounts{rates.Tariff.Energy, rates.Carbon, rates.Groups[0].Price} {
			eachHour(t, when, steps, money.Whole, want...)
			if last := steps.Starts[len(steps.Starts)-1]; last != 8*units.Day-units.Hour || len(slices.Compact(slices.Clone(steps.Values))) != len(steps.Values) {
				t.Errorf("%s: the steps end at %d, or repeat a value", when, last)
			}
		}
	}
}

func TestClocksMayChangeWithinAnHour(t *testing.T) {
	// At 02:45 they go to 03:45.
	carbon := cityOf(t, New(files{}.open, nil), "{startDate: 2024-09-29, timeZone: Pacific/Chatham, carbon: {byHour: "+hoursAsValues()+"}}").Rates.Carbon
	if got := carbon.Starts[2:5]; !slices.Equal(got, []units.Time{2 * units.Hour, 165 * units.Minute, 3 * units.Hour}) {
		t.Errorf("2, 3 and 4 o'clock start at %v", got)
	}
}

func TestMonthsOfARun(t *testing.T) {
	const day, hour = units.Day, units.Hour
	for when, want := range map[string][]units.Time{
		"startDay: Wednesday, startTime: '06:00'":                        {-2*day - 6*hour, 29*day - 6*hour},
		"startDate: 2024-02-01, duration: 696h":                          {0, 29 * day},
		"startDate: 2024-02-29, duration: 800h, timeZone: Europe/Berlin": {-28 * day, day, 32*day - hour, 62*day - hour},
		"startDate: 2024-10-31, duration: 25h, timeZone: Europe/Berlin":  {-30*day - hour, day, 31 * day},
	} {
		var months []money.Month
		for i := range want[1:] {
			months = append(months, money.Month{From: want[i], Until: want[i+1], Demand: []money.Tier[units.Power]{{Price: 12_500_000}}, Fee: 30 * money.Whole})
		}
		if got := cityOf(t, New(files{}.open, nil), "{"+when+`, tariff: {demandCharge: "12.5", monthlyFee: "30"}}`).Rates.Tariff.Months; !reflect.DeepEqual(got, months) {
			t.Errorf("%s: got %v, want %v", when, got, months)
		}
	}
}

func TestEachGroupHasItsRates(t *testing.T) {
	p := New(files{}.open, nil)
	if rates := cityOf(t, p, "timeZone: Europe/Berlin").Rates; rates != nil {
		t.Errorf("a model without money has %+v", rates)
	}
	const group = "count: 1, chargers: [{count: 1, power: 7kW}]"
	if rates := cityOf(t, p, `stations: [{name: a, `+group+`, cost: {build: "1"}}]`).Rates; !reflect.DeepEqual(rates, &money.Rates{Groups: []money.Group{{}}}) {
		t.Errorf("a cost alone gives %+v", rates)
	}
	rates := cityOf(t, p, `{tariff: {energy: {constant: "-0.07", plus: "0.02"}}, carbon: {constant: "350.5"}, stations: [
		{name: a, `+group+`, price: {perKWh: "0.49"}}, {name: b, `+group+`, tariff: {energy: {constant: "0.29"}}}]}`).Rates
	if rates.Groups[0].Tariff != rates.Tariff || rates.Groups[1].Price.Values != nil {
		t.Errorf("got the groups %+v", rates.Groups)
	}
	eachHour(t, "the model's", rates.Tariff.Energy, 1, -50_000)
	eachHour(t, "a group's", rates.Groups[1].Tariff.Energy, 1, 290_000)
	eachHour(t, "drivers'", rates.Groups[0].Price, 1, 490_000)
	eachHour(t, "carbon", rates.Carbon, 1, 350_500_000)
	files{}.refused(t, `{timeZone: Berlin, carbon: {constant: "1"}}`, "spec.timeZone")
}

func TestTariffFileFollowsTheClocks(t *testing.T) {
	day := "[0,0,0,1" + strings.Repeat(",0", 20) + "]"
	schedule := "[" + day + strings.Repeat(","+day, 11) + "]"
	f := files{"bad.json": "{}", "t.json": `{"energyratestructure": [[{"rate": 1}], [{"rate": 2}]], "lookbackpercent": 0.5,
		"energyweekdayschedule": ` + schedule + `, "energyweekendschedule": ` + schedule + "}"}
	p := New(f.open, nil)
	for date, want := range map[string][]money.Amount{"2024-03-10": {1, 1, 2, 1}, "2024-11-03": {1, 1, 1, 1, 2, 1}} {
		text := "{startDate: " + date + ", timeZone: America/Los_Angeles, tariff: {from: {file: t.json}}}"
		first, again := cityOf(t, p, text), cityOf(t, p, text)
		eachHour(t, date, first.Rates.Tariff.Energy, money.Whole, want...)
		if warned(t, again, "spec.tariff.from: the demand ratchet"); first.Rates.Tariff != again.Rates.Tariff {
			t.Error("the tariff was read twice")
		}
	}
	f.refused(t, "tariff: {from: {file: bad.json}}", "spec.tariff.from: ")
}

package prepare

import (
	"fmt"
	"testing"

	"chargesim.dev/chargesim/api/units"
)

// twoDays has a row for each hour from the start of a day in February 2024, whose value is its number.
func twoDays(heading string, day int) string {
	for hour := range 48 {
		heading += fmt.Sprintf("\n2024-02-%02d %02d:00,%d", day+hour/24, hour%24, hour)
	}
	return heading
}

func TestPriceFilesAreLaidOverTheRun(t *testing.T) {
	f := files{"p.csv": twoDays("time (UTC),EUR/MWh", 10), "c.csv": twoDays("time,g/kWh", 20), "bare.csv": twoDays("time,price", 10)}
	p := New(f.open, nil)

	c := cityOf(t, p, `{startTime: "06:00", tariff: {energy: {from: {file: p.csv}, plus: "0.1"}}, carbon: {from: {file: c.csv}, firstDay: 2024-02-21}}`)
	eachHour(t, "prices", c.Rates.Tariff.Energy, 1000, 106, 107)
	eachHour(t, "carbon", c.Rates.Carbon, 1_000_000, 30, 31)
	warned(t, c, "spec.tariff.energy: the run has no date, so it starts on the file's first day, Saturday 2024-02-10",
		"spec.tariff.energy: the file is in UTC", "spec.carbon: the file ends at 2024-02-22 00:00, 18 h into the run")
	if month := c.Rates.Tariff.Months[0]; month.From != -9*units.Day-6*units.Hour || month.Until-month.From != 29*units.Day {
		t.Errorf("the run's month is %+v, not the file's", month)
	}
	if starts := c.Rates.Tariff.Energy.Starts; starts[len(starts)-1] != 8*units.Day-units.Hour {
		t.Errorf("the prices end at %d", starts[len(starts)-1])
	}

	const berlin = "{startDate: 2024-02-11, timeZone: Europe/Berlin, tariff: {energy: {from: {file: p.csv}}}}"
	first, again := cityOf(t, p, berlin).Rates.Tariff.Energy, cityOf(t, p, berlin).Rates.Tariff.Energy
	if eachHour(t, "in Berlin", first, 1000, 23, 24); &first.Values[0] != &again.Values[0] {
		t.Error("the file was laid over the run twice")
	}
	c = cityOf(t, p, "{startDate: 2019-07-01, tariff: {energy: {from: {file: bare.csv}, unit: CentsPerKWh, firstDay: 2024-02-11}}}")
	if eachHour(t, "from firstDay", c.Rates.Tariff.Energy, 10_000, 24, 25); c.Rates.Tariff.Months[0].Until != 31*units.Day {
		t.Errorf("the run's month is %+v, not its own", c.Rates.Tariff.Months[0])
	}

	c = cityOf(t, p, "{startDate: 2019-07-01, tariff: {energy: {from: {file: p.csv}}}}")
	warned(t, c, "lacks Monday 2019-07-01, and that season of any other year, so the run starts on the file's first day, Saturday 2024-02-10")
	f.refused(t, "tariff: {energy: {from: {file: p.csv}, firstDay: 2019-07-01}}", "from 2024-02-10 00:00 to 2024-02-12 00:00: set firstDay")
	f.refused(t, "tariff: {energy: {from: {file: bare.csv}}}", "set unit")
	f.refused(t, "carbon: {from: {file: p.csv}}", "spec.carbon: ")
}

package pricefile

import (
	"fmt"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/input/inputtest"
	"chargesim.dev/chargesim/workers/internal/calendar"
	"chargesim.dev/chargesim/workers/internal/money"
	"chargesim.dev/chargesim/workers/internal/wallclock"
)

const (
	entsoeOld                = "prices/entsoe_old_FR_2022.csv"
	entsoeNew                = "prices/entsoe_new_FI_2024.csv"
	smard                    = "prices/smard_2024_hour.csv"
	agile                    = "prices/octopus_agile_J_2024.csv"
	berlin, helsinki, london = "Europe/Berlin", "Europe/Helsinki", "Europe/London"
	stampLayout              = "2006-01-02 15:04"

	maps = "carbon/electricitymaps_DE_2023.csv"
)

// trial is a run of some hours from a day's midnight, in a city with a zone or without.
type trial struct {
	column, city, day string
	hours             int
}

func hundredths(value float64) money.Amount { return money.Amount(math.Round(100 * value)) }

// lay returns the value in each hour, in hundredths of what the file writes, and all notes.
func (c trial) lay(tb testing.TB, data []byte) (values []money.Amount, notes string, err error) {
	tb.Helper()
	s, err := read(data, Options{Column: c.column, TimeZone: c.city})
	if err != nil {
		return nil, "", err
	}
	// The file is placed by firstDay, in a run that has the clocks of that day.
	duration := units.Time(c.hours) * units.Hour
	layout, _, err := s.LineUp(wallclock.Run{Duration: 1}, c.day)
	if err != nil {
		return nil, "", err
	}
	day := layout.Pieces[0].From
	if c.day != "" {
		day, err = wallclock.ParseDay(c.day)
		inputtest.Must(tb, err)
	}
	run := wallclock.NewRun(calendar.Calendar{}, s.city, day, duration)
	layout, more, err := s.LineUp(run, wallclock.Civil(day).Format(time.DateOnly))
	if err != nil {
		return nil, "", err
	}
	rows, _ := layout.Lay(run.Calendar, duration, math.MaxInt)
	for at := units.Time(0); at < duration; at += units.Hour {
		values = append(values, hundredths(rows.Values[rows.At(at)]))
	}
	return values, strings.Join(append(s.Lines(), more...), "\n"), nil
}

func read(data []byte, options Options) (*Series, error) {
	f, err := Open(data, v1alpha1.FileTimes{})
	if err != nil {
		return nil, err
	}
	return f.Series(options)
}

// gives requires the values of the last hours, and some words among the notes, or no note.
func (c trial) gives(t *testing.T, data []byte, note string, want ...money.Amount) {
	t.Helper()
	got, notes, err := c.lay(t, data)
	if err != nil || !slices.Equal(got[len(got)-len(want):], want) || !strings.Contains(notes, note) || note == "" && notes != "" {
		t.Errorf("%v of %.70q: got %v, %q, %v; want %v, %q", c, data, got, notes, err, want, note)
	}
}

func TestRealFilesHaveTheirPublishedFigures(t *testing.T) {
	for _, c := range []struct {
		file, column, want string
		scale              float64
	}{
		{entsoeOld, "", "8760 275.8784 -1.44 2987.78 4", 1e3},
		{entsoeNew, "", "8784 45.5703 -20.01 1896 725", 1e3},
		{smard, "Deutschland", "8784 78.5120 -135.45 936.28 457", 1e3},
		{agile, "", "6476 16.0423 -9.24 43.092 97", 0},
		{maps, "direct", "8760 307.6619 84.4 639.97 0", 1e6},
		{maps, "LCA", "8760 366.9715 126.85 725.46 0", 1e6},
	} {
		s, err := read(inputtest.File(t, c.file), Options{Column: c.column})
		inputtest.Must(t, err)
		values, sum, negative := s.Values(), 0.0, 0
		for i, value := range values {
			if sum += value; value < 0 {
				negative++
			}
			if s.points[i].Instant != s.points[0].Instant+units.Time(i)*s.Step {
				t.Fatalf("%s: line %d is out of step", c.file, s.points[i].Line)
			}
		}
		got := fmt.Sprintf("%d %.4f %g %g %d", len(values), sum/float64(len(values)), slices.Min(values), slices.Max(values), negative)
		if got != c.want || s.unit.Scale != c.scale || s.Lines() != nil {
			t.Errorf("%s: got %s in %v with %q, want %s", c.file, got, s.unit, s.Lines(), c.want)
		}
	}
}

func TestRealFilesCrossBothClockChanges(t *testing.T) {
	const change = "clocks change during the run"
	old, finland, germany := inputtest.File(t, entsoeOld), inputtest.File(t, entsoeNew), inputtest.File(t, smard)
	trial{"", "Europe/Paris", "2022-03-27", 3}.gives(t, old, "", 23500, 22193, 21402)
	trial{"", "Europe/Paris", "2022-10-30", 5}.gives(t, old, "", 10320, 10055, 10025, 10015, 9841)
	trial{"", "", "2022-10-30", 5}.gives(t, old, change, 10320, 10055, 10025, 10015, 9841)
	trial{"", "", "2024-03-31", 3}.gives(t, finland, change, 4209, 4202, 4210)
	trial{"", "", "2024-10-27", 1}.gives(t, finland, "", 70)
	// Finland's midnight is an hour before the file's.
	trial{"", helsinki, "2024-03-31", 4}.gives(t, finland, "", 4209, 4202, 4210)
	trial{"", helsinki, "2024-10-27", 6}.gives(t, finland, "", 70, 1, -5, -11, -48)
	trial{"", helsinki, "", 3}.gives(t, finland, "starts 1 h after the run", 3837, 3837, 2846)
	trial{"Deutschland", berlin, "2024-03-31", 3}.gives(t, germany, "", 7570, 6671, 6498)
	trial{"Deutschland", "", "2024-10-27", 5}.gives(t, germany, change, 9222, 8400, 8223, 8043, 7941)
	trial{"", london, "2024-03-31", 3}.gives(t, inputtest.File(t, agile), "", 1455, 1890, 1638)
	trial{"direct", "", "", 2}.gives(t, inputtest.File(t, maps), "taken as the city's", 14051, 14044)
}

// numbered writes three days of hours around a day in Berlin. Each value is the hours since that day's midnight.
func numbered(t *testing.T, day, heading string, row func(start, end, utc units.Time) string) []string {
	t.Helper()
	clock, err := wallclock.Load(berlin)
	inputtest.Must(t, err)
	midnight, err := wallclock.ParseDay(day)
	inputtest.Must(t, err)
	lines := []string{heading}
	for hour := -24; hour < 48; hour++ {
		at := clock.Instant(midnight) + units.Time(hour)*units.Hour
		lines = append(lines, fmt.Sprint(row(clock.Reading(at), clock.Reading(at+units.Hour), at), hour))
	}
	return lines
}

func TestEveryFormHasDaysOf23And25Hours(t *testing.T) {
	as := func(reading units.Time, layout string) string { return wallclock.Civil(reading).Format(layout) }
	forms := map[string]func(start, end, utc units.Time) string{
		"MTU (CET/CEST),Price": func(start, end, _ units.Time) string {
			return as(start, "02.01.2006 15:04 - ") + as(end, "02.01.2006 15:04,")
		},
		"Start date;End date;Germany [€/MWh] Original resolutions": func(start, end, _ units.Time) string {
			return as(start, "Jan 2, 2006 3:04 PM;") + as(end, "Jan 2, 2006 3:04 PM;")
		},
		"Datum;Anfang;Ende;Preis":    func(start, end, _ units.Time) string { return as(start, "02.01.2006;15:04;") + as(end, "15:04;") },
		"valid_to,valid_from,price":  func(start, end, _ units.Time) string { return as(end, stampLayout+",") + as(start, stampLayout+",") },
		"time (Europe/Vienna),price": func(start, _, _ units.Time) string { return as(start, stampLayout+",") },
		"time,price": func(start, _, utc units.Time) string {
			return fmt.Sprintf("%s+0%d:00,", as(start, "2006-01-02T15:04"), (start-utc)/units.Hour)
		},
		"HourUTC,price": func(_, _, utc units.Time) string { return as(utc, stampLayout+",") },
	}
	for day, after := range map[string]struct {
		day   string
		hours money.Amount
	}{"2024-03-31": {"2024-04-01", 23}, "2024-10-27": {"2024-10-28", 25}} {
		var want []money.Amount
		for hour := range after.hours {
			want = append(want, 100*hour)
		}
		for heading, row := range forms {
			lines := numbered(t, day, heading, row)
			for _, city := range []string{berlin, "", berlin} {
				if city == "" && strings.Contains(heading, "UTC") {
					continue
				}
				data := []byte(strings.Join(lines, "\n"))
				got, _, err := trial{"", city, day, len(want)}.lay(t, data)
				next, _, _ := trial{"", city, after.day, 1}.lay(t, data)
				if err != nil || !slices.Equal(got, want) || next[0] != 100*after.hours {
					t.Errorf("%q in %q on %s: got %v and then %v, %v", heading, city, day, got, next, err)
				}
				slices.Reverse(lines[1:]) // Some suppliers put the newest first.
			}
		}
	}
}

// hourly writes rows from the start of 1 June 2024.
func hourly(heading string, values ...string) []byte {
	text := heading + "\n"
	for hour, value := range values {
		text += fmt.Sprintf("2024-06-%02d %02d:00,%s\n", 1+hour/24, hour%24, value)
	}
	return []byte(text)
}

func counting(from, until int) (values []string) {
	for i := from; i < until; i++ {
		values = append(values, fmt.Sprint(i))
	}
	return values
}

func TestGapsHoldAndFilesRepeat(t *testing.T) {
	trial{hours: 5}.gives(t, hourly("time,price", "1", "", "n/e", "-2", "3"), "holds for up to 3 h: 1 (first: after line 2)", 100, 100, 100, -200, 300)
	trial{day: "2024-06-02", hours: 26}.gives(t, hourly("time,price", counting(0, 48)...), "24 h into the run, and then repeats", 4700, 0, 100)
	trial{hours: 32}.gives(t, hourly("time,price", counting(0, 30)...), "repeats", 2900, 600, 700)
	trial{hours: 24}.gives(t, hourly("time,price", counting(0, 24)...), "", 2300)
	// The clocks go back on the 149th day, and the file's midnight is still the city's on the next.
	trial{city: berlin, hours: 149*24 + 3}.gives(t, hourly("time,price", counting(0, 24)...), "repeats", 2300, 0, 100)
	quarters := string(hourly("time,price", "1", "2", "3")) + "2024-06-01 02:15,4\n2024-06-01 02:30,4\n2024-06-01 02:45,4\n"
	trial{hours: 3}.gives(t, []byte(quarters), "", 100, 200, 300)
	trial{hours: 2}.gives(t, hourly("Interval End,price", "1", "2", "3"), "end of its step", 200, 300)
	trial{"", berlin, "2024-03-31", 3}.gives(t, []byte("time,price\n2024-03-31 00:00,1\n2024-03-31 01:00,2\n2024-03-31 02:00,3\n2024-03-31 03:00,4\n"),
		"set timeZone beside from, such as UTC", 100, 200, 400)
}

func TestTimesOfDayFollowTheClocks(t *testing.T) {
	data := []byte("time,price\n01:30,1\n03:00,-2\n")
	trial{"", berlin, "2024-03-31", 3}.gives(t, data, "holds from midnight", -200, -200, -200)
	trial{"", berlin, "2024-10-27", 5}.gives(t, data, "holds from midnight", -200, -200, 100, 100, -200)
}

func TestUnits(t *testing.T) {
	for _, c := range []struct {
		heading, cell, unit string
		want                money.Amount
		refusal             string
	}{
		{"Day-ahead Price [EUR/MWh]", "-89.06 EUR", "", -89_060, ""},
		{"Preis in ct/kWh", "31.5", "CentsPerKWh", 315_000, ""},
		{"Agile Import price (p/kWh)", "8.337", "", 83_370, ""},
		{"$/kWh", "-$0.29", "", -290_000, ""},
		{"€/kWh", `"0,29 €"`, "", 290_000, ""},
		{"GBP/kWh", "0.29", "", 290_000, ""},
		{"price_eur_mwh", "50", "", 50_000, ""},
		{"öre per kWh", "50", "", 500_000, ""},
		{"priceCentsPerKWh", "50", "", 500_000, ""},
		{"price per kWh", "2", "", 2_000_000, ""},
		{"price per kWh", "2", "CentsPerKWh", 20_000, ""},
		{"price", "2 ct/kWh", "", 20_000, ""},
		{"price", "2", "PerMWh", 2_000, ""},
		{"price", "2", "", 0, "set unit to PerKWh, PerMWh or CentsPerKWh"},
		{"Energy (kWh)", "2", "", 0, "gives no unit"},
		{"$/MWh", "2", "PerKWh", 0, "remove unit"},
		{"$/kWh", "2000000", "", 0, "line 2: 2e+06 is over the limit"},
		{"gCO₂eq/kWh", "2", "PerKWh", 0, "holds carbon"},
		{"gCO₂eq/kWh (LCA)", "185.8", "carbon", 185_800_000, ""},
		{"intensity", "2", "carbon", 2_000_000, ""},
		{"kg CO2e/kWh", "0.2", "carbon", 200_000_000, ""},
		{"lbs/MWh", "1000", "carbon", 453_592_370, ""},
		{"Renewable Percentage", "2", "carbon", 0, "not in grams"},
		{"EUR/MWh", "2", "carbon", 0, "not in grams"},
	} {
		s, err := read(hourly("time,"+c.heading, c.cell), Options{})
		inputtest.Must(t, err)
		convert, _, err := s.Carbon("")
		if c.unit != "carbon" {
			convert, _, err = s.Prices(c.unit)
		}
		if c.refusal != "" {
			inputtest.Refused(t, err, c.refusal)
		} else if err != nil || convert(s.Values()[0]) != c.want {
			t.Errorf("%v: got the unit %v, %v", c, s.unit, err)
		}
	}
}

func TestColumnsAreNamedByAUniquePart(t *testing.T) {
	data := hourly("time,Dänemark 1 [€/MWh],Dänemark 2 [€/MWh],Polen [€/MWh],Polen und mehr", "1,2,3,4")
	trial{column: "danemark 2", hours: 1}.gives(t, data, "", 200)
	trial{column: "Polen", hours: 1}.gives(t, data, "", 300)
	trial{column: "mehr", hours: 1}.gives(t, data, "", 400)
	for column, want := range map[string]string{
		"":         `several columns of numbers: set column to one of "Dänemark 1 [€/MWh]", "Dänemark 2 [€/MWh]", "Polen [€/MWh]", "Polen und mehr"`,
		"Dänemark": `"Dänemark 2 [€/MWh]", or to a part`,
		"time":     `no column of numbers is headed "time"`,
	} {
		_, err := read(data, Options{Column: column})
		inputtest.Refused(t, err, want)
	}
}

var mistakes = map[string]string{
	"":                                                                  "not a table of times and values",
	string(hourly("t,p", "1", "dear")):                                  `line 3: "dear" in the column "p" is not a usable number`,
	string(hourly("t,p", "1", "5k")):                                    `line 3: "5k"`,
	string(hourly("t,p/kWh", "1 EUR/MWh")):                              "line 2: \"1 EUR/MWh\" is in another unit",
	string(hourly("t,p", "1")) + "noon,2\n":                             `line 3: "noon" is not a time`,
	string(hourly("t (Europe/Bonn),p", "1")):                            "line 1: \"Europe/Bonn\" is not a time zone",
	string(hourly("t,p", "1", "2")):                                     "less than a day, from 2024-06-01 00:00 to 2024-06-01 02:00",
	"t,p\n2024-06-01 00:00,1\n2024-06-01 00:00,2\n":                     "lines 2 and 3 have the same time",
	"t,p\n2024-06-01 00:00Z,1\n2024-06-01 01:00,2\n":                    "line 3 has none",
	"t,p\n2024-06-01 00:00-01:00,1\n2024-06-01 02:00-03:00,2\n":         "different time zones",
	"t,p\n01/06/2024 00:00,1\n01/06/2024 01:00,2\n":                     "set dateOrder",
	"t,p\n2024-06-31 00:00,1\n":                                         "no day 31",
	"t (UTC),p\n00:00,1\n":                                              "a zone but no date",
	"t,p\n2023-06-01 00:00,1\n2023-06-01 01:00,2\n":                     "the run starts at 2024-06-01 00:00, but the file runs from 2023-06-01 00:00 to 2023-06-01 02:00: set firstDay",
	"t,p\n2023-06-01 00:00,1\n2023-06-01 01:00,2\n2025-06-01 00:00,2\n": "nothing between lines 3 and 4",
}

func TestMistakesAreRefused(t *testing.T) {
	for file, want := range mistakes {
		_, _, err := trial{day: "2024-06-01", hours: 3}.lay(t, []byte(file))
		inputtest.Refused(t, err, want)
	}
}

func TestResavedFilesMeanTheSame(t *testing.T) {
	const clean = "MTU (CET/CEST),Price (EUR/MWh)\n27.10.2024 01:00 - 27.10.2024 02:00,84.5\n" +
		"27.10.2024 02:00 - 27.10.2024 03:00,-2.25\n27.10.2024 02:00 - 27.10.2024 03:00,80.43\n"
	summary := func(data []byte) any {
		s, err := read(data, Options{})
		if err != nil {
			return err
		}
		return []any{s.Values(), s.unit.Unit, s.points[0].Instant, s.lasts}
	}
	for name, form := range inputtest.Resaved(t, clean) {
		if got, want := summary(form), summary([]byte(clean)); !reflect.DeepEqual(got, want) {
			t.Errorf("%s: got %v, want %v", name, got, want)
		}
	}
}

func FuzzRead(f *testing.F) {
	for file := range mistakes {
		f.Add([]byte(file), true)
	}
	f.Add(hourly("time,EUR/MWh", counting(-2, 25)...), false)
	f.Add([]byte("time,p/kWh\n01:30,1\n03:00,-2\n"), true)
	f.Add([]byte("MTU (CET/CEST),$/kWh\n27/10/2024 02:00:00 (CEST) - x,1\n27/10/2024 02:00:00 (CET) - x,2\n28/10/2024 03:00,3\n"), false)
	f.Fuzz(func(t *testing.T, data []byte, zoned bool) {
		s, err := read(data, Options{TimeZone: map[bool]string{true: berlin}[zoned]})
		if err != nil {
			return
		}
		_, _, _ = s.Prices("")
		_, _, _ = s.Carbon("")
		midnight, _ := wallclock.ParseDay("2024-10-26")
		run := wallclock.NewRun(calendar.Calendar{Date: "2024-10-26", StartTime: 7 * units.Hour}, s.city, midnight, 2*units.Day)
		layout, _, err := s.LineUp(run, "")
		if err != nil {
			return
		}
		rows, _ := layout.Lay(run.Calendar, run.Horizon(), math.MaxInt)
		if rows.Times[0] != 0 || !slices.IsSorted(rows.Times) || len(slices.Compact(slices.Clone(rows.Times))) != len(rows.Values) {
			t.Errorf("got %v", rows)
		}
	})
}

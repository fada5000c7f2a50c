package sessionfile

import (
	"bytes"
	"compress/gzip"
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/input/inputtest"
)

func mustRead(t *testing.T, file string, options Options) *Log {
	t.Helper()
	l, err := Read([]byte(file), options)
	if err != nil {
		t.Fatalf("%.300s\ngives %v", file, err)
	}
	return l
}

// story gives each session's local start, stay, kWh and site.
func story(l *Log) string {
	var lines []string
	for _, s := range l.Sessions {
		start := time.UnixMilli(int64(s.Day.Midnight() + s.Clock)).UTC().Format("2006-01-02 15:04")
		lines = append(lines, strings.TrimSpace(fmt.Sprintf("%s %dm %g %s", start, s.Stay/units.Minute, s.Energy.KilowattHours(), l.Sites[s.Site])))
	}
	return strings.Join(lines, "; ")
}

func expect(t *testing.T, l *Log, want string, notes ...string) {
	t.Helper()
	if got := story(l); got != want {
		t.Errorf("%+v\n got %s\nwant %s", l.Headings, got, want)
	}
	for _, words := range notes {
		if !strings.Contains(strings.Join(l.Lines(), "\n"), words) {
			t.Errorf("no %q in %q", words, l.Lines())
		}
	}
}

const oneSession = "2024-06-30 19:30 90m 12.5"

// layouts all hold oneSession. The values are parts of their notes.
var layouts = map[string]string{
	"Start Date,Start Time,End Date,End Time,Total kWh\n30/06/2024,19:30,30/06/2024,21:00,12.5\n":                         "",
	"Ladebeginn;Ladeende;Geladene Energie [Wh]\n30.06.24 19:30 Uhr;30.06.24 21:00 Uhr;12500\n":                            "",
	"Fecha de inicio;Fecha de fin;Energía (MWh)\n30-jun-2024 19:30;30-jun-2024 21:00;0,0125\n":                            "",
	"Starttijd,Eindtijd,Verbruik\n20240630T193000,20240630T210000,12500 Wh\n":                                             "",
	"Start,End,Energy\n6/30/2024 7:30 PM PDT,6/30/2024 9:00\u202fp.m.,12.5\n":                                             "is taken as kWh",
	"start,end,sumWh\n45473.8125,45473.875,12500\n":                                                                       "",
	"start,end,kWh\n1719775800,1719781200000,12.5\n":                                                                      "times are in UTC",
	"Date,From,To,kWh\n2024-06-30,19:30,21:00,12.5\n":                                                                     "the ends have no date",
	"Start,Charging Time (hh:mm:ss),Total Duration (hh:mm:ss),kWh\n2024-06-30 19:30,0:10:00,1:30:00,12.5\n":               `after its "Total Duration`,
	"Début;Durée (min);Énergie (kWh)\n2024-06-30 19:30;90;12,5\n":                                                         "the log has no ends",
	"start,end,kWh\nSun Jun 30 2024 19:30:00 GMT+0200 (CEST),\"Sun, 30 Jun 2024 19:00:00 GMT\",12.5\n":                    "",
	"arrival,estimated departure,departure,kWh\n2024-06-30 19:30,2024-06-30 23:00,2024-06-30 21:00,12.5\n":                `and not from "estimated departure"`,
	"arrival,departure,kWh (requested),kWh\n2024-06-30 19:30,2024-06-30 21:00,50,12.5\n":                                  `and not from "kWh (requested)"`,
	"arrival,departure,requested kWh\n2024-06-30 19:30,2024-06-30 21:00,12.5\n":                                           "what was asked for",
	`[{"start":"2024-06-30T19:30:00.000","end":"2024-06-30T21:00:00","kWh":12.500,"user":{"id":1}}]`:                      "",
	`{"start":"2024-06-30 19:30","end":"2024-06-30 21:00","kWh":12.5}` + "\n" + `{"start":"2024-06-30 19:30","end":null}`: "open: 1 (first: record 2)",
	`{"_meta":{},"_items":[{"connectionTime":"Mon, 01 Jul 2024 02:30:00 GMT","disconnectTime":"Mon, 01 Jul 2024 04:00:00 GMT",
		"doneChargingTime":"Mon, 01 Jul 2024 03:00:00 GMT","kWhDelivered":12.5,"timezone":"America/Los_Angeles"}]}`: "America/Los_Angeles",
}

func TestLayouts(t *testing.T) {
	for file, note := range layouts {
		if expect(t, mustRead(t, file, Options{}), oneSession, note); Recognise([]byte(file)) != Sure {
			t.Errorf("%s is not recognised", file)
		}
	}
	named := v1alpha1.SessionColumns{Start: "a", StartTime: "b", End: "c", EndTime: "d", Energy: "e", EnergyUnit: "Wh", Site: "f"}
	expect(t, mustRead(t, "a,b,c,d,e,f,kWh\n2024-06-30,19:30,2024-06-30,21:00,12500,Mill,1\n", Options{Columns: named}), oneSession+" Mill")
	expect(t, mustRead(t, "Date,From,To,kWh\n2024-06-30,23:30,01:00,1\n", Options{}), "2024-06-30 23:30 90m 1")
}

func TestUnitsInHeadings(t *testing.T) {
	for unit, headings := range map[units.Energy][]string{
		units.KilowattHour: {"K Wh", "k_wh", "kW·h", "kWhDelivered", "Kilowatt-hours"},
		units.WattHour:     {"sumWh", "ENERGY_WH", "WhDelivered", "watt hours"},
		units.MegawattHour: {"energy_mwh", "energyMWh"},
		0:                  {"Meter when done", "WHOLE"},
	} {
		for _, heading := range headings {
			if got, err := energyUnitOf(heading, ""); got != unit || err != nil {
				t.Errorf("%q gives %d, %v", heading, got, err)
			}
		}
	}
}

func TestFilesAsPeopleSaveThem(t *testing.T) {
	const clean = "site,charger,start,end,kWh\nCafé,a,2024-06-30 19:30,2024-06-30 21:00,12.5\nMill,b,2024-07-01 00:00,2024-07-01 01:00,1.234\n"
	forms := inputtest.Resaved(t, clean)
	book := excelize.NewFile()
	at := func(day, hour, minute int) time.Time { return time.Date(2024, 6, day, hour, minute, 0, 0, time.UTC) }
	for i, row := range [][]any{{"Export"}, {"site", "charger", "start", "end", "kWh"}, {"Café", "a", at(30, 19, 30), at(30, 21, 0), 12.5}, {"Mill", "b", at(31, 0, 0), at(31, 1, 0), 1.234}} {
		inputtest.Must(t, book.SetSheetRow("Sheet1", fmt.Sprint("A", i+1), &row))
	}
	var plain, packed bytes.Buffer
	writer := gzip.NewWriter(&packed)
	inputtest.Must(t, book.Write(&plain))
	inputtest.Must(t, book.Write(writer))
	inputtest.Must(t, writer.Close())
	forms["xlsx"], forms["gzipped xlsx"] = plain.Bytes(), packed.Bytes()
	for name, data := range forms {
		t.Run(name, func(t *testing.T) {
			expect(t, mustRead(t, string(data), Options{}), oneSession+" Café; 2024-07-01 00:00 60m 1.234 Mill")
		})
	}
}

func TestWhatIsDroppedIsCounted(t *testing.T) {
	l := mustRead(t, `charger,connector,id,start,end,kWh
a,1,1,2024-06-30 08:00,,
a,1,2,2024-06-30 08:00,9999-12-31 00:00,1
a,1,3,2024-06-30 08:00,2024-06-30 06:00,1
a,1,4,2024-06-30 08:00,2024-06-30 09:00,0
a,1,5,2024-06-30 08:00,2024-06-30 09:00,0
a,2,6,2024-06-30 08:00,2024-06-30 09:00,
,,7,2024-06-30 10:00,2024-06-30 11:00,-3
,,8,2024-06-30 10:00,2024-06-30 11:00,-3
,,7,2024-06-30 10:00,2024-06-30 11:00,-3
a,1,9,2024-06-31 08:00,2024-06-31 09:00,1
a,1,10,1970-01-01 00:00,2024-06-30 09:00,1
a,1,11,2024-06-30 12:00,2024-06-30 13:00,lots
a,1,12,2024-06-30 12:00,2024-06-30 13:00,1e30
`, Options{})
	expect(t, l, "2024-06-30 08:00 60m 0; 2024-06-30 08:00 60m 0; 2024-06-30 10:00 60m 0; 2024-06-30 10:00 60m 0",
		"open: 2 (first: line 2)", "reversed: 1 (first: line 4)", "repeated: 2 (first: line 6)",
		`a date that does not exist in "start": 1 (first: line 11)`, `a year before 1990 or after 2199 in "start": 1 (first: line 12)`,
		`no readable energy in "kWh": 1 (first: line 13)`, `more than 5 MWh in "kWh": 1 (first: line 14)`,
		"left empty are kept with none: 1", "negative energy are kept with none: 3")
}

func TestChangesOfTheClocks(t *testing.T) {
	for _, c := range []struct{ zone, start, end, want, note string }{
		{"Europe/Berlin", "2024-03-31 01:00", "2024-03-31 04:00", "2024-03-31 01:00 120m 1", ""},
		{"Europe/Berlin", "2024-03-31 02:30", "2024-03-31 04:00", "2024-03-31 03:30 30m 1", "clocks skip"},
		{"Europe/Berlin", "2024-03-31 02:30", "2024-03-31 03:10", "2024-03-31 01:30 40m 1", "clocks skip"},
		{"Europe/Berlin", "2024-10-27 01:00", "2024-10-27 04:00", "2024-10-27 01:00 240m 1", ""},
		{"Europe/Berlin", "2024-10-27 02:10", "2024-10-27 02:40", "2024-10-27 02:10 30m 1", "clocks repeat"},
		{"Europe/Berlin", "2024-10-27 02:40", "2024-10-27 02:10", "2024-10-27 02:40 30m 1", "clocks repeat"},
		{"Europe/Berlin", "2024-10-27T01:30Z", "2024-10-27 04:00", "2024-10-27 02:30 90m 1", ""},
		{"Australia/Sydney", "2024-04-06 22:00", "2024-04-07 06:00", "2024-04-06 22:00 540m 1", ""},
		{"", "2024-10-27 01:00+02:00", "2024-10-27 04:00+01:00", "2024-10-27 01:00 240m 1", ""},
		{"", "2024-10-27 01:00", "2024-10-27 04:00", "2024-10-27 01:00 180m 1", ""},
	} {
		expect(t, mustRead(t, "start,end,kWh\n"+c.start+","+c.end+",1\n", Options{TimeZone: c.zone}), c.want, c.note)
	}
	inUTC := "Start (UTC),End (UTC),kWh\n2024-06-30 17:30,2024-06-30 19:00,12.5\n"
	expect(t, mustRead(t, inUTC, Options{TimeZone: "Europe/Berlin"}), oneSession)
}

// nights is a log with a session each night from 1 September 2023. Those that start in some months are swapped where they can be.
func nights(days int, swapped ...time.Month) string {
	file := "start,end,kWh\n"
	for day := range days {
		start := time.Date(2023, time.September, 1+day, 22, 0, 0, 0, time.UTC)
		for _, at := range []time.Time{start, start.Add(8 * time.Hour)} {
			if at.Day() <= 12 && slices.Contains(swapped, start.Month()) {
				file += at.Format("01/02/2006 15:04,")
			} else {
				file += at.Format("02/01/2006 15:04,")
			}
		}
		file += "1\n"
	}
	return file
}

func TestSwappedDaysAndMonths(t *testing.T) {
	for _, days := range []int{60, 730} {
		clean := mustRead(t, nights(days), Options{})
		if len(clean.Lines()) > 0 {
			t.Errorf("a sound log gives %q", clean.Lines())
		}
		expect(t, mustRead(t, nights(days, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12), Options{}), story(clean), "are put right")
		_, err := Read([]byte(nights(days, time.October)), Options{})
		inputtest.Refused(t, err, "swapped in part of the file, as in line 32")
	}
	sparse := "start,end,kWh\n2024-03-20 08:00,2024-03-20 09:00,1\n2024-05-03 08:00,2024-05-03 09:00,1\n"
	expect(t, mustRead(t, sparse, Options{}), "2024-03-20 08:00 60m 1; 2024-05-03 08:00 60m 1", "are read as they are written: 1 (first: line 3)")
	either := "start,end,kWh\n01/02/2024 08:00,01/02/2024 09:00,1\n"
	expect(t, mustRead(t, either, Options{DateOrder: v1alpha1.MonthFirst}), "2024-01-02 08:00 60m 1")
	expect(t, mustRead(t, either, Options{DateOrder: v1alpha1.DayFirst}), "2024-02-01 08:00 60m 1")
}

const times = "2024-06-30 08:00,2024-06-30 09:00"

var mistakes = map[string]string{
	"": "the file is empty",
	"start,end,kWh\n01/02/2024 08:00,01/02/2024 09:00,1\n":                                      "line 2: the dates may have the day or the month first: set dateOrder",
	"start,end,kWh\n13/02/2024 08:00,13/02/2024 09:00,1\n02/14/2024 08:00,02/14/2024 09:00,1\n": "line 2 has the day first and line 3 the month",
	"a,b,kWh\n" + times + ",1\n":                                               "name it in columns.start",
	"start,b,kWh\n" + times + ",1\n":                                           "name the first in columns.end",
	"start,end,energy\n" + times + ",12000\n":                                  "set columns.energyUnit",
	"start;end;kWh\n2024-06-30 08:00;2024-06-30 09:00;1,234\n":                 "line 2: \"1,234\" in the column",
	"start,duration,kWh\n2024-06-30 08:00,60,1\n":                              "add (s), (min) or (h)",
	"start,end,kWh\n2024-06-30,2024-06-30,1\n":                                 "columns.startTime",
	"start,end,kWh\n" + times + "Z,1\n":                                        "set timeZone",
	"start,end,kWh,timezone\n" + times + ",1,Europe/Atlantis\n":                `line 2: the column "timezone" has an unknown time zone`,
	"start,end,kWh\n2024-06-30 08:00,2024-06-29 08:00,1\n":                     "has no session that can be used; dropped as reversed: 1",
	"start,end,kWh\n" + times + ",1\n" + times:                                 "line 3 ends in the middle of a row",
	`[{"start":"2024-06-30 08:00","end":"2024-06-30 09:00","kWh":1},{"start":`: "truncated",
	`[{"start":"2024-06-30 08:00","end":"2024-06-30 09:00","kWh":1}`:           "truncated",
	`[{"start":"2024-06-30 08:00","end":"2024-06-30 09:00","kWh":1}][]`:        "more text follows record 1",
}

func TestMistakes(t *testing.T) {
	for file, words := range mistakes {
		_, err := Read([]byte(file), Options{})
		inputtest.Refused(t, err, words)
	}
	for words, options := range map[string]Options{
		`timeZone: "Mars" is not`:                 {TimeZone: "Mars"},
		"line 2 has the day first":                {DateOrder: v1alpha1.MonthFirst},
		`columns.site: no column is headed "hub"`: {Columns: v1alpha1.SessionColumns{Site: "hub"}},
		"columns.energyUnit is Wh":                {Columns: v1alpha1.SessionColumns{EnergyUnit: "Wh"}},
	} {
		_, err := Read([]byte("start,end,kWh\n30/06/2024 08:00,30/06/2024 09:00,1\n"), options)
		inputtest.Refused(t, err, words)
	}
}

func TestDriversAppearNowhere(t *testing.T) {
	const id, sound = "SECRET", "SECRET," + times + ",1,SECRET\n"
	for _, file := range []string{
		"User ID,start,end,kWh,Nom du badge\n" + sound + "SECRET,SECRET,SECRET,SECRET,SECRET\n" + times + ",1,SECRET\nx," + times + ",SECRET,x\n",
		"Driver: SECRET,card SECRET\nuser,a,b,c,card\n" + sound,
		"Driver: SECRET,card SECRET\n" + sound + sound,
		"Driver: SECRET,card SECRET,,,\n" + sound,
		"SECRET,x,y,1,SECRET\n" + sound,
		",,,kWh,\n" + sound + sound,
		sound + sound,
		"user,start,end,kWh,timezone\nSECRET," + times + ",1,SECRET/SECRET\n",
		"user,start,end,kWh\n" + sound,
		`[{"userID":"SECRET","start":"2024-06-30 08:00","end":"2024-06-30 09:00","kWh":1},SECRET]`,
		`{"SECRET":{"start":"2024-06-30 08:00"},"SECRET2":{}}`,
	} {
		for _, named := range []v1alpha1.SessionColumns{{}, {Site: "User ID"}, {Charger: "Nom du badge"}, {Energy: "card"}, {Start: "x"}} {
			l, err := Read([]byte(file), Options{Columns: named})
			if got := fmt.Sprintf("%+v %v", l, err); strings.Contains(got, id) {
				t.Errorf("%s\nwith %+v gives %s", file, named, got)
			}
		}
	}
}

func TestAMetersReadingsAreNoLog(t *testing.T) {
	file := "Consumption (kWh),Start,End\n"
	for hour := range 6 {
		file += fmt.Sprintf("1,2024-06-30 %02d:00,2024-06-30 %02[1]d:59\n", hour)
	}
	if Recognise([]byte(file)) != Other {
		t.Error("it is taken for a log")
	}
}

func TestSelect(t *testing.T) {
	l := mustRead(t, nights(20)+"05/09/2023 08:00,08/09/2023 08:00,1\n", Options{})
	part, err := l.Select(Selection{FirstDay: "2023-09-05", LastDay: "2023-09-06", MaxStay: 8 * units.Hour})
	inputtest.Must(t, err)
	expect(t, part, "2023-09-05 22:00 480m 1; 2023-09-06 22:00 480m 1", "before firstDay: 4", "after lastDay: 14", "longer than maxStay: 1 (first: line 22)")
	wide, err := l.Select(Selection{FirstDay: "2023-01-01", LastDay: "2024-01-01"})
	inputtest.Must(t, err)
	if got := fmt.Sprint(part.FirstDay, part.FirstWhole, part.LastWhole, wide.LastDay, wide.FirstWhole, wide.LastWhole, l.Lines()); got != "2023-09-05 true true 2023-09-20 false false []" {
		t.Error(got)
	}
}

// The figures come from an independent reader, which keeps every row that has a start, an end and an energy.
func TestRealLogs(t *testing.T) {
	for name, want := range map[string]struct {
		rows, open, reversed, repeated, sites, overTwoDays, busiestHour int
		days                                                            string
		// kWh is that reader's, and lessKWh what it has in the rows that are dropped here or have a negative energy.
		kWh, lessKWh float64
	}{
		"acn_caltech_2019-03.csv":     {954, 0, 0, 0, 1, -1, -1, "2019-03-01 2019-03-31", 8900.52, 0},
		"acn_jpl_2019-05_08.csv.gz":   {6026, 0, 0, 0, 1, 0, 7, "2019-05-01 2019-08-31", 86060.4, 0},
		"acn_office1.json.gz":         {1481, 0, 0, 0, 1, 5, 8, "2019-03-25 2021-04-12", 25099.7, 0},
		"dundee_2017-09_11.csv.gz":    {15502, 82, 4, 0, 28, 326, 12, "2017-09-01 2017-12-01", 121412.5, 45.26 - 70.72},
		"norway_apartments.csv.gz":    {6878, 34, 0, 0, 24, 127, 16, "2018-12-21 2020-01-31", 87107.6, 0},
		"paris_belib_2017-04.csv.gz":  {3387, 0, 0, 5, 34, 1, 20, "2017-04-01 2017-04-30", 24730.5, 22.806},
		"paris_belib_2017-05.csv.gz":  {3356, 0, 0, 4, 34, 4, 20, "2017-05-01 2017-05-30", 24578.4, 24.7},
		"sap_france_workplace.csv.gz": {24466, 0, 0, 4, 1, 14, 8, "2017-06-01 2020-12-31", 565808.9, 108.681},
	} {
		l := mustRead(t, string(inputtest.File(t, "sessions/"+name)), Options{})
		got, dropped, byHour := want, map[string]int{}, make([]int, 24)
		got.rows, got.sites, got.days = len(l.Sessions), len(l.Sites), fmt.Sprint(l.FirstDay, l.LastDay)
		for _, count := range l.Dropped {
			dropped[count.Reason], got.rows = count.Count, got.rows+count.Count
		}
		got.open, got.reversed, got.repeated = dropped["open"], dropped["reversed"], dropped["repeated"]
		long := 0
		for _, s := range l.Sessions {
			if byHour[s.Clock/units.Hour]++; s.Stay > 2*units.Day {
				long++
			}
		}
		if want.busiestHour >= 0 {
			got.overTwoDays, got.busiestHour = long, slices.Index(byHour, slices.Max(byHour))
		}
		if off := l.EnergyKWh() + want.lessKWh - want.kWh; got != want || max(off, -off) > 0.1 || strings.Contains(fmt.Sprint(l.Notes), "swapped") {
			t.Errorf("%s gives %+v, %.2f kWh and %q", name, got, l.EnergyKWh(), l.Lines())
		}
	}
}

func TestDundeesReversedSessionsSpanTheRepeatedHour(t *testing.T) {
	l := mustRead(t, string(inputtest.File(t, "sessions/dundee_2017-09_11.csv.gz")), Options{TimeZone: "Europe/London"})
	if len(l.Sessions) != 15419 {
		t.Errorf("got %d sessions and %q", len(l.Sessions), l.Lines())
	}
}

func FuzzRead(f *testing.F) {
	for _, files := range []map[string]string{layouts, mistakes, metered, cdrs, {nights(20, time.September): ""}} {
		for file := range files {
			f.Add([]byte(file), len(file)%2 == 0)
		}
	}
	f.Fuzz(func(t *testing.T, data []byte, zoned bool) {
		var options Options
		if zoned {
			options.TimeZone = "America/Sao_Paulo"
		}
		Recognise(data)
		l, err := Read(data, options)
		if err != nil {
			return
		}
		last := l.Sessions[0]
		for _, s := range l.Sessions {
			if s.At < last.At || s.Stay < 0 || s.Energy < 0 || s.Clock < 0 || s.Clock >= units.Day || s.Day < l.FirstDay || s.Day > l.LastDay ||
				int(s.Site) >= len(l.Sites) || int(s.Outlet) >= len(l.Outlets) {
				t.Errorf("got %+v after %+v", s, last)
			}
			last = s
		}
	})
}

func BenchmarkReadAMillion(b *testing.B) {
	const rows = 1_000_000
	file := []byte("site,charger,user,start,end,kWh\n")
	for i := range rows {
		start := time.Date(2024, 1, 1, 0, 0, i*7919%rows*30, 0, time.UTC)
		file = fmt.Appendf(file, "site %d,c%d,u%d,%s,%s,%.3f\n", i%1000, i%7, i%5003,
			start.Format(time.DateTime), start.Add(time.Duration(20+i%400)*time.Minute).Format(time.DateTime), float64(i%40_000)/1000)
	}
	b.ReportAllocs()
	for b.Loop() {
		if l, err := Read(file, Options{TimeZone: "Europe/Berlin"}); err != nil || len(l.Sessions) != rows {
			b.Fatal(err)
		}
	}
}

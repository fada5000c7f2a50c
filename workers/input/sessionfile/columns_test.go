package sessionfile

import (
	"fmt"
	"strings"
	"testing"

	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/input/inputtest"
)

const evening = "2024-06-30 19:30,2024-06-30 21:00"

// metered all hold oneSession. The values are parts of their notes.
var metered = map[string]string{
	"Start,End,Meter start (kWh),Meter stop (kWh)\n" + evening + ",100,112.5\n":                                            `is "Meter stop (kWh)" less "Meter start (kWh)"`,
	"Start (Wh),End (Wh),Start,End\n45000,57500," + evening + "\n":                                                         `is "End (Wh)" less`,
	"Start,End,meterStart,meterStop\n" + evening + ",7000000,7012500\n":                                                    "by their size are taken as Wh: set columns.energyUnit",
	"Start,End,start_reading,end_reading\n" + evening + ",7000,7012.5\n":                                                   "by their size are taken as kWh: set columns.energyUnit",
	"Start,End,Initial meter,Final meter\n" + evening + ",7 kWh,19500 Wh\n":                                                "",
	"Start,End,requested kWh,meter_start,meter_end_kwh\n" + evening + ",50,1,13.5\n":                                       `is "meter_end_kwh" less`,
	"Startzeit;Endzeit;Anfangszählerstand (kWh);Endzählerstand (kWh)\n30.06.2024 19:30;30.06.2024 21:00;1.000,5;1.013,0\n": "",
	"Created,Finished,Meter Start (kWh),Meter Stop (kWh),Energy (kWh)\n" + evening + ",1,14,12.5\n":                        `the start is read from "Created"`,
	"start,end,meter start (kWh),meter stop (kWh)\n2024-06-29 08:00,2024-06-29 09:00,#REF!,1\n" + evening + ",1,13.5\n":    `no readable energy in "meter start (kWh)"`,
	"start,end,Energy (kWh cumulative)\n" + evening + ",12.5\n":                                                            `"cumulative" is not understood`,
}

func TestAMetersReadingsGiveTheEnergy(t *testing.T) {
	for file, note := range metered {
		if expect(t, mustRead(t, file, Options{}), oneSession, note); Recognise([]byte(file)) != Sure {
			t.Errorf("%s is not recognised", file)
		}
	}
	const file = "start,end,a,b,kWh\n" + evening + ",100,12600,1\n"
	named := mustRead(t, file, Options{Columns: v1alpha1.SessionColumns{MeterStart: "a", MeterStop: "b", EnergyUnit: "Wh"}})
	if expect(t, named, oneSession); len(named.Lines()) > 0 {
		t.Errorf("nothing is guessed, but got %q", named.Lines())
	}
	for words, columns := range map[string]v1alpha1.SessionColumns{
		"needs two columns":                          {MeterStart: "a"},
		"two columns of the meter's readings":        {MeterStart: "a", MeterStop: "a"},
		"keep the energy or the readings":            {MeterStart: "a", MeterStop: "b", Energy: "kWh"},
		`columns.meterStop: no column is headed "c"`: {MeterStart: "a", MeterStop: "c"},
	} {
		_, err := Read([]byte(file), Options{Columns: columns})
		inputtest.Refused(t, err, words)
	}
}

func TestFaultyReadings(t *testing.T) {
	file := "start,end,meterStart,meterStop\n"
	for day, readings := range []string{"1000,9000", "9000,9020", "9020,", "9020,5", "0,9000000", "x,9100", "-1e308,1e308"} {
		file += fmt.Sprintf("2024-06-0%d 08:00,2024-06-0%[1]d 09:00,%s\n", day+1, readings)
	}
	expect(t, mustRead(t, file, Options{}), "2024-06-01 08:00 60m 8; 2024-06-02 08:00 60m 0.02; 2024-06-03 08:00 60m 0; 2024-06-04 08:00 60m 0",
		"left empty are kept with none: 1 (first: line 4)", "negative energy are kept with none: 1 (first: line 5)",
		`more than 5 MWh in "meterStop": 2 (first: line 6)`, `no readable energy in "meterStart": 1 (first: line 7)`)
}

func TestALogWithoutEnergy(t *testing.T) {
	expect(t, mustRead(t, "user,start,end,menge2\n7,"+evening+",1\n", Options{}), "2024-06-30 19:30 90m 0",
		"their loads are zero", "name it in columns.energy", `the other columns of numbers are ["menge2"]`)
	// The period of an export is not its only session.
	const period = "From,To\n2024-06-01 00:00,2024-06-30 23:59\n\n"
	expect(t, mustRead(t, period+"start,end,kWh\n"+evening+",12.5\n", Options{}), oneSession)
	expect(t, mustRead(t, period+"charger,start,end\na,"+evening+"\n", Options{}), "2024-06-30 19:30 90m 0")
}

func TestOnlyStaysAreALogWithoutEnergy(t *testing.T) {
	// Each row has a name, its hours on one day, and a number.
	table := func(headings string, rows ...string) string {
		for _, row := range rows {
			cells := strings.Fields(row)
			headings += fmt.Sprintf("\n%s,2024-06-30 %s,2024-06-30 %s,7", cells[0], cells[1], cells[2])
		}
		return headings + "\n"
	}
	odd, round := []string{"a 08:03 09:47", "b 08:21 12:02", "a 13:38 14:09"}, []string{"a 08:00 09:00", "b 10:30 12:00", "a 13:00 17:00"}
	bands := []string{"a 00:00 07:00", "a 07:00 16:00", "a 16:00 19:00", "a 19:00 23:59"}
	meters := []string{"a 00:02 00:17", "b 00:02 00:17", "a 00:17 00:32", "b 00:17 00:32"}
	for file, want := range map[string]Verdict{
		table("charger,start,end,soc", round...):                                                        Sure,
		table("site,start,end,max kW", odd...):                                                          Sure,
		table("area,start,end,price", odd...):                                                           Other,
		table("site,start,end,limit", round...):                                                         Other,
		table("charger,start,end,limit (kW)", round...):                                                 Other,
		table("connector,start,end,price", round...):                                                    Other,
		table("charger,start,end,value", bands...):                                                      Other,
		table("charger,start,end,value", meters...):                                                     Other,
		"connector,start,end\nCCS,2020-01-01,2024-01-01\n":                                              Other,
		"connector,start,end\nCCS,2020-01-01 09:13,2024-01-01 10:00\n":                                  Other,
		"start,end,meter start,meter end\n" + evening + ",1,2\n2024-06-30 21:00,2024-06-30 23:00,2,3\n": Other,
	} {
		if got := Recognise([]byte(file)); got != want {
			t.Errorf("%sgives the verdict %d, want %d", file, got, want)
		}
	}
}

const (
	cdrParts = `"charging_periods":[{"start_date_time":"2024-06-30T19:30:00Z","dimensions":[{"type":"ENERGY","volume":12.5}]}],
		"tariffs":[{"id":"t","elements":[]}],"total_energy":12.5,"total_time":1.5,"cdr_token":{"uid":"SECRET"},"auth_id":"SECRET"`
	cdr22 = `{"id":"1","start_date_time":"2024-06-30T19:30:00Z","end_date_time":"2024-06-30T21:00:00Z",
		"cdr_location":{"id":"L1","name":"Mill","evse_uid":"7","evse_id":"E1","connector_id":"2"},` + cdrParts + `}`
	cdr21 = `{"id":"1","start_date_time":"2024-06-30T19:30:00","stop_date_time":"2024-06-30T21:00:00",
		"location":{"id":"L1","name":"Mill","evses":[{"uid":"E1","connectors":[{"id":"2"}]}]},` + cdrParts + `}`
)

// cdrs has the same session in each of OCPI's forms.
var cdrs = map[string]string{
	cdr22: "alone", cdr21: "version 2.1", "[" + cdr22 + "]": "in a list",
	`{"data":` + cdr22 + `,"status_code":1000}`: "alone in a response", `{"data":[` + cdr21 + `],"status_code":1000}`: "listed in a response",
}

func TestOCPIRecords(t *testing.T) {
	for file, name := range cdrs {
		l := mustRead(t, file, Options{TimeZone: "Europe/Berlin"})
		expect(t, l, "2024-06-30 21:30 90m 12.5 L1")
		if got := fmt.Sprint(l.Outlets, l.Lines()); got != "[{L1 E1 2}] []" || Recognise([]byte(file)) != Sure {
			t.Errorf("%s gives %s", name, got)
		}
		expect(t, mustRead(t, file, Options{Columns: v1alpha1.SessionColumns{Site: "location.name"}}), oneSession+" Mill")
	}
}

func TestWhichColumnHasTheSites(t *testing.T) {
	for headings, want := range map[string]string{
		"Station Name,Address": "a", "station_id,Address 1": "b", "Station ID,Station Name": "b", "Ladestation,x": "a", "EVSE ID,Station ID": "b",
		"Address,Site": "b", "station_id,MAC Address": "", "ID station,Customer address": "", "charger,Email address": "",
	} {
		l := mustRead(t, headings+",start,end,kWh\na,b,"+evening+",12.5\n", Options{})
		expect(t, l, strings.TrimSpace(oneSession+" "+want))
		if guessed := want != "" && !strings.HasSuffix(headings, "Site"); strings.Contains(fmt.Sprint(l.Notes), "set columns.site") != guessed {
			t.Errorf("%s gives the notes %q", headings, l.Notes)
		}
	}
	expect(t, mustRead(t, "Station,start,end,kWh\n17,"+evening+",12.5\n", Options{}), oneSession)
}

func TestADroppedRowNamesItsColumn(t *testing.T) {
	l := mustRead(t, `Start Date,Start Time,End Date,End Time,kWh
2024-06-30,19:30,2024-06-30,21:00,12.5
2024-06-30,late,2024-06-30,21:00,1
2024-06-30,19:30,soon,21:00,1
2024-06-30,19:30,2024-06-31,21:00,1
`, Options{})
	expect(t, l, oneSession, `no readable date or time in "Start Time": 1 (first: line 3)`, `no readable date or time in "End Date": 1 (first: line 4)`,
		`a date that does not exist in "End Date": 1 (first: line 5)`)
	l = mustRead(t, "start,duration (min),kWh\n2024-06-30 19:30,90,12.5\n2024-06-30 19:30,long,1\n", Options{})
	expect(t, l, oneSession, `no readable duration in "duration (min)": 1 (first: line 3)`)
}

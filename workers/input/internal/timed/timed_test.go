package timed

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/input/inputtest"
	"chargesim.dev/chargesim/workers/input/table"
	"chargesim.dev/chargesim/workers/internal/wallclock"
)

var plain = Dialect{Missing: table.Missing, NoTimes: errors.New("no times")}

// starts reads a file's last column for a city in Berlin. It returns the start of each step in UTC, and the notes.
func starts(t *testing.T, file string, given v1alpha1.FileTimes) (times, notes string, err error) {
	city, err := wallclock.Load("Europe/Berlin")
	inputtest.Must(t, err)
	f, err := plain.Open([]byte(file), given)
	if err != nil {
		return "", "", err
	}
	s, err := f.Read(Query{Slots: []Slot{{Column: len(f.Table.Headings) - 1}}, City: city, Elapsed: true, Value: func(row table.Row, column int) (float64, error) {
		value, _, err := f.Table.Number(row.Cell(column), column)
		return value, err
	}})
	if err != nil {
		return "", "", err
	}
	for _, p := range s.Points {
		times += fmt.Sprintf("%s=%g ", wallclock.Format(p.Instant)[11:], p.Value)
	}
	return strings.TrimSpace(times), strings.Join(s.Notes, "\n"), nil
}

func rows(prefix, cells string) (text string) {
	for i, cell := range strings.Fields(cells) {
		text += fmt.Sprintf("%s%s,%d\n", prefix, cell, i)
	}
	return text
}

// Berlin's clocks change at 01:00 UTC, and its day starts at 23:00 UTC in spring and 22:00 in autumn.
func TestHoursAroundAChangeOfTheClocks(t *testing.T) {
	const spring, autumn = "23:00=0 00:00=1 01:00=2 02:00=3", "22:00=0 23:00=1 00:00=2 01:00=3 02:00=4"
	for file, want := range map[string]string{
		"date,hour,v\n" + rows("2024-03-31,", "1 2 3 4"):                                              spring,
		"date,hour ending,v\n" + rows("2024-03-31,", "1 2 4 5"):                                       spring,
		"date,hour ending,v\n" + rows("2024-03-31,", "1 3 4 5"):                                       spring,
		"date,hour,v\n" + rows("2024-03-31,", "0 1 3 4"):                                              spring,
		"end,v\n" + rows("2024-03-31 ", "01:00 03:00 04:00 05:00"):                                    spring,
		"date,hour,v\n" + rows("2024-10-27,", "1 2 3 4 5"):                                            autumn,
		"date,hour,v\n" + rows("2024-10-27,", "0 1 2 2 3"):                                            autumn,
		"date,HE,v\n" + rows("2024-10-27,", "01 02 03 03X 04"):                                        autumn,
		"date,HE,v\n" + rows("2024-10-27,", "1 2 3 25 4"):                                             autumn,
		"end,v\n" + rows("2024-10-27 ", "01:00 02:00 02:00 03:00 04:00"):                              autumn,
		"end,v\n" + rows("2024-10-27 ", "01:00 02:00 03:00 03:00 04:00"):                              autumn,
		"time,zone,v\n" + rows("2024-10-27 ", "00:00,CEST 01:00,CEST 02:00,CEST 02:00,CET 03:00,CET"): autumn,
	} {
		if got, _, err := starts(t, file, v1alpha1.FileTimes{}); err != nil || got != want {
			t.Errorf("%q gives %s, %v", file, got, err)
		}
	}
}

func TestEveryGuessHasAFieldThatItsNoteNames(t *testing.T) {
	const noon = "2024-07-01 12:00,0\n2024-07-01 13:00,1\n"
	for _, c := range []struct {
		file, guessed, field string
		given                v1alpha1.FileTimes
		want                 string
	}{
		{"time (EST),v\n" + noon, "17:00=0 18:00=1", "timeZone", v1alpha1.FileTimes{TimeZone: "America/New_York"}, "16:00=0 17:00=1"},
		{"time (CET),v\n" + noon, "10:00=0 11:00=1", "timeZone", v1alpha1.FileTimes{TimeZone: "+01:00"}, "11:00=0 12:00=1"},
		{"time (NZT),v\n" + noon, "10:00=0 11:00=1", "timeZone or timesAre", v1alpha1.FileTimes{TimeZone: "+12:00", TimesAre: "Starts"}, "00:00=0 01:00=1"},
		{"Time zone: 0\ntime,v\n" + noon, "10:00=0 11:00=1", "timeZone", v1alpha1.FileTimes{TimeZone: "UTC"}, "12:00=0 13:00=1"},
		{"Made 2024-07-02 08:00 UTC\ntime,v\n" + noon, "10:00=0 11:00=1", "timeZone", v1alpha1.FileTimes{TimeZone: "UTC"}, "12:00=0 13:00=1"},
		{"time,tz,v\n" + rows("2024-07-01 ", "12:00,XY 13:00,XY"), "10:00=0 11:00=1", "timeZone", v1alpha1.FileTimes{TimeZone: "UTC"}, "12:00=0 13:00=1"},
		{"time,v\n" + rows("2024-07-01T", "12:00CET 13:00CET"), "11:00=0 12:00=1", "timeZone", v1alpha1.FileTimes{TimeZone: "Europe/Berlin"}, "10:00=0 11:00=1"},
		{"until,v\n" + noon, "09:00=0 10:00=1", "timesAre", v1alpha1.FileTimes{TimesAre: "Starts"}, "10:00=0 11:00=1"},
		{"By hour ending\ntime,v\n" + noon, "09:00=0 10:00=1", "timesAre", v1alpha1.FileTimes{TimesAre: "Starts"}, "10:00=0 11:00=1"},
		{"date,period,v\n" + rows("2024-07-01,", "1 48"), "22:00=0 21:30=1", "periodLength", v1alpha1.FileTimes{PeriodLength: "15m"}, "22:00=0 09:45=1"},
		{"date,hour,interval,v\n" + rows("2024-07-01,", "1,1 1,4 2,1"), "22:00=0 22:45=1 23:00=2", "periodLength", v1alpha1.FileTimes{PeriodLength: "5m"}, "22:00=0 22:15=1 23:00=2"},
	} {
		if got, notes, err := starts(t, c.file, v1alpha1.FileTimes{}); err != nil || got != c.guessed || !strings.Contains(notes, "set "+c.field) {
			t.Errorf("%q gives %s with %q, %v", c.file, got, notes, err)
		}
		if got, notes, err := starts(t, c.file, c.given); err != nil || got != c.want || notes != "" {
			t.Errorf("%q with %+v gives %s with %q, %v", c.file, c.given, got, notes, err)
		}
	}
}

func TestTimeColumnChoosesAmongSeveral(t *testing.T) {
	for file, want := range map[string]string{
		"published,Lieferung,v\n2024-06-30 14:00,2024-07-01 12:00,7\n": "10:00=7",
		"date,Lieferung,v\n" + rows("2024-07-01,", "1 24"):             "22:00=0 21:00=1",
		"Lieferung,v\n1719828000,7\n":                                  "10:00=7",
	} {
		if got, _, err := starts(t, file, v1alpha1.FileTimes{TimeColumn: "Lieferung"}); err != nil || got != want {
			t.Errorf("%q gives %s, %v", file, got, err)
		}
	}
	_, _, err := starts(t, "time,v\n12:00,1\n", v1alpha1.FileTimes{TimeColumn: "Lieferung"})
	inputtest.Refused(t, err, `timeColumn: no column of times is headed "Lieferung"`)
	_, _, err = starts(t, "date,period,v\n"+rows("2024-07-01,", "1 2 3"), v1alpha1.FileTimes{})
	inputtest.Refused(t, err, `"period" numbers 3 periods, which does not tell their length: set periodLength`)
}

func TestAConflictNamesTheColumnThatExplainsIt(t *testing.T) {
	f, err := plain.Open([]byte("HourUTC,PriceArea,v\n2024-07-01 12:00,DK1,1\n2024-07-01 12:00,DK2,2\n"), v1alpha1.FileTimes{})
	inputtest.Must(t, err)
	inputtest.Refused(t, f.Conflict(2, 3, "advice"), `where: {"PriceArea": "DK1"}`)
}

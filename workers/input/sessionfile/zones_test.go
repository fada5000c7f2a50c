package sessionfile

import (
	"strings"
	"testing"

	"chargesim.dev/chargesim/workers/input/inputtest"
)

func TestWhereALogStatesItsZone(t *testing.T) {
	// On that day Berlin is 2 h ahead of UTC, and Denver 6 h behind.
	const berlin, denver = "Europe/Berlin", "America/Denver"
	const row, in21 = "\n" + evening + ",12.5\n", "2024-06-30 21:30 90m 12.5"
	for _, c := range []struct{ file, city, own, want, note string }{
		{"utctransactionstart,utctransactionstop,kWh" + row, berlin, "", in21, ""},
		{"Start (UTC+1),End (UTC+1),kWh" + row, berlin, "", "2024-06-30 20:30 90m 12.5", ""},
		{"start_eet,end_eet,kWh" + row, berlin, "", "2024-06-30 18:30 90m 12.5", "EET in the heading of the times is taken as the clock of Europe/Helsinki"},
		{"Start (Pacific Time),End,kWh" + row, denver, "", "2024-06-30 20:30 90m 12.5", "the ends are taken to be in the zone of the starts"},
		{"Start (CET),End (local),kWh" + row, "", "", oneSession, "the ends are taken"},
		{"Start (Zulu),End (Zulu),kWh" + row, berlin, "", oneSession, `"zulu" is not understood`},
		{"Start (Europe/Atlantis),End,kWh" + row, berlin, "", oneSession, `"Europe/Atlantis" is not understood`},
		{"All times are in UTC\nstart,end,kWh" + row, berlin, "", in21, "the title names UTC"},
		{"Depot WEST\nExported 2024-07-01 09:00 UTC\nstart,end,kWh" + row, berlin, "", oneSession, ""},
		{"Time zone: ship's\nstart,end,kWh" + row, berlin, "", oneSession, "the title speaks of a time zone"},
		{"start,end,kWh\n2024-06-30 19:30 PDT,2024-06-30 21:00 PDT,12.5\n", denver, "", "2024-06-30 20:30 90m 12.5", "are converted"},
		{"start,end,kWh\n2024-06-30 19:30 XYZ,2024-06-30 21:00 XYZ,12.5\n", denver, "", oneSession, "not understood are ignored"},
		{"start,end,kWh,tz\n" + evening + ",12.5,UTC-07:00\n", denver, "", "2024-06-30 20:30 90m 12.5", ""},
		// The clocks went back in the night to 3 November.
		{"Start,Start Time Zone,End,End Time Zone,kWh\n2024-11-03 01:30,MDT,2024-11-03 01:10,MST,1\n", "", "", "2024-11-03 01:30 40m 1", "local times are those of the zone that each row"},
		{"start,end,kWh,timezone\n2024-11-02 22:00,2024-11-03 06:00,1,MDT\n", denver, "", "2024-11-02 22:00 540m 1", ""},
		{"Start,Start_Time_Zone,End,End_Time_Zone,kWh\n2024/01/12 15:54:00+00,MST,2024/01/12 17:22:00+00,MST,1\n", "", "", "2024-01-12 08:54 88m 1", "local times are those of MST"},
		{"start,end,kWh,timezone\n2024-01-12 08:00,2024-01-12 09:00,1,MDT\n", denver, "", "2024-01-12 08:00 60m 1", "rows in winter name the zone of summer"},
		{"start,end,kWh,timezone\n" + evening + ",12.5,MST\n", denver, "", "2024-06-30 20:30 90m 12.5", "are converted"},
		{"start,end,kWh,timezone\n" + evening + ",12.5,MDT\n2024-07-01 08:00,2024-07-01 09:00,1,\n", "", "", oneSession + "; 2024-07-01 08:00 60m 1", "since line 3 names none"},
		// The manifest overrides all but an offset.
		{"start,end,kWh" + row, berlin, "UTC", in21, ""},
		{"start,end,kWh" + row, "", "UTC", oneSession, "times are in UTC"},
		{"Times in UTC\nStart (CET),End (CET),kWh,timezone\n" + evening + " PDT,12.5,Europe/Atlantis\n", berlin, "+10:00", "2024-06-30 11:30 90m 12.5", ""},
		{"start,end,kWh\n2024-06-30T19:30Z,2024-06-30T21:00Z,12.5\n", berlin, "+10:00", in21, "keep it"},
		{"start,end,kWh\n2024-10-27 01:00,2024-10-27 04:00,1\n", "", berlin, "2024-10-27 01:00 240m 1", ""},
	} {
		l := mustRead(t, c.file, Options{TimeZone: c.city, FileTimeZone: c.own})
		notes := strings.Join(l.Lines(), "\n")
		if story(l) != c.want || !strings.Contains(notes, c.note) || (notes == "") != (c.note == "") || notes != "" && !strings.Contains(notes, "timeZone") {
			t.Errorf("%+v\ngives %s and %q", c, story(l), notes)
		}
	}
	_, err := Read([]byte("start,end,kWh"+row), Options{FileTimeZone: "+25:00"})
	inputtest.Refused(t, err, `the log's timeZone: "+25:00" is not an offset`)
}

package stamp

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"
	"time"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/internal/wallclock"
)

func brief(s Stamp) string {
	text := wallclock.Civil(s.Reading()).Format("2006-01-02 15:04:05.999")
	if !s.Dated {
		text = text[11:]
	}
	if s.HasOffset {
		text += " " + FormatOffset(s.Ahead())
	}
	return strings.TrimSpace(text + " " + s.Abbreviation())
}

const afternoon = "2024-03-14 13:05:00"

var cells = map[string]string{
	"2024-03-14 13:05": afternoon, "14.03.2024\u00a013:05": afternoon, "14/03/24 1:05\u202fPM": afternoon, "20240314:1305": afternoon,
	"202403141305": afternoon, "20240314T130500": afternoon, "2024年3月14日 13:05": afternoon, "２０２４／０３／１４ １３：０５": afternoon,
	"Thu, 14 Mar 2024 13:05:00": afternoon, "March 14, 2024 1:05 p.m.": afternoon, "14. März 2024 13.05 Uhr": afternoon,
	"14 mars 2024 13h05": afternoon, "mardi 12 mars 2024": "2024-03-12 00:00:00", "'2024-03-14 13:05": afternoon, "2024. 3. 14. 13:05": afternoon,
	"45365,5451388889": afternoon, "1710421500": afternoon + " UTC", "1710421500250": afternoon + ".25 UTC",
	"2024-03-14T13:05:00.25Z": afternoon + ".25 UTC", "2024-03-14 13:05-0530": afternoon + " -05:30", "2024-03-14 13:05 GMT+1": afternoon + " +01:00",
	"2024-03-14T13:05+01:00[Europe/Berlin]": afternoon + " +01:00", "14/03/2024 13:05 (CET)": afternoon + " cet",
	"7h": "07:00:00", "12 AM": "00:00:00", "12:30pm": "12:30:00", "7 Uhr": "07:00:00",
	"07:00-07:15": "07:00:00", "07:00\u00a0–\u00a007:15": "07:00:00", "3PM-4PM": "15:00:00", "2024-03-14 13:05 - 14:05": afternoon,
	"2024-03-14T13:05Z/2024-03-14T14:05Z": afternoon + " UTC", "14/03/2024 13:05:00 (CEST) - 14/03/2024 13:05:00 (CET)": afternoon + " cest",
	"25:00": "", "13 PM": "", "7": "", "7 kW": "", "7.30 kWh": "", "2024-03": "", "12345678": "", "1.2.3": "", "2024-03-14 13:05+15:00": "", "7-8": "", "": "",
}

func TestCellsInManyForms(t *testing.T) {
	for cell, want := range cells {
		s, ok := ParseStart(cell)
		if got := brief(s); ok && !s.Numeric && want == "" || want != "" && (!ok || got != want) {
			t.Errorf("%q gives %s, %v; want %q", cell, got, ok, want)
		}
	}
}

func TestWhatTheTimePackageWritesIsReadBack(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for range 2000 {
		at := time.Unix(3e8+random.Int64N(2e9), 0).In(time.FixedZone("", 900*(random.IntN(97)-48)))
		for _, layout := range []string{time.RFC3339, time.RFC1123Z, "02.01.2006 15:04:05 -0700", "Jan 2, 2006 3:04:05 PM Z07:00", "20060102T150405Z0700"} {
			if s, ok := Parse(at.Format(layout)); !ok || s.Reading()-s.Ahead() != units.Time(at.UnixMilli()) {
				t.Fatalf("%s gives %s", at.Format(layout), brief(s))
			}
		}
	}
}

func TestOneOrderOfDayAndMonthForAFile(t *testing.T) {
	for _, c := range []struct {
		dates  string
		stated v1alpha1.DateOrder
		want   string
	}{
		{"03.04.2024", "", "April"}, {"03.04.2024", v1alpha1.MonthFirst, "March"}, {"03/04/2024 13/04/2024", "", "April"},
		{"03/04/2024 03/14/2024", "", "March"}, {"03/04/2024", v1alpha1.DayFirst, "April"}, {"2024-04-03", v1alpha1.MonthFirst, "April"},
		{"03.04.2024 14.04.2024", v1alpha1.MonthFirst, "April dateOrder is ignored, since 1 has the day first"},
		{"03/04/2024", "", "set dateOrder"}, {"14/03/2024 03/14/2024", "", "0 has the day first and 1 the month"},
		{"14/03/2024", v1alpha1.MonthFirst, "0 has the day first"}, {"03.14.2024", "", "unusual between points"},
	} {
		dates := Order{Stated: c.stated, Where: func(line int) string { return fmt.Sprint(line) }}
		for line, cell := range strings.Fields(c.dates) {
			s, _ := Parse(cell)
			dates.Add(s, line)
		}
		order, note, err := dates.Decide()
		first, _ := Parse(strings.Fields(c.dates)[0])
		first.Settle(order)
		if got := strings.TrimSpace(time.Month(first.Month).String() + " " + note); err == nil && got != c.want || err != nil && !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s as %q gives %s, %v", c.dates, c.stated, got, err)
		}
	}
}

// Each heading has its zone's offset in July, whether its times are ends, and the words that are left over.
var headings = map[string]string{
	"time": "none false []", "HourUTC": "UTC false []", "datetime_beginning_ept": "-04:00 false []", "Time (EST)": "-05:00 false []",
	"MTU (CET/CEST)": "+02:00 false []", "Delivery Start (CET)": "+02:00 false []", "Zeit (UTC+1)": "+01:00 false []", "time (+10:00)": "+10:00 false []",
	"Interval Ending (America/Chicago)": "-05:00 true []", "Trading Interval End": "none true []", "Zeit bis": "none true []", "validto": "none true []",
	"INTERVALENDTIME_GMT": "UTC true []", "von - bis": "none false []", "weekend": "none false [weekend]", "HourDK": "none false [dk]",
	"Time (CST)": "+08:00 false []", "Local Standard Time": "+08:00 false []", "Zeit ist lokal": "none false [ist]", "Fin de période": "none true []",
}

func TestHeadingsOfTimes(t *testing.T) {
	city, err := wallclock.Load("Asia/Shanghai")
	july, _ := wallclock.ParseDay("2024-07-01")
	for text, want := range headings {
		h, readErr := ReadHeading(text, city)
		zone := "none"
		if h.Zone.Name != "" {
			zone = FormatOffset(h.Zone.Offset(july))
		}
		if got := fmt.Sprint(zone, " ", h.Ends, " ", h.Leftover); got != want || errors.Join(err, readErr) != nil {
			t.Errorf("%q gives %s, %v", text, got, errors.Join(err, readErr))
		}
	}
}

func FuzzParse(f *testing.F) {
	for cell := range cells {
		f.Add(cell)
	}
	for heading := range headings {
		f.Add(heading)
	}
	f.Fuzz(func(t *testing.T, cell string) {
		_, _ = ReadHeading(cell, wallclock.Zone{})
		_, _ = ParseZone(cell)
		s, ok := ParseStart(cell)
		if !ok {
			return
		}
		if s.Clock < 0 || s.TimeOfDay() > units.Day || s.Offset < -15*60 || s.Offset > 15*60 || !s.Dated && !s.Timed {
			t.Fatalf("%q gives %+v", cell, s)
		}
		if s.Dated && s.Exists() && s.Year < 9999 {
			if again, ok := Parse(brief(s)); !ok || again.Reading() != s.Reading() || again.Offset != s.Offset && s.HasOffset {
				t.Fatalf("%q is written as %s, which gives %s", cell, brief(s), brief(again))
			}
		}
	})
}

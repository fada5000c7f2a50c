package hours

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/input/inputtest"
	"chargesim.dev/chargesim/workers/internal/hardware"
)

// brief writes each span as its day and its hours from that day's midnight.
func brief(week hardware.Week) string {
	var spans []string
	for _, s := range week {
		day := s.From / units.Day
		hour := func(t units.Time) float64 { return float64(t-day*units.Day) / float64(units.Hour) }
		spans = append(spans, fmt.Sprintf("%s%g-%g", dayNames[day], hour(s.From), hour(s.Until)))
	}
	return strings.Join(spans, " ")
}

var weeks = map[string]string{
	"24/7":                                  "",
	"Mo-Su 00:00-23:59":                     "",
	"00:00-00:00":                           "",
	"08:00-20:00":                           "mo8-20 tu8-20 we8-20 th8-20 fr8-20 sa8-20 su8-20",
	"Mo-Fr":                                 "mo0-120",
	"mo,WE - th 8:30 – 12:00;":              "mo8.5-12 we8.5-12 th8.5-12",
	"Sa-Mo 10:00-11:00":                     "mo10-11 sa10-11 su10-11",
	"Tu 08:00-12:00, 14:00-18:00":           "tu8-12 tu14-18",
	"Tu 08:00-12:00,12:00-13:00 open":       "tu8-13",
	"Fr,Sa 22:00-02:00":                     "fr22-26 sa22-26",
	"Su 22:00-26:00":                        "mo0-2 su22-24",
	"Mo-We 08:00-20:00; Tu 10:00-12:00":     "mo8-20 tu10-12 we8-20",
	"Mo-We 08:00-20:00; Tu closed":          "mo8-20 we8-20",
	"Mo 08:00-20:00; Mo 12:00-13:00 off":    "mo8-12 mo13-20",
	"24/7; Su off":                          "mo0-144",
	"Mo,Tu 08:00-12:00, Tu 14:00-16:00":     "mo8-12 tu8-12 tu14-16",
	"Fr 20:00-02:00; Sa 10:00-14:00":        "fr20-24 sa10-14",
	"Fr 20:00-02:00, Sa 10:00-14:00":        "fr20-26 sa10-14",
	"Mo 08:00-12:00; PH off":                "mo8-12",
	"PH,Su 08:00-12:00; PH 10:00-11:00":     "su8-12",
	"Mo-Tu 08:00-12:00, Tu off, We 24/7":    "mo8-12 we0-24",
	"Mo 08:00-12:00,Tu 09:00-10:00; Th off": "mo8-12 tu9-10",
}

func TestRulesMakeAWeek(t *testing.T) {
	for text, want := range weeks {
		week, holidays, err := Parse(text)
		if got := brief(week); err != nil || got != want || holidays != strings.Contains(text, "PH") {
			t.Errorf("%q gives %q, holidays %t, %v; want %q", text, got, holidays, err, want)
		}
	}
}

func TestOtherTextIsRefused(t *testing.T) {
	for text, want := range map[string]string{
		" ":                        "ends where it needs weekdays",
		"sunrise-sunset":           `has "sunrise"`,
		"Apr-Oct 08:00-20:00":      `has "Apr"`,
		"Mo-Fri 08:00-20:00":       `has "Fri" where it needs a weekday`,
		"Mo 8-20":                  `has "8"`,
		"Mo 08:00+":                `has "+" where it needs a hyphen`,
		"Mo 25:00-26:00":           "a time up to 24:00",
		"Mo 08:00-12:60":           "a closing time",
		"Mo[1] 08:00-12:00":        `has "["`,
		`24/7 "customers only"`:    "a semicolon or the end",
		"Mo 08:00-12:00; SH off":   `has "SH"`,
		"Su off":                   "does not say when the station is open",
		"PH 10:00-12:00":           "does not say when the station is open",
		strings.Repeat("Mo;", 400): "longer than",
	} {
		_, _, err := Parse(text)
		inputtest.Refused(t, err, want)
	}
	for _, text := range []string{"off", "Mo-Su closed", "Mo 08:00-12:00; off", "Mo 08:00-12:00; Mo off"} {
		if _, _, err := Parse(text); !errors.Is(err, ErrNeverOpen) {
			t.Errorf("%q gives %v", text, err)
		}
	}
}

func FuzzParse(f *testing.F) {
	for text := range weeks {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		week, _, _ := Parse(text)
		last := units.Time(-1)
		for _, s := range week {
			if s.From <= last || s.Until <= s.From || s.Until > 7*units.Day {
				t.Fatalf("the spans %v are not in order within a week", week)
			}
			last = s.Until
		}
	})
}

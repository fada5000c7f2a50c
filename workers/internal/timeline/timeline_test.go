package timeline

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/internal/calendar"
	"chargesim.dev/chargesim/workers/internal/wallclock"
)

func day(date string) units.Time {
	midnight, _ := wallclock.ParseDay(date)
	return midnight
}

func TestWhichDaysStandForARun(t *testing.T) {
	year := [][2]string{{"2023-01-01", "2024-01-01"}}
	for name, c := range map[string]struct {
		spans          [][2]string
		weekly, tariff bool
		date, firstDay string
		days           units.Time
		want           string
	}{
		"its own date":            {spans: year, date: "2023-07-01", days: 3, want: "07-01 3 own"},
		"a day that is given":     {spans: year, date: "2023-07-01", firstDay: "2023-02-01", days: 3, want: "02-01 3 given"},
		"no date":                 {spans: year, days: 3, want: "01-01 3 first"},
		"the same date":           {spans: year, date: "2025-07-16", days: 3, want: "07-16 3 season"},
		"Wednesday for Wednesday": {spans: year, weekly: true, date: "2025-07-16", days: 3, want: "07-19 3 season"},
		"within the month":        {spans: year, weekly: true, date: "2026-07-01", days: 1, want: "07-05 1 season"},
		"a leap day":              {spans: year, date: "2024-02-29", days: 1, want: "02-28 1 season"},
		"into the next year":      {spans: year, date: "2023-12-30", days: 5, want: "12-30 2 own, 01-01 3 season"},
		"a season that it lacks":  {spans: [][2]string{{"2023-01-01", "2023-01-03"}}, date: "2024-07-01", days: 5, want: "01-01 2 first, 01-01 2 repeat, 01-01 1 repeat"},
		"a warm-up before it":     {spans: [][2]string{{"2023-05-03", "2023-05-10"}}, date: "2023-05-01", days: 4, want: "05-03 2 first, 05-03 2 own"},
		"a break":                 {spans: [][2]string{{"2023-05-01", "2023-05-03"}, {"2023-05-04", "2023-05-09"}}, date: "2023-05-01", days: 5, want: "05-01 2 own, 05-01 1 repeat, 05-04 2 own"},
		"a price over a break":    {spans: [][2]string{{"2023-05-01", "2023-05-03"}, {"2023-05-04", "2023-05-09"}}, tariff: true, date: "2023-05-01", days: 5, want: "05-01 5 own"},
		"a price starts again":    {spans: year, tariff: true, firstDay: "2023-12-31", days: 3, want: "12-31 1 given, 01-01 2 repeat"},
		"a given day it lacks":    {spans: year, firstDay: "2024-02-01", days: 1},
	} {
		coverage := Coverage{Weekly: c.weekly, Tariff: c.tariff}
		for _, span := range c.spans {
			coverage.Spans = append(coverage.Spans, Span{day(span[0]), day(span[0]), day(span[1])})
		}
		request := Request{Run: wallclock.Run{Calendar: calendar.Calendar{Date: c.date}}, Length: c.days * units.Day}
		if c.date != "" {
			request.Run.Midnight = day(c.date)
		}
		if c.firstDay != "" {
			request.FirstDay = new(day(c.firstDay))
		}
		var got []string
		pieces := coverage.LineUp(request)
		for _, p := range pieces {
			got = append(got, fmt.Sprint(wallclock.Format(p.From)[5:10], " ", int64(p.Length/units.Day), " ", [...]string{"own", "given", "season", "first", "repeat"}[p.Basis]))
		}
		if strings.Join(got, ", ") != c.want {
			t.Errorf("%s: got %q", name, got)
		}
		if standsIn := strings.Contains(c.want, "season") || strings.Contains(c.want, "first"); pieces != nil && standsIn != (Notes(request.Run, pieces) != nil) {
			t.Errorf("%s: the notes are %q", name, Notes(request.Run, pieces))
		}
	}
}

func TestValuesFollowTheClocks(t *testing.T) {
	const h = units.Hour
	hours := Rows{Times: []units.Time{0, h, 2 * h, 3 * h}, Values: []float64{0, 1, 2, 3}}
	spring := calendar.Calendar{}.WithShifts([]calendar.Shift{{}, {From: 2 * h, By: h}})
	autumn := calendar.Calendar{}.WithShifts([]calendar.Shift{{}, {From: 3 * h, By: -h}})
	own := &Layout{Rows: hours, Again: Rows{[]units.Time{2 * h}, []float64{9}}, Pieces: []Piece{{Length: units.Day}}}
	for name, c := range map[string]struct {
		layout *Layout
		days   calendar.Calendar
		want   []float64
	}{
		"spring":                          {Daily(hours, 0), spring, []float64{0, 1, 3, 3, 3}},
		"autumn":                          {Daily(hours, 0), autumn, []float64{0, 1, 2, 2, 3}},
		"a second value":                  {own, autumn, []float64{0, 1, 2, 9, 3}},
		"a second value that is not used": {own, calendar.Calendar{}, []float64{0, 1, 2, 3, 3}},
		"a start before midnight":         {Daily(hours, 23*h), calendar.Calendar{StartTime: 23 * h}, []float64{3, 0, 1, 2, 3}},
	} {
		rows, _ := c.layout.Lay(c.days, 5*h, math.MaxInt)
		var got []float64
		for hour := range units.Time(5) {
			got = append(got, rows.Values[rows.At(hour*h)])
		}
		if !slices.Equal(got, c.want) {
			t.Errorf("%s: got %v", name, got)
		}
	}
	if _, fits := Daily(hours, 0).Lay(spring, 100*units.Day, 50); fits {
		t.Error("400 rows fit in 50")
	}
}

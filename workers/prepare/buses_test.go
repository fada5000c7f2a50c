package prepare

import (
	"slices"
	"testing"

	"chargesim.dev/chargesim/workers/city"
	"chargesim.dev/chargesim/workers/input/inputtest"
)

// In June 2024, two buses run on weekdays and one on Saturdays. That of Sundays is far from the map.
func TestATimetableFollowsTheRunsDate(t *testing.T) {
	times := "trip_id,arrival_time,departure_time,stop_id,stop_sequence\nd,08:00:00,,Y,1\nd,08:05:00,,Z,2\n"
	for _, trip := range []string{"a", "b", "c"} {
		times += trip + ",08:00:00,,A,1\n" + trip + ",08:05:00,,B,2\n"
	}
	p := New(files{
		"m": `{"type":"LineString","coordinates":[[5,50],[5.01,50]]}`,
		"feed": string(inputtest.Zip(t, map[string]string{
			"calendar.txt": "service_id,monday,tuesday,wednesday,thursday,friday,saturday,sunday,start_date,end_date\n" +
				"week,1,1,1,1,1,0,0,20240601,20240630\nsat,0,0,0,0,0,1,0,20240601,20240630\nsun,0,0,0,0,0,0,1,20240601,20240630\n",
			"routes.txt":     "route_id,route_type\nr,3\n",
			"trips.txt":      "route_id,service_id,trip_id\nr,week,a\nr,week,b\nr,sat,c\nr,sun,d\n",
			"stops.txt":      "stop_id,stop_lat,stop_lon\nA,50,5\nB,50,5.01\nY,51,5\nZ,51,5.01\n",
			"stop_times.txt": times,
		})),
	}.open, nil)
	for _, c := range []struct {
		date, day          string
		trips              int
		from, until, basis string
		note               string
	}{
		{"2024-06-08", "", 1, "06-08", "06-09", "the run's own dates", "1 trips of the run's own date, Saturday 2024-06-08, run every day: set day"},
		{"2025-06-14", "", 1, "06-15", "06-16", "the same season of another year", "no service on Saturday 2025-06-14, so 1 trips of the same season of another year, Saturday 2024-06-15"},
		{"2025-01-11", "", 2, "06-03", "06-04", "the feed's busiest day", "nor in that season of another year, so 2 trips of the feed's busiest day, 2024-06-03"},
		{"2024-06-09", "", 2, "06-03", "06-04", "the feed's busiest day", "Sunday 2024-06-09 cannot be used (none of its 1 trips comes near the roads"},
		{"", "", 2, "06-03", "06-04", "the feed's busiest day", "from: 2 trips of the feed's busiest day"},
		{"2024-06-08", "2024-06-10", 2, "06-10", "06-11", "day", ""},
	} {
		got := cityOf(t, p, "{map: {from: {file: m}}, startDate: '"+c.date+"', information: {mode: RelayCached, relays: {buses: {from: {file: feed}, day: '"+c.day+"'}}}}")
		want := city.Span{Field: busesField, From: "2024-" + c.from + " 00:00", Until: "2024-" + c.until + " 00:00", Basis: c.basis}
		if len(got.Timetable) != c.trips || !slices.Equal(got.Spans, []city.Span{want}) {
			t.Errorf("from %q, %d buses run, by %+v", c.date, len(got.Timetable), got.Spans)
		}
		if c.note != "" {
			warned(t, got, c.note)
		}
	}
}

package calendar_test

import (
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/internal/calendar"
	"chargesim.dev/chargesim/workers/internal/wallclock"
	"chargesim.dev/chargesim/workers/internal/zone"
)

const h = units.Hour

// The clocks of both go forward or back at 02:00 or 03:00 on the second day, as in Berlin.
var (
	spring = calendar.Calendar{Weekday: 5}.WithShifts([]calendar.Shift{{}, {From: 26 * h, By: h}})
	autumn = calendar.Calendar{Weekday: 5}.WithShifts([]calendar.Shift{{}, {From: 27 * h, By: -h}})
)

func TestSkippedAndRepeatedTimes(t *testing.T) {
	for name, c := range map[string][2]units.Time{
		"before a change":           {spring.Time(25 * h), 25 * h},
		"02:30 is skipped":          {spring.Clock(spring.Time(26*h + h/2)), 27*h + h/2},
		"a spring day has 23 h":     {spring.Time(48 * h), 47 * h},
		"02:30 is the first of two": {autumn.Time(26*h + h/2), 26*h + h/2},
		"an autumn day has 25 h":    {autumn.Time(48 * h), 49 * h},
		"the clock's length":        {autumn.ClockLength(27*h + h/2), 27 * h},
		"a change comes first":      {spring.Reaches(25*h, 30*h), 26 * h},
	} {
		if c[0] != c[1] {
			t.Errorf("%s: got %v h, want %v h", name, c[0].Seconds()/3600, c[1].Seconds()/3600)
		}
	}
}

func TestStretchesSetTheRepeatedHourApart(t *testing.T) {
	want := []calendar.Stretch{{Until: 27 * h}, {From: 27 * h, Until: 28 * h, Clock: 26 * h, Repeated: true}, {From: 28 * h, Until: 40 * h, Clock: 27 * h}}
	if got := slices.Collect(autumn.Stretches(40 * h)); !slices.Equal(got, want) {
		t.Errorf("got %v", got)
	}
	if autumn.ChangesBefore(27*h) || !autumn.ChangesBefore(27*h+1) || (calendar.Calendar{}).ChangesBefore(units.Day) {
		t.Error("the change is at the wrong time")
	}
}

// Lord Howe changes by half an hour, Havana at midnight, and Casablanca around Ramadan.
func TestTheCalendarAgreesWithTheTimePackage(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, name := range []string{"Europe/Berlin", "America/Los_Angeles", "Australia/Lord_Howe", "America/Havana", "Africa/Casablanca", "Asia/Kolkata"} {
		location, err := zone.Load(name)
		clocks, loadErr := wallclock.Load(name)
		if err != nil || loadErr != nil {
			t.Fatal(err, loadErr)
		}
		start := time.Date(2024, 1, 1+random.IntN(300), 12, 0, 0, 0, location)
		midnight, _ := wallclock.ParseDay(start.Format(time.DateOnly))
		days := wallclock.NewRun(calendar.Calendar{Weekday: (int(start.Weekday()) + 6) % 7, StartTime: 12 * h}, clocks, midnight, 400*units.Day).Calendar
		for at := units.Time(0); at < 400*units.Day; at += units.Time(1+random.IntN(60)) * units.Minute {
			now := start.Add(time.Duration(at) * time.Millisecond)
			if days.TimeOfDay(at) != units.Time(now.Hour())*h+units.Time(now.Minute())*units.Minute || days.WeekdayAt(at) != (int(now.Weekday())+6)%7 {
				t.Fatalf("%s: %v is day %d at %v", name, now, days.WeekdayAt(at), days.TimeOfDay(at))
			}
			if first := days.Time(days.Clock(at)); first > at || first < at-h || days.Clock(first) != days.Clock(at) {
				t.Fatalf("%s: the clocks first show %v at %d, not %d", name, now, first, at)
			}
			if next := days.NextHour(at); next <= at || days.HourOfDay(next-1) != now.Hour() || days.TimeOfDay(next)%h != 0 && next != days.NextChange(at) {
				t.Fatalf("%s: the hour after %v starts at %d", name, now, next)
			}
		}
	}
}

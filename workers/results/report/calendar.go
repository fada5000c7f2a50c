package report

import (
	"fmt"
	"math"
	"time"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/internal/calendar"
	"chargesim.dev/chargesim/workers/internal/wallclock"
	"chargesim.dev/chargesim/workers/results"
)

// Lengths of time in seconds.
const (
	hour = 3600.0
	day  = 24 * hour
	week = 7 * day
)

// span is a part of a run, in seconds from its start.
type span struct{ from, until float64 }

// measured is the run less its warm-up.
func measured(s *results.Scenario) span {
	return span{s.Spec.WarmUp.Value().Seconds(), s.Spec.Duration.Value().Seconds()}
}

// weekAround returns the week of a span that holds a time. A span that is not much longer stays whole.
func (s span) weekAround(seconds float64) span {
	if s.until-s.from <= week+2*day {
		return s
	}
	from := min(s.from+math.Floor(max(seconds-s.from, 0)/week)*week, s.until-week)
	return span{from, from + week}
}

// namesDays says whether the run's days of the week are known.
func namesDays(s *results.Scenario) bool { return s.Spec.StartDay != "" || s.StartDate != "" }

// dateOf returns the date that is `days` after the midnight before the run. The run must have a start date.
func dateOf(s *results.Scenario, days float64) time.Time {
	first, _ := time.Parse(time.DateOnly, s.StartDate)
	return first.AddDate(0, 0, int(max(days, 0)))
}

// dayName names a day, counted from the midnight before the run.
func dayName(s *results.Scenario, days float64) string {
	if s.StartDate != "" {
		return dateOf(s, days).Weekday().String()
	}
	return time.Weekday((1 + s.Spec.StartDay.Value() + int(max(days, 0))) % 7).String()
}

// calendarOf returns the clocks that a run followed.
func calendarOf(s *results.Scenario) calendar.Calendar {
	days := calendar.Calendar{StartTime: s.Spec.StartTime.Value()}
	var shifts []calendar.Shift
	for _, shift := range s.ClockShifts {
		shifts = append(shifts, calendar.Shift{From: units.Time(shift.FromMilliseconds), By: units.Time(shift.ByMilliseconds)})
	}
	// The results of engine 2 list no shifts, though a replayed log followed its zone.
	if s.Result.EngineVersion == "2" && s.Spec.TimeZone != "" && replays(s) {
		zone, zoneErr := wallclock.Load(s.Spec.TimeZone)
		if midnight, err := wallclock.ParseDay(s.StartDate); err == nil && zoneErr == nil {
			return wallclock.NewRun(days, zone, midnight, s.Spec.Duration.Value()).Calendar
		}
	}
	return days.WithShifts(shifts)
}

// onTheClock returns a time of the run in seconds on the clock since the midnight before it.
func onTheClock(s *results.Scenario, seconds float64) float64 {
	t := units.Time(seconds * float64(units.Second))
	return seconds + (calendarOf(s).Clock(t) - t).Seconds()
}

func timeOfDay(clock float64) string {
	text := fmt.Sprintf("%02d:%02d", int64(clock/hour)%24, int64(clock/60)%60)
	if rest := int64(clock) % 60; rest != 0 {
		text += fmt.Sprintf(":%02d", rest)
	}
	return text
}

// momentName writes a time as "Tuesday 18:00". It adds the date or the day's number where a weekday alone would be
// ambiguous.
func momentName(s *results.Scenario, seconds float64) string {
	clock, all := onTheClock(s, seconds), measured(s)
	switch numbered := fmt.Sprintf("day %d", int64(clock/day)+1); {
	case s.Spec.StartTime.Value().Seconds()+all.until <= day:
		return timeOfDay(clock)
	case s.StartDate != "":
		return dateOf(s, clock/day).Format("Monday 2 January 2006, ") + timeOfDay(clock)
	case s.Spec.StartDay == "":
		return numbered + ", " + timeOfDay(clock)
	case all.until-all.from > week:
		return dayName(s, clock/day) + " (" + numbered + ") " + timeOfDay(clock)
	}
	return dayName(s, clock/day) + " " + timeOfDay(clock)
}

// spanName writes a span as "Tuesday 18:00–19:00".
func spanName(s *results.Scenario, when span) string {
	if when.until-when.from >= day {
		return momentName(s, when.from) + " to " + momentName(s, when.until)
	}
	return momentName(s, when.from) + "–" + timeOfDay(onTheClock(s, when.until))
}

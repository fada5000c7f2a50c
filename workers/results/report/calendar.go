package report

import (
	"fmt"
	"math"
	"time"

	"chargesim.dev/chargesim/workers/internal/zone"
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

// onTheClock converts a time of the run to wall-clock seconds since the midnight before the run. A replayed log follows
// its time zone's daylight saving changes.
func onTheClock(s *results.Scenario, seconds float64) float64 {
	start := s.Spec.StartTime.Value().Seconds()
	if s.Spec.TimeZone == "" || !replays(s) {
		return start + seconds
	}
	location, err := zone.Load(s.Spec.TimeZone)
	if err != nil {
		return start + seconds
	}
	date := dateOf(s, 0)
	first := time.Date(date.Year(), date.Month(), date.Day(), 0, 0, int(start), 0, location)
	_, before := first.Zone()
	_, after := first.Add(time.Duration(seconds) * time.Second).Zone()
	return start + seconds + float64(after-before)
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

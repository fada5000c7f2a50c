package prepare

import (
	"slices"

	"chargesim.dev/chargesim/api/invalid"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/city"
	"chargesim.dev/chargesim/workers/input/sessionfile"
	"chargesim.dev/chargesim/workers/internal/calendar"
	"chargesim.dev/chargesim/workers/internal/wallclock"
)

// loadZone comes before any file is read, so that a misspelt zone is not blamed on a file.
func (j *job) loadZone() (err error) {
	if j.run.Zone, err = wallclock.Load(j.spec.TimeZone); err != nil {
		return &invalid.Error{Field: "spec.timeZone", Err: err}
	}
	return nil
}

// setCalendar gives the run its date, if it has one, its day of the week, and its changes of the clock.
func (j *job) setCalendar() error {
	days := calendar.Calendar{Weekday: j.spec.StartDay.Value(), StartTime: j.spec.StartTime.Value()}
	day, dated := j.startDate()
	midnight := day.Midnight()
	if dated {
		days.Date, days.Weekday = day.String(), day.Weekday()
	} else {
		var err error
		if midnight, err = j.borrowedDay(days); err != nil {
			return err
		}
	}
	j.run = wallclock.NewRun(days, j.run.Zone, midnight, j.spec.Duration.Value())
	j.city.Calendar = j.run.Calendar
	return nil
}

// startDate returns the manifest's date, or else the first day of its logs.
func (j *job) startDate() (day sessionfile.Day, dated bool) {
	if j.spec.StartDate != "" {
		return sessionfile.DayOf(j.spec.StartDate), true
	}
	if j.logs == nil {
		return 0, false
	}
	day = j.logs[0].firstKept
	for _, log := range j.logs {
		day = min(day, log.firstKept)
	}
	replayed := slices.ContainsFunc(j.spec.Sessions, func(s v1alpha1.Sessions) bool { return s.Mode == v1alpha1.Replay })
	if j.spec.StartDay != "" && !replayed {
		day += sessionfile.Day((j.spec.StartDay.Value() - day.Weekday() + 7) % 7)
	}
	return day, true
}

// runKey names a cached value that depends on the run's place in the calendar.
func (j *job) runKey(kind string, parts ...any) string {
	return keyOf(kind, j.spec.TimeZone, j.run.Date, j.run.Weekday, j.run.Midnight, j.run.StartTime, j.run.Duration, parts)
}

// laid is a value that was laid over the run, with its notes and the parts of its file that it uses.
type laid[T any] struct {
	noted[T]
	spans []city.Span
}

// use passes on the notes and the spans of a field's value, and returns the value.
func use[T any](j *job, field string, l laid[T]) T {
	j.warn(field, l.notes...)
	j.listSpans(field, l.spans)
	return l.value
}

func (j *job) listSpans(field string, spans []city.Span) {
	for _, span := range spans {
		span.Field = field
		j.city.Spans = append(j.city.Spans, span)
	}
}

package prepare

import (
	"slices"

	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/input/sessionfile"
	"chargesim.dev/chargesim/workers/internal/demand"
)

// setCalendar gives the run its date, if it has one, and its day of the week.
func (j *job) setCalendar() error {
	weekday := j.spec.StartDay.Value()
	var day sessionfile.Day
	switch {
	case j.spec.StartDate != "":
		day = sessionfile.DayOf(j.spec.StartDate)
	case j.logs != nil:
		day = j.logs[0].firstKept
		for _, log := range j.logs {
			day = min(day, log.firstKept)
		}
		replayed := slices.ContainsFunc(j.spec.Sessions, func(s v1alpha1.Sessions) bool { return s.Mode == v1alpha1.Replay })
		if j.spec.StartDay != "" && !replayed {
			day += sessionfile.Day((weekday - day.Weekday() + 7) % 7)
		}
	default:
		j.city.Calendar = demand.Calendar{Weekday: weekday}
		return nil
	}
	j.city.Calendar = demand.Calendar{Date: day.String(), Weekday: day.Weekday()}
	return nil
}

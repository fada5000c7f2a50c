package gtfs

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"time"
)

// day counts from 1970-01-01.
type day int

const (
	secondsPerDay = 24 * 60 * 60
	daysPerWeek   = 7
)

func parseDay(text string) (day, error) {
	t, err := time.Parse("20060102", text)
	if err != nil {
		if t, err = time.Parse(time.DateOnly, text); err != nil {
			return 0, fmt.Errorf("%.40q is not a date such as 20240630", text)
		}
	}
	return day(t.Unix() / secondsPerDay), nil
}

func (d day) time() time.Time { return time.Unix(int64(d)*secondsPerDay, 0).UTC() }
func (d day) String() string  { return d.time().Format(time.DateOnly) }

// service is the days on which some trips run.
type service struct {
	// weekdays says on which days of the week the service runs, from first to last, both included.
	weekdays    [daysPerWeek]bool
	first, last day
	exceptions  map[day]bool
	// departures counts the service's bus trips on a day when it runs.
	departures int
}

func (s *service) regular(d day) bool {
	return s.first <= d && d <= s.last && s.weekdays[d.time().Weekday()]
}

func (s *service) runs(d day) bool {
	if added, excepted := s.exceptions[d]; excepted {
		return added
	}
	return s.regular(d)
}

type calendar map[string]*service

func (c calendar) service(id string) *service {
	if c[id] == nil {
		c[id] = &service{first: 1, exceptions: map[day]bool{}}
	}
	return c[id]
}

func (a archive) calendar() (calendar, error) {
	if a[calendarFile] == nil && a[datesFile] == nil {
		return nil, fmt.Errorf("the feed has neither %s nor %s", calendarFile, datesFile)
	}
	c := calendar{}
	columns := []string{"service_id", "start_date", "end_date", "sunday", "monday", "tuesday", "wednesday", "thursday", "friday", "saturday"}
	if err := a.each(calendarFile+"?", columns, func(cells []string) error {
		s := c.service(cells[0])
		for weekday, runs := range cells[3:] {
			if s.weekdays[weekday] = runs == "1"; runs != "1" && runs != "0" && runs != "" {
				return fmt.Errorf("%s must be 0 or 1, not %.40q", columns[3+weekday], runs)
			}
		}
		var firstErr, lastErr error
		s.first, firstErr = parseDay(cells[1])
		s.last, lastErr = parseDay(cells[2])
		return cmp.Or(firstErr, lastErr)
	}); err != nil {
		return nil, err
	}
	return c, a.each(datesFile+"?", []string{"service_id", "date", "exception_type"}, func(cells []string) error {
		d, err := parseDay(cells[1])
		if err == nil && cells[2] != "1" && cells[2] != "2" {
			err = fmt.Errorf("exception_type must be 1 or 2, not %.40q", cells[2])
		}
		c.service(cells[0]).exceptions[d] = cells[2] == "1"
		return err
	})
}

// serves says whether any bus runs on a day.
func (c calendar) serves(d day) bool {
	for _, s := range c {
		if s.departures > 0 && s.runs(d) {
			return true
		}
	}
	return false
}

// inSeason returns a day with service that has the weekday of a date, in the nearest other year that has one within
// four weeks of that date.
func (c calendar) inSeason(date day) (day, error) {
	const mostYears, mostDays = 100, 4 * daysPerWeek
	for apart := 1; apart <= mostYears; apart++ {
		for _, years := range [...]int{-apart, apart} {
			same := day(date.time().AddDate(years, 0, 0).Unix() / secondsPerDay)
			for off := range day(mostDays + 1) {
				for _, d := range [...]day{same - off, same + off} {
					if (d-date)%daysPerWeek == 0 && c.serves(d) {
						return d, nil
					}
				}
			}
		}
	}
	return 0, ErrNoSuchSeason
}

// busiest returns the first day with the most departures, and the span of the days that have any.
func (c calendar) busiest() (best, first, last day, err error) {
	// weekly has the change from the same day of the week before, so that a calendar that ends in 9999 costs nothing.
	weekly, once := map[day]int{}, map[day]int{}
	for _, s := range c {
		for d := s.first; d < s.first+daysPerWeek && s.departures > 0; d++ {
			if s.regular(d) {
				weekly[d] += s.departures
				weekly[d+((s.last-d)/daysPerWeek+1)*daysPerWeek] -= s.departures
			}
		}
		for d, added := range s.exceptions {
			if added && !s.regular(d) {
				once[d] += s.departures
			} else if !added && s.regular(d) {
				once[d] -= s.departures
			}
		}
	}
	// Add each exception's day, and the day a week later. weekly then lists every day on which the count can differ
	// from a week earlier.
	for d := range once {
		for _, candidate := range []day{d, d + daysPerWeek} {
			if _, listed := weekly[candidate]; !listed {
				weekly[candidate] = 0
			}
		}
	}
	var regular, previous [daysPerWeek]int
	most := 0
	for _, d := range slices.Sorted(maps.Keys(weekly)) {
		weekday := d.time().Weekday()
		regular[weekday] += weekly[d]
		departures := regular[weekday] + once[d]
		if departures > 0 && most == 0 {
			first, last = d, d
		}
		if departures > most {
			best, most = d, departures
		}
		if previous[weekday] > 0 {
			last = max(last, d-daysPerWeek)
		}
		previous[weekday] = departures
	}
	if most == 0 {
		return 0, 0, 0, errors.New("no bus runs on any day of the feed's calendar")
	}
	return best, first, last, nil
}

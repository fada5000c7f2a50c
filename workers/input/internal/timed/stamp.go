package timed

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"golang.org/x/text/unicode/norm"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/internal/wallclock"
)

// Stamp is a time as a row gives it.
type Stamp struct {
	Date  Date
	Clock units.Time
	// Zone is the offset from UTC as it is written, or "".
	Zone string
}

// Date has no month in a file of times of day.
type Date struct {
	Year, Month, Day int
	// Open is set if Month and Day may be the other way round. They are stored as if the day came first.
	Open bool
}

func (d Date) swapped() Date { return Date{d.Year, d.Day, d.Month, d.Open} }

// midnight returns the time from the start of 1970, if the date exists.
func (d Date) midnight() (units.Time, bool) {
	t := time.Date(d.Year, time.Month(d.Month), d.Day, 0, 0, 0, 0, time.UTC)
	return units.Time(t.UnixMilli()), t.Day() == d.Day && int(t.Month()) == d.Month && d.Year >= 1 && d.Year <= 9999
}

// stampAt is the inverse of midnight, with the time of day.
func stampAt(at units.Time) Stamp {
	t := time.UnixMilli(int64(at)).UTC()
	return Stamp{Date: Date{Year: t.Year(), Month: int(t.Month()), Day: t.Day()}, Clock: wallclock.TimeOfDay(at)}
}

var (
	// A range, such as 07:00-07:15, is read as its start. After a date, the same dash starts an offset.
	clockRange = regexp.MustCompile(`^(\d\d?[:h]\d\d(?::\d\d)?) ?(?:-|–|to|bis) ?\d\d?[:h]\d\d(?::\d\d)?$`)
	// Without one of these, 7.30 and 7.30 kWh are numbers.
	clockMark = regexp.MustCompile(`:|^\d\d?h|\d ?([ap]\.?m\.?|uhr)$`)
	clockText = regexp.MustCompile(`^(\d\d?)(?:[:.](\d\d)(?:[:.](\d\d)(?:[.,](\d+))?)?|h(\d\d)?| ?([ap])\.?m\.?) ?(?:([ap])\.?m\.?|uhr)? ?(z|(?:utc|gmt)? ?[-+]\d\d?(?::?\d\d)?|[a-z]{3,4})?$`)

	yearFirst = regexp.MustCompile(`^(\d{4})[-/.年](\d\d?)[-/.月](\d\d?)日?`)
	compact   = regexp.MustCompile(`^((?:19|20)\d\d)(\d\d)(\d\d)(?:[:t ]?(\d\d)(\d\d)(\d\d)?(z)?)?$`)
	yearLast  = regexp.MustCompile(`^(\d\d?)([-/.]) ?(\d\d?)[-/.] ?(\d{4}|\d\d)`)
	dayName   = regexp.MustCompile(`^(?:[a-z]+,? )?(\d\d?)\.?[- /]([a-z]{3})[a-z]*\.?[- /,]+(\d{4}|\d\d)`)
	nameDay   = regexp.MustCompile(`^(?:[a-z]+,? )?([a-z]{3})[a-z]*\.? (\d\d?),? (\d{4})`)
)

var months = strings.Fields("jan feb mar apr may jun jul aug sep oct nov dec")

func whole(digits string) int {
	n, _ := strconv.Atoi(digits)
	return n
}

// ParseStamp reads a time of day, a date, or both.
func ParseStamp(cell string) (s Stamp, ok bool) {
	cell = strings.ToLower(norm.NFKC.String(cell))
	if m := compact.FindStringSubmatch(cell); m != nil {
		s.Date = Date{Year: whole(m[1]), Month: whole(m[2]), Day: whole(m[3])}
		s.Clock, ok = clockOf(whole(m[4]), whole(m[5]), whole(m[6]))
		s.Zone = m[7]
		return s, ok
	}
	var rest string
	if s.Date, rest, ok = cutDate(cell); ok {
		if rest = strings.TrimLeft(rest, "t_, "); rest == "" {
			return s, true
		}
	} else if m := clockRange.FindStringSubmatch(cell); m != nil {
		rest = m[1]
	} else if rest = cell; !clockMark.MatchString(cell) {
		return s, false
	}
	s.Clock, s.Zone, ok = parseClock(rest)
	return s, ok
}

func cutDate(cell string) (d Date, rest string, found bool) {
	year := func(digits string) int {
		const pivot = 69 // As in POSIX.
		switch n := whole(digits); {
		case len(digits) == 4:
			return n
		case n >= pivot:
			return 1900 + n
		default:
			return 2000 + n
		}
	}
	month := func(name string) int { return slices.Index(months, name) + 1 }
	var m []string
	if m = yearFirst.FindStringSubmatch(cell); m != nil {
		d = Date{Year: year(m[1]), Month: whole(m[2]), Day: whole(m[3])}
	} else if m = yearLast.FindStringSubmatch(cell); m != nil {
		// No custom puts the month first between points.
		d = Date{year(m[4]), whole(m[3]), whole(m[1]), m[2] != "."}
	} else if m = dayName.FindStringSubmatch(cell); m != nil {
		d = Date{Year: year(m[3]), Month: month(m[2]), Day: whole(m[1])}
	} else if m = nameDay.FindStringSubmatch(cell); m != nil {
		d = Date{Year: year(m[3]), Month: month(m[1]), Day: whole(m[2])}
	}
	if d.Month == 0 {
		return Date{}, "", false
	}
	return d, cell[len(m[0]):], true
}

func parseClock(text string) (clock units.Time, zone string, ok bool) {
	m := clockText.FindStringSubmatch(text)
	if m == nil {
		return 0, "", false
	}
	hour := whole(m[1])
	if half := m[6] + m[7]; half != "" {
		if hour > 12 {
			return 0, "", false
		}
		if hour %= 12; half == "p" {
			hour += 12
		}
	}
	clock, ok = clockOf(hour, whole(m[2]+m[5]), whole(m[3]))
	return clock + units.Time(whole((m[4] + "000")[:3])), m[8], ok && (m[4] == "" || hour < 24)
}

// clockOf allows 24:00, the end of a day.
func clockOf(hour, minute, second int) (units.Time, bool) {
	clock := units.Time(hour)*units.Hour + units.Time(minute)*units.Minute + units.Time(second)*units.Second
	return clock, min(hour, minute, second) >= 0 && minute < 60 && second < 60 && clock <= units.Day
}

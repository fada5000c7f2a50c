package pricefile

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"
	"time"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/input/internal/timed"
	"chargesim.dev/chargesim/workers/input/table"
	"chargesim.dev/chargesim/workers/internal/wallclock"
	"chargesim.dev/chargesim/workers/internal/zone"
)

const berlin, helsinki, london = "Europe/Berlin", "Europe/Helsinki", "Europe/London"

// abbreviations are those that ENTSO-E and British suppliers write. In a cell each is an offset, and in a heading a zone.
var abbreviations = map[string]struct {
	zone  string
	hours units.Time
}{"wet": {london, 0}, "west": {london, 1}, "bst": {london, 1}, "cet": {berlin, 1}, "cest": {berlin, 2}, "eet": {helsinki, 2}, "eest": {helsinki, 3}}

var (
	ianaName     = regexp.MustCompile(`\b(?:Africa|America|Asia|Atlantic|Australia|Europe|Indian|Pacific)/[A-Za-z_/-]+`)
	abbreviation = regexp.MustCompile(`(?:^|[^a-z])(wet|bst|ces?t|ees?t)(?:$|[^a-z])`)
	utcOffset    = regexp.MustCompile(`(?:utc|gmt)(?: ?[-+]\d\d?(?::?\d\d)?)?`)
	smardHeading = regexp.MustCompile(`(?:original|berechnete|calculated)(?:auflosung|resolution)`)
)

func loadZone(name string) (wallclock.Zone, error) {
	location, err := zone.Load(name)
	return wallclock.Zone{Location: location}, err
}

// statedZone returns the zone that the headings name or imply, or the zero Zone.
func (f File) statedZone() (wallclock.Zone, error) {
	headings := strings.Join(f.Clock.Headings, " ")
	if name := ianaName.FindString(headings); name != "" {
		return loadZone(name)
	}
	if m := abbreviation.FindStringSubmatch(strings.ToLower(headings)); m != nil {
		return loadZone(abbreviations[m[1]].zone)
	}
	if offset, known := timed.OffsetOf(utcOffset.FindString(strings.ToLower(headings))); known {
		return wallclock.Zone{Location: time.FixedZone("", int(offset/units.Second))}, nil
	}
	if smardHeading.MatchString(table.Key(f.Columns()[0])) {
		return loadZone(berlin)
	}
	return wallclock.Zone{}, nil
}

func offsetOf(written string) (units.Time, bool) {
	if written == "" {
		return 0, false
	}
	if known, found := abbreviations[written]; found {
		return known.hours * units.Hour, true
	}
	return timed.OffsetOf(written)
}

// point is a row at an instant, at which the file's clock is ahead of UTC by an offset.
type point struct {
	instant, offset units.Time
	value           float64
	line            int
}

// place returns the rows in the order of the time that really passes.
func (f File) place(rows []timed.Reading, city wallclock.Zone, s *Series) ([]point, error) {
	clock, err := f.statedZone()
	if err != nil {
		return nil, fmt.Errorf("line %d: %w", f.Table.Line, err)
	}
	zoned, err := checkOffsets(rows, clock, s)
	if err != nil {
		return nil, err
	}
	switch s.stated = zoned || clock.Location != nil; {
	case !s.Dated && s.stated:
		return nil, fmt.Errorf("line %d has a zone but no date: give times of day on the city's clock, or add dates", rows[0].Line)
	case !s.Dated || s.stated:
	case city.Location != nil:
		clock = city
	default:
		if clock, err = likeliestZone(rows, s); err != nil {
			return nil, err
		}
	}
	points, skipped := onClock(rows, clock)
	for _, number := range skipped {
		s.DropAt("at a time that the clocks skip (if the file is in UTC, add UTC to the heading of its times)", line(number))
	}
	return points, nil
}

// checkOffsets reports whether rows have offsets of their own. Those of one clock differ by an hour at most.
func checkOffsets(rows []timed.Reading, stated wallclock.Zone, s *Series) (bool, error) {
	var with, without *timed.Reading
	var first units.Time
	for i, r := range rows {
		switch offset, known := offsetOf(r.Zone); {
		case !known:
			if without = cmp.Or(without, &rows[i]); without == &rows[i] && r.Zone != "" {
				s.Note("the zone %s is ignored, since it is not known: give the heading of the times a name such as (America/Chicago)", strings.ToUpper(r.Zone))
			}
		case with == nil:
			with, first = &rows[i], offset
		case max(offset-first, first-offset) > units.Hour:
			return false, fmt.Errorf("lines %d and %d are in different time zones: write all times in one, and put spaces around the dash of a span", with.Line, r.Line)
		}
	}
	if with != nil && without != nil && stated.Location == nil {
		return false, fmt.Errorf("line %d has an offset from UTC and line %d has none: give one in every row, or name the zone in the heading", with.Line, without.Line)
	}
	return with != nil, nil
}

// onClock also returns the lines with a value at a time that the clock never shows. Of rows with a time that it shows
// twice, the first is the earlier.
func onClock(rows []timed.Reading, clock wallclock.Zone) (points []point, skipped []int) {
	seen := map[units.Time]bool{}
	for _, r := range rows {
		instant, last, shown := clock.Instants(r.At)
		if offset, known := offsetOf(r.Zone); known {
			instant, shown = r.At-offset, true
		} else if seen[r.At] {
			instant = last
		} else if instant != last {
			seen[r.At] = true
		}
		if shown {
			points = append(points, point{instant, r.At - instant, r.Value, r.Line})
		} else if !math.IsNaN(r.Value) {
			skipped = append(skipped, r.Line)
		}
	}
	slices.SortStableFunc(points, func(a, b point) int { return cmp.Compare(a.instant, b.instant) })
	return points, skipped
}

// likeliestZone returns a zone whose changes of the clock explain the hours that a file lacks or repeats, if any does.
func likeliestZone(rows []timed.Reading, s *Series) (best wallclock.Zone, err error) {
	oddities := func(clock wallclock.Zone) int {
		points, skipped := onClock(rows, clock)
		count := len(skipped)
		for i, p := range points {
			if math.IsNaN(p.value) || i > 0 && p.instant-points[i-1].instant != s.Step {
				count++
			}
		}
		return count
	}
	fewest := oddities(best)
	for _, name := range []string{berlin, london, helsinki, "America/New_York", "Australia/Sydney"} {
		if fewest == 0 || s.Step > units.Hour {
			break
		}
		clock, err := loadZone(name)
		if err != nil {
			return best, err
		}
		if count := oddities(clock); count < fewest {
			best, fewest = clock, count
		}
	}
	if best.Location != nil {
		s.Note("hours are missing or repeated when the clocks change in %s, so the file is taken to follow those changes", best.Location)
	}
	return best, nil
}

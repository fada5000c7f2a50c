package timed

import (
	"cmp"
	"fmt"
	"slices"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/input/findings"
	"chargesim.dev/chargesim/workers/input/internal/stamp"
	"chargesim.dev/chargesim/workers/internal/wallclock"
)

// place makes points of the rows: it moves each to the start of its step, and from the file's clock to the city's.
func (r *reader) place() error {
	r.putEarliestFirst()
	stated, err := r.statedZone()
	if err != nil {
		return err
	}
	ownOffsets, err := r.checkOffsets(stated)
	if err != nil {
		return err
	}
	r.noteLeftover(ownOffsets || r.Zone != "")
	p := placement{reader: r, ends: r.areEnds(), clock: stated.Cached()}
	if r.FirstWritten = slices.MinFunc(r.rows, func(a, b row) int { return cmp.Compare(a.At, b.At) }).At; p.ends {
		r.FirstWritten -= r.Step
	}
	if !r.Dated {
		return p.placeTimesOfDay()
	}
	if p.onCityClock = r.Zone == ""; p.onCityClock && r.City.Known() {
		p.clock = r.City
	} else if p.onCityClock && (r.Elapsed || r.Clock.numbered > 0) {
		if p.clock, err = p.likeliestZone(); err != nil {
			return err
		}
	} else if !stated.Known() {
		p.clock = r.City
	}
	var skipped []int
	if r.Points, skipped = p.points(); len(r.Points) == 0 {
		return fmt.Errorf("line %d has a time that the clocks skip, and there is no other: set timeZone beside from", r.rows[0].Line)
	}
	p.noteChanges(skipped)
	return nil
}

// putEarliestFirst also finds the usual step. The order of rows is all that tells the two hours apart when the clocks go back.
func (r *reader) putEarliestFirst() {
	rising, times := 0, make([]units.Time, len(r.rows))
	for i := range r.rows {
		times[i], rising = r.rows[i].At, rising+cmp.Compare(r.rows[i].At, r.rows[max(i-1, 0)].At)
	}
	if rising < 0 {
		slices.Reverse(r.rows)
	}
	slices.Sort(times)
	if r.Step = UsualStep(times); r.Clock.fromOne {
		r.Step = r.Clock.numbered
	}
}

// checkOffsets says whether rows have offsets of their own. Those of one clock differ by an hour at most, and others
// cannot be set side by side without the city's clock.
func (r *reader) checkOffsets(stated wallclock.Zone) (bool, error) {
	var with, without *row
	for i := range r.rows {
		switch row := &r.rows[i]; {
		case !row.HasOffset && !row.zone.Known():
			without = cmp.Or(without, row)
		case !row.HasOffset:
		case with == nil:
			with = row
		case !r.City.Known() && max(row.Ahead()-with.Ahead(), with.Ahead()-row.Ahead()) > units.Hour:
			return false, fmt.Errorf("lines %d and %d are in different time zones: set timeZone to the city's, and put spaces around the dash of a range", with.Line, row.Line)
		}
	}
	if with == nil {
		return false, nil
	}
	if without != nil && !stated.Known() {
		if !r.City.Known() && r.Elapsed {
			return false, fmt.Errorf("line %d has an offset from UTC and line %d has none: give one in every row, or set timeZone", with.Line, without.Line)
		}
		r.Note("line %d has an offset from UTC and line %d has none, so it is taken as the city's time: if not, set timeZone beside from", with.Line, without.Line)
	}
	r.Zone = cmp.Or(r.Zone, stamp.FormatOffset(with.Ahead()))
	return true, nil
}

// placement puts rows on one clock.
type placement struct {
	*reader
	ends bool
	// clock is that of the rows which name none, and onCityClock says that the file states none at all.
	clock       wallclock.Zone
	onCityClock bool
}

func (p placement) placeTimesOfDay() error {
	if p.Zone != "" && p.Elapsed {
		return fmt.Errorf("line %d has a zone but no date: give times of day on the city's clock, or add dates", p.rows[0].Line)
	}
	for _, row := range p.rows {
		if p.ends {
			row.At = wallclock.TimeOfDay(row.At - p.Step)
		}
		row.Instant = row.At
		p.Points = append(p.Points, row.Point)
	}
	return nil
}

// points also returns the lines with a value at a time that their clock skips.
func (p placement) points() (points []Point, skipped []int) {
	points = make([]Point, 0, len(p.rows))
	taken, elapsed := map[units.Time]bool{}, p.elapsedDays()
	for i := range p.rows {
		row := &p.rows[i]
		clock, point, shown := p.clockOf(row), row.Point, true
		switch {
		case p.ends && p.Step > units.Hour:
			point.At -= p.Step
			if point.Instant = clock.Instant(point.At); row.HasOffset {
				point.Instant = point.At - row.Ahead()
			}
		case row.HasOffset:
			point.Instant = row.At - row.Ahead()
		case elapsed[row.Date]:
			point.Instant = clock.Instant(row.Midnight()) + row.TimeOfDay()
		default:
			point.Instant, shown = p.instantOf(p.labelOf(i), clock, taken)
		}
		if p.ends && p.Step <= units.Hour {
			point.Instant, point.At = point.Instant-p.Step, point.At-p.Step
		}
		switch {
		case !shown:
			if point.HasValue() {
				skipped = append(skipped, row.Line)
			}
			// A run on other dates has that hour, so the row stays unless it must be converted.
			if !point.HasValue() || !p.onCityClock && p.City.Known() || p.Elapsed && !p.City.Known() {
				continue
			}
		case p.City.Known():
			point.At = p.City.Reading(point.Instant)
		case !row.HasOffset:
			point.At = clock.Reading(point.Instant)
		}
		points = append(points, point)
	}
	return points, skipped
}

func (p placement) clockOf(r *row) wallclock.Zone {
	if r.zone.Known() {
		return r.zone
	}
	return p.clock
}

// labelOf returns a row's time as it is written. Some markets call the hour that the clocks repeat 25, and list it in
// its place, after its twin.
func (p placement) labelOf(i int) units.Time {
	rows := p.rows
	if rows[i].TimeOfDay() > units.Day && i > 0 && i+1 < len(rows) && rows[i-1].Date == rows[i].Date && rows[i+1].Date == rows[i].Date && rows[i+1].At < rows[i].At {
		return rows[i-1].At
	}
	return rows[i].At
}

// instantOf returns when a clock shows a reading. Of the rows with a time that it shows twice, the first is the earlier.
func (p placement) instantOf(reading units.Time, clock wallclock.Zone, taken map[units.Time]bool) (instant units.Time, shown bool) {
	before, after := clock.Instants(reading)
	// The end of the step before a change may be written on the old clock, which never quite shows it.
	if p.ends {
		if justBefore, justAfter := clock.Instants(reading - 1); before > after && justBefore == justAfter {
			taken[justBefore+1] = true
			return justBefore + 1, true
		} else if before == after && justBefore > justAfter {
			return before, !taken[before] // A file that has both ends has a step in the hour that the clocks skip.
		} else if before == after && justBefore < justAfter {
			before = justBefore + 1
		}
	}
	if before >= after {
		return before, before == after
	}
	if taken[before] {
		taken[after] = true
		return after, true
	}
	taken[before] = true
	return before, true
}

// elapsedDays returns the days of 23 or 25 hours whose numbered periods count the time since midnight, and not the hours
// on the clock.
func (p placement) elapsedDays() map[stamp.Date]bool {
	length := p.Clock.numbered
	if length == 0 {
		return nil
	}
	days := map[stamp.Date]bool{}
	for rest := p.rows; len(rest) > 0; {
		n := 1
		for n < len(rest) && rest[n].Date == rest[0].Date {
			n++
		}
		day, first := rest[:n], units.Time(0)
		if rest = rest[n:]; p.ends {
			first = length
		}
		midnight, clock := day[0].Midnight(), p.clockOf(&day[0])
		if clock.Instant(midnight+units.Day)-clock.Instant(midnight) == units.Day || units.Time(n)*length == units.Day {
			continue
		}
		inOrder, backwards := true, true
		for i := range day {
			inOrder = inOrder && day[i].TimeOfDay() == first+units.Time(i)*length
			backwards = backwards && day[n-1-i].TimeOfDay() == first+units.Time(i)*length
		}
		days[day[0].Date] = inOrder || backwards
	}
	return days
}

// likeliestZone returns a zone whose changes of the clock explain the hours that a file lacks or repeats, if any does.
func (p placement) likeliestZone() (best wallclock.Zone, err error) {
	oddities := func(clock wallclock.Zone) int {
		p.clock = clock
		points, skipped := p.points()
		slices.SortStableFunc(points, func(a, b Point) int { return cmp.Compare(a.Instant, b.Instant) })
		count := len(skipped)
		for i, point := range points {
			if !point.HasValue() || i > 0 && point.Instant-points[i-1].Instant != p.Step {
				count++
			}
		}
		return count
	}
	fewest := oddities(best)
	for _, name := range []string{"Europe/Berlin", "Europe/London", "Europe/Helsinki", "America/New_York", "Australia/Sydney"} {
		if fewest == 0 || p.Step > units.Hour {
			break
		}
		clock, err := wallclock.Load(name)
		if err != nil {
			return best, err
		}
		if count := oddities(clock.Cached()); count < fewest {
			best, fewest = clock.Cached(), count
		}
	}
	if best.Known() {
		p.Note("hours are missing or repeated when the clocks change in %s, so the file is taken to follow those changes: if not, set timeZone", best)
	}
	return best, nil
}

// noteChanges warns of a file that does not change its clock when the zone that it is read in does.
func (p placement) noteChanges(skipped []int) {
	const remedy = `if the file is in UTC or keeps standard time all year, set timeZone beside from, such as UTC or "+01:00"`
	if len(skipped) > 0 {
		p.Note("%s: %s", findings.Count{Reason: "rows at a time that the clocks skip", Count: len(skipped), First: Line(skipped[0])}, remedy)
	}
	if !p.City.Known() {
		return
	}
	first, second := 0, 0
	for i := range p.rows {
		row := &p.rows[i]
		if standard := p.City.StandardOffset(); row.namesWinter && row.Ahead() == standard && p.City.Offset(row.At-standard) != standard {
			p.Note("rows in summer name the zone of winter, %s, and are taken at their word: if they follow summer time, set timeZone beside from", stamp.FormatOffset(standard))
			return
		}
	}
	for _, point := range p.Points {
		if before, after := p.City.Instants(point.At); before < after && point.Instant == before {
			first = cmp.Or(first, point.Line)
		} else if before < after {
			second = point.Line
		}
	}
	if p.onCityClock && first > 0 && second == 0 && len(skipped) == 0 && p.Step <= units.Hour {
		p.Note("line %d is in the hour that the clocks repeat, which the file has only once, so its values are used twice: %s", first, remedy)
	}
}

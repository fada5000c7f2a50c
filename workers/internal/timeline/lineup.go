// Package timeline lays a file's values over a run: it chooses which of the file's days stand for the run's, and follows
// the run's changes of the clock. Profiles, prices and carbon intensity all go through it.
//
// A file's times are readings of the city's clock, counted from the start of 1970.
package timeline

import (
	"slices"
	"sort"
	"time"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/internal/wallclock"
)

// Span is a part of a file without a break. From may be a little before First, which is the time of its first row.
type Span struct{ From, First, Until units.Time }

// Coverage says which times a dated file has, and how its kind of file is lined up.
type Coverage struct {
	// Spans are in order, and do not overlap. There is at least one.
	Spans []Span
	// Tariff is set for values that hold until they are changed, however long a break is. Such a file can be used from any
	// time that it has, and starts again on its first day when it ends. Any other file is used by whole days, and the
	// days that the run has used repeat.
	Tariff bool
	// Weekly says that the values depend on the day of the week, as load does and sunshine does not.
	Weekly bool
}

// spanAt returns the span that has a time.
func (c *Coverage) spanAt(at units.Time) (Span, bool) {
	i := sort.Search(len(c.Spans), func(i int) bool { return c.Spans[i].Until > at })
	if i == len(c.Spans) || c.Spans[i].From > at {
		return Span{}, false
	}
	return c.Spans[i], true
}

// Lasts returns for how long the file can be used from a time.
func (c *Coverage) Lasts(from units.Time) units.Time {
	span, found := c.spanAt(from)
	switch {
	case !found:
		return 0
	case c.Tariff:
		return c.Spans[len(c.Spans)-1].Until - from
	}
	return span.Until - from
}

// serves says whether the file can be used from a time, where some length is wanted.
func (c *Coverage) serves(from, wanted units.Time) bool {
	lasts := c.Lasts(from)
	return lasts >= wanted || c.Tariff && lasts > 0
}

// Earliest returns the first time in the file that has a time of day and serves for some length.
func (c *Coverage) Earliest(timeOfDay, wanted units.Time) (from units.Time, found bool) {
	for _, span := range c.Spans {
		from = wallclock.Midnight(span.First) + timeOfDay
		for _, from := range [...]units.Time{from, from + units.Day} {
			if c.serves(from, wanted) {
				return from, true
			}
		}
	}
	return 0, false
}

// inSeason returns a time of the file that is like a time of the run, in the nearest other year that serves. That is the
// same date, or for a weekly file, the nearest day of that month with the same day of the week.
func (c *Coverage) inSeason(own, wanted units.Time) (from units.Time, found bool) {
	date := wallclock.Civil(own)
	first, last := wallclock.Civil(c.Spans[0].First).Year(), wallclock.Civil(c.Spans[len(c.Spans)-1].First).Year()
	last = min(max(last, wallclock.Civil(c.Spans[len(c.Spans)-1].Until).Year()), max(last, date.Year()))
	for apart := max(first-date.Year(), date.Year()-last, 1); apart <= max(date.Year()-first, last-date.Year()); apart++ {
		for _, year := range [...]int{date.Year() - apart, date.Year() + apart} {
			for _, day := range c.daysLike(date, year) {
				if from = units.Time(day.UnixMilli()) + wallclock.TimeOfDay(own); c.serves(from, wanted) {
					return from, true
				}
			}
		}
	}
	return 0, false
}

// daysLike returns the days of a year that can stand for a date, the best first.
func (c *Coverage) daysLike(date time.Time, year int) (days []time.Time) {
	day := func(number int) time.Time { return time.Date(year, date.Month(), number, 0, 0, 0, 0, time.UTC) }
	for _, apart := range [...]int{0, -1, 1, -2, 2, -3, 3, -4, 4, -5, 5, -6, 6} {
		if near := day(date.Day() + apart); c.Weekly && near.Weekday() == date.Weekday() {
			days = append(days, near)
		}
	}
	// The day before stands for 29 February, and for the last day of a file that ends a few hours short.
	days = append(days, day(date.Day()), day(date.Day()-1))
	return slices.DeleteFunc(days, func(day time.Time) bool { return day.Month() != date.Month() })
}

// Basis says why a part of a file is used.
type Basis uint8

// The reasons for using a part of a file.
const (
	OwnDates Basis = iota
	GivenDay
	SameSeason
	FirstDay
	Repeat
)

func (b Basis) String() string {
	return [...]string{"the run's own dates", "firstDay", "the same season of another year", "the file's first day", "repeated"}[b]
}

// Piece is a part of a file that stands for a part of a run.
type Piece struct {
	// Clock is the run's clock time at which the piece starts, and From the file's time.
	Clock, From, Length units.Time
	Basis               Basis
}

// Request describes the run that a file is lined up with.
type Request struct {
	Run wallclock.Run
	// FirstDay is the midnight of the file's day on which the manifest starts the run, or nil.
	FirstDay *units.Time
	// Length is how much of the run's clock time is wanted.
	Length units.Time
}

// LineUp returns the parts of a file that stand for a run, from its start. They end early, or there are none, if the
// file has too little.
func (c *Coverage) LineUp(r Request) (pieces []Piece) {
	start := r.Run.StartTime
	for clock := start; clock < start+r.Length; {
		// The choice is made again after each whole day, since the file may then have the run's own date.
		wanted := min(units.Day-(clock-start)%units.Day, start+r.Length-clock)
		p, found := c.next(r, pieces, clock, wanted)
		if !found {
			break
		}
		if p.Basis == OwnDates {
			wanted = start + r.Length - clock
		}
		p.Clock, p.Length = clock, min(wanted, c.Lasts(p.From))
		if c.Tariff {
			p.Length = min(wanted, c.Spans[len(c.Spans)-1].Until-p.From)
		}
		if p.Length <= 0 {
			break
		}
		if last := len(pieces) - 1; last >= 0 && pieces[last].Basis == p.Basis && pieces[last].From+pieces[last].Length == p.From {
			pieces[last].Length += p.Length
		} else {
			pieces = append(pieces, p)
		}
		clock += p.Length
	}
	return pieces
}

// next chooses the file's time for a clock time of the run, after some pieces.
func (c *Coverage) next(r Request, pieces []Piece, clock, wanted units.Time) (p Piece, found bool) {
	var goesOn bool
	if len(pieces) > 0 {
		p = pieces[len(pieces)-1]
		p.From += p.Length
		goesOn = c.serves(p.From, wanted) || c.Tariff && p.From < c.Spans[len(c.Spans)-1].Until
	}
	if own := r.Run.Midnight + clock; r.Run.Date != "" && r.FirstDay == nil {
		if c.serves(own, wanted) {
			return Piece{From: own, Basis: OwnDates}, true
		}
		if goesOn && p.Basis == SameSeason {
			return p, true
		}
		if from, found := c.inSeason(own, wanted); found {
			return Piece{From: from, Basis: SameSeason}, true
		}
	}
	switch {
	case len(pieces) == 0 && r.FirstDay != nil:
		return Piece{From: *r.FirstDay + clock, Basis: GivenDay}, c.serves(*r.FirstDay+clock, wanted)
	case len(pieces) == 0:
		from, found := c.Earliest(clock, wanted)
		return Piece{From: from, Basis: FirstDay}, found
	case goesOn && (p.Basis != Repeat || c.Tariff):
		return p, true
	case c.Tariff:
		// The file starts again at the time of day that the run has reached, so that night stays night.
		from, found := c.Earliest(wallclock.TimeOfDay(clock), wanted)
		if from < c.Spans[0].First {
			from += units.Day
		}
		return Piece{From: from, Basis: Repeat}, found
	}
	period := c.Lasts(pieces[0].From) / units.Day * units.Day
	return Piece{From: pieces[0].From + (clock-pieces[0].Clock)%max(period, 1), Basis: Repeat}, period > 0
}

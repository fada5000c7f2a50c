package sessionfile

import (
	"errors"
	"iter"
	"math"
	"slices"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/input/internal/stamp"
)

// settleDates decides the order of day and month for the whole file, and drops the rows whose dates do not exist.
func (r *reader) settleDates(stated v1alpha1.DateOrder) error {
	dates := stamp.Order{Stated: stated, Where: func(line int) string { return r.where(int32(line)) }}
	for line, s := range r.dates() {
		dates.Add(*s, int(line))
	}
	order, note, err := dates.Decide()
	if err != nil {
		return err
	}
	if note != "" {
		r.Note("%s", note)
	}
	for _, s := range r.dates() {
		s.Settle(order)
	}
	r.entries = slices.DeleteFunc(r.entries, func(e entry) bool {
		switch {
		case !e.start.Exists():
			r.spoil(fault{noSuchDay, r.layout.start.date}, e.line)
		case e.end.Dated && !e.end.Exists():
			r.spoil(fault{noSuchDay, r.layout.end.date}, e.line)
		default:
			return false
		}
		return true
	})
	return r.mendSwaps()
}

// dates yields every stamp that has one, with its line.
func (r *reader) dates() iter.Seq2[int32, *stamp.Stamp] {
	return func(yield func(int32, *stamp.Stamp) bool) {
		for i := range r.entries {
			if e := &r.entries[i]; !yield(e.line, &e.start) || e.end.Dated && !yield(e.line, &e.end) {
				return
			}
		}
	}
}

// mendSwaps looks for the work of a spreadsheet in another locale, which swaps day and month wherever both are at
// most 12. It undoes that only if swapping all such starts, ends or both leaves no sign of it.
func (r *reader) mendSwaps() error {
	signs := r.signsOfSwaps()
	if !signs.sure {
		r.remark("dates that would fit the rest better with day and month swapped are read as they are written", signs.tally)
		return nil
	}
	for _, which := range []struct{ starts, ends bool }{{true, true}, {true, false}, {false, true}} {
		swapped := r.swap(which.starts, which.ends)
		if r.signsOfSwaps().count == 0 {
			r.remark("days and months are swapped wherever the day is at most 12, and are put right in these rows", swapped)
			return nil
		}
		r.swap(which.starts, which.ends)
	}
	return errors.New("days and months are swapped in part of the file, as in " + r.where(signs.first) +
		": export it again with dates such as 2024-06-30, and do not save it from a spreadsheet")
}

func (r *reader) swap(starts, ends bool) (rows tally) {
	for i := range r.entries {
		e := &r.entries[i]
		start, end := starts && e.start.Reversible(), ends && e.end.Dated && e.end.Reversible()
		if start {
			e.start.Date = e.start.Swapped()
		}
		if end {
			e.end.Date = e.end.Swapped()
		}
		if start || end {
			rows.add(e.line)
		}
	}
	return rows
}

// signs counts the rows that look swapped. They are sure if chance does not explain them.
type signs struct {
	tally
	sure bool
}

func (r *reader) signsOfSwaps() signs {
	strays, stays := r.strayDates(), r.oddStays()
	if stays.sure || !strays.sure && stays.count > strays.count {
		return stays
	}
	return strays
}

// strayDates finds starts that lie far from all those with a day above 12, and would lie among them if swapped.
func (r *reader) strayDates() (s signs) {
	const leastDates = 4
	rows := map[stamp.Date]*tally{}
	for i := range r.entries {
		e := &r.entries[i]
		if rows[e.start.Date] == nil {
			rows[e.start.Date] = &tally{}
		}
		rows[e.start.Date].add(e.line)
	}
	first, last := Day(math.MaxInt32), Day(math.MinInt32)
	for d := range rows {
		if d.Day > stamp.Months {
			// The margin takes in the first twelve days of this month and the next.
			first, last = min(first, dayOfDate(stamp.Date{Year: d.Year, Month: d.Month, Day: 1})), max(last, dayOfDate(stamp.Date{Year: d.Year, Month: d.Month + 1, Day: stamp.Months}))
		}
	}
	among := func(d stamp.Date) bool { return dayOfDate(d) >= first && dayOfDate(d) <= last }
	outside, strays := 0, 0
	for d, t := range rows {
		if !d.Reversible() || among(d) {
			continue
		}
		if outside++; among(d.Swapped()) {
			s.add(t.first)
			s.count, strays = s.count+t.count-1, strays+1
		}
	}
	if 5*strays < 4*outside {
		return signs{}
	}
	s.sure = strays >= leastDates
	return s
}

// oddStays finds stays that are out by weeks, and would be short with a date swapped. These show in a log of a whole
// year, where no date can stray.
func (r *reader) oddStays() (s signs) {
	const weeks, short, leastRows = 20 * units.Day, 2 * units.Day, 3
	odd := 0
	for i := range r.entries {
		e := &r.entries[i]
		if !e.end.Dated || e.end.Date == e.start.Date {
			continue
		}
		if stay := e.end.Reading() - e.start.Reading(); max(stay, -stay) < weeks {
			continue
		}
		odd++
		start, end := e.start, e.end
		if start.Reversible() {
			start.Date = start.Swapped()
		}
		if end.Reversible() {
			end.Date = end.Swapped()
		}
		stays := []units.Time{end.Reading() - start.Reading(), end.Reading() - e.start.Reading(), e.end.Reading() - start.Reading()}
		if slices.ContainsFunc(stays, func(stay units.Time) bool { return stay >= 0 && stay <= short }) {
			s.add(e.line)
		}
	}
	if 2*s.count <= odd {
		return signs{}
	}
	s.sure = s.count >= leastRows
	return s
}

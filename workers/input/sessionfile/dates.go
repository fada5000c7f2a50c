package sessionfile

import (
	"errors"
	"fmt"
	"iter"
	"math"
	"slices"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/api/v1alpha1"
)

// settleDates decides the order of day and month for the whole file, and drops the rows whose dates do not exist.
func (r *reader) settleDates(stated v1alpha1.DateOrder) error {
	order, err := r.dateOrder(stated)
	if err != nil {
		return err
	}
	for _, s := range r.dates() {
		if s.mayStartWithMonth(stated) && order == v1alpha1.MonthFirst {
			s.date = s.swapped()
		}
	}
	r.entries = slices.DeleteFunc(r.entries, func(e entry) bool {
		impossible := !e.start.exists() || e.end.dated && !e.end.exists()
		if impossible {
			r.unreadable.add(e.line)
		}
		return impossible
	})
	return r.mendSwaps()
}

// dates yields every stamp that has one, with its line.
func (r *reader) dates() iter.Seq2[int32, *stamp] {
	return func(yield func(int32, *stamp) bool) {
		for i := range r.entries {
			if e := &r.entries[i]; !yield(e.line, &e.start) || e.end.dated && !yield(e.line, &e.end) {
				return
			}
		}
	}
}

// mayStartWithMonth knows that no custom puts the month first between points.
func (s *stamp) mayStartWithMonth(stated v1alpha1.DateOrder) bool {
	return s.mark != 0 && (s.mark != '.' || stated == v1alpha1.MonthFirst)
}

func (r *reader) dateOrder(stated v1alpha1.DateOrder) (v1alpha1.DateOrder, error) {
	var dayFirst, monthFirst, either tally
	for line, s := range r.dates() {
		switch {
		case s.mark == 0 || s.day == s.month || min(s.day, s.month) > monthsPerYear:
		case s.day > monthsPerYear:
			dayFirst.add(line)
		case s.month > monthsPerYear:
			monthFirst.add(line)
		case s.mayStartWithMonth(stated):
			either.add(line)
		}
	}
	switch {
	case dayFirst.count > 0 && monthFirst.count > 0:
		return "", fmt.Errorf("days and months are swapped in part of the file: %s has the day first and %s the month: write all dates one way, or split the file",
			r.where(dayFirst.first), r.where(monthFirst.first))
	case dayFirst.count > 0 && stated == v1alpha1.MonthFirst:
		return "", fmt.Errorf("%s has the day first: correct the date, or dateOrder", r.where(dayFirst.first))
	case monthFirst.count > 0 && stated == v1alpha1.DayFirst:
		return "", fmt.Errorf("%s has the month first: correct the date, or dateOrder", r.where(monthFirst.first))
	case monthFirst.count > 0 && stated == "" && slices.ContainsFunc(r.entries, func(e entry) bool { return e.start.mark == '.' }):
		return "", fmt.Errorf("%s has the month first, which is unusual between points: correct the date, or set dateOrder to MonthFirst", r.where(monthFirst.first))
	case monthFirst.count > 0:
		return v1alpha1.MonthFirst, nil
	case dayFirst.count == 0 && either.count > 0 && stated == "":
		return "", fmt.Errorf("%s: the dates may have the day or the month first: set dateOrder to DayFirst or MonthFirst", r.where(either.first))
	}
	return stated, nil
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
		start, end := starts && e.start.reversible(), ends && e.end.dated && e.end.reversible()
		if start {
			e.start.date = e.start.swapped()
		}
		if end {
			e.end.date = e.end.swapped()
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
	rows := map[date]*tally{}
	for i := range r.entries {
		e := &r.entries[i]
		if rows[e.start.date] == nil {
			rows[e.start.date] = &tally{}
		}
		rows[e.start.date].add(e.line)
	}
	first, last := Day(math.MaxInt32), Day(math.MinInt32)
	for d := range rows {
		if d.day > monthsPerYear {
			// The margin takes in the first twelve days of this month and the next.
			first, last = min(first, date{d.year, d.month, 1}.number()), max(last, date{d.year, d.month + 1, monthsPerYear}.number())
		}
	}
	among := func(d date) bool { return d.number() >= first && d.number() <= last }
	outside, strays := 0, 0
	for d, t := range rows {
		if !d.reversible() || among(d) {
			continue
		}
		if outside++; among(d.swapped()) {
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
		if !e.end.dated || e.end.date == e.start.date {
			continue
		}
		if stay := e.end.wall() - e.start.wall(); max(stay, -stay) < weeks {
			continue
		}
		odd++
		start, end := e.start, e.end
		if start.reversible() {
			start.date = start.swapped()
		}
		if end.reversible() {
			end.date = end.swapped()
		}
		stays := []units.Time{end.wall() - start.wall(), end.wall() - e.start.wall(), e.end.wall() - start.wall()}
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

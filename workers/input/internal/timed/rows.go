package timed

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"chargesim.dev/chargesim/api/limits"
	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/input/findings"
	"chargesim.dev/chargesim/workers/input/internal/stamp"
	"chargesim.dev/chargesim/workers/input/internal/words"
	"chargesim.dev/chargesim/workers/input/table"
	"chargesim.dev/chargesim/workers/internal/wallclock"
)

// Slot is a column of a series, with the time of day that its heading adds to a row's time.
type Slot struct {
	Column int
	Clock  units.Time
}

// Query says which values to read, and adds what a file may leave open.
type Query struct {
	Slots []Slot
	// Value reads a cell. It returns NaN for a cell without a value.
	Value     func(row table.Row, column int) (float64, error)
	DateOrder v1alpha1.DateOrder
	// City is the clock to which times are converted. If it is the zero Zone, they stay as they are written.
	City wallclock.Zone
	// Elapsed is set by a reader that needs the time which really passes between rows, even without a City.
	Elapsed bool
}

// Point is one value, at the start of its step.
type Point struct {
	// At is the time on the city's clock, or as it is written. It counts from 1970, or from midnight in a file without dates.
	At units.Time
	// Instant is the same time in UTC, if the file's clock is known. It tells the two hours apart when the clocks go back.
	Instant units.Time
	// Lasts is the time until the end that the row gives, Never if the row leaves its end empty, or else 0.
	Lasts units.Time
	Value float64
	Line  int
}

// Series is the points of one column, in the order of At and then of Instant. There is at least one.
type Series struct {
	Points []Point
	Dated  bool
	// Step is the usual time between points.
	Step units.Time
	// FirstWritten is the start of the first step on the file's own clock.
	FirstWritten units.Time
	// Zone names the clock that the file or the manifest states, or is "".
	Zone string
	findings.Findings
}

// row is a value whose time is still as it is written.
type row struct {
	Point
	stamp.Stamp
	// zone is the clock that a neighbouring cell names, if that is no fixed offset.
	zone wallclock.Zone
	// namesWinter says that the offset is from the name of a standard time, such as EST.
	namesWinter bool
	// end is the cell in the column of ends, and open says that it is empty.
	end  stamp.Stamp
	open bool
}

// reader is the state of one Read.
type reader struct {
	*File
	Query
	*Series
	rows    []row
	heading stamp.Heading
}

// Read returns the points of some columns.
func (f *File) Read(q Query) (*Series, error) {
	q.City = q.City.Cached()
	r := &reader{File: f, Query: q, Series: &Series{Findings: f.Found.Clone()}}
	if f.Clock.note != "" {
		r.Note("%s", f.Clock.note)
	}
	for _, step := range []func() error{r.readHeadings, r.readRows, r.settleDates, r.place} {
		if err := step(); err != nil {
			return nil, err
		}
	}
	slices.SortStableFunc(r.Points, func(a, b Point) int { return cmp.Or(cmp.Compare(a.At, b.At), cmp.Compare(a.Instant, b.Instant)) })
	return r.Series, nil
}

// Line names a row for the user.
func Line(number int) string { return fmt.Sprintf("line %d", number) }

// EndColumn returns the column that gives the end of each row's step beside its start, or -1.
func (f *File) EndColumn() int {
	if stamp.IsEnd(f.Clock.Headings[0]) {
		return -1
	}
	return slices.IndexFunc(f.Table.Headings, func(heading string) bool {
		h, err := stamp.ReadHeading(heading, wallclock.Zone{})
		return err == nil && h.Ends && h.Leftover == nil
	})
}

func (r *reader) readRows() error {
	zones, ends := r.zoneColumn(), r.EndColumn()
	for cells, err := range r.Table.Rows() {
		if err != nil {
			return err
		}
		at, ok := r.Clock.Read(cells)
		if !ok && isFooter(cells) {
			r.DropAt("a total or a remark", Line(cells.Line))
			continue
		}
		if !ok || len(r.rows) > 0 && at.Dated != r.rows[0].Dated {
			return notATime(cells.Line, cells.Cell(r.Clock.Columns[0]))
		}
		if len(r.rows)+len(r.Slots) > limits.ProfileRows {
			return fmt.Errorf("the file has more than %d rows, with one for each time: cut it to the days you need", limits.ProfileRows)
		}
		next := row{Point: Point{Line: cells.Line}, Stamp: at, open: ends >= 0 && table.Missing(cells.Cell(ends))}
		if end, ok := ParseText(cells.Cell(ends)); ok {
			next.end = end
		}
		zones.apply(&next, cells)
		for _, slot := range r.Slots {
			if next.Value, err = r.Value(cells, slot.Column); err != nil {
				return fmt.Errorf("line %d: %w", cells.Line, err)
			}
			next.Clock = at.Clock + int32(slot.Clock)
			r.rows = append(r.rows, next)
		}
	}
	if len(r.rows) == 0 {
		return errors.New("the file has no rows below its headings: download it again")
	}
	r.Dated = r.rows[0].Dated
	return nil
}

// settleDates decides the order of day and month for the whole file, and sets each row's time as it is written.
func (r *reader) settleDates() error {
	dates := stamp.Order{Stated: cmp.Or(r.DateOrder, r.publisher().dateOrder), Where: Line}
	for i := range r.rows {
		dates.Add(r.rows[i].Stamp, r.rows[i].Line)
	}
	order, note, err := dates.Decide()
	if errors.Is(err, stamp.ErrAmbiguous) {
		order, note, err = r.assumeDayFirst()
	}
	if err != nil {
		return err
	}
	if note != "" {
		r.Note("%s", note)
	}
	for i := range r.rows {
		row := &r.rows[i]
		row.Settle(order)
		if row.Dated && !row.Exists() {
			return fmt.Errorf("line %d: there is no day %d in month %d of %d: correct the date, or dateOrder", row.Line, row.Day, row.Month, row.Year)
		}
		row.At = row.Reading()
		if row.end.Settle(order); row.open {
			row.Lasts = units.Never
		} else if row.end.Dated && row.end.Exists() {
			row.Lasts = max(row.end.Reading()-row.end.Ahead()-(row.At-row.Ahead()), 0)
		}
	}
	return nil
}

// assumeDayFirst settles dates that fit either order, if only the first of them differs between the orders. Its order
// changes nothing within the file, so a reader that is not Elapsed can do without it.
func (r *reader) assumeDayFirst() (order v1alpha1.DateOrder, note string, err error) {
	for _, row := range r.rows {
		if row.Mark != 0 && row.Day != row.Month && (r.Elapsed || row.Date != r.rows[0].Date) {
			return "", "", fmt.Errorf("line %d: the date %02d/%02d/%d may have its day or its month first: set dateOrder to DayFirst or MonthFirst",
				row.Line, row.Day, row.Month, row.Year)
		}
	}
	date := wallclock.Civil(r.rows[0].Midnight()).Format("2 January 2006")
	return v1alpha1.DayFirst, fmt.Sprintf("the first date is taken as %s: if its month is first, set dateOrder", date), nil
}

// UsualStep returns the median gap between rising times, or a day for a lone one.
func UsualStep(times []units.Time) units.Time {
	var gaps []units.Time
	for i := 1; i < len(times); i++ {
		if gap := times[i] - times[i-1]; gap > 0 {
			gaps = append(gaps, gap)
		}
	}
	if len(gaps) == 0 {
		return units.Day
	}
	slices.Sort(gaps)
	return gaps[(len(gaps)-1)/2]
}

// HasValue says whether the row had one.
func (p Point) HasValue() bool { return !math.IsNaN(p.Value) }

// Conflict returns the error for two rows that have the same time and different values. It names the column that tells
// them apart, if one does, and otherwise gives some advice.
func (f *File) Conflict(first, second int, advice string) error {
	problem := fmt.Sprintf("lines %d and %d have the same time and different values", first, second)
	var rows []table.Row
	for row, err := range f.Table.Rows() {
		if err != nil || len(rows) == 2 {
			break
		}
		if row.Line == first || row.Line == second {
			rows = append(rows, table.Row{Cells: slices.Clone(row.Cells)})
		}
	}
	for i, heading := range f.Table.Headings {
		if len(rows) < 2 || rows[0].Cell(i) == rows[1].Cell(i) || slices.Contains(f.Values, i) || slices.Contains(f.Clock.Columns, i) || words.IsPersonal(table.Key(heading)) {
			continue
		}
		return fmt.Errorf("%s, and differ under %.40q: keep the rows of one with where, as in where: {%.40q: %.40q}, or if that column gives the time, name it in timeColumn",
			problem, heading, heading, rows[0].Cell(i))
	}
	return fmt.Errorf("%s: %s", problem, advice)
}

package stamp

import (
	"errors"
	"fmt"

	"chargesim.dev/chargesim/api/v1alpha1"
)

// Order decides whether the dates of one file, such as 03/04/2024, have the day or the month first.
type Order struct {
	// Stated is what the manifest says, or "".
	Stated v1alpha1.DateOrder
	// Where names a row for the user, as in "line 12".
	Where func(line int) string

	// These are the first dates that need the day first, that need the month first, and that fit either.
	dayFirst, monthFirst, either witness
}

type witness struct {
	Stamp
	line int
}

func (w *witness) found() bool { return w.Dated }

func (w *witness) keepFirst(s Stamp, line int) {
	if !w.found() || line < w.line {
		*w = witness{s, line}
	}
}

// Add looks at one of the file's dates.
func (o *Order) Add(s Stamp, line int) {
	switch {
	case s.Mark == 0 || s.Day == s.Month || min(s.Day, s.Month) > Months:
	case s.Day > Months:
		o.dayFirst.keepFirst(s, line)
	case s.Month > Months:
		o.monthFirst.keepFirst(s, line)
	case s.Mark != '.': // No custom puts the month first between points.
		o.either.keepFirst(s, line)
	}
}

// ErrAmbiguous says that a file's dates fit both orders, and that none is stated.
var ErrAmbiguous = errors.New("the dates may have the day or the month first: set dateOrder to DayFirst or MonthFirst")

// Decide returns the order of the dates that were added. The note is empty unless the stated order is overruled.
func (o *Order) Decide() (order v1alpha1.DateOrder, note string, err error) {
	dayFirst, monthFirst := o.dayFirst.found(), o.monthFirst.found()
	switch {
	case dayFirst && monthFirst:
		return "", "", fmt.Errorf("days and months are swapped in part of the file: %s has the day first and %s the month: write all dates one way, or split the file",
			o.Where(o.dayFirst.line), o.Where(o.monthFirst.line))
	case dayFirst && o.Stated == v1alpha1.MonthFirst && o.dayFirst.Mark == '.':
		return v1alpha1.DayFirst, fmt.Sprintf("dateOrder is ignored, since %s has the day first", o.Where(o.dayFirst.line)), nil
	case dayFirst && o.Stated == v1alpha1.MonthFirst:
		return "", "", fmt.Errorf("%s has the day first: correct the date, or dateOrder", o.Where(o.dayFirst.line))
	case monthFirst && o.Stated == v1alpha1.DayFirst:
		return "", "", fmt.Errorf("%s has the month first: correct the date, or dateOrder", o.Where(o.monthFirst.line))
	case monthFirst && o.Stated == "" && o.monthFirst.Mark == '.':
		return "", "", fmt.Errorf("%s has the month first, which is unusual between points: correct the date, or set dateOrder to MonthFirst", o.Where(o.monthFirst.line))
	case monthFirst:
		return v1alpha1.MonthFirst, "", nil
	case o.Stated != "":
		return o.Stated, "", nil
	case !dayFirst && o.either.found():
		return "", "", fmt.Errorf("%s: %w", o.Where(o.either.line), ErrAmbiguous)
	}
	return v1alpha1.DayFirst, "", nil
}

// Settle puts the day and the month of a stamp in their places, by the order of its file.
func (s *Stamp) Settle(order v1alpha1.DateOrder) {
	if s.Mark != 0 && order == v1alpha1.MonthFirst {
		s.Date = s.Swapped()
	}
}
